//! Reads each body that is reached, and notes where its values come from and go.

use rustc_hash::{FxHashMap, FxHashSet};

use super::assigned;
use super::calls::CallEffects;
use super::facts::{Key, Shape};
use super::flow::Node;
use super::idioms::{Test, counted, indexed, test_of, walked};
use super::initialised::first_keys;
use super::latest::{Knowledge, Latest, Subject, Symbol, Time};
use super::solver::{
    ANYTHING, Caller, Content, Context, Edge, Filter, Frame, Listed, Onward, Passed, Presence, STORED, Solver, TEXT,
};
use super::steps::{Step, steps};
use super::values::{Traits, Value};
use crate::ir::{
    Arguments, BodyId, BodyKind, Call, Callee, Expr, FieldId, Form, Loop, Message, Parse, ParseSource, Part, Phrase,
    Program, Receive, Send, Span, State, Stmt, TemplateItem, VariableId,
};
use crate::outline::words;
use crate::runtime::Helper;

/// What comes before the first dot in the name that `name` gives, if that is sure. In upper case.
fn first_part(name: &Expr) -> Option<String> {
    let (start, is_whole) = match &name.form {
        Form::Binary(operator, operands) if operator.spelling() == "||" && operands[0].literal().is_none() => {
            return first_part(&operands[0]).filter(|_| matches!(operands[0].form, Form::Binary(..)));
        }
        Form::Binary(operator, operands) if operator.spelling() == "||" => (operands[0].literal()?, false),
        Form::Call(call)
            if matches!(call.callee, Callee::Helper(Helper::Find | Helper::FindDeep | Helper::FindExact)) =>
        {
            return first_part(call.arguments.first()?);
        }
        _ => (name.literal()?, true),
    };
    start.split_once('.').map(|(first, _)| first).or(is_whole.then_some(&start)).map(str::to_ascii_uppercase)
}

/// What a condition shows if it is false, and if it is true.
type Findings = [Vec<(Subject, Knowledge, Time)>; 2];

pub(super) struct Reader<'s, 'p> {
    solver: &'s mut Solver<'p>,
    program: &'p Program,
    body: BodyId,
    frame: Frame,
    /// Of the current clause.
    span: Span,
    /// What the names that are computed at run time read, and what they write: by their first part, if that is known.
    by_name: FxHashMap<Option<String>, [Node; 2]>,
    /// The words of the body's commands, in upper case. A host may assign the variables of these names.
    commanded: FxHashSet<String>,
    /// The variables that need no node.
    strings: FxHashSet<VariableId>,
    /// Whether `INTERPRET` may call the body's labels.
    is_dynamic: bool,
    /// Whether a `CALL ON` handler can run between any two clauses.
    is_interrupted: bool,
    latest: Latest,
    fixed_fields: &'s FxHashSet<FieldId>,
    /// For each open branch, what holds in its second alternative.
    alternatives: Vec<Vec<(Subject, Knowledge, Time)>>,
    /// For each open loop, what the symbols that it assigns hold at its head.
    loops: Vec<FxHashMap<Symbol, Node>>,
    /// By the list that `OVER` goes through: the collection that it has the indexes of.
    walks: FxHashMap<VariableId, (Symbol, Presence, Time)>,
}

impl<'s, 'p> Reader<'s, 'p> {
    pub fn read(solver: &'s mut Solver<'p>, id: BodyId, context: Context, fixed_fields: &'s FxHashSet<FieldId>) {
        let (program, body) = (solver.program, &solver.program.bodies[id]);
        let steps = steps(body);
        if solver.surveyed.insert(id) && !program.features.without_facts {
            let assigned = assigned::find(program, id, &steps);
            if solver.has_sites {
                solver.keys_of_maps.extend(first_keys(program, id, &steps, &assigned));
            }
            assigned.into_iter().for_each(|read| solver.facts.assigned[read as usize] = true);
        }
        let (calls, mut volatile, mut commanded) =
            (CallEffects::of(program, body), FxHashSet::default(), FxHashSet::default());
        let mut is_called = false;
        for &step in steps.iter() {
            match step {
                Step::Clause(clause) => is_called = calls.activations.contains(&clause.activation),
                Step::Run(command @ (Stmt::Command(_) | Stmt::Source(_))) => command.walk_expressions(&mut |part| {
                    commanded.extend(words(&part.literal().unwrap_or_default()).map(str::to_ascii_uppercase));
                }),
                _ if is_called => volatile.extend(assigned_by(step)),
                _ => {}
            }
        }
        let mut reader = Self {
            solver,
            program,
            body: id,
            frame: (program.routines[body.entry].activation, context),
            span: Span::NONE,
            by_name: FxHashMap::default(),
            commanded,
            strings: if calls.go_by_name || program.features.without_facts {
                FxHashSet::default()
            } else {
                assigned::only_strings(program, &steps)
            },
            is_dynamic: assigned::is_dynamic(&steps),
            is_interrupted: steps.iter().any(|step| matches!(step, Step::Run(Stmt::Trap(trap)) if trap.is_call)),
            latest: Latest::new(volatile),
            fixed_fields,
            alternatives: Vec::new(),
            loops: Vec::new(),
            walks: FxHashMap::default(),
        };
        (0..steps.len()).for_each(|at| reader.step(&steps, at));
        reader.connect_names();
    }

    /// Lets values pass between the variables and the names that are computed at run time.
    fn connect_names(self) {
        let Self { solver, program, by_name, body, frame, .. } = self;
        for (name, &[read, written]) in &by_name {
            let [any_read, any_written] = *by_name.get(&None).filter(|_| name.is_some()).unwrap_or(&[read, written]);
            for (from, to) in [(written, read), (written, any_read), (any_written, read)] {
                solver.copy(from, to);
            }
        }
        for statement in program.bodies[body].statements().filter(|_| !by_name.is_empty()) {
            statement.walk_expressions(&mut |expression| {
                if let Some(variable) = expression.home().filter(|&variable| !program.variables[variable].is_generated)
                {
                    let home = solver.keyed(Key::Variable(variable), frame.1);
                    let name = program.variables[variable].name.trim_end_matches('.').to_ascii_uppercase();
                    for &[read, written] in [None, Some(name)].iter().filter_map(|name| by_name.get(name)) {
                        solver.copy(home, read);
                        solver.copy(written, home);
                    }
                }
            });
        }
    }

    fn caller(&self, expression: &Expr) -> Caller {
        let own = (self.body, expression.span.or(self.span));
        let cause =
            if self.program.is_users(self.body) { own } else { self.solver.facts.cause(self.body).unwrap_or(own) };
        Caller { cause, expression: expression.number, context: self.frame.1 }
    }

    fn step(&mut self, steps: &[Step<'p>], at: usize) {
        match steps[at] {
            Step::Clause(clause) => {
                (self.frame.0, self.span) = (clause.activation, clause.span);
                if self.is_interrupted {
                    self.latest.after_subroutine();
                    self.latest.after_message();
                }
            }
            Step::Run(statement) => {
                self.statement(statement);
                if matches!(statement, Stmt::Label(_)) {
                    self.latest.known.is_reachable = true;
                }
                if steps[at].is_opaque() && !matches!(statement, Stmt::Assign(_)) {
                    self.latest.forget_all();
                }
            }
            Step::If(test) => {
                let [if_false, if_true] = self.condition(test);
                self.latest.known.fork();
                self.learn(if_true);
                self.alternatives.push(if_false);
            }
            Step::Else => {
                self.latest.known.second_alternative();
                let findings = self.alternatives.pop().unwrap_or_default();
                self.learn(findings);
            }
            Step::Join => self.latest.known.join(|(one, since), (other, other_since)| match (one, other) {
                _ if one == other => (one, since.min(other_since)),
                (Knowledge::Holds(one), Knowledge::Holds(other)) => {
                    let either = self.solver.fresh();
                    [one, other].into_iter().for_each(|node| self.solver.copy(node, either));
                    (Knowledge::Holds(either), since.min(other_since))
                }
                _ => (one, 0),
            }),
            Step::Loop(header, end) => self.enter_loop(header, &steps[at - 1..end as usize]),
            Step::Repeat => {
                self.latest.known.abandon();
                for (symbol, node) in self.loops.pop().unwrap_or_default() {
                    self.repeat_with(symbol, node);
                }
            }
            Step::Unreachable => self.latest.known.is_reachable = false,
        }
    }

    /// `steps` start with the header's own.
    fn enter_loop(&mut self, header: Option<&'p Loop>, steps: &[Step<'p>]) {
        let (start, program, body) = (self.latest.now(), self.program, self.body);
        let calls_label = |part: &Expr| matches!(&part.form, Form::Call(call) if matches!(call.callee, Callee::Routine(routine) if program.body_of(routine) == body));
        self.latest.after_message();
        if steps.iter().any(|step| step.is_opaque()) {
            self.latest.forget_all();
        } else if self.is_interrupted || steps.iter().any(|step| step.contains(calls_label)) {
            self.latest.after_subroutine();
        }
        let mut heads = FxHashMap::default();
        for (symbol, position) in
            steps.iter().zip(0..).flat_map(|(&step, at)| assigned_by(step).into_iter().map(move |symbol| (symbol, at)))
        {
            if position > 0 {
                self.latest.note_assignment(symbol);
            }
            match self.latest.get((symbol, None), self.fixed_fields) {
                Some(Knowledge::Holds(before)) if !heads.contains_key(&symbol) => {
                    let head = self.solver.fresh();
                    self.solver.copy(before, head);
                    self.latest.learn((symbol, None), Knowledge::Holds(head));
                    heads.insert(symbol, head);
                }
                _ => {}
            }
        }
        self.loops.push(heads);
        let mut findings = Vec::new();
        for (phrase, test) in header.iter().flat_map(|header| &header.phrases) {
            match phrase {
                Phrase::While => [_, findings] = self.condition(test),
                Phrase::Until => _ = self.value(test),
                _ => {}
            }
        }
        self.latest.known.fork();
        self.learn(findings);
        if let Some((array, counter)) =
            header.and_then(counted).filter(|_| !program.features.touches(State::LOW_DIGITS))
            && let Some(subject) = self.subject(array, counter)
        {
            self.latest.known.set(subject, Some((Knowledge::Has(Presence::Counted), start)));
        }
    }

    /// Notes that the next round of the innermost loop that follows `symbol` may find `value` in it.
    fn repeat_with(&mut self, symbol: Symbol, value: Node) {
        if let Some(&head) = self.loops.iter().rev().find_map(|heads| heads.get(&symbol)) {
            self.solver.copy(value, head);
        }
    }

    fn learn(&mut self, findings: Vec<(Subject, Knowledge, Time)>) {
        findings.into_iter().for_each(|(subject, knowledge, _)| self.latest.learn(subject, knowledge));
    }

    /// The symbol that `expression` is, if only what the body shows can change that.
    fn symbol(&mut self, expression: &Expr) -> Option<Symbol> {
        let features = &self.program.features;
        // Some dialects' helpers assign by name.
        if features.has_indexed_strings || features.copies_values || self.program.features.without_facts {
            return None;
        }
        match &expression.form {
            // Helpers assign generated variables, and the interpreter assigns these three.
            Form::Variable(variable) => {
                let own = &self.program.variables[*variable];
                let is_special = ["rc", "result", "sigl"].iter().any(|name| own.name.eq_ignore_ascii_case(name));
                (!own.is_generated && !own.name.ends_with('.') && !is_special).then_some(Symbol::Variable(*variable))
            }
            Form::Cell(cell) if let Part::Field(field) = cell.part => {
                self.solver.instance_fields.contains_key(&field).then_some(Symbol::Field(field))
            }
            _ => Some(Symbol::Constant(self.solver.constant(expression.literal()?))),
        }
    }

    fn subject(&mut self, collection: &Expr, index: &Expr) -> Option<Subject> {
        Some((self.symbol(collection)?, Some(self.symbol(index)?)))
    }

    /// Reads a condition, and keeps the findings that still hold at its end.
    fn condition(&mut self, test: &'p Expr) -> Findings {
        let start = self.latest.now();
        self.value(test);
        let mut findings = self.findings(test, start);
        for list in &mut findings {
            list.retain(|&(subject, _, since)| self.latest.is_unchanged(subject, since, self.fixed_fields));
        }
        findings
    }

    /// `test` has been read since `start`.
    fn findings(&mut self, test: &'p Expr, start: Time) -> Findings {
        let (mut findings, now) = (Findings::default(), self.latest.now());
        let mut narrow = |reader: &mut Self, operand: &Expr, filters: [Option<Filter>; 2], since| {
            let Some(symbol) = reader.symbol(operand) else { return };
            let node = reader.current(operand);
            for (list, filter) in findings.iter_mut().zip(filters) {
                list.extend(
                    filter
                        .map(|filter| ((symbol, None), Knowledge::Holds(reader.solver.filtered(node, filter)), since)),
                );
            }
        };
        // A lone test runs none of the user's code where it has the outcome that is used.
        let found = |subject: Option<Subject>| {
            Vec::from_iter(subject.map(|subject| (subject, Knowledge::Has(Presence::Found), now)))
        };
        match test_of(test) {
            Test::Not(inner) => {
                let [if_false, if_true] = self.findings(inner, start);
                return [if_true, if_false];
            }
            Test::Junction(operands, outcome) => {
                let all = operands.into_iter().flat_map(|operand| {
                    let own = std::mem::take(&mut self.findings(operand, start)[usize::from(outcome)]);
                    own.into_iter().map(|(subject, knowledge, _)| (subject, knowledge, start))
                });
                findings[usize::from(outcome)] = all.collect();
            }
            Test::IsNil(operand, outcome) => {
                match indexed(operand) {
                    Some((collection, index, _)) => findings[0] = found(self.subject(collection, index)),
                    None => narrow(self, operand, [Some(Filter::Without(Value::NIL)), None], now),
                }
                if !outcome {
                    findings.reverse();
                }
            }
            Test::IsObject(operand) => {
                narrow(self, operand, [Filter::Only(Value::TEXT), Filter::Without(Value::TEXT)].map(Some), now);
            }
            Test::IsA(operand, class) => {
                narrow(self, operand, [false, true].map(|answer| Some(Filter::IsA(class, answer))), start)
            }
            Test::IsSet(field) => narrow(self, field, [None, Some(Filter::Without(Value::UNSET))], now),
            Test::HasIndex(collection, index) => findings[1] = found(self.subject(collection, index)),
            Test::Other => {}
        }
        findings
    }

    fn statement(&mut self, statement: &'p Stmt) {
        match statement {
            Stmt::Assign(assignment) => {
                let [target, source] = &**assignment;
                let value = self.value(source);
                self.assign(target, value);
                self.follow_walk(target, source);
            }
            Stmt::Keep(lists) => {
                let values: Vec<_> = lists[1].iter().map(|value| self.value(value)).collect();
                lists[0].iter().zip(values).for_each(|(variable, value)| self.assign(variable, value));
            }
            Stmt::Invoke(call, _) | Stmt::Discard(call) => {
                let start = self.latest.now();
                let value = self.value(call);
                if let Stmt::Invoke(_, Some(result)) = statement {
                    let result = self.solver.keyed(Key::Variable(*result), self.frame.1);
                    self.solver.flow.connect(value, result, Edge::Filter(Filter::Without(Value::NOTHING)));
                }
                if let Some((collection, index, true)) = indexed(call)
                    && let Some(subject) = self.subject(collection, index)
                    && self.latest.is_unchanged(subject, start, self.fixed_fields)
                {
                    self.latest.learn(subject, Knowledge::Has(Presence::Found));
                }
            }
            Stmt::Return(value) => self.returns(value),
            Stmt::Raise(raise) => {
                for part in [&raise.code, &raise.description, &raise.additional] {
                    let value = self.value(part);
                    if self.solver.keeps_culprits {
                        self.solver.copy(value, STORED);
                    }
                }
                if raise.condition != "SYNTAX" {
                    self.returns(&raise.result);
                }
            }
            Stmt::Receive(receive) => self.receive(receive),
            Stmt::Parse(parse) => self.parse(parse),
            Stmt::Trap(trap) if trap.is_call => {
                if let Some(Callee::Routine(handler)) = trap.handler {
                    let frame = self.solver.reach(handler, self.frame.1, self.caller(&Expr::OMITTED).cause);
                    self.solver.add_shape(frame, Shape(0));
                }
            }
            // A subroutine inherits the trap, and then returns what the handler does.
            Stmt::Trap(trap) => {
                let Some(Callee::Routine(handler)) = trap.handler else { return };
                let (program, context) = (self.program, self.frame.1);
                let returned = self.solver.result((program.routines[handler].activation, context));
                let mut activations: Vec<_> =
                    program.bodies[self.body].clauses.iter().map(|clause| clause.activation).collect();
                activations.dedup();
                for activation in activations {
                    let result = self.solver.result((activation, context));
                    self.solver.copy(returned, result);
                }
            }
            Stmt::Procedure(_) => {}
            // `enter_loop` reads the tests.
            Stmt::Do(header) => {
                let limits =
                    header.phrases.iter().filter(|(phrase, _)| !matches!(phrase, Phrase::While | Phrase::Until));
                let values = header.control.iter().map(|[_, first]| first).chain(limits.map(|(_, limit)| limit));
                values.for_each(|value| _ = self.value(value));
                header.control.iter().for_each(|[variable, _]| self.assign(variable, TEXT));
            }
            _ => statement.expressions(&mut |expression, is_target| {
                if !is_target {
                    self.value(expression);
                    return;
                }
                self.assign(expression, TEXT);
                if let Some(field @ Key::Field(_)) = holder(expression).filter(|_| matches!(statement, Stmt::Drop(_))) {
                    self.solver.facts.unset.insert(field);
                }
            }),
        }
    }

    /// Notes an assignment that starts `OVER`, or takes its next index.
    fn follow_walk(&mut self, target: &Expr, source: &Expr) {
        if let Some(list) = target.variable().filter(|&list| self.program.variables[list].is_generated) {
            if let Some((collection, presence)) = walked(source)
                && let Some(symbol) = self.symbol(collection)
            {
                self.walks.insert(list, (symbol, presence, self.latest.now()));
            }
        } else if source.part() == Some(Part::Item)
            && let Some(&(collection, presence, since)) =
                source.tails()[0].variable().and_then(|list| self.walks.get(&list))
            && let Some(index) = self.symbol(target)
            && self.latest.is_unchanged((collection, None), since, self.fixed_fields)
        {
            self.latest.learn((collection, Some(index)), Knowledge::Has(presence));
        }
    }

    fn returns(&mut self, value: &'p Expr) {
        let value = if value.is_omitted() { self.solver.single(Value::NOTHING) } else { self.value(value) };
        let result = self.solver.result(self.frame);
        self.solver.copy(value, result);
    }

    /// An argument, or the string that `holder` has if the argument is left out.
    fn argument_or_text(&mut self, position: u32, holder: Option<Key>) -> Node {
        let (argument, either) = (self.solver.argument(self.frame, position), self.solver.fresh());
        self.solver.copy(argument, either);
        self.solver.pass_on(self.frame, Onward::Omitted(either, position, holder));
        if self.is_dynamic && (position > 1 || !self.is_method()) {
            self.solver.add(either, Value::TEXT);
        }
        either
    }

    fn receive(&mut self, receive: &'p Receive) {
        for (parameter, position) in receive.parameters.iter().zip(receive.first..) {
            let value = if !parameter.default.is_omitted() {
                let (either, argument) = (self.solver.fresh(), self.solver.argument(self.frame, position));
                [argument, self.value(&parameter.default)].into_iter().for_each(|from| self.solver.copy(from, either));
                either
            } else if receive.is_strict && !self.is_dynamic {
                self.solver.argument(self.frame, position)
            } else {
                self.argument_or_text(position, holder(&parameter.target))
            };
            self.assign(&parameter.target, value);
        }
    }

    fn parse(&mut self, parse: &'p Parse) {
        if let ParseSource::Value(value) | ParseSource::Variable(value) = &parse.source {
            self.value(value);
        }
        for (template, position) in parse.template.split(|item| matches!(item, TemplateItem::Comma)).zip(1..) {
            if matches!(parse.source, ParseSource::Arguments) && !template.is_empty() {
                let argument = self.solver.argument(self.frame, position);
                self.solver.stringify(argument, self.caller(&Expr::OMITTED));
                self.latest.after_message();
            }
            for item in template {
                match item {
                    TemplateItem::Target(target) => self.assign(target, TEXT),
                    TemplateItem::Pattern(pattern) => _ = self.value(pattern),
                    TemplateItem::Comma => {}
                }
            }
        }
    }

    fn variable(&mut self, variable: VariableId) -> Node {
        if self.strings.contains(&variable) {
            return TEXT;
        }
        let home = self.solver.keyed(Key::Variable(variable), self.frame.1);
        let name = || self.program.variables[variable].name.to_ascii_uppercase();
        if self.is_dynamic || (!self.commanded.is_empty() && self.commanded.contains(name().as_str())) {
            self.solver.add(home, Value::TEXT);
        }
        home
    }

    /// The objects that a cell is a part of.
    fn owner(&mut self, cell: &Expr) -> Node {
        cell.tails().first().map_or(TEXT, |owner| self.current(owner))
    }

    fn assign(&mut self, target: &'p Expr, value: Node) {
        target.children(&mut |tail| _ = self.value(tail));
        let home = match (target.home(), target.part()) {
            (Some(variable), _) => self.variable(variable),
            (_, Some(Part::Field(field))) if self.solver.instance_fields.get(&field) == Some(&true) => {
                let owner = self.owner(target);
                self.solver.flow.connect(owner, value, Edge::Store(field));
                value
            }
            (_, Some(Part::Field(field))) => self.solver.keyed(Key::Field(field), Context::Shared),
            (_, Some(Part::Item | Part::Entry)) => {
                let owner = self.owner(target);
                self.solver.write_any(owner, value);
                self.solver.mark(owner, Traits::all());
                value
            }
            _ => return,
        };
        self.solver.copy(value, home);
        // A field that is assigned has a value, even if that is the name of another which has none.
        let value =
            if target.part().is_some() { self.solver.filtered(value, Filter::Without(Value::NOTHING)) } else { value };
        self.solver.note(target.number, home);
        if let Some(symbol) = self.symbol(target) {
            self.repeat_with(symbol, value);
            self.latest.note_assignment(symbol);
            self.latest.learn((symbol, None), Knowledge::Holds(value));
        }
    }

    /// What a variable, a compound or a cell holds now. Its tails have been read.
    fn current(&mut self, read: &Expr) -> Node {
        let known = self.symbol(read).and_then(|symbol| self.latest.get((symbol, None), self.fixed_fields));
        if let Some(Knowledge::Holds(node)) = known {
            return node;
        }
        match (read.home(), read.part()) {
            (Some(variable), _) => {
                let home = self.variable(variable);
                if self.solver.facts.assigned[read.number as usize] { home } else { self.solver.or_text(home) }
            }
            (_, Some(Part::Nil)) => self.solver.single(Value::NIL),
            (_, Some(Part::Nothing)) => self.solver.single(Value::NOTHING),
            (_, Some(Part::ClassObject(class))) => {
                let class = self.solver.class_object(class);
                self.solver.single(class)
            }
            (_, Some(Part::Field(field))) => match self.solver.instance_fields.get(&field).copied() {
                Some(true) => {
                    let (owner, held) = (self.owner(read), self.solver.fresh());
                    self.solver.flow.connect(owner, held, Edge::Load(field));
                    held
                }
                is_of_instance => {
                    let home = self.solver.keyed(Key::Field(field), Context::Shared);
                    if is_of_instance.is_none() {
                        self.solver.add(home, Value::UNSET);
                    }
                    home
                }
            },
            (_, Some(part @ (Part::Item | Part::Entry))) => {
                let (owner, item) = (self.owner(read), self.solver.fresh());
                self.solver.read_any(owner, item);
                if self.solver.has_sites {
                    self.solver.flow.connect(owner, item, Edge::Read(Content::Gap));
                }
                if part == Part::Entry && self.solver.has_sites {
                    self.solver.add(item, Value::NIL);
                }
                item
            }
            (_, Some(_)) => TEXT,
            (None, None) => ANYTHING,
        }
    }

    fn value(&mut self, expression: &'p Expr) -> Node {
        let mut node = match &expression.form {
            Form::Variable(_) | Form::Compound(_) | Form::Cell(_) => {
                expression.children(&mut |tail| _ = self.value(tail));
                self.current(expression)
            }
            Form::Group(inner) => self.value(inner),
            Form::Argument(position) => self.argument_or_text(*position, None),
            Form::Call(call) => self.call(call, expression),
            Form::Send(send) => self.send(send, expression),
            Form::Text(inner) => {
                let value = self.value(inner);
                self.solver.stringify(value, self.caller(expression));
                if self.solver.has_implicit_methods {
                    self.latest.after_message();
                }
                TEXT
            }
            Form::ArgumentArray(first) => {
                let array = self.solver.make("ARRAY", self.caller(expression));
                self.solver.pass_on(self.frame, Onward::Array(array, *first));
                array
            }
            // Each of these conditions is read only if those before it are true.
            Form::All(tests) => {
                self.latest.known.fork();
                for test in tests.iter() {
                    let [_, findings] = self.condition(test);
                    self.learn(findings);
                }
                self.latest.known.abandon();
                TEXT
            }
            form => {
                expression.children(&mut |child| _ = self.value(child));
                if matches!(form, Form::Source(_)) {
                    self.latest.forget_all();
                }
                TEXT
            }
        };
        let is_constant = matches!(expression.part(), Some(Part::Nil | Part::Nothing | Part::ClassObject(_)));
        if self.program.features.without_facts && node != TEXT && !is_constant {
            let blurred = self.solver.fresh();
            [node, ANYTHING].into_iter().for_each(|from| self.solver.copy(from, blurred));
            node = blurred;
        }
        self.solver.note(expression.number, node);
        node
    }

    fn is_method(&self) -> bool {
        let body = &self.program.bodies[self.body];
        matches!(body.kind, BodyKind::Method(_)) && self.program.routines[body.entry].activation == self.frame.0
    }

    fn call(&mut self, call: &'p Call, expression: &Expr) -> Node {
        let given = |argument: &'p Expr| Some(self.value(argument)).filter(|_| !argument.is_omitted());
        let arguments: Listed = call.arguments.iter().map(given).collect();
        match &call.callee {
            Callee::Builtin(name) if name.eq_ignore_ascii_case("arg") && arguments.len() == 1 => {
                let result = self.solver.fresh();
                self.solver.add(result, Value::TEXT);
                self.solver.pass_on(self.frame, Onward::Rest(result, 1 + u32::from(self.is_method())));
                result
            }
            callee if callee.goes_by_name() && arguments.len() <= 2 => {
                let name = call.arguments.first().filter(|_| matches!(callee, Callee::Builtin(_))).and_then(first_part);
                let [read, written] =
                    *self.by_name.entry(name).or_insert_with(|| [self.solver.fresh(), self.solver.fresh()]);
                arguments.into_iter().skip(1).flatten().for_each(|value| self.solver.copy(value, written));
                self.latest.forget_all();
                self.solver.or_text(read)
            }
            Callee::Builtin(_) => TEXT,
            Callee::External(_) => {
                self.latest.forget_all();
                TEXT
            }
            Callee::Routine(routine) => {
                let returned = self.solver.fresh();
                self.solver.call(*routine, None, &Passed::Listed(arguments), returned, self.caller(expression));
                self.latest.after_message();
                if self.program.body_of(*routine) == self.body {
                    self.latest.after_subroutine();
                }
                self.solver.needs_result(returned)
            }
            Callee::Helper(helper) => {
                let result = self.solver.result_of(*helper);
                // A constructor, which the translator makes, sends `INIT` next.
                if *helper == Helper::Instance && self.program.bodies[self.body].file.is_none() {
                    self.solver.constructors.insert(expression.number);
                }
                self.solver.help(*helper, &arguments, result, self.caller(expression));
                result
            }
        }
    }

    fn send(&mut self, send: &'p Send, expression: &'p Expr) -> Node {
        let receiver = self.value(&send.receiver);
        send.name.iter().for_each(|name| _ = self.value(name));
        let arguments = match &send.arguments {
            Arguments::Listed(listed) => {
                Passed::Listed(listed.iter().map(|argument| self.argument(argument)).collect())
            }
            Arguments::Forwarded => Passed::Forwarded(self.frame),
            Arguments::Spread(array) => {
                self.value(array);
                Passed::Spread
            }
        };
        // An operator on strings stays an operator.
        if let (Message::Operator(_), Passed::Listed(operands), TEXT) = (&send.selector.message, &arguments, receiver)
            && operands.iter().flatten().all(|&operand| self.solver.is_text(operand))
            && !self.program.features.without_facts
        {
            return TEXT;
        }
        let mut site = self.solver.site(&send.selector, arguments, self.caller(expression));
        if let Some((collection, index, false)) = indexed(expression)
            && let Some(subject) = self.subject(collection, index)
            && let Some(Knowledge::Has(presence)) = self.latest.get(subject, self.fixed_fields)
        {
            site.presence = Some(presence);
        }
        let returned = self.solver.send(receiver, site);
        if self.solver.has_implicit_methods || !matches!(send.selector.message, Message::Operator(_)) {
            self.latest.after_message();
        }
        match (send.is_cascade, send.needs_result) {
            (true, _) => receiver,
            (false, true) => self.solver.needs_result(returned),
            (false, false) => returned,
        }
    }

    /// A constant keeps a node of its own, since it may be a key.
    fn argument(&mut self, argument: &'p Expr) -> Option<Node> {
        let node = self.value(argument);
        match argument.literal() {
            _ if argument.is_omitted() => None,
            Some(text) if self.solver.has_sites => Some(self.solver.constant(text)),
            _ => Some(node),
        }
    }
}

fn holder(target: &Expr) -> Option<Key> {
    match target.part() {
        Some(Part::Field(field)) => Some(Key::Field(field)),
        _ => target.variable().map(Key::Variable),
    }
}

fn assigned_by(step: Step<'_>) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    step.expressions(&mut |target, is_target| match holder(target) {
        Some(Key::Variable(variable)) if is_target => symbols.push(Symbol::Variable(variable)),
        Some(Key::Field(field)) if is_target => symbols.push(Symbol::Field(field)),
        _ => {}
    });
    symbols
}
