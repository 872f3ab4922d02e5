//! Which expressions surely give a whole number, plainly written, and the least that each can be.

use rustc_hash::{FxHashMap, FxHashSet};

use super::calls::CallEffects;
use super::facts::Facts;
use crate::ir::{Arguments, Body, Callee, Expr, Form, Loop, Message, Phrase, Program, Role, Stmt, VariableId, blocks};
use crate::outline::words;
use crate::runtime::Helper;

/// A whole number that may be as small as it likes.
const ANY: i64 = i64::MIN;

/// After this many rounds, a bound that still sinks is given up.
const PATIENCE: usize = 3;

/// By the number of an expression.
pub(crate) fn least_values(program: &Program, facts: &Facts, body: &Body) -> FxHashMap<u32, i64> {
    let (extents, shared) = (blocks::extents(&body.clauses), shared_variables(program, body));
    let variables = shared.iter().map(|&variable| (variable, None)).collect();
    let (called, mut in_subroutines) = (CallEffects::of(program, body).activations, FxHashSet::default());
    for statement in
        body.clauses.iter().filter(|clause| called.contains(&clause.activation)).flat_map(|clause| &clause.statements)
    {
        statement.walk(&mut |inner| {
            inner.expressions(&mut |part, is_target| in_subroutines.extend(part.variable().filter(|_| is_target)))
        });
    }
    let calls_traps = body.statements().any(|statement| matches!(statement, Stmt::Trap(trap) if trap.is_call));
    let (counters, found) = Default::default();
    let mut search = Search { facts, shared, in_subroutines, calls_traps, variables, counters, found };
    for round in 0.. {
        let before = search.variables.clone();
        search.found.clear();
        for (at, clause) in body.clauses.iter().enumerate() {
            search.counters.retain(|counter| counter.end >= at);
            for statement in &clause.statements {
                statement.walk(&mut |inner| search.statement(inner, round >= PATIENCE));
                if let (Stmt::Do(header), Role::Block) = (statement, clause.role) {
                    search.enter(header, body, at, extents[at]);
                }
            }
        }
        if search.variables == before {
            break;
        }
    }
    search.found
}

/// Those that the interpreter, the host or another body may assign.
fn shared_variables(program: &Program, body: &Body) -> FxHashSet<VariableId> {
    let mut names: FxHashSet<_> = ["RC", "RESULT", "SIGL"].map(String::from).into_iter().collect();
    for statement in body.statements().filter(|statement| matches!(statement, Stmt::Command(_) | Stmt::Source(_))) {
        statement.walk_expressions(&mut |part| {
            names.extend(words(&part.literal().unwrap_or_default()).map(str::to_ascii_uppercase))
        });
    }
    let mut shared = FxHashSet::default();
    for statement in body.statements() {
        let is_shared = |variable: &VariableId| {
            matches!(statement, Stmt::Procedure(_))
                || names.contains(program.variables[*variable].name.to_ascii_uppercase().as_str())
        };
        statement.walk_expressions(&mut |part| shared.extend(part.variable().filter(is_shared)));
    }
    shared
}

/// The control variable of a loop that we are in, and that nothing else assigns there.
struct Counter {
    variable: VariableId,
    least: i64,
    end: usize,
}

struct Search<'s> {
    facts: &'s Facts,
    shared: FxHashSet<VariableId>,
    /// Those that a call of a label may assign.
    in_subroutines: FxHashSet<VariableId>,
    calls_traps: bool,
    /// `None` for one that can hold something else. One that is not here has not been assigned yet.
    variables: FxHashMap<VariableId, Option<i64>>,
    counters: Vec<Counter>,
    found: FxHashMap<u32, i64>,
}

impl Search<'_> {
    fn statement(&mut self, statement: &Stmt, gives_up: bool) {
        statement.expressions(&mut |part, _| _ = self.least(part));
        let least = match statement {
            Stmt::Assign(assignment) => self.known(&assignment[1]),
            Stmt::Do(header) => self.counts_from(header),
            Stmt::End(_) | Stmt::Leave(_) | Stmt::Iterate(_) => return,
            _ => None,
        };
        statement.expressions(&mut |target, is_target| {
            if let Some(variable) = target.variable().filter(|_| is_target) {
                let bound = self.variables.entry(variable).or_insert(least);
                *bound = if least < *bound && gives_up { least.map(|_| ANY) } else { least.min(*bound) };
            }
        });
    }

    fn known(&self, expression: &Expr) -> Option<i64> {
        self.found.get(&expression.number).copied()
    }

    fn phrase(&self, header: &Loop, wanted: Phrase) -> Option<Option<i64>> {
        header.phrases.iter().find(|(phrase, _)| *phrase == wanted).map(|(_, value)| self.known(value))
    }

    fn counts_from(&self, header: &Loop) -> Option<i64> {
        let first = self.known(&header.control.as_ref()?[1])?;
        Some(if self.phrase(header, Phrase::By).unwrap_or(Some(1))? >= 0 { first } else { ANY })
    }

    fn enter(&mut self, header: &Loop, body: &Body, start: usize, end: usize) {
        let Some(variable) = header.control.as_ref().and_then(|[variable, _]| variable.variable()) else { return };
        let step = header.phrases.iter().find(|(phrase, _)| *phrase == Phrase::By).map(|(_, step)| step);
        let least = match self.counts_from(header) {
            Some(ANY) if step.is_some_and(is_negative) => self.phrase(header, Phrase::To).flatten(),
            least => least,
        };
        let disturbs = |statement: &Stmt| {
            let mut is_assigned = matches!(statement, Stmt::Label(_));
            statement.walk(&mut |inner| {
                let assigns = !matches!(inner, Stmt::End(_) | Stmt::Leave(_) | Stmt::Iterate(_));
                inner.expressions(&mut |part, is_target| {
                    is_assigned |= assigns && is_target && part.variable() == Some(variable)
                });
            });
            is_assigned
        };
        let inside = || body.clauses[start + 1..=end.max(start)].iter().flat_map(|clause| &clause.statements);
        let calls = |part: &Expr| matches!(&part.form, Form::Call(call) if matches!(call.callee, Callee::Routine(_)));
        let is_shared = self.shared.contains(&variable)
            || (self.in_subroutines.contains(&variable)
                && (self.calls_traps || inside().any(|statement| statement.contains(calls))));
        if let Some(least) = least.filter(|_| !is_shared && !inside().any(disturbs)) {
            self.counters.push(Counter { variable, least, end });
        }
    }

    fn least(&mut self, expression: &Expr) -> Option<i64> {
        let mut operands = Vec::new();
        expression.children(&mut |child| operands.push(self.least(child)));
        let least = match &expression.form {
            Form::Constant(digits) => {
                digits.parse().ok().filter(|&n: &i64| n < 1_000_000_000 && n.to_string() == **digits)
            }
            Form::Variable(variable) => match self.counters.iter().rfind(|counter| counter.variable == *variable) {
                Some(counter) => Some(counter.least),
                None => self.variables.get(variable).copied().flatten().filter(|_| self.facts.is_assigned(expression)),
            },
            Form::Group(_) | Form::Text(_) => operands[0],
            Form::Prefix(operator, _) | Form::Binary(operator, _) => {
                operation(operator.spelling(), expression, &operands)
            }
            Form::Send(send)
                if let (Message::Operator(operator), Arguments::Listed(_)) =
                    (&send.selector.message, &send.arguments) =>
            {
                operation(operator.spelling(), expression, &operands)
            }
            Form::Call(call) if matches!(call.callee, Callee::Helper(Helper::ArrayCount | Helper::ArraySize)) => {
                Some(0)
            }
            Form::Call(call) if let Callee::Builtin(name) = &call.callee => {
                function(&name.to_ascii_uppercase(), &operands)
            }
            _ => None,
        };
        self.found.extend(least.filter(|_| expression.number > 0).map(|least| (expression.number, least)));
        least
    }
}

fn is_negative(step: &Expr) -> bool {
    match &step.form {
        Form::Prefix(sign, size) => {
            sign.spelling() == "-" && size.literal().is_some_and(|size| size.parse().is_ok_and(|size: u32| size > 0))
        }
        _ => false,
    }
}

fn operation(operator: &str, expression: &Expr, operands: &[Option<i64>]) -> Option<i64> {
    let (left, right) = match *operands {
        [only] => return if operator == "+" { only } else { only.filter(|_| operator == "-").map(|_| ANY) },
        [left, right] => (left?, right?),
        _ => return None,
    };
    let mut is_exact = false;
    expression.children(&mut |last| is_exact = last.is_constant());
    Some(match operator {
        "+" | "-" | "*" | "%" | "//" if left == ANY => ANY,
        "+" if right != ANY => left.saturating_add(right),
        "-" if is_exact => left.saturating_sub(right),
        "*" if left >= 0 && right >= 0 => left.saturating_mul(right).min(i64::from(i32::MAX)),
        "%" if left >= 0 && right >= 0 => 0,
        "//" if left >= 0 => 0,
        "+" | "-" | "*" | "%" | "//" => ANY,
        _ => return None,
    })
}

fn function(name: &str, arguments: &[Option<i64>]) -> Option<i64> {
    let all = || arguments.iter().copied().collect::<Option<Vec<_>>>();
    match (name, arguments) {
        ("LENGTH" | "WORDS" | "POS" | "LASTPOS" | "WORDPOS" | "WORDINDEX" | "WORDLENGTH" | "VERIFY" | "C2D", _)
            if name != "C2D" || arguments.len() == 1 =>
        {
            Some(0)
        }
        ("RANDOM", [Some(least), _, ..]) => Some(*least),
        ("ABS", [Some(_)]) => Some(0),
        ("MAX", _) => all()?.into_iter().max(),
        ("MIN", _) => all()?.into_iter().min(),
        _ => None,
    }
}
