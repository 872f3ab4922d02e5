//! Reports for programs: JSON, GitHub's workflow commands, and SARIF 2.1.0.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use serde::Serialize;
use serde_json::json;

use super::FileReport;
use crate::cli::paths;

/// A diagnostic or a fault. These are the keys of `--format json`.
#[derive(Serialize)]
struct Finding<'a> {
    path: String,
    line: usize,
    column: usize,
    severity: String,
    code: &'static str,
    message: &'a str,
    help: &'a str,
    #[serde(skip)]
    file: &'a Path,
}

fn findings(reports: &[FileReport]) -> Vec<Finding<'_>> {
    let mut findings = Vec::new();
    for report in reports {
        let file = report.path.as_path();
        let path = || String::from_utf8_lossy(&paths::portable(file)).into_owned();
        findings.extend(report.diagnostics.iter().map(|diagnostic| Finding {
            path: path(),
            line: diagnostic.line,
            column: diagnostic.column,
            severity: diagnostic.severity.to_string(),
            code: diagnostic.code.into(),
            message: &diagnostic.message,
            help: &diagnostic.help,
            file,
        }));
        findings.extend(report.fault.iter().map(|fault| Finding {
            path: path(),
            line: 1,
            column: 1,
            severity: "error".into(),
            code: fault.code,
            message: &fault.message,
            help: fault.help.unwrap_or_default(),
            file,
        }));
    }
    findings
}

impl Finding<'_> {
    fn text(&self) -> String {
        if self.help.is_empty() { self.message.into() } else { format!("{}\nhelp: {}", self.message, self.help) }
    }
}

pub fn json(reports: &[FileReport]) -> Result<String> {
    Ok(serde_json::to_string_pretty(&findings(reports))? + "\n")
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

pub fn sarif(reports: &[FileReport]) -> Result<String> {
    let findings = findings(reports);
    let codes: BTreeSet<_> = findings.iter().map(|finding| finding.code).collect();
    let rules: Vec<_> = codes.into_iter().map(|code| json!({ "id": code })).collect();
    let result = |finding: &Finding| {
        json!({
            "ruleId": finding.code,
            "level": finding.severity,
            // Single braces would be placeholders.
            "message": { "text": finding.text().replace('{', "{{").replace('}', "}}") },
            "locations": [{ "physicalLocation": {
                "artifactLocation": { "uri": uri(finding.file) },
                "region": { "startLine": finding.line, "startColumn": finding.column },
            }}],
        })
    };
    let log = json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "unbracket", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "columnKind": "unicodeCodePoints",
            "results": findings.iter().map(result).collect::<Vec<_>>(),
        }],
    });
    Ok(serde_json::to_string_pretty(&log)? + "\n")
}

fn uri(path: &Path) -> String {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');
    let encoded = percent_encode(&paths::portable(path), ESCAPED).to_string();
    if path.is_absolute() { format!("file:///{}", encoded.trim_start_matches('/')) } else { encoded }
}
