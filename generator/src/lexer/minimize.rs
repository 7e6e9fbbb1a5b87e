//! Merges the states that no text tells apart.
//!
//! This is Moore's refinement, but each round looks only at the states that lead to one that
//! changed its block in the round before.

use std::collections::BTreeMap;

use super::budget::{Budget, Exhausted};
use super::dfa::{Dfa, Edge, State, StateId};
use crate::ids::{Id, IdVec};

pub fn minimize(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa, Exhausted> {
    let mut sources = dfa.map(|_| Vec::new());
    for (id, state) in dfa.entries() {
        state.edges.iter().for_each(|edge| sources[edge.target].push(id));
    }
    sources.iter_mut().for_each(Vec::dedup);

    // A block is named as the state that it will become.
    let mut sizes: IdVec<StateId, usize> = IdVec::new();
    let mut by_outcome = BTreeMap::new();
    let mut blocks: IdVec<StateId, StateId> = IdVec::new();
    for (id, state) in dfa.entries() {
        let block = *by_outcome.entry((id == StateId::START, state.outcome)).or_insert_with(|| sizes.push(0));
        sizes[block] += 1;
        blocks.push(block);
    }

    let mut unsettled: Vec<_> = dfa.ids().collect();
    while !unsettled.is_empty() {
        let mut splits: BTreeMap<StateId, BTreeMap<Vec<Edge>, Vec<StateId>>> = BTreeMap::new();
        for id in unsettled.drain(..).filter(|&id| sizes[blocks[id]] > 1) {
            budget.spend(20 + 3 * dfa[id].edges.len())?;
            let edges = renamed(&dfa[id], &blocks).edges;
            splits.entry(blocks[id]).or_default().entry(edges).or_default().push(id);
        }
        for (block, parts) in splits {
            let mut parts: Vec<_> = parts.into_values().collect();
            // The states that were not looked at keep the block. Without any, the largest part does.
            if parts.iter().map(Vec::len).sum::<usize>() == sizes[block] {
                let largest = (0..parts.len()).max_by_key(|&part| parts[part].len());
                parts.swap_remove(largest.unwrap_or_default());
            }
            for part in parts {
                sizes[block] -= part.len();
                let new_block = sizes.push(part.len());
                for id in part {
                    blocks[id] = new_block;
                    unsettled.extend_from_slice(&sources[id]);
                }
            }
        }
        unsettled.sort();
        unsettled.dedup();
    }

    let mut numbers = sizes.map(|_| None);
    let mut kept = Vec::new();
    for (id, state) in dfa.entries() {
        blocks[id] = *numbers[blocks[id]].get_or_insert_with(|| {
            kept.push(state);
            StateId::new(kept.len() - 1)
        });
    }
    Ok(kept.into_iter().map(|state| renamed(state, &blocks)).collect())
}

fn renamed(state: &State, names: &IdVec<StateId, StateId>) -> State {
    let mut result = State { outcome: state.outcome, edges: Vec::new() };
    for edge in &state.edges {
        result.add_edge(edge.classes, names[edge.target]);
    }
    result
}
