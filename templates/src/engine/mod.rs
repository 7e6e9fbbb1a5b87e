//! Runs a step table over tokens. It knows nothing of what the actions do.
//!
//! For each token, [`driver`] looks up a step in the [`step_table`], has the caller run that step's actions,
//! and makes its move. With `S → ( S ) | x`:
//!
//! ```text
//! state    token    move
//! S        (        read, push the frame `)`, go to S
//! S        x        read, return to `)`
//! )        )        read, return
//! ```
//!
//! Tokens come through [`input`], from a built-in lexer ([`text_input`]) or an external one ([`stream_input`]).
//! A built-in one can be [`watched`], to parse a prefix.
//! The stack is [`frames`], or [`linked_frames`] where an earlier stack must survive an error.

pub mod depth_limit;
pub mod driver;
pub mod frames;
pub mod input;
pub mod linked_frames;
pub mod memo;
pub mod recognizer;
pub mod step_table;
pub mod stream_input;
pub mod text_input;
pub mod watched;
