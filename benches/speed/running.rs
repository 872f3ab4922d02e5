//! How translations run on Regina. Each must first print what is expected of it.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::commands::{CLASSIC, beside, expect, regina, run_quietly, translate};
use crate::inputs::{LOOPS, STEMS_LOOP};
use crate::measure::{Cost, alternately, output_of};
use crate::table::Table;

/// Each with the most that it may take, in times the version that was written by hand.
const WORKLOADS: [(&str, f64); 5] = [("sieve", 2.0), ("grid", 2.0), ("records", 3.0), ("chains", 2.0), ("tree", 1.5)];

/// Idioms that are easily made quadratic. Each prints the size of its data, which is its argument.
const CLIFFS: [&str; 8] = [
    "buffer-append.rex",
    "buffer-overlay.rex",
    "remove-first.rex",
    "numeric-keys.rex",
    "split-change.rex",
    "builder-append.nrx",
    "set-remove.nrx",
    "iterator-remove.nrx",
];

/// Loops that drop what they make. Each prints its number of rounds, which is its argument.
const GARBAGE: [&str; 3] = ["cycles.rex", "signal-loop.rex", "catch-loop.nrx"];

/// The costs of two programs that print the same.
fn race(one: &Path, other: &Path) -> Result<[Cost; 2]> {
    expect(&mut regina(one), &output_of(&mut regina(other))?)?;
    alternately([&|| run_quietly(&mut regina(one)), &|| run_quietly(&mut regina(other))])
}

pub fn workloads(folder: &Path, table: &mut Table) {
    let translation = folder.join("translation.rexx");
    for (name, most) in WORKLOADS {
        table.measure(name, |table| {
            translate(&beside(&format!("workloads/{name}.rex")), CLASSIC, &translation)?;
            let costs = race(&translation, &beside(&format!("workloads/{name}.by-hand.rexx")))?;
            table.times(&format!("{name}.rex / by hand"), costs, Some(most));
            Ok(())
        });
    }
}

pub fn faithful(folder: &Path, table: &mut Table) {
    let [faithful, default] = ["faithful.rexx", "default.rexx"].map(|name| folder.join(name));
    for name in ["interest.rex", "sieve.rex", "chains.rex"] {
        table.measure(name, |table| {
            let source = beside("workloads").join(name);
            translate(&source, &[CLASSIC, &["--faithful"]].concat(), &faithful)?;
            translate(&source, CLASSIC, &default)?;
            table.times(&format!("{name}: --faithful / default, time"), race(&faithful, &default)?, None);
            let lines = [fs::read_to_string(&faithful)?, fs::read_to_string(&default)?].map(|it| it.lines().count());
            table.counts("  lines", lines, None);
            Ok(())
        });
    }
}

/// The costs of a program in `cliffs/` at ten times `size`, and at `size`.
fn at_ten_times(name: &str, size: usize, translation: &Path) -> Result<[Cost; 2]> {
    translate(&beside("cliffs").join(name), CLASSIC, translation)?;
    let [large, small] = [size * 10, size].map(|size| size.to_string());
    expect(regina(translation).arg(&small), &small)?;
    alternately([&|| run_quietly(regina(translation).arg(&large)), &|| run_quietly(regina(translation).arg(&small))])
}

pub fn cliffs(folder: &Path, table: &mut Table) {
    for name in CLIFFS {
        table.measure(name, |table| {
            let costs = at_ten_times(name, 3000, &folder.join("translation.rexx"))?;
            table.times(&format!("{name}: time for 30,000 / 3,000"), costs, Some(15.0));
            Ok(())
        });
    }
}

pub fn garbage(folder: &Path, table: &mut Table) {
    for name in GARBAGE {
        table.measure(name, |table| {
            let peaks = at_ten_times(name, 12_000, &folder.join("translation.rexx"))?.map(|cost| cost.peak_bytes);
            table.sizes(&format!("{name}: peak memory for 120,000 rounds / 12,000"), peaks, Some(2.0));
            Ok(())
        });
    }
}

pub fn inlined_loops(folder: &Path, table: &mut Table) {
    let (stems, translation) = (folder.join("stems.rexx"), folder.join("translation.rexx"));
    for (form, most) in LOOPS {
        table.measure(form.name, |table| {
            let source = folder.join("source").with_extension(form.extension);
            fs::write(&stems, STEMS_LOOP)?;
            fs::write(&source, form.text)?;
            translate(&source, &[form.flags, &["--inline"]].concat(), &translation)?;
            table.times(&format!("--inline, {} / stems", form.name), race(&translation, &stems)?, Some(*most));
            Ok(())
        });
    }
}
