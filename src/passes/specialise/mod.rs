//! Cuts the library's routines down to the arguments that the program passes them.
//!
//! ```text
//! say list~makeString('C')      ub_array_makeString: procedure expose ub_.; parse arg self
//!                                 return ub_array_!joined(self, '')
//! ```
//!
//! `arguments` finds what each routine is passed, `constants` evaluates what follows from that, and `folding` removes
//! the code that is dead then. `wrappers` removes a routine that has nothing left to do.
//! `arrays` does the like for Array's helpers, for the program as a whole.

mod arguments;
pub(super) mod arrays;
mod constants;
mod folding;
mod wrappers;

use super::reach;
use crate::infer::Facts;
use crate::ir::{Form, Program};
use crate::runtime::Helper;
use arguments::Calls;
use constants::Known;

pub(super) fn run(program: &mut Program, facts: &Facts) {
    loop {
        arrays::run(program, facts);
        let lacks = program.features.lacks;
        // The library passes records and nodes about that the facts take for strings.
        let calls = Calls::of(program, |body, argument| match argument.form {
            Form::Condition => false,
            _ if program.is_users(body) => facts.is_text(argument),
            _ => argument.is_surely_text(),
        });
        // A copy gets a name only if its original has one.
        let has_titles =
            calls.to_helpers().any(|(helper, _)| helper != Helper::Duplicate && helper.reaches(Helper::Entitle));
        let mut has_changed = false;
        for id in program.reached_bodies() {
            if program.is_library(id) {
                let known = Known { passed: calls.to_body(id), facts, lacks, has_titles };
                has_changed |= folding::fold(&mut program.bodies[id], known);
            }
        }
        if !(wrappers::unwrap(program) || has_changed) {
            return;
        }
        reach::prune(program);
    }
}
