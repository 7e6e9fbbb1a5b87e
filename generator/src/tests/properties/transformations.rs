//! Each method keeps the language and does its job, and Earley's parser agrees on that language.

use crate::base::TokenSet;
use crate::bnf::Bnf;
use crate::grammar::{Grammar, Symbol};
use crate::lexer::Lexer;
use crate::tools::classic::{Method, Obstacle, Recipe, transform};
use crate::tools::narration;
use crate::tools::print::Printer;
use crate::tools::recursion::{Recursion, classify};
use crate::tools::trees::Event;
use crate::tools::trees::earley::Forest;
use crate::{Diagnostics, Limits, Source};
use fastrand::Rng;

use super::language::{LONGEST, is_left_recursive, random_grammar, sentences};
use super::read;

const GRAMMARS: u64 = 400;

/// The result, printed and read back. `None` if there is none to be had.
fn transformed(grammar: &Grammar, recipe: &Recipe) -> Option<Grammar> {
    let start = Bnf::as_written(grammar);
    match transform(start.clone(), recipe) {
        Ok(result) => {
            let printer = Printer::new(grammar, &result.bnf);
            let told = narration::of_steps(&printer, &start, &result.steps);
            let is_told = |rule| {
                let definition = printer.definition(&result.bnf, rule);
                told.iter().any(|step| step.after.contains(&definition))
                    || printer.definition(&start, rule) == definition
            };
            assert!(printer.order(&result.bnf).into_iter().all(is_told), "the steps lead to the result");
            Some(read(&printer.file(&result.bnf, &TokenSet::new())))
        }
        Err(Obstacle::NoSentence(_)) if sentences(grammar).is_empty() => None,
        Err(Obstacle::TooLarge(_)) if recipe.method == Method::Paull => None,
        Err(obstacle) => panic!("{obstacle:?}"),
    }
}

#[test]
fn each_method_keeps_the_language_and_leaves_no_left_recursion() {
    let (mut checked, mut cyclic, mut hidden) = (0, 0, 0);
    for seed in 0..GRAMMARS {
        let random = &mut Rng::with_seed(seed);
        let text = random_grammar(random);
        let grammar = read(&text);
        let (language, kinds) = (sentences(&grammar), classify(&Bnf::as_written(&grammar)).concat());
        cyclic += u64::from(kinds.contains(&Recursion::Cyclic));
        hidden += u64::from(kinds.contains(&Recursion::HiddenLeft));
        let mut shuffled: Vec<_> = grammar.rules.ids().collect();
        random.shuffle(&mut shuffled);
        let methods =
            [Method::Paull, Method::LeftCorner, Method::Immediate, Method::None].map(|method| (method, None));
        for (method, order) in methods.into_iter().chain([(Method::Paull, Some(shuffled))]) {
            let recipe =
                Recipe { method, order, factor: random.bool(), no_epsilon: random.bool(), budget: 5000 };
            let Some(result) = transformed(&grammar, &recipe) else { continue };
            let context = format!("seed {seed}, {method:?}:\n{text}");
            assert_eq!(sentences(&result), language, "{context}");
            assert!(
                !matches!(method, Method::Paull | Method::LeftCorner) || !is_left_recursive(&result),
                "{context}"
            );
            assert!(!recipe.no_epsilon || is_free_of_epsilon(&result), "{context}");
            assert!(!recipe.factor || recipe.no_epsilon || is_factored(&result), "{context}");
            checked += 1;
        }
    }
    assert!(
        checked > GRAMMARS * 3 && cyclic > GRAMMARS / 10 && hidden > GRAMMARS / 10,
        "{checked} {cyclic} {hidden}"
    );
}

fn is_free_of_epsilon(grammar: &Grammar) -> bool {
    let start = grammar.starts[0].rule;
    let is_used = grammar
        .productions
        .iter()
        .flat_map(|production| &production.symbols)
        .any(|at| at.symbol == Symbol::Rule(start));
    grammar
        .productions
        .iter()
        .all(|production| !production.symbols.is_empty() || (production.rule == start && !is_used))
}

fn is_factored(grammar: &Grammar) -> bool {
    let mut openings = std::collections::HashSet::new();
    grammar
        .productions
        .iter()
        .all(|production| openings.insert((production.rule, production.symbols.first().map(|at| at.symbol))))
}

#[test]
fn earleys_parser_finds_a_tree_for_exactly_the_sentences() {
    let inputs = (0..=LONGEST).flat_map(|length| {
        (0..1 << length)
            .map(move |bits: usize| String::from_iter((0..length).map(|at| ['a', 'b'][bits >> at & 1])))
    });
    let inputs: Vec<_> = inputs.map(|text| Source::new("input", &text)).collect();
    for seed in 0..GRAMMARS / 2 {
        let text = random_grammar(&mut Rng::with_seed(seed));
        let grammar = read(&text);
        let lexer = Lexer::build(
            &grammar,
            &Source::new("random", &text),
            &Limits::default(),
            &mut Diagnostics::default(),
        )
        .unwrap();
        let language = sentences(&grammar);
        for input in &inputs {
            let forest = Forest::parse(&grammar, &lexer, grammar.starts[0].rule, input, 10_000);
            let trees: Vec<_> = forest.into_iter().flatten().take(5).collect();
            assert_eq!(!trees.is_empty(), language.contains(input.text()), "{} in\n{text}", input.text());
            for tree in trees {
                let leaves = tree
                    .0
                    .iter()
                    .map(|event| if let Event::Leaf(_, span) = event { input.slice(*span) } else { "" });
                assert_eq!(String::from_iter(leaves), input.text());
            }
        }
    }
}
