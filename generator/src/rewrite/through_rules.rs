//! Factors alternatives whose common beginning lies behind other rules.
//!
//! ```text
//! Order → tea | Combo        becomes      Order  → tea Order'
//! Combo → tea cake                        Order' → ε | cake
//! ```
//!
//! A rule is a set of sequences, grouped by first symbol. While the next token cannot pick a
//! group, the highest rule at the head of one is replaced by its alternatives. Each group then
//! becomes `head Rest`, where `Rest` is a helper for the set of remainders. Equal sets share a
//! helper, so loops close.

use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::failure::{Failure, Stuck};
use super::knowledge::Workspace;
use super::sequences::{Opening, Sequence, Sequences, all_slide, shared_markers};
use crate::base::TokenSet;
use crate::base::ids::{IdVec, ProductionId, RuleId, TokenId};
use crate::base::sorted::SortedMap;
use crate::bnf::{Bnf, Item, Marker, reductions_in};
use crate::grammar::Symbol;

/// Factoring that has gone this deep into one production within itself is taken never to end.
const MOST_REPEATS: u32 = 3;
/// The work that factoring one rule may take, beyond a multiple of the grammar's size. Past it,
/// a joint rule is the smaller parser even if factoring would have ended.
const MOST_WORK_PER_RULE: usize = 150_000;

pub(crate) enum Halt {
    /// The sequences differ in their markers alone.
    Ambiguous(Stuck),
    /// The sequences grow with each bracket.
    Endless(Stuck),
    Failed(Failure),
}

impl From<Failure> for Halt {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Task {
    /// How deep a production is within itself. The deepest task goes first, so that an endless one shows
    /// soon.
    repeats: u32,
    rule: RuleId,
    sequences: Vec<Sequence>,
}

/// The sequences of a set that begin with one symbol.
#[derive(Default)]
struct Group {
    /// When the group first appeared, which keeps alternatives in the order in which they were written.
    order: [usize; 2],
    members: Vec<Opening>,
    begins: TokenSet,
    /// FIRST of what comes after the head.
    after: TokenSet,
    can_be_empty: bool,
}

type Groups = SortedMap<Option<Symbol>, Group>;

pub(crate) struct Factoring {
    /// The factored grammar. The ids of the input's rules stand for the same rules here.
    pub result: Bnf,
    /// Rules that are called, and that nobody has looked at yet.
    pub wanted: Vec<RuleId>,
    /// The productions whose markers wait for a token that follows them.
    pub runs_late: FxHashSet<ProductionId>,
    called: IdVec<RuleId, bool>,
    helpers: FxHashMap<Vec<Sequence>, RuleId>,
    /// How each helper was first reached: from which rule, by reading what.
    trail: FxHashMap<RuleId, (RuleId, Vec<Item>)>,
    tasks: BinaryHeap<Task>,
}

impl Factoring {
    pub(crate) fn new(input: &Bnf) -> Self {
        let mut result = input.clone();
        result.rules.iter_mut().for_each(|rule| rule.alternatives.clear());
        Self {
            result,
            wanted: Vec::new(),
            runs_late: FxHashSet::default(),
            called: input.rules.map(|_| false),
            helpers: FxHashMap::default(),
            trail: FxHashMap::default(),
            tasks: BinaryHeap::new(),
        }
    }

    pub(crate) fn call(&mut self, rule: RuleId) {
        if !std::mem::replace(&mut self.called[rule], true) {
            self.wanted.push(rule);
        }
    }

    /// Defines `rule` in the result, with all the helpers that it needs.
    pub(crate) fn factor(&mut self, rule: RuleId, work: &mut Workspace) -> Result<(), Halt> {
        let alternatives = &work.known.input.rules[rule].alternatives;
        let sequences =
            alternatives.iter().map(|items| work.sequences.join(items, Sequence::EMPTY)).collect();
        self.tasks = BinaryHeap::from([Task { repeats: 0, rule, sequences }]);
        let floor = work.budget.left().saturating_sub(MOST_WORK_PER_RULE + 8 * work.known.size);
        while let Some(task) = self.tasks.pop() {
            if task.repeats > MOST_REPEATS || work.budget.left() < floor {
                return Err(Halt::Endless(self.stuck(task.rule, &task.sequences, work.sequences)));
            }
            let Some(groups) = self.separate(&task, floor, work)? else {
                return Err(Halt::Endless(self.stuck(task.rule, &task.sequences, work.sequences)));
            };
            let mut groups: Vec<_> = groups.into_iter().collect();
            groups.sort_by_key(|(_, group)| group.order);
            for (head, group) in groups {
                let items = self.alternative(task.rule, head, group.members, work)?;
                work.budget.spend(items.len(), self.result.rules[task.rule].origin)?;
                self.result.rules[task.rule].alternatives.push(items);
            }
        }
        Ok(())
    }

    /// Expands heads until the next token picks the group. `None` once the budget is below `floor`, and
    /// at once when choosing as yacc does: only a joint rule knows where precedence has a say.
    fn separate(&self, task: &Task, floor: usize, work: &mut Workspace) -> Result<Option<Groups>, Failure> {
        let origin = self.result.rules[task.rule].origin;
        let mut groups = Groups::new();
        for (position, &sequence) in task.sequences.iter().enumerate() {
            add_to_group(&mut groups, work.sequences.open(sequence), [position, 0], work.sequences);
        }
        work.budget.spend(3 * task.sequences.len(), origin)?;
        loop {
            let heads = heads_to_expand(&groups, work);
            if heads.is_empty() {
                return Ok(Some(groups));
            }
            if work.known.decisive.is_some() {
                return Ok(None);
            }
            work.budget.spend(groups.len() / 2, origin)?;
            for head in heads {
                expand(&mut groups, head, origin, work)?;
                if work.budget.left() < floor {
                    return Ok(None);
                }
            }
        }
    }

    fn alternative(
        &mut self,
        rule: RuleId,
        head: Option<Symbol>,
        mut members: Vec<Opening>,
        work: &mut Workspace,
    ) -> Result<Vec<Item>, Halt> {
        let Some(head) = head else {
            if members.len() == 1 {
                return Ok(members.swap_remove(0).markers);
            }
            let mut stuck = self.stuck(rule, &[], work.sequences);
            stuck.sequences = members.into_iter().map(|member| member.markers).collect();
            return Err(Halt::Ambiguous(stuck));
        };
        drop_early_stops(&mut members);
        let agreed = shared_markers(members.iter().map(|member| member.markers.as_slice()));
        let mut items = members[0].markers[..agreed].to_vec();
        items.extend(members.iter().all(|member| member.greedy).then_some(Item::Marker(Marker::Greedy)));
        let mut release = None;
        match head {
            // Only markers tell the members apart, so the token is read first and the markers run after it.
            Symbol::Token(token) if !members.iter().all(|member| all_slide(&member.markers[agreed..])) => {
                if token == TokenId::RECOVERY || work.known.decisive.is_some() {
                    let rests: Vec<_> = members.iter().map(|member| member.rest).collect();
                    return Err(Halt::Endless(self.stuck(rule, &rests, work.sequences)));
                }
                items.push(Item::Held(token));
                release = Some(Item::Marker(Marker::Release(token)));
            }
            Symbol::Token(token) => items.push(Item::Token(token)),
            Symbol::Rule(callee) => {
                self.call(callee);
                items.push(Item::Rule(callee));
            }
        }
        let mut rests = Vec::new();
        for member in &members {
            let waiting = &member.markers[agreed..];
            self.runs_late.extend(reductions_in(waiting));
            work.budget.spend(waiting.len(), self.result.rules[rule].origin)?;
            let rest = work.sequences.join(release.as_slice(), member.rest);
            rests.push(work.sequences.join(waiting, rest));
        }
        self.append_rest(rule, rests, &mut items, work);
        Ok(items)
    }

    /// Appends what stands for the set `rests`: a helper, or a lone sequence as far as it is safe.
    fn append_rest(
        &mut self,
        rule: RuleId,
        mut rests: Vec<Sequence>,
        items: &mut Vec<Item>,
        work: &Workspace,
    ) {
        if let [only] = &mut rests[..] {
            loop {
                let opening = work.sequences.open(*only);
                if let Some(Symbol::Rule(callee)) = opening.head {
                    if !work.known.can_call(callee, work.sequences.first(opening.rest)) {
                        break;
                    }
                    self.call(callee);
                }
                items.extend(opening.markers);
                let Some(head) = opening.head else { return };
                items.extend(opening.greedy.then_some(Item::Marker(Marker::Greedy)));
                items.push(head.into());
                *only = opening.rest;
            }
        }
        let mut key = rests.clone();
        key.sort_unstable();
        key.dedup();
        let helper = *self.helpers.entry(key).or_insert_with(|| {
            let helper = self.result.add_helper(rule);
            let repeats = rests.iter().map(|&rest| work.sequences.repeats(rest)).max().unwrap_or(0);
            self.trail.insert(helper, (rule, items.clone()));
            self.tasks.push(Task { repeats, rule: helper, sequences: rests });
            helper
        });
        items.push(Item::Rule(helper));
    }

    fn stuck(&self, mut rule: RuleId, pending: &[Sequence], sequences: &Sequences) -> Stuck {
        let mut read = Vec::new();
        while let Some((caller, items)) = self.trail.get(&rule) {
            read.extend(items.iter().rev());
            rule = *caller;
        }
        read.reverse();
        Stuck { rule, read, sequences: pending.iter().map(|&sequence| sequences.items(sequence)).collect() }
    }
}

fn add_to_group(groups: &mut Groups, opening: Opening, order: [usize; 2], sequences: &Sequences) {
    let group = groups.get_or_insert_with(opening.head, || Group {
        order,
        begins: opening.head.map(|head| sequences.first_of_symbol(head).clone()).unwrap_or_default(),
        ..Group::default()
    });
    group.after.add(sequences.first(opening.rest));
    if opening.head.is_none_or(|head| matches!(head, Symbol::Rule(rule) if sequences.is_nullable_rule(rule)))
    {
        group.begins.add(sequences.first(opening.rest));
        group.can_be_empty |= sequences.is_nullable(opening.rest);
    }
    group.members.push(opening);
}

/// Replaces the group of `head` by its members with each alternative of `head` in its place.
fn expand(groups: &mut Groups, head: RuleId, origin: RuleId, work: &mut Workspace) -> Result<(), Failure> {
    let mut group = groups.remove(&Some(Symbol::Rule(head))).unwrap_or_default();
    if work.known.is_whole(head) {
        group.members.iter_mut().for_each(|member| work.sequences.slide_choices(member));
    }
    for (position, body) in work.known.input.rules[head].alternatives.iter().enumerate() {
        let order = [group.order[0], position];
        for member in &group.members {
            let expanded = work.sequences.substitute(member, body);
            work.budget.spend(body.len() + 3 + expanded.markers.len() / 8, origin)?;
            add_to_group(groups, expanded, order, work.sequences);
        }
    }
    Ok(())
}

/// The highest of the rules that cannot be called from where they stand. A lower one may yet turn
/// out to be the common beginning of these.
fn heads_to_expand(groups: &Groups, work: &Workspace) -> Vec<RuleId> {
    let contested = TokenSet::in_several(groups.values().map(|group| &group.begins));
    let empty_groups = groups.values().filter(|group| group.can_be_empty).count();
    let (mut highest, mut height) = (Vec::new(), 0);
    for (head, group) in groups.iter() {
        let Some(Symbol::Rule(rule)) = *head else { continue };
        if work.known.height[rule] >= height
            && (group.begins.overlaps(&contested)
                || (group.can_be_empty && empty_groups > 1)
                || !work.known.can_call(rule, &group.after)
                || !markers_can_wait(rule, &group.members, work))
        {
            if work.known.height[rule] > height {
                (highest, height) = (Vec::new(), work.known.height[rule]);
            }
            highest.push(rule);
        }
    }
    highest
}

/// Whether the markers on which the members differ can run after `head` as well as before it.
fn markers_can_wait(head: RuleId, members: &[Opening], work: &Workspace) -> bool {
    let agreed = shared_markers(members.iter().map(|member| member.markers.as_slice()));
    let whole = work.known.is_whole(head);
    members
        .iter()
        .all(|member| member.markers.len() == agreed || (whole && all_slide(&member.markers[agreed..])))
}

/// Drops the members that would end a production first where another reads on greedily.
fn drop_early_stops(members: &mut Vec<Opening>) {
    let reductions = |member: &Opening| Vec::from_iter(reductions_in(&member.markers));
    let mut greedy: Vec<_> = members.iter().filter(|member| member.greedy).map(reductions).collect();
    greedy.sort_unstable();
    greedy.dedup();
    if !greedy.is_empty() {
        members.retain(|member| {
            let done = reductions(member);
            !greedy.iter().any(|fewer| done.len() > fewer.len() && done.starts_with(fewer))
        });
    }
}
