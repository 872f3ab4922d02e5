//! Reports for a person, on standard error.

use unbracket::{Diagnostic, Severity};

use super::FileReport;
use crate::cli::Status;
use crate::cli::paths::shown;
use crate::cli::terminal::{self, count, say, visible};

/// How many diagnostics of a file are drawn with their source line.
const DRAWN: usize = 20;
/// How many are shown at all. Those past `DRAWN` get one line each.
const LISTED: usize = 100;

pub(super) fn draw(path: &str, text: &str, diagnostics: &[Diagnostic]) -> String {
    let mut chosen: Vec<&Diagnostic> = diagnostics.iter().collect();
    if chosen.len() > DRAWN {
        // Warnings must not crowd out the error that stops the file.
        chosen.sort_by_key(|diagnostic| diagnostic.severity != Severity::Error);
    }
    let mut lines: Vec<String> = Vec::new();
    lines.extend(chosen.iter().take(DRAWN).map(|diagnostic| diagnostic.render_coloured(path, text) + "\n"));
    lines.extend(chosen.iter().take(LISTED).skip(DRAWN).map(|diagnostic| visible(&format!("{path}:{diagnostic}"))));
    if chosen.len() > LISTED {
        let rest = chosen.len() - LISTED;
        lines.push(format!("{path}: {rest} more not shown; `unbracket check --format json` lists them all\n"));
    }
    lines.join("\n")
}

pub fn print_dialect(report: &FileReport) {
    if let Some((dialect, reason)) = &report.dialect {
        say(&format!("{}: {dialect} ({})", shown(&report.path), visible(reason)));
    }
}

pub fn print(report: &FileReport, verbose: bool) {
    if verbose {
        print_dialect(report);
    }
    if !report.drawn.is_empty() {
        say(&report.drawn);
    }
    match &report.fault {
        Some(fault) if fault.status == Status::Trouble => terminal::error(&fault.message),
        Some(fault) => terminal::error(&format!("{}:1:1: {} [{}]", shown(&report.path), fault.message, fault.code)),
        None => {}
    }
}

pub fn print_all(reports: &[FileReport], verbose: bool) {
    if reports.is_empty() {
        terminal::warning("no Rexx sources were found, or all are excluded or ignored");
    }
    for report in reports {
        print(report, verbose);
    }
}

/// The closing line, such as "12 files: 3 translated, 8 copied, 1 failed (2 errors, 1 warning)".
pub fn summary(reports: &[FileReport], tally: &[(usize, &str)]) {
    if let Some(help) = reports.iter().find_map(|report| report.fault.as_ref()?.help) {
        say(&format!("help: {help}"));
    }
    if let Some(first) = reports.iter().find_map(|report| report.diagnostics.first()) {
        say(&format!("For more about a code, try `unbracket explain {}`.", first.code));
    }
    say(&summary_line(reports, tally));
}

pub fn summary_line(reports: &[FileReport], tally: &[(usize, &str)]) -> String {
    let errors: usize = reports.iter().map(|report| report.errors().count()).sum();
    let warnings = reports.iter().map(|report| report.diagnostics.len()).sum::<usize>() - errors;
    let outcomes: Vec<_> = tally.iter().filter(|(n, _)| *n > 0).map(|(n, what)| format!("{n} {what}")).collect();
    let problems = [(errors, "error"), (warnings, "warning")];
    let problems: Vec<_> = problems.iter().filter(|(n, _)| *n > 0).map(|&(n, noun)| count(n, noun)).collect();

    let mut line = count(reports.len(), "file");
    if !outcomes.is_empty() {
        line += &format!(": {}", outcomes.join(", "));
    }
    if !problems.is_empty() {
        line += &format!(" ({})", problems.join(", "));
    }
    line
}
