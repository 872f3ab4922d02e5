//! Sequence numbers: eight columns at the start or the end of each line, which a host does not read.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::lines::lines;
use crate::problem::{Code, Problem};

pub(super) const WIDTH: usize = 8;

/// Where a file has its numbers.
#[derive(Clone, Copy)]
pub(super) enum Side {
    /// In columns 1 to 8, as in records of varying length.
    Leading,
    /// In the last columns of a record of this length.
    Trailing(usize),
}

/// What one line has in the columns of the numbers.
enum Field {
    Number(Range<usize>),
    Blank,
    Text,
}

impl Side {
    fn field(self, text: &str, line: Range<usize>) -> Field {
        let content = text[line.clone()].trim_end_matches(' ');
        let offset = |column| content.char_indices().nth(column).map_or(content.len(), |(at, _)| at);
        let span = match self {
            Self::Leading => 0..offset(WIDTH),
            Self::Trailing(length) if content.len() + WIDTH <= length => return Field::Blank,
            Self::Trailing(length) => offset(length.saturating_sub(WIDTH))..content.len(),
        };
        let field = &content.as_bytes()[span.clone()];
        // ISPF writes `00010000`, and XEDIT `PAY00010`.
        let is_name = |byte: &u8| matches!((self, byte), (Self::Trailing(_), b'A'..=b'Z' | b'@' | b'#' | b'$'));
        let fits = |(at, byte): (usize, &u8)| byte.is_ascii_digit() || at < 3 && is_name(byte);
        let span = line.start + span.start..line.start + span.end;
        match field {
            _ if field.len() == WIDTH && field.iter().enumerate().all(fits) => Field::Number(span),
            _ if field.iter().all(|&byte| byte == b' ') => Field::Blank,
            _ => Field::Text,
        }
    }

    /// Whether `line` could have a number on this side. It spares most files a closer look.
    pub fn may_be_numbered(self, line: &str) -> bool {
        match self {
            Self::Leading => line.starts_with(|first: char| first.is_ascii_digit()),
            Self::Trailing(length) => line.len() >= length,
        }
    }

    /// The span of each line's number, if the file is numbered on this side and has nothing else in those columns.
    pub fn numbers(self, text: &str) -> Option<Vec<Option<Range<usize>>>> {
        if matches!(self, Self::Trailing(_)) && !lines(text).any(|line| self.may_be_numbered(&text[line])) {
            return None;
        }
        let spans = lines(text).map(|line| match self.field(text, line) {
            Field::Number(span) => Some(Some(span)),
            Field::Blank => Some(None),
            Field::Text => None,
        });
        let spans: Vec<_> = spans.collect::<Option<_>>()?;
        let count = spans.iter().flatten().count();
        // A host goes by the first line. But a lone number at the end of a line of code may be part of it.
        let is_first_numbered = spans.first()?.as_ref().is_some_and(|span| {
            count > 1 || span.start == 0 || text.starts_with("/*") && text[..span.start].trim_end().ends_with("*/")
        });
        (is_first_numbered || count > 1 && 2 * count > spans.len()).then_some(spans)
    }

    /// The errors of a file that is numbered only in part, where the numbers cannot be told from the code.
    ///
    /// They are for each numbered line that `translation` changes or, if there is none, that has a bracket.
    pub fn check(self, text: &str, translation: Option<&str>) -> Vec<Problem> {
        let numbered = lines(text).enumerate().filter_map(|(index, line)| match self.field(text, line.clone()) {
            Field::Number(span) => Some((index, span, &text[line])),
            _ => None,
        });
        let numbered: Vec<_> = numbered.collect();
        if numbered.is_empty() {
            return Vec::new();
        }
        let indexes: FxHashSet<usize> = numbered.iter().map(|&(index, ..)| index).collect();
        let is_mostly_numbered = 2 * indexes.len() > lines(text).count();
        let is_field = |index: usize, span: &Range<usize>| {
            let has_neighbour = indexes.contains(&(index + 1)) || indexes.contains(&index.wrapping_sub(1));
            match self {
                Self::Leading => indexes.contains(&0) || is_mostly_numbered,
                Self::Trailing(_) => has_neighbour || text[..span.start].ends_with("  "),
            }
        };
        let kept: Option<FxHashSet<&str>> = translation.map(|text| lines(text).map(|line| &text[line]).collect());
        let changes = |line: &str| kept.as_ref().map_or(line.contains('['), |kept| !kept.contains(line));
        let columns = match self {
            Self::Leading => format!("1 to {WIDTH}"),
            Self::Trailing(length) => format!("{} to {length}", length.saturating_sub(WIDTH) + 1),
        };
        let cause = match lines(text).position(|line| matches!(self.field(text, line), Field::Text)) {
            Some(index) => format!("line {} has other text there", index + 1),
            None => "most lines have none".into(),
        };
        let message = format!("this line must change, and has a sequence number in columns {columns}, but {cause}");
        let help = "number every line (RENUM in the ISPF editor) or none (UNNUM), then convert again";
        (numbered.into_iter().filter(|(index, span, line)| changes(line) && is_field(*index, span)))
            .map(|(_, span, _)| Problem::new(Code::SequenceNumber, span, &message, help))
            .collect()
    }
}

/// A number without the letters that it may start with.
fn value(number: &str) -> (&str, u64) {
    let (name, digits) = number.split_at(number.rfind(|it: char| !it.is_ascii_digit()).map_or(0, |last| last + 1));
    (name, digits.parse().unwrap_or_default())
}

/// Numbers for `count` new lines between two old ones. They ascend as far as there is room.
pub(super) fn between(before: &str, after: Option<&str>, count: usize) -> impl Iterator<Item = String> {
    let (name, low) = value(before);
    let digits = WIDTH - name.len();
    let high = after.map(|after| value(after).1).filter(|&high| high >= low).unwrap_or(10_u64.pow(digits as u32));
    let room = (high - low).saturating_sub(1) / (count as u64).max(1);
    // As round as the number before, so that ISPF's last two digits, the modification level, stay.
    let is_round = |step: &u64| *step <= room && (*step <= 100 && digits == WIDTH || low.is_multiple_of(*step));
    let step = [10_000, 1000, 100, 10].into_iter().find(is_round).unwrap_or(1);
    (1..=count as u64)
        .map(move |nth| format!("{name}{:0digits$}", (low + nth * step).min(high.saturating_sub(1).max(low))))
}
