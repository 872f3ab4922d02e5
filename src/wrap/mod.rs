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
use crate::source::lines::{line_end, lines};
use breaks::{Break, Rank};

/// How long a line may be.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    pub columns: usize,
    /// Whether the blanks before a comment are padding, which gives way before a line is continued.
    pub shrinks_padding: bool,
}

#[derive(Debug)]
pub(crate) struct Wrapped {
    pub text: String,
    /// How many lines each line of the translation has become, by its index. Those that stayed whole are left out.
    pub heights: FxHashMap<usize, usize>,
}

/// `translation` with no line longer than the limit, except those that `original` has too.
pub(crate) fn wrap(original: &str, translation: String, limit: Limit) -> Result<Wrapped, Vec<Problem>> {
    let (max, mut heights) = (limit.columns, FxHashMap::default());
    let is_long = |line: &str| line.len() > max && line.chars().count() > max;
    if !lines(&translation).any(|line| is_long(&translation[line])) {
        return Ok(Wrapped { text: translation, heights });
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
    for (index, line) in lines(text).enumerate() {
        match places.get(&text[line.clone()]) {
            Some(known) => place = known.unwrap_or(place),
            None if is_long(&text[line.clone()]) => match continue_line(text, &tokens, &line, limit) {
                Some(parts) => {
                    heights.insert(index, parts.len());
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
    if problems.is_empty() { Ok(Wrapped { text: wrapped + &text[copied..], heights }) } else { Err(problems) }
}

fn too_long(line: Option<&Range<usize>>, max: usize) -> Problem {
    let message = format!("the translation of this line cannot be continued within {max} columns");
    let help = "shorten its longest name, string or comment, or raise `--max-line` if that is the limit";
    Problem::new(Code::LineTooLong, line.cloned().unwrap_or_default(), message, help)
}

fn continue_line(text: &str, tokens: &[tokens::Token], line: &Range<usize>, limit: Limit) -> Option<Vec<String>> {
    let max = limit.columns;
    let breaks = breaks::find(text, tokens, line)?;
    let content = &text[line.clone()];
    let end = line.start + content.trim_end_matches([' ', '\t']).len();
    let excess = text[line.start..end].chars().count().saturating_sub(max);
    let is_padding = |at: &&Break| at.rank == Rank::BeforeComment && at.gap.len() > excess;
    if let Some(Break { gap, .. }) = breaks.iter().find(is_padding).filter(|_| limit.shrinks_padding) {
        return Some(vec![format!("{}{}", &text[line.start..gap.end - excess], &text[gap.end..end])]);
    }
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

    fn wrap(original: &str, translation: String, columns: usize) -> Result<String, Vec<Problem>> {
        super::wrap(original, translation, Limit { columns, shrinks_padding: false }).map(|wrapped| wrapped.text)
    }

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
