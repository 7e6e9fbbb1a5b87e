//! The speed and the memory of parsers that build trees, on 4 MB of each language.
//!
//! Arguments choose parts: `json`, `statements`.

use std::hint::black_box;
use std::ops::Range;

use peak_alloc::PeakAlloc;
use unleft_bench::languages::Language;
use unleft_bench::languages::json::Json;
use unleft_bench::languages::statements::Statements;
use unleft_bench::measure::{best_of, is_chosen, print_header, print_row, seconds};
use unleft_bench::trees::{TreeParser, json, statements};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const INPUT_BYTES: usize = 4_000_000;
const ROUNDS: usize = 25;

fn main() {
    let titles = [
        "Trees",
        "unleft, MB/s",
        "lelwel",
        "Ratio",
        "tree-sitter",
        "Ratio",
        "unleft, heap MB",
        "lelwel",
        "Ratio",
    ];
    print_header(&[&titles[..], &["unleft, nodes", "lelwel"]].concat());
    row::<Json, json::Unleft, json::Lelwel>(Some(tree_sitter_json::LANGUAGE.into()));
    row::<Statements, statements::Unleft, statements::Lelwel>(None);
}

fn row<L: Language, Ours: TreeParser, Theirs: TreeParser>(tree_sitter: Option<tree_sitter::Language>) {
    if !is_chosen(L::NAME) {
        return;
    }
    let input = L::input(INPUT_BYTES);
    let (ours, theirs) = (Held::of::<Ours>(&input), Held::of::<Theirs>(&input));
    assert!(ours.tokens == theirs.tokens, "the trees of {} have different tokens", L::NAME);
    let mut tree_sitter = tree_sitter.map(|language| {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&language).expect("the versions go together");
        assert!(parser.parse(&input, None).is_some_and(|tree| !tree.root_node().has_error()));
        parser
    });
    let [unleft, lelwel, sitter] = best_of(ROUNDS, |contender| match (contender, &mut tree_sitter) {
        (0, _) => seconds(|| Ours::parse(black_box(&input))),
        (1, _) => seconds(|| Theirs::parse(black_box(&input))),
        (_, Some(parser)) => seconds(|| parser.parse(black_box(&input), None)),
        (_, None) => f64::INFINITY,
    });
    let speed = |time: f64| {
        if time.is_finite() { format!("{:.0}", input.len() as f64 / 1e6 / time) } else { String::new() }
    };
    let against =
        |time: f64| if time.is_finite() { format!("{:.2}×", time / unleft) } else { String::new() };
    let speeds = [speed(unleft), speed(lelwel), against(lelwel), speed(sitter), against(sitter)];
    let megabytes = [ours.bytes, theirs.bytes].map(|bytes| format!("{:.1}", bytes as f64 / 1e6));
    let others = [
        format!("{:.2}", ours.bytes as f64 / theirs.bytes as f64),
        ours.nodes.to_string(),
        theirs.nodes.to_string(),
    ];
    print_row(L::NAME, speeds.into_iter().chain(megabytes).chain(others));
}

/// What a finished tree holds.
struct Held {
    bytes: usize,
    tokens: Vec<Range<usize>>,
    nodes: usize,
}

impl Held {
    fn of<P: TreeParser>(input: &str) -> Self {
        assert!(P::parse(&format!("{input})")).is_none(), "a spoilt input is accepted");
        let before = HEAP.current_usage();
        let tree = P::parse(input).expect("the input is a sentence");
        let bytes = HEAP.current_usage() - before;
        let census = P::census(&tree);
        Self { bytes, tokens: census.tokens, nodes: census.nodes }
    }
}
