//! What a new object surely has before anything else can see it: the fields that `INIT` sets, and a Directory's first keys.

use rustc_hash::{FxHashMap, FxHashSet};

use super::escape::{Access, Collection, access, creation};
use super::methods::{Methods, Target};
use super::steps::{PathMap, Step, steps};
use crate::ir::{
    BodyId, Callee, ClassId, Expr, FieldId, Form, Implementation, Kind, Message, Part, Program, Selector, Send, Stmt,
    VariableId,
};

/// How many methods `INIT` is followed into.
const MOST_CALLS: usize = 64;

/// How many steps after a Directory's creation are searched for its keys.
const MOST_STEPS: usize = 400;

type Fields = FxHashMap<FieldId, ()>;

/// Those of `fields` that an instance of `class` may lack when they are read, though its `INIT` runs first.
pub(super) fn unset_fields(program: &Program, methods: Methods, class: ClassId, fields: &[FieldId]) -> Vec<FieldId> {
    let mut search = Search { program, methods, class, fields, unset: FxHashSet::default(), calls: 0 };
    let init = Selector { sender: Some(class), ..Selector::of(Message::Named("INIT".into())) };
    if let Some(set) = search.send(&init, Fields::default()) {
        search.escape(&set);
    }
    fields.iter().copied().filter(|field| search.unset.contains(field)).collect()
}

struct Search<'p> {
    program: &'p Program,
    methods: Methods,
    class: ClassId,
    fields: &'p [FieldId],
    unset: FxHashSet<FieldId>,
    calls: usize,
}

/// A method that runs on the new object.
struct Method {
    body: BodyId,
    receiver: Option<VariableId>,
    set: PathMap<FieldId, ()>,
}

impl Search<'_> {
    /// Notes that code which is not followed may read any field from here on.
    fn escape(&mut self, set: &Fields) {
        self.unset.extend(self.fields.iter().filter(|field| !set.contains_key(field)));
    }

    /// What is set when the message to the new object returns, if it can.
    fn send(&mut self, selector: &Selector, set: Fields) -> Option<Fields> {
        self.calls += 1;
        let is_followed = selector.message.name().is_some() && self.calls <= MOST_CALLS;
        let target = is_followed.then(|| self.methods.resolve(self.program, Kind::Instance(self.class), selector));
        let Some(Target::Method(Implementation::Routine(routine))) = target else {
            self.escape(&set);
            return Some(set);
        };
        let body = self.program.body_of(routine);
        let mut method = Method { body, receiver: None, set: PathMap::new(set) };
        let mut returned: Option<Fields> = None;
        for &step in steps(&self.program.bodies[body]).iter() {
            match step {
                _ if !method.set.is_reachable => {}
                Step::Run(Stmt::Label(_) | Stmt::Procedure(_)) => {}
                Step::Run(Stmt::Trap(_) | Stmt::Signal(_) | Stmt::Keyword("interpret" | "exit", _)) => {
                    self.escape(method.set.entries());
                }
                Step::Run(Stmt::Receive(receive)) if receive.first == 1 && method.receiver.is_none() => {
                    method.receiver = receive.parameters.first().and_then(|first| first.target.variable());
                }
                _ => {}
            }
            // Of a loop's header, only the first value surely comes before the control variable is set.
            let mut targets = Vec::new();
            step.expressions(&mut |part, is_target| match (part.part(), is_target) {
                _ if !method.set.is_reachable => {}
                (Some(Part::Field(field)), true) => targets.push(field),
                (None, true) if matches!(step, Step::Run(Stmt::Receive(_))) && part.variable().is_some() => {}
                _ => self.read(part, &mut method),
            });
            targets.into_iter().for_each(|field| method.set.set(field, Some(())));
            let returns = match step {
                Step::Run(Stmt::Raise(raise)) => raise.condition != "SYNTAX",
                step => matches!(step, Step::Run(Stmt::Return(_) | Stmt::Signal(_) | Stmt::Trap(_))),
            };
            if returns && method.set.is_reachable {
                let returned = returned.get_or_insert_with(|| method.set.entries().clone());
                returned.retain(|&field, ()| method.set.get(field).is_some());
            }
            method.set.follow(step);
        }
        returned
    }

    fn read(&mut self, expression: &Expr, method: &mut Method) {
        let is_receiver = |part: &Expr| part.variable().is_some() && part.variable() == method.receiver;
        let escapes = match &expression.form {
            Form::Cell(cell) if let Part::Field(field) = cell.part => {
                if method.set.get(field).is_none() {
                    self.unset.insert(field);
                }
                return;
            }
            Form::Send(send) if is_receiver(&send.receiver) => return self.send_to_self(expression, send, method),
            Form::Call(call) => {
                matches!(call.callee, Callee::Routine(routine) if self.program.body_of(routine) == method.body)
                    || call.callee.goes_by_name()
            }
            Form::Argument(position) => *position == 1,
            _ => is_receiver(expression),
        };
        expression.children(&mut |child| self.read(child, method));
        if escapes {
            self.escape(method.set.entries());
        }
    }

    fn send_to_self(&mut self, message: &Expr, send: &Send, method: &mut Method) {
        message.children(&mut |child| {
            if !std::ptr::eq(child, &send.receiver) {
                self.read(child, method);
            }
        });
        let set = self.send(&send.selector, method.set.entries().clone());
        // A message that is an operand may be skipped by an earlier condition of its list.
        for field in set.unwrap_or_default().into_keys().filter(|_| !send.needs_result) {
            method.set.set(field, Some(()));
        }
        if send.is_cascade {
            self.escape(method.set.entries());
        }
    }
}

/// By the number of each expression that makes a map: the constant keys that it is given before it is used.
pub(super) fn first_keys(
    program: &Program,
    body: BodyId,
    steps: &[Step<'_>],
    assigned: &FxHashSet<u32>,
) -> FxHashMap<u32, Vec<String>> {
    let is_own = |part: &Expr| matches!(&part.form, Form::Call(call) if matches!(call.callee, Callee::Routine(routine) if program.body_of(routine) == body));
    // A handler could see the map before it is complete, but not through a variable that is assigned anew before each read.
    let (mut seen_by_handlers, mut has_subroutines) = (FxHashSet::default(), false);
    let has_traps = steps.iter().any(|step| matches!(step, Step::Run(Stmt::Trap(_))));
    for step in steps.iter().filter(|_| has_traps) {
        step.expressions(&mut |expression, is_target| {
            expression.walk(&mut |part| {
                if !is_target && !assigned.contains(&part.number) {
                    seen_by_handlers.extend(part.variable());
                }
                has_subroutines |= is_own(part);
            });
        });
    }
    let top = program.routines[program.bodies[body].entry].activation;
    let (mut found, mut activation) = (FxHashMap::default(), top);
    for (at, step) in steps.iter().enumerate() {
        match step {
            Step::Clause(clause) => activation = clause.activation,
            Step::Run(Stmt::Assign(assignment))
                if let (Some(variable), Some((Collection::Map, _))) =
                    (assignment[0].variable(), creation(program, &assignment[1]))
                    && !seen_by_handlers.contains(&variable)
                    && (activation == top || !has_subroutines) =>
            {
                let later = steps[at + 1..].iter().take(MOST_STEPS);
                let run = later.copied().take_while(|step| !step.is_opaque() && !step.contains(is_own));
                found.insert(assignment[1].number, keys_put(variable, run));
            }
            _ => {}
        }
    }
    found
}

/// The constant keys that `steps` put in the map of `variable` on every path, until they use it otherwise.
fn keys_put<'p>(variable: VariableId, steps: impl Iterator<Item = Step<'p>>) -> Vec<String> {
    let (mut names, mut set) = (Vec::new(), PathMap::new(FxHashMap::default()));
    // What was set when the last step outside any branch had ended.
    let (mut sure, mut depth) = (Vec::new(), 0);
    for step in steps {
        let (mut uses, mut put) = (0, None);
        step.expressions(&mut |expression, _| {
            expression.walk(&mut |part| {
                uses += i32::from(part.variable() == Some(variable));
                let Some((key, is_put)) = constant_access(part, variable) else { return };
                let position = names.iter().position(|name| *name == key).unwrap_or(names.len());
                if position == names.len() {
                    names.push(key);
                }
                uses -= i32::from(is_put || set.get(position).is_some());
                if is_put {
                    put = Some(position);
                }
            });
        });
        match step {
            _ if uses > 0 => break,
            Step::Unreachable => break,
            Step::Else | Step::Join | Step::Repeat if depth == 0 => break,
            Step::If(_) | Step::Loop(..) => depth += 1,
            Step::Join | Step::Repeat => depth -= 1,
            _ => {}
        }
        put.into_iter().for_each(|position| set.set(position, Some(())));
        set.follow(step);
        if depth == 0 && set.entries().len() > sure.len() {
            sure = set.entries().keys().copied().collect();
        }
    }
    sure.into_iter().map(|position| names[position].clone()).collect()
}

/// The key of `variable['key']` or `variable~key = value`, and whether it is assigned.
fn constant_access(expression: &Expr, variable: VariableId) -> Option<(String, bool)> {
    let Form::Send(send) = &expression.form else { return None };
    match access(expression) {
        _ if send.receiver.variable() != Some(variable) => None,
        Some((_, Access::Get([key]))) => Some((key.literal()?, false)),
        Some((_, Access::Put(_, [key]))) => Some((key.literal()?, true)),
        _ => {
            let name = send.selector.message.name()?.strip_suffix('=')?;
            let mut operands = 0;
            expression.children(&mut |operand| operands += usize::from(!operand.is_omitted()));
            let is_entry = name.starts_with(char::is_alphabetic) && name != "OBJECTNAME" && operands == 2;
            (is_entry && !send.is_cascade && !send.needs_result).then(|| (name.into(), true))
        }
    }
}
