//! What the user of a generated parser is told of an error in its input.
//!
//! ```text
//! line 1, column 5: unexpected `*`; expected `(` or number
//! 1 | 1 + * 2
//!   |     ^
//! ```
//!
//! [`explain`] words a `ParseError` like this, in the grammar's [`vocabulary`]: [`expected`] shortens the list of
//! what could come, and [`hints`] adds what the grammar's author has to say. A [`mistake`] is such an error together
//! with its repair, which the folder `repair` finds. A [`syntax_error`] is the same for an application to keep.

pub mod expected;
pub mod explain;
pub mod hints;
pub mod mistake;
pub mod syntax_error;
pub mod vocabulary;
