//! The commands that are measured.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};

use crate::measure::{output_of, run};

pub fn convert(source: &Path, flags: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_unbracket"));
    command.arg("convert").arg(source).args(flags);
    command
}

pub fn regina(program: &Path) -> Command {
    let mut command = Command::new("regina");
    command.arg(program).stdin(Stdio::null());
    command
}

/// Translates `source` into `translation`, which must then print `expected` on Regina.
pub fn verify(source: &Path, flags: &[&str], translation: &Path, expected: &str) -> Result<()> {
    run(convert(source, flags).stdout(fs::File::create(translation)?))?;
    let printed = output_of(&mut regina(translation))?;
    ensure!(printed == expected, "{} {flags:?} prints {printed:?}, but with stems {expected:?}", source.display());
    Ok(())
}
