//! Makes patterns of the rules that `%token`, `%skip` and `%whitespace` name, and of those that they use.
//!
//! ```text
//! %token number
//! number = digit { digit } .      ⇒      %token number r"[0-9][0-9]*"
//! digit  = "0" … "9" .
//! ```
//!
//! `composer` builds the regex, and `printer` spells it. Rules that only tokens use are then dropped.

mod composer;
mod printer;

use std::collections::{HashMap, HashSet};

use self::composer::Composer;
use super::head::Making;
use super::symbols::{Kind, Piece};
use super::syntax::{Definitions, File, reachable};
use crate::diagnostics::{ebnf, textbook};
use crate::{Diagnostics, Limits};

/// The most rules that are named as seeming to be tokens.
const MOST_SUGGESTED: usize = 20;

/// `None` if `diagnostics` has gained an error after which the file means nothing.
pub(crate) fn make_tokens(file: &mut File, limits: &Limits, diagnostics: &mut Diagnostics) -> Option<()> {
    if file.is_ebnf {
        find_bracketed_rules(file);
    } else if named_rules(file).next().is_none() {
        return Some(());
    }
    let definitions = file.definitions();
    let mut composer = Composer::new(file, &definitions, limits);
    let mut patterns = HashMap::new();
    for name in named_rules(file) {
        if !composer.has_pattern(name) {
            patterns.insert(name.text.clone(), composer.pattern(name, diagnostics));
        } else if !file.is_ebnf {
            diagnostics.push(textbook::token_with_rule(
                name.span,
                definitions[name.text.as_str()].head.span,
                &name.text,
            ));
            return None;
        }
    }
    let fragments = composer.take_used();
    let tokens: HashSet<String> = named_rules(file).map(|name| name.text.clone()).collect();
    let kept = kept_rules(file, &definitions, &tokens);
    let classes = composer.exceptions(&kept, diagnostics);
    let lexical = if file.white_space.as_ref().is_some_and(Vec::is_empty) {
        Vec::new()
    } else {
        composer.likely_tokens(&kept)
    };
    let lexical =
        Vec::from_iter(lexical.iter().take(MOST_SUGGESTED).map(|head| (head.name.as_str(), head.span)));
    if !lexical.is_empty() {
        diagnostics.push(ebnf::lexical_rules(&lexical));
    }
    let (patterns, classes) = (all_or_none(patterns)?, all_or_none(classes)?);
    let lexical_rules = lexical.iter().map(|&(name, _)| name.into()).collect();
    let kept: HashSet<String> = kept.into_iter().map(String::from).collect();

    file.lexical_rules = lexical_rules;
    file.retain_rules(|head| kept.contains(&head.name));
    replace_names(file, &tokens, &patterns, &classes);
    file.drop_unused_constructs();
    drop_unused(file, &fragments);

    let pieces = file.pieces();
    let prose = pieces.filter(|piece| piece.kind == Kind::Prose).map(|piece| {
        let around = file.heads.iter().rfind(|head| head.making == Making::Written && head.span < piece.span);
        ebnf::prose(piece.span, around.map(|head| head.name.as_str()))
    });
    let mistakes =
        Vec::from_iter(prose.take(MOST_SUGGESTED).chain(file.heads.is_empty().then(textbook::no_rules)));
    let is_sound = mistakes.is_empty();
    mistakes.into_iter().for_each(|mistake| diagnostics.push(mistake));
    is_sound.then_some(())
}

fn all_or_none<T>(results: HashMap<String, Option<T>>) -> Option<HashMap<String, T>> {
    results.into_iter().map(|(name, result)| Some((name, result?))).collect()
}

/// The rules that directives name as tokens or as skipped text.
fn named_rules(file: &File) -> impl Iterator<Item = &Piece> {
    let tokens =
        file.tokens.iter().map(|token| &token.name).chain(file.nested.iter().flat_map(|nested| &nested.name));
    tokens
        .chain(&file.skips)
        .chain(file.white_space.iter().flatten())
        .filter(|piece| piece.kind == Kind::Rule)
}

/// Makes `%token number` mean the rule `<number>`, unless a bare `number` is used too.
fn find_bracketed_rules(file: &mut File) {
    let mut rules: HashSet<_> = file.heads.iter().map(|head| &head.name).collect();
    let pieces = file.pieces();
    pieces.filter(|piece| piece.kind == Kind::Bare).for_each(|piece| _ = rules.remove(&piece.text));
    for token in file
        .tokens
        .iter_mut()
        .filter(|token| token.name.kind == Kind::Bare && rules.contains(&token.name.text))
    {
        token.name.kind = Kind::Rule;
    }
}

/// The rules that stay rules: those that no token uses, and all that they lead to.
fn kept_rules<'f>(
    file: &'f File,
    definitions: &Definitions<'f>,
    tokens: &HashSet<String>,
) -> HashSet<&'f str> {
    let lexical = reachable(definitions, named_rules(file).map(|name| name.text.as_str()), |_| false);
    let written =
        file.heads.iter().filter(|head| head.making == Making::Written).map(|head| head.name.as_str());
    let roots = written
        .filter(|name| !lexical.contains(name))
        .chain(file.starts.iter().map(|start| start.text.as_str()));
    reachable(definitions, roots, |name| tokens.contains(name))
}

fn replace_names(
    file: &mut File,
    tokens: &HashSet<String>,
    patterns: &HashMap<String, Piece>,
    classes: &HashMap<String, String>,
) {
    let as_terminal = |piece: &mut Piece| match classes.get(&piece.text) {
        _ if piece.kind != Kind::Rule => {}
        Some(class) => (piece.kind, piece.text) = (Kind::Class, class.clone()),
        None if tokens.contains(&piece.text) => piece.kind = Kind::Bare,
        None => {}
    };
    file.alternatives.iter_mut().flat_map(|alternative| &mut alternative.pieces).for_each(as_terminal);
    file.listed_terminals().for_each(as_terminal);
    file.nested.iter_mut().flat_map(|nested| &mut nested.name).for_each(as_terminal);
    for token in file.tokens.iter_mut().filter(|token| token.name.kind == Kind::Rule) {
        token.pattern = token.pattern.take().or_else(|| patterns.get(&token.name.text).cloned());
        token.name.kind = Kind::Bare;
    }
    for skip in file.skips.iter_mut().chain(file.white_space.iter_mut().flatten()) {
        if let Some(pattern) = patterns.get(&skip.text).filter(|_| skip.kind == Kind::Rule) {
            *skip = pattern.clone();
        }
    }
    file.skips.retain(|skip| skip.kind == Kind::Regex);
    file.white_space.iter_mut().for_each(|skips| skips.retain(|skip| skip.kind == Kind::Regex));
}

/// Drops the tokens that only other tokens use. They are parts of those, and no tokens themselves.
fn drop_unused(file: &mut File, fragments: &HashSet<String>) {
    let pieces = file.alternatives.iter().flat_map(|alternative| &alternative.pieces);
    let used: HashSet<_> = pieces.map(|piece| (piece.kind, &piece.text)).collect();
    file.tokens.retain(|token| {
        !fragments.contains(&token.name.text) || used.contains(&(token.name.kind, &token.name.text))
    });
}
