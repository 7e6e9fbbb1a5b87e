//! The parser at an error, on which edits are tried.

use core::ops::Range;

use super::edits::Edit;
use super::scout::Scout;
use super::token_list::TokenList;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use crate::engine::input::expected;
use crate::engine::linked_frames::Control;
use crate::lexer::lexeme::{INVALID, Lexeme, RECOVERY};

/// How many tokens before the wrong one a usual slip is looked for.
pub const FURTHEST_BACK: usize = 60;
/// The fewest tokens that must be read after an edit, and the fewest that a longer edit must gain.
pub const LEAST_PROGRESS: usize = 3;
/// How many tokens past the wrong one an edit is checked.
const AHEAD: usize = 250;
/// All trials together may take `WORK` steps, and `WORK_FOR_A_TOKEN` more for each token before the error.
/// That keeps the time linear, and the result the same on every machine.
const WORK: usize = 4_000_000;
const WORK_FOR_A_TOKEN: usize = 100;

/// One error. The *reach* of an edit is the position of the first token that cannot be read after it, or else
/// the horizon.
pub struct Trial<'a> {
    /// Tries the edits, and counts the work of all trials.
    pub scout: Scout<'a>,
    /// The input.
    pub tokens: &'a TokenList<'a>,
    /// The position of the wrong token.
    pub noticed: usize,
    /// The position of the first token that an edit may touch.
    pub earliest: usize,
    /// The position at which scouting began, and where the parser was there.
    start: (usize, Control),
    /// `trail[n]` is where the parser was `n` tokens before the wrong one.
    trail: Vec<Control>,
}

impl<'a> Trial<'a> {
    /// Reads on from `position`, at which the scout's stack is. `None` if there is no error.
    pub fn at_next_error(
        mut scout: Scout<'a>,
        tokens: &'a TokenList<'a>,
        position: usize,
        earliest: usize,
    ) -> Option<Self> {
        let (start, work) = (scout.stack.control, scout.work);
        scout.keep(start);
        let noticed =
            position + scout.read_all(start, &mut kinds(tokens, position..tokens.lexemes.len())).err()?;
        let earliest = earliest.max(position).min(noticed);
        let first = earliest.max(noticed.saturating_sub(FURTHEST_BACK));
        let mut trail = Vec::from([scout.read_all(start, &mut kinds(tokens, position..first)).ok()?]);
        for kind in kinds(tokens, first..noticed) {
            let last = trail[trail.len() - 1];
            scout.keep(last);
            trail.extend(scout.read(last, kind));
        }
        trail.reverse();
        scout.keep(trail[0]);
        scout.work = work;
        Some(Self { scout, tokens, noticed, earliest, start: (position, start), trail })
    }

    /// The position up to which edits are checked.
    pub fn horizon(&self) -> usize {
        self.tokens.lexemes.len().min(self.noticed + AHEAD)
    }

    /// The positions at which an edit may begin, from the wrong token's to the one `most` before it.
    pub fn back(&self, most: usize) -> impl Iterator<Item = usize> {
        (self.earliest.max(self.noticed.saturating_sub(most))..=self.noticed).rev()
    }

    /// Whether the allowance of work is used up, so that nothing more should be tried.
    pub fn is_spent(&self) -> bool {
        self.scout.work > WORK.saturating_add(WORK_FOR_A_TOKEN.saturating_mul(self.noticed))
    }

    /// The least reach that shows `edit` to help.
    pub fn least_reach(&self, edit: &Edit) -> usize {
        // Characters that begin no token have to go, whatever comes next, and so has a wrong margin.
        let is_forced =
            (self.tokens.kind(self.noticed) == INVALID && edit.size() == 1) || edit.moves_line(self.tokens);
        self.horizon().min(if is_forced {
            self.noticed + 1
        } else {
            self.noticed.max(edit.to) + LEAST_PROGRESS
        })
    }

    /// The names of the tokens that could stand at `position`.
    pub fn expected(&mut self, position: usize) -> Vec<String> {
        let (control, Scout { tables, stack, .. }) = (self.before(position), &mut self.scout);
        expected(tables.names, |kind| control.is_some_and(|control| stack.accepts(tables, control, kind)))
    }

    /// The kinds that can be invented at `position`, after those `inserted` there.
    pub fn insertable(&mut self, position: usize, inserted: &[usize]) -> Vec<usize> {
        let tokens = self.tokens;
        let fits = |&kind: &usize| {
            let mut kinds = inserted.iter().copied().chain([kind]);
            tokens.can_invent[kind]
                && self
                    .before(position)
                    .is_some_and(|control| self.scout.read_all(control, &mut kinds).is_ok())
        };
        (RECOVERY + 1..tokens.can_invent.len()).filter(fits).collect()
    }

    /// The reach of one edit.
    pub fn reach(&mut self, edit: &Edit) -> usize {
        self.reach_of_all(core::slice::from_ref(edit))
    }

    /// The reach of several edits together, which are in order. It is 0 if what one inserts cannot be read.
    pub fn reach_of_all(&mut self, edits: &[Edit]) -> usize {
        let Some(mut control) = self.before(edits[0].from) else { return 0 };
        for (nth, edit) in edits.iter().enumerate() {
            let end = edits.get(nth + 1).map_or(self.horizon(), |next| next.from);
            let mut kinds = edit.inserted.iter().copied().chain(kinds(self.tokens, edit.to..end));
            match self.scout.read_all(control, &mut kinds) {
                Ok(after) => control = after,
                Err(count) => {
                    return count.checked_sub(edit.inserted.len()).map_or(0, |count| edit.to + count);
                }
            }
        }
        self.horizon()
    }

    /// The reach of `edit` if `tail` comes after it, and not the tokens that do now.
    pub fn reach_with(&mut self, edit: &Edit, tail: &[Lexeme]) -> usize {
        let horizon = self.horizon();
        let Some(control) = self.before(edit.from) else { return 0 };
        let limit = self.tokens.lexemes.get(horizon).map_or(usize::MAX, |lexeme| lexeme.start);
        let later = tail.iter().take_while(|lexeme| lexeme.start <= limit).map(|lexeme| lexeme.kind);
        let Err(count) = self.scout.read_all(control, &mut edit.inserted.iter().copied().chain(later)) else {
            return horizon;
        };
        let wrong = count.checked_sub(edit.inserted.len()).map(|count| tail[count]);
        wrong.map_or(0, |wrong| self.tokens.position_at(wrong.start).min(horizon - 1))
    }

    /// Where the parser is before the token at `position`. Off the trail, that holds until the scout reads elsewhere.
    fn before(&mut self, position: usize) -> Option<Control> {
        let back = self.noticed.checked_sub(position).filter(|_| position >= self.earliest)?;
        let ((start, control), tokens) = (self.start, self.tokens);
        let known = self.trail.get(back).copied();
        known.or_else(|| self.scout.read_all(control, &mut kinds(tokens, start..position)).ok())
    }
}

fn kinds<'t>(tokens: &'t TokenList<'_>, positions: Range<usize>) -> impl Iterator<Item = usize> + 't {
    tokens.lexemes.get(positions).unwrap_or_default().iter().map(|lexeme| lexeme.kind)
}
