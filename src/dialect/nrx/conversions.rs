//! Conversions between types.
//!
//! A `Rexx`, a `String` and each primitive is a plain string. As an `Object`, a `String` is put in an instance, so that
//! it can be told from a `Rexx`.

use std::ops::Range;

use super::flow::{FlowNode, Traits};
use super::literals::{float_text, spelt, widened};
use super::lowerer::{Lowerer, Value};
use super::model::Model;
use super::types::{BOOLEAN, Base, CHAR, CHARACTERS, CLASS, INT, NULL, OBJECT, REXX, REXX_CLASS, STRING, Type, VOID};
use crate::infer::Purpose;
use crate::ir::Expr;
use crate::problem::Code;
use crate::runtime::Helper;

/// The dearest conversion that NetRexx makes unasked, and the cost of one that a cast can ask for.
pub(super) const IMPLICIT: u32 = 25;
const CAST: u32 = 40;

impl Model<'_> {
    /// What NetRexx charges for a conversion. The cheapest decides between overloads.
    pub fn cost(&self, wanted: Type, given: Type) -> Option<u32> {
        let width = |own: Type| {
            [Base::Byte, Base::Short, Base::Int, Base::Long, Base::Float, Base::Double]
                .iter()
                .position(|&base| base == own.base)
                .unwrap_or(0) as u32
        };
        Some(match (wanted, given) {
            _ if wanted == given || given.is_unknown() => 0,
            (_, VOID) => return None,
            _ if wanted.is_unknown() => IMPLICIT,
            (_, BOOLEAN) if wanted.is_primitive() || wanted == STRING => 11,
            (REXX, BOOLEAN) | (REXX | STRING, CHAR | CHARACTERS) => 15,
            (CHARACTERS, CHAR | BOOLEAN) | (REXX, STRING) | (STRING, REXX) => 17,
            (CHAR, REXX) => 19,
            (CHARACTERS, REXX | STRING) => 14,
            (BOOLEAN | CHAR, _) | (_, CHAR) if wanted.is_stringlike() && given.is_stringlike() => 20,
            _ if wanted.is_primitive() && given.is_primitive() => match width(wanted).checked_sub(width(given)) {
                Some(steps) if wanted.is_floating() && !given.is_floating() => 10 + steps,
                steps => steps.unwrap_or(30),
            },
            _ if wanted.is_stringlike() && given.is_stringlike() => 20,
            _ if wanted.is_primitive() || given.is_primitive() => return None,
            (_, NULL) => 0,
            (OBJECT, _) => 10,
            (_, OBJECT) => CAST,
            _ if self.widens(wanted, given) => 10,
            _ if self.narrows(wanted, given) || wanted.is_stringlike() => CAST,
            _ => return None,
        })
    }

    pub fn widens(&self, wanted: Type, given: Type) -> bool {
        let is_kin = match (wanted.base, given.base) {
            (Base::Class(wanted), Base::Class(given)) => self.descends(given, wanted),
            _ => false,
        };
        wanted == OBJECT || (is_kin && wanted.dimensions == given.dimensions)
    }

    fn narrows(&self, wanted: Type, given: Type) -> bool {
        let is_interface = wanted.class().is_some_and(|class| self.classes[class].is_interface);
        self.widens(given, wanted) || (is_interface && !given.is_array())
    }
}

impl Lowerer<'_> {
    /// The plain string that a value of a stringlike type is.
    pub fn text(&mut self, mut value: Value) -> Value {
        let span = value.expr.span;
        let helper = match value.declared {
            CHARACTERS => {
                let items = self.found.flow.items(value.place);
                let joined = Expr::helper(Helper::TextOf, [value.expr]).at(span);
                return self.derived(joined, REXX, Traits::ANY_TEXT | Traits::LONG, &[items], Traits::CHARACTERS);
            }
            _ if value.known.is_some() || value.declared.is_primitive() => return Value { is_fresh: true, ..value },
            _ if self.has(&value, Traits::NULL) => {
                self.note_null_check(&value);
                Some(Helper::TextOf)
            }
            _ => self.text_taker(&mut value),
        };
        let expr = helper.into_iter().fold(value.expr, |expr, helper| Expr::helper(helper, [expr]).at(span));
        Value {
            known: value.known,
            ..self.derived(expr, value.declared, Traits::empty(), &[value.place], Traits::TEXTUAL)
        }
    }

    /// The helper that takes the text of `value`, if that may be a node and cannot be read as text at once.
    fn text_taker(&self, value: &mut Value) -> Option<Helper> {
        let is_node = value.declared == REXX && self.has(value, Traits::INDEXED);
        (is_node && !self.narrow_read(value, Purpose::Text)).then_some(Helper::Plain)
    }

    /// The string that an operator of NetRexx makes of any value.
    pub fn operand(&mut self, value: Value) -> Value {
        let span = value.span();
        let string = match value.declared {
            OBJECT => self.call_library("String", "valueOf", vec![value], span),
            own if own.is_stringlike() || own.is_unknown() => value,
            own if own.is_array() || own == NULL => return self.mismatch(REXX, own, span),
            _ => self.cast(value, REXX),
        };
        self.text(string)
    }

    /// What a variable, a parameter or an item at `target` is given for `value`, which has its type.
    pub fn handed_over(&mut self, value: Value, target: FlowNode) -> Expr {
        if !value.is_fresh && !value.declared.is_primitive() && value.declared != STRING {
            self.found.flow.pass(value.place, target, Traits::all());
            return value.expr;
        }
        self.found.flow.derive(value.place, target, Traits::TEXTUAL | Traits::NULL);
        let span = value.expr.span;
        let is_string = value.declared.class().is_some() && ![STRING, CLASS].contains(&value.declared);
        if is_string && self.found.flow.needs_node(target) {
            Expr::helper(Helper::Indexed, [value.expr]).at(span)
        } else {
            value.expr
        }
    }

    /// A literal with the type that a new variable would take from it.
    pub fn with_default_type(&mut self, value: Value) -> Value {
        match value.is_literal {
            true if self.method().is_binary => Value { declared: widened(value.declared), ..value },
            true => value.typed(REXX),
            false => value,
        }
    }

    /// `value` as a value of type `wanted`, for an assignment, an argument or a result.
    pub fn converted(&mut self, value: Value, wanted: Type) -> Value {
        self.note_conversion(wanted, value.declared);
        let is_free =
            value.is_literal && value.whole().is_some_and(|number| wanted.is_whole() && wanted.base.holds(number));
        match self.model.cost(wanted, value.declared) {
            Some(cost) if cost <= IMPLICIT || is_free => self.cast(value, wanted),
            _ => self.mismatch(wanted, value.declared, value.span()),
        }
    }

    pub fn mismatch(&mut self, wanted: Type, given: Type, span: Range<usize>) -> Value {
        let message = format!("`{}` cannot be made `{}` here", self.model.describe(given), self.model.describe(wanted));
        self.refuse(Code::TypeMismatch, span, message, "give both the same type")
    }

    pub fn refuse_float(&mut self, span: Range<usize>) -> Value {
        let message = "this is a binary floating-point number, which classic Rexx cannot imitate";
        self.refuse(Code::JavaType, span, message, "use `Rexx`; in binary code, write `Rexx` before the number")
    }

    pub fn cast(&mut self, value: Value, wanted: Type) -> Value {
        let (given, span) = (value.declared, value.span());
        let cast = match (wanted, given) {
            _ if given.is_unknown() || wanted.is_unknown() => return self.unknown().at(span),
            (REXX, _) if value.is_literal || (given.is_floating() && given.is_primitive()) => self.text(value),
            _ if wanted == given && given.is_floating() => self.through_float(value),
            _ if wanted.is_floating() || given.is_floating() => return self.refuse_float(span),
            _ if wanted == given => value,
            // The library moves items about without regard to their type.
            _ if wanted.is_array() && given.is_array() && self.in_library() => {
                self.instantiate(REXX_CLASS);
                value
            }
            _ if self.model.cost(wanted, given).is_none() => return self.mismatch(wanted, given, span),
            (_, NULL) => value,
            _ if wanted.is_stringlike() && given.is_stringlike() => self.between_strings(value, wanted),
            _ if self.model.widens(wanted, given) => self.widen(value, wanted),
            _ if self.model.narrows(wanted, given) => self.narrow(value, wanted),
            _ if given.is_array() => return self.mismatch(wanted, given, span),
            (REXX, _) if given != CLASS => {
                let string = self.call_library("String", "valueOf", vec![value], span.clone());
                self.text(string)
            }
            _ => {
                let string = self.call_on(value, "toString", Vec::new(), span.clone());
                self.cast(string, wanted)
            }
        };
        if cast.declared.is_unknown() { cast } else { cast.typed(wanted).at(span) }
    }

    fn between_strings(&mut self, mut value: Value, wanted: Type) -> Value {
        let given = value.declared;
        if wanted == CHARACTERS {
            let array = self.site_place(value.span().end);
            let items = self.found.flow.items(array);
            self.count_made_characters(&value);
            let helper = if self.has(&value, Traits::WIDE) { Helper::WideArray } else { Helper::CharArray };
            self.found.flow.derive(value.place, items, Traits::CHARACTERS);
            self.found.flow.add(items, Traits::ANY_TEXT);
            self.found.flow.derive(value.place, array, Traits::NULL);
            return Value::held(Expr::helper(helper, [value.expr]), wanted, array);
        }
        if !wanted.is_primitive() && given != CHARACTERS && !given.is_primitive() {
            // Null stays null, and the copy has no sub-values.
            let expr = self.text_taker(&mut value).into_iter().fold(value.expr, |node, it| Expr::helper(it, [node]));
            let kept = (Traits::TEXTUAL | Traits::NULL) - (Traits::QUOTIENT | Traits::AS_SPELT);
            let copy = self.derived(expr, wanted, Traits::empty(), &[value.place], kept);
            return Value { known: value.known, ..copy };
        }
        let text = self.text(value);
        let fits = match (wanted, text.whole()) {
            _ if !wanted.is_primitive() => true,
            (CHAR, _) => given == BOOLEAN || text.known.as_ref().is_some_and(|known| known.chars().count() == 1),
            (_, Some(number)) => wanted.base.holds(number),
            (BOOLEAN, _) => false,
            _ if given.is_whole() => given.base <= wanted.base,
            _ => self.in_library() && !self.has(&text, Traits::IRREGULAR),
        };
        if fits {
            return text;
        }
        let bits = Expr::whole(wanted.base.bits() as usize);
        let (expr, own, kept) = match wanted {
            CHAR => (Expr::helper(Helper::Char, [text.expr]), Traits::ANY_TEXT, Traits::CHARACTERS),
            BOOLEAN => (Expr::helper(Helper::Boolean, [text.expr]), Traits::empty(), Traits::empty()),
            _ if given.is_whole() => (Expr::helper(Helper::Wrap, [text.expr, bits]), Traits::empty(), Traits::LONG),
            INT => (Expr::helper(Helper::Int, [text.expr]), Traits::empty(), Traits::LONG),
            _ => (Expr::helper(Helper::Whole, [text.expr, bits]), Traits::empty(), Traits::LONG),
        };
        self.derived(expr, wanted, own, &[text.place], kept)
    }

    fn widen(&mut self, value: Value, wanted: Type) -> Value {
        let span = value.span();
        match value.declared {
            STRING => self.call_library("StringObject", "of", vec![value], span),
            REXX => {
                self.instantiate(REXX_CLASS);
                value
            }
            own if own == STRING.array() && (wanted.is_array() || self.found.widens_strings) => {
                self.found.widens_strings = true;
                self.instantiate(self.model.library("Fixed"));
                Value { expr: Expr::helper(Helper::OfStrings, [value.expr]), ..value }
            }
            own if own.base == CLASS.base || (own.base == STRING.base && wanted.is_array()) => {
                self.unlike_objects(own, span)
            }
            own if own.is_array() && !wanted.is_array() => {
                self.instantiate(self.model.library("Fixed"));
                value
            }
            own => {
                if own.base == REXX.base {
                    self.instantiate(REXX_CLASS);
                }
                value
            }
        }
    }

    fn unlike_objects(&mut self, own: Type, span: Range<usize>) -> Value {
        let message = format!("classic Rexx holds `{}` in another way than other objects", self.model.describe(own));
        self.refuse(Code::TypeMismatch, span, message, "keep its own type, or copy its items one by one")
    }

    fn narrow(&mut self, value: Value, wanted: Type) -> Value {
        let span = value.span();
        self.found.widens_strings |= wanted == OBJECT.array() && !self.in_library();
        match wanted.class() {
            _ if wanted == STRING => {
                let object = self.widen(value, OBJECT).typed(OBJECT);
                self.call_library("StringObject", "unwrapped", vec![object], span)
            }
            _ if wanted == CLASS || (wanted.base == STRING.base && value.declared.is_array()) => {
                self.unlike_objects(wanted, span)
            }
            Some(class) if !self.in_library() || self.method().is("checks") => {
                self.wordings.casts |= !self.in_library();
                let value = if value.declared == STRING { self.widen(value, OBJECT) } else { value };
                Value { expr: Expr::helper(Helper::Checked, [value.expr, self.class_object(class)]), ..value }
            }
            _ => value,
        }
    }

    /// `int(c)` and the like. Between a character and a number these go by its encoding.
    pub fn primitive(&mut self, wanted: Type, value: Value) -> Value {
        match (wanted, value.declared) {
            (CHAR, given) if given.is_whole() => {
                // Java keeps the low sixteen bits.
                let low = value.whole().map(|code| code.rem_euclid(1 << 16)).filter(|&low| Some(low) != value.whole());
                let code = low.map_or(value, |low| self.constant(spelt(&low.to_string()), low.to_string(), INT));
                self.character(code)
            }
            (_, CHAR) if wanted.is_whole() && wanted != BOOLEAN => {
                let is_wide = self.has(&value, Traits::WIDE | Traits::COMPUTED | Traits::INPUT);
                let encoding = if is_wide {
                    Expr::helper(Helper::Encoding, [value.expr])
                } else {
                    Expr::builtin("c2d", [value.expr])
                };
                let encoding = self.made_value(encoding, INT, Traits::empty());
                self.cast(encoding, wanted)
            }
            (_, given) if given.is_primitive() || given.is_unknown() => self.cast(value, wanted),
            (_, given) => self.mismatch(wanted, given, value.span()),
        }
    }

    /// A `float` can be held and made a `Rexx` if it is a short constant, but not calculated with.
    pub fn through_float(&mut self, value: Value) -> Value {
        if !value.is_literal {
            return value;
        }
        let (span, is_float) = (value.span(), value.declared.base == Base::Float);
        match value.known.and_then(|text| float_text(text.parse().ok()?)).filter(|_| is_float) {
            Some(text) => self.constant(spelt(&text), text, value.declared).at(span),
            None => {
                let message = "NetRexx holds this number in binary floating point, which may change its digits";
                self.refuse(Code::JavaType, span, message, "put the number in quotes")
            }
        }
    }
}
