//! Reading and writing by one key, in an array or a string that is in the store.

use super::Reference;
use crate::analysis::{Kinds, Marks, Place, Type};
use crate::lower::{Access, Cx, Form, Held, Value};
use crate::problem::Code;

/// `container`, noted as being indexed in the store, or refused if it cannot be.
pub(super) fn checked(cx: &mut Cx<'_>, container: Value, reference: &Reference) -> Value {
    let (kinds, name) = (cx.kinds(&container), reference.name.clone());
    if kinds.is_empty() || kinds == Kinds::NULL {
        cx.flow.add_marks(container.place, Marks::INDEXED);
        let message = format!("`{}` is indexed, but never given a value", &cx.program.tree.text[name.clone()]);
        cx.report(Code::NeverAssigned, name, message, "assign it first: that value is the default for its sub-values");
    } else if container.place.is_fresh() && !kinds.contains(Kinds::UNKNOWN) {
        let message = "this value can have no sub-values, and is no array";
        return cx.refuse(Code::NoReceiver, reference.span.clone(), message, "check the number of indexes");
    } else if kinds.contains(Kinds::TEXT) {
        cx.flow.add_marks(container.place, Marks::INDEXED);
        cx.flow.add_kinds(container.place, Kinds::SHARED_STRING);
        let items = cx.flow.item(container.place);
        cx.flow.add_kinds(items, kinds & (Kinds::TEXT | Kinds::IRREGULAR));
        if kinds.contains(Kinds::NULL) {
            return not_null(cx, container, reference);
        }
    }
    container
}

/// `string`, after a run-time error if it is null. An array's own helpers see to that for an array.
fn not_null(cx: &mut Cx<'_>, string: Value, reference: &Reference) -> Value {
    let label = cx.label_for(reference.span.clone());
    if !(cx.prefers_inline() && cx.can_hoist(reference.span.clone())) {
        let id = cx.as_id(string);
        return id.recoded(cx.helper("ub_not_null", &[&id.code, &label]), Form::Term);
    }
    let string = if string.held == Held::Shadowed { string } else { cx.as_tail(string) };
    let (id, failure) = (cx.id_if_any(&string), cx.helper("ub_not_null", &["0", &label]));
    cx.emit_code("if {} == 0 then ub_ = {}", &[&id.code, &failure]);
    string
}

pub(super) fn step(cx: &mut Cx<'_>, container: Value, key: Value, reference: &Reference, must_keep: bool) -> Value {
    let container = checked(cx, container, reference);
    let (kinds, declared) = (cx.kinds(&container), container.declared);
    let items = cx.flow.item(container.place);
    let holds_ids = cx.held_in(items) == Held::Id;
    let is_array = kinds.intersects(Kinds::ANY_ARRAY);
    let helper = match (kinds.contains(Kinds::TEXT), is_array, holds_ids) {
        (false, ..) => "ub_item",
        (_, true, true) => "ub_any_node",
        (_, true, false) => "ub_any_text",
        (_, _, false) => "ub_sub",
        _ if must_keep => "ub_branch",
        _ => "ub_peek",
    };
    let extra = is_array.then(|| cx.label_for(reference.name.clone())).into_iter().collect();
    let item = cx.read_item(Access { container, key, helper, extra, has_shortcut: true, span: reference.span.clone() });
    let item = Value { declared: declared.map(Type::item), span: reference.span.clone(), ..item };
    if !holds_primitives(cx, kinds, items, reference) {
        return item;
    }
    // A number or a character is copied, so nothing is shared with it.
    let place = if cx.flow.kinds(items).contains(Kinds::IRREGULAR) { Place::TEXT } else { Place::WHOLE };
    Value { place, ..item }
}

/// Whether a container of these kinds can only be an array of a primitive type.
fn holds_primitives(cx: &mut Cx<'_>, kinds: Kinds, items: Place, reference: &Reference) -> bool {
    let may = kinds.intersects(Kinds::WHOLE_ARRAY | Kinds::CHECKED_ARRAY);
    if may && cx.held_in(items) == Held::Id {
        let message = "this may be an array of numbers, or hold arrays or shared values";
        cx.report(
            Code::TypeMismatch,
            reference.name.clone(),
            message,
            "use separate variables and routines for the two",
        );
    }
    may && !kinds.contains(Kinds::ARRAY)
}

pub(super) fn write(cx: &mut Cx<'_>, container: Value, key: Value, mut value: Value, reference: &Reference) {
    let kinds = cx.kinds(&container);
    let items = cx.flow.item(container.place);
    let is_typed = kinds.intersects(Kinds::WHOLE_ARRAY | Kinds::CHECKED_ARRAY);
    let suits =
        container.declared.is_some_and(|array| value.declared == Some(array.item())) && !kinds.contains(Kinds::TEXT);
    let only_whole = kinds & (Kinds::ANY_ARRAY | Kinds::TEXT) == Kinds::WHOLE_ARRAY;
    if holds_primitives(cx, kinds, items, reference) {
        value = Value { place: if only_whole { Place::WHOLE } else { Place::TEXT }, ..cx.as_text(value) };
    }
    let is_small_number =
        value.form == Form::Digits && value.code.len() < 10 && (value.code == "0" || !value.code.starts_with('0'));
    let (helper, has_shortcut, check) = match kinds.contains(Kinds::TEXT) {
        false if !is_typed || suits || (only_whole && is_small_number) => ("ub_set_item", true, ""),
        false if only_whole => ("ub_set_typed", true, " & length({}) < 10 & {} == trunc({})"),
        _ if kinds.intersects(Kinds::ANY_ARRAY) => ("ub_set_typed", false, ""),
        _ if cx.kinds(&value).contains(Kinds::NULL) => ("ub_put_node", false, ""),
        // A key that only leads on to deeper ones has an item, and must be made to exist.
        _ => ("ub_put", cx.held_in(items) == Held::Text, ""),
    };
    let extra = kinds.intersects(Kinds::ANY_ARRAY).then(|| cx.label_for(reference.name.clone())).into_iter().collect();
    cx.write_item(Access { container, key, helper, extra, has_shortcut, span: reference.span.clone() }, value, check);
}
