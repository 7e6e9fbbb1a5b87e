//! Nullable and FIRST.

use super::{TokenSet, derivable, graph};
use crate::bnf::{Bnf, Item};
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
        let nullable = derivable::nullable(bnf);
        let mut tokens = bnf.rules.map(|rule| {
            let edges = rule.alternatives.iter().flat_map(|items| derivable::left_edge(items, &nullable));
            edges
                .filter_map(|item| match item {
                    Item::Token(token) | Item::Held(token) => Some(*token),
                    _ => None,
                })
                .collect()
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
