//! Other people's files, and Rexx under other names.

use crate::support::*;

const APEX: &str = "/* Ported from Rexx. */\npublic with sharing class A {\n  Integer f() { return xs[0]; }\n}\n";
const FOREIGN: [(&str, &str); 8] = [
    ("apex.cls", APEX),
    ("test.cls", "@isTest\nprivate class T\n{ String s = xs[0]; }\n"),
    ("vba.cls", "VERSION 1.0 CLASS\r\nAttribute VB_Name = \"A\"\r\nCall f(x[1])\r\n"),
    ("latex.cls", "% A class\n\\newcommand{\\a}[1]{#1}\n"),
    ("objectscript.cls", "Class Shop.Item Extends %Persistent [ Abstract ]\n{\n}\n"),
    ("unknown.cls", "THING a[1];\n"),
    ("jacoco.exec", "\u{1}\u{C0}\u{C0}\u{10}\u{7}a[1]"),
    ("log.roo", "// Spring Roo\nproject setup a[1]\n"),
];

#[test]
fn a_shared_ending_is_taken_only_if_the_content_is_rexx() {
    let dir = Sandbox::new().with("own.cls", "-- A list.\n::routine first public\n  return arg(1)[1]\n");
    dir.write("cms.exec", format!("/* REXX */\nglobal txtlib a\n{BRACKETS}"));
    FOREIGN.iter().for_each(|(name, text)| dir.write(name, text));
    let ran = dir.run("convert . --in-place --deny-warnings").exits(0).says("2 files: 2 translated");
    ran.says("that may be Rexx: unknown.cls").says("in another language: jacoco.exec, log.roo").never_says("apex");
    // A hook, or a shell's `*.cls`, names each file.
    dir.run("convert apex.cls vba.cls own.cls --in-place").exits(0).says("in another language: apex.cls, vba.cls");
    for (name, text) in FOREIGN {
        assert_eq!(dir.read(name), text.as_bytes(), "{name}");
    }
    dir.run("convert . -o out --copy-other").exits(0);
    assert_eq!(dir.read("out/apex.cls"), APEX.as_bytes());
}

#[test]
fn rexx_under_another_name_is_mentioned_and_can_be_included() {
    let dir = (Sandbox::new().with("src/REPORT.txt", BRACKETS).with("src/a.rexx", PLAIN))
        .with("src/notes.txt", "About REXX\n")
        .with("src/api.h", "/* REXX interface */\n#include <stdio.h>\n");
    let ran = dir.run("convert src -o out").exits(0).says("skipped 1 file that may be Rexx: src/REPORT.txt\n");
    ran.says("--include '*.txt'");
    dir.run("convert src -o out --include REPORT.*").exits(0).says("1 translated").never_says("skipped");
    assert_eq!(regina(&dir.read("out/REPORT.txt")), "42\n");
    dir.run("check src --exclude *.txt").exits(0).never_says("skipped");
    dir.write("unbracket.toml", "include = ['src/*.txt']\nexclude = ['notes.*']");
    dir.run("check src -o out").exits(0).says("2 files: 2 passed");
}

#[test]
fn ignored_rexx_is_mentioned_and_can_be_taken() {
    let dir = Sandbox::new().with(".gitignore", "made/\nout/\n").with("made/a.rexx", BRACKETS).with("b.rexx", PLAIN);
    dir.run("convert . -o out").exits(0).says("that git ignores: made/a.rexx\n").says("--no-ignore");
    dir.run("convert . -o out --no-ignore").exits(0).never_says("skipped");
    assert_eq!(regina(&dir.read("out/made/a.rexx")), "42\n");
}
