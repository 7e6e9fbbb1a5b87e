//! Sparing the generator when Cargo reruns the script for a change to some other file.
//!
//! Beside each parser in `OUT_DIR` lies a stamp: a hash of all that went into the parser and of
//! the parser itself, then its warnings, which have to be shown again.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::cargo;

pub(crate) struct Cache {
    stamp: PathBuf,
    inputs: DefaultHasher,
}

impl Cache {
    /// `None` for an output outside `OUT_DIR`, where a stamp would be litter.
    pub(crate) fn new(output: &Path, inputs: impl Hash) -> Option<Self> {
        // The generator is part of this program, and may change without a change of version.
        let program = env::current_exe().and_then(fs::metadata).ok()?;
        let mut hasher = DefaultHasher::new();
        (program.len(), program.modified().ok()?, inputs).hash(&mut hasher);
        cargo::owns(output).then(|| Self { stamp: stamp_of(output), inputs: hasher })
    }

    /// The warnings that came with `code`, if it was made from the same inputs.
    pub(crate) fn warnings_of(&self, code: &[u8]) -> Option<Vec<String>> {
        let stamp = fs::read_to_string(&self.stamp).ok()?;
        let mut fields = stamp.split('\0');
        (fields.next()? == self.hash_with(code)).then(|| fields.map(String::from).collect())
    }

    /// The stamp's path and text.
    pub(crate) fn stamp(self, code: &[u8], warnings: &[String]) -> (PathBuf, String) {
        let text = warnings.iter().fold(self.hash_with(code), |text, warning| text + "\0" + warning);
        (self.stamp, text)
    }

    fn hash_with(&self, code: &[u8]) -> String {
        let mut hasher = self.inputs.clone();
        hasher.write(code);
        format!("{:016x}", hasher.finish())
    }
}

pub(crate) fn stamp_of(output: &Path) -> PathBuf {
    output.with_file_name(format!(".{}.unleft", output.file_name().unwrap_or_default().display()))
}
