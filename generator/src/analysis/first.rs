//! Nullable and FIRST.

use super::{TokenSet, derivable, graph};
use crate::bnf::{Bnf, BnfRule, Item, Role};
use crate::ids::{IdVec, RuleId};

/// The tokens that each rule can begin with, and whether it can be empty.
///
/// ```text
/// Price → Sign amount     FIRST(Price) = { minus, amount }
/// Sign  → minus | ε       FIRST(Sign)  = { minus }, nullable
/// ```
#[derive(Clone, Debug)]
pub struct First {
    pub nullable: IdVec<RuleId, bool>,
    pub tokens: IdVec<RuleId, TokenSet>,
}

impl First {
    pub fn of(bnf: &Bnf) -> Self {
        if bnf.rules.iter().all(|rule| !matches!(rule.role, Role::Joint(_))) {
            return Self::of_plain(bnf);
        }
        // A joint rule's guards say how it begins; its symbols do not, since exits pick among them.
        let rules = bnf.rules.map(|rule| match &rule.role {
            Role::Joint(joint) => {
                let tokens = joint.guards.iter().flat_map(|guard| guard.tokens.iter());
                let empty = joint.guards.iter().any(|guard| !guard.after.is_empty()).then(Vec::new);
                let alternatives = tokens.map(|token| vec![Item::Token(token)]).chain(empty).collect();
                BnfRule { origin: rule.origin, role: Role::Helper, alternatives }
            }
            _ => rule.clone(),
        });
        Self::of_plain(&Bnf { rules, ..Bnf::default() })
    }

    fn of_plain(bnf: &Bnf) -> Self {
        let nullable = derivable::nullable(bnf);
        let mut tokens = bnf.rules.map(|rule| {
            let edges = rule.alternatives.iter().flat_map(|items| derivable::left_edge(items, &nullable));
            edges.filter_map(|item| item.token()).collect()
        });
        graph::close(&mut tokens, &derivable::left_corners(bnf, &nullable));
        Self { nullable, tokens }
    }

    /// Adds FIRST of `items` to `tokens`, and says whether `items` can be empty.
    pub fn add_sequence(&self, items: &[Item], tokens: &mut TokenSet) -> bool {
        for item in items {
            match *item {
                Item::Token(token) | Item::Held(token) => {
                    tokens.insert(token);
                    return false;
                }
                Item::Rule(rule) => {
                    tokens.add(&self.tokens[rule]);
                    if !self.nullable[rule] {
                        return false;
                    }
                }
                Item::Marker(_) => {}
            }
        }
        true
    }
}
