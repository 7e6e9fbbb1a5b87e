//! Atomic rules for tokens, silent ones for choices, and its Pratt parser for operators.

use pest::Parser;
use pest::iterators::{Pair, Pairs};
use pest::pratt_parser::{Assoc, Op, PrattParser};
use unleft_bench::languages::json::Json;

#[derive(pest_derive::Parser)]
#[grammar_inline = r#"
WHITESPACE = _{ " " | "\t" | "\r" | "\n" }

calculation = _{ SOI ~ expression ~ EOI }
expression  =  { operand ~ ((plus | minus | times | divide) ~ operand)* }
operand     = _{ negate* ~ (integer | "(" ~ expression ~ ")") }
integer     = @{ ASCII_DIGIT+ }
plus        =  { "+" }
minus       =  { "-" }
times       =  { "*" }
divide      =  { "/" }
negate      =  { "-" }

document = _{ SOI ~ value ~ EOI }
value    = _{ string | number | object | array | yes | no | null }
object   =  { "{" ~ (member ~ ("," ~ member)*)? ~ "}" }
member   =  { string ~ ":" ~ value }
array    =  { "[" ~ (value ~ ("," ~ value)*)? ~ "]" }
string   = @{ "\"" ~ (!("\"" | "\\" | '\x00'..'\x1F') ~ ANY | "\\" ~ escape)* ~ "\"" }
escape   = _{ "\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4} }
number   = @{ "-"? ~ ("0" | ASCII_DIGIT+) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
yes      =  { "true" }
no       =  { "false" }
null     =  { "null" }
"#]
struct Grammar;

pub fn calculator(input: &str) -> Option<i64> {
    let left = |rule| Op::infix(rule, Assoc::Left);
    let operators = PrattParser::new()
        .op(left(Rule::plus) | left(Rule::minus))
        .op(left(Rule::times) | left(Rule::divide))
        .op(Op::prefix(Rule::negate));
    Some(evaluate(Grammar::parse(Rule::calculation, input).ok()?.next()?.into_inner(), &operators))
}

fn evaluate(pairs: Pairs<Rule>, operators: &PrattParser<Rule>) -> i64 {
    operators
        .map_primary(|primary| match primary.as_rule() {
            Rule::integer => primary.as_str().parse().unwrap_or(0),
            _ => evaluate(primary.into_inner(), operators),
        })
        .map_prefix(|_, operand| operand.wrapping_neg())
        .map_infix(|left, operator, right| crate::apply(left, operator.as_str().as_bytes()[0].into(), right))
        .parse(pairs)
}

pub fn json(input: &str) -> Option<Json<'_>> {
    value(Grammar::parse(Rule::document, input).ok()?.next()?)
}

fn value(pair: Pair<'_, Rule>) -> Option<Json<'_>> {
    Some(match pair.as_rule() {
        Rule::string => Json::String(pair.as_str()),
        Rule::number => Json::Number(pair.as_str()),
        Rule::array => Json::Array(pair.into_inner().map(value).collect::<Option<_>>()?),
        Rule::object => {
            let members = pair.into_inner().map(Pair::into_inner);
            Json::Object(
                members
                    .map(|mut parts| Some((parts.next()?.as_str(), value(parts.next()?)?)))
                    .collect::<Option<_>>()?,
            )
        }
        Rule::null => Json::Null,
        rule => Json::Bool(rule == Rule::yes),
    })
}
