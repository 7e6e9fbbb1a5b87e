//! Tokens of layout that the rules put between brackets, where the lexer makes none.

use crate::Diagnostics;
use crate::base::ids::{Id, IdVec, RuleId, TokenId};
use crate::diagnostics::lexer::layout_within_brackets;
use crate::grammar::{Grammar, Symbol};
use crate::lexer::Lexer;

pub(crate) fn warn_of_suspended_layout(grammar: &Grammar, lexer: &Lexer, diagnostics: &mut Diagnostics) {
    let (Some(indentation), Some(layout)) = (grammar.indentation, lexer.layout()) else { return };
    let held = tokens_held(grammar, indentation.tokens());
    let mut is_told = grammar.terminals.map(|_| false);
    for production in grammar.productions.iter() {
        let mut open = Vec::new();
        for at in &production.symbols {
            let token = match at.symbol {
                Symbol::Token(token) => Some(token).filter(|token| indentation.tokens().contains(token)),
                Symbol::Rule(rule) => held[rule],
            };
            if let (Some(token), Some(&(bracket, opener))) = (token, open.last())
                && !std::mem::replace(&mut is_told[bracket], true)
            {
                let [bracket, token] = [bracket, token].map(|token| grammar.terminals[token].name.as_str());
                diagnostics.push(layout_within_brackets(bracket, opener, at.span, token));
            }
            if let Some(bracket) = sole_token(grammar, at.symbol) {
                let depth = open.len().saturating_add_signed(layout.brackets[bracket.index()].into());
                open.resize(depth, (bracket, at.span));
            }
        }
    }
}

/// The token that a symbol is, or that its rule consists of.
fn sole_token(grammar: &Grammar, symbol: Symbol) -> Option<TokenId> {
    let symbol = match symbol {
        Symbol::Rule(rule) => match grammar.rules[rule].productions[..] {
            [only] if grammar.productions[only].symbols.len() == 1 => {
                grammar.productions[only].symbols[0].symbol
            }
            _ => return None,
        },
        token => token,
    };
    if let Symbol::Token(token) = symbol { Some(token) } else { None }
}

/// For each rule, one of `tokens` that it can derive.
fn tokens_held(grammar: &Grammar, tokens: [TokenId; 3]) -> IdVec<RuleId, Option<TokenId>> {
    let (mut users, mut pending) = (grammar.rules.map(|_| Vec::new()), Vec::new());
    for production in grammar.productions.iter() {
        for at in &production.symbols {
            match at.symbol {
                Symbol::Rule(used) => users[used].push(production.rule),
                Symbol::Token(token) => {
                    pending.extend(tokens.contains(&token).then_some((production.rule, token)))
                }
            }
        }
    }
    let mut held = grammar.rules.map(|_| None);
    pending.reverse();
    while let Some((rule, token)) = pending.pop() {
        if held[rule].is_none() {
            held[rule] = Some(token);
            pending.extend(users[rule].iter().map(|&user| (user, token)));
        }
    }
    held
}
