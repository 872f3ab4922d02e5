//! Types as terms, and conversions between them.

use super::{Nrx, is_refused, type_of};
use crate::analysis::{Base, Kinds, Place, Type};
use crate::dialect::netrexx::arrays;
use crate::lower::{Cx, Form, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

const CHARACTERS: Type = Type { base: Base::Char, dimensions: 1 };

/// The type that `term` is, as in `int` or `String[,]`, taking no variable into account.
pub(super) fn written_type(term: Node<'_>) -> Option<Type> {
    match term.children().collect::<Vec<_>>()[..] {
        [] if term.tag() == Tag::Symbol => term.text().parse().ok().map(Type::of),
        [name, sizes] if term.tag() == Tag::Term && sizes.tag() == Tag::Index && !sizes.contains(Tag::Expression) => {
            Some(Type { dimensions: sizes.items().len().max(1), ..written_type(name)? })
        }
        _ => None,
    }
}

/// `declared`, or else `Object` after a report that it has no classic form.
pub(super) fn supported(cx: &mut Cx<'_>, declared: Type, site: Node<'_>) -> Type {
    if !matches!(declared.base, Base::Float | Base::Double | Base::Object) {
        return declared;
    }
    let message = format!("`{}` is a Java type that classic Rexx cannot imitate", site.head().text());
    cx.report(Code::JavaType, site.span(), message, "use `Rexx`");
    Type::of(Base::Object)
}

/// How many bits Java gives a whole type.
pub(super) fn bits(base: Base) -> &'static str {
    match base {
        Base::Byte => "8",
        Base::Short => "16",
        Base::Long => "64",
        _ => "32",
    }
}

pub(super) fn refuse_float(cx: &mut Cx<'_>, span: std::ops::Range<usize>) -> Value {
    let message = "in binary code this is a floating-point number, which classic Rexx cannot imitate";
    cx.refuse(Code::JavaType, span, message, "write `Rexx` before it, or remove `binary`")
}

/// `value` as a new string, which shares no sub-values with where it came from.
fn detached(cx: &mut Cx<'_>, value: Value) -> Value {
    let text = cx.as_text(value);
    let is_whole = type_of(&text).base.is_whole() || !cx.kinds(&text).contains(Kinds::IRREGULAR);
    Value { place: if is_whole { Place::WHOLE } else { Place::TEXT }, ..text }
}

impl Nrx {
    /// The type that `term` is, unless a variable has that name.
    pub(super) fn type_term(&self, cx: &mut Cx<'_>, term: Node<'_>) -> Option<Type> {
        let declared = written_type(term).filter(|_| !self.is_variable(term.head().text()))?;
        Some(supported(cx, declared, term))
    }

    /// `value` as a value of type `wanted`, for an assignment, an argument, a result or a cast at `site`.
    pub(super) fn convert<'t>(&self, cx: &mut Cx<'t>, value: Value, wanted: Type, site: Node<'t>) -> Value {
        let given = type_of(&value);
        if wanted.base == Base::Object || is_refused(cx, &value) {
            return Value::unknown().typed(wanted);
        }
        let is_null = value.code == "0" && cx.kinds(&value).contains(Kinds::NULL);
        let is_reference = wanted.dimensions > 0 || !wanted.base.is_primitive();
        let may_be_null = cx.kinds(&value).contains(Kinds::NULL) && given.dimensions == 0 && wanted.dimensions == 0;
        let converted = match wanted.base {
            _ if is_reference && (given == wanted || is_null || may_be_null) => value,
            _ if wanted == CHARACTERS && given.dimensions == 0 => arrays::cast(cx, value, wanted, site),
            _ if wanted.dimensions > 0 || (given.dimensions > 0 && given != CHARACTERS) => {
                let message = format!("a value of type `{given}` cannot be made `{wanted}`");
                cx.refuse(Code::TypeMismatch, site.span(), message, "give both the same type")
            }
            Base::String if given.base == Base::Float => refuse_float(cx, site.span()),
            Base::Rexx | Base::String => detached(cx, value),
            base if base != Base::Boolean && given.base.is_whole() && base < given.base && !value.is_constant() => {
                let value = cx.as_text(value);
                value.recoded(cx.helper("ub_binary", &[bits(base), &value.code, "'+'", "0"]), Form::Term).whole()
            }
            base => {
                // A minus sign rounds a long number, which is then no longer what it seems.
                let is_rounded = value.form == Form::Operation && value.code.starts_with('-') && value.code.len() > 10;
                let value = if is_rounded { value.recoded(value.operand(), Form::Term) } else { value };
                arrays::convert(cx, value, base)
            }
        };
        converted.typed(wanted)
    }

    /// `Rexx(x)`, `int(c)` and the like. Between a character and a number these go by its encoding.
    pub(super) fn construct<'t>(&self, cx: &mut Cx<'t>, wanted: Type, call: Node<'t>) -> Value {
        let value = match call.arguments()[..] {
            [Some(argument)] => self.operand_value(cx, argument),
            [] if wanted.base == Base::String => Value::string(""),
            _ => {
                let message = format!("only `{}` with one argument has a classic form", call.head().text());
                return cx.refuse(Code::UnknownMethod, call.span(), message, "pass one string or number");
            }
        };
        // Here a literal has the primitive type that it can have.
        let given = match call.arguments().into_iter().flatten().next().map(Node::sole) {
            Some(text) if text.tag() == Tag::String && wanted.base.is_primitive() => Type::of(Base::Char),
            Some(_) if value.form == Form::Digits && wanted.base == Base::Char => Type::of(Base::Int),
            _ => type_of(&value),
        };
        let made = match (wanted.base, given.base, given.dimensions) {
            _ if is_refused(cx, &value) => value,
            (Base::Rexx, ..) if call.arguments().into_iter().flatten().any(is_respelt_as_float) => {
                let message = "NetRexx passes this number as a `float`, which changes its digits";
                cx.refuse(Code::JavaType, value.span, message, "put the number in quotes")
            }
            (Base::Rexx, Base::String, 1) => Value::term(cx.helper("ub_join_words", &[&value.code])),
            (Base::Rexx, Base::Rexx, 0) => detached(cx, value),
            (Base::Char, base, 0) if base.is_whole() => self.character(cx, value),
            (base, Base::Char, 0) if base.is_whole() => {
                self.require_narrow(cx, call, call.span());
                let text = cx.as_text(value);
                let encoding = Value::term(cx.code("c2d({})", &[&text.code])).whole().typed(Type::of(Base::Int));
                self.convert(cx, encoding, wanted, call)
            }
            _ => self.convert(cx, value, wanted, call),
        };
        made.typed(wanted)
    }
}

/// Whether `argument` is a number such as `19.90` or `1e+3`, which a `float` would not give back as it is written.
fn is_respelt_as_float(argument: Node<'_>) -> bool {
    let number = argument.sole();
    let is_float = number.tag() == Tag::Symbol && !number.is_variable() && number.text().contains(['.', '+', '-']);
    let text = number.text();
    let is_plain =
        text.len() <= 7 && !text.starts_with("0.00") && text.parse().is_ok_and(|it: f32| it.to_string() == text);
    is_float && !is_plain
}
