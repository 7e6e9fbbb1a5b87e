//! Mistakes in importing a file.

use std::path::Path;

use super::Diagnostic;
use crate::base::source::Span;

/// The file cannot be read, for the system's `reason`.
pub(crate) fn unreadable(span: Span, path: &Path, reason: &str) -> Diagnostic {
    Diagnostic::error("U008", format!("cannot import `{}`: {reason}", path.display()))
        .label(span, "")
        .help("give the path from the folder of the file that imports it")
}

/// A program has not given the library the files that a grammar imports.
pub(crate) fn not_loaded(span: Span) -> Diagnostic {
    Diagnostic::error("U008", "this file has not been read")
        .label(span, "")
        .help("the library reads no files: pass the source through `unleft::with_imports`")
}

/// A file imports itself by way of the files with these `names`, the first of which is its own.
pub(crate) fn cycle(span: Span, names: &[String]) -> Diagnostic {
    let way = Vec::from_iter(names.iter().chain(names.first()).map(String::as_str));
    Diagnostic::error("U009", format!("`{}` imports itself", way[0]))
        .label(span, "")
        .note(way.join(" → "))
        .help("remove this import; an imported file can use the rules of the one that imports it")
}

/// Two files define a name differently, and neither imports the other.
pub(crate) fn rival_definitions(name: &str, span: Span, other: Span) -> Diagnostic {
    Diagnostic::error("U010", format!("two imported files define `{name}`"))
        .label(span, "")
        .label(other, "it is defined here too")
        .help(format!("rename one, or define `{name}` in the file that imports both, which replaces them"))
}

/// The imported file is in a notation that the importing one cannot take.
pub(crate) fn other_notation(span: Span, path: &Path) -> Diagnostic {
    Diagnostic::error("U011", format!("`{}` is in another notation", path.display()))
        .label(span, "")
        .help("textbook notation and EBNF can import each other, and LALRPOP's notation a file that declares `grammar;`")
}

/// A grammar has more files than `most`.
pub(crate) fn too_many(span: Span, most: usize) -> Diagnostic {
    Diagnostic::error("U001", format!("the grammar has more than {most} files"))
        .label(span, "the limit was passed here")
        .help("join some of them")
}
