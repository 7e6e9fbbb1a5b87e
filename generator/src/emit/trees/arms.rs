//! The function that does an opcode's built-in actions, and says how its step ends.

use std::hash::Hash;

use codegen::Function;
use unleft_templates::engine::step_table::Move;
use unleft_templates::tree::builder::Op;

use crate::base::numbering::Numbering;
use crate::emit::lines::{Lines, lines};
use crate::emit::text::{function, rows, slice, structure};
use crate::plan::TreeListing;

/// With more actions than this, arms would cost rustc more than they save the parser.
const MOST_IN_ARMS: usize = 3000;

pub(crate) fn run(plain: &TreeListing, moves: &[Move]) -> Lines {
    let mut head = Function::new("run");
    head.attr("inline(always)")
        .arg("opcode", "Index")
        .arg("tree", "&mut TreeBuilder")
        .arg("token", "lexeme::Lexeme");
    let programs = Vec::from_iter((0..moves.len()).map(|opcode| plain.listing().of(opcode as u32)));
    let body = matching(&programs, moves, &statement);
    function(
        head.ret("Move"),
        body.unwrap_or_else(|| listing(plain).between("PROGRAM.interpret(", ", opcode, tree, token)")),
    )
}

/// A `match` on `opcode` that does its program and gives its move, unless that would be too large.
pub(super) fn matching<T: Clone + Eq + Hash>(
    programs: &[&[T]],
    moves: &[Move],
    statement: &dyn Fn(&T) -> Lines,
) -> Option<Lines> {
    let (mut distinct, mut opcodes) = (Numbering::default(), Vec::<Vec<String>>::new());
    for (opcode, (&program, &then)) in programs.iter().zip(moves).enumerate() {
        let arm = distinct.number(&(program, then));
        opcodes.resize(opcodes.len().max(arm + 1), Vec::new());
        opcodes[arm].push(opcode.to_string());
    }
    if distinct.values().iter().map(|(program, _)| program.len() + 1).sum::<usize>() > MOST_IN_ARMS {
        return None;
    }
    let arms = distinct.values().iter().zip(opcodes).map(|(&(program, then), opcodes)| {
        let pattern =
            Lines::from_iter(opcodes.chunks(12).map(|some| Lines::from(format!("| {}", some.join(" | ")))));
        Lines::arm(pattern, lines![Lines::from_iter(program.iter().map(statement)), format!("{then:?}")])
    });
    Some(Lines::block("match opcode", lines![Lines::from_iter(arms), "_ => Fail,"]))
}

fn statement(op: &Op) -> Lines {
    Lines::from(match op {
        Op::Leaf => "tree.token(token);".into(),
        Op::Node(production, symbols) => format!("tree.node({production}, {symbols});"),
        Op::Group(symbols) => format!("tree.group({symbols});"),
        Op::Choose(alternative) => format!("tree.choose({alternative});"),
        Op::Flatten(shape) => format!("tree.flatten({shape}, &PROGRAM.shapes);"),
        rare => format!("tree.run(Op::{rare:?}, token, &PROGRAM.shapes);"),
    })
}

pub(crate) fn listing(TreeListing { bounds, ops }: &TreeListing) -> Lines {
    let ops = slice(ops.iter().map(|op| format!("Op::{op:?}")));
    structure("Listing", vec![("bounds", rows(bounds)), ("ops", ops)])
}
