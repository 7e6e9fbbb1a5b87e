//! Reads a file of textbook notation or EBNF together with those that it imports.
//!
//! Each file is read in its own notation and dialect, but by the names of all. Then they become one `File`, in which
//! an importing file's rules, tokens and levels have replaced those that it imports.

use std::collections::HashSet;

use super::common::head::Making;
use super::common::outline::{DefinedNames, FileText, Outline};
use super::common::symbols::Piece;
use super::common::syntax::{File, Part, Saying, reachable};
use super::replacing::Replacing;
use super::{common, ebnf, textbook};
use crate::base::ordering::OrderBy;
use crate::base::source::Span;
use crate::diagnostics::imports::rival_definitions;
use crate::diagnostics::textbook::no_rules;
use crate::grammar::Grammar;
use crate::{Diagnostics, Limits, Source};

/// The names that all the files define. `is_ebnf` has the notation of each.
pub(super) fn names(source: &Source, is_ebnf: &[bool], limits: &Limits) -> DefinedNames {
    let mut all = DefinedNames::default();
    for (file, &is_ebnf) in source.files().zip(is_ebnf) {
        let text = file.source.text();
        all.include(&if is_ebnf { ebnf::names(text, limits) } else { Outline::of(text).defined });
    }
    all
}

pub(super) fn read(
    source: &Source,
    is_ebnf: &[bool],
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Option<Grammar> {
    let (shared, found) = (names(source, is_ebnf, limits), &mut Diagnostics::default());
    let (mut whole, mut constructs) =
        (File { is_whole: true, ..File::default() }, ebnf::ConstructNames::default());
    for (file, &is_ebnf) in source.files().zip(is_ebnf) {
        let text =
            FileText { text: &source.joined()[..file.end()], start: file.start, shared: Some(&shared) };
        let parsed = if is_ebnf {
            ebnf::parse(text, &mut constructs, limits, found)
        } else {
            Some(textbook::parse(text, limits, found))
        };
        let (own, defined) = parsed.unwrap_or_default();
        whole.absorb(own);
        whole.parts.push(Part { text: file.start..file.end(), is_ebnf, is_compact: defined.compact });
    }
    if whole.is_whole && whole.heads.is_empty() {
        diagnostics.push(no_rules());
        return None;
    } else if whole.is_whole {
        let rivals = replace(&mut whole, source);
        drop_unused_rules(&mut whole);
        let kept = |name: &str| {
            whole.heads.iter().any(|head| head.name == name)
                || whole.tokens.iter().any(|token| token.name.text == name)
        };
        for (name, [span, other]) in rivals.into_iter().filter(|(name, _)| kept(name)).take(MOST_RIVALS_TOLD)
        {
            found.push(rival_definitions(&name, other, span));
        }
    }
    let file = common::resolve(source.joined(), Some((whole, shared)), found, limits, diagnostics)?;
    if file.is_ebnf {
        ebnf::lower(file, limits, diagnostics)
    } else {
        Some(common::lower(&file, diagnostics))
    }
}

const MOST_RIVALS_TOLD: usize = 20;

/// Leaves each name with the definitions of one file. Returns the names that two files define differently, neither of
/// which replaces the other.
fn replace(file: &mut File, source: &Source) -> Vec<(String, [Span; 2])> {
    let replacing = Replacing::of(source);
    // A rule replaces a token's pattern too. A pattern replaces a rule as it does within one file.
    let rules = Vec::from_iter(
        file.heads
            .iter()
            .filter(|head| head.making == Making::Written)
            .map(|head| (head.name.clone(), head.span)),
    );
    let patterns = file.tokens.iter().filter(|token| token.pattern.is_some()).map(|token| &token.name);
    let patterns =
        Vec::from_iter(patterns.chain(file.nested.iter().flat_map(|nested| &nested.name)).map(placed));
    let operators = Vec::from_iter(file.levels.iter().flat_map(|line| &line.names).map(placed));
    let described = Vec::from_iter(file.descriptions.iter().map(|saying| placed(&saying.subject)));
    let both = [&patterns[..], &rules].concat();
    let [rules, tokens, operators, described] = [&rules, &both, &operators, &described]
        .map(|all| replacing.settle(all.iter().map(|(name, span)| (name.as_str(), *span))));
    let differ = |&&(name, places): &&(&str, [Span; 2])| {
        let [one, other] = places
            .map(|span| spelling(file, name, &|own| source.file_at(own.start) == source.file_at(span.start)));
        one != other
    };
    let rivals =
        Vec::from_iter(tokens.rivals.iter().filter(differ).map(|&(name, places)| (name.into(), places)));

    file.retain_rules(|head| head.making != Making::Written || rules.counts(&head.name, head.span));
    file.tokens.retain(|token| token.pattern.is_none() || tokens.counts(&token.name.text, token.name.span));
    file.nested.retain(|nested| nested.name.as_ref().is_none_or(|name| tokens.counts(&name.text, name.span)));
    file.descriptions.retain(|saying| described.counts(&saying.subject.text, saying.subject.span));
    // An operator that two such files rank keeps both levels, and draws the error for that.
    let is_disputed = |name: &Piece| {
        operators.rivals.iter().any(|&(own, places)| own == name.text && places[1] == name.span)
    };
    file.levels.iter_mut().for_each(|line| {
        line.names.retain(|name| operators.counts(&name.text, name.span) || is_disputed(name))
    });
    file.levels.retain(|line| !line.names.is_empty());
    // Lines whose order matters stand where their file is imported.
    let order = |span: Span| Vec::from_iter(source.way_to(span.start).into_iter().chain([span]));
    file.levels.order_by(|line| order(line.span));
    file.preferred.order_by(|line| order(line[0].span));
    rivals
}

fn placed(name: &Piece) -> (String, Span) {
    (name.text.clone(), name.span)
}

/// What the definitions of `name` say, among those that are `within` some file.
fn spelling<'f>(file: &'f File, name: &str, within: &dyn Fn(Span) -> bool) -> Vec<Vec<Option<&'f str>>> {
    let is_it = |own: &str, span: Span| own == name && within(span);
    let alternatives = file
        .alternatives
        .iter()
        .filter(|each| is_it(&file.heads[each.head].name, file.heads[each.head].span));
    let alternatives = alternatives.map(|each| {
        let pieces = each.pieces.iter().flat_map(|piece| [Some(piece.text.as_str()), piece.label.as_deref()]);
        pieces.chain([each.variant.as_deref()]).collect()
    });
    let tokens = file.tokens.iter().filter(|token| is_it(&token.name.text, token.name.span));
    let nested = file
        .nested
        .iter()
        .filter(|nested| nested.name.as_ref().is_some_and(|own| is_it(&own.text, own.span)));
    alternatives
        .chain(tokens.map(|token| vec![token.pattern.as_ref().map(|pattern| pattern.text.as_str())]))
        .chain(nested.map(|nested| vec![Some(&*nested.opener.text), Some(&nested.closer.text)]))
        .collect()
}

/// Drops the imported rules that nothing uses, with what is said of them, so that their keywords are not reserved.
fn drop_unused_rules(file: &mut File) {
    let own = file.heads.iter().filter(|head| head.making == Making::Written && !file.is_imported(head.span));
    let first =
        file.heads.iter().find(|head| head.making == Making::Written).filter(|_| file.starts.is_empty());
    let named = file
        .starts
        .iter()
        .chain(file.tokens.iter().map(|token| &token.name))
        .chain(&file.skips)
        .chain(file.white_space.iter().flatten());
    let roots = own.chain(first).map(|head| head.name.as_str()).chain(named.map(|name| name.text.as_str()));
    let kept: HashSet<String> =
        reachable(&file.definitions(), roots, |_| false).into_iter().map(String::from).collect();
    let mentioned = |file: &File| -> HashSet<String> {
        let tokens = file.tokens.iter().map(|token| &token.name);
        file.pieces()
            .chain(tokens)
            .map(|piece| piece.text.clone())
            .chain(file.heads.iter().map(|head| head.name.clone()))
            .collect()
    };
    let before = mentioned(file);
    file.retain_rules(|head| kept.contains(&head.name));
    let gone = &before - &mentioned(file);
    file.transparent.retain(|name| !gone.contains(&name.text));
    file.descriptions.retain(|Saying { subject, .. }| !gone.contains(&subject.text));
    file.corrections.retain(|Saying { said, .. }| !gone.contains(&said.text));
}
