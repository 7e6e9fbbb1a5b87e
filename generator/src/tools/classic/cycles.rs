//! Removes cycles of unit productions. Their rules all derive the same, so one takes it all.
//!
//! ```text
//! A → B | a           A → a | b
//! B → A | b     ⇒     B → A
//! ```

use crate::base::graph::Components;
use crate::base::ids::RuleId;
use crate::bnf::Item;

use super::workbench::{Workbench, head};
use super::{Change, Obstacle};

pub(crate) fn remove(bench: &mut Workbench) -> Result<(), Obstacle> {
    let unit = |items: &Vec<Item>| -> Option<RuleId> { head(items).filter(|_| items.len() == 1) };
    let cycles =
        Components::of(&bench.bnf.rules.map(|rule| rule.alternatives.iter().filter_map(unit).collect()));
    for members in cycles.members.iter().filter(|members| cycles.on_cycle[members[0]]) {
        let first = members[0];
        let leaves_cycle = |items: &&Vec<Item>| !unit(items).is_some_and(|rule| cycles.together(rule, first));
        let all = members.iter().flat_map(|&member| bench.alternatives(member)).filter(leaves_cycle);
        let mut rules = vec![(first, all.cloned().collect())];
        for &member in &members[1..] {
            rules.push((member, vec![bench.join(member, &[Item::Rule(first)], &[])?]));
        }
        bench.apply(Change::CycleMerged(members.clone()), rules);
    }
    Ok(())
}
