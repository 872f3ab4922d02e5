//! A translated program in a temporary folder, where its interpreter finds it and its routines.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use tempfile::TempDir;

use super::interpreter::is_brexx;
use super::program::{Program, Unit};
use super::relay::Renaming;
use crate::cli::discover::{Input, Kind};
use crate::cli::paths::{self, folder_of, shown};
use crate::cli::plan::output_name;

/// Where Regina, ooRexx and BREXX look for external routines.
const SEARCH_VARIABLES: [&str; 3] = ["REGINA_MACROS", "REXX_PATH", "RXLIB"];

/// BREXX adds the program's own extension to a routine's name, and tries the current folder before `RXLIB`. With this
/// extension it finds nothing there, and so takes the translation.
const BREXX_EXTENSION: &str = "unbracket";

pub struct Stage {
    /// Removed when this is dropped.
    _folder: TempDir,
    /// The interpreter and the program. Its arguments are yet to be added.
    pub command: Command,
    /// From each temporary file's path to its source's.
    pub renamings: Vec<Renaming>,
}

pub fn temporary_folder() -> Result<TempDir> {
    tempfile::Builder::new().prefix("unbracket-").tempdir().context("cannot create a temporary folder")
}

pub fn save(path: &Path, bytes: &[u8]) -> Result<()> {
    std::fs::write(path, bytes).with_context(|| format!("cannot write {}", shown(path)))
}

impl Stage {
    pub fn new(program: &Program, interpreter: &Path) -> Result<Self> {
        let (folder, mut command) = (temporary_folder()?, Command::new(interpreter));
        let real = paths::real(folder.path());
        let mut renamings = Vec::new();
        let is_plain = program.main.is_unchanged && program.routines.is_empty();
        if is_plain {
            command.arg(&program.main.input.real);
        } else {
            let for_brexx = is_brexx(interpreter) && !program.routines.is_empty();
            command.arg(real.join(&file_names(&program.main, for_brexx)[0]));
            for unit in program.units() {
                for path in file_names(unit, for_brexx).iter().map(|name| real.join(name)).filter(|path| !path.exists())
                {
                    save(&path, &unit.translation)?;
                    renamings.push(Renaming::new(&path, &unit.input.path));
                }
            }
        }
        tell_where_routines_are(&mut command, (!is_plain).then_some(&real), &program.main.input);
        Ok(Self { _folder: folder, command, renamings })
    }
}

/// The names that interpreters seek a file by. The first is as like the source's as can be, for `PARSE SOURCE`.
fn file_names(unit: &Unit, for_brexx: bool) -> Vec<PathBuf> {
    let own = if unit.input.kind == Kind::Stdin { "stdin.rexx".into() } else { output_name(&unit.input.relative) };
    let called = unit.names.iter().filter(|name| Path::new(name).file_name().is_some_and(|file| file == name.as_str()));
    let called = called.map(|name| match for_brexx {
        true => format!("{}.{BREXX_EXTENSION}", name.to_ascii_lowercase()),
        // Regina takes a name as it is spelt, which for a symbol is in upper case.
        false => format!("{name}.rexx"),
    });
    let first = for_brexx.then(|| own.with_extension(BREXX_EXTENSION));
    first.into_iter().chain([own]).chain(called.map(PathBuf::from)).collect()
}

/// The translations come first. Routines that were not translated must still be found, beside the source.
pub fn tell_where_routines_are(command: &mut Command, translations: Option<&PathBuf>, source: &Input) {
    for variable in SEARCH_VARIABLES {
        let existing: Vec<_> = env::var_os(variable).iter().flat_map(env::split_paths).collect();
        let folders = translations.into_iter().chain(&existing).map(PathBuf::as_path);
        let folders = folders.chain([folder_of(&source.real)]).chain(source.search_path.iter().map(PathBuf::as_path));
        let usable = folders.filter(|folder| env::join_paths([folder]).is_ok());
        command.env(variable, env::join_paths(usable).unwrap_or_else(|_| OsString::new()));
    }
}
