//! Goes over an input that has errors: it scouts ahead to each, repairs it, and has a parser follow.

use super::aids::Aids;
use super::diagnosis::{Diagnoser, Diagnosis};
use super::edits::Edit;
use super::report::Report;
use super::scout::Scout;
use super::token_list::{Lexed, TokenList};
use super::trial::Trial;
use crate::Index;
use crate::engine::linked_frames::LinkedStack;
use crate::engine::step_table::Tables;
use crate::lexer::lexeme::INVALID;

/// The parser that reads the repaired input. Each method that gets `stack` moves it on.
pub trait Follower {
    /// Hears of an error, before anything is done about it at `position`.
    fn report(&mut self, tokens: &TokenList<'_>, position: usize, report: Report);

    /// Reads the token at `position`, which can come next.
    fn read(&mut self, tokens: &TokenList<'_>, position: usize, stack: &mut LinkedStack);

    /// Reads a token of this kind, which the input lacks before `position`.
    fn invent(&mut self, tokens: &TokenList<'_>, position: usize, stack: &mut LinkedStack, kind: usize);

    /// Passes over the token at `position`.
    fn skip(&mut self, tokens: &TokenList<'_>, position: usize);

    /// Gives up what it must so that the token at `position` can come next, if that can be done.
    fn give_up_before(&mut self, tokens: &TokenList<'_>, position: usize, stack: &mut LinkedStack) -> bool;
}

struct Pass<'p, 'a> {
    tables: &'p Tables<'p>,
    tokens: &'p mut TokenList<'a>,
    follower: &'p mut dyn Follower,
    stack: LinkedStack,
    /// The follower's next token.
    position: usize,
    /// No repair goes back past the last error, so that no token is scouted more than a few times.
    earliest: usize,
    /// Where no repair helps, the parser skips to a token that fits, which may be a wrong guess. An error with no
    /// repair before this position is probably caused by that, and is not reported.
    proven_from: usize,
    /// What the trials have cost.
    work: usize,
}

/// Has `follower` read `tokens` from the state `start`. Those that it has yet to read may be lexed again.
pub fn follow(
    tables: &Tables<'_>,
    start: Index,
    tokens: &mut TokenList<'_>,
    aids: Aids<'_>,
    follower: &mut dyn Follower,
) {
    let mut diagnoser = Diagnoser::new(aids, tokens);
    let mut pass = Pass::new(tables, start, tokens, follower);
    while pass.position < pass.tokens.lexemes.len() {
        match pass.next_error(&mut diagnoser, usize::MAX) {
            Some(diagnosis) => pass.treat(diagnosis),
            None => pass.read_to(pass.tokens.lexemes.len()),
        }
    }
}

/// As [`follow`], up to the position that `stop` finds. It gives the stack there, unless an error has no repair.
pub fn follow_to(
    tables: &Tables<'_>,
    start: Index,
    tokens: &mut TokenList<'_>,
    aids: Aids<'_>,
    stop: &dyn Fn(&TokenList<'_>) -> usize,
) -> Option<LinkedStack> {
    let (mut diagnoser, follower) = (Diagnoser::new(aids, tokens), &mut Recognizer(tables));
    let mut pass = Pass::new(tables, start, tokens, follower);
    let mut end = stop(pass.tokens);
    while let Some(diagnosis) = pass.next_error(&mut diagnoser, end) {
        let is_reread = diagnosis.tail.is_some();
        diagnosis.reports.iter().all(|report| report.remedy.is_some()).then(|| pass.treat(diagnosis))?;
        end = if is_reread { stop(pass.tokens) } else { end };
    }
    pass.read_to(end);
    Some(pass.stack)
}

/// The first report that [`follow`] would make.
pub fn first_report(
    tables: &Tables<'_>,
    start: Index,
    tokens: &mut TokenList<'_>,
    aids: Aids<'_>,
) -> Option<Report> {
    let mut diagnoser = Diagnoser::new(aids, tokens);
    let diagnosis =
        Pass::new(tables, start, tokens, &mut Recognizer(tables)).next_error(&mut diagnoser, usize::MAX);
    diagnosis?.reports.into_iter().next()
}

/// A follower that has nothing but its stack, and gives nothing up.
struct Recognizer<'t>(&'t Tables<'t>);

impl Follower for Recognizer<'_> {
    fn report(&mut self, _: &TokenList<'_>, _: usize, _: Report) {}

    fn read(&mut self, tokens: &TokenList<'_>, position: usize, stack: &mut LinkedStack) {
        self.invent(tokens, position, stack, tokens.kind(position));
    }

    fn invent(&mut self, _: &TokenList<'_>, _: usize, stack: &mut LinkedStack, kind: usize) {
        let control = stack.control;
        Scout { tables: self.0, stack, work: 0 }.read(control, kind);
    }

    fn skip(&mut self, _: &TokenList<'_>, _: usize) {}

    fn give_up_before(&mut self, _: &TokenList<'_>, _: usize, _: &mut LinkedStack) -> bool {
        false
    }
}

impl<'p, 'a> Pass<'p, 'a> {
    fn new(
        tables: &'p Tables<'p>,
        start: Index,
        tokens: &'p mut TokenList<'a>,
        follower: &'p mut dyn Follower,
    ) -> Self {
        let mut stack = LinkedStack::default();
        stack.control.state = start;
        Self { tables, tokens, follower, stack, position: 0, earliest: 0, proven_from: 0, work: 0 }
    }

    /// The next error before the position `end`. The follower's stack is left as it was.
    fn next_error(&mut self, diagnoser: &mut Diagnoser<'_>, end: usize) -> Option<Diagnosis> {
        let control = self.stack.control;
        let scout = Scout { tables: self.tables, stack: &mut self.stack, work: self.work };
        let trial = Trial::at_next_error(scout, self.tokens, self.position, self.earliest);
        let diagnosed = trial
            .filter(|trial| trial.noticed < end)
            .map(|mut trial| (diagnoser.diagnose(&mut trial), trial.scout.work));
        (self.stack.control, self.stack.kept) = (control, 0);
        let (diagnosis, work) = diagnosed?;
        self.work = work;
        Some(diagnosis)
    }

    fn treat(&mut self, Diagnosis { reports, mut tail }: Diagnosis) {
        for report in reports {
            self.earliest = report.noticed;
            let Some(remedy) = &report.remedy else { return self.give_up(report) };
            let Edit { from, to, inserted, .. } = remedy.edit.clone();
            if let Some(Lexed { lexemes, end }) = tail.take() {
                self.tokens.lexemes.splice(to.., lexemes);
                self.tokens.end = to + end;
                self.earliest = self.tokens.position_at(report.wrong.start.max(remedy.span.end));
            }
            // A second insertion at the same place might come out before the first.
            self.earliest = self.earliest.max(to + usize::from(!inserted.is_empty()));
            self.read_to(from);
            self.follower.report(self.tokens, from, report);
            (from..to).for_each(|position| self.follower.skip(self.tokens, position));
            inserted
                .into_iter()
                .for_each(|kind| self.follower.invent(self.tokens, to, &mut self.stack, kind));
            self.position = to;
        }
    }

    fn read_to(&mut self, end: usize) {
        while self.position < end {
            self.follower.read(self.tokens, self.position, &mut self.stack);
            self.position += 1;
        }
    }

    /// Skips to a token that can come next, or can once something is given up, and reads it.
    fn give_up(&mut self, report: Report) {
        self.read_to(report.noticed);
        if self.position >= self.proven_from || self.tokens.kind(self.position) == INVALID {
            self.follower.report(self.tokens, self.position, report);
        }
        while !self.stack.accepts(self.tables, self.stack.control, self.tokens.kind(self.position))
            && !self.follower.give_up_before(self.tokens, self.position, &mut self.stack)
        {
            self.follower.skip(self.tokens, self.position);
            self.position += 1;
        }
        self.read_to(self.position + 1);
        self.proven_from = self.position + 1;
    }
}
