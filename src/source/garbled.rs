//! Brackets that were written in one code page and read in another, as in `nÝ1¨`.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::code_pages::CodePage;
use super::pieces::code_characters;
use crate::problem::{Code, Problem};

/// What pages 037 and 1047 make of each other's `[`. It has no other use in a program.
const COMMONEST: char = 'Ý';

/// After these, `¬` starts an expression.
const KEYWORDS: [&str; 8] = ["if", "when", "while", "until", "say", "return", "exit", "value"];

/// The characters of the code with their offsets. Brackets are sought in it once for each pair.
struct Search<'t> {
    text: &'t str,
    code: Vec<(usize, char)>,
}

impl<'t> Search<'t> {
    fn new(text: &'t str) -> Self {
        // No page has a bracket where another has a letter, a digit or a blank of ASCII.
        let code = code_characters(text).filter(|(_, it)| !it.is_ascii_alphanumeric() && *it != ' ').collect();
        Self { text, code }
    }

    /// The first `open` that follows a term and has its `close` on the same line.
    fn pair(&self, [open, close]: [char; 2]) -> Option<Range<usize>> {
        let mut opened = None;
        for &(at, character) in &self.code {
            match opened {
                Some(start) if character == close => return Some(start..at + close.len_utf8()),
                None if character == open && (open == COMMONEST || self.opens_index(at, open)) => opened = Some(at),
                _ if matches!(character, '\n' | '\r') => opened = None,
                _ => {}
            }
        }
        None
    }

    fn opens_index(&self, at: usize, open: char) -> bool {
        let (before, after) = (&self.text[..at], &self.text[at + open.len_utf8()..]);
        let word = &before[before.trim_end_matches(|it: char| it.is_ascii_alphanumeric() || "._".contains(it)).len()..];
        let follows_term = !word.is_empty() || before.ends_with([')', '\'', '"']);
        let is_operator = after.trim_start_matches(' ').starts_with(['=', '<', '>'])
            || KEYWORDS.iter().any(|keyword| word.eq_ignore_ascii_case(keyword));
        follows_term && !is_operator
    }

    /// The first pair of brackets that `reader` shows wrongly, and every page that has its brackets there.
    fn misread_by(&self, reader: &CodePage) -> Option<(Range<usize>, Vec<&'static CodePage>)> {
        let mut pairs: Vec<_> = CodePage::all().iter().map(|page| reader.shows_brackets_of(page)).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let found =
            pairs.into_iter().filter(|&pair| pair != ['[', ']']).filter_map(|pair| Some((self.pair(pair)?, pair)));
        let (span, pair) = found.min_by_key(|(span, _)| (span.start, span.end))?;
        Some((span, CodePage::all().iter().filter(|page| reader.shows_brackets_of(page) == pair).collect()))
    }
}

/// "a, b or c".
fn either(pages: &[&CodePage], name: impl Fn(&CodePage) -> String) -> String {
    let names: Vec<_> = pages.iter().map(|page| name(page)).collect();
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// The choice among `pages`, as flags.
pub(super) fn flags(pages: &[&CodePage]) -> String {
    either(pages, |page| format!("`--encoding {}`", page.encoding))
}

/// The pages in which EBCDIC that was decoded with `reader` has brackets.
pub(super) fn fitting_pages(text: &str, reader: &CodePage) -> Vec<&'static CodePage> {
    let search = Search::new(text);
    CodePage::all().iter().filter(|page| search.pair(reader.shows_brackets_of(page)).is_some()).collect()
}

/// Brackets of another page in EBCDIC that was decoded with `page`.
pub(super) fn in_ebcdic(text: &str, page: &CodePage) -> Option<Problem> {
    let search = Search::new(text);
    let unpaired = || {
        let &(at, _) = search.code.iter().find(|(_, character)| *character == COMMONEST)?;
        let pages = CodePage::all().iter().filter(|other| page.shows_brackets_of(other)[0] == COMMONEST);
        Some((at..at + COMMONEST.len_utf8(), pages.collect()))
    };
    let (span, pages) = search.misread_by(page).or_else(unpaired)?;
    let names = either(&pages, |page| page.encoding.to_string());
    let message = format!("this is a bracket in {names}, but not in {}", page.encoding);
    Some(Problem::new(Code::WrongEncoding, span, message, format!("use {}", flags(&pages))))
}

/// Brackets that a transfer from a host has garbled. `has_letters` says that names may have letters beyond ASCII.
pub(super) fn in_text(text: &str, has_letters: bool) -> Option<Problem> {
    if text.is_ascii() {
        return None;
    }
    let unusual: FxHashSet<char> = code_characters(text).map(|(_, it)| it).filter(|it| !it.is_ascii()).collect();
    let search = (!unusual.is_empty()).then(|| Search::new(text))?;
    let is_suspect = |[open, close]: [char; 2]| {
        unusual.contains(&open) && !(has_letters && open.is_alphabetic() && close.is_alphabetic())
    };
    let transfers = CodePage::all().iter().flat_map(|reader| CodePage::all().iter().map(move |page| (reader, page)));
    let mut transfers: Vec<_> =
        transfers.map(|(reader, page)| (reader.shows_brackets_of(page), reader, page)).collect();
    transfers.retain(|&(pair, ..)| is_suspect(pair));
    transfers.sort_by_key(|&(pair, ..)| pair);
    transfers.dedup_by_key(|&mut (pair, ..)| pair);
    let found = transfers.into_iter().filter_map(|transfer| Some((search.pair(transfer.0)?, transfer)));
    let (span, ([open, close], reader, page)) = found.min_by_key(|(span, _)| (span.start, span.end))?;
    let message = format!(
        "`{open}` and `{close}` look like brackets that a transfer garbled by using the wrong code page, such as {} for a \
         member in {}",
        reader.encoding, page.encoding
    );
    let help =
        format!("transfer the file again with its own code page, or replace `{open}` and `{close}` by `[` and `]`");
    Some(Problem::new(Code::WrongEncoding, span, message, help))
}
