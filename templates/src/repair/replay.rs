//! `parse_recovering` for a parser with actions. They cannot be undone, so all repairs are found first.

use core::marker::PhantomData;

use lalrpop_util::ParseError;

use super::aids::Aids;
use super::pass::{Follower, follow};
use super::report::Report;
use super::scout::Scout;
use super::token_list::TokenList;
use crate::Index;
use crate::alloc::string::String;
use crate::alloc::vec::{self, Vec};
use crate::engine::input::{ErrorOf, Input};
use crate::engine::linked_frames::{Control, LinkedStack};
use crate::engine::memo::{Memo, Question};
use crate::engine::step_table::{LAST_STATE, Tables};
use crate::lexer::lexeme::END;
use crate::messages::mistake::Mistake;

/// The value of the repaired input, and what was wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recovered<V, L, T, E> {
    /// `None` if some error has no repair, or an action failed.
    pub value: Option<V>,
    /// The errors in the order of the input, and then that of a failed action. Empty if the input is a
    /// sentence.
    pub errors: Vec<Mistake<L, T, E>>,
}

/// `parsed` is what the actions made of the repaired input, if there is one.
pub fn recovered<V, L, T, E>(
    parsed: Option<Result<V, ParseError<L, T, E>>>,
    mut errors: Vec<Mistake<L, T, E>>,
) -> Recovered<V, L, T, E> {
    let failed = |error| errors.push(Mistake { error, repair: None, message: String::new() });
    Recovered { value: parsed.and_then(|result| result.map_err(failed).ok()), errors }
}

/// A token of the repaired input.
#[derive(Clone, Copy)]
pub enum Replayed {
    /// The token at this position of the real input.
    Real(usize),
    /// A token that a repair has put in.
    Invented {
        /// The token's kind.
        kind: usize,
        /// The position among the reports of the error that it repairs.
        report: usize,
    },
}

/// What is to be done about an input.
pub struct Plan {
    /// The errors of the input.
    pub reports: Vec<Report>,
    /// The repaired input without its end, unless something had to be given up.
    pub repaired: Option<Vec<Replayed>>,
}

struct Planner<'a> {
    tables: &'a Tables<'a>,
    plan: Plan,
    recoverable: Memo,
}

/// Finds every error of `tokens`, read from the state `start`.
pub fn plan(tables: &Tables<'_>, start: Index, tokens: &mut TokenList<'_>, aids: Aids<'_>) -> Plan {
    let plan = Plan { reports: Vec::new(), repaired: Some(Vec::new()) };
    let mut planner = Planner { tables, plan, recoverable: Memo::default() };
    follow(tables, start, tokens, aids, &mut planner);
    planner.plan
}

impl Planner<'_> {
    fn take(&mut self, stack: &mut LinkedStack, kind: usize, replayed: Replayed) {
        let control = stack.control;
        Scout { tables: self.tables, stack, work: 0 }.read(control, kind);
        self.plan.repaired.iter_mut().filter(|_| kind != END).for_each(|repaired| repaired.push(replayed));
    }
}

impl Follower for Planner<'_> {
    fn report(&mut self, _: &TokenList<'_>, _: usize, report: Report) {
        if report.remedy.is_none() {
            self.plan.repaired = None;
        }
        self.plan.reports.push(report);
    }

    fn read(&mut self, tokens: &TokenList<'_>, position: usize, stack: &mut LinkedStack) {
        self.take(stack, tokens.kind(position), Replayed::Real(position));
    }

    fn invent(&mut self, _: &TokenList<'_>, _: usize, stack: &mut LinkedStack, kind: usize) {
        self.take(stack, kind, Replayed::Invented { kind, report: self.plan.reports.len() - 1 });
    }

    fn skip(&mut self, _: &TokenList<'_>, _: usize) {}

    /// Returns to the innermost caller that can go on with the token.
    fn give_up_before(&mut self, tokens: &TokenList<'_>, position: usize, stack: &mut LinkedStack) -> bool {
        let (kind, mut top) = (tokens.kind(position), stack.control.top);
        while let Some(frame) = stack.frame(top).filter(|_| kind != END) {
            if self
                .recoverable
                .recall(frame.depth, Question { entry: frame.serial, exit: None, kind })
                .is_some()
            {
                break;
            }
            let caller = Control { state: frame.value, top: frame.below };
            // A frame that is the site of a joint rule's call is no state, so nothing can be read from it.
            if (frame.value as usize) < self.tables.states && stack.accepts(self.tables, caller, kind) {
                self.recoverable.abandon();
                stack.control = caller;
                return true;
            }
            top = frame.below;
        }
        if kind == END {
            stack.control = Control { state: LAST_STATE, top: 0 };
            return true;
        }
        self.recoverable.settle(false)
    }
}

/// The repaired input, for the actions.
pub struct Replay<L, T, E> {
    rest: vec::IntoIter<(usize, (L, T, L))>,
    token: Option<T>,
    start: L,
    end: L,
    error: PhantomData<E>,
}

impl<L: Default, T, E> Replay<L, T, E> {
    /// A replay of `tokens`, each after its kind. Together they must be a sentence.
    pub fn new(tokens: Vec<(usize, (L, T, L))>) -> Self {
        Self {
            rest: tokens.into_iter(),
            token: None,
            start: L::default(),
            end: L::default(),
            error: PhantomData,
        }
    }
}

impl<L: Clone + Default, T, E> Input for Replay<L, T, E> {
    type Location = L;
    type Token = T;
    type Error = E;

    #[inline]
    fn advance(&mut self, _takes: impl FnMut(usize) -> bool) -> usize {
        let Some((kind, (start, token, end))) = self.rest.next() else {
            self.start = self.end.clone();
            return END;
        };
        (self.start, self.token, self.end) = (start, Some(token), end);
        kind
    }

    #[inline]
    fn take(&mut self) -> (L, T, L) {
        let Some(token) = self.token.take() else { unreachable!("the tables read each token once") };
        (self.start.clone(), token, self.end.clone())
    }

    #[inline]
    fn position(&self) -> L {
        self.start.clone()
    }

    fn refuse(&mut self, _: Vec<String>) -> ErrorOf<Self> {
        unreachable!("the same tables have read these tokens already")
    }
}

/// The repaired input if there is one, and the errors.
pub type Repaired<L, T, E> = (Option<Replay<L, T, E>>, Vec<Mistake<L, T, E>>);
