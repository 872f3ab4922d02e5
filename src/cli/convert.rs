//! `unbracket convert`: to standard output, into a folder, or in place.

use std::borrow::Cow;
use std::fs::Metadata;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::Status;
use super::args::Convert;
use super::batch::{self, Original};
use super::config::Configs;
use super::discover::{Input, Kind, LinkedFolders};
use super::paths::shown;
use super::plan::{Job, Plan};
use super::report::{self, FileReport};
use super::terminal;
use super::write::{self, Content, Model, State};

/// What became of a file that had no errors.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Done {
    Translated,
    Copied,
    Untouched,
}

pub fn convert(args: &Convert) -> Result<Status> {
    if let Some(folder) = &args.output {
        return into_folder(args, &Plan::mirror(&args.inputs, folder, args.copy_other)?);
    }
    if !args.in_place {
        return to_stdout(args);
    }
    let plan = Plan::in_place(&args.inputs, LinkedFolders::Skip)?;
    ensure!(plan.jobs.iter().all(|job| job.input.kind != Kind::Stdin), "standard input (-) cannot be rewritten");
    let (reports, done) = batch::all(&plan, |job, report| rewrite(args, job, report))?;
    Ok(finish(args, &reports, &done, "unchanged"))
}

pub fn into_folder(args: &Convert, plan: &Plan) -> Result<Status> {
    let (reports, done) = batch::all(plan, |job, report| mirror(args, plan, job, report))?;
    Ok(finish(args, &reports, &done, "up to date"))
}

fn to_stdout(args: &Convert) -> Result<Status> {
    let inputs = &args.inputs;
    let path = match inputs.paths.as_slice() {
        [path] if !path.is_dir() => path,
        _ => bail!("a folder or several files need `-o DIR` or `--in-place`"),
    };
    let input = Input::named(path, inputs.stdin_filename.as_deref(), inputs.settings, &Configs::default())?;
    let (report, _) = batch::one(&input, |report| {
        let original = Original::read(&input)?;
        translate(args, &original, &input, report).map(|output| terminal::print(&output)).transpose()
    });
    report::human::print(&report, inputs.verbose);
    Ok(report.status(args.deny_warnings))
}

fn translate<'a>(
    args: &Convert,
    original: &'a Original,
    input: &Input,
    report: &mut FileReport,
) -> Option<Cow<'a, [u8]>> {
    original.translate(input, report).filter(|_| report.status(args.deny_warnings) == Status::Success)
}

fn mirror(args: &Convert, plan: &Plan, job: &Job, report: &mut FileReport) -> Result<Option<Done>> {
    let Job { input, output } = job;
    if input.kind == Kind::Other {
        let metadata = input.path.metadata().with_context(|| format!("cannot read {}", shown(&input.path)))?;
        return update(plan, job, Content::CopyOf(&input.path), &metadata, Done::Copied).map(Some);
    }
    let original = Original::read(input)?;
    let Some(bytes) = translate(args, &original, input, report) else { return Ok(None) };
    let metadata = original.metadata.as_ref().with_context(|| format!("{} has no source file", shown(output)))?;
    let done = if matches!(bytes, Cow::Owned(_)) { Done::Translated } else { Done::Copied };
    update(plan, job, Content::Bytes(&bytes), metadata, done).map(Some)
}

fn update(plan: &Plan, job: &Job, content: Content, source: &Metadata, done: Done) -> Result<Done> {
    let lacks_execute =
        || write::is_executable(source) && job.output.metadata().is_ok_and(|output| !write::is_executable(&output));
    match write::state(&job.output, content)? {
        State::Right if !lacks_execute() => return Ok(Done::Untouched),
        State::Stale if let Some(source) = plan.source_in_output(job) => bail!(
            "the output {} could overwrite a source, since {} has brackets of its own; choose another folder",
            shown(&job.output),
            shown(source)
        ),
        _ => {}
    }
    write::save(&job.output, content, Model::Source(source))?;
    Ok(done)
}

fn rewrite(args: &Convert, job: &Job, report: &mut FileReport) -> Result<Option<Done>> {
    let original = Original::read(&job.input)?;
    let Some(output) = translate(args, &original, &job.input, report) else { return Ok(None) };
    if !changes_in_place(job, &original, &output)? {
        return Ok(Some(Done::Untouched));
    }
    let metadata = original.metadata.as_ref().filter(|metadata| metadata.is_file());
    let metadata = metadata.with_context(|| format!("{} is not a regular file", shown(&job.input.path)))?;
    write::save(&job.output, Content::Bytes(&output), Model::Replaced(metadata))?;
    Ok(Some(Done::Translated))
}

/// Whether converting in place writes anything. A `.nrx` file stays, and its `.rexx` twin never replaces another file.
pub fn changes_in_place(job: &Job, original: &Original, output: &[u8]) -> Result<bool> {
    if !job.is_renamed() {
        return Ok(output != original.bytes);
    }
    match write::state(&job.output, Content::Bytes(output))? {
        State::Missing => Ok(true),
        State::Right => Ok(false),
        State::Stale => bail!(
            "the translation of {} would overwrite {}; remove or rename that file",
            shown(&job.input.path),
            shown(Path::new(job.output.file_name().unwrap_or_default()))
        ),
    }
}

fn finish(args: &Convert, reports: &[FileReport], done: &[Done], untouched: &str) -> Status {
    report::human::print_all(reports, args.inputs.verbose);
    let number = |kind| done.iter().filter(|&&done| done == kind).count();
    let tally = [
        (number(Done::Translated), "translated"),
        (number(Done::Copied), "copied"),
        (number(Done::Untouched), untouched),
        (reports.len() - done.len(), "failed"),
    ];
    report::human::summary(reports, &tally);
    report::status(reports, args.deny_warnings)
}
