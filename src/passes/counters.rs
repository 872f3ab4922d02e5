//! Refuses a loop that counts with objects, such as dates.

use crate::infer::Facts;
use crate::ir::{Expr, Form, Kind, Lookup, Phrase, Program, Stmt};
use crate::problem::Code;

pub(super) fn run(program: &mut Program, facts: &Facts) {
    let mut found = Vec::new();
    for body in program.reached_bodies().into_iter().filter(|&body| program.is_users(body)) {
        for statement in program.bodies[body].statements() {
            let Stmt::Do(header) = statement else { continue };
            let bounds = header.phrases.iter().filter(|(phrase, _)| matches!(phrase, Phrase::To | Phrase::By));
            let mut values = header.control.iter().map(|[_, first]| first).chain(bounds.map(|(_, value)| value));
            found.extend(values.find(|value| adds_itself(program, facts, value)).map(|value| (body, value.span)));
        }
    }
    for (body, span) in found {
        let help = "write `DO WHILE`, and add the step at the end of each round";
        program.report(body, Code::NotClassic, span, "a classic loop counts only with numbers", help);
    }
}

/// Whether `value` is never a string, and may be an object with a `+` of its own.
fn adds_itself(program: &Program, facts: &Facts, value: &Expr) -> bool {
    let Form::Text(value) = &value.form else { return false };
    let has_own_sum = |&kind: &Kind| {
        let found = facts.methods.find(program, kind, "+", Lookup::Own).map(|(scope, _)| &program.classes[scope]);
        found.is_some_and(|class| !class.is_builtin || ["DATETIME", "TIMESPAN"].contains(&class.key.as_str()))
    };
    let kinds = facts.kinds(value);
    !kinds.contains(&Kind::Text) && kinds.iter().any(has_own_sum)
}
