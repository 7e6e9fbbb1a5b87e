//! Reading and writing files, with `-` for the standard streams.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use crate::Options;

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

/// Reads a grammar, or enough of it to show that it is past the limit: decoding shrinks a file to a quarter
/// at most.
pub(crate) fn read_grammar(path: &Path, options: &Options) -> Outcome<Vec<u8>> {
    read(path, options.limits.file_bytes.saturating_add(16).saturating_mul(4))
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

/// Writes the whole of `text` or nothing, and never over the `grammar` that it was made from.
pub(crate) fn write(path: &Path, text: &str, grammar: &Path, console: &mut Console) -> Outcome {
    if is_standard_stream(path) {
        return console.text(text);
    }
    if fs::canonicalize(grammar)
        .is_ok_and(|grammar| fs::canonicalize(path).is_ok_and(|target| target == grammar))
    {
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
