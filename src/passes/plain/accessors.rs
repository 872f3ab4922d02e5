//! Writes an attribute in place of a message that only gets or sets it.
//!
//! ```text
//! ds~volume = 'PUB001'      ub_.0volume.ds = 'PUB001'
//! say ds~volume             say ub_.0volume.ds
//! ```

use rustc_hash::FxHashMap;

use super::cells::{cell, is_tail, keeps_variables};
use crate::infer::{Facts, Target};
use crate::ir::{
    Arguments, Body, BodyKind, Expr, FieldId, Form, Implementation, Part, Program, RoutineId, State, Stmt,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Accessor {
    Get(FieldId),
    Set(FieldId),
}

pub(in crate::passes) fn run(program: &mut Program, facts: &Facts) {
    let is_users_method = |body: &&Body| {
        body.is_reached && matches!(body.kind, BodyKind::Method(class) if !program.classes[class].is_builtin)
    };
    let methods = program.bodies.values().filter(is_users_method);
    let mut accessors: FxHashMap<_, _> = methods.filter_map(|body| Some((body.entry, accessor(body)?))).collect();
    // The method has none of its caller's traps.
    if program.features.touches(State::NOVALUE) {
        accessors.retain(|_, accessor| !matches!(*accessor, Accessor::Get(field) if !facts.is_always_set(field)));
    }
    if accessors.is_empty() {
        return;
    }
    program.rewrite_bodies(|program, body, clauses| {
        let accessed = |message: &Expr| accessed(program, facts, &accessors, message);
        for clause in clauses {
            Stmt::rewrite_all(&mut clause.statements, &mut |mut statement, statements| {
                statement.expressions_mut(&mut |expression, _| {
                    expression.walk_mut(&mut |part| {
                        if let Some((attribute, None)) = accessed(part) {
                            part.form = attribute.form;
                        }
                    });
                });
                if let Stmt::Invoke(message, result) = &statement
                    && let Some((attribute, Some(value))) = accessed(message)
                    && keeps_variables(program, body, &value)
                {
                    statements.push(Stmt::assign(attribute, value));
                    // A message that has no result drops `RESULT`.
                    statements.extend(result.map(|result| Stmt::Drop(vec![result.into()])));
                } else {
                    statements.push(statement);
                }
            });
        }
    });
}

/// The attribute that `message` stands for, and the value that it assigns, if any.
fn accessed(
    program: &Program,
    facts: &Facts,
    accessors: &FxHashMap<RoutineId, Accessor>,
    message: &Expr,
) -> Option<(Expr, Option<Expr>)> {
    let Form::Send(send) = &message.form else { return None };
    let Arguments::Listed(arguments) = &send.arguments else { return None };
    if send.is_cascade || send.name.is_some() || !is_tail(program, &send.receiver) {
        return None;
    }
    let targets = facts.targets(program, &send.receiver, &send.selector);
    let mut each = targets.iter().copied().map(|target| match target {
        Target::Method(Implementation::Routine(routine)) => accessors.get(&routine).copied(),
        _ => None,
    });
    let only = each.next()?.filter(|&first| each.all(|other| other == Some(first)))?;
    let (field, value) = match (only, &arguments[..]) {
        (Accessor::Get(field), []) if send.needs_result => (field, None),
        (Accessor::Set(field), [value]) if !value.is_omitted() => (field, Some(value.clone())),
        _ => return None,
    };
    Some((cell(facts, Part::Field(field), std::slice::from_ref(&send.receiver)), value))
}

/// What the method does, if that is all.
fn accessor(body: &Body) -> Option<Accessor> {
    let is_code = |statement: &&Stmt| !matches!(statement, Stmt::Label(_) | Stmt::Procedure(_) | Stmt::Remark);
    let (mut statements, mut parameters) = (body.statements().filter(is_code).peekable(), Vec::new());
    while let Some(Stmt::Receive(receive)) = statements.next_if(|statement| matches!(statement, Stmt::Receive(_))) {
        if receive.first as usize != parameters.len() + 1 {
            return None;
        }
        parameters.extend(receive.parameters.iter().map(|parameter| &parameter.target));
    }
    let receiver = parameters.first()?.variable()?;
    let field = |expression: &Expr| match (expression.part(), expression.tails()) {
        (Some(Part::Field(field)), [owner]) if owner.variable() == Some(receiver) => Some(field),
        _ => None,
    };
    match (&parameters[1..], statements.next()?, statements.next()) {
        ([], Stmt::Return(value), _) => field(value).map(Accessor::Get),
        ([target], Stmt::Return(value), _) if value.is_omitted() => field(target).map(Accessor::Set),
        ([parameter], Stmt::Assign(assignment), Some(Stmt::Return(value)))
            if value.is_omitted()
                && parameter.variable().is_some_and(|own| own != receiver)
                && assignment[1].variable() == parameter.variable() =>
        {
            field(&assignment[0]).map(Accessor::Set)
        }
        _ => None,
    }
}
