//! The rules for roo! without classes of its own: vectors and maps live in the store, and the rest are compounds.

use super::items::node;
use crate::analysis::Kinds;
use crate::dialect::roo::{Element, LiteralKeys};
use crate::dialect::settings::Settings;
use crate::lower::{Access, Assignment, Cx, Form, Held, Rules, Source, Style, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

pub(super) struct Vectors<'s> {
    settings: &'s Settings,
    literal_keys: LiteralKeys,
}

/// What a cascade has reached so far.
enum Reached<'t> {
    Element(Element<'t>),
    Value(Value),
}

/// Whether vectors and maps answer `message`.
pub(super) fn answers(message: Node<'_>) -> bool {
    let is_plain = message.child(Tag::Cascade).is_none() && message.arguments().iter().all(Option::is_some);
    is_plain
        && matches!((message.name().as_str(), message.arguments().len()), ("GETAT", 1) | ("SETAT", 2) | ("SIZE", 0))
}

impl<'s> Vectors<'s> {
    pub fn new(settings: &'s Settings) -> Self {
        Self { settings, literal_keys: LiteralKeys::default() }
    }

    /// Follows `term` up to its last `spared` suffixes.
    fn follow<'t>(&self, cx: &mut Cx<'t>, term: Node<'t>, spared: usize) -> Reached<'t> {
        let primary = term.head();
        let mut reached = match primary.is_variable() {
            true => Reached::Element(Element::new(primary, self.settings.keys)),
            false => Reached::Value(cx.value(primary)),
        };
        for suffix in term.children().skip(1).take(term.children().count() - 1 - spared) {
            reached = match self.receiver(cx, reached, term, suffix) {
                Reached::Element(element) => Reached::Element(element),
                Reached::Value(object) => Reached::Value(send(cx, object, term, suffix)),
            };
        }
        reached
    }

    /// The instance that gets `suffix`, or else the compound with the keys of `suffix` added.
    fn receiver<'t>(&self, cx: &mut Cx<'t>, reached: Reached<'t>, term: Node<'t>, suffix: Node<'t>) -> Reached<'t> {
        let object = match reached {
            Reached::Element(mut element) => {
                let (place, name) = (element.place(cx), element.symbol.upper());
                let is_named = |names: &[String]| element.keys.is_empty() && names.contains(&name);
                let kinds = cx.flow.kinds(place);
                let is_instance =
                    kinds.intersects(Kinds::STORED | Kinds::UNKNOWN) || is_named(&self.settings.instances);
                if suffix.tag() == Tag::Index && (!is_instance || is_named(&self.settings.compounds)) {
                    self.literal_keys.check(cx, &element, suffix);
                    element.keys.extend(cx.keys(suffix));
                    return Reached::Element(element);
                }
                read(cx, element, term.start()..suffix.start())
            }
            Reached::Value(value) => value,
        };
        let kinds = cx.kinds(&object);
        if kinds.contains(Kinds::TEXT) && !kinds.intersects(Kinds::STORED | Kinds::UNKNOWN) {
            let message = "this is not a vector or a map that the file makes";
            cx.report(
                Code::Class,
                term.start()..suffix.start(),
                message,
                "a classic interpreter has no other instances",
            );
        }
        Reached::Value(object)
    }
}

/// A compound that may hold an instance holds only ids.
fn read<'t>(cx: &mut Cx<'t>, element: Element<'t>, span: std::ops::Range<usize>) -> Value {
    let (is_variable, held) = (element.keys.is_empty(), held_by(cx, &element));
    let value = element.read(cx, span.clone());
    if is_variable { value } else { Value { held, span, ..value } }
}

fn held_by<'t>(cx: &mut Cx<'t>, element: &Element<'t>) -> Held {
    let (place, default) = (element.place(cx), cx.variable(element.symbol.text()));
    let kinds = cx.flow.kinds(place) | cx.flow.kinds(default);
    let held = cx.held_in(place);
    if held == Held::Id && kinds.contains(Kinds::TEXT) && !element.keys.is_empty() {
        let message =
            format!("the elements of `{}` are strings at some times and instances at others", element.symbol.text());
        cx.report(Code::SharingLost, element.symbol.span(), message, "keep them in a vector or a map");
    }
    held
}

fn access<'t>(
    cx: &mut Cx<'t>,
    container: Value,
    key: Value,
    helper: &'static str,
    term: Node<'t>,
    suffix: Node<'t>,
) -> Access<'static> {
    let extra = vec![cx.label_for(term.start()..suffix.start())];
    Access { container, key, helper, extra, has_shortcut: true, span: term.start()..suffix.end() }
}

/// The index of `[key]`, `getAt(key)` or `setAt(key, value)`.
fn key<'t>(cx: &mut Cx<'t>, suffix: Node<'t>) -> Value {
    match (&suffix.items()[..], &suffix.arguments()[..]) {
        ([Some(key)], _) | (_, [Some(key), ..]) => cx.text(*key),
        _ => cx.refuse(
            Code::BadIndex,
            suffix.span(),
            "a vector or a map takes one index",
            "write `[i][j]` for a nested one",
        ),
    }
}

fn send<'t>(cx: &mut Cx<'t>, object: Value, term: Node<'t>, suffix: Node<'t>) -> Value {
    let span = term.start()..suffix.end();
    let value = match suffix.name().as_str() {
        _ if cx.kinds(&object).contains(Kinds::UNKNOWN) => Value::unknown(),
        name if suffix.tag() == Tag::Message && (!answers(suffix) || name == "SETAT") => {
            let message = format!("the method `{}` has no classic equivalent here", name.to_ascii_lowercase());
            cx.refuse(
                Code::UnknownMethod,
                suffix.span(),
                message,
                "use `getAt` and `size`, and `setAt` as an instruction",
            )
        }
        "SIZE" if suffix.tag() == Tag::Message => {
            let id = cx.as_id(object);
            Value::term(cx.field(id, "size")).whole()
        }
        _ => {
            let key = key(cx, suffix);
            let access = access(cx, object, key, "ub_get_at", term, suffix);
            cx.read_item(access)
        }
    };
    Value { has_effect: cx.has_effect_in(span.clone()), span, ..value }
}

/// The index is evaluated once, and then the value, which `new_value` makes from the item as it is.
fn set_at<'t>(cx: &mut Cx<'t>, object: Value, term: Node<'t>, suffix: Node<'t>, assignment: &Assignment<'t>) {
    let mut operands = vec![object, key(cx, suffix)];
    if assignment.operator.is_some() {
        cx.settle(&mut operands);
        operands = operands.into_iter().map(|operand| cx.as_repeatable(operand)).collect();
    }
    let value = cx.new_value(assignment, |cx| {
        let access = access(cx, operands[0].clone(), operands[1].clone(), "ub_get_at", term, suffix);
        cx.read_item(access)
    });
    operands.push(value);
    cx.settle(&mut operands);
    let access = access(cx, operands[0].clone(), operands[1].clone(), "ub_set_at", term, suffix);
    cx.write_item(access, operands[2].clone(), "");
}

fn construct<'t>(cx: &mut Cx<'t>, site: Node<'t>) -> Value {
    let list = site.child(Tag::Arguments).unwrap_or(site);
    let class = if site.tag() == Tag::Braces { "VECTOR".into() } else { site.name() };
    match (class.as_str(), list.items().len()) {
        ("VECTOR", size) => {
            let place = cx.made_at(site, Kinds::VECTOR);
            let (items, empty) = (cx.flow.item(place), cx.helper("ub_vector", &[size.to_string()]));
            let code = cx.filled(list, &empty, 1, |cx, item| {
                let value = cx.value(item);
                cx.bound_for(value, items).code
            });
            node(code, Form::Term, place)
        }
        ("MAP", 0) => node(cx.helper("ub_new", &["'map'", "''"]), Form::Term, cx.made_at(site, Kinds::KEYED)),
        _ => {
            let message = format!("a classic interpreter cannot make this `{}`", class.to_ascii_lowercase());
            cx.refuse(Code::Class, site.span(), message, "only vectors, and maps that start empty, are lowered")
        }
    }
}

impl Rules for Vectors<'_> {
    fn style(&self) -> Style {
        Style {
            follows_values: true,
            classic_syntax: true,
            separates_depths: true,
            parse_keeps_values: true,
            ..Style::default()
        }
    }

    fn value<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Option<Value> {
        Some(match node.tag() {
            Tag::Term => match self.follow(cx, node, 0) {
                Reached::Element(element) => read(cx, element, node.span()),
                Reached::Value(value) => value,
            },
            Tag::Braces | Tag::Construction => construct(cx, node),
            _ if node.tag() == Tag::OwnCall || node.is_environment_symbol() => cx.refuse(
                Code::Class,
                node.span(),
                "this needs a class",
                "a classic interpreter has only vectors and maps",
            ),
            _ => return None,
        })
    }

    fn assign<'t>(&self, cx: &mut Cx<'t>, assignment: &Assignment<'t>) -> bool {
        let term = assignment.target;
        let Some(last) = term.children().last().filter(|_| term.tag() == Tag::Term) else { return false };
        let reached = self.follow(cx, term, 1);
        match self.receiver(cx, reached, term, last) {
            _ if last.tag() != Tag::Index => {
                cx.report(Code::ReadOnly, term.span(), "this cannot be assigned", "assign an item")
            }
            Reached::Value(object) => set_at(cx, object, term, last, assignment),
            Reached::Element(element) => {
                let place = element.place(cx);
                let Some(source) = assignment.expression().filter(|_| assignment.operator.is_none()) else {
                    element.assign(cx, assignment);
                    return true;
                };
                let value = cx.value(source);
                let value = cx.bound_for(value, place);
                held_by(cx, &element);
                element.assign(cx, &Assignment { target: term, operator: None, source: Source::Ready(value) });
            }
        }
        true
    }

    fn clause<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) -> bool {
        if clause.tag() == Tag::UseClause {
            cx.report(Code::NotClassic, clause.span(), "`USE` is not classic Rexx, nor roo!", "write `parse arg`");
        }
        let term = clause.head().sole();
        let is_instruction = clause.tag() == Tag::Command && term.tag() == Tag::Term && term.end() == clause.end();
        let Some(last) = term.children().last().filter(|last| is_instruction && last.tag() == Tag::Message) else {
            return false;
        };
        match last.arguments()[..] {
            [_, Some(value)] if answers(last) => {
                let reached = self.follow(cx, term, 1);
                if let Reached::Value(object) = self.receiver(cx, reached, term, last) {
                    let value = cx.value(value);
                    set_at(cx, object, term, last, &Assignment::of(term, value));
                }
            }
            _ => {
                let value = cx.value(term);
                cx.assign_variable("result", " = ", value);
            }
        }
        true
    }

    fn drop_item<'t>(&self, cx: &mut Cx<'t>, target: Node<'t>) {
        match self.follow(cx, target, 0) {
            Reached::Element(element) => element.drop(cx),
            Reached::Value(_) => {
                cx.report(
                    Code::NameRequired,
                    target.span(),
                    "an item of an instance cannot be dropped",
                    "assign it instead",
                );
            }
        }
    }

    fn text_of(&self, cx: &mut Cx<'_>, value: Value) -> Value {
        super::text::only_string(cx, value)
    }

    fn has_effect<'t>(&self, cx: &Cx<'t>, node: Node<'t>) -> bool {
        node.tag() == Tag::Call && !cx.calls_pure_builtin(node)
    }
}
