//! Under `NOVALUE`, a reference and a compound differ: only the first's indexes raise it, and only the second itself.
//! This finds the references that can be compounds all the same, and the tails that must not become plain arguments.
//!
//! ```text
//! total. = 0; key = 'a'; say total.[key]      say total.key
//! say config.name                             say ub_stem_at(ub_stem_config, value('NAME'))
//! ```

use crate::infer::{Facts, surely_assigned};
use crate::ir::{Callee, Expr, Form, Program, Span, State};
use crate::options::Host;
use crate::runtime::Helper;

pub(super) fn run(program: &mut Program, facts: Option<&Facts>) {
    if !program.features.touches(State::NOVALUE) {
        return;
    }
    // A file that keeps its spelling is read only where it has brackets.
    if program.features.respells && !program.features.without_facts {
        mark_references(program, facts);
    }
    if let Some(facts) = facts {
        hide_tails(program, facts);
    }
}

fn mark_references(program: &mut Program, facts: Option<&Facts>) {
    if facts.is_none() {
        program.number();
    }
    // BREXX takes a compound that has only its stem's default for unassigned.
    let trusts_defaults = !program.features.may_run_on(Host::Brexx);
    let is_reference = |part: &Expr| matches!(&part.form, Form::Compound(compound) if compound.is_reference);
    for body in program.reached_bodies() {
        if !program.bodies[body].statements().any(|statement| statement.contains(is_reference)) {
            continue;
        }
        let assigned = surely_assigned(program, body);
        let has_value = |index: &Expr| {
            let read = if let Form::Text(read) = &index.form { read } else { index };
            read.variable().is_some() && assigned.contains(&read.number) && facts.is_none_or(|it| it.is_assigned(read))
        };
        for statement in program.bodies[body].statements_mut() {
            statement.walk_expressions_mut(&mut |part| {
                if let Form::Compound(compound) = &mut part.form
                    && compound.is_reference
                {
                    compound.has_default = trusts_defaults && assigned.contains(&part.number);
                    // A tail that has lost its place in the source is not watched.
                    compound.tails.iter_mut().filter(|index| has_value(index)).for_each(|it| it.span = Span::NONE);
                }
            });
        }
    }
}

fn hide_tails(program: &mut Program, facts: &Facts) {
    program.rewrite_bodies(|program, body, clauses| {
        let statements = clauses.iter_mut().flat_map(|clause| &mut clause.statements);
        for statement in statements.filter(|_| program.is_users(body)) {
            statement.walk_expressions_mut(&mut |symbol| {
                for variable in evaluated_tails(symbol, facts) {
                    let is_users = variable.variable().is_some_and(|own| !program.variables[own].is_generated);
                    if is_users && !facts.is_assigned(variable) {
                        variable.replace(|variable| Expr::builtin("value", [Expr::name_of(variable)]));
                    }
                }
            });
        }
    });
}

/// What the tails of a compound symbol hold, where they will not stay tails. Unlike an index, a tail has no span.
fn evaluated_tails<'e>(symbol: &'e mut Expr, facts: &Facts) -> Vec<&'e mut Expr> {
    let (tails, is_in_object) = match &mut symbol.form {
        Form::Call(call)
            if matches!(
                call.callee,
                Callee::Helper(
                    Helper::StemAt | Helper::StemPut | Helper::StemHas | Helper::StemDrop | Helper::StemSwap
                )
            ) =>
        {
            (&mut call.arguments, true)
        }
        Form::Compound(compound) => (&mut compound.tails, false),
        _ => return Vec::new(),
    };
    let held = tails.iter_mut().filter(|tail| tail.span.range().is_none()).filter_map(|tail| match &mut tail.form {
        Form::Text(value) if is_in_object || !facts.is_text(value) => Some(&mut **value),
        _ => None,
    });
    held.collect()
}
