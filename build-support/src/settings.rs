//! What has been chosen, as plain data.

use std::path::PathBuf;

use unleft::Options;

use crate::cargo::{Colours, Verbosity};

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) in_dir: Option<PathBuf>,
    pub(crate) destination: Option<Destination>,
    pub(crate) extension: String,
    /// The features to use in place of Cargo's.
    pub(crate) features: Option<Vec<String>>,
    pub(crate) options: Options,
    pub(crate) force_build: bool,
    pub(crate) emit_rerun_directives: bool,
    pub(crate) colours: Colours,
    pub(crate) verbosity: Verbosity,
}

#[derive(Clone, Debug)]
pub(crate) enum Destination {
    OutDir,
    Folder(PathBuf),
    BesideGrammar,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            in_dir: None,
            destination: None,
            extension: "grammar".into(),
            features: None,
            options: Options::default(),
            force_build: false,
            emit_rerun_directives: true,
            colours: Colours::IfTerminal,
            verbosity: Verbosity::Warnings,
        }
    }
}
