//! What a parser's messages and repairs need to know of its grammar.
//!
//! ```text
//! stmt = "while" expr "do" { stmt } "end" | … .        `while` pairs with `end`
//! expr = expr ( "+" | "*" ) expr | Name | … .          `+` and `*` are operators, and Name begins "an expression"
//! ```
//!
//! `pairs`, `operators` and `phrases` work those out from the rules, and `vocabulary` collects them for the templates.

mod operators;
mod pairs;
mod phrases;
mod rules;
pub(crate) mod vocabulary;
