//! Translates Rexx that indexes with square brackets into Rexx that does not.

mod dialect;
mod options;
mod problem;

pub use options::{Dialect, Encoding, Keys, Options, Target};
pub use problem::Code;
