//! Strings with escapes, and numbers.
//!
//! `'a\tb'` is `('a'||'09'x||'b')`, and `2x81` is `'-127'`.

use std::fmt::Write;

use super::{Nrx, REXX};
use crate::analysis::{Base, Place, Type};
use crate::emit::quote;
use crate::lower::{Cx, Form, Value};
use crate::problem::Code;
use crate::syntax::Node;

/// A character of a string, and whether an escape gave it.
type Character = (char, bool);

/// The characters of the string `literal`, or `None` if it has an escape that NetRexx lacks.
fn characters(literal: &str) -> Option<Vec<Character>> {
    let mut rest = literal.chars();
    let (delimiter, _) = (rest.next()?, rest.next_back()?);
    let mut found = Vec::new();
    while let Some(next) = rest.next() {
        if next != '\\' {
            found.push((if next == delimiter { rest.next()? } else { next }, false));
            continue;
        }
        let escape = rest.next()?.to_ascii_lowercase();
        let mut coded = |length| {
            let digits: String = rest.by_ref().take(length).collect();
            char::from_u32(u32::from_str_radix(&digits, 16).ok().filter(|_| digits.len() == length)?)
        };
        let meant = match escape {
            't' => '\t',
            'n' => '\n',
            'r' => '\r',
            'f' => '\x0C',
            '-' | '0' => '\0',
            'x' => coded(2)?,
            'u' => coded(4)?,
            '\'' | '"' | '\\' => escape,
            _ => return None,
        };
        found.push((meant, true));
    }
    Some(found)
}

pub(super) fn string_value(literal: Node<'_>) -> Option<String> {
    Some(characters(literal.text())?.into_iter().map(|(character, _)| character).collect())
}

/// The value of `2x81` or `8b101`. The number before the letter is a length, which makes it signed.
fn radix_value(text: &str) -> Option<i128> {
    let (length, digits) = text.split_once(['x', 'X', 'b', 'B'])?;
    let bits_each = if text[length.len()..].starts_with(['x', 'X']) { 4 } else { 1 };
    let bits = length.parse::<u32>().ok()?.checked_mul(bits_each).filter(|&bits| bits < 127)?;
    let value = i128::from_str_radix(digits, 1 << bits_each).ok()?;
    Some(if bits > 0 && value >> (bits - 1) == 1 { value - (1 << bits) } else { value })
}

/// Whether NetRexx takes `text` for a number. Unlike in Rexx, an exponent must have a sign.
pub(super) fn is_number(text: &str) -> bool {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "+0"));
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    is_digits(&mantissa.replacen('.', "", 1)) && exponent.strip_prefix(['+', '-']).is_some_and(is_digits)
}

/// A whole number as a constant, with the type that it has in binary code.
pub(super) fn whole(number: i128) -> Value {
    let base = if i32::try_from(number).is_ok() { Base::Int } else { Base::Long };
    let text = number.to_string();
    let value = match number {
        0.. => Value::new(text, Form::Digits),
        // As an operation it would be rounded.
        ..-999_999_999 => Value::string(&text),
        _ => Value::operation(text),
    };
    value.whole().typed(Type::of(base))
}

impl Nrx {
    pub(super) fn string(&self, cx: &mut Cx<'_>, literal: Node<'_>) -> Value {
        let declared = if self.is_binary() { Type::of(Base::String) } else { REXX };
        if !literal.text().contains('\\') {
            return Value::new(literal.text(), Form::Constant).typed(declared);
        }
        let Some(characters) = characters(literal.text()) else {
            let help = r"the escapes are \t \n \r \f \- \0 \xhh \uhhhh, and \ before a quote or another \";
            return cx.refuse(Code::Malformed, literal.span(), "this string has an unknown escape", help);
        };
        let needs_hex = |&(character, is_escape): &Character| is_escape && !matches!(character, ' '..='~');
        let runs = characters.chunk_by(|one, next| needs_hex(one) == needs_hex(next)).map(|run| {
            let text: String = run.iter().map(|&(character, _)| character).collect();
            if !needs_hex(&run[0]) {
                return quote(&text);
            }
            text.bytes().fold(String::from("'"), |mut hex, byte| {
                let _ = write!(hex, "{byte:02X}");
                hex
            }) + "'x"
        });
        match &runs.collect::<Vec<_>>()[..] {
            [only] => Value::new(only, Form::Constant),
            several => Value::term(format!("({})", several.join("||"))),
        }
        .typed(declared)
    }

    /// In binary code, a number that is not whole is a `float` unless it is at once made a Rexx string.
    pub(super) fn number(&self, cx: &mut Cx<'_>, literal: Node<'_>) -> Value {
        let text = literal.text();
        let exact = text.parse::<i128>().ok().filter(|number| number.to_string() == text).or(radix_value(text));
        let value = match exact {
            Some(number) if self.is_binary() && i64::try_from(number).is_ok() => return whole(number),
            // The precision can round a long one, which is then no longer whole.
            Some(number) if number.abs() > 999_999_999 => Value { place: Place::TEXT, ..whole(number) },
            Some(number) => whole(number),
            None if !is_number(text) => {
                let message = format!("`{text}` is neither a number nor a name");
                return cx.refuse(Code::Malformed, literal.span(), message, "put it in quotes");
            }
            // Rexx would write a symbol's `e` in upper case.
            None if text.contains('e') => Value::string(text),
            None if text.bytes().all(|byte| byte.is_ascii_digit()) => Value::new(text, Form::Digits),
            None => Value::new(text, Form::Constant),
        };
        value.typed(if self.is_binary() { Type::of(Base::Float) } else { REXX })
    }
}
