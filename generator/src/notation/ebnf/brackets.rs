//! Square brackets hold an option in most manuals, and a class of characters in those of W3C.

use std::collections::BTreeSet;

use crate::notation::common::spelling::{closing_quote, is_blank, is_in_word};

/// The longest class that is looked for. Without a bound, each `[` would cost a search of its line.
const LONGEST_CLASS: usize = 1000;
/// The fewest different signs that show a class. Fewer may be one terminal that lacks its quotes, as in
/// `[:=]`.
const FEWEST_SIGNS: usize = 4;

/// What the text between square brackets shows by itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// `[a-z]`, `[^"]`
    Class,
    /// `[eE]`, `[+-]`, `[a-z ]`: the style of the file decides.
    Doubtful,
    Option,
}

/// What stands before the first `]`. W3C's notation has no way to escape that.
pub(crate) fn up_to_bracket(after: &str) -> Option<&str> {
    after.char_indices().take(LONGEST_CLASS).find(|&(_, closer)| closer == ']').map(|(end, _)| &after[..end])
}

/// What stands before the `]` that would close a class, `after` its `[`.
pub(crate) fn inside(after: &str) -> Option<&str> {
    let plain = up_to_bracket(after)?;
    let mut rest = after;
    while after.len() - rest.len() < LONGEST_CLASS {
        let (length, mut characters) = (after.len() - rest.len(), rest.chars());
        rest = match (posix_class(rest), characters.next()) {
            (Some(named), _) => &rest[named.len()..],
            (_, Some(']')) => return Some(&after[..length]),
            // The first `]` was the end after all, as in `[^"\] [a-z]`.
            (_, Some('[' | ' ')) if length > plain.len() => break,
            (_, Some('\\')) => characters.next().map_or("", |_| characters.as_str()),
            (_, Some(_)) => characters.as_str(),
            (_, None) => break,
        };
    }
    Some(plain)
}

/// The `[:alpha:]` that `text` begins with.
pub(crate) fn posix_class(text: &str) -> Option<&str> {
    let after = text.strip_prefix("[:")?.trim_start_matches(|letter: char| letter.is_ascii_lowercase());
    let class = &text[..text.len() - after.strip_prefix(":]")?.len()];
    regex_syntax::ast::ClassAsciiKind::from_name(&class[2..class.len() - 2]).map(|_| class)
}

/// What brackets seem to hold, by their `inside` and the rest of the line `after` the `]`.
pub(crate) fn shape(inside: &str, after: &str) -> Shape {
    let quote = inside.char_indices().find_map(|(at, quote)| {
        Some((at + quote.len_utf8(), closing_quote(quote).or((quote == '`').then_some(quote))?))
    });
    let has_terminal =
        quote.is_some_and(|(at, closer)| inside[at..].contains(closer) || after.starts_with(closer));
    let has_syntax = inside.contains(['|', ',', '(', '{', '*', '?', ':']);
    match inside {
        _ if inside.starts_with('^') => Shape::Class,
        _ if inside.is_empty() || has_terminal || inside.starts_with('<') && inside.contains(is_in_word) => {
            Shape::Option
        }
        _ if inside.contains('\\')
            || inside.match_indices("[:").any(|(at, _)| posix_class(&inside[at..]).is_some()) =>
        {
            Shape::Class
        }
        _ if inside.contains('[') => Shape::Option,
        _ if inside.contains(is_blank) && has_range(inside) && !has_syntax => Shape::Doubtful,
        _ if inside.contains(is_blank) => Shape::Option,
        _ if inside.contains("#x") || has_range(inside) || is_row_of_signs(inside) => Shape::Class,
        _ if inside.contains(is_in_word) && has_syntax => Shape::Option,
        _ => Shape::Doubtful,
    }
}

/// Whether `inside` has a range, as `a-z0-9` does and `else-part` does not.
pub(crate) fn has_range(inside: &str) -> bool {
    let characters = Vec::from_iter(inside.chars());
    characters.windows(3).any(|three| three[1] == '-' && three[0] < three[2] && !is_blank(three[0]))
        && !characters.windows(3).any(|three| three.iter().all(|letter| letter.is_lowercase()))
}

/// Whether `inside` is like `-+./=_`: many signs, of which some mean nothing in EBNF without quotes.
fn is_row_of_signs(inside: &str) -> bool {
    let signs = BTreeSet::from_iter(inside.chars().filter(char::is_ascii_punctuation));
    signs.len() >= FEWEST_SIGNS && inside.contains(['!', '#', '$', '&', '/', ';', '=', '@', '~'])
}
