//! An automaton in the form that [`Tables`] reads.

use unleft_templates::automaton::Tables;

use super::alphabet::Alphabet;
use super::budget::{Budget, Exhausted};
use super::dfa::{Dfa, Outcome, State, StateId};
use crate::base::ids::Id;

/// They are searched one by one, so a state with more gets a row of its own.
const MOST_EXCEPTIONS: usize = 8;
/// Failures shorter than this are ordinary, and not worth an allocation.
const LEAST_PATIENCE: usize = 32;

#[derive(Clone, Debug)]
pub struct PackedTables {
    states: Vec<[u32; 3]>,
    rows: Vec<u32>,
    exceptions: Vec<[u32; 2]>,
    patience: usize,
}

impl PackedTables {
    /// A state within a keyword borrows the row of the name that it mostly leads to.
    pub fn new(dfa: &Dfa, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Exhausted> {
        let width = alphabet.len();
        let mut tables = Self {
            states: vec![[Tables::NOTHING, 0, 0]],
            rows: vec![Tables::DEAD; width],
            exceptions: Vec::new(),
            // A failure that is longer has gone round a loop, and only such a one can be any length.
            patience: LEAST_PATIENCE + dfa.iter().filter(|state| state.outcome.is_none()).count(),
        };
        let mut row_starts = dfa.map(|_| None);
        for (id, state) in dfa.entries() {
            let mut row_start = 0;
            let widest = state.edges.iter().max_by_key(|edge| edge.classes.end - edge.classes.start);
            if let Some(exceptions) = differences(state, &State::default()) {
                tables.exceptions.extend(exceptions);
            } else {
                let like =
                    widest.and_then(|edge| Some((edge.target, differences(state, &dfa[edge.target])?)));
                let (model, exceptions) = like.unwrap_or((id, Vec::new()));
                tables.exceptions.extend(exceptions);
                if row_starts[model].is_none() {
                    budget.spend(5 * width)?;
                }
                row_start = *row_starts[model].get_or_insert_with(|| tables.add_row(&dfa[model], width));
            }
            let accepts = match state.outcome {
                None => Tables::NOTHING,
                Some(Outcome::Skip) => Tables::SKIP,
                Some(Outcome::Token(token)) => token.index() as u32,
            };
            tables.states.push([accepts, row_start, tables.exceptions.len() as u32]);
        }
        Ok(tables)
    }

    fn add_row(&mut self, state: &State, width: usize) -> u32 {
        let start = self.rows.len();
        self.rows.resize(start + width, Tables::DEAD);
        for edge in &state.edges {
            self.rows[start..][edge.classes.start as usize..edge.classes.end as usize]
                .fill(number(Some(edge.target)));
        }
        start as u32
    }

    pub fn borrow<'a>(&'a self, alphabet: &'a Alphabet) -> Tables<'a> {
        Tables {
            ascii_classes: &alphabet.ascii_classes,
            run_starts: &alphabet.run_starts,
            run_classes: &alphabet.run_classes,
            states: &self.states,
            rows: &self.rows,
            exceptions: &self.exceptions,
            patience: self.patience,
        }
    }
}

fn number(state: Option<StateId>) -> u32 {
    state.map_or(Tables::DEAD, |state| Tables::START + state.index() as u32)
}

/// Each class on which `state` differs from `model`, with its target, unless there are too many.
fn differences(state: &State, model: &State) -> Option<Vec<[u32; 2]>> {
    let (mut found, mut class) = (Vec::new(), 0);
    let mut remaining = [state.edges.as_slice(), model.edges.as_slice()];
    while !(remaining[0].is_empty() && remaining[1].is_empty()) {
        // Each side's target at `class`, and the class at which that changes.
        let [(ours, our_end), (theirs, their_end)] = remaining.map(|edges| match edges {
            [] => (None, u32::MAX),
            [edge, ..] if class < edge.classes.start => (None, edge.classes.start),
            [edge, ..] => (Some(edge.target), edge.classes.end),
        });
        let end = our_end.min(their_end);
        if ours != theirs {
            if found.len() + (end - class) as usize > MOST_EXCEPTIONS {
                return None;
            }
            found.extend((class..end).map(|class| [class, number(ours)]));
        }
        class = end;
        remaining = remaining.map(|edges| match edges {
            [edge, rest @ ..] if edge.classes.end == end => rest,
            _ => edges,
        });
    }
    Some(found)
}
