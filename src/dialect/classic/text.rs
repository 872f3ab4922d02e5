//! The string that a value stands for, where it may be a collection or `.nil`.

use super::collections::COLLECTION;
use super::survey::Counterpart;
use crate::analysis::Kinds;
use crate::lower::{Cx, Form, Held, Value};
use crate::problem::Code;

/// `.nil` is held as this string.
pub(super) const NIL: &str = "The NIL object";

/// An array is its items, a line each. In a comparison a collection equals only itself.
pub(super) fn string(cx: &mut Cx<'_>, value: Value, counterpart: Option<Counterpart>) -> Value {
    let kinds = cx.kinds(&value);
    match counterpart {
        Some(Counterpart::Anything) if kinds.intersects(COLLECTION) => converted(cx, value, "ub_identity"),
        // A variable that holds only ids may have no value, and then stands for its name.
        None if kinds.contains(Kinds::SEQUENCE) || (value.held == Held::Id && !kinds.contains(Kinds::TEXT)) => {
            converted(cx, value, "ub_string")
        }
        _ => cx.stored_text(value),
    }
}

/// For an index, or the receiver of a method of strings.
pub(super) fn only_string(cx: &mut Cx<'_>, value: Value) -> Value {
    let kinds = cx.kinds(&value);
    if value.held == Held::Text {
        return value;
    }
    if !kinds.intersects(Kinds::TEXT | Kinds::UNKNOWN) {
        let message = "a collection is used where a classic interpreter needs a string";
        cx.report(Code::TypeMismatch, value.span.clone(), message, "use one of its items");
    }
    converted(cx, value, "ub_only_string")
}

/// `text`, after a check that it is not `.nil`.
pub(super) fn not_nil(cx: &mut Cx<'_>, text: Value) -> Value {
    if !(cx.prefers_inline() && cx.can_hoist(text.span.clone())) {
        return text.recoded(cx.helper("ub_not_nil", &[&text.code]), Form::Term);
    }
    let text = cx.as_repeatable(text);
    let call = cx.helper("ub_not_nil", &[&text.code]);
    cx.emit_code("if {} == 'The NIL object' then ub_ = {}", &[&text.code, &call]);
    text
}

/// The text of `value` if it is a string, and else what `helper` makes of it.
fn converted(cx: &mut Cx<'_>, value: Value, helper: &str) -> Value {
    let is_inline = cx.prefers_inline() && cx.can_hoist(value.span.clone()) && cx.kinds(&value).contains(Kinds::TEXT);
    let id = cx.id_if_any(&value);
    let id = if is_inline { cx.as_tail(id) } else { id };
    let is_shadowed = value.held == Held::Shadowed;
    let call = cx.helper(helper, &[&id.code, &value.code][..=usize::from(is_shadowed)]);
    let (code, form) = if is_inline {
        let text = cx.temporary();
        match is_shadowed {
            true => cx.emit_code("if ub_.0kind.{} == '' then {} = {}", &[&id.code, &text, &value.code]),
            false => cx.emit_code("if ub_.0kind.{} == 'string' then {} = ub_.0text.{}", &[&id.code, &text, &id.code]),
        }
        cx.emit(format!("else {text} = {call}"));
        (text, Form::Variable)
    } else {
        (call, Form::Term)
    };
    Value { span: value.span, has_effect: value.has_effect, ..Value::new(code, form) }
}
