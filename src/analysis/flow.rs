//! What each variable, item, argument and result can hold.
//!
//! The analysis ignores the order of clauses: a place holds whatever any clause may put there. Lowering records
//! the facts as it goes, and is run again until it finds no new one. So a rule may only add facts because a bit
//! is present, never because one is absent.

use bitflags::bitflags;
use rustc_hash::{FxHashMap, FxHashSet};

use super::partition::Partition;

bitflags! {
    /// What values a place can hold. These follow the values.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Kinds: u32 {
        const TEXT = 1;
        /// Text that is not known to be a whole number.
        const IRREGULAR = 1 << 1;
        /// An object that stays an object.
        const INSTANCE = 1 << 2;
        /// Anything at all, from beyond this file.
        const OUTSIDE = 1 << 3;
        /// Something that has been refused already.
        const UNKNOWN = 1 << 4;
        /// ooRexx's `.nil`, which is held as its text.
        const NIL = 1 << 7;
        /// A string that owns sub-values which more than one place can see.
        const SHARED_STRING = 1 << 8;
        const NULL = 1 << 9;
        /// Of fixed size, and counted from 0.
        const ARRAY = 1 << 10;
        /// An array that makes its items whole numbers.
        const WHOLE_ARRAY = 1 << 11;
        /// An array that checks or converts its items in some other way.
        const CHECKED_ARRAY = 1 << 12;
        const ANY_ARRAY = Self::ARRAY.bits() | Self::WHOLE_ARRAY.bits() | Self::CHECKED_ARRAY.bits();
        /// UserTalk's list, which counts from 1.
        const LIST = 1 << 16;
        /// UserTalk's record, whose names keep their order.
        const RECORD = 1 << 17;
        /// UserTalk's table, which is ordered by name.
        const TABLE = 1 << 18;
        /// UserTalk's binary: a string whose items are numbers.
        const BINARY = 1 << 19;
        /// ooRexx's Array, which grows and may have gaps.
        const SEQUENCE = 1 << 24;
        /// Such an array that has more than one dimension.
        const GRID = 1 << 25;
        /// ooRexx's Directory or StringTable, whose entries answer messages.
        const DIRECTORY = 1 << 26;
        /// ooRexx's Table, or roo!'s map.
        const KEYED = 1 << 27;
        /// ooRexx's Stem, where it is used as an object.
        const STEM = 1 << 28;
        /// roo!'s vector.
        const VECTOR = 1 << 29;
        /// The kinds that live in the store, and are passed around as the id of a node.
        const STORED = u32::MAX << 8;
    }

    /// How a place is used.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Marks: u8 {
        /// A string here may be asked for sub-values. This runs against the flow of values.
        const INDEXED = 1;
        const KEYS_TESTED = 1 << 1;
        const KEYS_LISTED = 1 << 2;
        const KEYS_DOTTED = 1 << 3;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Place(u32);

impl Place {
    /// Where a string comes from that an operator, literal or function has just made.
    pub const TEXT: Self = Self(0);
    /// The same, for a whole number.
    pub const WHOLE: Self = Self(1);
    /// What comes from beyond the file.
    pub const OUTSIDE: Self = Self(2);
    /// What could not be lowered.
    pub const UNKNOWN: Self = Self(3);

    /// Whether it is one of the above, which no fact can change.
    pub fn is_fresh(self) -> bool {
        self <= Self::UNKNOWN
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    /// By home pool, base name and number of tail parts.
    Variable(usize, String, usize),
    /// By activation and position.
    Argument(usize, usize),
    Result(usize),
    /// What one node of the tree makes.
    Site(u32),
    /// What a name that is computed at run time can read in a pool.
    ReadByName(usize),
    /// What such a name can write there.
    WrittenByName(usize),
}

#[derive(Clone, Copy, Default)]
struct Facts {
    kinds: Kinds,
    marks: Marks,
    item: Option<Place>,
    is_variable: bool,
}

pub(crate) struct Flow {
    /// By home pool, then by base name and number of tail parts.
    variables: Vec<FxHashMap<(Box<str>, u32), Place>>,
    most_tails: usize,
    /// By node. These are many, and a whole [`Key`] is large.
    sites: FxHashMap<u32, Place>,
    /// Every other place.
    places: FxHashMap<Key, Place>,
    facts: Vec<Facts>,
    /// The items of containers that can be the same container are one place.
    merged: Partition,
    edges: Vec<(Place, Place)>,
    known_edges: FxHashSet<(Place, Place)>,
    changed: bool,
    has_special_places: bool,
}

impl Flow {
    pub fn new() -> Self {
        let text = Kinds::TEXT | Kinds::IRREGULAR;
        let facts =
            [text, Kinds::TEXT, text | Kinds::OUTSIDE, Kinds::UNKNOWN].map(|kinds| Facts { kinds, ..Facts::default() });
        let (variables, most_tails, sites, places, edges, known_edges) = Default::default();
        let merged = Partition::new(facts.len());
        Self {
            variables,
            most_tails,
            sites,
            places,
            facts: facts.to_vec(),
            merged,
            edges,
            known_edges,
            changed: false,
            has_special_places: false,
        }
    }

    pub fn place(&mut self, key: Key) -> Place {
        let (next, is_variable) = (Place(self.facts.len() as u32), matches!(key, Key::Variable(..)));
        let place = *match key {
            Key::Variable(home, name, tails) => {
                self.most_tails = self.most_tails.max(tails);
                self.variables.resize_with(self.variables.len().max(home + 1), FxHashMap::default);
                self.variables[home].entry((name.into(), tails as u32)).or_insert(next)
            }
            Key::Site(node) => self.sites.entry(node).or_insert(next),
            _ => self.places.entry(key).or_insert(next),
        };
        if place == next { self.add(is_variable) } else { place }
    }

    pub fn existing(&self, key: &Key) -> Option<Place> {
        match key {
            Key::Variable(home, name, tails) => {
                self.variables.get(*home)?.get(&(name.as_str().into(), *tails as u32)).copied()
            }
            Key::Site(node) => self.sites.get(node).copied(),
            _ => self.places.get(key).copied(),
        }
    }

    /// The base name and place of each variable whose home is this pool, in no order.
    pub fn variables(&self, home: usize) -> impl Iterator<Item = (&str, Place)> {
        self.variables.get(home).into_iter().flatten().map(|((name, _), &place)| (&**name, place))
    }

    /// The places of one variable, with any number of tail parts.
    pub fn depths(&self, home: usize, name: &str) -> impl Iterator<Item = Place> {
        (0..=self.most_tails).filter_map(move |tails| self.existing(&Key::Variable(home, name.to_owned(), tails)))
    }

    fn add(&mut self, is_variable: bool) -> Place {
        self.facts.push(Facts { is_variable, ..Facts::default() });
        Place(self.merged.add() as u32)
    }

    fn root(&self, place: Place) -> usize {
        self.merged.find(place.0 as usize)
    }

    pub fn kinds(&self, place: Place) -> Kinds {
        self.facts[self.root(place)].kinds
    }

    pub fn is_variable(&self, place: Place) -> bool {
        self.facts[self.root(place)].is_variable
    }

    pub fn marks(&self, place: Place) -> Marks {
        self.facts[self.root(place)].marks
    }

    /// Whether anything in the file is more than a string or an instance.
    pub fn has_special_places(&self) -> bool {
        self.has_special_places
    }

    /// The items of whatever `container` holds.
    pub fn item(&mut self, container: Place) -> Place {
        if container.is_fresh() {
            return if container == Place::WHOLE { Place::TEXT } else { container };
        }
        let root = self.root(container);
        self.facts[root].item.unwrap_or_else(|| {
            let item = self.add(false);
            self.facts[root].item = Some(item);
            item
        })
    }

    pub fn add_kinds(&mut self, place: Place, kinds: Kinds) {
        self.update(place, kinds, Marks::empty());
    }

    pub fn add_marks(&mut self, place: Place, marks: Marks) {
        self.update(place, Kinds::empty(), marks);
    }

    fn update(&mut self, place: Place, kinds: Kinds, marks: Marks) {
        let root = self.root(place);
        let facts = &mut self.facts[root];
        if !place.is_fresh() && (!facts.kinds.contains(kinds) || !facts.marks.contains(marks)) {
            facts.kinds |= kinds;
            facts.marks |= marks;
            self.has_special_places |= kinds.intersects(Kinds::STORED) || !marks.is_empty();
            self.changed = true;
        }
    }

    /// Records that what is in `from` may be put in `to`.
    pub fn connect(&mut self, from: Place, to: Place) {
        if self.known_edges.insert((from, to)) {
            self.edges.push((from, to));
        }
        self.carry(from, to);
    }

    fn carry(&mut self, from: Place, to: Place) {
        let mut kinds = self.kinds(from) - Kinds::SHARED_STRING;
        if self.marks(to).contains(Marks::INDEXED) {
            self.add_marks(from, Marks::INDEXED);
            // Only a new string that goes straight into a variable is that variable's alone.
            if kinds.contains(Kinds::TEXT) && !(from.is_fresh() && self.is_variable(to)) {
                kinds |= Kinds::SHARED_STRING;
                self.add_kinds(from, Kinds::SHARED_STRING);
            }
        }
        self.add_kinds(to, kinds);
        if kinds.intersects(Kinds::STORED | Kinds::INSTANCE) && !from.is_fresh() && !to.is_fresh() {
            self.share_items(self.root(from), self.root(to));
        }
    }

    fn share_items(&mut self, one: usize, other: usize) {
        let mut items = (self.facts[one].item, self.facts[other].item);
        let either = items.0.or(items.1);
        self.changed |= items.0.is_some() != items.1.is_some();
        (self.facts[one].item, self.facts[other].item) = (either, either);
        while let (Some(left), Some(right)) = items {
            let (left, right) = (self.root(left), self.root(right));
            if left == right {
                return;
            }
            let (first, second) = (self.facts[left], self.facts[right]);
            self.merged.join(left, right);
            self.facts[left.min(right)] = Facts {
                kinds: first.kinds | second.kinds,
                marks: first.marks | second.marks,
                item: first.item.or(second.item),
                is_variable: false,
            };
            self.changed = true;
            items = (first.item, second.item);
        }
    }

    /// Carries facts along the edges until none is new. Says whether any was since the last call.
    pub fn settle(&mut self) -> bool {
        let mut learned = std::mem::take(&mut self.changed);
        loop {
            // Some facts run with the values and some against them, so sweep both ways.
            for at in (0..self.edges.len()).chain((0..self.edges.len()).rev()) {
                let (from, to) = self.edges[at];
                self.carry(from, to);
            }
            if !std::mem::take(&mut self.changed) {
                return learned;
            }
            learned = true;
        }
    }
}
