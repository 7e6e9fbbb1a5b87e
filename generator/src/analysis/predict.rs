//! The predict table.

use super::{First, Follow};
use crate::base::TokenSet;
use crate::base::ids::{ExitId, IdVec, RuleId, TokenId};
use crate::bnf::{Bnf, Role};

/// For each rule, the tokens on which each of its alternatives is taken.
///
/// The sets of a [`Role::Resume`] rule are empty: an exit picks its alternative.
#[derive(Clone, Debug)]
pub(crate) struct PredictTable {
    pub rows: IdVec<RuleId, Vec<TokenSet>>,
}

/// A cell with more than one alternative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Clash {
    pub rule: RuleId,
    pub token: TokenId,
    pub alternatives: Vec<usize>,
}

impl PredictTable {
    pub(crate) fn of(bnf: &Bnf, first: &First, follow: &Follow) -> Self {
        let rows = bnf.rules.entries().map(|(id, rule)| match &rule.role {
            Role::Joint(joint) => joint.guards.iter().map(|guard| follow.resolve(guard)).collect(),
            Role::Resume(exits) => vec![TokenSet::new(); exits.len()],
            Role::Original | Role::Helper => {
                let selects = rule.alternatives.iter().map(|items| {
                    let mut tokens = TokenSet::new();
                    if first.add_sequence(items, &mut tokens) {
                        tokens.add(&follow.tokens[id]);
                    }
                    tokens
                });
                selects.collect()
            }
        });
        Self { rows: rows.collect() }
    }

    /// The positions of the alternatives in one cell.
    pub(crate) fn cell(&self, rule: RuleId, token: TokenId) -> impl Iterator<Item = usize> + '_ {
        (0..self.rows[rule].len()).filter(move |&alternative| self.rows[rule][alternative].contains(token))
    }

    /// The alternative of `rule` that the parser of `bnf` takes: by `exit` in a resume rule, and else by `token`.
    pub(crate) fn choice(
        &self,
        bnf: &Bnf,
        rule: RuleId,
        token: TokenId,
        exit: Option<ExitId>,
    ) -> Option<usize> {
        match &bnf.rules[rule].role {
            Role::Resume(exits) => exits.iter().position(|&known| Some(known) == exit),
            _ => self.cell(rule, token).next(),
        }
    }

    pub(crate) fn clashes(&self) -> Vec<Clash> {
        let mut clashes = Vec::new();
        for (rule, row) in self.rows.entries() {
            let twice = TokenSet::in_several(row);
            clashes.extend(twice.iter().map(|token| Clash {
                rule,
                token,
                alternatives: self.cell(rule, token).collect(),
            }));
        }
        clashes
    }
}
