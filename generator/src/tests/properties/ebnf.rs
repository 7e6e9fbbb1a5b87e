//! Random EBNF in each style, against a matcher that walks the expressions themselves.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::pipeline::{compile, read};
use crate::tools::trees::earley::Forest;
use crate::tools::trees::predictive;
use crate::{Diagnostics, Options, Source};

const RULES: [&str; 3] = ["top", "sub-part", "Z"];
const LETTERS: [char; 3] = ['a', 'b', 'c'];

enum Expression {
    Letters(char, char),
    Rule(usize),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    /// A repetition, with the sign that books put after it.
    Repeated(Box<Expression>, char),
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Wirth,
    Iso,
    W3c,
    Book,
}

impl Expression {
    fn random(depth: usize, random: &mut Rng) -> Self {
        let mut several = || (0..random.usize(2..4)).map(|_| Self::random(depth - 1, random)).collect();
        match if depth == 0 { 9 } else { depth % 3 } {
            1 => return Self::Sequence(several()),
            2 => return Self::Choice(several()),
            _ => {}
        }
        let letter = LETTERS[random.usize(..3)];
        match random.usize(..12) {
            0 => Self::Letters('a', letter),
            1 | 2 => Self::Rule(random.usize(..RULES.len())),
            3..=5 => Self::Repeated(
                Box::new(Self::random(random.usize(..9).saturating_sub(6), random)),
                ['?', '*', '+'][random.usize(..3)],
            ),
            _ => Self::Letters(letter, letter),
        }
    }

    fn spelt(&self, style: Style) -> String {
        let each = |parts: &[Self], between: &str| {
            Vec::from_iter(parts.iter().map(|part| part.spelt(style))).join(between)
        };
        match (self, style) {
            (Self::Letters(first, last), Style::W3c) if first == last => format!("#x{:X}", *first as u32),
            (Self::Letters(first, last), _) if first == last => format!("'{first}'"),
            (Self::Letters(first, last), Style::W3c) => format!("[{first}-{last}]"),
            (Self::Letters(first, last), Style::Iso) => format!("('{first}' | ... | '{last}')"),
            (Self::Letters(first, last), _) => format!("(“{first}” … “{last}”)"),
            (Self::Rule(rule), _) => RULES[*rule].into(),
            (Self::Sequence(parts), _) => {
                format!("({})", each(parts, if style == Style::Iso { ", " } else { " " }))
            }
            (Self::Choice(options), _) => format!("({})", each(options, "\n| ")),
            (Self::Repeated(body, sign), Style::W3c | Style::Book) => format!("{}{sign}", body.spelt(style)),
            (Self::Repeated(body, '?'), _) => format!("[{}]", body.spelt(style)),
            (Self::Repeated(body, '*'), _) => format!("{{{}}}", body.spelt(style)),
            (Self::Repeated(body, _), Style::Iso) => format!("{{{}}}-", body.spelt(style)),
            (Self::Repeated(body, _), _) => format!("({0} {{{0}}})", body.spelt(style)),
        }
    }

    /// Where a match from one of `starts` can end, given where each rule is known to end from each place.
    fn ends(
        &self,
        text: &[char],
        starts: &BTreeSet<usize>,
        known: &[Vec<BTreeSet<usize>>],
    ) -> BTreeSet<usize> {
        match self {
            Self::Letters(first, last) => starts
                .iter()
                .filter(|&&at| text.get(at).is_some_and(|letter| (first..=last).contains(&letter)))
                .map(|at| at + 1)
                .collect(),
            Self::Rule(rule) => starts.iter().flat_map(|&at| known[*rule][at].clone()).collect(),
            Self::Sequence(parts) => {
                parts.iter().fold(starts.clone(), |ends, part| part.ends(text, &ends, known))
            }
            Self::Choice(options) => {
                options.iter().flat_map(|option| option.ends(text, starts, known)).collect()
            }
            Self::Repeated(body, sign) => {
                let mut ends = body.ends(text, starts, known);
                for _ in 0..if *sign == '?' { 0 } else { text.len() } {
                    ends.extend(body.ends(text, &ends, known));
                }
                ends.into_iter().chain(starts.iter().copied().filter(|_| *sign != '+')).collect()
            }
        }
    }
}

fn derives(rules: &[Expression], text: &[char]) -> bool {
    let mut known = vec![vec![BTreeSet::new(); text.len() + 1]; rules.len()];
    loop {
        let ends = |rule: &Expression| {
            Vec::from_iter((0..=text.len()).map(|at| rule.ends(text, &[at].into(), &known)))
        };
        let next = Vec::from_iter(rules.iter().map(ends));
        if next == known {
            return known[0][0].contains(&text.len());
        }
        known = next;
    }
}

#[test]
fn each_style_means_the_language_of_its_expressions() {
    let (random, options, mut with_parser) = (&mut Rng::with_seed(1), Options::default(), 0);
    for style in [Style::Wirth, Style::Iso, Style::W3c, Style::Book].into_iter().cycle().take(240) {
        let rules = RULES.map(|_| Expression::random(random.usize(1..3), random));
        let lines = RULES.iter().zip(&rules).zip(1..).map(|((name, rule), number)| match style {
            Style::Wirth => format!("{name} = {}.\n", rule.spelt(style)),
            Style::Iso => format!("(* {number} *) {name} = {}; ", rule.spelt(style)),
            Style::W3c => format!("[{number}] {name} ::= {} /* ws */\n", rule.spelt(style)),
            Style::Book => format!("{name} → {} ;\n", rule.spelt(style)),
        });
        let source = Source::new("random.ebnf", &String::from_iter(lines));
        let diagnostics = &mut Diagnostics::default();
        let grammar =
            read(&source, &options, diagnostics).unwrap_or_else(|| panic!("{}", diagnostics.render(&source)));
        let lexer = crate::lexer::Lexer::build(&grammar, &source, &options.limits, diagnostics).unwrap();
        let compiled = compile(&grammar, &source, &options, diagnostics).ok();
        with_parser += usize::from(compiled.is_some());
        for _ in 0..30 {
            let text = Vec::from_iter((0..random.usize(..6)).map(|_| LETTERS[random.usize(..3)]));
            let input = Source::new("input", &String::from_iter(&text));
            let mut forest = Forest::parse(&grammar, &lexer, grammar.starts[0].rule, &input, 1_000_000).ok();
            assert_eq!(forest.is_some(), derives(&rules, &text), "{text:?} in\n{}", source.text());
            if let Some(compiled) = &compiled {
                let (tree, errors) = predictive::parse(compiled, 0, &input);
                let wanted = forest.iter_mut().flatten().next().map(|tree| tree.line(&grammar, input.text()));
                assert_eq!(
                    errors.is_empty().then(|| tree.line(&compiled.grammar, input.text())),
                    wanted,
                    "{}",
                    source.text()
                );
            }
        }
    }
    assert!(with_parser > 80, "{with_parser}");
}
