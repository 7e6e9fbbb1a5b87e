//! Parses a text to a tree, on the same steps and in the same loop as a parser with actions.

use core::convert::TryFrom;

use lalrpop_util::ParseError;

use super::builder::{Listing, Shapes, TreeBuilder};
use super::nodes::{Tree, tree_of};
use crate::Index;
use crate::alloc::vec::Vec;
use crate::engine::depth_limit::without_limit;
use crate::engine::driver::drive;
use crate::engine::step_table::{Move, Tables};
use crate::engine::text_input::TextInput;
use crate::lexer::lexeme::{Lexeme, Scan};
use crate::lexer::token::Token;

/// The error of a parser that builds trees.
pub type TreeError<'input> = ParseError<usize, Token<'input>, &'static str>;

/// The error for an input whose offsets or nodes a tree cannot number.
pub const TOO_LARGE: TreeError<'static> = ParseError::User {
    error: "the input is too large for a tree, which holds less than 4 GiB of text in 536,870,912 tokens and nodes",
};

/// A grammar's tables. `R` is its enum of rules.
#[derive(Clone, Copy, Debug)]
pub struct Program<'t, 'rules, R> {
    /// The steps.
    pub tables: Tables<'t>,
    /// Their actions, with the places where written rules begin and end.
    pub bracketed: Listing<'t>,
    /// For each state, what is left of it after the written rule that it begins with, and after
    /// the end of the innermost unfinished one. Each is 0 if the state has no such place.
    pub ways_out: &'t [[Index; 2]],
    /// How the productions with inline rules make their nodes.
    pub shapes: Shapes<'t>,
    /// The rule of each production's node. A tree keeps these, and nothing else.
    pub rules: &'rules [R],
    /// The first field of a `Token` of each kind.
    pub numbers: &'t [u32],
}

impl<R> Program<'_, '_, R> {
    /// Does what `listing` has for an opcode, and says how that ends.
    #[inline(always)]
    pub fn interpret(
        &self,
        listing: Listing<'_>,
        opcode: Index,
        builder: &mut TreeBuilder,
        token: Lexeme,
    ) -> Move {
        listing.of(opcode).iter().for_each(|&op| builder.run(op, token, &self.shapes));
        self.tables.moves[opcode as usize]
    }
}

/// Parses `text` from the state `start`, with room for a tree of `estimate` bytes. `scanner` is at its beginning, and `run` does as [`Program::interpret`].
///
/// # Errors
///
/// The first token that cannot come where it does, or [`TOO_LARGE`].
#[inline(always)]
pub fn parse<'input, R: Copy>(
    program: &Program<'_, 'input, R>,
    start: Index,
    text: &'input str,
    estimate: usize,
    scanner: impl Scan,
    run: impl Fn(Index, &mut TreeBuilder, Lexeme) -> Move,
) -> Result<Tree<'input, R>, TreeError<'input>> {
    if u32::try_from(text.len()).is_err() {
        return Err(TOO_LARGE);
    }
    let mut input = TextInput::new(text, scanner, program.numbers);
    let mut builder = TreeBuilder::new(estimate);
    drive(
        &program.tables,
        start,
        usize::MAX,
        &mut input,
        &mut builder,
        #[inline(always)]
        |step, builder, input| {
            let made = run(step.opcode, builder, input.current());
            if builder.is_too_large() { Err(TOO_LARGE) } else { Ok(made) }
        },
    )
    .map_err(without_limit)?;
    Ok(tree_of(text, program.rules, builder.finish(&[]), Vec::new()))
}
