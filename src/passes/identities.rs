//! Warns of an IdentityTable that is indexed by strings. ooRexx tells equal strings apart there, and the store cannot.

use crate::infer::Facts;
use crate::ir::{Arguments, Expr, Form, Kind, Program};
use crate::problem::Code;

pub(super) fn run(program: &mut Program, facts: &Facts) {
    let Some(table) = program.class_keyed("IDENTITYTABLE") else { return };
    let is_table =
        |kind: &Kind| matches!(kind, Kind::Instance(class) if program.classes[*class].order.contains(&table));
    let puts_string = |part: &Expr| {
        let Form::Send(send) = &part.form else { return false };
        matches!(send.selector.message.name(), Some("PUT" | "[]="))
            && matches!(&send.arguments, Arguments::Listed(given) if given.get(1).is_some_and(|index| facts.kinds(index).contains(&Kind::Text)))
            && facts.kinds(&send.receiver).iter().any(is_table)
    };
    let mut found = Vec::new();
    for body in program.reached_bodies().into_iter().filter(|&body| program.is_users(body)) {
        let clauses = program.bodies[body].clauses.iter();
        let puts = clauses.filter(|clause| clause.statements.iter().any(|statement| statement.contains(puts_string)));
        found.extend(puts.map(|clause| (body, clause.span)));
    }
    for (body, span) in found {
        let message = "this index may be a string, and equal strings are one index of an IdentityTable here";
        program.report(body, Code::Wording, span, message, "use a Table, or index by objects");
    }
}
