//! What `--json` prints. Keys may be added, but none may change.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::prediction::Prediction;
use super::print::end_last;
use super::verdict::Finding;
use crate::analysis::Clash;
use crate::base::ids::RuleId;
use crate::{Diagnostic, Severity, Source, Span};

pub(crate) fn check(
    Finding { verdict, recursion }: &Finding,
    diagnostics: &[Diagnostic],
    source: &Source,
) -> Value {
    let recursion =
        recursion.iter().map(|(rule, kinds)| (rule, Value::from_iter(kinds.iter().map(|kind| kind.name()))));
    let mut object = json!({
        "file": source.name(),
        "verdict": verdict.word(),
        "recursion": Value::from_iter(recursion),
        "diagnostics": Value::from_iter(diagnostics.iter().map(|each| diagnostic(each, source))),
    });
    if let Some(example) = &verdict.example {
        object["example"] = json!(example);
    }
    if !verdict.read_together.is_empty() {
        object["read_together"] = json!(verdict.read_together);
    }
    object
}

/// A text that belongs to a place in a file.
pub(crate) fn placed(source: &Source, span: Span, text: &str) -> Value {
    let bytes = source.saved_range(span);
    with_file(json!({ "start": bytes.start, "end": bytes.end, "text": text }), source, span)
}

/// `object`, with the name of the file that holds `span` if that is an imported one.
fn with_file(mut object: Value, source: &Source, span: Span) -> Value {
    if source.file_at(span.start) > 0 {
        object["file"] = json!(source.locate(span).0.name());
    }
    object
}

fn diagnostic(diagnostic: &Diagnostic, source: &Source) -> Value {
    let fixes = diagnostic.fixes().iter().map(|fix| {
        json!({ "text": fix.text, "edits": Value::from_iter(fix.edits.iter().map(|edit| placed(source, edit.span, &edit.text))) })
    });
    let position = source.position(diagnostic.span().start);
    let object = json!({
        "severity": if diagnostic.severity() == Severity::Error { "error" } else { "warning" },
        "code": diagnostic.code(),
        "message": diagnostic.message(),
        "line": position.line,
        "column": position.column,
        "labels": Value::from_iter(diagnostic.labels().iter().map(|label| placed(source, label.span, &label.text))),
        "notes": diagnostic.notes(),
        "fixes": Value::from_iter(fixes),
    });
    with_file(object, source, diagnostic.span())
}

pub(crate) fn sets(prediction: &Prediction<'_>) -> Value {
    let printer = &prediction.printer;
    let name = |token| printer.names.plain_tokens[token].as_str();
    let rules = || prediction.rules_with_sets();
    let nullable = rules().filter(|&rule| prediction.analysis.first.nullable[rule]);
    json!({
        "nullable": Value::from_iter(nullable.map(|rule| printer.rule(rule))),
        "first": Value::from_iter(rules().map(|rule| (printer.rule(rule), prediction.first(rule, name)))),
        "follow": Value::from_iter(rules().map(|rule| (printer.rule(rule), prediction.follow(rule, name)))),
    })
}

pub(crate) fn table(prediction: &Prediction<'_>) -> Value {
    let Prediction { printer, bnf, analysis, .. } = prediction;
    let name = |token| printer.names.plain_tokens[token].as_str();
    let row = |&rule: &RuleId| {
        let tokens = BTreeSet::from_iter(analysis.table.rows[rule].iter().flat_map(|tokens| tokens.iter()));
        let cells = end_last(tokens).into_iter().map(|token| (name(token), prediction.cell(rule, token)));
        (printer.rule(rule), Value::from_iter(cells))
    };
    let alternatives = |&rule: &RuleId| {
        let positions = 0..bnf.rules[rule].alternatives.len();
        (
            printer.rule(rule),
            Value::from_iter(positions.map(|position| printer.alternative(bnf, rule, position))),
        )
    };
    let clash = |clash: Clash| {
        json!({
            "rule": printer.rule(clash.rule),
            "token": name(clash.token),
            "kind": prediction.explain(&clash).0,
            "alternatives": prediction.cell(clash.rule, clash.token),
        })
    };
    let mut object = sets(prediction);
    object["rules"] = prediction.rules.iter().map(alternatives).collect();
    object["table"] = prediction.rules.iter().map(row).collect();
    object["clashes"] = analysis.table.clashes().into_iter().map(clash).collect();
    object["exits"] = printer.exits(bnf).into_iter().collect();
    object
}
