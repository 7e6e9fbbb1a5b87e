//! Text to [`Grammar`]. No later pass knows in which notation a grammar was written.
//!
//! | Folder | Reads |
//! |---|---|
//! | `lalrpop` | `Sum: i32 = <l:Sum> "+" <r:Num> => l + r;` |
//! | `yacc` | `sum : sum '+' NUM ;` |
//! | `ebnf` | `sum = num { "+" num } .` |
//! | `textbook` | `Sum → Sum + num` |
//!
//! `common` has what the last two share, and `editing` what editors need of them all. A new notation is a folder
//! with a [`Notation`], and a place in `NOTATIONS`.

mod antlr;
pub(crate) mod common;
mod ebnf;
#[cfg(feature = "cli")]
pub(crate) mod editing;
pub(crate) mod lalrpop;
mod textbook;
mod yacc;

use crate::base::source::Span;
use crate::diagnostics::general::{Limit, guessed_encoding, limit_passed};
use crate::grammar::Grammar;
use crate::{Diagnostic, Diagnostics, Options, Source};

/// A way to spell a grammar.
pub(crate) struct Notation {
    /// Whether a text is in this notation, or was plainly meant to be.
    claims: fn(&Source, &Options) -> bool,
    /// Where a line's comment starts.
    comment_start: fn(&str) -> Option<usize>,
    /// Reads a text. After an error it gives what it could make of it, if anything.
    read: fn(&Source, &Options, &mut Diagnostics) -> Option<Grammar>,
    #[cfg(feature = "cli")]
    editor: Option<editing::Editor>,
}

/// The notations, in the order in which they are asked. The first to claim a text reads it.
const NOTATIONS: &[Notation] =
    &[antlr::NOTATION, lalrpop::NOTATION, yacc::NOTATION, ebnf::NOTATION, textbook::NOTATION];

fn of(source: &Source, options: &Options) -> Result<&'static Notation, Diagnostic> {
    if source.text().len() > options.limits.file_bytes {
        return Err(limit_passed(Limit::FileBytes, options.limits.file_bytes, Span::default()));
    }
    Ok(NOTATIONS.iter().find(|notation| (notation.claims)(source, options)).unwrap_or(&textbook::NOTATION))
}

/// Reads and lowers a file. Once `diagnostics` has an error, only the grammar's patterns are sound.
pub(crate) fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let notation = of(source, options).map_err(|too_large| diagnostics.push(too_large)).ok()?;
    if let Some(span) = source.first_guess(notation.comment_start) {
        diagnostics.push(guessed_encoding(span, source.slice(span)));
    }
    let grammar = (notation.read)(source, options, diagnostics)?;
    // Terminals are limited because memory grows with their square: each has a set of tokens.
    let terminals = &grammar.terminals;
    if let Some(excess) = terminals.ids().filter(|token| token.is_written()).nth(options.limits.productions) {
        diagnostics.push(limit_passed(Limit::Terminals, options.limits.productions, terminals[excess].span));
        return None;
    }
    Some(grammar)
}
