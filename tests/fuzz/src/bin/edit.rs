//! Any file, through the formatter and what the language server asks of it.

#![no_main]

use unleft::notation::editing::survey;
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
    let surveyed = survey(&source, &options);
    assert!(surveyed.marks.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start));
    let _ = renaming::edits(&source, &options, &surveyed, source.text().len() / 2, "fresh");
    if let Ok(edits) = formatting::edits(&source, &options) {
        let laid_out = edited(&source, &edits);
        assert_eq!(formatting::edits(&laid_out, &options), Ok(Vec::new()), "{}", laid_out.text());
        assert_eq!(meaning(&laid_out, &options), meaning(&source, &options), "{}", laid_out.text());
    }
});
