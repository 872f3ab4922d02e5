//! ooRexx's terms with messages or brackets: as values, as instructions and as targets.

use super::items::{self, Item};
use super::messages::Message;
use super::oorexx::Collections;
use super::stems::{self, Stem};
use super::{collections, construction, routines};
use crate::analysis::Kinds;
use crate::dialect::oorexx::tails;
use crate::lower::{Assignment, Cx, Form, Source, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

impl Collections<'_> {
    pub fn send<'t>(&self, cx: &mut Cx<'t>, receiver: Value, message: &Message<'t>) -> Value {
        message.send(cx, receiver, !self.survey.lowers_precision)
    }

    /// The value of `term` before its last `spared` suffixes.
    pub fn follow<'t>(&self, cx: &mut Cx<'t>, term: Node<'t>, spared: usize) -> Value {
        let suffixes: Vec<_> = term.children().skip(1).collect();
        let mut suffixes = suffixes[..suffixes.len() - spared].iter().copied().peekable();
        let opening = suffixes.peek().and_then(|&first| Some((self.opening(cx, term.head(), first)?, first)));
        let mut value = match opening {
            Some((value, first)) => {
                suffixes.next();
                let span = term.start()..first.end();
                Value { has_effect: cx.has_effect_in(span.clone()), span, ..value }
            }
            None => cx.value(term.head()),
        };
        for suffix in suffixes {
            let message = Message::new(cx, term.start(), suffix);
            if suffix.child(Tag::Cascade).is_none() && collections::gives_nothing(&message.name) {
                let help = "make it a clause of its own, or send it with `~~`";
                cx.report(Code::UnknownMethod, suffix.span(), "this message gives no result", help);
            }
            value = self.step(cx, value, &message);
        }
        value
    }

    /// What a term's first suffix makes of `primary`, where that is not a value by itself.
    fn opening<'t>(&self, cx: &mut Cx<'t>, primary: Node<'t>, first: Node<'t>) -> Option<Value> {
        if self.is_classic_stem(primary, first) {
            return Some(stems::read_classic(cx, primary, first));
        }
        let global = construction::global(cx, self.survey, primary, first);
        global.map(|entry| entry.read_entry(cx)).or_else(|| construction::instance(cx, primary, first))
    }

    fn is_classic_stem(&self, primary: Node<'_>, first: Node<'_>) -> bool {
        stems::is_bare(primary) && first.tag() == Tag::Index && Stem::of(self.survey, primary).is_none()
    }

    fn step<'t>(&self, cx: &mut Cx<'t>, receiver: Value, message: &Message<'t>) -> Value {
        let (place, result) = (receiver.place, self.send(cx, receiver, message));
        if message.site.child(Tag::Cascade).is_none() {
            return result;
        }
        let kinds = cx.flow.kinds(place);
        let is_string = kinds.contains(Kinds::TEXT) && !kinds.intersects(Kinds::STORED);
        if (is_string || !collections::changes(&message.name)) && !kinds.contains(Kinds::UNKNOWN) {
            let text = "`~~` is lowered only for a message that changes a collection";
            cx.report(Code::UnknownMethod, message.site.span(), text, "send the message with `~`");
        }
        let code = cx.helper("ub_receiver", &[&result.code]);
        Value { place, held: cx.held_in(place), ..result.recoded(code, Form::Term) }
    }

    /// A clause that only sends a message. It sets `RESULT`, or drops it.
    pub fn instruction<'t>(&self, cx: &mut Cx<'t>, term: Node<'t>) {
        let Some(last) = term.children().last() else { return };
        let is_plain = last.tag() == Tag::Message && last.child(Tag::Cascade).is_none();
        let gives_nothing = is_plain && collections::gives_nothing(&last.name());
        let value = if gives_nothing || (is_plain && last.name() == "APPEND") {
            let (receiver, mut message) = (self.follow(cx, term, 1), Message::new(cx, term.start(), last));
            let kinds = cx.kinds(&receiver);
            let is_hot = cx.prefers_inline() && kinds.intersects(Kinds::STORED) && !self.survey.lowers_precision;
            match (message.name.as_str(), &message.arguments[..]) {
                ("APPEND", [Some(item)]) if is_hot && !self.survey.reads_result && kinds.contains(Kinds::SEQUENCE) => {
                    return items::append(cx, receiver, item.clone());
                }
                ("PUT", [Some(item), Some(_), ..]) if kinds.intersects(Kinds::STORED) => {
                    let item = item.clone();
                    message.arguments.remove(0);
                    let target = message.item(cx, receiver);
                    store(cx, target, item);
                    return self.forget_result(cx);
                }
                _ => self.send(cx, receiver, &message),
            }
        } else {
            cx.value(term)
        };
        if self.survey.reads_result && !gives_nothing {
            return cx.assign_variable("result", " = ", value);
        }
        cx.emit_discarded(&value.code);
        self.forget_result(cx);
    }

    pub fn forget_result(&self, cx: &mut Cx<'_>) {
        if self.survey.reads_result {
            routines::drop_name(cx, "result");
        }
    }

    /// What `assignment` stores. Commas make an array.
    pub fn new_value<'t>(cx: &mut Cx<'t>, assignment: &Assignment<'t>) -> Value {
        match assignment.source {
            Source::Clause(clause) if clause.child(Tag::Comma).is_some() && assignment.operator.is_none() => {
                construction::array_of(cx, clause)
            }
            _ => cx.new_value(assignment, |cx| cx.value(assignment.target)),
        }
    }

    pub fn assign_term<'t>(&self, cx: &mut Cx<'t>, assignment: &Assignment<'t>, last: Node<'t>) {
        let (term, primary) = (assignment.target, assignment.target.head());
        let is_first = term.children().count() == 2;
        if is_first && self.is_classic_stem(primary, last) {
            let mut operands = vec![Self::new_value(cx, assignment)];
            operands.extend(tails(cx, last));
            cx.settle(&mut operands);
            let name = cx.compound(primary.text(), operands.split_off(1));
            return cx.assign_variable(&name, cx.equals(assignment), operands.remove(0));
        }
        let global = is_first.then(|| construction::global(cx, self.survey, primary, last)).flatten();
        let target = global.unwrap_or_else(|| {
            let (receiver, message) = (self.follow(cx, term, 1), Message::new(cx, term.start(), last));
            let kinds = cx.kinds(&receiver);
            let (wanted, is_well_formed) = match last.tag() {
                Tag::Index => (Kinds::STORED, true),
                _ => (Kinds::DIRECTORY, last.children().count() == 1 && message.name != "OBJECTNAME"),
            };
            let is_other = kinds.intersects(Kinds::TEXT | Kinds::STORED) && !kinds.intersects(wanted);
            if (is_other || !is_well_formed) && !kinds.contains(Kinds::UNKNOWN) {
                let help = "only an item of a collection, or an entry of a directory, can be";
                cx.report(Code::ReadOnly, term.span(), "this cannot be assigned on a classic interpreter", help);
            }
            if last.tag() == Tag::Index { message.item(cx, receiver) } else { message.entry(receiver) }
        });
        let value = Self::new_value(cx, assignment);
        store(cx, target, value);
    }
}

/// The receiver is evaluated first, then the value, then the index.
fn store<'t>(cx: &mut Cx<'t>, mut target: Item<'t>, value: Value) {
    let mut operands = [target.container, value, target.index.key];
    cx.settle(&mut operands);
    let value;
    [target.container, value, target.index.key] = operands;
    target.write(cx, value);
}
