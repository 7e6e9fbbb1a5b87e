//! Makes a rewritten grammar short and orderly.

use crate::analysis::derivable;
use crate::base::graph::Components;
use crate::base::ids::{Id, IdVec, RuleId};
use crate::base::ordering::OrderBy;
use crate::bnf::{Bnf, Item, Role};

/// Puts a helper that has one alternative in place of its uses, drops rules that are out of
/// reach, and numbers the rest: the first start rule, then in the order of their origins, each
/// with its helpers behind it.
pub(crate) fn tidy(bnf: &mut Bnf) {
    drop_unreachable(bnf);
    inline_lone_helpers(bnf);
    drop_unreachable(bnf);
}

fn inline_lone_helpers(bnf: &mut Bnf) {
    let mut uses = bnf.rules.map(|_| 0);
    for &used in derivable::uses(bnf).iter().flatten() {
        uses[used] += 1;
    }
    let mut lone = bnf.rules.map(|rule| {
        let can_go = match &rule.role {
            Role::Helper => true,
            // Without its guard, a wrong token is refused later. A barred one would not be.
            Role::Joint(joint) => !joint.whole && joint.barred.is_empty(),
            Role::Original | Role::Resume(_) => false,
        };
        can_go && rule.alternatives.len() == 1
    });
    for (id, rule) in bnf.rules.entries() {
        // A helper that is used twice is copied, so it may lead to no more than one other.
        let short = || rule.alternatives[0].iter().filter(|item| item.symbol().is_some()).count() <= 1;
        lone[id] &= uses[id] == 1 || (rule.alternatives.len() == 1 && short());
    }
    let among_lone =
        derivable::uses(bnf).map(|used| used.iter().copied().filter(|&rule| lone[rule]).collect());
    for (rule, on_cycle) in Components::of(&among_lone).on_cycle.entries() {
        lone[rule] &= !on_cycle;
    }
    for rule in bnf.rules.ids().filter(|&rule| !lone[rule]) {
        let mut alternatives = std::mem::take(&mut bnf.rules[rule].alternatives);
        for items in &mut alternatives {
            let mut pending: Vec<Item> = items.drain(..).rev().collect();
            while let Some(item) = pending.pop() {
                match item {
                    Item::Rule(used) if lone[used] => {
                        pending.extend(bnf.rules[used].alternatives[0].iter().rev())
                    }
                    _ => items.push(item),
                }
            }
        }
        bnf.rules[rule].alternatives = alternatives;
    }
}

fn drop_unreachable(bnf: &mut Bnf) {
    let uses = derivable::uses(bnf);
    let mut order = Vec::new();
    let mut seen = bnf.rules.map(|_| false);
    let mut pending: Vec<RuleId> = bnf.starts.iter().rev().copied().collect();
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut seen[rule], true) {
            order.push(rule);
            pending.extend(uses[rule].iter().rev());
        }
    }
    let first_origin = bnf.starts.first().map(|&start| bnf.rules[start].origin);
    order.order_by(|&id| {
        let origin = bnf.rules[id].origin;
        (Some(origin) != first_origin, origin, !bnf.rules[id].role.is_whole())
    });
    let mut new_ids: IdVec<RuleId, Option<RuleId>> = bnf.rules.map(|_| None);
    for (position, &rule) in order.iter().enumerate() {
        new_ids[rule] = Some(RuleId::new(position));
    }
    let renumber_all =
        |rules: &mut Vec<RuleId>| *rules = rules.iter().filter_map(|&rule| new_ids[rule]).collect();
    bnf.rules = order.iter().map(|&rule| bnf.rules[rule].clone()).collect();
    for rule in bnf.rules.iter_mut() {
        for item in rule.alternatives.iter_mut().flatten() {
            if let Item::Rule(used) = item {
                *used = new_ids[*used].unwrap_or(*used);
            }
        }
        if let Role::Joint(joint) = &mut rule.role {
            joint.guards.iter_mut().for_each(|guard| renumber_all(&mut guard.after));
        }
    }
    renumber_all(&mut bnf.starts);
    bnf.joint_calls.retain_mut(|(callee, next)| {
        renumber_all(&mut next.after);
        new_ids[*callee].map(|new_id| *callee = new_id).is_some()
    });
}
