//! How the time and memory of unleft's parsers grow with ten times the input.

use peak_alloc::PeakAlloc;
use unleft_bench::languages::Language;
use unleft_bench::languages::calculator::Calculator;
use unleft_bench::languages::json::Json;
use unleft_bench::languages::levels::Levels;
use unleft_bench::languages::statements::Statements;
use unleft_bench::measure::{best_of, print_header, print_row, seconds};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const UNLEFT: usize = 0;
const SIZES: [usize; 2] = [4_000_000, 40_000_000];

fn main() {
    print_header(&["Input", "ms for 4 MB", "ms for 40 MB", "Ratio", "Heap bytes for 4 MB", "for 40 MB"]);
    row::<Calculator>(Calculator::NAME, Calculator::input);
    row::<Levels>(Levels::NAME, Levels::input);
    row::<Json>(Json::NAME, Json::input);
    row::<Statements>(Statements::NAME, Statements::input);
    row::<Calculator>("nested brackets", |bytes| {
        format!("{}1{}", "(".repeat(bytes / 2), ")".repeat(bytes / 2))
    });
    row::<Json>("one string", |bytes| format!("\"{}\"", "x".repeat(bytes)));
}

fn row<L: Language>(name: &str, input: impl Fn(usize) -> String) {
    let inputs = SIZES.map(input);
    // What the parser needs beyond the value that it returns.
    let heap = inputs.each_ref().map(|input| {
        HEAP.reset_peak_usage();
        let value = L::parse(UNLEFT, input);
        assert!(value.is_some(), "{name} is refused");
        HEAP.peak_usage() - HEAP.current_usage()
    });
    let [small, large] = best_of(7, |size| seconds(|| L::parse(UNLEFT, &inputs[size])));
    let times = [small * 1e3, large * 1e3, large / small].map(|figure| format!("{figure:.1}"));
    print_row(name, times.into_iter().chain(heap.map(|bytes| bytes.to_string())));
}
