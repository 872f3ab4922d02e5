//! Remembers what the grammar made of each shape of clause, so that pest parses a shape only once.
//!
//! A shape is a clause up to its terminator, with a placeholder for each name, number, string, comment and run of blanks.
//! The grammars cannot tell two clauses of one shape apart, and a test holds them to that.

use std::sync::LazyLock;

use memchr::{memchr, memchr3};
use rustc_hash::{FxHashMap, FxHashSet};

use super::tag::Tag;

const GRAMMARS: [&str; 7] = [
    include_str!("../../grammar/rexx.pest"),
    include_str!("../../grammar/roo.pest"),
    include_str!("../../grammar/oorexx.pest"),
    include_str!("../../grammar/netrexx.pest"),
    include_str!("../../grammar/nrx.pest"),
    include_str!("../../grammar/chora.pest"),
    include_str!("../../grammar/usertalk.pest"),
];

/// A longer clause is unlikely to come again, and reading it for each of its steps would be quadratic.
const MAX_TOKENS: usize = 80;
const MAX_SHAPES: usize = 10_000;
const LONGEST_KEYWORD: usize = 16;

/// The start or end of a node, at an offset from the start of its step.
#[derive(Clone, Copy)]
pub(super) struct Event {
    pub tag: Tag,
    pub opens: bool,
    pub at: usize,
}

/// Parses the first clause of a text into events, and gives the offset after it.
pub(super) type Step = fn(&str, &mut Vec<Event>) -> Option<usize>;

/// Every word that a grammar spells out, in lower case. These keep their spelling in a shape.
static KEYWORDS: LazyLock<FxHashSet<Vec<u8>>> = LazyLock::new(|| {
    let after_quotes = GRAMMARS.iter().flat_map(|grammar| grammar.split('"'));
    after_quotes
        .map(|text| text.bytes().take_while(is_word_byte).map(|byte| byte.to_ascii_lowercase()).collect())
        .collect()
});

#[derive(Default)]
pub(super) struct Recall {
    /// For each shape, its events and its end, with tokens counted in place of bytes.
    known: FxHashMap<Vec<u8>, (Vec<Event>, usize)>,
    shape: Vec<u8>,
    /// Where each token of the current clause starts, and where the last ends.
    bounds: Vec<usize>,
}

impl Recall {
    /// Does what `parse` would.
    pub fn step(&mut self, text: &str, parse: Step, events: &mut Vec<Event>) -> Option<usize> {
        if self.read_shape(text.as_bytes()).is_none() {
            return parse(text, events);
        }
        if let Some((known, end)) = self.known.get(&self.shape) {
            events.extend(known.iter().map(|&event| Event { at: self.bounds[event.at], ..event }));
            return Some(self.bounds[*end]);
        }
        let end = parse(text, events)?;
        let token_at = |offset: usize| self.bounds.binary_search(&offset).ok();
        let counted = events.iter().map(|&event| Some(Event { at: token_at(event.at)?, ..event }));
        if let Some(outcome) =
            counted.collect::<Option<_>>().zip(token_at(end)).filter(|_| self.known.len() < MAX_SHAPES)
        {
            self.known.insert(self.shape.clone(), outcome);
        }
        Some(end)
    }

    /// `None` for a clause that is continued, or has anything unusual.
    fn read_shape(&mut self, text: &[u8]) -> Option<()> {
        self.shape.clear();
        self.bounds.clear();
        let (mut at, mut may_continue) = (0, false);
        while self.bounds.len() < MAX_TOKENS {
            let rest = &text[at..];
            let (length, placeholder) = token(rest)?;
            self.shape.extend_from_slice(placeholder.unwrap_or(&rest[..length]));
            self.bounds.push(at);
            at += length;
            match rest[0] {
                b'\n' | b'\r' | b';' => {
                    self.bounds.push(at);
                    return (!may_continue).then_some(());
                }
                b' ' | b'\t' => {}
                b'/' if length > 1 => {}
                first => may_continue = matches!(first, b',' | b'-'),
            }
        }
        None
    }
}

fn is_word_byte(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

/// The length of the first token, and the placeholder for it if its spelling does not matter.
fn token(text: &[u8]) -> Option<(usize, Option<&'static [u8]>)> {
    let run = |is_part: fn(&u8) -> bool| text.iter().position(|byte| !is_part(byte)).unwrap_or(text.len());
    Some(match text {
        [b' ', ..] => (run(|&byte| byte == b' '), Some(b" ")),
        [b'a'..=b'z' | b'A'..=b'Z', ..] => {
            let word = &text[..run(is_word_byte)];
            (word.len(), (!is_keyword(word)).then_some(b"\x01"))
        }
        [b'0'..=b'9', ..] => {
            let word = &text[..run(is_word_byte)];
            (word.len(), word.iter().all(u8::is_ascii_digit).then_some(b"\x02"))
        }
        [quote @ (b'\'' | b'"'), body @ ..] => {
            let length = memchr3(*quote, b'\n', b'\r', body).filter(|&length| body[length] == *quote)?;
            let placeholder = if *quote == b'"' { b"\"" } else { b"'" };
            // In NetRexx a backslash can hide the quote.
            (!body[..length].contains(&b'\\')).then_some((length + 2, Some(&placeholder[..])))?
        }
        [b'/', b'*', body @ ..] => {
            let slash = memchr(b'/', body).filter(|&slash| body[..slash].ends_with(b"*"))?;
            (slash + 3, Some(b"\x03"))
        }
        [b'-', b'-', ..] | [b':', b':', ..] => return None,
        [b'\r', b'\n', ..] => (2, None),
        [b'\t' | b'\n' | b'\r' | b'!'..=b'~', ..] => (1, None),
        _ => return None,
    })
}

fn is_keyword(word: &[u8]) -> bool {
    let mut lower = [0; LONGEST_KEYWORD];
    lower.get_mut(..word.len()).is_some_and(|lower| {
        lower.copy_from_slice(word);
        lower.make_ascii_lowercase();
        KEYWORDS.contains(&*lower)
    })
}
