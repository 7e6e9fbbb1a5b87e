//! Finds a record's parent, to which no record has a link.
//!
//! The parent is the first later node whose subtree begins early enough. A summary of each run of
//! records, and of each run of summaries, lets the search pass over those that hold no such node.

use super::records::{Record, Records};
use crate::alloc::vec::Vec;

/// How many entries one summary stands for.
const RUN: usize = 64;

/// For each run, the earliest record at which a subtree of it begins.
#[derive(Clone)]
pub struct Ancestry {
    levels: Vec<Vec<u32>>,
}

fn reach(record: &Record) -> u32 {
    core::hint::select_unpredictable(
        matches!(record.class(), Record::TOKEN | Record::SPLICE),
        u32::MAX,
        record.from,
    )
}

fn summaries<T>(entries: &[T], reach: impl Fn(&T) -> u32) -> Option<Vec<u32>> {
    let runs = entries.chunks(RUN).map(|run| run.iter().map(&reach).fold(u32::MAX, u32::min));
    (entries.len() > RUN).then(|| runs.collect())
}

impl Ancestry {
    /// The ancestry of the `records` of a finished tree.
    pub fn of(records: &Records) -> Self {
        let lowest = summaries(&records.all, reach);
        Self { levels: core::iter::successors(lowest, |below| summaries(below, |&reach| reach)).collect() }
    }

    /// The parent of the record at `position`, and which of its children that is.
    pub fn parent(&self, records: &Records, position: u32) -> Option<(u32, usize)> {
        let (first, mut level, mut at) = (records.first(position), 0_usize, position as usize + 1);
        loop {
            let reach = match level.checked_sub(1) {
                Some(level) => *self.levels[level].get(at)?,
                None => reach(records.all.get(at)?),
            };
            if reach <= first && level > 0 {
                (level, at) = (level - 1, at * RUN);
                continue;
            }
            // A node that was made late lies after its later siblings, and is not their parent.
            if let Some(nth) = (reach <= first).then(|| records.place_among(at as u32, position)).flatten() {
                return Some((at as u32, nth));
            }
            at += 1;
            if at % RUN == 0 && level < self.levels.len() {
                (level, at) = (level + 1, at / RUN);
            }
        }
    }
}
