//! `binary`, `sizeOf`, `nameOf`, `defined`, `new` and `delete`.

use strum::EnumString;

use super::UserTalk;
use super::computed;
use super::items::Missing;
use super::reference::{Reference, Root, Step};
use crate::analysis::{Kinds, Place};
use crate::emit::quote;
use crate::lower::{Assignment, Cx, Form, Held, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

#[derive(Clone, Copy, PartialEq, Eq, EnumString)]
#[strum(ascii_case_insensitive)]
pub(super) enum Verb {
    Binary,
    SizeOf,
    NameOf,
    Defined,
    New,
    Delete,
}

/// What `new` can make: the name of the type, its kinds, and the kind of its node.
const TYPES: [(&str, Kinds, &str); 4] = [
    ("tableType", Kinds::TABLE, "table"),
    ("recordType", Kinds::RECORD, "record"),
    ("listType", Kinds::LIST.union(Kinds::RECORD), "list"),
    ("binaryType", Kinds::BINARY, "binary"),
];

impl Verb {
    /// The verb that a call or `CALL` names. A quoted name is an external routine's.
    pub fn of(call: Node<'_>) -> Option<Self> {
        matches!(call.tag(), Tag::Call | Tag::CallClause).then(|| call.child(Tag::Name)?.text().parse().ok())?
    }
}

fn arguments(call: Node<'_>) -> Vec<Option<Node<'_>>> {
    if call.tag() == Tag::CallClause { call.items() } else { call.arguments() }
}

impl UserTalk {
    /// The verb that `call` runs, unless the program has given the name a meaning of its own.
    pub(super) fn verb<'t>(&self, cx: &Cx<'t>, call: Node<'t>) -> Option<Verb> {
        let verb = Verb::of(call).filter(|_| cx.callee(call).is_none())?;
        let is_spaced = call.child(Tag::Arguments).is_some_and(|list| list.start() > call.head().end());
        let is_reference = |argument: &Node<'_>| argument.text().starts_with('@') || argument.sole().is_reference();
        let is_external =
            matches!(verb, Verb::New | Verb::Delete) && !arguments(call).iter().flatten().any(is_reference);
        (!(is_external || is_spaced && self.vocabulary.is_assigned(call.head().text()))).then_some(verb)
    }

    /// Lowers a clause that only calls a verb. Says whether it was one.
    pub(super) fn statement<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) -> bool {
        let call = if clause.tag() == Tag::Command { clause.head().sole() } else { clause };
        let Some(verb) = self.verb(cx, call).filter(|_| call.end() == clause.end()) else { return false };
        let result = match verb {
            Verb::New | Verb::Delete => {
                self.perform(cx, verb, call);
                Value::number(1)
            }
            _ if clause.tag() == Tag::CallClause => self.function(cx, verb, call),
            _ => return false,
        };
        if clause.tag() == Tag::CallClause {
            cx.assign_variable("result", " = ", result);
        }
        true
    }

    fn perform<'t>(&self, cx: &mut Cx<'t>, verb: Verb, call: Node<'t>) {
        let arguments = arguments(call);
        let address = arguments.last().copied().flatten().map(Node::sole);
        let reference = address.and_then(|address| self.address(cx, address));
        match (verb, &arguments[..], reference) {
            (Verb::Delete, [_], Some(reference)) => reference.delete(cx),
            (Verb::New, &[Some(wanted), Some(address)], Some(reference)) => {
                let value = self.empty(cx, wanted, address.text().ends_with('.'));
                reference.assign(cx, &Assignment::of(address, value));
            }
            _ => {
                let form = if verb == Verb::New { "new(tableType, @name)" } else { "delete(@table.name)" };
                cx.report(
                    Code::Malformed,
                    call.span(),
                    "these are not the verb's arguments",
                    format!("write `{form}`"),
                );
            }
        }
    }

    /// `tableType` is `ub_fresh('table')`. A stem's default has many holders from the start.
    fn empty<'t>(&self, cx: &mut Cx<'t>, wanted: Node<'t>, is_default: bool) -> Value {
        if wanted.is("stringType") {
            return Value::string("");
        }
        let Some(&(_, kinds, kind)) = TYPES.iter().find(|(name, ..)| wanted.is(name)) else {
            let help = format!("write one of {}, stringType", TYPES.map(|(name, ..)| name).join(", "));
            return cx.refuse(Code::TypeMismatch, wanted.span(), "`new` cannot make this type", help);
        };
        let place = if is_default { cx.made_at(wanted, kinds) } else { self.new_place(cx, wanted, kinds) };
        let node = cx.helper("ub_fresh", &[quote(kind)]);
        cx.fetched(node, Form::Term, place)
    }

    /// The value of a verb in an expression.
    pub(super) fn function<'t>(&self, cx: &mut Cx<'t>, verb: Verb, call: Node<'t>) -> Value {
        let name = call.child(Tag::Name).unwrap_or(call).text();
        let argument = match (verb, &arguments(call)[..]) {
            (Verb::New | Verb::Delete, _) => {
                let message = format!("`{name}` cannot be part of an expression");
                return cx.refuse(Code::Malformed, call.span(), message, "make it a clause of its own");
            }
            (_, &[Some(argument)]) => argument.sole(),
            _ => return cx.refuse(Code::BadIndex, call.span(), format!("`{name}` takes one argument"), "give it one"),
        };
        match verb {
            Verb::Binary => binary(cx, argument, call),
            Verb::SizeOf => size_of(cx, argument),
            _ => {
                let is_address = self.vocabulary.is_address(argument.head());
                match if is_address { self.address(cx, argument) } else { self.reference(cx, argument) } {
                    Some(reference) if verb == Verb::NameOf => name_of(cx, &reference),
                    Some(reference) => defined(cx, &reference),
                    None => {
                        let message = format!("`{name}` takes a variable or an item");
                        cx.refuse(Code::NameRequired, argument.span(), message, "put a computed name in brackets")
                    }
                }
            }
        }
    }
}

fn binary<'t>(cx: &mut Cx<'t>, bytes: Node<'t>, call: Node<'t>) -> Value {
    let (bytes, place) = (cx.text(bytes), cx.made_at(call, Kinds::BINARY));
    let node = cx.helper("ub_new", &["'binary'", &bytes.code]);
    cx.fetched(node, Form::Term, place)
}

fn size_of<'t>(cx: &mut Cx<'t>, argument: Node<'t>) -> Value {
    let value = cx.value(argument);
    if value.held == Held::Text {
        return Value::term(cx.code("length({})", &[&value.code]));
    }
    let id = cx.as_id(value);
    Value::term(cx.helper("ub_item_count", &[id.code, cx.located_label(argument.span())]))
}

fn name_of(cx: &mut Cx<'_>, reference: &Reference) -> Value {
    match (reference.split_last(), &reference.root) {
        (Some((container, step)), _) => {
            let container = container.read(cx);
            ask(cx, "ub_item_name", container, step)
        }
        (None, Root::Variable(name)) => Value::string(name),
        (None, Root::Computed(name) | Root::Value(name)) => name.clone(),
    }
}

/// Nothing on the way to the item has to exist, and nothing raises `NOVALUE`.
fn defined(cx: &mut Cx<'_>, reference: &Reference) -> Value {
    let split = reference.split_last();
    let root = match &reference.root {
        Root::Variable(name) if split.is_none() => return Value::term(has_value(cx, &quote(name))),
        Root::Computed(name) if split.is_none() => {
            let symbol = cx.helper("ub_symbol_for", &[&name.code]);
            return Value::term(has_value(cx, &symbol));
        }
        Root::Variable(name) => {
            let variable = cx.read_variable(name);
            let code = match variable.held {
                Held::Id => cx.code("value({})", &[&quote(name)]),
                _ => cx.helper("ub_node_if_set", &[quote(name)]),
            };
            Value { held: Held::Id, ..variable.recoded(code, Form::Term) }
        }
        Root::Computed(name) => {
            let (place, symbol) = (computed::source(cx, name), cx.helper("ub_symbol_for", &[&name.code]));
            Value { held: Held::Id, place, ..Value::term(cx.helper("ub_node_if_set", &[symbol])) }
        }
        Root::Value(value) => value.clone(),
    };
    let Some((container, step)) = split else { return Value::number(1) };
    let container = container.follow(cx, root, Missing::IsEmpty);
    ask(cx, "ub_holds", container, step)
}

fn has_value(cx: &Cx<'_>, symbol: &str) -> String {
    cx.code("(symbol({}) == 'VAR')", &[symbol])
}

/// Calls `helper` on the item that `step` leads to.
fn ask(cx: &mut Cx<'_>, helper: &str, container: Value, step: &Step) -> Value {
    let mut arguments = vec![cx.as_id(container).code, step.key.code.clone()];
    arguments.extend(step.details(cx, Place::TEXT, Missing::Fails));
    Value::term(cx.helper(helper, &arguments))
}
