//! A translated random program prints what the reference evaluator says, and keeps its lines.

use std::ops::Range;

use unbracket::{Options, translate};

use crate::languages::Language;
use crate::program::Program;
use crate::support::{optional, regina, run_on};

/// `usual` seeds from 0, unless `PROPERTY_RUNS` gives another count or `PROPERTY_SEED` another start.
pub fn seeds(usual: u64) -> Range<u64> {
    let number = |name| optional(name).map(|value| value.parse().expect("a whole number"));
    let first = number("PROPERTY_SEED").unwrap_or(0);
    first..first + number("PROPERTY_RUNS").unwrap_or(usual)
}

/// Fails with the shortest of `failures`, which is the easiest to read.
pub fn report(failures: &[String]) {
    if let Some(shortest) = failures.iter().min_by_key(|failure| failure.len()) {
        panic!("{} programs failed. The shortest:\n{shortest}", failures.len());
    }
}

pub fn check(language: &'static Language) {
    let mut unreached = language.must_reach.to_vec();
    let mut failures = Vec::new();
    for seed in seeds(200) {
        let program = Program::random(language, seed);
        for inline in [false, true] {
            let source = format!("/* unbracket: {} inline={inline} */ {}", language.options, program.rexx());
            match check_one(language, &program, &source) {
                Ok(output) => unreached.retain(|code| !output.contains(code)),
                Err(fault) => failures.push(format!("seed {seed}\n{source}\n{fault}")),
            }
        }
    }
    report(&failures);
    assert!(unreached.is_empty() || seeds(200).count() < 200, "no translation had {unreached:?}");
}

/// Whether `message` starts with the number of a line that has a bracket.
fn names_a_line_of(source: &str, message: &str) -> bool {
    let number = message.split(':').next().and_then(|number| number.parse::<usize>().ok()?.checked_sub(1));
    number.and_then(|number| source.lines().nth(number)).is_some_and(|line| line.contains(['[', ']']))
}

fn check_one(language: &Language, program: &Program, source: &str) -> Result<String, String> {
    let translation = translate(source.as_bytes(), &Options::default());
    let output = translation.output.ok_or_else(|| format!("refused: {:#?}", translation.diagnostics))?;
    let output = String::from_utf8(output.into_owned()).unwrap();
    let shown = without_helpers(&output);

    let mut continues = false;
    for ((before, after), number) in source.lines().zip(output.lines().chain(std::iter::repeat(""))).zip(1..) {
        let mark = format!("/* {number} */");
        let is_continued = std::mem::replace(&mut continues, before.ends_with(&format!(", {mark}")));
        // An `END` may have to close a `DO` that was put around its loop.
        let may_change = before.contains('[') || before.starts_with("end") || is_continued || continues;
        let is_untouched = language.keeps_other_clauses && !may_change;
        // A comment inside a clause may move within that clause.
        let has_mark = if continues { output.contains(&mark) } else { after.ends_with(&mark) };
        if !has_mark || (is_untouched && before != after) {
            return Err(format!("line {number} is not kept:\n{shown}"));
        }
    }
    if translate(output.as_bytes(), &Options::default()).output.as_deref() != Some(output.as_bytes()) {
        return Err(format!("converting this again changes it:\n{shown}"));
    }

    if let Some(oorexx) = optional("OOREXX").filter(|_| language.is_oorexx) {
        let run = run_on(&oorexx, source.as_bytes());
        if run.stdout != program.output {
            return Err(format!("ooRexx printed:\n{}{}\nexpected:\n{}", run.stdout, run.stderr, program.output));
        }
    }
    check_run(program, source, &output).map(|()| output)
}

fn without_helpers(output: &str) -> &str {
    output.split("exit /* Helpers").next().unwrap_or_default()
}

/// Runs `output`, the translation of `source`, on Regina.
pub fn check_run(program: &Program, source: &str, output: &str) -> Result<(), String> {
    let (run, shown) = (regina(output.as_bytes()), without_helpers(output));
    let printed = match run.stdout.split_once("Error on line ") {
        Some((before, after)) if !run.succeeded && names_a_line_of(source, after) => format!("{before}Error\n"),
        _ if !run.succeeded => format!("{}{}", run.stdout, run.stderr),
        _ => run.stdout.clone(),
    };
    if printed != program.output {
        return Err(format!("{shown}\nprinted:\n{}{}\nexpected:\n{}", run.stdout, run.stderr, program.output));
    }
    Ok(())
}
