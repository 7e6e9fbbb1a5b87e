//! A whole lexer as tables, for longest match in linear time on any input.

use super::lexeme::{END, INVALID, Lexeme};
use super::line_ends::{BYTE_ORDER_MARK, first_line_start};
use crate::alloc::boxed::Box;
use crate::alloc::vec::Vec;

/// Deterministic automata over classes of characters. The one at [`Tables::START`] reads ordinary tokens.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'t> {
    /// The class of each ASCII character.
    pub ascii_classes: &'t [u8; 128],
    /// The first code point of each run of other characters that share a class, from 128 up.
    pub run_starts: &'t [u32],
    /// The class of each of those runs.
    pub run_classes: &'t [u16],
    /// For each state: one more than the kind that it accepts, or 0; where its row starts in `rows`;
    /// and where its `exceptions` end.
    pub states: &'t [[u32; 3]],
    /// A target for each class. States that are nearly alike share a row.
    pub rows: &'t [u32],
    /// A class and its target, wherever a state differs from its row.
    pub exceptions: &'t [[u32; 2]],
    /// A match that fails after more characters than this is remembered, and never tried again.
    pub patience: usize,
    /// The state in which the first match of an input begins.
    pub first: u32,
    /// The kind of a byte-order mark that begins the input, if no pattern matches there.
    pub byte_order_mark: usize,
}

impl Tables<'_> {
    /// The state that leads nowhere.
    pub const DEAD: u32 = 0;
    /// The state in which each token begins.
    pub const START: u32 = 1;
    /// What a state accepts if the text is to be skipped.
    pub const SKIP: usize = END;

    /// Whether `\A` matches at this offset: before any text, but for a byte-order mark that is skipped.
    pub fn is_at_start(&self, input: &str, at: usize) -> bool {
        at == 0 || (self.byte_order_mark != INVALID && at == first_line_start(input))
    }

    /// The state in which a match begins at this offset.
    pub fn state_at(&self, input: &str, at: usize) -> u32 {
        if self.is_at_start(input, at) { self.first } else { Self::START }
    }

    /// The kind that `state` accepts.
    pub fn accepts(&self, state: u32) -> Option<usize> {
        (self.states[state as usize][0] as usize).checked_sub(1)
    }

    /// Where `character` leads from `state`, which is not dead.
    pub fn after(&self, state: u32, character: char) -> u32 {
        self.step(state, self.class(character))
    }

    fn class(&self, character: char) -> u32 {
        match self.ascii_classes.get(character as usize) {
            Some(&class) => class.into(),
            None => {
                let run = self.run_starts.partition_point(|&start| start <= character as u32);
                self.run_classes[run - 1].into()
            }
        }
    }

    fn step(&self, state: u32, class: u32) -> u32 {
        let [_, row, end] = self.states[state as usize];
        let start = self.states[state as usize - 1][2];
        let exception = self.exceptions[start as usize..end as usize].iter().find(|pair| pair[0] == class);
        exception.map_or_else(|| self.rows[(row + class) as usize], |pair| pair[1])
    }

    /// Moves each of `states` on by one character, and drops those that die or meet another.
    fn step_all(&self, states: &mut Vec<u32>, class: u32) {
        let mut kept = 0;
        for index in 0..states.len() {
            let next = self.step(states[index], class);
            if next != Self::DEAD && !states[..kept].contains(&next) {
                states[kept] = next;
                kept += 1;
            }
        }
        states.truncate(kept);
    }

    /// Moves `failures` on over `text`.
    pub fn pass_over(&self, text: &str, failures: &mut Failures) {
        let mut characters = text.chars();
        while let (false, Some(character)) = (failures.doomed.is_empty(), characters.next()) {
            self.step_all(&mut failures.doomed, self.class(character));
        }
    }

    /// The kind of the longest match from `state` at the front of `text`, and its length: one
    /// character if there is no match. Moves `failures` to its end.
    pub fn longest_match(
        &self,
        mut state: u32,
        text: &str,
        failures: &mut Failures,
    ) -> (Option<usize>, usize) {
        let Failures { doomed, ahead } = failures;
        ahead.clone_from(doomed);
        let (mut accepted, mut length, mut last_state, mut overshoot) = (None, 0, Self::DEAD, 0);
        for (offset, character) in text.char_indices() {
            let class = self.class(character);
            state = self.step(state, class);
            let accepts = self.accepts(state);
            overshoot += 1;
            if accepts.is_some() || offset == 0 {
                (accepted, length, last_state, overshoot) =
                    (accepts, offset + character.len_utf8(), state, 0);
            }
            if state == Self::DEAD {
                break;
            }
            if !ahead.is_empty() {
                self.step_all(ahead, class);
                if ahead.contains(&state) {
                    break;
                }
            }
        }
        self.pass_over(&text[..length], failures);
        if overshoot > self.patience {
            failures.doomed.push(last_state);
        }
        (accepted, length)
    }

    /// The length of the longest match from `state` at the front of `text`, for a single use.
    pub fn match_length(&self, state: u32, text: &str) -> Option<usize> {
        let (accepted, length) = self.longest_match(state, text, &mut Failures::default());
        accepted.map(|_| length)
    }

    /// The token after the one that ended at `at`, and the failures that still matter after it.
    #[cold]
    #[inline(never)]
    pub fn read(
        &self,
        input: &str,
        at: usize,
        mut kept: Option<Box<Failures>>,
    ) -> (Lexeme, Option<Box<Failures>>) {
        let mut fresh = Failures::default();
        let failures = kept.as_deref_mut().unwrap_or(&mut fresh);
        let mut end = at;
        while let Some(rest) = input.get(end..).filter(|rest| !rest.is_empty()) {
            let start = end;
            let (accepted, length) = self.longest_match(self.state_at(input, start), rest, failures);
            end += length;
            let is_mark = input[..end] == *BYTE_ORDER_MARK;
            let kind = accepted.unwrap_or(if is_mark { self.byte_order_mark } else { INVALID });
            if kind != Self::SKIP {
                let lexeme = Lexeme { kind, start, end };
                // While there are failures the tables go on reading, as they must where `\A` can still match.
                let matters = !failures.doomed.is_empty() || is_mark;
                return (lexeme, matters.then(|| kept.unwrap_or_else(|| Box::new(fresh))));
            }
        }
        (Lexeme { kind: END, start: at, end: at }, None)
    }
}

/// Long matches that failed, such as a comment that is never closed.
///
/// They are run beside each new match, which stops as soon as it is in the same state as one of
/// them. So no state reads far from one place twice: time stays linear, in constant memory.
#[derive(Clone, Debug, Default)]
pub struct Failures {
    /// The states that accept nothing more, if they read on from the end of the last match.
    doomed: Vec<u32>,
    /// The doomed states, run on to the place that the current match has reached.
    ahead: Vec<u32>,
}
