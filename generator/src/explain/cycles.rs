//! Rules that lead back to themselves without reading a token, on which a parser that is made to choose never ends.

use super::calls::{Call, endless_call};
use crate::Diagnostic;
use crate::analysis::derivable;
use crate::base::graph::Components;
use crate::base::ids::{ProductionId, RuleId};
use crate::bnf::{Bnf, Item};
use crate::diagnostics::rewrite::endless_cycle;
use crate::grammar::Grammar;
use crate::precedence::Attempt;
use crate::rewrite::{Choosing, no_left_recursion};

/// The error, if the parser of `attempt` would go round for ever on some token.
pub(crate) fn endless_parser(attempt: &Attempt) -> Option<Diagnostic> {
    let (grammar, parser) = (&*attempt.grammar, attempt.result.as_ref().ok()?);
    // Factoring refuses such a cycle. Declarations may choose a way out of it, or into it.
    if attempt.choosing == Choosing::ByFactoring || no_left_recursion(attempt.last_stage()).is_ok() {
        return None;
    }
    let Call { rule, token, .. } = endless_call(parser, &grammar.terminals.ids().collect())?;
    let involved = leading_back(grammar, attempt.last_stage());
    let involved = if involved.is_empty() {
        &grammar.rules[parser.bnf.rules[rule].origin].productions
    } else {
        &involved
    };
    let token = token.is_written().then(|| grammar.terminals[token].name.as_str());
    Some(endless_cycle(&super::alternatives(grammar, involved), token))
}

/// The productions of a cycle. `stage` is `grammar` without the left recursion that can be removed.
fn leading_back(grammar: &Grammar, stage: &Bnf) -> Vec<ProductionId> {
    let left = Components::of(&derivable::left_corners(stage, &derivable::nullable(stage)));
    let Some(root) = stage.rules.ids().find(|&rule| left.on_cycle[rule]).map(|rule| stage.rules[rule].origin)
    else {
        return Vec::new();
    };
    let written = Bnf::as_written(grammar);
    let nullable = derivable::nullable(&written);
    let cycles = Components::of(&derivable::left_corners(&written, &nullable));
    let members = Vec::from_iter(written.rules.ids().filter(|&rule| cycles.together(rule, root)));
    // Plain left recursion reads a token in each round, and is no part of the cause.
    let leads_back = |id: &ProductionId| {
        let items = Vec::from_iter(grammar.productions[*id].symbols.iter().map(|at| Item::from(at.symbol)));
        let mut corners = derivable::left_edge(&items, &nullable).iter().enumerate();
        corners.any(|(at, item)| {
            let is_last = || items[at + 1..].iter().all(|&later| derivable::can_be_empty(later, &nullable));
            matches!(*item, Item::Rule(rule) if cycles.together(rule, root)) && (at > 0 || is_last())
        })
    };
    let productions = |&rule: &RuleId| grammar.rules[rule].productions.iter().copied();
    members.iter().flat_map(productions).filter(leads_back).collect()
}
