//! Works out from the graph which strings need a node, and answers the passes' questions.

use rustc_hash::FxHashSet;

use super::graph::{Edge, Graph, Holds, Operation};
use super::reader::{Home, Reading};
use super::sub_values::{Link, Purpose};
use crate::infer::flow::Node;
use crate::ir::{ActivationId, Callee, Expr, Form, Program, VariableId};
use crate::runtime::Helper;

/// What must be done to a value where it is handed over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Unchanged,
    /// It may be a plain string, and may be given sub-values.
    GetsNode,
    /// It may have a node, and only its text is used from here on.
    LosesNode,
}

pub(crate) struct Sharing {
    reading: Reading,
    /// By node: whether its values can be indexed.
    is_indexed: Vec<bool>,
}

impl Sharing {
    /// `count` is what [`Program::number`] has returned.
    pub fn new(program: &Program, count: usize) -> Self {
        let mut reading = Reading::new(program, count);
        let Reading { graph, sub_values, escaping, .. } = &mut reading;
        let reads_from = |graph: &Graph, is_wanted: fn(Holds) -> bool| -> FxHashSet<_> {
            let reads = sub_values.of(Operation::Read).filter(|read| is_wanted(graph.flow[read.container]));
            reads.map(|read| read.value).collect()
        };
        graph.solve(|holds, _, _| holds - Holds::NULL);
        // A sub-value that is given null is dropped, so only an array's item can read as null.
        let of_strings = reads_from(graph, |container| !container.intersects(Holds::ANY_ARRAY));
        let allowed = |holds, to| if of_strings.contains(&to) { holds - Holds::NULL } else { holds };
        graph.solve(|holds, to, _| allowed(holds, to));

        // A sub-value is from its string too, but an item of an array of numbers is a copy.
        let (flow, copies) = (&graph.flow, reads_from(graph, |container| container.only(Holds::COPYING | Holds::NULL)));
        let link = |from, to, edge| match edge {
            Edge::Fallback if flow[from].contains(Holds::TEXT) => Link::Missing,
            Edge::Copy | Edge::Assignment if !Graph::is_constant(from) && !copies.contains(&to) => Link::Same,
            _ => Link::Unrelated,
        };
        sub_values.solve(flow, |node| flow[node].contains(Holds::TEXT), link);
        let containers = sub_values.accesses.iter().map(|access| access.container);
        let ends = containers.chain(escaping.drain(..)).chain(flow.nodes().filter(|&node| sub_values.needs_node(node)));
        let ends = ends.filter(|&end| !Graph::is_constant(end));
        let is_indexed = flow.leading_to(ends, |from, to, edge| link(from, to, edge) != Link::Unrelated);

        let is_string: Vec<_> = flow.nodes().map(|node| flow[node].only(Holds::STRING)).collect();
        for node in flow.nodes() {
            if sub_values.needs_node(node) && graph.flow[node].contains(Holds::TEXT) {
                graph.flow.add(node, &Holds::NODE);
            }
        }
        graph.solve(|holds, to, edge| {
            let is_stripped = edge == Edge::Assignment && is_string[to.index()] && !is_indexed[to.index()];
            if is_stripped { holds & Holds::TEXT } else { allowed(holds, to) }
        });
        Self { reading, is_indexed }
    }

    fn node(&self, expression: &Expr) -> Node {
        self.reading.values[expression.number as usize]
    }

    pub fn holds(&self, expression: &Expr) -> Holds {
        self.reading.graph.flow[self.node(expression)]
    }

    pub fn is_indexed(&self, expression: &Expr) -> bool {
        self.is_indexed[self.node(expression).index()]
    }

    /// Whether a string that this gives, or is given, may get sub-values.
    pub fn needs_node(&self, expression: &Expr) -> bool {
        self.reading.sub_values.needs_node(self.node(expression)) && self.holds(expression).contains(Holds::TEXT)
    }

    /// The helper for `read`, if its container is a string.
    pub fn reader(&self, read: &Expr, purpose: Purpose) -> Helper {
        let (Reading { graph, sub_values, .. }, is_string) = (&self.reading, Holds::STRING.contains(self.holds(read)));
        let has_nodes = sub_values.items(self.node(read)).is_some_and(|items| graph.flow[items].contains(Holds::NODE));
        let purpose = if purpose == Purpose::Text && !is_string { Purpose::Looking } else { purpose };
        sub_values.reader(self.node(read), purpose, has_nodes || !is_string)
    }

    pub fn is_assigned(&self, variable: VariableId) -> bool {
        self.reading.assigned.contains(&variable)
    }

    pub fn is_dropped(&self, variable: VariableId) -> bool {
        self.reading.dropped.contains(&variable)
    }

    pub fn is_called(&self, activation: ActivationId) -> bool {
        self.reading.given.contains_key(&activation)
    }

    /// Whether the argument may be a string that no caller has given a node.
    pub fn may_be_plain(&self, activation: ActivationId, position: u32) -> bool {
        let argument = self.reading.homes.get(&Home::Argument(activation, position));
        argument.is_some_and(|argument| self.reading.plain_arguments.contains(argument))
    }

    pub fn fate(&self, program: &Program, value: &Expr) -> Fate {
        let Some(&destination) = self.reading.destinations.get(&value.number) else { return Fate::Unchanged };
        let holds = self.holds(value);
        if self.reading.sub_values.needs_node(destination)
            && holds.contains(Holds::TEXT)
            && !self.has_node(program, value)
        {
            Fate::GetsNode
        } else if !self.is_indexed[destination.index()] && holds.only(Holds::STRING) && holds.contains(Holds::NODE) {
            Fate::LosesNode
        } else {
            Fate::Unchanged
        }
    }

    /// Whether `value`, which needs a node, was given one on its way here.
    fn has_node(&self, program: &Program, value: &Expr) -> bool {
        match (&value.form, Operation::of(value)) {
            (_, Some((Operation::Read, [container, ..]))) => !self.holds(container).intersects(Holds::ANY_ARRAY),
            (Form::Variable(variable), _) => {
                self.is_assigned(*variable) && !program.variables[*variable].name.eq_ignore_ascii_case("result")
            }
            (Form::Argument(_), _) => !self.reading.plain_arguments.contains(&self.node(value)),
            (Form::Call(call), _) => matches!(call.callee, Callee::Routine(_)),
            _ => false,
        }
    }
}
