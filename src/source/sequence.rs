//! Sequence numbers in columns 73 to 80, which an edit to their line would push into the code or off the record.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::lines::lines;
use crate::problem::{Code, Problem};

/// The offset of column 73, if the line ends there with a field like ISPF's `00010000` or XEDIT's `PAY00010`.
fn field(line: &str) -> Option<usize> {
    let line = line.trim_end_matches(' ');
    let start = line.len().checked_sub(8).filter(|&start| start >= 72)?;
    let (name, number) = line.as_bytes()[start..].split_at(3);
    let numbered = number.iter().all(u8::is_ascii_digit)
        && name.iter().all(|byte| matches!(byte, b'0'..=b'9' | b'A'..=b'Z' | b'@' | b'#' | b'$'));
    (numbered && line.chars().count() == 80).then_some(start)
}

/// Each numbered line of `text`, with the span of its number.
fn numbered(text: &str) -> Vec<(&str, Range<usize>)> {
    let candidates: Vec<_> = lines(text)
        .enumerate()
        .filter_map(|(index, line)| Some((index, line.start + field(&text[line.clone()])?, line)))
        .collect();
    // A line of code can end in a long number at column 80 by chance. A real field has a gap or a neighbour.
    let adjacent = |a: usize, b: usize| candidates.get(a).zip(candidates.get(b)).is_some_and(|(a, b)| a.0 + 1 == b.0);
    (candidates.iter().enumerate())
        .filter(|&(n, &(_, at, _))| text[..at].ends_with("  ") || adjacent(n, n + 1) || adjacent(n.wrapping_sub(1), n))
        .map(|(_, (_, at, line))| (&text[line.clone()], *at..at + 8))
        .collect()
}

/// Reports each numbered line that `translation` changes or, if there is none, that has a bracket.
pub(crate) fn check(text: &str, translation: Option<&str>) -> Vec<Problem> {
    let mut numbered = numbered(text);
    if numbered.is_empty() {
        return Vec::new();
    }
    match translation {
        Some(translation) => {
            let kept: FxHashSet<&str> = lines(translation).map(|line| &translation[line]).collect();
            numbered.retain(|(line, _)| !kept.contains(line));
        }
        None => numbered.retain(|(line, _)| line.contains('[')),
    }
    let message = "this line must change, but has a sequence number in columns 73 to 80";
    let help = "remove the sequence numbers (UNNUM in the ISPF editor), then convert again";
    numbered.into_iter().map(|(_, span)| Problem::new(Code::SequenceNumber, span, message, help)).collect()
}
