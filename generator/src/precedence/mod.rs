//! Rewrites a grammar so that its precedence means what it means in yacc.
//!
//! ```text
//! %left +      %left *      E → E + E | E * E | a
//! ```
//!
//! In yacc the levels decide wherever an LR(1) parser could both read a token and end a production, as before `*`
//! in `a + a * a`. Joint rules are such a parser's states, so the rewrite can decide there, exactly. But a rule for
//! each level (`split/`) gives the LL(1) grammar that people expect, and a faster parser. So [`apply`] uses that
//! wherever it can be shown to mean the same.

mod split;

use std::rc::Rc;

use self::split::Split;
use crate::bnf::Bnf;
use crate::grammar::Grammar;
use crate::rewrite::survey::{Survey, Unsettled};
use crate::rewrite::{Choosing, Failure, LiveGrammar, Record, Rewritten, Stage, rewrite};
use crate::{Diagnostic, Limits};

/// A rewrite, and the form of the grammar that it began with.
pub(crate) struct Attempt {
    /// The grammar that was rewritten. Terminals and written rules have the ids that they were read with.
    pub grammar: Rc<Grammar>,
    pub live: Rc<LiveGrammar>,
    pub stages: Vec<Stage>,
    /// The outcome. A failure names the written productions.
    pub result: Result<Rewritten, Failure>,
    pub choosing: Choosing,
    /// The survey of the grammar as written, if one was needed.
    pub survey: Survey,
    /// Whether the grammar is split into levels that could not be shown to mean what yacc would.
    pub is_approximate: bool,
}

/// The rewrite that gives a parser, or else the one that shows best why there is none.
pub(crate) fn apply(written: &Grammar, limits: &Limits) -> Result<Attempt, Diagnostic> {
    if written.precedence.is_empty() {
        return Attempt::of(written.clone(), Choosing::ByFactoring, limits);
    }
    let split = Split::of(written);
    let by_levels =
        |survey: &Survey| Attempt::of(split.grammar(survey, limits)?, Choosing::ByFactoring, limits);
    let mut levels = None;
    if split.is_plainly_faithful() && !written.precedence.expects_conflicts {
        match by_levels(&Survey::default()) {
            Ok(attempt) if attempt.result.is_ok() => return Ok(attempt),
            failed => levels = Some(failed),
        }
    }
    let exact = Attempt::of(written.clone(), Choosing::AsYacc, limits)?;
    let is_faithful = exact.survey.is_complete && split.agrees_with(&exact.survey);
    if exact.result.is_ok() && !is_faithful {
        return Ok(exact);
    }
    let levels = levels.unwrap_or_else(|| by_levels(&exact.survey));
    Ok(match levels {
        Ok(levels) if levels.keeps_its_bars() && may_stand_in(written, &exact.survey, is_faithful) => {
            Attempt { survey: exact.survey, is_approximate: !is_faithful, ..levels }
        }
        Ok(levels) if levels.result.is_err() && exact.result.is_err() => {
            // The search for an ambiguous sentence gets the grammar with levels. In the written one, the
            // ambiguities that precedence does settle would crowd out the one that it does not.
            Attempt { survey: exact.survey, result: exact.result, ..levels }
        }
        _ => exact,
    })
}

/// The rewrite with a rule for each level, if that is LL(1) where deciding as yacc does is not. `strict_ll1`
/// takes it with a warning.
pub(crate) fn ll1_stand_in(written: &Grammar, limits: &Limits) -> Option<Attempt> {
    let grammar = levels(written, limits).ok().filter(|_| !written.precedence.is_strict)?;
    let attempt = Attempt::of(grammar, Choosing::ByFactoring, limits).ok()?;
    let is_ll1 = attempt.result.as_ref().is_ok_and(|rewritten| rewritten.joints.is_empty());
    is_ll1.then_some(Attempt { is_approximate: true, ..attempt })
}

/// Whether levels may replace yacc's way. They also settle what yacc does not, such as `E E %prec APPLY`,
/// where the notation allows it. But they must not choose for `%precedence`.
fn may_stand_in(written: &Grammar, survey: &Survey, is_faithful: bool) -> bool {
    let has_both_levels = |choice: &Unsettled| {
        choice.can_read
            && choice.token.is_some_and(|token| written.terminals[token].level.is_some())
            && choice.endings.iter().any(|&ending| written.level_of(&written.productions[ending]).is_some())
    };
    (is_faithful || !written.precedence.is_strict) && !survey.unsettled.iter().any(has_both_levels)
}

/// The grammar with a rule for each level, whether or not that has a parser or means the same.
pub(crate) fn levels(written: &Grammar, limits: &Limits) -> Result<Grammar, Diagnostic> {
    Split::of(written).grammar(&Survey::default(), limits)
}

/// The conflicts that an LR(1) parser of `written` meets, and how its declarations settle them.
pub(crate) fn survey(written: &Grammar, limits: &Limits) -> Survey {
    Attempt::of(written.clone(), Choosing::AsYacc, limits).map(|attempt| attempt.survey).unwrap_or_default()
}

/// The rewrite that decides as yacc does, if that has a parser, in place of one that has levels.
pub(crate) fn without_levels(written: &Grammar, attempt: &Attempt, limits: &Limits) -> Option<Attempt> {
    let has_levels = attempt.choosing == Choosing::ByFactoring && !written.precedence.is_empty();
    let exact = has_levels.then(|| Attempt::of(written.clone(), Choosing::AsYacc, limits))?;
    exact.ok().filter(|exact| exact.result.is_ok())
}

impl Attempt {
    fn of(grammar: Grammar, choosing: Choosing, limits: &Limits) -> Result<Self, Diagnostic> {
        let (live, mut record) = (LiveGrammar::of(&grammar, limits)?, Record::default());
        let result = rewrite(&grammar, &live, choosing, limits, &mut record);
        let Record { stages, survey } = record;
        Ok(Self {
            grammar: grammar.into(),
            live: live.into(),
            stages,
            result,
            choosing,
            survey,
            is_approximate: false,
        })
    }

    /// The grammar as far as it was rewritten before factoring.
    pub(crate) fn last_stage(&self) -> &Bnf {
        &self.stages[self.stages.len() - 1].bnf
    }

    pub(crate) fn needs_joint_rules_to_decide(&self) -> bool {
        self.choosing == Choosing::AsYacc
            && self.result.as_ref().is_ok_and(|rewritten| !rewritten.joints.is_empty())
    }

    /// Whether the attempt has a parser that enforces `%nonassoc`: it sees the next token before it ends each
    /// production that bars some.
    fn keeps_its_bars(&self) -> bool {
        self.result.as_ref().is_ok_and(|Rewritten { runs_late, .. }| {
            self.grammar
                .productions
                .entries()
                .all(|(id, production)| production.barred.is_empty() || !runs_late[id])
        })
    }
}
