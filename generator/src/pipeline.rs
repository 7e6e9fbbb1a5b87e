//! The passes, in order.

use std::rc::Rc;

use crate::analysis::Analysis;
use crate::base::ids::RuleId;
use crate::bnf::Bnf;
use crate::diagnostics::general::{coded_name, trees_need_text};
use crate::explain::Refusal;
use crate::grammar::{Grammar, Lexicon, RustContext};
use crate::lexer::Lexer;
use crate::plan::{Machine, TreePlan, ValuePlan};
use crate::precedence::Attempt;
use crate::rewrite::{Budget, Rewritten, Stage};
use crate::{Diagnostics, Options, Severity, Source, emit, explain, notation, precedence, steps};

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
    let compiled = read(source, options, &mut diagnostics).and_then(|grammar| {
        check_lexicon(&grammar, options, &mut diagnostics);
        compile(&grammar, source, options, &mut diagnostics).ok()
    });
    let Some(Compiled { grammar, lexer, machine, .. }) = &compiled else { return Err(diagnostics) };
    warn_of_rust_names(grammar, options, &mut diagnostics);
    // Nothing is decided here any more, and nothing can fail.
    Ok(Generated { code: emit::module(grammar, lexer, machine, source, options), warnings: diagnostics })
}

/// Says whether the grammar has the lexer that its module needs.
pub(crate) fn check_lexicon(grammar: &Grammar, options: &Options, diagnostics: &mut Diagnostics) -> bool {
    let lacks_text = matches!(grammar.lexicon, Lexicon::External(_)) && actions(grammar, options).is_none();
    grammar
        .terminals
        .last()
        .filter(|_| lacks_text)
        .map(|last| diagnostics.push(trees_need_text(last.span)))
        .is_none()
}

/// Warns of a rule whose Rust name is hard to read. That concerns only those who compile the parser, so it is
/// no part of [`compile`].
pub(crate) fn warn_of_rust_names(grammar: &Grammar, options: &Options, diagnostics: &mut Diagnostics) {
    diagnostics.allow(&grammar.allowed);
    if let Some((rule, variant)) =
        emit::first_coded_rule(grammar).filter(|_| actions(grammar, options).is_none())
    {
        diagnostics.push(coded_name(&grammar.rules[rule].name, &variant, grammar.rules[rule].span));
    }
}

/// What the grammar's actions have in scope, unless its parsers return trees.
fn actions<'g>(grammar: &'g Grammar, options: &Options) -> Option<&'g RustContext> {
    grammar.rust.as_ref().filter(|_| !options.trees && !grammar.has_ast)
}

/// A grammar that has a parser.
#[derive(Clone, Debug)]
pub(crate) struct Compiled {
    /// The grammar with its precedence applied. Terminals and written rules have the ids that they were read
    /// with.
    pub grammar: Rc<Grammar>,
    pub lexer: Lexer,
    /// The rules that the parser runs, all of them reachable.
    pub rewritten: Bnf,
    /// The analysis of `rewritten`. No cell of its table has two alternatives.
    pub analysis: Analysis,
    /// The grammar after each pass of the rewrite. Rule ids carry over from one to the next,
    /// but not to `rewritten`, which is the result of the last.
    pub stages: Vec<Stage>,
    /// Each group of written rules that is read together. Empty if the result is LL(1).
    pub read_together: Vec<Vec<RuleId>>,
    pub machine: Machine,
}

/// The grammar as written. `None` means that `diagnostics` has gained an error.
pub(crate) fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let mut grammar = notation::read(source, options, diagnostics)?;
    grammar.has_ast |= options.ast;
    if !diagnostics.has_errors() {
        return Some(grammar);
    }
    // The grammar's lexer will never be built, but mistakes in the patterns are independent of the others.
    let mut found = Diagnostics::default();
    Lexer::build(&grammar, source, &options.limits, &mut found);
    let errors = found.iter().filter(|diagnostic| diagnostic.severity() == Severity::Error);
    errors.for_each(|error| diagnostics.push(error.clone()));
    None
}

/// Every pass between reading a grammar and writing its module. The comment above each says what holds after it.
pub(crate) fn compile(
    written: &Grammar,
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Compiled, Refusal> {
    let limits = &options.limits;
    diagnostics.allow(&written.allowed);

    // One automaton finds every token. The rules do not need it, so one run reports mistakes in both.
    let lexer = Lexer::build(written, source, limits, diagnostics);

    lexer.iter().for_each(|lexer| explain::warn_of_suspended_layout(written, lexer, diagnostics));

    // Every start rule derives a sentence.
    if !explain::check_usefulness(written, diagnostics) {
        return Err(Refusal::Empty);
    }

    // Precedence is applied and the rules are rewritten, so that one token makes every choice.
    let mut attempt = precedence::apply(written, limits).map_err(|too_large| {
        diagnostics.push(too_large);
        Refusal::Invalid
    })?;
    if options.strict_ll1 && attempt.needs_joint_rules_to_decide() {
        attempt = precedence::ll1_stand_in(written, limits).unwrap_or(attempt);
    }
    if let Some(cycle) = explain::endless_parser(&attempt) {
        diagnostics.push(cycle);
        return Err(Refusal::Unresolved);
    }
    match &attempt.result {
        Ok(rewritten) => explain::warn_of_doubts(written, &attempt, rewritten, limits, diagnostics),
        Err(failure) => {
            return Err(explain::explain_failure(written, &attempt, failure, source, limits, diagnostics));
        }
    }
    let joints = attempt.result.as_ref().map_or(&[][..], |rewritten| &rewritten.joints);
    let read_together = explain::read_together(&attempt.grammar, attempt.last_stage(), joints);
    if options.strict_ll1 && !joints.is_empty() {
        explain::refuse_joints(&attempt, joints, diagnostics);
        return Err(Refusal::NotStrict(read_together));
    }
    let Attempt { grammar, live, stages, result, .. } = attempt;
    let Rewritten { bnf: rewritten, analysis, runs_late, .. } = result.map_err(|_| Refusal::Unresolved)?;
    let lexer = lexer.filter(|_| !diagnostics.has_errors()).ok_or(Refusal::Invalid)?;

    // A plan says what each marker does, predictions are fused into steps, and those are packed.
    let budget = Budget::new(limits.rewrite_size);
    let machine = match actions(&grammar, options) {
        Some(rust) => {
            let plan = ValuePlan::of(&grammar, rust, &live, runs_late, options);
            steps::fuse(&rewritten, &analysis, &plan, budget).map(|table| Machine::of_values(plan, table))
        }
        None => {
            let plan = TreePlan::for_parser(&grammar, &live);
            steps::fuse(&rewritten, &analysis, &plan, budget).map(|table| Machine::of_tree(plan, table))
        }
    };
    let machine = machine.map_err(|too_large| {
        diagnostics.push(explain::unresolved(&grammar, &too_large, None, limits));
        Refusal::Unresolved
    })?;
    Ok(Compiled { grammar, lexer, rewritten, analysis, stages, read_together, machine })
}
