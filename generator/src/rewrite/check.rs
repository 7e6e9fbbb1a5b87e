//! Checks what the other passes claim, without relying on how they got there.

use super::failure::{Conflict, Failure};
use crate::analysis::examples::Examples;
use crate::analysis::follow_last::UndeclaredFirst;
use crate::analysis::{Analysis, Clash, derivable};
use crate::base::TokenSet;
use crate::base::graph::Components;
use crate::base::ids::{RuleId, TokenId};
use crate::bnf::{Bnf, Item, Marker, Role, reductions_in};

/// Fails if left recursion remains. The left-corner transform leaves only a rule that derives itself, or
/// recursion behind a rule that may or may not be empty. Both make a grammar ambiguous.
pub(crate) fn no_left_recursion(bnf: &Bnf) -> Result<(), Failure> {
    let cycles = Components::of(&derivable::left_corners(bnf, &derivable::nullable(bnf)));
    match bnf.rules.ids().find(|&rule| cycles.on_cycle[rule]) {
        Some(rule) => Err(conflict(bnf, rule, None)),
        None => Ok(()),
    }
}

/// Computes the table, gives greedy tokens their cells, and refuses any other clash.
pub(crate) fn deterministic(bnf: &mut Bnf) -> Result<Analysis, Failure> {
    let mut analysis = Analysis::of(bnf);
    let undeclared = UndeclaredFirst::of(bnf, &analysis.first);
    for clash in analysis.table.clashes() {
        let Some(loser) = loser_to_greed(bnf, &analysis, &undeclared, &clash) else {
            return Err(conflict(bnf, clash.rule, Some(clash.token)));
        };
        analysis.table.rows[clash.rule][loser].remove(clash.token);
    }
    for items in bnf.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        items.retain(|&item| item != Item::Marker(Marker::Greedy));
    }
    Ok(analysis)
}

/// If the clash is between reading a greedy token and stopping before it, the alternative that stops.
pub(crate) fn loser_to_greed(
    bnf: &Bnf,
    analysis: &Analysis,
    undeclared: &UndeclaredFirst,
    clash: &Clash,
) -> Option<usize> {
    let rule = &bnf.rules[clash.rule];
    let has_token = |alternative: usize| match &rule.role {
        Role::Joint(joint) => joint.guards[alternative].tokens.contains(clash.token),
        _ => {
            let mut first = TokenSet::new();
            analysis.first.add_sequence(&rule.alternatives[alternative], &mut first);
            first.contains(clash.token)
        }
    };
    let [one, other] = clash.alternatives[..] else { return None };
    let (winner, loser) = if has_token(one) { (one, other) } else { (other, one) };
    let greedy =
        has_token(winner) && !undeclared.of_alternative(bnf, clash.rule, winner).contains(clash.token);
    (greedy && !has_token(loser)).then_some(loser)
}

fn conflict(bnf: &Bnf, rule: RuleId, token: Option<TokenId>) -> Failure {
    let examples = Examples::of(bnf);
    let derived = bnf.rules[rule].alternatives.iter().filter_map(|items| examples.derive(items));
    let productions = derived.filter_map(|items| reductions_in(&items).last()).collect();
    Failure::Conflict(Conflict { productions, input: examples.sentence(&examples.context(rule).0), token })
}
