//! A lexer with one token of lookahead, recursive descent, and precedence climbing.

use super::{Block, Expression, Operator, Statement, binary};
use crate::languages::cursor::{Cursor, Parsed};

pub fn parse(input: &str) -> Parsed<Block<'_>> {
    let mut parser = Parser { cursor: Cursor { input, at: 0 }, kind: Kind::End, start: 0 };
    parser.advance();
    parser.statements(Kind::End)
}

#[derive(Clone, Copy, PartialEq)]
#[rustfmt::skip]
enum Kind {
    Let, Fn, While, If, Else, Return, Break, True, False, Name, Number, String,
    Equal, Less, Plus, Minus, Star, Slash, Assign, Semicolon, Comma, Dot, Open, Close, OpenBrace, CloseBrace,
    End, Invalid,
}

static PUNCTUATION: [Kind; 256] = {
    use Kind::*;
    let bytes = b"<+-*;,.(){}";
    let kinds = [Less, Plus, Minus, Star, Semicolon, Comma, Dot, Open, Close, OpenBrace, CloseBrace];
    let (mut table, mut index) = ([Invalid; 256], 0);
    while index < bytes.len() {
        table[bytes[index] as usize] = kinds[index];
        index += 1;
    }
    table
};

struct Parser<'input> {
    cursor: Cursor<'input>,
    kind: Kind,
    start: usize,
}

impl<'input> Parser<'input> {
    fn advance(&mut self) {
        let cursor = &mut self.cursor;
        self.kind = loop {
            let byte = cursor.peek_past_blanks();
            self.start = cursor.at;
            break match byte {
                b'a'..=b'z' | b'A'..=b'Z' | b'_' => keyword_or_name(cursor.name()),
                b'0'..=b'9' => {
                    cursor.skip_while(|byte| byte.is_ascii_digit());
                    Kind::Number
                }
                b'"' => string(cursor),
                b'=' => {
                    cursor.at += 1;
                    if cursor.eat(b'=') { Kind::Equal } else { Kind::Assign }
                }
                b'/' => match comment_or_slash(cursor) {
                    Some(kind) => kind,
                    None => continue,
                },
                0 if cursor.at == cursor.input.len() => Kind::End,
                _ => {
                    cursor.at += 1;
                    PUNCTUATION[usize::from(byte)]
                }
            };
        };
    }

    #[inline(always)]
    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    #[inline(always)]
    fn expect(&mut self, kind: Kind) -> Parsed<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.start) }
    }

    #[inline(always)]
    fn text(&mut self, kind: Kind) -> Parsed<&'input str> {
        if self.kind != kind {
            return Err(self.start);
        }
        let text = self.cursor.since(self.start);
        self.advance();
        Ok(text)
    }

    fn statements(&mut self, end: Kind) -> Parsed<Block<'input>> {
        let mut statements = Vec::new();
        while !self.eat(end) {
            statements.push(self.statement()?);
        }
        Ok(statements)
    }

    fn block(&mut self) -> Parsed<Block<'input>> {
        self.expect(Kind::OpenBrace)?;
        self.statements(Kind::CloseBrace)
    }

    #[inline(always)]
    fn statement(&mut self) -> Parsed<Statement<'input>> {
        let statement = if self.eat(Kind::Let) {
            let name = self.text(Kind::Name)?;
            self.expect(Kind::Assign)?;
            Statement::Let(name, self.expression(1)?)
        } else if self.eat(Kind::Fn) {
            let name = self.text(Kind::Name)?;
            self.expect(Kind::Open)?;
            return Ok(Statement::Function(name, self.list(|parser| parser.text(Kind::Name))?, self.block()?));
        } else if self.eat(Kind::While) {
            return Ok(Statement::While(self.expression(1)?, self.block()?));
        } else if self.eat(Kind::If) {
            let (test, then) = (self.expression(1)?, self.block()?);
            return Ok(Statement::If(test, then, if self.eat(Kind::Else) { self.block()? } else { Vec::new() }));
        } else if self.eat(Kind::Return) {
            Statement::Return(if self.kind == Kind::Semicolon { None } else { Some(self.expression(1)?) })
        } else if self.eat(Kind::Break) {
            Statement::Break
        } else {
            let left = self.postfix()?;
            if self.eat(Kind::Assign) { Statement::Assign(left, self.expression(1)?) } else { Statement::Run(left) }
        };
        self.expect(Kind::Semicolon)?;
        Ok(statement)
    }

    /// Items with commas, and the closing bracket.
    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while self.kind != Kind::Close {
            items.push(item(self)?);
            if !self.eat(Kind::Comma) {
                break;
            }
        }
        self.expect(Kind::Close)?;
        Ok(items)
    }

    fn expression(&mut self, least_level: u8) -> Parsed<Expression<'input>> {
        let mut left = self.postfix()?;
        loop {
            let (level, operator) = match self.kind {
                Kind::Equal => (1, Operator::Equal),
                Kind::Less => (1, Operator::Less),
                Kind::Plus => (2, Operator::Add),
                Kind::Minus => (2, Operator::Subtract),
                Kind::Star => (3, Operator::Multiply),
                Kind::Slash => (3, Operator::Divide),
                _ => return Ok(left),
            };
            if level < least_level {
                return Ok(left);
            }
            self.advance();
            left = binary(operator, left, self.expression(level + 1)?);
        }
    }

    #[inline(always)]
    fn postfix(&mut self) -> Parsed<Expression<'input>> {
        let mut value = match self.kind {
            Kind::Name => Expression::Name(self.text(Kind::Name)?),
            Kind::Number => Expression::Number(self.text(Kind::Number)?),
            Kind::String => Expression::String(self.text(Kind::String)?),
            kind @ (Kind::True | Kind::False) => {
                self.advance();
                Expression::Bool(kind == Kind::True)
            }
            _ => {
                self.expect(Kind::Open)?;
                let inner = self.expression(1)?;
                self.expect(Kind::Close)?;
                inner
            }
        };
        loop {
            value = if self.eat(Kind::Open) {
                Expression::Call(Box::new(value), self.list(|parser| parser.expression(1))?)
            } else if self.eat(Kind::Dot) {
                Expression::Field(Box::new(value), self.text(Kind::Name)?)
            } else {
                return Ok(value);
            };
        }
    }
}

#[inline(always)]
fn keyword_or_name(word: &str) -> Kind {
    match word {
        "let" => Kind::Let,
        "fn" => Kind::Fn,
        "while" => Kind::While,
        "if" => Kind::If,
        "else" => Kind::Else,
        "return" => Kind::Return,
        "break" => Kind::Break,
        "true" => Kind::True,
        "false" => Kind::False,
        _ => Kind::Name,
    }
}

fn string(cursor: &mut Cursor) -> Kind {
    cursor.at += 1;
    loop {
        cursor.skip_to([b'"', b'\\'], 0);
        match cursor.input.as_bytes()[cursor.at..] {
            [b'\\', escaped, ..] if escaped != b'\n' => cursor.at += 2,
            _ => return if cursor.eat(b'"') { Kind::String } else { Kind::Invalid },
        }
    }
}

/// `None` after a comment.
fn comment_or_slash(cursor: &mut Cursor) -> Option<Kind> {
    cursor.at += 1;
    if cursor.eat(b'/') {
        cursor.skip_to([b'\n'], 0);
        return None;
    }
    if !cursor.eat(b'*') {
        return Some(Kind::Slash);
    }
    loop {
        cursor.skip_to([b'*'], 0);
        if !cursor.eat(b'*') {
            return Some(Kind::Invalid);
        }
        if cursor.eat(b'/') {
            return None;
        }
    }
}
