//! `unbracket completions` and `unbracket man`, both made from the definition of the command line.

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use super::args::Cli;
use super::status::Status;
use super::terminal;

pub fn completions(shell: Shell) -> Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "unbracket", &mut script);
    terminal::print(&script)?;
    Ok(Status::Success)
}

/// One page, with a section for each subcommand.
pub fn man() -> Result<Status> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let mut page = Vec::new();
    let top = Man::new(command.clone());
    top.render_title(&mut page)?;
    top.render_name_section(&mut page)?;
    top.render_synopsis_section(&mut page)?;
    top.render_options_section(&mut page)?;
    page.extend(b".SH USAGE\n");
    page.extend(verbatim(&command).bytes());

    for subcommand in command.get_subcommands() {
        let (man, mut body) = (Man::new(subcommand.clone()), Vec::new());
        man.render_synopsis_section(&mut body)?;
        man.render_description_section(&mut body)?;
        man.render_options_section(&mut body)?;
        let body = String::from_utf8(body)?.replace("\n.SH ", "\n.SS ");
        let name = subcommand.get_name().to_uppercase();
        page.extend(format!(".SH \"UNBRACKET {name}\"\n{body}{}", verbatim(subcommand)).bytes());
    }
    terminal::print(&page)?;
    Ok(Status::Success)
}

/// A command's examples, with their lines kept.
fn verbatim(command: &clap::Command) -> String {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    format!(".PP\n.nf\n{}\n.fi\n", text.replace('-', "\\-").replace('\'', "\\(aq"))
}
