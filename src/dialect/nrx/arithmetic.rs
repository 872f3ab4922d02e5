//! Arithmetic and logic.
//!
//! Classic interpreters round a product twice, and keep or drop other zeros than NetRexx, so `*`, `/`, `//` and `**`
//! go through helpers wherever the last digit could differ. In binary code, whole numbers wrap around as Java's do.

use super::conversions::{bits, refuse_float};
use super::operators::{Level, Operand, Operator, side_by_side};
use super::{Nrx, REXX, is_refused, literals};
use crate::analysis::{Base, Place, Type};
use crate::emit::quote;
use crate::lower::{Cx, Form, Value};
use crate::problem::Code;

const BOOLEAN: Type = Type::of(Base::Boolean);

pub(super) fn truth(operand: Operand) -> Operand {
    Operand { value: operand.value.whole().typed(BOOLEAN), is_number: true, ..operand }
}

/// Multiplying by one digit leaves at most one digit to round off.
fn is_one_digit(operand: &Operand) -> bool {
    operand.value.form == Form::Digits && operand.value.code.len() == 1
}

impl Nrx {
    /// The Java type that an operation on these has, if it is one of Java's.
    pub(super) fn binary_type(&self, left: &Operand, right: &Operand) -> Option<Base> {
        let is_primitive = self.is_binary() && left.base().is_whole() && right.base().is_whole();
        is_primitive.then(|| left.base().max(right.base()).max(Base::Int))
    }

    pub(super) fn arithmetic(&self, cx: &mut Cx<'_>, left: Operand, at: &Operator, right: Operand) -> Operand {
        let spelling = at.spelling.as_str();
        match self.binary_type(&left, &right) {
            Some(_) if matches!(spelling, "/" | "**") => return Operand::new(refuse_float(cx, at.span.clone())),
            Some(base) => return java_operation(cx, base, &left.value, spelling, &right.value),
            None => {}
        }
        let are_whole = left.is_whole(cx) && right.is_whole(cx);
        let helper = match spelling {
            "*" if !is_one_digit(&left) && !is_one_digit(&right) => Some("ub_multiply"),
            "/" => Some("ub_divide"),
            "//" if !are_whole => Some("ub_remainder"),
            "**" => Some("ub_power"),
            _ => None,
        };
        let result = match helper {
            Some(helper) => Operand::new(Value::term(cx.helper(helper, &[left.value.code, right.value.code]))),
            None => side_by_side(cx, left, at, spelling, right),
        };
        let is_whole = spelling == "%" || (are_whole && cx.trusts_arithmetic() && !matches!(spelling, "/" | "**"));
        let place = if is_whole { Place::WHOLE } else { Place::TEXT };
        Operand { value: Value { place, ..result.value.typed(REXX) }, is_number: true, ..result }
    }

    pub(super) fn logic(&self, cx: &mut Cx<'_>, left: Operand, at: &Operator, right: Operand) -> Operand {
        match self.binary_type(&left, &right).filter(|_| left.base().max(right.base()) > Base::Boolean) {
            Some(base) => java_operation(cx, base, &left.value, &at.spelling, &right.value),
            None => truth(side_by_side(cx, left, at, &at.spelling, right)),
        }
    }

    pub(super) fn prefix(&self, cx: &mut Cx<'_>, at: &Operator, operand: Operand) -> Operand {
        if is_refused(cx, &operand.value) {
            return Operand::new(Value::unknown());
        }
        let operand = self.text_operand(cx, operand);
        let (base, is_whole) = (operand.base(), operand.is_whole(cx));
        let is_java = self.is_binary() && base.is_whole();
        match (at.spelling.as_str(), operand.value.code.parse::<i128>()) {
            _ if base == Base::Float => Operand::new(refuse_float(cx, operand.value.span)),
            ("\\", _) if is_java && base > Base::Boolean => {
                truth(Operand::new(Value::operation(format!("{} == 0", operand.code_at(Level::Joining)))))
            }
            ("-", Ok(number)) if is_java => Operand { is_number: true, ..Operand::new(literals::whole(-number)) },
            (sign @ ("+" | "-"), _) if is_java => {
                java_operation(cx, base.max(Base::Int), &Value::number(0), sign, &operand.value)
            }
            (spelling @ ("+" | "-" | "\\"), _) => {
                let gap = cx.copy(at.span.end..operand.value.span.start);
                let code = [spelling, &gap, &operand.code_at(Level::Prefix)].concat();
                let value =
                    Value { place: if is_whole { Place::WHOLE } else { Place::TEXT }, ..Value::operation(code) };
                let result = Operand { level: Level::Prefix, is_number: true, ..Operand::new(value.typed(REXX)) };
                if spelling == "\\" { truth(result) } else { result }
            }
            (spelling, _) => {
                let message = format!("`{spelling}` needs an operand before it");
                Operand::new(cx.refuse(Code::Malformed, at.span.clone(), message, "complete the expression"))
            }
        }
    }
}

fn java_operation(cx: &mut Cx<'_>, base: Base, left: &Value, spelling: &str, right: &Value) -> Operand {
    let call = cx.helper("ub_binary", &[bits(base), &left.code, &quote(spelling), &right.code]);
    Operand { is_number: true, ..Operand::new(Value::term(call).whole().typed(Type::of(base))) }
}
