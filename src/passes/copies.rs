//! UserTalk's values: leaves out the copying and the checks that a string does not need.
//!
//! ```text
//! y = ub_share(x); say ub_size_of(x)      y = x; say length(x)               (x is a string)
//! say x                                   say ub_spelt(x, 'x')               (x may be a list)
//! ```

use super::calls::helper_call;
use crate::infer::{Changes, Facts, Key, Storage, calls_out};
use crate::ir::{BodyId, Callee, Clause, Expr, Form, Kind, Part, Phrase, Program, Span, State, Stmt};
use crate::problem::Code;
use crate::runtime::Helper;

pub(super) fn run(program: &mut Program, facts: &Facts) {
    if !program.features.copies_values {
        return;
    }
    let mut changes = Changes::new(program);
    program.rewrite_bodies(|program, body, clauses| {
        for clause in clauses {
            for statement in &mut clause.statements {
                statement.walk_expressions_mut(&mut |part| guard_container(program, facts, &mut changes, part));
                statement.walk_expressions_mut(&mut |part| simplify(program, facts, body, part));
            }
            if program.features.inline && clause.in_loop {
                Stmt::rewrite_all(&mut clause.statements, &mut |statement, statements| match change_in_place(
                    program, facts, &statement,
                ) {
                    Some(steps) => statements.extend(steps),
                    None => statements.push(statement),
                });
            }
        }
    });
}

/// A container is read before its keys, so it counts as a copy if a call in one of those can change its variable.
fn guard_container(program: &Program, facts: &Facts, changes: &mut Changes, read: &mut Expr) {
    let is_read = |name| matches!(name, Helper::Pick | Helper::PickText | Helper::Get | Helper::NameOf);
    let Some((_, [container, keys @ ..])) = helper_call(read).filter(|&(name, _)| is_read(name)) else { return };
    let mut root = container;
    while let Some((Helper::Pick, [outer, ..])) = helper_call(root) {
        root = outer;
    }
    let (storage, is_computed) = (Storage::of(program, root), matches!(helper_call(root), Some((Helper::Recall, _))));
    let mut calls = keys.iter().filter(|key| calls_out(key));
    let can_change = calls.any(|key| is_computed || storage.as_ref().is_some_and(|it| changes.can_change(key, it)));
    if let (true, Form::Call(call)) = (can_change && !facts.is_text(container), &mut read.form) {
        call.arguments[0].replace(|container| Expr::helper(Helper::Share, [container]));
    }
}

fn simplify(program: &mut Program, facts: &Facts, body: BodyId, expression: &mut Expr) {
    match &mut expression.form {
        Form::Call(call) if call.arguments.len() == 1 && facts.is_text(&call.arguments[0]) => match call.callee {
            Callee::Helper(Helper::Share) => *expression = call.arguments[0].take(),
            Callee::Helper(Helper::SizeOf) => call.callee = Callee::Builtin("length".into()),
            _ => {}
        },
        Form::Text(value) if !facts.is_text(value) => {
            if are_containers(program, facts.kinds(value)) {
                let help = "use its items or `sizeOf`; a routine takes it whole with `PARSE ARG name`";
                program.report(
                    body,
                    Code::TypeMismatch,
                    value.span,
                    "a list, record or table is used as a string",
                    help,
                );
            }
            let mut value = value.take();
            expression.form = match &mut value.form {
                Form::Call(call) if call.callee == Callee::Helper(Helper::Pick) => {
                    call.callee = Callee::Helper(Helper::PickText);
                    value.form
                }
                _ => {
                    let caption = Expr::caption(program.source(body, value.span));
                    Expr::helper(Helper::Spelt, [value, caption]).form
                }
            };
        }
        _ => {}
    }
}

fn are_containers(program: &Program, kinds: &[Kind]) -> bool {
    kinds.iter().all(|kind| matches!(kind, Kind::Instance(class) if program.classes[*class].key == "CONTAINER"))
}

/// `l = ub_with(l, i, v, 'l')` as a test that `l` is its variable's own, and a change that has a quick path.
fn change_in_place(program: &Program, facts: &Facts, statement: &Stmt) -> Option<[Stmt; 2]> {
    let Stmt::Assign(assignment) = statement else { return None };
    let (Helper::With, arguments @ [root, _, _, name]) = helper_call(&assignment[1])? else { return None };
    let shares = |part: &Expr| matches!(helper_call(part), Some((Helper::Share, _)));
    if !are_containers(program, facts.kinds_of(Key::Variable(root.variable()?))) || assignment[1].contains(shares) {
        return None;
    }
    let is_shared = Expr::binary(Expr::cell(Part::Note("own"), [root.clone()]), "\\==", Expr::whole(1));
    let own = Stmt::assign(root.clone(), Expr::helper(Helper::Own, [root.clone(), name.clone()]));
    Some([Stmt::when(is_shared, [own]), Stmt::Discard(Expr::helper(Helper::Change, arguments))])
}

/// Raises `NOVALUE` for a computed name in the user's own clause, and not in the helper that reads it.
///
/// It runs after the passes that must know of each `INTERPRET`, because this one reads a single variable.
pub(super) fn watch_computed_names(program: &mut Program) {
    if !program.features.copies_values || !program.features.touches(State::NOVALUE) {
        return;
    }
    program.rewrite_bodies(|program, body, clauses: &mut [Clause]| {
        for clause in clauses {
            Stmt::rewrite_all(&mut clause.statements, &mut |statement, statements| {
                let (mut has_called, mut is_repeated) = (false, false);
                if let Stmt::Do(header) = &statement {
                    is_repeated =
                        header.phrases.iter().any(|(phrase, _)| matches!(phrase, Phrase::While | Phrase::Until));
                }
                statement.walk_expressions(&mut |part| match helper_call(part) {
                    Some((Helper::Recall, _)) if has_called || is_repeated => {
                        let message = "if this name has no value, the `NOVALUE` trap runs inside a helper";
                        program.report(
                            body,
                            Code::Ambiguous,
                            part.span.or(clause.span),
                            message,
                            "read it in a clause of its own",
                        );
                    }
                    Some((Helper::Recall, name)) => {
                        let name: Vec<_> = name.iter().map(|name| name.clone().at(Span::NONE)).collect();
                        let code = Expr::helper(Helper::Reading, name);
                        statements.push(Stmt::Keyword("interpret", code));
                    }
                    Some(_) => {}
                    None => has_called |= part.acts(),
                });
                statements.push(statement);
            });
        }
    });
}
