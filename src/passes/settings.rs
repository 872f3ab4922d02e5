//! Starts a routine or a method with the default `NUMERIC` settings, which a classic one would inherit.
//!
//! ```text
//! ::routine f         f: procedure; numeric digits 9
//! ```

use crate::ir::{Body, Expr, Program, State, Stmt};

pub(super) fn run(program: &mut Program) {
    let state = program.features.state;
    if !state.contains(State::NUMERIC) {
        return;
    }
    for body in program.bodies.values_mut().filter(|body| body.is_reached && has_code(body)) {
        let Some(digits) = body.digits.clone() else { continue };
        let settings = [
            state.contains(State::FUZZ).then(|| Stmt::Keyword("numeric fuzz", Expr::OMITTED)),
            Some(Stmt::Keyword("numeric digits", Expr::constant(&digits))),
            state.contains(State::FORM).then_some(Stmt::Keyword("numeric form scientific", Expr::OMITTED)),
        ];
        body.clauses.to_mut()[0].begin_with(settings.into_iter().flatten());
    }
}

/// One that only gets or sets an attribute has none.
fn has_code(body: &Body) -> bool {
    body.clauses.len() > 2 || body.statements().any(|statement| matches!(statement, Stmt::Procedure(_)))
}
