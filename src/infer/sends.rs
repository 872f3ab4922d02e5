//! What calls and messages do to the facts.

use std::rc::Rc;

use super::facts::Shape;
use super::flow::{Lattice, Node};
use super::methods::Target;
use super::solver::{
    Caller, Content, Context, Edge, Filter, Frame, Listed, MIXED, Onward, Passed, Presence, Primitive, STORED, Site,
    Slot, Solver, TEXT,
};
use super::values::{Traits, Value, Values};
use crate::ir::{BodyKind, Implementation, Kind, Lookup, Message, Name, RoutineId, Selector};
use crate::runtime::Helper;

impl Solver<'_> {
    /// Gives the node of the result.
    pub fn send(&mut self, receiver: Node, site: Site) -> Node {
        let (result, position) = (self.fresh(), self.sites.len() as u32);
        self.flow.connect(receiver, result, Edge::Receiver(position));
        self.sites.push(site);
        result
    }

    /// Notes that a string is made of what is in `node`, and of any object that stands for.
    pub fn stringify(&mut self, node: Node, caller: Caller) {
        if !self.is_text(node) && self.stringified.insert(node) {
            let position = self.stringifiers.len() as u32;
            self.flow.connect(node, node, Edge::Stringified(position));
            self.stringifiers.push(Some(caller));
        }
    }

    /// Most nodes only ever hold strings, so the message that makes one is sent only once an object has come.
    fn stringify_objects(&mut self, node: Node, position: u32) {
        if let Some(caller) = self.stringifiers[position as usize].take() {
            let objects = self.fresh();
            let site = self.site(&Selector::of(Message::Text), Passed::NONE, caller);
            let result = self.send(objects, site);
            self.copy(node, objects);
            self.copy(result, objects);
        }
    }

    /// Does all that follows from what has been read so far.
    pub fn propagate(&mut self) {
        loop {
            if let Some((frame, shape, way)) = self.due_shapes.pop_front() {
                self.carry_shape(frame, shape, way);
            } else if let Some((node, values, edges)) = self.flow.next_batch() {
                let values = self.passed_on(node, values);
                let mut read = values.without(Value::UNSET);
                if values.contains(Value::UNSET) {
                    read.join(&Values::of(Value::TEXT));
                }
                for (to, edge) in edges {
                    let sees_unset = matches!(edge, Edge::Filter(Filter::Everything | Filter::Without(Value::UNSET)));
                    self.cross(if sees_unset { &values } else { &read }, edge, to);
                }
            } else {
                return;
            }
        }
    }

    fn cross(&mut self, values: &Values, edge: Edge, to: Node) {
        if values.contains(Value::MANY) && !self.cross_with_many(edge, to) {
            return self.cross(&values.without(Value::MANY), edge, to);
        }
        let (methods, program) = (self.facts.methods, self.program);
        let arriving = match edge {
            Edge::Copy | Edge::Filter(Filter::Everything) => return self.add_all(to, values),
            Edge::Filter(Filter::Without(value)) => values.without(value),
            Edge::Filter(Filter::Only(value)) => {
                Some(value).into_iter().filter(|&only| values.contains(only)).collect()
            }
            Edge::Filter(Filter::IsA(class, answer)) => {
                let may_answer = |&value: &Value| methods.is_a(program, self.kind(value), class) != Some(!answer);
                values.iter().filter(may_answer).collect()
            }
            Edge::Receiver(site) => return self.deliver(site, values, to),
            Edge::Stringified(_) if values.iter().all(|value| value == Value::TEXT) => return,
            Edge::Stringified(position) => return self.stringify_objects(to, position),
            Edge::Instances(_) | Edge::Classes | Edge::Parents => {
                let related = |value| match (edge, self.kind(value)) {
                    (Edge::Instances(maker), Kind::Class(class)) => {
                        let maker = self.makers[maker as usize].clone();
                        Some(self.allocate(class, &maker))
                    }
                    (Edge::Parents, Kind::Class(class)) => Some(self.class_object(program.classes[class].parent?)),
                    (Edge::Classes, Kind::Instance(class)) => Some(self.class_object(class)),
                    (Edge::Classes, Kind::Text) => Some(self.class_object(methods.string?)),
                    (Edge::Classes, Kind::Nil) => Some(self.class_object(methods.object?)),
                    (Edge::Classes, Kind::Class(_)) => Some(self.class_object(methods.class?)),
                    _ => None,
                };
                values.iter().filter_map(related).collect()
            }
            _ => return values.iter().for_each(|object| self.touch(object, edge, to)),
        };
        self.add_all(to, &arriving);
    }

    fn deliver(&mut self, position: u32, receivers: &Values, result: Node) {
        let site = self.sites[position as usize].clone();
        for receiver in receivers.iter().filter(|&receiver| receiver != Value::NOTHING) {
            let returned = self.where_present(&site, receiver, result);
            self.receive(&site, receiver, returned);
        }
    }

    /// Where the method's result goes. It is nil only for a reason, if a built-in collection is known to have the index.
    fn where_present(&mut self, site: &Site, receiver: Value, result: Node) -> Node {
        let (Some(presence), Kind::Instance(class)) = (site.presence, self.kind(receiver)) else { return result };
        let class = &self.program.classes[class];
        let reasons: &[_] = match (class.key.as_str(), presence) {
            _ if !class.is_builtin => return result,
            ("ARRAY", Presence::Counted) => &[Content::Removed, Content::Gap],
            ("ARRAY", Presence::Found) => &[Content::Removed],
            ("DIRECTORY" | "STRINGTABLE" | "TABLE", Presence::Found | Presence::Walked) => &[Content::Removed],
            _ => return result,
        };
        for &content in [Content::Items].iter().chain(reasons) {
            let content = self.content(receiver, content);
            self.flow.connect(content, result, Edge::Filter(Filter::Only(Value::NIL)));
        }
        let returned = self.fresh();
        self.flow.connect(returned, result, Edge::Filter(Filter::Without(Value::NIL)));
        returned
    }

    fn receive(&mut self, site: &Site, value: Value, result: Node) {
        let (Site { selector, arguments, caller, .. }, kind) = (site, self.kind(value));
        if selector.message == Message::Computed {
            self.each_argument(arguments, STORED);
            return self.perform(value, selector, result, *caller);
        }
        let target = self.facts.methods.resolve(self.program, kind, selector);
        if self.keeps_culprits && (!target.runs() || selector.message == Message::Text) {
            self.add(STORED, value);
        }
        // The built-in function that may stand for a string's method is given the arguments' strings.
        let found = selector.message.name().filter(|_| kind == Kind::Text);
        let method = found.and_then(|name| self.facts.methods.find(self.program, kind, name, selector.lookup));
        if let (Some((_, method)), Passed::Listed(listed)) = (method, arguments)
            && method.shortcut.is_some()
        {
            listed.iter().flatten().for_each(|&argument| self.stringify(argument, *caller));
        }
        match target {
            Target::Method(method) => self.run(method, value, arguments, result, *caller),
            Target::Entry => {
                let entry = Primitive::Entry(selector.message.name().unwrap_or_default().into());
                self.run_primitive(entry, value, arguments, result, *caller);
            }
            Target::Unknown(_)
                if matches!(selector.message, Message::Operator(operator) if !operator.is_comparison())
                    && !self.keeps_culprits
                    && self.facts.methods.takes_names_for_entries(self.program, kind) => {}
            Target::Unknown(method) => {
                if let Some(name) = selector.message.name().filter(|_| self.relays_unknown(kind)) {
                    self.note_unanswered(name);
                }
                let (array, items) = (self.make("ARRAY", *caller), self.fresh());
                self.each_argument(arguments, items);
                self.write_any(array, items);
                self.mark(array, Traits::GAPS);
                self.run(method, value, &Passed::Listed([Some(TEXT), Some(array)].into()), result, *caller);
            }
            Target::Itself => self.add(result, Value::TEXT),
            Target::Abstract | Target::Refused | Target::Private | Target::Missing => {}
        }
    }

    /// Whether a built-in `UNKNOWN`, such as a Stem's, passes on what `kind` does not answer.
    fn relays_unknown(&self, kind: Kind) -> bool {
        let unknown = self.facts.methods.find(self.program, kind, "UNKNOWN", Lookup::Own);
        unknown.is_some_and(|(scope, _)| self.program.classes[scope].is_builtin)
            && !self.facts.methods.takes_names_for_entries(self.program, kind)
    }

    /// Such an `UNKNOWN` sends just the names that have come to it.
    fn note_unanswered(&mut self, name: &str) {
        if self.unanswered.insert(name.into()) {
            let has_method = |&(&kind, _): &(&Kind, _)| self.has_method(kind, name);
            let relays: Vec<_> = self.relays.iter().filter(has_method).flat_map(|(_, all)| all.clone()).collect();
            relays.iter().for_each(|(value, selector, caller)| self.perform_named(*value, selector, name, *caller));
        }
    }

    fn has_method(&self, kind: Kind, name: &str) -> bool {
        self.facts.methods.find(self.program, kind, name, Lookup::Own).is_some()
    }

    /// Any other message with a computed name can run any of the user's methods, and those of the library that the
    /// program names.
    fn perform(&mut self, value: Value, selector: &Selector, result: Node, caller: Caller) {
        let (program, methods, kind) = (self.program, self.facts.methods, self.kind(value));
        self.copy(STORED, result);
        self.add(result, Value::NOTHING);
        if !self.performed.insert((value, selector.lookup, selector.sender)) {
            return;
        }
        let is_relay =
            selector.sender.is_some_and(|class| program.classes[class].is_builtin && Some(class) != methods.object);
        let is_wanted = |name: &&Name| match methods.find(program, kind, name, Lookup::Own) {
            _ if is_relay => self.unanswered.contains(*name),
            found => found.is_some_and(|(it, _)| !program.classes[it].is_builtin) || self.names_used.contains(*name),
        };
        let names: Vec<_> = methods.names(program, kind).into_iter().filter(is_wanted).collect();
        if is_relay {
            self.relays.entry(kind).or_default().push((value, selector.clone(), caller));
        }
        // No method has a dot for its name, so that one stands for those that `UNKNOWN` takes.
        for name in names.into_iter().map(Name::as_str).chain(["."]) {
            self.perform_named(value, selector, name, caller);
        }
        // The other names may go on through the receiver's own `UNKNOWN`.
        if !is_relay && self.relays_unknown(kind) && self.passes_all_names.insert(kind) {
            let others: Vec<_> = self.names_used.iter().filter(|name| !self.has_method(kind, name)).cloned().collect();
            others.iter().for_each(|name| self.note_unanswered(name));
        }
    }

    fn perform_named(&mut self, value: Value, selector: &Selector, name: &str, caller: Caller) {
        if name != "." {
            let kind = self.kind(value);
            self.facts.computed.entry(kind).or_default().insert(name.into());
        }
        let selector = Rc::new(Selector { message: Message::Named(name.into()), ..selector.clone() });
        let returned = self.slot(Slot::Performed, |solver, node| {
            solver.flow.connect(node, STORED, Edge::Filter(Filter::Without(Value::NOTHING)));
        });
        self.receive(&Site { selector, arguments: Passed::Spread, presence: None, caller }, value, returned);
    }

    fn run(&mut self, method: Implementation, receiver: Value, arguments: &Passed, result: Node, caller: Caller) {
        match method {
            Implementation::Routine(routine) => self.call(routine, Some(receiver), arguments, result, caller),
            Implementation::Helper(helper) => {
                if let (true, Passed::Listed(listed)) = (helper.takes_name, arguments) {
                    listed.last().into_iter().flatten().for_each(|&name| self.stringify(name, caller));
                }
                self.run_primitive(Primitive::Helper(helper), receiver, arguments, result, caller);
            }
            Implementation::Constructor | Implementation::Abstract | Implementation::Refused => {}
        }
    }

    fn run_primitive(&mut self, method: Primitive, receiver: Value, arguments: &Passed, result: Node, caller: Caller) {
        let nodes = [self.single(receiver), result];
        if !matches!(arguments, Passed::Listed(_)) {
            self.varying.insert(caller.expression);
        }
        match arguments {
            Passed::Listed(listed) => self.apply(&method, nodes, listed.clone(), caller),
            Passed::Forwarded(frame) => self.pass_on(*frame, Onward::Primitive(method, nodes, caller)),
            Passed::Spread => {
                for shape in self.facts.spread_shapes.clone() {
                    let listed = (2..=shape.count()).map(|position| shape.has(position).then_some(STORED));
                    self.apply(&method, nodes, listed.collect(), caller);
                }
            }
        }
    }

    fn apply(&mut self, method: &Primitive, [receiver, result]: [Node; 2], mut arguments: Listed, caller: Caller) {
        let helper = match method {
            Primitive::Helper(helper) => *helper,
            Primitive::Entry(name) => {
                let key = Some(self.constant(name.strip_suffix('=').unwrap_or(name).into()));
                let (helper, operands) = match (name.ends_with('='), arguments.first()) {
                    (false, _) => (Helper::MapItem, [key][..].into()),
                    (true, Some(&item @ Some(_))) => (Helper::DirectoryPut, [item, key].into()),
                    (true, _) => (Helper::MapTake, [key][..].into()),
                };
                arguments = operands;
                if name.ends_with('=') {
                    self.add(result, Value::NOTHING);
                }
                helper
            }
        };
        arguments.insert(0, Some(receiver));
        self.help(helper, &arguments, result, caller);
    }

    fn context(&self, routine: RoutineId, receiver: Option<Value>, caller: Caller) -> Context {
        let class = match self.program.bodies[self.program.body_of(routine)].kind {
            BodyKind::Method(class) if self.has_sites && self.program.classes[class].is_builtin => class,
            _ => return Context::Shared,
        };
        let is_common = [self.facts.methods.object, self.facts.methods.class].contains(&Some(class));
        match receiver.map(|receiver| (receiver, self.kind(receiver))) {
            // A subroutine of the method.
            None => caller.context,
            // What has been mixed with so many gains little from a context, and each would make further objects.
            Some((receiver, _)) if self.flow[MIXED].contains(receiver) => Context::Shared,
            Some((receiver, Kind::Instance(_))) if !is_common => Context::Receiver(receiver),
            Some((_, Kind::Class(_))) if !is_common => Context::Origin(self.origin(caller)),
            Some(_) => Context::Shared,
        }
    }

    pub fn call(
        &mut self,
        routine: RoutineId,
        receiver: Option<Value>,
        arguments: &Passed,
        result: Node,
        caller: Caller,
    ) {
        let callee = self.reach(routine, self.context(routine, receiver, caller), caller.cause);
        let returned = self.result(callee);
        self.copy(returned, result);
        let receiver = receiver.map(|receiver| self.single(receiver));
        let (rest, shapes) = match arguments {
            Passed::Listed(listed) => {
                let given = receiver.iter().map(|_| true).chain(listed.iter().map(Option::is_some));
                (listed.to_vec(), vec![Shape::of(given)])
            }
            Passed::Spread if !self.spread.insert(callee) => Default::default(),
            Passed::Spread => {
                let shapes = self.facts.spread_shapes.clone();
                let most = shapes.iter().map(|shape| shape.count()).max().unwrap_or(1);
                (vec![Some(STORED); most as usize - 1], shapes)
            }
            Passed::Forwarded(frame) => {
                self.pass_on(*frame, Onward::Call(callee));
                Default::default()
            }
        };
        for (argument, position) in receiver.into_iter().map(Some).chain(rest).zip(1..) {
            let parameter = self.argument(callee, position);
            argument.into_iter().for_each(|argument| self.copy(argument, parameter));
        }
        shapes.into_iter().for_each(|shape| self.add_shape(callee, shape));
    }

    fn each_argument(&mut self, arguments: &Passed, to: Node) {
        match arguments {
            Passed::Listed(listed) => listed.iter().flatten().for_each(|&argument| self.copy(argument, to)),
            Passed::Forwarded(frame) => self.pass_on(*frame, Onward::Rest(to, 2)),
            Passed::Spread => self.copy(STORED, to),
        }
    }

    fn given(&mut self, frame: Frame, shape: Shape, first: u32) -> Listed {
        (first..=shape.count()).map(|position| shape.has(position).then(|| self.argument(frame, position))).collect()
    }

    fn carry_shape(&mut self, frame: Frame, shape: Shape, way: usize) {
        match self.calls[&frame].onward[way].clone() {
            Onward::Call(callee) => {
                for (argument, position) in self.given(frame, shape, 2).into_iter().zip(2..) {
                    let parameter = self.argument(callee, position);
                    argument.into_iter().for_each(|argument| self.copy(argument, parameter));
                }
                self.add_shape(callee, shape);
            }
            Onward::Primitive(method, nodes, caller) => {
                let arguments = self.given(frame, shape, 2);
                self.apply(&method, nodes, arguments, caller);
            }
            Onward::Rest(to, first) => {
                self.given(frame, shape, first).into_iter().flatten().for_each(|argument| self.copy(argument, to));
            }
            Onward::Array(array, first) => {
                for argument in self.given(frame, shape, first) {
                    match argument {
                        Some(item) => self.write_any(array, item),
                        None => self.mark(array, Traits::GAPS),
                    }
                }
            }
            Onward::Omitted(_, position, _) if shape.has(position) => {}
            Onward::Omitted(to, _, holder) => {
                self.add(to, Value::TEXT);
                self.facts.unset.extend(holder);
            }
        }
    }
}
