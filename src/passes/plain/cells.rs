//! What the passes of this folder share.

use crate::infer::{Facts, Traits};
use crate::ir::{BodyId, Callee, Expr, Form, Kind, Part, Program, Span, Stmt};
use crate::passes::calls::helper_call;
use crate::runtime::Helper;

/// What keeps an Array's size from being the number of its items.
pub(super) const IRREGULAR: Traits = Traits::GAPS.union(Traits::DIMENSIONS);

/// Whether `collection` is always an object to which none of `traits` applies.
pub(super) fn never(facts: &Facts, collection: &Expr, traits: Traits) -> bool {
    facts
        .values(collection)
        .iter()
        .map(|&value| facts.allocation(value))
        .all(|allocation| matches!(allocation.kind, Kind::Instance(_)) && !allocation.traits.intersects(traits))
}

/// Whether `operand` can be a tail as it is.
pub(super) fn is_tail(program: &Program, operand: &Expr) -> bool {
    operand.is_tail() && operand.variable().is_none_or(|variable| !program.variables[variable].name.ends_with('.'))
}

/// Whether the tails of `statement` can be worked out just before it.
pub(super) fn has_room(statement: &Stmt) -> bool {
    matches!(statement, Stmt::Assign(_) | Stmt::Discard(_) | Stmt::Keyword(..) | Stmt::Return(_))
        && !statement.contains(|part| {
            part.acts() && !matches!(helper_call(part), Some((Helper::MapPut | Helper::DirectoryPut, _)))
        })
}

/// A tail that has lost its place in the source is not watched for `NOVALUE`.
pub(super) fn cell(facts: &Facts, part: Part, tails: &[Expr]) -> Expr {
    let tail = |tail: &Expr| if facts.is_assigned(tail) { tail.clone().at(Span::NONE) } else { tail.clone() };
    Expr::cell(part, tails.iter().map(tail).collect::<Vec<_>>())
}

/// Whether evaluating `value` leaves the caller's variables alone.
pub(super) fn keeps_variables(program: &Program, body: BodyId, value: &Expr) -> bool {
    !value.contains(|part| match &part.form {
        Form::Call(call) if let Callee::Routine(routine) = call.callee => program.body_of(routine) == body,
        Form::Call(call) => call.callee.goes_by_name() || matches!(call.callee, Callee::External(_)),
        form => matches!(form, Form::Source(_)),
    })
}
