//! Slices of the input, `choice`, and the empty error, which is its fastest.

use chumsky::prelude::*;
use unleft_bench::languages::json::Json;

pub fn calculator(input: &str) -> Option<i64> {
    sum().parse(input).into_output()
}

fn sum<'input>() -> impl Parser<'input, &'input str, i64> {
    recursive(|sum| {
        let number = text::digits(10).to_slice().map(|digits: &str| digits.parse().unwrap_or(0));
        let atom = number.or(sum.delimited_by(just('('), just(')'))).padded();
        let factor = just('-').padded().repeated().foldr(atom, |_, value: i64| value.wrapping_neg());
        let apply = |left, (sign, right)| crate::apply(left, sign, right);
        let product = factor.clone().foldl(just('*').or(just('/')).then(factor).repeated(), apply);
        product.clone().foldl(just('+').or(just('-')).then(product).repeated(), apply)
    })
}

pub fn json(input: &str) -> Option<Json<'_>> {
    value().parse(input).into_output()
}

fn value<'input>() -> impl Parser<'input, &'input str, Json<'input>> {
    recursive(|value| {
        let exponent = one_of("eE").then(one_of("+-").or_not()).then(text::digits(10));
        let fraction = just('.').then(text::digits(10));
        let number =
            just('-').or_not().then(text::int(10)).then(fraction.or_not()).then(exponent.or_not()).to_slice();
        let code = just('u').then(text::digits(16).exactly(4)).ignored();
        let escape = just('\\').ignore_then(one_of("\"\\/bfnrt").ignored().or(code));
        let plain = any().filter(|&next: &char| next >= ' ' && next != '"' && next != '\\').ignored();
        let string = plain.or(escape).repeated().delimited_by(just('"'), just('"')).to_slice();
        let member = string.padded().then_ignore(just(':')).then(value.clone());
        choice((
            string.map(Json::String),
            number.map(Json::Number),
            member
                .separated_by(just(','))
                .collect()
                .padded()
                .delimited_by(just('{'), just('}'))
                .map(Json::Object),
            value
                .separated_by(just(','))
                .collect()
                .padded()
                .delimited_by(just('['), just(']'))
                .map(Json::Array),
            just("null").map(|_| Json::Null),
            just("true").map(|_| Json::Bool(true)),
            just("false").map(|_| Json::Bool(false)),
        ))
        .padded()
    })
}
