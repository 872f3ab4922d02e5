//! Compounds and cells whose tails are expressions, and patterns that have become calls.
//!
//! ```text
//! s.[i + 1] = s.[i + 1] * 2       ub_1 = i + 1; s.ub_1 = s.ub_1 * 2
//! do while s.[i + 1] > 0          do while value(ub_tail('S.', i + 1)) > 0
//! parse var line a (comma) b      ub_1 = ub_text(comma); parse var line a (ub_1) b
//! ```

use super::preceding::{Preceding, is_plain, rewrite_statements};
use crate::ir::{Clause, Expr, Form, Part, Program, State, Stmt, TemplateItem};
use crate::runtime::Helper;

pub(super) fn run(program: &mut Program) {
    let is_wanted = |program: &Program, clause: &Clause| {
        let has_pattern = |statement: &Stmt| {
            program.features.is_whole && matches!(statement, Stmt::Parse(_)) && statement.contains(is_computed)
        };
        clause
            .statements
            .iter()
            .any(|statement| has_pattern(statement) || statement.contains(|part| needs_work(program, part)))
    };
    rewrite_statements(program, is_wanted, |preceding, statement| {
        preceding.read_all(statement, &read);
        match statement {
            Stmt::Assign(assignment) => {
                let [symbol, value] = &mut **assignment;
                target(preceding, symbol, value);
            }
            Stmt::Drop(targets) => {
                for mut symbol in std::mem::take(targets) {
                    if needs_work(preceding.program, &symbol) && !targets.is_empty() {
                        preceding.push_effect(Stmt::Drop(std::mem::take(targets)));
                    }
                    target(preceding, &mut symbol, &mut Expr::whole(0));
                    targets.push(symbol);
                }
            }
            // Only a symbol can stand in a template, and the dialect has seen to it that these can come first.
            Stmt::Parse(parse) => parse.template.iter_mut().for_each(|item| {
                if let TemplateItem::Target(part) | TemplateItem::Pattern(part) = item {
                    if preceding.program.features.is_whole
                        && is_computed(part)
                        && let Form::Group(value) = &mut part.form
                    {
                        preceding.read(value, &read);
                        preceding.hoist(value);
                    }
                    part.walk_mut(&mut |symbol| make_plain(preceding, symbol));
                }
            }),
            _ => statement.expressions_mut(&mut |symbol, is_target| {
                if is_target {
                    make_plain(preceding, symbol);
                }
            }),
        }
    });
}

/// Whether a pass has put a call in the parentheses of a pattern, where only a variable can stand.
fn is_computed(pattern: &Expr) -> bool {
    matches!(&pattern.form, Form::Group(value) if matches!(value.form, Form::Call(_)))
}

/// Whether `tail` is an index that may have no value. That raises `NOVALUE`, and a tail would not.
fn is_watched(program: &Program, tail: &Expr) -> bool {
    program.features.touches(State::NOVALUE)
        && tail.span.range().is_some()
        && tail.variable().is_some_and(|variable| !program.variables[variable].is_generated)
}

fn has_indexes(symbol: &Expr) -> bool {
    matches!(&symbol.form, Form::Compound(compound) if compound.is_reference)
        || matches!(symbol.part(), Some(Part::Item | Part::Entry))
}

/// Whether reading `symbol` as a compound could raise `NOVALUE`, which the reference does not. The store has a default.
fn may_lack_value(program: &Program, symbol: &Expr) -> bool {
    program.features.touches(State::NOVALUE)
        && matches!(&symbol.form, Form::Compound(compound) if compound.is_reference && !compound.has_default)
}

fn needs_work(program: &Program, symbol: &Expr) -> bool {
    let is_awkward = |tail: &Expr| !is_plain(program, tail) || (has_indexes(symbol) && is_watched(program, tail));
    symbol.tails().iter().any(is_awkward) || may_lack_value(program, symbol)
}

fn read(preceding: &mut Preceding<'_>, symbol: &mut Expr, is_first: bool) {
    if !needs_work(preceding.program, symbol) {
        return;
    }
    let is_leading_call =
        is_first && preceding.program.features.is_whole && !symbol.tails().iter().skip(1).any(Expr::has_effect);
    if preceding.has_room() && (!preceding.has_acted || is_leading_call) && !may_lack_value(preceding.program, symbol) {
        make_plain(preceding, symbol);
        preceding.has_acted = false;
    } else {
        symbol.replace(|symbol| Expr::builtin("value", [Expr::helper(Helper::Tail, [symbol])]));
    }
}

/// The `value` is evaluated before the tails of the `symbol` that gets it.
fn target(preceding: &mut Preceding<'_>, symbol: &mut Expr, value: &mut Expr) {
    if !needs_work(preceding.program, symbol) {
        return;
    }
    let last = symbol.tails().iter().rposition(Expr::has_effect);
    if last.is_none() && value.has_effect() && !symbol.tails().iter().all(Expr::is_constant) {
        preceding.hoist(value);
    }
    preceding.has_acted = last.is_some();
    let count = last.map_or(0, |last| last + 1);
    symbol.tails_mut()[..count].iter_mut().for_each(|tail| preceding.read(tail, &read));
    let mut early: Vec<_> = std::iter::once(value).chain(&mut symbol.tails_mut()[..count]).collect();
    early.retain(|part| last.is_some() && !part.is_constant());
    if let [only] = &mut early[..] {
        preceding.hoist(only);
    } else if !early.is_empty() {
        // A call may run this very clause again, so the values wait as arguments and not in temporaries.
        let copies: Vec<Expr> =
            (1..=early.len()).map(|n| preceding.program.generated(format!("arg{n}")).into()).collect();
        let values = early.into_iter().zip(&copies).map(|(part, copy)| std::mem::replace(part, copy.clone())).collect();
        preceding.push_effect(Stmt::Keep(Box::new([copies, values])));
    }
    preceding.has_acted = false;
    symbol.tails_mut()[count..].iter_mut().for_each(|tail| preceding.read(tail, &read));
    make_plain(preceding, symbol);
}

fn make_plain(preceding: &mut Preceding<'_>, symbol: &mut Expr) {
    let has_indexes = has_indexes(symbol);
    for tail in symbol.tails_mut() {
        if !is_plain(preceding.program, tail) || (has_indexes && is_watched(preceding.program, tail)) {
            preceding.hoist(tail);
        }
    }
}
