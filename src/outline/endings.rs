//! Finds the instructions that control never runs out of.

use crate::syntax::{Node, Tag, Tree};

pub(super) fn leaves(clause: Node<'_>) -> bool {
    let is_jump = || clause.starts_with("signal") && !matches!(clause.name().as_str(), "ON" | "OFF");
    let is_return = || ["return", "exit", "raise"].iter().any(|word| clause.starts_with(word));
    let is_forward = || clause.starts_with("forward") && !clause.descendants().any(|word| word.is("continue"));
    clause.tag() == Tag::Instruction && (is_return() || is_jump() || is_forward())
}

/// Whether control cannot run out of the end of these clauses. They must be whole instructions, with no label among them.
pub(super) fn always_leave(tree: &Tree<'_>, clauses: std::ops::Range<usize>) -> bool {
    let clauses = clauses.filter_map(|number| tree.clause(number));
    if clauses.clone().rev().any(|clause| clause.tag() == Tag::Skipped) {
        return false;
    }
    let clauses: Vec<_> = clauses.collect();
    let tag = |at: usize| clauses.get(at).map(|clause| clause.tag());
    // For each clause: the one after the instruction that it starts, and whether that always leaves.
    let mut found = vec![(clauses.len(), false); clauses.len() + 3];
    // For each block that is being read from its end: that end, and whether it has a `LEAVE`.
    let mut blocks: Vec<(usize, bool)> = Vec::new();
    for (at, &clause) in clauses.iter().enumerate().rev() {
        found[at] = match clause.tag() {
            Tag::IfClause => match found[at + 2] {
                (next, then) if tag(next) == Some(Tag::ElseClause) && clause.starts_with("if") => {
                    (found[next + 1].0, then && found[next + 1].1)
                }
                (next, then) => (next, then && clause.starts_with("when")),
            },
            Tag::DoClause | Tag::SelectClause => {
                let Some((end, is_left)) = blocks.pop() else { return false };
                blocks.last_mut().into_iter().for_each(|outer| outer.1 |= is_left);
                let inner: Vec<_> = std::iter::successors(Some(at + 1), |&inner| Some(found[inner].0))
                    .take_while(|&inner| inner < end)
                    .collect();
                let ends_well = inner.last().is_some_and(|&last| found[last].1);
                let is_endless = clause.children().skip(1).all(|part| part.tag() == Tag::Forever);
                let leaves = match clause.tag() {
                    Tag::SelectClause => {
                        ends_well && inner.iter().all(|&inner| found[inner].1 || !clauses[inner].starts_with("when"))
                    }
                    _ => {
                        if clause.is_loop() {
                            is_endless
                        } else {
                            ends_well
                        }
                    }
                };
                (end + 1, leaves && !is_left)
            }
            Tag::EndClause => {
                blocks.push((at, false));
                (at + 1, false)
            }
            _ => {
                blocks.last_mut().into_iter().for_each(|block| block.1 |= clause.starts_with("leave"));
                (at + 1, leaves(clause))
            }
        };
    }
    let starts = std::iter::successors(Some(0), |&at| Some(found[at].0)).take_while(|&at| at < clauses.len());
    blocks.is_empty() && starts.last().is_some_and(|last| found[last].1)
}
