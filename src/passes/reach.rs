//! Leaves out what the program cannot reach, and with it the obstacles there.
//!
//! ```text
//! ::method unused; reply        /* ::method unused is not called */
//! ```

use rustc_hash::FxHashSet;

use super::{calls, traps};
use crate::infer::Facts;
use crate::ir::{BodyKind, Callee, Expr, Kind, Program, State, Stmt};

/// Also puts the calls of what runs before the main program at its start.
pub(super) fn run(program: &mut Program, facts: Option<&Facts>) {
    for body in program.bodies.ids() {
        let is_own_declaration = program.bodies[body].kind == BodyKind::Declaration
            && program.bodies[body].file == program.bodies[program.main].file;
        let is_reached = is_own_declaration || facts.is_none_or(|facts| facts.is_reached(body));
        let problems = std::mem::take(&mut program.bodies[body].problems);
        program.problems.extend(problems.into_iter().filter(|_| is_reached));
        program.bodies[body].is_reached = is_reached;
    }
    let kinds = facts.map_or(&[][..], Facts::all_kinds).iter();
    let classes = kinds
        .filter_map(|kind| if let Kind::Class(class) | Kind::Instance(class) = kind { Some(*class) } else { None });
    let mut used: Vec<_> = classes.flat_map(|class| program.classes[class].order.clone()).collect();
    used.sort_unstable();
    used.dedup();
    for &class in &used {
        program.problems.append(&mut program.classes[class].problems);
    }
    let setups = used.iter().filter_map(|&class| program.classes[class].setup);
    let has_code = |&routine: &_| program.bodies[program.body_of(routine)].clauses.len() > 2;
    let preludes = setups.chain(program.preludes.iter().copied().filter(has_code));
    let starts: Vec<_> = preludes.map(|routine| Stmt::Invoke(Expr::call(Callee::Routine(routine), []), None)).collect();
    let main = program.main;
    program.bodies[main].clauses.to_mut()[0].statements.splice(0..0, starts);
    program.features.traps_errors = traps::are_needed(program);
    if program.features.traps_errors && traps::has_any(program) {
        program.features.state |= State::NOVALUE;
    }
}

/// Leaves out what nothing calls any longer, once messages have become calls.
pub(super) fn prune(program: &mut Program) {
    if program.bodies.ids().all(|body| body == program.main) {
        return;
    }
    let (mut due, mut called) = (vec![program.main], FxHashSet::from_iter([program.main]));
    while let Some(body) = due.pop() {
        calls::each_in_body(&program.bodies[body], &mut |callee| {
            if let Callee::Routine(routine) = callee {
                due.extend(Some(program.body_of(*routine)).filter(|&next| called.insert(next)));
            }
        });
    }
    for body in program.bodies.ids() {
        program.bodies[body].is_reached &= called.contains(&body) || program.bodies[body].kind == BodyKind::Declaration;
    }
}
