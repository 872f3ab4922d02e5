//! Finds the reads of variables that surely come after an assignment. Any other read may give the variable's name.

use rustc_hash::FxHashSet;

use crate::ir::{Body, Expr, Form, Parameter, Role, Stmt, VariableId};

/// Adds the numbers of such reads in `body` to `sure`.
pub(super) fn find(body: &Body, sure: &mut FxHashSet<u32>) {
    let mut dropped = FxHashSet::default();
    for statement in body.statements() {
        match statement {
            Stmt::Drop(targets) if targets.iter().any(|target| matches!(target.form, Form::Source(_))) => return,
            Stmt::Keyword("interpret", _) => return,
            Stmt::Drop(targets) => dropped.extend(targets.iter().filter_map(Expr::variable)),
            Stmt::Invoke(_, result) => dropped.extend(*result),
            _ => {}
        }
    }
    let mut known = Known::default();
    for clause in body.clauses.iter() {
        match clause.role {
            Role::Label => known.forget_all(),
            Role::Other if clause.statements.iter().any(|statement| matches!(statement, Stmt::Procedure(_))) => {
                known.forget_all();
            }
            _ => {}
        }
        let is_conditional = clause.in_branch || clause.role == Role::Block;
        if is_conditional {
            known.marks.push(known.order.len());
        }
        for statement in &clause.statements {
            statement.walk_expressions(&mut |read| {
                if read.variable().is_some_and(|variable| known.set.contains(&variable)) {
                    sure.insert(read.number);
                }
            });
            if !matches!(statement, Stmt::Procedure(_) | Stmt::End(_) | Stmt::Leave(_) | Stmt::Iterate(_)) {
                assigned_by(statement)
                    .into_iter()
                    .filter(|variable| !dropped.contains(variable))
                    .for_each(|variable| known.add(variable));
            }
        }
        if clause.role == Role::End || (is_conditional && clause.role != Role::Block) {
            known.close();
        }
    }
}

fn assigned_by(statement: &Stmt) -> Vec<VariableId> {
    let mut variables = Vec::new();
    match statement {
        Stmt::Receive(receive) => {
            let is_sure = |parameter: &&Parameter| receive.is_strict || !parameter.default.is_omitted();
            variables
                .extend(receive.parameters.iter().filter(is_sure).filter_map(|parameter| parameter.target.variable()));
        }
        _ => statement.expressions(&mut |target, is_target| variables.extend(target.variable().filter(|_| is_target))),
    }
    variables
}

#[derive(Default)]
struct Known {
    set: FxHashSet<VariableId>,
    order: Vec<VariableId>,
    /// How many were known when each open block began.
    marks: Vec<usize>,
}

impl Known {
    fn add(&mut self, variable: VariableId) {
        if self.set.insert(variable) {
            self.order.push(variable);
        }
    }

    fn forget_from(&mut self, count: usize) {
        for variable in self.order.drain(count.min(self.order.len())..) {
            self.set.remove(&variable);
        }
    }

    fn forget_all(&mut self) {
        self.forget_from(0);
        self.marks.fill(0);
    }

    fn close(&mut self) {
        let count = self.marks.pop().unwrap_or(usize::MAX);
        self.forget_from(count);
    }
}
