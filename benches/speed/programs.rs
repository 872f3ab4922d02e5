//! Whole ooRexx programs under `--target classic`: how they run, how they read, and how their translation scales.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::Result;

use crate::commands::{convert, regina, verify};
use crate::measure::{alternately, output_of, run};
use crate::table::{Table, Target};

const CLASSIC: &[&str] = &["--target", "classic"];

/// Each with the most that it may take, in times the version that was written by hand.
const WORKLOADS: [(&str, f64); 4] = [("sieve", 2.0), ("grid", 2.0), ("records", 12.0), ("tree", 2.0)];

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn workload(name: &str) -> PathBuf {
    in_project("benches/speed/workloads").join(name)
}

pub fn workloads(folder: &Path, table: &mut Table) -> Result<()> {
    let translation = folder.join("translation.rexx");
    let quietly = |program: &Path| run(regina(program).stdout(Stdio::null()));
    for (name, limit) in WORKLOADS {
        let by_hand = workload(&format!("{name}.by-hand.rexx"));
        verify(&workload(&format!("{name}.rex")), CLASSIC, &translation, &output_of(&mut regina(&by_hand))?)?;
        let [ours, theirs] = alternately(7, [&|| quietly(&translation), &|| quietly(&by_hand)])?;
        table.times(&format!("{name}.rex / by hand"), ours, theirs, Target::AtMost(limit));
    }
    verify(&workload("garbage.rex"), CLASSIC, &translation, "500000\n")?;
    let peak = quietly(&translation)?.peak_bytes as f64;
    table.sizes("a million dropped objects: peak memory / 50 MB", peak, 50e6, Target::AtMost(1.0));
    Ok(())
}

pub fn changed_lines(_: &Path, table: &mut Table) -> Result<()> {
    let mut sources = Vec::from(["sieve.rex", "grid.rex", "records.rex"].map(|name| (workload(name), CLASSIC)));
    for example in fs::read_dir(in_project("examples"))? {
        let program = Some(example?.path()).filter(|path| path.extension().is_some_and(|ending| ending != "out"));
        sources.extend(program.map(|path| (path, &[][..])));
    }
    let (mut before, mut after, mut widest) = (0, 0, 0);
    for (source, flags) in sources {
        let (original, translation) = (fs::read_to_string(&source)?, output_of(&mut convert(&source, flags))?);
        for (old, new) in original.lines().zip(translation.lines()).filter(|(old, new)| old != new) {
            (before, after, widest) = (before + old.len(), after + new.len(), widest.max(new.len()));
        }
    }
    table.characters("changed lines / their originals", after, before, Target::AtMost(2.2));
    table.characters("the widest changed line / 200", widest, 200, Target::AtMost(1.0));
    Ok(())
}

/// An Array goes through `count` routines, each written before the one that calls it.
fn chain(count: usize) -> Result<String> {
    let mut program = format!("if arg() > 0 then say step{count}(.array~of(1))\nsay 'done'\n");
    program.push_str("::routine step0\n  use arg list\n  return list[1]\n");
    for number in 1..=count {
        writeln!(program, "::routine step{number}\n  use arg list\n  return step{}(list) + list[1]", number - 1)?;
    }
    Ok(program)
}

pub fn many_routines(folder: &Path, table: &mut Table) -> Result<()> {
    let [large, small, translation] = ["large.rex", "small.rex", "translation.rexx"].map(|name| folder.join(name));
    fs::write(&large, chain(10_000)?)?;
    fs::write(&small, chain(1000)?)?;
    verify(&large, CLASSIC, &translation, "done\n")?;
    let translate = |source| run(convert(source, CLASSIC).stdout(fs::File::create(&translation)?));
    let [many, few] = alternately(7, [&|| translate(&large), &|| translate(&small)])?;
    table.times("10,000 routines / 1,000", many, few, Target::AtMost(12.0));
    Ok(())
}
