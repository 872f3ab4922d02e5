//! Fixed records, sequence numbers, padding, and the line ends and blanks of other systems.

use crate::support::*;

/// Its third line no longer fits once it is translated.
const PROGRAM: &str = "/* REXX */\nn = 1; item[n] = 20; item[n + 1] = 22\nsay item[1] + item[2] item[n] item[n + 1] item[n + 2] 'and so on'\n\
                       item[3] = 0                                                /* a note */\n";
const PRINTED: &str = "42 20 22 ITEM and so on\n";

fn each_line(text: &str, form: impl Fn(&str, usize) -> String) -> String {
    text.lines().zip(1..).map(|(line, number)| form(line, number)).collect()
}

#[test]
fn records_are_read_and_written() {
    for length in [72, 80, 133] {
        let dir = Sandbox::new().with("a.rexx", each_line(PROGRAM, |line, _| format!("{line:length$}")));
        dir.run("convert a.rexx").exits(1).says("E011").says(&format!("--record-length {length}"));
        let output = dir.run(&format!("convert a.rexx --record-length {length}")).exits(0).stdout;
        assert!(output.len().is_multiple_of(length) && !output.contains(&b'\n'));
        assert_eq!(regina(&output.chunks(length).collect::<Vec<_>>().join(&b'\n')), PRINTED);
        assert_eq!(dir.run(&format!("run --record-length {length} a.rexx")).exits(0).text(), PRINTED);
        dir.run("convert a.rexx --record-length 77").exits(1).says(&format!("`--record-length {length}` would fit"));
        assert_eq!(dir.feed(&format!("convert - --record-length {length}"), &output).exits(0).stdout, output);
    }
}

#[test]
fn a_diagnostic_counts_records_as_lines() {
    let dir = Sandbox::new().with("a.rexx", each_line(BROKEN, |line, _| format!("{line:80}")));
    dir.run("check a.rexx --record-length 80").exits(1).says("a.rexx:2:9").says("2 | say item[1");
    dir.with("a.rexx", PROGRAM).run("check a.rexx --record-length 60").exits(1).says("a.rexx:3:1");
}

#[test]
fn numbers_stay_in_columns_73_to_80() {
    let styles: [fn(usize) -> String; 3] =
        [|n| format!("{n:04}0000"), |n| format!("{n:06}00"), |n| format!("PAY{n:04}0")];
    for (style, line_end) in styles.into_iter().zip(["\n", "\r\n", "\n"]) {
        let source = each_line(PROGRAM, |line, number| format!("{line:72}{}{line_end}", style(number)));
        let dir = Sandbox::new().with("a.rexx", &source);
        let text = dir.run("convert a.rexx").exits(0).text();
        assert!(text.split_terminator(line_end).all(|line| line.len() == 80), "{text}");
        let numbers: Vec<_> = text.lines().map(|line| &line[72..]).collect();
        assert!(numbers.is_sorted_by(|a, b| a < b), "{text}");
        for (number, start) in [(1, "/* REXX */"), (2, "n = 1;"), (3, "say ")] {
            assert!(text.lines().any(|line| line.starts_with(start) && line.ends_with(&style(number))), "{text}");
        }
        assert!(
            text.contains(&format!("/* a note */ {}", style(4))) || text.contains(&format!("*/{}", style(4))),
            "{text}"
        );
        assert_eq!(regina(each_line(&text, |line, _| format!("{}\n", &line[..72])).as_bytes()), PRINTED);
        assert_eq!(dir.run("run a.rexx").exits(0).text(), PRINTED);
        assert_eq!(dir.feed("convert -", text.as_bytes()).exits(0).text(), text);
    }
}

#[test]
fn numbers_stay_in_columns_1_to_8() {
    let dir = Sandbox::new().with("src/PAYROLL", each_line(PROGRAM, |line, number| format!("{number:04}0000{line}\n")));
    for (flags, longest) in [("", usize::MAX), ("--max-line 80", 80)] {
        dir.run(&format!("convert src -o out {flags}")).exits(0);
        let text = String::from_utf8(dir.read("out/PAYROLL")).unwrap();
        let numbers: Vec<u32> = text.lines().map(|line| line[..8].parse().unwrap()).collect();
        assert!(numbers.is_sorted_by(|a, b| a < b) && text.lines().all(|line| line.len() <= longest), "{text}");
        assert!(text.starts_with("00010000/* REXX */\n00020000n = 1;"), "{text}");
        assert_eq!(regina(each_line(&text, |line, _| format!("{}\n", &line[8..])).as_bytes()), PRINTED);
    }
    dir.with("a.rexx", "00010000/* REXX */\n00020000say a[1\n").run("check a.rexx").exits(1).says("a.rexx:2:14");
}

#[test]
fn helpers_before_a_directive_move_no_number() {
    let program = "/* unbracket: dialect=roo */\nsay a[1]\n::routine later\nreturn b[1]\n";
    let dir = Sandbox::new().with("a.rexx", each_line(program, |line, number| format!("{line:72}{number:04}0000\n")));
    let text = dir.run("convert a.rexx").exits(0).text();
    assert!(text.contains(&format!("{:72}00030000\nreturn ", "::routine later")), "{text}");
}

#[test]
fn numbers_that_cannot_be_told_from_code_are_refused() {
    let numbered = each_line(BRACKETS, |line, number| format!("{line:72}{number:04}0000\n"));
    let by_chance = format!("a[1] = {}\nsay length(a[1])\n", "1".repeat(73));
    let dir = Sandbox::new().with("a.rexx", format!("{numbered}say '{}'\n", "x".repeat(70))).with("b.rexx", by_chance);
    snapshot("sequence_numbers", &dir.run("check a.rexx").exits(1).stderr);
    dir.feed("convert -", format!("{:72}20240101\nsay a[1]\n", "a[1] =").as_bytes()).exits(1).says("E012");
    assert_eq!(dir.run("run b.rexx").exits(0).text(), "73\n");
}

#[test]
fn padding_is_not_pushed_along() {
    let dir = Sandbox::new().with("a.rexx", each_line(BRACKETS, |line, _| format!("{line:80}\n")));
    let ran = dir.run("convert a.rexx").exits(0);
    assert!(ran.text().lines().all(|line| line.len() == 80), "{}", ran.text());
    assert_eq!(regina(&ran.stdout), "42\n");
}

#[test]
fn nel_ends_a_line() {
    let (utf8, expected) = (BRACKETS.replace('\n', "\u{85}"), String::from_utf8(translated(BRACKETS)).unwrap());
    let latin1 = |text: &str| text.chars().map(|character| character as u8).collect::<Vec<_>>();
    let dir = (Sandbox::new().with("utf8.rexx", &utf8).with("latin1.rexx", latin1(&utf8)))
        .with("mixed.rexx", BRACKETS.replace("42\n", "42\u{85}"))
        .with("ellipsis.rexx", latin1("a[1] = '\u{85}' -- and so on\u{85}\nsay length(a[1])\n"))
        .with("broken.rexx", BROKEN.replace('\n', "\u{85}"));
    assert_eq!(dir.run("convert utf8.rexx").exits(0).text(), expected.replace('\n', "\u{85}"));
    assert_eq!(dir.run("convert latin1.rexx").exits(0).stdout, latin1(&expected.replace('\n', "\u{85}")));
    for (name, printed) in [("utf8", "42\n"), ("latin1", "42\n"), ("mixed", "42\n"), ("ellipsis", "1\n")] {
        assert_eq!(dir.run(&format!("run {name}.rexx")).exits(0).text(), printed, "{name}");
    }
    dir.run("check broken.rexx").exits(1).says("broken.rexx:2:9");
}

#[test]
fn a_false_blank_is_an_error_in_code_alone() {
    for blank in ['\u{A0}', '\u{202F}', '\u{2003}', '\u{200B}', '\u{3000}'] {
        let dir = Sandbox::new().with("a.rexx", format!("nop\na[1]{blank}= 5\n"));
        let ran = dir.run("convert a.rexx").exits(1).says("E027").says("a.rexx:2:5");
        assert!(ran.says(&format!("U+{:04X}", u32::from(blank))).stdout.is_empty());
        dir.write("a.rexx", format!("a[1] = '{blank}' /*{blank}*/\nsay a[1]\n"));
        assert_eq!(dir.run("run a.rexx").exits(0).text(), format!("{blank}\n"));
    }
    Sandbox::new().with("a.rexx", b"a[1]\xA0= 5\n").run("check a.rexx").exits(1).says("no-break space");
}
