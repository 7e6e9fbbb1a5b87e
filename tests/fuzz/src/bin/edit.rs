//! Any file, through the formatter and what the language server asks of it.

#![no_main]

use unleft::notation::editing::mark_up;
use unleft::tools::editing::{edited, formatting, renaming};
use unleft::{Diagnostics, Options, Source, read};

/// What the grammar is, apart from places and from the names that constructs get from their spelling.
fn meaning(source: &Source, options: &Options) -> Option<String> {
    let grammar = read(source, options, &mut Diagnostics::default())?;
    let terminals = grammar.terminals.iter().map(|terminal| (&terminal.display, terminal.level));
    let productions = grammar.productions.iter().map(|production| {
        (production.rule, Vec::from_iter(production.symbols.iter().map(|at| (at.symbol, at.greedy))), production.level)
    });
    Some(format!("{:?} {:?}", Vec::from_iter(terminals), Vec::from_iter(productions)))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = Options::default();
    options.limits.lexer_states = 200;
    let source = Source::from_bytes("fuzz", bytes);
    let markup = mark_up(&source, &options);
    assert!(markup.marks.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start));
    let _ = renaming::edits(&source, &options, &markup, source.text().len() / 2, "fresh");
    if let Ok(edits) = formatting::edits(&source, &options) {
        let formatted = edited(&source, &edits);
        assert_eq!(formatting::edits(&formatted, &options), Ok(Vec::new()), "{}", formatted.text());
        assert_eq!(meaning(&formatted, &options), meaning(&source, &options), "{}", formatted.text());
    }
});
