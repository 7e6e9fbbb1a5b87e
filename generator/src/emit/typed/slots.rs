//! The statements that find LALRPOP's spans for the inline symbols of an alternative.

use crate::base::ids::{IdVec, RuleId};
use crate::emit::lines::Lines;
use crate::plan::ValuePlan;
use crate::rewrite::Child;

/// Binds `{name}_{position}_span` for each child that holds a location, given `{name}_span`. `edges`
/// says how far from the top of the spans each child begins, and the last one ends.
pub(crate) fn spans(
    plan: &ValuePlan,
    ranks: &IdVec<RuleId, usize>,
    children: &[Child],
    edges: &[String],
    name: &str,
) -> Lines {
    let slots = children.iter().zip(edges.windows(2)).map(|(child, edges)| {
        let rank = match child {
            Child::Inline(parts) => ranks[plan.grammar.productions[parts[0].production].rule],
            Child::Stacked(_) => 0,
        };
        format!("__unleft::Slot {{ left: {}, right: {}, rank: {rank} }}", edges[0], edges[1])
    });
    let mut code = Lines::list(&format!("let {name}_slots = ["), slots, "];");
    for position in (0..children.len()).filter(|&at| plan.traits_of_child(&children[at]).reads_locations) {
        code.push(format!(
            "let {name}_{position}_span = self.spans.of_slot(&{name}_slots, {position}, &{name}_span);"
        ));
    }
    code
}
