//! Lines and positions, where a line ends in LF, CRLF or CR.

use std::ops::Range;

/// The span of each line, without its line end.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = Range<usize>> {
    let (bytes, mut start) = (text.as_bytes(), 0);
    let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).chain([bytes.len()]);
    ends.filter_map(move |end| {
        // The LF of a CRLF has been passed already.
        let line = (start <= end && start < bytes.len()).then_some(start..end)?;
        start = end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 };
        Some(line)
    })
}

/// Turns ascending offsets into positions in one pass, so that many errors on a huge line stay cheap.
pub(crate) struct Locator<'a> {
    text: &'a [u8],
    offset: usize,
    line: usize,
    column: usize,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), offset: 0, line: 1, column: 1 }
    }

    /// The line and the column in characters, both from 1.
    pub fn advance_to(&mut self, offset: usize) -> (usize, usize) {
        while self.offset < offset.min(self.text.len()) {
            match self.text[self.offset..] {
                [b'\r', b'\n', ..] | [0x80..=0xBF, ..] => {}
                [b'\r' | b'\n', ..] => (self.line, self.column) = (self.line + 1, 1),
                _ => self.column += 1,
            }
            self.offset += 1;
        }
        (self.line, self.column)
    }
}

/// The line end that `text` uses first.
pub(crate) fn line_end(text: &str) -> &'static str {
    let first = lines(text).next().map_or("", |line| &text[line.end..]);
    ["\r\n", "\r"].into_iter().find(|end| first.starts_with(end)).unwrap_or("\n")
}
