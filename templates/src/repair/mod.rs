//! `parse_recovering`: at each error, finds a small edit of the tokens that lets the parse go on.
//!
//! ```text
//! if x = 1 then      ⇒      `==` for `=`      ⇒      certain       ⇒      expected `==` in place of `=`
//! f(a b)             ⇒      insert `,`        ⇒      a guess       ⇒      unexpected `b`; expected an operator, …
//! ```
//!
//! 1. The whole input becomes a [`token_list`]. A lexer that asks the parser runs as a [`guided_lexer`].
//! 2. One [`pass`] sends a [`scout`], a parser without actions, ahead to the next error. There a [`trial`] tells how far
//!    [`edits`] get.
//! 3. The [`choice`] first tries the usual slips: [`respellings`], [`quotes`], [`comments`] and [`margins`], of which
//!    a grammar has those among its [`aids`], and the [`closing`] of [`blocks`] where the indentation shows it. Then it
//!    tries the [`search`]. Where an edit changes later tokens, [`rereading`] finds them.
//! 4. The [`diagnosis`] asks [`certainty`] and [`doubts`] whether the winner is advice, and makes a [`report`] with its
//!    [`wording`] and [`spacing`]. [`text_mistakes`] gives that to the user.
//! 5. A *follower* reads the repaired tokens. [`repaired_tree`] builds a tree as it goes. Actions cannot be
//!    undone, so [`replay`] only notes the tokens, and [`replay_text`] or [`replay_stream`] hands them to the actions.
//!
//! The [`text_reader`] goes over a part of the input in the same way, for `parse_explained` and `expected_at`.
//!
//! A tree holds every token of the input in order, so there an edit can only skip tokens, and stand in for missing
//! ones with error nodes.
//!
//! An `Edit` is in terms of positions among the tokens, and a `Report` is an error with its edit. For the user they
//! become a `Repair` and a `Mistake`, which have places in the input.

pub mod aids;
pub mod blocks;
pub mod certainty;
pub mod choice;
pub mod closing;
pub mod comments;
pub mod diagnosis;
pub mod doubts;
pub mod edits;
pub mod guided_lexer;
pub mod margins;
pub mod pass;
pub mod quotes;
pub mod repaired_tree;
pub mod replay;
pub mod replay_stream;
pub mod replay_text;
pub mod report;
pub mod rereading;
pub mod respellings;
pub mod scout;
pub mod search;
pub mod spacing;
pub mod text_mistakes;
pub mod text_reader;
pub mod token_list;
pub mod trial;
pub mod wording;
