//! Lays the rows of a step table in each other's gaps.

use rustc_hash::{FxHashMap, FxHashSet};

use super::packing::PackedTable;
use crate::base::numbering::Numbering;

/// The most cells. More would cost rustc more than they save the parser.
const MOST_CELLS: usize = 60_000;

/// The arrays of the template's `Steps::Interleaved`.
pub(crate) struct Interleaved {
    pub rows: Vec<[u32; 4]>,
    pub cells: Vec<[u32; 4]>,
}

/// The number that a pattern picks most often, and each column in which it picks another.
struct Split {
    commonest: u32,
    others: Vec<(usize, u32)>,
}

impl Split {
    fn of(pattern: &[u32], first: usize, columns: usize) -> Self {
        let pick = |column: usize| pattern.get(column.wrapping_sub(first)).copied().unwrap_or(0);
        let mut counts = vec![0; pattern.len() + 1];
        pattern.iter().for_each(|&picked| counts[picked as usize] += 1);
        counts[0] += columns - pattern.len();
        let commonest = (0..counts.len()).rev().max_by_key(|&picked| counts[picked]).unwrap_or(0) as u32;
        let searched = if commonest == 0 { first..first + pattern.len() } else { 0..columns };
        let others = searched.map(|column| (column, pick(column))).filter(|&(_, picked)| picked != commonest);
        Self { commonest, others: others.collect() }
    }
}

impl Interleaved {
    /// `None` if it would be too large.
    pub(crate) fn of(table: &PackedTable, columns: usize) -> Option<Self> {
        let (mut splits, mut distinct) = (FxHashMap::default(), Numbering::default());
        let (mut rows, mut work) = (Vec::new(), 0);
        for &[first, width, pattern, steps] in &table.rows {
            let split = splits.entry([first, width, pattern]).or_insert_with(|| {
                Split::of(&table.patterns[pattern as usize..][..width as usize], first as usize, columns)
            });
            work += split.others.len();
            if work > 8 * MOST_CELLS {
                return None;
            }
            let step =
                |picked: u32| picked.checked_sub(1).map_or([0; 3], |nth| table.steps[(steps + nth) as usize]);
            let cell = |column: usize, [opcode, next, push]: [u32; 3]| [column as u32, opcode, next, push];
            let cells =
                Vec::from_iter(split.others.iter().map(|&(column, picked)| cell(column + 1, step(picked))));
            // Until the cells are laid out, a row holds their number in place of their start.
            rows.push(cell(distinct.number(&cells), step(split.commonest)));
        }
        let (cells, starts) = lay_out(distinct.values())?;
        rows.iter_mut().for_each(|row| row[0] = starts[row[0] as usize] as u32);
        Some(Self { rows, cells })
    }
}

/// The cells, and where each row starts. No two start alike, so a column tells whose a cell is.
///
/// The fullest rows go first. The search goes back to the start only once they are half as full, so it is nearly linear.
fn lay_out(rows: &[Vec<[u32; 4]>]) -> Option<(Vec<[u32; 4]>, Vec<usize>)> {
    let mut order = Vec::from_iter(0..rows.len());
    order.sort_by(|&one, &other| rows[other].len().cmp(&rows[one].len()));
    let (mut cells, mut starts, mut taken) =
        (Vec::<[u32; 4]>::new(), vec![0; rows.len()], FxHashSet::default());
    let (mut first_cell, mut fullness) = (0_usize, usize::MAX);
    for number in order {
        let row = &rows[number];
        if row.len() <= fullness / 2 {
            (first_cell, fullness) = (0, row.len());
        }
        let column = |cell: &[u32; 4]| cell[0] as usize - 1;
        let first_column = row.first().map_or(0, column);
        let fits = |start: &usize| {
            row.iter().all(|cell| cells.get(start + column(cell)).is_none_or(|other| other[0] == 0))
                && !taken.contains(start)
        };
        let start = (first_cell.saturating_sub(first_column)..MOST_CELLS).find(fits)?;
        cells.resize(cells.len().max(start + row.last().map_or(0, column) + 1), [0; 4]);
        row.iter().for_each(|cell| cells[start + column(cell)] = *cell);
        taken.insert(start);
        (starts[number], first_cell) = (start, start + first_column);
    }
    Some((cells, starts))
}
