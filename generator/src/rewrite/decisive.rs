//! The lookaheads in which two LR states must agree before they are merged, where precedence takes part.
//!
//! Merging two states can give a production a lookahead that it had in only one of them, and with it
//! a decision that only one would have made. So the tokens on which a production wins are
//! *decisive* for every unfinished production that can hand them down to it, and states that differ
//! in those stay apart. That is the effect of bison's IELR.

use crate::analysis::{First, derivable};
use crate::base::TokenSet;
use crate::base::graph::{Components, Edges};
use crate::base::ids::{IdVec, ProductionId, RuleId, TokenId};
use crate::bnf::{Bnf, Item, reductions_in, rules_in};
use crate::grammar::Grammar;

/// The tokens that are known to be decisive.
pub(crate) struct Decisive {
    of_production: IdVec<ProductionId, TokenSet>,
    /// For each rule, the decisive tokens of all the productions that can end it.
    of_rule: IdVec<RuleId, TokenSet>,
    /// The tokens with which a rule's left recursion goes on. They follow it wherever it is, so no two LR
    /// states differ in them.
    always_follow: IdVec<RuleId, TokenSet>,
    /// The rules that each rule can come last in.
    ends: Edges,
    nullable: IdVec<RuleId, bool>,
}

impl Decisive {
    pub(crate) fn new(grammar: &Grammar, marked: &Bnf, first: &First) -> Self {
        let corner = |items: &[Item]| {
            let position = items.iter().position(|item| item.symbol().is_some())?;
            Some((rules_in(&items[position..=position]).next()?, position))
        };
        let corners = marked
            .rules
            .map(|rule| rule.alternatives.iter().filter_map(|items| Some(corner(items)?.0)).collect());
        let cycles = Components::of(&corners);
        let (mut always_follow, mut ends) =
            (marked.rules.map(|_| TokenSet::new()), marked.rules.map(|_| Vec::new()));
        for (rule, definition) in marked.rules.entries() {
            for items in &definition.alternatives {
                if let Some((corner, position)) =
                    corner(items).filter(|&(corner, _)| cycles.together(corner, rule))
                {
                    first.add_sequence(&items[position + 1..], &mut always_follow[corner]);
                }
                rules_in(derivable::right_edge(items, &first.nullable))
                    .for_each(|last| ends[last].push(rule));
            }
        }
        let (of_production, of_rule) =
            (grammar.productions.map(|_| TokenSet::new()), marked.rules.map(|_| TokenSet::new()));
        Self { of_production, of_rule, always_follow, ends, nullable: first.nullable.clone() }
    }

    /// Says whether it is news that `production`, of `rule`, wins on `token`.
    pub(crate) fn learn(&mut self, rule: RuleId, production: ProductionId, token: TokenId) -> bool {
        if self.always_follow[rule].contains(token) || self.of_production[production].contains(token) {
            return false;
        }
        self.of_production[production].insert(token);
        let mut pending = vec![rule];
        while let Some(rule) = pending.pop() {
            if !self.always_follow[rule].contains(token) && !self.of_rule[rule].contains(token) {
                self.of_rule[rule].insert(token);
                pending.extend(&self.ends[rule]);
            }
        }
        true
    }

    /// The decisive tokens of `rest`, which is what is left of a production of `rule`, or of a goal.
    pub(crate) fn of(&self, rule: Option<RuleId>, rest: &[Item]) -> TokenSet {
        let mut tokens = TokenSet::new();
        reductions_in(rest).for_each(|own| _ = tokens.add(&self.of_production[own]));
        rules_in(derivable::right_edge(rest, &self.nullable))
            .for_each(|last| _ = tokens.add(&self.of_rule[last]));
        rule.map_or(tokens.clone(), |rule| tokens.without(&self.always_follow[rule]))
    }
}
