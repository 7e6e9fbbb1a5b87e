//! Each feature of LALRPOP's notation, with one grammar run through both generators.

mod actions;
mod declarations;
mod external_lexers;
mod generated_lexer;
mod locations;
mod recovery;
mod rules;

/// Every sequence of at most `longest` of the blank-separated `words`.
fn sequences(words: &str, longest: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut last_length = 0..1;
    for _ in 0..longest {
        let longer = all[last_length]
            .iter()
            .flat_map(|start| words.split(' ').map(move |word| format!("{start} {word}")));
        let longer: Vec<String> = longer.collect();
        last_length = all.len()..all.len() + longer.len();
        all.extend(longer);
    }
    all
}
