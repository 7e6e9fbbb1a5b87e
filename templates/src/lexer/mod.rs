//! Turns text into lexemes: a kind of token and a range of bytes.
//!
//! ```text
//! x = 10      ⇒      name 0..1, "=" 2..3, number 4..6, END 6..6
//! ```
//!
//! The generator writes a grammar's own lexer as the module `generated`, beside these. Its code is made of
//! [`fast_path`] and [`keywords`], and whatever that cannot finish is read again by the tables of [`automaton`].
//!
//! What no automaton can read is left to [`layers`] around it: [`contextual`] tokens, [`delimited`] tokens such
//! as nested comments, and [`indentation`].

pub mod automaton;
pub mod comments;
pub mod contextual;
pub mod delimited;
pub mod fast_path;
pub mod indentation;
pub mod keywords;
pub mod layers;
pub mod lexeme;
pub mod line_ends;
pub mod token;
