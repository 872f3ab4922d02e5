//! The methods of the library that a function or a helper does the work of. `src/runtime/java/object.nrx` lists the
//! words that describe one.
//!
//! ```text
//! method pos(needle, position = 1) native pos swapped counts whole returns Rexx
//! s.pos('a', 2)                    pos('a', s, 2)
//! ```

use std::ops::Range;

use super::characters::SAID;
use super::flow::Traits;
use super::lowerer::{Lowerer, Value};
use super::model::{Method, MethodNumber};
use super::types::{CHAR, CHARACTERS, CLASS, NULL, REXX, STRING};
use crate::infer::Operation;
use crate::ir::{Callee, Expr};
use crate::runtime::Helper;

/// The letters that a parameter of each name may start with.
const OPTIONS: [(&str, &str); 3] = [("ends", "BLT"), ("sense", "NM"), ("form", "SE")];

fn native_callee(name: &str) -> Callee {
    Helper::find(name).map_or_else(|| Callee::Builtin(name.into()), Callee::Helper)
}

impl Lowerer<'_> {
    pub fn call_native(
        &mut self,
        number: MethodNumber,
        receiver: Option<Value>,
        arguments: Vec<Value>,
        span: Range<usize>,
    ) -> Value {
        let method = &self.model.methods[number];
        let mut operands: Vec<_> =
            receiver.into_iter().map(|receiver| self.native_operand(method, receiver, "this")).collect();
        for ((parameter, wanted), argument) in method.parameters.iter().zip(self.parameter_types(number)).zip(arguments)
        {
            operands.push(if argument.declared == NULL && parameter.is_optional && wanted == REXX {
                Value { expr: Expr::OMITTED, ..self.unknown() }
            } else {
                let argument = self.converted(argument, wanted);
                self.native_operand(method, argument, parameter.name.text())
            });
        }
        match (method.native().unwrap_or_default(), &mut operands[..]) {
            ("same", [only]) if only.declared == CLASS => return only.clone().typed(method.result),
            ("same", [only, ..]) => return self.cast(only.clone().at(span), method.result),
            ("character", [number]) => return self.character(number.clone()).typed(method.result),
            ("x2c", [digits]) => {
                let number =
                    self.made_value(Expr::helper(Helper::FromHex, [digits.expr.take()]), REXX, Traits::empty());
                return self.character(number).typed(REXX);
            }
            (_, [text]) if method.is("says") => {
                let open_end = self.made_value(Expr::OMITTED, REXX, Traits::OPEN_END);
                self.gather(SAID, &open_end);
                self.gather(SAID, text);
            }
            _ => {}
        }
        self.check_quotient(method, &operands);
        let mut sources: Vec<_> = operands.iter().map(|operand| operand.place).collect();
        for array in operands.iter().filter(|operand| operand.declared.is_array()) {
            sources.push(self.found.flow.items(array.place));
        }
        let hides = method.is("splits") && operands.iter().any(|operand| self.has(operand, Traits::SPACING));
        let has_pad = method
            .parameters
            .iter()
            .zip(operands.iter().skip(usize::from(!method.is_static)))
            .any(|(own, pad)| own.name.is("pad") && self.has(pad, Traits::WIDE));
        let narrows = (method.is("counts") || method.is("decodes") || has_pad)
            && operands.iter().any(|operand| self.has(operand, Traits::WIDE));
        let mut passed = Vec::new();
        for operand in operands {
            let is_wide = narrows && self.has(&operand, Traits::WIDE);
            let text = if method.is("splits") { self.hide_spacing(operand) } else { operand.expr };
            passed.push(if is_wide { Expr::helper(Helper::Narrow, [text]) } else { text });
        }
        if method.is("swapped") {
            passed.swap(0, 1);
            if passed[..2].iter().any(Expr::has_effect) && passed[..2].iter().all(|operand| operand.literal().is_none())
            {
                passed[0] = Expr::helper(Helper::Hold, [passed[1].take(), passed[0].take()]);
                passed[1] = Expr::helper(Helper::OnHold, []);
            }
        }
        while passed.last().is_some_and(Expr::is_omitted) {
            passed.pop();
        }
        let call = Expr::call(native_callee(method.native().unwrap_or_default()), passed);
        let is_text = !method.result.is_whole() && !method.is("whole") && !method.is("number");
        let call = if narrows && is_text { Expr::helper(Helper::Widen, [call]) } else { call };
        let call = if hides && is_text { Expr::helper(Helper::ShowSpacing, [call]) } else { call };
        let said = [
            ("figures", Traits::EXPONENT),
            ("large", Traits::LONG),
            ("nullable", Traits::NULL),
            ("spaced", Traits::SPACING),
        ];
        let own =
            said.into_iter().filter(|(word, _)| method.is(word)).fold(Traits::empty(), |all, (_, traits)| all | traits);
        let (own, kept) = match method.result {
            _ if method.is("number") => (own, Traits::IRREGULAR | Traits::LONG),
            _ if !is_text => (own, Traits::empty()),
            REXX | STRING | CHAR => (own | Traits::ANY_TEXT, Traits::CHARACTERS | Traits::LONG),
            _ => (own, Traits::empty()),
        };
        let value = self.derived(call, method.result, own, &sources, kept);
        Value { is_fresh: method.result.is_stringlike(), ..value }
    }

    fn native_operand(&mut self, method: &Method<'_>, value: Value, name: &str) -> Value {
        let is_text =
            value.declared.is_stringlike() && (value.declared != CHARACTERS || method.native() == Some("same"));
        let is_raw = method.is("raw") && name == "this";
        if is_raw {
            self.found.flow.note(Operation::Test, value.place, value.place);
        }
        if !is_text || is_raw || name == "anything" {
            return Value {
                expr: if name == "anything" { value.expr.clone() } else { self.not_null(value.clone()) },
                ..value
            };
        }
        let mut text = self.text(value);
        if method.is("decodes") || method.is("orders") {
            self.count_characters(&text, if method.is("orders") { Traits::WIDE } else { Traits::FOREIGN });
        } else if method.is("counts") || name == "pad" {
            self.count_made_characters(&text);
        }
        let is_odd = self.found.catches_faults || self.has(&text, Traits::EXPONENT);
        let known = text.known.as_deref();
        let is_within = |least| text.whole().is_some_and(|number| (least..1_000_000_000).contains(&number));
        let (helper, bound) = match name {
            "this" | "other" if method.is("numeric") && is_odd && self.has(&text, Traits::WORD) => {
                (Helper::Number, None)
            }
            _ if !self.found.catches_faults || self.in_library() => return text,
            "position" | "before" | "places" if !is_within(1) => (Helper::AtLeast, Some(Expr::whole(1))),
            "count" | "after" | "trigger" if !is_within(0) => (Helper::AtLeast, Some(Expr::whole(0))),
            "pad" if known.is_none_or(|known| known.len() != 1) => (Helper::Char, None),
            "ends" | "sense" | "form" => {
                let letters = OPTIONS.iter().find(|option| option.0 == name).map_or("", |option| option.1);
                if known
                    .and_then(|known| known.chars().next())
                    .is_some_and(|first| letters.contains(first.to_ascii_uppercase()))
                {
                    return text;
                }
                (Helper::OptionOf, Some(Expr::string(letters)))
            }
            _ => return text,
        };
        let span = text.expr.span;
        text.expr = Expr::helper(helper, [text.expr].into_iter().chain(bound).collect::<Vec<_>>()).at(span);
        text
    }
}
