//! `%describe`, `%hint` and `%correct`, once the grammar has its symbols.

use super::symbols::{Kind, Piece};
use super::syntax::{File, Saying};
use crate::Diagnostics;
use crate::diagnostics::general::{corrects_to_nothing, describes_nothing};
use crate::diagnostics::suggest::nearest;
use crate::grammar::{Correction, Description, Grammar, Hint, Symbol, Wording};

pub(super) fn lower(file: &File, grammar: &Grammar, diagnostics: &mut Diagnostics) -> Wording {
    let hint = |hint: &Saying| Hint { text: hint.subject.text.clone(), message: hint.said.text.clone() };
    let mut wording = Wording { hints: file.hints.iter().map(hint).collect(), ..Wording::default() };
    for Saying { subject, said } in &file.descriptions {
        match symbol(subject, grammar) {
            Some(symbol) => wording.descriptions.push(Description { symbol, words: said.text.clone() }),
            None if diagnostics.is_full() => break,
            None => {
                let rules = grammar.rules.iter().map(|rule| rule.name.as_str());
                let near = nearest(
                    &subject.text,
                    rules.chain(grammar.terminals.iter().map(|each| each.display.as_str())),
                );
                diagnostics.push(describes_nothing(&subject.text, subject.span, near));
            }
        }
    }
    for Saying { subject, said } in &file.corrections {
        match grammar.token_spelt(&said.text) {
            Some(token) => wording.corrections.push(Correction { text: subject.text.clone(), token }),
            None => diagnostics.push(corrects_to_nothing(&said.text, said.span)),
        }
    }
    wording
}

/// The name of a rule may have become that of a token.
fn symbol(Piece { kind, text, .. }: &Piece, grammar: &Grammar) -> Option<Symbol> {
    let rule = grammar.rules.entries().find(|(_, rule)| *kind == Kind::Rule && rule.name == *text);
    let named =
        || grammar.terminals.entries().find(|(token, terminal)| token.is_written() && terminal.name == *text);
    let token = || grammar.token_spelt(text).filter(|_| *kind == Kind::Quoted).or_else(|| Some(named()?.0));
    rule.map(|(rule, _)| Symbol::Rule(rule)).or_else(|| token().map(Symbol::Token))
}
