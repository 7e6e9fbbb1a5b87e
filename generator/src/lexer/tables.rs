//! An automaton in the form that [`Tables`] reads.

use unleft_templates::lexer::automaton::Tables;

use super::alphabet::Alphabet;
use super::budget::{Budget, Exhausted};
use super::dfa::{Dfa, Outcome, State, StateId};
use crate::base::ids::Id;

/// The most exceptions of one state. They are searched one by one, so a state with more gets a row of its
/// own.
const MOST_EXCEPTIONS: usize = 8;
/// A failed match that is shorter than this is not remembered: it is ordinary, and not worth an allocation.
const LEAST_PATIENCE: usize = 32;

#[derive(Clone, Debug)]
pub(crate) struct PackedTables {
    states: Vec<[u32; 3]>,
    rows: Vec<u32>,
    exceptions: Vec<[u32; 2]>,
    patience: usize,
    pub first: u32,
    byte_order_mark: usize,
}

impl PackedTables {
    /// Tables with only the dead state. `byte_order_mark` is what becomes of a leading one that no pattern
    /// matches.
    pub(crate) fn new(alphabet: &Alphabet, byte_order_mark: Outcome) -> Self {
        let rows = vec![Tables::DEAD; alphabet.len()];
        Self {
            states: vec![[0; 3]],
            rows,
            exceptions: Vec::new(),
            patience: 0,
            first: Tables::START,
            byte_order_mark: kind(byte_order_mark),
        }
    }

    /// Returns the state in which `dfa` begins. A state within a keyword borrows the row of the name
    /// that it mostly leads to.
    pub(crate) fn add(
        &mut self,
        dfa: &Dfa,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<u32, Exhausted> {
        let (width, start) = (alphabet.len(), self.states.len() as u32);
        // A failed match that is longer than there are states has gone round a loop, and only such a match
        // can be of any length.
        self.patience =
            self.patience.max(LEAST_PATIENCE + dfa.iter().filter(|state| state.outcome.is_none()).count());
        let mut row_starts = dfa.map(|_| None);
        for (id, state) in dfa.entries() {
            let mut row_start = 0;
            let widest = state.edges.iter().max_by_key(|edge| edge.classes.end - edge.classes.start);
            if let Some(exceptions) = differences(state, &State::default(), start) {
                self.exceptions.extend(exceptions);
            } else {
                let like = widest
                    .and_then(|edge| Some((edge.target, differences(state, &dfa[edge.target], start)?)));
                let (model, exceptions) = like.unwrap_or((id, Vec::new()));
                self.exceptions.extend(exceptions);
                if row_starts[model].is_none() {
                    budget.spend(5 * width)?;
                }
                row_start = *row_starts[model].get_or_insert_with(|| self.add_row(&dfa[model], width, start));
            }
            let accepts = state.outcome.map_or(0, |outcome| kind(outcome) + 1);
            self.states.push([accepts as u32, row_start, self.exceptions.len() as u32]);
        }
        Ok(start)
    }

    fn add_row(&mut self, state: &State, width: usize, start: u32) -> u32 {
        let row = self.rows.len();
        self.rows.resize(row + width, Tables::DEAD);
        for edge in &state.edges {
            self.rows[row..][edge.classes.start as usize..edge.classes.end as usize]
                .fill(number(Some(edge.target), start));
        }
        row as u32
    }

    pub(crate) fn borrow<'a>(&'a self, alphabet: &'a Alphabet) -> Tables<'a> {
        Tables {
            ascii_classes: &alphabet.ascii_classes,
            run_starts: &alphabet.run_starts,
            run_classes: &alphabet.run_classes,
            states: &self.states,
            rows: &self.rows,
            exceptions: &self.exceptions,
            patience: self.patience,
            first: self.first,
            byte_order_mark: self.byte_order_mark,
        }
    }
}

fn kind(outcome: Outcome) -> usize {
    match outcome {
        Outcome::Skip => Tables::SKIP,
        Outcome::Token(token) => token.index(),
    }
}

fn number(state: Option<StateId>, start: u32) -> u32 {
    state.map_or(Tables::DEAD, |state| start + state.index() as u32)
}

/// Each class on which `state` differs from `model`, with its target, unless there are too many.
fn differences(state: &State, model: &State, start: u32) -> Option<Vec<[u32; 2]>> {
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
            found.extend((class..end).map(|class| [class, number(ours, start)]));
        }
        class = end;
        remaining = remaining.map(|edges| match edges {
            [edge, rest @ ..] if edge.classes.end == end => rest,
            _ => edges,
        });
    }
    Some(found)
}
