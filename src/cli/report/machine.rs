//! Reports for programs: one line a problem, JSON, and GitHub's workflow commands.

use std::collections::HashSet;
use std::path::Path;

use anyhow::Result;
use serde::Serialize;

use super::file::{FileReport, Located};
use super::porting::Porting;
use crate::cli::paths;
use crate::cli::terminal::visible;

/// A diagnostic or a fault. These are the keys of `--format json`.
#[derive(Serialize)]
pub(super) struct Finding<'a> {
    path: String,
    pub line: usize,
    pub column: usize,
    pub severity: String,
    pub code: &'static str,
    message: &'a str,
    help: &'a str,
    #[serde(skip)]
    pub file: &'a Path,
    #[serde(skip)]
    pub end_column: usize,
}

pub(super) fn findings(reports: &[FileReport]) -> Vec<Finding<'_>> {
    let mut findings = Vec::new();
    let path = |file: &Path| String::from_utf8_lossy(&paths::portable(file)).into_owned();
    for report in reports {
        findings.extend(report.diagnostics.iter().map(|Located { diagnostic, path: file, end_column }| Finding {
            path: path(file),
            line: diagnostic.line,
            column: diagnostic.column,
            severity: diagnostic.severity.to_string(),
            code: diagnostic.code.into(),
            message: &diagnostic.message,
            help: &diagnostic.help,
            file,
            end_column: *end_column,
        }));
        findings.extend(report.fault.iter().map(|fault| Finding {
            path: path(&report.path),
            line: 1,
            column: 1,
            severity: "error".into(),
            code: fault.code,
            message: &fault.message,
            help: fault.help.unwrap_or_default(),
            file: &report.path,
            end_column: 1,
        }));
    }
    // A library's problem is found once for each program that requires it.
    let mut seen = HashSet::new();
    findings.retain(|it| seen.insert((paths::tidy(it.file), it.line, it.column, it.code, it.message)));
    findings
}

impl Finding<'_> {
    pub fn text(&self) -> String {
        if self.help.is_empty() { self.message.into() } else { format!("{}\nhelp: {}", self.message, self.help) }
    }
}

pub fn concise(reports: &[FileReport]) -> String {
    let line = |Finding { path, line, column, code, message, .. }| {
        visible(&format!("{path}:{line}:{column}: {code} {message}")) + "\n"
    };
    findings(reports).into_iter().map(line).collect()
}

/// A list of findings. With a porting report, an object that holds both.
pub fn json(reports: &[FileReport], porting: Option<&Porting>) -> Result<String> {
    #[derive(Serialize)]
    struct Both<'a> {
        findings: Vec<Finding<'a>>,
        porting: &'a Porting<'a>,
    }
    let findings = findings(reports);
    let text = match porting {
        None => serde_json::to_string_pretty(&findings),
        Some(porting) => serde_json::to_string_pretty(&Both { findings, porting }),
    };
    Ok(text? + "\n")
}

pub fn github(reports: &[FileReport]) -> String {
    let data = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let command = |finding: &Finding| {
        let Finding { path, line, column, severity, code, .. } = finding;
        let file = data(path).replace(':', "%3A").replace(',', "%2C");
        // The log shows only the message, so it names the place again.
        let message = data(&format!("{path}:{line}:{column}: {}", finding.text()));
        format!("::{severity} file={file},line={line},col={column},title=unbracket {code}::{message}\n")
    };
    findings(reports).iter().map(command).collect()
}
