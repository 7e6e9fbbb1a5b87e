//! The passes, in order.

use crate::analysis::Analysis;
use crate::base::ids::{IdVec, ProductionId, RuleId, TokenId};
use crate::bnf::Bnf;
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::rewrite::{Layout, Rewritten, Stage, rewrite};
use crate::tree_tables::TreeTables;
use crate::{Diagnostics, Options, Source, emit, explain, notation};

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
    let Some(Ok(compiled)) =
        grammar.as_ref().map(|grammar| compile(grammar, source, options, &mut diagnostics))
    else {
        return Err(diagnostics);
    };
    match emit::module(&compiled, source, options) {
        Ok(code) => Ok(Generated { code, warnings: diagnostics }),
        Err(failure) => {
            diagnostics.push(explain::unresolved(compiled.grammar, &failure, &options.limits));
            Err(diagnostics)
        }
    }
}

/// A grammar that has a parser.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Compiled<'g> {
    pub grammar: &'g Grammar,
    pub lexer: Lexer,
    pub layout: Layout,
    /// The rules that the parser runs, all of them reachable.
    pub rewritten: Bnf,
    /// Of `rewritten`. No cell of its table has two alternatives.
    pub analysis: Analysis,
    /// The productions whose actions may run after the token that follows them has been read.
    pub runs_late: IdVec<ProductionId, bool>,
    /// The grammar after each pass of the rewrite. Rule ids carry over from one to the next,
    /// but not to `rewritten`, which is the result of the last.
    pub stages: Vec<Stage>,
    /// Each group of written rules that is read together. Empty if the result is LL(1).
    pub read_together: Vec<Vec<RuleId>>,
}

/// Why a grammar has no parser. The diagnostics say more.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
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
    grammar: &'g Grammar,
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Compiled<'g>, Refusal> {
    // The lexer and the rules do not depend on each other, so one run reports mistakes in both.
    let lexer = Lexer::build(grammar, source, &options.limits, diagnostics);
    if !explain::check_usefulness(grammar, diagnostics) {
        return Err(Refusal::Empty);
    }
    let layout = Layout::of(grammar, &options.limits).map_err(|too_large| {
        diagnostics.push(too_large);
        Refusal::Invalid
    })?;
    let mut stages = Vec::new();
    let rewritten = rewrite(grammar, &layout, &options.limits, &mut stages);
    let last_stage = &stages[stages.len() - 1].bnf;
    let Rewritten { bnf: rewritten, analysis, joints, runs_late } = rewritten.map_err(|failure| {
        explain::explain_failure(grammar, &layout, last_stage, &failure, &options.limits, diagnostics)
    })?;
    let read_together = explain::read_together(grammar, last_stage, &joints);
    if options.strict_ll1 && !joints.is_empty() {
        explain::refuse_joints(grammar, last_stage, &joints, diagnostics);
        return Err(Refusal::NotStrict(read_together));
    }
    let lexer = lexer.filter(|_| !diagnostics.has_errors()).ok_or(Refusal::Invalid)?;
    Ok(Compiled { grammar, lexer, layout, rewritten, analysis, runs_late, stages, read_together })
}

impl<'g> Compiled<'g> {
    pub(crate) fn tree_tables(&self) -> TreeTables<'g> {
        TreeTables::of(self.grammar, &self.layout, &self.rewritten, &self.analysis)
    }
}
