//! Any file, through the formatter and what the language server asks of it.

#![no_main]

use unleft::internal::{edited, format, marked_spans, meaning, rename};
use unleft::{Options, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = Options::default();
    options.limits.lexer_states = 200;
    let source = Source::from_bytes("fuzz", bytes);
    assert!(marked_spans(&source, &options).windows(2).all(|pair| pair[0].end <= pair[1].start));
    let _ = rename(&source, &options, source.text().len() / 2, "fresh");
    if let Ok(edits) = format(&source, &options) {
        let formatted = edited(&source, &edits, &Default::default());
        assert_eq!(format(&formatted, &options), Ok(Vec::new()), "{}", formatted.text());
        assert_eq!(meaning(&formatted, &options), meaning(&source, &options), "{}", formatted.text());
    }
});
