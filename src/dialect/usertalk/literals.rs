//! Making values: lists, records, and what `new` makes.

use super::UserTalk;
use crate::analysis::{Kinds, Place};
use crate::emit::quote;
use crate::lower::{Cx, Form, MAX_ARGUMENTS, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// The first argument is the record itself.
const ENTRIES_PER_CALL: usize = (MAX_ARGUMENTS - 1) / 2;

impl UserTalk {
    /// The place of the values that `site` makes, which nothing else holds.
    pub(super) fn new_place<'t>(&self, cx: &mut Cx<'t>, site: Node<'t>, kinds: Kinds) -> Place {
        let place = cx.made_at(site, kinds);
        self.literals.borrow_mut().insert(place);
        place
    }

    pub(super) fn literal<'t>(&self, cx: &mut Cx<'t>, braces: Node<'t>) -> Value {
        let items = braces.items();
        let is_record = items.iter().flatten().any(|item| item.children().any(is_colon));
        let kinds = match items.len() {
            // The first name that is assigned makes it a record.
            0 => Kinds::LIST | Kinds::RECORD,
            _ if is_record => Kinds::RECORD,
            _ => Kinds::LIST,
        };
        items.iter().flatten().for_each(|&item| check_continuation(cx, item));
        let place = self.new_place(cx, braces, kinds);
        let item_place = cx.flow.item(place);
        let code = if is_record { record(cx, braces, item_place) } else { list(cx, braces, item_place) };
        cx.fetched(code, Form::Term, place)
    }
}

/// Warns where the comma at the end of a line looks as if it parted two items.
fn check_continuation(cx: &mut Cx<'_>, item: Node<'_>) {
    let is_term = |node: Node<'_>| !matches!(node.tag(), Tag::Operator | Tag::Other);
    for (left, right) in item.children().zip(item.children().skip(1)) {
        if is_term(left) && is_term(right) && cx.program.tree.text[left.end()..right.start()].contains(['\n', '\r']) {
            let message = "the comma after this continues the line, so the item goes on";
            cx.report(Code::Ambiguous, left.span(), message, "write two commas to start a new item, or `||` to join");
        }
    }
}

fn is_colon(node: Node<'_>) -> bool {
    node.tag() == Tag::Other && node.text() == ":"
}

/// `{a, b}` is `ub_fill(ub_fresh('list', 2), 1, a, b)`.
fn list<'t>(cx: &mut Cx<'t>, braces: Node<'t>, items: Place) -> String {
    let node = cx.helper("ub_fresh", &[quote("list"), braces.items().len().to_string()]);
    cx.filled(braces, &node, 1, |cx, item| {
        let value = cx.value(item);
        cx.bound_for(value, items).code
    })
}

/// `{'a': 1}` is `ub_entries(ub_fresh('record'), 'a', 1)`.
fn record<'t>(cx: &mut Cx<'t>, braces: Node<'t>, items: Place) -> String {
    let mut code = cx.helper("ub_fresh", &[quote("record")]);
    if braces.items().iter().any(Option::is_none) {
        cx.report(Code::BadIndex, braces.span(), "an item is missing", "write `name: value` after each comma");
    }
    let entries: Vec<_> = braces.children_tagged(Tag::Expression).collect();
    for entries in entries.chunks(ENTRIES_PER_CALL) {
        let span = entries[0].start()..entries[entries.len() - 1].end();
        let arguments =
            cx.splice_within(braces, span, |cx, part| (part.tag() == Tag::Expression).then(|| entry(cx, part, items)));
        code = cx.helper("ub_entries", &[code, arguments]);
    }
    code
}

fn entry<'t>(cx: &mut Cx<'t>, entry: Node<'t>, items: Place) -> String {
    let parts: Vec<_> = entry.children().collect();
    let halves: Vec<_> = parts.split(|&part| is_colon(part)).collect();
    let [name @ [_, ..], value @ [_, ..]] = halves[..] else {
        let help = "write `name: value`; at the end of a line, a second comma continues it";
        return cx.refuse(Code::Malformed, entry.span(), "this is not one name and its value", help).code;
    };
    let [name, value] = [name, value].map(|half| match half {
        [term] => cx.value(*term),
        _ => cx.operation(entry, half[0].start()..half[half.len() - 1].end()),
    });
    format!("{}, {}", cx.as_text(name).code, cx.bound_for(value, items).code)
}
