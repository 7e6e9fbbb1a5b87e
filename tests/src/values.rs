//! Values that the test grammars build.

use std::cell::Cell;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
pub enum Json<'input> {
    Null,
    Bool(bool),
    Number(f64),
    /// With its quotes and escapes.
    String(&'input str),
    Array(Vec<Json<'input>>),
    Object(Vec<(&'input str, Json<'input>)>),
}

/// Counts the values that are alive: each holds one reference.
#[derive(Debug, Default)]
pub struct Census(Rc<()>);

impl Census {
    pub fn value(&self) -> Rc<()> {
        Rc::clone(&self.0)
    }

    pub fn alive(&self) -> usize {
        Rc::strong_count(&self.0) - 1
    }
}

/// A token or a location that counts its copies.
#[derive(Debug, Default)]
pub struct Counted<T>(pub T);

thread_local! {
    /// How many copies of a [`Counted`] this thread has made.
    pub static COPIES: Cell<usize> = const { Cell::new(0) };
}

impl<T: Copy> Clone for Counted<T> {
    fn clone(&self) -> Self {
        COPIES.set(COPIES.get() + 1);
        Self(self.0)
    }
}
