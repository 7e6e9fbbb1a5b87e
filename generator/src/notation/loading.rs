//! Finds the files that a grammar imports. The caller reads them.

use std::io;
use std::path::{Path, PathBuf};

use crate::base::source::{Link, Outcome, Span, plain_path};
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::imports as mistake;
use crate::{Diagnostic, Options, Source};

/// Each file is split by the names of all, so the work grows with the square of their number.
const MOST_FILES: usize = 500;

/// A path as an import spells it, and its place.
pub(crate) struct Import {
    pub path: String,
    pub span: Span,
}

/// `source` with the files that it imports, whose bytes `read` gives.
///
/// A path is taken from the folder in the [name](Source::name) of the file that imports it. A file that cannot be read,
/// or that imports itself, is reported by [`generate`](crate::generate).
///
/// ```
/// use unleft::{Options, Source, generate, with_imports};
///
/// let options = Options::default();
/// let source = Source::new("src/list.ebnf", "%import \"item.ebnf\"\nlist = { item } .");
/// let source = with_imports(source, &options, |path| {
///     assert_eq!(path, std::path::Path::new("src/item.ebnf"));
///     Ok(b"item = 'a' | 'b' .".to_vec())
/// });
/// assert!(generate(&source, &options).is_ok());
/// ```
pub fn with_imports(
    source: Source,
    options: &Options,
    mut read: impl FnMut(&Path) -> io::Result<Vec<u8>>,
) -> Source {
    let paths = vec![plain_path(source.name().as_ref())];
    let mut loader =
        Loader { source: source.without_imports(), options, read: &mut read, paths, open: Vec::new() };
    loader.follow(0);
    loader.source
}

struct Loader<'a> {
    source: Source,
    options: &'a Options,
    read: &'a mut dyn FnMut(&Path) -> io::Result<Vec<u8>>,
    /// The plain path of each file.
    paths: Vec<PathBuf>,
    /// The files whose imports are being followed, outermost first.
    open: Vec<usize>,
}

impl Loader<'_> {
    /// This recurses no more deeply than the limit on nesting.
    fn follow(&mut self, nth: usize) {
        let file = self.source.file(nth);
        let folder = Path::new(file.source.name()).parent().unwrap_or(Path::new(""));
        let imports = super::imports(file.source, self.options).into_iter();
        let wanted =
            Vec::from_iter(imports.map(|Import { path, span }| (folder.join(path), file.placed(span))));
        self.open.push(nth);
        for (path, span) in wanted {
            let (known, outcome) = (self.paths.len(), self.load(&path));
            self.source.add_link(Link { span, path, outcome });
            if self.paths.len() > known {
                self.follow(known);
            }
        }
        self.open.pop();
    }

    fn load(&mut self, path: &Path) -> Outcome {
        let (plain, limits) = (plain_path(path), &self.options.limits);
        if let Some(known) = self.paths.iter().position(|known| *known == plain) {
            let around = self.open.iter().skip_while(|&&open| open != known);
            let names = Vec::from_iter(around.map(|&open| self.source.file(open).source.name().into()));
            return if names.is_empty() { Outcome::File(known) } else { Outcome::Cycle(names) };
        } else if self.open.len() > limits.nesting {
            return Outcome::TooDeep;
        } else if self.paths.len() == MOST_FILES {
            return Outcome::TooMany;
        }
        match (self.read)(path).map(|bytes| Source::from_bytes(path.display().to_string(), &bytes)) {
            Err(reason) => Outcome::Unreadable(reason.to_string()),
            Ok(file) if self.source.joined().len() + file.text().len() > limits.file_bytes => {
                Outcome::TooLarge
            }
            Ok(file) => {
                self.source.add_file(file);
                self.paths.push(plain);
                Outcome::File(self.paths.len() - 1)
            }
        }
    }
}

/// The error of an import that brought no file.
pub(super) fn failure(Link { span, path, outcome }: &Link, options: &Options) -> Option<Diagnostic> {
    Some(match outcome {
        Outcome::File(_) => return None,
        Outcome::Unreadable(reason) => mistake::unreadable(*span, path, reason),
        Outcome::Cycle(names) => mistake::cycle(*span, names),
        Outcome::TooDeep => limit_passed(Limit::Nesting, options.limits.nesting, *span),
        Outcome::TooLarge => limit_passed(Limit::ImportedBytes, options.limits.file_bytes, *span),
        Outcome::TooMany => mistake::too_many(*span, MOST_FILES),
    })
}
