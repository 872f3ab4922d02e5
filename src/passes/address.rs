//! Keeps a command from starting with the word `value`, which `ADDRESS` would take for its keyword.
//!
//! ```text
//! address system job[1]       address system (value(ub_find('JOB', 1)))
//! ```

use crate::ir::{Expr, Form, Program, Span, Stmt};

pub(super) fn run(program: &mut Program) {
    program.rewrite_bodies(|program, body, clauses| {
        for statement in clauses.iter_mut().flat_map(|clause| &mut clause.statements) {
            let Stmt::Source(source) = statement else { continue };
            let Some(start) = command_start(program.source(body, source.span), source.span) else { continue };
            statement.walk_expressions_mut(&mut |part| {
                let is_value = matches!(&part.form, Form::Call(call) if call.callee.goes_by_name());
                let is_first = part.span.range().is_some_and(|span| span.start == start);
                if is_value && is_first && !starts_with(program.source(body, part.span), "value(") {
                    part.replace(Expr::grouped);
                }
            });
        }
    });
}

fn starts_with(text: &str, word: &str) -> bool {
    text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

/// Where the third word of `clause` starts, if the first is `ADDRESS`.
fn command_start(clause: &str, span: Span) -> Option<usize> {
    let (_, rest) = clause.split_once(char::is_whitespace).filter(|_| starts_with(clause, "address"))?;
    let (_, command) = rest.trim_start().split_once(char::is_whitespace)?;
    Some(span.range()?.end - command.trim_start_matches(|c: char| c.is_whitespace() || c == ',').len())
}
