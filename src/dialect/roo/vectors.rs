//! roo! under `--target classic`: vectors and maps are nodes of the store, and there are no other instances.
//!
//! ```text
//! v = { 1, 2 }; say v[i]         v = ub_vector(1, 2); say ub_vector_get(v, i, 'v')
//! loop item over v               ub_list2 = v; do ub_i2 = 1 to ub_vector_size(ub_list2); item = ub_vector_item(ub_list2, ub_i2)
//! m = ^^ map; m[k] = 1           m = ub_keyed(); ub_ = ub_keyed_set(m, k, 1, 'm')
//! ```

use rustc_hash::FxHashSet;

use super::pitfalls::pitfalls;
use super::references::{Messages, Roo};
use super::survey::survey;
use super::values::{Kinds, Values};
use crate::dialect::rexx::{Assignment, Lifter, Rules, Style, Walk, lift_alone};
use crate::dialect::settings::Settings;
use crate::ir::{
    Class, Expr, Form, Implementation, Operator, Parse, ParseSource, Program, Side, State, Stmt, VariableId,
};
use crate::outline::assigned_names;
use crate::problem::{Code, Problem};
use crate::runtime::{Helper, builtins};
use crate::syntax::{Grammar, Node, Reading, Tag, Tree, is_symbol_char, parse};

/// BREXX passes no more than 15 arguments.
const ITEMS_A_CALL: usize = 12;

/// The message with which a loop asks for what its round gives. No program can spell it.
const ROUND: &str = "round";

const VECTOR: &[(&str, Helper)] = &[
    ("GETAT", Helper::VectorGet),
    ("SETAT", Helper::VectorSet),
    ("SIZE", Helper::VectorSize),
    ("ADD", Helper::VectorAdd),
    (ROUND, Helper::VectorItem),
];
const MAP: &[(&str, Helper)] =
    &[("GETAT", Helper::KeyedGet), ("SETAT", Helper::KeyedSet), ("SIZE", Helper::KeyedSize), (ROUND, Helper::KeyedKey)];

/// The first words of clauses that a classic interpreter would hand to the host.
const CLASS_WORDS: [&str; 9] = ["CLASS", "EXPOSE", "FORWARD", "GUARD", "LOCAL", "METHOD", "REPLY", "SHARED", "STATIC"];
const EXCEPTION_WORDS: [&str; 3] = ["CATCH", "FINALLY", "RAISE"];

/// The same tree, with `^` for NOT. Only a method could send itself a message, and a classic program has none.
pub(crate) fn with_not_signs(tree: Tree<'_>) -> Tree<'_> {
    let text = tree.text;
    let signs: Vec<_> = tree.tagged([Tag::OwnCall]).map(Node::start).collect();
    if signs.is_empty() {
        return tree;
    }
    let mut respelt = text.to_owned();
    signs.into_iter().for_each(|at| respelt.replace_range(at..=at, "\\"));
    parse(&respelt, Grammar::Roo, Reading::Everything).over(text)
}

/// `is_supplied` says whether the host has a routine, whose name is in upper case.
pub(crate) fn lift_classic(tree: &Tree<'_>, settings: &Settings, is_supplied: &dyn Fn(&str) -> bool) -> Program {
    let mut program = Program::default();
    for (key, methods) in [("VECTOR", VECTOR), ("MAP", MAP)] {
        let (order, id) = (vec![program.classes.next_id()], key.to_ascii_lowercase().into());
        let mut class = Class { key: key.into(), id, order, is_builtin: true, ..Class::default() };
        for &(name, helper) in methods {
            class.define(Side::Instance, name, Implementation::Helper(helper));
        }
        program.classes.add(class);
    }
    let (values, routines) = survey(tree, settings);
    program.problems.extend(values.doubts.iter().cloned().chain(pitfalls(tree, &values, &routines, settings.keys)));
    let (roo, assigned) = (Roo::new(settings.keys, &values, &InStore), assigned_names(tree));
    let rules = Vectors { roo, values: &values, assigned, is_supplied };
    let style = Style { reads_all: true, has_objects: true, classic_syntax: true, ..Style::default() };
    let mut program = lift_alone(program, tree, routines.outline, style, &rules);
    let is_sure = |it: &Node<'_>| it.is_variable() && !it.text().contains('.') && values.of(*it).is_surely_instance();
    let (sure, mut misused) = (tree.nodes().filter(is_sure).map(Node::span).collect::<FxHashSet<_>>(), Vec::new());
    for statement in program.bodies[program.main].statements() {
        statement.walk_expressions(&mut |part| {
            misused.extend(part.span.range().filter(|span| matches!(part.form, Form::Text(_)) && sure.contains(span)));
        });
    }
    let message = "a collection is used where a classic interpreter needs a string";
    program.problems.extend(
        misused.into_iter().map(|span| Problem::new(Code::TypeMismatch, span, message, "use one of its items")),
    );
    program
}

/// Whether vectors and maps answer `message`.
pub(crate) fn answers(message: Node<'_>) -> bool {
    let is_plain = message.child(Tag::Cascade).is_none() && message.arguments().iter().all(Option::is_some);
    is_plain
        && matches!(
            (message.name().as_str(), message.arguments().len()),
            ("GETAT" | "ADD", 1) | ("SETAT", 2) | ("SIZE", 0)
        )
}

struct InStore;

impl InStore {
    /// The helpers take the receiver's name too, for their errors.
    fn access(lifter: &Lifter<'_, '_>, object: Expr, name: &str, mut arguments: Vec<Expr>) -> Expr {
        let written = object.span.range().map(|span| &lifter.tree.text[span]);
        let variable =
            written.filter(|text| text.len() < 40 && text.chars().all(|c| is_symbol_char(c) || "[]".contains(c)));
        arguments.push(Expr::string(&variable.unwrap_or("the item").replace('[', "(").replace(']', ")")));
        Expr::send(object, name, arguments)
    }
}

impl Messages for InStore {
    fn keys<'t>(&self, lifter: &mut Lifter<'t, '_>, index: Node<'t>) -> Vec<Expr> {
        let [Some(key)] = index.items()[..] else {
            let help = "write `[i][j]` for a nested one";
            return vec![lifter.refuse(Code::BadIndex, index.span(), "a vector or a map takes one index", help)];
        };
        vec![lifter.value(key)]
    }

    fn get_at(&self, lifter: &mut Lifter<'_, '_>, object: Expr, keys: Vec<Expr>) -> Expr {
        Self::access(lifter, object, "GETAT", keys)
    }

    fn set_at(&self, lifter: &mut Lifter<'_, '_>, object: Expr, mut keys: Vec<Expr>, value: Expr) {
        keys.push(value);
        let message = Self::access(lifter, object, "SETAT", keys);
        lifter.emit(Stmt::Discard(message));
    }

    fn send<'t>(&self, lifter: &mut Lifter<'t, '_>, object: Expr, message: Node<'t>) -> Expr {
        let (name, arguments) = (message.name(), lifter.arguments(message, Lifter::value));
        match name.as_str() {
            "GETAT" if answers(message) => self.get_at(lifter, object, arguments),
            "SIZE" if answers(message) => Expr::send(object, "SIZE", []),
            _ => {
                let cause = format!("the method `{}` has no classic equivalent here", name.to_ascii_lowercase());
                lifter.refuse(
                    Code::UnknownMethod,
                    message.span(),
                    cause,
                    "use `getAt` and `size`, and `setAt` and `add` as instructions",
                )
            }
        }
    }
}

struct Vectors<'v> {
    roo: Roo<'v>,
    values: &'v Values,
    assigned: FxHashSet<String>,
    is_supplied: &'v dyn Fn(&str) -> bool,
}

impl Vectors<'_> {
    fn construct<'t>(lifter: &mut Lifter<'t, '_>, site: Node<'t>) -> Expr {
        let (class, items) =
            if site.tag() == Tag::Braces { ("VECTOR".into(), site.items()) } else { (site.name(), site.arguments()) };
        let items: Vec<_> =
            items.into_iter().map(|item| item.map_or(Expr::string(""), |item| lifter.value(item))).collect();
        match (class.as_str(), items.len()) {
            ("VECTOR", _) => {
                let mut chunks = items.chunks(ITEMS_A_CALL);
                let first = Expr::helper(Helper::Vector, chunks.next().unwrap_or_default());
                chunks.fold(first, |vector, more| Expr::helper(Helper::VectorMore, [&[vector], more].concat()))
            }
            ("MAP", 0) => Expr::helper(Helper::Keyed, []),
            _ => {
                let message = format!("a classic interpreter cannot make this `{}`", class.to_ascii_lowercase());
                lifter.refuse(Code::Class, site.span(), message, "only vectors, and maps that start empty, are lowered")
            }
        }
    }

    fn check_call<'t>(&self, lifter: &mut Lifter<'t, '_>, call: Node<'t>) {
        let Some(written) = call.child(Tag::Name).filter(|name| !name.text().starts_with(['\'', '"'])) else { return };
        let name = call.name();
        let is_switch = call.tag() == Tag::CallClause && matches!(name.as_str(), "ON" | "OFF");
        if !is_switch && !builtins::is_builtin(&name) && lifter.callee(call).is_none() && !(self.is_supplied)(&name) {
            let message = format!("`{}` is neither in this file nor built into classic Rexx", written.text());
            let help = "if the host supplies it, name it in `externals`, or name the host with `--host`";
            lifter.report(Code::NotClassic, written.span(), message, help);
        }
    }

    /// In roo! a variable that stands alone in its template takes the argument as it is.
    fn receive<'t>(lifter: &mut Lifter<'t, '_>, clause: Node<'t>) {
        let parts: Vec<_> = clause.children().filter(|part| part.tag() != Tag::Keyword).collect();
        for (template, position) in parts.split(|part| part.tag() == Tag::Comma).zip(1..) {
            let argument = Expr::from(Form::Argument(position));
            match *template {
                [] => {}
                [target] if target.is_variable() || target.tag() == Tag::Term => {
                    lifter.assign(&Assignment::of(target, argument))
                }
                _ => {
                    let source = ParseSource::Value(argument.text());
                    lifter
                        .parse(Parse { options: Vec::new(), is_short: false, source, template: Vec::new() }, template);
                }
            }
        }
    }

    /// A message as a clause of its own.
    fn instruct<'t>(&self, lifter: &mut Lifter<'t, '_>, term: Node<'t>, message: Node<'t>) {
        if let ([Some(key), Some(value)], true) = (&message.arguments()[..], answers(message)) {
            let (object, key, value) =
                (self.roo.value_before(lifter, term, message.start()), lifter.value(*key), lifter.value(*value));
            return InStore.set_at(lifter, object, vec![key], value);
        }
        if let ([Some(item)], true) = (&message.arguments()[..], answers(message) && message.is_named("add")) {
            let (object, item) = (self.roo.value_before(lifter, term, message.start()), lifter.value(*item));
            return lifter.emit(Stmt::Discard(Expr::send(object, "ADD", [item]).at(term.span())));
        }
        let (result, value) = (lifter.variable("result"), lifter.value(term));
        lifter.emit(Stmt::assign(result, value));
    }
}

impl Rules for Vectors<'_> {
    fn term<'t>(&self, lifter: &mut Lifter<'t, '_>, node: Node<'t>) -> Option<Expr> {
        match node.tag() {
            Tag::Braces | Tag::Construction => return Some(Self::construct(lifter, node)),
            Tag::Call => self.check_call(lifter, node),
            _ if node.is_environment_symbol() => {
                let help = "a classic interpreter has only vectors and maps";
                return Some(lifter.refuse(Code::Class, node.span(), "this needs a class", help));
            }
            _ => {}
        }
        self.roo.term(lifter, node)
    }

    fn assign<'t>(&self, lifter: &mut Lifter<'t, '_>, assignment: &Assignment<'t>) -> bool {
        if !self.roo.assign(lifter, assignment) && !assignment.target.is_variable() {
            lifter.report(Code::ReadOnly, assignment.target.span(), "this cannot be assigned", "assign an item");
        }
        !assignment.target.is_variable()
    }

    fn clause<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) -> bool {
        let term = clause.head().sole();
        let first = if clause.tag() == Tag::Command { clause.head().head() } else { clause.head() };
        let word = first.upper();
        let is_keyword =
            first.tag() == Tag::Keyword || (clause.tag() == Tag::Command && !self.assigned.contains(&word));
        let (code, help) = match clause.tag() {
            _ if is_keyword && EXCEPTION_WORDS.contains(&word.as_str()) => {
                (Code::Exception, "return a value that tells of the failure")
            }
            _ if is_keyword && CLASS_WORDS.contains(&word.as_str()) => {
                (Code::Class, "keep the data in collections, and the code in routines")
            }
            Tag::UseClause => (Code::NotClassic, "write `parse arg`"),
            Tag::Directive | Tag::Resource => {
                lifter.report(
                    Code::Class,
                    clause.span(),
                    "roo! has no directives",
                    "if it is ooRexx, say so with `--dialect oorexx`",
                );
                return true;
            }
            Tag::ParseClause if self.values.of(clause).contains(Kinds::INSTANCE) => {
                Self::receive(lifter, clause);
                return true;
            }
            Tag::Command if term.tag() == Tag::Term && term.end() == clause.end() => {
                let message = term.children().last().filter(|last| last.tag() == Tag::Message);
                return message.map(|message| self.instruct(lifter, term, message)).is_some();
            }
            tag => {
                if tag == Tag::CallClause {
                    self.check_call(lifter, clause);
                }
                return false;
            }
        };
        lifter.report(code, first.span(), format!("a classic interpreter has no `{word}` instruction"), help);
        true
    }

    /// The number of rounds is fixed at the start, so an item that the loop adds gets none.
    fn walk<'t>(&self, lifter: &mut Lifter<'t, '_>, phrase: Node<'t>, round: VariableId) -> Option<Walk> {
        let walked = phrase.child(Tag::Expression).filter(|_| phrase.tag() == Tag::Over)?;
        let kinds = self.values.of(walked);
        if !kinds.contains(Kinds::INSTANCE) {
            return None;
        }
        if kinds.contains(Kinds::MAP) {
            let message = "a loop over a map is taken to give its keys, in the order in which they were added";
            lifter.report(Code::Ambiguous, walked.span(), message, "if roo! differs, keep the keys in a vector");
        }
        let (list, value) = (lifter.named_temporary("list"), lifter.operand(phrase));
        lifter.emit(Stmt::assign(list, value));
        let (mut rounds, mut position, mut each) = (Expr::send(list.into(), "SIZE", []), round, Vec::new());
        // `DO` would count at the program's precision.
        if lifter.program.features.touches(State::LOW_DIGITS) {
            let size = lifter.named_temporary("size");
            position = lifter.named_temporary("at");
            lifter.emit(Stmt::assign(size, rounds.take()));
            lifter.emit(Stmt::assign(position, Expr::whole(0)));
            each.push(Stmt::when(Expr::binary(position.into(), "==", size.into()), [Stmt::Leave(Expr::OMITTED)]));
            each.push(Stmt::assign(position, Expr::helper(Helper::Successor, [position.into()])));
        }
        let item = Expr::send(list.into(), ROUND, [position.into()]);
        each.extend(lifter.captured(|lifter| lifter.assign(&Assignment::of(phrase.head(), item))));
        Some(Walk { rounds, each })
    }

    /// An instance in arithmetic is an error in any case, and it equals only itself.
    fn operation(&self, _: &mut Lifter<'_, '_>, operator: Operator, left: Option<Expr>, right: Expr) -> Expr {
        let Some(left) = left else { return Form::Prefix(operator, Box::new(right)).into() };
        let needs_text = operator.is_concatenation() || (operator.is_comparison() && !operator.is_equality());
        Form::Binary(operator, Box::new(if needs_text { [left.text(), right.text()] } else { [left, right] })).into()
    }

    fn drop<'t>(&self, lifter: &mut Lifter<'t, '_>, target: Node<'t>) -> bool {
        self.roo.drop(lifter, target)
    }
}
