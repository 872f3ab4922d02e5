//! Folds arithmetic on literals, by Rexx's rules. In doubt an expression is not constant, and is checked as it runs.

use std::iter::Peekable;

use crate::syntax::{Node, Tag};

/// Whole numbers below this are exact at the default precision.
const LIMIT: f64 = 1e9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Constant {
    Whole(i64),
    /// A fraction, a huge number, or no number at all.
    Other,
}

impl Constant {
    pub fn whole(self) -> Option<i64> {
        if let Self::Whole(number) = self { Some(number) } else { None }
    }
}

type Operation = fn(f64, f64) -> f64;

/// Each operator, and how tightly it binds.
const OPERATORS: [(&str, u8, Operation); 7] = [
    ("+", 1, |left, right| left + right),
    ("-", 1, |left, right| left - right),
    ("*", 2, |left, right| left * right),
    ("/", 2, |left, right| left / right),
    ("%", 2, |left, right| (left / right).trunc()),
    ("//", 2, |left, right| left % right),
    ("**", 3, f64::powf),
];

pub(super) fn fold(expression: Node<'_>) -> Option<Constant> {
    let number = evaluate(expression)?;
    Some(if is_exact(number) { Constant::Whole(number as i64) } else { Constant::Other })
}

fn is_exact(number: f64) -> bool {
    number.fract() == 0.0 && number.abs() < LIMIT
}

/// What is no number evaluates to NaN.
fn evaluate(expression: Node<'_>) -> Option<f64> {
    let mut parts = expression.children().peekable();
    let number = operation(&mut parts, 0)?;
    parts.next().is_none().then_some(number)
}

/// The operations at the front of `parts` that bind more tightly than `floor`.
fn operation<'t>(parts: &mut Peekable<impl Iterator<Item = Node<'t>>>, floor: u8) -> Option<f64> {
    let mut left = operand(parts)?;
    while let Some(spelling) = parts.peek().map(|part| part.operator()) {
        let &(_, strength, apply) = OPERATORS.iter().find(|(known, ..)| *known == spelling)?;
        if strength <= floor {
            break;
        }
        parts.next();
        let right = operation(parts, strength)?;
        // Rexx rounds in decimal, so only whole operands are sure to give the same result here.
        left = (is_exact(left) && is_exact(right)).then(|| apply(left, right))?;
    }
    Some(left)
}

fn operand<'t>(parts: &mut impl Iterator<Item = Node<'t>>) -> Option<f64> {
    let mut sign = 1.0;
    loop {
        let part = parts.next()?;
        match (part.tag(), part.text()) {
            (Tag::Operator, "+") => {}
            (Tag::Operator, "-") => sign = -sign,
            (Tag::Group, _) => return Some(sign * evaluate(part.child(Tag::Expression)?)?),
            _ => return Some(sign * number(&part.literal()?)),
        }
    }
}

/// Rexx allows blanks around a number's sign.
fn number(literal: &str) -> f64 {
    let literal = literal.trim();
    let digits = literal.trim_start_matches(['+', '-']);
    [&literal[..literal.len() - digits.len()], digits.trim_start()].concat().parse().unwrap_or(f64::NAN)
}
