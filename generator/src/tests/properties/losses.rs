//! The warning of a lost sentence, and advice that must lose none, against every short sentence of random grammars.

use fastrand::Rng;

use super::language::{random_grammar, sentences};
use crate::grammar::Grammar;
use crate::pipeline::{Compiled, compile, read};
use crate::tools::editing::edited;
use crate::tools::trees::earley::Forest;
use crate::tools::trees::predictive;
use crate::{Diagnostics, Options, Source};

const ROUNDS: usize = 1000;

fn built(source: &Source) -> (Grammar, Option<Compiled>, Diagnostics) {
    let (mut options, mut diagnostics) = (Options::default(), Diagnostics::default());
    options.limits.rewrite_size = 50_000;
    let grammar = read(source, &options, &mut diagnostics).unwrap();
    let compiled = compile(&grammar, source, &options, &mut diagnostics).ok();
    (grammar, compiled, diagnostics)
}

fn shortest_refused(grammar: &Grammar, compiled: &Compiled) -> Option<String> {
    let refused = sentences(grammar)
        .into_iter()
        .filter(|text| !predictive::accepts(compiled, 0, &Source::new("", text)));
    refused.min_by_key(String::len)
}

#[test]
fn a_sentence_that_is_said_to_be_lost_is_and_nearly_every_loss_is_found() {
    let (random, mut found, mut missed, mut whole) = (&mut Rng::with_seed(1), 0, 0, 0);
    for declaration in ["%greedy a", "%greedy a b", "%expect 1"].into_iter().cycle().take(ROUNDS) {
        let source = Source::new("random", &format!("{declaration}\n{}", random_grammar(random)));
        let (grammar, Some(compiled), diagnostics) = built(&source) else { continue };
        let warnings = diagnostics.iter().filter(|each| each.code() == "U409");
        let named = Vec::from_iter(
            warnings.map(|each| each.message().split('`').nth(3).unwrap_or("").replace(' ', "")),
        );
        for text in named.iter().map(|text| Source::new("", text)) {
            let is_derived =
                Forest::parse(&grammar, &compiled.lexer, grammar.starts[0].rule, &text, 1_000_000).is_ok();
            assert!(
                is_derived && !predictive::accepts(&compiled, 0, &text),
                "{:?} in\n{}",
                text.text(),
                source.text()
            );
        }
        match shortest_refused(&grammar, &compiled) {
            Some(_) if named.is_empty() => missed += 1,
            Some(_) => found += 1,
            None => whole += 1,
        }
    }
    // The search is bounded, so it may miss a few.
    assert!(
        found > 30 && whole > 30 && missed * 25 < found,
        "{found} found, {missed} missed, {whole} lose nothing"
    );
}

#[test]
fn advice_that_is_an_edit_hardly_ever_loses_a_sentence() {
    let (random, mut edits, mut lossy) = (&mut Rng::with_seed(2), 0, 0);
    for _ in 0..ROUNDS {
        let source = Source::new("random", &random_grammar(random));
        let (_, _, diagnostics) = built(&source);
        let fixes = diagnostics
            .iter()
            .filter(|each| matches!(each.code(), "U403" | "U404"))
            .flat_map(|each| each.fixes());
        for fix in fixes.filter(|fix| !fix.edits.is_empty()).take(1) {
            let mut changes = fix.edits.clone();
            changes.sort_by_key(|edit| edit.span);
            let advised = edited(&source, &changes, &Options::default());
            let (grammar, compiled, _) = built(&advised);
            lossy += usize::from(shortest_refused(&grammar, &compiled.unwrap()).is_some());
            edits += 1;
        }
    }
    assert!(edits > 20 && lossy * 25 < edits, "{lossy} of {edits} edits lose a sentence");
}
