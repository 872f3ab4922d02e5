//! Fixed records, which a binary transfer leaves without line ends.

use std::num::NonZeroUsize;

use super::lines::lines;
use crate::problem::{Code, Problem};

/// The length of nearly every exec's records.
pub(super) const USUAL_LENGTH: usize = 80;

/// The lengths that are tried on a file that names none.
const LENGTHS: std::ops::RangeInclusive<usize> = 40..=1024;

pub(super) fn has_line_ends(text: &str) -> bool {
    memchr::memchr2(b'\n', b'\r', text.as_bytes()).is_some()
}

/// `text` with a line end after each record.
pub(super) fn split(text: &str, length: NonZeroUsize) -> Result<String, Problem> {
    let characters: Vec<char> = text.chars().collect();
    if !characters.len().is_multiple_of(length.get()) {
        let message = format!("this file has {} characters, which is no multiple of {length}", characters.len());
        let help = match likely_length(&characters).filter(|&likely| likely != length.get()) {
            Some(likely) => format!("it looks as if `--record-length {likely}` would fit"),
            None => "correct `--record-length`, or transfer the file again with its padding".into(),
        };
        return Err(Problem::new(Code::WrongEncoding, 0..0, message, help));
    }
    Ok(characters.chunks(length.get()).flat_map(|record| record.iter().chain(&['\n'])).collect())
}

/// A line that is too long to be a record, in a file that has line ends after all.
pub(super) fn overlong_line(text: &str, length: NonZeroUsize) -> Option<Problem> {
    let line = lines(text).find(|line| text[line.clone()].chars().count() > length.get())?;
    let message = format!("this file has line ends, and this line is longer than a record of {length}");
    Some(Problem::new(Code::WrongEncoding, line, message, "shorten the line, or leave out `--record-length`"))
}

/// The error for records that nobody declared. Read as one line, their clauses would run together.
pub(super) fn undeclared(text: &str, is_ebcdic: bool) -> Option<Problem> {
    let text = text.trim_end_matches(['\r', '\n']);
    if has_line_ends(text) {
        return None;
    }
    let characters: Vec<char> = text.chars().collect();
    let is_usual = is_ebcdic && characters.len() > USUAL_LENGTH && characters.len().is_multiple_of(USUAL_LENGTH);
    let length = likely_length(&characters).or(is_usual.then_some(USUAL_LENGTH))?;
    let message = format!("this file has no line ends; it looks like fixed {length}-byte records");
    let help = format!("pass `--record-length {length}`, or copy it as text, so that each record ends in a newline");
    Some(Problem::new(Code::WrongEncoding, 0..0, message, help))
}

/// The length at which most records end in padding or in a sequence number.
fn likely_length(characters: &[char]) -> Option<usize> {
    let fits = |&length: &usize| {
        let is_padded = |record: &&[char]| {
            let end = &record[length - 5..];
            end.ends_with(&[' ', ' ']) || end.iter().all(char::is_ascii_digit) && record.contains(&' ')
        };
        let records = characters.chunks_exact(length);
        // A transfer may strip the last record's padding.
        (records.remainder().is_empty() || length == USUAL_LENGTH && records.len() > 1)
            && characters.iter().skip(length).any(|&character| character != ' ')
            && 4 * records.clone().filter(is_padded).count() >= 3 * records.len()
    };
    let is_whole = |length: &usize| characters.len().is_multiple_of(*length);
    let usual_first = [USUAL_LENGTH].into_iter().chain(LENGTHS.skip_while(|&length| length < 72)).chain(LENGTHS);
    usual_first.filter(is_whole).chain([USUAL_LENGTH]).find(fits)
}
