//! What an exec may use though its host lacks them.
//!
//! ```text
//! say changestr('a', upper(s), 'b')      say ub_change_str('a', translate(s), 'b')
//! done = .true                           done = 1
//! use arg a, b = 1                       parse arg a, b; if arg(1, 'O') then drop a; if arg(2, 'O') then b = 1
//! ```

use crate::ir::{Callee, Expr, Form, Parameter, Program, Receive, Stmt};
use crate::runtime::Helper;

pub(super) fn lower_terms(program: &mut Program, is_supplied: &dyn Fn(&str) -> bool) {
    for statement in program.bodies[program.main].statements_mut() {
        statement.walk_expressions_mut(&mut |part| {
            if let Form::Constant(symbol) = &mut part.form
                && let Some(value) = [".false", ".true"].iter().position(|name| symbol.eq_ignore_ascii_case(name))
            {
                part.form = Expr::whole(value).form;
            }
            let Form::Call(call) = &mut part.form else { return };
            let Callee::Builtin(name) = &call.callee else { return };
            let name = name.to_ascii_uppercase();
            let lowered = match (name.as_str(), call.arguments.len()) {
                ("UPPER", 1) => Callee::Builtin("translate".into()),
                ("LOWER", 1) => Callee::Helper(Helper::LowerCase),
                ("CHANGESTR", 3) => Callee::Helper(Helper::ChangeStr),
                ("COUNTSTR", 2) => Callee::Helper(Helper::CountStr),
                _ => return,
            };
            if !is_supplied(&name) {
                call.callee = lowered;
            }
        });
    }
}

/// Where values may be references, the pass `arguments` does this.
pub(super) fn lower_use_arg(program: &mut Program) {
    for clause in program.bodies[program.main].clauses.to_mut() {
        Stmt::rewrite_all(&mut clause.statements, &mut |statement, statements| match statement {
            Stmt::Receive(receive) => parse_arg(*receive, statements),
            _ => statements.push(statement),
        });
    }
}

fn parse_arg(Receive { parameters, is_strict, allows_more, .. }: Receive, statements: &mut Vec<Stmt>) {
    let (mut faults, mut parsed, mut defaults) = (Vec::new(), Vec::new(), Vec::new());
    if is_strict && !allows_more {
        faults.push(Expr::binary(Expr::builtin("arg", []), ">", Expr::whole(parameters.len())));
    }
    for (Parameter { target, default }, position) in parameters.into_iter().zip(1..) {
        let is_omitted = Expr::builtin("arg", [Expr::whole(position as usize), Expr::string("O")]);
        // A default may read the very variable that it is for.
        parsed.push(if default.is_constant() { target.clone() } else { Expr::OMITTED });
        match default.form {
            _ if target.is_omitted() => {}
            Form::Omitted if is_strict => faults.push(is_omitted),
            Form::Omitted => defaults.push(Stmt::when(is_omitted, [Stmt::Drop(vec![target])])),
            Form::Constant(_) => defaults.push(Stmt::when(is_omitted, [Stmt::assign(target, default)])),
            _ => {
                let given = Stmt::assign(target.clone(), Form::Argument(position).into());
                defaults.push(Stmt::either(is_omitted, [Stmt::assign(target, default)], [given]));
            }
        }
    }
    if let Some(fault) = faults.into_iter().reduce(|left, right| Expr::binary(left, "|", right)) {
        statements.push(Stmt::when(fault, [Stmt::Discard(Expr::helper(Helper::WrongArguments, []))]));
    }
    while parsed.pop_if(|last| last.is_omitted()).is_some() {}
    statements.push(Stmt::parse_arguments(parsed));
    statements.extend(defaults);
}
