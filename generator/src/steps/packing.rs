//! Turns a step table into the arrays of numbers that a parser reads.

use super::{Frame, Step, StepTable};
use crate::base::TokenSet;
use crate::base::hashing::Numbering;
use crate::base::ids::Id;
use crate::base::sorting::{order, sort_by_key};

/// A row of the template's `Packed`.
#[derive(Clone, Copy, Debug)]
pub struct PackedRow {
    pub first: usize,
    pub width: usize,
    pub pattern: usize,
    pub steps: usize,
}

/// The fields of the template's `Step`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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

impl PackedTable {
    pub fn of(table: &StepTable) -> Self {
        let (resumptions, call_sites) = overlay_call_sites(table);
        let (mut patterns, mut steps, mut lists) =
            (Numbering::default(), Numbering::default(), Numbering::default());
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
                many => 2 * lists.number(&Vec::from_iter(many.iter().map(frame))),
            },
        };
        // Until the runs are laid out, a row holds their numbers in place of their starts.
        let rows = table.rows.iter().map(|row| {
            // In the order of their tokens, so that rows that split the tokens alike share a pattern.
            let mut row = Vec::from_iter(row);
            sort_by_key(&mut row, |(tokens, _)| tokens.iter().next());
            let first = row.first().and_then(|(tokens, _)| tokens.iter().next()).map_or(0, Id::index);
            let mut distinct = Numbering::default();
            let picks: Vec<_> =
                row.iter().map(|(tokens, step)| (tokens, distinct.number(&pack(step)) + 1)).collect();
            let pattern = patterns.number(&(first, picks));
            PackedRow { first, width: 0, pattern, steps: steps.number(&distinct.into_values()) }
        });
        let mut rows: Vec<_> = rows.collect();
        let patterns: Vec<_> =
            patterns.values().iter().map(|(first, picks)| pattern_of(picks, *first)).collect();
        let (shared_patterns, shared_steps) = (Shared::new(&patterns), Shared::new(steps.values()));
        for row in &mut rows {
            row.width = patterns[row.pattern].len();
            (row.pattern, row.steps) = (shared_patterns.starts[row.pattern], shared_steps.starts[row.steps]);
        }
        let (lists, frames) = (lists.values(), Shared::new(lists.values()));
        let places =
            lists.iter().zip(frames.starts).flat_map(|(list, start)| [2 * lists.len() + start, list.len()]);
        let pushes = places.chain(frames.values).collect();
        Self { rows, patterns: shared_patterns.values, steps: shared_steps.values, pushes, resumptions }
    }

    /// The largest number that the module's `Index` must hold.
    pub fn largest_index(&self) -> usize {
        let of_steps = self.steps.iter().map(|step| step.opcode.max(step.next).max(step.push));
        let others = self.patterns.iter().chain(&self.pushes).chain(&self.resumptions).copied();
        of_steps.chain(others).fold(self.rows.len(), usize::max)
    }
}

/// Runs in one array, where one that ends another takes no room. The frames that each level of a
/// precedence ladder pushes are such runs.
struct Shared<T> {
    values: Vec<T>,
    starts: Vec<usize>,
}

impl<T: Copy + Ord> Shared<T> {
    fn new(runs: &[Vec<T>]) -> Self {
        let mut shared = Self { values: Vec::new(), starts: vec![0; runs.len()] };
        for run in order(runs.len(), &|one, other| runs[other].iter().rev().cmp(runs[one].iter().rev())) {
            if !shared.values.ends_with(&runs[run]) {
                shared.values.extend_from_slice(&runs[run]);
            }
            shared.starts[run] = shared.values.len() - runs[run].len();
        }
        shared
    }
}

/// The number that each token picks, from the column `first` on.
fn pattern_of(picks: &[(&TokenSet, usize)], first: usize) -> Vec<usize> {
    let mut pattern = Vec::new();
    for &(tokens, picked) in picks {
        for column in tokens.iter().map(|token| token.index() - first) {
            if column >= pattern.len() {
                pattern.resize(column + 1, 0);
            }
            pattern[column] = picked;
        }
    }
    pattern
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
