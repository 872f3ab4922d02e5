//! `--target classic`: the whole program runs on a classic interpreter, or it is refused. See `docs/classic-target.md`.
//!
//! ```text
//! a = .array~new; a~append(s~reverse)       a = ub_make('Array', 0); ub_ = ub_append(a, reverse(s))
//! v = { 1, 2 }; say v[i]                    v = ub_fill(ub_vector(2), 1, 1, 2); say ub_get_at(v, i, 'v')
//! ```
//!
//! A dialect whose brackets need no objects is translated as ever, and the result is then lowered as ooRexx.

mod calls;
mod collections;
mod construction;
mod items;
mod messages;
mod obstacles;
mod oorexx;
mod roo;
mod routines;
mod stems;
mod strings;
mod survey;
mod terms;
mod text;

use std::cell::RefCell;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::Job;
use crate::lower::{Lowered, lower};
use crate::options::Dialect;
use crate::problem::{Code, Problem};
use crate::syntax::{Grammar, Reading, Tag, Tree, count_line_ends, faults, hidden_brackets, parse};

impl Job<'_> {
    /// The dialect of a file that does not name one. Unlike `detect`, this matters even where there is no bracket.
    pub(super) fn detect_for_classic(&mut self) -> (Dialect, String) {
        let tree = parse(self.text, Grammar::Roo, Reading::Everything);
        // On a mainframe, `^` means NOT.
        if !tree.nodes().any(|node| matches!(node.tag(), Tag::Construction | Tag::Braces)) {
            if let Some(message) = tree.nodes().find(|&node| node.tag() == Tag::Message && !roo::answers(node)) {
                let line = count_line_ends(&self.text[..message.start()]) + 1;
                return (Dialect::OoRexx, format!("line {line} has a message of an ooRexx class"));
            }
            if !self.has_brackets() {
                return (Dialect::OoRexx, "it has neither brackets nor syntax that only roo! has".into());
            }
        }
        self.detect()
    }

    /// `is_named` says that the dialect is no guess.
    pub(super) fn classic(&mut self, dialect: Dialect, is_named: bool) -> Lowered {
        if dialect == Dialect::OoRexx {
            return lower_oorexx(self.text, dialect, is_named);
        }
        if dialect == Dialect::Roo {
            let tree = parse(self.text, Grammar::Roo, Reading::Everything);
            if super::roo::uses_objects(&tree) || !self.settings.instances.is_empty() {
                let survey = survey::Survey::new(&tree, dialect, is_named);
                return checked(&tree, &survey, || lower(&tree, &roo::Vectors::new(&self.settings)));
            }
        }
        let Some(first) = self.plain(dialect) else { return lower_oorexx(self.text, dialect, is_named) };
        let second = lower_oorexx(&first.text, dialect, is_named);
        let mut problems = first.problems;
        let (source, output) = (lines(self.text), lines(&first.text));
        // What is left of a line that has an error already says nothing of the source.
        let errors = problems.iter().chain(&self.problems).filter(|problem| !problem.code.is_warning());
        let failed: FxHashSet<_> = errors.map(|problem| line_at(&source, problem.span.start)).collect();
        for problem in second.problems {
            let number = line_at(&output, problem.span.start);
            let line = source.get(number).cloned().unwrap_or(0..0);
            let written = &first.text[problem.span.clone()];
            let start = self.text[line.clone()].find(written).map(|column| line.start + column);
            if !failed.contains(&number) && problem.code != Code::Interpreted {
                problems.push(Problem { span: start.map_or(line, |start| start..start + written.len()), ..problem });
            }
        }
        Lowered { text: second.text, problems }
    }
}

fn lower_oorexx(text: &str, dialect: Dialect, is_named: bool) -> Lowered {
    let tree = parse(text, Grammar::OoRexx, Reading::Everything);
    let survey = survey::Survey::new(&tree, dialect, is_named);
    checked(&tree, &survey, || {
        lower(&tree, &oorexx::Collections { survey: &survey, compared_collections: RefCell::default() })
    })
}

/// What `lower` gives, with the syntax errors and the obstacles of the file.
fn checked<'t>(tree: &'t Tree<'t>, survey: &survey::Survey, lower: impl FnOnce() -> Lowered) -> Lowered {
    let mut problems = faults(tree, true);
    if problems.iter().any(|problem| problem.code == Code::TooDeep) {
        return Lowered { text: String::new(), problems };
    }
    problems.extend(hidden_brackets(tree));
    problems.extend(obstacles::find(tree, survey));
    let lowered = lower();
    problems.extend(lowered.problems);
    problems.sort_by_key(|problem| (problem.span.start, problem.code.is_warning()));
    problems.dedup_by_key(|problem| problem.span.start);
    Lowered { text: lowered.text, problems }
}

/// The span of each line, without its line end.
fn lines(text: &str) -> Vec<Range<usize>> {
    let mut start = 0;
    let mut lines = Vec::new();
    for end in memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]) {
        if !(text[..end].ends_with('\r') && text[end..].starts_with('\n')) {
            lines.push(start..end);
        }
        start = end + 1;
    }
    lines
}

fn line_at(lines: &[Range<usize>], offset: usize) -> usize {
    lines.partition_point(|line| line.start <= offset).saturating_sub(1)
}
