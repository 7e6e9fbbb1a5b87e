//! Text to [`Grammar`]. No later pass knows in which notation a grammar was written.
//!
//! | Folder | Reads |
//! |---|---|
//! | `lalrpop` | `Sum: i32 = <l:Sum> "+" <r:Num> => l + r;` |
//! | `yacc` | `sum : sum '+' NUM ;` |
//! | `ebnf` | `sum = num { "+" num } .` |
//! | `textbook` | `Sum → Sum + num` |
//!
//! `common` has what the last two share, and `editing` what an `editor` needs of them all. `loading` finds the files
//! that a grammar imports, `replacing` says whose definitions count, and `joined` reads those of the last two as one. A new notation is a folder
//! with a [`Notation`], and a place in `NOTATIONS`.

mod antlr;
pub(crate) mod common;
mod ebnf;
#[cfg(feature = "cli")]
pub(crate) mod editing;
#[cfg(feature = "cli")]
pub(crate) mod editor;
mod joined;
pub(crate) mod lalrpop;
mod loading;
mod replacing;
mod textbook;
mod yacc;

use self::loading::Import;
pub use self::loading::with_imports;
use crate::base::source::{Outcome, Span};
use crate::diagnostics::general::{Limit, guessed_encoding, limit_passed};
use crate::diagnostics::imports::{not_loaded, other_notation};
use crate::grammar::Grammar;
use crate::{Diagnostic, Diagnostics, Limits, Options, Source};

/// A way to spell a grammar.
pub(crate) struct Notation {
    /// Whether a text is in this notation, or was plainly meant to be.
    claims: fn(&Source, &Options) -> bool,
    /// Where a line's comment starts.
    comment_start: fn(&str) -> Option<usize>,
    family: Family,
    /// The imports of a text, as far as they are well formed.
    imports: fn(&Source, &Limits) -> Vec<Import>,
    /// Reads a text. After an error it gives what it could make of it, if anything.
    read: fn(&Source, &Options, &mut Diagnostics) -> Option<Grammar>,
    #[cfg(feature = "cli")]
    editor: Option<editor::Editor>,
}

/// Which files a notation can be read together with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Lalrpop,
    Ebnf,
    Textbook,
    /// None.
    Alone,
}

impl Family {
    fn is_plain(self) -> bool {
        matches!(self, Self::Ebnf | Self::Textbook)
    }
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

fn imports(source: &Source, options: &Options) -> Vec<Import> {
    // Most grammars have no import, and are spared a pass.
    let (text, is_sign) = (source.text(), |before: &str| before.trim_end().ends_with(['%', '[']));
    let notation = text
        .match_indices("import")
        .any(|(at, _)| is_sign(&text[..at]))
        .then(|| of(source, options).ok())
        .flatten();
    notation.map(|notation| (notation.imports)(source, &options.limits)).unwrap_or_default()
}

/// The notation of each file. `None` if an import has failed, so that what it lacks would cause further errors.
fn of_each_file(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<&'static Notation>> {
    let notations: Result<Vec<_>, _> = source.files().map(|file| of(file.source, options)).collect();
    let notations = notations.map_err(|too_large| diagnostics.push(too_large)).ok()?;
    let own = notations[0].family;
    let mut mistakes = Vec::from_iter(source.links().iter().filter_map(|link| match link.outcome {
        Outcome::File(nth)
            if own == notations[nth].family || own.is_plain() && notations[nth].family.is_plain() =>
        {
            None
        }
        Outcome::File(_) => Some(other_notation(link.span, &link.path)),
        _ => loading::failure(link, options),
    }));
    if source.links().is_empty() {
        mistakes.extend(imports(source, options).first().map(|import| not_loaded(import.span)));
    }
    let are_sound = mistakes.is_empty();
    mistakes.into_iter().for_each(|mistake| diagnostics.push(mistake));
    are_sound.then_some(notations)
}

fn are_ebnf(notations: &[&Notation]) -> Vec<bool> {
    notations.iter().map(|notation| notation.family == Family::Ebnf).collect()
}

/// The names by which the files of a grammar in textbook notation or EBNF are split, if it has several.
#[cfg(feature = "cli")]
fn shared_names(source: &Source, options: &Options) -> common::outline::DefinedNames {
    let notations = source.files().filter_map(|file| of(file.source, options).ok());
    let notations = Vec::from_iter(notations.take(if source.links().is_empty() { 0 } else { usize::MAX }));
    joined::names(source, &are_ebnf(&notations), &options.limits)
}

/// Reads and lowers a grammar. Once `diagnostics` has an error, only its patterns are sound.
pub(crate) fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let notations = of_each_file(source, options, diagnostics)?;
    for (file, notation) in source.files().zip(&notations) {
        if let Some(span) = file.source.first_guess(notation.comment_start) {
            diagnostics.push(guessed_encoding(file.placed(span), file.source.slice(span)));
        }
    }
    let grammar = match notations[..] {
        [first, _, ..] if first.family.is_plain() => {
            joined::read(source, &are_ebnf(&notations), &options.limits, diagnostics)?
        }
        _ => (notations[0].read)(source, options, diagnostics)?,
    };
    // Terminals are limited because memory grows with their square: each has a set of tokens.
    let terminals = &grammar.terminals;
    if let Some(excess) = terminals.ids().filter(|token| token.is_written()).nth(options.limits.productions) {
        diagnostics.push(limit_passed(Limit::Terminals, options.limits.productions, terminals[excess].span));
        return None;
    }
    Some(grammar)
}
