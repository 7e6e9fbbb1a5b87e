//! Recursive descent straight over the bytes.

use crate::languages::cursor::{Cursor, Parsed};

pub fn parse(input: &str) -> Parsed<i64> {
    let mut cursor = Cursor { input, at: 0 };
    let value = sum(&mut cursor)?;
    cursor.finish(value)
}

fn sum(cursor: &mut Cursor) -> Parsed<i64> {
    let mut left = product(cursor)?;
    while let operator @ (b'+' | b'-') = cursor.peek() {
        cursor.at += 1;
        let right = product(cursor)?;
        left = if operator == b'+' { left.wrapping_add(right) } else { left.wrapping_sub(right) };
    }
    Ok(left)
}

#[inline(always)]
fn product(cursor: &mut Cursor) -> Parsed<i64> {
    let mut left = factor(cursor)?;
    while let operator @ (b'*' | b'/') = cursor.peek_past_blanks() {
        cursor.at += 1;
        let right = factor(cursor)?;
        left = if operator == b'*' { left.wrapping_mul(right) } else { left.checked_div(right).unwrap_or(left) };
    }
    Ok(left)
}

#[inline(always)]
fn factor(cursor: &mut Cursor) -> Parsed<i64> {
    match cursor.peek_past_blanks() {
        b'0'..=b'9' => Ok(cursor.digits().parse().unwrap_or(0)),
        b'-' => negation(cursor),
        b'(' => {
            cursor.at += 1;
            let value = sum(cursor)?;
            cursor.expect(b')').map(|()| value)
        }
        _ => Err(cursor.at),
    }
}

fn negation(cursor: &mut Cursor) -> Parsed<i64> {
    cursor.at += 1;
    factor(cursor).map(i64::wrapping_neg)
}
