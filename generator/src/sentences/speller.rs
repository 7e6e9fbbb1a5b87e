//! Text that the lexer reads as given tokens.

use std::ops::RangeInclusive;

use fastrand::Rng;
use unleft_templates::lexer::lexeme::{END, Scan};

use crate::base::TokenSet;
use crate::base::ids::{Id, TokenId};
use crate::grammar::{Grammar, Indentation};
use crate::lexer::spelling::{Chooser, Spellings};
use crate::lexer::{Lexer, Scanners};

/// How many random matches of a token are tried. One can turn out to be a keyword, or another token's.
const ATTEMPTS: usize = 200;
/// How many spellings of a whole sentence are tried. Its tokens can run together.
const SENTENCE_ATTEMPTS: usize = 4;

const MOST_EXTRA_REPEATS: u32 = 3;

/// Nested repetitions multiply. Past this many bytes, each is done as few times as it can be.
const ROOMY_TOKEN: usize = 40;

/// A token, and the contextual tokens that the parser can take where it stands.
#[derive(Clone, Debug)]
pub(crate) struct Placed {
    pub token: TokenId,
    pub takes: TokenSet,
}

pub(crate) struct Speller<'a> {
    grammar: &'a Grammar,
    scanners: Scanners<'a>,
    spellings: Spellings<'a>,
    separator: &'static str,
    unspelt: TokenSet,
}

impl<'a> Speller<'a> {
    pub(crate) fn new(grammar: &'a Grammar, lexer: &'a Lexer) -> Self {
        let scanners = lexer.scanners();
        let is_skipped = |blank: &&str| scanners.of(blank).next_lexeme().kind == END;
        let separator = [" ", "\t"].into_iter().find(is_skipped).unwrap_or("");
        let mut speller = Self {
            grammar,
            scanners,
            spellings: Spellings::new(grammar, lexer),
            separator,
            unspelt: TokenSet::new(),
        };
        let has_pattern =
            |token: &TokenId| grammar.indentation.is_none_or(|layout| !layout.tokens().contains(token));
        let random = &mut Rng::with_seed(0);
        speller.unspelt = grammar
            .terminals
            .ids()
            .filter(has_pattern)
            .filter(|&token| speller.alone(token, random).is_none())
            .collect();
        speller
    }

    /// `None` if no text was found that reads back. Two names with no white space to part them have none.
    pub(crate) fn sentence(&self, tokens: &[Placed], random: &mut Rng) -> Option<String> {
        (0..SENTENCE_ATTEMPTS).map_while(|_| self.spell(tokens, random)).find(|text| {
            let mut scanner = self.scanners.of(text);
            tokens.iter().all(|placed| read(&mut scanner, placed).is_some())
                && scanner.next_lexeme().kind == END
        })
    }

    /// Whether the lexer seems never to give one of `tokens`, of which a build warns.
    pub(crate) fn lacks_text_for_any(&self, tokens: &[TokenId]) -> bool {
        tokens.iter().any(|&token| self.unspelt.contains(token))
    }

    /// A text for `tokens` that may not read back. A token stands by its name if none of its matches is read
    /// as it.
    pub(crate) fn roughly(&self, tokens: &[TokenId], random: &mut Rng) -> String {
        let text = |&token: &TokenId| {
            self.alone(token, random).unwrap_or_else(|| self.grammar.terminals[token].name.clone())
        };
        Vec::from_iter(tokens.iter().map(text)).join(self.separator)
    }

    fn alone(&self, token: TokenId, random: &mut Rng) -> Option<String> {
        let mut texts = (0..ATTEMPTS).map_while(|_| self.text_of(token, random));
        texts.find(|text| self.scanners.token_of(text, Some(token)) == Some(token))
    }

    fn text_of(&self, token: TokenId, random: &mut Rng) -> Option<String> {
        Some(self.spellings.text(*random.choice(self.spellings.patterns_of(token))?, random))
    }

    fn spell(&self, tokens: &[Placed], random: &mut Rng) -> Option<String> {
        let (mut text, mut depth) = (String::new(), 0_usize);
        // The last token of the line, and where it starts.
        let mut last = None;
        for placed in tokens {
            match self.grammar.indentation {
                Some(Indentation { indent, .. }) if placed.token == indent => depth += 1,
                Some(Indentation { dedent, .. }) if placed.token == dedent => depth = depth.checked_sub(1)?,
                Some(Indentation { newline, .. }) if placed.token == newline => {
                    text.push('\n');
                    last = None;
                }
                _ => {
                    text += &"    ".repeat(if last.is_none() { depth } else { 0 });
                    let (gap, word) =
                        self.next_word(last.map(|(last, start)| (last, &text[start..])), placed, random)?;
                    last = Some((placed, text.len() + gap.len()));
                    text.extend([gap, &word]);
                }
            }
        }
        Some(text)
    }

    /// What to put after the `last` token and its text, so that both read back: a gap, and a match of `placed`.
    fn next_word(
        &self,
        last: Option<(&Placed, &str)>,
        placed: &Placed,
        random: &mut Rng,
    ) -> Option<(&'static str, String)> {
        let gaps: &[_] = if last.is_some() { &[self.separator, "", "\n"] } else { &[""] };
        (0..ATTEMPTS).map_while(|_| self.text_of(placed.token, random)).find_map(|word| {
            let reads_back = |gap: &&&str| {
                let before = last.map_or("", |(_, text)| text);
                let both = [before, gap, &word].concat();
                let mut scanner = self.scanners.without_layout(&both);
                last.is_none_or(|(last, _)| read(&mut scanner, last) == Some(before.len()))
                    && read(&mut scanner, placed) == Some(word.len())
            };
            Some((*gaps.iter().find(reads_back)?, word))
        })
    }
}

/// The length of the next token, if it is the one that is `placed`.
fn read(scanner: &mut impl Scan, placed: &Placed) -> Option<usize> {
    let lexeme = scanner.next_for(|kind| placed.takes.contains(TokenId::new(kind)));
    (lexeme.kind == placed.token.index()).then_some(lexeme.end - lexeme.start)
}

impl Chooser for Rng {
    /// Printable ASCII where there is any, so that a sentence is legible and fits on its line.
    fn character(&mut self, ranges: &[RangeInclusive<char>]) -> Option<char> {
        let within = |from: char, to: char| -> Vec<char> {
            ranges.iter().flat_map(|range| from.max(*range.start())..=to.min(*range.end())).collect()
        };
        let legible = self.choice(within('!', '~')).or_else(|| self.choice(within(' ', ' ')));
        legible.or_else(|| self.choice(ranges).map(|range| self.char(range.clone())))
    }

    fn option(&mut self, count: usize) -> usize {
        self.usize(..count)
    }

    fn extra_repeats(&mut self, written: usize) -> u32 {
        if written < ROOMY_TOKEN { self.u32(..=MOST_EXTRA_REPEATS) } else { 0 }
    }
}
