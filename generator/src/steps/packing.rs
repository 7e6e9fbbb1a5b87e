//! Turns a step table into the arrays of numbers that a parser reads.

use unleft_templates::engine::step_table::{Move, Packed, Steps, Tables};

use super::{Frame, Step, StepTable};
use crate::base::TokenSet;
use crate::base::ids::Id;
use crate::base::numbering::Numbering;

/// A row of the template's `Packed`.
struct PackedRow {
    first: usize,
    width: usize,
    pattern: usize,
    steps: usize,
}

/// The fields of the template's `Step`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct PackedStep {
    opcode: usize,
    next: usize,
    push: usize,
}

/// The owned form of the template's `Packed` and `Tables`, which say what each array means.
#[derive(Clone, Debug)]
pub(crate) struct PackedTable {
    pub rows: Vec<[u32; 4]>,
    pub patterns: Vec<u32>,
    pub steps: Vec<[u32; 3]>,
    pub moves: Vec<Move>,
    pub pushes: Vec<u32>,
    pub resumptions: Vec<u32>,
}

impl PackedTable {
    pub(crate) fn of(table: &StepTable) -> Self {
        let (resumptions, call_sites) = overlay_call_sites(table);
        let (mut patterns, mut steps, mut lists) =
            (Numbering::default(), Numbering::default(), Numbering::default());
        let frame = |frame: &Frame| match *frame {
            Frame::State(state) => state.index(),
            Frame::CallSite(site) => table.rows.len() + call_sites[site],
        };
        let mut pack = |step: &Step| PackedStep {
            opcode: step.opcode,
            next: step.next.map(Id::index).or(step.exit.map(Id::index)).unwrap_or(0),
            push: match table.opcodes[step.opcode].then {
                Move::Call | Move::ReadAndCallMany => {
                    2 * lists.number(&Vec::from_iter(step.pushes.iter().map(frame)))
                }
                _ => step.pushes.first().map_or(0, frame),
            },
        };
        // Until the runs are laid out, a row holds their numbers in place of their starts.
        let rows = table.rows.iter().map(|row| {
            // Steps go in the order of their tokens, so that rows which split the tokens alike share a
            // pattern.
            let mut row = Vec::from_iter(row);
            row.sort_by_key(|(tokens, _)| tokens.iter().next());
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
        let (shared_patterns, shared_steps) = (Overlaid::new(&patterns), Overlaid::new(steps.values()));
        for row in &mut rows {
            row.width = patterns[row.pattern].len();
            (row.pattern, row.steps) = (shared_patterns.starts[row.pattern], shared_steps.starts[row.steps]);
        }
        let (lists, frames) = (lists.values(), Overlaid::new(lists.values()));
        let places =
            lists.iter().zip(frames.starts).flat_map(|(list, start)| [2 * lists.len() + start, list.len()]);
        let pushes: Vec<_> = places.chain(frames.values).collect();
        let narrow = |numbers: &[usize]| numbers.iter().map(|&number| number as u32).collect();
        Self {
            rows: rows
                .iter()
                .map(|row| [row.first as u32, row.width as u32, row.pattern as u32, row.steps as u32])
                .collect(),
            patterns: narrow(&shared_patterns.values),
            steps: shared_steps
                .values
                .iter()
                .map(|step| [step.opcode as u32, step.next as u32, step.push as u32])
                .collect(),
            moves: table.opcodes.iter().map(|opcode| opcode.then).collect(),
            pushes: narrow(&pushes),
            resumptions: narrow(&resumptions),
        }
    }

    /// What a generated parser's `TABLES` hold.
    pub(crate) fn tables<'t>(&'t self, names: &'t [&'t str]) -> Tables<'t> {
        let steps = Steps::Packed(Packed { rows: &self.rows, patterns: &self.patterns, steps: &self.steps });
        let (moves, pushes, resumptions) = (&self.moves, &self.pushes, &self.resumptions);
        Tables { steps, moves, pushes, states: self.rows.len(), resumptions, names }
    }

    /// The largest number that the module's `Index` must hold.
    pub(crate) fn largest_index(&self) -> usize {
        let arrays = [self.steps.as_flattened(), &self.patterns, &self.pushes, &self.resumptions];
        arrays
            .iter()
            .flat_map(|array| array.iter())
            .fold(self.rows.len(), |most, &number| most.max(number as usize))
    }
}

/// Runs in one array, where one that ends another takes no room. The frames that each level of a
/// precedence ladder pushes are such runs.
struct Overlaid<T> {
    values: Vec<T>,
    starts: Vec<usize>,
}

impl<T: Copy + Ord> Overlaid<T> {
    fn new(runs: &[Vec<T>]) -> Self {
        let mut shared = Self { values: Vec::new(), starts: vec![0; runs.len()] };
        let mut order = Vec::from_iter(0..runs.len());
        order.sort_by(|&one, &other| runs[other].iter().rev().cmp(runs[one].iter().rev()));
        for run in order {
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
