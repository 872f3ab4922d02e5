//! The rules of ooRexx, and what they know of the body that is being lifted.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::Declarations;
use super::environments::Environments;
use super::functions::Usage;
use super::package::View;
use super::survey::{BodySurvey, referenced};
use crate::dialect::rexx::{Assignment, Lifter, Rules, Style, Walk};
use crate::ir::{
    Arguments, ClassId, Expr, FieldId, Form, Message, Operator, Part, RoutineId, Send, Side, Stmt, VariableId,
};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

pub(super) const WHOLE: Style = Style { has_objects: true, joins_bodies: true, is_exec: false, ..Style::EXEC };

/// What holds for all the files of a program.
#[derive(Default)]
pub(super) struct Setting<'s> {
    pub is_library: bool,
    /// Whether the main file has syntax that classic Rexx lacks.
    pub is_extended: bool,
    /// Whether it has that, or anything else that a classic interpreter would run otherwise.
    pub is_lowered: bool,
    /// Whether some value may be a stem.
    pub shares_stems: bool,
    /// Whether an environment symbol may be given a value.
    pub has_globals: bool,
    /// Whether the host is Regina, or is not named.
    pub is_for_regina: bool,
    /// `None` if commands are left to the host.
    pub environments: Option<Environments>,
    /// Whether `.output` may be given another destination, which `SAY` must follow.
    pub redirects_output: bool,
    pub usage: Usage,
    /// Whether it raises errors of its own, whose details it then knows.
    pub raises: bool,
    /// Whether any body may be handed a condition's object.
    pub hands_condition_on: bool,
    /// The names of the external routines whose files were found.
    pub siblings: FxHashSet<String>,
    pub is_supplied: Option<&'s dyn Fn(&str) -> bool>,
}

impl Setting<'_> {
    pub fn of_library() -> Self {
        Self { is_library: true, is_extended: true, is_lowered: true, ..Self::default() }
    }
}

#[derive(Clone)]
pub(super) struct Receiver {
    pub class: ClassId,
    pub side: Side,
    /// The name of the method.
    pub name: String,
    pub variable: VariableId,
    /// Holds the object whose variables the method exposes.
    pub owner: VariableId,
}

#[derive(Default)]
pub(super) struct Current {
    pub survey: BodySurvey,
    /// The variables that are passed or taken as `>name`, in upper case.
    pub referenced: FxHashSet<String>,
    pub receiver: Option<Receiver>,
    /// The variables that belong to the receiver.
    pub fields: FxHashMap<VariableId, FieldId>,
    /// After `USE LOCAL`: those that do not.
    pub locals: Option<FxHashSet<VariableId>>,
    /// For each stem that is an object, and each variable that is referenced, the variable that holds it.
    pub holders: FxHashMap<VariableId, VariableId>,
}

pub(super) struct OoRexx<'r, 't> {
    pub view: &'r View<'r>,
    pub declared: &'r Declarations<'t>,
    pub setting: &'r Setting<'r>,
    /// The external routines that were found, by the name of the call.
    pub externals: FxHashMap<String, RoutineId>,
    pub current: RefCell<Current>,
}

impl<'r, 't> OoRexx<'r, 't> {
    pub fn new(
        view: &'r View<'r>,
        declared: &'r Declarations<'t>,
        setting: &'r Setting<'r>,
        externals: FxHashMap<String, RoutineId>,
    ) -> Self {
        Self { view, declared, setting, externals, current: RefCell::default() }
    }

    pub fn receiver(&self) -> Option<Receiver> {
        self.current.borrow().receiver.clone()
    }

    /// Whether `value` is a string, whatever inference may find.
    fn is_string(&self, lifter: &Lifter<'_, '_>, value: &Expr) -> bool {
        let is_string_itself = |receiver: &Receiver| {
            value.variable() == Some(receiver.variable)
                && receiver.side == Side::Instance
                && lifter.program.classes[receiver.class].key == "STRING"
        };
        value.is_surely_text() || self.current.borrow().receiver.as_ref().is_some_and(is_string_itself)
    }
}

impl Rules for OoRexx<'_, '_> {
    fn term<'t>(&self, lifter: &mut Lifter<'t, '_>, node: Node<'t>) -> Option<Expr> {
        match node.tag() {
            Tag::Call | Tag::Qualified => Some(self.call(lifter, node)),
            Tag::Expression => referenced(node).map(|name| self.reference(lifter, name)),
            Tag::Term => Some(self.cascade(lifter, node, usize::MAX)),
            Tag::Symbol if node.is("super") && self.receiver().is_some() => Some(lifter.refuse(
                Code::NotClassic,
                node.span(),
                "`SUPER` is translated only as a scope",
                "write `self~name:super`, or name the class",
            )),
            Tag::Symbol if node.is_variable() => Some(self.read(lifter, node.text())),
            Tag::Symbol if node.is_environment_symbol() => Some(self.environment_symbol(lifter, node, false)),
            _ => None,
        }
    }

    fn assign<'t>(&self, lifter: &mut Lifter<'t, '_>, assignment: &Assignment<'t>) -> bool {
        self.assignment(lifter, assignment);
        true
    }

    fn clause<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) -> bool {
        let is_done = self.system_instruction(lifter, clause) || self.instruction(lifter, clause);
        self.check_status(lifter, clause);
        is_done
    }

    fn opening(&self, lifter: &mut Lifter<'_, '_>) {
        self.open_file(lifter);
    }

    fn closing(&self, lifter: &mut Lifter<'_, '_>) {
        self.close_body(lifter);
    }

    fn operation(&self, lifter: &mut Lifter<'_, '_>, operator: Operator, left: Option<Expr>, right: Expr) -> Expr {
        let (receiver, arguments) = match left {
            None if self.is_string(lifter, &right) => return Form::Prefix(operator, Box::new(right)).into(),
            Some(left)
                if self.is_string(lifter, &left)
                    && (!operator.is_comparison() || self.is_string(lifter, &right) || self.setting.is_library) =>
            {
                let is_stringified =
                    !(self.setting.is_library && operator.is_equality() && right.part() == Some(Part::Nil));
                return Form::Binary(operator, Box::new([left, if is_stringified { right.text() } else { right }]))
                    .into();
            }
            None => (right, Vec::new()),
            Some(left) => (left, vec![right]),
        };
        self.sent(Send::new(receiver, Message::Operator(operator), Arguments::Listed(arguments)))
    }

    fn list<'t>(&self, lifter: &mut Lifter<'t, '_>, node: Node<'t>) -> Option<Expr> {
        let items = node.items();
        (items.len() > 1).then(|| self.array_of(lifter, &items))
    }

    fn target<'t>(&self, lifter: &mut Lifter<'t, '_>, target: Node<'t>) -> Option<Expr> {
        target.is_variable().then(|| self.in_place(lifter, target))?
    }

    fn alias<'t>(&self, lifter: &mut Lifter<'t, '_>, parameter: Node<'t>) -> Option<(Expr, Stmt)> {
        self.alias(lifter, referenced(parameter)?)
    }

    fn named(&self, lifter: &mut Lifter<'_, '_>, name: &str) -> Expr {
        self.plain(lifter, name)
    }

    fn drop<'t>(&self, lifter: &mut Lifter<'t, '_>, target: Node<'t>) -> bool {
        self.drop_variable(lifter, target)
    }

    fn exposed<'t>(&self, lifter: &mut Lifter<'t, '_>, name: Node<'t>) -> Vec<Expr> {
        self.exposed_variable(lifter, name)
    }

    fn walk<'t>(&self, lifter: &mut Lifter<'t, '_>, phrase: Node<'t>, round: VariableId) -> Option<Walk> {
        Some(self.walk_collection(lifter, phrase, round))
    }
}
