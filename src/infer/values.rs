//! The values that inference tells apart: one for each kind, and for a built-in class one for each allocation site.

use smallvec::SmallVec;

use super::flow::Lattice;
use crate::ir::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Value(pub(super) u32);

impl Value {
    pub const TEXT: Self = Self(0);
    pub const NIL: Self = Self(1);
    pub const NOTHING: Self = Self(2);
    /// What a field holds before it is assigned. Whatever reads it gets a string.
    pub const UNSET: Self = Self(3);
    /// Stands for all the objects of saturated nodes. The facts have those in its place.
    pub(super) const MANY: Self = Self(4);

    /// The kinds of those five.
    pub(super) const FIRST_KINDS: [Kind; 5] = [Kind::Text, Kind::Nil, Kind::Nothing, Kind::Text, Kind::Text];

    pub(super) fn is_object(self) -> bool {
        self > Self::MANY
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

bitflags::bitflags! {
    /// What may happen to the collections that one site makes.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub(crate) struct Traits: u8 {
        /// An Array has a place with no item.
        const GAPS = 1;
        /// An Array has several dimensions.
        const DIMENSIONS = 1 << 1;
        /// An item is taken out.
        const SHRINKS = 1 << 2;
        /// An item is replaced or moved.
        const REWRITTEN = 1 << 3;
        /// A map's keys are listed, counted or tested.
        const LISTED = 1 << 4;
        /// An index is no constant of the program's.
        const COMPUTED = 1 << 5;
        /// Its class or its number is asked for.
        const CLASSIFIED = 1 << 6;
    }
}

/// A sparse set of bits: each word that is not zero, with its position.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Values(SmallVec<[(u32, u64); 1]>);

impl Values {
    pub fn of(value: Value) -> Self {
        Self([(value.0 / 64, 1 << (value.0 % 64))].into())
    }

    pub fn contains(&self, value: Value) -> bool {
        self.position(value.0 / 64).is_ok_and(|at| self.0[at].1 >> (value.0 % 64) & 1 == 1)
    }

    fn position(&self, word: u32) -> Result<usize, usize> {
        self.0.binary_search_by_key(&word, |&(own, _)| own)
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|(_, bits)| bits.count_ones() as usize).sum()
    }

    pub fn without(&self, value: Value) -> Self {
        self.without_bits(value.0 / 64, 1 << (value.0 % 64))
    }

    pub fn objects(&self) -> Self {
        self.without_bits(0, (1 << Value::FIRST_KINDS.len()) - 1)
    }

    fn without_bits(&self, word: u32, bits: u64) -> Self {
        let mut rest = self.clone();
        if let Ok(at) = self.position(word) {
            rest.0[at].1 &= !bits;
            rest.0.retain(|(_, bits)| *bits != 0);
        }
        rest
    }

    pub fn iter(&self) -> impl Iterator<Item = Value> {
        self.0.iter().flat_map(|&(word, bits)| {
            let rests = std::iter::successors(Some(bits), |rest| Some(rest & (rest - 1)).filter(|&rest| rest != 0));
            rests.map(move |rest| Value(64 * word + rest.trailing_zeros()))
        })
    }
}

impl FromIterator<Value> for Values {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        let mut all = Self::default();
        values.into_iter().for_each(|value| _ = all.join(&Self::of(value)));
        all
    }
}

impl Lattice for Values {
    fn join(&mut self, more: &Self) -> Option<Self> {
        let mut new = Self::default();
        for &(word, bits) in &more.0 {
            let at = self.position(word).unwrap_or_else(|at| {
                self.0.insert(at, (word, 0));
                at
            });
            if bits & !self.0[at].1 != 0 {
                new.0.push((word, bits & !self.0[at].1));
                self.0[at].1 |= bits;
            }
        }
        (!new.0.is_empty()).then_some(new)
    }
}
