//! The passes of a build on one version of a document, and the answers that need them.

use std::collections::HashMap;

use crate::notation::editing::Class;
use crate::pipeline::{compile, read};
use crate::tools::editing::descriptions;
use crate::{Diagnostic, Diagnostics, Options, Severity};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, DiagnosticRelatedInformation,
    DiagnosticSeverity, Hover, HoverContents, HoverParams, MarkupContent, MarkupKind, NumberOrString,
};

use super::text::Text;

#[derive(Default)]
pub(crate) struct Analysis {
    diagnostics: Diagnostics,
    /// The description of each rule, by name. A text that cannot be read keeps those of the last one that
    /// could.
    descriptions: HashMap<String, String>,
    is_read: bool,
}

impl Analysis {
    pub(crate) fn of(text: &Text, options: &Options) -> Self {
        let mut diagnostics = Diagnostics::default();
        let descriptions = read(&text.source, options, &mut diagnostics).map(|written| {
            let compiled = compile(&written, &text.source, options, &mut diagnostics);
            descriptions::of_rules(&written, compiled.ok().as_ref())
        });
        Self { diagnostics, is_read: descriptions.is_some(), descriptions: descriptions.unwrap_or_default() }
    }

    pub(crate) fn replace(&mut self, newer: Self) {
        let older = std::mem::replace(self, newer);
        if !self.is_read {
            self.descriptions = older.descriptions;
        }
    }

    pub(crate) fn diagnostics(&self, text: &Text) -> Vec<lsp_types::Diagnostic> {
        self.diagnostics.iter().map(|each| diagnostic(each, text)).collect()
    }

    pub(crate) fn hover(&self, text: &Text, options: &Options, parameters: &HoverParams) -> Option<Hover> {
        let offset = text.offset(parameters.text_document_position_params.position);
        let rule = text.markup(options).name_at(offset).filter(|name| name.class == Class::Rule)?;
        let caveat = if self.is_read { "" } else { "\n\nThis is from before the file had its mistakes." };
        let value = format!("{}{caveat}", self.descriptions.get(rule.name.as_ref()?)?);
        let contents = HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value });
        Some(Hover { contents, range: Some(text.range(rule.span)) })
    }

    /// The fixes of each diagnostic that points at the lines asked about.
    pub(crate) fn fixes(&self, text: &Text, parameters: &CodeActionParams) -> Vec<CodeActionOrCommand> {
        let (asked, mut actions) = (parameters.range, Vec::<CodeAction>::new());
        let is_wanted =
            |kind: &CodeActionKind| [CodeActionKind::QUICKFIX, CodeActionKind::EMPTY].contains(kind);
        if parameters.context.only.as_ref().is_some_and(|kinds| !kinds.iter().any(is_wanted)) {
            return Vec::new();
        }
        let is_near = |each: &&Diagnostic| {
            let mut places = each.labels().iter().map(|label| text.own_range(label.span));
            places.any(|place| place.start.line <= asked.end.line && asked.start.line <= place.end.line)
        };
        for each in self.diagnostics.iter().filter(is_near) {
            for fix in each.fixes().iter().filter(|fix| !fix.edits.is_empty()) {
                let edit = Some(text.workspace_edit(&fix.edits));
                if actions.iter().all(|earlier| earlier.edit != edit) {
                    let (kind, diagnostics) =
                        (Some(CodeActionKind::QUICKFIX), Some(vec![diagnostic(each, text)]));
                    actions.push(CodeAction {
                        title: fix.text.clone(),
                        kind,
                        diagnostics,
                        edit,
                        ..CodeAction::default()
                    });
                }
            }
        }
        actions.into_iter().map(CodeActionOrCommand::CodeAction).collect()
    }
}

/// One that lies in an imported file is shown at its import, with a link to its own place.
fn diagnostic(diagnostic: &Diagnostic, text: &Text) -> lsp_types::Diagnostic {
    let (span, is_own) = (diagnostic.span(), text.has(diagnostic.span()));
    let place = format!("{}:{}: ", text.source.locate(span).0.name(), text.source.position(span.start).line);
    let message = [if is_own { "" } else { &place }, diagnostic.message()].concat();
    let own = diagnostic.labels().first().map(|label| label.text.clone()).filter(|remark| !remark.is_empty());
    let notes = diagnostic.notes().iter().map(|note| format!("note: {note}"));
    let advice = diagnostic.fixes().iter().map(|fix| format!("help: {}", fix.text));
    let lines = Vec::from_iter([message].into_iter().chain(own).chain(notes).chain(advice));
    let related = diagnostic.labels().iter().skip(is_own.into()).map(|label| DiagnosticRelatedInformation {
        location: text.location(label.span),
        message: if label.text.is_empty() { "and here".into() } else { label.text.clone() },
    });
    lsp_types::Diagnostic {
        range: text.own_range(span),
        severity: Some(if diagnostic.severity() == Severity::Error {
            DiagnosticSeverity::ERROR
        } else {
            DiagnosticSeverity::WARNING
        }),
        code: Some(NumberOrString::String(diagnostic.code().into())),
        source: Some("unleft".into()),
        message: lines.join("\n"),
        related_information: Some(related.collect()),
        ..Default::default()
    }
}
