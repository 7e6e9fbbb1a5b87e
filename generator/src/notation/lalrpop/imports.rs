//! `#[import = "expr.grammar"]` before `grammar`: that file's rules, `use` lines and terminals join this one's.

use std::collections::{HashMap, HashSet};

use super::Context;
use super::syntax::{File, MatchEntry, Rule, SymbolKind, TerminalName, TypePiece};
use crate::base::source::Span;
use crate::diagnostics::imports::rival_definitions;
use crate::grammar::Manner;
use crate::notation::replacing::Replacing;

/// One file for all of `files`, the first of which imports the others.
pub(super) fn join(files: Vec<File>, context: &mut Context) -> File {
    let mut files = files.into_iter();
    let mut whole = files.next().unwrap_or_default();
    let (own_rules, mut needs_rest) = (whole.rules.len(), whole.rungs.is_empty());
    let mut has_imports = false;
    for file in files {
        (has_imports, needs_rest) = (true, needs_rest || file.rungs.is_empty());
        absorb(&mut whole, file);
    }
    if !has_imports {
        return whole;
    }
    // A file without a `match` block takes each terminal as it is written.
    let has_rest = whole.rungs.iter().flatten().any(|entry| matches!(entry, MatchEntry::Rest(..)));
    if let Some(last) = whole.rungs.last_mut().filter(|_| needs_rest && !has_rest) {
        last.push(MatchEntry::Rest(Span::default(), Manner::default()));
    }
    let names = Vec::from_iter(whole.rules.iter().map(|rule| rule.name.clone()));
    let replacing = Replacing::of(context.source);
    let settled = replacing.settle(names.iter().map(|name| (name.text.as_str(), name.span)));
    whole.rules.retain(|rule| settled.counts(&rule.name.text, rule.name.span));
    // An imported rule that nothing uses is dropped, so that its keywords are not reserved.
    let used = used_names(&mut whole.rules, own_rules);
    whole.rules.retain(|rule| used.contains(&rule.name.text));
    for &(name, [span, other]) in settled.rivals.iter().filter(|(name, _)| used.contains(*name)) {
        context.report(rival_definitions(name, other, span));
    }
    whole
}

/// Adds the parts of an imported file. Of what a grammar has only once, the importing file's stays.
fn absorb(
    whole: &mut File,
    File { module_attributes, uses, declaration, external, rungs, lexing, rules }: File,
) {
    let attributes =
        Vec::from_iter(module_attributes.into_iter().filter(|each| !whole.module_attributes.contains(each)));
    whole.module_attributes.extend(attributes);
    let known = HashSet::<String>::from_iter(whole.uses.iter().map(|import| import.path.clone()));
    whole.uses.extend(uses.into_iter().filter(|import| !known.contains(&import.path)));
    let carried = declaration
        .attributes
        .into_iter()
        .filter(|each| matches!(each.name.as_str(), "hint" | "correct" | "import"));
    whole.declaration.attributes.extend(carried);
    whole.external = whole.external.take().or(external);
    whole.lexing.ignores_case |= lexing.ignores_case;
    whole.lexing.has_no_white_space |= lexing.has_no_white_space;
    whole.lexing.layout = whole.lexing.layout.take().or(lexing.layout);
    let known = HashSet::<TerminalName>::from_iter(whole.rungs.iter().flatten().flat_map(declared_by));
    whole.rungs.resize_with(whole.rungs.len().max(rungs.len()), Vec::new);
    for (own, rung) in whole.rungs.iter_mut().zip(rungs) {
        own.extend(
            rung.into_iter().filter(|entry| declared_by(entry).iter().all(|name| !known.contains(name))),
        );
    }
    whole.rules.extend(rules.into_iter().map(|rule| Rule { visibility: None, ..rule }));
}

/// The pattern of an entry of `match`, and its terminal.
fn declared_by(entry: &MatchEntry) -> Vec<TerminalName> {
    match entry {
        MatchEntry::Pattern { text, terminal, .. } => terminal
            .iter()
            .map(|terminal| terminal.name.clone())
            .chain([TerminalName::Quoted(text.clone())])
            .collect(),
        MatchEntry::Rest(..) => vec![TerminalName::Bare("_".into())],
    }
}

/// The names of the first `own` rules, and of all that those lead to.
fn used_names(rules: &mut [Rule], own: usize) -> HashSet<String> {
    let mut mentions: HashMap<String, Vec<String>> = HashMap::new();
    for Rule { name, alternatives, declared_type, .. } in rules.iter_mut() {
        let in_type = declared_type.iter_mut().flatten().filter_map(|piece| match piece {
            TypePiece::Of(symbol) => Some(symbol),
            TypePiece::Text(_) => None,
        });
        let (items, own) = (
            alternatives.iter_mut().flat_map(|each| &mut each.items),
            mentions.entry(name.text.clone()).or_default(),
        );
        for symbol in items.map(|item| &mut item.symbol).chain(in_type) {
            symbol.visit(&mut |symbol| {
                if let SymbolKind::Name(name, _) = &symbol.kind {
                    own.push(name.text.clone());
                }
            });
        }
    }
    let (mut used, mut pending) =
        (HashSet::new(), Vec::from_iter(rules[..own].iter().map(|rule| rule.name.text.clone())));
    while let Some(name) = pending.pop() {
        pending.extend(mentions.remove(&name).unwrap_or_default());
        used.insert(name);
    }
    used
}
