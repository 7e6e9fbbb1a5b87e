//! Merges the states that no text tells apart.
//!
//! This is Moore's refinement, but each round looks only at the states that lead to one that
//! changed its block in the round before.

use super::budget::{Budget, Exhausted};
use super::dfa::{Dfa, State, StateId};
use crate::base::ids::{Id, IdVec};
use crate::base::numbering::Numbering;
use crate::base::ordering::OrderBy;

pub(crate) fn minimize(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa, Exhausted> {
    let mut sources = dfa.map(|_| Vec::new());
    for (id, state) in dfa.entries() {
        state.edges.iter().for_each(|edge| sources[edge.target].push(id));
    }
    sources.iter_mut().for_each(Vec::dedup);

    // A block is named as the state that it will become.
    let mut outcomes = Numbering::default();
    let first_block =
        |(id, state): (_, &State)| StateId::new(outcomes.number(&(id == StateId::START, state.outcome)));
    let mut blocks: IdVec<StateId, StateId> = dfa.entries().map(first_block).collect();
    let mut sizes: IdVec<StateId, usize> = vec![0; outcomes.values().len()].into();
    blocks.iter().for_each(|&block| sizes[block] += 1);

    let (mut unsettled, mut is_unsettled) = (Vec::from_iter(dfa.ids()), dfa.map(|_| true));
    while !unsettled.is_empty() {
        let (mut forms, mut parts) = (Numbering::default(), Vec::new());
        for id in unsettled.drain(..) {
            is_unsettled[id] = false;
            if sizes[blocks[id]] > 1 {
                budget.spend(20 + 3 * dfa[id].edges.len())?;
                let part = forms.number(&(blocks[id], renamed(&dfa[id], &blocks).edges));
                parts.resize(forms.values().len(), Vec::new());
                parts[part].push(id);
            }
        }
        // The states that were not looked at keep the block's name. If all were, the largest part keeps it.
        let mut smallest_first = Vec::from_iter(0..parts.len());
        smallest_first.order_by(|&part| parts[part].len());
        for part in smallest_first {
            let (block, part) = (forms.values()[part].0, &parts[part]);
            if part.len() == sizes[block] {
                continue;
            }
            sizes[block] -= part.len();
            let new_block = sizes.push(part.len());
            for &id in part {
                blocks[id] = new_block;
                unsettled.extend(
                    sources[id].iter().filter(|&&source| !std::mem::replace(&mut is_unsettled[source], true)),
                );
            }
        }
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
