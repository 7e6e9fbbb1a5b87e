//! Helpers for the code that runs actions.

use super::alloc::collections::VecDeque;
use super::alloc::vec::Vec;

/// The symbols of one alternative of an inline rule, between being popped and being used. They
/// are popped from the right, and actions run from the left.
pub enum Either<L, R> {
    /// One of the earlier alternatives.
    Left(L),
    /// One of the later ones.
    Right(R),
}

/// The top of a value stack.
#[inline(always)]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    match stack.pop() {
        Some(value) => value,
        None => impossible(),
    }
}

/// Grows the list on top of a value stack where it lies.
#[inline(always)]
pub fn append<T>(stack: &mut [Vec<T>], element: T) {
    match stack.last_mut() {
        Some(list) => list.push(element),
        None => impossible(),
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
