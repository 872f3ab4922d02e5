//! The nesting that a flat list of clauses has.

use super::program::{Clause, Role};

/// For each clause, the last clause of the instruction that it starts: a block's `END`, or an `IF`'s last branch.
pub(crate) fn extents(clauses: &[Clause]) -> Vec<usize> {
    let mut extents: Vec<usize> = (0..clauses.len()).collect();
    let mut ends = Vec::new();
    let role = |at: usize| clauses.get(at).map(|clause| clause.role);
    let past_labels = |at: usize| (at..).find(|&next| role(next) != Some(Role::Label)).unwrap_or(at);
    for at in (0..clauses.len()).rev() {
        let branch_after = |keyword: usize, extents: &[usize]| extents.get(past_labels(keyword + 1)).copied();
        match clauses[at].role {
            Role::End => ends.push(at),
            Role::Block => extents[at] = ends.pop().unwrap_or(at),
            Role::If | Role::When if role(at + 1) == Some(Role::Then) => {
                let then = branch_after(at + 1, &extents).unwrap_or(at);
                let has_else = clauses[at].role == Role::If && role(then + 1) == Some(Role::Else);
                extents[at] = if has_else { branch_after(then + 1, &extents).unwrap_or(then) } else { then };
            }
            _ => {}
        }
    }
    extents
}

/// For each clause, the clause that opens the innermost block that it is in. An `END` is in its own block.
pub(crate) fn enclosing(clauses: &[Clause]) -> Vec<Option<usize>> {
    let mut open = Vec::new();
    let each = clauses.iter().enumerate().map(|(at, clause)| {
        let around = if clause.role == Role::End { open.pop() } else { open.last().copied() };
        open.extend((clause.role == Role::Block).then_some(at));
        around
    });
    each.collect()
}
