//! A whole program: its files, bodies, routines, variables and classes.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::class::{Class, Field};
use super::expression::{Callee, Form};
use super::features::Features;
use super::ids::{ActivationId, BodyId, ClassId, FieldId, FileId, Name, PoolId, RoutineId, Table, VariableId};
use super::span::Span;
use super::statement::Stmt;
use crate::problem::{Code, Problem, RequiredFile};
use crate::runtime::Helper;
use crate::syntax::Piece;

#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub files: Table<FileId, Arc<File>>,
    pub bodies: Table<BodyId, Body>,
    pub routines: Table<RoutineId, Routine>,
    pub variables: Table<VariableId, Variable>,
    pub classes: Table<ClassId, Class>,
    pub fields: Table<FieldId, Field>,
    /// The fields that belong to no object, and may hold one.
    pub statics: Vec<FieldId>,
    pub pools: Table<PoolId, ()>,
    /// The body of each.
    pub activations: Table<ActivationId, BodyId>,
    pub main: BodyId,
    /// What runs before the main program, in order: the setting up of classes, and the prologues of required files.
    pub preludes: Vec<RoutineId>,
    /// The external routines that stay files of their own, under these names, if they pass only strings.
    pub externals: Vec<(RoutineId, Name)>,
    /// A statement that a helper starts with in this program.
    pub helper_openings: FxHashMap<Helper, Stmt>,
    pub features: Features,
    /// What is wrong whether it is reached or not.
    pub problems: Vec<Problem>,
    /// The last number that an expression of a borrowed body has.
    last_borrowed: u32,
}

#[derive(Debug)]
pub(crate) struct File {
    pub source: Arc<RequiredFile>,
    /// Its comments and continuations, in order.
    pub trivia: Vec<Piece>,
    pub origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Origin {
    Main,
    Required,
    Library,
}

/// The main program, a routine or a method: what is written out or left out as a whole.
#[derive(Clone, Debug)]
pub(crate) struct Body {
    /// `None` if the translator made it.
    pub file: Option<FileId>,
    pub kind: BodyKind,
    pub entry: RoutineId,
    /// The first has the role `Opening` and the last `Closing`. Passes neither add nor remove any.
    /// Those of the library are borrowed until they are changed.
    pub clauses: Cow<'static, [Clause]>,
    /// The precision that it starts with, if that is not its caller's.
    pub digits: Option<Name>,
    /// The comment above one that the translator made.
    pub comment: String,
    /// What is wrong only if it is reached.
    pub problems: Vec<Problem>,
    pub is_reached: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BodyKind {
    Main,
    Routine,
    Method(ClassId),
    /// Like a helper, it is no `PROCEDURE` and does not fail on its own lines.
    Glue,
    /// A directive with no code. It is written though nothing reaches it.
    Declaration,
}

#[derive(Clone, Debug)]
pub(crate) struct Clause {
    pub span: Span,
    pub role: Role,
    /// It follows `THEN` or `ELSE`. A pass may still give it several statements.
    pub in_branch: bool,
    pub in_loop: bool,
    /// Whether the program could tell if `SIGL` changed here.
    pub sees_sigl: bool,
    /// Whether its routine is over when the method that it returns with starts, as after `FORWARD`.
    pub hands_over: bool,
    pub pool: PoolId,
    pub activation: ActivationId,
    pub statements: Vec<Stmt>,
}

/// What a clause is in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The header of a body, or the empty place before the main program's first clause.
    Opening,
    /// The empty place after a body's last clause.
    Closing,
    Label,
    /// The empty place before a directive that stays one, where the helpers used so far must go.
    Directive,
    If,
    When,
    Then,
    Else,
    Otherwise,
    /// `DO`, `LOOP` or `SELECT`.
    Block,
    End,
    /// NetRexx's. The pass `exceptions` says what these two hold.
    Catch,
    Finally,
    Other,
}

/// A label.
#[derive(Clone, Debug)]
pub(crate) struct Routine {
    pub name: Name,
    /// Whether the output has just this name. Otherwise it gets one like it that is free.
    pub keeps_name: bool,
    pub activation: ActivationId,
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    /// A stem's ends in its dot.
    pub name: Name,
    /// Whether the name follows the prefix of generated names.
    pub is_generated: bool,
}

impl Clause {
    pub fn new(role: Role, pool: PoolId, activation: ActivationId, statements: Vec<Stmt>) -> Self {
        Self {
            span: Span::NONE,
            role,
            in_branch: false,
            in_loop: false,
            sees_sigl: false,
            hands_over: false,
            pool,
            activation,
            statements,
        }
    }

    /// Puts statements where they run first, after any labels and `PROCEDURE`.
    pub fn begin_with(&mut self, statements: impl IntoIterator<Item = Stmt>) {
        let first = self.statements.iter().take_while(|own| matches!(own, Stmt::Label(_) | Stmt::Procedure(_))).count();
        self.statements.splice(first..first, statements);
    }
}

impl Body {
    pub fn span(&self) -> Span {
        self.clauses.first().zip(self.clauses.last()).map_or(Span::NONE, |(first, last)| first.span.to(last.span))
    }

    pub fn statements(&self) -> impl Iterator<Item = &Stmt> {
        self.clauses.iter().flat_map(|clause| &clause.statements)
    }

    pub fn statements_mut(&mut self) -> impl Iterator<Item = &mut Stmt> {
        self.clauses.to_mut().iter_mut().flat_map(|clause| &mut clause.statements)
    }
}

impl Program {
    /// Keeps its clauses for good, so that each copy of it can borrow them.
    pub fn freeze(&mut self) {
        self.last_borrowed = self.number() as u32 - 1;
        for body in self.bodies.values_mut() {
            body.clauses = Cow::Borrowed(std::mem::take(&mut body.clauses).into_owned().leak());
        }
    }

    /// A variable of the translator's own. Two that have the same name are told apart by inference only.
    pub fn generated(&mut self, name: impl Into<Name>) -> VariableId {
        self.variables.add(Variable { name: name.into(), is_generated: true })
    }

    /// A variable for a routine that the translator makes.
    pub fn local(&mut self, name: &str) -> VariableId {
        self.variables.add(Variable { name: name.into(), is_generated: false })
    }

    /// Adds a routine of the translator's own, to be given its statements by [`fill`](Self::fill).
    pub fn declare(&mut self, name: impl Into<Name>, kind: BodyKind, comment: impl Into<String>) -> RoutineId {
        let activation = self.activations.add(self.bodies.next_id());
        let entry = self.routines.add(Routine { name: name.into(), keeps_name: false, activation });
        let (clauses, problems, comment) = (Cow::default(), Vec::new(), comment.into());
        self.bodies.add(Body { file: None, kind, entry, clauses, digits: None, comment, problems, is_reached: true });
        entry
    }

    /// Gives such a routine its label and these statements, each on a line of its own.
    pub fn fill(&mut self, routine: RoutineId, statements: Vec<Stmt>) {
        let (pool, activation) = (self.pools.add(()), self.routines[routine].activation);
        let clause = |role, statements| Clause::new(role, pool, activation, statements);
        let mut statements = statements.into_iter().peekable();
        let procedure = statements.next_if(|first| matches!(first, Stmt::Procedure(_)));
        let mut clauses = vec![clause(Role::Opening, [Stmt::Label(routine)].into_iter().chain(procedure).collect())];
        clauses.extend(statements.map(|statement| clause(Role::Other, vec![statement])));
        clauses.push(clause(Role::Closing, Vec::new()));
        self.bodies[self.activations[activation]].clauses = clauses.into();
    }

    pub fn body_of(&self, routine: RoutineId) -> BodyId {
        self.activations[self.routines[routine].activation]
    }

    /// Whether a body is the user's, and not the library's or the translator's.
    pub fn is_users(&self, body: BodyId) -> bool {
        self.bodies[body].file.is_some_and(|file| self.files[file].origin != Origin::Library)
    }

    pub fn is_library(&self, body: BodyId) -> bool {
        self.bodies[body].file.is_some_and(|file| self.files[file].origin == Origin::Library)
    }

    pub fn class_keyed(&self, key: &str) -> Option<ClassId> {
        self.classes.iter().find(|(_, class)| class.key.eq_ignore_ascii_case(key)).map(|(id, _)| id)
    }

    pub fn reached_bodies(&self) -> Vec<BodyId> {
        self.bodies.iter().filter(|(_, body)| body.is_reached).map(|(id, _)| id).collect()
    }

    /// Lets `rewrite` change the clauses of each reached body, with the rest of the program at hand.
    pub fn rewrite_bodies(&mut self, mut rewrite: impl FnMut(&mut Self, BodyId, &mut [Clause])) {
        for body in self.reached_bodies() {
            let mut clauses = std::mem::take(&mut self.bodies[body].clauses);
            rewrite(self, body, clauses.to_mut());
            self.bodies[body].clauses = clauses;
        }
    }

    /// Gives each expression its key in the facts. Returns one more than the last.
    pub fn number(&mut self) -> usize {
        let mut next = self.last_borrowed + 1;
        let own = self.bodies.values_mut().filter(|body| matches!(body.clauses, Cow::Owned(_)));
        for statement in own.flat_map(Body::statements_mut) {
            statement.walk_expressions_mut(&mut |expression| (expression.number, next) = (next, next + 1));
        }
        next as usize
    }

    /// The names of the routines beyond the output that it calls, in order.
    pub fn external_calls(&self) -> Vec<String> {
        let mut names = BTreeSet::new();
        for statement in self.bodies.values().filter(|body| body.is_reached).flat_map(Body::statements) {
            statement.walk_expressions(&mut |expression| {
                if let Form::Call(call) = &expression.form
                    && let Callee::External(name) = &call.callee
                {
                    names.insert(if name.starts_with(['\'', '"']) {
                        name.trim_matches(['\'', '"']).into()
                    } else {
                        name.to_ascii_uppercase()
                    });
                }
            });
        }
        names.into_iter().collect()
    }

    /// The source at `span` of a body; empty for what the translator made.
    pub fn source(&self, body: BodyId, span: Span) -> &str {
        self.bodies[body].file.zip(span.range()).map_or("", |(file, span)| &self.files[file].source.text[span])
    }

    /// A problem at `span` of `file`.
    pub fn problem(&self, file: FileId, code: Code, span: Span, message: String, help: String) -> Problem {
        let file = &self.files[file];
        let required = (file.origin != Origin::Main).then(|| Arc::clone(&file.source));
        Problem { file: required, ..Problem::new(code, span.range().unwrap_or(0..0), message, help) }
    }

    /// Adds a problem at `span` of a body that is the user's.
    pub fn report(
        &mut self,
        body: BodyId,
        code: Code,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        let file = self.bodies[body].file.or(self.bodies[self.main].file).unwrap_or_default();
        self.problems.push(self.problem(file, code, span, message.into(), help.into()));
    }
}
