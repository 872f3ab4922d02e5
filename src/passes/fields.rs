//! Tells an object's variables from its ancestors' of the same name, and keeps track of those that may have no value.
//!
//! ```text
//! drop size           ub_.0size.self = 'SIZE'
//! var('size')         ub_.0size_set.self == 1          (and each assignment sets that)
//! ```

use compact_str::format_compact;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::infer::{Facts, asked_field};
use crate::ir::{Clause, Expr, Field, FieldId, Form, Part, Program, Stmt};

pub(super) fn run(program: &mut Program, facts: &Facts) {
    let mut watched = Vec::new();
    for body in program.bodies.values().filter(|body| body.is_reached) {
        let traps_novalue = traps_novalue(&body.clauses);
        let watch = &mut |part: &Expr| match asked(part) {
            Some(field) => watched.extend(field.field()),
            None if traps_novalue && !facts.is_assigned(part) => watched.extend(part.field()),
            None => {}
        };
        body.statements().for_each(|statement| statement.walk_expressions(watch));
    }
    watched.sort_unstable();
    watched.dedup();
    let flags: FxHashMap<_, _> = watched.into_iter().map(|field| (field, add_flag(program, field))).collect();
    program.rewrite_bodies(|program, _, clauses| {
        let traps_novalue = traps_novalue(clauses);
        for clause in clauses {
            Stmt::rewrite_all(&mut clause.statements, &mut |statement, statements| {
                rewrite(program, &flags, traps_novalue, statement, statements)
            });
        }
    });
    rank(program);
}

fn traps_novalue(clauses: &[Clause]) -> bool {
    let traps = |statement: &Stmt| matches!(statement, Stmt::Trap(trap) if !trap.is_call && ["NOVALUE", "ANY"].contains(&trap.condition.as_str()));
    clauses.iter().flat_map(|clause| &clause.statements).any(traps)
}

/// The field in `symbol('field') == 'VAR'`.
fn asked(expression: &Expr) -> Option<&Expr> {
    let Form::Binary(_, operands) = &expression.form else { return None };
    asked_field(&operands[0])
}

fn add_flag(program: &mut Program, field: FieldId) -> FieldId {
    let flag = program.fields.add(Field { name: format_compact!("{}_set", program.fields[field].name), rank: 0 });
    let lists = program.classes.values_mut().flat_map(|class| &mut class.fields);
    lists.filter(|fields| fields.contains(&field)).for_each(|fields| fields.push(flag));
    flag
}

fn rewrite(
    program: &mut Program,
    flags: &FxHashMap<FieldId, FieldId>,
    traps_novalue: bool,
    mut statement: Stmt,
    statements: &mut Vec<Stmt>,
) {
    let flag = |field: &Expr| match &field.form {
        Form::Cell(cell) => Some(Expr::cell(Part::Field(*flags.get(&field.field()?)?), cell.tails.clone())),
        _ => None,
    };
    let is_set = |flag: Expr| Expr::binary(flag, "==", Expr::whole(1));
    if let Stmt::Drop(targets) = &mut statement {
        for field in targets.extract_if(.., |target| target.field().is_some()) {
            let name = field.field().map(|id| program.fields[id].name.to_ascii_uppercase()).unwrap_or_default();
            statements.extend(flag(&field).map(|flag| Stmt::assign(flag, Expr::whole(0))));
            statements.push(Stmt::assign(field, Expr::string(&name)));
        }
        return statements.extend((!targets.is_empty()).then_some(statement));
    }
    if flags.is_empty() {
        return statements.push(statement);
    }
    let (mut after, mut checked) = (Vec::new(), FxHashSet::default());
    let assigns = !matches!(statement, Stmt::End(_) | Stmt::Leave(_) | Stmt::Iterate(_));
    statement.expressions_mut(&mut |expression, is_target| {
        if is_target {
            return after.extend(flag(expression).filter(|_| assigns).map(|flag| Stmt::assign(flag, Expr::whole(1))));
        }
        expression.walk_mut(&mut |part| {
            if let Some(flag) = asked(part).and_then(flag) {
                part.form = is_set(flag).form;
            } else if let Some((field, flag)) =
                part.field().zip(flag(part)).filter(|(field, _)| traps_novalue && checked.insert(*field))
            {
                // No local variable has this name, so reading it raises the condition as the original does.
                let unassigned = program.local(&program.fields[field].name.clone());
                statements.push(Stmt::either(is_set(flag), [], [Stmt::Discard(unassigned.into())]));
            }
        });
    });
    // A loop assigns its control variable even if it has no round.
    if matches!(statement, Stmt::Do(_)) {
        statements.append(&mut after);
    }
    statements.push(statement);
    statements.extend(after);
}

fn rank(program: &mut Program) {
    let mut ranks: FxHashMap<_, u32> = FxHashMap::default();
    for (class, side) in program.classes.ids().flat_map(|class| [(class, 0), (class, 1)]) {
        let mut taken = FxHashSet::default();
        for field in program.classes[class].order.iter().rev().flat_map(|&scope| &program.classes[scope].fields[side]) {
            let Field { name, rank } = &mut program.fields[*field];
            if !taken.insert((name.to_ascii_uppercase(), *rank)) {
                let last = ranks.entry(name.to_ascii_uppercase()).or_insert(1);
                *last += 1;
                *rank = *last;
            }
        }
    }
}
