//! Parses with no compile step, by the code and the tables of a generated tree parser.

use unleft_templates::lexer::lexeme::Lexeme;
use unleft_templates::repair::aids::{Aids, Finder, Rereader};
use unleft_templates::repair::guided_lexer::Guided;
use unleft_templates::repair::repaired_tree::parse_recovering;
pub(crate) use unleft_templates::repair::repaired_tree::{Recovered, Treatment};
use unleft_templates::repair::token_list::Lexed;
use unleft_templates::repair::{comments, margins, quotes, rereading, respellings};
pub(crate) use unleft_templates::tree::nodes::{Event, Kind, Tree};
pub(crate) use unleft_templates::tree::parser::TreeError;
use unleft_templates::tree::parser::{Program, parse};

use crate::base::ids::{Id, RuleId};
use crate::lexer::Scanners;
use crate::messages::vocabulary::Words;
use crate::pipeline::Compiled;
use crate::plan::{Actions, Machine, TreeProgram};

/// A parser that needs no rustc. A tree's rules are those of the grammar, and `Node::production` is the index
/// of a `ProductionId`.
pub(crate) struct Interpreter<'a> {
    scanners: Scanners<'a>,
    machine: &'a Machine,
    program: &'a TreeProgram,
    names: Vec<&'a str>,
    numbers: Vec<u32>,
    words: Words<'a>,
}

impl<'a> Interpreter<'a> {
    /// # Panics
    ///
    /// If the grammar has actions and was compiled without [`crate::Options::trees`].
    pub(crate) fn new(compiled: &'a Compiled) -> Self {
        let Compiled { grammar, lexer, machine, .. } = compiled;
        let Actions::Tree(program) = &machine.actions else {
            panic!("only rustc can run a grammar's actions")
        };
        Self {
            scanners: lexer.scanners(),
            machine,
            program,
            names: grammar.terminals.iter().map(|terminal| terminal.display.as_str()).collect(),
            numbers: grammar.terminals.iter().map(|terminal| terminal.number as u32).collect(),
            words: Words::of(grammar, lexer),
        }
    }

    fn program(&self) -> Program<'_, 'a, RuleId> {
        let TreeProgram { plan, bracketed, ways_out, .. } = self.program;
        Program {
            tables: self.machine.steps.tables(&self.names),
            bracketed: bracketed.listing(),
            ways_out,
            shapes: plan.shapes(),
            rules: &plan.rules,
            numbers: &self.numbers,
        }
    }

    /// `start` is a position among the grammar's start rules.
    pub(crate) fn parse(&self, start: usize, input: &'a str) -> Result<Tree<'a, RuleId>, TreeError<'a>> {
        let (program, plain) = (self.program(), self.program.plain.listing());
        parse(
            &program,
            self.state(start),
            input,
            input.len(),
            self.scanners.of(input),
            |opcode, builder, token| program.interpret(plain, opcode, builder, token),
        )
    }

    /// As a generated parser's: the plain loop, and only after an error the one that recovers.
    pub(crate) fn parse_recovering(&self, start: usize, input: &'a str) -> Recovered<'a, RuleId> {
        match self.parse(start, input) {
            Ok(tree) => Recovered { tree, errors: Vec::new() },
            Err(_) => self.watch(start, input, |_, _| ()),
        }
    }

    /// The loop that recovers, where `watch` sees what is done about each token.
    pub(crate) fn watch(
        &self,
        start: usize,
        input: &'a str,
        mut watch: impl FnMut(Lexeme, Treatment),
    ) -> Recovered<'a, RuleId> {
        let (program, start, lexer) = (self.program(), self.state(start), self.words.lexer);
        let mut finders: Vec<Finder> = vec![respellings::find, quotes::find, comments::find];
        finders.extend(lexer.has_layout().then_some(margins::find as Finder));
        let reread = lexer.depends_on_context().then_some(rereading::reread as Rereader);
        self.words.with(|&vocabulary| {
            let lex = |text: &str| {
                Lexed::of(text, Guided::new(program.tables, start, self.scanners.of(text)), &vocabulary)
            };
            parse_recovering(
                &program,
                vocabulary,
                start,
                input,
                &lex,
                Aids { finders: &finders, reread },
                &mut watch,
            )
        })
    }

    /// All the tokens of `input` as that loop gets them, up to and with the end.
    pub(crate) fn lexemes(&self, start: usize, input: &'a str) -> Vec<Lexeme> {
        let mut lexemes = Vec::new();
        self.watch(start, input, |lexeme, treatment| {
            lexemes.extend(matches!(treatment, Treatment::Read | Treatment::Skip).then_some(lexeme));
        });
        lexemes
    }

    fn state(&self, start: usize) -> u32 {
        self.machine.starts[start].index() as u32
    }
}
