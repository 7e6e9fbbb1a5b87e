//! Precedence gives the trees of a canonical LR(1) parser, and the advice about it is true.

use crate::Fix;
use crate::base::ids::{Id, ProductionId};
use crate::grammar::Grammar;
use crate::pipeline::Compiled;
use crate::tools::interpreter::{Event, Interpreter, Kind};
use fastrand::Rng;

use crate::tests::rewrite::canonical::{Canonical, Outcome, Ranked};
use crate::tests::rewrite::random::{Plain, is_rule};
use crate::tests::rewrite::reference::Step;
use crate::tests::{rounds, with_compiled};

/// Sentences of the grammar without its precedence.
fn sentences(grammar: &Plain, rng: &mut Rng) -> Vec<String> {
    let derive = |_| {
        let (mut pending, mut sentence, mut left) = (vec!['A'], String::new(), 40);
        while let Some(symbol) = pending.pop() {
            if !is_rule(symbol) {
                sentence.push(symbol);
                continue;
            }
            left = usize::checked_sub(left, 1)?;
            let own =
                Vec::from_iter(grammar.productions.iter().filter(|production| production.rule == symbol));
            // The first alternative is usually the way out of a recursion.
            pending.extend(
                own[rng.usize(..if left < 30 && left % 4 != 0 { 1 } else { own.len() })].symbols.iter().rev(),
            );
        }
        Some(sentence)
    };
    (0..60).filter_map(derive).collect()
}

/// The postorder of the tree of `text`. Levels renumber the productions, so each is known by its place in the
/// grammar.
fn derivation(
    written: &Grammar,
    compiled: &Compiled,
    interpreter: &Interpreter,
    text: &str,
) -> Option<Vec<Step>> {
    let tree = interpreter.parse(0, text).ok()?;
    let steps = tree.walk().filter_map(|event| match event {
        Event::Leave(node) if node.kind() == Kind::Token => node.text().parse().ok().map(Step::Token),
        Event::Leave(node) => {
            let span = compiled.grammar.productions[ProductionId::new(node.production())].span;
            written.productions.iter().position(|production| production.span == span).map(Step::Reduce)
        }
        Event::Enter(_) => None,
    });
    Some(steps.collect())
}

#[derive(Debug, Default)]
struct Tally {
    levels: usize,
    joint: usize,
    trees: usize,
    barred: usize,
}

fn compare(oracle: &Canonical, text: &str, sentences: &[String], tally: &mut Tally) {
    with_compiled(text, |written, outcome, diagnostics| {
        let compiled = outcome.unwrap_or_else(|refusal| panic!("{refusal:?}:\n{text}"));
        assert!(diagnostics.iter().all(|warning| warning.code() != "U408"), "{text}");
        *(if compiled.read_together.is_empty() { &mut tally.levels } else { &mut tally.joint }) += 1;
        let never_used = diagnostics
            .iter()
            .filter(|warning| warning.code() == "U406")
            .map(|warning| warning.labels()[0].span);
        let never_used = Vec::from_iter(
            never_used.filter_map(|span| written.productions.iter().position(|each| each.span == span)),
        );
        let interpreter = Interpreter::new(&compiled);
        for sentence in sentences {
            let found = derivation(written, &compiled, &interpreter, sentence);
            assert!(
                !never_used
                    .iter()
                    .any(|&unused| found.iter().flatten().any(|step| *step == Step::Reduce(unused))),
                "{text}"
            );
            match oracle.parse(sentence) {
                Outcome::Derivation(wanted) => {
                    tally.trees += 1;
                    assert_eq!(found, Some(wanted), "`{sentence}` in\n{text}");
                }
                Outcome::Barred => {
                    tally.barred += 1;
                    assert_eq!(found, None, "`{sentence}` in\n{text}");
                }
                Outcome::Lost => {}
            }
        }
    });
}

#[test]
fn wherever_yacc_has_no_conflict_the_trees_are_its_own() {
    let mut tally = Tally::default();
    for seed in 0..1200 * rounds() {
        let rng = &mut Rng::with_seed(seed);
        let grammar = Ranked::random(rng);
        if let Some(oracle) = Canonical::of(&grammar).filter(|oracle| !oracle.can_loop()) {
            let text = if seed % 2 == 0 { grammar.to_string() } else { grammar.textbook() };
            compare(&oracle, &text, &sentences(&grammar.plain, rng), &mut tally);
        }
    }
    assert!(
        tally.levels > 100 && tally.joint > 100 && tally.trees > 10_000 && tally.barred > 100,
        "{tally:?}"
    );
}

fn edited(text: &str, fix: &Fix) -> String {
    let (mut text, mut edits) = (text.to_owned(), fix.edits.clone());
    edits.sort_by_key(|edit| edit.span);
    edits.iter().rev().for_each(|edit| text.replace_range(edit.span.range(), &edit.text));
    text
}

/// The advice about a grammar that is refused, if it has edits.
fn advice(text: &str) -> Option<Fix> {
    with_compiled(text, |_, _, diagnostics| {
        let mut refusals = diagnostics.iter().filter(|error| ["U403", "U404"].contains(&error.code()));
        refusals.find_map(|error| error.fixes().iter().find(|fix| !fix.edits.is_empty()).cloned())
    })
}

#[test]
fn one_round_of_advice_gives_a_parser_and_keeps_what_was_declared() {
    let mut followed = 0;
    for seed in 0..400 * rounds() {
        let mut grammar = Ranked::random(&mut Rng::with_seed(seed));
        grammar.expects_conflicts = false;
        grammar.precs.fill(None);
        grammar.levels.truncate(seed as usize % 3);
        let text = if seed % 2 == 0 { grammar.to_string() } else { grammar.textbook() };
        let Some(fix) = advice(&text) else { continue };
        let mended = edited(&text, &fix);
        followed += 1;
        with_compiled(&text, |before, _, _| {
            // A declaration that was there already would be an error.
            with_compiled(&mended, |after, outcome, diagnostics| {
                assert!(outcome.is_ok(), "{text}\nbecame\n{mended}");
                assert!(
                    diagnostics.iter().all(|warning| !["U407", "U408"].contains(&warning.code())),
                    "{mended}"
                );
                for (token, production) in before
                    .terminals
                    .ids()
                    .flat_map(|token| before.productions.ids().map(move |id| (token, id)))
                {
                    let [was, is] = [before, after]
                        .map(|grammar| grammar.outcome(&grammar.productions[production], token));
                    assert!(was.is_none() || was == is, "{text}\nbecame\n{mended}");
                }
            });
        });
    }
    assert!(followed > 100, "{followed}");
}

#[test]
fn advice_names_what_is_missing() {
    let lua = "Block → Block Stat | ε\nStat → Call | name = Exp\nExp → Prefix | n\nPrefix → name | Call | ( Exp )\nCall → Prefix ( Exp )";
    for (text, wanted, unwanted) in [
        (lua, "declare `%greedy (`", "%left"),
        ("%left +\nE → E + E | E * E | E / E | - E | n", "`%left *`, `%left /`, `%left -`", "%left +"),
        ("Top → B | Q ;\nQ → B | n\nB → Q - Q", "`%left -`", "%greedy"),
        (
            "%left +\nS → if E S | if E S else S | go\nE → E + E | E * E | n",
            "declare `%greedy else`",
            "%left +",
        ),
        ("%token IF ELSE GO\n%%\ns: IF s | IF s ELSE s | GO;", "`%prec LEVEL1`", "%greedy"),
    ] {
        let fix = advice(text).unwrap_or_else(|| panic!("no advice for {text}"));
        assert!(fix.text.contains(wanted) && !fix.text.contains(unwanted), "{}", fix.text);
        assert!(with_compiled(&edited(text, &fix), |_, outcome, _| outcome.is_ok()), "{text}");
    }
}
