//! What can be told of Rexx text without parsing it.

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
