//! Keeps `SIGL` at the user's line for a helper that takes the line of its error message from there.
//!
//! ```text
//! say ub_elem(a, twice(i), 'a')       say ub_elem(a, twice(i), 'a' || ub_here())      (twice calls on, and is no PROCEDURE)
//! ```
//!
//! Regina sets `SIGL` before it evaluates a call's arguments, so a call made inside one of those leaves its own line.

use rustc_hash::FxHashSet;

use super::calls;
use crate::ir::{ActivationId, Callee, Clause, Errors, Expr, Form, Program, Stmt};
use crate::runtime::{Helper, Uses};

pub(super) fn run(program: &mut Program) {
    if program.features.errors != Errors::Classic {
        return;
    }
    let moving = activations_that_move_sigl(program);
    program.rewrite_bodies(|program, body, clauses| {
        let moves_sigl = |part: &Expr| match calls::callee(part) {
            Some(Callee::Helper(helper)) => helper.moves_sigl(),
            Some(Callee::Routine(routine)) => moving.contains(&program.routines[*routine].activation),
            _ => false,
        };
        let clauses = clauses.iter_mut().filter(|_| program.is_users(body));
        for statement in clauses.flat_map(|clause| &mut clause.statements) {
            statement.walk_expressions_mut(&mut |part| {
                if let Form::Call(call) = &mut part.form
                    && matches!(call.callee, Callee::Helper(helper) if helper.uses.contains(&Uses::Sigl))
                    && call.arguments.iter().any(|argument| argument.contains(moves_sigl))
                    && let Some(last) = call.arguments.last_mut()
                {
                    last.replace(|last| Expr::binary(last, "||", Expr::helper(Helper::Here, [])));
                }
            });
        }
    });
}

/// Those that call or jump, and share their caller's `SIGL`.
fn activations_that_move_sigl(program: &Program) -> FxHashSet<ActivationId> {
    let clauses = || program.bodies.values().filter(|body| body.is_reached).flat_map(|body| body.clauses.iter());
    let is_procedure = |clause: &&Clause| clause.statements.iter().any(|it| matches!(it, Stmt::Procedure(_)));
    let procedures: FxHashSet<_> = clauses().filter(is_procedure).map(|clause| clause.activation).collect();
    let mut calling = FxHashSet::default();
    for clause in clauses().filter(|clause| !procedures.contains(&clause.activation)) {
        for statement in &clause.statements {
            calls::each_callee(statement, &mut |callee| {
                calling.extend(matches!(callee, Callee::Routine(_) | Callee::Helper(_)).then_some(clause.activation));
            });
        }
    }
    calling
}
