//! What textbook notation and EBNF share: their characters, their directives, and the way from plain
//! alternatives to a `Grammar`.
//!
//! How a line splits into symbols depends on the whole file:
//!
//! ```text
//! S → if-part x      has two symbols if there is a rule `if-part`, and otherwise four
//! ```
//!
//! So `outline` first finds the names that rules and directives define, and only then does `symbols` split a
//! line. Each notation collects the result, with its `directives`, into a `syntax::File`. It passes that
//! through [`resolve`], and then [`lower`].

mod absorbing;
mod bare_words;
pub(crate) mod charset;
pub(crate) mod directives;
#[cfg(feature = "cli")]
pub(crate) mod editing;
mod end;
pub(crate) mod escapes;
mod foreign_spellings;
pub(crate) mod head;
mod lints;
mod lower;
pub(crate) mod outline;
mod peg;
pub(crate) mod spelling;
pub(crate) mod symbols;
pub(crate) mod syntax;
mod terminals;
mod token_rules;
mod wording;

pub(crate) use self::lower::lower;
use self::outline::{DefinedNames, Outline};
use self::syntax::File;
pub(crate) use self::terminals::WHITE_SPACE_RANK;
use crate::diagnostics::general::{Foreign, foreign_notation};
use crate::grammar::{Phrasebook, Settling};
use crate::{Diagnostics, Limits};

pub(crate) const PHRASES: Phrasebook = Phrasebook {
    rank_patterns: "name the winner in a line `%prefer name`",
    contextual: Some("name it in a line `%contextual`"),
    settling: Settling::Directives { has_greedy: true, ranks_choices: false },
};

/// Reports what was `found` while `text` was parsed, and settles which of its names are tokens.
/// `None` if a line could not be read.
pub(crate) fn resolve(
    text: &str,
    parsed: Option<(File, DefinedNames)>,
    found: &Diagnostics,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Option<File> {
    parsed.iter().for_each(|(file, _)| diagnostics.allow(&file.allowed));
    let parsed = parsed.filter(|(file, _)| file.is_whole);
    match parsed.is_none().then(|| peg::sign(&Outline::of(text))).flatten() {
        Some(sign) => diagnostics.push(foreign_notation(Foreign::Peg, sign)),
        None => found.iter().for_each(|diagnostic| diagnostics.push(diagnostic.clone())),
    }
    let (mut file, defined) = parsed?;
    foreign_spellings::check(text, &mut file, &defined, diagnostics);
    let quoting = bare_words::Quoting::of(&file, &defined);
    // Take the name of `%end` out of the rules.
    end::remove(&mut file, diagnostics);
    // Make patterns of the rules that spell tokens.
    token_rules::make_tokens(&mut file, limits, diagnostics)?;
    lints::check(&mut file, &defined, &quoting, diagnostics);
    bare_words::check(&file, &defined, &quoting, diagnostics);
    Some(file)
}
