//! How well errors are repaired, and what `parse_recovering` costs.
//!
//! Arguments choose parts: `slips`, `correct`, `noise`. `messages` prints some of what unleft says.

mod grmtools;
mod slips;

use std::hint::black_box;

use fastrand::Rng;
use unleft_bench::languages::calculator::Calculator;
use unleft_bench::languages::json::Json;
use unleft_bench::languages::levels::Levels;
use unleft_bench::languages::statements::Statements;
use unleft_bench::languages::{Language, Recovering};
use unleft_bench::measure::{best_of, is_chosen, print_header, print_row, seconds};
use unleft_bench::trees::{TreeParser, json, statements};

use self::grmtools::Grmtools;
use self::slips::{Case, Frame, Slips};

const PROGRAMS: usize = 600;
const OBJECTS: Frame = Frame { before: "[", between: ",\n", after: "]", lead: "{" };
const FUNCTIONS: Frame = Frame { before: "", between: "\n\n", after: "", lead: "fn " };

type Repairer = fn(&str) -> (String, Vec<String>);

fn main() {
    if is_chosen("slips") {
        print_header(&[
            "Slips",
            "Exact count, unleft",
            "grmtools",
            "lelwel",
            "Restored, unleft",
            "grmtools",
            "µs for a slip, unleft",
            "grmtools",
            "lelwel",
        ]);
        slips::<Statements, statements::Unleft, statements::Lelwel>(FUNCTIONS, statements::repaired);
        slips::<Json, json::Unleft, json::Lelwel>(OBJECTS, json::repaired);
    }
    if is_chosen("correct") {
        print_header(&["Time against `parse`", "Built-in lexer", "logos"]);
        correct::<Calculator>();
        correct::<Levels>();
        correct::<Json>();
        correct::<Statements>();
    }
    if is_chosen("noise") {
        print_header(&["Random tokens", "ms for 1 MB", "ms for 10 MB", "Ratio"]);
        noise::<Statements, statements::Unleft>();
        noise::<Json, json::Unleft>();
    }
    if std::env::args().any(|argument| argument == "messages") {
        let mut slips = Slips::<statements::Unleft>::new(&Statements::input(300_000), FUNCTIONS);
        (0..30).for_each(|_| println!("\n{}", statements::repaired(&slips.case(1).spoilt).1.join("\n")));
    }
}

fn slips<L: Language, Ours: TreeParser, Lelwel: TreeParser>(frame: Frame, repaired: Repairer) {
    let (mut slips, grmtools) = (Slips::<Ours>::new(&L::input(1_000_000), frame), Grmtools::new(L::NAME));
    for count in [1, 3] {
        let cases = Vec::from_iter((0..PROGRAMS).map(|_| slips.case(count)));
        let (mut theirs, mut ours, mut lelwels) = (Vec::new(), Vec::new(), Vec::new());
        let times = [
            seconds(|| ours.extend(cases.iter().map(|case| Ours::count_errors(&case.spoilt)))),
            seconds(|| theirs.extend(cases.iter().map(|case| grmtools.repair(&case.spoilt)))),
            seconds(|| lelwels.extend(cases.iter().map(|case| Lelwel::count_errors(&case.spoilt)))),
        ];
        let share = |holds: &dyn Fn(usize, &Case) -> bool| {
            let hits = cases.iter().enumerate().filter(|&(at, case)| holds(at, case)).count();
            format!("{:.1}%", 100.0 * hits as f64 / PROGRAMS as f64)
        };
        let shares = [
            share(&|at, _| ours[at] == count),
            share(&|at, _| theirs[at].0 == count),
            share(&|at, _| lelwels[at] == count),
            share(&|_, case| grmtools.kinds(&repaired(&case.spoilt).0) == grmtools.kinds(&case.original)),
            share(&|at, case| Some(&theirs[at].1) == grmtools.kinds(&case.original).as_ref()),
        ];
        let times = times.map(|time| format!("{:.0}", 1e6 * time / (PROGRAMS * count) as f64));
        print_row(&format!("{}, {count}", L::NAME), shares.into_iter().chain(times));
    }
}

fn correct<L: Recovering>() {
    let input = L::input(4_000_000);
    assert!(
        L::parse_recovering(false, &input) == L::parse(0, &input)
            && L::parse_recovering(true, &input).is_some()
    );
    let [plain, recovering, plain_logos, recovering_logos] = best_of(15, |contender| match contender {
        0 => seconds(|| L::parse(0, black_box(&input))),
        2 => seconds(|| L::parse(3, black_box(&input))),
        _ => seconds(|| L::parse_recovering(contender == 3, black_box(&input))),
    });
    print_row(
        L::NAME,
        [recovering / plain, recovering_logos / plain_logos].map(|ratio| format!("{ratio:.2}×")),
    );
}

fn noise<L: Language, Ours: TreeParser>() {
    let (program, mut random) = (L::input(100_000), Rng::with_seed(1));
    let tokens = Ours::census(&Ours::parse(&program).expect("the input is a sentence")).tokens;
    let inputs = [1_000_000, 10_000_000].map(|bytes| {
        let mut input = String::new();
        while input.len() < bytes {
            input.extend([&program[tokens[random.usize(..tokens.len())].clone()], " "]);
        }
        input
    });
    let [small, large] = best_of(2, |size| seconds(|| Ours::count_errors(&inputs[size])));
    print_row(
        L::NAME,
        [format!("{:.0}", 1e3 * small), format!("{:.0}", 1e3 * large), format!("{:.1}", large / small)],
    );
}
