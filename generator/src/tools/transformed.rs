//! A transformed grammar as a file that reads back.

use super::classic::left_cycles;
use super::prediction::Prediction;
use super::print::{JOINT_LEGEND, Printer};
use crate::base::TokenSet;
use crate::bnf::Bnf;
use crate::grammar::{Grammar, Production, Symbol};
use crate::pipeline::Compiled;

/// An alternative whose label the rewrite has to move.
pub(crate) fn label_before_recursion(grammar: &Grammar) -> Option<&Production> {
    let cycles = left_cycles(&Bnf::as_written(grammar));
    grammar.productions.iter().find(|production| {
        let first = production.symbols.first().map(|at| at.symbol);
        production.labels.first().is_some_and(|placed| placed.position == 0)
            && matches!(first, Some(Symbol::Rule(rule)) if cycles.together(rule, production.rule))
    })
}

pub(crate) fn greedy_tokens(grammar: &Grammar) -> TokenSet {
    let greedy = grammar.productions.iter().flat_map(|production| &production.symbols).filter(|at| at.greedy);
    let tokens = greedy.filter_map(|at| match at.symbol {
        Symbol::Token(token) => Some(token),
        Symbol::Rule(_) => None,
    });
    tokens.collect()
}

/// The rewritten grammar as a file. No plain grammar says what joint rules do, so they go in comments, above
/// the last stage that is plain.
pub(crate) fn rewritten_file(compiled: &Compiled) -> String {
    let (grammar, prediction) = (&*compiled.grammar, Prediction::rewritten(compiled));
    let Prediction { printer, bnf: rewritten, .. } = &prediction;
    let Some(plain) = compiled.stages.last().filter(|_| !compiled.read_together.is_empty()) else {
        return printer.file(rewritten, &prediction.settled_by_greed());
    };
    let exits: String =
        printer.exits(rewritten).iter().map(|(exit, meaning)| format!("{exit}  {meaning}\n")).collect();
    let joint = format!("{JOINT_LEGEND}\n\n{}\n{exits}", printer.rules(rewritten));
    let comment: String = joint.lines().map(|line| format!("{}\n", format!("# {line}").trim_end())).collect();
    let last_stage = Printer::new(grammar, &plain.bnf).file(&plain.bnf, &greedy_tokens(grammar));
    format!("{comment}\n# The same language with no joint rules, which is not LL(1):\n{last_stage}")
}
