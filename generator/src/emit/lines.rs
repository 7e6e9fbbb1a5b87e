//! The one way in which code is written: lines that know their depth. `codegen` spells the heads
//! of items, and their bodies go in here.

use std::fmt::{self, Display};

use codegen::Formatter;

/// The widest that a list or a call may be before it is broken up.
const WIDEST: usize = 88;
/// The deepest indentation. Deeply nested code would otherwise be mostly blanks.
const DEEPEST: usize = 14;

/// Some code. A line break within one of its lines belongs to a string, and is not indented.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Lines(Vec<Line>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Line {
    depth: usize,
    text: String,
}

/// `lines![a, b]` is the code of `a` and then that of `b`.
macro_rules! lines {
    ($($part:expr),* $(,)?) => {
        $crate::emit::lines::Lines::joined(&mut [$($crate::emit::lines::Lines::from($part)),*])
    };
}
pub(super) use lines;

impl Lines {
    pub(crate) fn joined(parts: &mut [Self]) -> Self {
        let mut all = Self::default();
        parts.iter_mut().for_each(|part| all.0.append(&mut part.0));
        all
    }

    /// The lines of one of our own texts, in which no string runs over a line's end.
    pub(crate) fn of_text(text: &str) -> Self {
        text.lines().map(Self::from).collect()
    }

    /// An item as `codegen` spells it: `Lines::of_item(|out| item.fmt(out))`.
    pub(crate) fn of_item(write: impl FnOnce(&mut Formatter<'_>) -> fmt::Result) -> Self {
        let mut text = String::new();
        write(&mut Formatter::new(&mut text)).expect("a string takes any text");
        Self::of_text(&text)
    }

    /// Puts `body` before the closing brace that this code ends in.
    pub(crate) fn holding(mut self, body: Self) -> Self {
        let closing = self.0.pop();
        self.push(body.indented());
        self.0.extend(closing);
        self
    }

    /// `head { body }`
    pub(crate) fn block(head: impl Display, body: Self) -> Self {
        lines![format!("{head} {{"), "}"].holding(body)
    }

    /// An arm of a `match`. Only a body of several lines, or a statement, gets braces.
    pub(crate) fn arm(pattern: impl Into<Self>, body: Self) -> Self {
        match &body.0[..] {
            [only] if !only.text.ends_with(';') => pattern.into().between("", &format!(" => {},", only.text)),
            _ => lines![pattern.into().between("", " => {"), "}"].holding(body),
        }
    }

    /// `items` between brackets, with commas: on one line if they fit, and else in full lines.
    pub(crate) fn list(opening: &str, items: impl IntoIterator<Item: Display>, closing: &str) -> Self {
        let mut texts = Vec::new();
        for item in items {
            texts.push(item.to_string());
        }
        Self::list_of_texts(opening, &texts, closing)
    }

    fn list_of_texts(opening: &str, items: &[String], closing: &str) -> Self {
        if items.iter().fold(opening.len(), |width, item| width + item.len() + 2) <= WIDEST {
            return format!("{opening}{}{closing}", items.join(", ")).into();
        }
        let mut rows = Self::default();
        for item in items {
            match rows.0.last_mut() {
                Some(row) if row.text.len() + item.len() <= WIDEST => row.text.extend([" ", item, ","]),
                _ => rows.push(format!("{item},")),
            }
        }
        lines![opening.trim_end(), closing.trim_start()].holding(rows)
    }

    /// Items, with a blank line between them.
    pub(crate) fn spaced(items: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Self::default();
        items.into_iter().for_each(|item| all.push_spaced(item));
        all
    }

    pub(crate) fn push_spaced(&mut self, item: Self) {
        if !self.is_empty() && !item.is_empty() {
            self.push("");
        }
        self.push(item);
    }

    pub(crate) fn push(&mut self, more: impl Into<Self>) {
        self.0.append(&mut more.into().0);
    }

    /// The code with text before its first line and after its last, as when an expression becomes a
    /// statement.
    pub(crate) fn between(mut self, before: &str, after: &str) -> Self {
        if let Some(first) = self.0.first_mut() {
            first.text.insert_str(0, before);
        }
        if let Some(last) = self.0.last_mut() {
            last.text.push_str(after);
        }
        self
    }

    pub(crate) fn indented(mut self) -> Self {
        self.0.iter_mut().for_each(|line| line.depth += 1);
        self
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl From<String> for Lines {
    fn from(text: String) -> Self {
        Self(vec![Line { depth: 0, text }])
    }
}

impl From<&str> for Lines {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl FromIterator<Lines> for Lines {
    fn from_iter<Parts: IntoIterator<Item = Lines>>(parts: Parts) -> Self {
        let mut all = Self::default();
        for part in parts {
            all.push(part);
        }
        all
    }
}

impl Display for Lines {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let blanks = "    ".repeat(DEEPEST);
        for Line { depth, text } in &self.0 {
            let margin = if text.is_empty() { "" } else { &blanks[..4 * DEEPEST.min(*depth)] };
            formatter.write_str(margin)?;
            formatter.write_str(text)?;
            formatter.write_str("\n")?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_string_keeps_its_line_breaks_at_any_depth() {
        let code = Lines::block("mod a", Lines::block("fn b()", lines!["\"one\n two\"", ""]));
        assert_eq!(code.to_string(), "mod a {\n    fn b() {\n        \"one\n two\"\n\n    }\n}\n");
    }

    #[test]
    fn a_list_is_broken_up_only_if_it_is_long() {
        assert_eq!(Lines::list("f(", 1..3, ")").to_string(), "f(1, 2)\n");
        let long = Lines::list("f(", 0..100, ")").to_string();
        assert!(long.starts_with("f(\n    0, 1, ") && long.ends_with(" 99,\n)\n"), "{long}");
        assert!(long.lines().all(|line| line.len() < 100), "{long}");
    }
}
