//! Grammars as text that reads back as the same grammar.
//!
//! A [`Printer`] writes the `rules` in textbook notation, under the `directives` and `precedence` that they need.
//! `names` keeps any two symbols apart: a helper of `E` is `E'`, and the terminal `|` is `"|"`.

mod directives;
mod names;
mod precedence;
mod rules;

use names::Names;
pub(crate) use rules::{JOINT_LEGEND, Printer, end_last, tokens_of, written_names};

/// `a`, `a and b`, `a, b and c`.
pub(crate) fn listed(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.as_ref().into()).collect();
    match &items[..] {
        [earlier @ .., last] if !earlier.is_empty() => format!("{} and {last}", earlier.join(", ")),
        _ => items.concat(),
    }
}
