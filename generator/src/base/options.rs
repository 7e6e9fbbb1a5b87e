//! What a caller can choose.

use std::collections::BTreeSet;

/// How a grammar is read and what is made of it.
///
/// ```
/// let mut options = unleft::Options::default();
/// options.strict_ll1 = true;
/// options.limits.nesting = 200;
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The features that `#[cfg(feature = "…")]` finds enabled. Case is ignored, and `-` equals
    /// `_`, unless [`exact_features`](Self::exact_features) is set.
    pub features: BTreeSet<String>,
    /// Compare the names of features exactly.
    pub exact_features: bool,
    /// Refuse a grammar that needs joint rules.
    pub strict_ll1: bool,
    /// Use `lalrpop_util::lexer::Token` in place of a `Token` of the module's own. This needs the
    /// `lexer` feature of `lalrpop-util`.
    pub lalrpop_token: bool,
    /// Make `@L` and `@R` exactly LALRPOP's around empty rules and absent optionals.
    pub lalrpop_locations: bool,
    /// Have the parsers return a tree even if the grammar has actions, which are then left out.
    pub trees: bool,
    /// Give the module a syntax tree, as a line `%ast` does. This implies [`trees`](Self::trees).
    pub ast: bool,
    /// The paths of further traits for the types of a syntax tree to derive, such as `serde::Serialize`.
    pub ast_derives: Vec<String>,
    /// Read textbook notation as EBNF, as a line `%ebnf` does.
    pub ebnf: bool,
    /// How large a grammar may grow.
    pub limits: Limits,
}

/// Bounds on everything that can blow up. Past one, the grammar is refused with its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The size of a grammar file, in bytes.
    pub file_bytes: usize,
    /// How deeply groups, macros, types and inlined rules nest. Passes over these recurse.
    pub nesting: usize,
    /// The number of productions, once macros and precedence levels are expanded.
    pub productions: usize,
    /// The work that the rewrite may do, counted in symbols handled. It can be exponential.
    pub rewrite_size: usize,
    /// The number of states of the lexer. Determinising patterns can be exponential.
    pub lexer_states: usize,
}

impl Limits {
    /// How many symbols all the productions together may have. Real grammars have about three each.
    pub(crate) fn symbols(&self) -> usize {
        self.productions.saturating_mul(16)
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            file_bytes: 2 << 20,
            nesting: 64,
            productions: 20_000,
            rewrite_size: 5_000_000,
            lexer_states: 20_000,
        }
    }
}
