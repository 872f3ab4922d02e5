//! Leaves an external routine in its own file if it takes and returns only strings. One that needs the store is linked in.

use rustc_hash::FxHashMap;

use crate::infer::{Facts, Key, Shape};
use crate::ir::{Body, Callee, Form, Kind, Program};

/// Says whether it has changed the program.
pub(super) fn run(program: &mut Program, facts: &Facts) -> bool {
    let passes_strings = |routine| {
        let activation = program.routines[routine].activation;
        let keys = (1..=Shape::MOST as u32)
            .map(|position| Key::Argument(activation, position))
            .chain([Key::Result(activation)]);
        keys.flat_map(|key| facts.kinds_of(key)).all(|kind| matches!(kind, Kind::Text | Kind::Nothing))
    };
    let apart: FxHashMap<_, _> =
        program.externals.iter().filter(|(routine, _)| passes_strings(*routine)).cloned().collect();
    if apart.is_empty() {
        return false;
    }
    program.externals.clear();
    for statement in program.bodies.values_mut().flat_map(Body::statements_mut) {
        statement.walk_expressions_mut(&mut |expression| {
            if let Form::Call(call) = &mut expression.form
                && let Callee::Routine(routine) = call.callee
                && let Some(name) = apart.get(&routine)
            {
                call.callee = Callee::External(name.as_str().into());
            }
        });
    }
    true
}
