//! One version of a document, and its places as the protocol counts them: in lines, and in code units of UTF-16.

use std::sync::OnceLock;

use crate::notation::editing::{Markup, mark_up};
use crate::{Edit, Options, Source, Span};
use lsp_types::{Position, Range, TextEdit, Uri};

pub(crate) struct Text {
    pub uri: Uri,
    pub version: i32,
    /// The text as the editor has it.
    written: String,
    pub source: Source,
    line_starts: Vec<usize>,
    /// The end of each character beyond ASCII, and how many more bytes than code units the source has up to there.
    wide: Vec<(usize, usize)>,
    markup: OnceLock<Markup>,
}

impl Text {
    pub(crate) fn new(uri: Uri, version: i32, written: String) -> Self {
        let source = Source::new(uri.path().as_str(), &written);
        let line_starts =
            [0].into_iter().chain(source.text().match_indices('\n').map(|(at, _)| at + 1)).collect();
        let mut excess = 0;
        let wide = source.text().char_indices().filter(|(_, character)| !character.is_ascii()).map(
            |(at, character)| {
                excess += character.len_utf8() - character.len_utf16();
                (at + character.len_utf8(), excess)
            },
        );
        Self { wide: wide.collect(), uri, version, written, source, line_starts, markup: OnceLock::new() }
    }

    pub(crate) fn markup(&self, options: &Options) -> &Markup {
        self.markup.get_or_init(|| mark_up(&self.source, options))
    }

    /// The code units that the editor counts on `line` and the source lacks: a byte-order mark.
    fn hidden_on(&self, line: usize) -> usize {
        if line == 0 { self.written.chars().take_while(|&first| first == '\u{feff}').count() } else { 0 }
    }

    fn units_before(&self, offset: usize) -> usize {
        offset
            - self.wide[..self.wide.partition_point(|&(end, _)| end <= offset)]
                .last()
                .map_or(0, |&(_, excess)| excess)
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let character =
            self.hidden_on(line) + self.units_before(offset) - self.units_before(self.line_starts[line]);
        Position::new(line as u32, character as u32)
    }

    /// The offset of a position. One beyond its line or the text is at the end of that, and one within a
    /// character at its start.
    pub(crate) fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(&start) = self.line_starts.get(line as usize) else { return self.source.text().len() };
        let mut units = self.hidden_on(line as usize);
        let rest = &self.source.text()[start..];
        let is_reached = |next: char| {
            units += next.len_utf16();
            next == '\n' || units > character as usize
        };
        start + rest.find(is_reached).unwrap_or(rest.len())
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// `edits` for the editor, with the line ends that the text has.
    pub(crate) fn edits(&self, edits: &[Edit]) -> Vec<TextEdit> {
        let first_break = self.source.text().find('\n').map(|start| Span { start, end: start + 1 });
        let line_end = first_break.map_or("\n", |span| &self.written[self.source.saved_range(span)]);
        edits
            .iter()
            .map(|edit| TextEdit::new(self.range(edit.span), edit.text.replace('\n', line_end)))
            .collect()
    }
}
