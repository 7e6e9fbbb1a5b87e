//! Sets of characters in rules that are not tokens.
//!
//! A lexer gives one token for a character, so `[0-9]`, `[1-9]` and `"5"` are cut into sets that do
//! not overlap, and each becomes a choice of those.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use regex_syntax::hir::ClassUnicode;

use crate::base::ordering::OrderBy;
use crate::base::source::Span;
use crate::diagnostics::ebnf::{bad_characters, no_characters};
use crate::diagnostics::general::{Limit, limit_passed};
use crate::notation::common::charset;
use crate::notation::common::head::Making;
use crate::notation::common::symbols::{Kind, Piece};
use crate::notation::common::syntax::{File, Token};
use crate::{Diagnostic, Limits};

pub(crate) fn separate(file: &mut File, limits: &Limits) -> Result<(), Diagnostic> {
    let pieces = || file.pieces();
    let mut spans = BTreeMap::new();
    pieces()
        .filter(|piece| piece.kind == Kind::Class)
        .for_each(|piece| _ = spans.entry(piece.text.clone()).or_insert(piece.span));
    if spans.is_empty() {
        return Ok(());
    }
    let named: HashSet<_> = file
        .tokens
        .iter()
        .filter(|token| token.pattern.is_some())
        .map(|token| (token.name.kind, &token.name.text))
        .collect();
    let characters: BTreeSet<_> = pieces()
        .filter(|piece| !named.contains(&(piece.kind, &piece.text)))
        .filter_map(Piece::character)
        .collect();

    let mut cells = Cells { cells: Vec::new(), work: 0, most: limits.rewrite_size };
    for (position, (text, &span)) in spans.iter().enumerate() {
        cells.cut(&charset::parse(text).ok_or_else(|| bad_characters(span))?, Some(position), span)?;
    }
    // Under `%ignore-case` the lexer gives a literal's token for either case of its letter.
    let mut literals = BTreeMap::new();
    for character in characters {
        let exact = charset::between(character, character);
        let matched = if file.ignores_case { charset::in_any_case(&exact) } else { exact };
        literals.extend(
            matched.iter().flat_map(|range| range.start()..=range.end()).map(|form| (form, character)),
        );
        cells.cut(&matched, None, Span::default())?;
    }
    let (classes, mut choices) = (Vec::from_iter(&spans), vec![Vec::new(); spans.len()]);
    cells.cells.order_by(|(set, _)| set.ranges()[0].start());
    for (set, users) in cells.cells.iter().filter(|(_, users)| !users.is_empty()) {
        let span = *classes[users[0]].1;
        let terminal = match literals.get(&set.ranges()[0].start()) {
            Some(&literal) => Piece::new(Kind::Quoted, literal.into(), span),
            None => terminal(set, span, &mut file.tokens),
        };
        users.iter().for_each(|&user| choices[user].push(vec![terminal.clone()]));
    }
    let mut replacements = BTreeMap::new();
    for ((text, &span), mut choice) in classes.into_iter().zip(choices) {
        let replacement = if choice.is_empty() {
            return Err(no_characters(span));
        } else if choice.len() == 1 {
            choice.remove(0).remove(0)
        } else {
            // No written name ends in a blank.
            file.add_rule(format!("{text} "), Making::Choice, span, choice);
            Piece::new(Kind::Rule, format!("{text} "), span)
        };
        replacements.insert(text, replacement);
    }
    for piece in file.alternatives.iter_mut().flat_map(|alternative| &mut alternative.pieces) {
        if let Some(Piece { kind, text, .. }) =
            replacements.get(&piece.text).filter(|_| piece.kind == Kind::Class)
        {
            (piece.kind, piece.text) = (*kind, text.clone());
        }
    }
    Ok(())
}

/// A literal for one character, and else a token that is declared here.
fn terminal(set: &ClassUnicode, span: Span, tokens: &mut Vec<Token>) -> Piece {
    if let Some(one) = set.literal() {
        return Piece::new(Kind::Quoted, String::from_utf8_lossy(&one).into(), span);
    }
    let text = charset::spelt(set);
    let name = Piece::new(Kind::Bare, text.clone(), span);
    tokens.push(Token { name: name.clone(), pattern: Some(Piece::new(Kind::Regex, text, span)) });
    name
}

/// Sets that do not overlap, each with the classes that hold it.
struct Cells {
    cells: Vec<(ClassUnicode, Vec<usize>)>,
    work: usize,
    most: usize,
}

impl Cells {
    fn cut(&mut self, set: &ClassUnicode, user: Option<usize>, span: Span) -> Result<(), Diagnostic> {
        let mut rest = set.clone();
        for (cell, users) in std::mem::take(&mut self.cells) {
            self.work += 10 + cell.ranges().len() + set.ranges().len() + users.len();
            let (mut inside, mut outside) = (cell.clone(), cell);
            inside.intersect(set);
            outside.difference(set);
            rest.difference(&inside);
            let more = users.iter().copied().chain(user).collect();
            self.cells.extend([(inside, more), (outside, users)]);
        }
        self.cells.push((rest, Vec::from_iter(user)));
        self.cells.retain(|(cell, _)| !cell.ranges().is_empty());
        if self.work > self.most { Err(limit_passed(Limit::RewriteSize, self.most, span)) } else { Ok(()) }
    }
}
