//! Turns a step table into the arrays of numbers that a parser reads.

use super::{Frame, Step, StepTable};
use crate::hashing::{Numbering, QuickMap};
use crate::ids::Id;

/// A row of the template's `Packed`.
#[derive(Clone, Copy, Debug)]
pub struct PackedRow {
    pub first: usize,
    pub width: usize,
    pub pattern: usize,
    pub steps: usize,
}

/// The fields of the template's `Step`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PackedStep {
    pub opcode: usize,
    pub next: usize,
    pub push: usize,
}

/// See the template's `Packed` and `Tables` for what each array means.
#[derive(Clone, Debug)]
pub struct PackedTable {
    pub rows: Vec<PackedRow>,
    pub patterns: Vec<usize>,
    pub steps: Vec<PackedStep>,
    pub pushes: Vec<usize>,
    pub resumptions: Vec<usize>,
}

/// An array in which equal runs are kept once.
struct Pool<T> {
    values: Vec<T>,
    starts: QuickMap<Vec<T>, usize>,
}

impl<T: Clone + Eq + std::hash::Hash> Pool<T> {
    fn new() -> Self {
        Self { values: Vec::new(), starts: QuickMap::default() }
    }

    fn start_of(&mut self, run: Vec<T>) -> usize {
        *self.starts.entry(run).or_insert_with_key(|run| {
            self.values.extend_from_slice(run);
            self.values.len() - run.len()
        })
    }
}

impl PackedTable {
    pub fn of(table: &StepTable) -> Self {
        let (resumptions, call_sites) = overlay_call_sites(table);
        let (mut patterns, mut steps, mut pushes) = (Pool::new(), Pool::new(), Pool::new());
        let frame = |frame: &Frame| match *frame {
            Frame::State(state) => state.index(),
            Frame::CallSite(site) => call_sites[site],
        };
        let mut pack = |step: &Step| PackedStep {
            opcode: step.opcode,
            next: step.next.map(Id::index).or(step.exit.map(Id::index)).unwrap_or(0),
            push: match &step.pushes[..] {
                [] => 0,
                [only] => frame(only),
                many => pushes.start_of(std::iter::once(many.len()).chain(many.iter().map(frame)).collect()),
            },
        };
        let rows = table.rows.iter().map(|row| {
            // In the order of their tokens, so that rows that split the tokens alike share a pattern.
            let mut row: Vec<_> = row.iter().collect();
            row.sort_by_cached_key(|(tokens, _)| tokens.iter().next());
            let first = row.first().and_then(|(tokens, _)| tokens.iter().next()).map_or(0, Id::index);
            let (mut distinct, mut pattern) = (Numbering::default(), Vec::new());
            for (tokens, step) in row {
                let picked = distinct.number(&pack(step)) + 1;
                for token in tokens.iter() {
                    pattern.resize(pattern.len().max(token.index() - first + 1), 0);
                    pattern[token.index() - first] = picked;
                }
            }
            let width = pattern.len();
            PackedRow {
                first,
                width,
                pattern: patterns.start_of(pattern),
                steps: steps.start_of(distinct.into_values()),
            }
        });
        let rows = rows.collect();
        Self { rows, patterns: patterns.values, steps: steps.values, pushes: pushes.values, resumptions }
    }

    /// The largest number that the module's `Index` must hold.
    pub fn largest_index(&self) -> usize {
        let of_steps = self.steps.iter().map(|step| step.opcode.max(step.next).max(step.push));
        let others = self.patterns.iter().chain(&self.pushes).chain(&self.resumptions).copied();
        of_steps.chain(others).fold(self.rows.len(), usize::max)
    }
}

/// Slides each call site's exits into the first gap that fits. No site is asked for an exit that
/// it lacks, so the entries need no owner. Returns them, and where each site begins.
fn overlay_call_sites(table: &StepTable) -> (Vec<usize>, Vec<usize>) {
    /// Gaps further back than this are left, so that the search stays linear.
    const REACH: usize = 2000;
    let mut entries: Vec<Option<usize>> = Vec::new();
    let mut starts = Vec::new();
    for site in &table.call_sites {
        let is_free = |at: usize| at >= entries.len() || entries[at].is_none();
        let fits = |start: &usize| site.iter().all(|resumption| is_free(start + resumption.exit.index()));
        let start = (entries.len().saturating_sub(REACH)..entries.len()).find(fits).unwrap_or(entries.len());
        for resumption in site {
            let at = start + resumption.exit.index();
            entries.resize(entries.len().max(at + 1), None);
            entries[at] = Some(resumption.state.index() * 2 + usize::from(resumption.frame_stays));
        }
        starts.push(start);
    }
    (entries.into_iter().map(Option::unwrap_or_default).collect(), starts)
}
