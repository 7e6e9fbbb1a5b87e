//! Checks that inlining ends, and soon enough for the passes that recurse over it.

use super::Context;
use crate::base::graph::{Components, Edges};
use crate::base::ids::RuleId;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::lalrpop as mistake;
use crate::grammar::{Grammar, Symbol};

pub(crate) fn check(grammar: &Grammar, context: &mut Context) {
    let inlined_into = |rule: RuleId| {
        let occurrences = grammar.productions_of(rule).flat_map(|(_, production)| &production.symbols);
        let inlined = occurrences.filter_map(|occurrence| match occurrence.symbol {
            Symbol::Rule(used) if grammar.rules[rule].inline && grammar.rules[used].inline => Some(used),
            _ => None,
        });
        inlined.collect()
    };
    let edges: Edges = grammar.rules.ids().map(inlined_into).collect();
    let components = Components::of(&edges);
    let most = context.options.limits.nesting;
    let mut depths = edges.map(|_| 0);
    for members in &components.members {
        let (id, rule) = (members[0], &grammar.rules[members[0]]);
        if components.on_cycle[id] {
            context.report(mistake::inline_cycle(&grammar.rules[grammar.shown_rule(id)].name, rule.span));
            continue;
        }
        depths[id] = 1 + edges[id].iter().map(|&used| depths[used]).max().unwrap_or(0);
        if rule.inline && depths[id] - 1 == most && !context.diagnostics.has_errors() {
            context.report(limit_passed(Limit::Nesting, most, rule.span));
        }
    }
}
