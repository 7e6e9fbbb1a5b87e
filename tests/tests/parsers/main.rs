//! Generated parsers, run on good input and bad.

mod applications;
mod ast;
mod beyond;
mod differential;
mod hostile;
mod joint;
mod language;
mod languages;
mod lexing;
mod lossless;
mod model;
mod names;
mod published;
mod repairs;
mod textbook;
mod views;

const MILLION: usize = 1_000_000;

fn nested(depth: usize, core: &str) -> String {
    ["(".repeat(depth), core.into(), ")".repeat(depth)].concat()
}

fn on_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 * 1024).spawn(test).unwrap().join().unwrap();
}
