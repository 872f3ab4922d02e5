//! What the strings of a program can be like, and which of them can be given sub-values.
//!
//! The program is lowered twice. The first time notes where each value goes; the second knows what arrives.

use bitflags::bitflags;
use rustc_hash::FxHashMap;

bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(super) struct Traits: u16 {
        /// Beyond ASCII: one character in NetRexx, and several bytes in the output.
        const WIDE = 1;
        /// Tabs and line ends, which Regina takes for blanks and NetRexx does not.
        const SPACING = 1 << 1;
        /// `\-`, which leaves the line of a `say` open.
        const OPEN_END = 1 << 2;
        /// Made from a character's number at run time.
        const COMPUTED = 1 << 3;
        /// Read by `ask`.
        const INPUT = 1 << 4;
        /// Such as `1e3`, which is a number only in classic Rexx.
        const EXPONENT = 1 << 5;
        /// A letter or a digit beyond ASCII, whose case and kind classic Rexx cannot tell.
        const FOREIGN = 1 << 6;
        /// Perhaps no number.
        const WORD = 1 << 7;
        /// Perhaps not a whole number in its plainest form.
        const IRREGULAR = 1 << 8;
        /// With all the digits of the precision, or more.
        const LONG = 1 << 9;
        /// From a division or a power, so that NetRexx holds its last zeros as an exponent.
        const QUOTIENT = 1 << 10;
        /// Perhaps held with just the digits of its text.
        const AS_SPELT = 1 << 11;
        const NULL = 1 << 12;
        /// A node that can have sub-values.
        const INDEXED = 1 << 13;
        /// Made by `buildlist`, which gives it keys of its own.
        const LIST = 1 << 14;

        /// What a piece of a string inherits from it.
        const CHARACTERS = (1 << 7) - 1;
        const ANY_TEXT = Self::WORD.bits() | Self::IRREGULAR.bits() | Self::AS_SPELT.bits();
        const TEXTUAL = (1 << 12) - 1;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Place(usize);

/// A place that is the same in both rounds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Key {
    /// By method, and name in lower case.
    Local(usize, String),
    Property(usize),
    Result(usize),
    /// What a message passes at this position, from 1, or at 0 what it gives.
    Message(usize, usize),
    /// By method and position in the text.
    Site(usize, usize),
    /// The same, for what the key that starts there leads to.
    SubValue(usize, usize),
    /// All the keys of indexed strings.
    Keys,
}

#[derive(Default)]
struct Node {
    traits: Traits,
    /// Whether a string that is here may later be given a sub-value.
    is_written: bool,
    onward: Vec<(usize, Traits)>,
    /// The places whose very values come here.
    sources: Vec<usize>,
    /// A place that may hold the same array or string, and so has the same items.
    alias: Option<usize>,
    items: Option<usize>,
}

#[derive(Default)]
pub(super) struct Flow {
    nodes: Vec<Node>,
    named: FxHashMap<Key, Place>,
    is_solved: bool,
}

impl Flow {
    pub fn fresh(&mut self, traits: Traits) -> Place {
        self.nodes.push(Node { traits, ..Node::default() });
        Place(self.nodes.len() - 1)
    }

    pub fn named(&mut self, key: Key) -> Place {
        self.named.get(&key).copied().unwrap_or_else(|| {
            let place = self.fresh(Traits::empty());
            self.named.insert(key, place);
            place
        })
    }

    pub fn has(&self, place: Place, traits: Traits) -> bool {
        self.nodes[place.0].traits.intersects(traits)
    }

    pub fn is_written(&self, place: Place) -> bool {
        self.nodes[place.0].is_written
    }

    pub fn add(&mut self, place: Place, traits: Traits) {
        self.nodes[place.0].traits |= traits;
    }

    pub fn mark_written(&mut self, place: Place) {
        self.nodes[place.0].is_written = true;
    }

    /// Notes that what is in `to` has those of the traits of `from` that are in `mask`.
    pub fn derive(&mut self, from: Place, to: Place, mask: Traits) {
        let traits = self.nodes[from.0].traits & mask;
        self.add(to, traits);
        if !self.is_solved {
            self.nodes[from.0].onward.push((to.0, mask));
        }
    }

    /// Notes that the very values of `from` go to `to`.
    pub fn pass(&mut self, from: Place, to: Place, mask: Traits) {
        self.derive(from, to, mask);
        if !self.is_solved {
            self.nodes[to.0].sources.push(from.0);
            self.share_items(from.0, to.0);
        }
    }

    /// Notes that `owner` must be a node if what `part` is taken from it for must.
    pub fn part_of(&mut self, owner: Place, part: Place) {
        if !self.is_solved {
            self.nodes[part.0].sources.push(owner.0);
        }
    }

    /// The items of the arrays, or the sub-values of the strings, that are in `place`.
    pub fn items(&mut self, place: Place) -> Place {
        let root = self.root(place.0);
        let items = self.nodes[root].items.unwrap_or_else(|| self.fresh(Traits::empty()).0);
        self.nodes[root].items = Some(items);
        Place(items)
    }

    fn root(&mut self, mut node: usize) -> usize {
        while let Some(next) = self.nodes[node].alias {
            self.nodes[node].alias = self.nodes[next].alias.or(Some(next));
            node = next;
        }
        node
    }

    fn share_items(&mut self, one: usize, other: usize) {
        let mut pairs = vec![(one, other)];
        while let Some((one, other)) = pairs.pop() {
            let (one, other) = (self.root(one), self.root(other));
            if one == other {
                continue;
            }
            self.nodes[one].alias = Some(other);
            match (self.nodes[one].items, self.nodes[other].items) {
                (Some(left), Some(right)) => {
                    for (from, to) in [(left, right), (right, left)] {
                        self.nodes[from].onward.push((to, Traits::all()));
                        self.nodes[to].sources.push(from);
                    }
                    pairs.push((left, right));
                }
                (left, right) => self.nodes[other].items = left.or(right),
            }
        }
    }

    pub fn solve(&mut self) {
        let mut work: Vec<_> = (0..self.nodes.len()).filter(|&node| self.nodes[node].is_written).collect();
        while let Some(node) = work.pop() {
            self.nodes[node].traits |= Traits::INDEXED;
            for source in std::mem::take(&mut self.nodes[node].sources) {
                self.nodes[source].is_written = true;
                work.push(source);
            }
        }
        work.extend(0..self.nodes.len());
        while let Some(node) = work.pop() {
            for at in 0..self.nodes[node].onward.len() {
                let (to, mask) = self.nodes[node].onward[at];
                let traits = self.nodes[node].traits & mask;
                if !self.nodes[to].traits.contains(traits) {
                    self.nodes[to].traits |= traits;
                    work.push(to);
                }
            }
        }
        self.is_solved = true;
    }
}
