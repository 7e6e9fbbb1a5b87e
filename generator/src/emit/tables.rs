//! The step table as statics.

use super::lines::Lines;
use super::runtime::Runtime;
use super::text::{rows, slice, structure};
use crate::steps::packing::PackedTable;

/// A flat table of more cells than this would crowd the processor's caches, and slow the build.
const MOST_FLAT_CELLS: usize = 16_000;

/// Adds `TABLES`, whose rows have so many `columns`, and `Index`, the narrowest integer type that
/// holds their numbers and `largest_other`.
pub fn add_steps(table: &PackedTable, columns: usize, largest_other: usize, runtime: &mut Runtime) {
    runtime.import("self::tables::{Move::{self, *}, Packed, Steps, Tables}");
    let index = match table.largest_index().max(largest_other) {
        0..=0xff => "u8",
        0x100..=0xffff => "u16",
        _ => "u32",
    };
    runtime.add(format!("pub type Index = {index};"));
    let packed = vec![
        ("rows", rows(&table.rows)),
        ("patterns", slice(&table.patterns)),
        ("steps", rows(&table.steps)),
    ];
    runtime.add(structure("Packed", packed).between("const PACKED: Packed = ", ";"));
    let cells = table.rows.len() * columns;
    let steps = if cells <= MOST_FLAT_CELLS {
        runtime.add(format!("static FLAT: ([Index; {cells}], [[Index; 2]; {cells}]) = PACKED.flatten();"));
        format!("Steps::Flat {{ opcodes: &FLAT.0, operands: &FLAT.1, columns: {columns} }}")
    } else {
        "Steps::Packed(PACKED)".into()
    };
    let fields = vec![
        ("steps", Lines::from(steps)),
        ("moves", slice(table.moves.iter().map(|then| format!("{then:?}")))),
        ("pushes", slice(&table.pushes)),
        ("states", table.rows.len().to_string().into()),
        ("resumptions", slice(&table.resumptions)),
        ("names", "NAMES".into()),
    ];
    runtime.add(structure("Tables", fields).between("pub static TABLES: Tables = ", ";"));
}
