//! Square brackets hold an option in most manuals, and a set of characters in those of W3C.

use super::super::classes::range;
use super::super::spelling::{closing_quote, is_blank, is_in_word};
use super::super::symbols::escape;

/// A longer one would make each `[` cost a search of its line.
const LONGEST_CLASS: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Certainty {
    /// `[a-z]`, `[^"]`
    Class,
    /// `[eE]`, `[+-]`: the style of the file decides.
    Doubtful,
}

/// What stands before the `]`, if `after` a `[` there may be a class.
pub fn class_after(after: &str) -> Option<(&str, Certainty)> {
    let mut closers =
        after.char_indices().take(LONGEST_CLASS).filter(|&(_, closer)| closer == ']').map(|(at, _)| at);
    let mut end = closers.next()?;
    let is_escaped = (end - after[..end].trim_end_matches('\\').len()) % 2 == 1;
    if let Some(next) = closers.next().filter(|&next| is_escaped && !after[end..next].contains(['[', ' '])) {
        end = next;
    }
    let inside = &after[..end];
    let has_terminal = inside.char_indices().find_map(|(at, quote)| {
        Some((at + quote.len_utf8(), closing_quote(quote).or((quote == '`').then_some(quote))?))
    });
    let has_terminal = has_terminal
        .is_some_and(|(at, closer)| inside[at..].contains(closer) || after[end + 1..].starts_with(closer));
    let certainty = match inside {
        _ if inside.starts_with('^') => Certainty::Class,
        _ if inside.is_empty() || has_terminal || inside.starts_with('<') && inside.contains(is_in_word) => {
            return None;
        }
        _ if inside.contains('\\') => Certainty::Class,
        _ if inside.contains(is_blank) || inside.contains('[') => return None,
        _ if inside.contains("#x") || has_range(inside) => Certainty::Class,
        _ if inside.contains(is_in_word) && inside.contains(['|', ',', '(', '{', '*', '?', ':']) => {
            return None;
        }
        _ => Certainty::Doubtful,
    };
    Some((inside, certainty))
}

/// `a-z0-9`, but not `else-part`.
fn has_range(inside: &str) -> bool {
    let characters = Vec::from_iter(inside.chars());
    characters.windows(3).any(|three| three[1] == '-' && three[0] < three[2])
        && !characters.windows(3).any(|three| three.iter().all(|letter| letter.is_lowercase()))
}

/// The character of a `#x2D` that `text` begins with, if it is one, and the text after that.
pub fn code_at(text: &str) -> Option<(Option<char>, &str)> {
    let digits = text.strip_prefix("#x")?;
    let after = digits.trim_start_matches(|digit: char| digit.is_ascii_hexdigit());
    let code = u32::from_str_radix(&digits[..digits.len() - after.len()], 16).ok();
    (after.len() < digits.len()).then(|| (code.and_then(char::from_u32), after))
}

/// The class in the syntax of a regex, unless a range runs backwards or a code is no character's.
pub fn as_regex(inside: &str) -> Option<String> {
    let (mut regex, mut rest) = match inside.strip_prefix('^').filter(|rest| !rest.is_empty()) {
        Some(rest) => (String::from("[^"), rest),
        None => (String::from("["), inside),
    };
    while !rest.is_empty() {
        if let Some(named) = [r"\d", r"\s", r"\w"].into_iter().find(|named| rest.starts_with(named)) {
            regex += named;
            rest = &rest[named.len()..];
            continue;
        }
        let (first, after) = member(rest)?;
        let (last, after) =
            after.strip_prefix('-').filter(|more| !more.is_empty()).map_or(Some((first, after)), member)?;
        regex += &(first <= last).then(|| range(first, last))?;
        rest = after;
    }
    Some(regex + "]")
}

/// A backslash that begins no escape stands for itself, as it always does for W3C.
fn member(text: &str) -> Option<(char, &str)> {
    if let Some((character, after)) = code_at(text) {
        return Some((character?, after));
    }
    let mut characters = text.chars();
    let (first, after) = (characters.next()?, characters.as_str());
    Some(match characters.next() {
        Some(sign @ ('[' | ']' | '-' | '^')) if first == '\\' => (sign, characters.as_str()),
        Some('n' | 'r' | 't' | 'u' | '\\') if first == '\\' => escape(after).unwrap_or((first, after)),
        _ => (first, after),
    })
}
