//! The rules for ooRexx without classes of its own.

use std::cell::RefCell;

use rustc_hash::FxHashSet;

use super::messages::Message;
use super::stems::{self, Stem};
use super::survey::{Counterpart, Survey, message_term};
use super::{collections, construction, items, routines, strings, text};
use crate::analysis::{Kinds, Place, words};
use crate::emit::quote;
use crate::lower::{Assignment, Cx, Form, Held, Rules, Source, Style, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

pub(super) struct Collections<'s> {
    pub survey: &'s Survey,
    /// Where the left operands start that may be collections.
    pub compared_collections: RefCell<FxHashSet<usize>>,
}

impl Collections<'_> {
    fn variable<'t>(&self, cx: &mut Cx<'t>, symbol: Node<'t>) -> Option<Value> {
        stems::check_tails(cx, symbol);
        if let Some(stem) = Stem::of(self.survey, symbol) {
            return Some(if stems::is_bare(symbol) {
                stem.object(cx)
            } else {
                stem.compound(cx, symbol).read_entry(cx)
            });
        }
        // Without a value it is its name. Of a stem, some compound always is.
        if symbol.text().contains('.') || !(self.survey.assigned.contains(&symbol.upper()) || symbol.is("result")) {
            let place = cx.variable(symbol.text());
            cx.flow.connect(Place::TEXT, place);
        }
        // ooRexx reads the variable now. Regina would read it after the call that changes it.
        self.survey.disturbed.contains(&symbol.id).then(|| match cx.read_variable(symbol.text()) {
            value if value.held == Held::Shadowed => cx.as_id(value),
            value => value.recoded(cx.code("value({})", &[&quote(&symbol.upper())]), Form::Term),
        })
    }

    fn function<'t>(&self, cx: &mut Cx<'t>, call: Node<'t>) -> Option<Value> {
        if cx.callee(call).is_some() {
            return None;
        }
        let (name, arguments) = (call.name(), call.arguments());
        if let ("VALUE", [Some(variable)]) = (name.as_str(), &arguments[..]) {
            let literals = variable.children_tagged(Tag::String);
            let mut names =
                literals.flat_map(|literal| words(literal.text())).flat_map(|word| [word.into(), format!("{word}.")]);
            if let Some(name) = names.find(|name: &String| cx.read_variable(name).held != Held::Text) {
                let message = format!("`VALUE` would not see the collection in `{name}`");
                return Some(cx.refuse(Code::SharingLost, call.span(), message, "name the variable in the program"));
            }
        }
        let method = strings::function(&name, &arguments, self.survey)?;
        let operands = arguments.into_iter().map(|argument| argument.map(|argument| cx.text(argument))).collect();
        Some(strings::apply(cx, method, call, operands))
    }

    fn walk_through<'t>(&self, cx: &mut Cx<'t>, collection: Value, message: &str, site: Node<'t>) -> Value {
        self.send(cx, collection, &Message::implied(message, site))
    }

    /// The loop counts in the program's precision, and with too few digits it would never end.
    fn counted(&self, cx: &mut Cx<'_>, list: Value) -> Option<Value> {
        Some(match self.survey.lowers_precision {
            true => list.recoded(cx.helper("ub_within_digits", &[&list.code]), Form::Term),
            false => list,
        })
    }

    /// What runs before the first clause.
    fn start(&self, cx: &mut Cx<'_>) {
        if let Some(digits) = self.survey.digits {
            cx.emit(format!("numeric digits {digits}"));
        }
        if !self.survey.globals.is_empty() {
            construction::make_globals(cx);
        }
        stems::make_all(cx, self.survey, None);
    }
}

fn resets_digits(clause: Node<'_>) -> bool {
    clause.starts_with("numeric") && clause.name() == "DIGITS" && clause.child(Tag::Expression).is_none()
}

impl Rules for Collections<'_> {
    fn style(&self) -> Style {
        let tabs_are_blanks = self.survey.meets_tabs;
        Style { follows_values: true, classic_syntax: true, joins_bodies: true, tabs_are_blanks, ..Style::default() }
    }

    fn value<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Option<Value> {
        match node.tag() {
            Tag::Term => Some(self.follow(cx, node, 0)),
            Tag::Symbol if node.is_environment_symbol() => {
                self.survey.is_extended.then(|| construction::symbol(cx, self.survey, node))
            }
            Tag::Symbol if node.is_variable() => self.variable(cx, node),
            Tag::Group if node.child(Tag::Comma).is_some() => Some(construction::array_of(cx, node)),
            Tag::Call => self.function(cx, node),
            _ => None,
        }
    }

    fn assign<'t>(&self, cx: &mut Cx<'t>, assignment: &Assignment<'t>) -> bool {
        let target = assignment.target;
        if let Some(last) = target.children().last().filter(|_| target.tag() == Tag::Term) {
            self.assign_term(cx, assignment, last);
            if matches!(assignment.source, Source::Clause(_)) {
                self.forget_result(cx);
            }
            return true;
        }
        stems::check_tails(cx, target);
        let stem = Stem::of(self.survey, target);
        let is_list = matches!(assignment.source, Source::Clause(clause) if clause.child(Tag::Comma).is_some());
        if stem.is_none() && !is_list {
            return false;
        }
        let value = Self::new_value(cx, assignment);
        match stem {
            Some(stem) if stems::is_bare(target) => stem.assign(cx, value),
            Some(stem) => {
                // Unlike an index in brackets, a tail is read after the value.
                let value = if value.has_effect { cx.hoist(value) } else { value };
                let item = stem.compound(cx, target);
                match cx.prefers_inline() && !self.survey.lowers_precision {
                    true => item.put_inline(cx, value),
                    false => item.write(cx, value),
                }
            }
            None => cx.assign_variable(target.text(), " = ", value),
        }
        true
    }

    fn clause<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) -> bool {
        if clause.id == 0 {
            self.start(cx);
        }
        let has_object_stem = || clause.children().any(|name| Stem::of(self.survey, name).is_some());
        match clause.tag() {
            _ if self.survey.is_in_class(cx.section()) => {}
            Tag::Directive => routines::directive(cx, self.survey, clause),
            Tag::UseClause => routines::use_arg(cx, self.survey, clause),
            Tag::NamesClause if clause.starts_with("procedure") => {
                cx.rexx_clause(clause);
                stems::make_all(cx, self.survey, Some(clause));
            }
            Tag::NamesClause if clause.starts_with("drop") && has_object_stem() => {
                clause.children().skip(1).for_each(|name| routines::drop_variable(cx, self.survey, name));
            }
            Tag::Instruction if clause.starts_with("return") && clause.child(Tag::Comma).is_some() => {
                let array = construction::array_of(cx, clause);
                routines::leave(cx, Some(array));
            }
            Tag::Instruction if let Some(digits) = self.survey.digits.filter(|_| resets_digits(clause)) => {
                cx.emit(format!("numeric digits {digits}"));
            }
            Tag::Instruction if clause.starts_with("exit") && routines::is_inside(cx) => {
                let value = clause.child(Tag::Expression).map(|value| cx.value(value));
                routines::leave(cx, value);
            }
            _ => return message_term(clause).map(|term| self.instruction(cx, term)).is_some(),
        }
        true
    }

    fn closing(&self, cx: &mut Cx<'_>) -> Option<String> {
        routines::ending(cx, self.survey.outline.sections.len() - 1)
            .filter(|&ending| ending == "return")
            .map(Into::into)
    }

    fn takes_over<'t>(&self, _cx: &mut Cx<'t>, symbol: Node<'t>) -> bool {
        Stem::of(self.survey, symbol).is_some()
    }

    fn companions(&self, cx: &mut Cx<'_>, name: &str) -> Vec<String> {
        Stem::named(self.survey, name).map(|stem| stem.holder(cx)).into_iter().collect()
    }

    fn text_of(&self, cx: &mut Cx<'_>, value: Value) -> Value {
        let counterpart = match self.survey.compared.get(&value.span).copied() {
            // A string on the left compares itself with the text of a collection.
            Some(Counterpart::Left(start)) => {
                self.compared_collections.borrow().contains(&start).then_some(Counterpart::Anything)
            }
            counterpart => counterpart,
        };
        if counterpart.is_some() && cx.kinds(&value).intersects(collections::COLLECTION) {
            self.compared_collections.borrow_mut().insert(value.span.start);
        }
        text::string(cx, value, counterpart)
    }

    /// As with `==`, a collection equals only itself.
    fn case_test(&self, cx: &mut Cx<'_>, subject: Value, choice: Value) -> Value {
        let counterpart = cx.kinds(&subject).intersects(collections::COLLECTION).then_some(Counterpart::Anything);
        let [subject, choice] = [subject, choice].map(|value| match value.held {
            Held::Text => value,
            _ => text::string(cx, value, counterpart),
        });
        Value::operation(format!("{} == {}", subject.code, choice.operand()))
    }

    fn walk<'t>(&self, cx: &mut Cx<'t>, collection: Node<'t>) -> Option<Value> {
        let value = cx.value(collection);
        // An array that has just been made has no gaps, and nothing else can change it.
        let mut messages = collection.sole().children().skip(1).map(Node::name).collect::<Vec<_>>();
        messages.pop_if(|last| last.contains("SORT"));
        let is_new = messages.last().is_some_and(|last| collections::gives_new_list(last));
        let is_ready = is_new && cx.kinds(&value) == Kinds::SEQUENCE;
        let is_array = cx.kinds(&value) - Kinds::NIL == Kinds::SEQUENCE;
        let list = match self.survey.only_read.contains(&collection.id) {
            _ if is_ready => value,
            true if is_array => value.recoded(cx.helper("ub_without_gaps", &[&value.code]), Form::Term),
            _ => self.walk_through(cx, value, "MAKEARRAY", collection),
        };
        self.counted(cx, list)
    }

    /// For `WITH`, the list has the items, and its text is a list of their indexes.
    fn walk_phrase<'t>(&self, cx: &mut Cx<'t>, phrase: Node<'t>) -> Option<Value> {
        let collection = match phrase.items()[..] {
            [Some(collection)] => cx.value(collection),
            _ => construction::array_of(cx, phrase),
        };
        if phrase.tag() == Tag::Over {
            return self.counted(cx, collection);
        }
        if cx.kinds(&collection).contains(Kinds::GRID) {
            items::refuse_cells(cx, phrase);
        }
        let collection = cx.as_id(collection);
        let collection = cx.as_repeatable(collection);
        let items = self.walk_through(cx, collection.clone(), "ALLITEMS", phrase.head());
        let code = cx.helper("ub_supplier", &[&items.code, &collection.code]);
        self.counted(cx, items.recoded(code, Form::Term))
    }

    fn supply<'t>(&self, cx: &mut Cx<'t>, with: Node<'t>, list: &Value, item: Value) {
        for supplied in with.children_tagged(Tag::Supplied) {
            let Some(variable) = supplied.child(Tag::Symbol) else { continue };
            let value = if supplied.starts_with("item") {
                item.clone()
            } else {
                let indexes = cx.hoist(Value::term(cx.code("ub_.0text.{}", &[&list.code])));
                Value::term(cx.code("ub_.{}.{}", &[&indexes.code, &cx.lasting("loop")]))
            };
            cx.assign(&Assignment::of(variable, value));
        }
    }

    fn has_effect<'t>(&self, cx: &Cx<'t>, node: Node<'t>) -> bool {
        match node.tag() {
            Tag::Call => !cx.calls_pure_builtin(node),
            Tag::Message => collections::changes(&node.name()) && !self.survey.last_messages.contains(&node.id),
            _ => false,
        }
    }
}
