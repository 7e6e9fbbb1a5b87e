//! Four operators, unary minus and brackets, evaluated on `i64`.

use super::{Language, Recovering};
use crate::text::Text;

contenders!("calculator", i64);

pub struct Calculator;

impl Language for Calculator {
    const NAME: &str = "calculator";
    type Value<'input> = i64;

    fn input(bytes: usize) -> String {
        Text::list(bytes, |text| factor(text, 6), operator)
    }

    fn parse(contender: usize, input: &str) -> Option<i64> {
        parse(contender, input)
    }
}

impl Recovering for Calculator {
    fn parse_recovering(with_logos: bool, input: &str) -> Option<i64> {
        parse_recovering(with_logos, input)
    }
}

fn operator(text: &mut Text) {
    text.operator(&["+", "+", "-", "-", "*", "*", "/"]);
}

fn factor(text: &mut Text, depth: usize) {
    if text.percent(8) {
        text.push("-");
    }
    if depth == 0 || text.percent(80) {
        return text.number();
    }
    text.enclosed("(", ")", |text| {
        for _ in 0..text.random.usize(1..4) {
            factor(text, depth - 1);
            operator(text);
        }
        factor(text, depth - 1);
    });
}
