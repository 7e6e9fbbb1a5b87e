//! The step table as statics.

use super::lines::Lines;
use super::runtime::Runtime;
use super::text::{rows, slice, structure};
use crate::steps::interleaving::Interleaved;
use crate::steps::packing::PackedTable;

/// A flat table of more cells than this would crowd the processor's caches, and slow the build.
const MOST_FLAT_CELLS: usize = 16_000;

/// Adds `TABLES`, whose rows have so many `columns`, and `Index`, the narrowest integer type that
/// holds their numbers and `largest_other`.
pub(crate) fn add_steps(table: &PackedTable, columns: usize, largest_other: usize, runtime: &mut Runtime) {
    runtime.use_template("engine::step_table::{Move::{self, *}, Packed, Steps, Tables}");
    let is_flat = table.rows.len() * columns <= MOST_FLAT_CELLS;
    let interleaved = if is_flat { None } else { Interleaved::of(table, columns) };
    let largest_column = if interleaved.is_some() { columns } else { 0 };
    let index = match table.largest_index().max(largest_other).max(largest_column) {
        0..=0xff => "u8",
        0x100..=0xffff => "u16",
        _ => "u32",
    };
    runtime.add(format!("pub type Index = {index};"));
    let steps = match interleaved {
        Some(Interleaved { rows: starts, cells }) => {
            runtime
                .add(rows(&starts).between(&format!("static ROWS: [[u32; 4]; {}] = *", starts.len()), ";"));
            runtime
                .add(rows(&cells).between(&format!("static CELLS: [[Index; 4]; {}] = *", cells.len()), ";"));
            "Steps::Interleaved { rows: &ROWS, cells: &CELLS }".into()
        }
        None if is_flat => {
            let cells = table.rows.len() * columns;
            runtime.add(packed(table).between("const PACKED: Packed = ", ";"));
            runtime
                .add(format!("static FLAT: ([Index; {cells}], [[Index; 2]; {cells}]) = PACKED.flatten();"));
            format!("Steps::Flat {{ opcodes: &FLAT.0, operands: &FLAT.1, columns: {columns} }}").into()
        }
        None => packed(table).between("Steps::Packed(", ")"),
    };
    let fields = vec![
        ("steps", steps),
        ("moves", slice(table.moves.iter().map(|then| format!("{then:?}")))),
        ("pushes", slice(&table.pushes)),
        ("states", table.rows.len().to_string().into()),
        ("resumptions", slice(&table.resumptions)),
        ("names", "NAMES".into()),
    ];
    // Unlike a static, a constant has its form and sizes folded into the code of any crate that inlines it.
    runtime.add(structure("Tables", fields).between("pub const TABLES: Tables = ", ";"));
}

fn packed(table: &PackedTable) -> Lines {
    let fields = vec![
        ("rows", rows(&table.rows)),
        ("patterns", slice(&table.patterns)),
        ("steps", rows(&table.steps)),
    ];
    structure("Packed", fields)
}
