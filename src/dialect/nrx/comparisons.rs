//! Comparisons. Unless it is strict, NetRexx's ignores case.
//!
//! ```text
//! a = 'yes'        translate(a) = 'YES'
//! a < b            ub_compare(a, b) < 0
//! shape <= Circle  ub_is_a(shape, ub_.0class_circle)
//! ```

use super::flow::Traits;
use super::literals::is_number;
use super::lowerer::{Lowerer, Value};
use super::types::{BOOLEAN, CHAR, CLASS, NULL, OBJECT, STRING, Type};
use crate::ir::{Expr, Form};
use crate::problem::Code;
use crate::runtime::Helper;

/// Each comparison that is not strict, with the strict one.
const STRICT: [(&str, &str); 10] = [
    ("=", "=="),
    ("\\=", "\\=="),
    ("<>", "\\=="),
    ("><", "\\=="),
    ("<", "<<"),
    (">", ">>"),
    ("<=", "<<="),
    (">=", ">>="),
    ("\\<", "\\<<"),
    ("\\>", "\\>>"),
];

/// Whether any precision is enough to tell this from every other whole number.
fn is_small(value: &Value) -> bool {
    value.whole().is_some_and(|number| number.abs() < 10_000_000)
}

impl Lowerer<'_> {
    pub fn comparison(&mut self, left: Value, operator: &str, right: Value) -> Value {
        let span = left.span().start..right.span().end;
        let Some(&(normal, strict)) = STRICT.iter().find(|pair| operator == pair.0 || operator == pair.1) else {
            return self.refuse(
                Code::Malformed,
                span,
                format!("`{operator}` cannot stand between two terms"),
                "put it in parentheses",
            );
        };
        let is_equality = strict.ends_with("==");
        let expr = if !left.declared.is_stringlike() || !right.declared.is_stringlike() {
            if !is_equality || left.declared.is_primitive() || right.declared.is_primitive() {
                return self.mismatch(left.declared, right.declared, span);
            }
            self.compare_objects(left, operator != strict, strict, right)
        } else if self.binary_type(&left, &right).is_some() {
            let is_short = !self.has(&left, Traits::LONG) && !self.has(&right, Traits::LONG);
            match is_equality {
                true => Expr::binary(left.expr, strict, right.expr),
                _ if self.in_library() || self.calculates_as_java() => Expr::binary(left.expr, normal, right.expr),
                _ if !self.found.sets_digits && (is_short || is_small(&left) || is_small(&right)) => {
                    Expr::binary(left.expr, normal, right.expr)
                }
                _ => Expr::binary(Expr::helper(Helper::CompareWhole, [left.expr, right.expr]), normal, Expr::whole(0)),
            }
        } else {
            let are_characters = self.method().is_binary && left.declared == CHAR && right.declared == CHAR;
            // Java's `equals` takes null on its right.
            let takes_null = operator == strict
                && is_equality
                && right.declared == STRING
                && [STRING, CHAR].contains(&left.declared);
            let left = self.text(left);
            let right = if takes_null { right } else { self.text(right) };
            if operator == strict || are_characters {
                Expr::binary(left.expr, strict, right.expr)
            } else {
                self.compare_loosely(left, normal, is_equality, right)
            }
        };
        self.made_value(expr, BOOLEAN, Traits::empty())
    }

    fn compare_objects(&mut self, left: Value, is_loose: bool, strict: &'static str, right: Value) -> Expr {
        let (span, kinds) = (left.span().start..right.span().end, [left.declared, right.declared]);
        if kinds.contains(&NULL) || kinds == [CLASS; 2] {
            return Expr::binary(left.expr, strict, right.expr);
        }
        if is_loose && left.declared.class().is_some() && self.model.widens(right.declared, left.declared) {
            let equals = self.call_on(left, "equals", vec![right], span).expr;
            return if strict == "==" { equals } else { Expr::prefix("\\", equals) };
        }
        let may_be_string = |own: Type| self.model.widens(own, STRING) || own.is_stringlike() && !own.is_array();
        if kinds.into_iter().all(may_be_string) && !self.in_library() {
            let message =
                "Java asks here whether these are one object, and classic Rexx whether they are one `Rexx` text";
            self.report(Code::Ambiguous, span.clone(), message, "use `equals`, or cast both to `Rexx`");
        }
        let cached = ["Number", "Boolean", "Character"].map(|name| Type::instance(self.model.library(name)));
        if kinds.iter().all(|&own| cached.iter().any(|&kind| self.model.widens(kind, own))) && !self.in_library() {
            let message = "Java asks here whether these are one object, and shares the objects of some values";
            self.report(Code::Ambiguous, span, message, "use `equals`");
        }
        Expr::binary(left.expr, strict, right.expr)
    }

    fn compare_loosely(&mut self, left: Value, operator: &'static str, is_equality: bool, right: Value) -> Expr {
        let is_word = |value: &Value| {
            value
                .known
                .as_ref()
                .is_some_and(|text| !is_number(&text.trim().replace(['e', 'E'], "e+")) && !is_number(text.trim()))
        };
        let has_no_case = |value: &Value| {
            let is_caseless = |c: char| c < 'A' || (is_equality && !c.is_alphabetic());
            !self.has(value, Traits::WORD) || value.known.as_ref().is_some_and(|text| text.chars().all(is_caseless))
        };
        // A power of ten has a neighbour with nothing but nines.
        let is_far = |value: &Value| {
            is_word(value)
                || (is_small(value) && value.known.as_ref().is_some_and(|text| text.trim_matches(['-', '0']) != "1"))
        };
        let either = |traits| self.has(&left, traits) || self.has(&right, traits);
        // Regina misjudges numbers that differ only in a digit that rounding touches.
        let may_be_close = either(Traits::LONG) && !is_far(&left) && !is_far(&right);
        let has_word = is_word(&left) || is_word(&right);
        let is_caseless = has_no_case(&left) || has_no_case(&right);
        let is_misread = either(Traits::SPACING) || (either(Traits::EXPONENT) && !has_word);
        if !has_word {
            self.found.decimal.insert(self.scope.method);
        }
        if !is_caseless && self.has(&left, Traits::FOREIGN) {
            self.count_characters(&right, Traits::FOREIGN);
        }
        match is_misread || may_be_close {
            false if is_caseless => Expr::binary(left.expr, operator, right.expr),
            false if is_equality && has_word => {
                Expr::binary(in_upper_case(left.expr), operator, in_upper_case(right.expr))
            }
            _ => Expr::binary(Expr::helper(Helper::Compare, [left.expr, right.expr]), operator, Expr::whole(0)),
        }
    }

    /// `value <= wanted`.
    pub fn is_instance(&mut self, value: Value, wanted: Type) -> Value {
        let span = value.span();
        let class = if wanted == STRING { Some(self.model.library("StringObject")) } else { wanted.class() };
        let expr = match class {
            _ if value.declared.is_unknown() || wanted.is_unknown() => return self.unknown(),
            _ if !value.declared.is_primitive() && self.model.widens(wanted, value.declared) => {
                Expr::binary(value.expr, "\\==", Expr::nil())
            }
            Some(class) if !value.declared.is_primitive() => {
                let object = self.cast(value, OBJECT).expr;
                Expr::helper(Helper::IsA, [object, self.class_object(class)])
            }
            _ => return self.mismatch(wanted, value.declared, span),
        };
        self.made_value(expr, BOOLEAN, Traits::empty())
    }
}

fn in_upper_case(text: Expr) -> Expr {
    let span = text.span;
    match &text.form {
        Form::Constant(spelling) => Expr::constant(&spelling.to_ascii_uppercase()),
        _ => Expr::builtin("translate", [text]),
    }
    .at(span)
}
