//! Which parts of the interpreter's state a file may read or set, as its tokens tell.

use crate::ir::State;
use crate::outline::{Within, file_has_word};
use crate::syntax::{Node, Tag, Tree};

/// Through these, a string can stand for a variable or an instruction.
const INDIRECTIONS: [&str; 8] = ["interpret", "value", "symbol", "var", "expose", "drop", "address", "ispexec"];

pub(super) fn touched(tree: &Tree<'_>) -> State {
    let in_code = |word| file_has_word(tree, word, Within::Code);
    let is_open = tree.tagged([Tag::Instruction]).any(Node::interprets_computed);
    let has = |word| {
        is_open
            || file_has_word(tree, word, Within::CodeOrStrings)
                && (in_code(word) || INDIRECTIONS.into_iter().any(in_code))
    };
    let is_numeric = has("numeric");
    let mut state = State::empty();
    state.set(State::RESULT, has("result"));
    state.set(State::SIGL, has("sigl"));
    state.set(State::NOVALUE, has("novalue"));
    state.set(State::TRACE, in_code("trace"));
    state.set(State::NUMERIC, is_numeric);
    state.set(State::FUZZ, is_numeric && has("fuzz"));
    state.set(State::FORM, is_numeric && has("form"));
    state.set(State::LOW_DIGITS, has("digits") && (in_code("interpret") || tree.clauses().any(lowers_digits)));
    state
}

/// Whether `clause` may set `NUMERIC DIGITS` below the default.
fn lowers_digits(clause: Node<'_>) -> bool {
    let is_ample =
        |digits: Node<'_>| digits.literal().is_some_and(|digits| digits.parse().is_ok_and(|digits: u32| digits >= 9));
    match clause.tag() {
        Tag::Directive => clause.name() == "OPTIONS",
        _ => clause.starts_with("numeric") && !clause.child(Tag::Expression).is_none_or(is_ample),
    }
}
