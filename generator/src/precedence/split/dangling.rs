//! An alternative that goes on where another ends, as `if e then S else S` does.

use super::Power;
use crate::base::ids::{IdVec, ProductionId};
use crate::base::sorted::SortedMap;
use crate::grammar::{Grammar, Outcome, Symbol};

/// A place in a production at which a shorter one ends.
#[derive(Clone, Copy)]
pub(crate) struct Extension {
    /// How many symbols the two share.
    pub shared: usize,
    pub shorter: ProductionId,
    /// How tightly the shorter production holds its last operand.
    pub hold: Power,
    pub is_of_same_rule: bool,
}

/// Makes the terminal at each such place greedy, if it binds tighter than the shorter production.
pub(crate) fn settle(grammar: &mut Grammar) -> IdVec<ProductionId, Vec<Extension>> {
    // In sorted order, the productions that extend one come directly after it.
    let mut sorted: SortedMap<Vec<Symbol>, Vec<ProductionId>> = SortedMap::new();
    for (id, production) in grammar.productions.entries() {
        sorted.get_or_insert_with(production.symbols.iter().map(|at| at.symbol).collect(), Vec::new).push(id);
    }
    let mut extensions = grammar.productions.map(|_| Vec::new());
    for (position, (symbols, shorter)) in sorted.iter().enumerate() {
        let levels = shorter.iter().filter_map(|&id| {
            Some((grammar.productions[id].rule, (grammar.level_of(&grammar.productions[id])?.hold(), id)))
        });
        let holds: SortedMap<_, _> = levels.collect();
        // Two rules meet in one parser state only by chance, unless both go on through a third.
        let across_rules = holds.values().max().filter(|_| matches!(symbols.last(), Some(Symbol::Rule(_))));
        let longer = sorted
            .iter()
            .skip(position + 1)
            .take_while(|(longer, _)| !holds.is_empty() && longer.starts_with(symbols));
        for &id in longer.flat_map(|(_, ids)| ids) {
            let (own, next) =
                (holds.get(&grammar.productions[id].rule), grammar.productions[id].symbols[symbols.len()]);
            let Some(&(hold, shorter)) = own.or(across_rules) else { continue };
            let is_read =
                |token| grammar.outcome(&grammar.productions[shorter], token) == Some(Outcome::Read);
            if next.greedy || matches!(next.symbol, Symbol::Token(token) if is_read(token)) {
                grammar.productions[id].symbols[symbols.len()].greedy = true;
                extensions[id].push(Extension {
                    shared: symbols.len(),
                    shorter,
                    hold,
                    is_of_same_rule: own.is_some(),
                });
            }
        }
    }
    extensions
}
