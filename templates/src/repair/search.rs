//! Finds the smallest edit that lets the parser go on.
//!
//! It tries each insertion, deletion and replacement of one token, at the wrong token and at the few
//! before it, and takes the one that gets furthest (Burke and Fisher, 1987). Only if none gets a few tokens on does it
//! try longer edits, at the wrong token alone.

use core::cmp::Reverse;

use super::edits::Edit;
use super::scout::Scout;
use super::token_list::{Category, TokenList};
use crate::alloc::vec::Vec;
use crate::engine::linked_frames::Control;
use crate::lexer::lexeme::{END, INVALID, RECOVERY};

/// How many tokens before the wrong one an edit may be.
const BACK: usize = 10;
/// How many tokens before the wrong one a misspelt keyword may be. That is cheap to look for.
pub const FURTHEST_BACK: usize = 60;
/// How many tokens past the wrong one an edit is checked.
const AHEAD: usize = 250;
/// The fewest tokens that must be read after an edit, and the fewest that a longer edit must gain.
const LEAST_PROGRESS: usize = 3;
const MOST_REMOVED: usize = 6;
const MOST_INSERTED: usize = 3;
/// How many sequences of each length are tried.
const MOST_SEQUENCES: usize = 300;
const MOST_CLOSERS: usize = 64;

/// An edit, and the position of the first token that cannot be read after it.
pub struct Found {
    /// The change.
    pub edit: Edit,
    /// The position of that token, or else the search's horizon.
    pub reach: usize,
}

/// The search at one error.
pub struct Search<'s, 'a> {
    /// Tries the edits.
    pub scout: &'s mut Scout<'a>,
    /// The input.
    pub tokens: &'s TokenList<'s>,
    /// The position of the wrong token.
    pub noticed: usize,
    /// `trail[n]` is where the parser was `n` tokens before the wrong one, as far back as an edit may go.
    pub trail: &'s [Control],
    /// No more is tried once the scout has done this much work.
    pub most_work: usize,
}

impl Search<'_, '_> {
    /// The best edit, or `None` if no small one helps.
    pub fn run(&mut self) -> Option<Found> {
        let single = self.single_edits();
        let best = self.best_of(single, None);
        if best
            .as_ref()
            .is_some_and(|best| best.reach >= self.horizon().min(self.noticed + 1 + LEAST_PROGRESS))
        {
            return best;
        }
        let longer = self.longer_edits();
        self.best_of(longer, best)
    }

    fn horizon(&self) -> usize {
        self.tokens.lexemes.len().min(self.noticed + AHEAD)
    }

    /// How far the parser gets with `edit`, which stands at `control`.
    pub fn reach(&mut self, control: Control, edit: &Edit) -> usize {
        let (tokens, horizon) = (self.tokens, self.horizon());
        let mut kinds =
            edit.inserted.iter().copied().chain((edit.to..horizon).map(|position| tokens.kind(position)));
        match self.scout.read_all(control, &mut kinds) {
            Ok(_) => horizon,
            Err(count) => count.checked_sub(edit.inserted.len()).map_or(0, |count| edit.to + count),
        }
    }

    fn best_of(&mut self, mut edits: Vec<Edit>, mut best: Option<Found>) -> Option<Found> {
        self.scout.work += edits.len();
        let (tokens, noticed) = (self.tokens, self.noticed);
        // A slip is usually noticed at once, or at the next token.
        let distance = |edit: &Edit| {
            if edit.mends_spelling(tokens) { 0 } else { (noticed - edit.from).saturating_sub(1).min(2) * 2 }
        };
        edits.sort_by_cached_key(|edit| {
            (edit.size(), edit.unlikelihood(tokens) + distance(edit), Reverse(edit.from))
        });
        for edit in edits {
            if self.scout.work > self.most_work
                || best.as_ref().is_some_and(|best| best.reach == self.horizon())
            {
                break;
            }
            let reach = self.reach(self.trail[self.noticed - edit.from], &edit);
            let needed = match &best {
                Some(best) if best.edit.size() == edit.size() => best.reach + 1,
                Some(best) => best.reach + LEAST_PROGRESS,
                // Characters that begin no token have to go, whatever comes next.
                None if self.tokens.kind(self.noticed) == INVALID && edit.size() == 1 => self.noticed + 1,
                None => self.noticed.max(edit.to) + LEAST_PROGRESS,
            };
            if reach >= needed.min(self.horizon()) {
                best = Some(Found { edit, reach });
            }
        }
        best
    }

    /// The kinds that can be invented after `inserted` at `control`.
    fn insertable(&mut self, control: Control, inserted: &[usize]) -> Vec<usize> {
        let (tokens, scout) = (self.tokens, &mut *self.scout);
        let kinds = (RECOVERY + 1..tokens.can_invent.len()).filter(|&kind| tokens.can_invent[kind]);
        kinds
            .filter(|&kind| scout.read_all(control, &mut inserted.iter().copied().chain([kind])).is_ok())
            .collect()
    }

    fn single_edits(&mut self) -> Vec<Edit> {
        let (tokens, mut edits) = (self.tokens, Vec::new());
        for (back, &control) in self.trail.iter().enumerate() {
            let from = self.noticed - back;
            let edit =
                |removed, inserted: &[usize]| Edit { from, to: from + removed, inserted: inserted.into() };
            if self.scout.work > self.most_work {
                break;
            } else if back > BACK {
                self.scout.work += tokens.can_invent.len();
                let keywords = (0..tokens.can_invent.len()).filter(|&kind| tokens.is_misspelt(from, kind));
                edits.extend(keywords.map(|kind| edit(1, &[kind])));
                continue;
            }
            let can_go = tokens.kind(from) != END;
            edits.extend(can_go.then(|| edit(1, &[])));
            for kind in self.insertable(control, &[]) {
                edits.push(edit(0, &[kind]));
                edits.extend((can_go && kind != tokens.kind(from)).then(|| edit(1, &[kind])));
            }
        }
        edits
    }

    fn longer_edits(&mut self) -> Vec<Edit> {
        let (from, left) = (self.noticed, self.tokens.lexemes.len() - 1 - self.noticed);
        let edit = |removed, inserted: &[usize]| Edit { from, to: from + removed, inserted: inserted.into() };
        let mut edits: Vec<_> = (2..=left.min(MOST_REMOVED)).map(|removed| edit(removed, &[])).collect();
        let mut sequences = Vec::from([Vec::new()]);
        for length in 1..=MOST_INSERTED {
            let mut longer = Vec::new();
            for sequence in &sequences {
                if longer.len() < MOST_SEQUENCES && self.scout.work <= self.most_work {
                    longer.extend(
                        self.insertable(self.trail[0], sequence)
                            .into_iter()
                            .map(|kind| [sequence, &[kind][..]].concat()),
                    );
                }
            }
            for removed in (0..=left.min(MOST_INSERTED - length)).filter(|&removed| length.max(removed) > 1) {
                edits.extend(longer.iter().map(|sequence| edit(removed, sequence)));
            }
            sequences = longer;
        }
        let closers = self.closers();
        edits.extend((MOST_INSERTED + 1..=closers.len()).map(|count| edit(0, &closers[..count])));
        edits
    }

    /// What closes the open brackets one after another.
    fn closers(&mut self) -> Vec<usize> {
        let (tokens, mut closers) = (self.tokens, Vec::new());
        while closers.len() < MOST_CLOSERS && self.scout.work <= self.most_work {
            let insertable = self.insertable(self.trail[0], &closers);
            let ends_statement =
                |&&kind: &&usize| tokens.spelling(kind) == ";" && closers.last() != Some(&kind);
            let closer = insertable.iter().find(|&&kind| tokens.category(kind) == Category::Closer);
            let Some(&next) = closer.or_else(|| insertable.iter().find(ends_statement)) else { break };
            closers.push(next);
        }
        closers
    }
}
