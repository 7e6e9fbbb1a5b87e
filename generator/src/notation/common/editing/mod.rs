//! What an editor is told of textbook notation and EBNF.
//!
//! Each notation first cuts its text into `atoms`, whatever its mistakes. `markup` says what each atom is, and
//! `formatter` what stands between them:
//!
//! ```text
//! E→E+T|T      ⇒      head E, arrow, symbol E, symbol +, symbol T, bar, symbol T      ⇒      E → E + T | T
//! ```

mod atoms;
mod formatter;
mod markup;

pub(crate) use self::atoms::{AtomKind, Atoms};
pub(crate) use self::markup::mark_up;
use super::syntax::File;
use crate::{Diagnostics, Edit, Severity};

/// The edits that format a text, unless it has a syntax error. `found` is what parsing it to `file` reported.
pub(crate) fn format<'a>(
    file: Option<File>,
    found: &Diagnostics,
    atoms: impl FnOnce() -> Atoms<'a>,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<Edit>> {
    let errors = found.iter().filter(|each| each.severity() == Severity::Error);
    errors.for_each(|error| diagnostics.push(error.clone()));
    file.filter(|file| file.is_whole).map(|_| formatter::of(&atoms()))
}
