//! Variables for values that a pass needs only within one clause.

use compact_str::format_compact;

use crate::ir::{Program, Stmt, VariableId};

/// The number of the last that is taken.
pub(super) struct Temporaries(u32);

impl Temporaries {
    /// Those that `statements` do not have yet.
    pub fn after(program: &Program, statements: &[Stmt]) -> Self {
        let mut last = 0;
        for statement in statements {
            statement.walk_expressions(&mut |part| {
                let number = part.variable().and_then(|variable| program.variables[variable].name.parse().ok());
                last = last.max(number.unwrap_or(0));
            });
        }
        Self(last)
    }

    pub fn next(&mut self, program: &mut Program) -> VariableId {
        self.0 += 1;
        program.generated(format_compact!("{}", self.0))
    }
}
