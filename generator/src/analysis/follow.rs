//! FOLLOW.

use super::{First, derivable};
use crate::base::TokenSet;
use crate::base::graph::{self, Edges};
use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::bnf::{Bnf, Item, Lookahead, Role};

/// The tokens that can come directly after each rule, in a sentence of a start rule.
///
/// ```text
/// Post → title Tags stop     FOLLOW(Post) = { $ }
/// Tags → Tags tag | ε        FOLLOW(Tags) = { tag, stop }
/// ```
#[derive(Clone, Debug)]
pub(crate) struct Follow {
    pub tokens: IdVec<RuleId, TokenSet>,
}

impl Follow {
    pub(crate) fn of(bnf: &Bnf, first: &First) -> Self {
        let mut tokens = bnf.rules.map(|_| TokenSet::new());
        let mut inherits: Edges = bnf.rules.map(|_| Vec::new());
        for &start in &bnf.starts {
            tokens[start].insert(TokenId::END);
        }
        let reachable = derivable::reachable(bnf);
        for (rule, definition) in bnf.rules.entries().filter(|&(rule, _)| reachable[rule]) {
            if matches!(definition.role, Role::Joint(_) | Role::Resume(_)) {
                continue;
            }
            for items in &definition.alternatives {
                let (mut next, mut at_end) = (TokenSet::new(), true);
                for item in items.iter().rev() {
                    if let Item::Rule(used) = *item {
                        tokens[used].add(&next);
                        inherits[used].extend(at_end.then_some(rule));
                    }
                    if !derivable::can_be_empty(*item, &first.nullable) {
                        (next, at_end) = (TokenSet::new(), false);
                    }
                    first.add_sequence(&[*item], &mut next);
                }
            }
        }
        for (callee, next) in &bnf.joint_calls {
            tokens[*callee].add(&next.tokens);
            inherits[*callee].extend(&next.after);
        }
        graph::close(&mut tokens, &inherits);
        Self { tokens }
    }

    /// Every token that `lookahead` stands for.
    pub(crate) fn resolve(&self, lookahead: &Lookahead) -> TokenSet {
        let mut tokens = lookahead.tokens.clone();
        for &rule in &lookahead.after {
            tokens.add(&self.tokens[rule]);
        }
        tokens
    }
}
