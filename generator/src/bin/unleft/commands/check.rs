//! `unleft check`

use std::path::Path;

use serde_json::{Value, json};
use unleft::{Options, Severity};

use crate::arguments::Check;
use crate::console::{BAD, Console, GOOD, HEADING};
use crate::failure::{Failure, Outcome};
use crate::print::columns::{Cell, Columns};
use crate::recursion::{self, Recursion};
use crate::subject::Subject;
use crate::verdict::Verdict;

/// Every file is checked, and the gravest failure counts.
pub fn run(arguments: &Check, options: &Options, console: &mut Console) -> Outcome {
    let mut gravest = Ok(());
    for path in &arguments.files {
        let finding = match examine(path, options, console) {
            Ok(finding) => finding,
            Err(unreadable) => {
                console.report(&unreadable);
                gravest = Err(Failure::Incomplete);
                continue;
            }
        };
        if !finding.verdict.is_accepted {
            gravest = gravest.and(Err(Failure::Refused));
        }
        let printed = if arguments.json { console.line(finding.json()) } else { finding.print(console) };
        if printed.is_err() {
            return gravest.and(printed);
        }
    }
    gravest
}

struct Finding<'a> {
    subject: Subject<'a>,
    verdict: Verdict,
    recursion: Vec<(String, Vec<Recursion>)>,
}

fn examine<'a>(path: &Path, options: &'a Options, console: &mut Console) -> Outcome<Finding<'a>> {
    let mut finding = Finding {
        subject: Subject::open(path, options)?,
        verdict: Verdict::default(),
        recursion: Vec::new(),
    };
    if let Ok(written) = finding.subject.written(console) {
        let kinds = recursion::of_written_rules(&written.grammar).into_iter();
        finding.recursion =
            kinds.map(|(rule, kinds)| (written.grammar.rules[rule].name.clone(), kinds)).collect();
        if let Ok(grammar) = finding.subject.stratify(written, console) {
            finding.verdict = Verdict::of(&grammar, &finding.subject.compile(&grammar, console));
        }
    }
    Ok(finding)
}

impl Finding<'_> {
    fn print(&self, console: &mut Console) -> Outcome {
        let word = console.paint(self.verdict.word(), if self.verdict.is_accepted { GOOD } else { BAD });
        console.line(format_args!(
            "{}: {word} ({})",
            self.subject.source.name(),
            self.verdict.explanation()
        ))?;
        if self.recursion.is_empty() {
            return Ok(());
        }
        let mut columns = Columns::default();
        columns.push([Cell::default(), Cell::styled("rule", HEADING), Cell::styled("recursion", HEADING)]);
        for (rule, kinds) in &self.recursion {
            columns.push([Cell::default(), Cell::plain(rule), Cell::plain(recursion::described(kinds))]);
        }
        columns.print(console)
    }

    fn json(&self) -> Value {
        let source = &self.subject.source;
        let diagnostics = self.subject.said.iter().map(|diagnostic| {
            let position = source.position(diagnostic.span().start);
            json!({
                "severity": if diagnostic.severity() == Severity::Error { "error" } else { "warning" },
                "code": diagnostic.code(),
                "message": diagnostic.message(),
                "line": position.line,
                "column": position.column,
            })
        });
        let recursion = self
            .recursion
            .iter()
            .map(|(rule, kinds)| (rule, Value::from_iter(kinds.iter().map(|kind| kind.name()))));
        let mut object = json!({
            "file": source.name(),
            "verdict": self.verdict.word(),
            "recursion": Value::from_iter(recursion),
            "diagnostics": Value::from_iter(diagnostics),
        });
        if let Some(example) = &self.verdict.example {
            object["example"] = json!(example);
        }
        if !self.verdict.read_together.is_empty() {
            object["read_together"] = json!(self.verdict.read_together);
        }
        object
    }
}
