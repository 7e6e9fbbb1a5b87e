//! Why a run failed, in words.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// One thing that stops a run.
#[derive(Debug)]
pub(crate) enum Problem {
    /// The generator's diagnostics, rendered.
    Grammar(String),
    Io {
        action: &'static str,
        path: PathBuf,
        cause: io::Error,
    },
    NoOutDir,
    TooLarge {
        grammar: PathBuf,
        limit: usize,
    },
    UnprintablePath(PathBuf),
    NoModuleName(PathBuf),
    OutsideInDir {
        grammar: PathBuf,
        in_dir: PathBuf,
    },
    Collision {
        first: PathBuf,
        second: PathBuf,
        output: PathBuf,
    },
    NotOurs {
        grammar: PathBuf,
        output: PathBuf,
    },
}

impl Problem {
    /// A constructor to pass to `map_err`. The `action` completes "cannot …".
    pub(crate) fn io(action: &'static str, path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self::Io { action, path: path.into(), cause }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (message, help) = match self {
            Self::Grammar(diagnostics) => return formatter.write_str(diagnostics),
            Self::Io { action, path, cause } => {
                return write!(formatter, "error: cannot {action} `{}`: {cause}", path.display());
            }
            Self::NoOutDir => (
                "`OUT_DIR` is not set, so the parsers have nowhere to go".into(),
                "call this from build.rs, where Cargo sets it, or choose a folder with `set_out_dir`",
            ),
            Self::TooLarge { grammar, limit } => (
                format!("`{}` is larger than the limit `file_bytes`, {limit}", grammar.display()),
                "raise it with `Configuration::limits`",
            ),
            Self::UnprintablePath(grammar) => (
                format!("the path {grammar:?} is not printable UTF-8, which Cargo and rustc need"),
                "rename the file or its folder",
            ),
            Self::NoModuleName(grammar) => (
                format!("no module name can be made of `{}`", grammar.display()),
                "give the file a name with a letter in it",
            ),
            Self::OutsideInDir { grammar, in_dir } => (
                format!("`{}` is outside the input folder `{}`", grammar.display(), in_dir.display()),
                "call `process()` to search the input folder, or leave out `set_in_dir`",
            ),
            Self::Collision { first, second, output } => (
                format!(
                    "`{}` and `{}` would both be written to `{}`",
                    first.display(),
                    second.display(),
                    output.display()
                ),
                "rename one of them",
            ),
            Self::NotOurs { grammar, output } => (
                format!(
                    "the parser of `{}` would replace `{}`, which unleft-build did not write",
                    grammar.display(),
                    output.display()
                ),
                "rename one of them, or delete that file if it is an old parser",
            ),
        };
        write!(formatter, "error: {message}\n  = help: {help}")
    }
}

/// Everything that stopped a run.
pub(crate) struct Failure(pub(crate) Vec<Problem>);

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self(vec![problem])
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // This line follows the words of `unwrap` or `main`, so that each snippet starts its own.
        writeln!(formatter, "unleft could not generate the parsers")?;
        self.0.iter().try_for_each(|problem| writeln!(formatter, "\n{problem}"))
    }
}

/// `unwrap`, `expect` and a `main` that returns an error all print this form.
impl fmt::Debug for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for Failure {}
