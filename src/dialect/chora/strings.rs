//! The characters of a string, counted from 0.

use crate::lower::{Assignment, Cx, Form, Value};
use crate::problem::Code;
use crate::syntax::Node;

fn only_key<'t>(cx: &mut Cx<'t>, index: Node<'t>) -> Value {
    match <[Value; 1]>::try_from(cx.keys(index)) {
        Ok([key]) => key,
        Err(_) => cx.refuse(Code::BadIndex, index.span(), "a string takes one index", "declare an `array` for more"),
    }
}

pub(super) fn read<'t>(cx: &mut Cx<'t>, string: Value, index: Node<'t>) -> Value {
    if string.form == Form::Term && string.code.ends_with('.') {
        let help = "assign the index to a variable and make that the tail, or declare an `array`";
        return cx.refuse(Code::NoReceiver, index.span(), "brackets do not give a stem its tail", help);
    }
    let key = only_key(cx, index);
    character(cx, &string, &key)
}

/// `s[i]` is `ub_char_at(s, i, LABEL)`, and `s[0]` is `substr(s, 1, 1, '00'x)`.
fn character(cx: &mut Cx<'_>, string: &Value, key: &Value) -> Value {
    let code = match key.code.parse::<u16>() {
        Ok(at) => cx.code("substr({}, {}, 1, '00'x)", &[&string.code, &(u32::from(at) + 1).to_string()]),
        Err(_) => cx.helper("ub_char_at", &[&string.code, &key.code, &cx.located_label(string.span.clone())]),
    };
    Value { has_effect: string.has_effect || key.has_effect, ..Value::term(code) }
}

/// `s[i] = c` is `s = ub_set_char(i, c, s, LABEL, 0)`. The string is read last, for a call may have changed it.
pub(super) fn write<'t>(cx: &mut Cx<'t>, string: Value, index: Node<'t>, assignment: &Assignment<'t>) {
    let name = assignment.target.head().text();
    if is_exposed(cx, name) {
        return refuse_write(cx, assignment.target, "is exposed");
    }
    let key = only_key(cx, index);
    let (keys, value) = cx.keys_then_value(vec![key], assignment, |cx, keys| character(cx, &string, &keys[0]));
    let call = cx.helper("ub_set_char", &[&keys[0].code, &value.code, name, &cx.located_label(string.span), "0"]);
    cx.assign_variable(name, cx.equals(assignment), Value::term(call));
}

pub(super) fn refuse_write(cx: &mut Cx<'_>, target: Node<'_>, why: &str) {
    let message = format!("a character can be written only in a local variable, and this string {why}");
    cx.report(Code::ReadOnly, target.span(), message, "copy the string to a variable, change that, and assign it back");
}

/// Whether the procedure that the current clause belongs to names the variable after `EXPOSE`.
fn is_exposed(cx: &Cx<'_>, name: &str) -> bool {
    let (sections, scopes, here) = (&cx.program.outline.sections, &cx.program.scopes, cx.section());
    // A routine that the main program shares is part of a procedure only if that runs on into it.
    let reaches = |&above: &usize| above == here || sections[above].falls_through || scopes.pool(here) != 0;
    let mut own = (0..=here).rev().take_while(reaches).filter(|&above| scopes.pool(above) == scopes.pool(here));
    let procedure = own.find_map(|above| cx.program.tree.clause(sections[above].procedure?));
    procedure.is_some_and(|clause| scopes.named_in(clause).any(|exposed| exposed.eq_ignore_ascii_case(name)))
}
