//! yacc's notation, as bison reads it, with the code left out.
//!
//! ```text
//! %left '+'
//! %%
//! sum : sum '+' sum { $$ = $1 + $3; } | NUM ;      ⇒      sum → sum + sum | NUM
//! ```
//!
//! `tokens` splits the text, `syntax` collects it, and `lower` makes a `Grammar`. Only the command reads this
//! notation. A build script gets a message that says how to convert the file.

#[cfg(feature = "cli")]
mod editing;
#[cfg(feature = "cli")]
mod end;
#[cfg(feature = "cli")]
mod lower;
#[cfg(feature = "cli")]
mod mistakes;
#[cfg(feature = "cli")]
mod syntax;
#[cfg(feature = "cli")]
mod tokens;

use super::{Notation, textbook};
use crate::grammar::Grammar;
use crate::{Diagnostic, Diagnostics, Options, Source, Span};

/// The notation. Bytes that are not Unicode are nearly always in code or comments, so they draw no warning.
pub(crate) const NOTATION: Notation = Notation {
    claims,
    comment_start: |_| Some(0),
    family: super::Family::Alone,
    imports: |_, _| Vec::new(),
    read,
    #[cfg(feature = "cli")]
    editor: Some(editing::EDITOR),
};

/// Whether a text has yacc's `%%`, and is no textbook grammar in which a line begins with that terminal.
fn claims(source: &Source, _: &Options) -> bool {
    let text = source.text();
    text.lines().any(|line| line.trim_start().starts_with("%%")) && !textbook::can_read(text)
}

#[cfg(feature = "cli")]
fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let mut file =
        syntax::File::parse(source.text(), &options.limits).map_err(|error| diagnostics.push(error)).ok()?;
    diagnostics.allow(&file.allowed);
    end::remove(&mut file);
    lower::lower(&file, diagnostics)
}

#[cfg(not(feature = "cli"))]
fn read(source: &Source, _: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    diagnostics.push(needs_converting(source, "a build does not read"));
    None
}

fn needs_converting(source: &Source, refusal: &str) -> Diagnostic {
    let separator = source.text().find("%%").unwrap_or(0);
    Diagnostic::error("U601", format!("this file is in yacc's notation, which {refusal}"))
        .label(Span::new(separator, separator + 2), "")
        .help("convert it: `unleft transform FILE.y --method none > FILE.grammar`")
}
