//! Files in LALRPOP's notation, through the whole generator.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|bytes: &[u8]| -> Corpus {
    let source = unleft::Source::from_bytes("fuzz.grammar", bytes);
    if !unleft::internal::declares_grammar(source.text()) {
        return Corpus::Reject;
    }
    unleft_fuzz::generate(&source);
    Corpus::Keep
});
