//! What inference has found.

use rustc_hash::{FxHashMap, FxHashSet};

use smallvec::SmallVec;

use super::methods::Methods;
use crate::ir::{ActivationId, BodyId, Expr, FieldId, Kind, Name, Span, VariableId};

/// Which arguments a call gives: bit 0 for the first, and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Shape(pub u32);

impl Shape {
    /// TSO/E allows no more arguments.
    pub const MOST: usize = 20;

    pub fn of(given: impl IntoIterator<Item = bool>) -> Self {
        Self(given.into_iter().take(32).enumerate().map(|(bit, is_given)| u32::from(is_given) << bit).sum())
    }

    pub fn has(self, position: u32) -> bool {
        (1..=32).contains(&position) && self.0 & (1 << (position - 1)) != 0
    }

    /// What `ARG()` gives.
    pub fn count(self) -> u32 {
        32 - self.0.leading_zeros()
    }

    pub fn has_gaps(self) -> bool {
        self.0.count_ones() != self.count()
    }
}

/// Where values are: a variable, an argument, a result, an expression, or the items of all collections.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Place(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    Variable(VariableId),
    Field(FieldId),
    Argument(ActivationId, u32),
    Result(ActivationId),
}

impl Place {
    /// Of an expression that inference has not seen. It has every kind.
    pub const ANYTHING: Self = Self(0);
    pub const TEXT: Self = Self(1);
    pub const ITEMS: Self = Self(2);
}

#[derive(Debug, Default)]
pub(crate) struct Facts {
    pub methods: Methods,
    /// By place, in order.
    pub(super) kinds: Vec<SmallVec<[Kind; 2]>>,
    /// By the number of an expression.
    pub(super) values: Vec<Place>,
    pub(super) places: FxHashMap<Key, Place>,
    pub(super) shapes: FxHashMap<ActivationId, Vec<Shape>>,
    /// The shapes of a message whose arguments are the items of an Array, its receiver included.
    pub spread_shapes: Vec<Shape>,
    /// Each body that is reached, with the place in the user's code that first led there.
    pub(super) reached: FxHashMap<BodyId, (BodyId, Span)>,
    /// The names that a message with a computed name can have, by its receiver.
    pub computed: FxHashMap<Kind, Vec<Name>>,
    /// The numbers of the reads of variables that surely have a value.
    pub(super) assigned: FxHashSet<u32>,
}

impl Facts {
    pub fn place(&self, expression: &Expr) -> Place {
        self.values.get(expression.number as usize).copied().unwrap_or_default()
    }

    pub fn kinds_at(&self, place: Place) -> &[Kind] {
        &self.kinds[place.0 as usize]
    }

    /// What `expression` can give. It gives nothing if it is never evaluated, or always fails.
    pub fn kinds(&self, expression: &Expr) -> &[Kind] {
        self.kinds_at(if expression.is_surely_text() { Place::TEXT } else { self.place(expression) })
    }

    pub fn kinds_of(&self, key: Key) -> &[Kind] {
        self.places.get(&key).map_or(&[], |&place| self.kinds_at(place))
    }

    /// Every kind that the program has a value of.
    pub fn all_kinds(&self) -> &[Kind] {
        self.kinds_at(Place::ANYTHING)
    }

    pub fn is_text(&self, expression: &Expr) -> bool {
        self.kinds(expression).iter().all(|&kind| kind == Kind::Text)
    }

    /// Whether a variable surely has a value where this expression reads it.
    pub fn is_assigned(&self, read: &Expr) -> bool {
        self.assigned.contains(&read.number)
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
