//! Whether a grammar's parser takes some tokens.

use unleft_templates::linked::LinkedStack;
use unleft_templates::tables::Move;

use crate::base::ids::{Id, TokenId};
use crate::plan::Machine;

/// `start` is a position among the grammar's start rules.
pub fn takes(machine: &Machine, start: usize, tokens: &[TokenId]) -> bool {
    let (tables, mut stack) = (machine.steps.tables(&[]), LinkedStack::default());
    stack.control.state = machine.starts[start].index() as u32;
    for token in tokens.iter().chain([&TokenId::END]) {
        loop {
            let step = tables.step(stack.control.state, token.index());
            let made = tables.moves[step.opcode as usize];
            stack.make(&tables, step, made, usize::MAX);
            match made {
                Move::Accept => return true,
                Move::Fail => return false,
                Move::Go | Move::Return | Move::Exit | Move::Call => {}
                _ => break,
            }
        }
    }
    false
}
