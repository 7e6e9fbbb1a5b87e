//! What `%left` and its kin declare, and what they decide.

use std::cmp::Ordering;

use super::{Grammar, Production, Symbol};
use crate::base::ids::{Id, TokenId};
use crate::base::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    None,
    /// `%precedence`, which decides nothing within its own level.
    Unspecified,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Level {
    /// A position in [`Precedence::lines`], so the loosest level is 0.
    pub rank: usize,
    pub associativity: Associativity,
}

/// Where a production gets its level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum OwnLevel {
    #[default]
    FromTerminals,
    /// The level is named by `%prec`, which in yacc may name a token that has none.
    Declared(Option<Level>),
}

/// What the parser does where it could both read a token and end a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Read,
    End,
    /// Neither: the token is a syntax error.
    Refuse,
}

/// One line of operators.
#[derive(Clone, Debug)]
pub(crate) struct LevelLine {
    pub associativity: Associativity,
    /// A name on the line that is no terminal, and serves `%prec` alone.
    pub name: Option<String>,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Precedence {
    /// The lines of operators, loosest first.
    pub lines: Vec<LevelLine>,
    /// The offset at which a first line of operators would be inserted.
    pub place: usize,
    /// Whether levels settle only what they settle in yacc. Otherwise a production has the level of
    /// its last terminal that has one, and lends that to an operator which has none.
    pub is_strict: bool,
    /// Whether `%expect` is declared. A conflict that no level settles then goes to the shift, or else to the
    /// earlier production.
    pub expects_conflicts: bool,
}

impl Associativity {
    /// The name of the directive, without its `%`.
    pub(crate) fn directive(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::None => "nonassoc",
            Self::Unspecified => "precedence",
        }
    }
}

impl Level {
    /// What the parser does where a production of this level could end before a token of the level `next`.
    pub(crate) fn before(self, next: Self) -> Option<Outcome> {
        match (next.rank.cmp(&self.rank), next.associativity) {
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Outcome::Read),
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Some(Outcome::End),
            (Ordering::Equal, Associativity::None) => Some(Outcome::Refuse),
            (Ordering::Equal, Associativity::Unspecified) => None,
        }
    }
}

impl Precedence {
    pub(crate) fn is_empty(&self) -> bool {
        self.lines.is_empty() && !self.expects_conflicts
    }
}

impl Grammar {
    pub(crate) fn level_of(&self, production: &Production) -> Option<Level> {
        match production.level {
            OwnLevel::Declared(level) => level,
            OwnLevel::FromTerminals => self.terminals[self.ranking_terminal(production)?].level,
        }
    }

    /// The terminal whose level a production has, or would have, without `%prec`.
    pub(crate) fn ranking_terminal(&self, production: &Production) -> Option<TokenId> {
        let mut from_last = production.symbols.iter().rev().filter_map(|at| match at.symbol {
            Symbol::Token(token) => Some(token),
            Symbol::Rule(_) => None,
        });
        let last = from_last.clone().next();
        from_last.find(|&token| !self.precedence.is_strict && self.terminals[token].level.is_some()).or(last)
    }

    /// What the levels say, if anything, where `production` could end before `token`.
    pub(crate) fn outcome(&self, production: &Production, token: TokenId) -> Option<Outcome> {
        self.level_of(production)?.before(self.terminals.get(token.index())?.level?)
    }
}
