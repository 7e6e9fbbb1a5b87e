//! Why a command stops early.

use std::io;
use std::path::Path;

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// The grammar or the input was refused, and the reason has been printed.
    Refused,
    /// The arguments are wrong, or a file cannot be read or written.
    Unusable(String),
    /// One of several files could not be read, and the reason has been printed.
    Incomplete,
    /// Nobody reads the output any more.
    ClosedPipe,
}

impl Failure {
    pub(crate) fn file(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::Unusable(format!("cannot {verb} {}: {error}", path.display()))
    }

    pub(crate) fn exit_code(&self) -> u8 {
        match self {
            Self::ClosedPipe => 0,
            Self::Refused => 1,
            Self::Unusable(_) | Self::Incomplete => 2,
        }
    }
}
