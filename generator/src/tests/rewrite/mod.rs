//! The rewrite and the parsers' tables, against references that share none of their code.
//!
//! For a `random` grammar such as `A → A a | b`, the `reference` lists every short sentence with its derivations, and
//! the parser must run its markers in just that order. `lalr` and `canonical` are LR parsers by the definitions.

mod canonical;
mod cases;
mod lalr;
mod limits;
mod precedence;
mod properties;
mod random;
mod reference;
mod stepping;
