//! Files in EBNF, through the whole generator.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| unleft_fuzz::generate(&unleft::Source::from_bytes("fuzz.ebnf", bytes)));
