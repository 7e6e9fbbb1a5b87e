//! Sentences that between them use every alternative.

use std::collections::VecDeque;

use fastrand::Rng;

use super::deriver::{Choice, Derivation, Deriver, LONGEST_SENTENCE};
use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::bnf::Item;

/// The spare tokens of each symbol that is not on the way to the alternative: how many it may have beyond the
/// fewest possible.
const MOST_SPARE_TOKENS: usize = 3;

/// Where a rule is used.
#[derive(Clone, Copy)]
struct Use {
    within: Choice,
    position: usize,
}

/// The sentences, as `spell` gives them. It may refuse one. An alternative is left out once `attempts` of its
/// sentences are refused, and so is one that is part of no sentence.
pub(crate) fn sentences<S>(
    deriver: &Deriver,
    attempts: usize,
    spell: impl Fn(&[TokenId], &mut Rng) -> Option<S>,
    random: &mut Rng,
) -> Vec<S> {
    let (nearest_first, uses) = nearest_uses(deriver);
    let mut is_used = deriver.bnf.rules.map(|rule| vec![false; rule.alternatives.len()]);
    let mut sentences = Vec::new();
    // The way to a distant alternative uses many nearer ones.
    for target in nearest_first.into_iter().rev() {
        if is_used[target.rule][target.alternative] {
            continue;
        }
        for _ in 0..attempts {
            let Some(Derivation { tokens, choices }) = derive_through(deriver, &uses, target, random) else {
                break;
            };
            if let Some(sentence) = spell(&tokens, random) {
                choices.iter().for_each(|choice| is_used[choice.rule][choice.alternative] = true);
                sentences.push(sentence);
                break;
            }
        }
    }
    sentences
}

/// The alternatives that are part of some sentence, and the use of each rule that is nearest to the start.
fn nearest_uses(deriver: &Deriver) -> (Vec<Choice>, IdVec<RuleId, Option<Use>>) {
    let (mut choices, mut uses) = (Vec::new(), deriver.bnf.rules.map(|_| None));
    let mut pending = VecDeque::from([deriver.start]);
    while let Some(rule) = pending.pop_front() {
        let alternatives = deriver.bnf.rules[rule].alternatives.iter().enumerate();
        for (alternative, items) in
            alternatives.filter(|(_, items)| deriver.length(items) <= LONGEST_SENTENCE)
        {
            let within = Choice { rule, alternative };
            choices.push(within);
            for (position, &item) in items.iter().enumerate() {
                if let Item::Rule(used) = item
                    && used != deriver.start
                    && uses[used].is_none()
                {
                    uses[used] = Some(Use { within, position });
                    pending.push_back(used);
                }
            }
        }
    }
    (choices, uses)
}

/// `None` if the sentence would be too long.
fn derive_through(
    deriver: &Deriver,
    uses: &IdVec<RuleId, Option<Use>>,
    target: Choice,
    random: &mut Rng,
) -> Option<Derivation> {
    let items_of =
        |choice: Choice| deriver.bnf.rules[choice.rule].alternatives[choice.alternative].as_slice();
    let (mut items, mut derivation) = (VecDeque::from([items_of(target)]), Derivation::default());
    derivation.choices.push(target);
    for Use { within, position } in std::iter::successors(uses[target.rule], |inner| uses[inner.within.rule])
    {
        items.push_front(&items_of(within)[..position]);
        items.push_back(&items_of(within)[position + 1..]);
        derivation.choices.push(within);
    }
    let items = Vec::from_iter(items.into_iter().flatten().copied());
    if deriver.length(&items) > LONGEST_SENTENCE {
        return None;
    }
    for item in items {
        deriver.extend(&mut derivation, item, random.usize(..=MOST_SPARE_TOKENS), random);
    }
    Some(derivation)
}
