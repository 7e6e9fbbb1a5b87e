//! `parse_recovering`: at each error, finds a small edit of the tokens that lets the parse go on.
//!
//! ```text
//! f(1 2);      ⇒      insert `,` before `2`      ⇒      expected `,` after `1`
//! ```
//!
//! 1. The whole input becomes a [`token_list`]. A lexer that asks the parser runs as a [`guided_lexer`].
//! 2. One [`pass`] sends a [`scout`], a parser without actions, ahead to the next error.
//! 3. The [`search`] tries [`edits`] there, and [`brackets`] moves a missing bracket to where the indentation
//!    shows it. [`wording`] puts the winner into words, and [`text_mistakes`] gives it its place in the text.
//! 4. A *follower* reads the repaired tokens. [`repaired_tree`] builds a tree as it goes. Actions cannot be
//!    undone, so [`replay`] only notes the tokens, and [`replay_text`] or [`replay_stream`] hands them to the actions.
//!
//! A tree holds every token of the input in order, so there an edit can only skip tokens, and stand in for missing
//! ones with error nodes.
//!
//! An `Edit` is in terms of positions among the tokens, and a `Report` is an error with its edit. For the user they
//! become a `Repair` and a `Mistake`, which have places in the input.

pub mod brackets;
pub mod edits;
pub mod guided_lexer;
pub mod pass;
pub mod repaired_tree;
pub mod replay;
pub mod replay_stream;
pub mod replay_text;
pub mod scout;
pub mod search;
pub mod text_mistakes;
pub mod token_list;
pub mod wording;
