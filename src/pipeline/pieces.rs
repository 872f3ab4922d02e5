//! Writes a skimmed file out a piece at a time, so that its intermediate form is never in memory as a whole.

use crate::emit::Draft;
use crate::ir::Program;
use crate::problem::Problem;

#[derive(Default)]
pub(super) struct Pieces {
    pub inline: bool,
    /// The output so far.
    pub draft: Option<Draft>,
    /// The external routines that it calls.
    pub calls: Vec<String>,
    pub problems: Vec<Problem>,
    pub has_failed: bool,
}

impl Pieces {
    /// Takes the clauses that have been lifted out of `program`.
    pub fn take(&mut self, program: &mut Program) {
        program.manner.inline = self.inline;
        crate::passes::run_on_piece(program);
        self.calls.extend(program.external_calls());
        let main = program.main;
        program.problems.append(&mut program.bodies[main].problems);
        self.has_failed |= !program.problems.iter().all(|problem| problem.code.is_warning());
        self.problems.append(&mut program.problems);
        if !self.has_failed {
            self.draft.get_or_insert_with(|| Draft::new(program)).advance(program);
        }
        program.bodies[main].clauses.clear();
    }
}
