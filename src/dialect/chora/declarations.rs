//! `array TYPE name[sizes]` and `var TYPE name = value`.

use super::arrays::Arrays;
use crate::lower::{Assignment, Cx, Form, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// What a variable or item holds at first, and the types for which it does.
const FILLS: [(&str, &str); 3] = [
    ("0", "int8 int16 int32 int64 uint8 uint16 uint32 uint64 int float double bool"),
    ("''", "string"),
    ("'00'x", "char"),
];

/// The variable that `clause` declares, if it is a declaration.
pub(super) fn declared_name(clause: Node<'_>) -> Option<Node<'_>> {
    let declared = declared(clause).filter(|_| clause.tag() == Tag::Declaration)?;
    declared.descendants().find(|node| node.tag() == Tag::Symbol)
}

/// What follows the type.
fn declared(clause: Node<'_>) -> Option<Node<'_>> {
    clause.children().find(|part| !matches!(part.tag(), Tag::Keyword | Tag::Name)).map(Node::sole)
}

pub(super) fn lower<'t>(cx: &mut Cx<'t>, arrays: &Arrays, clause: Node<'t>) {
    let is_array = clause.starts_with("array");
    let is_simple = |name: Node<'_>| name.is_variable() && !name.text().contains('.');
    let Some(declared) = declared(clause) else { return };
    match declared.children().collect::<Vec<_>>()[..] {
        _ if declared.end() != clause.end() => refuse(cx, clause),
        [name, sizes] if is_array && is_simple(name) && sizes.tag() == Tag::Index => {
            let fill = fill(cx, clause);
            arrays.declare(cx, name, sizes, &clause.name().to_ascii_lowercase(), fill);
        }
        [name, equals, ..] if !is_array && name.is_variable() && equals.tag() == Tag::Assign && equals.is("=") => {
            cx.rexx_clause(declared);
        }
        [] if !is_array && declared.is_variable() => {
            let fill = Value::new(fill(cx, clause), Form::Constant);
            cx.assign(&Assignment::of(declared, fill));
        }
        _ => refuse(cx, clause),
    }
}

fn refuse(cx: &mut Cx<'_>, clause: Node<'_>) {
    let form = if clause.starts_with("array") { "array TYPE name[size]" } else { "var TYPE name = value" };
    let help = format!("write `{form}`, and end the clause; a comment is `/* ... */`");
    cx.report(Code::Malformed, clause.span(), "this declaration is malformed", help);
}

fn fill(cx: &mut Cx<'_>, clause: Node<'_>) -> &'static str {
    let name = clause.child(Tag::Name).unwrap_or(clause);
    if let Some((fill, _)) = FILLS.iter().find(|(_, types)| types.split(' ').any(|known| name.is(known))) {
        return fill;
    }
    let help = format!("use one of {}", FILLS.map(|(_, types)| types).join(" ").replace(' ', ", "));
    cx.report(Code::TypeMismatch, name.span(), format!("Rexx has no first value for type `{}`", name.text()), help);
    "''"
}
