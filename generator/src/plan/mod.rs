//! What a parser does at each marker: run the user's actions (`values`), or the built-in ones that make a tree (`trees`).
//!
//! ```text
//!                     with actions                             for a tree
//! E → E + T ⟨1⟩       pop two values, run the action, push     make a node of three children
//! E → T ⟨2⟩           nothing: the value stays on its stack    make a node of one child
//! ```
//!
//! A plan is made before the steps, since it says which markers do anything. What depends on the steps is worked out
//! after them: `dispatch` for actions, and `listing` for trees. `views/` plans a tree's typed views, and `ast/` a syntax
//! tree. Both go by the `alternatives` as written.

pub(crate) mod alternatives;
pub(crate) mod ast;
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
    /// The first state of each start rule.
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
