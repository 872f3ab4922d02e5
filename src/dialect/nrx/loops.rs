//! The header of a `loop`.
//!
//! ```text
//! loop i = 1 to n          do i = 1 to n
//! loop for n               do max(0, n)
//! loop i = 1 to n until c  do i = 1 to max(1, n) until c      (with `until`, there is always a first round)
//! loop x over list         ub_list1 = ub_each(list); do while ub_has_next(ub_list1); x = ub_next(ub_list1)
//! ```

use super::flow::Traits;
use super::lowerer::{Lowerer, Value};
use super::types::{INT, REXX};
use crate::ir::{Callee, Expr, Form, Loop, Part, Phrase, Span, Stmt};
use crate::problem::Code;
use crate::runtime::Helper;
use crate::syntax::{Node, Tag};

fn leave_unless(test: Expr) -> Stmt {
    Stmt::either(test, [], [Stmt::Leave(Expr::OMITTED)])
}

impl<'t> Lowerer<'t> {
    /// Emits what must run before the loop. Gives its header, and what starts each round.
    pub fn loop_header(&mut self, clause: Node<'t>) -> (Loop, Vec<Stmt>) {
        let (mut header, mut each) = (Loop::default(), Vec::new());
        let phrases =
            clause.children_tagged(Tag::Phrase).filter_map(|part| Some((part.head().text().parse().ok()?, part)));
        let (conditions, limits): (Vec<_>, Vec<_>) =
            phrases.partition(|(phrase, _)| matches!(phrase, Phrase::While | Phrase::Until));
        let has_until = conditions.iter().any(|(phrase, _)| *phrase == Phrase::Until);
        match (clause.child(Tag::Control), clause.child(Tag::Over), &limits[..]) {
            (Some(control), None, _) if control.head().is_variable() => {
                self.counted(control, &limits, has_until, &mut header, &mut each)
            }
            (None, Some(over), []) if over.head().is_variable() => self.over(over, &mut header, &mut each),
            (None, None, [(Phrase::For, part)]) => {
                let count = self.phrase_value(*part);
                header.phrases.push((Phrase::Times, self.rounds(count, has_until)));
            }
            (None, None, []) => {
                header.phrases.extend(conditions.is_empty().then_some((Phrase::Forever, Expr::OMITTED)))
            }
            _ => self.report(Code::Malformed, clause.span(), "NetRexx has no such loop", "check its phrases"),
        }
        for (phrase, part) in conditions {
            // The library's and the program's first values for a round come before its test.
            let value = self.phrase_value(part);
            let test = self.truth(value);
            match phrase {
                Phrase::While if !each.is_empty() => each.push(leave_unless(test)),
                _ => header.phrases.push((phrase, test)),
            }
        }
        if let [.., (Phrase::While, _), (Phrase::Until, _)] = header.phrases[..] {
            self.report(
                Code::Malformed,
                clause.span(),
                "a loop can have only one condition",
                "use `leave` for the other",
            );
        }
        (header, each)
    }

    fn phrase_value(&mut self, phrase: Node<'t>) -> Value {
        match phrase.items()[..] {
            [Some(expression)] => self.value(expression),
            _ => self.refuse(Code::Malformed, phrase.span(), "this needs one expression", "check it"),
        }
    }

    /// A negative count is none, but a loop with `until` has one round at least.
    fn rounds(&mut self, count: Value, has_until: bool) -> Expr {
        let count = if count.declared.is_whole() { count } else { self.number(count) };
        let is_length = match &count.expr.form {
            Form::Cell(cell) => cell.part == Part::Size,
            Form::Call(call) => matches!(&call.callee, Callee::Builtin(name) if name == "length" || name == "words"),
            _ => false,
        };
        if count.whole() >= Some(has_until.into()) || (is_length && !has_until) {
            return count.expr;
        }
        let span = count.expr.span;
        // `0.9999999999` is one round.
        let is_long = self.has(&count, Traits::LONG) && self.has(&count, Traits::IRREGULAR);
        let count =
            if is_long && !matches!(count.expr.form, Form::Binary(..)) { self.prefixed("+", count) } else { count };
        let count =
            if self.found.catches_faults && !count.declared.is_whole() { self.converted(count, INT) } else { count };
        Expr::builtin("max", [Expr::whole(has_until.into()), count.expr]).at(span)
    }

    fn over(&mut self, over: Node<'t>, header: &mut Loop, each: &mut Vec<Stmt>) {
        let collection = self.phrase_value(over);
        let ((snapshot, declared, place), list) = (self.snapshot(collection), self.named_temporary("list"));
        self.emit(Stmt::assign(list, snapshot));
        header.phrases.push((Phrase::While, Expr::helper(Helper::HasNext, [list.into()])));
        let item = Value::held(Expr::helper(Helper::Next, [list.into()]), declared, place);
        let is_key = place == self.found.flow.named(super::flow::Key::Keys);
        let target = self.target(over.head(), declared);
        let item = self.cast(Value { is_fresh: is_key, ..item }.at(over.span()), target.declared);
        let statement = self.store(target, item);
        each.push(statement);
    }

    fn counted(
        &mut self,
        control: Node<'t>,
        limits: &[(Phrase, Node<'t>)],
        has_until: bool,
        header: &mut Loop,
        each: &mut Vec<Stmt>,
    ) {
        let first = self.phrase_value(control);
        let is_java = self.method().is_binary && first.declared.is_primitive();
        let first = if is_java { self.with_default_type(first) } else { self.number(first).typed(REXX) };
        let mut values: Vec<_> = limits.iter().map(|&(phrase, part)| (phrase, self.phrase_value(part))).collect();
        let target = self.target(control.head(), first.declared);
        let is_whole = target.declared.is_whole();
        if target.declared.is_unknown() || first.declared.is_unknown() {
            return;
        }
        if !is_whole && target.declared != REXX {
            return drop(self.mismatch(REXX, target.declared, target.span()));
        }
        let mut first = if is_whole { self.converted(first, target.declared) } else { self.number(first).typed(REXX) };
        let mut has_words = false;
        for (phrase, value) in &mut values {
            *value = match *phrase {
                Phrase::For => Value { expr: self.rounds(value.clone(), has_until), ..value.clone() },
                _ if is_whole => self.converted(value.clone(), target.declared),
                // A limit that is no number is compared as a string.
                Phrase::To if self.may_be_wordy(value) => {
                    has_words = true;
                    self.operand(value.clone()).typed(REXX)
                }
                _ => self.number(value.clone()).typed(REXX),
            };
        }
        let step = values.iter().find(|(phrase, _)| *phrase == Phrase::By).map(|(_, step)| step.clone());
        for source in [&first].into_iter().chain(&step) {
            self.found.flow.derive(source.place, target.place, Traits::IRREGULAR | Traits::LONG);
        }
        self.found.flow.add(target.place, Traits::AS_SPELT);
        let is_long = self.has(&first, Traits::LONG)
            || values.iter().any(|(phrase, value)| *phrase != Phrase::For && self.has(value, Traits::LONG));
        let has_digits = !is_whole
            || self.in_library()
            || (self.method().is_binary && self.calculates_as_java())
            || !(is_long || self.found.lowers_digits);
        if is_whole && !self.method().is_binary {
            self.found.decimal.insert(self.scope.method);
        }
        // Only from a long start or by a long step does a counter get to where Java's wraps around.
        let is_far = |value: &Value| self.has(value, Traits::LONG);
        let may_wrap = is_whole
            && !self.in_library()
            && (is_far(&first) || step.as_ref().is_some_and(is_far))
            && values.iter().all(|(phrase, limit)| *phrase != Phrase::To || is_far(limit));
        let limit = values.iter().find(|(phrase, _)| *phrase == Phrase::To).map(|(_, limit)| limit.whole());
        let stride = step.as_ref().map_or(Some(1), Value::whole);
        let is_ahead = || Some((limit?? - first.whole()?).signum() * stride?.signum() >= 0);
        let forces_round = has_until && limit.is_some() && is_ahead() != Some(true);
        // What takes the limit as far as the first value.
        let reach = first.whole().and(stride).map(|stride| if stride < 0 { "min" } else { "max" });
        let is_spelt_out = !has_digits
            || (forces_round && reach.is_none())
            || has_words
            || may_wrap
            || self.found.flow.needs_node(target.place)
            || self.has(&target, Traits::INDEXED);
        // NetRexx evaluates the first value last.
        let is_plain = |value: &Value| value.known.is_some() || value.expr.variable().is_some();
        let has_effect = first.expr.has_effect() || values.iter().any(|(_, value)| value.expr.has_effect());
        if is_spelt_out || (has_effect && !is_plain(&first)) {
            for (phrase, value) in &mut values {
                *value = self.hoist(value.clone(), (*phrase).into());
            }
        }
        if is_spelt_out {
            first.expr = if is_whole || first.known.is_some() { first.expr } else { Expr::prefix("+", first.expr) };
            return self.spell_out(target, first, values, has_until, header, each);
        }
        let start = first.expr.clone().at(Span::NONE);
        header.control = Some([target.expr, first.expr]);
        for (phrase, mut value) in values {
            if let Some(reach) = reach.filter(|_| forces_round && phrase == Phrase::To) {
                let span = value.expr.span;
                value.expr = Expr::builtin(reach, [start.clone(), value.expr]).at(span);
            }
            // The limit is compared at the loop's precision.
            let rounds = phrase == Phrase::To
                && !is_whole
                && self.has(&value, Traits::LONG)
                && self.has(&value, Traits::IRREGULAR)
                && value.known.as_ref().is_none_or(|text| text.len() > 9);
            let is_rounded = matches!(&value.expr.form, Form::Binary(operator, _) if !operator.is_concatenation());
            header.phrases.push((
                phrase,
                if rounds && !is_rounded { Expr::binary(value.expr, "+", Expr::whole(0)) } else { value.expr },
            ));
        }
    }

    /// Whether a limit that is no number is likely, or would be taken for an exception that the program catches.
    fn may_be_wordy(&self, limit: &Value) -> bool {
        let is_joined = matches!(&limit.expr.form, Form::Binary(operator, _) if operator.spelling() == " ");
        is_joined || (self.found.catches_faults && self.has(limit, Traits::WORD))
    }

    /// A loop whose variable the interpreter cannot step itself.
    fn spell_out(
        &mut self,
        target: Value,
        first: Value,
        values: Vec<(Phrase, Value)>,
        has_until: bool,
        header: &mut Loop,
        each: &mut Vec<Stmt>,
    ) {
        let counter = Value { expr: target.expr.clone().at(Span::NONE), ..target };
        let start = self.store(counter.clone(), first);
        self.emit(start);
        let round = self.named_temporary("round");
        header.control = Some([round.into(), Expr::whole(0)]);
        let given = |wanted| values.iter().find(|(phrase, _)| *phrase == wanted).map(|(_, value)| value.clone());
        let step = given(Phrase::By).unwrap_or_else(|| self.constant(Expr::whole(1), "1".into(), counter.declared));
        let is_whole = counter.declared.is_whole();
        let next = match is_whole {
            true => {
                let sum = [
                    counter.expr.clone(),
                    Expr::string("+"),
                    step.expr.clone(),
                    Expr::whole(counter.declared.base.bits() as usize),
                ];
                self.made_value(Expr::helper(Helper::JavaOp, sum), counter.declared, Traits::empty())
            }
            false => self.arithmetic(counter.clone(), "+", step.clone()),
        };
        let advance = self.store(counter.clone(), next);
        let is_later = Expr::binary(round.into(), ">", Expr::whole(0));
        each.push(Stmt::when(is_later.clone(), [advance]));
        if let Some(limit) = given(Phrase::To) {
            let order = Expr::helper(
                if is_whole { Helper::CompareWhole } else { Helper::Compare },
                [self.text(counter).expr, limit.expr],
            );
            let beyond = match step.whole() {
                Some(step) => Expr::binary(order, if step < 0 { "<" } else { ">" }, Expr::whole(0)),
                None => Expr::binary(
                    order,
                    "=",
                    Expr::builtin(
                        "sign",
                        [Expr::binary(Expr::builtin("sign", [step.expr]), "+", Expr::constant("0.5"))],
                    ),
                ),
            };
            let beyond = if has_until { Expr::binary(is_later, "&", beyond) } else { beyond };
            each.push(Stmt::when(beyond, [Stmt::Leave(Expr::OMITTED)]));
        }
        each.extend(given(Phrase::For).map(|count| leave_unless(Expr::binary(round.into(), "<", count.expr))));
    }
}
