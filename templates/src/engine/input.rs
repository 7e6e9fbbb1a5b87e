//! What a parser needs of its tokens.

use lalrpop_util::ParseError;

use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::RECOVERY;

/// A token between its two locations.
pub type Triple<I> = (<I as Input>::Location, <I as Input>::Token, <I as Input>::Location);
/// The error of a parser that reads `I`.
pub type ErrorOf<I> = ParseError<<I as Input>::Location, <I as Input>::Token, <I as Input>::Error>;

/// A source of tokens, with one of them at hand.
pub trait Input {
    /// A place in the input.
    type Location: Clone + Default;
    /// A token as errors and actions see it.
    type Token;
    /// The user's error type.
    type Error;

    /// Moves on to the next token, and returns its kind. `takes` says which kinds the parser can take.
    fn advance(&mut self, takes: impl FnMut(usize) -> bool) -> usize;

    /// Takes the token at hand, which is neither the end nor invalid.
    fn take(&mut self) -> Triple<Self>;

    /// Where the token at hand starts; at the end, where the last one ended.
    fn position(&self) -> Self::Location;

    /// The error for a token at hand that cannot be read. It may use that token up.
    fn refuse(&mut self, expected: Vec<String>) -> ErrorOf<Self>;

    /// Puts back a token that `refuse` has used up.
    fn restore(&mut self, _token: Triple<Self>) {}
}

/// The names of the terminals for which `accepts` holds.
pub fn expected(names: &[&str], mut accepts: impl FnMut(usize) -> bool) -> Vec<String> {
    (RECOVERY + 1..names.len()).filter(|&kind| accepts(kind)).map(|kind| String::from(names[kind])).collect()
}
