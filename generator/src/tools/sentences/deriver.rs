//! Random derivations that always end.

use crate::Diagnostic;
use crate::analysis::derivable::{Shortest, shortest};
use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::bnf::{Bnf, Item};
use crate::grammar::Grammar;
use crate::tools::mistakes::{no_sentence, sentences_too_long};
use fastrand::Rng;

/// How many tokens a sentence may have beyond the fewest possible.
const MOST_EXTRA_TOKENS: usize = 30;

/// Choices that add no token are bounded too, or a cyclic grammar might never be left.
const MOST_FREE_CHOICES: usize = 10_000;

const LONGEST_SENTENCE: usize = 1_000_000;

pub struct Deriver {
    bnf: Bnf,
    shortest: IdVec<RuleId, Option<Shortest>>,
    start: RuleId,
}

impl Deriver {
    pub fn new(grammar: &Grammar, start: RuleId) -> Result<Self, Diagnostic> {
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

    pub fn derive(&self, random: &mut Rng) -> Vec<TokenId> {
        let (mut sentence, mut choices) = (Vec::new(), 0);
        // Each item has its own share of the spare tokens, or the leftmost would use them all.
        let mut pending = vec![(Item::Rule(self.start), random.usize(..=MOST_EXTRA_TOKENS))];
        let mut unused = 0;
        while let Some((item, share)) = pending.pop() {
            let Item::Rule(rule) = item else {
                sentence.extend(item.token());
                unused += share;
                continue;
            };
            let Some(shortest) = self.shortest[rule] else { continue };
            let alternatives = &self.bnf.rules[rule].alternatives;
            let room = shortest.length + share + std::mem::take(&mut unused);
            choices += 1;
            let items = if choices <= MOST_FREE_CHOICES {
                let fitting: Vec<_> =
                    alternatives.iter().filter(|items| self.length(items) <= room).collect();
                fitting[random.usize(..fitting.len())]
            } else if shortest.length > 0 {
                &alternatives[shortest.alternative]
            } else {
                continue;
            };
            let first = pending.len();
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
        sentence
    }

    fn length(&self, items: &[Item]) -> usize {
        let lengths = items.iter().map(|&item| match item {
            Item::Rule(rule) => self.shortest[rule].map_or(usize::MAX, |shortest| shortest.length),
            other => usize::from(other.token().is_some()),
        });
        lengths.fold(0, usize::saturating_add)
    }
}
