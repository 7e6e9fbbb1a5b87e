//! Warns of a file that is not read as EBNF, but seems to be written in it.
//!
//! Brackets and `* + ?` are fine terminals, so each sign here needs more than their presence.

use std::collections::HashSet;

use crate::Diagnostics;
use crate::base::source::Span;
use crate::diagnostics::ebnf::undeclared;
use crate::notation::common::outline::{LineKind, Outline};
use crate::notation::common::spelling::is_in_word;
use crate::notation::common::symbols::{Kind, Piece};
use crate::notation::common::syntax::{Alternative, File};

pub(crate) fn check(file: &File, outline: &Outline<'_>, diagnostics: &mut Diagnostics) {
    let is_bare = |piece: &Piece| piece.kind == Kind::Bare && !outline.defined.tokens.contains(&piece.text);
    let quotes = file.pieces().any(|piece| outline.defined.needs_no_quotes(piece))
        && !has_bare_operators(file, outline);
    let signs = Signs { file, quotes, is_bare: &is_bare };
    let in_rules = || (0..file.alternatives.len()).find_map(|alternative| signs.first_in(alternative));
    if let Some((span, label)) = in_rules().or_else(|| comment(outline).filter(|_| !file.is_whole)) {
        diagnostics.push(undeclared(span, label));
    }
}

/// Whether more signs stand bare where EBNF has no use for them than are quoted, as in a ported yacc file whose
/// keywords alone have quotes.
fn has_bare_operators(file: &File, outline: &Outline<'_>) -> bool {
    let is_operator = |piece: &&Piece| {
        piece.kind == Kind::Bare
            && piece.text.chars().all(|sign| "=<>!%&:".contains(sign))
            && outline.text[..piece.span.start].ends_with(' ')
    };
    let pairs = file.alternatives.iter().flat_map(|alternative| alternative.pieces.windows(2));
    let empty_brackets = pairs.filter(|pair| {
        pair.iter().all(|piece| piece.kind == Kind::Bare)
            && matches!((&*pair[0].text, &*pair[1].text), ("(", ")") | ("[", "]") | ("{", "}"))
    });
    let bare = file.pieces().filter(is_operator).chain(empty_brackets.flatten());
    let quoted = file
        .pieces()
        .filter(|piece| outline.defined.needs_no_quotes(piece) && !piece.text.starts_with(is_in_word));
    HashSet::<_>::from_iter(bare.map(|piece| &piece.text)).len()
        > HashSet::<_>::from_iter(quoted.map(|piece| &piece.text)).len()
}

type Sign = (Span, &'static str);

fn comment(outline: &Outline<'_>) -> Option<Sign> {
    let others = outline.lines.iter().filter(|line| matches!(line.kind, LineKind::Other));
    let mut starts = others.map(|line| line.span.start);
    let start =
        starts.find(|&start| ["(*", "/*"].iter().any(|opener| outline.text[start..].starts_with(opener)))?;
    Some((Span::new(start, start + 2), "this begins no comment"))
}

struct Signs<'a> {
    file: &'a File,
    /// Whether the author puts terminals in quotes that would do without.
    quotes: bool,
    is_bare: &'a dyn Fn(&Piece) -> bool,
}

impl Signs<'_> {
    fn first_in(&self, alternative: usize) -> Option<Sign> {
        let Alternative { pieces, head, .. } = &self.file.alternatives[alternative];
        let next = self.file.alternatives.get(alternative + 1).filter(|next| next.head == *head);
        let mut bare = pieces.iter().enumerate().filter(|(_, piece)| (self.is_bare)(piece));
        let (_, piece) = bare.find(|&(at, piece)| match piece.text.as_str() {
            "{" | "[" => self.quotes || (piece.text == "{" && repeats_operand(pieces, at)),
            "*" | "+" | "?" | "∗" => self.is_postfix(pieces, at, &self.file.heads[*head].name),
            "(" => next.is_some_and(|next| self.is_cut_group(pieces, at, &next.pieces)),
            ";" | "." => self.quotes && at + 1 == pieces.len() && self.all_rules_end_with(piece, alternative),
            _ => false,
        })?;
        Some((piece.span, "this is read as a terminal"))
    }

    /// Whether the piece at `at` is like the star of `stmt*`, and neither of `E*T` nor of `R*` in a grammar
    /// of regexes.
    fn is_postfix(&self, pieces: &[Piece], at: usize, rule: &str) -> bool {
        let (sign, Some(operand)) = (&pieces[at], pieces[..at].last()) else { return false };
        let is_name = operand.text.starts_with(is_in_word) && operand.text.len() > 1 && operand.text != rule;
        operand.span.end == sign.span.start
            && pieces.get(at + 1).is_none_or(|next| next.span.start > sign.span.end || next.text == ")")
            && (self.quotes || operand.text == ")" || (is_name && operand.kind == Kind::Rule))
    }

    /// Whether a group such as `( a | b )` opens at `at`, and has been read as two alternatives.
    fn is_cut_group(&self, pieces: &[Piece], at: usize, next: &[Piece]) -> bool {
        let is_bracket = |piece: &&Piece| (self.is_bare)(piece) && matches!(piece.text.as_str(), "(" | ")");
        let is_left_open = at + 1 < pieces.len()
            && !pieces[at + 1..].iter().any(|piece| is_bracket(&piece) || piece.text == "]");
        is_left_open
            && next.iter().skip(1).find(is_bracket).is_some_and(|first| first.text == ")")
            && !is_bracket(&&next[0])
    }

    /// Whether every rule ends with `sign`. Only the first rule asks, so that the others are looked at once.
    fn all_rules_end_with(&self, sign: &Piece, alternative: usize) -> bool {
        let mut rules = self.file.alternatives.chunk_by(|one, other| one.head == other.head);
        let ends = |rule: &[Alternative]| {
            rule[rule.len() - 1]
                .pieces
                .last()
                .is_some_and(|last| last.kind == Kind::Bare && last.text == sign.text)
        };
        let is_last = self.file.alternatives.get(alternative + 1).is_none_or(|next| next.head > 0);
        self.file.alternatives[alternative].head == 0
            && is_last
            && self.file.heads.len() > 1
            && rules.all(ends)
    }
}

/// Whether the piece at `at` is like the brace of `item { , item }`.
fn repeats_operand(pieces: &[Piece], at: usize) -> bool {
    let Some(operand) = pieces[..at].last() else { return false };
    matches!(&pieces[at + 1..], [_, again, closer, ..] if again.text == operand.text && closer.text == "}")
}
