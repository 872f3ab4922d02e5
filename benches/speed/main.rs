//! Measures the release binary and its output beside Regina and `cp`, and prints each ratio against its target.
//!
//! `cargo bench` runs everything, and `cargo bench -- WORD` the groups whose name has that word.

mod commands;
mod inputs;
mod measure;
mod programs;
mod table;

use std::fs;
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};

use anyhow::{Result, ensure};

use commands::{convert, regina, verify};
use inputs::{ANALYSED, Form, LOOPS, SKIMMED, STEMS, STEMS_LOOP, VARIED};
use measure::{Cost, alternately, output_of, run};
use table::{Table, Target};

const LARGE: usize = 5_000_000;

type Group = fn(&Path, &mut Table) -> Result<()>;

const GROUPS: [(&str, Group); 6] = [
    ("file", large_files),
    ("tree", tree),
    ("output", hot_loops),
    ("workloads", programs::workloads),
    ("lines", programs::changed_lines),
    ("routines", programs::many_routines),
];

fn main() -> Result<ExitCode> {
    let words: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    // `cargo test --all-targets` builds this unoptimised, and runs it without the flag.
    if !std::env::args().any(|word| word == "--bench") {
        return Ok(ExitCode::SUCCESS);
    }
    let mut table = Table::begin();
    for (name, group) in GROUPS {
        if words.is_empty() || words.iter().any(|word| name.contains(word)) {
            group(tempfile::tempdir()?.path(), &mut table)?;
        }
    }
    Ok(table.finish())
}

fn large_files(folder: &Path, table: &mut Table) -> Result<()> {
    let (loaded, translation) = (folder.join("loaded.rexx"), folder.join("translation.rexx"));
    let skimmed = SKIMMED.iter().map(|form| (form, &STEMS, Target::AtLeast(1.5)));
    let analysed = ANALYSED.iter().map(|form| (form, &STEMS, Target::None));
    for (form, stems, speed) in skimmed.chain([(&VARIED[0], &VARIED[1], Target::None)]).chain(analysed) {
        let [large, small] = ["large", "small"].map(|name| folder.join(name).with_extension(form.extension));
        let routines = form.routines_in(LARGE);
        form.write(&large, "", routines)?;
        form.write(&small, "", routines / 10)?;
        stems.write(&loaded, "", routines)?;
        verify(&large, form.flags, &translation, &output_of(&mut regina(&loaded))?)?;

        stems.write(&loaded, "exit\n", routines)?;
        let translate = |source| run(convert(source, form.flags).stdout(fs::File::create(&translation)?));
        let [ours, tenth, loader] = alternately(
            7,
            [&|| translate(&large), &|| translate(&small), &|| run(regina(&loaded).stdout(Stdio::null()))],
        )?;
        let size = fs::metadata(&large)?.len() as f64;
        table.times(&format!("5 MB, {}: Regina's loader / ours", form.name), loader, ours, speed);
        table.times("  5 MB / 0.5 MB", ours, tenth, Target::AtMost(12.0));
        table.sizes("  peak memory / input", ours.peak_bytes as f64, size, Target::AtMost(15.0));
    }
    Ok(())
}

fn tree(folder: &Path, table: &mut Table) -> Result<()> {
    let sources = folder.join("sources");
    inputs::write_tree(&sources)?;
    // Each run gets a new folder, so that neither command pays for the other's deletions.
    let fresh = || anyhow::Ok(tempfile::tempdir_in(folder)?.keep().join("copy"));
    let translate = |output: &Path| run(convert(&sources, &[]).arg("-o").arg(output));
    let copy = || -> Result<Cost> { run(Command::new("cp").arg("-r").arg(&sources).arg(fresh()?)) };

    let checked = fresh()?;
    translate(&checked)?;
    let [with_brackets, with_stems] = [0, 1].map(|number| regina(&checked.join(inputs::tree_file(number))));
    ensure!(output_of(&mut { with_brackets })? == output_of(&mut { with_stems })?, "the tree is mistranslated");

    let [ours, copying] = alternately(11, [&|| translate(&fresh()?), &copy])?;
    table.times("1,000 files: ours / cp -r", ours, copying, Target::AtMost(2.0));
    Ok(())
}

fn hot_loops(folder: &Path, table: &mut Table) -> Result<()> {
    let (stems, translation) = (folder.join("stems.rexx"), folder.join("translation.rexx"));
    fs::write(&stems, STEMS_LOOP)?;
    let expected = output_of(&mut regina(&stems))?;
    for &(Form { name, flags, extension, text, .. }, limit) in LOOPS {
        let source = folder.join("source").with_extension(extension);
        fs::write(&source, text)?;
        verify(&source, &[flags, &["--inline"]].concat(), &translation, &expected)?;
        let [ours, by_hand] = alternately(
            7,
            [&|| run(regina(&translation).stdout(Stdio::null())), &|| run(regina(&stems).stdout(Stdio::null()))],
        )?;
        table.times(&format!("--inline, {name} / stems"), ours, by_hand, Target::AtMost(limit));
    }
    Ok(())
}
