//! Directed graphs, mostly over rules. Nothing here recurses, so a long chain is safe.

use super::TokenSet;
use crate::base::ids::{Id, IdVec, RuleId};

/// The vertices that each vertex points to.
pub(crate) type Edges<V = RuleId> = IdVec<V, Vec<V>>;

/// The strongly connected components of a graph.
#[derive(Clone, Debug)]
pub(crate) struct Components<V = RuleId> {
    /// The components. Each comes after all those that it points to, and lists its vertices in order.
    pub members: Vec<Vec<V>>,
    /// Each vertex's position in `members`.
    pub position: IdVec<V, usize>,
    /// Whether a vertex reaches itself.
    pub on_cycle: IdVec<V, bool>,
}

impl<V: Id + Ord> Components<V> {
    /// Tarjan's algorithm.
    pub(crate) fn of(edges: &Edges<V>) -> Self {
        const NONE: usize = usize::MAX;
        let mut entered = edges.map(|_| NONE);
        let mut lowest = edges.map(|_| NONE);
        let mut position = edges.map(|_| NONE);
        let (mut members, mut open, mut clock) = (Vec::<Vec<V>>::new(), Vec::new(), 0);
        for root in edges.ids() {
            let mut path = if entered[root] == NONE { vec![(root, 0)] } else { continue };
            while let Some((vertex, edge)) = path.pop() {
                if edge == 0 {
                    (entered[vertex], lowest[vertex]) = (clock, clock);
                    clock += 1;
                    open.push(vertex);
                } else if position[edges[vertex][edge - 1]] == NONE {
                    lowest[vertex] = lowest[vertex].min(lowest[edges[vertex][edge - 1]]);
                }
                if let Some(&next) = edges[vertex].get(edge) {
                    path.push((vertex, edge + 1));
                    if entered[next] == NONE {
                        path.push((next, 0));
                    }
                } else if lowest[vertex] == entered[vertex] {
                    let mut component =
                        open.split_off(open.partition_point(|&other| entered[other] < entered[vertex]));
                    component.sort_unstable();
                    component.iter().for_each(|&member| position[member] = members.len());
                    members.push(component);
                }
            }
        }
        let on_cycle = edges
            .entries()
            .map(|(vertex, next)| members[position[vertex]].len() > 1 || next.contains(&vertex));
        Self { on_cycle: on_cycle.collect(), members, position }
    }

    /// For each vertex, the length of the longest path of components from it. Vertices of equal height
    /// do not reach each other, unless they are in one component.
    pub(crate) fn heights(&self, edges: &Edges<V>) -> IdVec<V, usize> {
        let mut heights = edges.map(|_| 0);
        for component in &self.members {
            let below = component
                .iter()
                .flat_map(|&vertex| &edges[vertex])
                .filter(|&&next| !self.together(next, component[0]));
            let height = below.map(|&next| heights[next] + 1).max().unwrap_or(0);
            component.iter().for_each(|&vertex| heights[vertex] = height);
        }
        heights
    }

    pub(crate) fn together(&self, left: V, right: V) -> bool {
        self.position[left] == self.position[right]
    }
}

/// Adds to each rule's set the sets of all the rules that it reaches.
pub(crate) fn close(sets: &mut IdVec<RuleId, TokenSet>, edges: &Edges) {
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

/// Which vertices can be reached from `roots`, these included.
pub(crate) fn reachable<V: Id>(edges: &Edges<V>, roots: &[V]) -> IdVec<V, bool> {
    let mut seen = edges.map(|_| false);
    let mut pending = roots.to_vec();
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut seen[rule], true) {
            pending.extend(&edges[rule]);
        }
    }
    seen
}
