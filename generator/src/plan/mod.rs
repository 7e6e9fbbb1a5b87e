//! What a parser does at each marker: run the user's actions, or the built-in ones that make a tree.
//!
//! A plan is made before the steps, since it says which markers do anything. What depends on the
//! steps is laid out after them.

mod dispatch;
mod inlining;
mod listing;
mod trees;
pub(crate) mod values;
pub(crate) mod views;

pub(crate) use dispatch::{Dispatch, Passing};
pub(crate) use listing::{TreeListing, TreeProgram};
pub(crate) use trees::{Nodes, TreePlan};
pub(crate) use values::ValuePlan;

use crate::steps::packing::PackedTable;
use crate::steps::{StateId, StepTable};

/// Everything that a parser runs on, its lexer aside.
#[derive(Clone, Debug)]
pub(crate) struct Machine {
    pub steps: PackedTable,
    /// One for each start rule.
    pub starts: Vec<StateId>,
    pub actions: Actions,
}

#[derive(Clone, Debug)]
pub(crate) enum Actions {
    Written(Box<ValuePlan>, Dispatch),
    Tree(Box<TreeProgram>),
}

impl Machine {
    pub(crate) fn of_values(plan: ValuePlan, table: StepTable) -> Self {
        let (steps, dispatch) = (PackedTable::of(&table), Dispatch::of(table.opcodes));
        Self { steps, starts: table.starts, actions: Actions::Written(Box::new(plan), dispatch) }
    }

    pub(crate) fn of_tree(plan: TreePlan, table: StepTable) -> Self {
        let actions = Actions::Tree(Box::new(TreeProgram::of(plan, &table)));
        Self { steps: PackedTable::of(&table), starts: table.starts, actions }
    }
}
