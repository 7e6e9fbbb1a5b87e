//! The built-in actions of each opcode, as the arrays that a parser reads.

use unleft_templates::tree::builder::{Listing, Op};

use super::TreePlan;
use crate::base::ids::Id;
use crate::base::numbering::Numbering;
use crate::bnf::Item;
use crate::steps::{Instruction, StateId, StepTable};

/// The owned form of the template's `Program`, which says what each part means.
#[derive(Clone, Debug)]
pub(crate) struct TreeProgram {
    pub plan: TreePlan,
    pub plain: TreeListing,
    pub bracketed: TreeListing,
    pub ways_out: Vec<[u32; 2]>,
    /// The items of each opcode that act on the syntax tree.
    pub ast_items: Vec<Vec<Item>>,
}

/// The arrays of the template's `Listing`.
#[derive(Clone, Debug)]
pub(crate) struct TreeListing {
    pub bounds: Vec<[u32; 2]>,
    pub ops: Vec<Op>,
}

impl TreeProgram {
    pub(crate) fn of(plan: TreePlan, table: &StepTable) -> Self {
        let mut programs =
            Vec::from_iter(table.opcodes.iter().map(|opcode| ops_of(&plan, &opcode.instructions)));
        let bracketed = TreeListing::of(&programs);
        programs.iter_mut().for_each(|ops| ops.retain(|op| !matches!(op, Op::Enter(_) | Op::Leave(_))));
        let number = |state: Option<StateId>| state.map_or(0, |state| state.index() as u32);
        let ways_out =
            table.ways_out.iter().map(|ways| [number(ways.past_missing), number(ways.past_unfinished)]);
        let ast_items = table
            .opcodes
            .iter()
            .map(|opcode| items(&opcode.instructions).filter(|&item| plan.acts_on_ast(item)).collect());
        let (plain, ast_items) = (TreeListing::of(&programs), ast_items.collect());
        Self { plan, plain, bracketed, ways_out: ways_out.collect(), ast_items }
    }
}

fn items(instructions: &[Instruction]) -> impl Iterator<Item = Item> {
    instructions.iter().filter_map(|each| if let Instruction::Do(item) = *each { Some(item) } else { None })
}

fn ops_of(plan: &TreePlan, instructions: &[Instruction]) -> Vec<Op> {
    let mut ops = Vec::new();
    for item in items(instructions) {
        match (ops.last_mut(), plan.op(item)) {
            (Some(Op::Enter(count)), Some(Op::Enter(more)))
            | (Some(Op::Leave(count)), Some(Op::Leave(more))) => *count += more,
            (_, op) => ops.extend(op),
        }
    }
    ops
}

impl TreeListing {
    /// The listing of `programs`. Equal ones share their ops.
    fn of(programs: &[Vec<Op>]) -> Self {
        let (mut distinct, mut starts, mut ops) = (Numbering::default(), Vec::new(), Vec::new());
        let bounds = programs.iter().map(|program| {
            let number = distinct.number(program);
            if number == starts.len() {
                starts.push(ops.len() as u32);
                ops.extend_from_slice(program);
            }
            [starts[number], starts[number] + program.len() as u32]
        });
        Self { bounds: bounds.collect(), ops }
    }

    pub(crate) fn listing(&self) -> Listing<'_> {
        Listing { bounds: &self.bounds, ops: &self.ops }
    }
}
