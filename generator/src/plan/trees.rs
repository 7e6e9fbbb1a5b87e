//! Decides which built-in action makes each production's part of a tree.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use unleft_templates::tree::builder::{Op, Shape, Shapes, Slot};
use unleft_templates::tree::records::MOST_UNLISTED;

use super::ast::AstPlan;
use crate::base::TokenSet;
use crate::base::ids::{Id, IdVec, ProductionId, RuleId, TokenId};
use crate::bnf::{BnfRule, Item, Marker};
use crate::grammar::{Grammar, Symbol};
use crate::rewrite::{Child, LiveGrammar, Part};
use crate::steps::Effects;

/// Which productions make a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nodes {
    /// The productions of the rules that the user wrote.
    Written,
    /// The productions of each repetition, option and group too.
    All,
}

#[derive(Clone, Debug)]
pub(crate) struct TreePlan {
    /// The built-in action of each production, or `None` if there is nothing to do.
    reductions: IdVec<ProductionId, Option<Op>>,
    /// For each production that some tokens must not follow, the tokens that may.
    guards: IdVec<ProductionId, Option<TokenSet>>,
    pub shapes: Vec<Shape>,
    pub slots: Vec<Slot>,
    /// The rule under whose name each production's node shows.
    pub rules: Vec<RuleId>,
    /// The syntax tree that is made on the same steps, if there is one.
    pub ast: Option<AstPlan>,
    grammar: Rc<Grammar>,
}

impl TreePlan {
    pub(crate) fn of(grammar: &Rc<Grammar>, live: &LiveGrammar, nodes: Nodes) -> Self {
        let shows = |rule: RuleId| nodes == Nodes::All || !grammar.is_construct(rule);
        let node = |id: ProductionId| {
            let production = &grammar.productions[id];
            (shows(production.rule) && !production.is_link).then_some(id.index() as u32)
        };
        let is_transparent = |id: ProductionId| {
            nodes == Nodes::Written && grammar.is_transparent(grammar.productions[id].rule)
        };
        // The root is made in any case, so the builder must hear of each production that it could have.
        let can_be_root = |id: ProductionId| grammar.can_be_root(grammar.productions[id].rule);
        let (mut reductions, mut parts) = (grammar.productions.map(|_| None), Vec::new());
        for production in live.reduced(grammar) {
            let children = live.children(grammar, Part::whole(production));
            let is_stacked = |child: &Child| matches!(child, Child::Stacked(_));
            let is_one_node = |child: &Child| match *child {
                Child::Stacked(Symbol::Rule(rule)) => shows(rule),
                _ => is_stacked(child),
            };
            let is_plain = children.len() <= MOST_UNLISTED && children.iter().all(is_one_node);
            let is_chain = is_plain && children.len() == 1;
            reductions[production] = match node(production) {
                Some(_) if is_transparent(production) && is_chain && !can_be_root(production) => None,
                Some(node) if !is_transparent(production) && is_plain => {
                    Some(Op::Node(node, children.len() as u32))
                }
                None if children.iter().all(is_stacked) => {
                    (children.len() != 1).then_some(Op::Group(children.len() as u32))
                }
                _ => {
                    parts.push(Part::whole(production));
                    let is_late = has_inline_node(&children, grammar, live, &node);
                    Some((if is_late { Op::Assemble } else { Op::Flatten })(parts.len() as u32 - 1))
                }
            };
        }
        let mut first_shapes: FxHashMap<Part, u32> = FxHashMap::default();
        let (mut shapes, mut slots) = (Vec::new(), Vec::new());
        while let Some(&part) = parts.get(shapes.len()) {
            let first_slot = slots.len() as u32;
            slots.extend(live.children(grammar, part).into_iter().map(|child| {
                let Child::Inline(alternatives) = child else { return Slot::Stacked };
                let first = *first_shapes.entry(alternatives[0]).or_insert_with(|| {
                    parts.extend(&alternatives);
                    (parts.len() - alternatives.len()) as u32
                });
                if alternatives.len() == 1 { Slot::Inline(first) } else { Slot::Chosen(first) }
            }));
            shapes.push(Shape {
                node: node(part.production),
                is_transparent: is_transparent(part.production),
                slots: [first_slot, slots.len() as u32],
            });
        }
        let all = TokenSet::from_iter(grammar.terminals.ids());
        Self {
            reductions,
            guards: grammar
                .productions
                .map(|each| (!each.barred.is_empty()).then(|| all.without(&each.barred))),
            shapes,
            slots,
            rules: grammar.productions.iter().map(|production| grammar.shown_rule(production.rule)).collect(),
            ast: None,
            grammar: Rc::clone(grammar),
        }
    }

    /// The plan for a parser: the written tree, and the syntax tree if the grammar asks for one.
    pub(crate) fn for_parser(grammar: &Rc<Grammar>, live: &LiveGrammar) -> Self {
        Self {
            ast: grammar.has_ast.then(|| AstPlan::of(grammar, live)),
            ..Self::of(grammar, live, Nodes::Written)
        }
    }

    /// Whether an item does anything to the syntax tree.
    pub(crate) fn acts_on_ast(&self, item: Item) -> bool {
        self.ast.as_ref().is_some_and(|ast| match item {
            Item::Marker(Marker::Reduce(production)) => ast.acts_on(production),
            Item::Marker(Marker::Enter | Marker::Leave) => false,
            _ => self.op(item).is_some(),
        })
    }

    /// What reading a token, or running a marker, does to the tree.
    pub(crate) fn op(&self, item: Item) -> Option<Op> {
        match item {
            Item::Token(_) => Some(Op::Leaf),
            Item::Held(_) => Some(Op::Hold),
            Item::Marker(Marker::Reduce(production)) => self.reductions[production],
            Item::Marker(Marker::Choose(alternative)) => Some(Op::Choose(alternative)),
            Item::Marker(Marker::Release(_)) => Some(Op::Release),
            Item::Marker(Marker::Enter) => Some(Op::Enter(1)),
            Item::Marker(Marker::Leave) => Some(Op::Leave(1)),
            Item::Marker(Marker::Label(_) | Marker::Greedy | Marker::Exit(_)) | Item::Rule(_) => None,
        }
    }

    pub(crate) fn shapes(&self) -> Shapes<'_> {
        Shapes { shapes: &self.shapes, slots: &self.slots }
    }
}

/// Whether an inline rule among `children` makes a node. This recurses as deeply as inline rules nest.
fn has_inline_node(
    children: &[Child],
    grammar: &Grammar,
    live: &LiveGrammar,
    node: &dyn Fn(ProductionId) -> Option<u32>,
) -> bool {
    let has_node = |&part: &Part| {
        node(part.production).is_some() || has_inline_node(&live.children(grammar, part), grammar, live, node)
    };
    children.iter().any(|child| matches!(child, Child::Inline(parts) if parts.iter().any(has_node)))
}

impl Effects for TreePlan {
    fn effect(&self, item: Item) -> Option<Item> {
        // Every token is taken alike, so one stands for them all.
        (self.op(item).is_some() || self.acts_on_ast(item)).then_some(match item {
            Item::Token(_) => Item::Token(TokenId::END),
            Item::Held(_) => Item::Held(TokenId::END),
            Item::Marker(Marker::Release(_)) => Item::Marker(Marker::Release(TokenId::END)),
            _ => item,
        })
    }

    fn can_run_early(&self, marker: Marker) -> bool {
        match marker {
            Marker::Reduce(production) => self.guards[production].is_none(),
            _ => !matches!(marker, Marker::Exit(_)),
        }
    }

    fn guard(&self, production: ProductionId) -> Option<&TokenSet> {
        self.guards[production].as_ref()
    }

    fn token_count(&self) -> usize {
        self.grammar.terminals.len()
    }

    fn recovers(&self) -> bool {
        false
    }

    fn compiles_opcodes(&self) -> bool {
        false
    }

    fn brackets(&self, rule: &BnfRule) -> bool {
        rule.is_written(&self.grammar)
    }
}
