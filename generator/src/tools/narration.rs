//! The steps of a transformation, in words and rules.

use std::collections::HashSet;

use crate::base::ids::RuleId;
use crate::bnf::Bnf;
use crate::grammar::{Grammar, Origin};
use crate::pipeline::Compiled;
use crate::rewrite::StageKind;
use crate::tools::classic::{Change, Step, left_corner, left_factoring};
use crate::tools::print::{Printer, listed};

pub(crate) struct Told {
    pub title: String,
    /// The rules that the step replaces.
    pub before: Vec<String>,
    pub after: Vec<String>,
}

/// Tells `steps`, which begin at `start`.
pub(crate) fn of_steps(printer: &Printer<'_>, start: &Bnf, steps: &[Step]) -> Vec<Told> {
    let mut shown = printer.names.rules.map(|_| None);
    start.rules.ids().for_each(|rule| shown[rule] = Some(printer.definition(start, rule)));
    let told = steps.iter().map(|Step { change, rules }| {
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for (rule, alternatives) in rules {
            let sequences = alternatives.iter().map(|items| printer.sequence(items)).collect();
            let now = (!alternatives.is_empty()).then(|| printer.laid_out(*rule, sequences));
            after.extend(now.clone());
            before.extend(std::mem::replace(&mut shown[*rule], now));
        }
        Told { title: title(printer, change), before, after }
    });
    told.collect()
}

fn title(printer: &Printer<'_>, change: &Change) -> String {
    let name = |rule: &RuleId| printer.rule(*rule);
    let names = |rules: &[RuleId]| listed(rules.iter().map(name));
    match change {
        Change::UnproductiveDropped(rules) => {
            format!("Drop {}, from which no sentence derives", names(rules))
        }
        Change::TailSplit(rule) => {
            format!("Split {}, so that leaving out its empty rules makes few alternatives", name(rule))
        }
        Change::NewStart(rule) => {
            format!("Add a start rule that can stay empty when {} no longer is", name(rule))
        }
        Change::EpsilonRemoved(rules) if rules.is_empty() => "Remove ε-productions".into(),
        Change::EpsilonRemoved(rules) => {
            format!("Remove ε-productions: write each alternative with and without {}", names(rules))
        }
        Change::CycleMerged(rules) => format!("Remove the cycle through {}", names(rules)),
        Change::Substituted { rule, into } => {
            format!("Substitute {} where it begins an alternative of {}", name(rule), name(into))
        }
        Change::ImmediateRemoved(rule) => format!("Remove the immediate left recursion of {}", name(rule)),
        Change::LeftCorner { goal, rests } => {
            let each = rests.iter().map(|(corner, rest)| format!("{} after {}", name(rest), name(corner)));
            format!("Read {} from its left corner upwards, going on with {}", name(goal), listed(each))
        }
        Change::CornersDropped(rules) => format!("Drop {}, which nothing uses any more", names(rules)),
        Change::RepeatsDropped(rule) => format!("Drop the repeated alternatives of {}", name(rule)),
        Change::Factored(rule) => format!("Factor the equal prefixes of {}", name(rule)),
    }
}

/// What a build does to the `written` grammar.
pub(crate) fn of_build(written: &Grammar, compiled: &Compiled) -> Vec<Told> {
    let grammar = &*compiled.grammar;
    let Some(last) = compiled.stages.last() else { return Vec::new() };
    let printer = Printer::new(grammar, &last.bnf);
    let stratified = Bnf::as_written(grammar);
    let mut told = Vec::new();
    if written.rules.len() < grammar.rules.len() {
        let title = "Give each precedence level a rule";
        told.extend(difference(
            title,
            definitions(written, &Bnf::as_written(written)),
            definitions(grammar, &stratified),
        ));
    }
    let mut previous = &stratified;
    for stage in &compiled.stages {
        match &stage.kind {
            StageKind::Marked => {
                let has_shorthand = grammar.rules.iter().any(|rule| rule.origin == Origin::Shorthand);
                let title = if has_shorthand {
                    "Write groups in place, and drop what is useless or always empty"
                } else {
                    "Drop what is useless, and the empty rules that hide a left recursion"
                };
                told.extend(difference(
                    title,
                    definitions(grammar, previous),
                    definitions(grammar, &stage.bnf),
                ));
            }
            StageKind::LeftRecursionRemoved(goals) => {
                told.extend(of_steps(&printer, previous, &left_corner::steps(previous, &stage.bnf, goals)))
            }
            StageKind::PrefixesFactored => {
                told.extend(of_steps(&printer, previous, &left_factoring::steps(previous, &stage.bnf)))
            }
        }
        previous = &stage.bnf;
    }
    let title = if compiled.read_together.is_empty() {
        "Substitute and factor until one token makes each choice, and tidy the helpers"
    } else {
        "Substitute and factor until one token makes each choice; where that would never end, read rules jointly"
    };
    told.extend(difference(title, definitions(grammar, previous), definitions(grammar, &compiled.rewritten)));
    told
}

fn definitions(grammar: &Grammar, bnf: &Bnf) -> Vec<String> {
    let printer = Printer::new(grammar, bnf);
    printer.order(bnf).into_iter().map(|rule| printer.definition(bnf, rule)).collect()
}

fn difference(title: &str, old: Vec<String>, new: Vec<String>) -> Option<Told> {
    let only = |these: &[String], others: &[String]| -> Vec<String> {
        let others: HashSet<_> = others.iter().collect();
        these.iter().filter(|rule| !others.contains(rule)).cloned().collect()
    };
    let (before, after) = (only(&old, &new), only(&new, &old));
    (!before.is_empty() || !after.is_empty()).then(|| Told { title: title.into(), before, after })
}
