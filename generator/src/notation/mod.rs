//! Text to [`Grammar`]. A notation is a folder here, and a line in `NOTATIONS`.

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
    /// After an error it gives what it could make of the text, if anything.
    read: fn(&Source, &Options, &mut Diagnostics) -> Option<Grammar>,
    #[cfg(feature = "cli")]
    editor: Option<editing::Editor>,
}

/// The first to claim a text reads it.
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
    // Every set of tokens is as wide as their number, and there is a set for each of them.
    let terminals = &grammar.terminals;
    if let Some(excess) = terminals.ids().filter(|token| token.is_written()).nth(options.limits.productions) {
        diagnostics.push(limit_passed(Limit::Terminals, options.limits.productions, terminals[excess].span));
        return None;
    }
    Some(grammar)
}
