//! Random sentences: a derivation gives tokens, and their patterns give text.

mod deriver;
mod speller;

pub use deriver::Deriver;
pub use speller::Speller;
