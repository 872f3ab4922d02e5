//! Reads a program into the graph.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Edge, Graph, Holds, Operation};
use super::sub_values::SubValues;
use crate::infer::flow::Node;
use crate::ir::{
    ActivationId, Arguments, BodyKind, Call, Callee, Expr, FieldId, Form, Implementation, Name, Part, Program, Receive,
    RoutineId, Send, Stmt, VariableId,
};
use crate::runtime::{Gives, Helper};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Home {
    Variable(VariableId),
    Field(FieldId),
    /// Position 0 is the result.
    Argument(ActivationId, u32),
    /// The same for all the methods of one name.
    Message(Name, u32),
    /// What any other class of the library holds.
    Collections,
}

#[derive(Default)]
pub(super) struct Reading {
    pub graph: Graph,
    pub homes: FxHashMap<Home, Node>,
    /// By the number of an expression: where its value is, and where that is passed to.
    pub values: Vec<Node>,
    pub destinations: FxHashMap<u32, Node>,
    /// The arguments that a call omits, or that come from outside.
    pub plain_arguments: FxHashSet<Node>,
    pub sub_values: SubValues,
    /// The values that go to code that the translation cannot see.
    pub escaping: Vec<Node>,
    pub assigned: FxHashSet<VariableId>,
    pub dropped: FxHashSet<VariableId>,
    /// For each activation that is called, the positions that every call gives.
    pub given: FxHashMap<ActivationId, u64>,
    activation: ActivationId,
}

impl Reading {
    /// `count` is what [`Program::number`] has returned.
    pub fn new(program: &Program, count: usize) -> Self {
        let mut reading = Self { values: vec![Graph::UNKNOWN; count], ..Self::default() };
        for body in program.bodies.values() {
            if matches!(body.kind, BodyKind::Method(_)) {
                reading.given.entry(program.routines[body.entry].activation).or_insert(u64::MAX);
            }
            for clause in body.clauses.iter() {
                reading.activation = clause.activation;
                clause.statements.iter().for_each(|outer| outer.walk(&mut |inner| reading.statement(program, inner)));
            }
        }
        reading.methods(program);
        let start = program.routines[program.bodies[program.main].entry].activation;
        for (home, &node) in &reading.homes {
            let is_plain = match *home {
                Home::Variable(variable) => !reading.assigned.contains(&variable),
                Home::Argument(activation, position @ 1..) => {
                    let given = reading.given.get(&activation).filter(|_| activation != start);
                    given.is_none_or(|given| given >> position.min(63) & 1 == 0)
                }
                _ => false,
            };
            if is_plain {
                reading.graph.flow.add(node, &Holds::TEXT);
                reading.plain_arguments.extend(matches!(home, Home::Argument(..)).then_some(node));
            }
        }
        reading
    }

    fn home(&mut self, home: Home) -> Node {
        *self.homes.entry(home).or_insert_with(|| self.graph.flow.node(Holds::empty()))
    }

    /// Connects each message to all the methods of its name.
    fn methods(&mut self, program: &Program) {
        let mut counts: FxHashMap<Name, u32> = FxHashMap::default();
        for home in self.homes.keys() {
            if let Home::Message(name, position) = home {
                let count = counts.entry(name.clone()).or_default();
                *count = (*count).max(*position);
            }
        }
        for class in program.classes.values() {
            let methods = class.methods.iter().flatten().map(|(name, method)| (name, method.implementation));
            let constructors =
                class.constructors.iter().map(|(name, &routine)| (name, Implementation::Routine(routine)));
            for (name, implementation) in methods.chain(constructors) {
                let Some(&count) = counts.get(name) else { continue };
                let nodes: Vec<_> =
                    (0..=count).map(|position| self.home(Home::Message(name.clone(), position))).collect();
                let result = match implementation {
                    Implementation::Routine(routine) => {
                        let activation = program.routines[routine].activation;
                        self.given.entry(activation).or_insert(u64::MAX);
                        for position in 1..=count {
                            let parameter = self.home(Home::Argument(activation, position));
                            self.graph.copy(nodes[position as usize], parameter);
                        }
                        self.home(Home::Argument(activation, 0))
                    }
                    Implementation::Helper(helper) => self.other_helper(helper, &nodes[1..]),
                    _ => Graph::OBJECT,
                };
                self.graph.copy(result, nodes[0]);
            }
        }
    }

    fn statement(&mut self, program: &Program, statement: &Stmt) {
        match statement {
            Stmt::Assign(assignment) => self.assign(program, &assignment[0], &assignment[1]),
            Stmt::Keep(lists) => lists[0].iter().zip(&lists[1]).for_each(|(to, value)| self.assign(program, to, value)),
            Stmt::Invoke(call, result) => {
                let value = self.value(program, call);
                if let Some(result) = *result {
                    let result = self.target(program, &result.into());
                    self.graph.copy(value, result);
                    self.graph.copy(Graph::TEXT, result);
                }
            }
            Stmt::Return(value) if !value.is_omitted() => {
                let result = self.home(Home::Argument(self.activation, 0));
                self.pass(program, value, result);
            }
            Stmt::Receive(receive) => self.receive(program, receive),
            Stmt::Raise(_) => {
                let collections = self.home(Home::Collections);
                statement.expressions(&mut |part, _| self.pass(program, part, collections));
            }
            Stmt::Drop(names) => {
                // A dropped variable reads as its name, but that is no reason to take an array for a string.
                names.iter().for_each(|name| _ = self.target(program, name));
                self.dropped.extend(names.iter().filter_map(Expr::variable));
            }
            Stmt::Procedure(_) | Stmt::End(_) | Stmt::Leave(_) | Stmt::Iterate(_) => {}
            _ => {
                statement.expressions(&mut |part, is_target| {
                    let node = if is_target { self.target(program, part) } else { self.value(program, part) };
                    if is_target {
                        self.graph.copy(Graph::TEXT, node);
                    }
                });
            }
        }
    }

    fn receive(&mut self, program: &Program, receive: &Receive) {
        for (parameter, position) in receive.parameters.iter().zip(receive.first..) {
            let (argument, target) =
                (self.home(Home::Argument(self.activation, position)), self.target(program, &parameter.target));
            self.graph.copy(argument, target);
            if !matches!(parameter.default.form, Form::Omitted | Form::Constant(_)) {
                self.pass(program, &parameter.default, target);
            }
        }
    }

    fn assign(&mut self, program: &Program, target: &Expr, value: &Expr) {
        let target = self.target(program, target);
        self.pass(program, value, target);
    }

    fn pass(&mut self, program: &Program, value: &Expr, destination: Node) {
        let node = self.value(program, value);
        self.graph.connect(node, destination, Edge::Assignment);
        self.destinations.insert(value.number, destination);
    }

    fn target(&mut self, program: &Program, target: &Expr) -> Node {
        self.assigned.extend(target.home());
        self.value(program, target)
    }

    fn value(&mut self, program: &Program, expression: &Expr) -> Node {
        let node = match &expression.form {
            _ if let Some((operation, arguments)) = Operation::of(expression) => {
                self.access(program, operation, arguments)
            }
            Form::Call(call) => self.call(program, call),
            Form::Send(send) => self.send(program, send),
            Form::Group(inner) => {
                let (inner, group) = (self.value(program, inner), self.graph.flow.node(Holds::empty()));
                self.graph.copy(inner, group);
                if Graph::is_constant(inner) { inner } else { group }
            }
            form => {
                expression.children(&mut |child| _ = self.value(program, child));
                match form {
                    Form::Variable(variable) => self.home(Home::Variable(*variable)),
                    Form::Compound(compound) => self.home(Home::Variable(compound.stem)),
                    Form::Argument(position) => self.home(Home::Argument(self.activation, *position)),
                    Form::Cell(cell) => match cell.part {
                        Part::Nil => Graph::NULL,
                        Part::Field(field) => self.home(Home::Field(field)),
                        Part::Item | Part::Entry => self.home(Home::Collections),
                        Part::Nothing | Part::ClassObject(_) => Graph::OBJECT,
                        _ => Graph::TEXT,
                    },
                    Form::ArgumentArray(_) | Form::MethodNames(_) | Form::Condition => Graph::UNKNOWN,
                    _ => Graph::TEXT,
                }
            }
        };
        self.values[expression.number as usize] = node;
        node
    }

    /// One step of a reference.
    fn access(&mut self, program: &Program, operation: Operation, arguments: &[Expr]) -> Node {
        let mut container = self.value(program, &arguments[0]);
        if Graph::is_constant(container) {
            container = self.graph.flow.node(self.graph.flow[container]);
        }
        arguments.iter().skip(1).take(1).for_each(|key| _ = self.value(program, key));
        let items = self.graph.flow.items(container);
        let value = match operation {
            Operation::Read => {
                let item = self.graph.flow.node(Holds::empty());
                self.graph.copy(items, item);
                self.graph.connect(container, item, Edge::Fallback);
                item
            }
            Operation::Write => {
                self.pass(program, &arguments[2], items);
                self.values[arguments[2].number as usize]
            }
            Operation::Test => Graph::TEXT,
            Operation::List => Graph::OBJECT,
        };
        self.sub_values.note(operation, container, value);
        if operation == Operation::Write { Graph::TEXT } else { value }
    }

    fn send(&mut self, program: &Program, send: &Send) -> Node {
        let name = Name::from(send.selector.message.name().unwrap_or_default());
        let listed = if let Arguments::Listed(listed) = &send.arguments { &listed[..] } else { &[] };
        for (argument, position) in std::iter::once(&send.receiver).chain(listed).zip(1..) {
            let parameter = self.home(Home::Message(name.clone(), position));
            self.pass(program, argument, parameter);
        }
        self.home(Home::Message(name, u32::from(send.is_cascade)))
    }

    fn call(&mut self, program: &Program, call: &Call) -> Node {
        match &call.callee {
            Callee::Routine(routine) => return self.call_routine(program, *routine, &call.arguments),
            Callee::Helper(Helper::Elems) => return self.initialiser(program, &call.arguments),
            _ => {}
        }
        let arguments: Vec<_> = call.arguments.iter().map(|argument| self.value(program, argument)).collect();
        match &call.callee {
            Callee::Helper(Helper::Dim) => self.array(&call.arguments[0], arguments.len() - 1, Holds::all()),
            Callee::Helper(Helper::CharArray) => self.array(&Expr::string("char"), 1, Holds::all()),
            Callee::Helper(helper) => self.other_helper(*helper, &arguments),
            Callee::Builtin(name) if name.eq_ignore_ascii_case("arg") && arguments.len() == 1 => {
                let any = self.graph.flow.node(Holds::TEXT);
                for position in 1..=20 {
                    let argument = self.home(Home::Argument(self.activation, position));
                    self.graph.copy(argument, any);
                }
                any
            }
            Callee::Builtin(name) if name.eq_ignore_ascii_case("value") && arguments.len() < 3 => {
                self.graph.flow.node(Holds::TEXT | Holds::OBJECT)
            }
            Callee::External(_) => {
                self.escaping.extend(arguments);
                Graph::TEXT
            }
            _ => Graph::TEXT,
        }
    }

    fn call_routine(&mut self, program: &Program, routine: RoutineId, arguments: &[Expr]) -> Node {
        let (callee, mut given) = (program.routines[routine].activation, 0);
        for (argument, position) in arguments.iter().zip(1..63).filter(|(argument, _)| !argument.is_omitted()) {
            let parameter = self.home(Home::Argument(callee, position));
            self.pass(program, argument, parameter);
            given |= 1 << position;
        }
        *self.given.entry(callee).or_insert(u64::MAX) &= given;
        self.home(Home::Argument(callee, 0))
    }

    /// A helper that knows nothing of indexed strings, by its declaration.
    fn other_helper(&mut self, helper: Helper, arguments: &[Node]) -> Node {
        if helper.keeps {
            let collections = self.home(Home::Collections);
            arguments.iter().skip(1).for_each(|&argument| self.graph.copy(argument, collections));
        }
        if helper.gives == [Gives::Text] {
            return Graph::TEXT;
        }
        let result = self.graph.flow.node(Holds::empty());
        for gives in helper.gives {
            let source = match gives {
                Gives::Text => Graph::TEXT,
                Gives::Nil => Graph::NULL,
                Gives::First => arguments.first().copied().unwrap_or(Graph::TEXT),
                Gives::Item => self.home(Home::Collections),
                Gives::Nothing => continue,
                Gives::Made(key) if key.eq_ignore_ascii_case("fixed") => {
                    self.array(&Expr::string("text"), 1, Holds::all())
                }
                _ => Graph::OBJECT,
            };
            self.graph.copy(source, result);
        }
        result
    }

    /// What `ub_dim` makes. With no sizes that is null, but it still tells what the variable is for.
    fn array(&mut self, item_type: &Expr, dimensions: usize, first_items: Holds) -> Node {
        if dimensions == 0 {
            return self.graph.flow.node(Holds::NULL);
        }
        let (kind, items) = match item_type.literal().unwrap_or_default().as_str() {
            "int" | "long" => (Holds::INTS, Holds::TEXT),
            "byte" | "short" | "boolean" | "float" | "double" => (Holds::TYPED, Holds::TEXT),
            "char" => (Holds::CHARS, Holds::TEXT),
            "string" => (Holds::TYPED, Holds::TEXT | Holds::NULL),
            "text" => (Holds::ARRAY, Holds::TEXT),
            _ => (Holds::ARRAY, Holds::NULL),
        };
        let array = self.graph.flow.node(Holds::empty());
        let mut level = array;
        for left in (0..dimensions).rev() {
            self.graph.flow.add(level, &if left == 0 { kind } else { Holds::ARRAY_OF_ARRAYS });
            level = self.graph.flow.items(level);
        }
        self.graph.flow.add(level, &(items & first_items));
        array
    }

    fn initialiser(&mut self, program: &Program, arguments: &[Expr]) -> Node {
        let mut array = self.value(program, &arguments[0]);
        if Graph::is_constant(array) {
            array = self.array(&arguments[0], 1, !Holds::NULL);
        }
        let items = self.graph.flow.items(array);
        arguments[1..].iter().for_each(|item| self.pass(program, item, items));
        array
    }
}
