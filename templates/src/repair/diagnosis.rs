//! Turns one error into its reports: what was found, the repair, and whether that is advice.

use core::ops::Range;

use super::aids::{Aids, Reread};
use super::blocks::Blocks;
use super::certainty::is_certain;
use super::choice::{Choice, Chooser, Ground};
use super::doubts::Doubts;
use super::edits::Edit;
use super::report::{Remedy, Report};
use super::token_list::{Lexed, TokenList};
use super::trial::Trial;
use super::wording::{advice, found_and_expected, glued_signs};
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::Lexeme;
use crate::messages::explain::with_hint;
use crate::messages::hints::hint;

/// What is to be done about an error.
pub struct Diagnosis {
    /// A report for each edit, or one without any.
    pub reports: Vec<Report>,
    /// The tokens that come after the edit, if it changes them.
    pub tail: Option<Lexed>,
}

/// What the diagnoses of one input share.
pub struct Diagnoser<'a> {
    chooser: Chooser<'a>,
    blocks: Blocks,
    doubts: Doubts,
    /// Where the text of the last repair ends, which may be past its tokens. No later one begins before.
    repaired_to: usize,
}

impl<'a> Diagnoser<'a> {
    /// A diagnoser at the start of `tokens`.
    pub fn new(aids: Aids<'a>, tokens: &TokenList<'_>) -> Self {
        Self {
            chooser: Chooser::new(aids, tokens),
            blocks: Blocks::default(),
            doubts: Doubts::default(),
            repaired_to: 0,
        }
    }

    /// The diagnosis of the next error. The caller must follow it.
    pub fn diagnose(&mut self, trial: &mut Trial<'_>) -> Diagnosis {
        let (tokens, noticed) = (trial.tokens, trial.noticed);
        self.blocks.pass_to(tokens, trial.earliest);
        let ahead = self.blocks.ahead(tokens, noticed);
        let glued = Some(glued_signs(tokens, noticed)).filter(|glued| glued.start >= trial.earliest);
        let glued = glued.unwrap_or(noticed..noticed + 1);
        let wrong = Lexeme { kind: tokens.found(noticed), ..tokens.lexemes[noticed] };
        let hint = hint(tokens.text, wrong.start, &tokens.vocabulary);
        let message =
            with_hint(found_and_expected(tokens, glued.clone(), &trial.expected(glued.start)), hint);
        let report = Report { noticed, wrong, expected: trial.expected(noticed), message, remedy: None };
        let Some(mut choice) = self.chooser.choose(trial, &ahead) else {
            self.doubts.hear_of_guess(tokens, noticed, None);
            return Diagnosis { reports: Vec::from([report]), tail: None };
        };

        // A block that the indentation blames, but whose end lies before an earlier repair, can only be pointed at.
        let blamed = ahead.suspects().first().filter(|block| block.has_body).and_then(|block| block.opener);
        let is_blamed_elsewhere =
            |opener| choice.ground == Ground::Searched && blamed.is_some_and(|own| own != opener);
        let mut reports = Vec::new();
        for edit in &choice.edits {
            let openers = self.blocks.pass_edit(tokens, edit);
            let opener = openers.iter().flatten().next().copied();
            let is_misplaced = opener.is_some_and(is_blamed_elsewhere) && tokens.is_blank(edit.to);
            let is_sure = !is_misplaced && is_certain(trial, &choice, edit, opener);
            let is_advice =
                is_sure && hint.is_none() && !self.doubts.fall_on(tokens, edit, choice.ground, opener);
            if !is_sure {
                self.doubts.hear_of_guess(tokens, noticed, Some(edit));
            }
            let mut remedy = if is_advice {
                Remedy::new(tokens, edit.clone(), &openers, advice(tokens, edit, opener))
            } else {
                Remedy::new(tokens, widened(tokens, &choice, edit, &glued), &openers, report.message.clone())
            };
            remedy.opener = if is_misplaced { blamed } else { opener };
            remedy.span = remedy.span.start.max(self.repaired_to)..remedy.span.end.max(self.repaired_to);
            self.repaired_to = remedy.span.end;
            reports.push(Report { remedy: Some(remedy), ..report.clone() });
        }
        let tail = choice.reread.take().map(|Reread { tail, patches, .. }| {
            self.chooser.patches = patches;
            tail
        });
        Diagnosis { reports, tail }
    }
}

/// An edit within the `glued` signs, as one of all of them.
fn widened(tokens: &TokenList<'_>, choice: &Choice, edit: &Edit, glued: &Range<usize>) -> Edit {
    let kept = |positions: Range<usize>| positions.map(|at| tokens.kind(at)).collect::<Vec<_>>();
    let is_within = glued.start <= edit.from && edit.to <= glued.end && glued.len() > 1;
    if !is_within || choice.reach < glued.end || choice.reread.is_some() || edit.rewrite.is_some() {
        return edit.clone();
    }
    let inserted = [kept(glued.start..edit.from), edit.inserted.clone(), kept(edit.to..glued.end)].concat();
    let can_be_invented = inserted.iter().all(|&kind| tokens.can_invent[kind]);
    if can_be_invented { Edit::new(glued.clone(), &inserted) } else { edit.clone() }
}
