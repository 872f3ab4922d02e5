//! UserTalk's computed names and items in a Rexx program. See `docs/usertalk.md`.
//!
//! ```text
//! [which] = 1                  ub_ = ub_assign(which, 1)
//! l = {'a', 'b'}               l = ub_fill(ub_fresh('list', 2), 1, 'a', 'b')
//! t.name = t[i]                t = ub_change(ub_unshare(t), 'name', ub_pick(t, i, '3 t'), '3 t', 'named')
//! ```
//!
//! Assignment copies a value. The copy is put off until one of its holders changes it.

mod changes;
mod computed;
mod dotted;
mod items;
mod literals;
mod reference;
mod verbs;

use std::cell::RefCell;

use rustc_hash::FxHashSet;

use dotted::Vocabulary;
use verbs::Verb;

use crate::analysis::{Kinds, Place};
use crate::emit::quote;
use crate::lower::{Assignment, Cx, Form, Held, Rules, Style, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag, Tree};

/// The kinds whose items have names.
const NAMED: Kinds = Kinds::RECORD.union(Kinds::TABLE);

/// The kinds that have no text.
const CONTAINERS: Kinds = NAMED.union(Kinds::LIST);

pub(super) struct UserTalk {
    vocabulary: Vocabulary,
    /// The places of literals. Nothing else holds what they make, so it needs no copying.
    literals: RefCell<FxHashSet<Place>>,
}

impl UserTalk {
    /// The rules for `tree`, or `None` if it is all Rexx.
    pub fn new(tree: &Tree<'_>) -> Option<Self> {
        let is_usertalk = |node: Node<'_>| matches!(node.tag(), Tag::Index | Tag::Braces) || Verb::of(node).is_some();
        tree.nodes().any(is_usertalk).then(|| Self { vocabulary: Vocabulary::new(tree), literals: RefCell::default() })
    }

    /// `value`, marked as having one more holder.
    fn shared(cx: &mut Cx<'_>, value: Value) -> Value {
        if !cx.kinds(&value).intersects(CONTAINERS) || value.held == Held::Text {
            return value;
        }
        let id = cx.as_id(value);
        id.recoded(cx.helper("ub_share", &[&id.code]), Form::Term)
    }
}

/// Warns of `f() [i]`, which joins two terms though it looks like an item.
fn check_gaps(cx: &mut Cx<'_>, expression: Node<'_>) {
    for (left, right) in expression.children().zip(expression.children().skip(1)) {
        if left.tag() == Tag::Call && right.head().tag() == Tag::Computed {
            let message = "after a call and a blank, these brackets are read as a computed name";
            let help = "remove the blank to pick an item, or put the name in parentheses";
            cx.report(Code::Ambiguous, right.span(), message, help);
        }
    }
}

/// Warns of `parse pull a [b]`, which is one target though it looks like two.
fn check_template(cx: &mut Cx<'_>, clause: Node<'_>) {
    let source = clause.child(Tag::ParseVar).and_then(|source| source.child(Tag::Term));
    for term in source.into_iter().chain(clause.children_tagged(Tag::Term)) {
        let is_spaced =
            |(left, right): &(Node<'_>, Node<'_>)| left.end() < right.start() && !left.text().ends_with('.');
        if let Some((_, index)) = term.children().zip(term.children().skip(1)).find(is_spaced) {
            let message = "these brackets are read as an item of what is before them, and not as a new target";
            cx.report(Code::Ambiguous, index.span(), message, "remove the blank, or put a pattern between the two");
        }
    }
}

/// `{1, 2}[1] = 3`, which the grammar takes for a command.
fn assigns_to_literal(command: Node<'_>) -> bool {
    let expression = command.head();
    expression.head().is_reference() && expression.children().nth(1).is_some_and(|operator| operator.is("="))
}

impl Rules for UserTalk {
    fn style(&self) -> Style {
        Style { follows_values: true, parse_keeps_values: true, ..Style::default() }
    }

    fn value<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Option<Value> {
        match node.tag() {
            Tag::Braces => Some(self.literal(cx, node)),
            Tag::Call => self.verb(cx, node).map(|verb| self.function(cx, verb, node)),
            Tag::Expression => {
                check_gaps(cx, node);
                None
            }
            _ => self.reference(cx, node).map(|reference| reference.read(cx)),
        }
    }

    fn assign<'t>(&self, cx: &mut Cx<'t>, assignment: &Assignment<'t>) -> bool {
        let target = assignment.target;
        let Some(reference) = self.reference(cx, target) else { return false };
        if target.tag() == Tag::Symbol && reference.steps.is_empty() {
            // Every compound of a stem holds its default.
            let Some(default) = assignment.expression().filter(|_| target.text().ends_with('.')) else { return false };
            if default.sole().tag() != Tag::Braces || assignment.operator.is_some() {
                return false;
            }
            let default = cx.value(default);
            let default = Self::shared(cx, default);
            cx.assign_variable(target.text(), cx.equals(assignment), default);
        } else {
            reference.assign(cx, assignment);
        }
        true
    }

    fn clause<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) -> bool {
        match clause.tag() {
            Tag::Command if assigns_to_literal(clause) => {
                changes::refuse_unheld(cx, clause.head().head().span());
                true
            }
            Tag::Command | Tag::CallClause => self.statement(cx, clause),
            Tag::NamesClause | Tag::DoClause => self.names(cx, clause),
            Tag::ParseClause => {
                check_template(cx, clause);
                false
            }
            _ => false,
        }
    }

    fn takes_over<'t>(&self, cx: &mut Cx<'t>, symbol: Node<'t>) -> bool {
        self.vocabulary.owner(cx, symbol.text(), symbol).is_some()
    }

    fn assigned(&self, cx: &mut Cx<'_>, name: &str, _text: &str) {
        computed::link(cx, name);
        self.vocabulary.note_assignment(cx, name);
    }

    fn companions(&self, cx: &mut Cx<'_>, name: &str) -> Vec<String> {
        computed::link(cx, name);
        Vec::new()
    }

    fn text_of(&self, cx: &mut Cx<'_>, value: Value) -> Value {
        let kinds = cx.kinds(&value);
        if !kinds.intersects(CONTAINERS) {
            return cx.stored_text(value);
        }
        if !kinds.intersects(Kinds::TEXT | Kinds::BINARY | Kinds::UNKNOWN) {
            let help = "use its items or `sizeOf`; a routine takes it whole with `PARSE ARG name`";
            return cx.refuse(Code::TypeMismatch, value.span, "a list, record or table is used as a string", help);
        }
        let code = match value.held {
            Held::Shadowed => {
                let label = quote(&format!("{} {}", cx.line_at(value.span.start), value.code));
                cx.helper("ub_as_string", &[&value.code, &label])
            }
            _ => cx.helper("ub_spelt", &[&value.code, &cx.located_label(value.span.clone())]),
        };
        Value { has_effect: value.has_effect, span: value.span, ..Value::term(code) }
    }

    fn handed_over(&self, cx: &mut Cx<'_>, value: Value) -> Value {
        if self.literals.borrow().contains(&value.place) { value } else { Self::shared(cx, value) }
    }

    fn has_effect<'t>(&self, cx: &Cx<'t>, node: Node<'t>) -> bool {
        match node.tag() {
            Tag::Call => !cx.calls_pure_builtin(node) && self.verb(cx, node).is_none(),
            tag => tag == Tag::Message,
        }
    }
}
