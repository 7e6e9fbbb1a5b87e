//! Follows two derivations that begin alike.
//!
//! Two leftmost derivations fork at a clash in the predict table. From there they are followed side
//! by side, token for token. When one runs out, a place where the rule is used gives both more to
//! read. The search is A*, by the length of the whole sentence. It need not end, so it is bounded.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::analysis::examples::{Examples, Use};
use crate::analysis::follow_last::{UndeclaredFirst, follow_last};
use crate::analysis::{Analysis, derivable};
use crate::base::TokenSet;
use crate::base::graph::Components;
use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::bnf::{Bnf, Item};
use crate::grammar::Grammar;
use crate::rewrite::{Sequence, Sequences, loser_to_greed};

/// How many alternatives that cannot match the other side are tried. A rule of keywords has hundreds, and any
/// one parts two derivations as well as the next.
const MOST_MISFITS: usize = 4;

/// The pairs that a search is after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// Both have the same symbols left, so one sentence has two trees.
    Met,
    /// They have read the same tokens since the fork, and from here each may go its own way to the end.
    Parted,
}

/// How hard one fork is looked at.
#[derive(Clone, Copy)]
pub(crate) struct Pass {
    pub thoroughness: Thoroughness,
    /// The most pairs to look at.
    pub effort: usize,
}

pub(crate) enum Followed<T> {
    Found(T),
    /// More effort could find more.
    InPart,
    ToTheEnd,
}

/// The way from a fork to one pair.
#[derive(Clone, Copy)]
pub(crate) struct Trail<'p> {
    fork: Fork,
    pairs: &'p [Pair],
    last: usize,
}

/// Two alternatives of a rule that share a cell of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fork {
    pub rule: RuleId,
    alternatives: [usize; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Thoroughness {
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
    /// Whether both have read anything since the fork.
    has_matched: bool,
    /// The position of the pair that this came from, and how.
    from: Option<(usize, SearchMove)>,
}

pub(crate) struct Search<'b> {
    bnf: &'b Bnf,
    analysis: Analysis,
    examples: Examples<'b>,
    sequences: Sequences,
    follow_last: IdVec<RuleId, TokenSet>,
    height: IdVec<RuleId, usize>,
    uses: IdVec<RuleId, Vec<Use>>,
    /// How many more pairs may be looked at.
    pub pairs_left: usize,
}

impl<'b> Search<'b> {
    pub(crate) fn new(grammar: &Grammar, bnf: &'b Bnf, most_pairs: usize) -> Self {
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
            bnf,
            sequences: Sequences::new(&analysis.first, grammar.terminals.len()),
            follow_last: follow_last(bnf, &analysis.first),
            height: Components::of(&derivable::left_corners(bnf, &analysis.first.nullable)).position,
            analysis,
            examples,
            uses,
            pairs_left: most_pairs,
        }
    }

    /// Each fork with a token that it clashes on, but for those that greed settles unless `with_greedy` is set.
    pub(crate) fn forks(&self, with_greedy: bool) -> Vec<(Fork, TokenId)> {
        /// A cell of n alternatives has n² forks.
        const MOST_PER_CELL: usize = 12;
        let undeclared = UndeclaredFirst::of(self.bnf, &self.analysis.first);
        let mut forks = Vec::new();
        for clash in self.analysis.table.clashes() {
            let in_use = self.examples.context_length(clash.rule).is_some();
            if in_use
                && (with_greedy || loser_to_greed(self.bnf, &self.analysis, &undeclared, &clash).is_none())
            {
                for (position, &second) in clash.alternatives.iter().enumerate() {
                    let earlier = clash.alternatives[..position].iter().take(MOST_PER_CELL);
                    forks.extend(earlier.map(|&first| {
                        (Fork { rule: clash.rule, alternatives: [first, second] }, clash.token)
                    }));
                }
            }
        }
        forks.sort_unstable();
        forks
    }

    /// Follows both derivations from `fork`, shortest sentence first, and shows `visit` each pair that is `wanted`.
    /// It looks at no sentence of `bound` tokens or more, and at no more than `effort` pairs.
    pub(crate) fn follow<T>(
        &mut self,
        fork: Fork,
        Pass { thoroughness, effort }: Pass,
        wanted: Wanted,
        bound: usize,
        mut visit: impl FnMut(&mut Self, Trail<'_>) -> Option<T>,
    ) -> Followed<T> {
        let bodies = fork.alternatives.map(|alternative| self.body(fork.rule, alternative));
        let mut next = vec![Pair {
            sides: bodies.map(|body| self.join(body, Sequence::EMPTY)),
            lengths: bodies.map(|body| self.examples.length(body)),
            within: fork.rule,
            read: 0,
            has_matched: false,
            from: None,
        }];
        let (mut pairs, mut queue, mut seen) = (Vec::new(), BinaryHeap::new(), FxHashSet::default());
        let floor = self.pairs_left.saturating_sub(effort);
        while self.pairs_left > floor {
            self.pairs_left = self.pairs_left.saturating_sub(1 + next.len());
            for pair in next.drain(..) {
                let Some(around) = self.examples.context_length(pair.within) else {
                    return Followed::ToTheEnd;
                };
                let least =
                    pair.lengths[0].max(pair.lengths[1]).saturating_add(pair.read).saturating_add(around);
                let can_agree = self.can_agree(&pair);
                if least < bound && (can_agree || wanted == Wanted::Parted && pair.has_matched) {
                    queue.push((Reverse(least), pair.read, Reverse(pairs.len()), can_agree));
                    pairs.push(pair);
                }
            }
            let Some((_, _, Reverse(last), can_agree)) = queue.pop() else { return Followed::ToTheEnd };
            let pair = pairs[last];
            let has_met = pair.sides[0] == pair.sides[1];
            let is_wanted = match wanted {
                Wanted::Met => has_met,
                Wanted::Parted => !can_agree || matches!(pair.from, Some((_, SearchMove::Match))),
            };
            if is_wanted && let Some(found) = visit(self, Trail { fork, pairs: &pairs, last }) {
                return Followed::Found(found);
            } else if can_agree && !has_met && seen.insert((pair.sides, pair.within)) {
                let misfits = if wanted == Wanted::Parted && pair.has_matched { MOST_MISFITS } else { 0 };
                next = self
                    .moves(&pair, thoroughness, misfits)
                    .into_iter()
                    .map(|step| self.make(pair, last, step))
                    .collect();
            }
        }
        Followed::InPart
    }

    fn body(&self, rule: RuleId, alternative: usize) -> &'b [Item] {
        &self.bnf.rules[rule].alternatives[alternative]
    }

    fn join(&mut self, items: &[Item], tail: Sequence) -> Sequence {
        self.pairs_left = self.pairs_left.saturating_sub(items.len() / 8);
        let symbols: Vec<_> = items.iter().copied().filter(|item| item.symbol().is_some()).collect();
        self.sequences.join(&symbols, tail)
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

    /// The moves that lead on from `pair`. Of the alternatives that cannot agree with the other side, at most
    /// `misfits` are tried.
    fn moves(&self, pair: &Pair, thoroughness: Thoroughness, misfits: usize) -> Vec<SearchMove> {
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
            let others = alternatives
                .clone()
                .take(if misfits == 0 { 0 } else { usize::MAX })
                .filter(|each| !fits(each))
                .take(misfits);
            moves.extend(alternatives.filter(fits).chain(others).map(|alternative| SearchMove::Expand {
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
                    pair.has_matched = true;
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

    /// One side's derivation of a whole sentence, as its tokens and markers: the moves of `trail`, and then the
    /// shortest way to the end. `None` if that is too long.
    pub(crate) fn derivation(
        &self,
        Trail { fork, pairs, last }: Trail<'_>,
        side: usize,
    ) -> Option<Vec<Item>> {
        let path = std::iter::successors(pairs[last].from, |&(earlier, _)| pairs[earlier].from);
        let moves: Vec<SearchMove> = path.map(|(_, step)| step).collect();
        let (before, after) = self.examples.context(pairs[last].within);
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
        self.examples.derive(&[&before[..], &done, &left, &after].concat())
    }

    /// The position of the start rule that the derivations of `trail` begin with.
    pub(crate) fn start_of(&self, trail: Trail<'_>) -> usize {
        let root = self.examples.root(trail.pairs[trail.last].within);
        self.bnf.starts.iter().position(|&start| start == root).unwrap_or(0)
    }
}
