//! Goes over an input that has errors: it scouts ahead to each, repairs it, and has a parser follow.

use core::ops::Range;

use super::brackets::Brackets;
use super::edits::Edit;
use super::scout::Scout;
use super::search::{FURTHEST_BACK, Found, Search};
use super::token_list::{Category, TokenList};
use super::wording::Wording;
use crate::Index;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use crate::engine::input::expected;
use crate::engine::linked_frames::{Control, LinkedStack};
use crate::engine::step_table::Tables;
use crate::lexer::lexeme::INVALID;
use crate::messages::explain::describe;
use crate::messages::mistake::{Invented, Repair};

/// All searches together may take `WORK` steps, and `WORK_FOR_A_TOKEN` more for each token before the error.
/// That keeps the time linear, and the result the same on every machine.
const WORK: usize = 2_000_000;
const WORK_FOR_A_TOKEN: usize = 100;

/// The parser that reads the repaired input. Each method but the first moves `stack` on.
pub trait Follower {
    /// Hears of an error, before anything is done about it.
    fn report(&mut self, report: Report);

    /// Reads the token at `position`, which can come next.
    fn read(&mut self, stack: &mut LinkedStack, position: usize);

    /// Reads a token of this kind, which the input lacks before `position`.
    fn invent(&mut self, stack: &mut LinkedStack, kind: usize, position: usize);

    /// Passes over the token at `position`.
    fn skip(&mut self, position: usize);

    /// Gives up what it must so that the token at `position` can come next, if that can be done.
    fn give_up_before(&mut self, stack: &mut LinkedStack, position: usize) -> bool;
}

/// An error, in terms of the positions of tokens.
pub struct Report {
    /// The position of the wrong token.
    pub noticed: usize,
    /// What could have come in its place.
    pub expected: Vec<String>,
    /// What was found and expected, in words.
    pub message: String,
    remedy: Option<Remedy>,
}

struct Remedy {
    edit: Edit,
    inserted: Vec<Invented>,
    opener: Option<usize>,
    /// See [`Wording::leads`].
    leads: bool,
    message: String,
}

impl Report {
    /// Whether the parser goes on without giving anything up.
    pub fn has_repair(&self) -> bool {
        self.remedy.is_some()
    }

    /// Its repair, where `span_of` gives the place of the token at a position.
    pub fn repair<L: Clone>(&self, span_of: impl Fn(usize) -> Range<L>) -> Option<Repair<L>> {
        let Remedy { edit: Edit { from, to, .. }, inserted, opener, leads, message } =
            self.remedy.as_ref()?;
        let span = match (to > from, leads) {
            (true, _) => span_of(*from).start..span_of(to - 1).end,
            (false, true) => span_of(*from).start..span_of(*from).start,
            (false, false) => span_of(from - 1).end..span_of(from - 1).end,
        };
        Some(Repair {
            span,
            inserted: inserted.clone(),
            opener: opener.map(span_of),
            message: message.clone(),
        })
    }
}

struct Pass<'a> {
    tables: &'a Tables<'a>,
    tokens: &'a TokenList<'a>,
    stack: LinkedStack,
    brackets: Brackets,
    /// The follower's next token.
    position: usize,
    /// No repair goes back past the last error, so that no token is scouted more than a few times.
    earliest: usize,
    /// What the searches have cost.
    work: usize,
}

/// Has `follower` read `tokens` from the state `start`.
pub fn follow(tables: &Tables<'_>, start: Index, tokens: &TokenList<'_>, follower: &mut dyn Follower) {
    let (stack, brackets) = (LinkedStack::default(), Brackets::default());
    let mut pass = Pass { tables, tokens, stack, brackets, position: 0, earliest: 0, work: 0 };
    pass.stack.control.state = start;
    // Where no repair helps, the parser skips to a token that fits, which may be a wrong guess. An error with no
    // repair before this position is probably caused by that, and is not reported.
    let mut proven_from = 0;
    while pass.position < tokens.lexemes.len() {
        let Some(report) = pass.next_error() else { return pass.read_to(tokens.lexemes.len(), follower) };
        let edit = report.remedy.as_ref().map(|remedy| remedy.edit.clone());
        pass.earliest = report.noticed;
        pass.read_to(edit.as_ref().map_or(report.noticed, |edit| edit.from), follower);
        if edit.is_some() || report.noticed >= proven_from || tokens.kind(report.noticed) == INVALID {
            follower.report(report);
        }
        match edit {
            Some(edit) => pass.apply(&edit, follower),
            None => {
                pass.give_up(follower);
                proven_from = pass.position + 1;
            }
        }
    }
}

impl Pass<'_> {
    fn read_to(&mut self, end: usize, follower: &mut dyn Follower) {
        while self.position < end {
            follower.read(&mut self.stack, self.position);
            self.position += 1;
        }
    }

    fn apply(&mut self, edit: &Edit, follower: &mut dyn Follower) {
        (edit.from..edit.to).for_each(|position| follower.skip(position));
        edit.inserted.iter().for_each(|&kind| follower.invent(&mut self.stack, kind, edit.to));
        self.position = edit.to;
    }

    /// Skips to a token that can come next, or can once something is given up, and reads it.
    fn give_up(&mut self, follower: &mut dyn Follower) {
        while !self.stack.accepts(self.tables, self.stack.control, self.tokens.kind(self.position))
            && !follower.give_up_before(&mut self.stack, self.position)
        {
            follower.skip(self.position);
            self.position += 1;
        }
        self.read_to(self.position + 1, follower);
    }

    /// The next error, with its repair. The follower's stack is left as it was.
    fn next_error(&mut self) -> Option<Report> {
        let control = self.stack.control;
        self.stack.kept = control.top;
        let report = self.scout(control);
        (self.stack.control, self.stack.kept) = (control, 0);
        report
    }

    fn scout(&mut self, start: Control) -> Option<Report> {
        let Self { tables, tokens, position, .. } = *self;
        let mut scout = Scout { tables, stack: &mut self.stack, work: 0 };
        let kinds = |range: Range<usize>| tokens.lexemes[range].iter().map(|lexeme| lexeme.kind);
        let noticed = position + scout.read_all(start, &mut kinds(position..tokens.lexemes.len())).err()?;

        let earliest = self.earliest.max(position).min(noticed);
        let first = earliest.max(noticed.saturating_sub(FURTHEST_BACK));
        let mut trail = Vec::from([scout.read_all(start, &mut kinds(position..first)).ok()?]);
        for kind in kinds(first..noticed) {
            let last = trail[trail.len() - 1];
            scout.keep(last);
            trail.extend(scout.read(last, kind));
        }
        trail.reverse();
        scout.keep(trail[0]);
        let expected = expected(tables.names, |kind| scout.stack.accepts(tables, trail[0], kind));

        scout.work = self.work;
        let most_work = WORK.saturating_add(WORK_FOR_A_TOKEN.saturating_mul(noticed));
        let mut search = Search { scout: &mut scout, tokens, noticed, trail: &trail, most_work };
        let found = search.run();
        self.work = search.scout.work;
        let message = describe(tokens.found(noticed), tokens.text_of(noticed), &expected, &tokens.vocabulary);
        let Some(Found { mut edit, reach }) = found else {
            return Some(Report { noticed, expected, message, remedy: None });
        };

        // A missing bracket is often noticed long after the indentation has shown where it belongs.
        if let (&[closer], true) = (&edit.inserted[..], edit.from == edit.to) {
            let closer = Some(closer).filter(|&kind| tokens.category(kind) == Category::Closer);
            let brackets = &mut self.brackets;
            if let Some(from) = closer
                .and_then(|kind| brackets.find_outdent(tokens, tokens.spelling(kind), earliest, edit.from))
            {
                let earlier = Edit { from, to: from, inserted: edit.inserted.clone() };
                if search
                    .scout
                    .read_all(start, &mut kinds(position..from))
                    .is_ok_and(|control| search.reach(control, &earlier) >= reach)
                {
                    edit = earlier;
                }
            }
        }

        Some(Report { noticed, expected, message, remedy: Some(self.remedy(edit)) })
    }

    fn remedy(&mut self, edit: Edit) -> Remedy {
        let (tokens, names) = (self.tokens, self.tables.names);
        let opener = self.brackets.pass_repair(tokens, edit.from, edit.to, &edit.inserted);
        let invented =
            |&kind: &usize| Invented { name: names[kind].into(), text: tokens.spelling(kind).into() };
        let (inserted, wording) = (edit.inserted.iter().map(invented).collect(), Wording { tokens, names });
        Remedy {
            inserted,
            opener,
            leads: wording.leads(&edit),
            message: wording.message(&edit, opener),
            edit,
        }
    }
}
