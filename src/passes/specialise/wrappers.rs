//! Puts its one expression in the place of each call of a library routine that has no more left.
//!
//! ```text
//! say ub_array_toString(a, 'L', ',')      say ub_array_!joined(a, ',')
//! ub_array_sort(ub_map_indexes(d))        ub_array_sort(ub_map_keys(d))        (the order would be lost anyway)
//! ```

use rustc_hash::FxHashMap;

use crate::ir::{
    Body, Call, Callee, Expr, Form, Implementation, ParseSource, Program, RoutineId, Side, Span, Stmt, TemplateItem,
};
use crate::runtime::{Conditions, Helper};

/// Says whether anything has changed.
pub(super) fn unwrap(program: &mut Program) -> bool {
    let library = program.reached_bodies().into_iter().filter(|&body| program.is_library(body));
    let results: FxHashMap<_, _> =
        library.map(|body| &program.bodies[body]).filter_map(|body| Some((body.entry, result_of(body)?))).collect();
    let (sorts, mut has_changed) = (sorts(program), false);
    program.rewrite_bodies(|_, _, clauses| {
        for statement in clauses.iter_mut().flat_map(|clause| &mut clause.statements) {
            // `CALL` takes nothing but a call.
            let is_invoked = matches!(statement, Stmt::Invoke(..) | Stmt::Branch(_));
            statement.walk_expressions_mut(&mut |expression| {
                let Form::Call(call) = &mut expression.form else { return };
                if let [Expr { form: Form::Call(keys), .. }] = &mut call.arguments[..]
                    && keys.callee == Callee::Helper(Helper::MapIndexes)
                    && sorts.contains(&call.callee)
                {
                    keys.callee = Callee::Helper(Helper::MapKeys);
                }
                let Callee::Routine(routine) = call.callee else { return };
                if let Some(result) = results.get(&routine).and_then(|result| applied(result, &call.arguments))
                    && (!is_invoked || matches!(result.form, Form::Call(_)))
                {
                    expression.replace(|_| result);
                    has_changed = true;
                }
            });
        }
    });
    has_changed
}

fn sorts(program: &Program) -> Vec<Callee> {
    let methods = program.class_keyed("ARRAY").map(|array| program.classes[array].methods(Side::Instance));
    let routine = |name| match methods?.get(name)?.implementation {
        Implementation::Routine(routine) => Some(Callee::Routine(routine)),
        _ => None,
    };
    ["SORT", "STABLESORT"].into_iter().filter_map(routine).chain([Callee::Helper(Helper::ArrayInOrder)]).collect()
}

/// What `body` returns, in terms of its arguments, if it does nothing else.
fn result_of(body: &Body) -> Option<Expr> {
    let mut positions = FxHashMap::default();
    for statement in body.statements() {
        match statement {
            Stmt::Label(_) | Stmt::Procedure(_) | Stmt::Remark => {}
            Stmt::Parse(parse) if matches!(parse.source, ParseSource::Arguments) && parse.options.is_empty() => {
                for (template, position) in parse.template.split(|item| matches!(item, TemplateItem::Comma)).zip(1..) {
                    match template {
                        [] => {}
                        [TemplateItem::Target(target)] if !parse.is_short => {
                            _ = positions.insert(target.variable()?, position)
                        }
                        _ => return None,
                    }
                }
            }
            Stmt::Return(value) if !value.is_omitted() => {
                let (mut result, mut is_movable) = (value.clone(), true);
                result.walk_mut(&mut |part| {
                    part.span = Span::NONE;
                    match &part.form {
                        Form::Variable(own) if let Some(&position) = positions.get(own) => {
                            part.form = Form::Argument(position)
                        }
                        Form::Constant(_) | Form::Argument(_) => {}
                        Form::Cell(cell) if cell.tails.is_empty() => {}
                        // Operators and functions would run under the caller's `NUMERIC` settings.
                        Form::Call(call) => is_movable &= is_plain_call(call, body.entry),
                        _ => is_movable = false,
                    }
                });
                return is_movable.then_some(result);
            }
            _ => return None,
        }
    }
    None
}

fn is_plain_call(call: &Call, own: RoutineId) -> bool {
    match call.callee {
        Callee::Routine(routine) => routine != own,
        Callee::Helper(helper) => !call.callee.goes_by_name() && !helper.may_fail(Conditions::empty()),
        Callee::Builtin(_) | Callee::External(_) => false,
    }
}

/// `result` with `arguments` in their places, if each is then evaluated as often and in the same order.
fn applied(result: &Expr, arguments: &[Expr]) -> Option<Expr> {
    let (mut result, mut used, mut calls) = (result.clone(), Vec::new(), 0);
    result.walk_mut(&mut |part| match part.form {
        Form::Argument(position) => {
            // An argument after a call would be evaluated too late.
            used.push((position as usize, calls));
            *part = arguments.get(position as usize - 1).cloned().unwrap_or(Expr::OMITTED);
        }
        Form::Call(_) => calls += 1,
        _ => {}
    });
    let is_given = |position: usize| arguments.get(position - 1).is_some_and(|argument| !argument.is_omitted());
    let is_dropped = |position: &usize| used.iter().all(|(own, _)| own != position);
    let is_faithful = used.is_sorted_by(|one, next| one.0 < next.0)
        && used.iter().all(|&(position, calls)| calls == 0 && is_given(position))
        && (1..=arguments.len()).filter(is_dropped).all(|position| is_inert(&arguments[position - 1]));
    is_faithful.then_some(result)
}

/// A variable could raise `NOVALUE`.
fn is_inert(argument: &Expr) -> bool {
    argument.is_constant() || (argument.part().is_some() && argument.tails().is_empty())
}
