//! Writes a skimmed file out a piece at a time, so that its intermediate form is never in memory as a whole.

use crate::emit::Draft;
use crate::ir::Program;

#[derive(Default)]
pub(super) struct Pieces {
    pub inline: bool,
    /// The output so far.
    pub draft: Option<Draft>,
    /// The external routines that it calls.
    pub calls: Vec<String>,
}

impl Pieces {
    /// Takes the clauses that have been lifted out of `program`.
    pub fn take(&mut self, program: &mut Program) {
        program.manner.inline = self.inline;
        crate::passes::run(program);
        self.calls.extend(program.external_calls());
        if program.problems.iter().all(|problem| problem.code.is_warning()) {
            self.draft.get_or_insert_with(|| Draft::new(program)).advance(program);
        }
        let main = program.main;
        program.bodies[main].clauses.clear();
    }
}
