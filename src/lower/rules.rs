//! What a dialect decides.

use super::{Assignment, Cx, Value};
use crate::analysis::{Outline, Scopes};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// Which of the shared mechanisms a dialect wants for a file.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    /// Lower every clause, and follow values through variables and routines. Otherwise only brackets are looked at.
    pub follows_values: bool,
    /// Give `LOOP`, labels of blocks, `SELECT CASE`, `+=`, `--` and `-` their classic forms.
    pub classic_syntax: bool,
    /// Directives become labels, so the whole file is one body of code.
    pub joins_bodies: bool,
    /// `STRIP` and `SPACE` may meet a tab, and must take it for a blank.
    pub tabs_are_blanks: bool,
    /// `a.i` and `a.i.j` may hold different kinds. Not for the store, where a stem has one representation.
    pub separates_depths: bool,
    /// `PARSE ARG name` takes the argument itself, and not its text.
    pub parse_keeps_values: bool,
    /// A comma between conditions means "or", and not "and".
    pub comma_is_or: bool,
    /// A name without parentheses can be a call.
    pub names_may_call: bool,
}

/// A dialect. Each method may decline, with `None` or `false`, and the construct then has its Rexx meaning.
pub(crate) trait Rules {
    fn style(&self) -> Style;

    /// Adds the calls and shared variables that Rexx's own clauses do not show.
    fn link(&self, _outline: &Outline, _scopes: &mut Scopes) {}

    /// Forgets what holds for one pass only.
    fn begin_pass(&self) {}

    /// A line of code for after the last clause.
    fn closing(&self, _cx: &mut Cx<'_>) -> Option<String> {
        None
    }

    /// Lowers an expression, or any term in one.
    fn value<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Option<Value>;

    /// Emits the statements for an assignment.
    fn assign<'t>(&self, cx: &mut Cx<'t>, assignment: &Assignment<'t>) -> bool;

    /// Emits the statements for a whole clause.
    fn clause<'t>(&self, _cx: &mut Cx<'t>, _clause: Node<'t>) -> bool {
        false
    }

    /// A form of `target` that can stay in a `PARSE` template or in `USE ARG`.
    fn target_in_place<'t>(&self, _cx: &mut Cx<'t>, _target: Node<'t>) -> Option<String> {
        None
    }

    /// Whether assigning the variable `symbol` is more than Rexx does, so that `PARSE` must leave it to `assign`.
    fn takes_over<'t>(&self, _cx: &mut Cx<'t>, _symbol: Node<'t>) -> bool {
        false
    }

    /// Emits the statements for `DROP target`.
    fn drop_item<'t>(&self, cx: &mut Cx<'t>, target: Node<'t>) {
        cx.report(Code::NameRequired, target.span(), "`DROP` takes names of variables", "assign the item instead");
    }

    /// Emits what must follow when the variable `name` has been given a value whose text is the code `text`.
    fn assigned(&self, _cx: &mut Cx<'_>, _name: &str, _text: &str) {}

    /// The variables that hold part of `name`'s value, and so must be exposed with it.
    fn companions(&self, _cx: &mut Cx<'_>, _name: &str) -> Vec<String> {
        Vec::new()
    }

    /// The text of a value that may be in the store.
    fn text_of(&self, cx: &mut Cx<'_>, value: Value) -> Value {
        cx.stored_text(value)
    }

    /// What a variable, an argument or a result receives when it is given `value`.
    fn handed_over(&self, _cx: &mut Cx<'_>, value: Value) -> Value {
        value
    }

    /// What `LOOP name OVER collection` goes through: a node that nothing else changes, whose items count from 1, or
    /// else a value that is declared an array.
    fn walk<'t>(&self, _cx: &mut Cx<'t>, _collection: Node<'t>) -> Option<Value> {
        None
    }

    /// The same for a whole phrase: `WITH ... OVER`, or an `OVER` that has commas.
    fn walk_phrase<'t>(&self, _cx: &mut Cx<'t>, _phrase: Node<'t>) -> Option<Value> {
        None
    }

    /// Emits the assignments of one round of `WITH`, in which `item` of the walk's `list` is reached.
    fn supply<'t>(&self, _cx: &mut Cx<'t>, _with: Node<'t>, _list: &Value, _item: Value) {}

    /// A condition, as code that gives 0 or 1.
    fn test<'t>(&self, cx: &mut Cx<'t>, condition: Node<'t>) -> Value {
        cx.text(condition)
    }

    /// The test of `WHEN choice` in `SELECT CASE subject`.
    fn case_test(&self, cx: &mut Cx<'_>, subject: Value, choice: Value) -> Value {
        let (subject, choice) = (cx.as_text(subject), cx.as_text(choice));
        Value::operation(format!("{} == {}", subject.code, choice.operand()))
    }

    /// Whether evaluating `node`, its operands aside, can change what another term reads.
    fn has_effect<'t>(&self, cx: &Cx<'t>, node: Node<'t>) -> bool {
        match node.tag() {
            Tag::Call => !cx.calls_pure_builtin(node),
            tag => matches!(tag, Tag::Message | Tag::OwnCall | Tag::Construction),
        }
    }
}
