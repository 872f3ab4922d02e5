//! The rules for ooRexx without classes of its own.

use super::items::{self, Item};
use super::messages::Message;
use super::stems::{self, Stem};
use super::survey::{Survey, message_term};
use super::{collections, construction, routines, strings, text};
use crate::analysis::{Kinds, Place, base_name, words};
use crate::dialect::oorexx::tails;
use crate::emit::quote;
use crate::lower::{Assignment, Cx, Form, Held, Rules, Source, Style, Value, Walk};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

pub(super) struct Collections<'s> {
    pub survey: &'s Survey,
}

impl Collections<'_> {
    fn send<'t>(&self, cx: &mut Cx<'t>, receiver: Value, message: &Message<'t>) -> Value {
        message.send(cx, receiver, !self.survey.lowers_precision)
    }

    /// The value of `term` before its last `spared` suffixes.
    fn follow<'t>(&self, cx: &mut Cx<'t>, term: Node<'t>, spared: usize) -> Value {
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
    fn instruction<'t>(&self, cx: &mut Cx<'t>, term: Node<'t>) {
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

    fn forget_result(&self, cx: &mut Cx<'_>) {
        if self.survey.reads_result {
            routines::drop_name(cx, "result");
        }
    }

    fn variable<'t>(&self, cx: &mut Cx<'t>, symbol: Node<'t>) -> Option<Value> {
        stems::check_tails(cx, symbol);
        if let Some(stem) = Stem::of(self.survey, symbol) {
            return Some(if stems::is_bare(symbol) {
                stem.object(cx)
            } else {
                stem.compound(cx, symbol).read_entry(cx)
            });
        }
        if !self.survey.assigned.contains(&base_name(symbol.text())) && !symbol.is("result") {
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
        if !self.survey.is_extended || cx.callee(call).is_some() {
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
        let method = strings::function(&name, &arguments)?;
        let operands = arguments.into_iter().map(|argument| argument.map(|argument| cx.text(argument))).collect();
        Some(strings::apply(cx, method, call, operands))
    }

    /// What `assignment` stores. Commas make an array.
    fn new_value<'t>(cx: &mut Cx<'t>, assignment: &Assignment<'t>) -> Value {
        match assignment.source {
            Source::Clause(clause) if clause.child(Tag::Comma).is_some() && assignment.operator.is_none() => {
                construction::array_of(cx, clause)
            }
            _ => cx.new_value(assignment, |cx| cx.value(assignment.target)),
        }
    }

    fn assign_term<'t>(&self, cx: &mut Cx<'t>, assignment: &Assignment<'t>, last: Node<'t>) {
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

    fn walk_through<'t>(&self, cx: &mut Cx<'t>, collection: Value, message: &str, site: Node<'t>) -> Value {
        self.send(cx, collection, &Message::implied(message, site))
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

/// The receiver is evaluated first, then the value, then the index.
fn store<'t>(cx: &mut Cx<'t>, mut target: Item<'t>, value: Value) {
    let mut operands = [target.container, value, target.index.key];
    cx.settle(&mut operands);
    let value;
    [target.container, value, target.index.key] = operands;
    target.write(cx, value);
}

impl Rules for Collections<'_> {
    fn style(&self) -> Style {
        Style { follows_values: true, classic_syntax: true, joins_bodies: true, ..Style::default() }
    }

    fn value<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Option<Value> {
        match node.tag() {
            Tag::Term => Some(self.follow(cx, node, 0)),
            Tag::Symbol if node.is_environment_symbol() => Some(construction::symbol(cx, self.survey, node)),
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
                stem.compound(cx, target).write(cx, value);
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
        let counterpart = self.survey.compared.get(&value.span).copied();
        text::string(cx, value, counterpart)
    }

    fn walk<'t>(&self, cx: &mut Cx<'t>, collection: Node<'t>) -> Option<Walk> {
        let value = cx.value(collection);
        // An array that has just been made has no gaps, and nothing else can change it.
        let mut messages = collection.sole().children().skip(1).map(Node::name).collect::<Vec<_>>();
        messages.pop_if(|last| last.contains("SORT"));
        let is_new = messages.last().is_some_and(|last| collections::gives_new_list(last));
        let is_ready = is_new && cx.kinds(&value) == Kinds::SEQUENCE;
        let list = if is_ready { value } else { self.walk_through(cx, value, "MAKEARRAY", collection) };
        Some(Walk { list, skips_dropped: false })
    }

    /// For `WITH`, the list has the items, and its text is a list of their indexes.
    fn walk_phrase<'t>(&self, cx: &mut Cx<'t>, phrase: Node<'t>) -> Option<Walk> {
        let collection = match phrase.items()[..] {
            [Some(collection)] => cx.value(collection),
            _ => construction::array_of(cx, phrase),
        };
        if phrase.tag() == Tag::Over {
            return Some(Walk { list: collection, skips_dropped: false });
        }
        if cx.kinds(&collection).contains(Kinds::GRID) {
            items::refuse_cells(cx, phrase);
        }
        let collection = cx.as_id(collection);
        let collection = cx.as_repeatable(collection);
        let items = self.walk_through(cx, collection.clone(), "ALLITEMS", phrase.head());
        let code = cx.helper("ub_supplier", &[&items.code, &collection.code]);
        Some(Walk { list: items.recoded(code, Form::Term), skips_dropped: false })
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
