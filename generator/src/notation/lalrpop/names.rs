//! Checks that each name has one definition, and that each use fits it. A use that does not
//! becomes [`SymbolKind::Invalid`], and a second definition is dropped.

use super::Context;
use super::syntax::{File, Name, Parameters, Symbol, SymbolKind, TerminalName, TypePiece};
use crate::base::sorted::SortedMap;
use crate::base::source::Span;
use crate::diagnostics::lalrpop as mistake;

#[derive(Clone, Copy)]
struct Definition {
    span: Span,
    /// How many arguments it takes. Unknown for a rule with a syntax error.
    arity: Option<usize>,
}

struct Scope {
    definitions: SortedMap<String, Definition>,
    has_locations: bool,
}

pub(crate) fn check(file: &mut File, context: &mut Context) {
    let mut definitions = SortedMap::new();
    for terminal in file.declared_terminals() {
        if let TerminalName::Bare(name) = &terminal.name {
            definitions
                .get_or_insert_with(name.clone(), || Definition { span: terminal.span, arity: Some(0) });
        }
    }
    let mut is_first = Vec::new();
    for rule in &file.rules {
        let Name { text, span } = &rule.name;
        let arity = (!rule.is_broken).then_some(rule.parameters.len());
        let first = definitions.get_or_insert_with(text.clone(), || Definition { span: *span, arity }).span;
        if first != *span {
            context.report(mistake::duplicate_rule(text, *span, first));
        }
        is_first.push(first == *span);
    }
    let has_locations = file
        .external
        .as_ref()
        .is_none_or(|external| external.token_enum.is_none() || external.location_type.is_some());
    let scope = Scope { definitions, has_locations };
    for rule in file.rules.iter_mut().filter(|rule| !rule.is_broken) {
        let parameters = rule.parameters_by_name();
        let in_type = rule.declared_type.iter_mut().flatten().filter_map(|piece| match piece {
            TypePiece::Of(symbol) => Some(symbol),
            TypePiece::Text(_) => None,
        });
        let items = rule.alternatives.iter_mut().flat_map(|alternative| &mut alternative.items);
        for symbol in items.map(|item| &mut item.symbol).chain(in_type) {
            symbol.visit(&mut |symbol| {
                if !scope.fits(symbol, &parameters, context) {
                    symbol.kind = SymbolKind::Invalid;
                }
            });
        }
    }
    let mut is_first = is_first.into_iter();
    file.rules.retain(|_| is_first.next() == Some(true));
}

impl Scope {
    fn fits(&self, symbol: &Symbol, parameters: &Parameters, context: &mut Context) -> bool {
        let (name, arguments) = match &symbol.kind {
            SymbolKind::Name(name, arguments) => (name, arguments.len()),
            SymbolKind::StartLocation | SymbolKind::EndLocation if !self.has_locations => {
                context.report(mistake::no_location_type(symbol.span));
                return false;
            }
            _ => return true,
        };
        let definition = parameters.get(&name.text).map(|&span| Definition { span, arity: Some(0) });
        match definition.or_else(|| self.definitions.get(&name.text).copied()) {
            Some(Definition { arity: Some(arity), .. }) if arity == arguments => return true,
            Some(Definition { arity: Some(arity), span }) => {
                context.report(mistake::wrong_arity(&name.text, arguments, arity, symbol.span, span));
            }
            Some(_) => {}
            None if context.is_full() => {}
            None => {
                let known = parameters.keys().chain(self.definitions.keys());
                let suggestion = context.suggest(&name.text, known.map(String::as_str));
                context.report(mistake::undefined_name(&name.text, name.span, suggestion));
            }
        }
        false
    }
}
