//! Reads an expression by precedence, because what an operator means depends on the types beside it.
//!
//! Rexx has the same precedence, so an operator that keeps its meaning keeps its place and the blanks around it.

use std::ops::Range;

use super::characters::Traits;
use super::conversions::refuse_float;
use super::{Nrx, REXX, is_refused, literals, type_of};
use crate::analysis::{Base, Kinds, Type};
use crate::emit::would_fuse;
use crate::lower::{Cx, Form, Value, is_tight};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    /// Needs parentheses beside any operator.
    Loose,
    Or,
    And,
    Comparison,
    Joining,
    Sum,
    Product,
    Power,
    Prefix,
    Term,
}

impl Level {
    fn of(operator: &str) -> Self {
        match operator {
            "|" | "&&" => Self::Or,
            "&" => Self::And,
            "" | "||" => Self::Joining,
            "+" | "-" => Self::Sum,
            "*" | "/" | "%" | "//" => Self::Product,
            "**" => Self::Power,
            _ => Self::Comparison,
        }
    }

    fn tighter(self) -> Self {
        use Level::{And, Comparison, Joining, Or, Power, Prefix, Product, Sum};
        [Or, And, Comparison, Joining, Sum, Product, Power].into_iter().find(|&level| level > self).unwrap_or(Prefix)
    }
}

pub(super) struct Operand {
    pub value: Value,
    /// That of the loosest operator in its code.
    pub level: Level,
    pub is_number: bool,
    pub is_null: bool,
    /// Its value, if it is a string as written.
    pub literal: Option<String>,
    pub traits: Traits,
}

/// An operator as Rexx spells it, and where it stands. A blank or an abuttal has no spelling.
pub(super) struct Operator {
    pub spelling: String,
    pub span: Range<usize>,
}

impl Operand {
    pub fn new(value: Value) -> Self {
        let level = if value.form == Form::Operation { Level::Loose } else { Level::Term };
        Self { value, level, is_number: false, is_null: false, literal: None, traits: Traits::empty() }
    }

    pub fn base(&self) -> Base {
        let declared = type_of(&self.value);
        if declared.dimensions > 0 { Base::String } else { declared.base }
    }

    pub fn is_whole(&self, cx: &Cx<'_>) -> bool {
        self.base().is_whole() || !cx.kinds(&self.value).contains(Kinds::IRREGULAR)
    }

    /// The same operand, with its code inside `template`.
    pub fn wrapped(self, cx: &Cx<'_>, template: &str) -> Self {
        Self {
            value: self.value.recoded(cx.code(template, &[&self.value.code]), Form::Term),
            level: Level::Term,
            ..self
        }
    }

    pub fn code_at(self, level: Level) -> String {
        if self.level < level { format!("({})", self.value.code) } else { self.value.code }
    }
}

/// `left` and `right` as they are laid out in the source, with `spelling` in the operator's place.
pub(super) fn side_by_side(cx: &mut Cx<'_>, left: Operand, at: &Operator, spelling: &str, right: Operand) -> Operand {
    let level = Level::of(spelling);
    let before = cx.copy(left.value.span.end..at.span.start);
    let after = cx.copy(at.span.end..right.value.span.start);
    let (mut code, right) = (left.code_at(level), right.code_at(level.tighter()));
    // Regina cuts a string off at a null character if it abuts another term.
    let is_hex = right.ends_with("'x") || code.ends_with("'x");
    // In NetRexx a comment between two terms is a blank.
    let spelling = if spelling.is_empty() && !before.is_empty() && is_tight(&before) { " " } else { spelling };
    let must_part = spelling.is_empty() && is_tight(&before) && (is_hex || would_fuse(&code, &right));
    code.extend([before.as_str(), if must_part { "||" } else { spelling }, &after, &right]);
    Operand { level, ..Operand::new(Value::operation(code)) }
}

struct Reader<'a, 't> {
    nrx: &'a Nrx,
    parts: &'a [Node<'t>],
    next: usize,
    /// How many casts are open. Each costs stack.
    casts: usize,
}

impl Nrx {
    /// The value of some terms and operators that stand side by side. It may be a `float` constant.
    pub(super) fn operation<'t>(&self, cx: &mut Cx<'t>, parts: &[Node<'t>]) -> Value {
        Reader { nrx: self, parts, next: 0, casts: 0 }.read(cx, Level::Or).value
    }

    /// The value of an expression that is about to be converted, and so may be a `float` constant.
    pub(super) fn operand_value<'t>(&self, cx: &mut Cx<'t>, expression: Node<'t>) -> Value {
        self.operation(cx, &expression.children().collect::<Vec<_>>())
    }

    pub(super) fn text_operand(&self, cx: &mut Cx<'_>, operand: Operand) -> Operand {
        if operand.is_null {
            let help = "only `=`, `==` and their opposites take `null`";
            cx.report(Code::TypeMismatch, operand.value.span.clone(), "`null` is no operand", help);
        }
        if operand.level != Level::Term {
            return operand;
        }
        let (span, declared) = (operand.value.span.clone(), type_of(&operand.value));
        let text = cx.as_text(operand.value);
        Operand { value: self.steady(cx, Value { span, ..text }).typed(declared), ..operand }
    }

    fn combine(&self, cx: &mut Cx<'_>, left: Operand, at: &Operator, right: Operand) -> Operand {
        let (level, traits) = (Level::of(&at.spelling), left.traits | right.traits);
        if is_refused(cx, &left.value) || is_refused(cx, &right.value) {
            return Operand::new(Value::unknown());
        }
        if level == Level::Comparison && (left.is_null || right.is_null) {
            return self.compare_with_null(cx, left, at, right);
        }
        let is_rexx = left.base() == Base::Rexx || right.base() == Base::Rexx;
        if let Some(float) = [&left, &right].iter().find(|operand| operand.base() == Base::Float && !is_rexx) {
            return Operand::new(refuse_float(cx, float.value.span.clone()));
        }
        let (left, right) = (self.text_operand(cx, left), self.text_operand(cx, right));
        match level {
            Level::Joining => {
                let joined = side_by_side(cx, left, at, &at.spelling, right);
                let declared = if self.is_binary() && !is_rexx { Type::of(Base::String) } else { REXX };
                Operand { value: joined.value.typed(declared), traits, ..joined }
            }
            Level::Comparison => self.compare(cx, left, at, right),
            Level::Or | Level::And => self.logic(cx, left, at, right),
            _ => self.arithmetic(cx, left, at, right),
        }
    }
}

impl<'t> Reader<'_, 't> {
    /// Reads as far as the operators are at least as tight as `least`.
    fn read(&mut self, cx: &mut Cx<'t>, least: Level) -> Operand {
        let mut left = self.prefixed(cx);
        while let Some(&part) = self.parts.get(self.next) {
            let at = match part.tag() {
                Tag::Operator => Operator { spelling: part.operator(), span: part.span() },
                _ => Operator { spelling: String::new(), span: part.start()..part.start() },
            };
            let level = Level::of(&at.spelling);
            if level < least {
                break;
            }
            self.next += usize::from(part.tag() == Tag::Operator);
            let right = self.read(cx, level.tighter());
            let span = left.value.span.start..right.value.span.end;
            left = located(self.nrx.combine(cx, left, &at, right), span, cx);
        }
        left
    }

    fn prefixed(&mut self, cx: &mut Cx<'t>) -> Operand {
        let prefixes = self.parts[self.next..].iter().take_while(|part| part.tag() == Tag::Operator).count();
        let prefixes = &self.parts[self.next..self.next + prefixes];
        self.next += prefixes.len();
        let mut operand = self.term(cx);
        for prefix in prefixes.iter().rev() {
            let span = prefix.start()..operand.value.span.end;
            let at = Operator { spelling: prefix.operator(), span: prefix.span() };
            operand = located(self.nrx.prefix(cx, &at, operand), span, cx);
        }
        operand
    }

    fn term(&mut self, cx: &mut Cx<'t>) -> Operand {
        const MAX_CASTS: usize = 8;
        let Some(&term) = self.parts.get(self.next) else {
            let end = self.parts.last().map_or(0, |last| last.end());
            let refused = cx.refuse(Code::Malformed, end..end, "an operand is missing", "complete the expression");
            return located(Operand::new(refused), end..end, cx);
        };
        self.next += 1;
        let may_cast = self.next < self.parts.len() && self.casts < MAX_CASTS;
        if let Some(wanted) = may_cast.then(|| self.nrx.type_term(cx, term)).flatten() {
            self.casts += 1;
            let operand = self.read(cx, Level::Sum);
            self.casts -= 1;
            let span = term.start()..operand.value.span.end;
            let cast = Operand::new(self.nrx.convert(cx, operand.value, wanted, term));
            return located(Operand { traits: operand.traits, is_null: operand.is_null, ..cast }, span, cx);
        }
        let is_number = term.tag() == Tag::Symbol && !term.is_variable();
        let literal = (term.tag() == Tag::String).then(|| literals::string_value(term)).flatten();
        let value = if is_number { self.nrx.number(cx, term) } else { cx.value(term) };
        let (is_null, traits) = (self.nrx.is_null(term), self.nrx.traits(term));
        located(Operand { is_number, is_null, literal, traits, ..Operand::new(value) }, term.span(), cx)
    }
}

fn located(operand: Operand, span: Range<usize>, cx: &Cx<'_>) -> Operand {
    Operand { value: Value { has_effect: cx.has_effect_in(span.clone()), span, ..operand.value }, ..operand }
}
