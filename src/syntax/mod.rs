//! Text to a small tree with spans. No other module sees pest.

mod faults;
mod parser;
mod recall;
mod shapes;
mod skim;
mod tag;
mod tree;

pub(crate) use faults::{faults, hidden_brackets};
pub(crate) use parser::{Grammar, parse};
pub(crate) use tag::Tag;
pub(crate) use tree::{Node, Piece, Tree};

/// How much of a file is parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    /// Only the lines with brackets, objects, labels or block structure.
    Brackets,
    Everything,
}

/// Whether a character can be part of a symbol.
pub(crate) fn is_symbol_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || "._@#$!?".contains(c) || (!c.is_ascii() && c != '¬' && c != 'ª')
}

/// The number of line ends in `text`, whether LF, CRLF or CR.
pub(crate) fn count_line_ends(text: &str) -> usize {
    let bytes = text.as_bytes();
    memchr::memchr2_iter(b'\n', b'\r', bytes)
        .filter(|&at| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n'))
        .count()
}
