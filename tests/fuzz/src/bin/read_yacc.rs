//! Files in yacc's notation, through the whole generator.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|bytes: &[u8]| -> Corpus {
    let source = unleft::Source::from_bytes("fuzz.y", bytes);
    if !source.text().contains("%%") {
        return Corpus::Reject;
    }
    unleft_fuzz::generate(&source);
    Corpus::Keep
});
