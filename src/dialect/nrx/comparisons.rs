//! Comparisons. Unless it is strict, NetRexx's ignores case.
//!
//! `a = 'yes'` is `translate(a) = 'YES'`, and `a < b` is `ub_compare(a, b) < 0`.

use super::arithmetic::truth;
use super::characters::Traits;
use super::operators::{Operand, Operator, side_by_side};
use super::{Nrx, literals};
use crate::analysis::Base;
use crate::dialect::netrexx::is_null;
use crate::lower::{Cx, Form, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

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

impl Nrx {
    pub(super) fn compare(&self, cx: &mut Cx<'_>, left: Operand, at: &Operator, right: Operand) -> Operand {
        let Some(&(normal, strict)) = STRICT.iter().find(|pair| at.spelling == pair.0 || at.spelling == pair.1) else {
            let message = format!("`{}` cannot stand between two terms", at.spelling);
            return Operand::new(cx.refuse(Code::Malformed, at.span.clone(), message, "put it in parentheses"));
        };
        let is_equality = strict.ends_with("==");
        let is_java_number = self.binary_type(&left, &right).is_some();
        let by_helper = |cx: &mut Cx<'_>, helper, left: Operand, right: Operand| {
            let call = cx.helper(helper, &[left.value.code, right.value.code]);
            Operand::new(Value::operation(format!("{call} {normal} 0")))
        };
        truth(match is_java_number {
            true if is_equality => side_by_side(cx, left, at, strict, right),
            true if is_small(&left) || is_small(&right) => side_by_side(cx, left, at, normal, right),
            true => by_helper(cx, "ub_compare_whole", left, right),
            _ if at.spelling == strict || self.are_characters(&left, &right) => {
                side_by_side(cx, left, at, strict, right)
            }
            _ => {
                let has_no_case = |operand: &Operand| {
                    let is_caseless = |c: char| c < 'A' || (is_equality && !c.is_alphabetic());
                    operand.is_number
                        || operand.is_whole(cx)
                        || operand.literal.as_ref().is_some_and(|text| text.chars().all(is_caseless))
                };
                let is_caseless = has_no_case(&left) || has_no_case(&right);
                if left.traits.contains(Traits::WIDE) && right.traits.contains(Traits::WIDE) && !is_caseless {
                    self.refuse_wide(cx, at.span.clone());
                }
                let is_word = |operand: &Operand| {
                    let text = operand.literal.as_deref().map(str::trim);
                    text.is_some_and(|text| !literals::is_number(&text.replace(['e', 'E'], "e+")))
                };
                let has_spacing = |operand: &Operand| operand.traits.contains(Traits::SPACING) && !operand.is_number;
                if has_spacing(&left) || has_spacing(&right) || self.may_be_close(cx, &left, &right) {
                    by_helper(cx, "ub_compare", left, right)
                } else if is_caseless {
                    side_by_side(cx, left, at, normal, right)
                } else if is_equality && (is_word(&left) || is_word(&right)) {
                    let (left, right) = (in_upper_case(cx, left), in_upper_case(cx, right));
                    side_by_side(cx, left, at, normal, right)
                } else {
                    by_helper(cx, "ub_compare", left, right)
                }
            }
        })
    }

    /// Whether these may be numbers that differ only in a digit that rounding touches. Regina misjudges those.
    fn may_be_close(&self, cx: &Cx<'_>, left: &Operand, right: &Operand) -> bool {
        // A power of ten has a neighbour with nothing but nines.
        let is_far = |operand: &Operand| match &operand.literal {
            Some(text) => !literals::is_number(text.trim()) || text == "0",
            None => is_small(operand) && operand.value.code.trim_matches(['-', '0']) != "1",
        };
        let is_short = |operand: &Operand| operand.is_whole(cx) && operand.base() != Base::Long;
        let is_safe = is_far(left) || is_far(right) || (is_short(left) && is_short(right));
        self.has_long_numbers && !is_safe
    }

    /// Whether binary code compares these by their encodings.
    fn are_characters(&self, left: &Operand, right: &Operand) -> bool {
        let is_character = |operand: &Operand| {
            operand.base() == Base::Char || operand.literal.as_ref().is_some_and(|text| text.chars().count() == 1)
        };
        self.is_binary() && is_character(left) && is_character(right)
    }

    pub(super) fn compare_with_null(&self, cx: &mut Cx<'_>, left: Operand, at: &Operator, right: Operand) -> Operand {
        let other = if left.is_null { right } else { left };
        match STRICT.iter().find(|pair| at.spelling == pair.0 || at.spelling == pair.1).map(|pair| pair.1) {
            Some(strict @ ("==" | "\\==")) => truth(Operand::new(is_null(cx, other.value, strict == "=="))),
            _ => {
                let help = "only `=`, `==` and their opposites take `null`";
                Operand::new(cx.refuse(Code::TypeMismatch, at.span.clone(), "`null` has no order", help))
            }
        }
    }
}

/// Whether `node` can give a number that has all the digits of the precision, or more.
pub(super) fn gives_long_number(node: Node<'_>) -> bool {
    let has_digits = |run: &str| run.len() > 9 || run.trim_matches('.').contains('.');
    match node.tag() {
        Tag::Operator => node.is("/") || node.is("**"),
        Tag::Symbol | Tag::String => {
            node.is("long") || node.text().split(|c: char| !c.is_ascii_digit() && c != '.').any(has_digits)
        }
        _ => false,
    }
}

/// Whether nine digits are enough to tell this from any other whole number.
fn is_small(operand: &Operand) -> bool {
    operand.value.code.parse::<i32>().is_ok_and(|number| number.unsigned_abs() < 10_000_000)
}

fn in_upper_case(cx: &Cx<'_>, mut operand: Operand) -> Operand {
    if operand.literal.is_none() || operand.value.form != Form::Constant {
        return operand.wrapped(cx, "translate({})");
    }
    operand.value.code.make_ascii_uppercase();
    operand
}
