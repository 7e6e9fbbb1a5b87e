//! A short text for each token, to stand for one that the input lacks.

use std::ops::RangeInclusive;

use super::Lexer;
use super::spelling::{Chooser, Spellings};
use crate::base::ids::{IdVec, TokenId};
use crate::grammar::{Grammar, Lexicon};

/// The characters to prefer, best first. `1` comes before `0`, which an action may divide by.
const FAVOURITES: [char; 7] = ['x', '1', 'X', 'y', '2', 'Y', '0'];
/// How many matches are tried, since the plainest may be a keyword or another token's.
const VARIANTS: usize = 8;
/// Past this many bytes, nothing is repeated more than it must be.
const ROOMY: usize = 1000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Example {
    /// A text that the lexer reads as the token, or none if none was found.
    pub text: String,
    /// Whether the token has no other spelling.
    pub is_fixed: bool,
}

pub(crate) fn of(grammar: &Grammar, lexer: &Lexer) -> IdVec<TokenId, Example> {
    let (spellings, scanners) = (Spellings::new(grammar, lexer), lexer.scanners());
    let examples = grammar.terminals.entries().map(|(token, terminal)| {
        if let (Lexicon::External(_), true) = (&grammar.lexicon, token.is_written()) {
            return Some(Example {
                text: terminal.name.clone(),
                is_fixed: terminal.display.starts_with('"'),
            });
        } else if grammar.indentation.is_some_and(|indentation| indentation.newline == token) {
            return Some(Example { text: "\n".into(), is_fixed: true });
        }
        spellings.patterns_of(token).iter().find_map(|&pattern| {
            let mut texts = (0..VARIANTS).map(|variant| spellings.text(pattern, &mut Variant(variant)));
            let text = texts.find(|text| scanners.token_of(text, Some(token)) == Some(token))?;
            Some(Example { text, is_fixed: spellings.literal(pattern).is_some() })
        })
    });
    examples.map(Option::unwrap_or_default).collect()
}

/// The plainest choices, and with a higher number the next plainest.
struct Variant(usize);

impl Chooser for Variant {
    fn character(&mut self, ranges: &[RangeInclusive<char>]) -> Option<char> {
        let favourites =
            FAVOURITES.into_iter().filter(|favourite| ranges.iter().any(|range| range.contains(favourite)));
        favourites.chain(ranges.iter().cloned().flatten()).take(self.0 / 2 + 1).last()
    }

    /// Prefers the last option, which is often the general one, as in `0|[1-9][0-9]*`.
    fn option(&mut self, count: usize) -> usize {
        count - 1 - self.0 / 2 % count
    }

    fn extra_repeats(&mut self, written: usize) -> u32 {
        u32::from(self.0 % 2 == 1 && written < ROOMY)
    }
}
