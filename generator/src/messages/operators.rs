//! Which rules are expressions, and the tokens with which they go on.
//!
//! `sum = term { "+" term }`, `sum = sum "+" term` and `sum = term | term "+" sum` all *extend* an operand by `+`. A rule
//! that extends one by an infix sign is an expression, and whatever extends it or its operands is an operator.

use std::collections::HashSet;

use super::rules::Rules;
use crate::base::TokenSet;
use crate::base::graph::{Components, Edges, reachable};
use crate::base::ids::{IdVec, RuleId};
use crate::grammar::{Occurrence, Symbol};

const INFIX_SIGNS: [&str; 15] =
    ["+", "-", "*", "/", "%", "^", "<", ">", "<=", ">=", "==", "!=", "<>", "&&", "||"];
/// The operators whose rules stand above those of the signs, and so are not reached from them.
const LOOSE_OPERATORS: [&str; 9] = ["and", "or", "xor", "?", "|", "&", "<<", ">>", ".."];

pub(super) struct Operators {
    pub all: TokenSet,
    pub infix_signs: TokenSet,
    pub is_expression: IdVec<RuleId, bool>,
}

impl Operators {
    /// `recursion` has the cycles of left recursion.
    pub(super) fn of(rules: &Rules<'_>, recursion: &Components) -> Self {
        let grammar = rules.grammar;
        let (signs, loose) = (rules.spelt(&INFIX_SIGNS), rules.spelt(&LOOSE_OPERATORS));
        let infix = TokenSet::from_iter(signs.iter().chain(loose.iter()));
        let mut extensions = grammar.rules.map(|_| TokenSet::new());
        let mut operands: Edges = grammar.rules.map(|_| Vec::new());
        let mut is_expression = grammar.rules.map(|_| false);
        let units = grammar.productions.iter().filter(|production| production.symbols.len() == 1);
        let stands_alone: HashSet<_> = units.map(|unit| (unit.rule, unit.symbols[0].symbol)).collect();
        for production in grammar.productions.iter() {
            // An optional sign may come before the operand.
            let is_sign =
                |at: &&Occurrence| matches!(at.symbol, Symbol::Rule(rule) if rules.first.nullable[rule]);
            let signs = production.symbols.iter().take_while(is_sign).count();
            let (rule, [head, rest @ ..]) = (production.rule, &production.symbols[signs..]) else { continue };
            let (next, is_nullable) = rules.first_of(rest);
            let is_optional = is_nullable || stands_alone.contains(&(rule, head.symbol));
            match head.symbol {
                Symbol::Token(token) if is_optional && rules.spelling(token).is_none() => {}
                Symbol::Rule(operand) if is_optional || recursion.together(rule, operand) => {
                    // A list goes on as it begins.
                    if rules.first.tokens[operand].is_within(&next) {
                        continue;
                    }
                    operands[rule].push(operand);
                    is_expression[rule] |=
                        next.overlaps(&infix) && next.iter().all(|token| rules.spelling(token).is_some());
                }
                _ => continue,
            }
            extensions[rule].add(&next);
        }
        let expressions = Vec::from_iter(grammar.rules.ids().filter(|&rule| is_expression[rule]));
        let mut all = TokenSet::new();
        for (rule, _) in reachable(&operands, &expressions).entries().filter(|(_, is_reached)| **is_reached) {
            all.add(&extensions[rule]);
        }
        let all = all.without(&rules.spelt(&[",", ";", "\n"]));
        Self { infix_signs: all.intersection(&signs), all, is_expression }
    }
}
