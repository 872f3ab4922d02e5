//! `unbracket diff`: what converting in place would change.

mod html;
mod patch;
mod rows;
mod screen;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::args::Diff;
use super::batch::{self, Original};
use super::convert::changes_in_place;
use super::discover::LinkedFolders;
use super::paths::{self, shown};
use super::plan::{Job, Plan, output_name};
use super::report::{self, FileReport};
use super::write::{self, Content, Model};
use super::{Status, recognise, terminal};
use rows::Comparison;

/// A file that would change, already in the form that was asked for.
struct Change {
    /// The source's path.
    path: PathBuf,
    /// The source's name, and the output's if that is another.
    title: String,
    added: usize,
    removed: usize,
    body: Vec<u8>,
}

#[derive(Clone, Copy)]
enum View {
    /// The bytes as they are, for `git apply`.
    Patch,
    /// The same for a person: decoded, and with the changed words marked.
    Unified,
    SideBySide(usize),
    Stat,
    Html,
}

impl View {
    fn of(args: &Diff) -> Self {
        match args {
            Diff { html: Some(_), .. } => Self::Html,
            Diff { stat: true, .. } => Self::Stat,
            Diff { side_by_side: true, .. } => Self::SideBySide(screen::width()),
            _ if io::stdout().is_terminal() || terminal::stdout_has_colour() => Self::Unified,
            _ => Self::Patch,
        }
    }
}

/// Someone who takes `--html` for a switch gives it the first of their files.
fn is_replaceable(page: &Path) -> bool {
    let is_page = |bytes: Vec<u8>| bytes.is_empty() || bytes.starts_with(b"<!DOCTYPE html>");
    !page.is_file()
        || ["html", "htm"].iter().any(|extension| recognise::has_extension(page, extension))
        || std::fs::read(page).is_ok_and(is_page)
}

pub fn diff(args: &Diff) -> Result<Status> {
    let plan = Plan::in_place(&args.inputs, LinkedFolders::Skip)?;
    if let Some(page) = &args.html {
        let real = paths::real(page);
        let is_source = plan.jobs.iter().any(|job| job.input.real == real)
            || real.is_file() && recognise::is_source(&real, Default::default()).unwrap_or(false);
        ensure!(!is_source, "the page {} would overwrite a source; --html takes the name of the page", shown(page));
        ensure!(is_replaceable(&real), "{} is there already and is no HTML page; choose another name", shown(page));
    }
    let (view, here) = (View::of(args), paths::real(Path::new(".")));
    let (reports, changes) = batch::all(&plan, |job, report| compare(job, view, &here, report))?;

    match (view, &args.html) {
        (_, Some(page)) => save_page(page, &html::page(&changes, &reports))?,
        (View::Stat, _) => terminal::print_styled(&screen::stat(&changes))?,
        (View::Patch, _) => changes.iter().try_for_each(|change| terminal::print(&change.body))?,
        _ => changes.iter().try_for_each(|change| terminal::print_styled(&String::from_utf8_lossy(&change.body)))?,
    }
    report::human::print_all(&reports, args.inputs.verbose);
    let status = report::status(&reports, false);
    if args.html.is_some() || status != Status::Success {
        report::human::summary(&reports, &tally(&changes, &reports));
    }
    Ok(if args.exit_code && !changes.is_empty() { status.max(Status::Problems) } else { status })
}

fn tally(changes: &[Change], reports: &[FileReport]) -> [(usize, &'static str); 3] {
    let failed = reports.iter().filter(|report| report.status(false) != Status::Success).count();
    [(changes.len(), "would change"), (reports.len() - changes.len() - failed, "unchanged"), (failed, "failed")]
}

fn compare(job: &Job, view: View, here: &Path, report: &mut FileReport) -> Result<Option<Change>> {
    let input = &job.input;
    let original = Original::read(input)?;
    let Some(output) = original.translate(input, report) else { return Ok(None) };
    if !changes_in_place(job, &original, &output)? {
        return Ok(None);
    }
    // `git apply` takes neither an absolute path nor one through a link.
    let old_name = input.real.strip_prefix(here).unwrap_or(&input.path);
    let new_name = output_name(old_name);
    let title = if job.is_renamed() { format!("{} => {}", shown(old_name), shown(&new_name)) } else { shown(old_name) };
    let mut change = Change { path: input.path.clone(), title, added: 0, removed: 0, body: Vec::new() };
    if let View::Patch = view {
        change.body = patch::patch(old_name, &new_name, &original.bytes, &output);
        return Ok(Some(change));
    }

    let [old, new] = [&original.bytes[..], &output].map(|bytes| unbracket::decode(bytes, input.options.encoding));
    let comparison = Comparison::new(&old, &new);
    (change.removed, change.added) = comparison.totals();
    change.body = match view {
        View::Unified => screen::unified(&patch::header(old_name, &new_name), &comparison).into_bytes(),
        View::SideBySide(width) => screen::side_by_side(&change.title, &comparison, width).into_bytes(),
        View::Html => html::table(&comparison).into_bytes(),
        View::Patch | View::Stat => Vec::new(),
    };
    Ok(Some(change))
}

fn save_page(path: &Path, page: &str) -> Result<()> {
    // A device or a pipe must be written to, never replaced.
    if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
        return std::fs::write(path, page).with_context(|| format!("cannot write {}", shown(path)));
    }
    write::save(&paths::real(path), Content::Bytes(page.as_bytes()), Model::None)
}
