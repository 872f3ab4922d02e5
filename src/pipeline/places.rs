//! Finds in a source what a problem has been reported at in its translation, which has the same lines.

use std::ops::Range;

use crate::source::lines::lines;
use crate::syntax::count_line_ends;

/// The same text on the same line, or else that whole line.
pub(super) fn in_source(translation: &str, span: Range<usize>, source: &str) -> Range<usize> {
    let line = lines(source).nth(count_line_ends(&translation[..span.start])).unwrap_or(0..0);
    let start = source[line.clone()].find(&translation[span.clone()]).map(|at| line.start + at);
    start.map_or(line, |start| start..start + span.len())
}
