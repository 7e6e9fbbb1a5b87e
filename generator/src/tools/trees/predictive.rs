//! Parses by the table that a build would use.

use crate::base::ids::{Id, ProductionId};
use crate::base::source::Span;
use crate::tools::interpreter::{self, Interpreter, Kind};
use crate::{Compiled, Source};

use super::{Event, InputError, Tree};

/// Each costs a pass over the input to find its line.
const MOST_ERRORS: usize = 1000;

/// The tree, with error nodes where the input is wrong, and what is wrong.
pub fn parse(compiled: &Compiled, start: usize, input: &Source) -> (Tree, Vec<InputError>) {
    let interpreter = Interpreter::new(compiled);
    let recovered = interpreter.parse_recovering(start, input.text());
    let events = recovered.tree.walk().filter_map(|event| match event {
        interpreter::Event::Enter(node) => Some(match node.kind() {
            Kind::Rule(_) => Event::Open(ProductionId::new(node.production())),
            Kind::Error => Event::OpenError,
            Kind::Token => Event::Leaf(Span::new(node.span().start, node.span().end)),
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
