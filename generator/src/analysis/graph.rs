//! Graphs over rules. Nothing here recurses, so a long chain of rules is safe.

use super::TokenSet;
use crate::ids::{IdVec, RuleId};
use crate::sorting::sort_and_dedup;

/// The rules that each rule points to.
pub type Edges = IdVec<RuleId, Vec<RuleId>>;

/// The strongly connected components of a graph.
#[derive(Clone, Debug)]
pub struct Components {
    /// Each comes after all those that it points to, and lists its rules in order.
    pub members: Vec<Vec<RuleId>>,
    /// Each rule's position in `members`.
    pub position: IdVec<RuleId, usize>,
    /// Whether a rule reaches itself.
    pub on_cycle: IdVec<RuleId, bool>,
}

impl Components {
    /// Tarjan's algorithm.
    pub fn of(edges: &Edges) -> Self {
        const NONE: usize = usize::MAX;
        let mut entered = edges.map(|_| NONE);
        let mut lowest = edges.map(|_| NONE);
        let mut position = edges.map(|_| NONE);
        let (mut members, mut open, mut clock) = (Vec::<Vec<RuleId>>::new(), Vec::new(), 0);
        for root in edges.ids() {
            let mut path = if entered[root] == NONE { vec![(root, 0)] } else { continue };
            while let Some((rule, edge)) = path.pop() {
                if edge == 0 {
                    (entered[rule], lowest[rule]) = (clock, clock);
                    clock += 1;
                    open.push(rule);
                } else if position[edges[rule][edge - 1]] == NONE {
                    lowest[rule] = lowest[rule].min(lowest[edges[rule][edge - 1]]);
                }
                if let Some(&next) = edges[rule].get(edge) {
                    path.push((rule, edge + 1));
                    if entered[next] == NONE {
                        path.push((next, 0));
                    }
                } else if lowest[rule] == entered[rule] {
                    let mut component =
                        open.split_off(open.partition_point(|&other| entered[other] < entered[rule]));
                    sort_and_dedup(&mut component);
                    component.iter().for_each(|&member| position[member] = members.len());
                    members.push(component);
                }
            }
        }
        let on_cycle =
            edges.entries().map(|(rule, next)| members[position[rule]].len() > 1 || next.contains(&rule));
        Self { on_cycle: on_cycle.collect(), members, position }
    }

    /// For each rule, the length of the longest path of components from it. Rules of equal height
    /// do not reach each other, unless they are in one component.
    pub fn heights(&self, edges: &Edges) -> IdVec<RuleId, usize> {
        let mut heights = edges.map(|_| 0);
        for component in &self.members {
            let below = component
                .iter()
                .flat_map(|&rule| &edges[rule])
                .filter(|&&next| !self.together(next, component[0]));
            let height = below.map(|&next| heights[next] + 1).max().unwrap_or(0);
            component.iter().for_each(|&rule| heights[rule] = height);
        }
        heights
    }

    pub fn together(&self, left: RuleId, right: RuleId) -> bool {
        self.position[left] == self.position[right]
    }
}

/// Adds to each rule's set the sets of all the rules that it reaches.
pub fn close(sets: &mut IdVec<RuleId, TokenSet>, edges: &Edges) {
    for component in Components::of(edges).members {
        let mut union = TokenSet::new();
        for &rule in &component {
            union.add(&sets[rule]);
            for &next in &edges[rule] {
                union.add(&sets[next]);
            }
        }
        for &rule in &component {
            sets[rule] = union.clone();
        }
    }
}

/// Which rules can be reached from `roots`, these included.
pub fn reachable(edges: &Edges, roots: &[RuleId]) -> IdVec<RuleId, bool> {
    let mut seen = edges.map(|_| false);
    let mut pending = roots.to_vec();
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut seen[rule], true) {
            pending.extend(&edges[rule]);
        }
    }
    seen
}
