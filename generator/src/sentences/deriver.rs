//! Random derivations that always end.

use super::mistakes::{no_sentence, sentences_too_long};
use crate::Diagnostic;
use crate::analysis::derivable::{Shortest, shortest};
use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::bnf::{Bnf, Item};
use crate::grammar::Grammar;
use fastrand::Rng;

/// How many tokens a sentence may have beyond the fewest possible.
const MOST_EXTRA_TOKENS: usize = 30;

/// The most choices that add no token. Without a bound, a cyclic grammar might never be left.
const MOST_FREE_CHOICES: usize = 10_000;

pub(crate) const LONGEST_SENTENCE: usize = 1_000_000;

pub(crate) struct Deriver {
    /// The grammar without the alternatives that hold `!`.
    pub bnf: Bnf,
    shortest: IdVec<RuleId, Option<Shortest>>,
    pub start: RuleId,
}

/// An alternative of one of the [`Deriver`]'s rules.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub rule: RuleId,
    pub alternative: usize,
}

#[derive(Default)]
pub(crate) struct Derivation {
    pub tokens: Vec<TokenId>,
    pub choices: Vec<Choice>,
}

impl Deriver {
    pub(crate) fn new(grammar: &Grammar, start: RuleId) -> Result<Self, Diagnostic> {
        let mut bnf = Bnf::as_written(grammar);
        for rule in bnf.rules.iter_mut() {
            rule.alternatives.retain(|items| !items.contains(&Item::Token(TokenId::RECOVERY)));
        }
        let shortest = shortest(&bnf);
        match shortest[start] {
            None => Err(no_sentence(&grammar.rules[start])),
            Some(found) if found.length > LONGEST_SENTENCE => {
                Err(sentences_too_long(&grammar.rules[start], LONGEST_SENTENCE))
            }
            Some(_) => Ok(Self { bnf, shortest, start }),
        }
    }

    pub(crate) fn derive(&self, random: &mut Rng) -> Vec<TokenId> {
        let mut derivation = Derivation::default();
        self.extend(&mut derivation, Item::Rule(self.start), random.usize(..=MOST_EXTRA_TOKENS), random);
        derivation.tokens
    }

    /// Derives `item` with at most `spare` tokens more than it needs.
    pub(crate) fn extend(&self, derivation: &mut Derivation, item: Item, spare: usize, random: &mut Rng) {
        let mut choices = 0;
        // Each item has its own share of the spare tokens, or the leftmost would use them all.
        let mut pending = vec![(item, spare)];
        let mut unused = 0;
        while let Some((item, share)) = pending.pop() {
            let Item::Rule(rule) = item else {
                derivation.tokens.extend(item.token());
                unused += share;
                continue;
            };
            let Some(shortest) = self.shortest[rule] else { continue };
            let alternatives = &self.bnf.rules[rule].alternatives;
            let room = shortest.length + share + std::mem::take(&mut unused);
            choices += 1;
            let alternative = if choices <= MOST_FREE_CHOICES {
                let fitting: Vec<_> =
                    (0..alternatives.len()).filter(|&at| self.length(&alternatives[at]) <= room).collect();
                fitting[random.usize(..fitting.len())]
            } else if shortest.length > 0 {
                shortest.alternative
            } else {
                continue;
            };
            derivation.choices.push(Choice { rule, alternative });
            let (items, first) = (&alternatives[alternative], pending.len());
            pending.extend(items.iter().rev().map(|&item| (item, 0)));
            let rules: Vec<_> =
                (first..pending.len()).filter(|&at| matches!(pending[at].0, Item::Rule(_))).collect();
            for _ in self.length(items)..room {
                match random.choice(&rules) {
                    Some(&at) => pending[at].1 += 1,
                    None => unused += 1,
                }
            }
        }
    }

    /// The fewest tokens that `items` derive, or `usize::MAX` if they derive no sentence.
    pub(crate) fn length(&self, items: &[Item]) -> usize {
        let lengths = items.iter().map(|&item| match item {
            Item::Rule(rule) => self.shortest[rule].map_or(usize::MAX, |shortest| shortest.length),
            other => usize::from(other.token().is_some()),
        });
        lengths.fold(0, usize::saturating_add)
    }
}
