//! ooRexx's own syntax around a bracket dialect. It stays, and the code of each directive finds the one store.
//!
//! ```text
//! a = int[2]         ub_ = ub_open(); .context~package~local~ub_store = ub_.; a = ub_dim('int', 2)
//! ::routine f        ::routine f
//!   use arg a          ub_. = .ub_store; use arg a
//! ```

use crate::infer::Facts;
use crate::ir::{Clause, Expr, Program, Role, Stmt};
use crate::problem::Code;

fn starts_with(program: &Program, clause: &Clause, words: &[&str]) -> bool {
    let mut written = program.source(program.main, clause.span).split([' ', '\t', ':']).filter(|word| !word.is_empty());
    words.iter().all(|word| written.next().is_some_and(|written| written.eq_ignore_ascii_case(word)))
}

/// Removes the `Receive` that only showed inference what a `USE ARG` beside it takes, and refuses a method's reference.
pub(super) fn keep_as_written(program: &mut Program, facts: &Facts) {
    let (main, mut is_method) = (program.main, false);
    let mut clauses = std::mem::take(&mut program.bodies[main].clauses).into_owned();
    for at in 0..clauses.len() {
        if clauses[at].role == Role::Directive {
            is_method = !starts_with(program, &clauses[at + 1], &["routine"]);
        }
        match &clauses[at].statements[..] {
            [Stmt::Source(_), Stmt::Receive(_), ..] => _ = clauses[at].statements.remove(1),
            [.., Stmt::Return(value)] if is_method && !facts.is_text(value) => {
                let message = "the sender of the message could not see what this holds";
                program.report(main, Code::SharingLost, value.span, message, "return it from a `::routine`");
            }
            _ => {}
        }
    }
    program.bodies[main].clauses = clauses.into();
}

/// It runs after `store`.
pub(super) fn share_store(program: &mut Program) {
    let main = program.main;
    if !program.features.uses_store || program.bodies[main].clauses.iter().all(|clause| clause.role != Role::Directive)
    {
        return;
    }
    let store = Expr::from(program.generated("."));
    let mut clauses = std::mem::take(&mut program.bodies[main].clauses).into_owned();
    clauses[0].statements.insert(1, Stmt::assign(Expr::constant(".context~package~local~ub_store"), store.clone()));
    let headers: Vec<_> = (0..clauses.len()).filter(|&at| clauses[at].role == Role::Directive).collect();
    for header in headers {
        let must_be_first = |clause: &&mut Clause| {
            starts_with(program, clause, &["expose"]) || starts_with(program, clause, &["use", "local"])
        };
        let first = clauses[header + 2..].iter_mut().find(|clause| !must_be_first(clause));
        if let Some(first) = first.filter(|first| !matches!(first.role, Role::Directive | Role::Closing)) {
            first.statements.insert(0, Stmt::assign(store.clone(), Expr::constant(".ub_store")));
        }
    }
    program.bodies[main].clauses = clauses.into();
}
