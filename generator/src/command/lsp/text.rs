//! One version of a document, and its places as the protocol counts them: in lines, and in code units of UTF-16.

use std::collections::HashMap;
use std::path::Path;
use std::sync::OnceLock;

use super::uris;
use crate::base::source::plain_path;
use crate::command::files::read_import;
use crate::notation::editing::Markup;
use crate::notation::editor::mark_up;
use crate::{Edit, Options, Source, Span, with_imports};
use lsp_types::{Location, Position, Range, TextEdit, Uri, WorkspaceEdit};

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
    /// The files that it imports, in the order of the source's.
    imported: Vec<Text>,
}

impl Text {
    /// A document with the files that it imports. One that is `open` is taken as the editor has it.
    pub(crate) fn new(uri: Uri, version: i32, written: String, open: &[&Self], options: &Options) -> Self {
        let own = Self::alone(uri, version, written);
        let open_at =
            |path: &Path| open.iter().find(|text| Path::new(text.source.name()) == plain_path(path));
        let mut texts = HashMap::new();
        let source = with_imports(own.source.clone(), options, |path| {
            let bytes = open_at(path)
                .map_or_else(|| read_import(path, options), |text| Ok(text.written.clone().into()))?;
            texts.insert(path.to_owned(), Source::verbatim("", &bytes).text().to_owned());
            Ok(bytes)
        });
        let imported = source.files().skip(1).map(|file| {
            let path = Path::new(file.source.name());
            let uri = open_at(path).map(|text| text.uri.clone()).or_else(|| uris::of_path(path));
            Self::alone(uri.unwrap_or_else(|| own.uri.clone()), 0, texts.remove(path).unwrap_or_default())
        });
        Self { imported: imported.collect(), source, ..own }
    }

    /// The same version, with its imports as they are now.
    pub(crate) fn reloaded(&self, open: &[&Self], options: &Options) -> Self {
        Self::new(self.uri.clone(), self.version, self.written.clone(), open, options)
    }

    pub(crate) fn imports(&self, uri: &Uri) -> bool {
        self.source.imported_paths().any(|path| plain_path(path) == uris::path(uri))
    }

    fn alone(uri: Uri, version: i32, written: String) -> Self {
        let source = Source::new(uris::path(&uri).to_string_lossy(), &written);
        let line_starts =
            [0].into_iter().chain(source.text().match_indices('\n').map(|(at, _)| at + 1)).collect();
        let mut excess = 0;
        let wide = source.text().char_indices().filter(|(_, character)| !character.is_ascii()).map(
            |(at, character)| {
                excess += character.len_utf8() - character.len_utf16();
                (at + character.len_utf8(), excess)
            },
        );
        Self {
            wide: wide.collect(),
            uri,
            version,
            written,
            source,
            line_starts,
            markup: OnceLock::new(),
            imported: Vec::new(),
        }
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

    /// Whether `span` lies in this document, and not in one that it imports.
    pub(crate) fn has(&self, span: Span) -> bool {
        self.source.file_at(span.start) == 0
    }

    /// The document that holds `span`, and the span within that.
    fn locate(&self, span: Span) -> (&Self, Span) {
        let imported = self.source.file_at(span.start).checked_sub(1).map(|nth| &self.imported[nth]);
        (imported.unwrap_or(self), self.source.locate(span).1)
    }

    pub(crate) fn location(&self, span: Span) -> Location {
        let (text, span) = self.locate(span);
        Location::new(text.uri.clone(), text.range(span))
    }

    /// The range of `span`, or else that of the import by which it came.
    pub(crate) fn own_range(&self, span: Span) -> Range {
        self.range(self.source.way_to(span.start).first().copied().unwrap_or(span))
    }

    /// `edits` for the editor, each in its own document.
    #[expect(clippy::mutable_key_type, reason = "the protocol's type has these keys")]
    pub(crate) fn workspace_edit(&self, edits: &[Edit]) -> WorkspaceEdit {
        let mut changes: HashMap<Uri, Vec<TextEdit>> = HashMap::new();
        for edit in edits {
            let (text, span) = self.locate(edit.span);
            changes.entry(text.uri.clone()).or_default().extend(text.edits(&[Edit { span, ..edit.clone() }]));
        }
        WorkspaceEdit::new(changes)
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
