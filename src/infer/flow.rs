//! The flow solver that every analysis shares: a graph whose nodes hold sets that only grow, carried along labelled edges.
//!
//! An analysis makes a node for each place that holds values, and connects them. It then calls [`Flow::solve`], or, if
//! what arrives at a node adds edges (as a message's receiver does), handles each [`Flow::next_batch`] itself.

use std::collections::VecDeque;
use std::hash::{BuildHasher, Hash};
use std::num::NonZeroU32;
use std::ops::Index;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::large_vec::LargeVec;
use crate::outline::Partition;

/// Where a node's value goes, each with its label.
type Edges<E> = SmallVec<[(Node, E); 4]>;

/// A set of properties of values. The default is the empty set.
pub(crate) trait Lattice: Clone + Default {
    /// Adds `more`, and gives the part of it that is new, if any.
    fn join(&mut self, more: &Self) -> Option<Self>;
}

impl<T: bitflags::Flags + Copy + Default> Lattice for T {
    fn join(&mut self, more: &Self) -> Option<Self> {
        let new = more.difference(*self);
        self.insert(new);
        (!new.is_empty()).then_some(new)
    }
}

/// Nodes are numbered from 0, in the order in which they are made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Node(pub u32);

impl Node {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Up to so many edges of a node are searched in their list, which saves a set's memory.
const FEW_EDGES: u8 = 8;

/// A position in the list of all edges, counted from 1.
type Position = Option<NonZeroU32>;

#[derive(Debug)]
struct State<V> {
    value: V,
    newest_edge: Position,
    /// The edges up to this one have carried all of the value but what is `unsent`. The others have carried nothing.
    served: Position,
}

#[derive(Debug)]
struct Arrow<E> {
    to: Node,
    label: E,
    /// The edge before it that has the same start.
    previous: Position,
}

/// `K` names nodes, `V` is what they hold, and `E` labels edges. The default label is that of a plain copy.
#[derive(Debug)]
pub(crate) struct Flow<K, V, E = ()> {
    nodes: LargeVec<State<V>>,
    edges: LargeVec<Arrow<E>>,
    names: LargeVec<(K, Node)>,
    /// Positions in `names`. A map of the keys themselves would take a third of a large graph's memory as it grows.
    index: HashTable<u32>,
    /// By node, up to `FEW_EDGES`.
    edge_counts: LargeVec<u8>,
    /// The edges of the nodes that have so many.
    crowded_edges: FxHashSet<(Node, Node, E)>,
    unsent: FxHashMap<Node, V>,
    /// The nodes that have a value unsent, or an edge that is not served.
    queue: VecDeque<Node>,
    /// Nodes that may hold the same container are of one family, which has one node for its items.
    families: Partition,
    items: FxHashMap<usize, Node>,
}

impl<K, V, E> Default for Flow<K, V, E> {
    fn default() -> Self {
        let (nodes, edges, names, index, edge_counts, crowded_edges, unsent, queue, families, items) =
            Default::default();
        Self { nodes, edges, names, index, edge_counts, crowded_edges, unsent, queue, families, items }
    }
}

impl<K, V, E> Index<Node> for Flow<K, V, E> {
    type Output = V;

    fn index(&self, node: Node) -> &V {
        &self.nodes[node.index()].value
    }
}

impl<K: Eq + Hash, V: Lattice, E: Copy + Default + Eq + Hash> Flow<K, V, E> {
    pub fn node(&mut self, value: V) -> Node {
        self.nodes.push(State { value, newest_edge: None, served: None });
        self.edge_counts.push(0);
        Node(self.families.add() as u32)
    }

    /// The node of that name, which is empty at first.
    pub fn named(&mut self, name: K) -> Node {
        self.find(&name).unwrap_or_else(|| {
            let node = self.node(V::default());
            let (at, hash) = (self.names.len() as u32, FxBuildHasher.hash_one(&name));
            self.index.insert_unique(hash, at, |&at| FxBuildHasher.hash_one(&self.names[at as usize].0));
            self.names.push((name, node));
            node
        })
    }

    pub fn find(&self, name: &K) -> Option<Node> {
        let at = self.index.find(FxBuildHasher.hash_one(name), |&at| self.names[at as usize].0 == *name)?;
        Some(self.names[*at as usize].1)
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node> + use<K, V, E> {
        (0..self.nodes.len() as u32).map(Node)
    }

    /// Says whether any of `value` is new to the node.
    pub fn add(&mut self, node: Node, value: &V) -> bool {
        let state = &mut self.nodes[node.index()];
        let Some(new) = state.value.join(value) else { return false };
        if state.served.is_some() {
            if state.served == state.newest_edge && !self.unsent.contains_key(&node) {
                self.queue.push_back(node);
            }
            self.unsent.entry(node).or_default().join(&new);
        }
        true
    }

    pub fn connect(&mut self, from: Node, to: Node, label: E) {
        let State { newest_edge, served, .. } = self.nodes[from.index()];
        let is_new = match self.edge_counts[from.index()] {
            FEW_EDGES => self.crowded_edges.insert((from, to, label)),
            _ => self.chain(newest_edge, None).all(|edge| edge != (to, label)),
        };
        if !is_new {
            return;
        }
        self.edges.push(Arrow { to, label, previous: newest_edge });
        self.nodes[from.index()].newest_edge = NonZeroU32::new(self.edges.len() as u32);
        if self.edge_counts[from.index()] == FEW_EDGES - 1 {
            self.crowded_edges.extend(self.edges(from).into_iter().map(|(to, label)| (from, to, label)));
        }
        self.edge_counts[from.index()] = FEW_EDGES.min(self.edge_counts[from.index()] + 1);
        if served == newest_edge && !self.unsent.contains_key(&from) {
            self.queue.push_back(from);
        }
    }

    /// A node's edges from `newest` back to the one after `known`.
    fn chain(&self, newest: Position, known: Position) -> impl Iterator<Item = (Node, E)> {
        let arrow = move |at: Position| at.filter(|_| at > known).map(|at| &self.edges[at.get() as usize - 1]);
        std::iter::successors(arrow(newest), move |edge| arrow(edge.previous)).map(|edge| (edge.to, edge.label))
    }

    /// The same, oldest first.
    fn between(&self, known: Position, newest: Position) -> Edges<E> {
        let mut edges: Edges<E> = self.chain(newest, known).collect();
        edges.reverse();
        edges
    }

    pub fn edges(&self, from: Node) -> Edges<E> {
        self.between(None, self.nodes[from.index()].newest_edge)
    }

    /// A node, a part of its value, and edges that this has yet to cross. Each part is given once for each edge.
    pub fn next_batch(&mut self) -> Option<(Node, V, Edges<E>)> {
        let node = *self.queue.front()?;
        let State { newest_edge, served, .. } = self.nodes[node.index()];
        if let Some(unsent) = self.unsent.remove(&node) {
            return Some((node, unsent, self.between(None, served)));
        }
        self.queue.pop_front();
        let state = &mut self.nodes[node.index()];
        state.served = newest_edge;
        let value = if served == newest_edge { V::default() } else { state.value.clone() };
        Some((node, value, self.between(served, newest_edge)))
    }

    /// Carries values until none is new. `transfer` says what of a value arrives over an edge, given its end and its
    /// label. Returns whether any node has gained anything.
    pub fn solve(&mut self, mut transfer: impl FnMut(&V, Node, E) -> V) -> bool {
        let mut has_grown = false;
        while let Some((_, value, edges)) = self.next_batch() {
            for (to, label) in edges {
                has_grown |= self.add(to, &transfer(&value, to, label));
            }
        }
        has_grown
    }

    /// Makes the next [`solve`](Self::solve) carry every value again, for a transfer that lets more through.
    pub fn restart(&mut self) {
        self.unsent.clear();
        self.nodes.iter_mut().for_each(|state| state.served = None);
        self.queue = self.nodes().filter(|node| self.nodes[node.index()].newest_edge.is_some()).collect();
    }

    /// By node: whether it is among `ends`, or leads to one over edges that `follows` accepts, given both ends and the label.
    pub fn leading_to(
        &self,
        ends: impl IntoIterator<Item = Node>,
        follows: impl Fn(Node, Node, E) -> bool,
    ) -> Vec<bool> {
        let mut sources = vec![SmallVec::<[Node; 4]>::new(); self.nodes.len()];
        for from in self.nodes() {
            for (to, _) in self.edges(from).into_iter().filter(|&(to, label)| follows(from, to, label)) {
                sources[to.index()].push(from);
            }
        }
        let (mut leads, mut due) = (vec![false; self.nodes.len()], Vec::from_iter(ends));
        while let Some(node) = due.pop() {
            leads[node.index()] = true;
            due.extend(sources[node.index()].drain(..));
        }
        leads
    }

    /// The first node of the family.
    pub fn family(&self, node: Node) -> Node {
        Node(self.families.find(node.index()) as u32)
    }

    /// The items of all the containers that the family of `container` holds.
    pub fn items(&mut self, container: Node) -> Node {
        self.find_items(container).unwrap_or_else(|| {
            let items = self.node(V::default());
            *self.items.entry(self.family(container).index()).or_insert(items)
        })
    }

    pub fn find_items(&self, container: Node) -> Option<Node> {
        self.items.get(&self.family(container).index()).copied()
    }

    /// Makes one family of two. Their items are copied both ways, and are of one family too.
    pub fn unite(&mut self, one: Node, other: Node) {
        let mut due = Some((one, other));
        while let Some((one, other)) = due.take() {
            let (one, other) = (self.family(one).index(), self.family(other).index());
            self.families.join(one.max(other), one.min(other));
            if one != other
                && let Some(items) = self.items.remove(&one.max(other))
            {
                let own = *self.items.entry(one.min(other)).or_insert(items);
                self.connect(own, items, E::default());
                self.connect(items, own, E::default());
                due = Some((own, items));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Flow;

    bitflags::bitflags! {
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        struct Bits: u8 {
            const A = 1;
            const B = 2;
        }
    }

    /// An edge's label says whether it stops `B`.
    type Graph = Flow<&'static str, Bits, bool>;

    fn solve(flow: &mut Graph) -> bool {
        flow.solve(|&value, _, stops| if stops { value & Bits::A } else { value })
    }

    #[test]
    fn values_cross_cycles_and_edges_that_come_later() {
        let mut flow = Graph::default();
        let [x, y, z] = ["x", "y", "z"].map(|name| flow.named(name));
        flow.connect(x, y, false);
        flow.connect(y, x, false);
        flow.add(x, &Bits::A);
        assert!(solve(&mut flow));
        flow.connect(y, z, true);
        flow.add(y, &Bits::B);
        assert!(solve(&mut flow));
        assert_eq!([flow[x], flow[y], flow[z]], [Bits::all(), Bits::all(), Bits::A]);
        assert!(!solve(&mut flow));
        assert_eq!(flow.leading_to([z], |_, _, stops| stops), [false, true, true]);
        flow.restart();
        flow.solve(|&value, _, _| value);
        assert_eq!(flow[z], Bits::all());
    }

    #[test]
    fn united_containers_share_their_items_at_every_depth() {
        let mut flow = Graph::default();
        let containers = ["x", "y"].map(|name| flow.named(name));
        let [one, other] = containers.map(|container| flow.items(container)).map(|items| flow.items(items));
        flow.add(one, &Bits::A);
        flow.unite(containers[0], containers[1]);
        solve(&mut flow);
        assert_eq!(flow[other], Bits::A);
    }
}
