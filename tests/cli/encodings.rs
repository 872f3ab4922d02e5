//! Files as people save them.

use crate::support::*;

fn convert(source: impl AsRef<[u8]>) -> Ran {
    Sandbox::new().with("a.rexx", source).run("convert a.rexx")
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn generated_lines_use_the_files_own_line_end() {
    let clean = convert(BRACKETS).exits(0).text();
    for end in ["\r\n", "\r"] {
        let ran = convert(BRACKETS.replace('\n', end)).exits(0);
        assert_eq!(ran.text(), clean.replace('\n', end));
        assert_eq!(regina(&ran.stdout), "42\n");
        convert(BROKEN.replace('\n', end)).exits(1).says("a.rexx:2:9").says("2 | say item[1\n");
    }
}

#[test]
fn tabs_a_missing_newline_and_ctrl_z_change_nothing() {
    for source in [BRACKETS.replace(' ', "\t"), BRACKETS.trim_end().into(), format!("{BRACKETS}\x1A")] {
        assert_eq!(regina(&convert(source).exits(0).stdout), "42\n");
    }
    assert_eq!(convert(format!("{BRACKETS}\x1A\x1A")).stdout, [translated(BRACKETS), vec![0x1A; 2]].concat());
}

#[test]
fn single_byte_text_keeps_its_bytes_and_its_not_sign() {
    let template = "a[1] = '$'\nif a[1] ~= 2 then say a[~0] /* $ */\n";
    let high: Vec<u8> = (0x80..=0xFF).collect();
    for not in [0xAC, 0xAA] {
        let fill = |text: &[u8]| -> Vec<u8> {
            let each = text.iter().map(|&byte| match byte {
                b'$' => high.clone(),
                b'~' | b'\\' => vec![not],
                _ => vec![byte],
            });
            each.flatten().collect()
        };
        let output = convert(fill(template.as_bytes())).exits(0).stdout;
        assert_eq!(fill(&output), fill(&translated(template.replace('~', "\\"))));
    }
}

#[test]
fn marks_are_dropped_and_wide_text_becomes_utf8() {
    let text = format!("{BRACKETS}/* é ¬ 𝄞 */\n");
    let marked = format!("\u{FEFF}{text}");
    let utf32 = marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect();
    let mut sources = vec![marked.clone().into_bytes(), utf32];
    sources.extend(
        [&marked, &text].iter().flat_map(|text| [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]),
    );
    for source in sources {
        assert_eq!(convert(source).exits(0).stdout, translated(&text));
    }
}

#[test]
fn a_file_with_nothing_to_translate_keeps_every_byte() {
    let marked = format!("\u{FEFF}{PLAIN}\x1A");
    for source in
        [marked.clone().into_bytes(), utf16(&marked, u16::to_le_bytes), b"say 'open \xFF\0".to_vec(), Vec::new()]
    {
        assert_eq!(convert(&source).exits(0).stdout, source);
    }
}

#[test]
fn damaged_utf16_is_refused() {
    let mut source = utf16("\u{FEFF}nop\nsay a[1] '", u16::to_le_bytes);
    source.extend([0x00, 0xD8, b'\'', 0]);
    snapshot("damaged_utf16", &convert(source).exits(1).stderr);
}
