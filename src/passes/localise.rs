//! Makes a plain stem of a collection that never leaves its routine.
//!
//! ```text
//! marks = .array~new(n)                 marks. = ub_.0nil
//! do i = 2 to n                         do i = 2 to n
//!   if marks[i] \== .nil then             if marks.i \== ub_.0nil then
//!     marks[k] = 1                          do; ub_1 = ub_index(k); marks.ub_1 = 1; end
//!
//! grid[i] = .array~new                  grid.i = i
//! grid[i][j] = 0                        grid.i.j = 0
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use crate::infer::{Access, Collection, Facts, Nests, access_of, confined, least_values, may_confine, nests, new_row};
use crate::ir::{Arguments, Body, Callee, Expr, Form, Program, State, Stmt, VariableId};
use crate::options::Host;
use crate::outline::base_name;
use crate::runtime::Helper;
use crate::syntax::is_symbol_char;

/// Says whether anything has changed, so that the facts must be found again.
pub(super) fn run(program: &mut Program, facts: &Facts) -> bool {
    let mut has_changed = false;
    for id in program.bodies.ids() {
        if !facts.is_reached(id) || !program.is_users(id) || !may_confine(program, id) {
            continue;
        }
        let body = &program.bodies[id];
        let Some(taken) = names_taken(program, body) else { continue };
        let nests = nests(program, facts, id);
        let mut found: Vec<_> = confined(program, facts, id).into_iter().collect();
        found.extend(nests.rows.keys().map(|&variable| (variable, Collection::Array)));
        found.sort_unstable_by_key(|&(variable, _)| variable);
        found.retain(|(variable, _)| {
            let name = program.variables[*variable].name.to_ascii_uppercase();
            !program.variables[*variable].is_generated
                && !taken.contains(name.as_str())
                && !taken.contains(&format!("{name}."))
        });
        if found.is_empty() {
            continue;
        }
        let rounds = program.features.touches(State::LOW_DIGITS);
        let least = if rounds { FxHashMap::default() } else { least_values(program, facts, body) };
        let stems = found.into_iter().map(|(variable, collection)| {
            let name = format!("{}.", program.variables[variable].name);
            (variable, (program.local(&name), collection))
        });
        let stems = stems.collect();
        let mut clauses = std::mem::take(&mut program.bodies[id].clauses);
        let local = Local { program, stems, nests, least };
        for clause in clauses.to_mut() {
            Stmt::rewrite_all(&mut clause.statements, &mut |statement, statements| {
                local.statement(statement, statements)
            });
        }
        program.bodies[id].clauses = clauses;
        has_changed = true;
    }
    has_changed
}

/// The stems that `body` has, and every name in a clause that was not read. `None` if it reaches variables by name.
fn names_taken(program: &Program, body: &Body) -> Option<FxHashSet<String>> {
    let text = &program.files[body.file?].source.text;
    let symbols = |text: &str| text.split(|c| !is_symbol_char(c)).map(base_name).collect::<Vec<_>>();
    let mut taken: FxHashSet<_> =
        symbols(&text[body.span().range()?]).into_iter().filter(|name| name.ends_with('.')).collect();
    let goes_by_name = |part: &Expr| match &part.form {
        Form::Call(call) if let Callee::Builtin(name) = &call.callee => {
            (name.eq_ignore_ascii_case("value") && call.arguments.len() < 3) || name.eq_ignore_ascii_case("symbol")
        }
        _ => false,
    };
    for statement in body.statements() {
        match statement {
            Stmt::Keyword("interpret", _) => return None,
            Stmt::Procedure(names) if names.iter().any(|name| matches!(name.form, Form::Source(_))) => return None,
            _ if statement.contains(goes_by_name) => return None,
            Stmt::Source(source) => taken.extend(symbols(&text[source.span.range()?])),
            _ => {}
        }
    }
    Some(taken)
}

struct Local<'p> {
    program: &'p Program,
    /// For each variable, the stem that takes its place.
    stems: FxHashMap<VariableId, (VariableId, Collection)>,
    nests: Nests,
    least: FxHashMap<u32, i64>,
}

impl Local<'_> {
    fn statement(&self, mut statement: Stmt, statements: &mut Vec<Stmt>) {
        // A message that has no result drops `RESULT`.
        let result = if let Stmt::Invoke(_, result) = statement { result } else { None };
        let mut dropped = None;
        if let Some((variable, index, row)) = new_row(self.program, &statement)
            && let Some(&(stem, _)) = self.stems.get(&variable)
        {
            self.check_sizes(row, statements);
            let index = self.index(index, Helper::Index);
            (statement, dropped) = (Stmt::assign(Expr::compound(stem, vec![index.clone()]), index), result);
        } else if let Stmt::Invoke(call, _) | Stmt::Discard(call) = &statement
            && let Some((compound, Access::Put(value, _))) = self.compound(call)
        {
            (statement, dropped) = (Stmt::assign(compound, value.clone()), result);
        } else if let Stmt::Assign(assignment) = &statement
            && let Some(&(stem, _)) = assignment[0].variable().and_then(|variable| self.stems.get(&variable))
        {
            self.check_sizes(&assignment[1], statements);
            statement = Stmt::assign(stem, Expr::nil());
        }
        statement.expressions_mut(&mut |expression, _| self.read(expression));
        statements.push(statement);
        statements.extend(dropped.map(|result| Stmt::Drop(vec![result.into()])));
    }

    fn read(&self, expression: &mut Expr) {
        if let Some((compound, _)) = self.compound(expression) {
            expression.form = compound.form;
        }
        expression.children_mut(&mut |part| self.read(part));
    }

    /// Checks those that `creation` is given.
    fn check_sizes(&self, creation: &Expr, statements: &mut Vec<Stmt>) {
        let Form::Send(send) = &creation.form else { return };
        let Arguments::Listed(sizes) = &send.arguments else { return };
        for size in sizes.iter().filter(|size| !self.is_at_least(size, 0)) {
            self.statement(Stmt::Discard(Expr::helper(Helper::Room, [size.clone()])), statements);
        }
    }

    fn is_at_least(&self, value: &Expr, least: i64) -> bool {
        self.least.get(&value.number).is_some_and(|&known| known >= least)
    }

    fn index(&self, index: &Expr, check: Helper) -> Expr {
        if self.is_at_least(index, 1) { index.clone() } else { Expr::helper(check, [index.clone()]) }
    }

    /// The compound that `message` reads or assigns, if its receiver is one of the stems or a row of one.
    fn compound<'e>(&self, message: &'e Expr) -> Option<(Expr, Access<'e>)> {
        let (receiver, used @ (Access::Get(indexes) | Access::Put(_, indexes))) = access_of(message)?;
        let (stem, collection, mut tails) = match access_of(receiver) {
            Some((array, Access::Get([index]))) => {
                let (variable, mut row) = (array.variable()?, self.index(index, Helper::Index));
                let (&(stem, _), &rows) = (self.stems.get(&variable)?, self.nests.rows.get(&variable)?);
                if !self.nests.found.contains(&receiver.number) {
                    let name = Expr::string(if matches!(used, Access::Get(_)) { "[]" } else { "[]=" });
                    row = Expr::helper(Helper::Row, [Expr::compound(stem, vec![row]), name]);
                }
                (stem, rows, vec![row])
            }
            _ => self.stems.get(&receiver.variable()?).map(|&(stem, collection)| (stem, collection, Vec::new()))?,
        };
        // To BREXX an empty tail means the whole stem.
        if collection == Collection::Map
            && tails.is_empty()
            && self.program.features.host.is_none_or(|host| host == Host::Brexx)
        {
            tails.push(Expr::constant("0at"));
        }
        // The error has another number where there are several dimensions.
        let check = if indexes.len() == 1 { Helper::Index } else { Helper::AsPosition };
        tails.extend(indexes.iter().map(|index| match collection {
            Collection::Array => self.index(index, check),
            Collection::Map => index.clone(),
        }));
        Some((Expr::compound(stem, tails), used))
    }
}
