//! Remembers what the grammar made of each shape of clause, so that pest parses a shape only once.
//!
//! A shape is a clause up to its terminator, with a placeholder for each name, number, string, comment and run of blanks.
//! The grammars cannot tell two clauses of one shape apart, and a test holds them to that.

use std::sync::LazyLock;

use memchr::{memchr, memchr2, memchr3};
use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::{Builder, Event, Excerpt};
use super::faults::MAX_CLAUSE;
use super::text::ByteSet;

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
const MAX_SHAPES: usize = 20_000;
const LONGEST_KEYWORD: usize = 16;

static WORD: ByteSet = ByteSet::alphanumeric_and(b"_");

/// Parses the first clause of a text into events, and gives the offset after it.
pub(super) type Step = fn(&str, &mut Vec<Event>) -> Option<usize>;

/// Every word that a grammar spells out. These keep their spelling in a shape.
static KEYWORDS: LazyLock<FxHashSet<u128>> = LazyLock::new(|| {
    let after_quotes = GRAMMARS.iter().flat_map(|grammar| grammar.split('"'));
    after_quotes.filter_map(|text| folded(WORD.run(text.as_bytes()))).collect()
});

#[derive(Default)]
pub(super) struct Recall {
    /// For each shape, its nodes and its end, with tokens counted in place of bytes.
    known: FxHashMap<Vec<u8>, (Excerpt, usize)>,
    events: Vec<Event>,
    shape: Vec<u8>,
    /// Where each token of the current clause starts, and where the last ends.
    bounds: Vec<usize>,
}

impl Recall {
    /// Adds what `parse` would give for the text at `offset`, and gives the offset after that.
    pub fn step(
        &mut self,
        builder: &mut Builder<'_>,
        offset: usize,
        parse: impl FnOnce(&str, &mut Vec<Event>) -> Option<usize>,
    ) -> Option<usize> {
        let text = &builder.tree.text[offset..];
        let has_shape = self.read_shape(text.as_bytes()).is_some();
        if has_shape && let Some((known, end)) = self.known.get(&self.shape) {
            builder.repeat(known, |token| (offset + self.bounds[token as usize]) as u32);
            return Some(offset + self.bounds[*end]);
        }
        self.events.clear();
        let (end, mark) = (offset + parse(text, &mut self.events)?, builder.mark());
        builder.add(&self.events, offset);
        let token_at = |at: usize| self.bounds.binary_search(&(at - offset)).ok();
        if has_shape
            && let Some(outcome) = builder.since(mark, |at| Some(token_at(at as usize)? as u32)).zip(token_at(end))
        {
            if self.known.len() == MAX_SHAPES {
                self.known.clear();
            }
            self.known.insert(self.shape.clone(), outcome);
        }
        Some(end)
    }

    /// `None` for a clause that is continued, or has anything unusual.
    fn read_shape(&mut self, text: &[u8]) -> Option<()> {
        self.shape.clear();
        self.bounds.clear();
        let (mut at, mut may_continue) = (0, false);
        // What may be over the limit must be measured, whatever its shape.
        while self.bounds.len() < MAX_TOKENS && at <= MAX_CLAUSE {
            let rest = &text[at..];
            let (length, placeholder) = token(rest)?;
            match placeholder {
                Some(byte) => self.shape.push(byte),
                None => self.shape.extend_from_slice(&rest[..length]),
            }
            self.bounds.push(at);
            at += length;
            match rest[0] {
                b'\n' | b'\r' | b';' => {
                    self.bounds.push(at);
                    return (!may_continue).then_some(());
                }
                b' ' | b'\t' => {}
                b'/' | b'-' if length > 1 => {}
                first => may_continue = matches!(first, b',' | b'-'),
            }
        }
        None
    }
}

/// The length of the first token, and the byte that stands for it in a shape, unless it is spelt out there.
fn token(text: &[u8]) -> Option<(usize, Option<u8>)> {
    Some(match text {
        [b' ', ..] => (text.iter().take_while(|&&byte| byte == b' ').count(), Some(b' ')),
        [b'a'..=b'z' | b'A'..=b'Z', ..] => {
            let word = WORD.run(text);
            (word.len(), folded(word).is_none_or(|word| !KEYWORDS.contains(&word)).then_some(1))
        }
        [b'0'..=b'9', ..] => {
            let word = WORD.run(text);
            (word.len(), word.iter().all(u8::is_ascii_digit).then_some(2))
        }
        [quote @ (b'\'' | b'"'), body @ ..] => {
            let length = memchr3(*quote, b'\n', b'\r', body).filter(|&length| body[length] == *quote)?;
            // In NetRexx a backslash can hide the quote.
            (!body[..length].contains(&b'\\')).then_some((length + 2, Some(*quote)))?
        }
        [b'/', b'*', body @ ..] => {
            let slash = memchr(b'/', body).filter(|&slash| body[..slash].ends_with(b"*"))?;
            (slash + 3, Some(3))
        }
        [b'-', b'-', body @ ..] => (memchr2(b'\n', b'\r', body)? + 2, Some(4)),
        // Whether a clause is a `::resource` depends on the lines after it.
        [b':', b':', name @ ..]
            if !name.first()?.is_ascii_alphabetic() || name.get(..3)?.eq_ignore_ascii_case(b"res") =>
        {
            return None;
        }
        [b'\r', b'\n', ..] => (2, None),
        [byte @ (b'\t' | b'\n' | b'\r' | b'!'..=b'~'), ..] => (1, Some(*byte)),
        _ => return None,
    })
}

/// A number that stands for `word` in any case, if it is short enough to be a keyword.
fn folded(word: &[u8]) -> Option<u128> {
    (word.len() <= LONGEST_KEYWORD).then(|| word.iter().fold(0, |number, byte| number << 8 | u128::from(byte | b' ')))
}
