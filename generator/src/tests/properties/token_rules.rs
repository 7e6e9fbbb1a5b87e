//! Random rules that spell a token, against a matcher that walks the expressions themselves.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::lexer::Lexer;
use crate::pipeline::read;
use crate::{Diagnostics, Options, Source};

/// Characters that are syntax in a regex, in a class or in EBNF, or are unusual in their case or their width.
const AWKWARD: &str = "\\\"'`[]^-&~|.*+?(){}$#:,; \t\n\r\0aZk0\u{7f}\u{85}\u{a0}éß\u{212a}\u{d7ff}\u{e000}😀";

enum Expression {
    Text(String),
    /// Any of these characters, or if it is negated, any other.
    Class(Vec<char>, bool),
    Without(Vec<char>, char),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeated(Box<Expression>, usize, Option<usize>),
}

fn quoted(text: &str) -> String {
    let escaped = |each: char| if each == '"' { r"\u{22}".into() } else { each.escape_default().to_string() };
    format!("\"{}\"", String::from_iter(text.chars().map(escaped)))
}

impl Expression {
    fn random(depth: usize, alphabet: &[char], random: &mut Rng) -> Self {
        let some = |most: usize, random: &mut Rng| {
            Vec::from_iter((0..random.usize(1..=most)).map(|_| alphabet[random.usize(..alphabet.len())]))
        };
        let several = |random: &mut Rng| {
            (0..random.usize(2..4)).map(|_| Self::random(depth - 1, alphabet, random)).collect()
        };
        match random.usize(..if depth == 0 { 5 } else { 12 }) {
            0..=2 => Self::Text(String::from_iter(some(2, random))),
            3 => Self::Class(some(3, random), random.usize(..4) == 0),
            4 => Self::Without(some(3, random), some(1, random)[0]),
            5 | 6 => Self::Sequence(several(random)),
            7..=9 => Self::Choice(several(random)),
            _ => {
                let (least, most) =
                    [(0, Some(1)), (0, None), (1, None), (2, Some(2)), (1, Some(3)), (2, None)]
                        [random.usize(..6)];
                Self::Repeated(Box::new(Self::random(depth - 1, alphabet, random)), least, most)
            }
        }
    }

    fn spelt(&self) -> String {
        let each = |parts: &[Self], between| Vec::from_iter(parts.iter().map(Self::spelt)).join(between);
        let class = |members: &[char]| {
            String::from_iter(members.iter().map(|&member| format!("#x{:X}", u32::from(member))))
        };
        match self {
            Self::Text(text) if text == "\\" => "'\\' ".into(),
            Self::Text(text)
                if text.starts_with('"')
                    && !text.contains(['\\', '`'])
                    && !text.contains(char::is_control) =>
            {
                format!("`{text}`")
            }
            Self::Text(text) => quoted(text),
            Self::Class(members, is_negated) => {
                format!("[{}{}]", if *is_negated { "^" } else { "" }, class(members))
            }
            Self::Without(members, removed) => format!("([{}] - {})", class(members), class(&[*removed])),
            Self::Sequence(parts) => format!("({})", each(parts, " ")),
            Self::Choice(options) => format!("({})", each(options, " | ")),
            Self::Repeated(body, least, most) => {
                let sign = match (least, most) {
                    (0, Some(1)) => "?".into(),
                    (0, None) => "*".into(),
                    (1, None) => "+".into(),
                    _ => format!("{{{least},{}}}", most.map(|most| most.to_string()).unwrap_or_default()),
                };
                format!("({}){sign}", body.spelt())
            }
        }
    }

    /// Where a match from one of `starts` can end.
    fn ends(&self, text: &[char], starts: BTreeSet<usize>) -> BTreeSet<usize> {
        let one = |test: &dyn Fn(&char) -> bool| {
            starts.iter().filter(|&&at| text.get(at).is_some_and(test)).map(|at| at + 1).collect()
        };
        match self {
            Self::Text(own) => {
                let own = Vec::from_iter(own.chars());
                starts.iter().filter(|&&at| text[at..].starts_with(&own)).map(|at| at + own.len()).collect()
            }
            Self::Class(members, is_negated) => one(&|next| members.contains(next) != *is_negated),
            Self::Without(members, removed) => one(&|next| members.contains(next) && next != removed),
            Self::Sequence(parts) => parts.iter().fold(starts, |ends, part| part.ends(text, ends)),
            Self::Choice(options) => {
                options.iter().flat_map(|option| option.ends(text, starts.clone())).collect()
            }
            Self::Repeated(body, least, most) => {
                let rounds = std::iter::successors(Some(starts), |ends| Some(body.ends(text, ends.clone())));
                rounds.take(most.unwrap_or(least + text.len()) + 1).skip(*least).flatten().collect()
            }
        }
    }
}

#[test]
fn a_token_rule_matches_what_its_expression_does() {
    let (random, options, mut matched) = (&mut Rng::with_seed(1), Options::default(), 0);
    let awkward = Vec::from_iter(AWKWARD.chars());
    for _ in 0..1500 {
        let alphabet = random.choose_multiple(awkward.iter().copied(), 3);
        let expression = Expression::random(random.usize(1..4), &alphabet, random);
        let text =
            format!("%ebnf w3c\n%whitespace none\n%token one\nall ::= one\none ::= {}\n", expression.spelt());
        let (source, diagnostics) = (Source::new("random.ebnf", &text), &mut Diagnostics::default());
        let built = read(&source, &options, diagnostics)
            .and_then(|grammar| Lexer::build(&grammar, &source, &options.limits, diagnostics));
        let lexer = built.unwrap_or_else(|| panic!("{}", diagnostics.render(&source)));
        for _ in 0..20 {
            let input = Vec::from_iter((0..random.usize(1..5)).map(|_| alphabet[random.usize(..3)]));
            let is_token = lexer.scanners().token_of(&String::from_iter(&input), None).is_some();
            assert_eq!(
                is_token,
                expression.ends(&input, [0].into()).contains(&input.len()),
                "{input:?} in\n{text}"
            );
            matched += usize::from(is_token);
        }
    }
    assert!(matched > 2000, "{matched}");
}
