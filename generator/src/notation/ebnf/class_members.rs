//! The characters of a class such as `[^a-z\n#x20\p{L}]`.

use std::collections::BTreeSet;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::brackets::posix_class;
use crate::notation::common::charset;
use crate::notation::common::escapes::{Code, control, numeric};

/// The most named classes within one class. Each costs a lookup and a union of hundreds of ranges.
const MOST_NAMED: usize = 32;

/// What a backslash is before a sign, or before a letter that only some notations give a meaning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Backslash {
    /// As in a regex: `[\"]` holds a quote.
    Escapes,
    /// As in W3C's notation, except that `\[`, `\]`, `\-` and `\^` are those signs: `[\"]` holds a backslash
    /// too.
    MostlyItself,
    /// As in W3C's notation, where a backslash escapes no sign.
    Itself,
}

#[derive(PartialEq, Eq)]
pub(crate) struct Class<'a> {
    is_negated: bool,
    /// The named classes, such as `\d` and `\p{L}`.
    named: BTreeSet<&'a str>,
    listed: ClassUnicode,
    /// Whether a backslash that was to escape something stands before a letter that is no escape.
    has_unknown_escape: bool,
}

impl<'a> Class<'a> {
    /// `None` if a range runs backwards, or a code is that of no character.
    pub(crate) fn of(inside: &'a str, backslash: Backslash) -> Option<Self> {
        let negated = inside.strip_prefix('^').filter(|rest| !rest.is_empty());
        let (mut rest, mut ranges) = (negated.unwrap_or(inside), Vec::new());
        let (mut named, mut has_unknown_escape) = (BTreeSet::new(), false);
        while !rest.is_empty() {
            if let Some(name) = named_class(rest) {
                named.insert(name);
                rest = &rest[name.len()..];
                continue;
            }
            let (first, after) = member(rest, backslash)?;
            has_unknown_escape |= backslash == Backslash::Escapes
                && rest.starts_with('\\')
                && rest.len() == after.len() + 1
                && !after.is_empty();
            let end = after.strip_prefix('-').filter(|more| !more.is_empty() && named_class(more).is_none());
            let (last, after) = end.map_or(Some((first, after)), |end| member(end, backslash))?;
            ranges.extend(characters(first, last)?);
            rest = after;
        }
        let (is_negated, listed) = (negated.is_some(), ClassUnicode::new(ranges));
        (named.len() <= MOST_NAMED).then_some(Self { is_negated, named, listed, has_unknown_escape })
    }

    pub(crate) fn has_unknown_escape(&self) -> bool {
        self.has_unknown_escape
    }

    pub(crate) fn as_regex(&self) -> String {
        let members = String::from_iter(self.named.iter().copied()) + &charset::members(&self.listed);
        match (self.is_negated, members.is_empty()) {
            (true, true) => r"[\s\S]".into(),
            (true, false) => format!("[^{members}]"),
            (false, true) => charset::spelt(&self.listed),
            (false, false) => format!("[{members}]"),
        }
    }
}

/// The range without the surrogates, which are no characters but which manuals list. `None` if it is no range.
fn characters(first: Code, last: Code) -> Option<Option<ClassUnicodeRange>> {
    let start = char::from_u32(first).unwrap_or('\u{e000}');
    let end = char::from_u32(last).unwrap_or('\u{d7ff}');
    (first <= last && last <= char::MAX.into())
        .then(|| (start <= end).then(|| ClassUnicodeRange::new(start, end)))
}

/// The `\d`, `\pL`, `\p{Greek}` or `[:alpha:]` that `text` begins with.
fn named_class(text: &str) -> Option<&str> {
    match text.as_bytes() {
        [b'\\', b'd' | b's' | b'w' | b'D' | b'S' | b'W', ..] => Some(&text[..2]),
        [b'\\', b'p' | b'P', b'{', ..] => text.find('}').map(|end| &text[..=end]),
        [b'\\', b'p' | b'P', b'C' | b'L' | b'M' | b'N' | b'P' | b'S' | b'Z', ..] => Some(&text[..3]),
        _ => posix_class(text),
    }
}

/// The code of a `#x2D` that `text` begins with, and the text after it.
pub(crate) fn code_at(text: &str) -> Option<(Code, &str)> {
    let digits = text.strip_prefix("#x")?;
    let after = digits.trim_start_matches(|digit: char| digit.is_ascii_hexdigit());
    let code = Code::from_str_radix(&digits[..digits.len() - after.len()], 16).unwrap_or(Code::MAX);
    (after.len() < digits.len()).then_some((code, after))
}

/// The character that `text` begins with, however it is spelt, and the text after it.
fn member(text: &str, backslash: Backslash) -> Option<(Code, &str)> {
    let mut characters = text.chars();
    let (first, after) = (characters.next()?, characters.as_str());
    let mut escaped = || {
        let meant = match (characters.next()?, backslash) {
            ('n', _) => '\n',
            ('r', _) => '\r',
            ('t', _) => '\t',
            (sign @ '\\', _) | (sign @ ('[' | ']' | '-' | '^'), Backslash::MostlyItself) => sign,
            (sign, Backslash::Escapes) if !sign.is_alphanumeric() => sign,
            (_, Backslash::Escapes) => return numeric(after).or_else(|| control(after)),
            _ => return numeric(after),
        };
        Some((meant.into(), characters.as_str()))
    };
    let spelt = if first == '\\' { escaped() } else { code_at(text) };
    Some(spelt.unwrap_or((first.into(), after)))
}
