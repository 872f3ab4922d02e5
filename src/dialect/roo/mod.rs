//! roo!: an instance gets `getAt` and `setAt`, and anything else is a compound. See `docs/roo.md`.
//!
//! ```text
//! v = { 1, 2 }; v[1] = v[2]       v = { 1, 2 }; v~setAt(1, v~getAt(2))
//! a[i] = a[j]                     ub_ = value('A.'||i, value(ub_find('A', j)))
//! ```

mod elements;
mod instances;
mod literal_keys;

pub(super) use elements::Element;
pub(super) use literal_keys::LiteralKeys;

use super::settings::Settings;
use crate::lower::{Assignment, Cx, Rules, Style, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag, Tree};

pub(super) struct Roo<'s> {
    settings: &'s Settings,
    uses_objects: bool,
    has_methods: bool,
    literal_keys: LiteralKeys,
}

pub(super) fn uses_objects(tree: &Tree<'_>) -> bool {
    tree.nodes().any(|node| match node.tag() {
        Tag::Message | Tag::Construction | Tag::OwnCall | Tag::Braces => true,
        Tag::Term => node.head().is("self"),
        _ => false,
    })
}

/// What a cascade has reached so far.
enum Receiver<'t> {
    Element(Element<'t>),
    Value(Value),
}

impl<'s> Roo<'s> {
    pub fn new(tree: &Tree<'_>, settings: &'s Settings, uses_objects: bool) -> Self {
        let has_methods = uses_objects && tree.clauses().any(instances::opens_method);
        Self { settings, uses_objects, has_methods, literal_keys: LiteralKeys::default() }
    }

    /// Follows the first `steps` suffixes of `term`.
    fn follow<'t>(&self, cx: &mut Cx<'t>, term: Node<'t>, steps: usize) -> Receiver<'t> {
        let primary = term.head();
        let mut receiver = match primary.is_variable() {
            true => Receiver::Element(Element::new(primary, self.settings.keys)),
            false => Receiver::Value(cx.value(primary)),
        };
        let mut at = primary.end();
        for suffix in term.children().skip(1).take(steps) {
            receiver = match self.ready_for(cx, receiver, suffix, term) {
                Receiver::Element(mut element) => {
                    self.literal_keys.check(cx, &element, suffix);
                    element.keys.extend(cx.keys(suffix));
                    Receiver::Element(element)
                }
                Receiver::Value(object) if suffix.tag() == Tag::Index => {
                    let keys = cx.keys(suffix);
                    Receiver::Value(instances::get_at(cx, &object, &keys))
                }
                Receiver::Value(object) => Receiver::Value(instances::send(cx, &object, at, suffix)),
            };
            at = suffix.end();
        }
        receiver
    }

    /// `receiver` as a value, unless `suffix` extends its compound.
    fn ready_for<'t>(&self, cx: &mut Cx<'t>, receiver: Receiver<'t>, suffix: Node<'t>, term: Node<'t>) -> Receiver<'t> {
        match receiver {
            Receiver::Element(element) if suffix.tag() == Tag::Index && !self.is_instance(cx, &element) => {
                Receiver::Element(element)
            }
            Receiver::Element(element) => Receiver::Value(element.read(cx, term.start()..suffix.start())),
            Receiver::Value(value) => {
                if suffix.tag() == Tag::Index && !instances::may_be_object(cx, &value) {
                    let message = "only a variable or an instance can be indexed";
                    cx.report(
                        Code::NoReceiver,
                        suffix.span(),
                        message,
                        "assign the value to a variable, and index that",
                    );
                }
                Receiver::Value(value)
            }
        }
    }

    /// The receiver of `target`'s last index, with that index's keys; `None` if it ends in a message.
    fn target<'t>(&self, cx: &mut Cx<'t>, target: Node<'t>) -> Option<(Receiver<'t>, Vec<Value>)> {
        let index = target.children().last().filter(|last| last.tag() == Tag::Index)?;
        let receiver = self.follow(cx, target, target.children().count() - 2);
        let receiver = self.ready_for(cx, receiver, index, target);
        if let Receiver::Element(element) = &receiver {
            self.literal_keys.check(cx, element, index);
        }
        Some((receiver, cx.keys(index)))
    }
}

impl Rules for Roo<'_> {
    fn style(&self) -> Style {
        Style {
            follows_values: self.uses_objects,
            separates_depths: true,
            parse_keeps_values: true,
            ..Style::default()
        }
    }

    fn value<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Option<Value> {
        if node.tag() != Tag::Term {
            return instances::made(cx, node);
        }
        Some(match self.follow(cx, node, usize::MAX) {
            Receiver::Element(element) => element.read(cx, node.span()),
            Receiver::Value(value) => value,
        })
    }

    fn assign<'t>(&self, cx: &mut Cx<'t>, assignment: &Assignment<'t>) -> bool {
        match self.target(cx, assignment.target) {
            Some((Receiver::Element(mut element), keys)) => {
                element.keys.extend(keys);
                element.assign(cx, assignment);
            }
            Some((Receiver::Value(object), keys)) => instances::set_at(cx, object, keys, assignment),
            None => return false,
        }
        true
    }

    fn target_in_place<'t>(&self, cx: &mut Cx<'t>, target: Node<'t>) -> Option<String> {
        let ends_in_message = target.children().last().is_some_and(|last| last.tag() == Tag::Message);
        ends_in_message.then(|| cx.value(target).code)
    }

    fn drop_item<'t>(&self, cx: &mut Cx<'t>, target: Node<'t>) {
        if let Some((Receiver::Element(mut element), keys)) = self.target(cx, target) {
            element.keys.extend(keys);
            return element.drop(cx);
        }
        let help = "send the instance its own message for removing an item";
        cx.report(Code::NameRequired, target.span(), "an item of an instance cannot be dropped", help);
    }
}
