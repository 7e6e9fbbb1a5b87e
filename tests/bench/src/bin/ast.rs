//! The speed of `parse_ast`, against hand-written actions that build the same types.

use std::hint::black_box;

use unleft_bench::languages::Language;
use unleft_bench::languages::json::Json;
use unleft_bench::languages::statements::Statements;
use unleft_bench::measure::{best_of, print_header, print_row, seconds};

const INPUT_BYTES: usize = 4_000_000;
const ROUNDS: usize = 25;

macro_rules! parsers {
    ($language:literal) => {
        lalrpop_util::lalrpop_mod!(pub generated, concat!("/ast/", $language, ".rs"));
        lalrpop_util::lalrpop_mod!(pub by_hand, concat!("/ast/", $language, "_by_hand.rs"));
    };
}

mod json {
    parsers!("json");
}

mod statements {
    use generated::TokenKind;
    use generated::ast::{Expression, Token};

    parsers!("statements");

    fn leaf(kind: TokenKind, start: usize, text: &str) -> Token<'_> {
        Token { kind, text: text.into(), span: start..start + text.len() }
    }

    fn binary<'input>(
        kind: TokenKind,
        start: usize,
        left: Expression<'input>,
        sign_start: usize,
        sign: &'input str,
        right: Expression<'input>,
        end: usize,
    ) -> Expression<'input> {
        Expression::Binary {
            left: left.into(),
            op: leaf(kind, sign_start, sign),
            right: right.into(),
            span: start..end,
        }
    }
}

fn row<'input, T: PartialEq>(name: &str, input: &'input str, parsers: [fn(&'input str) -> Option<T>; 2]) {
    let [generated, by_hand] = parsers.map(|parse| parse(input));
    assert!(generated.is_some() && generated == by_hand, "the syntax trees of {name} differ");
    drop((generated, by_hand));
    let times: [f64; 2] = best_of(ROUNDS, |contender| seconds(|| parsers[contender](black_box(input))));
    let speeds = times.map(|time| format!("{:.0}", input.len() as f64 / 1e6 / time));
    print_row(name, speeds.into_iter().chain([format!("{:.2}×", times[1] / times[0])]));
}

fn main() {
    print_header(&["MB/s", "`parse_ast`", "Hand-written actions", "Ratio"]);
    row(
        Json::NAME,
        &Json::input(INPUT_BYTES),
        [
            |input| json::generated::TopParser::new().parse_ast(input).ok(),
            |input| json::by_hand::TopParser::new().parse(input).ok(),
        ],
    );
    row(
        Statements::NAME,
        &Statements::input(INPUT_BYTES),
        [
            |input| statements::generated::TopParser::new().parse_ast(input).ok(),
            |input| statements::by_hand::TopParser::new().parse(input).ok(),
        ],
    );
}
