//! Checks that nothing is repeated that can be empty.

use super::Context;
use crate::analysis::derivable::{nullable, reachable};
use crate::bnf::Bnf;
use crate::diagnostics::lalrpop as mistake;
use crate::grammar::{Grammar, Origin, Symbol};

pub(crate) fn check(grammar: &Grammar, context: &mut Context) {
    let bnf = Bnf::as_written(grammar);
    let (nullable, reachable) = (nullable(&bnf), reachable(&bnf));
    for (id, list) in grammar.rules.entries() {
        if list.origin == Origin::Repetition
            && reachable[id]
            && let Symbol::Rule(element) = grammar.productions[list.productions[0]].symbols[0].symbol
            && nullable[element]
        {
            let element = &grammar.rules[element];
            context.report(mistake::repetition_of_empty(&element.name, list.span, element.span));
        }
    }
}
