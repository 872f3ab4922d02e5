//! Runs commands, and finds what they cost.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

const MOST_ROUNDS: usize = 9;
const FEWEST_ROUNDS: usize = 3;

/// A comparison that has had this much time ends with its next odd round.
const BUDGET: Duration = Duration::from_secs(4);

#[derive(Clone, Copy)]
pub struct Cost {
    /// User and system time, on all threads. Other work on the machine changes it far less than the wall time.
    pub cpu: Duration,
    pub peak_bytes: u64,
}

/// Runs `command`, which must succeed.
pub fn run(command: &mut Command) -> Result<Cost> {
    let mut child = command.stderr(Stdio::piped()).spawn().with_context(|| format!("cannot start {command:?}"))?;
    let mut messages = String::new();
    child.stderr.take().context("no standard error")?.read_to_string(&mut messages)?;
    let usage = child.wait4()?;
    ensure!(usage.status.success(), "{command:?} failed: {messages}");
    Ok(Cost { cpu: usage.rusage.utime + usage.rusage.stime, peak_bytes: usage.rusage.maxrss })
}

/// What `command` prints. It must succeed, and print something.
pub fn output_of(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot start {command:?}"))?;
    let messages = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success() && !output.stdout.is_empty(), "{command:?} failed: {messages}");
    Ok(String::from_utf8(output.stdout)?)
}

/// Runs the two in turn. Gives the times of the round whose ratio is the median, and each one's highest peak.
///
/// A shared machine is slow for seconds on end, so only times from the same round can be compared.
pub fn alternately([one, other]: [&dyn Fn() -> Result<Cost>; 2]) -> Result<[Cost; 2]> {
    let (start, mut rounds) = (Instant::now(), Vec::new());
    while rounds.len() < FEWEST_ROUNDS
        || rounds.len() % 2 == 0
        || (rounds.len() < MOST_ROUNDS && start.elapsed() < BUDGET)
    {
        rounds.push([one()?, other()?]);
    }
    let ratio = |[one, other]: &[Cost; 2]| one.cpu.div_duration_f64(other.cpu);
    rounds.sort_by(|first, second| ratio(first).total_cmp(&ratio(second)));
    let peak = |side: usize| rounds.iter().map(|round| round[side].peak_bytes).max().unwrap_or_default();
    Ok([0, 1].map(|side| Cost { cpu: rounds[rounds.len() / 2][side].cpu, peak_bytes: peak(side) }))
}
