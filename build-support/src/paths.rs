//! Comparing and printing paths, however the build script spelt them.

use std::env;
use std::path::{self, Component, Path, PathBuf};

/// The short spelling of `path`: from the current folder if it lies there, and without `./`.
///
/// Diagnostics and generated comments name a grammar so, which keeps the checkout's place out of
/// the output.
pub(crate) fn tidy(path: &Path) -> PathBuf {
    let current = env::current_dir().ok();
    let relative = current.and_then(|current| path.strip_prefix(current).ok()).unwrap_or(path);
    let tidy: PathBuf = relative.components().filter(|part| *part != Component::CurDir).collect();
    if tidy.as_os_str().is_empty() { ".".into() } else { tidy }
}

/// The way from `folder` down to `path`, if there is one.
pub(crate) fn within(path: &Path, folder: &Path) -> Option<PathBuf> {
    let (path, folder) = (path::absolute(path).ok()?, path::absolute(folder).ok()?);
    let way = path.strip_prefix(folder).ok()?;
    (!way.components().any(|part| part == Component::ParentDir)).then(|| way.into())
}

/// `path` as one line of text, with the same separators on every system.
pub(crate) fn printable(path: &Path) -> Option<String> {
    let text = path.to_str().filter(|text| !text.contains(char::is_control))?;
    Some(if path.is_relative() { text.replace(path::MAIN_SEPARATOR, "/") } else { text.into() })
}
