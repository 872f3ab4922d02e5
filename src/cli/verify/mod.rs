//! `unbracket verify`: runs a program and its translation, and compares what they do.

mod capture;
mod input;
mod original;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail};
use unbracket::Encoding;

use super::args::Verify;
use super::diff;
use super::execute::interpreter;
use super::execute::program::Program;
use super::execute::stage::Stage;
use super::paths::shown;
use super::status::Status;
use super::terminal::{self, count, visible};
use capture::{Captured, Runner};

/// How many of an interpreter's last lines on standard error are shown.
const MESSAGES_SHOWN: usize = 20;

pub fn verify(args: &Verify) -> Result<Status> {
    let program = match Program::translate(&args.program)? {
        Ok(program) => program,
        Err(status) => return Ok(status),
    };
    let classic = match &args.program.interpreter {
        Some(name) => PathBuf::from(name),
        None => interpreter::classic(program.main.input.options.host)?,
    };
    let runner = Runner::new(Duration::from_secs(args.timeout))?;
    let (name, expected) = match &args.expect {
        Some(path) => (shown(path), recorded(path, args.expect_status.unwrap_or(0))?),
        None => original::run(&program.main, args, &runner)?,
    };
    if let Err(cause) = &expected.status {
        show_messages(&name, &expected);
        bail!("{name} {cause}, so there is nothing to compare with");
    }
    let mut stage = Stage::new(&program, &classic)?;
    let found = runner.run(stage.command.args(args.program.arguments()), &stage.renamings)?;
    let status = compare((&name, &expected), (&format!("the translation on {}", shown(&classic)), &found))?;
    if status == Status::Success && args.expect.is_none() && expected.stderr != found.stderr {
        terminal::warning("they wrote different text to standard error, which is not compared");
    }
    Ok(status)
}

fn recorded(path: &Path, status: u8) -> Result<Captured> {
    let stdout = std::fs::read(path).with_context(|| format!("cannot read {}", shown(path)))?;
    Ok(Captured { stdout, stderr: Vec::new(), status: Ok(status) })
}

fn compare((old_name, old): (&str, &Captured), (new_name, new): (&str, &Captured)) -> Result<Status> {
    let ending =
        |run: &Captured| run.status.as_ref().map_or_else(Clone::clone, |code| format!("ends with status {code}"));
    if old.stdout == new.stdout && old.status == new.status {
        let lines = count(old.stdout.split_inclusive(|&byte| byte == b'\n').count(), "line");
        terminal::say(&format!("{new_name} agrees with {old_name}: it prints the same {lines}, and {}", ending(new)));
        if new.status != Ok(0) {
            show_messages(old_name, old);
            show_messages(new_name, new);
        }
        return Ok(Status::Success);
    }
    if old.stdout != new.stdout {
        diff::print_difference(&format!("--- {old_name}\n+++ {new_name}\n"), &old.stdout, &new.stdout)?;
    }
    show_messages(old_name, old);
    show_messages(new_name, new);
    if old.stdout != new.stdout {
        terminal::error(&format!("the output of {new_name} differs from that of {old_name}"));
    }
    if old.status != new.status {
        terminal::error(&format!("{old_name} {}, but {new_name} {}", ending(old), ending(new)));
    }
    Ok(Status::Problems)
}

fn show_messages(name: &str, run: &Captured) {
    let text = unbracket::decode(&run.stderr, Encoding::Auto);
    let lines: Vec<_> = text.lines().map(visible).collect();
    if !lines.is_empty() {
        let last = &lines[lines.len().saturating_sub(MESSAGES_SHOWN)..];
        terminal::note(&format!("{name} wrote to standard error:\n  {}", last.join("\n  ")));
    }
}
