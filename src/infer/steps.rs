//! A body as a flat list of steps that shows its branches and loops, and a map that can be carried along such a list.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::ir::{Body, Callee, Clause, Expr, Form, Loop, Role, Stmt, blocks};
use crate::large_vec::LargeVec;

#[derive(Clone, Copy)]
pub(super) enum Step<'p> {
    /// The steps that follow are of this clause.
    Clause(&'p Clause),
    /// A statement that is no branch. For a `DO`, it is what runs once.
    Run(&'p Stmt),
    /// Each is followed by an `Else` and a `Join`.
    If(&'p Expr),
    Else,
    Join,
    /// The head of a loop, with the position of its `Repeat`.
    Loop(Option<&'p Loop>, u32),
    Repeat,
    /// Control does not come here from the step before.
    Unreachable,
}

enum Open {
    /// With the position of its `Loop`, if it repeats.
    Block(Option<usize>),
    /// A `SELECT` that has had no `OTHERWISE`.
    Select,
    /// Each with its last clause.
    Then(usize),
    When(usize),
    Else(usize),
    /// What follows a `WHEN`'s instruction, up to the `END`.
    Choices,
}

pub(super) fn steps(body: &Body) -> LargeVec<Step<'_>> {
    let (clauses, extents) = (&body.clauses[..], blocks::extents(&body.clauses));
    let (mut steps, mut open) = (LargeVec::default(), Vec::new());
    let end_of_branch = |keyword: usize| {
        let first = (keyword + 1..clauses.len()).find(|&at| clauses[at].role != Role::Label);
        first.map_or(keyword, |first| extents[first])
    };
    for (at, clause) in clauses.iter().enumerate() {
        steps.push(Step::Clause(clause));
        for statement in &clause.statements {
            match (statement, clause.role) {
                (Stmt::If(test), _) => {
                    steps.push(Step::If(test));
                    open.push(Open::Then(end_of_branch(at + 1)));
                }
                (Stmt::When(test), _) => {
                    steps.push(Step::If(test));
                    open.push(Open::When(end_of_branch(at + 1)));
                }
                (Stmt::Select, _) => open.push(Open::Select),
                (Stmt::Otherwise, _) => {
                    if let Some(select @ Open::Select) = open.iter_mut().rfind(|open| !matches!(open, Open::Choices)) {
                        *select = Open::Block(None);
                    }
                }
                (Stmt::Do(header), _) if !header.repeats() => open.push(Open::Block(None)),
                (Stmt::Do(_), _) | (Stmt::Source(_), Role::Block) => {
                    let header = if let Stmt::Do(header) = statement { Some(&**header) } else { None };
                    steps.extend([Step::Run(statement), Step::Loop(header, 0)]);
                    open.push(Open::Block(Some(steps.len() - 1)));
                }
                (Stmt::End(_), _) | (Stmt::Source(_), Role::End) => {
                    // A `SELECT` in which no choice holds is an error.
                    if let Some(Open::Select) = open.iter().rfind(|open| !matches!(open, Open::Choices)) {
                        steps.push(Step::Unreachable);
                    }
                    while close(&mut open, &mut steps) {}
                }
                _ => push(statement, &mut steps),
            }
        }
        let has_else = clauses.get(at + 1).is_some_and(|next| next.role == Role::Else);
        loop {
            match open.last_mut() {
                Some(last @ &mut Open::Then(end)) if end <= at && has_else => *last = Open::Else(end_of_branch(at + 1)),
                Some(last @ &mut Open::When(end)) if end <= at => *last = Open::Choices,
                Some(&mut (Open::Then(end) | Open::Else(end))) if end <= at => {
                    close(&mut open, &mut steps);
                    continue;
                }
                _ => break,
            }
            steps.push(Step::Else);
            break;
        }
    }
    while !open.is_empty() {
        close(&mut open, &mut steps);
    }
    steps
}

/// Closes what was opened last, and says whether that was a branch.
fn close(open: &mut Vec<Open>, steps: &mut LargeVec<Step<'_>>) -> bool {
    match open.pop() {
        Some(Open::Then(_) | Open::When(_)) => steps.extend([Step::Else, Step::Join]),
        Some(Open::Else(_) | Open::Choices) => steps.push(Step::Join),
        Some(Open::Block(Some(head))) => {
            let repeat = steps.len();
            if let Step::Loop(_, end) = &mut steps[head] {
                *end = repeat as u32;
            }
            steps.push(Step::Repeat);
            return false;
        }
        Some(Open::Block(None) | Open::Select) | None => return false,
    }
    true
}

fn push<'p>(statement: &'p Stmt, steps: &mut LargeVec<Step<'p>>) {
    match statement {
        Stmt::Branch(branch) => {
            steps.push(Step::If(&branch.test));
            branch.then.iter().for_each(|inner| push(inner, steps));
            steps.push(Step::Else);
            branch.otherwise.iter().for_each(|inner| push(inner, steps));
            steps.push(Step::Join);
        }
        Stmt::Leave(_) | Stmt::Iterate(_) => steps.push(Step::Unreachable),
        Stmt::Return(_) | Stmt::Signal(_) | Stmt::Raise(_) | Stmt::Keyword("exit", _) => {
            steps.extend([Step::Run(statement), Step::Unreachable]);
        }
        Stmt::Remark | Stmt::Then | Stmt::Else => {}
        _ => steps.push(Step::Run(statement)),
    }
}

impl<'p> Step<'p> {
    /// Its expressions, each with whether it is a target. Those of a loop's header belong to its `Run`.
    pub fn expressions(self, visit: &mut dyn FnMut(&'p Expr, bool)) {
        match self {
            Self::Run(Stmt::Procedure(_)) => {}
            Self::Run(statement) => statement.expressions(visit),
            Self::If(test) => visit(test, false),
            _ => {}
        }
    }

    pub fn contains(self, mut is_wanted: impl FnMut(&Expr) -> bool) -> bool {
        let mut is_found = false;
        self.expressions(&mut |expression, _| is_found = is_found || expression.contains(&mut is_wanted));
        is_found
    }

    /// Whether it may read or assign variables that it does not name, or be reached from elsewhere.
    pub fn is_opaque(self) -> bool {
        let is_opaque = |part: &Expr| match &part.form {
            Form::Call(call) => call.callee.goes_by_name() || matches!(call.callee, Callee::External(_)),
            form => matches!(form, Form::Source(_)),
        };
        match self {
            Self::Run(Stmt::Source(_) | Stmt::Command(_) | Stmt::Label(_) | Stmt::Procedure(_)) => true,
            Self::Run(Stmt::Keyword("interpret", _)) => true,
            _ => self.contains(is_opaque),
        }
    }
}

/// What holds on every path to the current step.
pub(super) struct PathMap<K, V> {
    entries: FxHashMap<K, V>,
    /// Each change inside a branch, with what it replaced.
    undo: Vec<(K, Option<V>)>,
    branches: Vec<Branch<K, V>>,
    pub is_reachable: bool,
}

struct Branch<K, V> {
    undo_from: usize,
    was_reachable: bool,
    /// What the first alternative has changed, if it has ended and can be left.
    first: Option<FxHashMap<K, Option<V>>>,
}

impl<K: Copy + Eq + Hash + Ord, V: Copy> PathMap<K, V> {
    pub fn new(entries: FxHashMap<K, V>) -> Self {
        Self { entries, undo: Vec::new(), branches: Vec::new(), is_reachable: true }
    }

    pub fn entries(&self) -> &FxHashMap<K, V> {
        &self.entries
    }

    pub fn get(&self, key: K) -> Option<V> {
        self.entries.get(&key).copied()
    }

    pub fn set(&mut self, key: K, value: Option<V>) {
        let old = self.replace(key, value);
        if !self.branches.is_empty() {
            self.undo.push((key, old));
        }
    }

    fn replace(&mut self, key: K, value: Option<V>) -> Option<V> {
        match value {
            Some(value) => self.entries.insert(key, value),
            None => self.entries.remove(&key),
        }
    }

    /// Empties it, unless a branch is open, whose other alternative would miss the entries.
    pub fn forget_outside_branches(&mut self) {
        if self.branches.is_empty() {
            self.entries = FxHashMap::default();
        }
    }

    pub fn fork(&mut self) {
        self.branches.push(Branch { undo_from: self.undo.len(), was_reachable: self.is_reachable, first: None });
    }

    /// Goes back to the last fork, and gives the changes since then if their end can be reached.
    fn rewind(&mut self) -> Option<FxHashMap<K, Option<V>>> {
        let &Branch { undo_from, was_reachable, .. } = self.branches.last()?;
        let mut changes = FxHashMap::default();
        for (key, old) in self.undo.split_off(undo_from).into_iter().rev() {
            let new = self.replace(key, old);
            changes.entry(key).or_insert(new);
        }
        std::mem::replace(&mut self.is_reachable, was_reachable).then_some(changes)
    }

    pub fn second_alternative(&mut self) {
        let first = self.rewind();
        if let Some(branch) = self.branches.last_mut() {
            branch.first = first;
        }
    }

    /// Keeps what both alternatives have, made one by `merge`.
    pub fn join(&mut self, mut merge: impl FnMut(V, V) -> V) {
        let second = self.rewind();
        let ends: Vec<_> = self.branches.pop().and_then(|branch| branch.first).into_iter().chain(second).collect();
        let mut keys: Vec<_> = ends.iter().flat_map(FxHashMap::keys).copied().collect();
        keys.sort_unstable();
        keys.dedup();
        for key in keys {
            let values = ends.iter().map(|changes| changes.get(&key).copied().unwrap_or(self.get(key)));
            let value = values.reduce(|one, other| Some(merge(one?, other?))).flatten();
            self.set(key, value);
        }
        self.is_reachable = !ends.is_empty();
    }

    /// Goes back to the last fork for good, as at the end of a loop.
    pub fn abandon(&mut self) {
        self.rewind();
        self.branches.pop();
    }
}

impl<K: Copy + Eq + Hash + Ord> PathMap<K, ()> {
    /// Follows the branches and loops, for a set that no round of a loop takes anything from.
    pub fn follow(&mut self, step: Step<'_>) {
        match step {
            Step::If(_) | Step::Loop(..) => self.fork(),
            Step::Else => self.second_alternative(),
            Step::Join => self.join(|(), ()| ()),
            Step::Repeat => self.abandon(),
            Step::Unreachable => self.is_reachable = false,
            Step::Clause(_) | Step::Run(_) => {}
        }
    }
}
