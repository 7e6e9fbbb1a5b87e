//! Lua to a lossless tree, beside tree-sitter-lua and full_moon.
//!
//! Any arguments are Lua files, which make a second row. One that a contender refuses is left out.

use std::hint::black_box;
use std::{env, fs};

use full_moon::LuaVersion;
use unleft_bench::lua::{self, ChunkParser};
use unleft_bench::measure::{best_of, print_header, print_row, seconds};

const ROUNDS: usize = 9;

fn main() {
    let mut sitter = tree_sitter::Parser::new();
    sitter.set_language(&tree_sitter_lua::LANGUAGE.into()).expect("the versions go together");
    let mut all_take = |text: &String| {
        ChunkParser::new()
            .parse(text)
            .is_ok_and(|tree| String::from_iter(tree.pieces().map(|piece| piece.text())) == *text)
            && sitter.parse(text, None).is_some_and(|tree| !tree.root_node().has_error())
            && full_moon::parse_fallible(text, LuaVersion::lua54()).errors().is_empty()
    };
    let seeded = lua::input(4_000_000);
    assert!(all_take(&seeded) && !all_take(&format!("{seeded})")));
    let files =
        env::args().skip(1).map(|path| String::from_utf8_lossy(&fs::read(&path).expect(&path)).into_owned());
    let files = Vec::from_iter(files.filter(all_take));

    print_header(&[
        "Lua, MB/s",
        "unleft",
        "With all its pieces",
        "tree-sitter-lua",
        "Ratio",
        "full_moon",
        "Ratio",
    ]);
    row("seeded", &[seeded], &mut sitter);
    if !files.is_empty() {
        row(&format!("{} files", files.len()), &files, &mut sitter);
    }
}

fn row(name: &str, texts: &[String], sitter: &mut tree_sitter::Parser) {
    let mut time = |contender, text: &str| match contender {
        0 => seconds(|| ChunkParser::new().parse(text)),
        1 => seconds(|| {
            ChunkParser::new().parse(text).map(|tree| (tree.pieces().map(black_box).count(), tree))
        }),
        2 => seconds(|| sitter.parse(text, None)),
        _ => seconds(|| full_moon::parse_fallible(text, LuaVersion::lua54())),
    };
    let times: [f64; 4] =
        best_of(ROUNDS, |contender| texts.iter().map(|text| time(contender, black_box(text))).sum());
    let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    let [ours, with_pieces, tree_sitter, full_moon] = times.map(|time| format!("{:.1}", megabytes / time));
    let against = |contender: usize| format!("{:.1}×", times[contender] / times[0]);
    print_row(name, [ours, with_pieces, tree_sitter, against(2), full_moon, against(3)]);
}
