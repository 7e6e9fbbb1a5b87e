//! The calculator and JSON beside pest, winnow and chumsky, with serde_json as a mark.

mod with_chumsky;
mod with_pest;
mod with_winnow;

use std::hint::black_box;

use unleft_bench::languages::Language;
use unleft_bench::languages::calculator::Calculator;
use unleft_bench::languages::json::Json;
use unleft_bench::measure::{best_of, print_header, print_row, seconds};

const PEERS: [&str; 3] = ["pest", "winnow", "chumsky"];
const ROUNDS: usize = 15;

type Peer<L> = for<'input> fn(&'input str) -> Option<<L as Language>::Value<'input>>;

fn main() {
    print_header(&[&["MB/s", "unleft"], &PEERS[..], &["serde_json"]].concat());
    row::<Calculator>([with_pest::calculator, with_winnow::calculator, with_chumsky::calculator], None);
    let mark = |input: &str| {
        seconds(|| serde_json::from_str::<serde_json::Value>(input).expect("the input is JSON"))
    };
    row::<Json>([with_pest::json, with_winnow::json, with_chumsky::json], Some(mark));
}

fn row<L: Language>(peers: [Peer<L>; 3], mark: Option<fn(&str) -> f64>) {
    let input = L::input(4_000_000);
    let (expected, spoilt) = (L::parse(0, &input), format!("{input})"));
    for (peer, name) in peers.iter().zip(PEERS) {
        assert!(expected.is_some() && peer(&input) == expected, "{name} differs on {}", L::NAME);
        assert!(peer(&spoilt).is_none(), "{name} accepts bad {}", L::NAME);
    }
    let times: [f64; 5] = best_of(ROUNDS, |contender| match contender {
        0 => seconds(|| L::parse(0, black_box(&input))),
        4 => mark.map_or(f64::INFINITY, |time| time(black_box(&input))),
        peer => seconds(|| peers[peer - 1](black_box(&input))),
    });
    let speed = |time: f64| {
        if time.is_finite() { format!("{:.0}", input.len() as f64 / 1e6 / time) } else { String::new() }
    };
    print_row(L::NAME, times.map(speed));
}

/// As the actions of the calculator's grammar.
fn apply(left: i64, operator: char, right: i64) -> i64 {
    match operator {
        '+' => left.wrapping_add(right),
        '-' => left.wrapping_sub(right),
        '*' => left.wrapping_mul(right),
        _ => left.checked_div(right).unwrap_or(left),
    }
}
