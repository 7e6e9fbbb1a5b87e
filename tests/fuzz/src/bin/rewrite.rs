//! Well-formed grammars of any shape. One that is accepted must keep its language, and one that is
//! called ambiguous must have the sentence that is shown.

#![no_main]

#[path = "../../../tests/parsers/model.rs"]
mod model;

use lalrpop_util::ParseError;
use libfuzzer_sys::fuzz_target;
use unleft::internal::{Interpreted, Refused};
use unleft::{Diagnostics, Source};

use model::Model;

const RULES: [&str; 5] = ["S", "A", "B", "C", "D"];
const TOKENS: [&str; 5] = ["a", "b", "c", "d", "e"];

/// Each byte is a symbol, or begins an alternative or a rule. A rule's first alternative names only
/// later rules, so each rule derives a sentence.
fn rules(bytes: &[u8]) -> String {
    let bodies: Vec<_> = bytes.splitn(RULES.len(), |byte| byte % 16 == 15).collect();
    let mut text = String::new();
    for (rule, body) in bodies.iter().enumerate() {
        for (position, alternative) in body.split(|byte| byte % 16 >= 12).enumerate() {
            let callees = &RULES[if position == 0 { rule + 1 } else { 0 }..bodies.len()];
            let symbol = |&byte: &u8| {
                *callees.get(usize::from(byte % 16)).unwrap_or(&TOKENS[usize::from(byte % 16) % 5])
            };
            let symbols: Vec<_> = alternative.iter().take(5).map(symbol).collect();
            text += &format!(
                "{} → {}\n",
                RULES[rule],
                if symbols.is_empty() { "ε".into() } else { symbols.join(" ") }
            );
        }
    }
    text
}

fuzz_target!(|bytes: &[u8]| {
    let text = rules(&bytes[..bytes.len().min(40)]);
    let (source, options, model) =
        (Source::new("fuzz.grammar", &text), unleft_fuzz::options(), Model::new(&text));
    let parser = match Interpreted::new(&source, &options, &mut Diagnostics::default()) {
        Ok(parser) => parser,
        Err(Refused::Ambiguous(sentence)) => {
            let tokens: Vec<_> = sentence.iter().map(|name| name.trim_matches('"')).collect();
            return assert!(
                tokens.len() > 40 || model.judge(&tokens).accepted,
                "{tokens:?} is no sentence of\n{text}"
            );
        }
        Err(refusal) => return assert_ne!(refusal, Refused::Empty, "{text}"),
    };

    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..12 {
        let mut tokens = model.random_sentence(&mut random);
        tokens.truncate(24);
        if round % 2 == 1 {
            let at = random.usize(..=tokens.len());
            tokens.splice(at..tokens.len().min(at + random.usize(..2)), random.choice(model.terminals()));
        }
        let (input, judgement) = (tokens.join(" "), model.judge(&tokens));
        let found = match parser.parse(&input) {
            Ok(_) => (true, tokens.len()),
            Err(
                ParseError::UnrecognizedToken { token: (at, ..), .. }
                | ParseError::InvalidToken { location: at },
            ) => (false, at / 2),
            Err(_) => (false, tokens.len()),
        };
        assert_eq!(found, (judgement.accepted, judgement.viable), "on {input:?} with\n{text}");
        assert_eq!(parser.parse_recovering(&Source::new("input", &input)).1 == 0, judgement.accepted);
    }
});
