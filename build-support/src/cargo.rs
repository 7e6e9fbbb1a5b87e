//! What Cargo tells a build script, and what the script tells Cargo and the user.

use std::collections::BTreeSet;
use std::env;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use crate::paths;

/// Cargo's `OUT_DIR`, which is set only in a build script.
pub(crate) fn out_dir() -> Option<PathBuf> {
    env::var_os("OUT_DIR").filter(|folder| !folder.is_empty()).map(|folder| paths::tidy(folder.as_ref()))
}

/// Whether `path` lies in `OUT_DIR`, where nobody keeps files of their own.
pub(crate) fn owns(path: &Path) -> bool {
    out_dir().is_some_and(|folder| paths::within(path, &folder).is_some())
}

pub(crate) fn package_name() -> String {
    env::var("CARGO_PKG_NAME").unwrap_or_default()
}

/// The enabled features as the manifest spells them. Other build systems may not set this.
pub(crate) fn exact_features() -> Option<BTreeSet<String>> {
    Some(env::var("CARGO_CFG_FEATURE").ok()?.split_terminator(',').map(String::from).collect())
}

/// The enabled features in capitals, and with `_` for `-`.
pub(crate) fn folded_features() -> BTreeSet<String> {
    env::vars_os()
        .filter_map(|(name, _)| Some(name.to_str()?.strip_prefix("CARGO_FEATURE_")?.into()))
        .collect()
}

/// Has the script rerun when `path`, or anything under it, changes.
pub(crate) fn watch(path: &Path) {
    // The script itself writes what is in `OUT_DIR`, so each run would call for another.
    if let (Some(path), Some(_), false) = (paths::printable(path), out_dir(), owns(path)) {
        // Cargo refuses the newer `cargo::` in a package whose `rust-version` is below 1.77.
        println!("cargo:rerun-if-changed={path}");
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Colours {
    Always,
    Never,
    IfTerminal,
}

impl Colours {
    pub(crate) fn wanted(self) -> bool {
        match self {
            Self::Always => true,
            Self::Never => false,
            Self::IfTerminal => {
                io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            }
        }
    }
}

/// The least weighty kind of message that is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verbosity {
    Errors,
    Warnings,
    Progress,
}

impl Verbosity {
    /// Shows a rendered warning. Cargo hides all that a successful script prints but these lines.
    pub(crate) fn warn(self, text: &str) {
        if self == Self::Errors {
            return;
        }
        if out_dir().is_none() {
            return eprintln!("{text}");
        }
        text.lines().for_each(|line| println!("cargo:warning={line}"));
    }

    pub(crate) fn progress(self, what: &str, path: &Path) {
        if self == Self::Progress {
            eprintln!("unleft: {what} `{}`", path.display());
        }
    }
}
