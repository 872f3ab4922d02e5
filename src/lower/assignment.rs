//! Assignments, whatever their target.

use super::{Cx, Form, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

pub(crate) struct Assignment<'t> {
    pub target: Node<'t>,
    /// The `+` of `+=`.
    pub operator: Option<String>,
    pub source: Source<'t>,
}

pub(crate) enum Source<'t> {
    /// What follows the `=` of this clause.
    Clause(Node<'t>),
    /// A value that is there already, such as a piece that `PARSE` has cut.
    Ready(Value),
}

impl<'t> Assignment<'t> {
    pub fn of(target: Node<'t>, value: Value) -> Self {
        Self { target, operator: None, source: Source::Ready(value) }
    }

    /// The expression after the `=`, if there is exactly one.
    pub fn expression(&self) -> Option<Node<'t>> {
        match self.source {
            Source::Clause(clause) if clause.child(Tag::Comma).is_none() => clause.child(Tag::Expression),
            _ => None,
        }
    }
}

impl<'t> Cx<'t> {
    pub(super) fn assignment_clause(&mut self, clause: Node<'t>) {
        let operator = clause.child(Tag::Assign).and_then(|assign| assign.child(Tag::Operator)).map(Node::operator);
        let is_comparison = operator.as_ref().is_some_and(|operator| operator.contains(['=', '<', '>', '\\']));
        if is_comparison {
            let message = "this is neither an assignment nor an instruction";
            self.report(Code::Malformed, clause.span(), message, "put a comparison in parentheses");
        } else {
            self.assign(&Assignment { target: clause.head(), operator, source: Source::Clause(clause) });
        }
    }

    pub fn assign(&mut self, assignment: &Assignment<'t>) {
        if self.rules.assign(self, assignment) {
            return;
        }
        let target = assignment.target;
        let keeps_operator = assignment.operator.is_some() && !self.program.style.classic_syntax;
        match assignment.source {
            Source::Clause(clause) if !target.is_variable() || keeps_operator || assignment.expression().is_none() => {
                let code = self.splice(clause, |cx, part| match part.tag() {
                    Tag::Term | Tag::Expression => Some(cx.text(part).code),
                    _ => None,
                });
                self.emit(code);
                if target.is_variable() {
                    self.written(target.text());
                }
            }
            _ => {
                let value = self.new_value(assignment, |cx| cx.value(target));
                self.assign_as_written(assignment, value);
            }
        }
    }

    /// Gives `value` to a target that is a variable, and keeps the comments and continuations around the `=`.
    pub fn assign_as_written(&mut self, assignment: &Assignment<'t>, value: Value) {
        let written = assignment.expression().filter(|_| assignment.operator.is_none());
        let equals = written.map_or_else(|| " = ".into(), |value| self.copy(assignment.target.end()..value.start()));
        self.assign_variable(assignment.target.text(), &equals, value);
    }

    /// What the assignment stores. For `+=` and its kin, `current` gives what the target holds.
    pub fn new_value(&mut self, assignment: &Assignment<'t>, current: impl FnOnce(&mut Self) -> Value) -> Value {
        let Some(operator) = &assignment.operator else { return self.source_value(assignment) };
        let current = current(self);
        let current = self.as_text(current);
        let change = self.source_value(assignment);
        let change = self.as_text(change);
        let code = format!("{} {operator} {}", current.operand(), change.operand());
        Value { has_effect: current.has_effect || change.has_effect, ..Value::operation(code) }
    }

    /// Evaluates the `keys` of an item once each, then the new value. What is left can be used in any order.
    pub fn keys_then_value(
        &mut self,
        mut keys: Vec<Value>,
        assignment: &Assignment<'t>,
        current: impl FnOnce(&mut Self, &[Value]) -> Value,
    ) -> (Vec<Value>, Value) {
        if assignment.operator.is_some() {
            self.settle(&mut keys);
            keys = keys.into_iter().map(|key| self.as_repeatable(key)).collect();
        }
        let value = self.new_value(assignment, |cx| current(cx, &keys));
        keys.push(value);
        self.settle(&mut keys);
        let value = keys.pop().unwrap_or_else(Value::unknown);
        (keys, value)
    }

    fn source_value(&mut self, assignment: &Assignment<'t>) -> Value {
        match (&assignment.source, assignment.expression()) {
            (Source::Ready(value), _) => value.clone(),
            (_, Some(expression)) => self.value(expression),
            (Source::Clause(clause), _) => match clause.child(Tag::Comma) {
                None if assignment.operator.is_none() => Value::new("''", Form::Constant),
                None => self.refuse(Code::BadIndex, clause.span(), "the value is missing", "add an expression"),
                Some(comma) => {
                    self.refuse(Code::BadIndex, comma.span(), "only one value can be assigned", "remove the comma")
                }
            },
        }
    }

    /// The `=` with the blanks that the source has around it.
    pub fn equals(&self, assignment: &Assignment<'t>) -> &'t str {
        let written =
            assignment.expression().map(|value| &self.program.tree.text[assignment.target.end()..value.start()]);
        written.filter(|written| written.trim_matches([' ', '\t']) == "=").unwrap_or(" = ")
    }
}
