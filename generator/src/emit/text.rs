//! Pieces of Rust text.

use std::fmt::Display;

use codegen::{Function, Impl};

use super::lines::{Lines, lines};
use crate::{Source, Span};

/// Text that can stand in a comment of any kind, on one line.
pub(crate) fn comment(text: &str) -> String {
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

/// `file:line`, for a comment, of the line so far below the start of `span`.
pub(crate) fn place(source: &Source, span: Span, lines_down: usize) -> String {
    format!("{}:{}", comment(source.locate(span).0.name()), source.position(span.start).line + lines_down)
}

/// `declaration` with an array of `values`.
pub(crate) fn array(declaration: &str, values: impl IntoIterator<Item: Display>) -> Lines {
    slice(values).between(&format!("{declaration} = "), ";")
}

/// A reference to an array.
pub(crate) fn slice(values: impl IntoIterator<Item: Display>) -> Lines {
    Lines::list("&[", values, "]")
}

/// A reference to an array of arrays of numbers, written without blanks.
pub(crate) fn rows<const WIDTH: usize>(rows: &[[u32; WIDTH]]) -> Lines {
    slice(rows.iter().map(|row| format!("[{}]", row.map(|number| number.to_string()).join(","))))
}

/// A value of the struct `name`.
pub(crate) fn structure(name: &str, fields: Vec<(&str, Lines)>) -> Lines {
    Lines::block(
        name,
        fields.into_iter().map(|(name, value)| value.between(&format!("{name}: "), ",")).collect(),
    )
}

/// `a`, `(a, b)` or `()`.
pub(crate) fn tuple(values: &[impl AsRef<str>]) -> Lines {
    match values {
        [only] => lines![only.as_ref()],
        _ => Lines::list("(", values.iter().map(AsRef::as_ref), ")"),
    }
}

pub(crate) fn function(head: &Function, body: impl Into<Lines>) -> Lines {
    Lines::of_item(|out| head.fmt(false, out)).holding(body.into())
}

pub(crate) fn implementation(head: &Impl, members: impl IntoIterator<Item = Lines>) -> Lines {
    Lines::of_item(|out| head.fmt(out)).holding(Lines::spaced(members))
}

/// An `impl Display` that shows the value of `text`.
pub(crate) fn display(type_name: &str, text: &str) -> Lines {
    let mut head = Function::new("fmt");
    head.attr("inline")
        .arg_ref_self()
        .arg("formatter", "&mut ::core::fmt::Formatter<'_>")
        .ret("::core::fmt::Result");
    implementation(
        Impl::new(type_name).impl_trait("::core::fmt::Display"),
        [function(&head, format!("formatter.pad({text})"))],
    )
}

/// The traits of `own`, and those of `further` that are not among them.
pub(crate) fn derives(own: &str, further: &[String]) -> String {
    let mut all = Vec::from_iter(own.split(", "));
    for path in further.iter().map(|path| path.trim()) {
        let is_standard =
            ["std::", "core::"].iter().any(|root| path.trim_start_matches("::").starts_with(root));
        let name = path.rsplit("::").next().filter(|_| is_standard).unwrap_or(path);
        all.extend((!all.contains(&name)).then_some(path));
    }
    all.join(", ")
}
