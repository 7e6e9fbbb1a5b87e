//! Errors and warnings. Each has a code, and a named constructor in the file of its stage.
//!
//! A pass finds the mistake, and leaves the words to the constructor:
//!
//! ```text
//! diagnostics.push(textbook::unclosed_quote(span, '"'))      ⇒      error[U204]: this quote is not closed
//! ```
//!
//! | Codes | File |
//! |---|---|
//! | `U0xx` | `general`: limits, and mistakes that can be made in any notation; and `imports` |
//! | `U1xx` | `lalrpop` |
//! | `U2xx` | `textbook`, which includes the directives, and `ebnf` |
//! | `U3xx` | `lexer` |
//! | `U4xx` | `rewrite`, which `explain` uses too |
//! | `U5xx` | `tools/mistakes.rs` and `sentences/mistakes.rs`, which no build script compiles |
//! | `U6xx` | `notation/yacc/mistakes.rs`, likewise |
//!
//! A new code also needs a line in `docs/diagnostics.md` and a grammar in `tests/diagnostics/`, and a new warning a
//! place in `general::WARNINGS`. Tests check all three.

pub(crate) mod directives;
pub(crate) mod ebnf;
pub(crate) mod general;
pub(crate) mod imports;
pub(crate) mod lalrpop;
pub(crate) mod lexer;
mod render;
pub(crate) mod rewrite;
pub(crate) mod suggest;
pub(crate) mod textbook;

use crate::base::source::{Source, Span};

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The grammar is refused.
    Error,
    /// A parser is generated all the same.
    Warning,
}

/// A remark attached to a piece of the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The piece of the source.
    pub span: Span,
    /// The remark, which may be empty.
    pub text: String,
}

/// What to change about a mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// The advice, in words.
    pub text: String,
    /// The advice as changes to the source, which do not overlap. Empty if only a person can follow it.
    pub edits: Vec<Edit>,
}

/// A change to the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The text to remove. It is empty for an insertion.
    pub span: Span,
    /// The text to put in its place, with `\n` line ends.
    pub text: String,
}

impl Fix {
    pub(crate) fn advice(text: impl Into<String>) -> Self {
        Self { text: text.into(), edits: Vec::new() }
    }

    /// Advice to put the name that was `meant` in place of the one at `span`.
    pub(crate) fn respell(span: Span, meant: &str) -> Self {
        Self::advice(format!("did you mean `{meant}`?")).replacing(span, meant)
    }

    pub(crate) fn replacing(mut self, span: Span, text: impl Into<String>) -> Self {
        self.edits.push(Edit { span, text: text.into() });
        self
    }

    pub(crate) fn inserting(self, at: usize, text: impl Into<String>) -> Self {
        self.replacing(Span::new(at, at), text)
    }
}

/// One mistake in a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    severity: Severity,
    code: &'static str,
    message: String,
    /// The places that it points at. The first is the primary one.
    labels: Vec<Label>,
    notes: Vec<String>,
    fixes: Vec<Fix>,
    /// Whether it is shown first, since the other diagnostics may well follow from it.
    is_cause: bool,
}

impl Diagnostic {
    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// Its code, such as `U001`.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// Its first line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The places that it points at. The first is its own.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// Further explanations.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The ways to mend the mistake. Each stands by itself.
    pub fn fixes(&self) -> &[Fix] {
        &self.fixes
    }

    /// The diagnostic in rustc's style, with a snippet of `source`, and no colour.
    pub fn render(&self, source: &Source) -> String {
        render::plain(self, source)
    }

    /// As [`render`](Self::render), with ANSI colours.
    pub fn render_coloured(&self, source: &Source) -> String {
        render::coloured(self, source)
    }
}

impl Diagnostic {
    pub(crate) fn error(code: &'static str, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            code,
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            fixes: Vec::new(),
            is_cause: false,
        }
    }

    pub(crate) fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, message) }
    }

    /// Points at `span`. The first call gives the diagnostic's own place.
    pub(crate) fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub(crate) fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    /// Says what to change, in words alone.
    pub(crate) fn help(self, text: impl Into<String>) -> Self {
        self.fix(Fix::advice(text))
    }

    pub(crate) fn fix(mut self, fix: Fix) -> Self {
        self.fixes.push(fix);
        self
    }

    /// Marks the diagnostic as the likely cause of others, so that it is shown before them.
    pub(crate) fn cause(self) -> Self {
        Self { is_cause: true, ..self }
    }

    fn is_among(&self, allowed: &[&str]) -> bool {
        self.severity == Severity::Warning && allowed.contains(&self.code)
    }

    pub(crate) fn span(&self) -> Span {
        self.labels.first().map_or_else(Span::default, |label| label.span)
    }
}

/// Everything that one run found, in the order of the source.
#[derive(Clone, Debug, Default, Eq)]
pub struct Diagnostics {
    found: Vec<Diagnostic>,
    has_errors: bool,
    /// The codes of the warnings that are dropped.
    allowed: Vec<&'static str>,
}

impl PartialEq for Diagnostics {
    fn eq(&self, other: &Self) -> bool {
        self.found == other.found
    }
}

impl Diagnostics {
    /// The most errors, and the most warnings, that are kept. More are mostly echoes, and each costs a pass
    /// over the source to render.
    const MOST_KEPT: usize = 100;

    /// Each diagnostic.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.found.iter()
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    /// Whether any is an error.
    pub fn has_errors(&self) -> bool {
        self.has_errors
    }

    /// All the diagnostics, as [`Diagnostic::render`] shows each.
    pub fn render(&self, source: &Source) -> String {
        let each: Vec<_> = self.iter().map(|diagnostic| diagnostic.render(source) + "\n").collect();
        each.join("\n")
    }

    /// Whether [`push`](Self::push) keeps no more errors, so that costly advice can be skipped.
    pub(crate) fn is_full(&self) -> bool {
        self.count(Severity::Error) >= Self::MOST_KEPT
    }

    /// Drops the warnings that have one of these codes, now and from now on.
    pub(crate) fn allow(&mut self, codes: &[&'static str]) {
        self.allowed.extend(codes);
        self.allowed.sort_unstable();
        self.allowed.dedup();
        self.found.retain(|diagnostic| !diagnostic.is_among(&self.allowed));
    }

    /// Adds a diagnostic, unless it is allowed, or is there already, as happens when a macro is expanded twice.
    pub(crate) fn push(&mut self, diagnostic: Diagnostic) {
        self.has_errors |= diagnostic.severity == Severity::Error;
        let is_wanted =
            !diagnostic.is_among(&self.allowed) && self.count(diagnostic.severity) < Self::MOST_KEPT;
        if is_wanted && !self.found.contains(&diagnostic) {
            let place = |diagnostic: &Diagnostic| (!diagnostic.is_cause, diagnostic.span().start);
            let at = self.found.partition_point(|earlier| place(earlier) <= place(&diagnostic));
            self.found.insert(at, diagnostic);
        }
    }

    fn count(&self, severity: Severity) -> usize {
        self.iter().filter(|diagnostic| diagnostic.severity == severity).count()
    }
}

/// The first `longest` characters of `text`, and `…` if it has more.
pub(crate) fn shortened(text: &str, longest: usize) -> String {
    text.char_indices().nth(longest).map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}
