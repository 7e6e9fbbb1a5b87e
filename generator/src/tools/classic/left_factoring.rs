//! The build's factoring of equal prefixes, told rule by rule.
//!
//! ```text
//! S → if e then S | if e then S else S     ⇒     S  → if e then S S'
//!                                                S' → ε | else S
//! ```

use crate::bnf::{Bnf, rules_in};
use crate::rewrite::factor_equal_prefixes;

use super::workbench::{Workbench, distinct};
use super::{Change, Step};

pub(crate) fn factor_all(bench: &mut Workbench) {
    for rule in bench.bnf.rules.ids() {
        let kept = distinct(bench.alternatives(rule));
        if kept != *bench.alternatives(rule) {
            bench.apply(Change::RepeatsDropped(rule), vec![(rule, kept)]);
        }
    }
    let before = bench.bnf.clone();
    factor_equal_prefixes(&mut bench.bnf);
    bench.steps.extend(steps(&before, &bench.bnf));
}

/// What factoring did to get from `before` to `after`.
pub(crate) fn steps(before: &Bnf, after: &Bnf) -> Vec<Step> {
    let changed =
        before.rules.ids().filter(|&rule| before.rules[rule].alternatives != after.rules[rule].alternatives);
    let steps = changed.map(|rule| {
        let (mut rules, mut pending) = (Vec::new(), vec![rule]);
        while let Some(next) = pending.pop() {
            let alternatives = &after.rules[next].alternatives;
            let used = alternatives.iter().rev().flat_map(|items| rules_in(items));
            pending.extend(used.filter(|&used| used >= before.rules.next_id()));
            rules.push((next, alternatives.clone()));
        }
        Step { change: Change::Factored(rule), rules }
    });
    steps.collect()
}
