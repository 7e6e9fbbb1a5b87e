//! Precedence climbing straight over the bytes. Each operator is read once.

use super::{leaf, node};
use crate::languages::cursor::{Cursor, Parsed};

pub fn parse(input: &str) -> Parsed<u64> {
    let mut parser = Parser { cursor: Cursor { input, at: 0 }, next: NONE };
    let value = parser.expression(1)?;
    parser.cursor.finish(value)
}

#[derive(Clone, Copy)]
struct Operator {
    level: u8,
    number: u8,
}

const NONE: Operator = Operator { level: 0, number: 0 };

struct Parser<'input> {
    cursor: Cursor<'input>,
    /// The operator after the last operand.
    next: Operator,
}

impl Parser<'_> {
    fn expression(&mut self, least_level: u8) -> Parsed<u64> {
        let mut left = self.operand()?;
        self.next = self.operator();
        while self.next.level >= least_level {
            let Operator { level, number } = self.next;
            left = node(number.into(), left, self.expression(level + 1)?);
        }
        Ok(left)
    }

    #[inline(always)]
    fn operator(&mut self) -> Operator {
        let byte = self.cursor.peek();
        let doubled = self.cursor.input.as_bytes().get(self.cursor.at + 1).copied();
        let (length, level, number) = match byte {
            b'|' if doubled == Some(b'|') => (2, 1, 1),
            b'&' if doubled == Some(b'&') => (2, 2, 2),
            b'|' => (1, 3, 3),
            b'^' => (1, 4, 4),
            b'&' => (1, 5, 5),
            b'=' if doubled == Some(b'=') => (2, 6, 6),
            b'!' if doubled == Some(b'=') => (2, 6, 7),
            b'<' if doubled == Some(b'<') => (2, 8, 10),
            b'>' if doubled == Some(b'>') => (2, 8, 11),
            b'<' => (1, 7, 8),
            b'>' => (1, 7, 9),
            b'+' => (1, 9, 12),
            b'-' => (1, 9, 13),
            b'*' => (1, 10, 14),
            b'/' => (1, 10, 15),
            _ => return NONE,
        };
        self.cursor.at += length;
        Operator { level, number }
    }

    #[inline(always)]
    fn operand(&mut self) -> Parsed<u64> {
        let mut value = match self.cursor.peek_past_blanks() {
            b'0'..=b'9' => leaf(self.cursor.digits()),
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => leaf(self.cursor.name()),
            b'-' => return self.prefixed(16),
            b'!' => return self.prefixed(17),
            b'(' => self.enclosed(b')')?,
            _ => return Err(self.cursor.at),
        };
        loop {
            value = match self.cursor.peek_past_blanks() {
                b'(' => node(18, value, self.arguments()?),
                b'[' => node(19, value, self.enclosed(b']')?),
                _ => return Ok(value),
            };
        }
    }

    fn prefixed(&mut self, number: u64) -> Parsed<u64> {
        self.cursor.at += 1;
        Ok(node(number, self.operand()?, 0))
    }

    fn enclosed(&mut self, close: u8) -> Parsed<u64> {
        self.cursor.at += 1;
        let value = self.expression(1)?;
        self.cursor.expect(close).map(|()| value)
    }

    fn arguments(&mut self) -> Parsed<u64> {
        self.cursor.at += 1;
        let mut value = self.expression(1)?;
        while self.cursor.eat(b',') {
            value = node(20, value, self.expression(1)?);
        }
        self.cursor.expect(b')').map(|()| value)
    }
}
