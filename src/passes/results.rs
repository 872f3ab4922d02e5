//! Makes each method return something, so that it can always be called as a function.
//!
//! ```text
//! return              return ub_.0none
//! a~clear             ub_ = a~clear          or, if RESULT is used:  result = a~clear; if result == ub_.0none then drop result
//! say a~clear         say ub_result(a~clear)
//! ```

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::calls::callee;
use super::failures::main_subroutines_fail;
use crate::infer::{Facts, Key, Likeness, Target};
use crate::ir::{
    ActivationId, Body, BodyKind, Callee, Clause, Errors, Expr, Form, Implementation, Kind, Message, Program,
    RoutineId, Stmt, VariableId,
};
use crate::runtime::{Gives, Helper};

struct Results<'a> {
    program: &'a Program,
    facts: &'a Facts,
    /// The activations that return a mark where they have no result.
    marked: &'a FxHashSet<ActivationId>,
    /// Whether each message so far may have no result.
    lacking: &'a RefCell<FxHashMap<Likeness, bool>>,
}

pub(super) fn run(program: &mut Program, facts: &Facts) {
    let marked = marked_activations(program);
    let lacking = RefCell::default();
    program.rewrite_bodies(|program, _, clauses| {
        let results = Results { program, facts, marked: &marked, lacking: &lacking };
        for clause in clauses {
            let hands_over =
                |last: &Stmt| matches!(last, Stmt::Return(Expr { form: Form::Send(send), .. }) if !send.needs_result);
            clause.hands_over = clause.statements.last().is_some_and(hands_over);
            let is_marked = marked.contains(&clause.activation);
            Stmt::rewrite_all(&mut clause.statements, &mut |statement, statements| {
                results.statement(statement, is_marked, statements)
            });
        }
    });
}

/// Those of methods, of the translator's own routines, and of routines that may return with a condition.
fn marked_activations(program: &Program) -> FxHashSet<ActivationId> {
    let mut marked = FxHashSet::default();
    for (id, body) in program.bodies.iter().filter(|(_, body)| body.is_reached) {
        let entry = program.routines[body.entry].activation;
        marked.extend(matches!(body.kind, BodyKind::Method(_)).then_some(entry));
        let is_checked = program.features.traps_errors && program.features.errors == Errors::Propagated;
        let marks_all = !program.is_users(id)
            || (is_checked
                && !(id == program.main && (handler_returns(program, body) || !main_subroutines_fail(program))));
        for clause in body.clauses.iter() {
            let mut raises = marks_all;
            clause.statements.iter().for_each(|statement| {
                statement
                    .walk(&mut |inner| raises |= matches!(inner, Stmt::Raise(raise) if raise.condition != "SYNTAX"))
            });
            marked.extend(raises.then_some(clause.activation));
        }
    }
    marked.remove(&program.routines[program.bodies[program.main].entry].activation);
    marked
}

/// Whether a handler of the main program may end a subroutine, which has inherited its trap, with no result. It cannot
/// return the mark, because the same `RETURN` may end the program.
fn handler_returns(program: &Program, main: &Body) -> bool {
    let top = program.routines[main.entry].activation;
    let handler = |statement: &Stmt| match statement {
        Stmt::Trap(trap) if !trap.is_call => trap.handler.clone(),
        _ => None,
    };
    let handlers: FxHashSet<_> = main.statements().filter_map(handler).collect();
    let starts_handler = |clause: &Clause| matches!(clause.statements[..], [Stmt::Label(label), ..] if handlers.contains(&Callee::Routine(label)));
    let on_top = || main.clauses.iter().filter(|clause| clause.activation == top);
    let has_no_result = |statement: &Stmt| matches!(statement, Stmt::Return(value) if value.is_omitted());
    on_top().any(starts_handler) && on_top().flat_map(|clause| &clause.statements).any(has_no_result)
}

impl Results<'_> {
    fn statement(&self, mut statement: Stmt, is_marked: bool, statements: &mut Vec<Stmt>) {
        let is_instruction = matches!(statement, Stmt::Invoke(..) | Stmt::Discard(_));
        statement.expressions_mut(&mut |expression, _| match is_instruction {
            true => expression.children_mut(&mut |operand| operand.walk_mut(&mut |part| self.require(part))),
            false => expression.walk_mut(&mut |part| self.require(part)),
        });
        match statement {
            Stmt::Return(value) if is_marked && value.is_omitted() => statements.push(Stmt::Return(Expr::nothing())),
            Stmt::Invoke(call, result) if !self.stays_a_call(&call) => self.invoke(call, result, statements),
            _ => statements.push(statement),
        }
    }

    fn stays_a_call(&self, call: &Expr) -> bool {
        match callee(call) {
            Some(Callee::Routine(routine)) => !self.marked.contains(&self.program.routines[*routine].activation),
            callee => matches!(callee, Some(Callee::Builtin(_) | Callee::External(_))),
        }
    }

    fn invoke(&self, call: Expr, result: Option<VariableId>, statements: &mut Vec<Stmt>) {
        let Some(result) = result else { return statements.push(Stmt::Discard(call)) };
        let drop = Stmt::Drop(vec![result.into()]);
        if matches!(call.form, Form::Send(_)) && self.facts.kinds(&call) == [Kind::Nothing] {
            return statements.extend([Stmt::Discard(call), drop]);
        }
        let check =
            self.may_lack(&call).then(|| Stmt::when(Expr::binary(result.into(), "==", Expr::nothing()), [drop]));
        statements.extend([Stmt::assign(result, call)].into_iter().chain(check));
    }

    fn routine_may_lack(&self, routine: RoutineId) -> bool {
        let activation = self.program.routines[routine].activation;
        self.marked.contains(&activation) && self.facts.kinds_of(Key::Result(activation)).contains(&Kind::Nothing)
    }

    fn may_lack(&self, call: &Expr) -> bool {
        match &call.form {
            Form::Call(call) => matches!(call.callee, Callee::Routine(routine) if self.routine_may_lack(routine)),
            Form::Send(send) if send.is_cascade => false,
            Form::Send(send) if send.selector.message == Message::Computed => true,
            Form::Send(send) => *self
                .lacking
                .borrow_mut()
                .entry(self.facts.likeness(&send.receiver, &send.selector))
                .or_insert_with(|| {
                    self.facts.targets(self.program, &send.receiver, &send.selector).iter().any(
                        |&target| match target {
                            Target::Method(Implementation::Helper(helper)) => helper.gives.contains(&Gives::Nothing),
                            Target::Entry => send.selector.message.name().is_some_and(|name| name.ends_with('=')),
                            Target::Method(Implementation::Routine(routine))
                            | Target::Unknown(Implementation::Routine(routine)) => self.routine_may_lack(routine),
                            _ => false,
                        },
                    )
                }),
            _ => false,
        }
    }

    fn require(&self, expression: &mut Expr) {
        let (name, code) = match &expression.form {
            Form::Send(send) if send.needs_result => (send.selector.message.name().unwrap_or_default(), "91.999"),
            Form::Call(call) if let Callee::Routine(routine) = call.callee => {
                (self.program.routines[routine].name.as_str(), "44.1")
            }
            _ => return,
        };
        if self.may_lack(expression) {
            let (name, code) = (Expr::string(name), Expr::constant(code));
            let is_message = matches!(expression.form, Form::Send(_));
            expression.replace(|call| {
                Expr::helper(
                    Helper::Result,
                    [call, name].into_iter().chain((!is_message).then_some(code)).collect::<Vec<_>>(),
                )
            });
        }
    }
}
