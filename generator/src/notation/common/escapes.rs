//! The backslash escapes of C and of regexes. Each function takes the text after the backslash, and
//! gives the code that it begins with and the text after that.

/// A code point, or a number that was meant as one.
pub(crate) type Code = u32;

/// `\x41`, `\u0041`, `\U00000041`, `\x{41}` and `\u{41}`.
pub(crate) fn numeric(text: &str) -> Option<(Code, &str)> {
    let length = match text.as_bytes() {
        [b'x' | b'u' | b'U', b'{', ..] => {
            let after = text[2..].trim_start_matches(|digit: char| digit.is_ascii_hexdigit());
            return Some((number(&text[2..text.len() - after.len()], 16)?, after.strip_prefix('}')?));
        }
        [b'x', ..] => 2,
        [b'u', ..] => 4,
        [b'U', ..] => 8,
        _ => return None,
    };
    Some((number(text.get(1..=length)?, 16)?, &text[length + 1..]))
}

/// `\0`, `\012`, `\a`, `\b`, `\e`, `\f` and `\v`.
pub(crate) fn control(text: &str) -> Option<(Code, &str)> {
    if let Some(code) = text.get(..3).and_then(|digits| number(digits, 8)) {
        return Some((code, &text[3..]));
    }
    let code = match text.as_bytes().first()? {
        b'0' => 0,
        b'a' => 7,
        b'b' => 8,
        b'v' => 11,
        b'f' => 12,
        b'e' => 27,
        _ => return None,
    };
    Some((code, &text[1..]))
}

fn number(digits: &str, radix: u32) -> Option<Code> {
    Code::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))
}
