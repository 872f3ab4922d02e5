//! What can be told of Rexx text without parsing it.

/// Whether a character can be part of a symbol.
pub(crate) fn is_symbol_char(c: char) -> bool {
    c.is_ascii_alphanumeric()
        || matches!(c, '.' | '_' | '@' | '#' | '$' | '!' | '?')
        || (!c.is_ascii() && c != '¬' && c != 'ª')
}

/// The number of line ends in `text`, whether LF, CRLF or CR.
pub(crate) fn count_line_ends(text: &str) -> usize {
    let bytes = text.as_bytes();
    let lone_returns = memchr::memchr_iter(b'\r', bytes).filter(|&at| bytes.get(at + 1) != Some(&b'\n'));
    memchr::memchr_iter(b'\n', bytes).count() + lone_returns.count()
}

/// A set of bytes that is quick to ask.
pub(super) struct ByteSet([bool; 256]);

impl ByteSet {
    /// ASCII's letters and digits, and `others`.
    pub const fn alphanumeric_and(others: &[u8]) -> Self {
        let (mut set, mut at) = ([false; 256], 0);
        while at < set.len() {
            set[at] |= (at as u8).is_ascii_alphanumeric();
            if at < others.len() {
                set[others[at] as usize] = true;
            }
            at += 1;
        }
        Self(set)
    }

    pub fn has(&self, byte: u8) -> bool {
        self.0[usize::from(byte)]
    }

    /// The bytes of the set that `text` starts with.
    pub fn run<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        &text[..text.iter().position(|&byte| !self.has(byte)).unwrap_or(text.len())]
    }
}
