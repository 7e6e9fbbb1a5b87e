//! Text that the lexer reads as given tokens.

use crate::base::ids::{IdVec, TokenId};
use crate::grammar::{Grammar, Lexicon, PatternText};
use crate::lexer::Lexer;
use crate::lexer::examples::ranges_of;
use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};
use unleft_templates::lexeme::{END, Scan};

/// A random match can turn out to be a keyword, or another token's.
const ATTEMPTS: usize = 200;

const MOST_EXTRA_REPEATS: u32 = 3;

/// Nested repetitions multiply. Past this many bytes, each is done as few times as it can be.
const ROOMY_TOKEN: usize = 40;

pub struct Speller<'a> {
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    patterns: IdVec<TokenId, Vec<Hir>>,
    separator: &'static str,
}

impl<'a> Speller<'a> {
    pub fn new(grammar: &'a Grammar, lexer: &'a Lexer) -> Self {
        let mut patterns = grammar.terminals.map(|_| Vec::new());
        if let Lexicon::BuiltIn(all) = &grammar.lexicon {
            for (token, pattern) in all.iter().filter_map(|pattern| Some((pattern.token?, pattern))) {
                patterns[token].extend(match &pattern.text {
                    PatternText::Literal(text) => Some(Hir::literal(text.as_bytes())),
                    PatternText::Regex(text) => regex_syntax::parse(text).ok(),
                });
            }
        }
        let is_skipped = |blank: &&str| lexer.scanner(blank).next_lexeme().kind == END;
        Self { grammar, lexer, patterns, separator: [" ", "\t"].into_iter().find(is_skipped).unwrap_or("") }
    }

    pub fn sentence(&self, tokens: &[TokenId], random: &mut Rng) -> String {
        Vec::from_iter(tokens.iter().map(|&token| self.token(token, random))).join(self.separator)
    }

    /// Its name, if it has no pattern or none of its matches is read as it.
    fn token(&self, token: TokenId, random: &mut Rng) -> String {
        let attempts = (0..ATTEMPTS).map_while(|_| {
            let mut text = String::new();
            write_match(random.choice(&self.patterns[token])?, random, &mut text);
            Some(text)
        });
        let is_read_back = |text: &String| self.lexer.token_of(text) == Some(token);
        { attempts }.find(is_read_back).unwrap_or_else(|| self.grammar.terminals[token].name.clone())
    }
}

/// This recurses no deeper than `regex_syntax` lets a pattern nest.
fn write_match(pattern: &Hir, random: &mut Rng, text: &mut String) {
    match pattern.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.push_str(&String::from_utf8_lossy(&literal.0)),
        HirKind::Class(class) => text.extend(member(class, random)),
        HirKind::Capture(capture) => write_match(&capture.sub, random, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| write_match(part, random, text)),
        HirKind::Alternation(choices) => write_match(&choices[random.usize(..choices.len())], random, text),
        HirKind::Repetition(repetition) => {
            let extra = if text.len() < ROOMY_TOKEN { random.u32(..=MOST_EXTRA_REPEATS) } else { 0 };
            let times = repetition.min.saturating_add(extra).min(repetition.max.unwrap_or(u32::MAX));
            (0..times).for_each(|_| write_match(&repetition.sub, random, text));
        }
    }
}

/// Printable ASCII where the class has any, so that a sentence is legible and fits on its line.
fn member(class: &Class, random: &mut Rng) -> Option<char> {
    let ranges = ranges_of(class);
    let within = |from: char, to: char| -> Vec<char> {
        ranges.iter().flat_map(|range| from.max(*range.start())..=to.min(*range.end())).collect()
    };
    let legible = random.choice(within('!', '~')).or_else(|| random.choice(within(' ', ' ')));
    legible.or_else(|| random.choice(&ranges).map(|range| random.char(range.clone())))
}
