//! Diagnostics as rustc prints them.

use annotate_snippets::{Annotation, AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Label, Severity};
use crate::base::source::{Source, Span};

/// Rendering costs as much as the text it is given, so labels further apart than this, or on a
/// longer line, each get a snippet of their own.
const LONGEST_SNIPPET: usize = 20_000;
/// The bytes that such a snippet shows on either side of its label's start.
const REACH: usize = 60;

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
    let group = Group::with_title(level.primary_title(diagnostic.message.as_str()).id(diagnostic.code))
        .elements(
            by_file(&diagnostic.labels, source).into_iter().flat_map(|(file, marks)| snippets(&marks, file)),
        )
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(note.as_str())))
        .elements(diagnostic.fixes.iter().map(|fix| Level::HELP.message(fix.text.as_str())));
    renderer.render(&[group])
}

/// A label within its own file.
struct Mark<'a> {
    span: Span,
    text: &'a str,
    is_primary: bool,
}

/// The labels of each file that has any, beginning with that of the primary one.
fn by_file<'a>(labels: &'a [Label], source: &'a Source) -> Vec<(&'a Source, Vec<Mark<'a>>)> {
    let mut files =
        vec![(source.locate(labels.first().map_or_else(Span::default, |first| first.span)).0, Vec::new())];
    for (number, label) in labels.iter().enumerate() {
        let (file, span) = source.locate(label.span);
        let mark = Mark { span, text: &label.text, is_primary: number == 0 };
        match files.iter_mut().find(|(known, _)| std::ptr::eq(*known, file)) {
            Some((_, marks)) => marks.push(mark),
            None => files.push((file, vec![mark])),
        }
    }
    files
}

fn snippets<'a>(labels: &[Mark<'a>], source: &'a Source) -> Vec<Element<'a>> {
    let snippet = |window: Span, labels: &[Mark<'a>]| {
        Snippet::source(source.slice(window))
            .line_start(source.position(window.start).line)
            .annotations(labels.iter().map(|label| annotation(label, window)))
    };
    let labelled = labels.iter().map(|label| label.span).reduce(Span::to).unwrap_or_default();
    let lines = whole_lines(source.text(), labelled, LONGEST_SNIPPET);
    if lines.range().len() < LONGEST_SNIPPET {
        return vec![snippet(lines, labels).path(source.name()).into()];
    }
    let each = labels.iter().flat_map(|label| {
        let start = source.position(label.span.start);
        let window = whole_lines(source.text(), Span::new(label.span.start, label.span.start), REACH);
        let origin = Origin::path(source.name()).line(start.line).char_column(start.column);
        [origin.into(), snippet(window, std::slice::from_ref(label)).into()]
    });
    each.collect()
}

fn annotation<'a>(label: &Mark<'a>, window: Span) -> Annotation<'a> {
    let kind = if label.is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
    let within = label.span.start - window.start..label.span.end.min(window.end) - window.start;
    kind.span(within).label((!label.text.is_empty()).then_some(label.text))
}

/// `span` widened to the lines that it is on, by no more than `reach` bytes each way.
fn whole_lines(text: &str, span: Span, reach: usize) -> Span {
    let is_boundary = |at: &usize| text.is_char_boundary(*at);
    let from = (span.start.saturating_sub(reach)..span.start).find(is_boundary).unwrap_or(span.start);
    let to = (span.end..=span.end + reach).rfind(is_boundary).unwrap_or(span.end);
    // A place just after the last line break is shown at the end of the last line.
    let before = &text[from..span.start];
    let before = before.strip_suffix('\n').filter(|_| span.start == text.len()).unwrap_or(before);
    let start = before.rfind('\n').map_or(from, |at| from + at + 1);
    Span::new(start, text[span.end..to].find('\n').map_or(to, |at| span.end + at + 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_on_a_huge_line_keep_their_columns_and_show_little_of_it() {
        let source = Source::new("big.grammar", &format!("first\n{}", "é ".repeat(1_000_000)));
        let diagnostic = Diagnostic::error("U001", "far")
            .label(Span::new(300_006, 300_008), "here")
            .label(Span::new(0, 5), "there");
        let text = plain(&diagnostic, &source);
        assert!(
            text.contains("big.grammar:2:200001") && text.contains("^ here") && text.contains("----- there"),
            "{text}"
        );
        assert!(text.len() < 1000, "{text}");
    }
}
