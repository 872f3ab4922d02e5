//! `max_line`: continues the generated lines that are too long, and leaves the author's own as they are.
//!
//! ```text
//! ub_ = value('TOTAL.'||(day + 1), ub_at('TOTAL', day) + sale)
//!
//! ub_ = value('TOTAL.'||(day + 1), ,
//!   ub_at('TOTAL', day) + sale)
//! ```

mod breaks;
mod tokens;

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::problem::{Code, Problem};
use crate::source::lines::lines;
use breaks::{Break, Rank};

/// `translation` with no line longer than `max` characters, except those that `original` has too.
pub(crate) fn wrap(original: &str, translation: String, max: usize) -> Result<String, Vec<Problem>> {
    let is_long = |line: &str| line.len() > max && line.chars().count() > max;
    if !lines(&translation).any(|line| is_long(&translation[line])) {
        return Ok(translation);
    }
    let own_lines: Vec<Range<usize>> = lines(original).collect();
    // The place of each of the author's lines, if it has only one.
    let mut places: FxHashMap<&str, Option<usize>> = FxHashMap::default();
    for (index, line) in own_lines.iter().enumerate() {
        places.entry(&original[line.clone()]).and_modify(|place| *place = None).or_insert(Some(index));
    }

    let text = translation.as_str();
    let line_end = line_end(text);
    let tokens = tokens::tokenise(text);
    let (mut wrapped, mut copied, mut problems) = (String::new(), 0, Vec::new());
    // Helpers can stand in the middle of a file, so the original's line is counted from the last one that is known.
    let mut place = 0;
    for line in lines(text) {
        match places.get(&text[line.clone()]) {
            Some(known) => place = known.unwrap_or(place),
            None if is_long(&text[line.clone()]) => match continue_line(text, &tokens, &line, max) {
                Some(parts) => {
                    wrapped.push_str(&text[copied..line.start]);
                    wrapped.push_str(&parts.join(line_end));
                    copied = line.end;
                }
                None => problems.push(too_long(own_lines.get(place).or(own_lines.last()), max)),
            },
            None => {}
        }
        place += 1;
    }
    if problems.is_empty() { Ok(wrapped + &text[copied..]) } else { Err(problems) }
}

fn line_end(text: &str) -> &'static str {
    let first = lines(text).next().map_or("", |line| &text[line.end..]);
    ["\r\n", "\r"].into_iter().find(|end| first.starts_with(end)).unwrap_or("\n")
}

fn too_long(line: Option<&Range<usize>>, max: usize) -> Problem {
    let message = format!("the translation of this line cannot be continued within {max} columns");
    let help = "shorten its longest name, string or comment, or raise `--max-line`";
    Problem::new(Code::LineTooLong, line.cloned().unwrap_or_default(), message, help)
}

fn continue_line(text: &str, tokens: &[tokens::Token], line: &Range<usize>, max: usize) -> Option<Vec<String>> {
    let breaks = breaks::find(text, tokens, line)?;
    let content = &text[line.clone()];
    let end = line.start + content.trim_end_matches([' ', '\t']).len();
    let indent = content.len() - content.trim_start_matches([' ', '\t']).len();
    let indented = fill(text, line.start..end, &breaks, max, (indent + 2).min(max / 2));
    indented.or_else(|| fill(text, (line.start + indent).min(end)..end, &breaks, max, 0))
}

/// Cuts `rest` into lines, each at the best of the breaks that fit.
fn fill(text: &str, mut rest: Range<usize>, mut breaks: &[Break], max: usize, indent: usize) -> Option<Vec<String>> {
    let (mut parts, mut part) = (Vec::new(), String::new());
    loop {
        let room = max.checked_sub(part.len())?;
        let Some((overflow, _)) = text[rest.clone()].char_indices().nth(room) else {
            parts.push(part + &text[rest]);
            return Some(parts);
        };
        breaks = &breaks[breaks.partition_point(|at| at.gap.start <= rest.start)..];
        let width = |at: &Break| text[rest.start..at.gap.start].chars().count() + at.tail.len();
        let fitting =
            breaks.iter().take_while(|at| at.gap.start <= rest.start + overflow).filter(|at| width(at) <= room);
        // A good break early in the line would leave too much for the next; a token is split only if it must be.
        let merit = |at: &&Break| {
            (at.rank != Rank::InToken, Some(at.rank).filter(|&rank| rank == Rank::Clause || 2 * width(at) >= room))
        };
        let chosen = fitting.max_by_key(merit)?;
        parts.push(part + &text[rest.start..chosen.gap.start] + chosen.tail);
        part = " ".repeat(indent) + chosen.head;
        rest.start = chosen.gap.end.min(rest.end);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(line: &str, max: usize) -> Option<String> {
        wrap("", line.into(), max).ok()
    }

    #[test]
    fn a_clause_end_is_the_best_break() {
        assert_eq!(wrapped("ub_1 = day + 1; total.ub_1 = sale", 24).unwrap(), "ub_1 = day + 1;\n  total.ub_1 = sale");
    }

    #[test]
    fn the_authors_lines_stay_long() {
        let own = "say 'the author wrote this line' 'so it stays'\r\n";
        let result = wrap(own, format!("{own}say first second third\r\n"), 20).unwrap();
        assert_eq!(result, format!("{own}say first second ,\r\n  third\r\n"));
    }

    #[test]
    fn a_string_is_split_between_whole_characters() {
        assert_eq!(wrapped("x='abcdefgh''ijklmnop'", 16).unwrap(), "x= ,\n  'abcdefgh'||,\n  '''ijklmnop'");
    }

    #[test]
    fn what_must_stay_one_token_is_refused() {
        let long = "1".repeat(30);
        for line in
            ["say '#'x", "say 2 * '#'", "say '#' + 1", "say '#'(1)", "call '#'", "parse arg a '#' b", "say f(1)a#"]
        {
            assert_eq!(wrapped(&line.replace('#', &long), 30), None, "{line}");
        }
    }

    #[test]
    fn data_that_looks_like_a_comment_is_not_trusted() {
        let data = "::resource r\n/* data\n::end\n";
        assert!(wrap(data, format!("{data}::routine f; say first second third\n"), 20).is_err());
    }
}
