//! Accepting a warning.

use crate::support::*;

/// W001 on lines 2 and 4.
const TWICE: &str = "a['key'] = 1\na['KEY'] = 2#\nb['key'] = 3\nb['KEY'] = 4\nsay a['key'] b['key']\n";

fn warned_lines(dir: &Sandbox, flags: &str) -> Vec<String> {
    let text = dir.run(&format!("check a.rexx --format concise {flags}")).exits(0).text();
    text.lines().map(|line| line.split(':').nth(1).unwrap().to_owned()).collect()
}

#[test]
fn a_flag_or_the_configuration_accepts_a_code() {
    let dir = Sandbox::new().with("a.rexx", TWICE.replace('#', ""));
    dir.run("check a.rexx --deny-warnings").exits(1).says("`/* unbracket: allow=W001 */`").says("`--allow W001`");
    dir.run("check a.rexx --deny-warnings --allow W005").exits(1);
    assert_eq!(regina(&dir.run("convert a.rexx --deny-warnings --allow W005,w001").exits(0).stdout), "2 4\n");
    dir.write("unbracket.toml", "allow = ['W001']");
    dir.run("check a.rexx --deny-warnings --allow W005").exits(0).never_says("warning");
}

#[test]
fn a_comment_accepts_a_code_on_its_line_or_in_its_file() {
    for (beside, above, lines) in [
        ("", "", &["3", "5"][..]),
        (" /* unbracket: allow=W001 */", "", &["5"]),
        (" -- unbracket: allow=W002, W001", "", &["5"]),
        (" /* unbracket: allow=W002 */", "", &["3", "5"]),
        ("; x = '/* unbracket: allow=W001 */'", "", &["3", "5"]),
        ("", "/* REXX */ /* unbracket: allow=W001 */", &[]),
        (" /* unbracket: dialect=roo allow=W001 */", "", &[]),
    ] {
        let dir = Sandbox::new().with("a.rexx", format!("{above}\n{}", TWICE.replace('#', beside)));
        assert_eq!(warned_lines(&dir, ""), lines, "{above}{beside}");
    }
}

#[test]
fn errors_and_unknown_codes_cannot_be_allowed() {
    for (code, cause) in [("E001", "only warnings can be allowed"), ("W999", "is not a code")] {
        let dir = Sandbox::new().with("a.rexx", PLAIN).with("b.rexx", format!("/* unbracket: allow={code} */\n"));
        dir.run(&format!("check a.rexx --allow {code}")).exits(2).says(cause);
        dir.run("check b.rexx").exits(1).says("E008").says(cause);
        dir.with("unbracket.toml", format!("allow = ['{code}']")).run("check a.rexx").exits(2).says(cause);
    }
}
