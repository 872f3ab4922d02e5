//! The methods of `Rexx`, a few of `String`, and the length of an array.
//!
//! `s.pos('a', 2)` is `pos('a', s, 2)`.

use std::ops::RangeInclusive;

use super::characters::Traits;
use super::terms::type_after_keys;
use super::{Nrx, REXX, type_of};
use crate::analysis::{Base, Kinds, Marks, Place, Type};
use crate::dialect::netrexx::{Purpose, Reference};
use crate::lower::{Cx, Form, Method, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Gives {
    Text,
    Whole,
    /// Digits, but perhaps not a whole number in its plainest form.
    Figures,
    Java(Base),
}

/// How a method looks at its strings, and so which characters can mislead its classic form.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sees {
    Pieces,
    Characters,
    Words,
    Both,
}

struct Row(Method, Gives, Sees);

const fn row(name: &'static str, count: RangeInclusive<usize>, code: &'static str, gives: Gives, sees: Sees) -> Row {
    Row(Method::new(name, count, code), gives, sees)
}

use Gives::{Figures, Java, Text, Whole};
use Sees::{Both, Characters, Pieces, Words};

const REXX_METHODS: &[Row] = &[
    row("ABBREV", 1..=2, "abbrev({self}, {1}, {2})", Whole, Characters),
    row("ABS", 0..=0, "ub_absolute({self})", Figures, Pieces),
    row("B2D", 0..=0, "ub_from_hex(b2x({self}))", Whole, Pieces),
    row("B2D", 1..=1, "ub_from_bits({self}, {1})", Whole, Pieces),
    row("B2X", 0..=0, "b2x({self})", Figures, Pieces),
    row("C2D", 0..=0, "ub_encoding({self})", Whole, Characters),
    row("C2X", 0..=0, "ub_encoding({self}, 'X')", Figures, Characters),
    row("CENTER", 1..=2, "center({self}, {1}, {2})", Text, Characters),
    row("CENTRE", 1..=2, "center({self}, {1}, {2})", Text, Characters),
    row("CHANGESTR", 2..=2, "ub_changestr({self}, {1}, {2})", Text, Pieces),
    row("CHARAT", 1..=1, "ub_java_char({self}, {1})", Java(Base::Char), Characters),
    row("COMPARE", 1..=2, "compare({self}, {1}, {2})", Whole, Characters),
    row("COPIES", 1..=1, "copies({self}, {1})", Text, Pieces),
    row("COUNTSTR", 1..=1, "ub_countstr({self}, {1})", Whole, Pieces),
    row("D2B", 0..=1, "ub_to_bits({self}, {1})", Figures, Pieces),
    row("D2X", 0..=1, "ub_to_hex({self}, {1})", Figures, Pieces),
    row("DATATYPE", 1..=1, "ub_has_type({self}, {1})", Whole, Characters),
    row("DELSTR", 1..=2, "delstr({self}, {1}, {2})", Text, Characters),
    row("DELWORD", 1..=2, "delword({self}, {1}, {2})", Text, Words),
    row("EQUALS", 1..=1, "({self} == {1})", Java(Base::Boolean), Pieces),
    row("FORMAT", 0..=2, "ub_lay_out({self}, {1}, {2})", Figures, Pieces),
    row("INSERT", 1..=4, "insert({1}, {self}, {2}, {3}, {4})", Text, Characters),
    row("LASTPOS", 1..=2, "lastpos({1}, {self}, {2})", Whole, Characters),
    row("LEFT", 1..=2, "left({self}, {1}, {2})", Text, Characters),
    row("LENGTH", 0..=0, "length({self})", Whole, Characters),
    row("LOWER", 0..=2, "ub_lower({self}, {1=1}, {2})", Text, Characters),
    row("MAX", 1..=1, "ub_extreme({self}, {1}, 1)", Figures, Pieces),
    row("MIN", 1..=1, "ub_extreme({self}, {1}, -1)", Figures, Pieces),
    row("OVERLAY", 1..=4, "overlay({1}, {self}, {2}, {3}, {4})", Text, Characters),
    row("POS", 1..=2, "pos({1}, {self}, {2})", Whole, Characters),
    row("REVERSE", 0..=0, "reverse({self})", Text, Characters),
    row("RIGHT", 1..=2, "right({self}, {1}, {2})", Text, Characters),
    row("SEQUENCE", 1..=1, "xrange({self}, {1})", Text, Characters),
    row("SIGN", 0..=0, "sign({self})", Whole, Pieces),
    row("SPACE", 0..=2, "space({self}, {1}, {2})", Text, Words),
    row("STRIP", 0..=2, "strip({self}, {1}, {2})", Text, Words),
    row("SUBSTR", 1..=3, "substr({self}, {1}, {2}, {3})", Text, Characters),
    row("SUBWORD", 1..=2, "subword({self}, {1}, {2})", Text, Words),
    row("TRANSLATE", 2..=3, "translate({self}, {1}, {2}, {3})", Text, Characters),
    row("TRUNC", 0..=1, "ub_truncate({self}, {1=0})", Figures, Pieces),
    row("UPPER", 0..=0, "translate({self})", Text, Characters),
    row("UPPER", 1..=2, "ub_upper({self}, {1}, {2})", Text, Characters),
    row("VERIFY", 1..=3, "verify({self}, {1}, {2}, {3})", Whole, Characters),
    row("WORD", 1..=1, "word({self}, {1})", Text, Words),
    row("WORDINDEX", 1..=1, "wordindex({self}, {1})", Whole, Both),
    row("WORDLENGTH", 1..=1, "wordlength({self}, {1})", Whole, Both),
    row("WORDPOS", 1..=2, "wordpos({1}, {self}, {2})", Whole, Words),
    row("WORDS", 0..=0, "words({self})", Whole, Words),
    row("X2B", 0..=0, "x2b({self})", Figures, Pieces),
    row("X2D", 0..=1, "ub_from_hex({self}, {1})", Whole, Pieces),
];

const STRING_METHODS: &[Row] = &[
    row("CHARAT", 1..=1, "ub_java_char({self}, {1})", Java(Base::Char), Characters),
    row("COMPARETO", 1..=1, "ub_java_order({self}, {1})", Java(Base::Int), Characters),
    row("ENDSWITH", 1..=1, "abbrev(reverse({self}), reverse({1}))", Java(Base::Boolean), Pieces),
    row("EQUALS", 1..=1, "({self} == {1})", Java(Base::Boolean), Pieces),
    row("ISEMPTY", 0..=0, "({self} == '')", Java(Base::Boolean), Pieces),
    row("LENGTH", 0..=0, "length({self})", Java(Base::Int), Characters),
    row("STARTSWITH", 1..=1, "abbrev({self}, {1})", Java(Base::Boolean), Pieces),
    row("SUBSTRING", 1..=2, "ub_substring({self}, {1}, {2})", Java(Base::String), Characters),
    row("TOLOWERCASE", 0..=0, "ub_lower({self}, 1)", Java(Base::String), Characters),
    row("TOUPPERCASE", 0..=0, "translate({self})", Java(Base::String), Characters),
];

/// The methods that only convert their receiver.
const CONVERSIONS: [(&str, Type); 6] = [
    ("TOBOOLEAN", Type::of(Base::Boolean)),
    ("TOCHAR", Type::of(Base::Char)),
    ("TOCHARARRAY", Type { base: Base::Char, dimensions: 1 }),
    ("TOINT", Type::of(Base::Int)),
    ("TOLONG", Type::of(Base::Long)),
    ("TOSTRING", Type::of(Base::String)),
];

/// Whether the method `name` gives something that has none of its receiver's characters.
pub(super) fn gives_number(name: &str) -> bool {
    name == "EXISTS" || REXX_METHODS.iter().any(|row| row.0.name == name && matches!(row.1, Whole | Figures))
}

fn find(table: &'static [Row], name: &str, count: usize) -> Option<&'static Row> {
    let mut named = table.iter().filter(|row| row.0.name == name);
    named.clone().find(|row| row.0.arguments.contains(&count)).or_else(|| named.next())
}

impl Nrx {
    /// `member` of `term`, applied to `reference`, which is what comes before it.
    pub(super) fn member<'t>(&self, cx: &mut Cx<'t>, reference: Reference, term: Node<'t>, member: Node<'t>) -> Value {
        let (name, arguments, declared) = (member.name(), member.arguments(), type_after_keys(&reference));
        let is_literal = reference.receiver.span == term.head().span() && term.head().literal().is_some();
        let is_rexx = declared == REXX || is_literal;
        let is_string = declared == Type::of(Base::String);
        let conversion = CONVERSIONS.iter().find(|(known, _)| *known == name).filter(|_| is_rexx || is_string);
        let row = find(REXX_METHODS, &name, arguments.len()).filter(|_| is_rexx);
        let row = row.or(find(STRING_METHODS, &name, arguments.len()).filter(|_| is_string));
        let receiver = |cx: &mut Cx<'t>, reference: Reference, purpose| {
            Value { span: reference.span.clone(), ..self.indexing.read(cx, reference, purpose) }.typed(declared)
        };
        match (name.as_str(), &arguments[..], conversion, row) {
            ("LENGTH", [], ..) if declared.dimensions > 0 => {
                let array = receiver(cx, reference, Purpose::Looking);
                Value::term(cx.field(array, "size")).whole().typed(Type::of(Base::Int))
            }
            ("EXISTS", &[Some(key)], ..) if is_rexx => {
                let key = cx.text(key);
                self.indexing.exists(cx, reference, key, member.end()).typed(REXX)
            }
            ("COPYINDEXED", &[Some(source)], ..) if is_rexx => {
                let target = receiver(cx, reference, Purpose::Writing);
                self.copy_indexed(cx, target, source, member)
            }
            ("D2C" | "X2C", [], ..) if is_rexx => {
                let number = receiver(cx, reference, Purpose::Text);
                let number = cx.as_text(number);
                let number = if name == "X2C" { Value::term(cx.code("x2d({})", &[&number.code])) } else { number };
                self.character(cx, number).typed(REXX)
            }
            (_, [], Some(&(_, wanted)), _) => {
                let value = receiver(cx, reference, Purpose::Text);
                self.convert(cx, value, wanted, member)
            }
            (.., Some(row)) => {
                let value = receiver(cx, reference, Purpose::Text);
                self.apply(cx, row, value, self.receiver_traits(term, member), member)
            }
            _ => {
                self.lower_for_obstacles(cx, member);
                let message =
                    format!("`{}` is no method of `{declared}` that has a classic form", member.head().text());
                cx.refuse(Code::UnknownMethod, member.span(), message, "do its work with the methods of `Rexx`")
            }
        }
    }

    fn apply<'t>(&self, cx: &mut Cx<'t>, row: &Row, receiver: Value, own: Traits, member: Node<'t>) -> Value {
        let Row(method, gives, sees) = row;
        let arguments = member.arguments();
        let passed = member.child(Tag::Arguments).map(|list| self.traits(list)).unwrap_or_default();
        match sees {
            Characters | Both => self.require_narrow_traits(cx, own | passed, member.span()),
            Words if method.name != "WORDPOS" => self.require_narrow_traits(cx, passed, member.span()),
            _ => {}
        }
        let hides_spacing = matches!(sees, Words | Both) && (own | passed).contains(Traits::SPACING);
        let (declared, is_whole) = (type_of(&receiver), !cx.kinds(&receiver).contains(Kinds::IRREGULAR));
        let mut operands = vec![Some((cx.as_text(receiver), own))];
        for argument in arguments {
            let given = argument.filter(|argument| !self.is_null(argument.sole()));
            let value = given.map(|argument| (cx.value(argument), self.traits(argument)));
            // Java's `equals` is false for a value of another class.
            if method.name == "EQUALS" && value.as_ref().is_some_and(|(value, _)| type_of(value) != declared) {
                let message = "`equals` has a classic form only between values of one type";
                return cx.refuse(Code::UnknownMethod, member.span(), message, "write `==`");
            }
            operands.push(value.map(|(value, traits)| (cx.as_text(value), traits)));
        }
        let prepare = |(value, traits): (Value, Traits)| match self.steady(cx, value) {
            value if hides_spacing && traits.contains(Traits::SPACING) => self.hide_spacing(cx, value),
            value => value,
        };
        let operands = operands.into_iter().map(|operand| operand.map(prepare)).collect();
        let value = cx.apply(method, member, operands);
        match gives {
            _ if value.place == Place::UNKNOWN => value,
            Text if hides_spacing => self.show_spacing(cx, value).typed(REXX),
            Whole => value.whole().typed(REXX),
            Figures if is_whole && method.name == "ABS" => value.whole().typed(REXX),
            Text | Figures => value.typed(REXX),
            Java(base) if base.is_whole() => value.whole().typed(Type::of(*base)),
            Java(base) => value.typed(Type::of(*base)),
        }
    }

    /// Both strings go to the store, where their sub-values are held alike.
    fn copy_indexed<'t>(&self, cx: &mut Cx<'t>, target: Value, source: Node<'t>, site: Node<'t>) -> Value {
        let place = cx.made_at(site, Kinds::TEXT | Kinds::SHARED_STRING);
        cx.flow.add_marks(place, Marks::INDEXED);
        cx.flow.item(place);
        let source = cx.value(source);
        let ids = [target, source].map(|value| cx.bound_for(value, place).code);
        let call = cx.helper("ub_copy_indexed", &ids);
        Value { has_effect: true, ..cx.fetched(call, Form::Term, place).typed(REXX) }
    }
}
