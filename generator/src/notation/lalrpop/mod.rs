//! LALRPOP's notation.

mod actions;
mod cfg;
mod condition;
mod detect;
mod expand;
mod inline;
mod names;
mod parser;
mod precedence;
mod repetition;
mod syntax;
mod terminals;
mod tokens;
mod types;
mod validate;

pub use detect::declares_grammar;

use crate::diagnostics::lalrpop::expansion_too_large;
use crate::grammar::Grammar;
use crate::source::Span;
use crate::{Diagnostic, Diagnostics, Options, Source};

/// Reads and lowers a file. Each pass reports what it finds and leaves something that the next
/// can work on, so that one run finds all independent mistakes.
pub fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let context = &mut Context { source, options, diagnostics, bytes_made: 0 };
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
    precedence::split_levels(&mut file, context);
    // So is each use of a macro, each repetition and each group.
    let mut expanded = expand::expand(&file, context)?;
    // Each rule has a type.
    types::infer(&mut expanded, &file, context)?;
    // Each terminal has its patterns, and its place in `expected` lists.
    let grammar = terminals::number(expanded, &file, context);
    // Inlining ends, and so does each repetition.
    inline::check(&grammar, context);
    repetition::check(&grammar, context);
    (!context.diagnostics.has_errors()).then_some(grammar)
}

/// What every pass needs.
struct Context<'a> {
    source: &'a Source,
    options: &'a Options,
    diagnostics: &'a mut Diagnostics,
    bytes_made: usize,
}

impl Context<'_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Counts text that a pass is about to make. Macros, `<>` and inferred types each multiply
    /// what the file holds, so the file's size alone bounds nothing.
    fn make(&mut self, bytes: usize, span: Span) -> Option<()> {
        let most = self.options.limits.file_bytes.saturating_mul(4);
        self.bytes_made = self.bytes_made.saturating_add(bytes);
        if self.bytes_made > most {
            // After another error this is mostly its echo, as with a macro that grows for ever.
            if !self.diagnostics.has_errors() {
                self.report(expansion_too_large(most, span));
            }
            return None;
        }
        Some(())
    }
}
