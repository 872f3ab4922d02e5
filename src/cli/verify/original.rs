//! Runs a program as it is, on the interpreter of its own language.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};
use unbracket::Dialect;

use super::capture::{Captured, Runner};
use crate::cli::args::Verify;
use crate::cli::execute::interpreter;
use crate::cli::execute::program::Unit;
use crate::cli::execute::stage::{save, tell_where_routines_are, temporary_folder};
use crate::cli::paths::{self, folder_of, shown};
use crate::cli::recognise::has_extension;
use crate::cli::terminal::visible;

/// The first has a Java compiler in it. The second needs `javac`.
const NETREXX_JARS: [&str; 2] = ["NetRexxF.jar", "NetRexxC.jar"];

/// What to call the run, and what it did.
pub fn run(main: &Unit, args: &Verify, runner: &Runner) -> Result<(String, Captured)> {
    let interpreter = args.original.as_ref().map(PathBuf::from).or_else(|| find(main)).with_context(|| {
        format!(
            "no interpreter was found for the original, whose dialect is {}\n\
             Name one with --original, or compare with recorded output with --expect.",
            main.dialect
        )
    })?;
    let folder = temporary_folder()?;
    let mut command = if has_extension(&interpreter, "jar") {
        compile(main, &interpreter, folder.path(), runner)?
    } else {
        let mut command = Command::new(&interpreter);
        let copy = folder.path().join(&main.input.relative);
        main.local_source.iter().try_for_each(|source| save(&copy, source))?;
        command.arg(if main.local_source.is_some() { &copy } else { &main.input.real });
        tell_where_routines_are(&mut command, None, &main.input);
        command
    };
    let captured = runner.run(command.args(args.program.arguments()), &[])?;
    Ok((format!("the original on {}", shown(&interpreter)), captured))
}

fn find(main: &Unit) -> Option<PathBuf> {
    match main.dialect {
        Dialect::OoRexx => interpreter::oorexx(),
        Dialect::Roo => interpreter::roo(),
        Dialect::NetRexx if has_extension(&main.input.relative, "nrx") => netrexx_jar(),
        _ => None,
    }
}

/// On `CLASSPATH`, or in the installation that `nrc` belongs to.
fn netrexx_jar() -> Option<PathBuf> {
    let listed: Vec<_> = env::var_os("CLASSPATH").iter().flat_map(env::split_paths).collect();
    let library = which::which("nrc").ok().map(|nrc| folder_of(folder_of(&paths::real(&nrc))).join("lib"));
    let installed = library.into_iter().flat_map(|library| NETREXX_JARS.map(|jar| library.join(jar)));
    listed.into_iter().chain(installed).find(|jar| NETREXX_JARS.iter().any(|name| jar.ends_with(name)) && jar.is_file())
}

/// Compiles a NetRexx program into `folder`, and gives the command that runs it.
fn compile(main: &Unit, jar: &Path, folder: &Path, runner: &Runner) -> Result<Command> {
    // A script's class is named after its file, and `edit-distance` is no name for a class.
    let stem = main.input.relative.file_stem().unwrap_or_default().to_string_lossy();
    let mut class = stem.replace(|it: char| !it.is_alphanumeric(), "_");
    if !class.starts_with(char::is_alphabetic) {
        class.insert(0, '_');
    }
    let source = match &main.local_source {
        Some(source) => source.clone(),
        None => std::fs::read(&main.input.real).with_context(|| format!("cannot read {}", shown(&main.input.path)))?,
    };
    save(&folder.join(format!("{class}.nrx")), &source)?;
    let class_path: OsString = env::join_paths([&paths::real(jar), folder])?;
    let java = || {
        let mut java = Command::new("java");
        java.arg("-cp").arg(&class_path);
        java
    };
    let mut compiler = java();
    compiler.current_dir(folder).args(which::which("javac").ok().map(|_| "-Dnrx.compiler=javac"));
    compiler.args(["org.netrexx.process.NetRexxC", "-nologo", "-verbose0", &format!("{class}.nrx")]);
    let Captured { stdout, stderr, status } = runner.run(&mut compiler, &[])?;
    if !folder.join(format!("{class}.class")).exists() {
        let said: Vec<_> =
            String::from_utf8_lossy(&[stdout, stderr].concat()).lines().map(visible).chain(status.err()).collect();
        bail!("NetRexx did not compile {}:\n{}", shown(&main.input.path), said.join("\n"));
    }
    let mut command = java();
    command.arg(class);
    Ok(command)
}
