//! `dispatch!` in place of `alt`, and the empty error, as its notes on performance advise.

use unleft_bench::languages::json::Json;
use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{alt, delimited, dispatch, opt, peek, preceded, repeat, separated, separated_pair};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

type Parsed<T> = Result<T, EmptyError>;

pub fn calculator(input: &str) -> Option<i64> {
    sum.parse(input).ok()
}

fn chain(
    input: &mut &str,
    signs: [char; 2],
    mut operand: impl FnMut(&mut &str) -> Parsed<i64>,
) -> Parsed<i64> {
    let first = operand(input)?;
    repeat(0.., (one_of(signs), operand))
        .fold(move || first, |left, (sign, right)| crate::apply(left, sign, right))
        .parse_next(input)
}

fn sum(input: &mut &str) -> Parsed<i64> {
    chain(input, ['+', '-'], |input| chain(input, ['*', '/'], factor))
}

fn factor(input: &mut &str) -> Parsed<i64> {
    let bare = dispatch! { peek(any);
        '-' => preceded('-', factor).map(i64::wrapping_neg),
        '(' => delimited('(', sum, ')'),
        _ => digit1.map(|digits: &str| digits.parse().unwrap_or(0)),
    };
    delimited(multispace0, bare, multispace0).parse_next(input)
}

pub fn json(input: &str) -> Option<Json<'_>> {
    value.parse(input).ok()
}

fn value<'input>(input: &mut &'input str) -> Parsed<Json<'input>> {
    let member = |input: &mut &'input str| {
        separated_pair(delimited(multispace0, string, multispace0), ':', value).parse_next(input)
    };
    let bare = dispatch! { peek(any);
        '"' => string.map(Json::String),
        '[' => delimited('[', separated(0.., value, ','), (multispace0, ']')).map(Json::Array),
        '{' => delimited('{', separated(0.., member, ','), (multispace0, '}')).map(Json::Object),
        'n' => "null".map(|_| Json::Null),
        't' => "true".map(|_| Json::Bool(true)),
        'f' => "false".map(|_| Json::Bool(false)),
        _ => number.map(Json::Number),
    };
    delimited(multispace0, bare, multispace0).parse_next(input)
}

fn string<'input>(input: &mut &'input str) -> Parsed<&'input str> {
    let plain = || take_while(0.., |next: char| next >= ' ' && next != '"' && next != '\\');
    let code = ('u', take_while(4, |digit: char| digit.is_ascii_hexdigit())).void();
    let escape = ('\\', alt((one_of(['"', '\\', '/', 'b', 'f', 'n', 'r', 't']).void(), code)));
    ('"', plain(), repeat::<_, _, (), _, _>(0.., (escape, plain())), '"').take().parse_next(input)
}

fn number<'input>(input: &mut &'input str) -> Parsed<&'input str> {
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (opt('-'), alt(("0", digit1)), opt(('.', digit1)), opt(exponent)).take().parse_next(input)
}
