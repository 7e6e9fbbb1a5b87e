//! Keeps error recovery and contextual tokens linear.
//!
//! Each of them asks questions whose answers lie down the stack. With many of them over a deep
//! stack, walking it each time would cost their product, so walks leave their answers behind.

use crate::Index;
use crate::alloc::collections::BTreeMap;
use crate::alloc::vec::Vec;

/// Only one entry of the stack in this many keeps answers, which bounds their memory.
const SPACING: usize = 32;

/// A question about an entry of a stack and all that lies under it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Question {
    /// A number that no other entry has while its answers are kept.
    pub entry: u64,
    /// The exit by which the entry is reached, if any.
    pub exit: Option<Index>,
    /// The kind of token that is asked about.
    pub kind: usize,
}

/// The answers that walks have found.
#[derive(Default)]
pub struct Memo {
    answers: BTreeMap<Question, bool>,
    asked: Vec<Question>,
}

impl Memo {
    /// The answer that an earlier walk left at the entry at `depth`. The question is also noted, so that
    /// [`settle`](Self::settle) can leave this walk's answer there.
    pub fn recall(&mut self, depth: usize, question: Question) -> Option<bool> {
        if depth % SPACING != SPACING - 1 {
            return None;
        }
        self.asked.push(question);
        self.answers.get(&question).copied()
    }

    /// Ends a walk, and returns its answer.
    pub fn settle(&mut self, answer: bool) -> bool {
        while let Some(question) = self.asked.pop() {
            self.answers.insert(question, answer);
        }
        answer
    }

    /// Drops what is known of this entry and of those with higher numbers.
    pub fn forget_from(&mut self, entry: u64) {
        while self.answers.last_key_value().is_some_and(|(question, _)| question.entry >= entry) {
            self.answers.pop_last();
        }
    }

    /// Ends a walk over entries that are about to be popped.
    pub fn abandon(&mut self) {
        self.asked.clear();
    }
}
