//! Removes left recursion by the left-corner transform, within each cycle (Moore, 2000).
//!
//! The helper `A/X` means "an `X` has been read on the way to an `A`". For a goal `A`, and `B`
//! and `X` in its cycle:
//!
//! ```text
//! B → β       gives   A   → β A/B
//! B → X γ     gives   A/X → γ A/B
//!                     A/A → ε
//! ```
//!
//! On a cycle of one rule this is the familiar `E → T E'`, `E' → + T E' | ε`.

use super::failure::{Budget, Failure};
use crate::base::graph::{Components, Edges};
use crate::base::ids::RuleId;
use crate::bnf::{Bnf, Item, Marker, rules_in};

/// What the transform made for one goal.
#[derive(Clone, Debug)]
pub(crate) struct CornerGoal {
    pub goal: RuleId,
    /// Each rule of its cycle, with the helper that reads the rest of the goal after it.
    pub rests: Vec<(RuleId, RuleId)>,
}

/// The rule that `items` begins with, and its position. Recursion behind another rule, however
/// empty, is not seen.
fn corner(items: &[Item]) -> Option<(usize, RuleId)> {
    let position =
        items.iter().position(|item| !matches!(item, Item::Marker(Marker::Greedy | Marker::Label(_))))?;
    rules_in(&items[position..=position]).next().map(|rule| (position, rule))
}

/// Transforms `bnf` in place. A rule that is only ever the left corner of its cycle is left with no
/// alternatives and no use.
pub(crate) fn left_corner(bnf: &mut Bnf, budget: &mut Budget) -> Result<Vec<CornerGoal>, Failure> {
    let corners: Edges =
        bnf.rules.map(|rule| rule.alternatives.iter().filter_map(|items| Some(corner(items)?.1)).collect());
    let cycles = Components::of(&corners);
    let mut is_goal = bnf.rules.map(|_| false);
    for &start in &bnf.starts {
        is_goal[start] = true;
    }
    for (rule, definition) in bnf.rules.entries() {
        for items in &definition.alternatives {
            let recursive = corner(items).is_some_and(|(_, corner)| cycles.together(rule, corner));
            rules_in(items).skip(usize::from(recursive)).for_each(|used| is_goal[used] = true);
        }
    }
    let mut goals = Vec::new();
    for cycle in cycles.members.iter().filter(|cycle| cycles.on_cycle[cycle[0]]) {
        let written: Vec<_> =
            cycle.iter().map(|&rule| std::mem::take(&mut bnf.rules[rule].alternatives)).collect();
        for &goal in cycle.iter().filter(|&&rule| is_goal[rule]) {
            let size: usize = written.iter().flatten().map(|items| items.len() + 1).sum();
            // Every later pass handles each of these symbols too.
            budget.spend(size * 10, bnf.rules[goal].origin)?;
            goals.push(rewrite_goal(bnf, goal, cycle, &written));
        }
    }
    Ok(goals)
}

fn rewrite_goal(bnf: &mut Bnf, goal: RuleId, cycle: &[RuleId], written: &[Vec<Vec<Item>>]) -> CornerGoal {
    let helpers: Vec<_> = cycle.iter().map(|_| bnf.add_helper(goal)).collect();
    let helper_of = |rule: RuleId| cycle.binary_search(&rule).ok().map(|position| helpers[position]);
    for (alternatives, &then) in written.iter().zip(&helpers) {
        for items in alternatives {
            let (owner, mut moved) = match corner(items).and_then(|(at, rule)| Some((at, helper_of(rule)?))) {
                // A label in front of the recursion can only fire after it.
                Some((at, helper)) => {
                    let labels = items[..at].iter().filter(|&&item| item != Item::Marker(Marker::Greedy));
                    (helper, labels.chain(&items[at + 1..]).copied().collect())
                }
                None => (goal, items.clone()),
            };
            moved.push(Item::Rule(then));
            bnf.rules[owner].alternatives.push(moved);
        }
    }
    if let Some(finished) = helper_of(goal) {
        bnf.rules[finished].alternatives.push(Vec::new());
    }
    CornerGoal { goal, rests: cycle.iter().copied().zip(helpers).collect() }
}
