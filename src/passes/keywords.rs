//! Reads a variable by its name where it is named like a keyword of its instruction. Regina sees those even in parentheses.
//!
//! ```text
//! do i = 1 to (by)       do i = 1 to (value('BY'))
//! ```

use crate::ir::{Expr, ParseSource, Program, Stmt};

pub(super) fn run(program: &mut Program) {
    program.rewrite_bodies(|program, body, clauses| {
        if program.is_users(body) {
            clauses.iter_mut().flat_map(|clause| &mut clause.statements).for_each(|statement| hide(program, statement));
        }
    });
}

fn hide(program: &Program, statement: &mut Stmt) {
    let keywords: &[&str] = match statement {
        Stmt::Do(_) => &["TO", "BY", "FOR", "WHILE", "UNTIL"],
        Stmt::If(_) | Stmt::When(_) => &["THEN"],
        Stmt::Parse(parse) if matches!(parse.source, ParseSource::Value(_)) => &["WITH"],
        _ => return,
    };
    let mut by_name = |part: &mut Expr| {
        let variable = part.variable().map(|variable| &program.variables[variable]).filter(|it| !it.is_generated);
        if let Some(keyword) =
            keywords.iter().find(|word| variable.is_some_and(|it| it.name.eq_ignore_ascii_case(word)))
        {
            part.form = Expr::builtin("value", [Expr::string(keyword)]).form;
        }
    };
    statement.expressions_mut(&mut |value, is_target| {
        if !is_target {
            value.walk_mut(&mut by_name);
        }
    });
}
