//! Recursive descent straight over the bytes. It checks all that the grammar's patterns check.

use super::Json;
use crate::languages::cursor::{Cursor, Parsed};

pub fn parse(input: &str) -> Parsed<Json<'_>> {
    let mut cursor = Cursor { input, at: 0 };
    let value = value(&mut cursor)?;
    cursor.finish(value)
}

#[inline(always)]
fn value<'input>(cursor: &mut Cursor<'input>) -> Parsed<Json<'input>> {
    match cursor.peek_past_blanks() {
        b'"' => string(cursor).map(Json::String),
        b'-' | b'0'..=b'9' => number(cursor).map(Json::Number),
        b'[' => array(cursor).map(Json::Array),
        b'{' => object(cursor).map(Json::Object),
        b'n' => word(cursor, "null").map(|()| Json::Null),
        b't' => word(cursor, "true").map(|()| Json::Bool(true)),
        _ => word(cursor, "false").map(|()| Json::Bool(false)),
    }
}

fn array<'input>(cursor: &mut Cursor<'input>) -> Parsed<Vec<Json<'input>>> {
    list(cursor, b']', value)
}

fn object<'input>(cursor: &mut Cursor<'input>) -> Parsed<Vec<(&'input str, Json<'input>)>> {
    list(cursor, b'}', |cursor| {
        if cursor.peek_past_blanks() != b'"' {
            return Err(cursor.at);
        }
        let key = string(cursor)?;
        cursor.expect(b':')?;
        Ok((key, value(cursor)?))
    })
}

#[inline(always)]
fn list<'input, T>(
    cursor: &mut Cursor<'input>,
    close: u8,
    item: impl Fn(&mut Cursor<'input>) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    cursor.at += 1;
    if cursor.peek_past_blanks() == close {
        cursor.at += 1;
        return Ok(Vec::new());
    }
    let mut items = Vec::with_capacity(4);
    loop {
        items.push(item(cursor)?);
        if cursor.peek_past_blanks() != b',' {
            return cursor.expect(close).map(|()| items);
        }
        cursor.at += 1;
    }
}

#[inline(always)]
fn word(cursor: &mut Cursor, word: &str) -> Parsed<()> {
    if !cursor.input.as_bytes()[cursor.at..].starts_with(word.as_bytes()) {
        return Err(cursor.at);
    }
    cursor.at += word.len();
    Ok(())
}

#[inline(always)]
fn string<'input>(cursor: &mut Cursor<'input>) -> Parsed<&'input str> {
    let start = cursor.at;
    cursor.at += 1;
    loop {
        cursor.skip_to([b'"', b'\\'], b' ');
        cursor.at += match &cursor.input.as_bytes()[cursor.at..] {
            [b'"', ..] => break,
            [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => 2,
            [b'\\', b'u', rest @ ..] if rest.get(..4).is_some_and(|code| code.iter().all(u8::is_ascii_hexdigit)) => 6,
            _ => return Err(cursor.at),
        };
    }
    cursor.at += 1;
    Ok(cursor.since(start))
}

#[inline(always)]
fn number<'input>(cursor: &mut Cursor<'input>) -> Parsed<&'input str> {
    let digits = |cursor: &mut Cursor| {
        let first = cursor.at;
        cursor.skip_while(|byte| byte.is_ascii_digit());
        if cursor.at == first { Err(first) } else { Ok(()) }
    };
    let start = cursor.at;
    cursor.eat(b'-');
    if !cursor.eat(b'0') {
        digits(cursor)?;
    }
    if cursor.eat(b'.') {
        digits(cursor)?;
    }
    if let b'e' | b'E' = cursor.peek() {
        cursor.at += 1;
        cursor.at += usize::from(matches!(cursor.peek(), b'+' | b'-'));
        digits(cursor)?;
    }
    Ok(cursor.since(start))
}
