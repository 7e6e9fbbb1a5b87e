//! LALRPOP's notation.

mod actions;
mod cfg;
mod condition;
mod context;
mod detect;
mod expand;
mod inline;
mod names;
mod parser;
mod precedence;
mod repetition;
mod size;
mod syntax;
mod terminals;
#[cfg(test)]
mod tests;
mod tokens;
mod types;
mod validate;

pub use detect::declares_grammar;

use self::context::Context;
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::{Diagnostics, Options, Severity, Source};

/// Reads and lowers a file. Each pass reports what it finds and leaves something that the next
/// can work on, so that one run finds all independent mistakes.
pub fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let context = &mut Context::new(source, options, diagnostics);
    let mut file = parser::parse(context)?;
    // What a feature switches off is gone.
    cfg::strip(&mut file, context);
    // Attributes, bindings and declarations make sense.
    validate::check(&file, context);
    // No rule is defined twice, and each name is defined.
    names::check(&mut file, context);
    // Each `<>` is filled in.
    actions::fill_in(&mut file, context)?;
    // Each precedence level is a rule.
    precedence::split_levels(&mut file, context)?;
    // So is each use of a macro, each repetition and each group.
    let mut expanded = expand::expand(&file, context)?;
    // Each rule has a type.
    types::infer(&mut expanded, &file, context)?;
    // Each terminal has its patterns, and its place in `expected` lists.
    let grammar = terminals::number(expanded, &file, context);
    // Inlining ends, and so does each repetition.
    inline::check(&grammar, context);
    repetition::check(&grammar, context);
    if context.diagnostics.has_errors() {
        report_pattern_errors(&grammar, context);
        return None;
    }
    Some(grammar)
}

/// A refused grammar never reaches the stage that builds its lexer, whose errors are independent.
fn report_pattern_errors(grammar: &Grammar, context: &mut Context) {
    let mut found = Diagnostics::default();
    Lexer::build(grammar, context.source, &context.options.limits, &mut found);
    for error in found.iter().filter(|diagnostic| diagnostic.severity() == Severity::Error) {
        context.report(error.clone());
    }
}
