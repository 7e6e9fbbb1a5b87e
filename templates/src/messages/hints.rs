//! Finds what a grammar's `%hint` says of an error.

use super::vocabulary::Vocabulary;

/// How many characters before the wrong token a hint's text may end, with only white space between.
const WIDEST_GAP: usize = 200;

/// The hint with the longest text that stands at the offset `wrong` of `input`, or else directly before it.
pub fn hint<'a>(input: &str, wrong: usize, vocabulary: &Vocabulary<'a>) -> Option<&'a str> {
    let before = input.get(..wrong).filter(|_| !vocabulary.hints.is_empty())?;
    let gap: usize = before
        .chars()
        .rev()
        .take(WIDEST_GAP)
        .take_while(|last| last.is_whitespace())
        .map(char::len_utf8)
        .sum();
    let covering = |offset: usize| {
        let covers = |text: &str| {
            (offset.saturating_sub(text.len() - 1)..=offset).any(|start| stands_at(input, start, text))
        };
        vocabulary.hints.iter().filter(|(text, _)| covers(text)).max_by_key(|(text, _)| text.len())
    };
    let found = covering(wrong).or_else(|| covering(wrong.checked_sub(gap + 1)?));
    found.map(|&(_, hint)| hint)
}

/// Whether `text` is at `start`, and no part of a longer word.
fn stands_at(input: &str, start: usize, text: &str) -> bool {
    let Some(after) = input.get(start..).and_then(|rest| rest.strip_prefix(text)) else { return false };
    let joins = |left: &str, right: &str| left.ends_with(is_in_word) && right.starts_with(is_in_word);
    !joins(&input[..start], text) && !joins(text, after)
}

/// Whether `character` can be part of a name in most languages.
pub fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
