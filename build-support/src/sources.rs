//! Reading grammars, with the files that they import.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use unleft::{Options, Source, with_imports};

use crate::error::Problem;
use crate::paths;

pub(crate) struct Loaded {
    pub(crate) source: Source,
    /// The bytes of its own file, and then of each that it imports.
    pub(crate) bytes: Vec<Vec<u8>>,
    /// Whether another grammar of the run imports it, and is not imported by it in turn.
    pub(crate) is_imported: bool,
}

/// Each of `grammars`, in their order.
pub(crate) fn load(grammars: &[PathBuf], options: &Options) -> Vec<Result<Loaded, Problem>> {
    let mut all = Vec::from_iter(grammars.iter().map(|grammar| load_one(grammar, options)));
    let real = |path: &Path| fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let imports =
        all.iter().map(|each| each.iter().flat_map(|each| each.source.imported_paths()).map(real).collect());
    let imports: BTreeMap<PathBuf, BTreeSet<PathBuf>> =
        grammars.iter().map(|grammar| real(grammar)).zip(imports).collect();
    for (grammar, loaded) in grammars.iter().zip(&mut all) {
        let own = real(grammar);
        let is_imported =
            imports.iter().any(|(other, imported)| imported.contains(&own) && !imports[&own].contains(other));
        loaded.iter_mut().for_each(|loaded| loaded.is_imported = is_imported);
    }
    all
}

fn load_one(grammar: &Path, options: &Options) -> Result<Loaded, Problem> {
    let name = paths::printable(grammar).ok_or_else(|| Problem::UnprintablePath(grammar.into()))?;
    let limit = options.limits.file_bytes;
    let own = read(grammar, limit).map_err(Problem::io("read", grammar))?;
    let own = own.ok_or_else(|| Problem::TooLarge { grammar: grammar.into(), limit })?;
    let (source, mut bytes) = (Source::from_bytes(name, &own), vec![own]);
    let source = with_imports(source, options, |path| {
        let too_large = || io::Error::other(format!("it is larger than the limit `file_bytes`, {limit}"));
        read(path, limit)?.ok_or_else(too_large).inspect(|imported| bytes.push(imported.clone()))
    });
    Ok(Loaded { source, bytes, is_imported: false })
}

/// The bytes of a file, unless it has more than `limit`.
fn read(path: &Path, limit: usize) -> io::Result<Option<Vec<u8>>> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        // Reading a pipe or a device might never end.
        return Err(io::Error::other("it is not a regular file"));
    }
    (metadata.len() <= limit as u64).then(|| fs::read(path)).transpose()
}
