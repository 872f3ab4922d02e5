//! Writing the output: copied text, fresh names, and the helpers that were asked for.

mod helpers;
mod names;
mod transcript;

pub(crate) use helpers::{Helpers, Layout, Precision};
pub(crate) use names::Names;
pub(crate) use transcript::{Transcript, line_end, would_fuse};

/// `text` as a Rexx string.
pub(crate) fn quote(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}
