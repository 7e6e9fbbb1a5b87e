//! The build's left-corner transform, told goal by goal.
//!
//! ```text
//! S → A b               S   → d S''
//! A → S c | d     ⇒     S'  → c S'' | ε      after an S
//!                       S'' → b S'           after an A
//! ```

use super::workbench::Workbench;
use super::{Change, Obstacle, Step};
use crate::base::ids::RuleId;
use crate::bnf::Bnf;
use crate::rewrite::{Budget, CornerGoal, Failure, left_corner};

pub(crate) fn remove_all(bench: &mut Workbench) -> Result<(), Obstacle> {
    let before = bench.bnf.clone();
    match left_corner(&mut bench.bnf, &mut Budget::new(bench.budget)) {
        Err(Failure::TooLarge(rule)) => return Err(Obstacle::TooLarge(rule)),
        goals => bench.steps.extend(steps(&before, &bench.bnf, &goals.unwrap_or_default())),
    }
    Ok(())
}

/// What the transform did for its `goals`, to get from `before` to `after`.
pub(crate) fn steps(before: &Bnf, after: &Bnf, goals: &[CornerGoal]) -> Vec<Step> {
    let now = |rule: RuleId| (rule, after.rules[rule].alternatives.clone());
    let mut steps = Vec::from_iter(goals.iter().cloned().map(|CornerGoal { goal, rests }| Step {
        rules: [goal].into_iter().chain(rests.iter().map(|&(_, rest)| rest)).map(now).collect(),
        change: if rests.len() == 1 {
            Change::ImmediateRemoved(goal)
        } else {
            Change::LeftCorner { goal, rests }
        },
    }));
    steps.sort_by_key(|step| step.rules[0].0);
    let is_dropped = |&rule: &RuleId| {
        after.rules[rule].alternatives.is_empty() && !before.rules[rule].alternatives.is_empty()
    };
    let dropped = Vec::from_iter(before.rules.ids().filter(is_dropped));
    if !dropped.is_empty() {
        steps.push(Step {
            rules: dropped.iter().copied().map(now).collect(),
            change: Change::CornersDropped(dropped),
        });
    }
    steps
}
