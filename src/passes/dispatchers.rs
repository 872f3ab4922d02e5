//! Writes the routines that choose a method by its receiver's class.
//!
//! ```text
//! ub_area: procedure expose ub_.
//!   parse arg ub_to
//!   if ub_.ub_to.0class == 'CIRCLE' then signal circle_area_
//!   signal square_area_
//! ```
//!
//! One jumps and does not call, so the method gets the arguments just as they were given.

use std::collections::BTreeSet;

use compact_str::format_compact;
use rustc_hash::FxHashMap;

use super::forwarding::{gathered, listed};
use crate::infer::{Facts, Key, Shape, Target};
use crate::ir::{
    BodyKind, Callee, Errors, Expr, Form, Implementation, Kind, Lookup, Message, Part, Program, Routine, RoutineId,
    Selector, Stmt,
};
use crate::runtime::Helper;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Purpose {
    Choose(Selector),
    /// Passes the items of an Array as the arguments.
    Spread(Selector),
    /// Gives the receiver, whatever the method returns.
    Cascade(Callee, Shape),
    /// Calls the first, for some receivers with the string that the second makes of the last argument.
    Naming([Callee; 2], Shape),
    /// Whether it also raises `NOSTRING`.
    Text(bool),
    MethodNames,
}

struct Wanted {
    purpose: Purpose,
    routine: RoutineId,
    kinds: BTreeSet<Kind>,
    shapes: BTreeSet<Shape>,
}

pub(super) struct Dispatchers<'f> {
    facts: &'f Facts,
    wanted: Vec<Wanted>,
    positions: FxHashMap<Purpose, usize>,
    /// For each method that is jumped to, the label after its `PROCEDURE`, if it has one.
    inner_labels: FxHashMap<RoutineId, Option<RoutineId>>,
}

fn callee_of(implementation: Implementation) -> Option<Callee> {
    match implementation {
        Implementation::Routine(routine) => Some(Callee::Routine(routine)),
        Implementation::Helper(helper) => Some(Callee::Helper(helper)),
        _ => None,
    }
}

fn first() -> Expr {
    Form::Argument(1).into()
}

fn is_string(value: Expr) -> Expr {
    Expr::prefix("\\", Expr::builtin("abbrev", [value, Expr::cell(Part::Global("tag"), [])]))
}

fn class_key(program: &Program, kind: Kind) -> String {
    match kind {
        Kind::Instance(class) => program.classes[class].key.to_string(),
        Kind::Class(class) => format!("{} class", program.classes[class].key),
        Kind::Text | Kind::Nil | Kind::Nothing => "NIL".into(),
    }
}

impl<'f> Dispatchers<'f> {
    pub fn new(facts: &'f Facts) -> Self {
        Self { facts, wanted: Vec::new(), positions: FxHashMap::default(), inner_labels: FxHashMap::default() }
    }

    fn want(
        &mut self,
        program: &mut Program,
        purpose: Purpose,
        name: &str,
        kinds: &[Kind],
        shapes: &[Shape],
    ) -> Callee {
        let position = *self.positions.entry(purpose.clone()).or_insert_with(|| {
            let comment = match &purpose {
                Purpose::Choose(selector) => {
                    format!("Runs the method {} of arg(1).", selector.message.name().unwrap_or("that is wanted"))
                }
                Purpose::Spread(_) => "Sends arg(1) a message whose arguments are in an Array.".into(),
                Purpose::Cascade(..) => "Sends arg(1) a message, and gives arg(1).".into(),
                Purpose::Naming(..) => "Sends arg(1) a message, whose index is made a string if it needs one.".into(),
                Purpose::Text(_) => "The string that arg(1) stands for.".into(),
                Purpose::MethodNames => "The names of the methods of arg(1).".into(),
            };
            let routine = program.declare(name.to_ascii_lowercase(), BodyKind::Glue, comment);
            self.wanted.push(Wanted { purpose, routine, kinds: BTreeSet::new(), shapes: BTreeSet::new() });
            self.wanted.len() - 1
        });
        let wanted = &mut self.wanted[position];
        wanted.kinds.extend(kinds.iter().filter(|&&kind| kind != Kind::Nothing));
        wanted.shapes.extend(shapes);
        Callee::Routine(wanted.routine)
    }

    /// A method that inference has not reached is one that this message cannot come to.
    fn target(&self, program: &Program, kind: Kind, selector: &Selector) -> Target {
        match self.facts.methods.resolve(program, kind, selector) {
            Target::Method(Implementation::Routine(routine)) | Target::Unknown(Implementation::Routine(routine))
                if !self.facts.is_reached(program.body_of(routine)) =>
            {
                Target::Refused
            }
            target => target,
        }
    }

    /// What to call for a message whose receiver has one of these kinds.
    pub fn callee(&mut self, program: &mut Program, selector: &Selector, kinds: &[Kind], shapes: &[Shape]) -> Callee {
        let mut targets =
            kinds.iter().filter(|&&kind| kind != Kind::Nothing).map(|&kind| self.target(program, kind, selector));
        if selector.message != Message::Computed
            && let Some(only @ Target::Method(method)) = targets.next()
            && targets.all(|other| other == only)
            && let Some(callee) = callee_of(method)
        {
            return callee;
        }
        // Senders that have no private method to reach can share one.
        let anyones = Selector { sender: None, ..selector.clone() };
        let is_alike = |&kind: &Kind| {
            selector.message != Message::Computed
                && self.target(program, kind, &anyones) == self.target(program, kind, selector)
        };
        let selector = if kinds.iter().all(is_alike) { anyones } else { selector.clone() };
        let name = if selector.message == Message::Text {
            "string_of".into()
        } else {
            selector.message.name().unwrap_or("perform").to_owned()
        };
        self.want(program, Purpose::Choose(selector), if name.is_empty() { "abut" } else { &name }, kinds, shapes)
    }

    pub fn cascade(&mut self, program: &mut Program, selector: &Selector, callee: Callee, shape: Shape) -> Callee {
        let name = format!("also_{}", selector.message.name().unwrap_or_default());
        self.want(program, Purpose::Cascade(callee, shape), &name, &[], &[])
    }

    pub fn naming(&mut self, program: &mut Program, callees: [Callee; 2], shape: Shape, kinds: &[Kind]) -> Callee {
        self.want(program, Purpose::Naming(callees, shape), "by_name", kinds, &[])
    }

    pub fn spread(&mut self, program: &mut Program, selector: &Selector, kinds: &[Kind]) -> Callee {
        let name = format!("spread_{}", selector.message.name().unwrap_or("any"));
        self.want(program, Purpose::Spread(selector.clone()), &name, kinds, &[])
    }

    pub fn text(&mut self, program: &mut Program, kinds: &[Kind], is_trapped: bool) -> Callee {
        self.want(program, Purpose::Text(is_trapped), if is_trapped { "text_or_trap" } else { "text" }, kinds, &[])
    }

    pub fn method_names(&mut self, program: &mut Program, kinds: &[Kind]) -> Callee {
        self.want(program, Purpose::MethodNames, "methods_of", kinds, &[])
    }

    /// Fills the routines that were asked for. Those that choose come last, because the others add to what they must know.
    pub fn finish(mut self, program: &mut Program) {
        for round in 0..3 {
            let mut next = 0;
            while let Some(wanted) = self.wanted.get(next) {
                let (purpose, routine) = (wanted.purpose.clone(), wanted.routine);
                let (kinds, shapes) =
                    (Vec::from_iter(wanted.kinds.iter().copied()), Vec::from_iter(wanted.shapes.iter().copied()));
                next += 1;
                let statements = match (round, purpose) {
                    (0, Purpose::Spread(selector)) => self.spreader(program, &selector, &kinds),
                    (0, Purpose::Text(is_trapped)) => self.stringifier(program, routine, kinds, is_trapped),
                    (0, Purpose::Cascade(callee, shape)) => {
                        vec![
                            Stmt::Discard(Expr::call(
                                callee,
                                listed(1, shape, |position| Form::Argument(position).into()),
                            )),
                            Stmt::Return(first()),
                        ]
                    }
                    (0, Purpose::Naming(callees, shape)) => namer(program, callees, shape, &kinds),
                    (1, Purpose::Choose(selector)) => self.chooser(program, &selector, &kinds, &shapes),
                    (2, Purpose::MethodNames) => self.lister(program, &kinds),
                    _ => continue,
                };
                program.fill(routine, statements);
            }
        }
    }

    fn stringifier(
        &mut self,
        program: &mut Program,
        itself: RoutineId,
        mut kinds: Vec<Kind>,
        is_trapped: bool,
    ) -> Vec<Stmt> {
        let selector = Selector::of(Message::Text);
        let (mut next, mut may_go_on) = (0, false);
        while let Some(&kind) = kinds.get(next) {
            if let Target::Method(Implementation::Routine(routine)) = self.target(program, kind, &selector) {
                let results = self.facts.kinds_of(Key::Result(program.routines[routine].activation));
                may_go_on |= results.iter().any(|&result| !matches!(result, Kind::Text | Kind::Nothing));
                kinds.extend(results.iter().filter(|result| !kinds.contains(result)).collect::<Vec<_>>());
            }
            next += 1;
        }
        kinds.retain(|&kind| {
            !matches!(kind, Kind::Text | Kind::Nothing) && self.target(program, kind, &selector) != Target::Refused
        });
        let text = Expr::call(self.callee(program, &selector, &kinds, &[Shape(1)]), [first()]);
        let text = if may_go_on { Expr::call(Callee::Routine(itself), [text]) } else { text };
        let mut statements = vec![Stmt::when(is_string(first()), [Stmt::Return(first())])];
        let lacks_string =
            |&&kind: &&Kind| is_trapped && self.facts.methods.find(program, kind, "MAKESTRING", Lookup::Own).is_none();
        let lacking: Vec<_> = kinds.iter().filter(lacks_string).copied().collect();
        if !lacking.is_empty() {
            let receiver = program.generated("to");
            let raised = Stmt::Return(Expr::helper("ub_no_string", [first(), text.clone()]));
            statements.push(Stmt::parse_arguments([receiver.into()]));
            statements
                .push(Stmt::when(is_among(program, Expr::cell(Part::ClassKey, [receiver.into()]), &lacking), [raised]));
        }
        statements.push(Stmt::Return(text));
        statements
    }

    fn spreader(&mut self, program: &mut Program, selector: &Selector, kinds: &[Kind]) -> Vec<Stmt> {
        let [receiver, name, array, mask] = ["receiver", "name", "array", "given"].map(|name| program.local(name));
        let (is_computed, shapes) = (selector.message == Message::Computed, &self.facts.spread_shapes);
        let callee = self.callee(program, selector, kinds, shapes);
        let parameters =
            [Some(receiver), is_computed.then_some(name), Some(array)].into_iter().flatten().map(Expr::from);
        let mut statements = vec![
            Stmt::Procedure(Vec::new()),
            Stmt::parse_arguments(parameters),
            Stmt::assign(mask, Expr::helper("ub_shape", [array.into()])),
        ];
        statements.extend(
            is_computed.then(|| {
                Stmt::assign(Expr::cell(Part::Global("message"), []), Expr::builtin("translate", [name.into()]))
            }),
        );
        for &shape in shapes {
            let digits: String =
                (2..=shape.count()).map(|position| if shape.has(position) { '1' } else { '0' }).collect();
            let item = |position: u32| {
                if position == 1 {
                    receiver.into()
                } else {
                    Expr::cell(Part::Item, [array.into(), Expr::whole(position as usize - 1)])
                }
            };
            let call = Expr::call(callee.clone(), listed(1, shape, item));
            statements.push(Stmt::when(Expr::binary(mask.into(), "==", Expr::string(&digits)), [Stmt::Return(call)]));
        }
        statements.push(Stmt::Return(Expr::helper(
            "ub_untranslated",
            [Expr::string("a message with this list of arguments")],
        )));
        statements
    }

    fn lister(&mut self, program: &mut Program, kinds: &[Kind]) -> Vec<Stmt> {
        let [receiver, class, names] = ["to", "kind", "methods"].map(|name| program.generated(name));
        let mut scopes: Vec<(_, Vec<Kind>)> = Vec::new();
        for (&kind, scope) in
            kinds.iter().flat_map(|kind| self.facts.methods.scopes(program, *kind).map(move |scope| (kind, scope)))
        {
            match scopes.iter_mut().find(|(known, _)| *known == scope) {
                Some((_, owners)) => owners.push(kind),
                None => scopes.push((scope, vec![kind])),
            }
        }
        let mut statements = classify(receiver.into(), class.into(), true);
        statements.push(Stmt::assign(names, Expr::string("")));
        for ((scope, side), owners) in scopes {
            let mut own: Vec<_> = program.classes[scope]
                .methods(side)
                .keys()
                .map(|name| name.as_str())
                .filter(|name| !name.trim().is_empty())
                .collect();
            own.sort_unstable();
            for chunk in own.chunks(6) {
                let add = Stmt::assign(names, Expr::binary(names.into(), " ", Expr::string(&chunk.join(" "))));
                statements.push(if owners.len() == kinds.len() {
                    add
                } else {
                    Stmt::when(is_among(program, class.into(), &owners), [add])
                });
            }
        }
        statements.push(Stmt::Return(names.into()));
        statements
    }

    fn chooser(&mut self, program: &mut Program, selector: &Selector, kinds: &[Kind], shapes: &[Shape]) -> Vec<Stmt> {
        let [receiver, class] = ["to", "kind"].map(|name| Expr::from(program.generated(name)));
        let message = selector.message.name().map_or_else(|| Expr::cell(Part::Global("message"), []), Expr::string);
        let mut cases: Vec<(Option<Expr>, Target, Vec<Kind>)> = Vec::new();
        if selector.message == Message::Computed {
            let names: BTreeSet<_> = kinds.iter().filter_map(|kind| self.facts.computed.get(kind)).flatten().collect();
            for name in names {
                let named = Selector { message: Message::Named(name.clone()), ..selector.clone() };
                let is_named = Expr::binary(message.clone(), "==", Expr::string(name));
                let groups = self
                    .groups(program, &named, kinds)
                    .into_iter()
                    .filter(|(target, _)| matches!(target, Target::Method(_) | Target::Abstract | Target::Private));
                cases.extend(groups.map(|(target, kinds)| (Some(is_named.clone()), target, kinds)));
            }
            let all = Expr::call(self.method_names(program, kinds), [receiver.clone()]);
            let is_known = Expr::binary(Expr::builtin("wordpos", [message.clone(), all]), ">", Expr::whole(0));
            let is_users = |&&kind: &&Kind| {
                self.facts
                    .methods
                    .scopes(program, kind)
                    .all(|(scope, _)| !program.classes[scope].is_builtin || Some(scope) == self.facts.methods.object)
            };
            let builtin: Vec<_> = kinds.iter().filter(|kind| !is_users(kind)).copied().collect();
            cases.extend((!builtin.is_empty()).then_some((Some(is_known), Target::Refused, builtin)));
        }
        let last = if selector.message == Message::Computed {
            Selector { message: Message::Named(".".into()), ..selector.clone() }
        } else {
            selector.clone()
        };
        cases.extend(self.groups(program, &last, kinds).into_iter().map(|(target, kinds)| (None, target, kinds)));
        let is_string_last = cases.last().is_some_and(|(_, _, kinds)| kinds.contains(&Kind::Text));
        let tests_once = cases.len() <= 2
            && cases.iter().all(|(test, _, kinds)| test.is_none() && kinds.len() <= 1)
            && !kinds.contains(&Kind::Text);
        let (mut statements, class) = match tests_once && !is_string_last {
            true => (vec![Stmt::parse_arguments([receiver.clone()])], Expr::cell(Part::ClassKey, [receiver.clone()])),
            false => (classify(receiver.clone(), class.clone(), kinds.contains(&Kind::Text)), class),
        };
        let otherwise = cases.pop().map_or(Target::Missing, |(_, target, _)| target);
        let mut has_procedure = false;
        for (test, target, among) in cases {
            let is_among = (among.len() < kinds.len()).then(|| is_among(program, class.clone(), &among));
            let test = test.into_iter().chain(is_among).reduce(|left, right| Expr::binary(left, "&", right));
            statements.push(Stmt::when(
                test.unwrap_or_else(|| Expr::whole(1)),
                self.jump(program, target, &message, shapes, &mut has_procedure),
            ));
        }
        statements.extend(self.jump(program, otherwise, &message, shapes, &mut has_procedure));
        // A helper that fails names the line that it was called from.
        if program.manner.errors == Errors::Classic {
            statements.insert(0, Stmt::assign(program.generated("line"), program.local("sigl").into()));
        }
        if has_procedure {
            let exposed = (program.manner.errors == Errors::Classic).then(|| program.local("sigl").into());
            statements.insert(0, Stmt::Procedure(exposed.into_iter().collect()));
        }
        statements
    }

    /// The kinds by what they do with a message. The largest group is last, and one that fails after any as large.
    fn groups(&self, program: &Program, selector: &Selector, kinds: &[Kind]) -> Vec<(Target, Vec<Kind>)> {
        let mut groups: Vec<(Target, Vec<Kind>)> = Vec::new();
        for &kind in kinds {
            let target = self.target(program, kind, selector);
            match groups.iter_mut().find(|(known, _)| *known == target) {
                Some((_, kinds)) => kinds.push(kind),
                None => groups.push((target, vec![kind])),
            }
        }
        groups.sort_by_key(|(target, kinds)| (kinds.len(), !target.runs(), kinds.contains(&Kind::Text)));
        groups
    }

    fn jump(
        &mut self,
        program: &mut Program,
        target: Target,
        message: &Expr,
        shapes: &[Shape],
        has_procedure: &mut bool,
    ) -> Vec<Stmt> {
        let fails = |program: &mut Program, helper| {
            vec![Stmt::assign(program.generated("message"), message.clone()), Stmt::Enter(Helper::named(helper))]
        };
        match target {
            Target::Method(Implementation::Helper(helper)) => vec![Stmt::Enter(helper)],
            Target::Method(Implementation::Routine(method)) => {
                let inner = *self.inner_labels.entry(method).or_insert_with(|| label_after_procedure(program, method));
                *has_procedure |= inner.is_some();
                vec![Stmt::Signal(inner.unwrap_or(method))]
            }
            Target::Unknown(method) if let Some(callee) = callee_of(method) => {
                vec![Stmt::Return(Expr::call(callee, [first(), message.clone(), gathered(2, shapes)]))]
            }
            Target::Itself => vec![Stmt::Return(first())],
            _ if program.manner.errors == Errors::Classic => fails(program, "ub_unfit"),
            Target::Abstract => fails(program, "ub_abstract"),
            Target::Private => fails(program, "ub_private"),
            Target::Missing => fails(program, "ub_no_method"),
            _ => vec![Stmt::Return(Expr::helper(
                "ub_untranslated",
                [Expr::binary(Expr::string("the method"), " ", message.clone())],
            ))],
        }
    }
}

fn namer(program: &mut Program, [callee, text]: [Callee; 2], shape: Shape, kinds: &[Kind]) -> Vec<Stmt> {
    let [receiver, class] = ["to", "kind"].map(|name| Expr::from(program.generated(name)));
    let argument = |position| Expr::from(Form::Argument(position));
    let named = listed(1, shape, |position| {
        if position == shape.count() { Expr::call(text.clone(), [argument(position)]) } else { argument(position) }
    });
    let mut statements = classify(receiver, class.clone(), true);
    statements.push(Stmt::when(is_among(program, class, kinds), [Stmt::Return(Expr::call(callee.clone(), named))]));
    statements.push(Stmt::Return(Expr::call(callee, listed(1, shape, argument))));
    statements
}

/// The statements that put the receiver and the key of its class in variables. A string's key is empty.
fn classify(receiver: Expr, class: Expr, may_be_string: bool) -> Vec<Stmt> {
    let of_object = Stmt::assign(class.clone(), Expr::cell(Part::ClassKey, [receiver.clone()]));
    let of_any =
        Stmt::either(is_string(receiver.clone()), [Stmt::assign(class, Expr::string(""))], [of_object.clone()]);
    vec![Stmt::parse_arguments([receiver]), if may_be_string { of_any } else { of_object }]
}

fn is_among(program: &Program, class: Expr, kinds: &[Kind]) -> Expr {
    let is = |&kind: &Kind| {
        Expr::binary(
            class.clone(),
            "==",
            Expr::string(&if kind == Kind::Text { String::new() } else { class_key(program, kind) }),
        )
    };
    kinds.iter().map(is).reduce(|left, right| Expr::binary(left, "|", right)).unwrap_or_else(|| Expr::whole(0))
}

/// `PROCEDURE` must come straight after a call, so whoever jumps to a method has run that already.
fn label_after_procedure(program: &mut Program, method: RoutineId) -> Option<RoutineId> {
    let (body, Routine { name, activation, .. }) = (program.body_of(method), program.routines[method].clone());
    let starts = |statement: &Stmt| matches!(statement, Stmt::Label(label) if *label == method);
    let clause = program.bodies[body].clauses.iter_mut().find(|clause| clause.statements.iter().any(starts))?;
    let procedure = clause.statements.iter().position(|statement| matches!(statement, Stmt::Procedure(_)))?;
    let inner = program.routines.add(Routine { name: format_compact!("{name}_"), keeps_name: false, activation });
    clause.statements.insert(procedure + 1, Stmt::Label(inner));
    Some(inner)
}
