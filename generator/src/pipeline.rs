//! The passes, in order.

use crate::analysis::Analysis;
use crate::bnf::Bnf;
use crate::grammar::Grammar;
use crate::ids::{RuleId, TokenId};
use crate::lexer::Lexer;
use crate::{Diagnostics, Options, Source, notation};

/// A parser's source code.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The module's text.
    pub code: String,
    /// What deserves a look, though it did not stop the parser.
    pub warnings: Diagnostics,
}

/// Turns a grammar into a Rust module.
///
/// # Errors
///
/// Every mistake found, with any warnings.
pub fn generate(source: &Source, options: &Options) -> Result<Generated, Diagnostics> {
    let mut diagnostics = Diagnostics::default();
    let grammar = notation::read(source, options, &mut diagnostics);
    match grammar.as_ref().map(|grammar| compile(grammar, source, options, &mut diagnostics)) {
        Some(Ok(compiled)) => Ok(Generated { code: compiled.emit(source, options), warnings: diagnostics }),
        _ => Err(diagnostics),
    }
}

/// A grammar that has a parser.
#[derive(Clone, Debug)]
pub struct Compiled<'g> {
    pub grammar: &'g Grammar,
    pub lexer: Lexer,
    /// The rules that the parser runs, all of them reachable.
    pub rewritten: Bnf,
    /// Of `rewritten`. No cell of its table has two alternatives.
    pub analysis: Analysis,
    /// The grammar after each pass of the rewrite. Rule ids carry over from one to the next,
    /// but not to `rewritten`, which is the result of the last.
    pub stages: Vec<Stage>,
    /// Each group of written rules that is read together. Empty if the result is LL(1).
    pub read_together: Vec<Vec<RuleId>>,
}

#[derive(Clone, Debug)]
pub struct Stage {
    pub kind: StageKind,
    pub bnf: Bnf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StageKind {
    /// Useless productions are gone, groups are inlined, and each production ends in its marker.
    Marked,
    LeftRecursionRemoved,
    PrefixesFactored,
}

/// Why a grammar has no parser. The diagnostics say more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// A mistake in a pattern, say.
    Invalid,
    /// A start rule derives no sentence.
    Empty,
    /// A shortest sentence with two trees.
    Ambiguous(Vec<TokenId>),
    /// Neither a parser nor such a sentence was found.
    Unresolved,
    /// It needs joint rules, and [`Options::strict_ll1`] is set.
    NotStrict(Vec<Vec<RuleId>>),
}

/// Everything between reading a grammar and writing its module.
pub fn compile<'g>(
    _grammar: &'g Grammar,
    _source: &Source,
    _options: &Options,
    _diagnostics: &mut Diagnostics,
) -> Result<Compiled<'g>, Refusal> {
    todo!()
}

impl Compiled<'_> {
    /// The Rust module.
    pub fn emit(&self, _source: &Source, _options: &Options) -> String {
        todo!()
    }
}
