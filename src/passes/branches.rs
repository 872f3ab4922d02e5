//! Makes room where a clause has several statements and Rexx takes only one. It runs last.
//!
//! ```text
//! if a then  x = 1; say x            if a then do; x = 1; say x; end
//! when a then nop;  x = 1; when x    when a then nop; otherwise; x = 1; select; when x ... end; end
//! ```

use crate::ir::{Clause, Program, Role, Stmt, blocks};

pub(super) fn run(program: &mut Program) {
    program.rewrite_bodies(|_, _, clauses| {
        let (extents, enclosing) = (blocks::extents(clauses), blocks::enclosing(clauses));
        for at in 0..clauses.len() {
            if clauses[at].role == Role::When
                && clauses[at].statements.len() > 1
                && let Some(select) = enclosing[at]
            {
                split_select(clauses, select, at);
                clauses[extents[select]].statements.insert(0, Stmt::END);
            }
        }
        for at in (0..clauses.len()).filter(|&at| clauses[at].in_branch).collect::<Vec<_>>() {
            if clauses[at].statements.is_empty() && clauses[at].role == Role::Other {
                clauses[at].statements.push(Stmt::NOP);
            } else if !is_one_instruction(&clauses[at], &clauses[extents[at]]) {
                clauses[at].statements.insert(0, Stmt::block());
                clauses[extents[at]].statements.push(Stmt::END);
            }
        }
    });
}

fn is_one_instruction(first: &Clause, last: &Clause) -> bool {
    match (first.role, &first.statements[..]) {
        (Role::Label | Role::Directive, _) => true,
        (Role::Block, [opener, ..]) => {
            let is_bound =
                |statement: &Stmt| matches!(statement, Stmt::Do(_) | Stmt::Select | Stmt::End(_) | Stmt::Source(_));
            is_bound(opener) && last.statements.last().is_some_and(is_bound)
        }
        (_, [only]) => !matches!(only, Stmt::Branch(_)),
        _ => false,
    }
}

/// Starts a new `SELECT` at the `WHEN` clause `when`, after the statements that it has before its test.
fn split_select(clauses: &mut [Clause], select: usize, when: usize) {
    let is_first = clauses[select + 1..when].iter().all(|clause| clause.role == Role::Label);
    let statements = &mut clauses[when].statements;
    statements.insert(statements.len() - 1, Stmt::Select);
    if !is_first {
        return statements.insert(0, Stmt::Otherwise);
    }
    if let Some(opener) = clauses[select].statements.last_mut() {
        *opener = Stmt::block();
    }
}
