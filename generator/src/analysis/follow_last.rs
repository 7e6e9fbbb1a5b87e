//! Follow-last sets: the tokens with which a rule may go on where it could also have ended.
//!
//! ```text
//! L  → x L'          follow-last(L) = { , }
//! L' → , x L' | ε
//! ```
//!
//! A caller that needs such a token after the rule, as `[ L , ]` does, cannot call it as it is.

use super::{First, derivable};
use crate::base::TokenSet;
use crate::base::graph::{self, Edges};
use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::bnf::{Bnf, Item, Marker, Role};

/// FIRST without the tokens that are only read greedily. Such a token wins its conflicts, so factoring can
/// ignore it.
#[derive(Debug)]
pub(crate) struct UndeclaredFirst(First);

impl UndeclaredFirst {
    pub(crate) fn of(bnf: &Bnf, first: &First) -> Self {
        let has_greedy = |items: &Vec<Item>| items.contains(&Item::Marker(Marker::Greedy));
        if !bnf.rules.iter().any(|rule| rule.alternatives.iter().any(has_greedy)) {
            return Self(first.clone());
        }
        let mut masked = bnf.clone();
        for items in masked.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            *items = mask_greedy(items, first);
        }
        Self(First::of(&masked))
    }

    /// The tokens that an alternative can begin with, apart from those that are greedy there.
    pub(crate) fn of_alternative(&self, bnf: &Bnf, rule: RuleId, alternative: usize) -> TokenSet {
        let items = &bnf.rules[rule].alternatives[alternative];
        let mut tokens = TokenSet::new();
        self.0
            .add_sequence(&mask_greedy(derivable::left_edge(items, &self.0.nullable), &self.0), &mut tokens);
        match (&bnf.rules[rule].role, items.first()) {
            (Role::Joint(_), Some(Item::Marker(Marker::Greedy))) => TokenSet::new(),
            (Role::Joint(joint), Some(Item::Rule(callee))) if bnf.rules[*callee].role == Role::Original => {
                joint.guards[alternative].tokens.intersection(&tokens)
            }
            (Role::Joint(joint), _) => joint.guards[alternative].tokens.clone(),
            _ => tokens,
        }
    }
}

/// Puts a token that no input has in place of each greedy symbol that must read something.
fn mask_greedy(items: &[Item], first: &First) -> Vec<Item> {
    let (mut masked, mut greedy) = (Vec::new(), false);
    for &item in items {
        match item {
            Item::Marker(marker) => greedy |= marker == Marker::Greedy,
            _ if !std::mem::take(&mut greedy) => masked.push(item),
            _ if derivable::can_be_empty(item, &first.nullable) => {}
            _ => masked.push(Item::Token(TokenId::INVALID)),
        }
    }
    masked
}

/// Each rule's follow-last set. It is exact for a grammar whose choices are all made by the next token.
pub(crate) fn follow_last(bnf: &Bnf, first: &First) -> IdVec<RuleId, TokenSet> {
    let undeclared = UndeclaredFirst::of(bnf, first);
    let mut tokens = bnf.rules.map(|_| TokenSet::new());
    let mut ends_with: Edges = bnf.rules.map(|_| Vec::new());
    for (id, rule) in bnf.rules.entries() {
        match &rule.role {
            Role::Joint(joint) => {
                let Some(stop) = joint.guards.iter().position(|guard| !guard.after.is_empty()) else {
                    continue;
                };
                let mut going_on = joint.barred.clone();
                for other in (0..joint.guards.len()).filter(|&other| other != stop) {
                    going_on.add(&undeclared.of_alternative(bnf, id, other));
                }
                for &goal in &joint.guards[stop].after {
                    tokens[goal].add(&going_on);
                }
            }
            Role::Resume(_) => {}
            Role::Original | Role::Helper => {
                if first.nullable[id] {
                    tokens[id].add(&undeclared.0.tokens[id]);
                }
                for items in &rule.alternatives {
                    ends_with[id].extend(crate::bnf::rules_in(derivable::right_edge(items, &first.nullable)));
                }
            }
        }
    }
    for (callee, next) in &bnf.joint_calls {
        for &goal in &next.after {
            ends_with[goal].push(*callee);
        }
    }
    graph::close(&mut tokens, &ends_with);
    tokens
}
