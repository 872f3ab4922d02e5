//! Computed names: `[expr]` is the variable of that name.
//!
//! A name that is known only at run time can be that of any simple variable of the routine. So each of those is
//! linked to two places: one for what such names read, and one for what they write.

use std::ops::Range;

use super::reference::{Root, only_key};
use crate::analysis::{Key, Kinds, Place};
use crate::lower::{Cx, Form, Held, Value};
use crate::syntax::{Node, Tag, is_symbol_char};

/// `['total']` is `total`. Any other name is looked up as the program runs.
pub(super) fn root<'t>(cx: &mut Cx<'t>, index: Node<'t>) -> Root {
    let name = only_key(cx, index);
    let literal = index.head().literal().filter(|_| index.head().sole().tag() == Tag::String && name.is_constant());
    match literal.filter(|literal| is_identifier(literal)) {
        Some(symbol) => {
            link(cx, &symbol);
            Root::Variable(symbol)
        }
        None => Root::Computed(name),
    }
}

/// Whether `name` can be written as a simple variable, wherever it stands.
fn is_identifier(name: &str) -> bool {
    const KEYWORDS: &str = "address arg by call do drop else end exit for forever if interpret iterate leave nop \
        numeric options otherwise parse procedure pull push queue return say select signal then to trace until upper \
        value when while with";
    is_symbol(name) && !KEYWORDS.split(' ').any(|keyword| name.eq_ignore_ascii_case(keyword))
}

fn is_symbol(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii() && c != '.' && is_symbol_char(c))
}

/// The place of the variables whose names are no symbols. It is a stem, as the collector cannot list them.
fn unspellable(cx: &mut Cx<'_>) -> Place {
    let stem = cx.program.names.fresh("named.");
    let place = cx.variable(&stem);
    cx.flow.connect(Place::TEXT, place);
    place
}

/// The places that `name` reads from and writes to.
fn places(cx: &mut Cx<'_>, name: &Value) -> [Place; 2] {
    let others = unspellable(cx);
    let quoted = name.code.strip_prefix(['\'', '"']).and_then(|rest| rest.strip_suffix(['\'', '"']));
    if name.form == Form::Constant && quoted.is_some_and(|literal| !is_symbol(literal)) {
        return [others; 2];
    }
    let pool = cx.program.scopes.pool(cx.section());
    let [read, written] = [Key::ReadByName(pool), Key::WrittenByName(pool)].map(|key| cx.flow.place(key));
    cx.flow.connect(written, others);
    cx.flow.connect(others, read);
    [read, written]
}

pub(super) fn source(cx: &mut Cx<'_>, name: &Value) -> Place {
    places(cx, name)[0]
}

/// What computed names can put in this routine's variables.
pub(super) fn written_kinds(cx: &Cx<'_>) -> Kinds {
    let written = cx.flow.existing(&Key::WrittenByName(cx.program.scopes.pool(cx.section())));
    written.map(|place| cx.flow.kinds(place)).unwrap_or_default()
}

/// Records that computed names can reach the variable `symbol`, if its routine has any.
pub(super) fn link(cx: &mut Cx<'_>, symbol: &str) {
    let pool = cx.program.scopes.pool(cx.section());
    let [read, written] = [Key::ReadByName(pool), Key::WrittenByName(pool)].map(|key| cx.flow.existing(&key));
    if let (Some(read), Some(written), false) = (read, written, symbol.contains('.')) {
        let variable = cx.variable(symbol);
        // The helpers look for a node in the shadow, which a variable has only if it can also be a string.
        cx.flow.connect(Place::TEXT, variable);
        cx.flow.connect(written, variable);
        cx.flow.connect(variable, read);
    }
}

/// `[n]` is `ub_recall(n)`.
pub(super) fn read(cx: &mut Cx<'_>, name: &Value, span: Range<usize>) -> Value {
    let place = source(cx, name);
    let mut name = name.clone();
    // The helper raises `NOVALUE` too, but from its own line.
    if cx.program.mentions_novalue && cx.can_hoist(span) {
        name = cx.as_repeatable(name);
        let symbol = cx.helper("ub_symbol_for", &[&name.code]);
        cx.emit_code("interpret 'ub_ =' {}", &[&symbol]);
    }
    let helper = if cx.held_in(place) == Held::Id { "ub_recall_node" } else { "ub_recall" };
    let call = cx.helper(helper, &[&name.code]);
    Value { has_effect: name.has_effect, ..cx.fetched(call, Form::Term, place) }
}

/// `[n] = v` is `ub_ = ub_assign(n, v)`.
pub(super) fn write(cx: &mut Cx<'_>, name: &Value, value: Value) {
    let [_, place] = places(cx, name);
    let (helper, value) = if value.held == Held::Text {
        cx.flow.connect(value.place, place);
        ("ub_assign", value)
    } else {
        ("ub_assign_node", cx.bound_for(value, place))
    };
    let call = cx.helper(helper, &[&name.code, &value.code]);
    cx.emit_discarded(&call);
}

pub(super) fn delete(cx: &mut Cx<'_>, name: &Value) {
    source(cx, name);
    let call = cx.helper("ub_unassign", &[&name.code]);
    cx.emit_discarded(&call);
}
