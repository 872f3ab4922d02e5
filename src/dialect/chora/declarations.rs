//! `array TYPE name[sizes]` and `var TYPE name = value`.

use crate::dialect::rexx::Lifter;
use crate::ir::Expr;
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// What `ub_dim` calls a kind of item, and the types that are of that kind.
const KINDS: [(&str, &str); 3] = [
    ("int", "int8 int16 int32 int64 uint8 uint16 uint32 uint64 int float double bool"),
    ("text", "string"),
    ("char", "char"),
];

pub(super) enum Declaration<'t> {
    Array {
        name: Node<'t>,
        sizes: Node<'t>,
    },
    /// With its assignment.
    Assigned(Node<'t>),
    Bare(Node<'t>),
    Malformed,
}

impl<'t> Declaration<'t> {
    pub fn of(clause: Node<'t>) -> Option<Self> {
        let (declared, is_array) = (declared(clause)?, clause.starts_with("array"));
        Some(match declared.children().collect::<Vec<_>>()[..] {
            _ if declared.end() != clause.end() => Self::Malformed,
            [name, sizes]
                if is_array && name.is_variable() && !name.text().contains('.') && sizes.tag() == Tag::Index =>
            {
                Self::Array { name, sizes }
            }
            [name, equals, ..] if !is_array && name.is_variable() && equals.tag() == Tag::Assign && equals.is("=") => {
                Self::Assigned(declared)
            }
            [] if !is_array && declared.is_variable() => Self::Bare(declared),
            _ => Self::Malformed,
        })
    }
}

/// The variable that `clause` declares, if it is a declaration.
pub(super) fn declared_name(clause: Node<'_>) -> Option<Node<'_>> {
    declared(clause)?.descendants().find(|node| node.tag() == Tag::Symbol)
}

/// What follows the type.
fn declared(clause: Node<'_>) -> Option<Node<'_>> {
    let mut parts = clause.children().filter(|_| clause.tag() == Tag::Declaration);
    parts.find(|part| !matches!(part.tag(), Tag::Keyword | Tag::Name)).map(Node::sole)
}

pub(super) fn refuse(lifter: &mut Lifter<'_, '_>, clause: Node<'_>) {
    let form = if clause.starts_with("array") { "array TYPE name[size]" } else { "var TYPE name = value" };
    let help = format!("write `{form}`, and end the clause; a comment is `/* ... */`");
    lifter.report(Code::Malformed, clause.span(), "this declaration is malformed", help);
}

/// The kind of the type that `clause` names.
pub(super) fn kind(lifter: &mut Lifter<'_, '_>, clause: Node<'_>) -> &'static str {
    let name = clause.child(Tag::Name).unwrap_or(clause);
    if let Some((kind, _)) = KINDS.iter().find(|(_, types)| types.split(' ').any(|known| name.is(known))) {
        return kind;
    }
    let help = format!("use one of {}", KINDS.map(|(_, types)| types).join(" ").replace(' ', ", "));
    lifter.report(Code::TypeMismatch, name.span(), format!("Rexx has no first value for type `{}`", name.text()), help);
    "text"
}

pub(super) fn first_value(kind: &str) -> Expr {
    match kind {
        "int" => Expr::whole(0),
        "char" => Expr::builtin("d2c", [Expr::whole(0), Expr::whole(1)]),
        _ => Expr::string(""),
    }
}
