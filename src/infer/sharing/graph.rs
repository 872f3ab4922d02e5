//! What values can be, and how they move.

use crate::infer::flow::{Flow, Node};
use crate::ir::{Callee, Expr, Form};
use crate::runtime::Helper;

bitflags::bitflags! {
    /// What a node of the graph can hold.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Holds: u16 {
        const TEXT = 1;
        /// A string that has a node.
        const NODE = 1 << 1;
        const NULL = 1 << 2;
        /// An array that takes any item.
        const ARRAY = 1 << 3;
        const ARRAY_OF_ARRAYS = 1 << 4;
        /// An array of `int` or `long`. Like the next two, it keeps only the text of an item.
        const INTS = 1 << 5;
        const CHARS = 1 << 6;
        /// An array of other numbers, or of `String`s.
        const TYPED = 1 << 7;
        const OBJECT = 1 << 8;
        /// UserTalk's record or table. Its list is an `ARRAY`, and its binary an `OBJECT`.
        const NAMED = 1 << 9;

        const STRING = Self::TEXT.bits() | Self::NODE.bits();
        const COPYING = Self::INTS.bits() | Self::TYPED.bits() | Self::CHARS.bits();
        const ANY_ARRAY = Self::ARRAY.bits() | Self::ARRAY_OF_ARRAYS.bits() | Self::COPYING.bits();
    }
}

impl Holds {
    /// Whether it holds something, and nothing but `these`.
    pub fn only(self, these: Self) -> bool {
        !self.is_empty() && these.contains(self)
    }
}

/// What a dialect does with a container and a key. Each is a call of a helper that needs no facts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    /// `ub_at_index(container, key, name)`
    Read,
    /// `ub_set_index(container, key, value, name)`, or `ub_set_elem` for an array's item that needs no converting.
    Write,
    /// `ub_has_sub(container, key)`
    Test,
    /// `ub_sub_keys(container)`
    List,
}

impl Operation {
    /// The operation that `expression` is, and its arguments.
    pub fn of(expression: &Expr) -> Option<(Self, &[Expr])> {
        let Form::Call(call) = &expression.form else { return None };
        let Callee::Helper(helper) = call.callee else { return None };
        let operation = match helper {
            Helper::AtIndex => Self::Read,
            Helper::SetIndex | Helper::SetElem => Self::Write,
            Helper::HasSub => Self::Test,
            Helper::SubKeys => Self::List,
            _ => return None,
        };
        Some((operation, &call.arguments))
    }

    /// What a whole reference starts with.
    pub fn root(mut reference: &Expr) -> &Expr {
        while let Some((_, [container, ..])) = Self::of(reference) {
            reference = container;
        }
        reference
    }
}

/// Whether `expression` can run code that changes a variable or an item.
pub(crate) fn calls_out(expression: &Expr) -> bool {
    expression.contains(|part| match &part.form {
        Form::Text(_) => false,
        Form::Call(call) if matches!(call.callee, Callee::Helper(_)) => false,
        _ => part.acts(),
    })
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) enum Edge {
    /// The value itself goes on.
    #[default]
    Copy,
    /// The same, in an assignment, an argument or a result, which can be made to give only its text.
    Assignment,
    /// From a string to what a missing sub-value of it reads as.
    Fallback,
}

/// A node stands for a variable, an argument, a result, an expression, or the items of containers that may be the same.
pub(crate) struct Graph {
    pub flow: Flow<(), Holds, Edge>,
}

impl Default for Graph {
    fn default() -> Self {
        let mut flow = Flow::default();
        for holds in [Holds::TEXT, Holds::NULL, Holds::OBJECT, Holds::TEXT | Holds::OBJECT] {
            flow.node(holds);
        }
        Self { flow }
    }
}

impl Graph {
    /// Values that have no identity. They join no families.
    pub const TEXT: Node = Node(0);
    pub const NULL: Node = Node(1);
    pub const OBJECT: Node = Node(2);
    pub const UNKNOWN: Node = Node(3);

    pub fn is_constant(node: Node) -> bool {
        node <= Self::UNKNOWN
    }

    pub fn copy(&mut self, from: Node, to: Node) {
        self.connect(from, to, Edge::Copy);
    }

    pub fn connect(&mut self, from: Node, to: Node, edge: Edge) {
        if Self::is_constant(to) {
            return;
        }
        self.flow.connect(from, to, edge);
        if !Self::is_constant(from) && edge != Edge::Fallback {
            self.flow.unite(from, to);
        }
    }

    /// Carries what each node holds along its edges. `arrives` says what of it gets to an edge's end.
    pub fn solve(&mut self, arrives: impl Fn(Holds, Node, Edge) -> Holds) {
        self.flow.restart();
        self.flow.solve(|&holds, to, edge| {
            arrives(if edge == Edge::Fallback { holds & Holds::STRING } else { holds }, to, edge)
        });
    }
}
