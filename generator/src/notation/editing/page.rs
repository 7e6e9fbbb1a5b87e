//! Formats a text, given what goes between its pieces. It finds a place for each comment itself.

use unicode_width::UnicodeWidthStr;

use crate::Edit;
use crate::base::source::Span;

/// What comes before a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    Blanks(usize),
    /// A blank, unless the writer has broken the line there.
    Soft,
    /// A line with this margin. One blank line before it is kept.
    Line(usize),
    /// A line with this margin that ends a block, and so comes after that block's comments.
    Closing(usize),
}

impl Gap {
    pub(crate) const NONE: Self = Self::Blanks(0);
    pub(crate) const SPACE: Self = Self::Blanks(1);
}

pub(crate) struct Page<'a> {
    text: &'a str,
    /// The comments that have not been passed yet.
    comments: &'a [Span],
    /// Where the last piece ends.
    at: usize,
    column: usize,
    /// Whether a comma is to come directly after the last piece.
    owes_comma: bool,
    /// Where the last opening brace ends.
    block_start: Option<usize>,
    /// The margin of a line that goes on with the one before.
    pub hang: usize,
    edits: Vec<Edit>,
}

impl<'a> Page<'a> {
    pub(crate) const INDENT: usize = 4;
    pub(crate) const WIDTH: usize = 100;

    pub(crate) fn new(text: &'a str, comments: &'a [Span]) -> Self {
        Self {
            text,
            comments,
            at: 0,
            column: 0,
            owes_comma: false,
            block_start: None,
            hang: 0,
            edits: Vec::new(),
        }
    }

    pub(crate) fn column(&self) -> usize {
        self.column
    }

    pub(crate) fn add_comma(&mut self) {
        self.owes_comma = true;
    }

    /// Says that the last piece opens a block.
    pub(crate) fn open_block(&mut self) {
        self.block_start = Some(self.at);
    }

    /// Keeps the text of `span` as it is, comments included.
    pub(crate) fn put(&mut self, gap: Gap, span: Span) {
        let (margin, inner) = match gap {
            Gap::Line(margin) => (margin, margin),
            Gap::Closing(margin) => (margin, margin + Self::INDENT),
            Gap::Blanks(_) | Gap::Soft => (self.hang, self.hang),
        };
        let last_end = self.at;
        let began_line = self.put_comments(span.start, inner, matches!(gap, Gap::Line(_) | Gap::Closing(_)));
        let follows_comment = self.at > last_end;
        let is_broken = self.breaks_before(span) > 0;
        let between = match gap {
            Gap::Line(_) if began_line && !is_broken => " ".into(),
            Gap::Line(_) => self.line(margin, true, span),
            Gap::Closing(_) => self.line(margin, false, span),
            _ if is_broken && (follows_comment || gap == Gap::Soft) => self.line(margin, false, span),
            Gap::Blanks(count) if !follows_comment => " ".repeat(count),
            _ => " ".into(),
        };
        self.replace_gap(between, span);
    }

    /// The changes, in order. The text ends with one line break.
    pub(crate) fn finish(mut self) -> Vec<Edit> {
        let end = Span::new(self.text.len(), self.text.len());
        self.put_comments(end.start, 0, true);
        self.replace_gap("\n".into(), end);
        self.edits
    }

    /// Places the comments that come `before` an offset. Each stays on the line of what it follows, or begins
    /// a line as it did. Says whether any begins a line.
    fn put_comments(&mut self, before: usize, margin: usize, keeps_blank: bool) -> bool {
        let (passed, rest) =
            self.comments.split_at(self.comments.partition_point(|comment| comment.start < before));
        let (last_end, mut began_line) = (self.at, false);
        self.comments = rest;
        for &comment in passed.iter().filter(|comment| comment.start >= last_end) {
            let is_broken = self.breaks_before(comment) > 0 || self.at == 0;
            let between = if is_broken { self.line(margin, keeps_blank, comment) } else { " ".into() };
            self.replace_gap(between, comment);
            began_line |= is_broken;
        }
        began_line
    }

    fn breaks_before(&self, next: Span) -> usize {
        self.text[self.at..next.start].matches('\n').count()
    }

    /// The line break and margin before `next`. No blank line opens a block, or the file.
    fn line(&self, margin: usize, keeps_blank: bool, next: Span) -> String {
        let has_blank = keeps_blank && self.breaks_before(next) > 1 && self.block_start != Some(self.at);
        let breaks = if self.at == 0 { 0 } else { 1 + usize::from(has_blank) };
        "\n".repeat(breaks) + &" ".repeat(margin)
    }

    fn replace_gap(&mut self, mut between: String, next: Span) {
        if std::mem::take(&mut self.owes_comma) {
            between.insert(0, ',');
        }
        for part in [between.as_str(), &self.text[next.range()]] {
            self.column = part.rsplit_once('\n').map_or(self.column + part.width(), |(_, last)| last.width());
        }
        if self.text[self.at..next.start] != between {
            self.edits.push(Edit { span: Span::new(self.at, next.start), text: between });
        }
        self.at = next.end;
    }
}
