//! Which of NetRexx's strings need a node, and which helper then reads a sub-value.
//!
//! It decides for every program that has such strings. The graph is the caller's: that of an `.nrx` program goes by
//! declared types, and that of a Rexx program is read from the intermediate form.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::Operation;
use crate::infer::flow::{Flow, Lattice, Node};
use crate::runtime::Helper;

/// How the string at the end of an edge is related to the one at its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Link {
    Same,
    /// It is a missing sub-value of the other, and has its text.
    Missing,
    /// They share no sub-values.
    Unrelated,
}

/// What a sub-value is read for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Text,
    /// To be indexed before anything can change it.
    Looking,
    Keeping,
}

/// One step from a container to an item.
pub(super) struct Access {
    pub operation: Operation,
    pub container: Node,
    /// What is read or written.
    pub value: Node,
}

#[derive(Default)]
pub(crate) struct SubValues {
    pub(super) accesses: Vec<Access>,
    /// By node.
    needs_node: Vec<bool>,
    /// For each read, the items that it is one of.
    items: FxHashMap<Node, Node>,
}

impl SubValues {
    pub fn note(&mut self, operation: Operation, container: Node, value: Node) {
        self.accesses.push(Access { operation, container, value });
    }

    pub(super) fn of(&self, wanted: Operation) -> impl Iterator<Item = &Access> {
        self.accesses.iter().filter(move |access| access.operation == wanted)
    }

    /// Finds the strings that can reach a place where a sub-value is assigned. `link` is given an edge's ends and label.
    pub fn solve<K: Eq + Hash, V: Lattice, E: Copy + Default + Eq + Hash>(
        &mut self,
        flow: &Flow<K, V, E>,
        may_be_string: impl Fn(Node) -> bool,
        link: impl Fn(Node, Node, E) -> Link,
    ) {
        let written = self.of(Operation::Write).map(|write| write.container).filter(|&node| may_be_string(node));
        let ends = written.chain(self.restored_stand_ins(flow, &link));
        self.needs_node = flow.leading_to(ends, |from, to, label| link(from, to, label) != Link::Unrelated);
        self.items =
            self.of(Operation::Read).filter_map(|read| Some((read.value, flow.find_items(read.container)?))).collect();
    }

    /// Whether a string at `node` may get sub-values.
    pub fn needs_node(&self, node: Node) -> bool {
        self.needs_node.get(node.index()) == Some(&true)
    }

    /// The items that `read` is one of.
    pub fn items(&self, read: Node) -> Option<Node> {
        self.items.get(&read).copied()
    }

    /// The helper for a read from a string. `has_nodes` says whether a sub-value there may be more than text.
    pub fn reader(&self, read: Node, purpose: Purpose, has_nodes: bool) -> Helper {
        // Another reference may give sub-values to what is read here, even if it is missing.
        let has_stand_ins = self.items(read).is_some_and(|items| self.needs_node(items));
        match purpose {
            Purpose::Text if has_nodes => Helper::SubText,
            Purpose::Text => Helper::Sub,
            _ if self.needs_node(read) => Helper::Branch,
            Purpose::Keeping if has_stand_ins => Helper::Branch,
            _ if has_nodes || has_stand_ins => Helper::Peek,
            _ => Helper::Sub,
        }
    }

    /// The values that may be written to the string that they were read from, where the program asks for its keys.
    /// After `x[k] = x[k]` a missing key is still missing, and only a node tells that value from an equal one.
    fn restored_stand_ins<K: Eq + Hash, V: Lattice, E: Copy + Default + Eq + Hash>(
        &self,
        flow: &Flow<K, V, E>,
        link: impl Fn(Node, Node, E) -> Link,
    ) -> Vec<Node> {
        const SEVERAL: Node = Node(u32::MAX);
        let of = |wanted| self.of(wanted).map(|access| (access.value, flow.family(access.container)));
        let watched: FxHashSet<_> = of(Operation::Test).chain(of(Operation::List)).map(|(_, family)| family).collect();
        let mut origins: FxHashMap<Node, Node> = FxHashMap::default();
        let mut due: Vec<_> = of(Operation::Read).filter(|(_, family)| watched.contains(family)).collect();
        while let Some((node, family)) = due.pop() {
            let known = origins.get(&node).copied();
            let origin = if known.is_none_or(|known| known == family) { family } else { SEVERAL };
            if origins.insert(node, origin) != Some(origin) {
                let onward = flow.edges(node).into_iter().filter(|&(to, label)| link(node, to, label) == Link::Same);
                due.extend(onward.map(|(to, _)| (to, origin)));
            }
        }
        let is_restored = |(value, family): &(Node, Node)| {
            watched.contains(family) && origins.get(value).is_some_and(|origin| [*family, SEVERAL].contains(origin))
        };
        of(Operation::Write).filter(is_restored).map(|(value, _)| value).collect()
    }
}

impl Purpose {
    /// What the container of `helper` is read for. `waits` says whether other code runs before the helper does.
    pub fn of_container(helper: Helper, waits: bool) -> Self {
        if waits || helper == Helper::Branch { Self::Keeping } else { Self::Looking }
    }
}
