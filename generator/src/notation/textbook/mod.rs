//! Textbook notation, `E → E + T | T`, and its extension EBNF.
//!
//! How a line splits into symbols depends on the rules and directives of the whole file. So
//! `outline` first finds those, `symbols` splits the lines, and `lines` collects them into a `File` of
//! plain alternatives and declarations. `ebnf` gives such a file too. `lower` makes a [`Grammar`] of it.

mod classes;
mod directives;
mod ebnf;
#[cfg(feature = "cli")]
mod editing;
mod end;
mod lexical;
mod lines;
mod lints;
mod look_alike;
mod lower;
mod operators;
mod outline;
pub mod spelling;
mod symbols;
mod syntax;
mod terminals;

use self::outline::Outline;
pub use self::terminals::WHITE_SPACE_RANK;
use super::Notation;
use crate::grammar::{Grammar, Phrasebook, Settling};
use crate::{Diagnostics, Limits, Options, Source};

/// It takes whatever no other notation claims.
pub const NOTATION: Notation = Notation {
    claims: |_, _| true,
    comment_start: outline::comment_start,
    read,
    #[cfg(feature = "cli")]
    editor: Some(editing::EDITOR),
};

pub const PHRASES: Phrasebook = Phrasebook {
    rank_patterns: "name the winner in a line `%prefer name`",
    settling: Settling::Directives { has_greedy: true, ranks_choices: false },
};

/// Whether every line of `text` has a meaning in this notation, EBNF aside.
pub(super) fn can_read(text: &str) -> bool {
    lines::parse(&Outline::of(text), &Limits::default(), &mut Diagnostics::default()).is_whole
}

pub(super) fn is_declared_ebnf(source: &Source, options: &Options) -> bool {
    options.ebnf || source.name().ends_with(".ebnf") || source.text().lines().any(outline::declares_ebnf)
}

fn is_ebnf(source: &Source, options: &Options, outline: &Outline<'_>) -> bool {
    is_declared_ebnf(source, options) || ebnf::is_implied(outline, &options.limits)
}

fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let (outline, limits) = (Outline::of(source.text()), &options.limits);
    let (mut file, vocabulary) = if is_ebnf(source, options, &outline) {
        ebnf::parse(source.text(), limits, diagnostics)?
    } else {
        let file = lines::parse(&outline, limits, diagnostics);
        look_alike::check(&file, &outline, diagnostics);
        (file, outline.vocabulary)
    };
    if !file.is_whole {
        return None;
    }
    // No rule names the end of the input.
    end::remove(&mut file, diagnostics);
    // The rules that spell tokens have become patterns.
    lexical::make_tokens(&mut file, limits, diagnostics)?;
    lints::check(&file, &vocabulary, diagnostics);
    if file.is_ebnf {
        // No two terminals match one character, and each alternative has its operator's level.
        classes::separate(&mut file, limits).map_err(|error| diagnostics.push(error)).ok()?;
        operators::multiply_out(&mut file, limits).map_err(|error| diagnostics.push(error)).ok()?;
    }
    Some(lower::lower(&file, diagnostics))
}
