//! What the strings of a program can be like, and where they go.
//!
//! The program is lowered twice. The first time notes where each value goes; the second knows what arrives.

use bitflags::bitflags;

pub(super) use crate::infer::Node as FlowNode;
use crate::infer::{self, Link, Operation, Purpose, SubValues};
use crate::runtime::Helper;

bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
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

/// Names a node, so that it is the same in both rounds.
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

/// What goes from one node to another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Edge {
    traits: Traits,
    link: Link,
}

impl Default for Edge {
    fn default() -> Self {
        Self { traits: Traits::all(), link: Link::Same }
    }
}

#[derive(Default)]
pub(super) struct Flow {
    graph: infer::Flow<Key, Traits, Edge>,
    sub_values: SubValues,
    is_solved: bool,
}

impl Flow {
    pub fn fresh(&mut self, traits: Traits) -> FlowNode {
        self.graph.node(traits)
    }

    pub fn named(&mut self, key: Key) -> FlowNode {
        self.graph.named(key)
    }

    pub fn has(&self, node: FlowNode, traits: Traits) -> bool {
        self.graph[node].intersects(traits)
    }

    pub fn needs_node(&self, node: FlowNode) -> bool {
        self.sub_values.needs_node(node)
    }

    /// The helper that reads the sub-value at `read`.
    pub fn reader(&self, read: FlowNode, purpose: Purpose) -> Helper {
        self.sub_values.reader(read, purpose, self.has(read, Traits::INDEXED))
    }

    pub fn add(&mut self, node: FlowNode, traits: Traits) {
        self.graph.add(node, &traits);
    }

    /// Notes what is done with the sub-values of `string`. `value` is what is read or written.
    pub fn note(&mut self, operation: Operation, string: FlowNode, value: FlowNode) {
        self.sub_values.note(operation, string, value);
    }

    fn connect(&mut self, from: FlowNode, to: FlowNode, edge: Edge) {
        self.add(to, self.graph[from] & edge.traits);
        if !self.is_solved {
            self.graph.connect(from, to, edge);
        }
    }

    /// Notes that what is in `to` has these of the traits of `from`.
    pub fn derive(&mut self, from: FlowNode, to: FlowNode, traits: Traits) {
        self.connect(from, to, Edge { traits, link: Link::Unrelated });
    }

    /// Notes that the very values of `from` go to `to`.
    pub fn pass(&mut self, from: FlowNode, to: FlowNode, traits: Traits) {
        self.connect(from, to, Edge { traits, link: Link::Same });
        if !self.is_solved {
            self.graph.unite(from, to);
        }
    }

    /// Notes that `part` is a sub-value of `owner`, whose text it has if it is missing.
    pub fn part_of(&mut self, owner: FlowNode, part: FlowNode) {
        self.connect(owner, part, Edge { traits: Traits::TEXTUAL, link: Link::Missing });
    }

    /// The items of the arrays, or the sub-values of the strings, that are in `node`.
    pub fn items(&mut self, node: FlowNode) -> FlowNode {
        self.graph.items(node)
    }

    pub fn solve(&mut self) {
        self.sub_values.solve(&self.graph, |_| true, |_, _, edge| edge.link);
        for node in self.graph.nodes().filter(|&node| self.sub_values.needs_node(node)) {
            self.graph.add(node, &Traits::INDEXED);
        }
        self.graph.solve(|&traits, _, edge| traits & edge.traits);
        self.is_solved = true;
    }
}
