//! Strings with escapes, and numbers.
//!
//! `'a\tb'` is `'a'ub_tab()'b'`, and `2x81` is `-127`.

use super::flow::Traits;
use super::types::{Base, CHAR, INT, REXX, STRING, Type};
use crate::ir::Expr;
use crate::runtime::Helper;
use crate::syntax::{Node, Tag};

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

/// The text of a string, and an expression that gives it on any host.
pub(super) fn string(literal: Node<'_>) -> Option<(String, Expr)> {
    let characters = characters(literal.text())?;
    let text = characters.iter().map(|&(character, _)| character).collect();
    if !literal.text().contains('\\') {
        return Some((text, Expr::constant(literal.text())));
    }
    let is_coded = |&(character, is_escape): &Character| is_escape && !matches!(character, ' '..='~');
    let runs = characters.chunk_by(|one, next| !is_coded(one) && !is_coded(next)).map(|run| match run[0].0 {
        _ if !is_coded(&run[0]) => Expr::string(&run.iter().map(|&(character, _)| character).collect::<String>()),
        '\n' => Expr::helper(Helper::LineEnd, []),
        '\t' => Expr::helper(Helper::Tab, []),
        '\0' => Expr::helper(Helper::OpenEnd, []),
        code @ ..'\u{80}' => Expr::builtin("d2c", [Expr::whole(code as usize)]),
        code => Expr::helper(Helper::Utf8, [Expr::whole(code as usize)]),
    });
    Some((text, runs.reduce(|left, right| Expr::binary(left, "||", right))?))
}

pub(super) fn traits_of(text: &str) -> Traits {
    let mut traits = text.chars().fold(Traits::empty(), |traits, character| match character {
        '\0' => traits | Traits::OPEN_END,
        '\t'..='\r' => traits | Traits::SPACING,
        '\u{80}'.. if character.is_alphanumeric() || character.is_whitespace() => {
            traits | Traits::WIDE | Traits::FOREIGN
        }
        '\u{80}'.. => traits | Traits::WIDE,
        _ => traits,
    });
    let has_exponent = |word: &str| !is_number(word) && is_number(&word.replace(['e', 'E'], "e+"));
    let is_long = |run: &str| run.len() > 8 || run.trim_matches('.').contains('.');
    traits.set(Traits::EXPONENT, text.split(|c: char| !c.is_ascii_alphanumeric() && c != '.').any(has_exponent));
    traits.set(Traits::LONG, text.split(|c: char| !c.is_ascii_digit() && c != '.').any(is_long));
    traits.set(Traits::WORD, !is_number(text.trim_matches(' ')));
    traits.set(Traits::IRREGULAR, plain_whole(text).is_none());
    traits
}

/// The number that `text` is, if it is whole and written in its plainest form.
pub(super) fn plain_whole(text: &str) -> Option<i128> {
    text.parse::<i128>().ok().filter(|number| number.to_string() == text)
}

/// The value of `2x81` or `8b101`. The number before the letter is a length, which makes it signed.
fn radix_value(text: &str) -> Option<i128> {
    let (length, digits) = text.split_once(['x', 'X', 'b', 'B'])?;
    let bits_each = if text[length.len()..].starts_with(['x', 'X']) { 4 } else { 1 };
    let bits = length.parse::<u32>().ok()?.saturating_mul(bits_each);
    let value = i128::from_str_radix(digits, 1 << bits_each).ok()?;
    Some(if (1..127).contains(&bits) && value >> (bits - 1) == 1 { value - (1 << bits) } else { value })
}

/// Whether NetRexx takes `text` for a number. Unlike in Rexx, an exponent must have a sign.
pub(super) fn is_number(text: &str) -> bool {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "+0"));
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    is_digits(&mantissa.replacen('.', "", 1)) && exponent.strip_prefix(['+', '-']).is_some_and(is_digits)
}

/// The text and the narrowest type of a number as it is written.
pub(super) fn number(written: &str) -> Option<(String, Type)> {
    if let Some(number) = plain_whole(written).or_else(|| radix_value(written)) {
        let base = [Base::Byte, Base::Short, Base::Int, Base::Long].into_iter().find(|base| base.holds(number));
        return Some((number.to_string(), base.map_or(REXX, Type::of)));
    }
    let mantissa = written.split(['e', 'E']).next().unwrap_or_default().replace('.', "");
    let is_padded = written.starts_with('0') && !written.starts_with("0.");
    let declared = match mantissa.trim_start_matches('0').len() {
        _ if is_padded => REXX,
        ..=7 => Type::of(Base::Float),
        8..=15 => Type::of(Base::Double),
        _ => REXX,
    };
    is_number(written).then(|| (written.into(), declared))
}

/// A number as an expression that gives just that text.
pub(super) fn spelt(text: &str) -> Expr {
    match text.strip_prefix('-') {
        Some(digits) if digits.len() < 3 => Expr::prefix("-", spelt(digits)),
        // As an operation it could be rounded, and a symbol's `e` would come out in upper case.
        _ if text.contains('e') || text.starts_with('-') || !is_number(text) => Expr::string(text),
        _ => Expr::constant(text),
    }
}

/// The type that binary code gives a variable whose first value is a literal of this type.
pub(super) fn widened(literal: Type) -> Type {
    match literal.base {
        Base::Byte | Base::Short => INT,
        _ if literal == CHAR => STRING,
        _ => literal,
    }
}

/// The same, for a literal as it is written.
pub(super) fn natural_type(literal: Node<'_>) -> Type {
    if literal.tag() == Tag::String { STRING } else { number(literal.text()).map_or(REXX, |(_, own)| widened(own)) }
}

/// The `Rexx` that NetRexx makes of a `float`, if that is sure to be just its digits.
pub(super) fn float_text(number: f32) -> Option<String> {
    let text = number.to_string();
    let is_short = text.trim_start_matches(['-', '0', '.']).replace('.', "").len() <= 6;
    (number == 0.0 || (is_short && number.abs() >= 0.0001)).then(|| if number == 0.0 { "0".into() } else { text })
}
