//! Steers an ooRexx program's operators and functions clear of its host's faults, which `runtime/faults.rs` lists.
//!
//! ```text
//! rate ** years       ub_raised(rate, years)
//! name'00'x           name || '00'x
//! c <= '1f'x          ub_collate(c, '1f'x) <= 0
//! wordpos(p, text)    wordpos(space(p), text)
//! ```

use rustc_hash::FxHashSet;

use crate::ir::{Body, Expr, Form, Implementation, Operator, Program, Side, Stmt, VariableId};
use crate::runtime::{Fault, Helper};

pub(super) fn run(program: &mut Program) {
    let controls = Controls::of(program);
    let string = program.class_keyed("STRING").map(|class| program.classes[class].methods(Side::Instance));
    let operators: Vec<_> = (string.into_iter().flatten())
        .filter(|(name, _)| Operator::find(name).is_some())
        .map(|(_, method)| method.implementation)
        .collect();
    program.rewrite_bodies(|program, body, clauses| {
        // String's own operators cannot see what they are given.
        let is_operator = operators.contains(&Implementation::Routine(program.bodies[body].entry));
        let is_users = program.is_users(body);
        let mut lower = |expression: &mut Expr| match &expression.form {
            Form::Call(_) => phrase(program, expression),
            _ if !is_users && !is_operator => {}
            Form::Constant(_) => literal(program, expression),
            Form::Binary(operator, operands) if operator.pads() => {
                let may_meet = if is_operator {
                    !operator.is_equality() && !operands[1].is_constant()
                } else {
                    operands.iter().any(|operand| controls.shows_padding(*operator, operand))
                };
                if may_meet && program.features.meets(Fault::Padding) {
                    compare_by(Helper::Collate, expression);
                }
            }
            _ => operation(program, expression),
        };
        for statement in clauses.iter_mut().flat_map(|clause| &mut clause.statements) {
            statement.walk_expressions_mut(&mut lower);
            if let Stmt::Keyword(words @ "numeric form", form) = statement
                && program.features.meets(Fault::ShortForm)
            {
                *words = if form.is_omitted() { "numeric form scientific" } else { "numeric form value" };
            }
        }
    });
}

fn literal(program: &Program, constant: &mut Expr) {
    let has_zero = matches!(&constant.form, Form::Constant(written) if written.contains('\0'));
    if has_zero && program.features.meets(Fault::LiteralZero) {
        let join = |left, right| Expr::binary(left, "||", right);
        let with_zero = |left, right| join(join(left, Expr::constant("'00'x")), right);
        let text = constant.literal().unwrap_or_default();
        constant.replace(|own| text.split('\0').map(Expr::string).reduce(with_zero).unwrap_or(own));
    }
}

fn operation(program: &Program, expression: &mut Expr) {
    let Form::Binary(operator, operands) = &mut expression.form else { return };
    let [left, right] = &mut **operands;
    expression.form = match operator.spelling() {
        "**" if program.features.meets(Fault::Power)
            && !is_plain_power(left.literal().as_deref(), right.literal().as_deref()) =>
        {
            Expr::helper(Helper::Raised, [left.take(), right.take()]).form
        }
        "" if program.features.meets(Fault::AbuttedZero)
            && right.is_constant()
            && right.bytes().is_some_and(|bytes| bytes.starts_with(&[0])) =>
        {
            Expr::binary(left.take(), "||", right.take()).form
        }
        _ => return,
    };
}

/// Has a comparison made by a helper that gives -1, 0 or 1.
pub(super) fn compare_by(helper: Helper, comparison: &mut Expr) {
    let Form::Binary(_, operands) = &mut comparison.form else { return };
    let [left, right] = &mut **operands;
    **operands = [Expr::helper(helper, [left.take(), right.take()]), Expr::whole(0)];
}

fn phrase(program: &Program, call: &mut Expr) {
    if call.builtin_name().as_deref() != Some("WORDPOS") || !program.features.meets(Fault::Phrase) {
        return;
    }
    let Form::Call(call) = &mut call.form else { return };
    if let Some(phrase) = call.arguments.first_mut().filter(|phrase| may_have_wide_gap(phrase)) {
        phrase.replace(|phrase| Expr::builtin("space", [phrase]));
    }
}

fn may_have_wide_gap(phrase: &Expr) -> bool {
    match (&phrase.form, phrase.builtin_name().as_deref()) {
        (Form::Call(call), Some("SPACE")) => call.arguments.len() != 1,
        (Form::Call(call), Some("TRANSLATE")) if let [text] = &call.arguments[..] => may_have_wide_gap(text),
        (_, Some("WORD")) | (Form::Omitted, _) => false,
        _ => phrase.literal().is_none_or(|text| text.trim().contains("  ")),
    }
}

/// The variables that are visibly given a control character.
struct Controls(FxHashSet<VariableId>);

impl Controls {
    fn of(program: &Program) -> Self {
        let mut controls = Self(FxHashSet::default());
        for statement in program.bodies.values().filter(|body| body.is_reached).flat_map(Body::statements) {
            if let Stmt::Assign(assignment) = statement
                && controls.are_in(&assignment[1])
            {
                controls.0.extend(assignment[0].home());
            }
        }
        controls
    }

    fn are_in(&self, value: &Expr) -> bool {
        match &value.form {
            Form::Binary(operator, operands) => {
                operator.is_concatenation() && operands.iter().any(|operand| self.are_in(operand))
            }
            Form::Group(inner) => self.are_in(inner),
            _ => match value.home() {
                Some(variable) => self.0.contains(&variable),
                None => value.bytes().is_some_and(|bytes| bytes.iter().any(|&byte| byte < b' ')),
            },
        }
    }

    /// Whether comparing with `operand` is likely to depend on how the shorter string is padded.
    fn shows_padding(&self, operator: Operator, operand: &Expr) -> bool {
        let bytes = operand.bytes().unwrap_or_default();
        if operator.is_equality() {
            bytes.iter().any(|byte| (9..=13).contains(byte))
        } else {
            bytes == b" " || self.are_in(operand)
        }
    }
}

/// Whether every interpreter gets the same for a power with these literals: a square, or a small whole number.
fn is_plain_power(base: Option<&str>, exponent: Option<&str>) -> bool {
    let whole = |digits: Option<&str>| digits?.parse::<u32>().ok();
    let power = || whole(base)?.checked_pow(whole(exponent)?);
    exponent == Some("2") || power().is_some_and(|power| power < 1_000_000_000)
}
