//! Conditions with commas, which stop at the first that decides.
//!
//! `if a, b` is `if (a) & (b)` where evaluating `b` can do no harm. Otherwise a routine makes the tests in turn.

use super::{Cx, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

impl<'t> Cx<'t> {
    /// `IF`, `WHEN`, `WHILE` or `UNTIL`, with its condition.
    pub(super) fn conditional(&mut self, node: Node<'t>) -> String {
        let subject = self.blocks.last().and_then(|block| block.subject.clone()).filter(|_| node.starts_with("when"));
        if node.child(Tag::Comma).is_none() && subject.is_none() {
            return self.splice(node, |cx, part| (part.tag() == Tag::Expression).then(|| cx.test(part).code));
        }
        if !self.program.style.classic_syntax {
            return self.without_hoisting(|cx| cx.render(node));
        }
        format!("{} {}", node.head().text(), self.condition(node, subject).code)
    }

    fn test(&mut self, condition: Node<'t>) -> Value {
        self.rules.test(self, condition)
    }

    /// The conditions among `node`'s children as one. With a `subject`, they are its choices.
    pub(super) fn condition(&mut self, node: Node<'t>, subject: Option<Value>) -> Value {
        let is_or = subject.is_some() || self.program.style.comma_is_or;
        let parts: Vec<_> = node.children_tagged(Tag::Expression).collect();
        if parts.is_empty() || parts.len() != node.items().len() {
            return self.refuse(Code::Malformed, node.span(), "a condition is missing", "add it, or remove the comma");
        }
        let mut tests: Vec<Value> = self.without_hoisting(|cx| {
            let mut test = |part| match &subject {
                Some(subject) => {
                    let choice = cx.value(part);
                    cx.rules.case_test(cx, subject.clone(), choice)
                }
                None => cx.test(part),
            };
            parts.iter().copied().map(&mut test).collect()
        });
        if tests.len() == 1 {
            return tests.remove(0);
        }
        if !tests[0].has_effect && parts[1..].iter().all(|&part| cannot_fail(part, subject.is_some())) {
            let tests: Vec<_> = tests.iter().map(Value::operand).collect();
            return Value::operation(tests.join(if is_or { " | " } else { " & " }));
        }
        if let Some(call) = node.descendants().find(|part| part.tag() == Tag::Call && part.name() == "ARG") {
            let message = "`ARG()` cannot be used in a condition with commas";
            return self.refuse(Code::NotClassic, call.span(), message, "assign the argument to a variable first");
        }
        let name = self.program.names.fresh(format_args!("test{}", node.id));
        let steps = tests.iter().map(|test| {
            if is_or {
                format!("if {} then return 1", test.code)
            } else {
                format!("if \\({}) then return 0", test.code)
            }
        });
        let routine = format!("{name}: {}; return {}", steps.collect::<Vec<_>>().join("; "), u8::from(!is_or));
        self.helpers.add(routine);
        Value::term(self.call_generated(&name, &[""; 0]))
    }
}

/// Whether `part` only compares variables and literals, or is a choice that is one of them.
fn cannot_fail(part: Node<'_>, is_choice: bool) -> bool {
    let is_plain =
        |term: &Node<'_>| term.tag() == Tag::String || (term.tag() == Tag::Symbol && !term.is_environment_symbol());
    match &part.children().collect::<Vec<_>>()[..] {
        [only] => is_plain(only) && (is_choice || matches!(only.text(), "0" | "1")),
        [left, operator, right] => {
            is_plain(left)
                && is_plain(right)
                && operator.text().contains(['=', '<', '>'])
                && operator.tag() == Tag::Operator
        }
        _ => false,
    }
}
