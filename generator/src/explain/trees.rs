//! The two trees of an ambiguous sentence, and the productions in which they differ.

use unleft_templates::tree::{Event, Tree};
use unleft_templates::tree_builder::{Shape, TreeBuilder};

use super::ambiguity::Ambiguity;
use crate::base::ids::{Id, ProductionId};
use crate::base::sorted::SortedMap;
use crate::bnf::{Item, Marker};
use crate::grammar::Grammar;
use crate::tree_tables::Shapes;

pub struct Comparison {
    pub trees: [String; 2],
    pub productions: Vec<ProductionId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Detail {
    /// As a parser's tree would be.
    Written,
    /// With a node for each repetition, option and group too.
    Full,
}

pub fn compare(grammar: &Grammar, shapes: &Shapes, ambiguity: &Ambiguity) -> Comparison {
    let text = super::sentence(grammar, &ambiguity.sentence());
    let trees =
        |detail| ambiguity.derivations.each_ref().map(|items| build(grammar, shapes, items, &text, detail));
    let (written, full) = (trees(Detail::Written).map(|tree| tree.to_string()), trees(Detail::Full));
    let productions = differing(grammar, &full);
    Comparison {
        trees: if written[0] == written[1] { full.map(|tree| tree.to_string()) } else { written },
        productions,
    }
}

fn build<'a>(
    grammar: &'a Grammar,
    shapes: &Shapes,
    derivation: &[Item],
    text: &'a str,
    detail: Detail,
) -> Tree<'a, &'a str> {
    let named = shapes.shapes.iter().map(|&Shape { rule, production, slot_count, first_slot }| {
        let own = &grammar.productions[ProductionId::new(production as usize)];
        let rule = rule.or((detail == Detail::Full && !own.is_link).then_some(own.rule));
        Shape { rule: rule.map(|rule| grammar.rules[rule].name.as_str()), production, slot_count, first_slot }
    });
    let named: Vec<_> = named.collect();
    let (mut builder, mut start) = (TreeBuilder::new(text, &named, &shapes.slots), 0);
    for &item in derivation {
        match item {
            Item::Token(token) => {
                let end = start + grammar.terminals[token].name.len();
                builder.token(&[], start..end);
                start = end + 1;
            }
            Item::Marker(Marker::Reduce(production)) => builder.reduce(shapes.of_production[production]),
            Item::Marker(Marker::Choose(alternative)) => builder.choose(alternative),
            _ => {}
        }
    }
    builder.finish(&[])
}

/// The written productions whose nodes, or made-up nodes within them, are in one tree only.
fn differing(grammar: &Grammar, trees: &[Tree<'_, &str>; 2]) -> Vec<ProductionId> {
    // For a production over some bytes: how many more the first tree has, and whose part it is.
    let mut surplus: SortedMap<(ProductionId, usize, usize), (isize, ProductionId)> = SortedMap::new();
    for (tree, sign) in trees.iter().zip([1, -1]) {
        let mut owners = Vec::new();
        for event in tree.walk() {
            match event {
                Event::Enter(node) if node.rule().is_some() => {
                    let production = ProductionId::new(node.production());
                    let owner = owners
                        .last()
                        .copied()
                        .filter(|_| grammar.node_of(production).is_none())
                        .unwrap_or(production);
                    owners.push(owner);
                    surplus
                        .get_or_insert_with((production, node.span().start, node.span().end), || (0, owner))
                        .0 += sign;
                }
                Event::Leave(node) if node.rule().is_some() => _ = owners.pop(),
                _ => {}
            }
        }
    }
    let mut productions: Vec<_> =
        surplus.values().copied().filter(|&(more, _)| more != 0).map(|(_, owner)| owner).collect();
    productions.dedup();
    // A chain of `Expr = Term` over whatever differs is no part of the cause.
    let is_chain = |id: &ProductionId| grammar.productions[*id].symbols.len() == 1;
    let is_long = |id: &ProductionId| grammar.productions[*id].symbols.len() > 1;
    if productions.iter().any(is_long) && productions.len() > 2 {
        productions.retain(|id| !is_chain(id));
    }
    productions
}
