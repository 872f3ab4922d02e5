//! Compares the built-in classes with ooRexx's own, if `OOREXX` names it. The programs in `tests/builtins` send them
//! random messages.

mod support;

use std::fs;
use std::path::Path;

use support::{optional, regina, run_on, translated};
use unbracket::{Options, Target};

/// Those that need nothing of the translator's.
const PLAIN_FILES: [&str; 8] =
    ["comparators", "list", "mutable_buffer", "queue", "relation", "set", "supplier", "time"];

const PLAIN_KINDS: [(&str, &str); 2] =
    [("collections", "list queue circularqueue set bag relation"), ("strings", "buffer")];
const OTHER_KINDS: [(&str, &str); 2] =
    [("collections", "array grid table stem directory"), ("strings", "string number")];

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

/// Each kind, with the program that tries it.
fn programs(kinds: &[(&str, &'static str)]) -> Vec<(&'static str, String)> {
    let of = |&(file, kinds): &(&str, &'static str)| {
        let source = read(&format!("tests/builtins/{file}.rex"));
        kinds.split(' ').map(move |kind| (kind, source.replace("parse arg kind", &format!("kind = '{kind}'"))))
    };
    kinds.iter().flat_map(of).collect()
}

fn assert_same(name: &str, expected: &support::Run, found: &support::Run) {
    assert!(expected.succeeded && !expected.stdout.is_empty(), "{name} on ooRexx: {}", expected.stderr);
    for (expected, found) in expected.stdout.lines().zip(found.stdout.lines()) {
        assert_eq!(found, expected, "{name}");
    }
    assert!(found.succeeded && found.stdout == expected.stdout, "{name} ends early: {}", found.stderr);
}

#[test]
fn plain_classes_stand_in_for_those_of_oorexx() {
    let Some(oorexx) = optional("OOREXX") else { return };
    let require = |name| format!("::requires '{}/src/runtime/oorexx/{name}.cls'\n", env!("CARGO_MANIFEST_DIR"));
    let requirements = PLAIN_FILES.map(require).concat();
    let time = ("time", read("tests/cases/classic/library-time.rex"));
    for (kind, source) in programs(&PLAIN_KINDS).into_iter().chain([time]) {
        let found = run_on(&oorexx, format!("{source}{requirements}").as_bytes());
        assert_same(kind, &run_on(&oorexx, source.as_bytes()), &found);
    }
}

#[test]
fn translated_classes_answer_as_those_of_oorexx() {
    let Some(oorexx) = optional("OOREXX") else { return };
    let mut options = Options::default();
    options.target = Target::Classic;
    for (kind, source) in programs(&[PLAIN_KINDS, OTHER_KINDS].concat()) {
        assert_same(kind, &run_on(&oorexx, source.as_bytes()), &regina(translated(&source, &options).as_bytes()));
    }
}
