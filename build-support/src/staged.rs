//! A file that is written beside its place, and then moved there or removed.
//!
//! `tempfile` would do this, but with its dependencies it is an eighth of a user's cold build.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process;

pub(crate) struct Staged(Option<PathBuf>);

impl Staged {
    /// Writes `text` to a new hidden file in `folder`.
    pub(crate) fn new(folder: &Path, text: &str) -> io::Result<Self> {
        let mut attempt = 0_u64;
        let (mut file, staged) = loop {
            let path = folder.join(format!(".unleft-{}-{attempt}.tmp", process::id()));
            match File::create_new(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
                created => break (created?, Self(Some(path))),
            }
        };
        file.write_all(text.as_bytes()).map(|()| staged)
    }

    pub(crate) fn move_to(mut self, path: &Path) -> io::Result<()> {
        self.0.iter().try_for_each(|staged| fs::rename(staged, path))?;
        self.0 = None;
        Ok(())
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        // The failure that led here is the one to report.
        let _ = self.0.as_ref().map(fs::remove_file);
    }
}
