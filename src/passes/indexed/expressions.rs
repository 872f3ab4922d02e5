//! Chooses the helper for each reference, and gives strings their nodes or takes their text.

use super::rewriter::Rewriter;
use crate::infer::{Fate, Holds, Operation, Purpose, calls_out};
use crate::ir::{Call, Callee, Expr, Form, Part};
use crate::problem::Code;
use crate::runtime::Helper;

fn helper_of(expression: &mut Expr) -> Option<(Helper, &mut Call)> {
    let Form::Call(call) = &mut expression.form else { return None };
    let Callee::Helper(helper) = call.callee else { return None };
    Some((helper, call))
}

/// Makes `call` one of the helper `name`, with its first `count` arguments.
fn retarget(call: &mut Call, name: Helper, count: usize) {
    call.callee = Callee::Helper(name);
    call.arguments.truncate(count);
}

/// Makes `call` one of `single`, or of `double` if its array is an item that can be looked up just as late.
fn retarget_to_array(call: &mut Call, single: Helper, double: Helper) {
    let can_wait = !call.arguments[1..].iter().any(calls_out);
    let name = match helper_of(&mut call.arguments[0]) {
        Some((Helper::Member, inner)) if can_wait => {
            let mut leading = std::mem::take(&mut inner.arguments);
            leading.truncate(2);
            call.arguments.splice(..1, leading);
            double
        }
        _ => single,
    };
    call.callee = Callee::Helper(name);
}

/// Whether `text` is an `int` just as it is written.
fn is_small_number(text: &str) -> bool {
    text.parse::<i32>().is_ok_and(|number| number.to_string() == text)
}

impl Rewriter<'_> {
    pub fn expression(&mut self, expression: &mut Expr) {
        match self.sharing.fate(self.program, expression) {
            Fate::LosesNode => self.text(expression),
            Fate::Unchanged => _ = self.value(expression, Purpose::Keeping),
            Fate::GetsNode => {
                self.value(expression, Purpose::Keeping);
                expression.replace(|plain| Expr::helper(Helper::Indexed, [plain]));
            }
        }
    }

    /// Makes `expression` give its text.
    pub fn text(&mut self, expression: &mut Expr) {
        if !self.resolve_text(expression) {
            expression.replace(Expr::text);
        }
    }

    /// The same, unless that is left to inference. Says whether it is done.
    fn resolve_text(&mut self, expression: &mut Expr) -> bool {
        let holds = self.sharing.holds(expression);
        if holds.intersects(Holds::ANY_ARRAY) && !holds.intersects(Holds::TEXT | Holds::CHARS | Holds::OBJECT) {
            let message = "an array is used as a string";
            self.report(Code::TypeMismatch, expression.span, message, "use its items, or its `.length`");
        }
        if self.value(expression, Purpose::Text) || expression.is_surely_text() {
            return true;
        }
        if holds.contains(Holds::OBJECT) || Holds::TEXT.contains(holds) {
            return false;
        }
        let helper = if Holds::STRING.contains(holds) { Helper::Plain } else { Helper::TextOf };
        expression.replace(|value| Expr::helper(helper, [value]));
        true
    }

    /// Says whether the result is sure to be a plain string.
    fn value(&mut self, expression: &mut Expr, purpose: Purpose) -> bool {
        if let Some((operation, _)) = Operation::of(expression) {
            return self.operation(expression, operation, purpose);
        }
        if let Form::Text(inner) = &mut expression.form {
            if self.resolve_text(inner) {
                *expression = inner.take();
            }
            return true;
        }
        if matches!(&expression.form, Form::Call(call) if call.callee.goes_by_name())
            && self.sharing.is_indexed(expression)
        {
            let message = "`VALUE` may give only the text of a variable that has sub-values";
            self.report(Code::Interpreted, expression.span, message, "name the variable in the program");
        }
        match helper_of(expression) {
            Some((Helper::Dim, call)) if call.arguments.len() == 1 => expression.replace(|_| Expr::nil()),
            Some((Helper::LengthOf, call)) if Holds::STRING.contains(self.sharing.holds(&call.arguments[0])) => {
                call.arguments.truncate(1);
                self.text(&mut call.arguments[0]);
                call.callee = Callee::Builtin("length".into());
            }
            _ => expression.children_mut(&mut |child| self.expression(child)),
        }
        false
    }

    fn operation(&mut self, whole: &mut Expr, operation: Operation, purpose: Purpose) -> bool {
        let (sharing, span) = (self.sharing, whole.span);
        let (item, reader) = (sharing.holds(whole), sharing.reader(whole, purpose));
        let Some((name, call)) = helper_of(whole) else { return false };
        let waits = call.arguments[1..].iter().any(calls_out);
        let stored = call.arguments.get(2).filter(|_| operation == Operation::Write);
        let stores_null = stored.is_some_and(|value| value.part() == Some(Part::Nil));
        let stores_small = stored.and_then(Expr::literal).is_some_and(|text| is_small_number(&text));
        let stores_plain = stored.is_some_and(|value| match sharing.fate(self.program, value) {
            Fate::Unchanged => Holds::TEXT.contains(sharing.holds(value)),
            // A new node is no stand-in.
            Fate::GetsNode => value.is_surely_text(),
            Fate::LosesNode => true,
        });
        let holds = sharing.holds(&call.arguments[0]);
        self.check_container(&call.arguments[0], operation);
        self.value(&mut call.arguments[0], Purpose::of_container(reader, waits));
        call.arguments[1..].iter_mut().for_each(|argument| self.expression(argument));

        let (is_string, is_array) = (holds.contains(Holds::TEXT), holds.intersects(Holds::ANY_ARRAY));
        let takes_keys = matches!(operation, Operation::Test | Operation::List);
        let guards = [
            (Helper::NotNull, holds.contains(Holds::NULL) && (takes_keys || (is_string && !is_array)), span),
            (Helper::NotArray, is_array && takes_keys, call.arguments[0].span),
        ];
        for (guard, _, span) in guards.into_iter().filter(|&(_, is_needed, _)| is_needed) {
            call.arguments[0].replace(|container| Expr::helper(guard, [container, self.caption(span)]));
        }
        let has_ints = holds.only(Holds::INTS | Holds::NULL);
        let is_plain = |also: Holds| (Holds::TEXT | also).contains(item);
        match operation {
            _ if is_string == is_array || takes_keys => {}
            Operation::Read if is_array => {
                if is_plain(Holds::empty()) || (purpose == Purpose::Text && is_plain(Holds::NULL)) {
                    retarget_to_array(call, Helper::Elem, Helper::Elem2);
                    return true;
                }
                retarget(call, Helper::Member, 3);
            }
            Operation::Read => {
                retarget(call, reader, 2);
                return matches!(reader, Helper::Sub | Helper::SubText);
            }
            _ if is_string && stores_null => retarget(call, Helper::DropSub, 2),
            _ if is_string => retarget(call, if stores_plain { Helper::SetSub } else { Helper::SetBranch }, 3),
            _ if name == Helper::SetElem || holds.only(Holds::ARRAY | Holds::NULL) || (stores_small && has_ints) => {
                retarget_to_array(call, Helper::SetElem, Helper::SetElem2);
            }
            _ if has_ints => retarget_to_array(call, Helper::SetInt, Helper::SetInt2),
            _ => retarget(call, Helper::SetTyped, 4),
        }
        false
    }

    fn check_container(&mut self, container: &Expr, operation: Operation) {
        let holds = self.sharing.holds(container);
        let is_copy = matches!(Operation::of(container), Some((_, [array, ..])) if self.sharing.holds(array).only(Holds::COPYING | Holds::NULL));
        if container.home().is_some_and(|variable| !self.sharing.is_assigned(variable)) {
            let message = format!("`{}` is indexed, but never given a value", self.source(container.span));
            let help = "assign it first: that value is the default for its sub-values";
            self.report(Code::NeverAssigned, container.span, message, help);
        } else if container.is_surely_text() || is_copy {
            let message = "this value can have no sub-values, and is no array";
            self.report(Code::NoReceiver, container.span, message, "check the number of indexes");
        } else if holds.intersects(Holds::ANY_ARRAY) && !holds.contains(Holds::TEXT) {
            let what = match operation {
                Operation::Test => "`exists`",
                Operation::List => "`OVER`",
                Operation::Read | Operation::Write => return,
            };
            let message = format!("{what} is for indexed strings, and this is an array");
            self.report(Code::TypeMismatch, container.span, message, "count from 0 to its `.length - 1`");
        }
    }
}
