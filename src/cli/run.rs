//! `unbracket run`: translates into a temporary folder, and hands the result to an interpreter.

use std::borrow::Cow;
use std::env;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};
use unbracket::{Dialect, Encoding};

use super::args::Run;
use super::batch::{self, Original};
use super::config::Configs;
use super::discover::{Input, Kind};
use super::paths::{folder_of, shown};
use super::plan::output_name;
use super::{report, terminal};

const NO_INTERPRETER: &str = "\
no Rexx interpreter was found on PATH
Install Regina (`apt install regina-rexx`, `brew install regina-rexx`, or https://regina-rexx.sourceforge.io),
or name an interpreter with --interpreter.";

const NO_OBJECTS: &str = "\
this program uses objects, and no interpreter for them was found on PATH
Install ooRexx (https://www.oorexx.org), name an interpreter with --interpreter, or try --target classic.";

pub fn run(args: &Run) -> Result<ExitCode> {
    let (file, arguments) = args.program.split_first().context("no program was named")?;
    let input = Input::named(Path::new(file), None, args.settings, &Configs::default())?;
    let (report, translated) = batch::one(&input, |report| {
        let original = Original::read(&input)?;
        let program = original.translate(&input, report).map(|output| readable(&output, input.options.encoding));
        let is_file = original.metadata.as_ref().is_some_and(|metadata| metadata.is_file());
        Ok(program.map(|program| (is_file && program == original.bytes, program)))
    });
    report::human::print(&report, args.verbose);
    let (Some((is_unchanged, program)), Some((dialect, _))) = (translated, &report.dialect) else {
        return Ok(report.status(false).into());
    };

    let interpreter = match &args.interpreter {
        Some(name) => PathBuf::from(name),
        None => find_interpreter(*dialect, &unbracket::decode(&program, Encoding::Auto))?,
    };
    if args.verbose {
        terminal::say(&format!("running on {}", shown(&interpreter)));
    }

    let folder = tempfile::Builder::new().prefix("unbracket-").tempdir().context("cannot create a temporary folder")?;
    let mut command = Command::new(&interpreter);
    if is_unchanged {
        command.arg(&input.real);
    } else {
        // The same name, so that the interpreter's messages read as if they were about the source.
        let name = if input.kind == Kind::Stdin { "stdin.rexx".into() } else { output_name(&input.relative) };
        let path = folder.path().join(name);
        std::fs::write(&path, program).with_context(|| format!("cannot write {}", shown(&path)))?;
        command.arg(path);
    }
    // External routines beside the source must still be found.
    for variable in ["REGINA_MACROS", "REXX_PATH"] {
        let existing = env::var_os(variable).into_iter().flat_map(|list| env::split_paths(&list).collect::<Vec<_>>());
        if let Ok(list) = env::join_paths(existing.chain([folder_of(&input.real).to_owned()])) {
            command.env(variable, list);
        }
    }
    wait_for(command.args(arguments)).with_context(|| format!("cannot run the interpreter {}", shown(&interpreter)))
}

/// The program as an interpreter on this system reads it: not in EBCDIC or UTF-16, and with no byte-order mark.
fn readable(output: &[u8], encoding: Encoding) -> Vec<u8> {
    let is_wide = matches!(output, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..]);
    match unbracket::decode(output, encoding) {
        Cow::Owned(text) if !is_wide => text.chars().filter_map(|character| u8::try_from(character).ok()).collect(),
        text => text.into_owned().into_bytes(),
    }
}

fn find_interpreter(dialect: Dialect, program: &str) -> Result<PathBuf> {
    if !unbracket::uses_objects(program) {
        let names = ["regina", "rexx", "brexx", "r4", "roo"];
        return names.iter().find_map(|name| which::which(name).ok()).context(NO_INTERPRETER);
    }
    // A classic interpreter would take a message for a host command. Regina is also called `rexx`, but has no `rexxc`.
    let oorexx = || which::which_all("rexxc").ok()?.find_map(|rexxc| which::which(rexxc.with_file_name("rexx")).ok());
    which::which("roo").ok().filter(|_| dialect == Dialect::Roo).or_else(oorexx).context(NO_OBJECTS)
}

/// Runs the interpreter to its end, outliving the signals that it may trap, so that the temporary folder is removed.
#[cfg(unix)]
fn wait_for(command: &mut Command) -> io::Result<ExitCode> {
    use rustix::process::{Pid, Signal, kill_process};
    use signal_hook::consts::{SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use std::os::unix::process::ExitStatusExt;

    let mut signals = signal_hook::iterator::Signals::new([SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    let mut child = command.spawn()?;
    loop {
        if let Some(status) = child.try_wait()? {
            let code = status.code().or(status.signal().map(|signal| 128 + signal));
            return Ok(ExitCode::from(code.and_then(|code| u8::try_from(code).ok()).unwrap_or(u8::MAX)));
        }
        // A terminal sends its interrupts to the interpreter too, and a second one would break into the handler.
        let on_terminal = || std::fs::File::open("/dev/tty").is_ok();
        let unseen = |&signal: &i32| signal != SIGCHLD && !(matches!(signal, SIGINT | SIGQUIT) && on_terminal());
        for signal in signals.wait().filter(unseen).filter_map(Signal::from_named_raw) {
            kill_process(Pid::from_child(&child), signal)?;
        }
    }
}

#[cfg(not(unix))]
fn wait_for(command: &mut Command) -> io::Result<ExitCode> {
    let code = command.status()?.code();
    Ok(ExitCode::from(code.and_then(|code| u8::try_from(code).ok()).unwrap_or(u8::MAX)))
}
