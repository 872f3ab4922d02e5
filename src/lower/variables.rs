//! Reading and writing variables whose values may be in the store.
//!
//! A variable that only ever holds collections holds their ids. One that can also hold a string keeps that string,
//! so that Rexx code reads it as ever, and has a shadow for the id: `y = x` is `ub_id_y = ub_of('X'); y = ...`.

use super::{Cx, Form, Held, Value};
use crate::analysis::{Key, Kinds, Place, base_name};

impl Cx<'_> {
    /// The place of the variable that `symbol` names here.
    pub fn variable(&mut self, symbol: &str) -> Place {
        let tails = if symbol.ends_with('.') { 0 } else { symbol.matches('.').count() };
        self.element(symbol, tails)
    }

    /// The place of the compounds that have `symbol`'s stem and this many tails.
    pub fn element(&mut self, symbol: &str, tails: usize) -> Place {
        if !self.program.style.follows_values {
            return Place::TEXT;
        }
        let name = base_name(symbol);
        let home = self.program.scopes.home(self.section(), &name);
        if tails == 0 || !self.program.style.separates_depths {
            return self.flow.place(Key::Variable(home, name, 0));
        }
        let default = self.flow.place(Key::Variable(home, name.clone(), 0));
        let place = self.flow.place(Key::Variable(home, name, tails));
        self.flow.connect(default, place);
        place
    }

    pub(super) fn held_by_variable(&self, place: Place) -> Held {
        match self.flow.kinds(place) {
            kinds if !kinds.intersects(Kinds::STORED) => Held::Text,
            kinds if kinds.contains(Kinds::TEXT) => Held::Shadowed,
            _ => Held::Id,
        }
    }

    pub fn shadow(&self, symbol: &str) -> String {
        self.program.names.fresh(format_args!("id_{symbol}"))
    }

    pub fn read_variable(&mut self, symbol: &str) -> Value {
        let place = self.variable(symbol);
        let form = if symbol.contains('.') { Form::Term } else { Form::Variable };
        Value { place, held: self.held_by_variable(place), ..Value::new(symbol, form) }
    }

    /// Emits `symbol = value`, with `equals` between the two.
    pub fn assign_variable(&mut self, symbol: &str, equals: &str, value: Value) {
        let value = self.rules.handed_over(self, value);
        let place = self.variable(symbol);
        if self.program.style.follows_values {
            self.flow.connect(value.place, place);
        }
        let held = self.held_by_variable(place);
        if held == Held::Shadowed && (value.held != Held::Text || !value.place.is_fresh()) {
            let id = self.as_id(value);
            let id = if symbol.contains('.') { self.as_tail(id) } else { id };
            let shadow = self.shadow(symbol);
            self.emit(format!("{shadow} = {}", id.code));
            let node = if symbol.contains('.') { &id.code } else { &shadow };
            self.emit_code("{}{}ub_.0text.{}", &[symbol, equals, node]);
            return self.rules.assigned(self, symbol, symbol);
        }
        let value = if held == Held::Id { self.as_id(value) } else { self.stored_text(value) };
        self.emit([symbol, equals, &value.code].concat());
        self.forget_node(symbol, symbol);
    }

    /// Emits what must follow when Rexx itself has given the variable a string, as `PARSE` does.
    pub fn written(&mut self, symbol: &str) {
        self.written_from(symbol, Place::TEXT);
    }

    pub(super) fn written_from(&mut self, symbol: &str, source: Place) {
        if self.program.style.follows_values {
            let place = self.variable(symbol);
            self.flow.connect(source, place);
            self.forget_node(symbol, symbol);
        }
    }

    /// The variable now holds a new string, which the code `text` gives.
    pub(super) fn forget_node(&mut self, symbol: &str, text: &str) {
        let place = self.variable(symbol);
        if self.held_by_variable(place) == Held::Shadowed {
            self.emit(format!("{} = ''", self.shadow(symbol)));
        }
        self.rules.assigned(self, symbol, text);
    }

    /// The generated variables that belong with `symbol`.
    pub fn companions(&mut self, symbol: &str) -> Vec<String> {
        let place = self.variable(symbol);
        let shadow = (self.held_by_variable(place) == Held::Shadowed).then(|| self.shadow(symbol));
        shadow.into_iter().chain(self.rules.companions(self, symbol)).collect()
    }
}
