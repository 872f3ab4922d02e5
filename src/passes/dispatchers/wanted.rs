//! Notes which routines the program's messages need, and for which receivers.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::infer::{Facts, Shape, Target};
use crate::ir::{BodyKind, Callee, Implementation, Kind, Message, Program, RoutineId, Selector};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Purpose {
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

pub(super) struct Wanted {
    pub purpose: Purpose,
    pub routine: RoutineId,
    pub kinds: BTreeSet<Kind>,
    pub shapes: BTreeSet<Shape>,
}

pub(crate) struct Dispatchers<'f> {
    pub(super) facts: &'f Facts,
    pub(super) wanted: Vec<Wanted>,
    positions: FxHashMap<Purpose, usize>,
    /// For each method that is jumped to, the label after its `PROCEDURE`, if it has one.
    pub(super) inner_labels: FxHashMap<RoutineId, Option<RoutineId>>,
}

pub(super) fn callee_of(implementation: Implementation) -> Option<Callee> {
    match implementation {
        Implementation::Routine(routine) => Some(Callee::Routine(routine)),
        Implementation::Helper(helper) => Some(Callee::Helper(helper)),
        _ => None,
    }
}

/// How many arguments `target` takes, if one of `shapes` has another number and it would not notice.
pub(super) fn miscounted(program: &Program, target: Target, shapes: &[Shape]) -> Option<u32> {
    let takes = target.helper()?.takes.filter(|_| program.features.is_oorexx())?;
    shapes.iter().any(|shape| shape.count() != takes + 1).then_some(takes)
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
    pub(super) fn target(&self, program: &Program, kind: Kind, selector: &Selector) -> Target {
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
            && miscounted(program, only, shapes).is_none()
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
}
