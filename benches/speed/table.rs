//! Prints the results as a Markdown table, a row at a time.

use std::process::ExitCode;

use crate::measure::Cost;

#[derive(Clone, Copy)]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
    None,
}

pub struct Table {
    missed: usize,
}

impl Table {
    pub fn begin() -> Self {
        println!("| {:<58} | {:>21} | ratio | {:<13} |", "what", "measured", "target");
        println!("|{:-<60}|{:-<22}:|------:|{:-<15}|", "", "", "");
        Self { missed: 0 }
    }

    pub fn times(&mut self, what: &str, above: Cost, below: Cost, target: Target) {
        let [above, below] = [above, below].map(|cost| cost.wall.as_secs_f64() * 1e3);
        self.row(what, above, below, "ms", target);
    }

    pub fn sizes(&mut self, what: &str, above: f64, below: f64, target: Target) {
        self.row(what, above / 1e6, below / 1e6, "MB", target);
    }

    pub fn characters(&mut self, what: &str, above: usize, below: usize, target: Target) {
        self.row(what, above as f64, below as f64, "ch", target);
    }

    fn row(&mut self, what: &str, above: f64, below: f64, unit: &str, target: Target) {
        let ratio = above / below;
        let verdict = match target {
            Target::AtLeast(limit) => format!("≥ {limit} {}", self.judge(ratio >= limit)),
            Target::AtMost(limit) => format!("≤ {limit} {}", self.judge(ratio <= limit)),
            Target::None => "none".into(),
        };
        let measured = format!("{above:.1} / {below:.1} {unit}");
        println!("| {what:<58} | {measured:>21} | {ratio:>5.2} | {verdict:<13} |");
    }

    fn judge(&mut self, is_met: bool) -> &'static str {
        self.missed += usize::from(!is_met);
        if is_met { "met" } else { "MISSED" }
    }

    pub fn finish(self) -> ExitCode {
        if self.missed == 0 {
            return ExitCode::SUCCESS;
        }
        println!("\nTargets missed: {}", self.missed);
        ExitCode::FAILURE
    }
}
