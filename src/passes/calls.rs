//! Which bodies call which.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{Body, BodyId, Callee, Expr, Form, Program, Stmt};
use crate::runtime::Helper;

pub(super) fn callee(expression: &Expr) -> Option<&Callee> {
    if let Form::Call(call) = &expression.form { Some(&call.callee) } else { None }
}

/// The helper that `expression` calls, and its arguments, if none is left out.
pub(super) fn helper_call(expression: &Expr) -> Option<(Helper, &[Expr])> {
    let Form::Call(call) = &expression.form else { return None };
    let Callee::Helper(helper) = call.callee else { return None };
    (!call.arguments.iter().any(Expr::is_omitted)).then_some((helper, &call.arguments))
}

/// Visits all that `statement` calls, jumps to or sets as a handler.
pub(super) fn each_callee(statement: &Stmt, visit: &mut dyn FnMut(&Callee)) {
    statement.walk(&mut |inner| match inner {
        Stmt::Signal(routine) => visit(&Callee::Routine(*routine)),
        Stmt::Enter(helper) => visit(&Callee::Helper(*helper)),
        Stmt::Trap(trap) => trap.handler.iter().for_each(&mut *visit),
        _ => {}
    });
    statement.walk_expressions(&mut |expression| callee(expression).into_iter().for_each(&mut *visit));
}

pub(super) fn each_in_body(body: &Body, visit: &mut dyn FnMut(&Callee)) {
    body.statements().for_each(|statement| each_callee(statement, visit));
}

/// Adds the helpers that `statement` names.
pub(super) fn add_helpers(statement: &Stmt, helpers: &mut FxHashSet<Helper>) {
    each_callee(statement, &mut |callee| {
        if let Callee::Helper(helper) = callee {
            helpers.insert(*helper);
        }
    });
}

/// The helpers that the reached bodies name.
pub(super) fn helpers(program: &Program) -> FxHashSet<Helper> {
    let mut helpers = FxHashSet::default();
    for statement in program.bodies.values().filter(|body| body.is_reached).flat_map(Body::statements) {
        add_helpers(statement, &mut helpers);
    }
    helpers
}

/// `found`, with each reached body that leads to one of those. Only a body that `passes_on` leads anywhere.
pub(super) fn with_callers(
    program: &Program,
    found: FxHashSet<BodyId>,
    passes_on: impl Fn(BodyId) -> bool,
) -> FxHashSet<BodyId> {
    let mut callers: FxHashMap<BodyId, Vec<BodyId>> = FxHashMap::default();
    for caller in program.reached_bodies().into_iter().filter(|&caller| passes_on(caller)) {
        each_in_body(&program.bodies[caller], &mut |callee| {
            if let Callee::Routine(routine) = callee {
                callers.entry(program.body_of(*routine)).or_default().push(caller);
            }
        });
    }
    let (mut due, mut all): (Vec<_>, _) = (found.iter().copied().collect(), found);
    while let Some(body) = due.pop() {
        due.extend(callers.remove(&body).into_iter().flatten().filter(|&caller| all.insert(caller)));
    }
    all
}

/// Puts `statement` at the start of a helper or a body, after its traps. Gives the `PROCEDURE` that comes before it, if any.
pub(super) fn begin_with<'p>(program: &'p mut Program, callee: &Callee, statement: Stmt) -> Option<&'p mut Stmt> {
    match callee {
        Callee::Routine(routine) => {
            let body = program.body_of(*routine);
            let opening = &mut program.bodies[body].clauses.to_mut()[0];
            let is_setting = |it: &&Stmt| matches!(it, Stmt::Label(_) | Stmt::Procedure(_) | Stmt::Trap(_));
            opening.statements.insert(opening.statements.iter().take_while(is_setting).count(), statement);
            opening.statements.iter_mut().find(|statement| matches!(statement, Stmt::Procedure(_)))
        }
        Callee::Helper(helper) => {
            program.helper_openings.insert(*helper, statement);
            None
        }
        Callee::Builtin(_) | Callee::External(_) => None,
    }
}
