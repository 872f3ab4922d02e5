//! The subcommands, and what they share: `discover` finds files, `plan` names their outputs, `batch` translates them,
//! `write` saves the results and `report` tells of them.

mod args;
mod batch;
mod check;
mod config;
mod convert;
mod diff;
mod discover;
mod explain;
mod manual;
mod paths;
mod plan;
mod recognise;
mod report;
mod run;
mod terminal;
mod watch;
mod write;

use std::process::ExitCode;

use clap::Parser;

use args::{Cli, Command};

/// The exit statuses. The greatest of a run is the one that counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    #[default]
    Success = 0,
    /// Errors in the sources, or stale output.
    Problems = 1,
    /// A wrong call or an I/O failure.
    Trouble = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    terminal::set_colour(cli.color);
    let result = match cli.command {
        Command::Convert(args) if args.watch => watch::watch(&args).map(Into::into),
        Command::Convert(args) => convert::convert(&args).map(Into::into),
        Command::Check(args) => check::check(&args).map(Into::into),
        Command::Diff(args) => diff::diff(&args).map(Into::into),
        Command::Run(args) => run::run(&args),
        Command::Explain { code } => explain::explain(&code).map(Into::into),
        Command::Completions { shell } => manual::completions(shell).map(Into::into),
        Command::Man => manual::man().map(Into::into),
    };
    result.unwrap_or_else(|error| {
        terminal::error(&format!("{error:#}"));
        Status::Trouble.into()
    })
}
