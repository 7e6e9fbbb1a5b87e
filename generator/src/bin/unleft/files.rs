//! Reading and writing files, with `-` for the standard streams.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use unleft::Source;
use unleft::diagnostics::general::guessed_encoding;

use crate::console::Console;
use crate::failure::{Failure, Outcome};

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call the file.
pub fn name(path: &Path) -> String {
    if is_standard_stream(path) { "<stdin>".into() } else { path.display().to_string() }
}

/// Reads no more than `most` bytes, so that a file with no end is not waited for.
pub fn read(path: &Path, most: usize) -> Outcome<Source> {
    let mut bytes = Vec::new();
    let opened: io::Result<Box<dyn Read>> = if is_standard_stream(path) {
        Ok(Box::new(io::stdin()))
    } else {
        File::open(path).map(|file| Box::new(file) as _)
    };
    let result = opened.and_then(|reader| reader.take(most as u64).read_to_end(&mut bytes));
    result.map_err(|error| Failure::file("read", path, &error))?;
    Ok(Source::from_bytes(name(path), &bytes))
}

/// Reads a text to parse, in the encodings that a grammar can have.
pub fn read_input(path: &Path, console: &mut Console) -> Outcome<Source> {
    let input = read(path, usize::MAX)?;
    if let Some(span) = input.first_guess(|_| None) {
        console.explain(&guessed_encoding(span, input.slice(span)), &input);
    }
    Ok(input)
}

/// Writes the whole of `text` or nothing, and never over the `grammar` that it was made from.
pub fn write(path: &Path, text: &str, grammar: &Path, console: &mut Console) -> Outcome {
    if is_standard_stream(path) {
        return console.text(text);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    if fs::canonicalize(grammar).is_ok_and(|grammar| grammar == target) {
        return Err(Failure::Unusable(format!(
            "{} is the grammar itself; name another output",
            path.display()
        )));
    }
    let result = match fs::metadata(&target) {
        // A device or a pipe must not be replaced by a file.
        Ok(existing) if !existing.is_file() => fs::write(&target, text),
        existing => replace(&target, text, existing.ok().map(|existing| existing.permissions())),
    };
    result.map_err(|error| Failure::file("write", path, &error))
}

fn replace(target: &Path, text: &str, permissions: Option<fs::Permissions>) -> io::Result<()> {
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Made as any new file is, since a temporary file's own permissions are private.
    let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    file.write_all(text.as_bytes())?;
    if let Some(permissions) = permissions {
        file.as_file().set_permissions(permissions)?;
    }
    file.persist(target).map(drop).map_err(|failed| failed.error)
}
