//! Keeps the items of an Array in the record or the object that has it, if they are only ever read there by number.
//!
//! ```text
//! row['size'] = .array~of(w, h)      ub_.0size_1.row = w; ub_.0size_2.row = h
//! say row['size'][2]                 say ub_.0size_2.row
//! ```

use std::collections::BTreeMap;

use compact_str::format_compact;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::is_tail;
use crate::ir::{Expr, Field, FieldId, Form, Listing, Part, Program, Span, State, Stmt};
use crate::passes::calls::helper_call;
use crate::runtime::Helper;

pub(in crate::passes) fn run(program: &mut Program) {
    // A trap could see the first items without the rest.
    if program.features.traps_errors || program.features.touches(State::NOVALUE) {
        return;
    }
    let parts: FxHashMap<_, _> =
        tuples(program).into_iter().filter_map(|(field, count)| Some((field, split(program, field, count)?))).collect();
    if parts.is_empty() {
        return;
    }
    let part = |field: FieldId, index: usize, whole: &Expr| {
        let owner: Vec<_> = whole.tails().iter().map(|owner| owner.clone().at(Span::NONE)).collect();
        Some(Expr::cell(Part::Field(parts.get(&field)?[index]), owner))
    };
    program.rewrite_bodies(|program, _, clauses| {
        for clause in clauses {
            for statement in &mut clause.statements {
                statement.walk_expressions_mut(&mut |read| {
                    if let Some(item) = item_read(read).and_then(|(field, index, whole)| part(field, index, whole)) {
                        read.form = item.form;
                    }
                });
            }
            Stmt::rewrite_all(&mut clause.statements, &mut |statement, statements| match making(program, &statement) {
                Some((field, whole, items)) if parts.contains_key(&field) => {
                    let targets = (0..items.len()).filter_map(|index| part(field, index, whole));
                    statements.extend(targets.zip(items).map(|(target, item)| Stmt::assign(target, item.clone())));
                }
                _ => statements.push(statement),
            });
        }
    });
}

/// The field, its cell and the items, if `statement` gives a field a new Array whose items can be stored one by one.
fn making<'s>(program: &Program, statement: &'s Stmt) -> Option<(FieldId, &'s Expr, &'s [Expr])> {
    let Stmt::Assign(assignment) = statement else { return None };
    let [whole, value] = &**assignment;
    let (field, (Helper::Array, items @ [_, ..])) = (whole.field()?, helper_call(value)?) else { return None };
    let is_entangled = |item: &Expr| item.contains(|part| part.acts() || part.field() == Some(field));
    (matches!(whole.tails(), [owner] if is_tail(program, owner)) && !items.iter().any(is_entangled))
        .then_some((field, whole, items))
}

/// The field, the index from 0 and the field's cell, if `read` takes a constant item of the Array in a field.
fn item_read(read: &Expr) -> Option<(FieldId, usize, &Expr)> {
    let ((Some(Part::Item), [whole, index], _) | (_, _, Some((Helper::ArrayCell, [whole, index])))) =
        (read.part(), read.tails(), helper_call(read))
    else {
        return None;
    };
    Some((whole.field()?, index.literal()?.parse::<usize>().ok()?.checked_sub(1)?, whole))
}

/// The fields that are used in no other way, each with the size of all its Arrays.
fn tuples(program: &Program) -> BTreeMap<FieldId, usize> {
    let statements = || program.bodies.values().filter(|body| body.is_reached).flat_map(|body| body.statements());
    let (mut sizes, mut harmless, mut others) = (BTreeMap::new(), FxHashSet::default(), FxHashSet::default());
    for statement in statements() {
        statement.walk(&mut |inner| {
            if let Some((field, whole, items)) = making(program, inner)
                && *sizes.entry(field).or_insert(items.len()) == items.len()
            {
                harmless.insert(std::ptr::from_ref(whole));
            }
        });
    }
    for statement in statements().take_while(|_| !sizes.is_empty()) {
        statement.walk(&mut |inner| {
            inner.expressions(&mut |value, is_target| {
                value.walk(&mut |part| match (item_read(part), &part.form) {
                    _ if is_target && std::ptr::eq(part, value) => {}
                    (Some((field, index, whole)), _) if sizes.get(&field).is_some_and(|&size| index < size) => {
                        harmless.insert(std::ptr::from_ref(whole));
                    }
                    (_, Form::Listing(listing)) if let Listing::Symbols(named) = &**listing => {
                        others.extend(named.iter().filter_map(Expr::field));
                    }
                    _ => {}
                });
            });
        });
        statement.walk_expressions(&mut |part| {
            others.extend(part.field().filter(|_| !harmless.contains(&std::ptr::from_ref(part))));
        });
    }
    sizes.retain(|field, _| !others.contains(field));
    sizes
}

/// Puts a field for each item in the place of `field`, unless one's name is taken.
fn split(program: &mut Program, field: FieldId, count: usize) -> Option<Vec<FieldId>> {
    let Field { name, rank } = program.fields[field].clone();
    let names: Vec<_> = (1..=count).map(|number| format_compact!("{name}_{number}")).collect();
    if program.fields.values().any(|other| names.iter().any(|name| name.eq_ignore_ascii_case(&other.name))) {
        return None;
    }
    let parts: Vec<_> = names.into_iter().map(|name| program.fields.add(Field { name, rank })).collect();
    for list in program.classes.values_mut().flat_map(|class| &mut class.fields) {
        if let Some(at) = list.iter().position(|&own| own == field) {
            list.splice(at..=at, parts.iter().copied());
        }
    }
    Some(parts)
}
