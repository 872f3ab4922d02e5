//! What the calls in a body can do to its variables.

use rustc_hash::FxHashSet;

use crate::ir::{ActivationId, Body, Callee, Form, Program, Stmt};

#[derive(Default)]
pub(super) struct CallEffects {
    /// The body's activations that can start while another of them runs.
    pub activations: FxHashSet<ActivationId>,
    /// Whether a call reads or assigns a variable by its name.
    pub go_by_name: bool,
}

impl CallEffects {
    pub fn of(program: &Program, body: &Body) -> Self {
        let mut calls = Self::default();
        let mut note = |callee: &Callee| match *callee {
            Callee::Routine(routine) if routine != body.entry => {
                calls.activations.insert(program.routines[routine].activation);
            }
            _ => calls.go_by_name |= callee.goes_by_name(),
        };
        for statement in body.statements() {
            if let Stmt::Trap(trap) = statement {
                trap.handler.iter().filter(|_| trap.is_call).for_each(&mut note);
            }
            statement.walk_expressions(&mut |part| {
                if let Form::Call(call) = &part.form {
                    note(&call.callee);
                }
            });
        }
        calls
    }
}
