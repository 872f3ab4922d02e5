//! Rewrites the intermediate form, one job a file, until only what classic Rexx has is left.

mod branches;
mod conditions;
mod indexed;
mod inline;
mod order;
mod preceding;
mod sigl;
mod tails;

use crate::ir::Program;

/// Leaves in `program.problems` whatever stands in the way.
pub(crate) fn run(program: &mut Program) {
    indexed::run(program);
    if program.manner.is_whole {
        let count = program.number();
        let _facts = crate::infer::infer(program, count);
    }
    for body in program.bodies.values_mut().filter(|body| body.is_reached) {
        program.problems.append(&mut body.problems);
    }
    conditions::run(program);
    inline::run(program);
    tails::run(program);
    order::run(program);
    sigl::run(program);
    branches::run(program);
}
