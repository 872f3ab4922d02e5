//! What inference has found.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::methods::{Methods, Target};
use super::values::{Traits, Value};
use crate::ir::{ActivationId, BodyId, Expr, FieldId, Kind, Message, Name, Part, Program, Selector, Span, VariableId};

/// So many kinds are quicker to go through than to look up.
const FEW_KINDS: usize = 4;

/// Which arguments a call gives: bit 0 for the first, and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Shape(pub u128);

impl Shape {
    /// The most that an Array is spread into. TSO/E allows no more arguments.
    pub const MOST: usize = 20;

    pub fn of(given: impl IntoIterator<Item = bool>) -> Self {
        Self(given.into_iter().take(128).enumerate().map(|(bit, is_given)| u128::from(is_given) << bit).sum())
    }

    pub fn has(self, position: u32) -> bool {
        (1..=128).contains(&position) && self.0 & (1 << (position - 1)) != 0
    }

    /// What `ARG()` gives.
    pub fn count(self) -> u32 {
        128 - self.0.leading_zeros()
    }

    pub fn has_gaps(self) -> bool {
        self.0.count_ones() != self.count()
    }
}

/// What holds values, besides expressions and collections.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Key {
    Variable(VariableId),
    Field(FieldId),
    Argument(ActivationId, u32),
    Result(ActivationId),
}

/// The position in `contents` of a message's receivers, and its selector.
#[derive(PartialEq, Eq, Hash, Debug)]
pub(crate) struct Likeness(Option<u32>, Selector);

/// The values that something can hold, and their kinds in order.
#[derive(Debug, Default)]
pub(super) struct Contents {
    pub values: Vec<Value>,
    pub kinds: Vec<Kind>,
}

/// What is known of the objects that one value stands for.
#[derive(Debug)]
pub(crate) struct Allocation {
    pub kind: Kind,
    pub traits: Traits,
    /// The position in `contents` of all that is stored in them.
    pub(super) items: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Facts {
    pub methods: Methods,
    /// No two are alike. The first has every value.
    pub(super) contents: Vec<Contents>,
    /// Positions in `contents`: by the number of an expression, and by key.
    pub(super) of_expressions: Vec<u32>,
    pub(super) of_keys: FxHashMap<Key, u32>,
    /// By value.
    pub(super) allocations: Vec<Allocation>,
    pub(super) shapes: FxHashMap<ActivationId, Vec<Shape>>,
    /// The shapes of a message whose arguments are the items of an Array, its receiver included.
    pub spread_shapes: Vec<Shape>,
    /// Each body that is reached, with the place in the user's code that first led there.
    pub(super) reached: FxHashMap<BodyId, (BodyId, Span)>,
    /// The names that a message with a computed name can have, by its receiver.
    pub computed: FxHashMap<Kind, BTreeSet<Name>>,
    /// By number: the reads of variables that come after an assignment.
    pub(super) assigned: Vec<bool>,
    /// The variables that stand for an argument which may be left out, and the fields that may have no value.
    pub(super) unset: FxHashSet<Key>,
    /// How many fields the program had. Those that a pass adds have no facts.
    pub(super) field_count: u32,
    /// The names of private methods. Who sends any other message makes no difference.
    pub(super) private_names: FxHashSet<Name>,
    /// What [`targets`](Self::targets) has answered.
    targets: RefCell<FxHashMap<Likeness, Rc<[Target]>>>,
}

impl Facts {
    /// An expression that inference has not seen can give anything.
    fn contents(&self, expression: &Expr) -> &Contents {
        &self.contents[self.position(expression) as usize]
    }

    fn position(&self, expression: &Expr) -> u32 {
        self.of_expressions.get(expression.number as usize).copied().unwrap_or(0)
    }

    /// What is the same for all messages that do the same.
    pub fn likeness(&self, receiver: &Expr, selector: &Selector) -> Likeness {
        Likeness(if receiver.is_surely_text() { None } else { Some(self.position(receiver)) }, self.anyones(selector))
    }

    /// `selector`, without its sender if that makes no difference.
    pub(super) fn anyones(&self, selector: &Selector) -> Selector {
        let is_private = match &selector.message {
            Message::Computed => true,
            message => message.name().is_some_and(|name| self.private_names.contains(name)),
        };
        Selector { sender: selector.sender.filter(|_| is_private), ..selector.clone() }
    }

    /// All that the message can come to, each once. Many messages may have the same receivers, and those may be many.
    pub fn targets(&self, program: &Program, receiver: &Expr, selector: &Selector) -> Rc<[Target]> {
        let resolve = || {
            let (kinds, mut seen) =
                (self.kinds(receiver).iter().filter(|&&kind| kind != Kind::Nothing), FxHashSet::default());
            kinds
                .map(|&kind| self.methods.resolve(program, kind, selector))
                .filter(|&target| seen.insert(target))
                .collect()
        };
        if self.kinds(receiver).len() <= FEW_KINDS {
            return resolve();
        }
        self.targets.borrow_mut().entry(self.likeness(receiver, selector)).or_insert_with(resolve).clone()
    }

    /// What `expression` can give. It gives nothing if it is never evaluated, or always fails.
    pub fn kinds(&self, expression: &Expr) -> &[Kind] {
        if expression.is_surely_text() { &[Kind::Text] } else { &self.contents(expression).kinds }
    }

    /// The same, with the objects of each allocation site apart.
    pub fn values(&self, expression: &Expr) -> &[Value] {
        if expression.is_surely_text() { &[Value::TEXT] } else { &self.contents(expression).values }
    }

    pub fn allocation(&self, value: Value) -> &Allocation {
        &self.allocations[value.index()]
    }

    /// What is stored in a collection.
    pub fn items(&self, collection: Value) -> &[Kind] {
        &self.contents[self.allocation(collection).items as usize].kinds
    }

    pub fn kinds_of(&self, key: Key) -> &[Kind] {
        // A variable that only ever holds strings may have no node.
        let unknown: &[_] = if matches!(key, Key::Variable(_)) { &[Kind::Text] } else { &[] };
        self.of_keys.get(&key).map_or(unknown, |&at| &self.contents[at as usize].kinds)
    }

    /// Every kind that the program has a value of.
    pub fn all_kinds(&self) -> &[Kind] {
        &self.contents[0].kinds
    }

    pub fn is_text(&self, expression: &Expr) -> bool {
        self.kinds(expression).iter().all(|&kind| kind == Kind::Text)
    }

    /// Whether a variable or a field surely has a value where this expression reads it.
    pub fn is_assigned(&self, read: &Expr) -> bool {
        match (read.variable(), read.part()) {
            (Some(variable), _) => {
                self.assigned.get(read.number as usize) == Some(&true) && !self.unset.contains(&Key::Variable(variable))
            }
            (_, Some(Part::Field(field))) => self.is_always_set(field),
            _ => false,
        }
    }

    /// Whether nothing reads a field that has no value, so that it needs no first one.
    pub fn is_always_set(&self, field: FieldId) -> bool {
        field.0 < self.field_count && !self.unset.contains(&Key::Field(field))
    }

    /// The shapes of all the calls that start this activation.
    pub fn shapes(&self, activation: ActivationId) -> &[Shape] {
        self.shapes.get(&activation).map_or(&[], Vec::as_slice)
    }

    pub fn is_reached(&self, body: BodyId) -> bool {
        self.reached.contains_key(&body)
    }

    /// The user's code that a problem in a body of the library is shown at.
    pub fn cause(&self, body: BodyId) -> Option<(BodyId, Span)> {
        self.reached.get(&body).copied()
    }
}
