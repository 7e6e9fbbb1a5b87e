//! A grammar's parser as the command runs it, for tests to compare with a generated one.

use crate::bnf::Bnf;
use crate::explain::Refusal;
use crate::pipeline::{Compiled, compile, read};
use crate::tools::interpreter::{Interpreter, TreeError};
use crate::tools::print::Printer;
use crate::tools::transformed::greedy_tokens;
use crate::tools::trees::earley::Forest;
use crate::tools::trees::predictive;
use crate::{Diagnostics, Options, Source};

/// The parser of a grammar's first start rule.
pub struct Interpreted(Compiled);

/// Why a grammar has no parser.
#[derive(Debug, PartialEq, Eq)]
pub enum Refused {
    /// A sentence with these tokens has two trees.
    Ambiguous(Vec<String>),
    /// A start rule derives no sentence.
    Empty,
    /// Only the diagnostics say why.
    Otherwise,
}

impl Interpreted {
    /// Reads and compiles a grammar.
    pub fn new(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Result<Self, Refused> {
        let grammar = read(source, options, diagnostics).ok_or(Refused::Otherwise)?;
        compile(&grammar, source, options, diagnostics).map(Self).map_err(|refusal| match refusal {
            Refusal::Ambiguous(sentence) => Refused::Ambiguous(
                sentence.iter().map(|&token| grammar.terminals[token].name.clone()).collect(),
            ),
            Refusal::Empty => Refused::Empty,
            _ => Refused::Otherwise,
        })
    }

    /// Fails with the first error of `input`.
    pub fn parse<'a>(&'a self, input: &'a str) -> Result<(), TreeError<'a>> {
        Interpreter::new(&self.0).parse(0, input).map(drop)
    }

    /// The repaired tree of `input` on one line, and the number of its errors.
    pub fn parse_recovering(&self, input: &Source) -> (String, usize) {
        let (tree, errors) = predictive::parse(&self.0, 0, input);
        (tree.line(&self.0.grammar, input.text()), errors.len())
    }

    /// Every tree that Earley's parser finds. `None` for a grammar with greedy tokens, which it ignores.
    pub fn trees_by_earley(&self, input: &Source) -> Option<Vec<String>> {
        let Compiled { grammar, lexer, .. } = &self.0;
        (!grammar.has_greed()).then(|| {
            let forest = Forest::parse(grammar, lexer, grammar.starts[0].rule, input, usize::MAX);
            forest.into_iter().flatten().map(|tree| tree.line(grammar, input.text())).collect()
        })
    }

    /// The grammar as the command prints it.
    pub fn printed(&self) -> String {
        let (grammar, rules) = (&self.0.grammar, Bnf::as_written(&self.0.grammar));
        Printer::new(grammar, &rules).file(&rules, &greedy_tokens(grammar))
    }
}
