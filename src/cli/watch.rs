//! `unbracket convert --watch`: converts again whenever a source or its options change.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant, SystemTime};

use anyhow::{Context, Result, ensure};
use notify::{Event, RecursiveMode, Watcher};

use super::args::Convert;
use super::paths::{self, folder_of, shown};
use super::plan::Plan;
use super::{Status, config, convert, terminal};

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
type Snapshot = Result<Vec<(PathBuf, unbracket::Options, Option<(u64, SystemTime)>)>, String>;

fn snapshot(plan: &Result<Plan>) -> Snapshot {
    let stamp = |path: &Path| path.metadata().and_then(|file| Ok((file.len(), file.modified()?))).ok();
    let jobs = &plan.as_ref().map_err(|error| format!("{error:#}"))?.jobs;
    Ok(jobs.iter().map(|job| (job.input.path.clone(), job.input.options.clone(), stamp(&job.input.path))).collect())
}

pub fn watch(args: &Convert) -> Result<Status> {
    let folder = args.output.as_deref().context("--watch needs -o")?;
    let make_plan = || Plan::mirror(&args.inputs, folder, args.copy_other);
    // A wrong call ends the command. The same error later is something that the user is in the middle of.
    make_plan()?;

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
    loop {
        let started = Instant::now();
        let plan = make_plan();
        let now = Some(snapshot(&plan));
        let poll = SHORTEST_POLL.max(started.elapsed() * POLL_RATIO);
        if now != last {
            last = now;
            if let Err(error) = plan.and_then(|plan| convert::into_folder(args, &plan)) {
                terminal::error(&format!("{error:#}"));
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
