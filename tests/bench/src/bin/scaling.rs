//! How the time and memory of unleft's parsers grow with ten times the input.

use peak_alloc::PeakAlloc;
use unleft_bench::languages::calculator::Calculator;
use unleft_bench::languages::json::Json;
use unleft_bench::languages::levels::Levels;
use unleft_bench::languages::statements::Statements;
use unleft_bench::languages::{Language, Recovering};
use unleft_bench::lua::{self, ChunkParser};
use unleft_bench::measure::{best_of, print_header, print_row, seconds};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const UNLEFT: usize = 0;
const HAND_WRITTEN: usize = 4;
const SIZES: [usize; 2] = [4_000_000, 40_000_000];

fn main() {
    print_header(&[
        "Input",
        "ms for 4 MB",
        "ms for 40 MB",
        "Ratio",
        "With ten results kept",
        "Heap bytes for 4 MB",
        "for 40 MB",
    ]);
    of_language::<Calculator>(Calculator::NAME, UNLEFT, Calculator::input);
    of_language::<Levels>(Levels::NAME, UNLEFT, Levels::input);
    of_language::<Json>(Json::NAME, UNLEFT, Json::input);
    of_language::<Statements>(Statements::NAME, UNLEFT, Statements::input);
    of_language::<Statements>("statements, hand-written", HAND_WRITTEN, Statements::input);
    of_language::<Calculator>("nested brackets", UNLEFT, |bytes| {
        format!("{}1{}", "(".repeat(bytes / 2), ")".repeat(bytes / 2))
    });
    of_language::<Json>("one string", UNLEFT, |bytes| format!("\"{}\"", "x".repeat(bytes)));
    let inputs = SIZES.map(|bytes| with_slips(&Statements::input(bytes), "fn "));
    row("statements, repaired", |size| Statements::parse_recovering(false, &inputs[size]));
    let inputs = SIZES.map(lua::input);
    row("Lua, to a tree", |size| ChunkParser::new().parse(&inputs[size]).ok());
    let inputs = inputs.map(|input| with_slips(&input, "function M"));
    row("Lua, to a repaired tree", |size| Some(ChunkParser::new().parse_recovering(&inputs[size])));
}

/// With a stray bracket after this `beginning` of a line, every tenth time.
fn with_slips(input: &str, beginning: &str) -> String {
    let parts = Vec::from_iter(input.split_inclusive(&format!("\n{beginning}")).map(String::from));
    Vec::from_iter(parts.chunks(10).map(<[String]>::concat)).join(") ")
}

fn of_language<L: Language>(name: &str, contender: usize, input: impl Fn(usize) -> String) {
    let inputs = SIZES.map(input);
    row(name, |size| L::parse(contender, &inputs[size]));
}

/// `parse` takes a position in [`SIZES`].
fn row<T>(name: &str, parse: impl Fn(usize) -> Option<T>) {
    // What the parser needs beyond the value that it returns.
    let heap = [0, 1].map(|size| {
        HEAP.reset_peak_usage();
        let value = parse(size);
        assert!(value.is_some(), "{name} is refused");
        HEAP.peak_usage() - HEAP.current_usage()
    });
    // One small result fits memory that is mapped and cached already. Ten need as much fresh memory as the large one.
    let [small, large, ten] = best_of(5, |contender| match contender {
        2 => seconds(|| [0; 10].map(&parse)),
        size => seconds(|| parse(size)),
    });
    let times =
        [small * 1e3, large * 1e3, large / small, 10.0 * large / ten].map(|figure| format!("{figure:.1}"));
    print_row(name, times.into_iter().chain(heap.map(|bytes| bytes.to_string())));
}
