//! Advice in the words of LALRPOP's notation.

use crate::base::ids::TokenId;
use crate::diagnostics::Fix;
use crate::grammar::{Grammar, Phrasebook, Production};

#[derive(Debug)]
pub struct Phrases;

impl Phrasebook for Phrases {
    fn rank_patterns(&self) -> &'static str {
        "rank them: `match { winner } else { loser, _ }`"
    }

    fn read_greedily(&self, grammar: &Grammar, token: TokenId) -> Fix {
        let token = &grammar.terminals[token].name;
        Fix::advice(format!(
            "to read `{token}` rather than stop before it, put `#[greedy]` on the alternative that reads it"
        ))
    }

    fn give_precedence(&self, _: &Grammar, _: &[&Production]) -> Fix {
        Fix::advice(
            "give each operator a precedence: `#[precedence(level=\"1\")] #[assoc(side=\"left\")]` on its \
             alternative, with higher levels for looser ones, and level 0 for the operands",
        )
    }
}
