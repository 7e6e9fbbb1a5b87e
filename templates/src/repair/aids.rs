//! What a kind of lexer adds to the search: the slips that can be known by sight, and a way to lex again.
//!
//! The generator picks the aids, so that a module has the code of only those that its grammar can use.

use super::edits::{Edit, Patch};
use super::token_list::{Lexed, TokenList};
use crate::alloc::vec::Vec;

/// An error, and the tokens that an edit for it may touch.
pub struct Spot<'a> {
    /// The input.
    pub tokens: &'a TokenList<'a>,
    /// The position of the first token that may be changed.
    pub earliest: usize,
    /// The position of the wrong token.
    pub noticed: usize,
    /// Whether the allowance for reading the input again lasts for another time.
    pub can_reread: bool,
}

/// An edit that mends a usual slip. It has yet to be tried on the parser.
pub struct Suggestion {
    /// The change.
    pub edit: Edit,
    /// Whether it is what was meant, given that the parser goes on by it and by no other suggestion.
    pub is_sure: bool,
}

/// Looks for one kind of slip, and gives the likeliest first.
pub type Finder = fn(&Spot<'_>) -> Vec<Suggestion>;

/// An edit as the lexer reads it, with the tokens that then come after it.
pub struct Reread {
    /// The edit, with any tokens of layout that it adds or removes.
    pub edit: Edit,
    /// The tokens after it, at their places in the input as it was given.
    pub tail: Lexed,
    /// The changes to the text that make this edit and those before it.
    pub patches: Vec<Patch>,
}

/// Lexes the input with the patches of earlier repairs and with an edit. `None` if the lexer does not read the edit.
pub type Rereader = fn(&TokenList<'_>, &[Patch], &Edit) -> Option<Reread>;

/// The aids of one grammar.
#[derive(Clone, Copy)]
pub struct Aids<'a> {
    /// Each looks for one kind of slip.
    pub finders: &'a [Finder],
    /// `None` if a repair never changes how later tokens are read.
    pub reread: Option<Rereader>,
}
