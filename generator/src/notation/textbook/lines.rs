//! Collects the lines of a file that is not EBNF.

use crate::base::source::Span;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::textbook as mistake;
use crate::diagnostics::textbook::StrayLine;
use crate::notation::common::directives;
use crate::notation::common::outline::{Line, LineKind, Outline};
use crate::notation::common::spelling::{arrow_at, is_bar, is_blank, word_length};
use crate::notation::common::symbols::{Kind, Place, Splitting};
use crate::notation::common::syntax::{Alternative, File};
use crate::{Diagnostic, Diagnostics, Limits};

/// Unless the file `is_part` of a grammar, it must have a rule.
pub(crate) fn parse(
    outline: &Outline<'_>,
    is_part: bool,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> File {
    let splitting = Splitting::new(outline.text, &outline.defined, limits);
    let mut parser = Parser { outline, file: File::default(), rule_indent: None, splitting, diagnostics };
    let mut is_whole = true;
    for line in &outline.lines {
        if let Err(error) = parser.line(line) {
            parser.diagnostics.push(error);
            is_whole = false;
        }
        if let Some(excess) = parser.file.alternatives.get(limits.productions) {
            parser.diagnostics.push(limit_passed(Limit::Productions, limits.productions, excess.span));
            return parser.file;
        } else if parser.splitting.is_exhausted() || (!is_whole && parser.diagnostics.is_full()) {
            return parser.file;
        }
    }
    if is_whole && !is_part && parser.file.heads.is_empty() {
        parser.diagnostics.push(mistake::no_rules());
        return parser.file;
    }
    File { is_whole, ..parser.file }
}

struct Parser<'a> {
    outline: &'a Outline<'a>,
    file: File,
    /// The indentation of the rule that a line could continue.
    rule_indent: Option<usize>,
    splitting: Splitting<'a>,
    diagnostics: &'a mut Diagnostics,
}

impl Parser<'_> {
    fn line(&mut self, line: &Line<'_>) -> Result<(), Diagnostic> {
        match &line.kind {
            LineKind::Directive(name) => {
                self.rule_indent = None;
                directives::read(name, line, &mut self.splitting, &mut self.file)
            }
            LineKind::Rule(head) => {
                self.rule_indent = Some(line.indent);
                self.file.heads.push(head.clone());
                self.open_alternative(Span::new(line.body.start - head.arrow.len(), line.body.start));
                self.alternatives(line.body)
            }
            LineKind::Other => self.continuation(line),
        }
    }

    fn open_alternative(&mut self, opener: Span) {
        let head = self.file.heads.len() - 1;
        self.file.alternatives.push(Alternative::new(head, Vec::new(), opener));
    }

    /// A line goes on with the rule above if it begins with a bar or an arrow, if it is indented
    /// further, or if the line before it ends with one of the two.
    fn continuation(&mut self, line: &Line<'_>) -> Result<(), Diagnostic> {
        let text = &self.outline.text[line.span.range()];
        let (Some(indent), Some(open)) = (self.rule_indent, self.file.alternatives.last()) else {
            return Err(stray_line(line.span, text));
        };
        let is_separator = |first: &char| is_bar(*first) || (*first == '/' && self.outline.defined.compact);
        let bar = text.chars().next().filter(is_separator).map(char::len_utf8);
        let is_unfinished = open.pieces.is_empty();
        if let Some(length) = bar.or(arrow_at(text).map(str::len)) {
            let opener = Span::new(line.span.start, line.span.start + length);
            if is_unfinished {
                self.diagnostics.push(mistake::unwritten_empty_alternative(open.span, opener));
            }
            self.open_alternative(opener);
            self.alternatives(Span::new(opener.end, line.span.end))
        } else if line.indent > indent || (is_unfinished && !line.follows_gap) {
            self.alternatives(line.span)
        } else {
            Err(stray_line(line.span, text))
        }
    }

    fn alternatives(&mut self, span: Span) -> Result<(), Diagnostic> {
        let arrow = self.file.heads.last().map(|head| head.arrow);
        for piece in self.splitting.split(span, Place::Alternatives)? {
            if piece.kind == Kind::Bar {
                self.file.has_bars = true;
                self.open_alternative(piece.span);
            } else if piece.kind == Kind::Bare && arrow == Some(&piece.text) {
                return Err(mistake::second_arrow(piece.span, &piece.text));
            } else if let Some(open) = self.file.alternatives.last_mut() {
                open.span = if open.pieces.is_empty() { piece.span } else { open.span.to(piece.span) };
                open.pieces.push(piece);
            }
        }
        Ok(())
    }
}

fn stray_line(span: Span, line: &str) -> Diagnostic {
    let after_name = line[word_length(line)..].trim_start_matches(is_blank);
    let false_arrow =
        [":=", "=>", "⇒", "⟹", "←", "<-", ":", "="].into_iter().find(|arrow| after_name.starts_with(arrow));
    let seems = if ["pub ", "use ", "grammar"].iter().any(|word| line.starts_with(word)) {
        StrayLine::OtherNotation
    } else if after_name.starts_with(['?', 'â', '�']) {
        StrayLine::LostArrow
    } else if let Some(sign) = false_arrow {
        let start = span.end - after_name.len();
        StrayLine::FalseArrow(sign, Span::new(start, start + sign.len()))
    } else if line.char_indices().any(|(at, _)| arrow_at(&line[at..]).is_some()) {
        StrayLine::OddName
    } else {
        StrayLine::Prose
    };
    mistake::stray_line(span, seems)
}
