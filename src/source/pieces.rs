//! Tells code from strings and comments, for the steps that work on finished text and need no tree.

use std::ops::Range;

use super::lines::lines;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Code,
    /// From quote to quote, or to the end of the line if it is not closed.
    String,
    /// `/* ... */`, with those nested in it.
    Comment,
    /// `-- ...`, or a first line that starts with `#!`.
    LineComment,
}

pub(crate) struct Piece {
    pub kind: Kind,
    pub span: Range<usize>,
}

/// The pieces of `text`, which cover all of it.
pub(crate) fn pieces(text: &str) -> impl Iterator<Item = Piece> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = text.as_bytes().get(start..).filter(|rest| !rest.is_empty())?;
        let kind = if start == 0 && rest.starts_with(b"#!") { Kind::LineComment } else { kind_at(rest) };
        let length = match kind {
            Kind::Code => (1..rest.len()).find(|&at| kind_at(&rest[at..]) != Kind::Code).unwrap_or(rest.len()),
            Kind::String => string_length(rest),
            Kind::Comment => comment_length(rest),
            Kind::LineComment => memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
        };
        start += length;
        Some(Piece { kind, span: start - length..start })
    })
}

/// The length of the clause that `text` starts with, and its bytes of code. A string or a comment counts as two.
pub(crate) fn measure_clause(text: &str) -> (usize, usize) {
    let (mut at, mut code, mut last) = (0, 0, b' ');
    while let Some(rest @ [first, ..]) = text.as_bytes().get(at..) {
        let length = match (first, kind_at(rest)) {
            (b';', _) => break,
            (b'\n' | b'\r', _) if !matches!(std::mem::replace(&mut last, b' '), b',' | b'-') => break,
            (_, Kind::Comment) => comment_length(rest),
            (_, Kind::LineComment) => memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
            (b' ' | b'\t' | b'\n' | b'\r', _) => 1 + usize::from(rest.starts_with(b"\r\n")),
            (_, kind) => {
                last = *first;
                if kind == Kind::String { string_length(rest) } else { 1 }
            }
        };
        (at, code) = (at + length, code + length.min(2));
    }
    (at, code)
}

fn kind_at(rest: &[u8]) -> Kind {
    match rest {
        [b'\'' | b'"', ..] => Kind::String,
        [b'/', b'*', ..] => Kind::Comment,
        [b'-', b'-', ..] => Kind::LineComment,
        _ => Kind::Code,
    }
}

fn string_length(rest: &[u8]) -> usize {
    let quote = rest[0];
    let mut at = 1;
    loop {
        match rest[at..] {
            [] | [b'\n' | b'\r', ..] => return at,
            [first, second, ..] if first == quote && second == quote => at += 2,
            [first, ..] if first == quote => return at + 1,
            _ => at += 1,
        }
    }
}

fn comment_length(rest: &[u8]) -> usize {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        match rest[at..] {
            [] => break,
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    at
}

/// The spans of the code, which leave out strings, comments and the data of each `::resource`.
pub(crate) fn code(text: &str) -> Vec<Range<usize>> {
    let (mut spans, mut start) = (Vec::new(), 0);
    'resumed: loop {
        let from = start;
        for piece in pieces(&text[from..]).filter(|piece| piece.kind == Kind::Code) {
            let span = from + piece.span.start..from + piece.span.end;
            let mut directives = text[span.clone()].match_indices("::").map(|(at, _)| span.start + at);
            if let Some(resource) = directives.find_map(|at| Some(at..at + resource_length(&text[at..])?)) {
                spans.push(span.start..resource.start);
                start = resource.end;
                continue 'resumed;
            }
            spans.push(span);
        }
        return spans;
    }
}

/// Each character of the code, with its offset.
pub(crate) fn code_characters(text: &str) -> impl Iterator<Item = (usize, char)> {
    let of_span = |span: Range<usize>| text[span.clone()].char_indices().map(move |(at, it)| (span.start + at, it));
    code(text).into_iter().flat_map(of_span)
}

/// The length of a `::resource` directive at the start of `text`, up to the line that ends its data.
fn resource_length(text: &str) -> Option<usize> {
    const KEYWORD: &str = "resource";
    text[2..].trim_start_matches(' ').get(..KEYWORD.len()).filter(|word| word.eq_ignore_ascii_case(KEYWORD))?;
    let mut lines = lines(text);
    let header = &text[lines.next()?];
    let marker = match header.to_ascii_lowercase().find(" end ").map(|at| header[at + " end ".len()..].trim()) {
        Some(quoted) if quoted.starts_with(['\'', '"']) => quoted[1..].split(&quoted[..1]).next()?.to_owned(),
        Some(symbol) => symbol.split(' ').next()?.to_ascii_uppercase(),
        None => "::END".to_owned(),
    };
    Some(lines.find(|line| text[line.clone()].starts_with(&marker)).map_or(text.len(), |line| line.end))
}
