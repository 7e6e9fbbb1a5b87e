//! Removes ε-productions: each alternative is written with and without each rule that can be empty.
//!
//! ```text
//!                       S' → S | ε
//! S → a S b | ε   ⇒     S  → a S b | a b
//! ```

use crate::analysis::First;
use crate::analysis::derivable::{nullable, shortest, uses};
use crate::base::ids::{IdVec, RuleId};
use crate::bnf::{Item, rules_in};

use super::workbench::{Alternatives, Workbench};
use super::{Change, Obstacle};

/// The most nullable rules that one alternative is multiplied out for, since k make 2^k alternatives. The
/// rest go to a helper.
const MOST_OPTIONAL: usize = 6;

/// Removes the ε-productions. Only a start rule that no rule uses keeps one.
pub(crate) fn remove(bench: &mut Workbench) -> Result<(), Obstacle> {
    split_long_alternatives(bench)?;
    shield_starts(bench);
    let first = First::of(&bench.bnf);
    let when_empty = labels_when_empty(bench)?;
    let mut changed = Vec::new();
    for rule in bench.bnf.rules.ids() {
        let mut variants = Vec::new();
        for items in bench.alternatives(rule).clone() {
            variants.extend(variants_of(bench, rule, &items, &first, &when_empty)?);
        }
        if !bench.bnf.starts.contains(&rule) || !first.nullable[rule] {
            variants.retain(|items| items.iter().any(|item| item.symbol().is_some()));
        }
        if variants != *bench.alternatives(rule) {
            changed.push((rule, variants));
        }
    }
    if !changed.is_empty() {
        let were_nullable = changed.iter().map(|&(rule, _)| rule).filter(|&rule| first.nullable[rule]);
        let were_nullable = were_nullable.filter(|rule| !bench.bnf.starts.contains(rule)).collect();
        bench.apply(Change::EpsilonRemoved(were_nullable), changed);
    }
    Ok(())
}

fn split_long_alternatives(bench: &mut Workbench) -> Result<(), Obstacle> {
    let nullable = nullable(&bench.bnf);
    for rule in bench.bnf.rules.ids() {
        let (mut alternatives, mut tails) = (bench.alternatives(rule).clone(), Vec::new());
        for items in &mut alternatives {
            let is_optional = |&at: &usize| matches!(items[at], Item::Rule(used) if nullable[used]);
            let optional: Vec<usize> = (0..items.len()).filter(is_optional).collect();
            for &cut in optional.iter().step_by(MOST_OPTIONAL).skip(1).rev() {
                let helper = bench.bnf.add_helper(rule);
                tails.push((helper, vec![bench.join(rule, &items.split_off(cut), &[])?]));
                items.push(Item::Rule(helper));
            }
        }
        if !tails.is_empty() {
            bench.apply(Change::TailSplit(rule), [(rule, alternatives)].into_iter().chain(tails).collect());
        }
    }
    Ok(())
}

/// A start rule must still derive ε, so one that other rules use is replaced by a new one.
fn shield_starts(bench: &mut Workbench) {
    let (nullable, mut is_used) = (nullable(&bench.bnf), bench.bnf.rules.map(|_| false));
    uses(&bench.bnf).iter().flatten().for_each(|&rule| is_used[rule] = true);
    for (position, start) in bench.bnf.starts.clone().into_iter().enumerate() {
        if nullable[start] && is_used[start] {
            let shield = bench.bnf.add_helper(start);
            bench.bnf.starts[position] = shield;
            bench.apply(Change::NewStart(start), vec![(shield, vec![vec![Item::Rule(start)]])]);
        }
    }
}

/// For each rule that can be empty, the labels that fire when it is. They stay where it is left out.
fn labels_when_empty(bench: &mut Workbench) -> Result<IdVec<RuleId, Option<Vec<Item>>>, Obstacle> {
    let shortest = shortest(&bench.bnf);
    let mut labels: IdVec<RuleId, Option<Vec<Item>>> = shortest.map(|_| None);
    let mut pending: Vec<_> = shortest.ids().collect();
    while let Some(rule) = pending.pop() {
        let Some(empty) = shortest[rule].filter(|found| found.length == 0 && labels[rule].is_none()) else {
            continue;
        };
        let items = bench.alternatives(rule)[empty.alternative].clone();
        let unknown: Vec<_> = rules_in(&items).filter(|&used| labels[used].is_none()).collect();
        if !unknown.is_empty() {
            pending.extend([rule].into_iter().chain(unknown));
            continue;
        }
        let mut fired = Vec::new();
        for item in items {
            match item {
                Item::Rule(used) => {
                    fired.extend(bench.join(rule, labels[used].as_deref().unwrap_or(&[]), &[])?)
                }
                label => fired.push(label),
            }
        }
        labels[rule] = Some(fired);
    }
    Ok(labels)
}

fn variants_of(
    bench: &mut Workbench,
    rule: RuleId,
    items: &[Item],
    first: &First,
    when_empty: &IdVec<RuleId, Option<Vec<Item>>>,
) -> Result<Alternatives, Obstacle> {
    let is_optional = |item: &Item| matches!(*item, Item::Rule(used) if first.nullable[used]);
    let mut variants = vec![Vec::new()];
    for piece in items.split_inclusive(is_optional) {
        let mut ways = vec![piece.to_vec()];
        if let [before @ .., Item::Rule(last)] = piece
            && let Some(labels) = &when_empty[*last]
        {
            // A rule that derives nothing but ε disappears.
            ways.retain(|_| !first.tokens[*last].is_empty());
            ways.push([before, labels].concat());
        }
        let pairs = variants.iter().flat_map(|front| ways.iter().map(move |way| (front, way)));
        variants = pairs.map(|(front, way)| bench.join(rule, front, way)).collect::<Result<_, _>>()?;
    }
    Ok(variants)
}
