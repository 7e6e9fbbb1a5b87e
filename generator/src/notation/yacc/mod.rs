//! yacc's notation, as bison reads it, with the code left out.
//!
//! Only the command reads it. A build script gets a message that says how to convert the file.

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
use crate::{Diagnostics, Options, Source};

/// Bytes that are not Unicode are nearly always in code or comments, so they draw no warning.
pub const NOTATION: Notation = Notation { claims, comment_start: |_| Some(0), read };

/// A line that goes on with a textbook rule may begin with the terminal `%%`.
fn claims(source: &Source, _: &Options) -> bool {
    let text = source.text();
    text.lines().any(|line| line.trim_start().starts_with("%%")) && !textbook::can_read(text)
}

#[cfg(feature = "cli")]
fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let file =
        syntax::File::parse(source.text(), &options.limits).map_err(|error| diagnostics.push(error)).ok()?;
    lower::lower(&file, diagnostics)
}

#[cfg(not(feature = "cli"))]
fn read(source: &Source, _: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let separator = source.text().find("%%").unwrap_or(0);
    diagnostics.push(
        crate::Diagnostic::error("U601", "this file is in yacc's notation, which a build does not read")
            .label(crate::Span::new(separator, separator + 2), "")
            .help("convert it: `unleft transform FILE.y --method none > FILE.grammar`"),
    );
    None
}
