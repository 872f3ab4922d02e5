//! The tokens of finished text, with just enough context to know where a line may be continued.

use std::ops::Range;

use crate::source::pieces::{self, pieces};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    /// `in_expression` is false where a literal must stay one token, as in a template.
    String {
        in_expression: bool,
    },
    /// Any other character of code.
    Sign(char),
    /// A comma, or ooRexx's minus, that joins its line to the next.
    Continuation,
    /// A line end that ends a clause.
    End,
    Comment,
    LineComment,
    /// The rest of the text, where data in a `::resource` may have been taken for the start of a comment.
    Unknown,
}

/// Blanks and continued line ends are the gaps between tokens.
pub(super) struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
}

impl Token {
    pub fn is_comment(&self) -> bool {
        matches!(self.kind, Kind::Comment | Kind::LineComment)
    }
}

pub(super) fn tokenise(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    for piece in pieces(text) {
        let kind = match piece.kind {
            pieces::Kind::Code => {
                add_code(text, piece.span, &mut tokens);
                continue;
            }
            pieces::Kind::String => Kind::String { in_expression: true },
            pieces::Kind::Comment => Kind::Comment,
            pieces::Kind::LineComment => Kind::LineComment,
        };
        tokens.push(Token { kind, span: piece.span });
    }
    add_context(text, &mut tokens);
    tokens
}

fn add_code(text: &str, mut span: Range<usize>, tokens: &mut Vec<Token>) {
    while let Some(first) = text[span.clone()].chars().next() {
        let rest = &text[span.clone()];
        let (kind, length) = match first {
            ' ' | '\t' => (None, 1),
            '\r' | '\n' => {
                let last = tokens.iter_mut().rfind(|token| !token.is_comment());
                let sign = last.filter(|token| matches!(token.kind, Kind::Sign(',' | '-')));
                let is_continued = sign.map(|token| token.kind = Kind::Continuation).is_some();
                (Some(Kind::End).filter(|_| !is_continued), if rest.starts_with("\r\n") { 2 } else { 1 })
            }
            _ if is_word(first) => (Some(Kind::Word), word_length(rest)),
            _ => (Some(Kind::Sign(first)), first.len_utf8()),
        };
        tokens.extend(kind.map(|kind| Token { kind, span: span.start..span.start + length }));
        span.start += length;
    }
}

fn is_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '.' | '_' | '!' | '?' | '@' | '#' | '$')
}

/// The sign in `1e+3` belongs to the number.
fn word_length(rest: &str) -> usize {
    let plain = |text: &str| text.find(|character| !is_word(character)).unwrap_or(text.len());
    let length = plain(rest);
    match rest.as_bytes()[length - 1..] {
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => length + 1 + plain(&rest[length + 1..]),
        _ => length,
    }
}

/// Marks the strings that must stay whole. In doubt it marks too many, which costs at worst a refusal.
fn add_context(text: &str, tokens: &mut Vec<Token>) {
    let (mut literal_only, mut in_resource) = (false, false);
    let mut previous = String::new();
    for index in 0..tokens.len() {
        let token = &mut tokens[index];
        let current = match token.kind {
            Kind::Comment if in_resource => {
                *token = Token { kind: Kind::Unknown, span: token.span.start..text.len() };
                return tokens.truncate(index + 1);
            }
            Kind::Comment | Kind::LineComment | Kind::Continuation => continue,
            Kind::End => ";".into(),
            Kind::String { .. } => {
                let is_name = matches!(&*previous, "call" | "signal" | "address" | "trace" | "name" | "label");
                token.kind = Kind::String { in_expression: !literal_only && !is_name };
                "'".into()
            }
            _ => text[token.span.clone()].to_ascii_lowercase(),
        };
        match (&*previous, &*current) {
            (_, ";") | ("parse" | "upper" | "lower" | "caseless", "value") => literal_only = false,
            (_, "parse" | "with" | "forward" | "raise")
            | ("" | ";" | ":" | "then" | "else" | "otherwise", "arg" | "pull")
            | (":", ":") => literal_only = true,
            (":", "resource") => in_resource = true,
            (":", "end") => in_resource &= !literal_only,
            _ => {}
        }
        previous = current;
    }
}
