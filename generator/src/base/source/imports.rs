//! The files that a grammar imports. Their spans go on where those of the file before end:
//!
//! ```text
//! main.ebnf 0..120      expr.ebnf 121..300      names.ebnf 301..340
//! ```

use std::path::{Component, Path, PathBuf};

use super::{Source, Span};

#[derive(Clone, Debug, Default)]
pub(super) struct Imports {
    /// Each imported file, after the offset at which its spans begin.
    files: Vec<(usize, Source)>,
    links: Vec<Link>,
    /// The texts of all files, each at its offset. Empty if nothing is imported.
    joined: String,
}

/// An `%import`, and what came of it.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub span: Span,
    pub path: PathBuf,
    pub outcome: Outcome,
}

#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    /// The position of the file among [`Source::files`].
    File(usize),
    /// The system's reason.
    Unreadable(String),
    /// The names of the files that lead from the imported one back to itself.
    Cycle(Vec<String>),
    TooDeep,
    TooLarge,
    TooMany,
}

/// One file of a grammar.
#[derive(Clone, Copy)]
pub(crate) struct SourceFile<'a> {
    pub source: &'a Source,
    /// The offset at which its spans begin.
    pub start: usize,
}

impl SourceFile<'_> {
    pub(crate) fn end(self) -> usize {
        self.start + self.source.text().len()
    }

    /// A span of the file's own text, as one of the grammar.
    pub(crate) fn placed(self, span: Span) -> Span {
        Span::new(self.start + span.start, self.start + span.end)
    }
}

impl Source {
    /// The file that `span` lies in, which is this one unless it [imports](crate::with_imports) others, and the same
    /// span in that file's [`text`](Self::text).
    pub fn locate(&self, span: Span) -> (&Self, Span) {
        let file = self.file(self.file_at(span.start));
        (file.source, Span::new(span.start - file.start, span.end.min(file.end()) - file.start))
    }

    /// The path of each file that this one imports, directly or not, whether or not it could be read.
    pub fn imported_paths(&self) -> impl Iterator<Item = &Path> {
        self.imports.links.iter().map(|link| link.path.as_path())
    }

    /// This file, and then those that it imports, in the order in which they are met.
    pub(crate) fn files(&self) -> impl Iterator<Item = SourceFile<'_>> + Clone {
        (0..=self.imports.files.len()).map(|nth| self.file(nth))
    }

    pub(crate) fn file(&self, nth: usize) -> SourceFile<'_> {
        let imported = nth.checked_sub(1).map(|nth| &self.imports.files[nth]);
        imported.map_or(SourceFile { source: self, start: 0 }, |(start, source)| SourceFile {
            source,
            start: *start,
        })
    }

    /// The position among [`files`](Self::files) of the one that holds `offset`.
    pub(crate) fn file_at(&self, offset: usize) -> usize {
        self.imports.files.partition_point(|&(start, _)| start <= offset)
    }

    /// The texts of all files, each at its offset.
    pub(crate) fn joined(&self) -> &str {
        if self.imports.files.is_empty() { self.text() } else { &self.imports.joined }
    }

    pub(crate) fn links(&self) -> &[Link] {
        &self.imports.links
    }

    /// The places of the imports by which the file at `offset` was first met, outermost first.
    pub(crate) fn way_to(&self, offset: usize) -> Vec<Span> {
        let importing = |offset: usize| {
            let file = self.file_at(offset);
            self.links()
                .iter()
                .find(|link| matches!(link.outcome, Outcome::File(own) if own == file))
                .map(|link| link.span)
        };
        let mut way = Vec::from_iter(std::iter::successors(importing(offset), |span| importing(span.start)));
        way.reverse();
        way
    }

    pub(crate) fn add_link(&mut self, link: Link) {
        self.imports.links.push(link);
    }

    pub(crate) fn add_file(&mut self, file: Self) {
        if self.imports.files.is_empty() {
            self.imports.joined = self.text().into();
        }
        self.imports.joined.extend(["\n", file.text()]);
        self.imports.files.push((self.imports.joined.len() - file.text().len(), file));
    }

    pub(crate) fn without_imports(self) -> Self {
        Self { imports: Imports::default(), ..self }
    }
}

/// `path` without `.`, and without each `..` that follows a folder. Two imports are of one file if they are alike then.
pub(crate) fn plain_path(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            _ => plain.push(part),
        }
    }
    plain
}
