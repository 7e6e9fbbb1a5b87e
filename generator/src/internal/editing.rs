//! What tests need of the formatter and of the language server's work.

use crate::notation::editor::mark_up;
pub use crate::tools::editing::edited;
pub use crate::tools::editing::formatting::edits as format;
use crate::tools::editing::renaming;
use crate::{Diagnostics, Edit, Options, Source, Span, pipeline};

/// The pieces of `source` that an editor is told of, in order.
pub fn marked_spans(source: &Source, options: &Options) -> Vec<Span> {
    mark_up(source, options).marks.iter().map(|mark| mark.span).collect()
}

/// The edits that rename what stands at `offset`, or the reason why it cannot be renamed.
pub fn rename(source: &Source, options: &Options, offset: usize, new: &str) -> Result<Vec<Edit>, String> {
    renaming::edits(source, options, &mark_up(source, options), offset, new)
}

/// What the grammar is, apart from places and from the names that constructs get from their spelling.
pub fn meaning(source: &Source, options: &Options) -> Option<String> {
    let grammar = pipeline::read(source, options, &mut Diagnostics::default())?;
    let terminals = grammar.terminals.iter().map(|terminal| (&terminal.display, terminal.level));
    let productions = grammar.productions.iter().map(|production| {
        let symbols = production.symbols.iter().map(|at| (at.symbol, at.greedy));
        (production.rule, Vec::from_iter(symbols), production.level)
    });
    Some(format!("{:?} {:?}", Vec::from_iter(terminals), Vec::from_iter(productions)))
}
