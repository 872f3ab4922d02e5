//! Environment symbols, and what `new` and `of` make of those that are classes.
//!
//! `.array~of(1, 2)` is `ub_filled(ub_fill(ub_make('Array', 0), 1, 1, 2), 2)`.

use super::items::{self, Index, Item};
use super::survey::{self, Survey};
use super::text;
use crate::analysis::{Key, Kinds, Place};
use crate::emit::quote;
use crate::lower::{Cx, Form, Held, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

const MAPS: [(&str, Kinds); 3] =
    [("Directory", Kinds::DIRECTORY), ("StringTable", Kinds::DIRECTORY), ("Table", Kinds::KEYED)];

/// A comparator is the option that `ub_sort` takes for it.
const COMPARATORS: [(&str, &str); 5] = [
    (".COMPARATOR", "Ascending"),
    (".CASELESSCOMPARATOR", "Caseless"),
    (".CASELESSDESCENDINGCOMPARATOR", "CaselessDescending"),
    (".DESCENDINGCOMPARATOR", "Descending"),
    (".NUMERICCOMPARATOR", "Numeric"),
];

/// Where the id of the one directory is kept that stands for `.local` and `.environment`.
const GLOBALS: &str = "ub_.0globals";

/// An environment symbol that gets no `new` or `of`.
pub(super) fn symbol<'t>(cx: &mut Cx<'t>, survey: &Survey, symbol: Node<'t>) -> Value {
    match &symbol.upper()[1..] {
        "NIL" => Value { place: cx.made_at(symbol, Kinds::NIL), ..Value::string(text::NIL) },
        "TRUE" => Value::number(1),
        "FALSE" => Value::number(0),
        "ENDOFLINE" => Value::term("('0A'x)"),
        name if survey.globals.contains_key(name) => {
            let directory = globals(cx);
            let place = items::place_of_read(cx, directory.place, symbol);
            cx.flow.connect(Place::TEXT, place);
            let code = cx.helper("ub_global", &[directory.code, quote(name)]);
            cx.fetched(code, Form::Term, place)
        }
        _ => refuse(cx, symbol),
    }
}

fn refuse<'t>(cx: &mut Cx<'t>, symbol: Node<'t>) -> Value {
    let message = format!("a classic interpreter has no `{}`", symbol.text().to_ascii_lowercase());
    cx.refuse(Code::Class, symbol.span(), message, "only Array, Directory, Table, StringTable and Stem are lowered")
}

fn globals(cx: &mut Cx<'_>) -> Value {
    let place = cx.flow.place(Key::Site(u32::MAX));
    cx.flow.add_kinds(place, Kinds::DIRECTORY);
    items::node(cx.code(GLOBALS, &[]), Form::Term, place)
}

pub(super) fn make_globals(cx: &mut Cx<'_>) {
    let directory = globals(cx);
    let made = make(cx, "Directory", directory.place);
    cx.emit(format!("{} = {made}", directory.code));
}

/// The entry that `suffix` names, if `receiver` is `.local` and the file sets that entry.
pub(super) fn global<'t>(cx: &mut Cx<'t>, survey: &Survey, receiver: Node<'t>, suffix: Node<'t>) -> Option<Item<'t>> {
    let name = survey::entry_name(suffix).filter(|_| survey::is_global_directory(receiver))?;
    if !receiver.is(survey.globals.get(&name)?) {
        let message = "`.local` and `.environment` become one directory, and the file uses this name in both";
        cx.report(Code::NotClassic, receiver.start()..suffix.end(), message, "keep to one of the two");
    }
    let (index, label) = (Index::plain(Value::string(&name)), quote(receiver.text()));
    Some(Item { container: globals(cx), index, label, site: suffix, span: receiver.start()..suffix.end() })
}

fn make(cx: &mut Cx<'_>, class: &str, place: Place) -> String {
    let nodes = items::are_nodes(cx, place);
    cx.helper("ub_make", &[&quote(class), nodes])
}

/// What the class `class` makes when it gets `message`, if that is `new` or `of`.
pub(super) fn instance<'t>(cx: &mut Cx<'t>, class: Node<'t>, message: Node<'t>) -> Option<Value> {
    let is_plain = class.is_environment_symbol()
        && message.tag() == Tag::Message
        && !message.children().any(|part| part.tag() == Tag::Cascade);
    let is_new = message.name() == "NEW";
    if !is_plain || !(is_new || message.name() == "OF") {
        return None;
    }
    let (name, arguments) = (class.upper(), message.arguments());
    let map = MAPS.iter().find(|(known, _)| known.eq_ignore_ascii_case(&name[1..]));
    let comparator = COMPARATORS.iter().find(|(known, _)| *known == name && is_new);
    Some(match (name.as_str(), &arguments[..], map, comparator) {
        (".ARRAY", ..) if is_new => sized_array(cx, message),
        (".ARRAY", ..) => array_of(cx, message.child(Tag::Arguments).unwrap_or(message)),
        (".STEM", [] | [Some(_)], ..) if is_new => {
            let place = cx.made_at(message, Kinds::STEM);
            let name = arguments.first().copied().flatten().map_or_else(|| Value::string(""), |name| cx.text(name));
            let nodes = items::are_nodes(cx, place);
            items::node(cx.helper("ub_make_stem", &[nodes, &name.code]), Form::Term, place)
        }
        (".STRING", [Some(text)], ..) if is_new => {
            let text = cx.text(*text);
            Value::term(text.operand())
        }
        (_, _, Some(&(class, kinds)), _) => map_of(cx, class, kinds, message),
        (_, [], _, Some((_, order))) => Value::string(order),
        _ => {
            arguments.into_iter().flatten().for_each(|argument| _ = cx.value(argument));
            refuse(cx, class)
        }
    })
}

fn sized_array<'t>(cx: &mut Cx<'t>, message: Node<'t>) -> Value {
    let sizes = message.arguments();
    let place = cx.made_at(message, if sizes.len() > 1 { Kinds::SEQUENCE | Kinds::GRID } else { Kinds::SEQUENCE });
    let mut operands = vec![make(cx, "Array", place)];
    for size in sizes {
        let size = size.map_or_else(|| Value::string(""), |size| cx.value(size));
        operands.push(text::only_string(cx, size).code);
    }
    let code = if operands.len() == 1 { operands.remove(0) } else { cx.helper("ub_sized", &operands) };
    items::node(code, Form::Term, place)
}

/// An array of the expressions among the children of `list`.
pub(super) fn array_of<'t>(cx: &mut Cx<'t>, list: Node<'t>) -> Value {
    let place = cx.made_at(list, Kinds::SEQUENCE);
    let (items, empty) = (cx.flow.item(place), make(cx, "Array", place));
    let filled = cx.filled(list, &empty, 1, |cx, item| {
        let value = cx.value(item);
        cx.bound_for(value, items).code
    });
    let code = cx.helper("ub_filled", &[filled, list.items().len().to_string()]);
    Value { has_effect: cx.has_effect_in(list.span()), span: list.span(), ..items::node(code, Form::Term, place) }
}

/// `new` takes a size, which is only a hint. `of` takes pairs of an index and an item.
fn map_of<'t>(cx: &mut Cx<'t>, class: &str, kinds: Kinds, message: Node<'t>) -> Value {
    let place = cx.made_at(message, kinds);
    let mut code = make(cx, class, place);
    for argument in message.arguments().into_iter().flatten() {
        let pair = Some(argument.sole()).filter(|group| group.tag() == Tag::Group).map(Node::items).unwrap_or_default();
        match pair[..] {
            [Some(index), Some(item)] if message.name() == "OF" => {
                let (index, item, items) = (cx.value(index), cx.value(item), cx.flow.item(place));
                let operands = [code, text::only_string(cx, index).code, cx.bound_for(item, items).code];
                let put = cx.helper("ub_put", &operands);
                code = cx.helper("ub_receiver", &[put]);
            }
            _ if message.name() == "NEW"
                && cx.value(argument).held == Held::Text
                && !cx.has_effect_in(argument.span()) => {}
            _ => {
                let help = "make it with `~new`, then put each item in it";
                cx.report(Code::NotClassic, argument.span(), format!("a {class} cannot be made of this"), help);
            }
        }
    }
    items::node(code, Form::Term, place)
}
