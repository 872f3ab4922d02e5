//! `unbracket convert --watch`: converts again whenever a source or its options change.

use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use notify::{Event, RecursiveMode, Watcher};

use super::args::Convert;
use super::discover::Input;
use super::paths::{self, folder_of, shown};
use super::plan::Plan;
use super::search::{Stamp, stamp};
use super::status::Status;
use super::{config, convert, orphans, terminal};

/// An editor saves in several steps. A pause this long means that it has finished.
const PAUSE: Duration = Duration::from_millis(100);
/// A file that is written without pause must not hold up the others.
const LONGEST_WAIT: Duration = Duration::from_secs(1);
/// No event tells of a new configuration above the tree, a replaced folder, or a change behind a link.
const SHORTEST_POLL: Duration = Duration::from_secs(2);
/// In a large tree, polling waits this many times as long as it looks.
const POLL_RATIO: u32 = 50;

/// Everything that a conversion depends on, or why there can be none.
///
/// Events only prompt a look at this. Outputs and logs in the watched tree would otherwise start one run after another.
type Snapshot = Result<Vec<(Input, Stamp)>, String>;

fn snapshot(plan: &Result<Plan>) -> Snapshot {
    let jobs = &plan.as_ref().map_err(|error| format!("{error:#}"))?.jobs;
    Ok(jobs.iter().map(|job| (job.input.clone(), stamp(&job.input.path))).collect())
}

pub fn watch(args: &Convert) -> Result<Status> {
    let folder = args.output.as_deref().context("--watch needs -o")?;
    let make_plan = || Plan::mirror(&args.inputs, folder, args.copy_other);
    // A wrong call ends the command. The same error later is something that the user is in the middle of.
    make_plan()?;
    convert::mention_folder(folder);

    let (sender, changes) = mpsc::channel();
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
        if !event.is_ok_and(|event| event.kind.is_access()) {
            let _ = sender.send(());
        }
    })?;
    for (path, mode) in watched(&args.inputs.paths) {
        watcher.watch(&path, mode).with_context(|| format!("cannot watch {}", shown(&path)))?;
    }

    let mut last = None;
    // A required file may lie outside the tree, or be one that the walk leaves out.
    let mut sought: Vec<(PathBuf, Stamp)> = Vec::new();
    loop {
        let started = Instant::now();
        let plan = make_plan();
        let now = Some(snapshot(&plan));
        let poll = SHORTEST_POLL.max(started.elapsed() * POLL_RATIO);
        if now != last || sought.iter().any(|(path, before)| stamp(path) != *before) {
            last = now;
            sought.clear();
            match plan.and_then(|plan| Ok((convert::into_folder(args, &plan)?, plan))) {
                Ok((reports, plan)) => {
                    sought.extend(reports.into_iter().flat_map(|report| report.sought));
                    orphans::mention(&orphans::find(&args.inputs, folder, &plan));
                }
                Err(error) => terminal::error(&format!("{error:#}")),
            }
            terminal::say("Watching for changes. Press Ctrl-C to stop.");
        }
        ensure!(changes.recv_timeout(poll) != Err(RecvTimeoutError::Disconnected), "cannot watch for changes any more");
        let first = Instant::now();
        while first.elapsed() < LONGEST_WAIT && changes.recv_timeout(PAUSE).is_ok() {}
    }
}

/// The folders to watch. A file is watched through its folder, because editors replace it with a new one.
fn watched(arguments: &[PathBuf]) -> Vec<(PathBuf, RecursiveMode)> {
    let (trees, files): (Vec<_>, Vec<_>) =
        arguments.iter().map(|path| paths::real(path)).partition(|path| path.is_dir());
    let above = trees.iter().chain(&files).flat_map(|path| path.ancestors());
    let configured = above.filter(|folder| folder.join(config::FILE_NAME).exists());
    let single = files.iter().map(|file| folder_of(file)).chain(configured);
    (single.filter(|folder| !trees.iter().any(|tree| folder.starts_with(tree))))
        .map(|folder| (folder.to_owned(), RecursiveMode::NonRecursive))
        .chain(trees.iter().map(|tree| (tree.clone(), RecursiveMode::Recursive)))
        .collect()
}
