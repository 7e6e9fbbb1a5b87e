//! Says why a grammar has no parser, or may not mean what was meant, in terms of the rules that the user wrote.
//!
//! For `E → E + E | id` the rewrite only knows that it is stuck. Here that becomes:
//!
//! ```text
//! `id + id + id` has two trees                 `pairs`, `ambiguity`
//! (E (E id + id) + id), (E id + (E id + id))   `trees`, `abridging`
//! declare `%left +`                            `declarations`, or else `advice`
//! ```
//!
//! `usefulness`, `cycles` and `joints` explain the other refusals. `doubts`, `losses` and `suspended_layout` warn of
//! a grammar that does have a parser. The words themselves are in `diagnostics`.
//!
//! A warning about a grammar's rules belongs here, and is called from `pipeline::compile`. One about how a text is
//! spelt belongs to its notation.

mod abridging;
mod advice;
mod ambiguity;
mod calls;
mod cycles;
mod declarations;
mod doubts;
mod joints;
mod losses;
mod pairs;
mod suspended_layout;
mod trees;
mod usefulness;

pub(crate) use cycles::endless_parser;
pub(crate) use doubts::warn_of_doubts;
pub(crate) use joints::{read_together, refuse_joints};
pub(crate) use suspended_layout::warn_of_suspended_layout;
pub(crate) use usefulness::check_usefulness;

use crate::base::ids::{ProductionId, RuleId, TokenId};
use crate::base::ordering::OrderBy;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::rewrite::{self as catalogue, Alternative};
use crate::grammar::{Grammar, Settling};
use crate::precedence::Attempt;
use crate::rewrite::Failure;
use crate::{Diagnostic, Diagnostics, Fix, Limits, Source};

/// Why a grammar has no parser. The diagnostics say more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    /// The grammar has some other mistake, as in a pattern.
    Invalid,
    /// A start rule derives no sentence.
    Empty,
    /// A shortest sentence with two trees.
    Ambiguous(Vec<TokenId>),
    /// Neither a parser nor such a sentence was found.
    Unresolved,
    /// The grammar needs joint rules for these groups of rules, and [`crate::Options::strict_ll1`] is set.
    NotStrict(Vec<Vec<RuleId>>),
}

/// More than this many ambiguities at once are mostly one mistake seen from several sides.
const MOST_AMBIGUITIES: usize = 5;
/// How many alternatives one diagnostic points at.
const MOST_LABELS: usize = 6;

/// Looks for sentences with two trees in the grammar as far as it was rewritten, and otherwise
/// reports the failure as it is.
pub(crate) fn explain_failure(
    written: &Grammar,
    attempt: &Attempt,
    failure: &Failure,
    source: &Source,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Refusal {
    let Attempt { grammar, live, survey, .. } = attempt;
    let suspects = match failure {
        Failure::Conflict(conflict) => {
            conflict.productions.iter().map(|&id| written.productions[id].rule).collect()
        }
        Failure::TooLarge(rule) => vec![*rule],
    };
    let stage = attempt.last_stage();
    let mut found = ambiguity::search(grammar, stage, &suspects);
    if let Failure::TooLarge(_) = failure {
        // The rewrite has not got far enough to show that the declarations leave a choice open.
        found.retain(|each| each.is_beyond_declarations(written));
    }
    let tried = match written.phrasebook.settling {
        Settling::Directives { has_greedy, .. }
            if !found.is_empty() || matches!(failure, Failure::Conflict(_)) =>
        {
            declarations::missing(written, survey, has_greedy, limits)
                .map(|missing| missing.fix(written, source))
        }
        _ => None,
    };
    let plans = trees::Plans::of(grammar, live);
    let (mut blamed, mut reported) = (Vec::new(), 0);
    for ambiguity in &found {
        let comparison = trees::compare(grammar, &plans, ambiguity);
        let rules = Vec::from_iter(
            comparison.productions.iter().map(|&id| grammar.shown_rule(grammar.productions[id].rule)),
        );
        if reported < MOST_AMBIGUITIES && !rules.iter().any(|rule| blamed.contains(rule)) {
            reported += 1;
            blamed.extend(rules);
            diagnostics.push(catalogue::ambiguous(
                &sentence(grammar, &ambiguity.sentence()),
                &comparison.trees,
                &alternatives(grammar, &comparison.productions),
                advice::for_ambiguity(grammar, stage, ambiguity, &comparison.productions, tried.as_ref()),
            ));
        }
    }
    match found.first() {
        Some(shortest) => Refusal::Ambiguous(shortest.sentence()),
        None => {
            diagnostics.push(unresolved(written, failure, tried, limits));
            Refusal::Unresolved
        }
    }
}

pub(crate) fn unresolved(
    grammar: &Grammar,
    failure: &Failure,
    advice: Option<Fix>,
    limits: &Limits,
) -> Diagnostic {
    match failure {
        Failure::TooLarge(rule) => {
            limit_passed(Limit::RewriteSize, limits.rewrite_size, grammar.rules[*rule].span)
        }
        Failure::Conflict(conflict) => {
            let mut involved = alternatives(grammar, &conflict.productions);
            if involved.is_empty() {
                let start = &grammar.rules[grammar.starts[0].rule];
                involved.push(Alternative { rule: &start.name, span: start.span });
            }
            let input = conflict.input.as_ref().map(|tokens| sentence(grammar, tokens));
            let token = conflict.token.filter(|&token| token != TokenId::END);
            catalogue::undecidable(
                &involved,
                input.as_deref(),
                token.map(|token| grammar.terminals[token].name.as_str()),
                advice,
            )
        }
    }
}

/// The tokens' names, separated by blanks.
fn sentence(grammar: &Grammar, tokens: &[TokenId]) -> String {
    Vec::from_iter(tokens.iter().map(|&token| grammar.terminals[token].name.as_str())).join(" ")
}

/// The alternatives to point at: in the order of the file, and the user's own before any that were made up.
fn alternatives<'g>(grammar: &'g Grammar, productions: &[ProductionId]) -> Vec<Alternative<'g>> {
    let mut productions: Vec<_> = productions.iter().map(|&id| &grammar.productions[id]).collect();
    productions.order_by(|production| {
        let made_up = grammar.is_construct(production.rule);
        (made_up || production.is_link, production.span)
    });
    productions.dedup_by_key(|production| production.span);
    let shown = productions.into_iter().take(MOST_LABELS).map(|production| Alternative {
        rule: &grammar.rules[grammar.shown_rule(production.rule)].name,
        span: production.span,
    });
    shown.collect()
}
