//! The exit statuses.

use std::process::ExitCode;

/// The greatest of a run is the one that counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Success = 0,
    /// Errors in the sources, stale output, or a difference.
    Problems = 1,
    /// A wrong call or an I/O failure.
    Trouble = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}
