//! Diagnostics as rustc prints them.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::{Diagnostic, Severity};
use crate::source::Source;

pub(super) fn plain(diagnostic: &Diagnostic, source: &Source) -> String {
    render(&Renderer::plain(), diagnostic, source)
}

pub(super) fn coloured(diagnostic: &Diagnostic, source: &Source) -> String {
    render(&Renderer::styled(), diagnostic, source)
}

fn render(renderer: &Renderer, diagnostic: &Diagnostic, source: &Source) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let annotations = diagnostic.labels.iter().enumerate().map(|(index, label)| {
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        kind.span(label.span.range()).label((!label.text.is_empty()).then_some(label.text.as_str()))
    });
    let snippet = Snippet::source(source.text()).path(source.name()).annotations(annotations);
    let group = level
        .primary_title(diagnostic.message.as_str())
        .id(diagnostic.code)
        .element(snippet)
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(note.as_str())))
        .elements(diagnostic.fixes.iter().map(|fix| Level::HELP.message(fix.as_str())));
    renderer.render(&[group])
}
