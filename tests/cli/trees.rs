//! Which files are found, where they go, and what is said of them.

use crate::support::*;

#[test]
fn one_file_or_standard_input_goes_to_standard_output() {
    let dir = Sandbox::new().with("a.txt", BRACKETS);
    let ran = dir.run("convert a.txt").exits(0);
    assert_eq!((regina(&ran.stdout).as_str(), ran.stderr.as_str()), ("42\n", ""));
    assert_eq!(dir.feed("convert -", BRACKETS.as_bytes()).exits(0).stdout, ran.stdout);
    let refused = dir.feed("convert - --stdin-filename lib/x.rexx", BROKEN.as_bytes()).exits(1).says("lib/x.rexx:2:");
    assert!(refused.stdout.is_empty());
}

#[test]
fn a_wrong_call_is_status_2() {
    let dir = Sandbox::new().with("src/a.rexx", BRACKETS);
    dir.run("convert src").exits(2).says("need `-o DIR` or `--in-place`");
    dir.run("convert nothing.rexx").exits(2).says("cannot read nothing.rexx");
    dir.run("check nothing").exits(2).says("cannot read nothing");
    dir.run("convert src -o out --in-place").exits(2);
    dir.run("convert src --copy-other").exits(2);
    dir.run("convert - --in-place").exits(2).says("standard input");
    dir.run("convert - -o out").exits(2).says("standard input");
    dir.run("convert src -o src/a.rexx").exits(2).says("not a folder");
    dir.run("convert src/a.rexx --dialect cobol").exits(2).says("netrexx");
    assert_eq!(dir.files("."), ["src/a.rexx"]);
}

#[test]
fn a_tree_is_mirrored() {
    let dir = Sandbox::new().with("src/a/b.rexx", BRACKETS).with("src/c.rex", PLAIN).with("other/d.rexx", BRACKETS);
    dir.run("convert src other/d.rexx -o out").exits(0).says("3 files: 2 translated, 1 copied\n");
    assert_eq!(dir.files("out"), ["a/b.rexx", "c.rex", "d.rexx"]);
    assert_eq!(regina(&dir.read("out/a/b.rexx")), "42\n");
    assert_eq!(dir.read("out/c.rex"), PLAIN.as_bytes());
    assert_eq!(dir.read("src/a/b.rexx"), BRACKETS.as_bytes());
}

#[test]
fn in_place_rewrites_once() {
    let dir = Sandbox::new().with("src/a.rexx", BRACKETS).with("src/b.rexx", PLAIN);
    dir.run("convert src src/a.rexx --in-place").exits(0).says("2 files: 1 translated, 1 unchanged\n");
    dir.run("convert src --in-place").exits(0).says("2 files: 2 unchanged\n");
    assert_eq!(dir.read("src/a.rexx"), translated(BRACKETS));
}

#[test]
fn sources_are_known_by_extension_or_first_line() {
    let dir = Sandbox::new();
    let by_extension =
        ["a.rexx", "b.REX", "c.rx", "d.rexh", "e.Exec", "f.orx", "g.cls", "h.roo", "i.ROOprogram", "j.NRX"];
    for name in by_extension {
        dir.write(format!("src/{name}"), "say 1\n");
    }
    for (name, text) in [
        ("k", "\n /* Rexx: payroll */\n"),
        ("l.CMD", "/* REXX */\n"),
        ("m", "#!/usr/bin/env -S regina -a\n"),
        ("n", "#! /usr/bin/rexx\n"),
        ("batch.cmd", "@echo off\nrem rexx\n"),
        ("shell", "#!/opt/rexx/bin/sh\n[ -f rexx ]\n"),
        ("header", "/* C */ int rexx[1];\n"),
        ("notes.txt", "/* REXX */\n"),
        ("._a.rexx", "\0\x05[\n"),
    ] {
        dir.write(format!("src/{name}"), text);
    }
    dir.run("convert src -o out").exits(0);
    assert_eq!(dir.files("out"), [&by_extension[..9], &["j.rexx", "k", "l.CMD", "m", "n"]].concat());
}

#[test]
fn ignored_and_excluded_files_are_left_out() {
    let dir = Sandbox::new().with(".gitignore", "ignored/\n").with("src/.gitignore", "*.rex\n!kept.rex\n");
    for name in
        ["a.rexx", "b.rex", "kept.rex", "ignored/c.rexx", "old/d.rexx", "lib/e.rexx", "lib/f.rexx", ".git/g.rexx"]
    {
        dir.write(format!("src/{}", name.replace(".git", "lib/.git")), PLAIN);
    }
    dir.run("convert src -o one --exclude old --exclude lib/e.*").exits(0);
    assert_eq!(dir.files("one"), ["a.rexx", "kept.rex", "lib/f.rexx"]);
    dir.run("convert src src/b.rex src/lib/e.rexx -o two --exclude ./src/lib --exclude src/old/").exits(0);
    assert_eq!(dir.files("two"), ["a.rexx", "b.rex", "kept.rex"]);
    dir.run(&format!("convert src -o three --exclude {}", dir.path("src/lib").display())).exits(0);
    assert_eq!(dir.files("three"), ["a.rexx", "kept.rex", "old/d.rexx"]);
    dir.run("check src --exclude *").exits(0).says("no Rexx sources were found");
}

#[test]
fn a_gitignore_above_the_repository_does_not_count() {
    let dir = Sandbox::new().with(".gitignore", "*\n").with("project/.git/HEAD", "").with("project/a.rexx", PLAIN);
    dir.run("convert project --copy-other -o out").exits(0);
    assert_eq!(dir.files("out"), ["a.rexx"]);
}

#[test]
fn other_files_are_copied_on_request() {
    let dir = Sandbox::new().with("src/a.rexx", BRACKETS).with("src/data/t.bin", b"\0[1]\xFF");
    dir.run("convert src -o out").exits(0);
    dir.run("check src -o out --copy-other").exits(1).says("out/data/t.bin is missing");
    dir.run("convert src -o out --copy-other").exits(0).says("1 copied, 1 up to date");
    assert_eq!(dir.read("out/data/t.bin"), b"\0[1]\xFF");
    dir.run("check src -o out --copy-other").exits(0);
}

#[test]
fn messages_come_in_the_order_of_the_names() {
    let dir = Sandbox::new();
    let names: Vec<_> = (0..60).map(|n| format!("src/{n:02}.rexx")).collect();
    for (n, name) in names.iter().enumerate().rev() {
        dir.write(name, BROKEN.to_owned() + &"nop\n".repeat((60 - n) * 50));
    }
    let ran = dir.run("convert src -o out").exits(1).says("60 files: 60 failed");
    let places: Vec<_> = names.iter().map(|name| ran.stderr.find(name).unwrap()).collect();
    assert!(places.is_sorted());
    assert!(!ran.stderr.contains(['\r', '\x1B']), "no progress bar or colour in a pipe");
}

#[test]
fn verbose_gives_each_dialect_and_its_reason() {
    let dir = Sandbox::new().with("a.rexx", BRACKETS).with("b.cls", PLAIN);
    let ran = dir.run("check . --verbose").exits(0).says("a.rexx: roo (").says("b.cls: oorexx (");
    assert!(ran.stderr.lines().nth(1).unwrap().contains("extension"));
}

#[test]
fn watch_converts_again_on_change() {
    let dir = Sandbox::new().with("src/a.rexx", PLAIN);
    let watcher = dir.watch("convert src -o src/out --watch");
    let until = |words: &str| watcher.until(words);
    let save = |name: &str, text: &str| {
        dir.write("draft", text);
        std::fs::rename(dir.path("draft"), dir.path(name)).unwrap();
    };

    until("Watching");
    save("src/a.rexx", BROKEN);
    until("1 failed");
    save("src/a.rexx", BRACKETS);
    until("1 translated");
    assert_eq!(dir.read("src/out/a.rexx"), translated(BRACKETS));
    save("src/unbracket.toml", "kees = 'exact'");
    until("did you mean");
    save("src/unbracket.toml", "keys = 'exact'");
    until("1 translated");
    save("src/b.rexx", PLAIN);
    until("2 files: 1 copied, 1 up to date");
    // No event tells of a configuration that appears above the tree.
    std::fs::remove_file(dir.path("src/unbracket.toml")).unwrap();
    until("1 translated");
    save("unbracket.toml", "keys = 'exact'");
    until("1 translated");
}
