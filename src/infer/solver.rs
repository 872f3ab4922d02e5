//! The graph that values flow through, and the facts that are read from it in the end.
//!
//! The user's bodies are analysed once. A method of a built-in class is analysed once for each allocation site of its
//! receiver, so that one Table's items do not become every Table's.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::facts::{Allocation, Contents, Facts, Key, Shape};
use super::flow::{Flow, Lattice, Node};
use super::values::{Traits, Value, Values};
use crate::ir::{ActivationId, BodyId, ClassId, FieldId, Kind, Lookup, Name, Program, RoutineId, Selector, Span};
use crate::large_vec::LargeVec;
use crate::runtime::Helper;

/// A body that has so many contexts shares one among its further callers.
const MOST_CONTEXTS: usize = 200;

pub(super) const TEXT: Node = Node(0);
/// Everything that is stored in any collection.
pub(super) const STORED: Node = Node(1);
/// Every value but the mark of no result.
pub(super) const ANYTHING: Node = Node(2);
/// The objects of all saturated nodes.
pub(super) const MIXED: Node = Node(3);

/// Tells the analyses of one body apart.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Context {
    #[default]
    Shared,
    Receiver(Value),
    /// For a class method: the number of the user's expression that has led to it.
    Origin(u32),
}

pub(super) type Frame = (ActivationId, Context);

/// Where a call is made.
#[derive(Clone, Copy)]
pub(super) struct Caller {
    /// The user's code that has led there.
    pub cause: (BodyId, Span),
    pub expression: u32,
    pub context: Context,
}

/// The name of a node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Slot {
    Keyed(Key, Context),
    /// A field that a built-in class has.
    Field(Value, FieldId),
    Content(Value, Content),
    Single(Value),
    Filtered(Node, Filter),
    OrText(Node),
    /// What a helper gives, where that is the same for all its calls.
    Given(Helper),
    /// The results of messages with computed names.
    Performed,
    FromMixed(Edge),
}

/// A part of what a collection holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Content {
    Items,
    /// The items that are stored under a constant, which is known by its node.
    Entry(Node),
    /// Those that may be under any index.
    Loose,
    Indexes,
    /// Nil, if an item can be taken out.
    Removed,
    /// Nil, if an Array can have a gap.
    Gap,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Filter {
    /// Unlike a copy, this keeps the mark of a field that has no value.
    Everything,
    Without(Value),
    Only(Value),
    /// Those that answer `isA` in this way.
    IsA(ClassId, bool),
}

/// What is done with each value that comes to the start of an edge, and to the node at its end.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Edge {
    #[default]
    Copy,
    Filter(Filter),
    /// It is the receiver of the message with this position in `sites`.
    Receiver(u32),
    /// A string is made of it, at this position in `stringifiers`.
    Stringified(u32),
    /// The end gets an instance of it, as this position in `makers` describes; its class; or its superclass.
    Instances(u32),
    Classes,
    Parents,
    /// The end gets that part of it, or is stored there.
    Load(FieldId),
    Store(FieldId),
    Read(Content),
    Write(Content),
    /// The end gets nil, unless it surely has an item under this constant.
    Lacks(Node),
    Mark(Traits),
    /// It is an index of the Arrays at the end, and stands for several if it is an object.
    Subscript,
}

/// The arguments of a call. A message's receiver is not among them.
#[derive(Clone)]
pub(super) enum Passed {
    Listed(Listed),
    Forwarded(Frame),
    Spread,
}

pub(super) type Listed = SmallVec<[Option<Node>; 2]>;

impl Passed {
    pub const NONE: Self = Self::Listed(SmallVec::new_const());
}

/// Why the index of a message is known to be in its receiver.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Presence {
    /// It was found there, or put there.
    Found,
    /// It counts up to the receiver's size.
    Counted,
    /// `OVER` has taken it from the receiver.
    Walked,
}

/// A message.
#[derive(Clone)]
pub(super) struct Site {
    pub selector: Rc<Selector>,
    pub arguments: Passed,
    pub presence: Option<Presence>,
    pub caller: Caller,
}

/// An expression that makes objects.
#[derive(Clone)]
pub(super) struct Maker {
    pub caller: Caller,
    pub runs_init: bool,
    /// The constants under which they have items from the start.
    pub first_keys: Vec<Node>,
}

/// A method that has no body.
#[derive(Clone)]
pub(super) enum Primitive {
    Helper(Helper),
    /// A Directory's entry, as a message.
    Entry(Name),
}

/// What is done for each shape that an activation is called with.
#[derive(Clone)]
pub(super) enum Onward {
    Call(Frame),
    /// The method, its receiver and its result.
    Primitive(Primitive, [Node; 2], Caller),
    /// The node gets the arguments from this position on.
    Rest(Node, u32),
    /// The same, for the items of the Array in the node.
    Array(Node, u32),
    /// The node gets the value if this argument is left out. So does the variable that it is for.
    Omitted(Node, u32, Option<Key>),
}

#[derive(Default)]
pub(super) struct Calls {
    pub shapes: Vec<Shape>,
    pub onward: Vec<Onward>,
}

pub(super) struct Object {
    pub kind: Kind,
    /// The number of the user's expression that has led to its making.
    pub origin: u32,
    pub traits: Traits,
}

#[derive(Default)]
pub(super) struct State {
    pub facts: Facts,
    pub flow: Flow<Slot, Values, Edge>,
    /// By value.
    pub objects: Vec<Object>,
    /// By kind, the expression that makes it, and its origin.
    values: FxHashMap<(Kind, u32, u32), Value>,
    /// Whether collections are told apart. Only ooRexx's are.
    pub has_sites: bool,
    /// Whether an operator, or the making of a string, can run a method of the user's.
    pub has_implicit_methods: bool,
    /// The constants that are arguments of messages.
    pub constants: FxHashMap<String, Node>,
    /// Their nodes, each with whether it is an Array's index in its plainest form.
    pub constant_nodes: FxHashMap<Node, bool>,
    /// Each collection with a constant that it has an item for from the start.
    pub first_keys: FxHashSet<(Value, Node)>,
    /// Those keys, by the expression that makes a map.
    pub keys_of_maps: FxHashMap<u32, Vec<String>>,
    /// The expressions that make an instance and then send it `INIT`.
    pub constructors: FxHashSet<u32>,
    /// The messages whose arguments are not the same each time.
    pub varying: FxHashSet<u32>,
    /// The bodies that have been read in some context.
    pub surveyed: FxHashSet<BodyId>,
    /// Each object whose fields have their first values, with whether `INIT` was run on it.
    pub initialised: FxHashSet<(Value, bool)>,
    /// The fields of instances, each with whether a built-in class has it.
    pub instance_fields: FxHashMap<FieldId, bool>,
    pub sites: LargeVec<Site>,
    /// Those of the sites, which share them.
    selectors: FxHashSet<Rc<Selector>>,
    /// The arguments and the result of each message to `MIXED`.
    pub shared_sites: FxHashMap<(Selector, Shape), (Listed, Node)>,
    /// The activations that are called with the items of an Array.
    pub spread: FxHashSet<Frame>,
    pub makers: Vec<Maker>,
    pub calls: FxHashMap<Frame, Calls>,
    /// The shapes that have yet to be passed on, each with the position of the way.
    pub due_shapes: VecDeque<(Frame, Shape, usize)>,
    contexts: FxHashMap<BodyId, FxHashSet<Context>>,
    /// The bodies that are reached and not yet read.
    pub unread: VecDeque<(BodyId, Context)>,
    /// The node of an expression or a key, once for each context.
    expressions: LargeVec<(u32, Node)>,
    pub keys: LargeVec<(Key, Node)>,
    /// By number: the expressions whose node is `TEXT`. They are too many to list.
    texts: Vec<bool>,
    /// The nodes that never get the mark of no result.
    needed_results: FxHashSet<Node>,
    /// The nodes that a string is made of.
    pub stringified: FxHashSet<Node>,
    /// Where that is first done for each, until an object has come there.
    pub stringifiers: LargeVec<Option<Caller>>,
    /// The names that have come to a built-in `UNKNOWN`, and where such a method has sent them on to a value.
    pub unanswered: FxHashSet<Name>,
    pub relays: BTreeMap<Kind, Vec<(Value, Selector, Caller)>>,
    /// The kinds with such an `UNKNOWN` that have met a computed name.
    pub passes_all_names: FxHashSet<Kind>,
    /// Each selector with a computed name that has met a value.
    pub performed: FxHashSet<(Value, Lookup, Option<ClassId>)>,
    /// The names that the user's messages and strings have.
    pub names_used: FxHashSet<Name>,
    /// Whether a trap may be handed the object that a message has failed on.
    pub keeps_culprits: bool,
    class_keys: FxHashMap<&'static str, Option<ClassId>>,
}

pub(super) struct Solver<'p> {
    pub program: &'p Program,
    state: State,
}

impl std::ops::Deref for Solver<'_> {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

impl std::ops::DerefMut for Solver<'_> {
    fn deref_mut(&mut self) -> &mut State {
        &mut self.state
    }
}

impl<'p> Solver<'p> {
    /// `count` is more than the number of any expression.
    pub fn new(program: &'p Program, count: usize) -> Self {
        let mut solver = Self { program, state: State { texts: vec![false; count], ..State::default() } };
        solver.facts.assigned = vec![false; count];
        for _ in [TEXT, STORED, ANYTHING] {
            let node = solver.fresh();
            solver.add(node, Value::TEXT);
        }
        solver.add(ANYTHING, Value::NIL);
        assert_eq!(solver.fresh(), MIXED);
        solver.objects.extend(Value::FIRST_KINDS.map(|kind| Object { kind, origin: 0, traits: Traits::empty() }));
        solver
    }

    pub fn class_keyed(&mut self, key: &'static str) -> Option<ClassId> {
        *self.state.class_keys.entry(key).or_insert_with(|| self.program.class_keyed(key))
    }

    pub fn kind(&self, value: Value) -> Kind {
        self.objects[value.index()].kind
    }

    /// The value for a kind that this expression makes, for the sake of the one numbered `origin`.
    pub fn value(&mut self, kind: Kind, expression: u32, origin: u32) -> Value {
        let next = Value(self.objects.len() as u32);
        let value = *self.values.entry((kind, expression, origin)).or_insert(next);
        if value == next {
            self.objects.push(Object { kind, origin, traits: Traits::empty() });
            self.add(ANYTHING, value);
        }
        value
    }

    pub fn class_object(&mut self, class: ClassId) -> Value {
        self.value(Kind::Class(class), 0, 0)
    }

    /// The number of the user's expression that has led to a call, as far as the contexts tell.
    pub fn origin(&self, caller: Caller) -> u32 {
        match caller.context {
            Context::Shared => caller.expression,
            Context::Receiver(value) => self.objects[value.index()].origin,
            Context::Origin(expression) => expression,
        }
    }

    pub fn site(&mut self, selector: &Selector, arguments: Passed, caller: Caller) -> Site {
        let selector = self.selectors.get(selector).cloned().unwrap_or_else(|| Rc::new(selector.clone()));
        self.selectors.insert(Rc::clone(&selector));
        Site { selector, arguments, presence: None, caller }
    }

    pub fn fresh(&mut self) -> Node {
        self.flow.node(Values::default())
    }

    /// The node of that name. `connect` is called with it when it is new.
    pub fn slot(&mut self, slot: Slot, connect: impl FnOnce(&mut Self, Node)) -> Node {
        self.flow.find(&slot).unwrap_or_else(|| {
            let node = self.flow.named(slot);
            connect(self, node);
            node
        })
    }

    pub fn keyed(&mut self, key: Key, context: Context) -> Node {
        self.slot(Slot::Keyed(key, context), |solver, node| solver.keys.push((key, node)))
    }

    pub fn argument(&mut self, (activation, context): Frame, position: u32) -> Node {
        self.keyed(Key::Argument(activation, position), context)
    }

    pub fn result(&mut self, (activation, context): Frame) -> Node {
        self.keyed(Key::Result(activation), context)
    }

    /// A node that has this value alone.
    pub fn single(&mut self, value: Value) -> Node {
        self.slot(Slot::Single(value), |solver, node| solver.add(node, value))
    }

    pub fn filtered(&mut self, from: Node, filter: Filter) -> Node {
        self.slot(Slot::Filtered(from, filter), |solver, node| solver.flow.connect(from, node, Edge::Filter(filter)))
    }

    /// Notes that a call, whose result has yet to come to `returned`, is an error if it has none.
    pub fn needs_result(&mut self, returned: Node) -> Node {
        self.needed_results.insert(returned);
        returned
    }

    /// What `from` has, or a string.
    pub fn or_text(&mut self, from: Node) -> Node {
        if self.flow[from].contains(Value::TEXT) {
            return from;
        }
        self.slot(Slot::OrText(from), |solver, node| {
            solver.copy(from, node);
            solver.add(node, Value::TEXT);
        })
    }

    pub fn add(&mut self, node: Node, value: Value) {
        self.add_all(node, &Values::of(value));
    }

    pub fn add_all(&mut self, node: Node, values: &Values) {
        match values.contains(Value::NOTHING) && self.needed_results.contains(&node) {
            true => self.flow.add(node, &values.without(Value::NOTHING)),
            false => self.flow.add(node, values),
        };
    }

    /// Notes the node of an expression, in the context that is being read.
    pub fn note(&mut self, expression: u32, node: Node) {
        match node {
            TEXT => self.texts[expression as usize] = true,
            _ => self.expressions.push((expression, node)),
        }
    }

    pub fn copy(&mut self, from: Node, to: Node) {
        if self.is_text(from) {
            self.add(to, Value::TEXT);
        } else if from != to {
            self.flow.connect(from, to, Edge::Copy);
        }
    }

    pub fn add_shape(&mut self, frame: Frame, shape: Shape) {
        let calls = self.state.calls.entry(frame).or_default();
        if !calls.shapes.contains(&shape) {
            calls.shapes.push(shape);
            self.state.due_shapes.extend((0..calls.onward.len()).map(|way| (frame, shape, way)));
        }
    }

    pub fn pass_on(&mut self, frame: Frame, onward: Onward) {
        let calls = self.state.calls.entry(frame).or_default();
        self.state.due_shapes.extend(calls.shapes.iter().map(|&shape| (frame, shape, calls.onward.len())));
        calls.onward.push(onward);
    }

    /// Notes that `routine` runs.
    pub fn reach(&mut self, routine: RoutineId, mut context: Context, cause: (BodyId, Span)) -> Frame {
        let body = self.program.body_of(routine);
        self.facts.reached.entry(body).or_insert(cause);
        let contexts = self.contexts.entry(body).or_default();
        if contexts.len() >= MOST_CONTEXTS && !contexts.contains(&context) {
            context = Context::Shared;
        }
        if contexts.insert(context) {
            self.unread.push_back((body, context));
        }
        (self.program.routines[routine].activation, context)
    }

    pub fn into_facts(self) -> Facts {
        let State { mut facts, flow, objects, mut expressions, mut keys, calls, sites, texts, .. } = self.state;
        drop(sites);
        let mut positions = FxHashMap::default();
        let mut intern = |values: &Values| {
            if let Some(&position) = positions.get(values) {
                return position;
            }
            let mut all = values.without(Value::MANY);
            if values.contains(Value::MANY) {
                all.join(&flow[MIXED]);
            }
            let position = *positions.entry(all).or_insert_with_key(|all: &Values| {
                let mut kinds: Vec<_> = all.iter().map(|value| objects[value.index()].kind).collect();
                kinds.sort_unstable();
                kinds.dedup();
                facts.contents.push(Contents { values: all.iter().collect(), kinds });
                facts.contents.len() as u32 - 1
            });
            *positions.entry(values.clone()).or_insert(position)
        };
        intern(&(0..objects.len() as u32).map(Value).collect());
        let text = intern(&flow[TEXT]);
        facts.of_expressions = texts.iter().map(|&is_text| if is_text { text } else { 0 }).collect();
        for (number, mut values) in united(&flow, &mut expressions) {
            if texts[number as usize] {
                values.join(&flow[TEXT]);
            }
            facts.of_expressions[number as usize] = intern(&values);
        }
        // An expression that a pass has made has no facts.
        facts.of_expressions[0] = 0;
        facts.of_keys.reserve(keys.len());
        for (key, values) in united(&flow, &mut keys) {
            facts.of_keys.insert(key, intern(&values));
            if values.contains(Value::UNSET) {
                facts.unset.insert(key);
            }
        }
        for (&Object { kind, traits, .. }, value) in objects.iter().zip(0..) {
            let items = flow.find(&Slot::Content(Value(value), Content::Items));
            let items = intern(&items.map(|items| flow[items].clone()).unwrap_or_default());
            let traits = if self.program.features.without_facts { Traits::all() } else { traits };
            facts.allocations.push(Allocation { kind, traits, items });
        }
        for ((activation, _), Calls { shapes, .. }) in calls {
            let all = facts.shapes.entry(activation).or_default();
            all.extend(shapes);
            all.sort_unstable();
            all.dedup();
        }
        facts
    }
}

/// For each name, the values of all its nodes.
fn united<N: Copy + Ord>(
    flow: &Flow<Slot, Values, Edge>,
    nodes: &mut [(N, Node)],
) -> impl Iterator<Item = (N, Values)> {
    nodes.sort_unstable();
    nodes.chunk_by(|one, other| one.0 == other.0).map(|same| {
        let mut values = Values::default();
        same.iter().for_each(|&(_, node)| _ = values.join(&flow[node]));
        (same[0].0, values)
    })
}
