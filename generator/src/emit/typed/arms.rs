//! The `match` that runs a step's actions.

use super::plan::{Plan, StackId};
use super::reductions::{self, Passing, field};
use super::signature::Signature;
use super::tokens;
use crate::base::hashing::Numbering;
use crate::base::ids::{Id, TokenId};
use crate::bnf::{Item, Marker};
use crate::grammar::Symbol;
use crate::steps::{Instruction, MOST_FUSED_OPCODES, StepTable};

/// With more opcodes than this, arms for them would cost rustc more than they save the parser.
const MOST_ARMS: usize = 900;

/// How the opcodes of one table are run.
pub struct Dispatch {
    pub passing: Passing,
    /// Whether each opcode is an arm. If not, each instruction is, and a loop runs them.
    pub fuses_arms: bool,
    /// Each distinct instruction.
    pub instructions: Vec<Instruction>,
    /// Each opcode's, as positions among those.
    pub programs: Vec<Vec<usize>>,
}

impl Dispatch {
    pub fn of(table: &StepTable) -> Self {
        let mut instructions = Numbering::default();
        let programs = table
            .opcodes
            .iter()
            .map(|opcode| opcode.instructions.iter().map(|each| instructions.number(each)).collect());
        let programs: Vec<Vec<usize>> = programs.collect();
        let size: usize = programs.iter().map(Vec::len).sum();
        let fits = |opcodes: usize| programs.len() <= opcodes && size <= 3 * opcodes;
        let passing = if fits(MOST_FUSED_OPCODES) { Passing::InLocals } else { Passing::OnStacks };
        Self { passing, fuses_arms: fits(MOST_ARMS), instructions: instructions.into_values(), programs }
    }

    pub fn holds_tokens(&self) -> bool {
        self.instructions.iter().any(|instruction| matches!(instruction, Instruction::Do(Item::Held(_))))
    }

    /// The body of a closure over `step`, `values` and `tokens` that returns the step's move.
    pub fn lines(&self, table: &StepTable, plan: &Plan, signature: &Signature) -> Vec<String> {
        let arm = |instructions: &[Instruction]| {
            let mut arm = Arm { plan, signature, dispatch: self, code: String::new(), in_local: None };
            instructions.iter().for_each(|&instruction| arm.add(instruction));
            arm.store();
            arm.code
        };
        let mut lines = Vec::new();
        match self.fuses_arms {
            true => {
                lines.push("__unleft::Ok(match step.opcode {".into());
                for (number, opcode) in table.opcodes.iter().enumerate() {
                    lines.push(format!(
                        "    {number} => {{ {}__unleft::Move::{:?} }}",
                        arm(&opcode.instructions),
                        opcode.then
                    ));
                }
                lines.push("    _ => __unleft::impossible(),\n})".into());
            }
            false => {
                lines.push(
                    "for instruction in __unleft::PROGRAMS[step.opcode as usize] {\n    match *instruction {"
                        .into(),
                );
                for (number, &instruction) in self.instructions.iter().enumerate() {
                    lines.push(format!("        {number} => {{ {}}}", arm(&[instruction])));
                }
                lines.push(
                    "        _ => {}\n    }\n}\n__unleft::Ok(__unleft::TABLES.moves[step.opcode as usize])"
                        .into(),
                );
            }
        }
        lines
    }
}

struct Arm<'a> {
    plan: &'a Plan<'a>,
    signature: &'a Signature<'a>,
    dispatch: &'a Dispatch,
    code: String,
    /// The stack on which the local `value` belongs, if it holds one.
    in_local: Option<StackId>,
}

impl Arm<'_> {
    fn add(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::Checkpoint(state) => {
                self.code += &format!(
                    "values.checkpoints.save({}, &mut values.spans, values.choices.0.len()); ",
                    state.index()
                );
            }
            Instruction::Do(Item::Token(token)) => self.shift(token, "__unleft::Input::take(tokens)"),
            Instruction::Do(Item::Held(_)) => {
                self.code += "values.held.push_back(__unleft::Input::take(tokens)); "
            }
            Instruction::Do(Item::Marker(Marker::Release(token))) => {
                self.code += "let token = __unleft::release(&mut values.held); ";
                self.shift(token, "token");
            }
            Instruction::Do(Item::Marker(Marker::Choose(choice))) => {
                self.code += &format!("values.choices.push({choice}); ")
            }
            Instruction::Do(Item::Marker(Marker::Reduce(production))) => {
                let traits = self.plan.traits(production);
                if self.plan.tracks_spans && !traits.has_symbols {
                    self.locate();
                }
                let handover = reductions::handover(self.plan, production, self.dispatch.passing);
                let mut arguments = if traits.runs_code { self.signature.arguments() } else { Vec::new() };
                if let Some(stack) = handover.takes {
                    if self.in_local.take().is_none() {
                        self.code += &format!("let value = values.{}.pop(); ", field(stack));
                    }
                    arguments.push("value".into());
                }
                let call = format!("values.{}({})", reductions::name(production), arguments.join(", "));
                self.call(&if traits.fallible { call + "?" } else { call }, handover.gives);
            }
            Instruction::Do(Item::Rule(_) | Item::Marker(_)) => {}
        }
    }

    fn shift(&mut self, token: TokenId, triple: &str) {
        let gives =
            self.plan.stack_of(Symbol::Token(token)).filter(|_| self.dispatch.passing == Passing::InLocals);
        let call = format!("values.{}({triple})", tokens::name(token));
        match gives {
            Some(_) => self.call(&call, gives),
            None if self.dispatch.passing == Passing::InLocals => self.code += &format!("{call}; "),
            None => self.call(&call, None),
        }
    }

    fn call(&mut self, call: &str, gives: Option<StackId>) {
        self.store();
        self.code += &format!("{}{call}; ", if gives.is_some() { "let value = " } else { "" });
        self.in_local = gives;
    }

    fn store(&mut self) {
        if let Some(stack) = self.in_local.take() {
            self.code += &format!("values.{}.push(value); ", field(stack));
        }
    }

    /// Tells the spans where an empty production stands: at the next token that is not yet a symbol.
    fn locate(&mut self) {
        self.code += match self.dispatch.holds_tokens() {
            true => {
                "values.spans.here = values.held.front().map_or_else(|| __unleft::Input::position(tokens), |held| held.0.clone()); "
            }
            false => "values.spans.here = __unleft::Input::position(tokens); ",
        };
    }
}
