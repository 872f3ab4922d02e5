//! Two texts set side by side, with the changed words marked: what every view for a person is drawn from.

use std::hash::Hash;
use std::ops::Range;

use similar::udiff::UnifiedHunkHeader;
use similar::{Algorithm, DiffOp, DiffTag, DiffableStr};

use super::appended::{self, Numbered, Split};
use crate::cli::terminal::visible;

/// Unchanged lines around each change.
pub const CONTEXT: usize = 3;
/// Comparing the words of longer lines takes long and tells a reader nothing.
const LONGEST_MARKED: usize = 2000;

pub fn align<T: Hash + Ord>(old: &[T], new: &[T]) -> Vec<DiffOp> {
    similar::capture_diff_slices(Algorithm::Myers, old, new)
}

pub struct Line {
    pub number: usize,
    /// The text, safe to show, in runs that are marked as changed or not.
    pub runs: Vec<(bool, String)>,
}

pub struct Row {
    pub is_changed: bool,
    pub old: Option<Line>,
    pub new: Option<Line>,
}

pub struct Hunk {
    pub header: String,
    pub rows: Vec<Row>,
}

pub struct Comparison<'a> {
    old: Vec<&'a str>,
    new: Vec<&'a str>,
    ops: Vec<DiffOp>,
    /// The lines that are left out of `new`, with their numbers.
    appended: Numbered<'a>,
    /// The number of each line of `new`.
    numbers: Vec<usize>,
}

impl<'a> Comparison<'a> {
    pub fn new(old: &'a str, new: &'a str) -> Self {
        let (old, new) = (old.tokenize_lines(), new.tokenize_lines());
        Self { ops: align(&old, &new), old, numbers: (1..=new.len()).collect(), new, appended: Vec::new() }
    }

    /// Compares only the author's own lines, and keeps what was appended apart.
    pub fn folded(old: &'a str, new: &'a str) -> Self {
        let (old, new) = (old.tokenize_lines(), new.tokenize_lines());
        let Split { own, appended } = appended::split(&old, &new);
        let (numbers, new): (Vec<_>, Vec<_>) = own.into_iter().unzip();
        Self { ops: align(&old, &new), old, new, appended, numbers }
    }

    pub fn appended(&self) -> impl Iterator<Item = Line> {
        let line = |&(number, text): &(usize, &str)| Line { number, runs: vec![(false, visible(text.trim_end()))] };
        self.appended.iter().map(line)
    }

    /// How many lines are removed, and how many added.
    pub fn totals(&self) -> (usize, usize) {
        let changes = self.ops.iter().filter(|op| op.tag() != DiffTag::Equal);
        changes.fold((0, 0), |(removed, added), op| (removed + op.old_range().len(), added + op.new_range().len()))
    }

    pub fn hunks(&self) -> impl Iterator<Item = Hunk> {
        similar::group_diff_ops(self.ops.clone(), CONTEXT).into_iter().map(|ops| Hunk {
            header: UnifiedHunkHeader::new(&ops).to_string(),
            rows: ops.iter().flat_map(|op| self.rows(op)).collect(),
        })
    }

    /// A translation keeps lines in their places, so the nth old line of a change goes with the nth new one.
    fn rows(&self, op: &DiffOp) -> impl Iterator<Item = Row> {
        let (tag, old, new) = op.as_tag_tuple();
        let nth = |lines: &[&'a str], range: &Range<usize>, n| {
            range.clone().nth(n).map(|index| (index + 1, lines[index].trim_end_matches(['\r', '\n'])))
        };
        (0..old.len().max(new.len())).map(move |n| {
            let is_changed = tag != DiffTag::Equal;
            let plain = |(number, text)| Line { number, runs: vec![(false, visible(text))] };
            let numbered = nth(&self.new, &new, n).map(|(place, text)| (self.numbers[place - 1], text));
            match (nth(&self.old, &old, n), numbered) {
                (Some(old), Some(new)) if is_changed && old.1.len().max(new.1.len()) <= LONGEST_MARKED => {
                    mark(old, new)
                }
                (old, new) => Row { is_changed, old: old.map(plain), new: new.map(plain) },
            }
        })
    }
}

fn mark((old_number, old): (usize, &str), (new_number, new): (usize, &str)) -> Row {
    let (old, new) = (words(old), words(new));
    let ops = align(&old, &new);
    let line = |number, words: &[&str], side: fn(&DiffOp) -> Range<usize>| {
        let runs = ops.iter().map(|op| (op.tag() != DiffTag::Equal, visible(&words[side(op)].concat())));
        Some(Line { number, runs: runs.filter(|(_, text)| !text.is_empty()).collect() })
    };
    Row {
        is_changed: true,
        old: line(old_number, &old, DiffOp::old_range),
        new: line(new_number, &new, DiffOp::new_range),
    }
}

/// Each name or number, and each other character by itself.
fn words(mut line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    while let Some(first) = line.chars().next() {
        let name = line.find(|character: char| !character.is_alphanumeric() && character != '_').unwrap_or(line.len());
        let (word, rest) = line.split_at(name.max(first.len_utf8()));
        words.push(word);
        line = rest;
    }
    words
}
