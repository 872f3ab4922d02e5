//! Calling a helper sets `SIGL`. This finds where a program could notice.

use super::scopes::Scopes;
use super::sections::Outline;
use super::words::has_word;
use crate::syntax::{Tag, Tree};

/// For each section, whether it can run between something that sets `SIGL` and something that reads it.
pub(crate) fn sections_that_see_sigl(tree: &Tree<'_>, outline: &Outline, scopes: &Scopes) -> Vec<bool> {
    let sections = &outline.sections;
    let mut sees = vec![false; sections.len()];
    for (clause, position) in tree.clauses().zip(outline.positions.iter()) {
        sees[position.section as usize] |= clause.interprets_computed()
            || clause
                .descendants()
                .any(|node| matches!(node.tag(), Tag::Symbol | Tag::String) && has_word(node.text(), "sigl"));
    }
    loop {
        let mut changed = false;
        let shares_sigl = |callee: usize| {
            let procedure = sections[callee].procedure.and_then(|number| tree.clause(number));
            procedure.is_none_or(|clause| clause.children().any(|name| name.is("sigl")))
        };
        let called = scopes.calls.iter().copied().filter(|&(_, callee)| shares_sigl(callee));
        let neighbours = (1..sections.len()).filter(|&next| sections[next - 1].falls_through);
        let ahead = neighbours.clone().map(|next| (next - 1, next));
        for (from, to) in called.chain(neighbours.rev().map(|next| (next, next - 1))).chain(ahead) {
            changed |= sees[from] && !std::mem::replace(&mut sees[to], true);
        }
        if !changed {
            return sees;
        }
    }
}
