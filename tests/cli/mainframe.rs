//! EBCDIC and `--max-line`.

use crate::support::*;

/// ASCII from the blank on, in IBM-037.
const IBM_037: &[u8; 95] = b"\x40\x5A\x7F\x7B\x5B\x6C\x50\x7D\x4D\x5D\x5C\x4E\x6B\x60\x4B\x61\xF0\xF1\xF2\xF3\xF4\xF5\xF6\xF7\
    \xF8\xF9\x7A\x5E\x4C\x7E\x6E\x6F\x7C\xC1\xC2\xC3\xC4\xC5\xC6\xC7\xC8\xC9\xD1\xD2\xD3\xD4\xD5\xD6\xD7\xD8\xD9\xE2\xE3\xE4\
    \xE5\xE6\xE7\xE8\xE9\xBA\xE0\xBB\xB0\x6D\x79\x81\x82\x83\x84\x85\x86\x87\x88\x89\x91\x92\x93\x94\x95\x96\x97\x98\x99\xA2\
    \xA3\xA4\xA5\xA6\xA7\xA8\xA9\xC0\x4F\xD0\xA1";
const NL: u8 = 0x15;
const LF: u8 = 0x25;

fn ebcdic(text: impl AsRef<[u8]>, page: &str, line_end: u8) -> Vec<u8> {
    let encode = |&byte: &u8| match (byte, page) {
        (b'\n', _) => line_end,
        (b'[', "ibm-1047") => 0xAD,
        (b']', "ibm-1047") => 0xBD,
        (b'^', "ibm-1047") => 0x5F,
        _ => IBM_037[usize::from(byte - b' ')],
    };
    text.as_ref().iter().map(encode).collect()
}

#[test]
fn ebcdic_is_read_and_written() {
    for (page, line_end) in [("ibm-1047", NL), ("ibm-1047", LF), ("ibm-037", NL), ("ibm-037", LF)] {
        let source = format!("{BRACKETS}/* [^] */\n");
        let dir = Sandbox::new().with("src/PAYROLL", ebcdic(&source, page, line_end));
        dir.run(&format!("convert src -o out --encoding {page}")).exits(0);
        assert_eq!(dir.read("out/PAYROLL"), ebcdic(translated(&source), page, line_end));
        assert_eq!(dir.run(&format!("run --encoding {page} src/PAYROLL")).exits(0).text(), "42\n");
    }
}

#[test]
fn the_wrong_encoding_is_named() {
    let records: String = BRACKETS.lines().map(|line| format!("{line:80}")).collect();
    let dir = (Sandbox::new().with("src/ZOS", ebcdic(BRACKETS, "ibm-1047", NL)).with("ascii.rexx", BRACKETS))
        .with("cms.exec", ebcdic(BRACKETS, "ibm-037", LF))
        .with("records.exec", ebcdic(records, "ibm-037", NL));
    let calls = [
        "check src",
        "convert cms.exec",
        "convert cms.exec --encoding ibm-1047",
        "convert ascii.rexx --encoding ibm-037",
        "convert records.exec --encoding ibm-037",
    ];
    snapshot("wrong_encodings", &calls.map(|call| dir.run(call).exits(1).stderr).concat());
    dir.write("tight.rexx", ebcdic("x[1]=2;y[2]=x[1]\n", "ibm-1047", LF));
    dir.run("convert tight.rexx").exits(1).says("EBCDIC");
}

const LONG_LINES: &str = "\
/* REXX */ first[1] = 'one'; first[2] = 'two'; first[3] = first[1] first[2] || first[1]; say first[3]
n = 2; a[1] = 3; a[2] = 4
say a[1]a[2]'-'a[1]   a[2]||a[1]*-a[2]+1e+2 max(a[1],a[2],a[1]+a[2],a[n]**2)'41'x \\(a[1]>=a[2])
say a[1] 'it''s a string that is far too long to fit on any one of the lines, even alone, isn''t it?' a[2]
if a[1] = 3 then say a[1] + a[2] + a[n - 1]; else say a[2] /* a comment that has many, many words in it */
say max(a[1], a[2], a[1] + a[2], a[1] * a[2], a[1] - a[2],, /* continued */
        a[n] + a[n] + a[n] + a[n]) a[1] /* in the middle of a clause that goes on and on */ a[2]
                                                            say a[1] a[2] -- a line comment with words
parse value a[1] a[2] 'left=right' with p q +1 word '=' a[7]; say p q word a[7]
call show a[1], a[2], , a[1] || a[2] || a[1] || a[2], a[1] a[2] a[1] a[2]
exit
show: say arg() arg(4) arg(5); return
";

#[test]
fn max_line_changes_no_meaning_at_any_width() {
    let expected = regina(&translated(LONG_LINES));
    let dir = Sandbox::new().with("a.rexx", LONG_LINES.replace('\n', "\r\n"));
    for (max, keys) in (40..=100).zip(["value", "exact"].iter().cycle()) {
        let ran = dir.run(&format!("convert a.rexx --max-line {max} --keys {keys}")).exits(0);
        let text = ran.text();
        assert!(text.starts_with("/* REXX */") && text.split("\r\n").all(|line| line.len() <= max), "{text}");
        assert_eq!(regina(&ran.stdout), expected, "{text}");
    }
}

#[test]
fn a_line_that_cannot_be_continued_is_refused() {
    let dir = Sandbox::new().with("a.rexx", format!("nop\nsay a[1] '{}'x\n", "41".repeat(20)));
    let ran = dir.run("convert a.rexx --max-line 40").exits(1);
    assert!(ran.stdout.is_empty());
    snapshot("line_too_long", &ran.stderr);
}

#[test]
fn a_caret_is_not_in_a_classic_program() {
    let classic = "/* REXX */\nfound = 0\nif ^found then say 'none'\nif found ^= 1 then say ^(found)\n";
    let dir =
        Sandbox::new().with("plain.rexx", classic).with("indexed.rexx", format!("{classic}n[1] = 1; say ^n[1]\n"));
    assert_eq!(dir.run("convert --target classic plain.rexx").exits(0).text(), classic);
    assert_eq!(dir.run("run --target classic indexed.rexx").exits(0).text(), "none\n1\n0\n");
}
