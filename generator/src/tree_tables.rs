//! The predict table and the shapes of productions, as the parser that builds trees reads them.

use unleft_templates::predictive::{Op, Program};
use unleft_templates::tree_builder::{Shape, Slot};

use crate::analysis::Analysis;
use crate::base::hashing::QuickMap;
use crate::base::ids::{Id, IdVec, ProductionId, RuleId};
use crate::base::sorting::sort_by_key;
use crate::bnf::{Bnf, Item, Marker, Role};
use crate::grammar::Grammar;
use crate::rewrite::{Child, Layout, Part};

/// How each production makes its part of a tree.
#[derive(Clone, Debug)]
pub struct Shapes {
    pub shapes: Vec<Shape<RuleId>>,
    pub slots: Vec<Slot>,
    /// The shape of each live production that has a marker.
    pub of_production: IdVec<ProductionId, u32>,
}

impl Shapes {
    pub fn of(grammar: &Grammar, layout: &Layout) -> Self {
        let reduced = layout.live.entries().filter(|&(rule, _)| !grammar.rules[rule].inline);
        let mut parts: Vec<Part> =
            reduced.flat_map(|(_, live)| live.iter().copied().map(Part::whole)).collect();
        let mut of_production = grammar.productions.map(|_| 0);
        for (position, part) in parts.iter().enumerate() {
            of_production[part.production] = position as u32;
        }
        let mut first_shapes: QuickMap<Part, u32> = QuickMap::default();
        let (mut shapes, mut slots) = (Vec::new(), Vec::new());
        while let Some(&part) = parts.get(shapes.len()) {
            let children = layout.children(grammar, part);
            shapes.push(Shape {
                rule: grammar.node_of(part.production),
                production: part.production.index() as u32,
                slot_count: children.len() as u32,
                first_slot: slots.len() as u32,
            });
            slots.extend(children.into_iter().map(|child| {
                let Child::Inline(alternatives) = child else { return Slot::Stacked };
                let first = *first_shapes.entry(alternatives[0]).or_insert_with(|| {
                    parts.extend(&alternatives);
                    (parts.len() - alternatives.len()) as u32
                });
                if alternatives.len() == 1 { Slot::Inline(first) } else { Slot::Chosen(first) }
            }));
        }
        Self { shapes, slots, of_production }
    }
}

/// The arrays of a [`Program`].
#[derive(Clone, Debug)]
pub struct TreeTables<'g> {
    pub rows: Vec<u32>,
    pub cells: Vec<[u32; 2]>,
    pub alternatives: Vec<u32>,
    pub ops: Vec<Op>,
    pub shapes: Shapes,
    pub names: Vec<&'g str>,
    pub numbers: Vec<u32>,
}

impl<'g> TreeTables<'g> {
    pub fn of(grammar: &'g Grammar, layout: &Layout, rewritten: &Bnf, analysis: &Analysis) -> Self {
        let shapes = Shapes::of(grammar, layout);
        let op = |item: &Item| {
            Some(match *item {
                Item::Token(token) => Op::Read(token.index() as u32),
                Item::Held(token) => Op::Hold(token.index() as u32),
                Item::Rule(id) => {
                    let rule = &rewritten.rules[id];
                    let op = match rule.role {
                        Role::Resume(_) => Op::Resume,
                        _ if rule.role.is_whole() && !grammar.rules[rule.origin].inline => Op::Call,
                        _ => Op::Expand,
                    };
                    op(id.index() as u32)
                }
                Item::Marker(Marker::Reduce(production)) => Op::Reduce(shapes.of_production[production]),
                Item::Marker(Marker::Choose(alternative)) => Op::Choose(alternative),
                Item::Marker(Marker::Release(_)) => Op::Release,
                Item::Marker(Marker::Exit(exit)) => Op::Exit(exit.index() as u32),
                Item::Marker(Marker::Label(_) | Marker::Greedy) => return None,
            })
        };
        let (mut rows, mut cells, mut alternatives, mut ops) = (vec![0], Vec::new(), vec![0], Vec::new());
        for (id, rule) in rewritten.rules.entries() {
            let row_start = cells.len();
            for (position, items) in rule.alternatives.iter().enumerate() {
                let cell = |key: usize| [key as u32, alternatives.len() as u32 - 1];
                match &rule.role {
                    Role::Resume(exits) => cells.push(cell(exits[position].index())),
                    _ => cells
                        .extend(analysis.table.rows[id][position].iter().map(|token| cell(token.index()))),
                }
                ops.extend(items.iter().filter_map(op));
                alternatives.push(ops.len() as u32);
            }
            sort_by_key(&mut cells[row_start..], |cell| cell[0]);
            rows.push(cells.len() as u32);
        }
        let names = grammar.terminals.iter().map(|terminal| terminal.display.as_str()).collect();
        let numbers = grammar.terminals.iter().map(|terminal| terminal.number as u32).collect();
        Self { rows, cells, alternatives, ops, shapes, names, numbers }
    }

    pub fn program(&self) -> Program<'_, RuleId> {
        Program {
            rows: &self.rows,
            cells: &self.cells,
            alternatives: &self.alternatives,
            ops: &self.ops,
            shapes: &self.shapes.shapes,
            slots: &self.shapes.slots,
            names: &self.names,
            numbers: &self.numbers,
        }
    }
}
