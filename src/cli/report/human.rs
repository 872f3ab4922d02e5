//! Reports for a person, on standard error.

use std::path::PathBuf;

use super::file::FileReport;
use crate::cli::discover::Skipped;
use crate::cli::paths::shown;
use crate::cli::status::Status;
use crate::cli::terminal::{self, count, say, visible};

/// How many skipped files of a kind are named, unless all are asked for.
const NAMED: usize = 5;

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

/// Names the files that were left out though the user may have meant them, and says how to take them.
pub fn print_skipped(skipped: &Skipped, verbose: bool) {
    let note = |files: &[PathBuf], why: &str, how: &str| {
        let named = if verbose { files.len() } else { files.len().min(NAMED) };
        let mut names: Vec<_> = files[..named].iter().map(|file| shown(file)).collect();
        names.extend((named < files.len()).then(|| format!("and {} more (--verbose names them)", files.len() - named)));
        if !files.is_empty() {
            terminal::note(&format!("skipped {} {why}: {}\n  {how}", count(files.len(), "file"), names.join(", ")));
        }
    };
    let include = |files: &[PathBuf]| {
        let mut extensions: Vec<_> = files.iter().filter_map(|file| file.extension()).collect();
        extensions.sort_unstable();
        let commonest = extensions.chunk_by(PartialEq::eq).max_by_key(|same| same.len());
        let extension = commonest.map(|same| same[0].to_string_lossy()).unwrap_or_default();
        format!("To take such files, pass `--include '*.{}'`, or set `include` in unbracket.toml.", visible(&extension))
    };
    note(&skipped.lookalikes, "that may be Rexx", &include(&skipped.lookalikes));
    note(&skipped.foreign, "in another language", &include(&skipped.foreign));
    note(&skipped.ignored, "of Rexx that git ignores", "To take such files, pass `--no-ignore`.");
}

/// The closing line, such as "12 files: 3 translated, 8 copied, 1 failed (2 errors, 1 warning)".
pub fn summary(reports: &[FileReport], tally: &[(usize, &str)]) {
    if let Some(help) = reports.iter().find_map(|report| report.fault.as_ref()?.help) {
        say(&format!("help: {help}"));
    }
    if let Some(first) = reports.iter().find_map(|report| report.diagnostics.first()) {
        say(&format!("For more about a code, try `unbracket explain {}`.", first.diagnostic.code));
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
