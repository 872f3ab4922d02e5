//! Finds the lines that need no parsing. In doubt a line matters, and the grammar decides what it is.

use memchr::memchr3;

pub(super) enum Line {
    /// Only blanks and comments; the length includes the line end.
    Empty(usize),
    /// Whole clauses that neither index nor open or close a block.
    Plain(usize),
    Matters,
}

/// The words that shape a program or tell its dialect.
const STRUCTURAL: [&[u8]; 7] = [b"do", b"end", b"select", b"loop", b"use", b"interpret", b"expose"];

pub(super) fn line(bytes: &[u8]) -> Line {
    let mut at = 0;
    // The last token, if there has been one.
    let mut last: Option<&[u8]> = None;
    while let Some(&byte) = bytes.get(at) {
        let start = at;
        at += 1;
        match byte {
            b' ' | b'\t' | b';' | 0x0B | 0x0C => continue,
            b'\n' | b'\r' => break,
            b'[' | b']' | b'{' | b'}' | b'~' | b'^' | b':' => return Line::Matters,
            b'\'' | b'"' => match memchr3(byte, b'\n', b'\r', &bytes[at..]) {
                Some(length) if bytes[at + length] == byte => at += length + 1,
                _ => return Line::Matters,
            },
            b'-' if bytes.get(at) == Some(&b'-') => return Line::Matters,
            b'/' if bytes.get(at) == Some(&b'*') => match simple_comment(&bytes[at + 1..]) {
                Some(length) => {
                    at += 1 + length;
                    continue;
                }
                None => return Line::Matters,
            },
            _ if is_word_byte(byte) => {
                at += bytes[at..].iter().take_while(|&&next| is_word_byte(next)).count();
                let word = &bytes[start..at];
                let is_environment = byte == b'.' && word.get(1).is_some_and(u8::is_ascii_alphabetic);
                if is_environment || STRUCTURAL.iter().any(|known| word.eq_ignore_ascii_case(known)) {
                    return Line::Matters;
                }
            }
            _ => {}
        }
        last = Some(&bytes[start..at]);
    }
    match last {
        None => Line::Empty(at),
        Some(b"," | b"-") => Line::Matters,
        Some(word) if word.eq_ignore_ascii_case(b"then") || word.eq_ignore_ascii_case(b"else") => Line::Matters,
        Some(_) => Line::Plain(at),
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'_')
}

/// The length of the rest of a comment that ends on this line and holds no other.
fn simple_comment(rest: &[u8]) -> Option<usize> {
    let slash = memchr3(b'/', b'\n', b'\r', rest)?;
    (slash > 0 && &rest[slash - 1..=slash] == b"*/").then_some(slash + 1)
}
