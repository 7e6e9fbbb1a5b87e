//! Text to tokens. The notation's tokens are Rust's, so this serves action code too.

use crate::base::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// An identifier or a keyword.
    Word,
    /// A name between backticks.
    Escaped,
    Number,
    Lifetime,
    Character,
    String,
    RawString,
    Punctuation,
    /// A string or a comment that runs to the end of the file.
    Unclosed,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// The tokens of `text`, without comments. The last is [`Kind::End`].
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = Token> {
    let mut offset = Some(0);
    std::iter::from_fn(move || {
        let mut start = offset?;
        loop {
            let (kind, length) = scan(&text[start..]);
            if let Some(kind) = kind {
                offset = (kind != Kind::End).then_some(start + length);
                return Some(Token { kind, span: Span::new(start, start + length) });
            }
            start += length;
        }
    })
}

/// The comments of `text`, without the blanks after them.
#[cfg(feature = "cli")]
pub(crate) fn comments(text: &str) -> Vec<Span> {
    let (mut comments, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let (kind, length) = scan(&text[start..]);
        let kept = text[start..start + length].trim_end().len();
        comments.extend((kind.is_none() && kept > 0).then(|| Span::new(start, start + kept)));
        start += length;
    }
    comments
}

/// What `rest` begins with, and its length. Blanks and comments have no kind.
fn scan(rest: &str) -> (Option<Kind>, usize) {
    let closed =
        |kind, length: Option<usize>| length.map_or((Some(Kind::Unclosed), rest.len()), |n| (kind, n));
    let Some(first) = rest.chars().next() else { return (Some(Kind::End), 0) };
    match rest.as_bytes() {
        _ if first.is_whitespace() => (None, rest.len() - rest.trim_start().len()),
        [b'/', b'/', ..] => (None, rest.find('\n').unwrap_or(rest.len())),
        [b'/', b'*', ..] => closed(None, block_comment_length(rest.as_bytes())),
        [b'"', ..] => closed(Some(Kind::String), string_length(rest.as_bytes())),
        [b'`', ..] => closed(Some(Kind::Escaped), rest[1..].find('`').map(|inside| inside + 2)),
        [b'\'', ..] => match character_length(rest) {
            Some(length) => (Some(Kind::Character), length),
            None if word_length(&rest[1..]) > 0 => (Some(Kind::Lifetime), 1 + word_length(&rest[1..])),
            None => (Some(Kind::Punctuation), 1),
        },
        [b'0'..=b'9', ..] => (Some(Kind::Number), word_length(rest)),
        _ if is_word_character(first) => {
            let (word, after) = rest.split_at(word_length(rest));
            if !matches!(word, "r" | "br" | "cr") {
                return (Some(Kind::Word), word.len());
            }
            let (hashes, body) = after.split_at(after.len() - after.trim_start_matches('#').len());
            if let Some(body) = body.strip_prefix('"') {
                let inside = body.find(&format!("\"{hashes}"));
                closed(
                    Some(Kind::RawString),
                    inside.map(|inside| word.len() + 2 * (hashes.len() + 1) + inside),
                )
            } else if word == "r" && hashes == "#" && word_length(body) > 0 {
                (Some(Kind::Word), 2 + word_length(body))
            } else {
                (Some(Kind::Word), word.len())
            }
        }
        // The recovery symbol, directly before its action.
        [b'!', b'=', b'>', ..] => (Some(Kind::Punctuation), 1),
        [b'=' | b'-', b'>', ..] | [b':', b':', ..] | [b'=' | b'!', b'=', ..] | [b'~' | b'!', b'~', ..] => {
            (Some(Kind::Punctuation), 2)
        }
        _ => (Some(Kind::Punctuation), first.len_utf8()),
    }
}

pub(crate) fn is_word_character(character: char) -> bool {
    match character {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => true,
        '\0'..='\x7f' => false,
        _ => regex_syntax::is_word_character(character),
    }
}

fn word_length(rest: &str) -> usize {
    rest.find(|character| !is_word_character(character)).unwrap_or(rest.len())
}

fn block_comment_length(rest: &[u8]) -> Option<usize> {
    let (mut depth, mut length) = (1, 2);
    while depth > 0 {
        match rest.get(length..length + 2)? {
            b"/*" => (depth, length) = (depth + 1, length + 2),
            b"*/" => (depth, length) = (depth - 1, length + 2),
            _ => length += 1,
        }
    }
    Some(length)
}

fn string_length(rest: &[u8]) -> Option<usize> {
    let mut length = 1;
    loop {
        match rest.get(length)? {
            b'"' => return Some(length + 1),
            b'\\' => length += 2,
            _ => length += 1,
        }
    }
}

fn character_length(rest: &str) -> Option<usize> {
    const LONGEST_ESCAPE: usize = r"\u{10_FF_FF}".len();
    let mut characters = rest.char_indices().skip(1);
    let closing = match characters.next()? {
        (_, '\\') => characters.skip(1).take(LONGEST_ESCAPE).find(|&(_, character)| character == '\''),
        _ => characters.next().filter(|&(_, character)| character == '\''),
    };
    closing.map(|(offset, _)| offset + 1)
}

/// What a string token spells, or else the span within it of an escape that means nothing.
pub(crate) fn unescape(quoted: &str) -> Result<String, Span> {
    let mut value = String::new();
    let mut rest = &quoted[1..quoted.len() - 1];
    while let Some((plain, escape)) = rest.split_once('\\') {
        value.push_str(plain);
        let letter = escape.chars().next().unwrap_or('\\');
        if letter == '\n' {
            rest = escape.trim_start_matches([' ', '\t', '\n', '\r']);
            continue;
        }
        let code = |digits: &str| {
            let is_hex = digits.bytes().all(|digit| digit.is_ascii_hexdigit());
            u32::from_str_radix(digits, 16).ok().filter(|_| is_hex).and_then(char::from_u32)
        };
        let meaning = match letter {
            'n' => Some(('\n', 1)),
            'r' => Some(('\r', 1)),
            't' => Some(('\t', 1)),
            '0' => Some(('\0', 1)),
            '\\' | '"' | '\'' => Some((letter, 1)),
            'x' => escape.get(1..3).and_then(code).filter(char::is_ascii).map(|character| (character, 3)),
            'u' => (escape.strip_prefix("u{").and_then(|braced| braced.split_once('}')))
                .filter(|(digits, _)| !digits.starts_with('_'))
                .and_then(|(digits, _)| Some((code(&digits.replace('_', ""))?, digits.len() + 3))),
            _ => None,
        };
        let after_backslash = quoted.len() - 1 - escape.len();
        let (character, length) =
            meaning.ok_or(Span::new(after_backslash - 1, after_backslash + letter.len_utf8()))?;
        value.push(character);
        rest = &escape[length..];
    }
    Ok(value + rest)
}
