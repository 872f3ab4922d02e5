//! Which values are instances, and the messages that index them.

use super::{Element, Roo};
use crate::analysis::{Kinds, Place};
use crate::lower::{Assignment, Cx, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

impl Roo<'_> {
    /// Whether the next index after `element` goes to an instance. Warns where that is a guess.
    pub(super) fn is_instance<'t>(&self, cx: &mut Cx<'t>, element: &Element<'t>) -> bool {
        if !self.uses_objects {
            return false;
        }
        let (place, name) = (element.place(cx), element.symbol.upper());
        let is_receiver = self.has_methods && name == "SELF" && !self.settings.compounds.contains(&name);
        if element.keys.is_empty() && (is_receiver || self.settings.instances.contains(&name)) {
            cx.flow.add_kinds(place, Kinds::INSTANCE);
            let items = cx.flow.item(place);
            cx.flow.add_kinds(items, Kinds::OUTSIDE);
            return true;
        }
        if self.settings.compounds.contains(&name)
            && (element.keys.is_empty() || !cx.flow.kinds(place).contains(Kinds::INSTANCE))
        {
            return false;
        }
        let kinds = cx.flow.kinds(place);
        let (written, span) = (element.symbol.text(), element.symbol.span());
        let subject =
            if element.keys.is_empty() { format!("`{written}`") } else { format!("this element of `{written}`") };
        let help =
            format!("settle it with `/* unbracket: instance={written} */` or `/* unbracket: compound={written} */`");
        if kinds.contains(Kinds::INSTANCE | Kinds::TEXT) && !kinds.contains(Kinds::OUTSIDE) {
            let message =
                format!("{subject} holds an instance at some times and a string at others; taken for an instance");
            cx.report(Code::MixedEvidence, span, message, help);
        } else if kinds.contains(Kinds::OUTSIDE) && !kinds.contains(Kinds::INSTANCE) {
            let message =
                format!("{subject} comes from outside this file and may be an instance; taken for a compound");
            cx.report(Code::FromOutside, span, message, help);
        }
        kinds.contains(Kinds::INSTANCE)
    }
}

/// Whether `clause` opens a method, as `name : method` or `::method name` does.
pub(super) fn opens_method(clause: Node<'_>) -> bool {
    match clause.tag() {
        Tag::Directive => matches!(clause.name().as_str(), "METHOD" | "ATTRIBUTE"),
        Tag::Command => clause.head().head().is("method"),
        _ => false,
    }
}

/// Whether a value that is no variable could answer `getAt`.
pub(super) fn may_be_object(cx: &Cx<'_>, value: &Value) -> bool {
    let kinds = cx.kinds(value);
    kinds.intersects(Kinds::INSTANCE | Kinds::OUTSIDE | Kinds::UNKNOWN)
        || !kinds.contains(Kinds::TEXT)
        || value.code.contains('~')
}

/// `{ ... }`, `^^ class(...)`, `^ method()` and `.name`.
pub(super) fn made<'t>(cx: &mut Cx<'t>, node: Node<'t>) -> Option<Value> {
    if node.tag() == Tag::OwnCall || node.is_environment_symbol() {
        return Some(Value { place: Place::OUTSIDE, ..Value::term(cx.render(node)) });
    }
    if !matches!(node.tag(), Tag::Braces | Tag::Construction) {
        return None;
    }
    let place = cx.made_at(node, Kinds::INSTANCE);
    let items = cx.flow.item(place);
    if node.tag() == Tag::Construction && !matches!(node.name().as_str(), "VECTOR" | "MAP") {
        cx.flow.add_kinds(items, Kinds::OUTSIDE);
    }
    let code = match node.tag() {
        Tag::Braces => filling(cx, node, items),
        _ => cx.splice(node, |cx, part| (part.tag() == Tag::Arguments).then(|| filling(cx, part, items))),
    };
    Some(Value { place, ..Value::term(code) })
}

/// `list` as it is written. Any instance in it may become one of `items`.
fn filling<'t>(cx: &mut Cx<'t>, list: Node<'t>, items: Place) -> String {
    cx.splice(list, |cx, part| {
        (part.tag() == Tag::Expression).then(|| {
            let value = cx.value(part);
            if cx.kinds(&value).intersects(Kinds::INSTANCE | Kinds::OUTSIDE) {
                cx.flow.connect(value.place, items);
            }
            value.code
        })
    })
}

/// `object ~ message(...)`, where the object's source ends at `after`.
pub(super) fn send<'t>(cx: &mut Cx<'t>, object: &Value, after: usize, message: Node<'t>) -> Value {
    cx.flow.add_kinds(object.place, Kinds::INSTANCE);
    let items = cx.flow.item(object.place);
    if cx.kinds(object).contains(Kinds::OUTSIDE) {
        cx.flow.add_kinds(items, Kinds::OUTSIDE);
    }
    let gap = cx.copy(after..message.start());
    let sent = cx.splice(message, |cx, part| (part.tag() == Tag::Arguments).then(|| filling(cx, part, items)));
    let place = match message.name().as_str() {
        _ if message.child(Tag::Cascade).is_some() => object.place,
        "GETAT" => items,
        "NEW" | "OF" if object.code.starts_with('.') => {
            let place = cx.made_at(message, Kinds::INSTANCE);
            let items = cx.flow.item(place);
            cx.flow.add_kinds(items, Kinds::OUTSIDE);
            place
        }
        "SIZE" => Place::WHOLE,
        _ => Place::OUTSIDE,
    };
    Value { place, has_effect: true, ..Value::term([&object.operand(), gap.as_str(), &sent].concat()) }
}

fn list(values: &[Value]) -> String {
    values.iter().map(|value| value.code.as_str()).collect::<Vec<_>>().join(", ")
}

pub(super) fn get_at(cx: &mut Cx<'_>, object: &Value, keys: &[Value]) -> Value {
    let place = cx.flow.item(object.place);
    if cx.kinds(object).contains(Kinds::OUTSIDE) {
        cx.flow.add_kinds(place, Kinds::OUTSIDE);
    }
    Value { place, has_effect: true, ..Value::term(format!("{}~getAt({})", object.operand(), list(keys))) }
}

pub(super) fn set_at<'t>(cx: &mut Cx<'t>, object: Value, keys: Vec<Value>, assignment: &Assignment<'t>) {
    let mut operands: Vec<_> = std::iter::once(object).chain(keys).collect();
    if assignment.operator.is_some() {
        cx.settle(&mut operands);
        operands = operands.into_iter().map(|operand| cx.as_repeatable(operand)).collect();
    }
    let value = cx.new_value(assignment, |cx| get_at(cx, &operands[0], &operands[1..]));
    let items = cx.flow.item(operands[0].place);
    if cx.kinds(&value).intersects(Kinds::INSTANCE | Kinds::OUTSIDE) {
        cx.flow.connect(value.place, items);
    }
    let message = format!("{}~setAt({}, {})", operands[0].operand(), list(&operands[1..]), value.code);
    if !cx.program.mentions_result {
        return cx.emit(message);
    }
    // A message instruction sets or drops `RESULT`, and an assignment does not.
    let (was_set, saved) = (cx.lasting("set"), cx.lasting("result"));
    cx.emit_code("{} = symbol('RESULT'); {} = value('RESULT')", &[&was_set, &saved]);
    cx.emit(message);
    cx.emit(format!("if {was_set} == 'VAR' then result = {saved}; else drop result"));
}
