//! Throughput on 4 MB of each language, and the time for a short input.
//!
//! Arguments choose parts: `calculator`, `levels`, `json`, `statements`, `locations`, `recovery`,
//! `joint`, `unused`, `short`.

use std::hint::black_box;

use unleft_bench::languages::calculator::Calculator;
use unleft_bench::languages::features::{Joint, Locations, Recovery};
use unleft_bench::languages::json::Json;
use unleft_bench::languages::levels::Levels;
use unleft_bench::languages::statements::Statements;
use unleft_bench::languages::unused::Unused;
use unleft_bench::languages::{CONTENDERS, Language};
use unleft_bench::measure::{best_of, is_chosen, print_header, print_row, seconds};

const INPUT_BYTES: usize = 4_000_000;
const ROUNDS: usize = 25;

fn main() {
    let rows = [
        throughput::<Calculator, 5>(),
        throughput::<Levels, 5>(),
        throughput::<Json, 5>(),
        throughput::<Statements, 5>(),
    ];
    print_header(&[&["MB/s"], &CONTENDERS[..]].concat());
    for (name, speeds) in rows.iter().flatten() {
        print_row(name, speeds.map(|speed| format!("{speed:.0}")));
    }
    print_header(&[
        "unleft against",
        "LALRPOP",
        "LALRPOP + logos",
        "Hand-written",
        "LALRPOP, both with logos",
    ]);
    for (name, [unleft, lalrpop, lalrpop_logos, unleft_logos, by_hand]) in rows.iter().flatten() {
        let ratios =
            [unleft / lalrpop, unleft / lalrpop_logos, unleft / by_hand, unleft_logos / lalrpop_logos];
        print_row(name, ratios.map(|ratio| format!("{ratio:.2}×")));
    }
    let rows = [throughput::<Locations, 2>(), throughput::<Recovery, 2>(), throughput::<Joint, 2>()];
    print_header(&["MB/s", "unleft", "LALRPOP", "Ratio"]);
    for (name, [unleft, lalrpop]) in rows.iter().flatten() {
        print_row(
            name,
            [format!("{unleft:.0}"), format!("{lalrpop:.0}"), format!("{:.2}×", unleft / lalrpop)],
        );
    }
    if let Some((_, speeds)) = throughput::<Unused, 3>() {
        print_header(&["Unused productions", "MB/s", "Against none"]);
        for (count, speed) in Unused::COUNTS.into_iter().zip(speeds) {
            print_row(count, [format!("{speed:.0}"), format!("{:.2}×", speed / speeds[0])]);
        }
    }
    if is_chosen("short") {
        short_input();
    }
}

/// The megabytes a second of each of the first `COUNT` contenders.
fn throughput<L: Language, const COUNT: usize>() -> Option<(&'static str, [f64; COUNT])> {
    if !is_chosen(L::NAME) {
        return None;
    }
    let input = L::input(INPUT_BYTES);
    check::<L>(&input, &CONTENDERS[..COUNT]);
    let times = best_of(ROUNDS, |contender| seconds(|| L::parse(contender, black_box(&input))));
    Some((L::NAME, times.map(|time| input.len() as f64 / 1e6 / time)))
}

/// All contenders give one value, and all refuse the input once it is spoilt.
fn check<L: Language>(input: &str, contenders: &[&str]) {
    let (expected, spoilt) = (L::parse(0, input), format!("{input})"));
    for (contender, name) in contenders.iter().enumerate() {
        assert!(
            expected.is_some() && L::parse(contender, input) == expected,
            "{name} differs on {}",
            L::NAME
        );
        assert!(L::parse(contender, &spoilt).is_none(), "{name} accepts bad {}", L::NAME);
    }
}

fn short_input() {
    const INPUT: &str = "1 + 2 * 3";
    check::<Calculator>(INPUT, &CONTENDERS);
    let times: [f64; 5] = best_of(ROUNDS, |contender| {
        let repeats = if CONTENDERS[contender] == "LALRPOP" { 200 } else { 20_000 };
        let parse = |_| _ = black_box(Calculator::parse(contender, black_box(INPUT)));
        seconds(|| (0..repeats).for_each(parse)) / f64::from(repeats)
    });
    print_header(&[&["ns"], &CONTENDERS[..], &["unleft against LALRPOP"]].concat());
    let cells = times.iter().map(|time| format!("{:.0}", time * 1e9));
    print_row(&format!("`new().parse({INPUT:?})`"), cells.chain([format!("{:.0}×", times[1] / times[0])]));
}
