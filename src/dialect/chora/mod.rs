//! Chora's checked indexing in a Rexx program. See `docs/chora.md`.
//!
//! ```text
//! s[i] = s[0].upper              s = ub_set_char(i, translate(substr(s, 1, 1, '00'x)), s, '1 s', 0)
//! array int32 a[3]; say a[i]     a = ub_array('int32', 0, 3); say ub_item(a, i, 'a')
//! ```

mod arrays;
mod constants;
mod declarations;
mod properties;
mod strings;

use arrays::Arrays;
use properties::{Properties, Property};

use crate::lower::{Assignment, Cx, Rules, Style, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag, Tree};

pub(super) struct Chora {
    arrays: Arrays,
    properties: Properties,
}

impl Chora {
    /// The rules for `tree`, or `None` if it is all Rexx.
    pub fn new(tree: &Tree<'_>) -> Option<Self> {
        let properties = Properties::new(tree);
        let is_chora = |node: Node<'_>| match node.tag() {
            Tag::Index | Tag::Declaration => true,
            Tag::Member => Property::of(node).is_some(),
            _ => node.is_variable() && !properties.split(node.text()).1.is_empty(),
        };
        let has_chora = tree.nodes().any(is_chora);
        has_chora.then(|| Self { arrays: Arrays::new(tree), properties })
    }

    /// A variable, and the properties that its symbol ends with.
    fn symbol<'t>(&self, cx: &mut Cx<'t>, symbol: Node<'t>) -> Value {
        let (name, properties) = self.properties.split(symbol.text());
        let span = symbol.start()..symbol.start() + name.len();
        let variable = Value { span, ..self.arrays.variable(cx, name, symbol) };
        properties.into_iter().fold(variable, |owner, property| property.apply(cx, owner))
    }

    fn term<'t>(&self, cx: &mut Cx<'t>, term: Node<'t>) -> Value {
        let head = term.head();
        let mut value = if head.is_variable() { self.symbol(cx, head) } else { cx.value(head) };
        for suffix in term.children().skip(1) {
            value = match (suffix.tag(), Property::of(suffix)) {
                (Tag::Index, _) if self.arrays.holds(cx, &value) => self.arrays.read(cx, value, suffix),
                (Tag::Index, _) => strings::read(cx, value, suffix),
                (_, Some(property)) => property.apply(cx, value),
                _ => {
                    let help = "the properties are `.length`, `.size`, `.upper` and `.lower`; join text with `||`";
                    cx.refuse(Code::UnknownMethod, suffix.span(), "this is not a property", help)
                }
            };
            value.span = head.start()..suffix.end();
        }
        value
    }

    fn assign_item<'t>(&self, cx: &mut Cx<'t>, assignment: &Assignment<'t>) {
        let target = assignment.target;
        let receiver = target.head().is_variable().then(|| self.symbol(cx, target.head()));
        match (receiver, &target.children().collect::<Vec<_>>()[..]) {
            (_, [.., last]) if last.tag() != Tag::Index => refuse_property(cx, target),
            (Some(array), &[_, index]) if self.arrays.holds(cx, &array) => {
                self.arrays.write(cx, array, index, assignment);
            }
            // It has been reported. Writing a character would make it a string for good.
            (Some(unknown), &[name, _]) if self.arrays.is_out_of_sight(cx, name.text(), &unknown) => {}
            (Some(string), &[name, index]) if !name.text().contains('.') => {
                strings::write(cx, string, index, assignment);
            }
            _ => strings::refuse_write(cx, target, "is not a simple variable"),
        }
    }
}

fn refuse_property(cx: &mut Cx<'_>, target: Node<'_>) {
    cx.report(Code::ReadOnly, target.span(), "a property cannot be assigned", "assign a variable or an item");
}

impl Rules for Chora {
    fn style(&self) -> Style {
        Style { follows_values: true, ..Style::default() }
    }

    fn value<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Option<Value> {
        let value = match node.tag() {
            Tag::Term if node.is_reference() || node.children().any(|part| Property::of(part).is_some()) => {
                self.term(cx, node)
            }
            _ if node.is_variable() => self.symbol(cx, node),
            _ => return None,
        };
        Some(cx.as_text(value))
    }

    fn assign<'t>(&self, cx: &mut Cx<'t>, assignment: &Assignment<'t>) -> bool {
        let target = assignment.target;
        if target.tag() == Tag::Term {
            self.assign_item(cx, assignment);
        } else if !self.takes_over(cx, target) {
            return false;
        } else if target.text().contains('.') {
            refuse_property(cx, target);
        } else {
            let message = format!("`{}` is an array, so only its items can be assigned", target.text());
            cx.report(Code::ReadOnly, target.span(), message, "assign each item, or use another name");
        }
        true
    }

    fn takes_over<'t>(&self, cx: &mut Cx<'t>, symbol: Node<'t>) -> bool {
        let variable = cx.read_variable(symbol.text());
        self.arrays.holds(cx, &variable) || !self.properties.split(symbol.text()).1.is_empty()
    }

    fn clause<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) -> bool {
        let is_declaration = clause.tag() == Tag::Declaration;
        if is_declaration {
            declarations::lower(cx, &self.arrays, clause);
        }
        is_declaration
    }

    fn text_of(&self, cx: &mut Cx<'_>, value: Value) -> Value {
        let help = "use its items or its `.size`; a procedure reaches it through `EXPOSE`";
        cx.refuse(Code::TypeMismatch, value.span, "an array is not a value", help)
    }
}
