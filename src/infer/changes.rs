//! Which variables and parts of the store a call can change.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{ActivationId, Callee, Expr, FieldId, Form, Name, Part, Program, RoutineId, Stmt, VariableId};

/// What can be read and changed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Storage {
    /// A variable or a stem, by its name in upper case and whether that is generated.
    Variable(Name, bool),
    Field(FieldId),
    /// Any other part of the store.
    Collections,
}

impl Storage {
    fn of_variable(program: &Program, variable: VariableId) -> Self {
        let variable = &program.variables[variable];
        Self::Variable(variable.name.to_ascii_uppercase(), variable.is_generated)
    }

    /// Where the value of a variable, a compound or a cell is, unless that never changes.
    pub fn of(program: &Program, symbol: &Expr) -> Option<Self> {
        match &symbol.form {
            Form::Variable(variable) => Some(Self::of_variable(program, *variable)),
            Form::Compound(compound) => Some(Self::of_variable(program, compound.stem)),
            Form::Group(inner) => Self::of(program, inner),
            _ => match symbol.part()? {
                Part::Nil | Part::Nothing | Part::ClassObject(_) | Part::ClassKey => None,
                Part::Field(field) => Some(Self::Field(field)),
                _ => Some(Self::Collections),
            },
        }
    }
}

#[derive(Default)]
pub(crate) struct Changes {
    /// Under `None`, those that assign names which are not known.
    writers: FxHashMap<Option<Storage>, Vec<ActivationId>>,
    entries: FxHashMap<ActivationId, Vec<RoutineId>>,
    callers: FxHashMap<RoutineId, Vec<ActivationId>>,
    /// The variables that each `PROCEDURE` exposes, if they are known.
    exposed: FxHashMap<RoutineId, Vec<Storage>>,
    changers: FxHashMap<Storage, FxHashSet<RoutineId>>,
}

impl Changes {
    pub fn new(program: &Program) -> Self {
        let mut changes = Self::default();
        for body in program.bodies.values().filter(|body| body.is_reached) {
            let mut labels = Vec::new();
            for clause in body.clauses.iter() {
                for statement in &clause.statements {
                    match statement {
                        Stmt::Label(routine) => labels.push(*routine),
                        Stmt::Remark => {}
                        Stmt::Procedure(names) => {
                            let names: Option<Vec<_>> = names.iter().map(|name| Storage::of(program, name)).collect();
                            changes.exposed.extend(labels.drain(..).filter_map(|label| Some((label, names.clone()?))));
                        }
                        _ => {
                            labels.clear();
                            statement.walk(&mut |inner| changes.note(program, clause.activation, inner));
                        }
                    }
                }
            }
        }
        for (id, routine) in program.routines.iter() {
            changes.entries.entry(routine.activation).or_default().push(id);
        }
        changes
    }

    fn note(&mut self, program: &Program, activation: ActivationId, statement: &Stmt) {
        let mut written = Vec::new();
        let mut called = Vec::new();
        match statement {
            Stmt::Signal(routine) => called.push(*routine),
            Stmt::Trap(trap) => called.extend(trap.handler.as_ref().and_then(routine_of)),
            Stmt::Invoke(_, Some(result)) => written.push(Some(Storage::of_variable(program, *result))),
            Stmt::Keyword("interpret", _) | Stmt::Command(_) => written.push(None),
            _ => {}
        }
        statement.expressions(&mut |expression, is_target| {
            if is_target && !expression.is_omitted() {
                written.push(Storage::of(program, expression));
            }
            expression.walk(&mut |part| match &part.form {
                Form::Call(call) if part.acts() => match &call.callee {
                    callee if callee.goes_by_name() => written.push(None),
                    Callee::Helper(_) => written.push(Some(Storage::Collections)),
                    callee => called.extend(routine_of(callee)),
                },
                _ => {}
            });
        });
        written.into_iter().for_each(|storage| self.writers.entry(storage).or_default().push(activation));
        called.into_iter().for_each(|routine| self.callers.entry(routine).or_default().push(activation));
    }

    /// Whether evaluating `expression` can change `storage`.
    pub fn can_change(&mut self, expression: &Expr, storage: &Storage) -> bool {
        expression.contains(|part| {
            part.acts()
                && match &part.form {
                    Form::Call(call) => match &call.callee {
                        Callee::Routine(routine) => self.changers_of(storage).contains(routine),
                        callee if callee.goes_by_name() && is_users(storage) => true,
                        callee => matches!(callee, Callee::Helper(_)) && *storage == Storage::Collections,
                    },
                    _ => true,
                }
        })
    }

    fn changers_of(&mut self, storage: &Storage) -> &FxHashSet<RoutineId> {
        let Self { writers, entries, callers, exposed, changers } = self;
        changers.entry(storage.clone()).or_insert_with(|| {
            let mut due = writers.get(&Some(storage.clone())).cloned().unwrap_or_default();
            due.extend(writers.get(&None).filter(|_| is_users(storage)).into_iter().flatten());
            let is_hidden = |routine: &RoutineId| {
                matches!(storage, Storage::Variable(..))
                    && exposed.get(routine).is_some_and(|names| !names.contains(storage))
            };
            let (mut found, mut seen) = (FxHashSet::default(), FxHashSet::default());
            while let Some(activation) = due.pop() {
                let entries = entries.get(&activation).filter(|_| seen.insert(activation));
                for routine in entries.into_iter().flatten().filter(|routine| !is_hidden(routine)) {
                    found.insert(*routine);
                    due.extend(callers.get(routine).into_iter().flatten());
                }
            }
            found
        })
    }
}

fn routine_of(callee: &Callee) -> Option<RoutineId> {
    if let Callee::Routine(routine) = callee { Some(*routine) } else { None }
}

fn is_users(storage: &Storage) -> bool {
    matches!(storage, Storage::Variable(_, false))
}
