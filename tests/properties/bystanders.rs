//! Comments change no generated code, and neither they nor a trap that never fires change a result.

use std::collections::BTreeSet;
use std::fs;

use fastrand::Rng;
use unbracket::{Options, translate};

use crate::meaning::{report, seeds};
use crate::support::{all_cases, options_for, regina};

/// Words that change a translation where the code has them.
const WORDS: &str = "result sigl novalue numeric digits 3 fuzz engineering raise .local .environment .stem tostem 2009 \
    linein pull xrange .stdin interpret return notready reclength ub_ ::class signal on syntax sourceline a[1] trace";

const OPEN: &str = "/* bystander /* Helpers added by unbracket. */ ";
const CLOSE: &str = " bystander */";

/// The runnable cases, each with its options and what it prints. Those that read their own text are left out.
fn cases() -> Vec<(String, Options, String)> {
    let read = |path: std::path::PathBuf| {
        let (source, output) = (fs::read_to_string(&path).ok()?, fs::read_to_string(path.with_extension("out")).ok()?);
        let is_fit = !source.to_lowercase().contains("sourceline") && !source.starts_with("#!");
        (is_fit && !path.to_string_lossy().contains("-objects")).then(|| (source, options_for(&path), output))
    };
    all_cases().into_iter().filter_map(read).collect()
}

/// Each word in the translator's own strings, and so whatever it might search a file for.
fn vocabulary() -> String {
    let mut words = BTreeSet::new();
    for entry in ignore::Walk::new(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).flatten() {
        if entry.path().extension().is_some_and(|extension| extension == "rs") {
            let code = fs::read_to_string(entry.path()).unwrap();
            let strings = code.lines().flat_map(|line| line.split('"').skip(1).step_by(2));
            let in_strings = strings.flat_map(|string| string.split(|c: char| !c.is_ascii_alphanumeric() && c != '.'));
            words.extend(in_strings.map(str::to_lowercase));
        }
    }
    Vec::from_iter(words).join(" ")
}

/// `source` with a comment at its start, and at the ends of some lines.
fn with_comments(source: &str, rng: &mut Rng) -> String {
    let words: Vec<_> = WORDS.split(' ').collect();
    let comment = |rng: &mut Rng| {
        let chosen: Vec<_> = words.iter().copied().filter(|_| rng.bool()).collect();
        format!("{OPEN}{}{CLOSE}", chosen.join(" "))
    };
    let (mut text, mut is_data) = (comment(rng), false);
    for line in source.lines() {
        is_data |= line.to_lowercase().starts_with("::resource");
        let may_be_in_string = ['\'', '"'].iter().any(|&quote| line.matches(quote).count() % 2 == 1);
        text += line;
        if !is_data && !may_be_in_string && !line.contains("--") && rng.u8(..3) == 0 {
            text += &format!(" {}", comment(rng));
        }
        text += "\n";
    }
    text
}

/// The lines of `output` without blanks, the added comments, the one that TSO/E wants first, or the checksum of a NetRexx program's text.
fn code(output: &[u8]) -> Vec<String> {
    let output = String::from_utf8_lossy(output);
    let mut parts = output.split(OPEN);
    let first = parts.next().unwrap();
    let text: String = [first].into_iter().chain(parts.map(|part| part.split_once(CLOSE).unwrap().1)).collect();
    text.lines()
        .filter(|line| !line.contains("Checksum"))
        .map(|line| line.replace("/* REXX */", "").replace(' ', ""))
        .collect()
}

pub fn check_comments() {
    let (mut failures, opening) = (Vec::new(), format!("{OPEN}{}{CLOSE}", vocabulary()));
    for (seed, (source, options, expected)) in seeds(400).zip(cases()) {
        let commented = opening.clone() + &with_comments(&source, &mut Rng::with_seed(seed));
        let [plain, output] = [&source, &commented].map(|text| translate(text.as_bytes(), &options).output);
        let Some((plain, output)) = plain.zip(output) else {
            failures.push(format!("seed {seed}, {:?} is refused:\n{commented}", options.file_name));
            continue;
        };
        let difference = code(&plain).into_iter().zip(code(&output)).find(|(before, after)| before != after);
        if difference.is_some() || regina(&output).stdout != expected {
            failures.push(format!("seed {seed}, {:?}: {difference:#?}", options.file_name));
        }
    }
    report(&failures);
}

/// `source` with a trap at its start, whose handler follows the main program.
fn with_trap(source: &str, condition: &str) -> String {
    let main = source.split_inclusive('\n').take_while(|line| !line.trim_start().starts_with("::")).map(str::len).sum();
    let (main, directives) = source.split_at(main);
    format!("signal on {condition} name bystander; {main}exit; bystander: say 'fired'; exit 9; {directives}")
}

pub fn check_traps() {
    let has_none = |(source, options, _): &(String, Options, String)| {
        let source = source.to_lowercase();
        // A trap of its own would replace this one, and a raised condition would fire it.
        !["signal on", "signal off", "call on", "raise", "trace"].iter().any(|words| source.contains(words))
            && !options.file_name.as_ref().unwrap().ends_with(".nrx")
    };
    let cases: Vec<_> = cases().into_iter().filter(has_none).collect();
    assert!(cases.len() > 50);
    let mut failures = Vec::new();
    for (seed, (source, options, expected)) in seeds(400).zip(cases) {
        let trapped = with_trap(&source, ["syntax", "syntax", "syntax", "halt"][Rng::with_seed(seed).usize(..4)]);
        let translation = translate(trapped.as_bytes(), &options);
        let printed = translation.output.map(|output| regina(&output).stdout);
        if printed.as_ref() != Some(&expected) {
            failures.push(format!("seed {seed}, {:?}: {printed:?} {:?}", options.file_name, translation.diagnostics));
        }
    }
    report(&failures);
}
