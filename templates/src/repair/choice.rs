//! Picks the repair for one error: a usual slip if one explains it, and else what the search finds.

use core::cmp::Reverse;
use core::ops::Range;

use super::aids::{Aids, Reread, Spot, Suggestion};
use super::blocks::Blocks;
use super::closing::{Closing, closings, enclosings};
use super::edits::{Edit, Patch};
use super::search::{Found, closers, longer_edits, rest_of_line, single_edits, try_each};
use super::token_list::{Category, TokenList};
use super::trial::{FURTHEST_BACK, LEAST_PROGRESS, Trial};
use crate::alloc::vec::Vec;

/// How many further slips a slip may be followed through, as in `if x = 1 && y != 2`.
const MOST_FOLLOWED: usize = 3;
/// How many of the search's edits are judged on the text read again.
const MOST_REREAD: usize = 4;
/// All rereading together may cover `BYTES`, and the input `TIMES` over. That keeps the time linear.
const BYTES: usize = 2_000_000;
const TIMES: usize = 32;
/// What each rereading costs beyond its bytes, so that an empty input cannot be read for ever.
const OVERHEAD: usize = 100;

/// Why an edit was chosen.
#[derive(Clone, Copy, PartialEq)]
pub enum Ground {
    /// It mends a usual slip, and nothing else does.
    Known,
    /// The search found it, and others may do as well.
    Searched,
    /// It is known to be a guess.
    Doubtful,
}

/// What is done about an error.
pub struct Choice {
    /// The edits, in order. Missing closers, enclosing brackets and `else if` make more than one.
    pub edits: Vec<Edit>,
    /// Why they were chosen.
    pub ground: Ground,
    /// How far they get, together with the edits for any usual slips directly after them.
    pub reach: usize,
    /// How many of those further slips there are.
    pub followed: usize,
    /// The tokens that come after the edit, if it changes them.
    pub reread: Option<Reread>,
}

/// What the choices for one input share.
pub struct Chooser<'a> {
    aids: Aids<'a>,
    /// The changes to the text that the tokens at hand were read with.
    pub patches: Vec<Patch>,
    bytes_left: usize,
}

impl Choice {
    fn of(edits: Vec<Edit>, ground: Ground, reach: usize) -> Self {
        Self { edits, ground, reach, followed: 0, reread: None }
    }

    /// Whether so many usual slips came after it that no more were followed.
    pub fn is_among_many(&self) -> bool {
        self.followed == MOST_FOLLOWED
    }

    fn helps(&self, trial: &Trial<'_>) -> bool {
        let last = &self.edits[self.edits.len() - 1];
        self.reach >= trial.least_reach(last)
            && (self.reach == trial.horizon() || !self.hides_lines(trial.tokens))
    }

    /// Under layout, a bracket that an edit opens and nothing closes would hide the end of every later line.
    fn hides_lines(&self, tokens: &TokenList<'_>) -> bool {
        let opened = |kind: usize| match tokens.category(kind) {
            Category::Opener => 1,
            Category::Closer => -1,
            _ => 0,
        };
        let opened_in = |positions: Range<usize>| positions.map(|at| opened(tokens.kind(at))).sum::<isize>();
        let ([edit], Some(_)) = (&self.edits[..], tokens.vocabulary.layout) else { return false };
        let added =
            edit.inserted.iter().map(|&kind| opened(kind)).sum::<isize>() - opened_in(edit.from..edit.to);
        edit.inserted.iter().any(|&kind| opened(kind) > 0)
            && added > 0
            && added + opened_in(edit.to..self.reach) > 0
    }
}

impl<'a> Chooser<'a> {
    /// A chooser for the input `tokens`.
    pub fn new(aids: Aids<'a>, tokens: &TokenList<'_>) -> Self {
        let bytes_left = BYTES.saturating_add(TIMES.saturating_mul(tokens.text.len()));
        Self { aids, patches: Vec::new(), bytes_left }
    }

    /// `blocks` has gone on to the error. `None` if no small edit helps.
    pub fn choose(&mut self, trial: &mut Trial<'_>, blocks: &Blocks) -> Option<Choice> {
        let Some(known) = self.known(trial, blocks) else { return self.searched(trial) };
        if known.reach == trial.horizon() && known.followed == 0 {
            return Some(known);
        }
        let is_better = |searched: &Choice| match (searched.edits[0].size(), known.followed) {
            _ if searched.reread.is_none() && known.reread.is_some() => false,
            (1, 0) => searched.reach > known.reach,
            (1, _) => searched.reach >= known.reach,
            _ => searched.reach >= known.reach + LEAST_PROGRESS && !known.is_among_many(),
        };
        self.searched(trial).filter(is_better).or(Some(known))
    }

    fn known(&mut self, trial: &mut Trial<'_>, blocks: &Blocks) -> Option<Choice> {
        let ground = |is_sure| if is_sure { Ground::Known } else { Ground::Doubtful };
        let (earliest, mut choices) = (trial.earliest, Vec::new());
        for Suggestion { edit, is_sure } in self.suggestions(trial, earliest, trial.noticed) {
            let reach = trial.reach(&edit);
            let choice = Choice::of(Vec::from([edit]), ground(is_sure), reach);
            if reach > trial.noticed || choice.edits[0].rewrite.is_some() {
                let choice = self.reread(trial, choice);
                choices.push(self.follow(trial, choice));
            }
        }
        choices.retain(|choice| choice.helps(trial));
        choices.sort_by_key(|choice| {
            (
                Reverse(choice.reach),
                choice.followed,
                Reverse(choice.edits[0].from),
                choice.ground != Ground::Known,
            )
        });
        let is_tied = choices.iter().skip(1).any(|other| {
            (other.reach, other.followed) == (choices[0].reach, choices[0].followed)
                && other.ground == Ground::Known
                && other.edits != choices[0].edits
        });
        let mut best = choices.into_iter().next();
        best.iter_mut().filter(|_| is_tied).for_each(|best| best.ground = Ground::Doubtful);

        let spot = self.spot(trial.tokens, earliest, trial.noticed);
        let mut closings = closings(&spot, blocks);
        if matches!(trial.insertable(spot.noticed, &[])[..], [only] if spot.tokens.spelling(only) == "(") {
            closings.extend(enclosings(&spot));
        }
        for Closing { edits, is_sure } in closings {
            if trial.is_spent()
                || best.as_ref().is_some_and(|best| best.reach == trial.horizon() && best.followed == 0)
            {
                break;
            }
            let reach = trial.reach_of_all(&edits);
            let choice = self.reread(trial, Choice::of(edits, ground(is_sure), reach));
            let rank = |choice: &Choice| (choice.reach, choice.followed == 0);
            if choice.helps(trial) && best.as_ref().is_none_or(|best| rank(&choice) > rank(best)) {
                best = Some(choice);
            }
        }
        best
    }

    fn spot<'t>(&self, tokens: &'t TokenList<'t>, earliest: usize, noticed: usize) -> Spot<'t> {
        Spot { tokens, earliest, noticed, can_reread: self.bytes_left >= tokens.text.len() + OVERHEAD }
    }

    fn suggestions(&self, trial: &mut Trial<'_>, earliest: usize, noticed: usize) -> Vec<Suggestion> {
        if trial.is_spent() {
            return Vec::new();
        }
        let spot = self.spot(trial.tokens, earliest.max(noticed.saturating_sub(FURTHEST_BACK)), noticed);
        trial.scout.work += (noticed + 1 - spot.earliest) * trial.tokens.can_invent.len();
        let found = self.aids.finders.iter().flat_map(|finder| finder(&spot));
        let found: Vec<_> = found.filter(|suggestion| suggestion.edit.from >= earliest).collect();
        let patches =
            found.iter().flat_map(|suggestion| &suggestion.edit.rewrite).flat_map(|rewrite| &rewrite.patches);
        trial.scout.work += patches.map(|patch| patch.text.len()).sum::<usize>();
        found
    }

    /// Takes the reach of `choice` past the usual slips at which it stops.
    fn follow(&self, trial: &mut Trial<'_>, mut choice: Choice) -> Choice {
        let mut edits = choice.edits.clone();
        while choice.followed < MOST_FOLLOWED && (trial.noticed + 1..trial.horizon()).contains(&choice.reach)
        {
            let after = edits[edits.len() - 1].to.max(trial.noticed).min(choice.reach);
            let suggestions = self.suggestions(trial, after, choice.reach).into_iter();
            let tried = suggestions.map(|next| {
                (trial.reach_of_all(&[&edits[..], core::slice::from_ref(&next.edit)].concat()), next)
            });
            let further = tried.filter(|(reach, next)| *reach > choice.reach && next.is_sure);
            let Some((reach, next)) = further.min_by_key(|(reach, _)| Reverse(*reach)) else { break };
            edits.push(next.edit);
            (choice.reach, choice.followed) = (reach, choice.followed + 1);
        }
        choice
    }

    fn searched(&mut self, trial: &mut Trial<'_>) -> Option<Choice> {
        let edits = single_edits(trial);
        let mut found = try_each(trial, edits, if self.aids.reread.is_some() { MOST_REREAD } else { 1 });
        found.sort_by_key(|found| Reverse(found.reach));
        let single = if self.aids.reread.is_some() { self.best_reread(trial, &found) } else { None };
        let single = single.or_else(|| found.into_iter().map(searched).find(|choice| choice.helps(trial)));
        let far = trial.horizon().min(trial.noticed + 1 + LEAST_PROGRESS);
        let stops_by = |position: usize| single.as_ref().is_none_or(|single| single.reach < position);
        let mut edits = if stops_by(far) { longer_edits(trial) } else { Vec::new() };
        edits.extend(rest_of_line(trial).filter(|rest| stops_by(rest.to + 1)));
        let mut best = single;
        for longer in try_each(trial, edits, 1).into_iter().map(searched) {
            let needed = best.as_ref().map_or(trial.least_reach(&longer.edits[0]), |best| {
                best.reach + if best.edits[0].size() == longer.edits[0].size() { 1 } else { LEAST_PROGRESS }
            });
            if longer.reach >= needed.min(trial.horizon()) && longer.helps(trial) {
                best = Some(longer);
            }
        }
        best.map(|best| if best.reread.is_some() { best } else { self.reread(trial, best) })
    }

    /// The best of the first few of `found`, and of the edits that close brackets, by the text read again.
    fn best_reread(&mut self, trial: &mut Trial<'_>, found: &[Found]) -> Option<Choice> {
        let (closers, noticed) = (closers(trial), trial.noticed);
        let closing =
            (1..=closers.len().min(MOST_REREAD)).map(|count| Edit::new(noticed..noticed, &closers[..count]));
        let mut best: Option<Choice> = None;
        for edit in found.iter().take(MOST_REREAD).map(|found| found.edit.clone()).chain(closing) {
            if best.as_ref().is_some_and(|best| best.reach == trial.horizon()) {
                break;
            }
            let choice = self.reread(trial, searched(Found { edit, reach: 0 }));
            if choice.helps(trial) && best.as_ref().is_none_or(|best| choice.reach > best.reach) {
                best = Some(choice);
            }
        }
        best
    }

    /// `choice` with the tokens that come after it in the repaired text, unless it gets less far with those.
    fn reread(&mut self, trial: &mut Trial<'_>, choice: Choice) -> Choice {
        let left = self.bytes_left.checked_sub(trial.tokens.text.len() + OVERHEAD);
        let (Some(reread), Some(left), [edit]) = (self.aids.reread, left, &choice.edits[..]) else {
            return choice;
        };
        self.bytes_left = left;
        let Some(reread) = reread(trial.tokens, &self.patches, edit) else {
            return Choice { ground: Ground::Doubtful, ..choice };
        };
        match trial.reach_with(&reread.edit, &reread.tail.lexemes) {
            reach if reach < choice.reach => Choice { ground: Ground::Doubtful, ..choice },
            reach => {
                Choice { edits: Vec::from([reread.edit.clone()]), reach, reread: Some(reread), ..choice }
            }
        }
    }
}

fn searched(Found { edit, reach }: Found) -> Choice {
    Choice::of(Vec::from([edit]), Ground::Searched, reach)
}
