//! Advice in the words of textbook notation.

use crate::base::ids::TokenId;
use crate::diagnostics::Fix;
use crate::grammar::{Grammar, Phrasebook, Production, Symbol, Terminal};

#[derive(Debug)]
pub struct Phrases;

impl Phrasebook for Phrases {
    fn rank_patterns(&self) -> &'static str {
        "name the winner in a line `%prefer name`"
    }

    fn read_greedily(&self, grammar: &Grammar, token: TokenId) -> Fix {
        let Terminal { name, display, .. } = &grammar.terminals[token];
        Fix::advice(format!("to read `{name}` rather than stop before it, declare `%greedy {name}`"))
            .inserting(0, format!("%greedy {display}\n"))
    }

    fn give_precedence(&self, grammar: &Grammar, involved: &[&Production]) -> Fix {
        let operator = |production: &Production| {
            production
                .symbols
                .iter()
                .find_map(|at| if let Symbol::Token(token) = at.symbol { Some(token) } else { None })
        };
        if involved.iter().any(|production| operator(production).is_none()) {
            return Fix::advice(
                "give the alternative a precedence: declare `%left NAME`, and end it with `%prec NAME`",
            );
        }
        let siblings = grammar.productions_of(involved[0].rule).map(|(_, production)| production);
        let mut lines: Vec<String> = Vec::new();
        for production in
            siblings.filter(|production| grammar.is_operator(production)).chain(involved.iter().copied())
        {
            let line = operator(production).map(|token| format!("`%left {}`", grammar.terminals[token].name));
            lines.extend(line.filter(|line| lines.len() < 6 && !lines.contains(line)));
        }
        Fix::advice(format!(
            "declare each operator's precedence, a line for each level and the loosest first: {} (or `%right`, `%nonassoc`)",
            lines.join(", ")
        ))
    }
}
