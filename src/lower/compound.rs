//! Compounds whose tails are expressions, taken exactly as they are.
//!
//! `s.[i + 1]` is `s.ub_1` after `ub_1 = i + 1`, or `value(ub_tail('S.', i + 1))` where that would come too early.

use std::ops::Range;

use super::{Assignment, Cx, Form, Source, Value};
use crate::emit::quote;

impl Cx<'_> {
    /// The compound of `stem`, which ends in a dot, with these tails. Statements are emitted for those that need one.
    pub fn compound(&mut self, stem: &str, keys: Vec<Value>) -> String {
        let tails: Vec<_> = keys.into_iter().map(|key| self.as_tail(key).code).collect();
        [stem, &tails.join(".")].concat()
    }

    /// The name by which `VALUE` finds the variable `symbol`. On BREXX it would miss `s.i` where `i` is a number.
    pub fn name_for_value(&mut self, symbol: &str) -> String {
        let symbol = symbol.to_ascii_uppercase();
        let is_variable = |tail: &str| tail.starts_with(|first: char| !first.is_ascii_digit());
        // As an argument, a tail without a value would raise `NOVALUE`.
        let compound = symbol.split_once('.').filter(|(_, tails)| tails.split('.').any(is_variable));
        let Some((stem, tails)) = compound.filter(|_| !self.program.mentions_novalue) else { return quote(&symbol) };
        let tails =
            tails.split('.').map(|tail| if is_variable(tail) { tail.to_ascii_lowercase() } else { quote(tail) });
        self.name_with_tails(&format!("{stem}."), tails)
    }

    /// Code that gives `VALUE` a name for the compound of `stem` with exactly these tails.
    fn name_with_tails(&mut self, stem: &str, tails: impl Iterator<Item = String>) -> String {
        let arguments: Vec<_> = std::iter::once(quote(&stem.to_ascii_uppercase())).chain(tails).collect();
        self.helper("ub_tail", &arguments)
    }

    /// In `s.[i + 1] = s.[i + 1] * 2` the value has worked out `i + 1` already, so the target's `keys` use that.
    pub fn reuse_tails(&self, keys: &mut [Value], assignment: &Assignment<'_>) {
        let Source::Clause(clause) = assignment.source else { return };
        if self.has_effect_in(clause.span()) {
            return;
        }
        for key in keys.iter_mut().filter(|key| key.form == Form::Operation && !key.code.contains(['(', '/'])) {
            let mut hoisted = self.clause.statements.iter().filter_map(|statement| statement.split_once(" = "));
            if let Some((name, _)) = hoisted
                .find(|&(name, code)| code == key.code && name.ends_with(char::is_numeric) && !name.contains(' '))
            {
                *key = Value { span: 0..0, ..key.recoded(name, Form::Variable) };
            }
        }
    }

    /// Reads such a compound for the reference at `span`. It never raises `NOVALUE`.
    pub fn read_compound(&mut self, stem: &str, keys: Vec<Value>, span: Range<usize>) -> Value {
        let needs_no_statement = keys.iter().all(Value::is_tail);
        if self.program.mentions_novalue || (!needs_no_statement && !self.can_hoist(span.clone())) {
            let name = self.name_with_tails(stem, keys.into_iter().map(|key| key.code));
            return Value::term(self.code("value({})", &[&name]));
        }
        let name = self.compound(stem, keys);
        // Regina reads a variable late, so a call beside it could change the value first.
        if !self.is_undisturbed(span) {
            return Value::term(format!("({name} || '')"));
        }
        Value::term(name)
    }
}
