//! Paull's algorithm, and the elimination of immediate left recursion that it rests on.
//!
//! ```text
//! S → A a | b                 S  → A a | b
//! A → A c | S d | f     ⇒     A  → b d A' | f A'
//!                             A' → c A' | a d A' | ε
//! ```

use crate::base::ids::RuleId;
use crate::bnf::Item;

use super::workbench::{Workbench, head};
use super::{Change, Obstacle, left_cycles};

/// With no `order`, rules are taken in the file's order and substituted only within a cycle.
pub(crate) fn remove_all(bench: &mut Workbench, order: Option<&[RuleId]>) -> Result<(), Obstacle> {
    let cycles = left_cycles(&bench.bnf);
    let mut turns = bench.bnf.rules.map(|_| None);
    for (turn, rule) in order.unwrap_or(&[]).iter().copied().chain(bench.bnf.rules.ids()).enumerate() {
        if turns[rule].is_some() {
            continue;
        }
        loop {
            // Helpers have no turn, and are never substituted.
            let heads = bench.alternatives(rule).iter().filter_map(|items| head(items));
            let earlier = heads.filter(|&head| head < turns.next_id() && turns[head].is_some());
            let due = earlier.filter(|&head| order.is_some() || cycles.together(head, rule));
            let Some(next) = due.min_by_key(|&head| turns[head]) else { break };
            substitute(bench, next, rule)?;
        }
        remove_immediate(bench, rule)?;
        turns[rule] = Some(turn);
    }
    Ok(())
}

fn substitute(bench: &mut Workbench, rule: RuleId, into: RuleId) -> Result<(), Obstacle> {
    let (fronts, mut result) = (bench.alternatives(rule).clone(), Vec::new());
    for items in bench.alternatives(into).clone() {
        if head(&items) == Some(rule) {
            for front in &fronts {
                result.push(bench.join(into, front, &items[1..])?);
            }
        } else {
            result.push(bench.join(into, &items, &[])?);
        }
    }
    bench.apply(Change::Substituted { rule, into }, vec![(into, result)]);
    Ok(())
}

/// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`. An `A → A` adds nothing, and goes.
pub(crate) fn remove_immediate(bench: &mut Workbench, rule: RuleId) -> Result<(), Obstacle> {
    let (mut recursive, others): (Vec<_>, Vec<_>) =
        bench.alternatives(rule).iter().cloned().partition(|items| head(items) == Some(rule));
    if recursive.is_empty() {
        return Ok(());
    }
    recursive.retain(|items| items.len() > 1);
    if recursive.is_empty() {
        bench.apply(Change::CycleMerged(vec![rule]), vec![(rule, others)]);
        return Ok(());
    }
    let helper = bench.bnf.add_helper(rule);
    let mut looped = |items: &[Item]| bench.join(rule, items, &[Item::Rule(helper)]);
    let beginnings = others.iter().map(|items| looped(items)).collect::<Result<_, _>>()?;
    let tails = recursive
        .iter()
        .map(|items| looped(&items[1..]))
        .chain([Ok(Vec::new())])
        .collect::<Result<_, _>>()?;
    bench.apply(Change::ImmediateRemoved(rule), vec![(rule, beginnings), (helper, tails)]);
    Ok(())
}
