//! The last lines of a translated NetRexx program, which tell it from a file that someone wrote or has edited since.

use super::lines::{line_end, lines};

const CHECKSUM: &str = "/* Checksum ";
const SIGNATURE: &str = "/* Translated from NetRexx by unbracket. */";

/// Line ends and padding do not count, since git and transfers change them.
fn checksum(text: &str) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    for line in lines(text) {
        hasher.update(text[line].trim_matches(' ').as_bytes());
        hasher.update(b"\n");
    }
    hasher.finalize()
}

/// The lines to append to `text`, which ends in a line end.
pub(crate) fn seal(text: &str) -> String {
    let end = line_end(text);
    format!("{CHECKSUM}{:08X} */{end}{SIGNATURE}{end}", checksum(text))
}

pub(crate) fn is_intact(text: &str) -> bool {
    let Some(at) = text.rfind(CHECKSUM) else { return false };
    text[at..].split_whitespace().eq(seal(text[..at].trim_end_matches(' ')).split_whitespace())
}
