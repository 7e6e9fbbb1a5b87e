//! The `if` of an alternative in a macro.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

use super::syntax::{Condition, Test};
use super::tokens::is_word_character;

/// For each offset in a text, a bit for each offset at which a match that starts there can end.
/// Composing these takes polynomial time on any regex, and needs no regex engine in users' builds.
type Matches = Vec<u128>;

const LONGEST_MATCHED: usize = u128::BITS as usize - 1;

/// The work that [`holds`] does, as the number of bytes that could be expanded in that time.
pub(crate) fn cost(condition: &Condition, text: &str) -> usize {
    let per_byte = match condition.test {
        Test::Equals => 1,
        Test::Matches => 64 + text.len().min(LONGEST_MATCHED).pow(3) / 8,
    };
    condition.text.len().saturating_mul(per_byte)
}

/// Whether the condition holds for the parameter's text, or why that cannot be said.
pub(crate) fn holds(condition: &Condition, text: &str) -> Result<bool, String> {
    let passes = match condition.test {
        Test::Equals => text == condition.text,
        Test::Matches if text.len() > LONGEST_MATCHED => {
            return Err(format!("the argument is longer than {LONGEST_MATCHED} bytes"));
        }
        Test::Matches => {
            let regex = regex_syntax::parse(&condition.text).map_err(|error| match error {
                regex_syntax::Error::Parse(error) => format!("its regex is invalid: {}", error.kind()),
                regex_syntax::Error::Translate(error) => format!("its regex is invalid: {}", error.kind()),
                _ => "its regex is invalid".into(),
            })?;
            matches(&regex, text).iter().any(|&ends| ends != 0)
        }
    };
    Ok(passes != condition.is_negated)
}

fn matches(regex: &Hir, text: &str) -> Matches {
    let by_length = |length_at: &dyn Fn(&str, &str) -> Option<usize>| -> Matches {
        let length =
            |start| text.split_at_checked(start).and_then(|(before, after)| length_at(before, after));
        (0..=text.len()).map(|start| length(start).map_or(0, |length| 1 << (start + length))).collect()
    };
    let empty = by_length(&|_, _| Some(0));
    match regex.kind() {
        HirKind::Empty => empty,
        HirKind::Literal(literal) => {
            by_length(&|_, after| after.as_bytes().starts_with(&literal.0).then_some(literal.0.len()))
        }
        HirKind::Class(class) => by_length(&|_, after| {
            after.chars().next().filter(|&next| contains(class, next)).map(char::len_utf8)
        }),
        HirKind::Look(look) => by_length(&|before, after| is_at(*look, before, after).then_some(0)),
        HirKind::Capture(capture) => matches(&capture.sub, text),
        HirKind::Concat(parts) => {
            parts.iter().fold(empty, |so_far, part| then(&so_far, &matches(part, text)))
        }
        HirKind::Alternation(parts) => {
            parts.iter().fold(vec![0; empty.len()], |so_far, part| either(&so_far, &matches(part, text)))
        }
        HirKind::Repetition(repetition) => {
            // More rounds than the text has offsets change nothing.
            let rounds = |count: u32| 0..empty.len().min(count as usize);
            let once = matches(&repetition.sub, text);
            let at_most_once = either(&empty, &once);
            let needed = rounds(repetition.min).fold(empty.clone(), |so_far, _| then(&so_far, &once));
            let optional = repetition.max.map_or(u32::MAX, |most| most - repetition.min);
            rounds(optional).fold(needed, |so_far, _| then(&so_far, &at_most_once))
        }
    }
}

fn either(left: &Matches, right: &Matches) -> Matches {
    left.iter().zip(right).map(|(left, right)| left | right).collect()
}

fn then(first: &Matches, second: &Matches) -> Matches {
    let onward = |ends: u128| {
        (0..second.len()).filter(|middle| ends >> middle & 1 == 1).fold(0, |all, middle| all | second[middle])
    };
    first.iter().map(|&ends| onward(ends)).collect()
}

fn contains(class: &Class, character: char) -> bool {
    match class {
        Class::Unicode(class) => class.iter().any(|range| (range.start()..=range.end()).contains(&character)),
        Class::Bytes(class) => {
            class.iter().any(|range| (range.start().into()..=range.end().into()).contains(&character))
        }
    }
}

fn is_at(look: Look, before: &str, after: &str) -> bool {
    let (word_before, word_after) =
        (before.ends_with(is_word_character), after.starts_with(is_word_character));
    match look {
        Look::Start => before.is_empty(),
        Look::End => after.is_empty(),
        Look::StartLF | Look::StartCRLF => before.is_empty() || before.ends_with('\n'),
        Look::EndLF | Look::EndCRLF => after.is_empty() || after.starts_with('\n'),
        Look::WordAscii | Look::WordUnicode => word_before != word_after,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => word_before == word_after,
        Look::WordStartAscii | Look::WordStartUnicode => !word_before && word_after,
        Look::WordEndAscii | Look::WordEndUnicode => word_before && !word_after,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !word_before,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !word_after,
    }
}

#[cfg(test)]
mod tests {
    use super::matches;

    #[test]
    fn a_regex_matches_anywhere_unless_anchored() {
        for (regex, text, is_found) in [
            ("a", "cat", true),
            ("^a", "cat", false),
            ("^(no|any)_[a-z]+$", "no_struct", true),
            ("^(no|any)_[a-z]+$", "no_", false),
            ("^é{2,3}$", "ééé", true),
            ("^é{2,3}$", "éééé", false),
            (r"\bin\b", "no in", true),
            (r"\bin\b", "inner", false),
            ("^((a*)*)*b", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", false),
            ("", "", true),
        ] {
            let found = matches(&regex_syntax::parse(regex).unwrap(), text).iter().any(|&ends| ends != 0);
            assert_eq!(found, is_found, "{regex} in {text}");
        }
    }
}
