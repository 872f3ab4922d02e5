//! The national code pages, with the tables of GNU `iconv` as the judge.

use unbracket::{Encoding, Options};

use crate::support::*;

const PAGES: &str = "037 1047 273 277 278 280 284 285 297 500 871 1140 1141 1142 1143 1144 1145 1146 1147 1148 1149";

/// It has each sign that a national page moves.
const PROGRAM: &str =
    "/* REXX */\nn = 1; a@#$ = 'x'\nitem[n + 1] = a@#$ || 4 || 2\nif item[2] \\= '' | 0 then say item[2] item[3]\n";

fn iconv(from: &str, to: &str, bytes: impl AsRef<[u8]>) -> Vec<u8> {
    Ran::of(Sandbox::new().command("iconv").args(["-f", from, "-t", to]), bytes.as_ref()).exits(0).stdout
}

fn in_page(page: &str, text: &str) -> Vec<u8> {
    iconv("UTF-8", &format!("IBM{page}"), text)
}

/// The brackets are the page's own, and everything else is where a host reads it.
fn member(page: &str, text: &str) -> Vec<u8> {
    let brackets = in_page(page, "[]");
    let place = |byte| match byte {
        0xBA => brackets[0],
        0xBB => brackets[1],
        _ => byte,
    };
    in_page("037", text).into_iter().map(place).collect()
}

#[test]
fn each_table_is_that_of_iconv() {
    // IBM's tables differ from GNU's in these, where they agree with GNU's own pages 1143, 1146 and 1149.
    let disputed = [("278", 0x71), ("278", 0xE0), ("285", 0xA1), ("871", 0x4A), ("871", 0xC0)];
    for page in PAGES.split(' ') {
        let mut options = Options::default();
        options.encoding = format!("ibm-{page}").parse::<Encoding>().unwrap();
        let bytes = (0x40..=0xFF).filter(|&byte| !disputed.contains(&(page, byte)));
        let comment = [in_page(page, "/* "), bytes.collect(), in_page(page, " */\n")].concat();
        let local = unbracket::localise(&comment, &options);
        let expected = String::from_utf8(iconv(&format!("IBM{page}"), "UTF-8", &comment)).unwrap();
        assert_eq!(unbracket::decode(&local, Encoding::Auto), expected, "{page}");
    }
}

#[test]
fn operators_are_read_and_written_where_a_host_has_them() {
    for page in PAGES.split(' ') {
        let dir = Sandbox::new().with("A", member(page, PROGRAM));
        let ran = dir.run(&format!("convert A --encoding ibm-{page}")).exits(0).never_says("warning");
        assert_eq!(regina(&iconv("IBM037", "UTF-8", &ran.stdout)), "x42 ITEM\n", "{page}");
        assert_eq!(dir.run(&format!("run --encoding ibm-{page} A")).exits(0).text(), "x42 ITEM\n", "{page}");
    }
}

#[test]
fn national_letters_keep_their_bytes() {
    let dir = Sandbox::new().with("A", in_page("273", "a[1] = 'GRÖ' !! 'ßE!'\nsay a[1] /* ÄÜ */\n"));
    let shown = iconv("IBM273", "UTF-8", dir.run("convert A --encoding ibm-273").exits(0).stdout);
    let shown = String::from_utf8(shown).unwrap();
    assert!(shown.contains("'GRÖ' !! 'ßE!'") && shown.contains("/* ÄÜ */") && !shown.contains('|'), "{shown}");
    assert_eq!(dir.run("run --encoding ibm-273 A").exits(0).stdout, b"GR\xD6\xDFE!\n");
}

#[test]
fn a_bar_that_no_host_reads_is_kept_with_a_warning() {
    let dir = Sandbox::new().with("A", in_page("273", PROGRAM)).with("B", in_page("273", "say a[1] || 2 !! 3\n"));
    let ran = dir.run("convert A --encoding ibm-273").exits(0).says("warning[W011]").says("write `!` for `|`");
    assert_eq!(regina(&iconv("IBM273", "UTF-8", &ran.stdout)), "x42 ITEM\n");
    dir.run("convert B --encoding ibm-273").exits(1).says("both `||` and `!!`");
}

#[test]
fn the_brackets_of_another_page_name_the_pages_that_fit() {
    let brackets: Vec<_> = PAGES.split(' ').map(|page| (page, in_page(page, "[]"))).collect();
    for (page, own) in &brackets {
        let bytes = member(page, BRACKETS);
        let others = brackets.iter().filter(|(_, theirs)| theirs != own).map(|(other, _)| format!("ibm-{other}"));
        for named in others.chain(["auto".into()]) {
            let mut options = Options::default();
            options.encoding = named.parse().unwrap();
            let found = unbracket::translate(&bytes, &options).diagnostics;
            let fits = |help: &str| help.contains(&format!("ibm-{page}`"));
            assert!(
                matches!(&found[..], [it] if it.code.to_string() == "E011" && fits(&it.help)),
                "{page} as {named}: {found:?}"
            );
        }
    }
    let dir = Sandbox::new().with("A", member("273", BRACKETS));
    dir.run("convert A --encoding ibm-1047").exits(1).says("A:3:5").says("ibm-273 or ibm-1141");
}

#[test]
fn a_transfer_with_the_wrong_page_is_an_error() {
    for (written, read) in [("1047", "037"), ("273", "037"), ("500", "1047"), ("037", "500"), ("277", "037")] {
        for local in ["UTF-8", "ISO-8859-1"] {
            let dir = Sandbox::new().with("a.rexx", iconv(&format!("IBM{read}"), local, member(written, BRACKETS)));
            dir.run("check a.rexx --target classic").exits(1).says("E011").says("a.rexx:3:5").says("code page");
        }
    }
    let innocent = "say 'nÝ1¨' /* nÝ1¨ */\nif¬a|b¬=c|d then nop\n::resource text\nnÝ1¨\n::END\n";
    assert_eq!(Sandbox::new().with("a.rexx", innocent).run("convert a.rexx").exits(0).text(), innocent);
}

#[test]
fn a_member_goes_to_git_and_back_as_the_manual_says() {
    let page = include_str!("../../docs/members.md");
    let records: String = PROGRAM.lines().zip(1..).map(|(line, n)| format!("{line:72}{n:04}0000")).collect();
    let dir = Sandbox::new().with("src/PAYROLL", member("273", &records)).with("PAYROLL.out", "x42 ITEM\n");
    dir.shell("git init -q .").exits(0);
    for (language, block) in page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')) {
        match language {
            "toml" => dir.write("unbracket.toml", block),
            "gitattributes" => dir.write(".gitattributes", block),
            "sh" => drop(dir.shell(block).exits(0)),
            _ => {}
        }
    }
    let host = iconv("IBM037", "ISO-8859-1", dir.read("host/PAYROLL"));
    assert!(host.len().is_multiple_of(80) && host.chunks(80).all(|record| record[72..].iter().all(u8::is_ascii_digit)));
    assert_eq!(
        regina(&host.chunks(80).flat_map(|record| [&record[..72], b"\n"].concat()).collect::<Vec<_>>()),
        "x42 ITEM\n"
    );
    assert!(dir.shell("git diff --cached -- src").exits(0).text().contains("item[n + 1] ="));
}
