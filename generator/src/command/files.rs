//! Reading and writing files, with `-` for the standard streams.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use crate::{Options, Source, with_imports};

use crate::command::console::Console;
use crate::command::failure::{Failure, Outcome};
use crate::command::saving;

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call the file.
pub(crate) fn name(path: &Path) -> String {
    if is_standard_stream(path) { "<stdin>".into() } else { path.display().to_string() }
}

/// The grammar in these `bytes` of `path`, with the files that it imports.
pub(crate) fn source(path: &Path, bytes: &[u8], options: &Options) -> Source {
    with_imports(Source::from_bytes(name(path), bytes), options, |path| read_import(path, options))
}

/// As [`read_grammar`], for a path that the user did not type. Reading a pipe or a device might never end.
pub(crate) fn read_import(path: &Path, options: &Options) -> io::Result<Vec<u8>> {
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(most_bytes(options) as u64).read_to_end(&mut bytes).map(|_| bytes)
}

/// Enough bytes to show that a grammar is past the limit: decoding shrinks a file to a quarter at most.
fn most_bytes(options: &Options) -> usize {
    options.limits.file_bytes.saturating_add(16).saturating_mul(4)
}

pub(crate) fn read_grammar(path: &Path, options: &Options) -> Outcome<Vec<u8>> {
    read(path, most_bytes(options))
}

/// Reads no more than `most` bytes, so that a file with no end is not waited for.
pub(crate) fn read(path: &Path, most: usize) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    let opened: io::Result<Box<dyn Read>> = if is_standard_stream(path) {
        Ok(Box::new(io::stdin()))
    } else {
        File::open(path).map(|file| Box::new(file) as _)
    };
    let result = opened.and_then(|reader| reader.take(most as u64).read_to_end(&mut bytes));
    result.map_err(|error| Failure::file("read", path, &error))?;
    Ok(bytes)
}

/// Writes the whole of `text` or nothing, and never over a file of the `grammar` that it was made from.
pub(crate) fn write(
    path: &Path,
    text: &str,
    (opened, grammar): (&Path, &Source),
    console: &mut Console,
) -> Outcome {
    if is_standard_stream(path) {
        return console.text(text);
    }
    let is_target = |own: &Path| {
        fs::canonicalize(own).is_ok_and(|own| fs::canonicalize(path).is_ok_and(|target| target == own))
    };
    if is_target(opened) || grammar.imported_paths().any(is_target) {
        return Err(Failure::Unusable(format!(
            "{} is the grammar itself; name another output",
            path.display()
        )));
    }
    rewrite(path, text.as_bytes())
}

/// Gives a file all of this content, or leaves it as it is.
pub(crate) fn rewrite(path: &Path, content: &[u8]) -> Outcome {
    saving::save(path, content).map_err(|error| Failure::file("write", path, &error))
}
