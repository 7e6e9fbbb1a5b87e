//! The order in which LALRPOP inlines rules, on which its `@L` and `@R` depend.

use crate::base::ids::{IdVec, RuleId};
use crate::base::ordering::OrderBy;
use crate::grammar::{Grammar, Symbol};

/// Each rule's place in that order: by name, but after the inline rules that it uses, the last use
/// first. A rule that is not inline comes after them all.
pub(crate) fn ranks(grammar: &Grammar) -> IdVec<RuleId, usize> {
    enum Visit {
        Enter(RuleId),
        Leave(RuleId),
    }
    let mut by_name = Vec::from_iter(grammar.rules.ids());
    by_name.order_by(|&rule| &grammar.rules[rule].name);
    let mut pending = Vec::from_iter(by_name.into_iter().rev().map(Visit::Enter));
    let (mut ranks, mut seen, mut next) =
        (grammar.rules.map(|_| grammar.rules.len()), grammar.rules.map(|_| false), 0);
    while let Some(visit) = pending.pop() {
        match visit {
            Visit::Enter(rule) if grammar.rules[rule].inline && !std::mem::replace(&mut seen[rule], true) => {
                pending.push(Visit::Leave(rule));
                for at in grammar.productions_of(rule).flat_map(|(_, production)| &production.symbols) {
                    if let Symbol::Rule(used) = at.symbol {
                        pending.push(Visit::Enter(used));
                    }
                }
            }
            Visit::Enter(_) => {}
            Visit::Leave(rule) => (ranks[rule], next) = (next, next + 1),
        }
    }
    ranks
}
