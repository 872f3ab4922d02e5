//! `unbracket explain`: a code's section of the manual.

use anyhow::{Context, Result};

use super::{Status, terminal};

const MANUAL: &str = include_str!("../../docs/diagnostics.md");

pub fn explain(code: &str) -> Result<Status> {
    let heading = format!("{}:", code.to_ascii_uppercase());
    let section = (MANUAL.split("\n## ").find(|section| section.starts_with(&heading)))
        .with_context(|| format!("`{}` is not a diagnostic code; they look like E001 and W001", code.escape_debug()))?;
    terminal::print(format!("{}\n", section.trim_end()).as_bytes())?;
    Ok(Status::Success)
}
