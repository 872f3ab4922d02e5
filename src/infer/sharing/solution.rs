//! Works out from the graph which strings need a node, and answers the passes' questions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Holds, Operation, Spot, Way};
use super::reader::{Home, Reading};
use super::stems::{self, Stem};
use crate::ir::{ActivationId, Callee, Expr, Form, Program, VariableId};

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
    /// By spot: whether its values can be indexed, and whether they can be given sub-values.
    is_indexed: Vec<bool>,
    needs_node: Vec<bool>,
    /// For each read, the items that it is one of.
    items: FxHashMap<Spot, Spot>,
    pub stems: FxHashMap<VariableId, Stem>,
    stable: FxHashSet<VariableId>,
}

impl Sharing {
    /// `count` is what [`Program::number`] has returned.
    pub fn new(program: &Program, count: usize) -> Self {
        let mut reading = Reading::new(program, count);
        reading.graph.spread(|_, _, _| !Holds::NULL);
        // A sub-value that is given null is dropped, so only an array's item can read as null.
        let graph = &mut reading.graph;
        let of_strings = graph.accesses.iter().filter(|access| {
            access.operation == Operation::Read && !graph.holds[access.container].intersects(Holds::ANY_ARRAY)
        });
        let sub_values: FxHashSet<_> = of_strings.map(|read| read.value).collect();
        let allowed = |to: Spot| if sub_values.contains(&to) { !Holds::NULL } else { Holds::all() };
        graph.spread(|_, to, _| allowed(to));
        let (sources, restored) = (sources(&mut reading.graph), restored_stand_ins(&mut reading.graph));
        let graph = &reading.graph;
        let is_string = |spot: &Spot| graph.holds[*spot].contains(Holds::TEXT);
        let containers = graph.accesses.iter().map(|access| access.container);
        let is_indexed = reach(&sources, containers.chain(graph.escaping.clone()).chain(restored.clone()));
        let mut stems = stems::find(program, &reading, &is_indexed);
        stems.retain(|&variable, _| !program.variables[variable].name.ends_with('.'));
        let written = graph.accesses.iter().filter(|access| {
            access.operation == Operation::Write && access.root.is_none_or(|root| !stems.contains_key(&root))
        });
        let needs_node = reach(&sources, written.map(|access| access.container).filter(is_string).chain(restored));

        let graph = &mut reading.graph;
        for (holds, _) in graph.holds.iter_mut().zip(&needs_node).filter(|(_, needs)| **needs) {
            holds.set(Holds::NODE, holds.contains(Holds::TEXT));
        }
        graph.spread(|carried, to, way| {
            let is_stripped = way == Way::Handed && carried.only(Holds::STRING) && !is_indexed[to];
            if is_stripped { Holds::PLAIN } else { allowed(to) }
        });
        let reads = graph.accesses.iter().filter(|access| access.operation == Operation::Read);
        let reads: Vec<_> = reads.map(|read| (read.container, read.value)).collect();
        let items = reads.into_iter().map(|(container, value)| (value, graph.items(container))).collect();
        let is_stable = |id: &VariableId| !program.variables[*id].is_generated && stems::is_stable(&reading, *id);
        let stable = program.variables.ids().filter(is_stable).collect();
        Self { reading, is_indexed, needs_node, items, stems, stable }
    }

    fn spot(&self, expression: &Expr) -> Spot {
        self.reading.values[expression.number as usize]
    }

    pub fn holds(&self, expression: &Expr) -> Holds {
        self.reading.graph.holds[self.spot(expression)]
    }

    pub fn is_indexed(&self, expression: &Expr) -> bool {
        self.is_indexed[self.spot(expression)]
    }

    /// Whether a string that this gives, or is given, may get sub-values.
    pub fn needs_node(&self, expression: &Expr) -> bool {
        self.needs_node[self.spot(expression)] && self.holds(expression).contains(Holds::TEXT)
    }

    /// Whether another reference may give sub-values to what `read` gives, even if that is missing.
    pub fn has_stand_ins(&self, read: &Expr) -> bool {
        self.items.get(&self.spot(read)).is_some_and(|&items| self.needs_node[items])
    }

    /// Whether the container of `read` may have an item with a node.
    pub fn has_node_items(&self, read: &Expr) -> bool {
        self.items.get(&self.spot(read)).is_some_and(|&items| self.reading.graph.holds[items].contains(Holds::NODE))
    }

    pub fn is_assigned(&self, variable: VariableId) -> bool {
        self.reading.assigners.contains_key(&variable)
    }

    pub fn is_dropped(&self, variable: VariableId) -> bool {
        self.reading.dropped.contains(&variable)
    }

    /// Whether a call leaves the variable as it was.
    pub fn is_stable(&self, variable: VariableId) -> bool {
        self.stable.contains(&variable)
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
        if self.needs_node[destination] && holds.contains(Holds::TEXT) && !self.has_node(program, value) {
            Fate::GetsNode
        } else if !self.is_indexed[destination] && holds.only(Holds::STRING) && holds.contains(Holds::NODE) {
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
            (Form::Argument(_), _) => !self.reading.plain_arguments.contains(&self.spot(value)),
            (Form::Call(call), _) => matches!(call.callee, Callee::Routine(_)),
            _ => false,
        }
    }
}

/// For each spot, those that its values can be from. A sub-value is from its string too, but a number is a copy.
fn sources(graph: &mut Graph) -> Vec<Vec<Spot>> {
    let mut sources = vec![Vec::new(); graph.next.len()];
    let mut copies = FxHashSet::default();
    for read in graph.accesses.iter().filter(|access| access.operation == Operation::Read) {
        let container = graph.holds[read.container];
        copies.extend(container.only(Holds::COPYING | Holds::NULL).then_some(read.value));
        sources[read.value].extend(container.contains(Holds::TEXT).then_some(read.container));
    }
    for (from, ways) in graph.next.iter().enumerate().filter(|&(from, _)| !Graph::is_constant(from)) {
        for &(to, _) in ways.iter().filter(|(to, way)| matches!(way, Way::Flow | Way::Handed) && !copies.contains(to)) {
            sources[to].push(from);
        }
    }
    sources
}

/// Marks `starts`, and all that their values can be from.
fn reach(sources: &[Vec<Spot>], starts: impl Iterator<Item = Spot>) -> Vec<bool> {
    let mut is_reached = vec![false; sources.len()];
    let mut due: Vec<_> = starts.filter(|&start| !Graph::is_constant(start)).collect();
    while let Some(spot) = due.pop() {
        if !std::mem::replace(&mut is_reached[spot], true) {
            due.extend(&sources[spot]);
        }
    }
    is_reached
}

/// The values that may be written to the string that they were read from, where the program asks for its keys.
/// After `x[k] = x[k]` a missing key is still missing, and only a node tells that value from an equal one.
fn restored_stand_ins(graph: &mut Graph) -> Vec<Spot> {
    const SEVERAL: Spot = Spot::MAX;
    let accesses: Vec<_> = graph.accesses.iter().map(|at| (at.operation, at.container, at.value)).collect();
    let accesses: Vec<_> =
        accesses.into_iter().map(|(what, container, value)| (what, graph.family(container), value)).collect();
    let of =
        |wanted: Operation| accesses.iter().filter(move |access| access.0 == wanted).map(|access| (access.2, access.1));
    let watched: FxHashSet<_> = of(Operation::Test).chain(of(Operation::List)).map(|(_, family)| family).collect();
    let mut origins: FxHashMap<Spot, Spot> = FxHashMap::default();
    let mut due: Vec<_> = of(Operation::Read).filter(|(_, family)| watched.contains(family)).collect();
    while let Some((spot, family)) = due.pop() {
        let known = origins.get(&spot).copied();
        let origin = if known.is_none_or(|known| known == family) { family } else { SEVERAL };
        if origins.insert(spot, origin) != Some(origin) {
            let onward = graph.next[spot].iter().filter(|(_, way)| matches!(way, Way::Flow | Way::Handed));
            due.extend(onward.map(|&(to, _)| (to, origin)));
        }
    }
    let is_restored = |(value, family): &(Spot, Spot)| {
        watched.contains(family) && origins.get(value).is_some_and(|origin| [*family, SEVERAL].contains(origin))
    };
    of(Operation::Write).filter(is_restored).map(|(value, _)| value).collect()
}
