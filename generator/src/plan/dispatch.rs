//! How much code the opcodes of a parser with actions become.

use crate::base::numbering::Numbering;
use crate::bnf::Item;
use crate::steps::{Instruction, MOST_FUSED_OPCODES, Opcode};

/// The most opcodes that get an arm each. More would cost rustc more than they save the parser.
const MOST_ARMS: usize = 3000;
/// The actions in all arms are bounded too, at three for each arm. A table with fewer arms counts as having
/// this many.
const LEAST_COUNTED_ARMS: usize = 900;

/// How a reduction takes its last value and gives its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Passing {
    /// As an argument and a return value, so that within one arm they never touch a stack.
    InLocals,
    /// On the stacks, which keeps the arms of a large grammar small.
    OnStacks,
}

/// How the opcodes of one table are run.
#[derive(Clone, Debug)]
pub(crate) struct Dispatch {
    pub opcodes: Vec<Opcode>,
    pub passing: Passing,
    /// Whether each opcode is an arm. If not, each instruction is, and a loop runs them.
    pub fuses_arms: bool,
    /// Each distinct instruction.
    pub instructions: Vec<Instruction>,
    /// The instructions of each opcode, as positions in `instructions`.
    pub programs: Vec<Vec<usize>>,
}

impl Dispatch {
    pub(crate) fn of(opcodes: Vec<Opcode>) -> Self {
        let mut instructions = Numbering::default();
        let programs = opcodes
            .iter()
            .map(|opcode| opcode.instructions.iter().map(|each| instructions.number(each)).collect());
        let programs: Vec<Vec<usize>> = programs.collect();
        let size: usize = programs.iter().map(Vec::len).sum();
        let fits = |opcodes: usize| programs.len() <= opcodes && size <= 3 * opcodes;
        let passing = if fits(MOST_FUSED_OPCODES) { Passing::InLocals } else { Passing::OnStacks };
        Self {
            opcodes,
            passing,
            fuses_arms: fits(programs.len().clamp(LEAST_COUNTED_ARMS, MOST_ARMS)),
            instructions: instructions.into_values(),
            programs,
        }
    }

    pub(crate) fn holds_tokens(&self) -> bool {
        self.instructions.iter().any(|instruction| matches!(instruction, Instruction::Do(Item::Held(_))))
    }
}
