//! Runs commands, and finds what they cost.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Cost {
    pub wall: Duration,
    pub peak_bytes: u64,
}

/// Runs `command`, which must succeed.
pub fn run(command: &mut Command) -> Result<Cost> {
    let start = Instant::now();
    let mut child = command.stderr(Stdio::piped()).spawn().with_context(|| format!("cannot start {command:?}"))?;
    let mut messages = String::new();
    child.stderr.take().context("no standard error")?.read_to_string(&mut messages)?;
    let usage = child.wait4()?;
    let wall = start.elapsed();
    ensure!(usage.status.success(), "{command:?} failed: {messages}");
    Ok(Cost { wall, peak_bytes: usage.rusage.maxrss })
}

/// What `command` prints. It must succeed, and print something.
pub fn output_of(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot start {command:?}"))?;
    let messages = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success() && !output.stdout.is_empty(), "{command:?} failed: {messages}");
    Ok(String::from_utf8(output.stdout)?)
}

/// Runs the contenders in turn, so that a busy moment slows them alike. Gives each one's median time and highest peak.
pub fn alternately<const N: usize>(rounds: usize, contenders: [&dyn Fn() -> Result<Cost>; N]) -> Result<[Cost; N]> {
    let mut costs = [const { Vec::new() }; N];
    for _ in 0..rounds {
        for (contender, costs) in contenders.iter().zip(&mut costs) {
            costs.push(contender()?);
        }
    }
    Ok(costs.map(|mut costs| {
        costs.sort_by_key(|cost| cost.wall);
        let peak_bytes = costs.iter().map(|cost| cost.peak_bytes).max().unwrap_or_default();
        Cost { wall: costs[rounds / 2].wall, peak_bytes }
    }))
}
