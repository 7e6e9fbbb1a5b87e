//! Rules that derive no sentence, and rules that no start rule leads to.

use crate::Diagnostics;
use crate::analysis::derivable;
use crate::base::graph::{self, Components};
use crate::base::ids::RuleId;
use crate::bnf::Bnf;
use crate::diagnostics::rewrite::{Consequence, no_sentence, unreachable};
use crate::grammar::{Grammar, Origin};

/// Says whether every start rule derives a sentence.
pub(crate) fn check_usefulness(grammar: &Grammar, diagnostics: &mut Diagnostics) -> bool {
    let bnf = Bnf::as_written(grammar);
    let (shortest, reachable) = (derivable::shortest(&bnf), derivable::reachable(&bnf));
    let mut is_shown = reachable.clone();
    grammar
        .rules
        .ids()
        .filter(|&rule| reachable[rule])
        .for_each(|rule| is_shown[grammar.shown_rule(rule)] = true);
    for (id, rule) in grammar.rules.entries() {
        if !is_shown[id] && rule.origin == Origin::Written {
            diagnostics.push(unreachable(&rule.name, rule.span));
        }
    }
    let mut waits_for = derivable::uses(&bnf);
    for rule in bnf.rules.ids() {
        waits_for[rule].retain(|&used| shortest[rule].is_none() && shortest[used].is_none());
    }
    // A start rule that `#[cfg]` has left with no alternative gets a parser that refuses everything.
    let is_empty =
        |&start: &RuleId| shortest[start].is_none() && !grammar.rules[start].productions.is_empty();
    let empty_starts: Vec<_> = bnf.starts.iter().copied().filter(is_empty).collect();
    let blocks_a_start = graph::reachable(&waits_for, &empty_starts);
    let cycles = Components::of(&waits_for);
    // Only the causes are reported: the cycles that wait for nothing but themselves.
    for cycle in cycles.members.iter().filter(|cycle| shortest[cycle[0]].is_none() && reachable[cycle[0]]) {
        if cycle.iter().all(|&rule| waits_for[rule].iter().all(|&used| cycles.together(rule, used))) {
            let mut path = vec![cycle[0]];
            while let Some(&next) = waits_for[path[path.len() - 1]].first()
                && path.len() < 8
                && !path[..path.len() - 1].contains(&path[path.len() - 1])
            {
                path.push(next);
            }
            let names: Vec<_> =
                path.iter().map(|&rule| grammar.rules[grammar.shown_rule(rule)].name.as_str()).collect();
            let consequence =
                if blocks_a_start[cycle[0]] { Consequence::NoParser } else { Consequence::Ignored };
            diagnostics.push(no_sentence(&names, grammar.rules[cycle[0]].span, consequence));
        }
    }
    empty_starts.is_empty()
}
