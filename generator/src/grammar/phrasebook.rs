//! How advice is worded. The passes find what is needed, and the notation says how it is spelt.

use std::fmt::Debug;

use super::{Grammar, Production};
use crate::base::ids::TokenId;
use crate::diagnostics::Fix;

pub trait Phrasebook: Debug + Sync {
    /// How to make one pattern win over another.
    fn rank_patterns(&self) -> &'static str;

    /// How to have the parser read `token` where it could also stop before it.
    fn read_greedily(&self, grammar: &Grammar, token: TokenId) -> Fix;

    /// How to say which of some operators binds tighter.
    fn give_precedence(&self, grammar: &Grammar, operators: &[&Production]) -> Fix;
}
