//! Chooses a file's dialect and runs it.

use crate::options::{Dialect, Options};
use crate::problem::Problem;

/// What became of one file's text.
pub(crate) struct Outcome {
    /// The translation; `None` if nothing had to change or there is an error.
    pub text: Option<String>,
    pub problems: Vec<Problem>,
    pub dialect: Dialect,
    /// Why that dialect, as a phrase: "its extension is .nrx".
    pub reason: String,
}

pub(crate) fn translate_text(_text: &str, options: &Options) -> Outcome {
    let dialect = options.dialect.unwrap_or(Dialect::Roo);
    let reason = format!("no dialect is implemented for {:?}", options.extension());
    Outcome { text: None, problems: Vec::new(), dialect, reason }
}
