//! The stacks of values, and the other helpers of the code that runs actions.

use crate::alloc::collections::VecDeque;
use crate::alloc::vec::Vec;

/// The symbols of one alternative of an inline rule, between being popped and being used. They
/// are popped from the right, and actions run from the left.
pub enum Either<L, R> {
    /// One of the earlier alternatives.
    Left(L),
    /// One of the later alternatives.
    Right(R),
}

/// The values of one type that wait for an action. The tables never pop one that is not there.
pub struct Stack<T>(pub Vec<T>);

impl<T> Default for Stack<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Stack<T> {
    /// Adds a value.
    #[inline]
    pub fn push(&mut self, value: T) {
        if self.0.len() == self.0.capacity() {
            self.0 = pushed(core::mem::take(&mut self.0), value);
        } else {
            self.0.push(value);
        }
    }

    /// Takes the top value.
    #[inline]
    pub fn pop(&mut self) -> T {
        match self.0.pop() {
            Some(value) => value,
            None => impossible(),
        }
    }
}

/// Takes the values by value, so that the parser's loop can keep the stack in registers.
#[cold]
#[inline(never)]
fn pushed<T>(mut values: Vec<T>, value: T) -> Vec<T> {
    values.push(value);
    values
}

impl<T> Stack<Vec<T>> {
    /// Grows the top list where it lies.
    #[inline]
    pub fn append(&mut self, element: T) {
        match self.0.last_mut() {
            Some(list) => list.push(element),
            None => impossible(),
        }
    }
}

/// A list of one element, with room for a few more.
#[inline(always)]
pub fn list_of<T>(element: T) -> Vec<T> {
    let mut list = Vec::with_capacity(4);
    list.push(element);
    list
}

/// The token that has been held longest.
#[inline(always)]
pub fn release<T>(held: &mut VecDeque<T>) -> T {
    match held.pop_front() {
        Some(token) => token,
        None => impossible(),
    }
}

/// Stands where the tables rule out a case, whatever the input.
#[cold]
pub fn impossible() -> ! {
    unreachable!("the parser's tables and its actions disagree")
}
