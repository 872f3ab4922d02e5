//! Appends to an Array in place, in a loop that only computes. There a call would take most of the time.
//!
//! ```text
//! do while n > 1                  do while n > 1
//!   n = n % 2; a~append(n)          n = n % 2; ub_1 = ub_.a.0size + 1; ub_.a.ub_1 = n; ub_.a.0size = ub_1
//! ```

use super::cells::{IRREGULAR, cell, is_tail, never};
use crate::infer::Facts;
use crate::ir::{Clause, Expr, Form, Part, Program, Span, State, Stmt, blocks};
use crate::passes::calls::helper_call;
use crate::passes::garbage::header;
use crate::passes::preceding::Temporaries;
use crate::runtime::Helper;

pub(in crate::passes) fn run(program: &mut Program, facts: &Facts) {
    if program.features.touches(State::LOW_DIGITS) {
        return;
    }
    program.rewrite_bodies(|program, body, clauses| {
        let has_append = |statement: &Stmt| append(program, facts, statement).is_some();
        if !program.is_users(body) || !clauses.iter().flat_map(|clause| &clause.statements).any(has_append) {
            return;
        }
        for (at, end) in blocks::extents(clauses).into_iter().enumerate() {
            let is_idle = |statement: &Stmt| append(program, facts, statement).is_some() || only_computes(statement);
            if header(&clauses[at]).is_some() && clauses[at..=end].iter().flat_map(|it| &it.statements).all(is_idle) {
                clauses[at..=end].iter_mut().for_each(|clause| write_out(program, facts, clause));
            }
        }
    });
}

/// The Array and the item, if `statement` appends to one that has no gaps.
fn append<'s>(program: &Program, facts: &Facts, statement: &'s Stmt) -> Option<[&'s Expr; 2]> {
    let Stmt::Discard(call) = statement else { return None };
    let (Helper::ArrayAppend, [array, item]) = helper_call(call)? else { return None };
    (is_tail(program, array) && never(facts, array, IRREGULAR) && !item.contains(is_call)).then_some([array, item])
}

fn is_call(part: &Expr) -> bool {
    matches!(part.form, Form::Call(_) | Form::Source(_))
}

fn only_computes(statement: &Stmt) -> bool {
    !matches!(statement, Stmt::Source(_) | Stmt::Command(_) | Stmt::Keyword(..) | Stmt::Parse(_))
        && !statement.contains(is_call)
}

fn write_out(program: &mut Program, facts: &Facts, clause: &mut Clause) {
    let mut temporaries = Temporaries::after(program, &clause.statements);
    Stmt::rewrite_all(&mut clause.statements, &mut |statement, statements| {
        let Some([array, item]) = append(program, facts, &statement) else { return statements.push(statement) };
        let (array, index) = (array.clone().at(Span::NONE), Expr::from(temporaries.next(program)));
        let size = cell(facts, Part::Size, std::slice::from_ref(&array));
        // The size comes last, since the item may fail.
        statements.extend([
            Stmt::assign(index.clone(), Expr::binary(size.clone(), "+", Expr::whole(1))),
            Stmt::assign(Expr::cell(Part::Item, [array, index.clone()]), item.clone()),
            Stmt::assign(size, index),
        ]);
    });
}
