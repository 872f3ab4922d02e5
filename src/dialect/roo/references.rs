//! Follows a cascade such as `a[i][j]~size` from left to right, and reads, assigns or drops what it ends in.

use super::elements::Element;
use super::literal_keys::LiteralKeys;
use super::pitfalls::pitfalls;
use super::survey::survey;
use super::values::Values;
use crate::dialect::rexx::{Assignment, Lifter, Rules, Style, lift_alone};
use crate::dialect::settings::Settings;
use crate::ir::{Expr, Program, Spliced, State, Stmt};
use crate::options::{Keys, Target};
use crate::problem::Code;
use crate::syntax::{Node, Tag, Tree};

/// `tree` must have all its clauses parsed, if any has a bracket.
pub(crate) fn lift(tree: &Tree<'_>, settings: &Settings) -> Program {
    let (mut program, (values, routines)) = (Program::default(), survey(tree, settings));
    program.problems = pitfalls(tree, &values, &routines, settings.keys);
    if values.uses_objects {
        program.features.keeps_objects = true;
        program.problems.extend_from_slice(&values.doubts);
    }
    let style = if settings.target == Target::Classic { Style::EXEC } else { Style::default() };
    lift_alone(program, tree, routines.outline, style, &Roo::new(settings.keys, &values, &AsWritten))
}

/// What becomes of the messages to an instance.
pub(super) trait Messages {
    /// What `index` passes.
    fn keys<'t>(&self, lifter: &mut Lifter<'t, '_>, index: Node<'t>) -> Vec<Expr> {
        lifter.keys(index)
    }

    /// `object[keys]`.
    fn get_at(&self, lifter: &mut Lifter<'_, '_>, object: Expr, keys: Vec<Expr>) -> Expr;

    /// Emits `object[keys] = value`.
    fn set_at(&self, lifter: &mut Lifter<'_, '_>, object: Expr, keys: Vec<Expr>, value: Expr);

    /// `object ~ message(...)`.
    fn send<'t>(&self, lifter: &mut Lifter<'t, '_>, object: Expr, message: Node<'t>) -> Expr;
}

pub(super) struct Roo<'m> {
    keys: Keys,
    values: &'m Values,
    literal_keys: LiteralKeys,
    messages: &'m dyn Messages,
}

/// What a cascade has reached so far.
enum Reached<'t> {
    Element(Element<'t>),
    Value(Expr),
}

impl<'m> Roo<'m> {
    pub fn new(keys: Keys, values: &'m Values, messages: &'m dyn Messages) -> Self {
        Self { keys, values, literal_keys: LiteralKeys::default(), messages }
    }

    /// The value of `term` with the suffixes that start before `end`.
    pub fn value_before<'t>(&self, lifter: &mut Lifter<'t, '_>, term: Node<'t>, end: usize) -> Expr {
        match self.follow(lifter, term, end) {
            Reached::Element(element) => element.read(lifter),
            Reached::Value(value) => value,
        }
    }

    /// Follows the suffixes of `term` that start before `end`, as long as they extend a compound.
    fn follow<'t>(&self, lifter: &mut Lifter<'t, '_>, term: Node<'t>, end: usize) -> Reached<'t> {
        let primary = term.head();
        let mut reached = match primary.is_variable() {
            true => Reached::Element(Element::new(primary, self.keys)),
            false => Reached::Value(lifter.value(primary)),
        };
        for suffix in term.children().skip(1).take_while(|suffix| suffix.start() < end) {
            reached = match self.receiver(lifter, reached, suffix) {
                Reached::Value(object) => {
                    let value = match suffix.tag() {
                        Tag::Index => {
                            let keys = self.messages.keys(lifter, suffix);
                            self.messages.get_at(lifter, object, keys)
                        }
                        _ => self.messages.send(lifter, object, suffix),
                    };
                    Reached::Value(value.at(term.start()..suffix.end()))
                }
                element => element,
            };
        }
        reached
    }

    /// The instance that gets `suffix`, or else the compound with the keys of `suffix` added.
    fn receiver<'t>(&self, lifter: &mut Lifter<'t, '_>, reached: Reached<'t>, suffix: Node<'t>) -> Reached<'t> {
        let is_index = suffix.tag() == Tag::Index;
        match reached {
            Reached::Element(mut element) if is_index && !self.values.goes_to_instance(suffix) => {
                self.literal_keys.check(lifter, &element, suffix);
                element.extend(lifter, suffix);
                Reached::Element(element)
            }
            Reached::Element(element) => Reached::Value(element.read(lifter)),
            Reached::Value(value) => {
                if is_index && !self.values.goes_to_instance(suffix) {
                    let (message, help) = (
                        "only a variable or an instance can be indexed",
                        "assign the value to a variable, and index that",
                    );
                    lifter.report(Code::NoReceiver, suffix.span(), message, help);
                }
                Reached::Value(value)
            }
        }
    }

    /// The index that `target` ends in, and what it goes to.
    fn indexed<'t>(&self, lifter: &mut Lifter<'t, '_>, target: Node<'t>) -> Option<(Reached<'t>, Node<'t>)> {
        let index = target.children().last().filter(|last| last.tag() == Tag::Index)?;
        let reached = self.follow(lifter, target, index.start());
        Some((self.receiver(lifter, reached, index), index))
    }
}

impl Rules for Roo<'_> {
    fn term<'t>(&self, lifter: &mut Lifter<'t, '_>, node: Node<'t>) -> Option<Expr> {
        (node.tag() == Tag::Term).then(|| self.value_before(lifter, node, node.end()))
    }

    /// Indexes are evaluated once, left to right, and then the value.
    fn assign<'t>(&self, lifter: &mut Lifter<'t, '_>, assignment: &Assignment<'t>) -> bool {
        match self.indexed(lifter, assignment.target) {
            Some((Reached::Element(element), _)) => element.assign(lifter, assignment),
            Some((Reached::Value(object), index)) => {
                let mut keys = self.messages.keys(lifter, index);
                keys.insert(0, object);
                if assignment.operator.is_some() {
                    lifter.spill_to_temporaries(&mut keys);
                }
                let object = keys.remove(0);
                let value =
                    lifter.new_value(assignment, |lifter| self.messages.get_at(lifter, object.clone(), keys.clone()));
                self.messages.set_at(lifter, object, keys, value);
            }
            None => return false,
        }
        true
    }

    fn target<'t>(&self, lifter: &mut Lifter<'t, '_>, target: Node<'t>) -> Option<Expr> {
        let ends_in_index = target.children().last().is_some_and(|last| last.tag() == Tag::Index);
        (!ends_in_index).then(|| lifter.value(target))
    }

    fn keeps_patterns(&self) -> bool {
        self.values.uses_objects
    }

    fn drop<'t>(&self, lifter: &mut Lifter<'t, '_>, target: Node<'t>) -> bool {
        if let Some((Reached::Element(element), _)) = self.indexed(lifter, target) {
            element.drop(lifter);
        } else if target.tag() == Tag::Term {
            let help = "send the instance its own message for removing an item";
            lifter.report(Code::NameRequired, target.span(), "an item of an instance cannot be dropped", help);
        }
        target.tag() == Tag::Term
    }
}

/// Messages stay messages.
struct AsWritten;

impl Messages for AsWritten {
    fn get_at(&self, _: &mut Lifter<'_, '_>, object: Expr, keys: Vec<Expr>) -> Expr {
        Expr::send(object, "getAt", keys)
    }

    fn set_at(&self, lifter: &mut Lifter<'_, '_>, object: Expr, mut keys: Vec<Expr>, value: Expr) {
        keys.push(value);
        let message = Stmt::Command(Expr::send(object, "setAt", keys));
        if !lifter.program.features.touches(State::RESULT) {
            return lifter.emit(message);
        }
        // A message instruction sets or drops `RESULT`, and an assignment does not.
        let (was_set, saved, result) =
            (lifter.named_temporary("set"), lifter.named_temporary("result"), lifter.variable("result"));
        lifter.emit(Stmt::assign(was_set, Expr::builtin("symbol", [Expr::string("RESULT")])));
        lifter.emit(Stmt::assign(saved, Expr::builtin("value", [Expr::string("RESULT")])));
        lifter.emit(message);
        let test = Expr::binary(was_set.into(), "==", Expr::string("VAR"));
        lifter.emit(Stmt::either(test, [Stmt::assign(result, saved.into())], [Stmt::Drop(vec![result.into()])]));
    }

    fn send<'t>(&self, lifter: &mut Lifter<'t, '_>, object: Expr, message: Node<'t>) -> Expr {
        let sent = lifter.render(message);
        Spliced::message(object.span.to(sent.span), object, sent).into()
    }
}
