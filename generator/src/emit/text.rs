//! Pieces of Rust text.

use std::fmt::{Display, Write};

/// Stands for a line break that must not be indented, as one within a string. No `Source` has it.
pub const KEPT_LINE_BREAK: &str = "\r";

/// Text that can stand in a comment of any kind, on one line.
pub fn comment(text: &str) -> String {
    const LONGEST: usize = 200;
    let mut safe = String::new();
    for character in
        text.split_whitespace().flat_map(|word| " ".chars().chain(word.chars())).skip(1).take(LONGEST)
    {
        match character {
            '/' if safe.ends_with('*') => safe.push_str(" /"),
            '*' if safe.ends_with('/') => safe.push_str(" *"),
            ' '..='~' => safe.push(character),
            _ => safe.extend(character.escape_debug()),
        }
    }
    safe
}

/// `declaration` with an array of `values`, on lines of a readable length.
pub fn array(declaration: &str, values: impl IntoIterator<Item = impl Display>) -> String {
    const LINE: usize = 100;
    let mut text = format!("{declaration} = &[\n    ");
    let mut line_start = text.len();
    for value in values {
        if text.len() - line_start > LINE {
            text.push_str("\n    ");
            line_start = text.len();
        }
        let _ = write!(text, "{value},");
    }
    text + "\n];"
}

/// `a`, `(a, b)` or `()`.
pub fn tuple(values: &[impl AsRef<str>]) -> String {
    let values: Vec<&str> = values.iter().map(AsRef::as_ref).collect();
    if let [only] = values[..] { only.to_owned() } else { format!("({})", values.join(", ")) }
}
