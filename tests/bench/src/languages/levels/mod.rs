//! Ten levels of binary operators, one of prefixes, and one of calls and indexing.

use super::{Language, Recovering};
use crate::text::Text;

contenders!("levels", u64);

#[inline]
pub fn leaf(text: &str) -> u64 {
    (text.len() as u64) << 8 | u64::from(text.as_bytes()[0])
}

#[inline]
pub fn node(operator: u64, left: u64, right: u64) -> u64 {
    (left.rotate_left(5) ^ right).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(operator)
}

pub struct Levels;

impl Language for Levels {
    const NAME: &str = "levels";
    type Value<'input> = u64;

    fn input(bytes: usize) -> String {
        Text::list(bytes, |text| operand(text, 5), operator)
    }

    fn parse(contender: usize, input: &str) -> Option<u64> {
        parse(contender, input)
    }
}

impl Recovering for Levels {
    fn parse_recovering(with_logos: bool, input: &str) -> Option<u64> {
        parse_recovering(with_logos, input)
    }
}

fn operator(text: &mut Text) {
    text.operator(&[
        "||", "&&", "|", "^", "&", "==", "!=", "<", ">", "<<", ">>", "+", "+", "-", "*", "*", "/",
    ]);
}

fn expression(text: &mut Text, depth: usize) {
    operand(text, depth);
    while text.percent(50) {
        operator(text);
        operand(text, depth);
    }
}

fn operand(text: &mut Text, depth: usize) {
    if text.percent(10) {
        text.one_of(&["-", "!"]);
    }
    match text.random.u32(..if depth == 0 { 75 } else { 100 }) {
        ..30 => text.number(),
        30..75 => text.name(),
        75..87 => text.enclosed("(", ")", |text| expression(text, depth - 1)),
        87..95 => {
            text.name();
            let count = text.random.usize(1..4);
            text.enclosed("(", ")", |text| text.separated(count, ", ", |text| expression(text, depth - 1)));
        }
        _ => {
            text.name();
            text.enclosed("[", "]", |text| expression(text, depth - 1));
        }
    }
}
