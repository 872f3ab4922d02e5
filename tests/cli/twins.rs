//! In place, the `.rexx` file beside a `.nrx` file.

use crate::support::*;

const FIRST: &str = "stock = 0\nstock['tea'] = 1\nsay 'in stock:' stock['tea']\n";

fn converted(flags: &str) -> Sandbox {
    let dir = Sandbox::new().with("x.nrx", FIRST);
    dir.run(&format!("convert x.nrx --in-place {flags}")).exits(0);
    dir.with("x.nrx", FIRST.replace('1', "2"))
}

#[test]
fn an_unedited_translation_is_replaced() {
    for flags in ["", "--max-line 40"] {
        let dir = converted(flags);
        // As git does on Windows.
        dir.write("x.rexx", String::from_utf8(dir.read("x.rexx")).unwrap().replace('\n', "\r\n"));
        dir.run("convert x.nrx x.rexx --in-place").exits(0).says("1 translated");
        assert_eq!(regina(&dir.read("x.rexx")), "in stock: 2\n");
        assert!(dir.read("x.rexx").ends_with(b"\n/* Translated from NetRexx by unbracket. */\n"));
    }
    let dir = converted("");
    dir.shell("unbracket diff x.nrx | git apply; unbracket diff --exit-code x.nrx").exits(0);
}

#[test]
fn an_edited_translation_is_the_users() {
    let edits: [fn(String) -> String; 3] = [
        |text| text.replace("in stock", "left"),
        |text| text + "say 'mine'\n",
        |_| String::from_utf8(translated(BRACKETS)).unwrap(),
    ];
    for edit in edits {
        let dir = converted("");
        let edited = edit(String::from_utf8(dir.read("x.rexx")).unwrap());
        dir.write("x.rexx", &edited);
        dir.run("convert x.nrx --in-place").exits(2).says("not an unedited translation");
        assert_eq!(dir.read("x.rexx"), edited.as_bytes());
    }
}

#[test]
fn a_translation_from_before_the_checksum_is_replaced_and_kept() {
    let earlier =
        "stock = 0\ncall ub_put 'tea', 1\nsay 'in stock:' ub_at('tea')\n\nexit /* Helpers added by unbracket. */\n";
    let dir = Sandbox::new().with("x.nrx", FIRST).with("x.rexx", earlier);
    dir.run("convert x.nrx --in-place").exits(0).says("kept as x.rexx.old");
    assert_eq!((regina(&dir.read("x.rexx")).as_str(), dir.read("x.rexx.old")), ("in stock: 1\n", earlier.into()));
    dir.with("x.rexx", earlier).run("convert x.nrx --in-place").exits(2);
}
