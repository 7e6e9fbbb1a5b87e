//! How generated code refers to the stack of each type of value.

use crate::base::ids::Id;
use crate::plan::values::StackId;

pub(crate) fn field(stack: StackId) -> String {
    format!("stack{}", stack.index())
}

/// What a span says of the stack that holds its value.
pub(crate) fn tag(stack: Option<StackId>) -> usize {
    stack.map_or(0, |stack| stack.index() + 1)
}
