//! The characters of textbook notation, with the look-alikes that pasted text brings.

use std::iter::repeat_n;

/// The arrows, longest first. The private-use ones are what Word's symbol fonts leave behind.
const ARROWS: [&str; 14] =
    ["::=", "-->", "->", "→", "⟶", "–>", "—>", "−>", "➔", "➝", "⭢", "🡪", "\u{f0ae}", "\u{f0e0}"];

/// The longest `<name>`, in characters. It bounds the search at each `<`.
pub(crate) const LONGEST_NAME: usize = 200;

/// The arrow that `text` begins with.
pub(crate) fn arrow_at(text: &str) -> Option<&'static str> {
    ARROWS.into_iter().find(|arrow| text.starts_with(arrow))
}

pub(crate) fn ends_with_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.ends_with(arrow))
}

/// The length of a rule's number, such as `1.`, `2)`, `(2.1)` or `[3a]`, with the blanks after it on its line.
pub(crate) fn number_length(text: &str) -> usize {
    let (inside, closers) = match text.as_bytes().first() {
        Some(b'(') => (&text[1..], &[')'][..]),
        Some(b'[') => (&text[1..], &[']'][..]),
        _ => (text, &['.', ')'][..]),
    };
    let mut after = inside.trim_start_matches(|digit: char| digit.is_ascii_digit());
    if after.len() == inside.len() {
        return 0;
    }
    while let Some(more) =
        after.strip_prefix('.').filter(|more| more.starts_with(|digit: char| digit.is_ascii_digit()))
    {
        after = more.trim_start_matches(|digit: char| digit.is_ascii_digit());
    }
    let after = after.strip_prefix(|letter: char| letter.is_ascii_lowercase()).unwrap_or(after);
    after.strip_prefix(closers).map_or(0, |rest| text.len() - rest.trim_start_matches(is_blank_in_line).len())
}

/// Whether a word stands for the empty string.
pub(crate) fn is_epsilon(word: &str) -> bool {
    matches!(word, "ε" | "ϵ" | "ɛ" | "𝜀" | "𝜖" | "epsilon")
}

/// Whether `character` is white space, or one of those of no width that web pages strew.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

pub(crate) fn is_blank_in_line(character: char) -> bool {
    character != '\n' && is_blank(character)
}

pub(crate) fn is_bar(character: char) -> bool {
    matches!(character, '|' | '∣' | '│' | '｜')
}

pub(crate) fn is_prime(character: char) -> bool {
    matches!(character, '\'' | '′' | '’' | '´' | 'ʹ' | 'ʼ' | '″' | '‴')
}

/// A letter, a digit, `_` or a combining accent.
pub(crate) fn is_in_word(character: char) -> bool {
    (character.is_alphanumeric() && !is_prime(character)) || matches!(character, '_' | '\u{300}'..='\u{36f}')
}

/// Whether `character` is punctuation that is a terminal by itself, even when it touches more.
pub(crate) fn stands_alone(character: char) -> bool {
    matches!(character, '(' | ')' | '[' | ']' | '{' | '}' | '⟨' | '⟩' | ',' | ';')
}

/// The quote that closes one opened by `character`.
pub(crate) fn closing_quote(character: char) -> Option<char> {
    match character {
        '"' | '\'' | '”' | '’' => Some(character),
        '“' => Some('”'),
        '‘' => Some('’'),
        _ => None,
    }
}

/// The length of the run of characters at the start of `text` that pass `test`.
pub(crate) fn run_length(text: &str, test: fn(char) -> bool) -> usize {
    text.find(|character| !test(character)).unwrap_or(text.len())
}

/// The end of the primes that start at `from`.
pub(crate) fn after_primes(text: &str, from: usize) -> usize {
    from + run_length(&text[from..], is_prime)
}

/// The length of the word, with its primes, that `text` begins with.
pub(crate) fn word_length(text: &str) -> usize {
    match run_length(text, is_in_word) {
        0 => 0,
        letters => after_primes(text, letters),
    }
}

/// A name with all its primes spelt `'`.
pub(crate) fn normalised(name: &str) -> String {
    if name.is_ascii() { name.into() } else { name.chars().flat_map(plainly).collect() }
}

/// A character as it stands in a [`normalised`] name.
pub(crate) fn plainly(character: char) -> impl Iterator<Item = char> {
    match character {
        '″' => repeat_n('\'', 2),
        '‴' => repeat_n('\'', 3),
        _ => repeat_n(if is_prime(character) { '\'' } else { character }, 1),
    }
}

/// The end of each word of `stmt-list-tail`.
pub(crate) fn hyphenated_ends(text: &str) -> impl Iterator<Item = usize> {
    let after = |from: usize| Some(from + word_length(&text[from..])).filter(|&end| end > from);
    std::iter::successors(after(0), move |&end| text[end..].starts_with('-').then(|| after(end + 1))?)
}
