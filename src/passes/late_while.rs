//! Tests `WHILE` inside a counted loop where one test too many would show. BREXX tests it after the limit is passed too.
//!
//! ```text
//! do i = 1 to n while v[i] > 0       do i = 1 to n; if \(ub_vector_get(v, i, 'v') > 0) then leave
//! ```

use crate::ir::{Callee, Expr, Form, Phrase, Program, Stmt};
use crate::options::Host;
use crate::runtime::Conditions;

pub(super) fn run(program: &mut Program) {
    let features = program.features.clone();
    if features.is_translation || features.keeps_objects || features.host.is_some_and(|host| host != Host::Brexx) {
        return;
    }
    // Outside a whole program, only a test with a reference is the translation's to answer for.
    let would_show = |test: &Expr| {
        let is_ours = features.is_whole || test.contains(is_reference);
        is_ours && test.contains(|part| part.acts() || may_fail(part, features.host == Some(Host::Brexx)))
    };
    let late_test = |statement: &Stmt| {
        let Stmt::Do(header) = statement else { return None };
        let is_counted = header.phrases.iter().any(|it| matches!(it.0, Phrase::To | Phrase::For | Phrase::Times));
        header.phrases.iter().position(|(phrase, test)| is_counted && *phrase == Phrase::While && would_show(test))
    };
    for body in program.reached_bodies() {
        if !program.bodies[body].statements().any(|statement| late_test(statement).is_some()) {
            continue;
        }
        for clause in program.bodies[body].clauses.to_mut() {
            Stmt::rewrite_all(&mut clause.statements, &mut |mut statement, statements| {
                let test = match (late_test(&statement), &mut statement) {
                    (Some(at), Stmt::Do(header)) => Some(header.phrases.remove(at).1),
                    _ => None,
                };
                statements.push(statement);
                statements.extend(test.map(|test| Stmt::either(test, [], [Stmt::Leave(Expr::OMITTED)])));
            });
        }
    }
}

fn is_reference(part: &Expr) -> bool {
    match &part.form {
        Form::Call(call) => matches!(call.callee, Callee::Helper(_)) || call.callee.goes_by_name(),
        Form::Compound(compound) => compound.is_reference,
        form => matches!(form, Form::Cell(_)),
    }
}

/// Arithmetic fails on an item beyond the last. That is rare, and worth a longer line only if BREXX is the host.
fn may_fail(part: &Expr, is_on_brexx: bool) -> bool {
    match &part.form {
        Form::Call(call) if let Callee::Helper(helper) = call.callee => {
            is_on_brexx || helper.may_fail(Conditions::empty())
        }
        form => is_on_brexx && matches!(form, Form::Call(_) | Form::Compound(_) | Form::Cell(_)),
    }
}
