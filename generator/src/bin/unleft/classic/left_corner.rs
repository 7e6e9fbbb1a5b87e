//! The build's left-corner transform, told goal by goal.
//!
//! ```text
//! S → A b               S   → d S''
//! A → S c | d     ⇒     S'  → c S'' | ε      after an S
//!                       S'' → b S'           after an A
//! ```

use unleft::base::ids::RuleId;
use unleft::bnf::Bnf;
use unleft::rewrite::{Budget, Failure, left_corner};

use super::workbench::Workbench;
use super::{Change, Obstacle, Step, left_cycles};

pub fn remove_all(bench: &mut Workbench) -> Result<(), Obstacle> {
    let before = bench.bnf.clone();
    if let Err(Failure::TooLarge(rule)) = left_corner(&mut bench.bnf, &mut Budget::new(bench.budget)) {
        return Err(Obstacle::TooLarge(rule));
    }
    bench.steps.extend(steps(&before, &bench.bnf));
    Ok(())
}

/// What the transform did to get from `before` to `after`. It gives each goal a run of helpers,
/// one for each rule of its cycle, and each goal's alternatives end in one of them.
pub fn steps(before: &Bnf, after: &Bnf) -> Vec<Step> {
    let cycles = left_cycles(before);
    let now = |rule: RuleId| (rule, after.rules[rule].alternatives.clone());
    let changed =
        before.rules.ids().filter(|&rule| before.rules[rule].alternatives != after.rules[rule].alternatives);
    let (dropped, mut goals): (Vec<_>, Vec<_>) =
        changed.partition(|&rule| after.rules[rule].alternatives.is_empty());
    goals.sort_by_key(|&goal| after.rules[goal].alternatives[0].last());
    let mut helpers = after.rules.ids().skip(before.rules.len());
    let mut steps = Vec::new();
    for goal in goals {
        let cycle = &cycles.members[cycles.position[goal]];
        let rests: Vec<_> = cycle.iter().copied().zip(&mut helpers).collect();
        let rules = [goal].into_iter().chain(rests.iter().map(|&(_, rest)| rest)).map(now).collect();
        let change = if cycle.len() == 1 {
            Change::ImmediateRemoved(goal)
        } else {
            Change::LeftCorner { goal, rests }
        };
        steps.push(Step { change, rules });
    }
    steps.sort_by_key(|step| step.rules[0].0);
    if !dropped.is_empty() {
        steps.push(Step {
            rules: dropped.iter().copied().map(now).collect(),
            change: Change::CornersDropped(dropped),
        });
    }
    steps
}
