//! A rule's alternatives as written. Precedence and macros can make several productions of one.

use crate::base::ids::{IdVec, ProductionId, RuleId};
use crate::base::sorted::SortedMap;
use crate::grammar::Grammar;

/// The productions of one alternative, or of all those that `%as` gives one name.
#[derive(Clone, Debug)]
pub(crate) struct Alternative {
    pub productions: Vec<ProductionId>,
    pub name: Option<String>,
}

/// The alternatives of each rule that shows in a tree.
pub(crate) fn by_rule(grammar: &Grammar) -> IdVec<RuleId, Vec<Alternative>> {
    let mut productions = grammar.rules.map(|_| Vec::new());
    for production in grammar.productions.ids() {
        grammar.node_of(production).into_iter().for_each(|rule| productions[rule].push(production));
    }
    productions.map(|all| joined_by_name(grammar, as_written(grammar, all)))
}

/// The productions of each written alternative, which all lie within its span.
fn as_written(grammar: &Grammar, productions: &[ProductionId]) -> Vec<Vec<ProductionId>> {
    let mut by_place: SortedMap<(usize, usize), Vec<ProductionId>> = SortedMap::new();
    for &id in productions {
        let span = grammar.productions[id].span;
        by_place.get_or_insert_with((span.start, usize::MAX - span.end), Vec::new).push(id);
    }
    let mut written: Vec<Vec<ProductionId>> = Vec::new();
    for (_, ids) in by_place {
        let span = grammar.productions[ids[0]].span;
        match written.last_mut() {
            Some(last) if span.start < grammar.productions[last[0]].span.end => last.extend(ids),
            _ => written.push(ids),
        }
    }
    written
}

fn joined_by_name(grammar: &Grammar, written: Vec<Vec<ProductionId>>) -> Vec<Alternative> {
    let (mut alternatives, mut positions) = (Vec::<Alternative>::new(), SortedMap::new());
    for productions in written {
        let (name, next) =
            (productions.iter().find_map(|&id| grammar.productions[id].variant.as_ref()), alternatives.len());
        match name.and_then(|name| alternatives.get_mut(*positions.get_or_insert_with(name, || next))) {
            Some(earlier) => earlier.productions.extend(productions),
            None => alternatives.push(Alternative { productions, name: name.cloned() }),
        }
    }
    alternatives
}
