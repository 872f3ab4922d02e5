//! Raises to a power as ooRexx does. Regina keeps no guard digits, so about two in five of its inexact powers differ.
//!
//! ```text
//! rate ** years       ub_raised(rate, years)
//! side ** 2           side ** 2
//! ```

use crate::ir::{Errors, Expr, Form, Program, is_plain_power};

pub(super) fn run(program: &mut Program) {
    // NetRexx's arithmetic has helpers of its own.
    if program.manner.errors != Errors::Propagated || program.manner.has_exceptions {
        return;
    }
    program.rewrite_bodies(|program, body, clauses| {
        let statements = clauses.iter_mut().flat_map(|clause| &mut clause.statements);
        statements.filter(|_| program.is_users(body)).for_each(|statement| statement.walk_expressions_mut(&mut lower));
    });
}

fn lower(expression: &mut Expr) {
    if let Form::Binary(operator, operands) = &mut expression.form
        && operator.spelling() == "**"
        && !is_plain_power(operands[0].literal().as_deref(), operands[1].literal().as_deref())
    {
        expression.form = Expr::helper("ub_raised", [operands[0].take(), operands[1].take()]).form;
    }
}
