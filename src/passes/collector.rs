//! Frees, at the head of a loop, the nodes that the loop has made and dropped.
//!
//! ```text
//! do i = 1 to n       ub_from1 = ub_.0live; do i = 1 to n; ub_ = ub_tidy(ub_from1)
//! again:              again: ub_ = ub_tidy(ub_from)                  (which is set as the routine starts)
//! ```
//!
//! Only there is it known that no value is in the middle of an expression, and that the callers' variables, which
//! cannot be seen, hold only nodes that are older than the loop.

use std::collections::BTreeMap;

use compact_str::format_compact;
use rustc_hash::{FxHashMap, FxHashSet};

use super::calls;
use super::garbage::{Amount, Garbage, has_node, header};
use super::paths::traps_in;
use super::unwinding::reads_condition;
use crate::infer::{Facts, Key};
use crate::ir::{
    BodyId, BodyKind, Callee, Clause, Expr, Form, Listing, Part, PoolId, Program, RoutineId, Stmt, VariableId, blocks,
};
use crate::runtime::Helper;

pub(super) fn run(program: &mut Program, facts: &Facts) {
    // The variables of ooRexx's own objects cannot be listed.
    if program.features.keeps_objects || !has_node(facts.all_kinds()) {
        return;
    }
    let garbage = Garbage::new(program, facts);
    program.rewrite_bodies(|program, body, clauses| {
        if garbage.of(body).is_empty() || !program.is_users(body) {
            return;
        }
        let roots = Roots::of(program, facts, clauses);
        let mut loops: Vec<_> = (0..clauses.len()).filter(|&at| garbage.wasteful.contains(&(body, at))).collect();
        let mut jumps = loops_of_jumps(program, body, clauses, garbage.of(body));
        loops.retain(|&at| roots.are_all_of(clauses[at].pool));
        jumps.retain(|jump| roots.are_all_of(clauses[jump.clause].pool));
        if loops.is_empty() && jumps.is_empty() {
            return;
        }
        let (routine, live) = (roots.routine(program), Expr::cell(Part::Global("live"), []));
        let tidy = |from: VariableId| Stmt::Discard(Expr::call(Callee::Routine(routine), [from.into()]));
        for (at, number) in loops.into_iter().zip(1..) {
            let Some((position, _)) = header(&clauses[at]) else { continue };
            let from = program.generated(format_compact!("from{number}"));
            clauses[at].statements.insert(position + 1, tidy(from));
            clauses[at].statements.insert(position, Stmt::assign(from, live.clone()));
        }
        let (from, mut started) = (program.generated("from"), FxHashSet::default());
        for JumpLoop { label, clause, start } in jumps {
            let statements = &mut clauses[clause].statements;
            if let Some(position) = statements.iter().position(|it| matches!(it, Stmt::Label(own) if *own == label)) {
                statements.insert(position + 1, tidy(from));
            }
            if started.insert(start) {
                clauses[start].statements.push(Stmt::assign(from, live.clone()));
            }
        }
    });
}

/// A loop that is made with `SIGNAL`.
struct JumpLoop {
    label: RoutineId,
    clause: usize,
    /// The clause that every call of its routine starts with.
    start: usize,
}

/// Those that can make nodes. `made` has what each clause makes.
fn loops_of_jumps(program: &Program, body: BodyId, clauses: &[Clause], made: &[Amount]) -> Vec<JumpLoop> {
    let (mut labels, mut last_jumps, mut called) = (Vec::new(), FxHashMap::default(), FxHashSet::default());
    for (at, clause) in clauses.iter().enumerate() {
        for statement in &clause.statements {
            statement.walk(&mut |inner| match inner {
                Stmt::Label(label) => labels.push((*label, at)),
                Stmt::Signal(label) => _ = last_jumps.insert(*label, at),
                _ => {}
            });
            statement.walk_expressions(&mut |part| match calls::callee(part) {
                Some(Callee::Routine(label)) if program.body_of(*label) == body => _ = called.insert(*label),
                _ => {}
            });
        }
    }
    called.remove(&program.bodies[body].entry);
    // A subroutine inherits a trap, whose handler could come to the loop with other variables.
    if !called.is_empty() && !traps_in(clauses).is_empty() {
        return Vec::new();
    }
    let mut starts = FxHashMap::from_iter([(clauses[0].activation, vec![0])]);
    for &(_, at) in labels.iter().filter(|(label, _)| called.contains(label)) {
        let is_procedure = matches!(clauses[at + 1].statements.first(), Some(Stmt::Procedure(_)));
        starts.entry(clauses[at].activation).or_default().push(at + usize::from(is_procedure));
    }
    let enclosing = blocks::enclosing(clauses);
    let each = labels.into_iter().filter_map(|(label, clause)| {
        let round = made.get(clause..=*last_jumps.get(&label)?)?;
        let &[start] = &starts.get(&clauses[clause].activation)?[..] else { return None };
        let is_apart = start < clause && clauses[start].pool == clauses[clause].pool && enclosing[clause].is_none();
        (is_apart && round.iter().any(|&made| made != Amount::NONE)).then_some(JumpLoop { label, clause, start })
    });
    each.collect()
}

/// The variables of a body that may hold a node.
#[derive(Default)]
struct Roots {
    /// By whether it is generated, and by name.
    simple: BTreeMap<(bool, String), VariableId>,
    /// The pools with a stem that may hold one: classic Rexx cannot list its tails.
    unlisted: FxHashSet<PoolId>,
    is_anywhere_unlisted: bool,
    has_record: bool,
}

impl Roots {
    fn of(program: &Program, facts: &Facts, clauses: &[Clause]) -> Self {
        let (mut roots, mut assigned) = (Self::default(), FxHashSet::default());
        for statement in clauses.iter().flat_map(|clause| &clause.statements) {
            roots.has_record |= reads_condition(statement);
            statement.walk(&mut |inner| match inner {
                // A variable that a pass has made has no facts of its own.
                Stmt::Assign(parts) if parts[1].number != 0 && has_node(facts.kinds(&parts[1])) => {
                    assigned.extend(parts[0].home())
                }
                Stmt::Keyword("interpret", _) => roots.is_anywhere_unlisted = true,
                _ => {}
            });
        }
        for (clause, statement) in
            clauses.iter().flat_map(|clause| clause.statements.iter().map(move |statement| (clause, statement)))
        {
            statement.walk_expressions(&mut |part| {
                if let Form::Call(call) = &part.form
                    && call.callee.goes_by_name()
                {
                    roots.is_anywhere_unlisted |=
                        call.arguments.get(1).is_some_and(|value| value.number != 0 && has_node(facts.kinds(value)));
                }
                let holds = |variable: &VariableId| {
                    assigned.contains(variable) || has_node(facts.kinds_of(Key::Variable(*variable)))
                };
                let Some(id) = part.home().filter(holds) else { return };
                let variable = &program.variables[id];
                if variable.name.ends_with('.') {
                    roots.unlisted.insert(clause.pool);
                    roots.is_anywhere_unlisted |= matches!(statement, Stmt::Procedure(_));
                } else {
                    roots
                        .simple
                        .entry((variable.is_generated, variable.name.to_ascii_uppercase().into()))
                        .or_insert(id);
                }
            });
        }
        roots
    }

    fn are_all_of(&self, pool: PoolId) -> bool {
        !self.is_anywhere_unlisted && !self.unlisted.contains(&pool)
    }

    fn routine(&self, program: &mut Program) -> RoutineId {
        let routine = program.declare(
            "tidy",
            BodyKind::Glue,
            "Now and then, frees what a loop has made and no variable leads to.",
        );
        let condition = self.has_record.then(|| program.generated("trapped"));
        let statics = program.statics.iter().map(|&field| Expr::cell(Part::Field(field), []));
        let names = self.simple.values().copied().chain(condition).map(Expr::from).chain(statics).collect();
        let made = Expr::binary(Expr::cell(Part::Global("live"), []), "-", Form::Argument(1).into());
        let statements = vec![
            Stmt::when(
                Expr::binary(made, "<", Expr::cell(Part::Global("pause"), [])),
                [Stmt::Return(Expr::string(""))],
            ),
            Stmt::assign(program.generated("roots"), Form::Listing(Box::new(Listing::Symbols(names))).into()),
            Stmt::Enter(Helper::Collect),
        ];
        program.fill(routine, statements);
        routine
    }
}
