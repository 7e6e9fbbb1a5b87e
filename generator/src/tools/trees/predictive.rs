//! Parses by the table that a build would use.

use crate::Source;
use crate::base::ids::{Id, ProductionId, RuleId, TokenId};
use crate::base::source::Span;
use crate::pipeline::Compiled;
use crate::tools::interpreter::{self, Interpreter, Kind, Recovered};

use super::{Event, InputError, Tree};

/// The most errors that are shown. Each costs a pass over the input to find its line.
pub(crate) const MOST_ERRORS: usize = 1000;

pub(crate) fn accepts(compiled: &Compiled, start: usize, input: &Source) -> bool {
    Interpreter::new(compiled).parse(start, input.text()).is_ok()
}

/// The tree, with error nodes where the input is wrong, and what is wrong.
pub(crate) fn parse(compiled: &Compiled, start: usize, input: &Source) -> (Tree, Vec<InputError>) {
    shown(&Interpreter::new(compiled).parse_recovering(start, input.text()), input)
}

/// As [`parse`], for an input that has been parsed already.
pub(crate) fn shown(recovered: &Recovered<'_, RuleId>, input: &Source) -> (Tree, Vec<InputError>) {
    let events = recovered.tree.walk().filter_map(|event| match event {
        interpreter::Event::Enter(node) => Some(match node.kind() {
            Kind::Rule(_) => Event::Open(ProductionId::new(node.production())),
            Kind::Error => Event::OpenError,
            Kind::Token => {
                Event::Leaf(TokenId::new(node.production()), Span::new(node.span().start, node.span().end))
            }
        }),
        interpreter::Event::Leave(node) => (node.kind() != Kind::Token).then_some(Event::Close),
    });
    let shown = recovered.mistakes().iter().take(MOST_ERRORS);
    let mut errors: Vec<_> =
        shown.map(|mistake| InputError::new(input, &mistake.explain(input.text()))).collect();
    if recovered.errors.len() > MOST_ERRORS {
        errors.push(InputError(format!(
            "{}: {} more errors",
            input.name(),
            recovered.errors.len() - MOST_ERRORS
        )));
    }
    (Tree(events.collect()), errors)
}
