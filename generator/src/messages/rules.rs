//! The rules as written, with what the rest of this folder asks of them.

use crate::analysis::First;
use crate::base::TokenSet;
use crate::base::ids::{IdVec, TokenId};
use crate::bnf::Bnf;
use crate::grammar::{Grammar, Occurrence, Symbol};
use crate::lexer::examples::Example;

pub(super) struct Rules<'a> {
    pub grammar: &'a Grammar,
    pub bnf: Bnf,
    pub first: First,
    examples: &'a IdVec<TokenId, Example>,
}

impl<'a> Rules<'a> {
    pub(super) fn new(grammar: &'a Grammar, examples: &'a IdVec<TokenId, Example>) -> Self {
        let bnf = Bnf::as_written(grammar);
        Self { grammar, first: First::of(&bnf), bnf, examples }
    }

    /// The token's text, if it has only one.
    pub(super) fn spelling(&self, token: TokenId) -> Option<&'a str> {
        Some(&self.examples[token]).filter(|example| example.is_fixed).map(|example| example.text.as_str())
    }

    pub(super) fn is_keyword(&self, token: TokenId) -> bool {
        self.spelling(token).is_some_and(|text| text.starts_with(char::is_alphabetic))
    }

    /// The tokens that have one of these `spellings`, in any letter case.
    pub(super) fn spelt(&self, spellings: &[&str]) -> TokenSet {
        let is_listed = |text: &str| spellings.iter().any(|listed| listed.eq_ignore_ascii_case(text));
        self.examples.ids().filter(|&token| self.spelling(token).is_some_and(is_listed)).collect()
    }

    /// FIRST of `symbols`, and whether they can be empty.
    pub(super) fn first_of(&self, symbols: &[Occurrence]) -> (TokenSet, bool) {
        let mut tokens = TokenSet::new();
        let is_nullable = symbols.iter().all(|at| self.first.add_sequence(&[at.symbol.into()], &mut tokens));
        (tokens, is_nullable)
    }

    pub(super) fn can_begin(&self, symbol: Symbol, token: TokenId) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.first.tokens[rule].contains(token))
    }
}
