//! `unbracket.toml`.

use crate::support::*;

#[test]
fn the_comment_beats_flags_which_beat_overrides_which_beat_the_file() {
    let config = "dialect = 'chora'\n[[overrides]]\nfiles = ['lib/']\ndialect = 'netrexx'\n\
                  [[overrides]]\nfiles = ['last.*']\ndialect = 'usertalk'\n";
    let dir = Sandbox::new().with("unbracket.toml", config).with("near/unbracket.toml", "");
    for name in ["top.cls", "lib/deep/a.rexx", "lib/last.rexx", "near/b.rexx"] {
        dir.write(name, PLAIN);
    }
    dir.write("own.rexx", "/* unbracket: dialect=roo */\na[1] = 2\n");
    let ran = dir.run("check . -v").exits(0).says("top.cls: chora").says("a.rexx: netrexx").says("last.rexx: usertalk");
    ran.says("b.rexx: roo").says("own.rexx: roo");
    dir.run("check . -v --dialect oorexx").exits(0).says("a.rexx: oorexx").says("own.rexx: roo");
    dir.shell("cd lib/deep; unbracket convert -v a.rexx").exits(0).says("a.rexx: netrexx");
    dir.feed("convert -v - --stdin-filename lib/new.rexx", b"").exits(0).says("new.rexx: netrexx");
}

#[test]
fn options_reach_the_translation() {
    let source = "item['two words'] = 'a value that is long enough'\nsay item['two words']\n";
    let dir = Sandbox::new().with("a.rexx", source);
    dir.run("convert a.rexx").exits(1);
    dir.write("unbracket.toml", "\u{FEFF}keys = 'exact'\r\nmax-line = 40\r\n");
    let ran = dir.run("convert a.rexx").exits(0);
    assert!(ran.text().lines().all(|line| line.len() <= 40));
    assert_eq!(regina(&ran.stdout), "a value that is long enough\n");
}

#[test]
fn excluded_files_stay_out_even_when_named() {
    let dir =
        Sandbox::new().with("unbracket.toml", "exclude = ['old/']").with("old/a.rexx", BROKEN).with("b.rexx", PLAIN);
    dir.run("check .").exits(0).says("1 file: 1 passed");
    dir.run("check old/a.rexx b.rexx").exits(0).says("1 file: 1 passed");
    dir.run("convert old/a.rexx").exits(1);
}

#[test]
fn mistakes_are_pointed_at_and_nothing_is_written() {
    let mut said = String::new();
    for config in [
        "dialekt = 'roo'",
        "max_line = 80",
        "colour = true",
        "keys = 'exakt'",
        "max-line = 3",
        "exclude = 'old'",
        "[[overrides]]\nfile = ['a']",
        "[[overrides]]\nkeys = 'exact'",
        "keys = exact",
    ] {
        let dir = Sandbox::new().with("unbracket.toml", config).with("src/a.rexx", BRACKETS);
        said += &dir.run("convert src -o out").exits(2).stderr;
        assert!(!dir.path("out").exists());
    }
    snapshot("config_mistakes", &said);
}
