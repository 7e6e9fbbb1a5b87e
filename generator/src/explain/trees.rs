//! The two trees of an ambiguous sentence, and the productions in which they differ.

use std::rc::Rc;

use unleft_templates::lexer::lexeme::Lexeme;
use unleft_templates::tree::builder::TreeBuilder;
use unleft_templates::tree::nodes::{Event, Tree, tree_of};

use super::abridging::abridged;
use super::ambiguity::Ambiguity;
use crate::base::ids::{Id, ProductionId};
use crate::base::sorted::SortedMap;
use crate::bnf::Item;
use crate::diagnostics::rewrite::Trees;
use crate::grammar::Grammar;
use crate::plan::{Nodes, TreePlan};
use crate::rewrite::LiveGrammar;

/// The most characters of a tree that is shown whole. Two longer trees cannot be compared at a glance.
const LONGEST_WHOLE_TREE: usize = 100;

pub(crate) struct Comparison {
    pub trees: Trees,
    pub productions: Vec<ProductionId>,
}

pub(crate) struct Plans {
    written: TreePlan,
    full: TreePlan,
}

impl Plans {
    pub(crate) fn of(grammar: &Rc<Grammar>, live: &LiveGrammar) -> Self {
        Self {
            written: TreePlan::of(grammar, live, Nodes::Written),
            full: TreePlan::of(grammar, live, Nodes::All),
        }
    }
}

pub(crate) fn compare(grammar: &Grammar, plans: &Plans, ambiguity: &Ambiguity) -> Comparison {
    let text = super::sentence(grammar, &ambiguity.sentence());
    let names = Vec::from_iter(plans.full.rules.iter().map(|&rule| grammar.rules[rule].name.as_str()));
    let trees =
        |plan| ambiguity.derivations.each_ref().map(|items| build(grammar, plan, items, &text, &names));
    let (written, full) = (trees(&plans.written), trees(&plans.full));
    let shown = if written[0].to_string() == written[1].to_string() { &full } else { &written };
    let whole = shown.each_ref().map(Tree::to_string);
    let is_abridged = whole.iter().any(|tree| tree.chars().count() > LONGEST_WHOLE_TREE);
    let trees = Trees { trees: if is_abridged { abridged(shown) } else { whole }, is_abridged };
    Comparison { trees, productions: differing(grammar, &full) }
}

fn build<'a>(
    grammar: &Grammar,
    plan: &TreePlan,
    derivation: &[Item],
    text: &'a str,
    names: &'a [&'a str],
) -> Tree<'a, &'a str> {
    let (mut builder, mut start) = (TreeBuilder::default(), 0);
    for &item in derivation {
        let mut token = Lexeme { kind: 0, start, end: start };
        if let Item::Token(read) = item {
            token.end += grammar.terminals[read].name.len();
            start = token.end + 1;
        }
        if let Some(op) = plan.op(item) {
            builder.run(op, token, &plan.shapes());
        }
    }
    tree_of(text, names, builder.finish(&[]), Vec::new())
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
