//! Tells NetRexx's terms from the Rexx around them: types, `null`, members and brackets.

use super::{InRexx, Purpose, Reference, arrays, is_null};
use crate::analysis::{Base, Type, base_name};
use crate::lower::{Cx, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// The classes of `java.lang` and its neighbours that may be named without their package.
const CLASSES: [&str; 8] =
    ["INTEGER", "CHARACTER", "STRINGBUFFER", "STRINGBUILDER", "FILE", "DATE", "VECTOR", "THREAD"];

impl InRexx {
    pub(super) fn is_null(&self, node: Node<'_>) -> bool {
        node.tag() == Tag::Symbol && node.is("null") && !self.assigned.contains("NULL")
    }

    /// The type that `symbol` names, unless the program has a variable of that name.
    fn type_named(&self, symbol: Node<'_>) -> Option<Base> {
        if !symbol.is_variable() || self.assigned.contains(&base_name(symbol.text())) {
            return None;
        }
        let class = symbol.text().rsplit('.').next()?;
        let is_class = CLASSES.contains(&symbol.upper().as_str())
            || (class != symbol.text() && class.starts_with(char::is_uppercase));
        class.parse().ok().or(is_class.then_some(Base::Object))
    }

    /// The variable before the last dot of `x.length` or `x.exists`, unless `x.` is a stem of the program's own.
    pub(super) fn owner<'t>(&self, symbol: &'t str, member: &str) -> Option<&'t str> {
        let (owner, last) = symbol.rsplit_once('.')?;
        let is_variable = self.assigned.contains(&base_name(owner));
        let is_compound = member == "length" && !owner.contains('.') && self.assigned.contains(&base_name(symbol));
        (last.eq_ignore_ascii_case(member) && is_variable && !is_compound).then_some(owner)
    }

    pub(super) fn variable(&self, cx: &mut Cx<'_>, name: &str, at: Node<'_>) -> Value {
        let value = cx.read_variable(name);
        let declared = self.declared.borrow().get(&value.place).copied();
        Value { declared, span: at.span(), ..value }
    }

    /// `term` as far as `end`: its receiver, and the keys of the brackets that end it.
    pub(super) fn reference<'t>(&self, cx: &mut Cx<'t>, term: Node<'t>, end: usize) -> Reference {
        let primary = term.head();
        let mut suffixes = term.children().skip(1).take_while(|suffix| suffix.end() <= end).peekable();
        let constructed = self.type_named(primary).and_then(|base| {
            let sizes = suffixes.next_if(|suffix| suffix.tag() == Tag::Index)?;
            Some(arrays::construct(cx, base, sizes, self.indexing.compares_null))
        });
        let mut reference = Reference::new(constructed.unwrap_or_else(|| cx.value(primary)), primary.span());
        for suffix in suffixes {
            if suffix.tag() == Tag::Index {
                reference.keys.extend(cx.keys(suffix));
                reference.span.end = suffix.end();
                continue;
            }
            let value = match (suffix.tag(), suffix.name().as_str()) {
                (Tag::Member, "EXISTS") => self.exists(cx, reference, suffix),
                (Tag::Member, "LENGTH") if suffix.arguments().is_empty() => self.indexing.length(cx, reference),
                (Tag::Member, _) => {
                    let message = "only `.length` and `.exists(...)` can follow brackets in a Rexx program";
                    cx.refuse(Code::UnknownMethod, suffix.span(), message, "call the built-in function instead")
                }
                _ => {
                    let receiver = self.indexing.read(cx, reference, Purpose::Text);
                    Value::term(cx.as_text(receiver).code + &cx.render(suffix))
                }
            };
            reference = Reference::new(value, primary.start()..suffix.end());
        }
        reference
    }

    pub(super) fn exists<'t>(&self, cx: &mut Cx<'t>, reference: Reference, call: Node<'t>) -> Value {
        let [Some(key)] = call.arguments()[..] else {
            return cx.refuse(
                Code::BadIndex,
                call.span(),
                "`exists` takes one key",
                "index the receiver for a deeper one",
            );
        };
        let key = cx.text(key);
        self.indexing.exists(cx, reference, key, call.end())
    }

    /// `char[] "text"`, or a comparison with `null`.
    pub(super) fn expression<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Option<Value> {
        if let Some((operand, is_equal)) = null_comparison(node).filter(|_| !self.assigned.contains("NULL")) {
            let operand = cx.value(operand);
            return Some(is_null(cx, operand, is_equal));
        }
        if let Some(null) = node.children().find(|&part| self.is_null(part)) {
            let help = "put a comparison with `null` in parentheses of its own";
            return Some(cx.refuse(Code::TypeMismatch, null.span(), "`null` is no operand", help));
        }
        let pairs = node.children().zip(node.children().skip(1));
        let mut parted =
            pairs.filter(|(left, right)| left.is_variable() && first_term(*right).tag() == Tag::Initialiser);
        if let Some((name, brackets)) = parted.next() {
            let message = format!("`[` must follow `{}` with no blank between them", name.text());
            return Some(cx.refuse(Code::NoReceiver, brackets.span(), message, "remove the blank"));
        }
        let [declaration, operand] = node.children().collect::<Vec<_>>()[..] else { return None };
        let sizes = declaration.child(Tag::Index).filter(|sizes| sizes.child(Tag::Expression).is_none())?;
        let wanted = Type { base: self.type_named(declaration.head())?, dimensions: sizes.items().len().max(1) };
        let operand = cx.value(operand);
        Some(arrays::cast(cx, operand, wanted, node))
    }

    pub(super) fn initialiser<'t>(&self, cx: &mut Cx<'t>, list: Node<'t>) -> Value {
        let first = list.child(Tag::Expression);
        let cast = first.and_then(|first| Some((self.type_named(first.head())?, first.children().nth(1)?)));
        let item = |cx: &mut Cx<'t>, item: Node<'t>| match cast.filter(|_| item.id == list.head().id) {
            Some((_, operand)) if operand.end() == item.end() => cx.value(operand),
            Some((_, operand)) => cx.operation(item, operand.start()..item.end()),
            None => cx.value(item),
        };
        arrays::initialise(cx, list, cast.map(|(base, _)| Type::of(base)), item)
    }
}

fn first_term(node: Node<'_>) -> Node<'_> {
    if node.tag() == Tag::Term { node.head() } else { node }
}

/// The other operand of `x == null`, and whether the test is for equality.
pub(super) fn null_comparison(expression: Node<'_>) -> Option<(Node<'_>, bool)> {
    let mut parts = expression.children();
    let (left, operator, right) = (parts.next()?, parts.next()?, parts.next()?);
    let operand = if right.is("null") { left } else { left.is("null").then_some(right)? };
    match operator.operator().as_str() {
        _ if parts.next().is_some() => None,
        "=" | "==" => Some((operand, true)),
        "\\=" | "\\==" | "<>" | "><" => Some((operand, false)),
        _ => None,
    }
}
