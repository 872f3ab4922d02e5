//! What there is to say about each file, gathered while files are worked on in any order.

pub mod human;
pub mod machine;
pub mod porting;

use std::path::{Path, PathBuf};

use unbracket::{Diagnostic, Dialect, Options, Severity, Target, Translation};

use super::Status;
use super::paths::shown;
use super::write::State;

pub struct FileReport {
    pub path: PathBuf,
    /// The dialect, and why it was chosen. `None` if the file was not translated.
    pub dialect: Option<(Dialect, String)>,
    pub diagnostics: Vec<Diagnostic>,
    /// The diagnostics with their source lines, drawn while the text was in memory.
    pub drawn: String,
    pub fault: Option<Fault>,
    target: Target,
}

/// Something wrong with a file as a whole, and not with its text.
pub struct Fault {
    pub code: &'static str,
    pub message: String,
    pub help: Option<&'static str>,
    status: Status,
}

impl FileReport {
    pub fn new(path: &Path) -> Self {
        let (diagnostics, drawn) = (Vec::new(), String::new());
        Self { path: path.to_owned(), dialect: None, diagnostics, drawn, fault: None, target: Target::default() }
    }

    pub fn record(&mut self, translation: &Translation, input: &[u8], options: &Options) {
        self.dialect = Some((translation.dialect, translation.reason.clone()));
        self.target = options.target;
        if !translation.diagnostics.is_empty() {
            self.diagnostics.clone_from(&translation.diagnostics);
            let readable = if input.len() > unbracket::MAX_INPUT_SIZE { &[] } else { input };
            let text = unbracket::decode(readable, options.encoding);
            self.drawn = human::draw(&shown(&self.path), &text, &self.diagnostics);
        }
    }

    pub fn fail(&mut self, message: String) {
        self.fault = Some(Fault { code: "failure", message, help: None, status: Status::Trouble });
    }

    /// Notes an output that is not right.
    pub fn compare(&mut self, output: &Path, state: State) {
        let (code, adjective) = match state {
            State::Right => return,
            State::Missing => ("missing-output", "missing"),
            State::Stale => ("stale-output", "stale"),
        };
        let message = format!("the output {} is {adjective}", shown(output));
        let help = Some("run `unbracket convert` with the same paths and options");
        self.fault = Some(Fault { code, message, help, status: Status::Problems });
    }

    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error)
    }

    pub fn status(&self, deny_warnings: bool) -> Status {
        match &self.fault {
            Some(fault) => fault.status,
            None if self.errors().next().is_some() || deny_warnings && !self.diagnostics.is_empty() => Status::Problems,
            None => Status::Success,
        }
    }
}

pub fn status(reports: &[FileReport], deny_warnings: bool) -> Status {
    reports.iter().map(|report| report.status(deny_warnings)).max().unwrap_or_default()
}
