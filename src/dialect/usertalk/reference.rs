//! What a term refers to: a root, and the steps from there to an item.

use std::ops::Range;

use super::{NAMED, UserTalk, computed};
use crate::analysis::{Key, Kinds};
use crate::lower::{Cx, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

#[derive(Clone)]
pub(super) enum Root {
    Variable(String),
    /// The variable whose name this gives.
    Computed(Value),
    /// A value that no variable holds.
    Value(Value),
}

/// How a key is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    /// A whole number is a position, and anything else a name.
    Either,
    /// A name, if the container has names.
    Quoted,
    Name,
}

#[derive(Clone)]
pub(super) struct Step {
    pub key: Value,
    pub reading: Reading,
    /// The container in the source.
    pub container: Range<usize>,
}

#[derive(Clone)]
pub(super) struct Reference {
    pub root: Root,
    pub steps: Vec<Step>,
    pub span: Range<usize>,
}

impl UserTalk {
    /// The reference that `node` is, if it is a variable or has brackets.
    pub(super) fn reference<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Option<Reference> {
        let head = node.head();
        let selects = |head: Node<'_>| head.tag() == Tag::Braces || Self::gives_names(cx, head);
        if !(node.is_variable() || node.is_reference() || (node.tag() == Tag::Term && selects(head))) {
            return None;
        }
        if let Some(name) = head.text().strip_prefix('@').filter(|_| self.vocabulary.is_address(head)) {
            let owner = cx.variable(name.split('.').next().unwrap_or(name));
            if node.is_reference() || cx.flow.kinds(owner).intersects(Kinds::STORED) {
                let help = "pass the value and return the changed one, or share the variable with `EXPOSE`";
                cx.report(Code::NameRequired, node.span(), "only `new`, `delete` and `defined` take an address", help);
            }
        }
        Some(self.parts(cx, node, 0))
    }

    /// Whether `head` is a call of one of the file's routines, which may return a record or table.
    fn gives_names<'t>(cx: &Cx<'t>, head: Node<'t>) -> bool {
        let callee = (head.tag() == Tag::Call).then(|| cx.callee(head)).flatten();
        let result = callee.and_then(|callee| cx.flow.existing(&Key::Result(cx.program.scopes.activation(callee))));
        result.is_some_and(|result| cx.flow.kinds(result).intersects(NAMED))
    }

    /// What `@reference` points to.
    pub(super) fn address<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Option<Reference> {
        let name = node.head().text().strip_prefix('@').filter(|_| matches!(node.tag(), Tag::Symbol | Tag::Term))?;
        let is_named = name.starts_with(|first: char| !first.is_ascii_digit() && first != '.');
        let is_computed = name.is_empty() && node.children().nth(1).is_some_and(|next| next.tag() == Tag::Index);
        (is_named || is_computed).then(|| self.parts(cx, node, 1))
    }

    /// The reference that starts `skip` bytes into `node`.
    fn parts<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>, skip: usize) -> Reference {
        let head = node.head();
        let mut suffixes = node.children().skip(1);
        let symbol = &head.text()[skip..];
        let span = head.start() + skip..head.end();
        let mut is_dotted = head.is_variable() && node.tag() == Tag::Term && symbol.ends_with('.');
        let mut reference = match symbol.is_empty().then(|| suffixes.next()).flatten() {
            Some(name) => Reference { root: computed::root(cx, name), steps: Vec::new(), span: name.span() },
            None if head.is_variable() => self.symbol(cx, &symbol[..symbol.len() - usize::from(is_dotted)], head, skip),
            None => Reference { root: Root::Value(cx.value(head)), steps: Vec::new(), span },
        };
        for suffix in suffixes {
            let (key, reading) = match suffix.tag() {
                Tag::Dot => {
                    is_dotted = true;
                    continue;
                }
                Tag::Index if std::mem::take(&mut is_dotted) => (only_key(cx, suffix), Reading::Name),
                Tag::Index if suffix.head().sole().tag() == Tag::String => (only_key(cx, suffix), Reading::Quoted),
                Tag::Index => (only_key(cx, suffix), Reading::Either),
                Tag::Member if suffix.child(Tag::Arguments).is_none() => {
                    (Value::string(suffix.head().text()), Reading::Name)
                }
                _ => {
                    let help = "assign the item to a variable first";
                    (cx.refuse(Code::UnknownMethod, suffix.span(), "an item has no methods", help), Reading::Name)
                }
            };
            reference.push(key, reading, suffix.end());
        }
        reference
    }

    /// A variable, or `t.a.b` where `t` can be a table or record.
    fn symbol<'t>(&self, cx: &mut Cx<'t>, symbol: &str, head: Node<'t>, skip: usize) -> Reference {
        let root = self.vocabulary.owner(cx, symbol, head).unwrap_or(symbol);
        computed::link(cx, root);
        let start = head.start() + skip;
        let span = start..start + root.len();
        let mut reference = Reference { root: Root::Variable(root.into()), steps: Vec::new(), span };
        for name in symbol[root.len()..].split('.').skip(1) {
            reference.push(Value::string(name), Reading::Name, reference.span.end + 1 + name.len());
        }
        reference
    }
}

impl Reference {
    fn push(&mut self, key: Value, reading: Reading, end: usize) {
        self.steps.push(Step { key, reading, container: self.span.clone() });
        self.span.end = end;
    }

    /// The reference to the container of this item, and the step from there.
    pub fn split_last(&self) -> Option<(Self, &Step)> {
        let (last, steps) = self.steps.split_last()?;
        Some((Self { root: self.root.clone(), steps: steps.to_vec(), span: last.container.clone() }, last))
    }
}

pub(super) fn only_key<'t>(cx: &mut Cx<'t>, index: Node<'t>) -> Value {
    <[Value; 1]>::try_from(cx.keys(index)).map_or_else(
        |_| cx.refuse(Code::BadIndex, index.span(), "brackets take one expression", "write `x[i][j]` to go deeper"),
        |[key]| key,
    )
}
