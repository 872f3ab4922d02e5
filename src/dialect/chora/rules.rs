//! Finds Chora's terms, assignments and declarations among Rexx's.

use std::cell::OnceCell;

use super::arrays::Arrays;
use super::declarations::{self, Declaration};
use super::properties::{Properties, Property};
use super::strings;
use crate::dialect::hosted;
use crate::dialect::rexx::{Assignment, Lifter, Rules, Style, lift_alone};
use crate::ir::{Expr, Program};
use crate::outline::Outline;
use crate::problem::Code;
use crate::runtime::Helper;
use crate::syntax::{Node, Tag, Tree};

pub(crate) fn has_own_syntax(tree: &Tree<'_>) -> bool {
    let properties = OnceCell::new();
    tree.nodes().any(|node| match node.tag() {
        Tag::Index | Tag::Declaration => true,
        Tag::Member => Property::of(node).is_some(),
        _ => {
            let is_compound = node.is_variable() && node.text().contains('.');
            is_compound && !properties.get_or_init(|| Properties::new(tree)).split(node.text()).1.is_empty()
        }
    })
}

pub(crate) fn lift(tree: &Tree<'_>, style: Style) -> Program {
    let program =
        hosted::program(tree, &[("FIXED", Some(Helper::TextOf)), ("NIL", Some(Helper::TextOf)), ("STRING", None)]);
    let rules = Chora { arrays: OnceCell::new(), properties: Properties::new(tree) };
    lift_alone(program, tree, Outline::new(tree), Style { reads_all: true, has_objects: true, ..style }, &rules)
}

struct Chora {
    arrays: OnceCell<Arrays>,
    properties: Properties,
}

fn refuse_property(lifter: &mut Lifter<'_, '_>, target: Node<'_>) {
    lifter.report(Code::ReadOnly, target.span(), "a property cannot be assigned", "assign a variable or an item");
}

impl Chora {
    fn arrays(&self, lifter: &Lifter<'_, '_>) -> &Arrays {
        self.arrays.get_or_init(|| Arrays::new(lifter.tree, lifter.layout))
    }

    fn is_array(&self, lifter: &Lifter<'_, '_>, symbol: Node<'_>) -> bool {
        symbol.is_variable() && self.arrays(lifter).has(lifter, symbol.text())
    }

    /// Whether `symbol` is more to Chora than the variable that it is to Rexx.
    fn takes_over(&self, lifter: &Lifter<'_, '_>, symbol: Node<'_>) -> bool {
        self.is_array(lifter, symbol) || !self.properties.split(symbol.text()).1.is_empty()
    }

    /// A variable, and the properties that its symbol ends with.
    fn symbol<'t>(&self, lifter: &mut Lifter<'t, '_>, symbol: Node<'t>) -> Expr {
        let (arrays, (name, properties)) = (self.arrays(lifter), self.properties.split(symbol.text()));
        arrays.check_sight(lifter, name, symbol);
        let span = symbol.start()..symbol.start() + name.len();
        let refuse = |lifter: &mut Lifter<'t, '_>| {
            let help = "use its items or its `.size`; a procedure reaches it through `EXPOSE`";
            lifter.refuse(Code::TypeMismatch, span.clone(), "an array is not a value", help)
        };
        let tail = &mut |lifter: &mut Lifter<'t, '_>, tail: &str| {
            if arrays.has(lifter, tail) { refuse(lifter) } else { lifter.variable(tail).into() }
        };
        let (variable, mut properties) = (lifter.symbol_named(name, tail).at(span.clone()), properties.into_iter());
        let owner = match arrays.has(lifter, name).then(|| properties.next()) {
            None => variable,
            Some(Some(Property::Length)) => Expr::helper(Helper::Capacity, [variable, Expr::caption(name)]),
            Some(_) => refuse(lifter),
        };
        properties.fold(owner, |owner, property| property.apply(owner)).at(symbol.span())
    }

    fn cascade<'t>(&self, lifter: &mut Lifter<'t, '_>, term: Node<'t>) -> Expr {
        let (head, mut suffixes) = (term.head(), term.children().skip(1).peekable());
        let mut value = match suffixes.next_if(|first| first.tag() == Tag::Index && self.is_array(lifter, head)) {
            Some(index) => self.arrays(lifter).read(lifter, head, index).at(head.start()..index.end()),
            None => lifter.value(head),
        };
        for suffix in suffixes {
            value = match (suffix.tag(), Property::of(suffix)) {
                (Tag::Index, _) => strings::read(lifter, value, suffix),
                (_, Some(property)) => property.apply(value),
                _ => {
                    let help = "the properties are `.length`, `.size`, `.upper` and `.lower`; join text with `||`";
                    lifter.refuse(Code::UnknownMethod, suffix.span(), "this is not a property", help)
                }
            };
            value = value.at(head.start()..suffix.end());
        }
        value
    }

    fn assign_item<'t>(&self, lifter: &mut Lifter<'t, '_>, assignment: &Assignment<'t>) {
        let (arrays, target) = (self.arrays(lifter), assignment.target);
        match target.children().collect::<Vec<_>>()[..] {
            [.., last] if last.tag() != Tag::Index => refuse_property(lifter, target),
            [name, index] if self.is_array(lifter, name) => arrays.write(lifter, name, index, assignment),
            [name, index] if name.is_variable() && !name.text().contains('.') => {
                if !arrays.check_sight(lifter, name.text(), name) {
                    strings::write(lifter, name, index, assignment);
                }
            }
            _ => strings::refuse_write(lifter, target, "is not a simple variable"),
        }
    }
}

impl Rules for Chora {
    fn term<'t>(&self, lifter: &mut Lifter<'t, '_>, node: Node<'t>) -> Option<Expr> {
        let has_property = || node.tag() == Tag::Term && node.children().any(|part| Property::of(part).is_some());
        match node.is_variable() {
            true => Some(self.symbol(lifter, node)),
            false => (node.is_reference() || has_property()).then(|| self.cascade(lifter, node)),
        }
    }

    fn assign<'t>(&self, lifter: &mut Lifter<'t, '_>, assignment: &Assignment<'t>) -> bool {
        let target = assignment.target;
        if target.tag() == Tag::Term {
            self.assign_item(lifter, assignment);
        } else if !self.takes_over(lifter, target) {
            // An array cannot be a tail either.
            if target.is_variable() && target.text().contains('.') {
                self.symbol(lifter, target);
            }
            return false;
        } else if target.text().contains('.') {
            refuse_property(lifter, target);
        } else {
            let message = format!("`{}` is an array, so only its items can be assigned", target.text());
            lifter.report(Code::ReadOnly, target.span(), message, "assign each item, or use another name");
        }
        true
    }

    fn target<'t>(&self, lifter: &mut Lifter<'t, '_>, target: Node<'t>) -> Option<Expr> {
        (target.is_variable() && !self.takes_over(lifter, target)).then(|| self.symbol(lifter, target))
    }

    fn clause<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) -> bool {
        if !self.arrays(lifter).is_empty() {
            hosted::check_list(lifter, clause);
        }
        match Declaration::of(clause) {
            Some(Declaration::Array { name, sizes }) => {
                let kind = declarations::kind(lifter, clause);
                self.arrays(lifter).declare(lifter, name, sizes, kind);
            }
            Some(Declaration::Assigned(assignment)) => lifter.rexx_clause(assignment),
            Some(Declaration::Bare(name)) => {
                let first = declarations::first_value(declarations::kind(lifter, clause));
                lifter.assign(&Assignment::of(name, first));
            }
            Some(Declaration::Malformed) => declarations::refuse(lifter, clause),
            None if clause.starts_with("upper") && clause.children().any(|name| self.is_array(lifter, name)) => {
                return hosted::clause(lifter, clause);
            }
            None => return false,
        }
        true
    }
}
