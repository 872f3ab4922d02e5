//! Arbitrary bytes and damaged programs are translated or refused, and never cause a panic.

use std::fs;
use std::panic::catch_unwind;
use std::path::Path;

use fastrand::Rng;

use crate::meaning::{report, seeds};
use crate::promises;

/// The fuzzer's dictionary: one quoted word on each line.
const WORDS: &str = include_str!("words.dict");

/// What the fuzzer has found.
const FINDINGS: &[&[u8]] = &[b"say s.[1]; say a~b c[1] {", b"s[s.length] = 'x'"];

fn word(rng: &mut Rng) -> Vec<u8> {
    let words: Vec<_> = WORDS.lines().map(|line| &line[1..line.len() - 1]).collect();
    let escapes = [(r"\x0a", "\n"), (r"\x0d", "\r"), (r"\xc2\xac", "¬"), (r#"\""#, "\""), (r"\\", r"\")];
    let word = words[rng.usize(..words.len())].to_owned();
    escapes.iter().fold(word, |word, (escape, text)| word.replace(escape, text)).into()
}

fn cases() -> Vec<Vec<u8>> {
    let list = |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let folders = list(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases"));
    let mut paths: Vec<_> = folders.flat_map(|folder| list(&folder)).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension != "out" && extension != "fails"));
    paths.sort();
    paths.iter().map(|path| fs::read(path).unwrap()).collect()
}

/// Checks `input` in each reading, with the rarer options that `rare` picks.
fn failures(input: &[u8], rare: u8) -> impl Iterator<Item = String> {
    (0..promises::READINGS.len() as u8).filter_map(move |reading| {
        let options = promises::options(rare & !15 | reading);
        let fault = catch_unwind(|| promises::check(input, &options)).unwrap_or(Err("it panics".into())).err()?;
        Some(format!("b\"{}\"\n{options:?}\n{fault}", input.escape_ascii()))
    })
}

fn check(usual: u64, make: impl Fn(&mut Rng) -> Vec<u8>) {
    let check_one = |seed| {
        let mut rng = Rng::with_seed(seed);
        let input = make(&mut rng);
        failures(&input, input.len() as u8).map(|failure| format!("seed {seed}\n{failure}")).collect::<Vec<_>>()
    };
    report(&seeds(usual).flat_map(check_one).collect::<Vec<_>>());
}

#[test]
fn arbitrary_bytes() {
    check(500, |rng| (0..rng.usize(..60)).map(|_| if rng.bool() { rng.u8(..) } else { word(rng)[0] }).collect());
}

#[test]
fn arbitrary_words() {
    check(1000, |rng| (0..rng.usize(..12)).flat_map(|_| word(rng)).collect());
}

/// Each case has its own random numbers, so that a new case changes nothing for the others.
#[test]
fn damaged_cases() {
    for case in cases() {
        check(1, |rng| {
            let (mut bytes, mut rng) = (case.clone(), Rng::with_seed(rng.u64(..) ^ case.len() as u64));
            for _ in 0..rng.usize(1..4) {
                let start = rng.usize(..=bytes.len());
                let end = bytes.len().min(start + rng.usize(..8));
                bytes.splice(start..end, if rng.bool() { word(&mut rng) } else { Vec::new() });
            }
            bytes
        });
    }
}

#[test]
fn past_findings() {
    let rare_options = (0..=u8::MAX).step_by(16);
    report(
        &rare_options.flat_map(|rare| FINDINGS.iter().flat_map(move |input| failures(input, rare))).collect::<Vec<_>>(),
    );
}
