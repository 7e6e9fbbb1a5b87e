//! The `match` that runs a step's actions.

use super::reductions;
use super::signature::Signature;
use super::stacks::field;
use super::tokens;
use crate::base::ids::{Id, TokenId};
use crate::bnf::{Item, Marker};
use crate::emit::lines::{Lines, lines};
use crate::grammar::Symbol;
use crate::plan::values::StackId;
use crate::plan::{Dispatch, Passing, ValuePlan};
use crate::steps::Instruction;

const TAKE: &str = "__unleft::Input::take(__tokens)";
const POSITION: &str = "__unleft::Input::position(__tokens)";

/// The body of a closure over `__step`, `__values` and `__tokens` that returns the step's move.
pub(crate) fn dispatch(dispatch: &Dispatch, plan: &ValuePlan, signature: &Signature) -> Lines {
    let statements = |instructions: &[Instruction]| {
        let mut arm = Arm { plan, signature, dispatch, code: Lines::default(), in_local: None };
        instructions.iter().for_each(|&instruction| arm.add(instruction));
        arm.store();
        arm.code
    };
    let mut arms = Lines::default();
    if dispatch.fuses_arms {
        for (number, opcode) in dispatch.opcodes.iter().enumerate() {
            let then = format!("__unleft::Move::{:?}", opcode.then);
            arms.push(Lines::arm(number.to_string(), lines![statements(&opcode.instructions), then]));
        }
        arms.push("_ => __unleft::impossible(),");
        return Lines::block("match __step.opcode", arms).between("__unleft::Ok(", ")");
    }
    for (number, &instruction) in dispatch.instructions.iter().enumerate() {
        arms.push(Lines::arm(number.to_string(), statements(&[instruction])));
    }
    arms.push("_ => {}");
    let each = "for __instruction in __unleft::PROGRAMS[__step.opcode as usize]";
    lines![
        Lines::block(each, Lines::block("match *__instruction", arms)),
        "__unleft::Ok(__unleft::TABLES.moves[__step.opcode as usize])",
    ]
}

struct Arm<'a> {
    plan: &'a ValuePlan,
    signature: &'a Signature<'a>,
    dispatch: &'a Dispatch,
    code: Lines,
    /// The stack on which the local `__value` belongs, if it holds one.
    in_local: Option<StackId>,
}

impl Arm<'_> {
    fn add(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::Checkpoint(state) => self.code.push(format!(
                "__values.checkpoints.save({}, &mut __values.spans, __values.choices.0.len());",
                state.index()
            )),
            Instruction::Do(Item::Token(token)) => self.shift(token, TAKE),
            Instruction::Do(Item::Held(_)) => self.code.push(format!("__values.held.push_back({TAKE});")),
            Instruction::Do(Item::Marker(Marker::Release(token))) => {
                self.code.push("let __token = __unleft::release(&mut __values.held);");
                self.shift(token, "__token");
            }
            Instruction::Do(Item::Marker(Marker::Choose(choice))) => {
                self.code.push(format!("__values.choices.push({choice});"))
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
                        self.code.push(format!("let __value = __values.{}.pop();", field(stack)));
                    }
                    arguments.push("__value".into());
                }
                let method = format!("__values.{}(", reductions::name(production));
                self.call(
                    Lines::list(&method, arguments, if traits.fallible { ")?" } else { ")" }),
                    handover.gives,
                );
            }
            Instruction::Do(Item::Rule(_) | Item::Marker(_)) => {}
        }
    }

    fn shift(&mut self, token: TokenId, triple: &str) {
        let call = Lines::from(format!("__values.{}({triple})", tokens::name(token)));
        match (self.dispatch.passing, self.plan.stack_of(Symbol::Token(token))) {
            // The call gives no value, so the one in the local can stay there.
            (Passing::InLocals, None) => self.code.push(call.between("", ";")),
            (Passing::InLocals, gives) => self.call(call, gives),
            (Passing::OnStacks, _) => self.call(call, None),
        }
    }

    fn call(&mut self, call: Lines, gives: Option<StackId>) {
        self.store();
        self.code.push(call.between(if gives.is_some() { "let __value = " } else { "" }, ";"));
        self.in_local = gives;
    }

    fn store(&mut self) {
        if let Some(stack) = self.in_local.take() {
            self.code.push(format!("__values.{}.push(__value);", field(stack)));
        }
    }

    /// Tells the spans where an empty production stands: at the next token that is not yet a symbol.
    fn locate(&mut self) {
        let mut here = Lines::from(POSITION);
        if self.dispatch.holds_tokens() {
            let cases =
                lines!["__unleft::Some(__held) => __held.0.clone(),", Lines::arm("__unleft::None", here)];
            here = Lines::block("match __values.held.front()", cases);
        }
        self.code.push(here.between("__values.spans.here = ", ";"));
    }
}
