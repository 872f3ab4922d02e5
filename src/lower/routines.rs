//! Follows values into the file's own routines and out again.

use super::{Cx, Fact, Form, Held, MAX_ARGUMENTS, Value};
use crate::analysis::{Key, Place, builtins};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

impl<'t> Cx<'t> {
    /// The section of the file's own routine that `call` runs.
    pub fn callee(&self, call: Node<'t>) -> Option<usize> {
        self.program.outline.callee(self.section(), call)
    }

    pub fn calls_pure_builtin(&self, call: Node<'t>) -> bool {
        let name = call.name();
        let only_looks = name == "SYMBOL" || (name == "VALUE" && call.arguments().len() == 1);
        (builtins::is_pure(&name) || only_looks) && self.callee(call).is_none()
    }

    /// The place of argument `number`, from 1, of the routine that `section` is part of.
    pub fn argument_place(&mut self, section: usize, number: usize) -> Place {
        let activation = self.program.scopes.activation(section);
        if !self.program.scopes.is_called(activation) {
            return Place::OUTSIDE;
        }
        let number = if self.knows(Fact::ComputedArguments(activation)) { 0 } else { number };
        let place = self.flow.place(Key::Argument(activation, number));
        if self.program.scopes.is_entry(activation) {
            self.flow.connect(Place::OUTSIDE, place);
        }
        place
    }

    pub fn result_place(&mut self, section: usize) -> Place {
        self.flow.place(Key::Result(self.program.scopes.activation(section)))
    }

    /// `arg(number)`, for the source at `site`.
    pub fn argument(&mut self, number: usize, site: Node<'t>) -> Value {
        let place = self.argument_place(self.section(), number);
        let code = self.code("arg({})", &[&number.to_string()]);
        Value { span: site.span(), ..self.fetched_argument(code, place, site) }
    }

    fn fetched_argument(&mut self, code: String, place: Place, site: Node<'t>) -> Value {
        let value = self.fetched(code, Form::Term, place);
        if value.held == Held::Id && self.program.scopes.activation(self.section()) == 0 {
            let message = "the main program runs on into a routine that takes shared values";
            return self.refuse(Code::SharingLost, site.span(), message, "end the main program with `exit`");
        }
        value
    }

    /// A function call.
    pub(super) fn call(&mut self, call: Node<'t>) -> Value {
        if !self.program.style.follows_values {
            return Value::term(self.render(call));
        }
        if let Some(callee) = self.callee(call) {
            let code = self.splice(call, |cx, part| (part.tag() == Tag::Arguments).then(|| cx.pass(part, callee)));
            let place = self.result_place(callee);
            return self.fetched(code, Form::Term, place);
        }
        let name = call.name();
        self.check_opaque_call(call, &name);
        let code = self.render(call);
        match (name.as_str(), &call.arguments()[..]) {
            ("ARG", [Some(position)]) => {
                let number = position.literal().and_then(|number| number.parse().ok());
                if number.is_none() {
                    self.learn(Fact::ComputedArguments(self.program.scopes.activation(self.section())));
                }
                let place = self.argument_place(self.section(), number.unwrap_or(0));
                self.fetched_argument(code, place, call)
            }
            ("LENGTH" | "WORDS" | "POS" | "WORDPOS" | "LASTPOS" | "RANDOM" | "C2D", _) => Value::term(code).whole(),
            _ if builtins::is_builtin(&name) && name != "VALUE" => Value::term(code),
            _ => Value { place: Place::OUTSIDE, ..Value::term(code) },
        }
    }

    /// `list`, with each expression in it as the argument of `callee` that it is.
    fn pass(&mut self, list: Node<'t>, callee: usize) -> String {
        self.calls_own_routine();
        self.check_reentry(list, callee);
        self.note_omitted(list, callee);
        let mut number = 1;
        self.splice(list, |cx, part| {
            number += usize::from(part.tag() == Tag::Comma);
            (part.tag() == Tag::Expression).then(|| {
                let (value, place) = (cx.value(part), cx.argument_place(callee, number));
                cx.bound_for(value, place).code
            })
        })
    }

    /// `PARSE ARG` takes an omitted argument for an empty string, whatever other calls give there.
    fn note_omitted(&mut self, list: Node<'t>, callee: usize) {
        if !self.program.style.parse_keeps_values {
            return;
        }
        let (given, activation) = (list.items(), self.program.scopes.activation(callee));
        for number in (1..=MAX_ARGUMENTS).filter(|&number| given.get(number - 1).is_none_or(Option::is_none)) {
            let place = self.flow.existing(&Key::Argument(activation, number));
            if let Some(place) = place.filter(|&place| self.held_in(place) == Held::Id) {
                self.flow.connect(Place::TEXT, place);
            }
        }
    }

    /// Notes that the current clause runs one of the file's routines.
    pub fn calls_own_routine(&mut self) {
        if self.knows(Fact::SomeRoutineAllocates) {
            self.may_allocate();
        }
    }

    pub(super) fn call_clause(&mut self, clause: Node<'t>) {
        let callee = self.callee(clause);
        let code = match callee {
            Some(callee) => self.pass(clause, callee),
            None => {
                self.check_opaque_call(clause, &clause.name());
                self.render(clause)
            }
        };
        self.emit(code);
        if self.program.mentions_result && !matches!(clause.name().as_str(), "ON" | "OFF") {
            let place = callee.map_or(Place::OUTSIDE, |callee| self.result_place(callee));
            self.take_result(place);
        }
    }

    /// `RESULT` has just been set, or dropped, by a routine that returns what is in `place`.
    fn take_result(&mut self, place: Place) {
        if self.held_in(place) == Held::Text {
            return self.written_from("result", place);
        }
        self.written("result");
        self.emit_code("if symbol('RESULT') == 'VAR' then do", &[]);
        let returned = self.fetched("result", Form::Variable, place);
        self.assign_variable("result", " = ", returned);
        self.emit("end".into());
    }

    pub(super) fn return_clause(&mut self, clause: Node<'t>) {
        let code = self.splice(clause, |cx, part| {
            (part.tag() == Tag::Expression).then(|| {
                let value = cx.value(part);
                cx.returned(value).code
            })
        });
        self.emit(code);
    }

    /// `value` as the current routine must return it.
    pub fn returned(&mut self, value: Value) -> Value {
        let (scopes, section) = (&self.program.scopes, &self.program.outline.sections[self.section()]);
        let activation = scopes.activation(self.section());
        // Only the file itself can run a label, so nothing takes this one's result.
        let is_unused = section.body == 0 && activation != 0 && !self.program.computes_code;
        if !scopes.is_called(activation) && !is_unused {
            return self.as_text(value);
        }
        let place = self.result_place(self.section());
        self.bound_for(value, place)
    }
}
