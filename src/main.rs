//! The `unbracket` command.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Context;
use clap::Parser;
use unbracket::{Dialect, Keys, Options, Target};

#[derive(Parser)]
#[command(version, about)]
enum Command {
    /// Write a file's translation to standard output
    Convert {
        file: PathBuf,
        #[arg(long)]
        dialect: Option<Dialect>,
        #[arg(long, default_value_t)]
        target: Target,
        #[arg(long, default_value_t)]
        keys: Keys,
    },
}

fn convert() -> anyhow::Result<ExitCode> {
    let Command::Convert { file, dialect, target, keys } = Command::parse();
    let name = file.display().to_string();
    let input = std::fs::read(&file).with_context(|| format!("cannot read {name}"))?;
    let mut options = Options::default();
    (options.dialect, options.target, options.keys, options.file_name) = (dialect, target, keys, Some(name.clone()));
    let translation = unbracket::translate(&input, &options);
    let text = unbracket::decode(&input, options.encoding);
    for diagnostic in &translation.diagnostics {
        eprintln!("{}\n", diagnostic.render(&name, &text));
    }
    let Some(output) = translation.output else { return Ok(ExitCode::FAILURE) };
    std::io::stdout().write_all(&output)?;
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    convert().unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}
