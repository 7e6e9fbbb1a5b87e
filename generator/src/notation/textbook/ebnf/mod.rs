//! EBNF as manuals print it: Wirth's, ISO's, W3C's, and the postfix style of books.
//!
//! `tokens` goes over the text twice, first to learn its names and style. `rules` then makes a rule of
//! each option, group and repetition, so that what comes after knows plain alternatives alone.

#[cfg(feature = "cli")]
mod atoms;
mod brackets;
mod constructs;
mod heads;
mod rules;
mod tokens;

#[cfg(feature = "cli")]
pub use self::atoms::atoms;
use self::tokens::{Knowledge, Sort, Token};
use super::directives;
use super::outline::{Head, LineKind, Outline, Vocabulary};
use super::symbols::{Kind, Splitting};
use super::syntax::File;
use crate::diagnostics::general::{Foreign, Limit, foreign_notation, limit_passed};
use crate::diagnostics::textbook::no_rules;
use crate::{Diagnostics, Limits};

/// Whether all the rules use `=` or `:`. Such a file has no other meaning, since it does not begin with a rule.
pub fn is_implied(outline: &Outline<'_>, limits: &Limits) -> bool {
    let first = outline.lines.iter().find(|line| !matches!(line.kind, LineKind::Directive(_)));
    first.is_some_and(|line| matches!(line.kind, LineKind::Other)) && {
        let tokens = tokens::of(outline.text, &Knowledge::default(), limits.symbols());
        heads(&tokens).next().is_some() && heads(&tokens).all(|head| matches!(head.arrow, "=" | ":"))
    }
}

fn heads<'t>(tokens: &'t [Token<'_>]) -> impl Iterator<Item = &'t Head> {
    tokens.iter().filter_map(|token| if let Sort::Head(head) = &token.sort { Some(head) } else { None })
}

/// `None` if one error has said all.
pub fn parse(text: &str, limits: &Limits, diagnostics: &mut Diagnostics) -> Option<(File, Vocabulary)> {
    let knowledge = Knowledge::of(text, &tokens::of(text, &Knowledge::default(), limits.symbols()));
    let mut tokens = tokens::of(text, &knowledge, limits.symbols());
    if let Some(excess) = tokens.get(limits.symbols()) {
        diagnostics.push(limit_passed(Limit::Symbols, limits.symbols(), excess.span));
        return None;
    } else if let Some((notation, token)) = foreign_sign(text, &tokens) {
        diagnostics.push(foreign_notation(notation, token.span));
        return None;
    }
    let mut file = File { is_whole: true, is_ebnf: true, has_bars: true, ..File::default() };
    let mut splitting = Splitting::new(text, &knowledge.vocabulary, limits);
    for token in &tokens {
        if let Sort::Directive(name, line) = &token.sort
            && let Err(mistake) = directives::read(name, line, &mut splitting, &mut file)
        {
            diagnostics.push(mistake);
            file.is_whole = false;
        }
    }
    tokens.retain(|token| !matches!(token.sort, Sort::Directive(..)));
    rules::parse(text, &tokens, &mut file, limits, diagnostics);
    if file.is_whole && file.heads.is_empty() {
        diagnostics.push(no_rules());
        return None;
    }
    Some((file, knowledge.vocabulary))
}

fn foreign_sign<'t, 'a>(text: &str, tokens: &'t [Token<'a>]) -> Option<(Foreign, &'t Token<'a>)> {
    let has =
        |kind| tokens.iter().any(|token| matches!(&token.sort, Sort::Piece(piece) if piece.kind == kind));
    let slash_is_bar = has(Kind::Quoted) && !has(Kind::Bar) && heads(tokens).all(|head| head.arrow == "=");
    tokens.iter().find_map(|token| match token.sort {
        Sort::Foreign(notation) => Some((notation, token)),
        Sort::Punctuation if slash_is_bar && &text[token.span.range()] == "/" => Some((Foreign::Abnf, token)),
        _ => None,
    })
}
