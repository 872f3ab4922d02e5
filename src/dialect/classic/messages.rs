//! Decides what a message means from what its receiver can be.
//!
//! Where it can be several things that answer differently, a routine chooses at run time.

use std::ops::Range;

use super::collections::{self, COLLECTION, Row};
use super::items::{self, Index, Item};
use super::{strings, text};
use crate::analysis::Kinds;
use crate::lower::{Cx, Form, Held, Method, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// The classes that `isA` can ask about.
const CLASSES: [&str; 6] = [".ARRAY", ".DIRECTORY", ".STEM", ".STRING", ".STRINGTABLE", ".TABLE"];

/// A message or an index, with its arguments lowered.
#[derive(Clone)]
pub(super) struct Message<'t> {
    pub name: String,
    pub arguments: Vec<Option<Value>>,
    pub site: Node<'t>,
    /// From the start of the receiver.
    pub span: Range<usize>,
    /// What an error calls the receiver.
    pub label: String,
}

/// One way to answer a message.
#[derive(Clone, Copy)]
enum Answer {
    Item,
    /// The entry of a directory that is named like the message.
    Entry,
    Collection(&'static Row),
    String(&'static Method),
    Split(&'static Row),
}

impl<'t> Message<'t> {
    /// The message `suffix` of a term that starts at `start`.
    pub fn new(cx: &mut Cx<'t>, start: usize, suffix: Node<'t>) -> Self {
        let (name, mut arguments) = match suffix.tag() {
            Tag::Index => ("[]".into(), suffix.items()),
            _ => (suffix.name(), suffix.arguments()),
        };
        arguments.truncate(arguments.iter().rposition(Option::is_some).map_or(0, |last| last + 1));
        let takes_class = matches!(name.as_str(), "ISA" | "ISINSTANCEOF");
        let lower = |argument: Option<Node<'t>>| match argument? {
            class if takes_class && CLASSES.contains(&class.upper().as_str()) => {
                Some(Value::string(&class.upper()[1..]))
            }
            argument => Some(cx.value(argument)),
        };
        let arguments = arguments.into_iter().map(lower).collect();
        Self { name, arguments, site: suffix, span: start..suffix.end(), label: cx.label_for(start..suffix.start()) }
    }

    /// A message without arguments that `site` implies.
    pub fn implied(name: &str, site: Node<'t>) -> Self {
        Self { name: name.into(), arguments: Vec::new(), site, span: site.span(), label: String::new() }
    }

    /// The item of `container` that the arguments index.
    pub fn item(&self, cx: &mut Cx<'t>, container: Value) -> Item<'t> {
        let keys = self.arguments.iter().map(|key| key.clone().unwrap_or_else(|| Value::string(""))).collect();
        let index = Index::new(cx, &container, keys, self.site);
        self.at(container, index)
    }

    pub fn entry(&self, directory: Value) -> Item<'t> {
        self.at(directory, Index::plain(Value::string(&self.name)))
    }

    fn at(&self, container: Value, index: Index) -> Item<'t> {
        Item { container, index, label: self.label.clone(), site: self.site, span: self.span.clone() }
    }

    /// `is_precise` says that arithmetic on sizes can be done in the program's own precision.
    pub fn send(&self, cx: &mut Cx<'t>, receiver: Value, is_precise: bool) -> Value {
        let kinds = cx.kinds(&receiver);
        let answers = self.answers(kinds);
        let value = match answers[..] {
            [] => self.refuse(cx, kinds),
            [answer] if matches!(answer, Answer::String(_)) && !kinds.contains(Kinds::TEXT) && self.name == "[]" => {
                Value { place: cx.made_at(self.site, Kinds::empty()), ..self.answer(cx, answer, receiver, is_precise) }
            }
            [answer] => self.answer(cx, answer, receiver, is_precise),
            _ => self.choose_at_run_time(cx, &answers, &receiver),
        };
        Value { span: self.span.clone(), has_effect: cx.has_effect_in(self.span.clone()), ..value }
    }

    /// The ways in which something of these kinds may answer. If nothing is known of it yet, the likeliest.
    fn answers(&self, kinds: Kinds) -> Vec<Answer> {
        let count = self.arguments.len();
        let as_string = strings::method(&self.name, count).filter(|method| method.arguments.contains(&count));
        let as_string = collections::split(self).map(Answer::Split).or(as_string.map(Answer::String));
        let as_collection = match self.name.as_str() {
            "[]" | "AT" => Some((Answer::Item, if count == 1 { COLLECTION | Kinds::TEXT } else { COLLECTION })),
            _ => collections::method(self).map(|row| (Answer::Collection(row), row.1)),
        };
        let as_entry = (count == 0 && collections::is_entry(&self.name)).then_some(Answer::Entry);
        if !kinds.intersects(COLLECTION | Kinds::TEXT) {
            let may_give_array = matches!(self.name.as_str(), "MAKEARRAY" | "COPY");
            let as_collection = as_collection.map(|(answer, _)| answer);
            let first = if may_give_array { as_collection.or(as_string) } else { as_string.or(as_collection) };
            return first.or(as_entry).into_iter().collect();
        }
        let as_collection = as_collection.filter(|(_, receivers)| receivers.intersects(kinds & COLLECTION));
        let covers_strings = as_collection.is_some_and(|(_, receivers)| receivers.contains(Kinds::TEXT));
        let as_string = as_string.filter(|_| kinds.contains(Kinds::TEXT) && !covers_strings);
        let as_entry = as_entry.filter(|_| kinds.contains(Kinds::DIRECTORY));
        [as_entry, as_collection.map(|(answer, _)| answer), as_string].into_iter().flatten().collect()
    }

    fn answer(&self, cx: &mut Cx<'t>, answer: Answer, receiver: Value, is_precise: bool) -> Value {
        let as_string = |cx: &mut Cx<'t>, receiver: Value| {
            let may_be_nil = cx.kinds(&receiver).contains(Kinds::NIL) && !strings::nil_answers(&self.name);
            let text = text::only_string(cx, receiver);
            if may_be_nil { text::not_nil(cx, text) } else { text }
        };
        match answer {
            Answer::Item => self.item(cx, receiver).read(cx),
            Answer::Entry => self.entry(receiver).read_entry(cx),
            Answer::Collection(row) => {
                let receiver = if row.1.contains(Kinds::TEXT) { cx.as_id(receiver) } else { items::id(cx, receiver) };
                row.apply(cx, receiver, self, is_precise)
            }
            Answer::Split(row) => {
                let receiver = as_string(cx, receiver);
                row.apply(cx, receiver, self, is_precise)
            }
            // Unlike any other method of a string, this one gives an argument as it is.
            Answer::String(method) if method.name == "?" => {
                let place = cx.made_at(self.site, Kinds::empty());
                let mut operands = vec![Some(as_string(cx, receiver))];
                operands.extend(self.arguments.iter().map(|choice| Some(cx.bound_for(choice.clone()?, place))));
                let chosen = strings::apply(cx, method, self.site, operands);
                cx.fetched(chosen.code, Form::Term, place)
            }
            Answer::String(method) => {
                let mut operands = vec![Some(as_string(cx, receiver))];
                operands.extend(self.arguments.iter().map(|argument| argument.clone().map(|value| cx.as_text(value))));
                strings::apply(cx, method, self.site, operands)
            }
        }
    }

    fn choose_at_run_time(&self, cx: &mut Cx<'t>, answers: &[Answer], receiver: &Value) -> Value {
        let mut passed = Vec::new();
        let mut pass = |cx: &mut Cx<'t>, operand: Option<Value>| {
            let operand = operand.map(|value| if value.held == Held::Shadowed { cx.as_id(value) } else { value });
            passed.push(operand.as_ref().map_or_else(String::new, |value| value.code.clone()));
            let code = cx.code("arg({})", &[&passed.len().to_string()]);
            operand.map(|value| Value { has_effect: false, ..value.recoded(code, Form::Term) })
        };
        let Some(receiver) = pass(cx, Some(receiver.clone())) else { return Value::unknown() };
        let arguments = self.arguments.iter().map(|argument| pass(cx, argument.clone())).collect();
        let inner = Self { arguments, ..self.clone() };
        let place = cx.made_at(self.site.head(), Kinds::empty());
        cx.helper("ub_unanswered", &[""; 0]);
        let start = "ub_h = arg(1); ub_line = sigl; if ub_.0text.ub_h == 'The NIL object' then signal ub_unanswered";
        let mut body = cx.code(start, &[]);
        for (number, &answer) in answers.iter().enumerate() {
            let test = match answer {
                _ if number + 1 == answers.len() => "",
                Answer::Entry => "if ub_.0kind.ub_h == 'Map' then ",
                _ => "if ub_.0kind.ub_h \\== 'string' then ",
            };
            let value = cx.without_hoisting(|cx| {
                let value = inner.answer(cx, answer, receiver.clone(), false);
                cx.bound_for(value, place)
            });
            body += &format!("; {}return {}", cx.code(test, &[]), value.code);
        }
        let call = cx.routine_for(self.site, &body, &passed);
        cx.fetched(call, Form::Term, place)
    }

    /// More may be learnt of the receiver, so the result must not count as refused on a later pass.
    fn refuse(&self, cx: &mut Cx<'t>, kinds: Kinds) -> Value {
        let written = self.site.child(Tag::Name).map_or(self.name.as_str(), Node::text);
        let is_known = strings::method(&self.name, 0).is_some() || collections::is_method(&self.name);
        let (message, help) = match is_known {
            _ if kinds.contains(Kinds::OUTSIDE)
                && !kinds.intersects(COLLECTION)
                && collections::is_method(&self.name) =>
            {
                (
                    format!(
                        "`{written}` is sent to something from outside this file, which can only be a string there"
                    ),
                    "move the code that makes the collection into this file",
                )
            }
            true => (
                format!("`{written}` has no classic form for this receiver and these arguments"),
                "check the receiver and the number of arguments",
            ),
            false => (
                format!("the method `{written}` has no classic equivalent"),
                "do without it, or write a routine for it",
            ),
        };
        if !kinds.contains(Kinds::UNKNOWN) {
            cx.report(Code::UnknownMethod, self.site.span(), message, help);
        }
        Value { place: cx.made_at(self.site, kinds & Kinds::UNKNOWN), ..Value::string("") }
    }
}
