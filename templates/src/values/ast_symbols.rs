//! What a syntax tree is made from: the symbols of the unfinished productions, and how they were read.
//!
//! A node takes its children from the right. Those of a repetition wait here too, each element under its own mark.

use core::fmt;
use core::ops::Range;

use lalrpop_util::ParseError;

use super::stacks::{Stack, release};
use crate::alloc::collections::VecDeque;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::Lexeme;
use crate::tree::builder::{Shapes, Slot};

/// How deeply `parse_ast` lets nodes nest. Dropping, cloning and printing a syntax tree recurse.
pub const DEPTH_LIMIT: usize = 500;

/// `values` after `convert`. In a debug build, `collect` takes many frames for each level of a tree.
#[inline]
pub fn converted<T, U>(values: Vec<T>, convert: impl Fn(T) -> U) -> Vec<U> {
    let mut all = Vec::with_capacity(values.len());
    for value in values {
        all.push(convert(value));
    }
    all
}

/// A token or a node, without its value.
#[derive(Clone, Copy)]
pub struct Symbol {
    /// Where its first token starts, or `usize::MAX` if it has none.
    start: usize,
    /// Where the last token up to it ends.
    end: usize,
    /// A token's kind.
    pub kind: u32,
    /// How many nodes lie on the longest way down from it, itself included.
    depth: u32,
}

impl Symbol {
    /// Its bytes in the input.
    #[inline(always)]
    pub fn span(self) -> Range<usize> {
        self.start.min(self.end)..self.end
    }
}

/// The error for a node that nests too deeply.
#[derive(Clone, Debug)]
pub struct TooDeep {
    /// The bytes of that node.
    pub span: Range<usize>,
    limit: usize,
}

impl fmt::Display for TooDeep {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "this is nested more than {} levels deep", self.limit)
    }
}

/// What the end of a production gives.
pub type Made<T> = Result<(), ParseError<usize, T, TooDeep>>;

/// The stacks that every syntax tree needs.
#[derive(Default)]
pub struct Symbols {
    waiting: Stack<Symbol>,
    /// Which alternative of each inline rule was read.
    pub choices: Stack<u32>,
    /// For each element of a list: any choices within it and their number, and then its production's position.
    pub elements: Stack<u32>,
    held: VecDeque<Lexeme>,
    limit: usize,
}

impl Symbols {
    /// Empty stacks, for nodes that nest at most `limit` deep.
    #[inline(always)]
    pub fn new(limit: usize) -> Self {
        Self { limit, ..Self::default() }
    }

    /// Adds a token.
    #[inline(always)]
    pub fn token(&mut self, Lexeme { kind, start, end }: Lexeme) {
        self.waiting.push(Symbol { start, end, kind: kind as u32, depth: 0 });
    }

    /// Sets a token aside.
    #[inline]
    pub fn hold(&mut self, token: Lexeme) {
        self.held.push_back(token);
    }

    /// Adds the token that was set aside first.
    #[inline]
    pub fn release(&mut self) {
        let token = release(&mut self.held);
        self.token(token);
    }

    /// A node that ends here, and has no children yet.
    #[inline(always)]
    pub fn open(&self) -> Symbol {
        Symbol { start: usize::MAX, end: self.waiting.0.last().map_or(0, |last| last.end), kind: 0, depth: 0 }
    }

    /// Takes the last symbol, as a child of `node`.
    #[inline(always)]
    pub fn take(&mut self, node: &mut Symbol) -> Symbol {
        let child = self.waiting.pop();
        (node.start, node.depth) = (node.start.min(child.start), node.depth.max(child.depth));
        child
    }

    /// Adds `node`, which has all its children.
    ///
    /// # Errors
    ///
    /// It nests too deeply.
    #[inline(always)]
    pub fn close<T>(&mut self, node: Symbol) -> Made<T> {
        if node.depth as usize >= self.limit {
            return Err(ParseError::User { error: TooDeep { span: node.span(), limit: self.limit } });
        }
        self.waiting.push(Symbol { depth: node.depth.saturating_add(1), ..node });
        Ok(())
    }

    /// Takes these choices and marks of elements, if they are the last.
    #[inline(always)]
    pub fn take_way(&mut self, choices: &[u32], elements: &[u32]) -> bool {
        let is_it = self.choices.0.ends_with(choices) && self.elements.0.ends_with(elements);
        if is_it {
            self.choices.0.truncate(self.choices.0.len() - choices.len());
            self.elements.0.truncate(self.elements.0.len() - elements.len());
        }
        is_it
    }

    /// Moves the choices of an element of this shape to its mark. A rule must leave none behind, since the marker of an
    /// earlier choice may have slid past it.
    pub fn set_choices_aside(&mut self, shape: u32, shapes: &Shapes<'_>) {
        let before = self.choices.0.len();
        self.move_choices(shape, shapes);
        self.elements.push((before - self.choices.0.len()) as u32);
    }

    /// This recurses only as deeply as the grammar nests inline rules.
    fn move_choices(&mut self, shape: u32, shapes: &Shapes<'_>) {
        let [first, end] = shapes.shapes[shape as usize].slots;
        for &slot in shapes.slots[first as usize..end as usize].iter().rev() {
            match slot {
                Slot::Stacked => {}
                Slot::Inline(inner) => self.move_choices(inner, shapes),
                Slot::Chosen(first) => {
                    let choice = self.choices.pop();
                    self.elements.push(choice);
                    self.move_choices(first + choice, shapes);
                }
            }
        }
    }

    /// Undoes [`set_choices_aside`](Self::set_choices_aside).
    #[inline]
    pub fn restore_choices(&mut self) {
        for _ in 0..self.elements.pop() {
            self.choices.push(self.elements.pop());
        }
    }
}
