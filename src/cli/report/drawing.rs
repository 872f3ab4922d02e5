//! Diagnostics with their source lines.

use unbracket::{Diagnostic, Severity};

use crate::cli::terminal::visible;

/// How many diagnostics of a file are drawn with their source line.
const DRAWN: usize = 20;
/// How many are shown at all. Those past `DRAWN` get one line each.
const LISTED: usize = 100;

pub fn draw(path: &str, text: &str, diagnostics: &[Diagnostic]) -> String {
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
