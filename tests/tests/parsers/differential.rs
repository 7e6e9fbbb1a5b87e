//! Runs many inputs through unleft's parser, LALRPOP's and a [`Model`], and compares them.

use std::collections::VecDeque;
use std::fmt::Debug;
use std::ops::Range;

use fastrand::Rng;
use lalrpop_util::ParseError;
use unleft_tests::{Log, Outcome};

use crate::model::Model;

type Symbol = &'static str;

const SHORT_INPUTS: usize = 2000;
const LONGEST_SHORT_INPUT: usize = 12;
const RANDOM_SENTENCES: usize = 150;
const MUTATIONS_OF_EACH: usize = 4;

/// Stands for a character that begins no token.
const INVALID: Symbol = "§";

/// What one parser made of one input.
pub struct Run {
    outcome: Outcome,
    expected: Vec<String>,
    actions: Vec<String>,
}

impl Run {
    pub fn of<T: Debug, Token: Debug, E: Debug>(
        result: Result<T, ParseError<usize, Token, E>>,
        log: Log,
    ) -> Self {
        let outcome = Outcome::of(&result);
        let mut expected = match result {
            Err(
                ParseError::UnrecognizedEof { expected, .. } | ParseError::UnrecognizedToken { expected, .. },
            ) => expected,
            _ => Vec::new(),
        };
        expected.sort();
        Self { outcome, expected, actions: log.into_entries() }
    }
}

pub type Parser = Box<dyn Fn(&str) -> Run>;

/// The [`Parser`] of a generated one that takes a [`Log`].
macro_rules! parser {
    ($($parser:ident)::+) => {{
        let parser = unleft_tests::$($parser)::+::new();
        Box::new(move |input: &str| {
            let log = unleft_tests::Log::default();
            $crate::differential::Run::of(parser.parse(&log, input), log)
        })
    }};
}

/// Compares both generators' parsers of this name, and a model with these rules.
macro_rules! compare {
    ($($parser:ident)::+, $rules:expr) => {
        $crate::differential::Comparison {
            ours: $crate::differential::parser!(ours::$($parser)::+),
            reference: Some($crate::differential::parser!(reference::$($parser)::+)),
            model: $crate::model::Model::new($rules),
        }
        .run()
    };
}

pub(crate) use {compare, parser};

pub struct Comparison {
    pub ours: Parser,
    pub reference: Option<Parser>,
    pub model: Model<'static>,
}

impl Comparison {
    pub fn run(&self) {
        let mut random = Rng::with_seed(1);
        let mut tokens = self.model.terminals();
        tokens.push(INVALID);
        self.check_short_inputs(&tokens, &mut random);
        for _ in 0..RANDOM_SENTENCES {
            let sentence = self.model.random_sentence(&mut random);
            assert!(self.model.judge(&sentence).accepted);
            self.check(&sentence, &mut random);
            for _ in 0..MUTATIONS_OF_EACH {
                self.check(&mutation(&sentence, &tokens, &mut random), &mut random);
            }
        }
    }

    /// Every input, shortest first, leaving out those that go on after their first mistake.
    fn check_short_inputs(&self, tokens: &[Symbol], random: &mut Rng) {
        let mut inputs = VecDeque::from([Vec::new()]);
        for _ in 0..SHORT_INPUTS {
            let Some(input) = inputs.pop_front() else { break };
            if self.check(&input, random) && input.len() < LONGEST_SHORT_INPUT {
                inputs.extend(tokens.iter().map(|token| [&input[..], &[token]].concat()));
            }
        }
    }

    /// Returns whether `tokens` begin some sentence.
    fn check(&self, tokens: &[Symbol], random: &mut Rng) -> bool {
        let (input, spans) = spell(tokens, random);
        let ours = (self.ours)(&input);
        let judgement = self.model.judge(tokens);

        let mut expected: Vec<_> = judgement.expected.iter().map(|token| format!("{token:?}")).collect();
        expected.sort();
        match (tokens.get(judgement.viable), &ours.outcome) {
            (None, Outcome::Value(_)) if judgement.accepted => expected.clear(),
            (None, Outcome::UnexpectedEnd { at }) if !judgement.accepted => {
                assert_eq!(*at, spans.last().map_or(0, |span| span.end).to_string(), "on {input:?}");
            }
            (Some(&INVALID), Outcome::InvalidToken { at }) => {
                assert_eq!(*at, spans[judgement.viable].start.to_string(), "on {input:?}");
                expected.clear();
            }
            (Some(_), Outcome::UnexpectedToken { start, end, .. }) => {
                assert_eq!(
                    format!("{start}..{end}"),
                    format!("{:?}", spans[judgement.viable]),
                    "on {input:?}"
                );
            }
            (_, outcome) => panic!("on {input:?}, unleft gives {outcome:?}, but the model {judgement:?}"),
        }
        assert_eq!(ours.expected, expected, "the tokens expected on {input:?}");

        if let Some(reference) = self.reference.as_ref().map(|parse| parse(&input)) {
            assert_eq!(ours.outcome, reference.outcome, "on {input:?}");
            // Before an error, each parser runs whichever actions it was sure of by then.
            if judgement.accepted {
                assert_eq!(ours.actions, reference.actions, "the actions run on {input:?}");
            }
        }
        judgement.viable == tokens.len()
    }
}

fn mutation(sentence: &[Symbol], tokens: &[Symbol], random: &mut Rng) -> Vec<Symbol> {
    let mut mutant = sentence.to_vec();
    let (at, token) = (random.usize(..=sentence.len()), tokens[random.usize(..tokens.len())]);
    match random.u8(..5) {
        0 => mutant.truncate(at),
        1 if at < sentence.len() => mutant[at] = token,
        2 if at < sentence.len() => _ = mutant.remove(at),
        3 if at < sentence.len() => mutant.swap(at, random.usize(..sentence.len())),
        _ => mutant.insert(at, token),
    }
    mutant
}

/// The text of `tokens`, and the place of each. Gaps vary, so that `@L` and `@R` cannot be confused.
fn spell(tokens: &[Symbol], random: &mut Rng) -> (String, Vec<Range<usize>>) {
    let mut pick = |choices: &[Symbol]| choices[random.usize(..choices.len())];
    let mut input = String::from(pick(&["", " "]));
    let mut spans = Vec::new();
    for token in tokens {
        let start = input.len();
        input += match *token {
            "number" => pick(&["0", "1", "2", "7", "31", "4096"]),
            "name" | "stop" => pick(&["a", "b", "iffy", "le", "total"]),
            "string" => pick(&[r#""""#, r#""text""#, r#""né \"à\" ] /* 語""#]),
            literal => literal,
        };
        spans.push(start..input.len());
        input += pick(&[" ", " ", "  ", "\n\t", "\u{2003}"]);
    }
    (input, spans)
}
