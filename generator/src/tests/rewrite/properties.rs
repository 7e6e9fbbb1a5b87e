//! Random grammars give the trees, the order of actions and the errors of the reference.

use std::collections::HashSet;

use crate::Limits;
use crate::base::ids::RuleId;
use crate::bnf::Item;
use crate::explain::Refusal;
use crate::pipeline::Compiled;
use crate::rewrite::LiveGrammar;
use crate::steps::Fusion;
use crate::tools::interpreter::{Event, Interpreter, Kind, Tree, TreeError};
use fastrand::Rng;
use lalrpop_util::ParseError;

use crate::tests::rewrite::lalr::is_lalr;
use crate::tests::rewrite::random::{Plain, TOKENS};
use crate::tests::rewrite::reference::{Reference, Step};
use crate::tests::rewrite::stepping::Stepper;
use crate::tests::{rounds, with_compiled};

const LONGEST: usize = 6;

#[derive(Debug, Default)]
struct Tally {
    plain: usize,
    joint: usize,
    holding: usize,
    ambiguous: usize,
}

#[test]
fn random_grammars_parse_as_the_reference_does() {
    let mut tally = Tally::default();
    (0..900 * rounds()).for_each(|seed| check(&Plain::random(&mut Rng::with_seed(seed)), &mut tally));
    assert!(tally.plain > 200 && tally.holding > 10 && tally.ambiguous > 50, "{tally:?}");
}

#[test]
fn rules_that_are_read_together_parse_as_the_reference_does() {
    let mut tally = Tally::default();
    (0..600 * rounds()).for_each(|seed| check(&Plain::twins(&mut Rng::with_seed(seed)), &mut tally));
    assert!(tally.joint > 15, "{tally:?}");
}

#[test]
fn every_lalr_grammar_is_accepted() {
    let (mut rng, mut seen, mut joint) = (Rng::with_seed(1), HashSet::new(), 0);
    while (seen.len() as u64) < 1000 * rounds() {
        let grammar = if seen.len() % 5 == 0 { Plain::twins(&mut rng) } else { Plain::random(&mut rng) };
        if grammar.productions.len() >= 4
            && grammar.is_reduced()
            && is_lalr(&grammar)
            && seen.insert(grammar.clone())
        {
            with_compiled(&grammar.to_string(), |_, outcome, _| match outcome {
                Ok(compiled) => joint += usize::from(!compiled.read_together.is_empty()),
                Err(refusal) => panic!("{refusal:?}:\n{grammar}"),
            });
        }
    }
    println!("{} accepted, {joint} of them with joint rules", seen.len());
    assert!(joint > 20, "{joint}");
}

fn check(grammar: &Plain, tally: &mut Tally) {
    with_compiled(&grammar.to_string(), |read, outcome, _| match outcome {
        Ok(compiled) => {
            let items = compiled.rewritten.rules.iter().flat_map(|rule| &rule.alternatives).flatten();
            tally.holding += usize::from(items.into_iter().any(|item| matches!(item, Item::Held(_))));
            *(if compiled.read_together.is_empty() { &mut tally.plain } else { &mut tally.joint }) += 1;
            check_parsers(grammar, &compiled);
        }
        Err(Refusal::Empty) => assert!(!grammar.productive().contains(&'A'), "{grammar}"),
        Err(Refusal::Ambiguous(tokens)) => {
            tally.ambiguous += 1;
            let sentence: String = tokens.iter().map(|&token| read.terminals[token].name.as_str()).collect();
            let reference = Reference::of(grammar, sentence.len().min(LONGEST));
            assert_eq!(
                reference.shortest_ambiguous(),
                Some(sentence.len()).filter(|&length| length <= LONGEST),
                "{grammar}"
            );
            assert!(
                sentence.len() > LONGEST || reference.sentences[&sentence].len() > 1,
                "`{sentence}` in\n{grammar}"
            );
        }
        Err(Refusal::Unresolved) => {
            assert!(!is_lalr(grammar), "{grammar}");
            assert_eq!(Reference::of(grammar, LONGEST - 1).shortest_ambiguous(), None, "{grammar}");
        }
        Err(other) => panic!("{other:?}:\n{grammar}"),
    });
}

/// Tries every beginning of a sentence, and each of them with one more token.
fn check_parsers(grammar: &Plain, compiled: &Compiled) {
    let reference = Reference::of(grammar, LONGEST);
    assert_eq!(reference.shortest_ambiguous(), None, "{grammar}");
    let interpreter = Interpreter::new(compiled);
    let fusions = Fusion::BOUNDED.into_iter().chain([Fusion::LEAST, Fusion::CALLING]);
    let steppers: Vec<_> = fusions.filter_map(|fusion| Stepper::new(compiled, fusion)).collect();
    // An empty rule that hides left recursion is made within the action that uses it.
    let live = LiveGrammar::of(&compiled.grammar, &Limits::default()).unwrap();
    let hides = compiled.grammar.productions.ids().any(|production| live.hiding(production) > 0);
    let only_empty = grammar.only_empty();
    let is_marked = |step: &Step| !matches!(*step, Step::Reduce(at) if hides && only_empty.contains(&grammar.productions[at].rule));
    let marked = |derivation: &[Step]| Vec::from_iter(derivation.iter().copied().filter(is_marked));
    for prefix in reference.prefixes.iter().filter(|prefix| prefix.len() < LONGEST) {
        let fits = |token: &char| reference.prefixes.contains(&format!("{prefix}{token}"));
        let expected: Vec<_> = TOKENS.into_iter().filter(fits).map(|token| format!("\"{token}\"")).collect();
        let wrong = TOKENS.into_iter().filter(|token| !fits(token)).map(|token| format!("{prefix}{token}a"));
        for text in wrong.chain([prefix.clone()]) {
            let context = || format!("`{text}` in\n{grammar}");
            let (parsed, recovered) = (interpreter.parse(0, &text), interpreter.parse_recovering(0, &text));
            let kept = recovered
                .tree
                .walk()
                .filter(|event| matches!(event, Event::Enter(node) if node.kind() == Kind::Token));
            assert_eq!(
                (kept.count(), recovered.errors.first()),
                (text.len(), parsed.as_ref().err()),
                "{}",
                context()
            );
            match reference.sentences.get(&text).and_then(|derivations| derivations.first()) {
                Some(derivation) => {
                    assert_eq!(
                        parsed.as_ref().map(|tree| postorder(grammar, tree)).as_ref(),
                        Ok(derivation),
                        "{}",
                        context()
                    );
                    for stepper in &steppers {
                        assert_eq!(
                            stepper.parse(&text).map(|log| marked(&log)),
                            Ok(marked(derivation)),
                            "{}",
                            context()
                        );
                    }
                }
                None => {
                    let error = parsed.err().unwrap_or_else(|| panic!("accepts {}", context()));
                    check_error(&error, prefix.len(), &expected, context);
                    steppers.iter().for_each(|stepper| {
                        assert_eq!(stepper.parse(&text), Err(error.clone()), "{}", context())
                    });
                }
            }
        }
    }
}

fn check_error(error: &TreeError, place: usize, wanted: &[String], context: impl Fn() -> String) {
    let (location, mut expected) = match error.clone() {
        ParseError::UnrecognizedToken { token, expected } => (token.0, expected),
        ParseError::UnrecognizedEof { location, expected } => (location, expected),
        // The grammar does not have this token at all.
        ParseError::InvalidToken { location } => (location, wanted.to_vec()),
        other => panic!("{other:?} for {}", context()),
    };
    expected.sort();
    assert_eq!((location, expected.as_slice()), (place, wanted), "{}", context());
}

fn postorder(grammar: &Plain, tree: &Tree<RuleId>) -> Vec<Step> {
    let steps = tree.walk().filter_map(|event| match event {
        Event::Leave(node) if node.kind() == Kind::Token => Some(Step::Token(node.text().parse().unwrap())),
        Event::Leave(node) => {
            assert_eq!(node.children().len(), grammar.productions[node.production()].symbols.len());
            Some(Step::Reduce(node.production()))
        }
        Event::Enter(_) => None,
    });
    steps.collect()
}
