//! Tells NetRexx's terms from the Rexx around them: types, `null`, members and brackets.

use rustc_hash::FxHashSet;

use super::types::Type;
use super::values;
use crate::dialect::rexx::Lifter;
use crate::ir::{Expr, Span, Spliced};
use crate::outline::{assigned_names, base_name};
use crate::problem::Code;
use crate::syntax::{Node, Tag, Tree};

/// A value and the keys that follow it.
#[derive(Clone)]
pub(super) struct Reference {
    /// The receiver, then each key.
    pub operands: Vec<Expr>,
    /// For each key, the reference as far as its brackets.
    spans: Vec<Span>,
    name: Expr,
}

impl Reference {
    fn new(lifter: &Lifter<'_, '_>, receiver: Expr) -> Self {
        let name = Expr::caption(receiver.span.range().map_or("", |span| &lifter.tree.text[span]));
        Self { operands: vec![receiver], spans: Vec::new(), name }
    }

    pub fn read(self) -> Expr {
        let mut operands = self.operands.into_iter();
        let receiver = operands.next().unwrap_or(Expr::OMITTED);
        operands
            .zip(self.spans)
            .fold(receiver, |container, (key, span)| values::read(container, key, self.name.clone()).at(span))
    }

    /// The container of the last key, that key, the caption and the whole span; if there is a key.
    pub fn split(mut self) -> Option<(Expr, Expr, Expr, Span)> {
        let (span, key, name) = (self.spans.pop()?, self.operands.pop()?, self.name.clone());
        Some((self.read(), key, name, span))
    }

    fn length(self) -> Expr {
        let name = self.name.clone();
        values::length(self.read(), name)
    }
}

pub(super) struct Terms {
    /// The base names that the file assigns.
    assigned: FxHashSet<String>,
    /// Those that have brackets after them.
    indexed: FxHashSet<String>,
}

impl Terms {
    pub fn new(tree: &Tree<'_>) -> Self {
        let mut assigned = assigned_names(tree);
        assigned.insert("RESULT".into());
        let indexed =
            tree.nodes().filter(|node| node.is_reference()).map(|term| base_name(term.head().text())).collect();
        Self { assigned, indexed }
    }

    pub fn is_null(&self, node: Node<'_>) -> bool {
        node.tag() == Tag::Symbol && node.is("null") && !self.assigned.contains("NULL")
    }

    /// The type that `symbol` names, unless the program has a variable of that name.
    fn type_named(&self, symbol: Node<'_>) -> Option<Type> {
        (symbol.is_variable() && !self.assigned.contains(&base_name(symbol.text())))
            .then(|| Type::named(symbol.text()))?
    }

    /// The type of the array that `node` constructs, declares or lists.
    pub fn made_type(&self, node: Node<'_>) -> Option<Type> {
        let first = if node.tag() == Tag::Expression { node.head() } else { node };
        if first.tag() == Tag::Initialiser && first.end() == node.end() {
            let item = first.child(Tag::Expression)?;
            let inner = self.made_type(item).or(self.item_cast(item));
            // An item that is a variable may be an array too.
            let inner = inner.or(item.literal().map(|_| Type::REXX))?;
            return Some(inner.with(inner.dimensions + 1));
        }
        let [name, sizes] = first.children().collect::<Vec<_>>()[..] else { return None };
        let is_whole = first.end() == node.end() || sizes.child(Tag::Expression).is_none();
        let base =
            self.type_named(name).filter(|_| first.tag() == Tag::Term && sizes.tag() == Tag::Index && is_whole)?;
        Some(base.with(sizes.items().len().max(1)))
    }

    /// The `int` of `[int 1, 2]`.
    fn item_cast(&self, item: Node<'_>) -> Option<Type> {
        item.children().nth(1).and(self.type_named(item.head()))
    }

    /// The variable before the last dot of `x.length` or `x.exists`, unless `x.` is a stem of the program's own.
    fn owner<'t>(&self, lifter: &mut Lifter<'t, '_>, symbol: Node<'t>, member: &str) -> Option<Reference> {
        let (owner, _) = symbol.text().rsplit_once('.').filter(|(_, last)| last.eq_ignore_ascii_case(member))?;
        let is_compound =
            member == "length" && !owner.contains('.') && self.assigned.contains(&base_name(symbol.text()));
        if is_compound && self.indexed.contains(&base_name(owner)) {
            let message = format!("the file has a stem `{owner}.` too, so this is read as a compound");
            lifter.report(
                Code::Ambiguous,
                symbol.span(),
                message,
                format!("write `({owner}).length`, or rename the stem"),
            );
        }
        if is_compound || !self.assigned.contains(&base_name(owner)) {
            return None;
        }
        let variable = lifter.symbol_named(owner, &mut |lifter, tail| Expr::from(lifter.variable(tail)));
        Some(Reference::new(lifter, variable.at(symbol.start()..symbol.start() + owner.len())))
    }

    pub fn term<'t>(&self, lifter: &mut Lifter<'t, '_>, node: Node<'t>) -> Option<Expr> {
        match node.tag() {
            Tag::Term => Some(self.reference(lifter, node).read()),
            Tag::Symbol if self.is_null(node) => Some(Expr::nil()),
            Tag::Symbol => self.owner(lifter, node, "length").map(Reference::length),
            Tag::Call if lifter.callee(node).is_none() => match self.owner(lifter, node.head(), "exists") {
                Some(reference) => Some(exists(lifter, reference, node)),
                None if node.arguments().is_empty() => self.owner(lifter, node.head(), "length").map(Reference::length),
                None => None,
            },
            Tag::Initialiser => Some(self.initialiser(lifter, node)),
            Tag::Expression => self.expression(lifter, node),
            _ => None,
        }
    }

    /// The receiver of `term`, and the keys of the brackets that end it.
    pub fn reference<'t>(&self, lifter: &mut Lifter<'t, '_>, term: Node<'t>) -> Reference {
        let primary = term.head();
        let mut suffixes = term.children().skip(1).peekable();
        let constructed = self.type_named(primary).and_then(|base| {
            let sizes = suffixes.next_if(|suffix| suffix.tag() == Tag::Index)?;
            let given = if sizes.child(Tag::Expression).is_some() { lifter.keys(sizes) } else { Vec::new() };
            Some(values::array(&base.item_name(), given).at(primary.start()..sizes.end()))
        });
        let receiver = constructed.unwrap_or_else(|| lifter.value(primary));
        let mut reference = Reference::new(lifter, receiver);
        for suffix in suffixes {
            let span = Span::from(primary.start()..suffix.end());
            let value = match (suffix.tag(), suffix.name().as_str()) {
                (Tag::Index, _) => {
                    reference.operands.extend(lifter.keys(suffix));
                    reference.spans.resize(reference.operands.len() - 1, span);
                    continue;
                }
                (Tag::Member, "EXISTS") => exists(lifter, reference, suffix),
                (Tag::Member, "LENGTH") if suffix.arguments().is_empty() => reference.length(),
                (Tag::Member, _) => {
                    let message = "only `.length` and `.exists(...)` can follow brackets in a Rexx program";
                    lifter.refuse(Code::UnknownMethod, suffix.span(), message, "call the built-in function instead")
                }
                _ => Spliced::message(span, reference.read().text(), lifter.render(suffix)).into(),
            };
            reference = Reference::new(lifter, value.at(span));
        }
        reference
    }

    /// `char[] "text"`, or a comparison with `null`.
    fn expression<'t>(&self, lifter: &mut Lifter<'t, '_>, node: Node<'t>) -> Option<Expr> {
        let parts: Vec<_> = node.children().collect();
        if let Some(&null) = parts.iter().find(|&&part| self.is_null(part)) {
            let strict =
                parts.get(1).filter(|_| parts.len() == 3).and_then(|operator| match &operator.operator()[..] {
                    "=" | "==" => Some("=="),
                    "\\=" | "\\==" | "<>" | "><" => Some("\\=="),
                    _ => None,
                });
            let help = "put a comparison with `null` in parentheses of its own";
            return Some(match strict {
                Some(strict) => Expr::binary(lifter.value(parts[0]), strict, lifter.value(parts[2])),
                None => lifter.refuse(Code::TypeMismatch, null.span(), "`null` is no operand", help),
            });
        }
        let opens_list =
            |part: Node<'t>| Tag::Initialiser == if part.tag() == Tag::Term { part.head() } else { part }.tag();
        if let Some(pair) = parts.windows(2).find(|pair| pair[0].is_variable() && opens_list(pair[1])) {
            let message = format!("`[` must follow `{}` with no blank between them", pair[0].text());
            return Some(lifter.refuse(Code::NoReceiver, pair[1].span(), message, "remove the blank"));
        }
        let [declaration, operand] = parts[..] else { return None };
        let wanted = self.made_type(node).filter(|_| declaration.tag() == Tag::Term)?;
        let value = lifter.value(operand);
        if wanted.item_name() == "char" && wanted.dimensions == 1 {
            return Some(values::characters(value));
        }
        if value.is_surely_text() || self.made_type(operand).is_some_and(|own| own.dimensions != wanted.dimensions) {
            let message = format!("this cannot be made `{wanted}`");
            return Some(lifter.refuse(Code::TypeMismatch, node.span(), message, "construct the array"));
        }
        Some(value)
    }

    fn initialiser<'t>(&self, lifter: &mut Lifter<'t, '_>, list: Node<'t>) -> Expr {
        let Some(items) = list.items().into_iter().collect::<Option<Vec<_>>>().filter(|items| !items.is_empty()) else {
            let help = "write one after each comma, or `Rexx[0]` for an empty array";
            return lifter.refuse(Code::BadIndex, list.span(), "an initialiser needs an item", help);
        };
        let cast = self.item_cast(items[0]);
        let first = cast.and_then(|_| lifter.operation_of(&items[0].children().skip(1).collect::<Vec<_>>()));
        let rest = items[usize::from(first.is_some())..].iter().map(|&item| lifter.value(item));
        let items: Vec<_> = first.into_iter().chain(rest).collect();
        values::array_of(&cast.unwrap_or(Type::REXX).item_name(), &items)
    }
}

fn exists<'t>(lifter: &mut Lifter<'t, '_>, reference: Reference, call: Node<'t>) -> Expr {
    match call.arguments()[..] {
        [Some(key)] => values::exists(reference.read(), lifter.text(key)),
        _ => {
            lifter.refuse(Code::BadIndex, call.span(), "`exists` takes one key", "index the receiver for a deeper one")
        }
    }
}
