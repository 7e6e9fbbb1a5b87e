//! A scripting language with keywords, names, strings and comments, to a boxed tree.

use super::{Language, Recovering};
use crate::text::Text;

contenders!("statements", Block<'_>);

pub type Block<'input> = Vec<Statement<'input>>;

#[derive(Debug, PartialEq)]
pub enum Statement<'input> {
    Let(&'input str, Expression<'input>),
    Function(&'input str, Vec<&'input str>, Block<'input>),
    While(Expression<'input>, Block<'input>),
    If(Expression<'input>, Block<'input>, Block<'input>),
    Return(Option<Expression<'input>>),
    Break,
    Assign(Expression<'input>, Expression<'input>),
    Run(Expression<'input>),
}

#[derive(Debug, PartialEq)]
pub enum Expression<'input> {
    Binary(Operator, Box<[Expression<'input>; 2]>),
    Call(Box<Expression<'input>>, Vec<Expression<'input>>),
    Field(Box<Expression<'input>>, &'input str),
    Name(&'input str),
    Number(&'input str),
    String(&'input str),
    Bool(bool),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Equal,
    Less,
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[inline]
pub fn binary<'input>(
    operator: Operator,
    left: Expression<'input>,
    right: Expression<'input>,
) -> Expression<'input> {
    Expression::Binary(operator, Box::new([left, right]))
}

pub struct Statements;

impl Language for Statements {
    const NAME: &str = "statements";
    type Value<'input> = Block<'input>;

    fn input(bytes: usize) -> String {
        Text::list(bytes, function, |text| text.push("\n\n"))
    }

    fn parse(contender: usize, input: &str) -> Option<Block<'_>> {
        parse(contender, input)
    }
}

impl Recovering for Statements {
    fn parse_recovering(with_logos: bool, input: &str) -> Option<Block<'_>> {
        parse_recovering(with_logos, input)
    }
}

fn function(text: &mut Text) {
    if text.percent(40) {
        text.enclosed("/* ", " */\n", |text| text.prose(25));
    }
    text.enclosed("fn ", "(", Text::name);
    let count = text.random.usize(..4);
    text.separated(count, ", ", Text::name);
    text.push(")");
    block(text, 0);
}

fn block(text: &mut Text, depth: usize) {
    text.push(" {");
    for _ in 0..text.random.usize(1..7) {
        text.new_line(4 * depth + 4);
        statement(text, depth + 1);
    }
    text.new_line(4 * depth);
    text.push("}");
}

fn statement(text: &mut Text, depth: usize) {
    let value = |text: &mut Text| expression(text, 3);
    match text.random.u32(..if depth > 3 { 80 } else { 100 }) {
        ..12 => text.enclosed("// ", "", |text| text.prose(10)),
        12..55 => {
            text.one_of(&["let ", "let ", ""]);
            text.name();
            text.enclosed(" = ", ";", value);
        }
        55..70 => text.enclosed("", ";", |text| call(text, 3)),
        70..77 => text.enclosed("return ", ";", value),
        77..80 => text.one_of(&["break;", "return;"]),
        choice => {
            text.enclosed(if choice < 86 { "while " } else { "if " }, "", value);
            block(text, depth);
            if choice >= 94 {
                text.push(" else");
                block(text, depth);
            }
        }
    }
}

fn expression(text: &mut Text, depth: usize) {
    loop {
        match text.random.u32(..if depth == 0 { 80 } else { 100 }) {
            ..35 => text.name(),
            35..45 => text.separated(2, ".", Text::name),
            45..62 => text.number(),
            62..76 => text.string(),
            76..80 => text.one_of(&["true", "false"]),
            80..94 => call(text, depth),
            _ => text.enclosed("(", ")", |text| expression(text, depth - 1)),
        }
        if text.percent(65) {
            return;
        }
        text.operator(&["==", "<", "+", "+", "-", "*", "/"]);
    }
}

fn call(text: &mut Text, depth: usize) {
    let (names, arguments) = (text.random.usize(1..3), text.random.usize(..4));
    text.separated(names, ".", Text::name);
    text.enclosed("(", ")", |text| text.separated(arguments, ", ", |text| expression(text, depth - 1)));
}
