//! What stands in the place of a transparent rule where that makes no node.
//!
//! ```text
//! %transparent sum      sum = atom { "+" atom } .      ⇒      a child for `sum` is a `sum` or an `atom`
//! ```

use crate::base::ids::{IdVec, RuleId};
use crate::base::sorted::SortedSet;
use crate::grammar::{Grammar, Occurrence, Symbol};

pub(crate) struct StandIns<'g> {
    grammar: &'g Grammar,
    /// The constructs and transparent rules that can leave no child at all.
    pub can_vanish: IdVec<RuleId, bool>,
}

impl<'g> StandIns<'g> {
    pub(crate) fn of(grammar: &'g Grammar) -> Self {
        let mut known = Self { grammar, can_vanish: grammar.rules.map(|_| false) };
        let mut is_growing = !grammar.transparent.is_empty();
        while std::mem::take(&mut is_growing) {
            for production in grammar.productions.iter().rev() {
                if known.is_seen_through(production.rule)
                    && production.symbols.iter().all(|at| known.vanishes(at))
                {
                    is_growing |= !std::mem::replace(&mut known.can_vanish[production.rule], true);
                }
            }
        }
        known
    }

    fn is_seen_through(&self, rule: RuleId) -> bool {
        self.grammar.is_construct(rule) || self.grammar.is_transparent(rule)
    }

    fn vanishes(&self, at: &Occurrence) -> bool {
        matches!(at.symbol, Symbol::Rule(rule) if self.can_vanish[rule])
    }

    /// The tokens and written rules that a child for `rule` can be, that rule among them.
    pub(crate) fn for_rule(&self, rule: RuleId) -> Vec<Symbol> {
        let (mut found, mut visited, mut pending) =
            (SortedSet::new(), SortedSet::new(), vec![Symbol::Rule(rule)]);
        while let Some(symbol) = pending.pop() {
            let Symbol::Rule(rule) = symbol else {
                found.insert(symbol);
                continue;
            };
            if !self.grammar.is_construct(rule) {
                found.insert(Symbol::Rule(self.grammar.shown_rule(rule)));
            }
            if self.is_seen_through(rule) && visited.insert(rule) {
                for (_, production) in self.grammar.productions_of(rule) {
                    let mut lasting = production.symbols.iter().filter(|at| !self.vanishes(at));
                    match (lasting.next(), lasting.next()) {
                        (None, _) => pending.extend(production.symbols.iter().map(|at| at.symbol)),
                        (Some(only), None) => pending.push(only.symbol),
                        (Some(_), Some(_)) => {}
                    }
                }
            }
        }
        found.to_vec()
    }
}
