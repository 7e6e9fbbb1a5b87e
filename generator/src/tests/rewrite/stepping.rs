//! Runs a step table through the generated parsers' own loop, with a log in place of actions.

use std::collections::VecDeque;

use crate::base::TokenSet;
use crate::base::ids::{Id, ProductionId};
use crate::bnf::{Item, Marker};
use crate::pipeline::Compiled;
use crate::rewrite::Budget;
use crate::steps::interleaving::Interleaved;
use crate::steps::packing::PackedTable;
use crate::steps::{Effects, Fusion, Instruction, StepTable, fuse_to};
use crate::tools::interpreter::TreeError;
use unleft_templates::engine::depth_limit::without_limit;
use unleft_templates::engine::driver::drive;
use unleft_templates::engine::input::Input;
use unleft_templates::engine::step_table::{Steps, Tables};
use unleft_templates::engine::text_input::TextInput;

use crate::tests::rewrite::reference::Step;

struct LogEverything {
    token_count: usize,
}

impl Effects for LogEverything {
    fn effect(&self, item: Item) -> Option<Item> {
        Some(item)
    }

    fn can_run_early(&self, marker: Marker) -> bool {
        !matches!(marker, Marker::Exit(_))
    }

    fn guard(&self, _: ProductionId) -> Option<&TokenSet> {
        None
    }

    fn token_count(&self) -> usize {
        self.token_count
    }

    fn recovers(&self) -> bool {
        false
    }
}

pub(crate) struct Stepper<'a> {
    compiled: &'a Compiled,
    table: StepTable,
    packed: PackedTable,
    names: Vec<&'a str>,
    numbers: Vec<u32>,
}

impl<'a> Stepper<'a> {
    /// `None` if the grammar is too large for `fusion`.
    pub(crate) fn new(compiled: &'a Compiled, fusion: Fusion) -> Option<Self> {
        let terminals = &compiled.grammar.terminals;
        let effects = LogEverything { token_count: terminals.len() };
        let table =
            fuse_to(&compiled.rewritten, &compiled.analysis, &effects, fusion, Budget::new(usize::MAX))
                .ok()?;
        let packed = PackedTable::of(&table);
        assert_interleaves(&packed, terminals.len());
        Some(Self {
            compiled,
            packed,
            table,
            names: terminals.iter().map(|terminal| terminal.display.as_str()).collect(),
            numbers: terminals.iter().map(|terminal| terminal.number as u32).collect(),
        })
    }

    pub(crate) fn parse<'input>(&self, text: &'input str) -> Result<Vec<Step>, TreeError<'input>> {
        let scanners = self.compiled.lexer.scanners();
        let mut input = TextInput::new(text, scanners.of(text), &self.numbers);
        let (mut log, mut held) = (Vec::new(), VecDeque::new());
        let start = self.table.starts[0].index() as u32;
        drive(
            &self.packed.tables(&self.names),
            start,
            usize::MAX,
            &mut input,
            &mut log,
            |step, log, input| {
                let opcode = &self.table.opcodes[step.opcode as usize];
                for instruction in &opcode.instructions {
                    let mut token = || Step::Token(input.take().1.1.parse().unwrap());
                    match *instruction {
                        Instruction::Do(Item::Token(_)) => log.push(token()),
                        Instruction::Do(Item::Held(_)) => held.push_back(token()),
                        Instruction::Do(Item::Marker(Marker::Release(_))) => {
                            log.push(held.pop_front().unwrap())
                        }
                        Instruction::Do(Item::Marker(Marker::Reduce(production))) => {
                            log.push(Step::Reduce(production.index()))
                        }
                        other => panic!("a plain grammar has no {other:?}"),
                    }
                }
                Ok(opcode.then)
            },
        )
        .map_err(without_limit)?;
        Ok(log)
    }
}

/// Both forms of a table have the same step for every state and token.
fn assert_interleaves(table: &PackedTable, columns: usize) {
    let Some(Interleaved { rows, cells }) = &Interleaved::of(table, columns) else { return };
    let packed = table.tables(&[]);
    let interleaved = Tables { steps: Steps::Interleaved { rows, cells }, ..packed };
    for (state, kind) in (0..rows.len() as u32).flat_map(|state| (0..columns).map(move |kind| (state, kind)))
    {
        assert_eq!(interleaved.step(state, kind), packed.step(state, kind));
    }
}
