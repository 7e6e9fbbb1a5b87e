//! Searches for a shortest sentence with two trees: a pair of derivations that fork, and later have the
//! same symbols left. Ambiguity is undecidable, so the search is bounded.

use super::pairs::{Followed, Pass, Search, Thoroughness, Trail, Wanted};
use crate::analysis::examples::tokens_in;
use crate::base::ids::{RuleId, TokenId};
use crate::base::ordering::OrderBy;
use crate::base::sorted::SortedSet;
use crate::bnf::{Bnf, Item, Marker};
use crate::grammar::Grammar;

/// The pairs that all searches together may look at: about a second, unoptimised.
const MOST_PAIRS: usize = 200_000;
/// The most rules in which the first, quick pass reports an ambiguity.
const MOST_FINDS: usize = 20;

/// Two derivations of one sentence, each as its tokens and markers.
#[derive(Clone, Debug)]
pub(crate) struct Ambiguity {
    pub derivations: [Vec<Item>; 2],
}

impl Ambiguity {
    fn of(grammar: &Grammar, search: &Search<'_>, trail: Trail<'_>) -> Option<Self> {
        let derivation = |side| {
            let mut derived = search.derivation(trail, side)?;
            // Going from one precedence level to another is nothing that the user wrote.
            derived.retain(
                |item| !matches!(*item, Item::Marker(Marker::Reduce(id)) if grammar.productions[id].is_link),
            );
            Some(derived)
        };
        Some(Self { derivations: [derivation(0)?, derivation(1)?] })
    }

    pub(crate) fn sentence(&self) -> Vec<TokenId> {
        tokens_in(&self.derivations[0])
    }

    /// What each derivation does from the first point at which they differ.
    pub(crate) fn parting(&self) -> [&[Item]; 2] {
        let [mut left, mut right] = self.derivations.each_ref().map(Vec::as_slice);
        let next = |items: &[Item]| items.iter().position(|&item| item != Item::Marker(Marker::Greedy));
        while let (Some(in_left), Some(in_right)) = (next(left), next(right))
            && left[in_left] == right[in_right]
        {
            (left, right) = (&left[in_left + 1..], &right[in_right + 1..]);
        }
        [left, right]
    }

    /// Whether no declaration has a say where the derivations part.
    pub(crate) fn is_beyond_declarations(&self, grammar: &Grammar) -> bool {
        let next = tokens_in(self.parting()[0]).first().copied().unwrap_or(TokenId::END);
        !grammar.precedence.expects_conflicts
            && grammar.terminals[next].level.is_none()
            && !grammar.tokens_read_by_greed().contains(next)
    }

    /// Whether the user has settled the ambiguity: one derivation reads on where the other stops, and its
    /// token is greedy or has a level.
    fn is_declared(&self, grammar: &Grammar) -> bool {
        let reads_greedily = |items: &[Item]| {
            let mut decisive =
                items.iter().filter(|item| !matches!(item, Item::Marker(marker) if marker.slides()));
            decisive.next() == Some(&Item::Marker(Marker::Greedy))
        };
        let has_outcome = |&[reading, ending]: &[&[Item]; 2]| {
            let is_real = |item: &&Item| matches!(item, Item::Token(_) | Item::Marker(Marker::Reduce(_)));
            match (reading.iter().find(is_real), ending.iter().find(is_real)) {
                (Some(&Item::Token(token)), Some(&Item::Marker(Marker::Reduce(production)))) => {
                    grammar.outcome(&grammar.productions[production], token).is_some()
                }
                _ => false,
            }
        };
        let [left, right] = self.parting();
        reads_greedily(left)
            || reads_greedily(right)
            || [[left, right], [right, left]].iter().any(has_outcome)
    }
}

/// The ambiguities, at most one for each fork, shortest first. Forks in the rules `suspects` are tried first.
pub(crate) fn search(grammar: &Grammar, bnf: &Bnf, suspects: &[RuleId]) -> Vec<Ambiguity> {
    let mut search = Search::new(grammar, bnf, MOST_PAIRS);
    let mut forks = Vec::from_iter(search.forks(false).into_iter().map(|(fork, _)| fork));
    forks.dedup();
    forks.order_by(|fork| !suspects.contains(&bnf.rules[fork.rule].origin));
    let mut found: Vec<Ambiguity> = Vec::new();
    let mut shortest = usize::MAX;
    // A quick look at every fork finds independent mistakes. The rest is spent on a shorter example.
    let passes = [
        (Thoroughness::Likely, 400),
        (Thoroughness::Exhaustive, 2_000),
        (Thoroughness::Likely, 6_000),
        (Thoroughness::Exhaustive, 40_000),
    ];
    for (pass, (thoroughness, effort)) in passes.into_iter().enumerate() {
        // One quick find is enough for a rule, however many of its alternatives clash.
        let mut explained = SortedSet::new();
        for &fork in &forks {
            if search.pairs_left == 0
                || (pass == 0 && (explained.contains(&fork.rule) || explained.len() > MOST_FINDS))
            {
                continue;
            }
            let bound = if pass == 0 { usize::MAX } else { shortest };
            let undeclared = |search: &mut Search<'_>, trail: Trail<'_>| {
                Ambiguity::of(grammar, search, trail).filter(|found| !found.is_declared(grammar))
            };
            if let Followed::Found(ambiguity) =
                search.follow(fork, Pass { thoroughness, effort }, Wanted::Met, bound, undeclared)
            {
                shortest = shortest.min(ambiguity.sentence().len());
                found.push(ambiguity);
                explained.insert(fork.rule);
                // Proving it the shortest is worth less than finding one was.
                search.pairs_left = search.pairs_left.min(MOST_PAIRS / 5);
            }
        }
    }
    found.order_by(|ambiguity| ambiguity.sentence().len());
    found
}
