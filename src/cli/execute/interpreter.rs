//! Finds an installed interpreter.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use unbracket::{Dialect, Host};

const NO_INTERPRETER: &str = "\
no Rexx interpreter was found on PATH
Install Regina (`apt install regina-rexx`, `brew install regina-rexx`, or https://regina-rexx.sourceforge.io),
or name an interpreter with --interpreter.";

const NO_OBJECTS: &str = "\
this program uses objects, and no interpreter for them was found on PATH
Install ooRexx (https://www.oorexx.org), name an interpreter with --interpreter, or try --target classic.";

const NAMES: [&str; 5] = ["regina", "rexx", "brexx", "r4", "roo"];

fn installed(host: Option<Host>) -> impl Iterator<Item = PathBuf> {
    let preferred = (host == Some(Host::Brexx)).then_some("brexx");
    preferred.into_iter().chain(NAMES).filter_map(|name| which::which(name).ok())
}

/// Any interpreter, since all of them run classic Rexx.
pub fn any(host: Option<Host>) -> Result<PathBuf> {
    installed(host).next().context(NO_INTERPRETER)
}

/// One that has neither objects nor brackets.
pub fn classic(host: Option<Host>) -> Result<PathBuf> {
    let modern = [oorexx(), roo()];
    installed(host).find(|path| !modern.iter().flatten().any(|it| it == path)).context(NO_INTERPRETER)
}

/// A classic interpreter would take a message for a host command.
pub fn with_objects(dialect: Dialect) -> Result<PathBuf> {
    roo().filter(|_| dialect == Dialect::Roo).or_else(oorexx).context(NO_OBJECTS)
}

pub fn roo() -> Option<PathBuf> {
    which::which("roo").ok()
}

/// Regina is also called `rexx`, but has no `rexxc`.
pub fn oorexx() -> Option<PathBuf> {
    which::which_all("rexxc").ok()?.find_map(|rexxc| which::which(rexxc.with_file_name("rexx")).ok())
}

pub fn is_brexx(interpreter: &Path) -> bool {
    interpreter.file_name().is_some_and(|name| name.to_string_lossy().to_ascii_lowercase().contains("brexx"))
}
