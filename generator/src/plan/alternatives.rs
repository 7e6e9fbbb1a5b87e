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
    let alternative = |productions: Vec<ProductionId>| {
        let name = productions.iter().find_map(|&id| grammar.productions[id].variant.clone());
        Alternative { productions, name }
    };
    productions.map(|all| joined_by_name(as_written(grammar, all).into_iter().map(alternative)))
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

/// `written`, with those of one name made into one.
pub(crate) fn joined_by_name(written: impl Iterator<Item = Alternative>) -> Vec<Alternative> {
    let (mut joined, mut positions) = (Vec::<Alternative>::new(), SortedMap::new());
    for alternative in written {
        let position =
            alternative.name.clone().map(|name| *positions.get_or_insert_with(name, || joined.len()));
        match position.and_then(|position| joined.get_mut(position)) {
            Some(earlier) => earlier.productions.extend(alternative.productions),
            None => joined.push(alternative),
        }
    }
    joined
}
