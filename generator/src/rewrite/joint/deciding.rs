//! Settles a set's choices by precedence, exactly as yacc settles those of an LR(1) state.
//!
//! Merging two sets can give a production a lookahead that it had in only one of them, and with it
//! a decision that only one would have made. So the tokens on which a production wins are
//! *decisive* for every unfinished production that can hand them down to it, and sets that differ
//! in those stay apart. That is the effect of bison's IELR.

use super::automaton::Ending;
use crate::analysis::{First, derivable};
use crate::base::TokenSet;
use crate::base::graph::{Components, Edges};
use crate::base::ids::{IdVec, ProductionId, RuleId, TokenId};
use crate::bnf::{Bnf, Item, reductions_in, rules_in};
use crate::grammar::{Grammar, Outcome};
use crate::rewrite::survey::Decision;

/// What has been decided in one set.
#[derive(Default)]
pub struct Verdicts {
    pub decisions: Vec<Decision>,
    /// The tokens that the set does not read after all.
    pub unread: TokenSet,
    /// Those of them that are an error.
    pub barred: TokenSet,
    /// Each production that wins over something else, or makes an error, and on which token.
    pub wins: Vec<(ProductionId, TokenId)>,
}

impl Verdicts {
    /// Takes from each of `endings` the tokens that it loses. `greedy` is part of `readable`.
    pub fn of(grammar: &Grammar, readable: &TokenSet, greedy: &TokenSet, endings: &mut [Ending]) -> Self {
        let mut verdicts = Self::default();
        let lookaheads = endings.iter().map(|ending| &ending.lookahead);
        for token in TokenSet::in_several(lookaheads.chain([readable])).iter() {
            let mut rivals =
                Vec::from_iter(endings.iter_mut().filter(|ending| ending.lookahead.contains(token)));
            rivals.sort_by_key(|ending| ending.production());
            if readable.contains(token) {
                verdicts.read_or_end(grammar, token, greedy.contains(token), &mut rivals);
            }
            rivals.retain(|ending| ending.lookahead.contains(token));
            if let ([first, later @ ..], true) = (&mut rivals[..], grammar.precedence.expects_conflicts) {
                later.iter_mut().for_each(|ending| ending.lookahead.remove(token));
                verdicts
                    .wins
                    .extend(first.production().filter(|_| !later.is_empty()).map(|first| (first, token)));
            }
        }
        verdicts
    }

    fn read_or_end(
        &mut self,
        grammar: &Grammar,
        token: TokenId,
        is_greedy: bool,
        rivals: &mut [&mut Ending],
    ) {
        let mut outcomes = Vec::from_iter(rivals.iter().map(|ending| {
            ending
                .production()
                .and_then(|production| grammar.outcome(&grammar.productions[production], token))
        }));
        // Once an earlier production has won, there is no reading left for a later one to bar.
        if let Some(winner) = outcomes.iter().position(|&outcome| outcome == Some(Outcome::End)) {
            outcomes[winner..].iter_mut().for_each(|later| _ = later.take_if(|it| *it == Outcome::Refuse));
        }
        let is_barred = !is_greedy && outcomes.contains(&Some(Outcome::Refuse));
        let is_unread = is_barred || (!is_greedy && outcomes.contains(&Some(Outcome::End)));
        if grammar.precedence.expects_conflicts && !is_unread {
            outcomes.iter_mut().for_each(|outcome| _ = outcome.get_or_insert(Outcome::Read));
        }
        for (ending, outcome) in rivals.iter_mut().zip(outcomes) {
            if is_greedy || is_barred || outcome == Some(Outcome::Read) {
                ending.lookahead.remove(token);
            }
            let (Some(ending), Some(outcome)) = (ending.production(), outcome) else { continue };
            let is_overridden = is_greedy && outcome != Outcome::Read;
            self.decisions.push(Decision { ending, token, outcome, is_overridden });
            self.wins.extend((outcome != Outcome::Read && !is_greedy).then_some((ending, token)));
        }
        if is_unread {
            self.unread.insert(token);
        }
        if is_barred {
            self.barred.insert(token);
        }
    }
}

/// The tokens that are known to be decisive.
pub struct Decisive {
    of_production: IdVec<ProductionId, TokenSet>,
    /// Those of all the productions that can end a rule.
    of_rule: IdVec<RuleId, TokenSet>,
    /// The tokens with which a rule's left recursion goes on. They follow it wherever it is, so no
    /// two sets differ in them.
    always_follow: IdVec<RuleId, TokenSet>,
    /// The rules that each rule can come last in.
    ends: Edges,
    nullable: IdVec<RuleId, bool>,
}

impl Decisive {
    pub fn new(grammar: &Grammar, marked: &Bnf, first: &First) -> Self {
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
    pub fn learn(&mut self, rule: RuleId, production: ProductionId, token: TokenId) -> bool {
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

    /// For what is left of a production of `rule`, or of a goal.
    pub fn of(&self, rule: Option<RuleId>, rest: &[Item]) -> TokenSet {
        let mut tokens = TokenSet::new();
        reductions_in(rest).for_each(|own| _ = tokens.add(&self.of_production[own]));
        rules_in(derivable::right_edge(rest, &self.nullable))
            .for_each(|last| _ = tokens.add(&self.of_rule[last]));
        rule.map_or(tokens.clone(), |rule| tokens.without(&self.always_follow[rule]))
    }
}
