//! The step table as statics.

use super::arms::Dispatch;
use super::plan::Plan;
use crate::emit::runtime::Runtime;
use crate::emit::text::array;
use crate::steps::StepTable;
use crate::steps::packing::PackedTable;

/// A flat table of more cells than this would crowd the processor's caches, and slow the build.
const MOST_FLAT_CELLS: usize = 16_000;

/// The narrowest integer type that holds every number of the tables and of the arms.
pub fn index_type(packed: &PackedTable, plan: &Plan, dispatch: &Dispatch) -> &'static str {
    let choices = plan.grammar.rules.iter().filter(|rule| rule.inline).map(|rule| rule.productions.len());
    let largest = choices
        .chain([
            plan.stacks.len(),
            dispatch.instructions.len(),
            dispatch.programs.len(),
            packed.largest_index(),
        ])
        .max();
    match largest.unwrap_or(0) {
        0..=0xff => "u8",
        0x100..=0xffff => "u16",
        _ => "u32",
    }
}

pub fn add_tables(
    table: &StepTable,
    packed: &PackedTable,
    plan: &Plan,
    dispatch: &Dispatch,
    runtime: &mut Runtime,
) {
    runtime.part("use super::tables::{Move::*, Packed, Steps, Tables};");
    let rows =
        packed.rows.iter().map(|row| format!("[{},{},{},{}]", row.first, row.width, row.pattern, row.steps));
    let steps = packed.steps.iter().map(|step| format!("[{},{},{}]", step.opcode, step.next, step.push));
    runtime.part(array("const ROWS: &[[u32; 4]]", rows));
    runtime.part(array("const PATTERNS: &[Index]", &packed.patterns));
    runtime.part(array("const STEPS: &[[Index; 3]]", steps));
    runtime
        .part(array("const MOVES: &[Move]", table.opcodes.iter().map(|opcode| format!("{:?}", opcode.then))));
    runtime.part(array("const PUSHES: &[Index]", &packed.pushes));
    runtime.part(array("const RESUMPTIONS: &[Index]", &packed.resumptions));
    if !dispatch.fuses_arms {
        let programs = dispatch.programs.iter().map(|program| format!("&{program:?}").replace(' ', ""));
        runtime.part(array("pub static PROGRAMS: &[&[Index]]", programs));
    }
    runtime.part("const PACKED: Packed = Packed { rows: ROWS, patterns: PATTERNS, steps: STEPS };");
    let columns = plan.grammar.terminals.len() + usize::from(plan.recovers);
    let cells = packed.rows.len() * columns;
    let steps = if cells <= MOST_FLAT_CELLS {
        runtime.part(format!("static FLAT: ([Index; {cells}], [[Index; 2]; {cells}]) = PACKED.flatten();"));
        format!("Steps::Flat {{ opcodes: &FLAT.0, operands: &FLAT.1, columns: {columns} }}")
    } else {
        "Steps::Packed(PACKED)".into()
    };
    runtime.part(format!(
        "pub static TABLES: Tables = Tables {{\n    \
         steps: {steps},\n    moves: MOVES, pushes: PUSHES, resumptions: RESUMPTIONS, names: NAMES,\n}};"
    ));
}
