//! The lists in `PROCEDURE EXPOSE (globals)` whose names are known at translation time.

use rustc_hash::{FxHashMap, FxHashSet};

use super::endings::leaves;
use super::sections::Outline;
use super::survey::assigned_symbols;
use crate::syntax::{Node, Tag, Tree, is_symbol_char};

/// The variable, in upper case, that `(name)` takes its list from.
pub(super) fn list_variable(group: Node<'_>) -> Option<String> {
    let name = group.child(Tag::Expression).filter(|_| group.tag() == Tag::Group)?.sole();
    (name.is_variable() && !name.text().contains('.')).then(|| name.upper())
}

/// The names in each list that is assigned only from literals, and only before any routine can expose it.
pub(super) fn constant_lists(tree: &Tree<'_>, outline: &Outline) -> FxHashMap<String, Vec<String>> {
    let procedures = outline.sections.iter().filter_map(|section| tree.clause(section.procedure?));
    let wanted: FxHashSet<_> = procedures.flat_map(|clause| clause.children().filter_map(list_variable)).collect();
    if wanted.is_empty() {
        return FxHashMap::default();
    }
    let mut lists = FxHashMap::default();
    let mut constant_targets = FxHashSet::default();
    for clause in opening(tree, outline).into_iter().filter(|clause| clause.tag() == Tag::Assignment) {
        let target = clause.head();
        if wanted.contains(&target.upper())
            && let Some(names) = assigned_list(clause, &lists)
        {
            lists.insert(target.upper(), names);
            constant_targets.insert(target.id);
        }
    }
    let changed = assigned_symbols(tree).filter(|target| !constant_targets.contains(&target.id));
    let dropped = tree.clauses().filter(|clause| clause.starts_with("drop")).flat_map(Node::children);
    for variable in changed.chain(dropped) {
        lists.remove(&variable.upper());
    }
    lists
}

/// The clauses outside any block or branch that run before the first `PROCEDURE` can: those that open the main
/// program, and those that open the first routine it calls, if that is no procedure.
fn opening<'t>(tree: &'t Tree<'t>, outline: &Outline) -> Vec<Node<'t>> {
    let mut clauses = Vec::new();
    let (mut number, mut depth, mut has_called) = (0, 0_usize, false);
    while let Some((clause, position)) = tree.clause(number).zip(outline.positions.get(number)) {
        let is_sure = depth == 0 && !position.in_branch;
        let mut calls = clause.descendants().filter(|node| matches!(node.tag(), Tag::Call | Tag::CallClause));
        match calls.find_map(|call| outline.callee(position.section as usize, call)) {
            Some(callee) if is_sure && !has_called && outline.sections[callee].procedure.is_none() => {
                (number, has_called) = (outline.sections[callee].clauses.start, true);
            }
            Some(_) => break,
            None if (is_sure && leaves(clause)) || clause.starts_with("procedure") => break,
            None => clauses.extend(is_sure.then_some(clause)),
        }
        match clause.tag() {
            Tag::DoClause | Tag::SelectClause => depth += 1,
            Tag::EndClause => depth = depth.saturating_sub(1),
            _ => {}
        }
        number += 1;
    }
    clauses
}

/// The names in `list = 'a b.' 'c'`, or in `list = list 'd'`.
fn assigned_list(assignment: Node<'_>, lists: &FxHashMap<String, Vec<String>>) -> Option<Vec<String>> {
    let [Some(value)] = assignment.items()[..] else { return None };
    let is_plain = assignment.child(Tag::Assign)?.is("=");
    let mut names = Vec::new();
    let mut end = None;
    for part in value.children() {
        let is_apart = end.replace(part.end()).is_none_or(|end| {
            let gap = &value.text()[end - value.start()..part.start() - value.start()];
            gap.starts_with([' ', '\t', ',']) || gap.ends_with([' ', '\t'])
        });
        match part.tag() {
            _ if !is_apart => return None,
            Tag::String => names.extend(part.constant()?.split_whitespace().map(str::to_owned)),
            _ => names.extend_from_slice(lists.get(&part.upper())?),
        }
    }
    let is_name =
        |name: &String| name.chars().all(is_symbol_char) && !name.starts_with(|c| matches!(c, '0'..='9' | '.'));
    (is_plain && names.iter().all(is_name)).then_some(names)
}
