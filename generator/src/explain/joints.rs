//! Which rules are read together, and why.

use crate::Diagnostics;
use crate::analysis::examples::Examples;
use crate::base::ids::{ProductionId, RuleId};
use crate::base::ordering::OrderBy;
use crate::base::sorted::{SortedMap, SortedSet};
use crate::bnf::{Bnf, Item, reductions_in};
use crate::diagnostics::rewrite::{needs_joint_rules, precedence_needs_joint_rules};
use crate::grammar::Grammar;
use crate::precedence::Attempt;
use crate::rewrite::{Choosing, Stuck};

/// The productions that a sequence is within more than once: the brackets that never end.
fn nested_in(sequence: &[Item]) -> SortedSet<ProductionId> {
    let mut seen = SortedSet::new();
    reductions_in(sequence).filter(|&production| !seen.insert(production)).collect()
}

fn nested_productions(stuck: &Stuck) -> SortedSet<ProductionId> {
    let nested: SortedSet<_> =
        stuck.sequences.iter().flat_map(|sequence| nested_in(sequence).to_vec()).collect();
    let innermost = || stuck.sequences.iter().filter_map(|sequence| reductions_in(sequence).next()).collect();
    if nested.is_empty() { innermost() } else { nested }
}

/// Each group of rules that is read together, with one place where that came to light.
fn groups<'s>(grammar: &Grammar, stage: &Bnf, joints: &'s [Stuck]) -> Vec<(Vec<RuleId>, &'s Stuck)> {
    let mut groups = SortedMap::new();
    for stuck in joints {
        let mut rules: SortedSet<_> =
            nested_productions(stuck).iter().filter_map(|&id| grammar.node_of(id)).collect();
        if rules.len() < 2 {
            rules.insert(grammar.shown_rule(stage.rules[stuck.rule].origin));
        }
        groups.get_or_insert_with(rules.to_vec(), || stuck);
    }
    let is_part = |rules: &Vec<RuleId>| {
        groups.keys().any(|wider| wider != rules && rules.iter().all(|rule| wider.contains(rule)))
    };
    groups.iter().filter(|(rules, _)| !is_part(rules)).cloned().collect()
}

/// `stage` is the grammar that `joints` speak of.
pub(crate) fn read_together(grammar: &Grammar, stage: &Bnf, joints: &[Stuck]) -> Vec<Vec<RuleId>> {
    groups(grammar, stage, joints).into_iter().map(|(rules, _)| rules).collect()
}

/// Reports each group, for a caller who wants an LL(1) grammar or none.
pub(crate) fn refuse_joints(attempt: &Attempt, joints: &[Stuck], diagnostics: &mut Diagnostics) {
    let (grammar, stage) = (&*attempt.grammar, attempt.last_stage());
    if let (Choosing::AsYacc, Some(first)) = (attempt.choosing, joints.first()) {
        let rules = SortedSet::from_iter(read_together(grammar, stage, joints).into_iter().flatten());
        let names = Vec::from_iter(rules.iter().map(|&rule| grammar.rules[rule].name.as_str()));
        return diagnostics
            .push(precedence_needs_joint_rules(&names, grammar.rules[stage.rules[first.rule].origin].span));
    }
    let examples = Examples::of(stage);
    for (rules, stuck) in groups(grammar, stage, joints) {
        // The two sequences that are most deeply within different productions show the cause best.
        let mut sequences: Vec<_> = stuck.sequences.iter().map(|items| (nested_in(items), items)).collect();
        sequences.order_by(|(nested, items)| (nested.is_empty(), examples.length(items)));
        let other = sequences
            .iter()
            .skip(1)
            .find(|(nested, _)| !nested.iter().any(|id| sequences[0].0.contains(id)) && !nested.is_empty());
        let other = other.or_else(|| {
            sequences.iter().find(|(_, items)| examples.sentence(items) != examples.sentence(sequences[0].1))
        });
        let (before, after) = examples.context(stuck.rule);
        let inputs = sequences.first().into_iter().chain(other).filter_map(|(_, items)| {
            let tokens = examples.sentence(&[&before[..], &stuck.read, items, &after].concat())?;
            Some(super::sentence(grammar, &tokens))
        });
        let reads_something = |id: &ProductionId| grammar.productions[*id].symbols.len() > 1;
        let mut productions = nested_productions(stuck).to_vec();
        if productions.iter().any(reads_something) {
            productions.retain(reads_something);
        }
        let names: Vec<_> = rules.iter().map(|&rule| grammar.rules[rule].name.as_str()).collect();
        let origin = grammar.rules[stage.rules[stuck.rule].origin].span;
        diagnostics.push(needs_joint_rules(
            &names,
            origin,
            &super::alternatives(grammar, &productions),
            &Vec::from_iter(inputs),
        ));
    }
}
