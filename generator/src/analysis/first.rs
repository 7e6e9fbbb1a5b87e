//! Nullable and FIRST.

use super::derivable;
use crate::base::ids::{IdVec, RuleId};
use crate::base::{TokenSet, graph};
use crate::bnf::{Bnf, BnfRule, Item, Role};

/// The tokens that each rule can begin with, and whether it can be empty.
///
/// ```text
/// Price → Sign amount     FIRST(Price) = { minus, amount }
/// Sign  → minus | ε       FIRST(Sign)  = { minus }, nullable
/// ```
#[derive(Clone, Debug)]
pub(crate) struct First {
    pub nullable: IdVec<RuleId, bool>,
    pub tokens: IdVec<RuleId, TokenSet>,
}

impl First {
    pub(crate) fn of(bnf: &Bnf) -> Self {
        let has_joints = bnf.rules.iter().any(|rule| matches!(rule.role, Role::Joint(_)));
        let outline = has_joints.then(|| without_joint_symbols(bnf));
        let plain = outline.as_ref().unwrap_or(bnf);
        let nullable = derivable::nullable(plain);
        let mut tokens = plain.rules.map(|rule| {
            let edges = rule.alternatives.iter().flat_map(|items| derivable::left_edge(items, &nullable));
            edges.filter_map(|item| item.token()).collect::<TokenSet>()
        });
        for (id, rule) in bnf.rules.entries() {
            if let Role::Joint(joint) = &rule.role {
                joint.guards.iter().for_each(|guard| _ = tokens[id].add(&guard.tokens));
            }
        }
        graph::close(&mut tokens, &derivable::left_corners(plain, &nullable));
        Self { nullable, tokens }
    }

    /// Adds FIRST of `items` to `tokens`, and says whether `items` can be empty.
    pub(crate) fn add_sequence(&self, items: &[Item], tokens: &mut TokenSet) -> bool {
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

/// `bnf` with only the nullability of each joint rule left. Its guards say how it begins; its symbols do not,
/// since exits pick among them.
fn without_joint_symbols(bnf: &Bnf) -> Bnf {
    let rules = bnf.rules.map(|rule| {
        let alternatives = match &rule.role {
            Role::Joint(joint) => {
                Vec::from_iter(joint.guards.iter().any(|guard| !guard.after.is_empty()).then(Vec::new))
            }
            Role::Resume(_) => Vec::new(),
            Role::Original | Role::Helper => rule.alternatives.clone(),
        };
        BnfRule { origin: rule.origin, role: Role::Helper, alternatives }
    });
    Bnf { rules, ..Bnf::default() }
}
