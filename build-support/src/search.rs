//! Finding grammars, and the paths whose change may mean that there are others.

use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::error::Problem;
use crate::{cargo, paths};

#[derive(Default)]
pub(crate) struct Found {
    /// The grammars, in the order of their names.
    pub(crate) grammars: Vec<PathBuf>,
    /// The `.ebnf` files that were not asked for, and may well be mere documents.
    pub(crate) extras: Vec<PathBuf>,
    pub(crate) warnings: Vec<String>,
    pub(crate) problems: Vec<Problem>,
}

pub(crate) fn grammars_in(folder: &Path, extension: &str) -> Found {
    let suffix = format!(".{extension}");
    let is_grammar = |path: &Path| path.as_os_str().as_encoded_bytes().ends_with(suffix.as_bytes());
    let mut found = Found::default();
    for entry in walk(WalkDir::new(folder).follow_links(true)) {
        let error = match entry {
            Ok(entry) => {
                if !entry.file_type().is_dir() && is_grammar(entry.path()) {
                    found.grammars.push(paths::tidy(entry.path()));
                }
                continue;
            }
            Err(error) => error,
        };
        let path = paths::tidy(error.path().unwrap_or(folder));
        let is_stray_link = path.is_symlink() && !path.exists() && !is_grammar(&path);
        if error.depth() > 0 && (is_hidden(&path) || is_stray_link) {
            continue;
        }
        match error.into_io_error() {
            Some(cause) => found.problems.push(Problem::io("read", &path)(cause)),
            None => found.warnings.push(format!("skipped `{}`, a link to a folder above it", path.display())),
        }
    }
    if folder.is_file() {
        found.problems.push(Problem::io("search", folder)(io::ErrorKind::NotADirectory.into()));
    }
    found
}

/// The entries of `tree`, without hidden ones such as an editor's lock files, Cargo's target folders and
/// other packages.
pub(crate) fn walk(tree: WalkDir) -> impl Iterator<Item = walkdir::Result<DirEntry>> {
    let is_wanted = |entry: &DirEntry| {
        entry.depth() == 0
            || !(is_hidden(entry.path()) || entry.file_type().is_dir() && is_foreign(entry.path()))
    };
    tree.sort_by_file_name().into_iter().filter_entry(is_wanted)
}

/// Whether `folder` is a target folder or another package. Cargo leaves its tag out of a target folder that
/// something else has made.
fn is_foreign(folder: &Path) -> bool {
    folder.join("CACHEDIR.TAG").exists()
        || folder.join("Cargo.toml").exists()
        || folder.ends_with("target") && folder.with_file_name("Cargo.toml").exists()
        || cargo::out_dir().is_some_and(|out_dir| paths::within(&out_dir, folder).is_some())
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

/// The paths for Cargo to watch, so that it notices a grammar being edited, removed or added.
///
/// Only a watch on its folder shows a new file, and Cargo watches a folder with all that is under
/// it. A package's own folder also holds its README, its tests and often `target`, which every
/// build changes. There the watch goes to `src` and to each entry that holds a grammar.
pub(crate) fn paths_to_watch(folder: &Path, grammars: &[PathBuf]) -> BTreeSet<PathBuf> {
    let holds_out_dir = cargo::out_dir().is_some_and(|out_dir| paths::within(&out_dir, folder).is_some());
    if grammars.is_empty() && !folder.join("src").is_dir()
        || !(holds_out_dir || folder.join("Cargo.toml").exists())
    {
        return [folder.into()].into();
    }
    let entry_of = |grammar: &PathBuf| Some(folder.join(paths::within(grammar, folder)?.iter().next()?));
    let sources = Some(folder.join("src")).filter(|sources| sources.is_dir());
    grammars.iter().filter_map(entry_of).chain(sources).map(|path| paths::tidy(&path)).collect()
}
