//! Timing, and tables in Markdown.

use std::hint::black_box;

use cpu_time::ThreadTime;

/// The CPU time that `work` takes, in seconds, without dropping its result.
pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = ThreadTime::now();
    let result = black_box(work());
    let elapsed = start.elapsed();
    drop(result);
    // An allocator may put off tidying until it is asked for a large block, in the next one's time.
    drop(black_box(Vec::<u8>::with_capacity(1 << 16)));
    elapsed.as_secs_f64()
}

/// The least time of each of `COUNT` contenders. They take turns, so that a slow spell hits all.
pub fn best_of<const COUNT: usize>(rounds: usize, mut time: impl FnMut(usize) -> f64) -> [f64; COUNT] {
    let mut best = [f64::INFINITY; COUNT];
    for round in 0..rounds {
        for turn in 0..COUNT {
            let contender = (round + turn) % COUNT;
            best[contender] = best[contender].min(time(contender));
        }
    }
    best
}

/// Begins a table. All columns but the first hold numbers.
pub fn print_header(titles: &[&str]) {
    println!("\n| {} |\n|---|{}", titles.join(" | "), "--:|".repeat(titles.len() - 1));
}

pub fn print_row(name: &str, cells: impl IntoIterator<Item = String>) {
    println!("| {name} | {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}

/// Whether the command line names no part of a benchmark, or this one.
pub fn is_chosen(part: &str) -> bool {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    arguments.is_empty() || arguments.iter().any(|argument| argument == part)
}
