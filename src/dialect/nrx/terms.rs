//! Terms: names, literals, and what follows them with brackets and dots.

use super::conversions::{refuse_float, supported, written_type};
use super::{Nrx, REXX, is_refused, type_of};
use crate::analysis::{Base, Type};
use crate::dialect::netrexx::{Purpose, Reference, arrays, null};
use crate::lower::{Cx, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// The special names that stand for a part of Java.
const JAVA_NAMES: [&str; 6] = ["THIS", "SUPER", "SOURCE", "VERSION", "TRACE", "CLASS"];

/// The type that `reference` has once its keys are applied.
pub(super) fn type_after_keys(reference: &Reference) -> Type {
    reference.keys.iter().fold(type_of(&reference.receiver), |declared, _| declared.item())
}

impl Nrx {
    pub(super) fn is_null(&self, node: Node<'_>) -> bool {
        node.tag() == Tag::Symbol && node.is("null") && !self.is_variable("null")
    }

    /// Lowers an expression, or any term in one.
    pub(super) fn term<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Value {
        let value = match (node.tag(), &node.items()[..]) {
            (Tag::Expression, _) => self.operand_value(cx, node),
            (Tag::String, _) => self.string(cx, node),
            (Tag::Symbol, _) if node.is_variable() => self.named(cx, node),
            (Tag::Symbol, _) => self.number(cx, node),
            (Tag::Group, [Some(_)]) => cx.rexx_value(node),
            (Tag::Call, _) => self.call(cx, node),
            (Tag::Initialiser, _) => self.initialiser(cx, node),
            (Tag::Term, _) => {
                let reference = self.reference(cx, node);
                let declared = type_after_keys(&reference);
                self.indexing.read(cx, reference, Purpose::Site(node.id)).typed(declared)
            }
            _ => cx.refuse(Code::Malformed, node.span(), "this is not a NetRexx term", "check the expression"),
        };
        if type_of(&value).base == Base::Float { refuse_float(cx, node.span()) } else { value }
    }

    fn named<'t>(&self, cx: &mut Cx<'t>, name: Node<'t>) -> Value {
        if let Some(value) = self.read_variable(cx, name.text()) {
            return value;
        }
        match name.upper().as_str() {
            upper if self.layout.has_method(upper) => self.call_own(cx, name),
            "NULL" => null(cx, name),
            "ASK" => self.ask(cx, name),
            "DIGITS" => Value::term(cx.code("digits()", &[])).whole(),
            "FORM" => Value::term(cx.helper("ub_lower", &[&cx.code("form()", &[]), "1"])),
            "SOURCELINE" => {
                let clause = cx.program.tree.clause(cx.clause_number()).unwrap_or(name);
                Value::number(cx.line_at(clause.start()))
            }
            _ => self.unknown(cx, name, name),
        }
    }

    /// Refuses `term`, which starts with a `name` that the program does not define.
    fn unknown<'t>(&self, cx: &mut Cx<'t>, name: Node<'t>, term: Node<'t>) -> Value {
        let help = "only the program's own variables and methods, and those of `Rexx`, have a classic form";
        let message = match written_type(name) {
            Some(_) => format!("the type `{}` cannot be used in this way", name.text()),
            None if JAVA_NAMES.contains(&name.upper().as_str()) => format!("`{}` needs Java", name.text()),
            None => {
                let dotted = term.text().split(['(', '[', '\n', '\r']).next().unwrap_or_default();
                format!(
                    "`{}` is a Java class, or is not defined before this",
                    dotted.chars().take(60).collect::<String>()
                )
            }
        };
        cx.refuse(Code::JavaType, name.span(), message, help)
    }

    fn call<'t>(&self, cx: &mut Cx<'t>, call: Node<'t>) -> Value {
        if self.layout.has_method(&call.name()) {
            return self.call_own(cx, call);
        }
        if let Ok(base) = call.name().parse() {
            let wanted = supported(cx, Type::of(base), call);
            return self.construct(cx, wanted, call);
        }
        self.lower_for_obstacles(cx, call);
        self.unknown(cx, call.head(), call)
    }

    /// Reports the obstacles in the arguments or keys of something that is itself refused.
    pub(super) fn lower_for_obstacles<'t>(&self, cx: &mut Cx<'t>, refused: Node<'t>) {
        for item in refused.arguments().into_iter().chain(refused.items()).flatten() {
            cx.value(item);
        }
    }

    fn initialiser<'t>(&self, cx: &mut Cx<'t>, list: Node<'t>) -> Value {
        let mut first = None;
        arrays::initialise(cx, list, None, |cx, item| {
            let value = cx.value(item);
            let given = if is_refused(cx, &value) { Type::of(Base::Object) } else { type_of(&value) };
            let value = self.convert(cx, value, *first.get_or_insert(given), item);
            self.steady(cx, value)
        })
    }

    /// `term` as its receiver and the keys of the brackets that end it.
    pub(super) fn reference<'t>(&self, cx: &mut Cx<'t>, term: Node<'t>) -> Reference {
        if term.tag() != Tag::Term {
            return Reference::new(cx.value(term), term.span());
        }
        let (stub, taken) = self.stub(cx, term);
        let stub_end = term.children().nth(taken - 1).map_or(term.end(), Node::end);
        let mut reference = Reference::new(Value { span: term.start()..stub_end, ..stub }, term.start()..stub_end);
        for suffix in term.children().skip(taken) {
            let span = term.start()..suffix.end();
            let value = match suffix.tag() {
                _ if is_refused(cx, &reference.receiver) => {
                    self.lower_for_obstacles(cx, suffix);
                    Value::unknown()
                }
                Tag::Index => match self.add_keys(cx, &mut reference, suffix) {
                    Ok(()) => continue,
                    Err(refused) => refused,
                },
                Tag::Member => self.member(cx, reference, term, suffix),
                _ => cx.refuse(Code::Malformed, suffix.span(), "NetRexx sends no messages", "write `.` for `~`"),
            };
            let value = Value { has_effect: cx.has_effect_in(span.clone()), span: span.clone(), ..value };
            reference = Reference::new(value, span);
        }
        reference
    }

    fn add_keys<'t>(&self, cx: &mut Cx<'t>, reference: &mut Reference, index: Node<'t>) -> Result<(), Value> {
        for key in cx.keys(index) {
            let declared = type_after_keys(reference);
            if declared.dimensions == 0 && declared != REXX {
                let message = format!("a value of type `{declared}` cannot be indexed");
                return Err(cx.refuse(Code::TypeMismatch, index.span(), message, "check the number of indexes"));
            }
            reference.keys.push(self.steady(cx, key));
        }
        reference.span.end = index.end();
        Ok(())
    }

    /// The value that `term` starts with, and how many of its parts that takes.
    fn stub<'t>(&self, cx: &mut Cx<'t>, term: Node<'t>) -> (Value, usize) {
        let (first, second) = (term.head(), term.children().nth(1).unwrap_or(term));
        let name = if first.is_variable() { first.upper() } else { String::new() };
        let is_special = ["ASK", "DIGITS", "FORM", "SOURCELINE"].contains(&name.as_str());
        if name.is_empty() || is_special || self.is_variable(&name) || self.layout.has_method(&name) {
            return (cx.value(first), 1);
        }
        let value = match (written_type(first), second.tag()) {
            (Some(item), Tag::Index) => match supported(cx, item, first).base {
                Base::Object => Value::unknown(),
                base => arrays::construct(cx, base, second, self.indexing.compares_null),
            },
            (_, Tag::Member) if self.is_own_class(first) => self.qualified(cx, second),
            _ => return (self.unknown(cx, first, term), 1),
        };
        (value, 2)
    }

    pub(super) fn is_own_class(&self, name: Node<'_>) -> bool {
        self.layout.class.as_ref().is_some_and(|class| name.is(class)) && !self.is_variable(name.text())
    }

    /// The name in `Class.property`, if that is all of `term`.
    pub(super) fn qualified_property<'t>(&self, term: Node<'t>) -> Option<Node<'t>> {
        let [class, member] = term.children().collect::<Vec<_>>()[..] else { return None };
        let is_plain = member.tag() == Tag::Member && member.child(Tag::Arguments).is_none();
        Some(member.head()).filter(|name| is_plain && self.is_own_class(class) && self.layout.is_property(name.text()))
    }

    /// `Class.member`, where the class is the program's own.
    fn qualified<'t>(&self, cx: &mut Cx<'t>, member: Node<'t>) -> Value {
        let name = member.head().text();
        match self.property_type(name).filter(|_| member.child(Tag::Arguments).is_none()) {
            Some(declared) => cx.read_variable(name).typed(declared),
            None if self.layout.has_method(&member.name()) => self.call_own(cx, member),
            None => self.unknown(cx, member.head(), member.head()),
        }
    }
}
