//! Runs a program within a time limit, and keeps what it writes.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use super::input::Replay;
use crate::cli::execute::relay::{Renaming, relay};
use crate::cli::execute::wait;

/// A program that prints in an endless loop must not fill the disk.
const MOST_OUTPUT: u64 = 64 << 20;
const POLL: Duration = Duration::from_millis(5);

pub struct Captured {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    /// The exit status, or why the program was stopped.
    pub status: Result<u8, String>,
}

pub struct Runner {
    limit: Duration,
    input: Replay,
    is_interrupted: Arc<AtomicBool>,
}

impl Runner {
    pub fn new(limit: Duration) -> io::Result<Self> {
        let is_interrupted = Arc::default();
        // The programs run in a process group of their own, which no signal for this one reaches.
        #[cfg(unix)]
        for signal in [signal_hook::consts::SIGHUP, signal_hook::consts::SIGINT, signal_hook::consts::SIGTERM] {
            signal_hook::flag::register(signal, Arc::clone(&is_interrupted))?;
        }
        Ok(Self { limit, input: Replay::default(), is_interrupted })
    }

    pub fn run(&self, command: &mut Command, renamings: &[Renaming]) -> Result<Captured> {
        let name = command.get_program().to_string_lossy().into_owned();
        let captured = self.capture(command, renamings).with_context(|| format!("cannot run {name}"))?;
        ensure!(!self.is_interrupted.load(Ordering::Relaxed), "interrupted");
        Ok(captured)
    }

    fn capture(&self, command: &mut Command, renamings: &[Renaming]) -> io::Result<Captured> {
        let files = [tempfile::tempfile()?, tempfile::tempfile()?];
        command.stdin(Stdio::piped()).stdout(files[0].try_clone()?).stderr(files[1].try_clone()?);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let mut child = command.spawn()?;
        if let Some(stdin) = child.stdin.take() {
            self.input.feed(stdin);
        }
        let status = self.wait(&mut child, &files)?;
        let [mut stdout, mut stderr] = [Vec::new(), Vec::new()];
        for mut file in &files {
            file.rewind()?;
        }
        (&files[0]).take(MOST_OUTPUT).read_to_end(&mut stdout)?;
        relay((&files[1]).take(MOST_OUTPUT), &mut stderr, renamings)?;
        Ok(Captured { stdout, stderr, status })
    }

    fn wait(&self, child: &mut Child, files: &[File; 2]) -> io::Result<Result<u8, String>> {
        let started = Instant::now();
        let cause = loop {
            let ended = child.try_wait()?;
            if files.iter().any(|file| file.metadata().is_ok_and(|file| file.len() > MOST_OUTPUT)) {
                break format!("was stopped after {} MiB of output", MOST_OUTPUT >> 20);
            }
            if let Some(status) = ended {
                return Ok(Ok(wait::code(status)));
            }
            if started.elapsed() > self.limit || self.is_interrupted.load(Ordering::Relaxed) {
                break format!("was stopped at the time limit of {} s (--timeout)", self.limit.as_secs());
            }
            std::thread::sleep(POLL);
        };
        // With the group go the commands that the program has started.
        #[cfg(unix)]
        let _ =
            rustix::process::kill_process_group(rustix::process::Pid::from_child(child), rustix::process::Signal::KILL);
        child.kill().and_then(|()| child.wait())?;
        Ok(Err(cause))
    }
}
