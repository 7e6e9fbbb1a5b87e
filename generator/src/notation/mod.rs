//! Text to [`Grammar`], in either notation.

pub mod lalrpop;
pub mod textbook;

use crate::base::source::Span;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::textbook::guessed_encoding;
use crate::grammar::Grammar;
use crate::{Diagnostics, Options, Source};

/// Reads and lowers a file. `None` means that `diagnostics` has gained an error.
pub fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    read_as_written(source, options, diagnostics)?.stratified(&options.limits, diagnostics)
}

/// As [`read`], but `%left` and its kin are not yet applied.
pub fn read_as_written(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<textbook::Written> {
    if source.text().len() > options.limits.file_bytes {
        diagnostics.push(limit_passed(Limit::FileBytes, options.limits.file_bytes, Span::default()));
        return None;
    }
    let is_lalrpop = lalrpop::declares_grammar(source.text());
    let comment_start = if is_lalrpop { |line: &str| line.find("//") } else { textbook::comment_start };
    if let Some(span) = source.first_guess(comment_start) {
        diagnostics.push(guessed_encoding(span, source.slice(span)));
    }
    let written = if is_lalrpop {
        lalrpop::read(source, options, diagnostics)?.into()
    } else {
        textbook::read(source, options, diagnostics)?
    };
    // Every set of tokens is as wide as their number, and there is a set for each of them.
    let terminals = &written.grammar.terminals;
    if let Some(excess) = terminals.ids().filter(|token| token.is_written()).nth(options.limits.productions) {
        diagnostics.push(limit_passed(Limit::Terminals, options.limits.productions, terminals[excess].span));
        return None;
    }
    Some(written)
}
