//! Catches the literal keys that `VALUE` would reject, fold together or substitute.

use std::cell::{OnceCell, RefCell};

use rustc_hash::{FxHashMap, FxHashSet};

use super::elements::Element;
use crate::dialect::rexx::Lifter;
use crate::ir::Name;
use crate::options::Keys;
use crate::outline::{assigned_names, words};
use crate::problem::Code;
use crate::source::pieces::{Kind, pieces};
use crate::syntax::{Grammar, Node, Reading, Tag, is_symbol_char, parse};

const WAY_OUT: &str = "with `--keys exact`, a key is the tail just as it is";

#[derive(Default)]
pub(super) struct LiteralKeys {
    /// The first spelling of each key, by stem, position and the key in upper case.
    spellings: RefCell<FxHashMap<(Name, usize, String), String>>,
    /// Each word outside strings and comments, in upper case.
    words: OnceCell<FxHashSet<String>>,
    variables: OnceCell<FxHashSet<String>>,
}

impl LiteralKeys {
    /// Checks the keys in `index`, which follows `element`.
    pub fn check<'t>(&self, lifter: &mut Lifter<'t, '_>, element: &Element<'t>, index: Node<'t>) {
        if element.mode == Keys::Exact {
            return;
        }
        for (key, position) in index.children_tagged(Tag::Expression).zip(element.keys.len()..) {
            let Some(text) = literal(key) else { continue };
            if !text.chars().all(|c| c.is_ascii() && is_symbol_char(c)) {
                lifter.report(Code::RejectedKey, key.span(), "`VALUE` rejects this key, as it is no symbol", WAY_OUT);
            } else if text.is_empty() {
                lifter.report(Code::KeysFold, key.span(), "to `VALUE`, an empty key means the whole stem", WAY_OUT);
            } else if key.sole().tag() == Tag::String {
                self.check_name(lifter, key, (element.stem(), position, text.to_ascii_uppercase()), text);
            }
        }
    }

    fn check_name<'t>(&self, lifter: &mut Lifter<'t, '_>, key: Node<'t>, folded: (Name, usize, String), text: String) {
        // The whole file is worth parsing only if the key is a word of its code.
        let words = self.words.get_or_init(|| words_of_code(lifter.tree.text));
        let variables = || assigned_names(&parse(lifter.tree.text, Grammar::Roo, Reading::Everything));
        let is_name = |part: &&str| !part.starts_with(|c: char| c.is_ascii_digit()) && words.contains(*part);
        if let Some(name) =
            folded.2.split('.').filter(is_name).find(|part| self.variables.get_or_init(variables).contains(*part))
        {
            let message = format!("`VALUE` replaces this key with the value of the variable `{name}`");
            lifter.report(Code::KeyNamesVariable, key.span(), message, WAY_OUT);
        }
        let mut spellings = self.spellings.borrow_mut();
        let first = spellings.entry(folded).or_insert_with(|| text.clone());
        if *first != text {
            let message = format!("`VALUE` ignores case, so this is the same key as '{first}'");
            lifter.report(Code::KeysFold, key.span(), message, WAY_OUT);
        }
    }
}

fn words_of_code(text: &str) -> FxHashSet<String> {
    let code = pieces(text).filter(|piece| piece.kind == Kind::Code);
    let spellings: FxHashSet<_> = code.flat_map(|piece| words(&text[piece.span])).collect();
    spellings.into_iter().map(str::to_ascii_uppercase).collect()
}

/// The value of a key that is a string, a number, or a negative number.
fn literal(key: Node<'_>) -> Option<String> {
    let mut parts = key.children();
    match (parts.next()?, parts.next(), parts.next()) {
        (_, None, _) => key.literal(),
        (sign, Some(number), None) if sign.is("-") => {
            let number = number.literal().filter(|number| number.parse::<f64>().is_ok_and(|number| number != 0.0))?;
            Some(format!("-{number}"))
        }
        _ => None,
    }
}
