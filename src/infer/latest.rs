//! What a variable holds at one step of a body: just what it was last assigned, less what a test has ruled out.

use rustc_hash::{FxHashMap, FxHashSet};

use super::flow::Node;
use super::solver::Presence;
use super::steps::PathMap;
use crate::ir::{FieldId, VariableId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Symbol {
    Variable(VariableId),
    /// Of the method's receiver.
    Field(FieldId),
    Constant(Node),
}

/// A symbol, or the collection in one and the index in another.
pub(super) type Subject = (Symbol, Option<Symbol>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Knowledge {
    Holds(Node),
    Has(Presence),
}

/// Counts what has been learnt and forgotten. Forgetting notes the time, which holds for every open branch at once.
pub(super) type Time = u32;

pub(super) struct Latest {
    pub known: PathMap<Subject, (Knowledge, Time)>,
    /// What a subroutine of the body assigns.
    volatile: FxHashSet<Symbol>,
    now: Time,
    /// When each symbol was last assigned.
    assignments: FxHashMap<Symbol, Time>,
    /// When something last may have changed anything; what a subroutine assigns; and the fields.
    last_opaque: Time,
    last_subroutine: Time,
    last_message: Time,
}

impl Latest {
    pub fn new(volatile: FxHashSet<Symbol>) -> Self {
        let (known, assignments) = (PathMap::new(FxHashMap::default()), FxHashMap::default());
        Self { known, volatile, now: 1, assignments, last_opaque: 1, last_subroutine: 1, last_message: 1 }
    }

    pub fn now(&self) -> Time {
        self.now
    }

    fn tick(&mut self) -> Time {
        self.now += 1;
        self.now
    }

    pub fn forget_all(&mut self) {
        self.last_opaque = self.tick();
        self.assignments = FxHashMap::default();
        self.known.forget_outside_branches();
    }

    pub fn after_subroutine(&mut self) {
        self.last_subroutine = self.tick();
    }

    pub fn after_message(&mut self) {
        self.last_message = self.tick();
    }

    pub fn note_assignment(&mut self, symbol: Symbol) {
        let now = self.tick();
        self.assignments.insert(symbol, now);
    }

    /// Whether only the body's own assignments can have changed `symbol` since then. No message changes a `fixed` field.
    fn is_undisturbed(&self, symbol: Symbol, since: Time, fixed: &FxHashSet<FieldId>) -> bool {
        since >= self.last_opaque
            && (since >= self.last_subroutine || !self.volatile.contains(&symbol))
            && (since >= self.last_message || !matches!(symbol, Symbol::Field(field) if !fixed.contains(&field)))
    }

    pub fn is_unchanged(&self, (symbol, index): Subject, since: Time, fixed: &FxHashSet<FieldId>) -> bool {
        [Some(symbol), index].into_iter().flatten().all(|symbol| {
            self.is_undisturbed(symbol, since, fixed) && self.assignments.get(&symbol).is_none_or(|&last| since >= last)
        })
    }

    pub fn get(&self, subject: Subject, fixed: &FxHashSet<FieldId>) -> Option<Knowledge> {
        let (knowledge, since) = self.known.get(subject)?;
        // An assignment replaces what is known of the symbol itself, and only on its own path.
        let holds = match subject {
            (symbol, None) => self.is_undisturbed(symbol, since, fixed),
            _ => self.is_unchanged(subject, since, fixed),
        };
        holds.then_some(knowledge)
    }

    pub fn learn(&mut self, subject: Subject, knowledge: Knowledge) {
        self.known.set(subject, Some((knowledge, self.now)));
    }
}
