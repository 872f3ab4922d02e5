//! What a dialect decides, and the state of the walk that asks it.

use std::ops::Range;

use compact_str::format_compact;
use rustc_hash::FxHashMap;

use super::jumps::Jumps;
use super::layout::{Layout, Region};
use crate::ir::{BodyId, Expr, Form, Name, Operator, Program, Stmt, Variable, VariableId};
use crate::problem::Code;
use crate::syntax::{Node, Tag, Tree};

/// A dialect. Each method may decline, with `None` or `false`, and the construct then has its Rexx meaning.
pub(crate) trait Rules {
    /// An expression, or any term in one.
    fn term<'t>(&self, lifter: &mut Lifter<'t, '_>, node: Node<'t>) -> Option<Expr>;

    /// Emits the statements for an assignment.
    fn assign<'t>(&self, lifter: &mut Lifter<'t, '_>, assignment: &Assignment<'t>) -> bool;

    /// Emits the statements for a whole clause. That of a header is its body's opening, and has the body's label.
    fn clause<'t>(&self, _lifter: &mut Lifter<'t, '_>, _clause: Node<'t>) -> bool {
        false
    }

    /// Emits the statements for before the first clause of a file.
    fn opening(&self, _lifter: &mut Lifter<'_, '_>) {}

    /// Emits the statements for after the last clause of a body.
    fn closing(&self, _lifter: &mut Lifter<'_, '_>) {}

    /// An operation, in a style that has objects. A prefix operator has no `left`.
    fn operation(&self, lifter: &mut Lifter<'_, '_>, operator: Operator, left: Option<Expr>, right: Expr) -> Expr {
        match left {
            Some(left) => Form::Binary(operator, Box::new([lifter.as_text(left), lifter.as_text(right)])).into(),
            None => Form::Prefix(operator, Box::new(lifter.as_text(right))).into(),
        }
    }

    /// The value of the children of `node`, which have commas between them.
    fn list<'t>(&self, _lifter: &mut Lifter<'t, '_>, _node: Node<'t>) -> Option<Expr> {
        None
    }

    /// What a variable, an argument or a result receives when it is given `value`.
    fn handed_over(&self, _lifter: &mut Lifter<'_, '_>, value: Expr) -> Expr {
        value
    }

    /// A form of `target` that can stay in a template, in `USE ARG` or as a control variable. With none, it is assigned
    /// from a temporary.
    fn target<'t>(&self, lifter: &mut Lifter<'t, '_>, target: Node<'t>) -> Option<Expr> {
        target.is_variable().then(|| lifter.symbol(target))
    }

    /// Where the parameter `>name` of `USE ARG` takes its argument, and the statement that must follow.
    fn alias<'t>(&self, _lifter: &mut Lifter<'t, '_>, _parameter: Node<'t>) -> Option<(Expr, Stmt)> {
        None
    }

    /// The simple variable with this name.
    fn named(&self, lifter: &mut Lifter<'_, '_>, name: &str) -> Expr {
        lifter.variable(name).into()
    }

    /// Whether the output's interpreter takes any expression for a pattern.
    fn keeps_patterns(&self) -> bool {
        false
    }

    /// Emits the statements for `DROP target`.
    fn drop<'t>(&self, _lifter: &mut Lifter<'t, '_>, _target: Node<'t>) -> bool {
        false
    }

    /// What `PROCEDURE EXPOSE name` must expose.
    fn exposed<'t>(&self, lifter: &mut Lifter<'t, '_>, name: Node<'t>) -> Vec<Expr> {
        vec![lifter.symbol(name)]
    }

    /// How a loop goes through the collection of an `OVER` or `WITH` phrase. `round` counts from 1.
    fn walk<'t>(&self, _lifter: &mut Lifter<'t, '_>, _phrase: Node<'t>, _round: VariableId) -> Option<Walk> {
        None
    }

    /// A condition, as an expression that gives 0 or 1.
    fn test<'t>(&self, lifter: &mut Lifter<'t, '_>, condition: Node<'t>) -> Expr {
        lifter.text(condition)
    }

    /// The test of `WHEN choice` in `SELECT CASE subject`.
    fn case_test(&self, lifter: &mut Lifter<'_, '_>, subject: Expr, choice: Expr) -> Expr {
        self.operation(lifter, Operator::named("=="), Some(subject), choice)
    }
}

/// What must run before the loop has been emitted already.
pub(crate) struct Walk {
    /// The number of rounds; omitted if `each` leaves the loop.
    pub rounds: Expr,
    /// What starts a round.
    pub each: Vec<Stmt>,
}

pub(crate) struct Assignment<'t> {
    pub target: Node<'t>,
    /// The `+` of `+=`.
    pub operator: Option<Operator>,
    pub source: Source<'t>,
}

pub(crate) enum Source<'t> {
    /// What follows the `=` of this clause.
    Clause(Node<'t>),
    /// A value that is there already, such as a piece that `PARSE` has cut.
    Ready(Expr),
}

impl<'t> Assignment<'t> {
    pub fn of(target: Node<'t>, value: Expr) -> Self {
        Self { target, operator: None, source: Source::Ready(value) }
    }
}

/// A `DO` or `SELECT` that has not ended.
pub(crate) struct Block {
    /// The number of its clause.
    pub clause: usize,
    /// Its control variable, or omitted.
    pub control: Expr,
    /// Of `SELECT CASE`.
    pub subject: Option<VariableId>,
    /// Whether generated variables hold its state, which a recursion on the same variables would lose.
    pub has_state: bool,
    /// How many `END`s of the translator's own follow its own.
    pub wrappers: usize,
}

pub(crate) struct Lifter<'t, 'p> {
    pub program: &'p mut Program,
    pub tree: &'t Tree<'t>,
    pub layout: &'p Layout,
    pub rules: &'p dyn Rules,
    /// The number and the section of the current clause.
    pub number: usize,
    pub section: usize,
    pub blocks: Vec<Block>,
    pub(super) jumps: Jumps,
    pub(super) statements: Vec<Stmt>,
    pub(super) temporaries: usize,
    /// The clauses of each body that have a named temporary.
    pub(super) naming_clauses: FxHashMap<BodyId, Vec<usize>>,
    /// The position of each name, in upper case.
    pub(super) names: FxHashMap<Name, u32>,
    /// By home and that position.
    pub(super) variables: FxHashMap<(u32, u32), VariableId>,
}

impl<'t> Lifter<'t, '_> {
    pub fn place(&self) -> Region {
        self.layout.places[self.section]
    }

    /// Adds a statement to those of the current clause.
    pub fn emit(&mut self, statement: Stmt) {
        self.statements.push(statement);
    }

    /// The statements that `emit` emits, which are taken out again.
    pub fn captured(&mut self, emit: impl FnOnce(&mut Self)) -> Vec<Stmt> {
        let first = self.statements.len();
        emit(self);
        self.statements.split_off(first)
    }

    /// Reports a problem that counts if the current body is reached.
    pub fn report(&mut self, code: Code, span: Range<usize>, message: impl Into<String>, help: impl Into<String>) {
        let problem = self.program.problem(self.layout.file, code, span.into(), message.into(), help.into());
        let body = self.place().body;
        self.program.bodies[body].problems.push(problem);
    }

    /// Reports a problem, and gives a value with which the walk can go on to find the others.
    pub fn refuse(
        &mut self,
        code: Code,
        span: Range<usize>,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Expr {
        self.report(code, span, message, help);
        Expr::nothing()
    }

    /// The simple variable or the stem with this name, as the current section sees it.
    pub fn variable(&mut self, name: &str) -> VariableId {
        let upper = Name::from(name).to_ascii_uppercase();
        let home = if self.layout.style.reads_all { self.layout.scopes.home(self.section, &upper) } else { 0 };
        let add = || self.program.variables.add(Variable { name: name.into(), is_generated: false });
        let next = self.names.len() as u32;
        *self.variables.entry((home as u32, *self.names.entry(upper).or_insert(next))).or_insert_with(add)
    }

    /// A variable for a value that is needed only within the current clause.
    pub fn temporary(&mut self) -> VariableId {
        self.temporaries += 1;
        self.program.generated(format_compact!("{}", self.temporaries))
    }

    /// A variable that no other clause uses, for a value that must outlast other clauses.
    pub fn named_temporary(&mut self, purpose: &str) -> VariableId {
        let body = self.place().body;
        let clause = if self.layout.style.reads_all { self.program.bodies[body].clauses.len() } else { self.number };
        // Only the clauses that have one are counted, so that an edit renames few.
        let clauses = self.naming_clauses.entry(body).or_default();
        if clauses.last() != Some(&clause) {
            clauses.push(clause);
        }
        self.program.generated(format_compact!("{purpose}{}", clauses.len()))
    }

    /// `i + 1` becomes `ub_1`, after the statement `ub_1 = i + 1`.
    pub fn hoist(&mut self, value: Expr) -> Expr {
        let temporary = self.temporary();
        self.emit(Stmt::assign(temporary, value));
        temporary.into()
    }

    /// The section of the file's own routine that `call` runs.
    pub fn callee(&self, call: Node<'t>) -> Option<usize> {
        matches!(call.tag(), Tag::Call | Tag::CallClause).then(|| self.layout.outline.callee(self.section, call))?
    }
}
