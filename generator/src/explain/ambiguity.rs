//! Searches for a shortest sentence with two trees.
//!
//! Two leftmost derivations of one sentence part at a clash in the predict table. From each clash
//! they are followed side by side, token for token, until both have the same symbols left. When
//! one runs out, a place where the rule is used gives both more to read. The search is A*, by the
//! length of the whole sentence. Ambiguity is undecidable, so it is bounded.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::analysis::examples::{Examples, Use, tokens_in};
use crate::analysis::follow_last::{UndeclaredFirst, follow_last};
use crate::analysis::{Analysis, derivable};
use crate::base::TokenSet;
use crate::base::graph::Components;
use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::base::sorted::SortedSet;
use crate::bnf::{Bnf, Item, Marker};
use crate::grammar::Grammar;
use crate::rewrite::{Sequence, Sequences, loser_to_greed};

/// The pairs that all searches together may look at: about a second, unoptimised.
const MOST_PAIRS: usize = 200_000;
/// The rules in which the quick look reports an ambiguity.
const MOST_FINDS: usize = 20;

/// Two derivations of one sentence, each as its tokens and markers.
#[derive(Clone, Debug)]
pub struct Ambiguity {
    pub derivations: [Vec<Item>; 2],
}

impl Ambiguity {
    pub fn sentence(&self) -> Vec<TokenId> {
        tokens_in(&self.derivations[0])
    }

    /// What each derivation does from the first point at which they differ.
    pub fn parting(&self) -> [&[Item]; 2] {
        let [mut left, mut right] = self.derivations.each_ref().map(Vec::as_slice);
        let next = |items: &[Item]| items.iter().position(|&item| item != Item::Marker(Marker::Greedy));
        while let (Some(in_left), Some(in_right)) = (next(left), next(right))
            && left[in_left] == right[in_right]
        {
            (left, right) = (&left[in_left + 1..], &right[in_right + 1..]);
        }
        [left, right]
    }

    /// Whether the user has settled it: one reads on where the other stops, and is greedy or has a level.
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

/// Two alternatives of a rule that share a cell of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Fork {
    rule: RuleId,
    alternatives: [usize; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Thoroughness {
    /// A rule at the head of both sides is taken to read the same tokens in each, unless it is
    /// known to end in more than one place.
    Likely,
    Exhaustive,
}

#[derive(Clone, Copy)]
enum SearchMove {
    /// Both read the same symbol.
    Match,
    Expand {
        side: usize,
        rule: RuleId,
        alternative: usize,
    },
    Widen(Use),
}

#[derive(Clone, Copy)]
struct Pair {
    /// What each derivation has left of `within`, without markers.
    sides: [Sequence; 2],
    /// The fewest tokens that each side can read.
    lengths: [usize; 2],
    within: RuleId,
    /// The tokens of `within` that both have read.
    read: usize,
    /// The position of the pair that this came from, and how.
    from: Option<(usize, SearchMove)>,
}

struct Search<'b> {
    grammar: &'b Grammar,
    bnf: &'b Bnf,
    analysis: Analysis,
    examples: Examples<'b>,
    sequences: Sequences,
    follow_last: IdVec<RuleId, TokenSet>,
    height: IdVec<RuleId, usize>,
    uses: IdVec<RuleId, Vec<Use>>,
    pairs_left: usize,
}

/// At most one for each fork, shortest first. Forks in the `suspects` are tried first.
pub fn search(grammar: &Grammar, bnf: &Bnf, suspects: &[RuleId]) -> Vec<Ambiguity> {
    let mut search = Search::new(grammar, bnf);
    let mut forks = search.forks();
    forks.sort_by_cached_key(|fork| !suspects.contains(&bnf.rules[fork.rule].origin));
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
            if let Some(ambiguity) =
                search.follow(fork, thoroughness, effort, if pass == 0 { usize::MAX } else { shortest })
            {
                shortest = shortest.min(ambiguity.sentence().len());
                found.push(ambiguity);
                explained.insert(fork.rule);
                // Proving it the shortest is worth less than finding one was.
                search.pairs_left = search.pairs_left.min(MOST_PAIRS / 5);
            }
        }
    }
    found.sort_by_key(|ambiguity| ambiguity.sentence().len());
    found
}

impl<'b> Search<'b> {
    fn new(grammar: &'b Grammar, bnf: &'b Bnf) -> Self {
        let (analysis, examples) = (Analysis::of(bnf), Examples::of(bnf));
        let mut uses: IdVec<RuleId, Vec<Use>> = bnf.rules.map(|_| Vec::new());
        for (rule, definition) in
            bnf.rules.entries().filter(|&(rule, _)| examples.context_length(rule).is_some())
        {
            for (alternative, items) in definition.alternatives.iter().enumerate() {
                for (position, item) in items.iter().enumerate() {
                    if let Item::Rule(used) = *item {
                        uses[used].push(Use { rule, alternative, position });
                    }
                }
            }
        }
        Self {
            grammar,
            bnf,
            sequences: Sequences::new(&analysis.first, grammar.terminals.len()),
            follow_last: follow_last(bnf, &analysis.first),
            height: Components::of(&derivable::left_corners(bnf, &analysis.first.nullable)).position,
            analysis,
            examples,
            uses,
            pairs_left: MOST_PAIRS,
        }
    }

    fn forks(&self) -> Vec<Fork> {
        /// A cell of n alternatives has n² forks.
        const MOST_PER_CELL: usize = 12;
        let undeclared = UndeclaredFirst::of(self.bnf, &self.analysis.first);
        let mut forks = Vec::new();
        for clash in self.analysis.table.clashes() {
            let in_use = self.examples.context_length(clash.rule).is_some();
            if in_use && loser_to_greed(self.bnf, &self.analysis, &undeclared, &clash).is_none() {
                for (position, &second) in clash.alternatives.iter().enumerate() {
                    let earlier = clash.alternatives[..position].iter().take(MOST_PER_CELL);
                    forks.extend(
                        earlier.map(|&first| Fork { rule: clash.rule, alternatives: [first, second] }),
                    );
                }
            }
        }
        forks.sort_unstable();
        forks.dedup();
        forks
    }

    fn body(&self, rule: RuleId, alternative: usize) -> &'b [Item] {
        &self.bnf.rules[rule].alternatives[alternative]
    }

    fn join(&mut self, items: &[Item], tail: Sequence) -> Sequence {
        self.pairs_left = self.pairs_left.saturating_sub(items.len() / 8);
        let symbols: Vec<_> = items.iter().copied().filter(|item| item.symbol().is_some()).collect();
        self.sequences.join(&symbols, tail)
    }

    /// The shortest ambiguity at `fork` that is shorter than `bound`, within `effort` pairs.
    fn follow(
        &mut self,
        fork: Fork,
        thoroughness: Thoroughness,
        effort: usize,
        bound: usize,
    ) -> Option<Ambiguity> {
        let bodies = fork.alternatives.map(|alternative| self.body(fork.rule, alternative));
        let mut next = vec![Pair {
            sides: bodies.map(|body| self.join(body, Sequence::EMPTY)),
            lengths: bodies.map(|body| self.examples.length(body)),
            within: fork.rule,
            read: 0,
            from: None,
        }];
        let (mut pairs, mut queue, mut seen) = (Vec::new(), BinaryHeap::new(), FxHashSet::default());
        let floor = self.pairs_left.saturating_sub(effort);
        while self.pairs_left > floor {
            self.pairs_left = self.pairs_left.saturating_sub(1 + next.len());
            for pair in next.drain(..) {
                let around = self.examples.context_length(pair.within)?;
                let least =
                    pair.lengths[0].max(pair.lengths[1]).saturating_add(pair.read).saturating_add(around);
                if least < bound && self.can_agree(&pair) {
                    queue.push((Reverse(least), pair.read, Reverse(pairs.len())));
                    pairs.push(pair);
                }
            }
            let (_, _, Reverse(position)) = queue.pop()?;
            let pair = pairs[position];
            if pair.sides[0] == pair.sides[1] {
                if let Some(ambiguity) =
                    self.replay(fork, &pairs, position).filter(|found| !found.is_declared(self.grammar))
                {
                    return Some(ambiguity);
                }
            } else if seen.insert((pair.sides, pair.within)) {
                next = self
                    .moves(&pair, thoroughness)
                    .into_iter()
                    .map(|step| self.make(pair, position, step))
                    .collect();
            }
        }
        None
    }

    /// Whether `sequence`, or what follows `within` after it, can begin with one of `tokens`.
    fn can_begin(&self, sequence: Sequence, within: RuleId, tokens: &TokenSet) -> bool {
        self.sequences.first(sequence).overlaps(tokens)
            || (self.sequences.is_nullable(sequence) && self.analysis.follow.tokens[within].overlaps(tokens))
    }

    fn can_agree(&self, &Pair { sides: [left, right], within, .. }: &Pair) -> bool {
        self.can_begin(left, within, self.sequences.first(right))
            || (self.sequences.is_nullable(right)
                && self.can_begin(left, within, &self.analysis.follow.tokens[within]))
    }

    fn moves(&self, pair: &Pair, thoroughness: Thoroughness) -> Vec<SearchMove> {
        let splits = pair.sides.map(|side| self.sequences.split_first(side));
        let mut moves = Vec::new();
        let mut expands = true;
        match splits {
            [Some((left, left_rest)), Some((right, right_rest))] if left == right => {
                moves.push(SearchMove::Match);
                let may_end_apart = |rule: RuleId| {
                    [left_rest, right_rest]
                        .iter()
                        .any(|&rest| self.can_begin(rest, pair.within, &self.follow_last[rule]))
                };
                expands = matches!(left, Item::Rule(rule) if thoroughness == Thoroughness::Exhaustive || may_end_apart(rule));
            }
            [Some(_), Some(_)] => {}
            _ => {
                moves.extend(self.uses[pair.within].iter().copied().map(SearchMove::Widen));
                expands = pair.sides.iter().all(|&side| self.sequences.is_nullable(side));
            }
        }
        let heads = splits.into_iter().enumerate().filter_map(|(side, split)| match split {
            Some((Item::Rule(rule), _)) if expands => Some((side, rule)),
            _ => None,
        });
        if let Some((side, rule)) = heads.max_by_key(|&(_, rule)| self.height[rule]) {
            let alternatives = 0..self.bnf.rules[rule].alternatives.len();
            let fits = |&alternative: &usize| {
                self.can_begin(
                    pair.sides[1 - side],
                    pair.within,
                    &self.analysis.table.rows[rule][alternative],
                )
            };
            moves.extend(alternatives.filter(fits).map(|alternative| SearchMove::Expand {
                side,
                rule,
                alternative,
            }));
        }
        moves
    }

    fn make(&mut self, mut pair: Pair, position: usize, step: SearchMove) -> Pair {
        pair.from = Some((position, step));
        for side in 0..2 {
            let (head, rest) = self.sequences.split_first(pair.sides[side]).unzip();
            let (head_length, rest) =
                (self.examples.length(head.as_slice()), rest.unwrap_or(Sequence::EMPTY));
            let (sequence, lost, gained) = match step {
                SearchMove::Match => {
                    pair.read = pair.read.saturating_add(head_length * side);
                    (rest, head_length, 0)
                }
                SearchMove::Expand { side: expanded, .. } if expanded != side => continue,
                SearchMove::Expand { rule, alternative, .. } => {
                    let body = self.body(rule, alternative);
                    (self.join(body, rest), head_length, self.examples.length(body))
                }
                SearchMove::Widen(Use { rule, alternative, position }) => {
                    let body = self.body(rule, alternative);
                    pair.read = pair.read.saturating_add(self.examples.length(&body[..position]) * side);
                    pair.within = rule;
                    let widened = [&self.sequences.items(pair.sides[side]), &body[position + 1..]].concat();
                    (self.join(&widened, Sequence::EMPTY), 0, self.examples.length(&body[position + 1..]))
                }
            };
            pair.sides[side] = sequence;
            pair.lengths[side] = pair.lengths[side].saturating_sub(lost).saturating_add(gained);
        }
        pair
    }

    /// Makes the moves that led to a pair again, this time with the markers.
    fn replay(&self, fork: Fork, pairs: &[Pair], last: usize) -> Option<Ambiguity> {
        let path = std::iter::successors(pairs[last].from, |&(earlier, _)| pairs[earlier].from);
        let moves: Vec<SearchMove> = path.map(|(_, step)| step).collect();
        let (before, after) = self.examples.context(pairs[last].within);
        let derivation = |side: usize| {
            let (mut done, mut left) = (Vec::new(), self.body(fork.rule, fork.alternatives[side]).to_vec());
            for &step in moves.iter().rev() {
                let markers = left.iter().take_while(|item| item.symbol().is_none()).count();
                done.extend(left.drain(..markers));
                match step {
                    SearchMove::Match => done.push(left.remove(0)),
                    SearchMove::Expand { side: expanded, .. } if expanded != side => {}
                    SearchMove::Expand { rule, alternative, .. } => {
                        _ = left.splice(..1, self.body(rule, alternative).iter().copied())
                    }
                    SearchMove::Widen(Use { rule, alternative, position }) => {
                        done.splice(..0, self.body(rule, alternative)[..position].iter().copied());
                        left.extend(&self.body(rule, alternative)[position + 1..]);
                    }
                }
            }
            let mut derived = self.examples.derive(&[&before[..], &done, &left, &after].concat())?;
            // Going from one precedence level to another is nothing that the user wrote.
            derived.retain(|item| !matches!(*item, Item::Marker(Marker::Reduce(id)) if self.grammar.productions[id].is_link));
            Some(derived)
        };
        Some(Ambiguity { derivations: [derivation(0)?, derivation(1)?] })
    }
}
