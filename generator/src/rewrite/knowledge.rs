//! What factoring and the joint construction both work from. Only `rounds` adds to it.

use super::Choosing;
use super::decisive::Decisive;
use super::failure::{Budget, Stuck};
use super::sequences::Sequences;
use crate::analysis::follow_last::follow_last;
use crate::analysis::{First, derivable};
use crate::base::TokenSet;
use crate::base::graph::Components;
use crate::base::ids::{IdVec, RuleId};
use crate::bnf::{Bnf, Role};
use crate::grammar::Grammar;

pub(crate) struct Knowledge<'a> {
    pub grammar: &'a Grammar,
    /// The grammar that joint rules are made from. It still has its left recursion, which does them no harm.
    pub marked: &'a Bnf,
    /// The grammar that factoring starts from. It has the rules of `marked` under the same ids.
    pub input: &'a Bnf,
    /// The number of items in `input`.
    pub size: usize,
    /// The height of each rule of `input`, which is above that of all the rules that it can begin with.
    pub height: IdVec<RuleId, usize>,
    /// The left-recursive cycles of `marked`.
    pub cycles: Components,
    /// When choosing as yacc does, the tokens that have no level, and the end of a goal.
    pub unranked: Option<TokenSet>,
    /// Each rule's follow-last set. This field and those below it are learnt from round to round, and only
    /// grow.
    pub follow_last: IdVec<RuleId, TokenSet>,
    /// Tokens that a joint rule holds where it would otherwise call a rule that begins with them.
    pub held_tokens: TokenSet,
    /// For each rule of the grammar that is read jointly, why.
    pub joint: IdVec<RuleId, Option<Stuck>>,
    /// The decisive tokens, when choosing as yacc does.
    pub decisive: Option<Decisive>,
}

/// What a pass is lent for one piece of work.
pub(crate) struct Workspace<'a> {
    pub known: &'a Knowledge<'a>,
    pub sequences: &'a mut Sequences,
    pub budget: &'a mut Budget,
}

impl<'a> Knowledge<'a> {
    /// What is known before the first round, and a store for sequences of these rules.
    pub(crate) fn new(
        grammar: &'a Grammar,
        marked: &'a Bnf,
        input: &'a Bnf,
        choosing: Choosing,
    ) -> (Self, Sequences) {
        let (mut first, first_of_marked) = (First::of(input), First::of(marked));
        let corners = derivable::left_corners(input, &first.nullable);
        let height = Components::of(&corners).heights(&corners);
        // The follow-last tokens that show before any factoring save a round.
        let follow_last = follow_last(input, &first);
        // The left-corner transform leaves some rules of a cycle empty.
        for rule in marked.rules.ids() {
            first.tokens[rule] = first_of_marked.tokens[rule].clone();
            first.nullable[rule] = first_of_marked.nullable[rule];
        }
        let as_yacc = choosing == Choosing::AsYacc;
        let unranked = grammar
            .terminals
            .entries()
            .filter(|(_, terminal)| terminal.level.is_none())
            .map(|(token, _)| token);
        let known = Self {
            unranked: as_yacc.then(|| unranked.chain([grammar.terminals.next_id()]).collect()),
            decisive: as_yacc.then(|| Decisive::new(grammar, marked, &first_of_marked)),
            grammar,
            marked,
            input,
            size: input.rules.iter().flat_map(|rule| &rule.alternatives).map(Vec::len).sum(),
            height,
            cycles: Components::of(&derivable::left_corners(marked, &first.nullable)),
            follow_last,
            held_tokens: TokenSet::new(),
            joint: grammar.rules.map(|_| None),
        };
        (known, Sequences::new(&first, grammar.terminals.len()))
    }

    pub(crate) fn is_inline(&self, rule: RuleId) -> bool {
        self.grammar.rules[self.input.rules[rule].origin].inline
    }

    /// Whether `rule` has actions of its own, and so leaves the noted choices as it found them.
    pub(crate) fn is_whole(&self, rule: RuleId) -> bool {
        self.input.rules[rule].role == Role::Original && !self.is_inline(rule)
    }

    /// Whether `rule` may be called where one of `after` comes next.
    pub(crate) fn can_call(&self, rule: RuleId, after: &TokenSet) -> bool {
        let definition = &self.input.rules[rule];
        let part_of_joint = definition.role == Role::Helper && self.joint[definition.origin].is_some();
        !part_of_joint && !self.follow_last[rule].overlaps(after)
    }
}
