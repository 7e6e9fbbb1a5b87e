//! Textbook notation, `E → E + T | T`, and its extension EBNF.
//!
//! How a line splits into symbols depends on the rules and directives of the whole file. So
//! `outline` first finds those, `symbols` splits the lines, and `lines` collects them into a `File` of
//! plain alternatives and declarations. `ebnf` gives such a file too. `lower` makes a [`Grammar`] of it.

mod bare_words;
mod charset;
mod classes;
mod counts;
mod directives;
mod ebnf;
#[cfg(feature = "cli")]
mod editing;
mod end;
mod escapes;
mod foreign_spellings;
mod lexical;
mod lines;
mod lints;
mod look_alike;
mod lower;
mod operator_choices;
mod operators;
mod outline;
mod peg;
pub mod spelling;
mod symbols;
mod syntax;
mod terminals;

use self::outline::{Outline, Vocabulary};
use self::syntax::File;
pub use self::terminals::WHITE_SPACE_RANK;
use super::Notation;
use crate::diagnostics::general::{Foreign, foreign_notation};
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
    contextual: Some("name it in a line `%contextual`"),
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

/// The file as plain alternatives. `None` if a line could not be read.
fn parse(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<(File, Vocabulary)> {
    let (mut outline, mut found) = (Outline::of(source.text()), Diagnostics::default());
    let parsed = if is_ebnf(source, options, &outline) {
        ebnf::parse(source.text(), &options.limits, &mut found)
    } else {
        let file = lines::parse(&outline, &options.limits, &mut found);
        look_alike::check(&file, &outline, &mut found);
        Some((file, std::mem::take(&mut outline.vocabulary)))
    };
    parsed.iter().for_each(|(file, _)| diagnostics.allow(&file.allowed));
    let parsed = parsed.filter(|(file, _)| file.is_whole);
    match parsed.is_none().then(|| peg::sign(&outline)).flatten() {
        Some(sign) => diagnostics.push(foreign_notation(Foreign::Peg, sign)),
        None => found.iter().for_each(|diagnostic| diagnostics.push(diagnostic.clone())),
    }
    parsed
}

fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let (mut file, vocabulary) = parse(source, options, diagnostics)?;
    let limits = &options.limits;
    foreign_spellings::check(source.text(), &mut file, &vocabulary, diagnostics);
    let quotes_terminals = bare_words::quotes_terminals(&file, &vocabulary);
    // No rule names the end of the input.
    end::remove(&mut file, diagnostics);
    // The rules that spell tokens have become patterns.
    lexical::make_tokens(&mut file, limits, diagnostics)?;
    lints::check(&mut file, &vocabulary, quotes_terminals, diagnostics);
    if quotes_terminals {
        bare_words::check(&file, &vocabulary, diagnostics);
    }
    if file.is_ebnf {
        // Counts are choices, no two terminals match one character, and each alternative has its operator's level.
        counts::spell_out(&mut file, limits).map_err(|error| diagnostics.push(error)).ok()?;
        classes::separate(&mut file, limits).map_err(|error| diagnostics.push(error)).ok()?;
        operators::multiply_out(&mut file, limits).map_err(|error| diagnostics.push(error)).ok()?;
    }
    Some(lower::lower(&file, diagnostics))
}
