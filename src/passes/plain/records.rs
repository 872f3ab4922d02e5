//! Makes a record of a Directory that has only constant keys, and lists no keys for a map that nobody walks.
//!
//! ```text
//! row = .directory~new      row = ub_new_record()
//! row['name'] = name        ub_.0name.row = name
//! seen[word] = 1            ub_.seen.0at.word = 1
//! ```

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::{cell, is_tail, keeps_variables, never};
use crate::infer::{Facts, Traits, Value};
use crate::ir::{BodyKind, Callee, Expr, Field, FieldId, Form, Kind, Part, Program, Side, Stmt};
use crate::passes::calls::{self, helper_call};
use crate::passes::garbage::has_node;
use crate::runtime::{Helper, Uses};

/// A longer key would make its compound too long to read.
const LONGEST_KEY: usize = 30;

pub(in crate::passes) fn run(program: &mut Program, facts: &Facts) {
    // The collector finds a map's entries by its keys, and hands the node out again.
    let has_collector = calls::helpers(program).iter().any(|helper| helper.relies_on(Uses::Nodes));
    let records = records(program, facts, has_collector);
    let is_record =
        |map: &Expr| !facts.values(map).is_empty() && facts.values(map).iter().all(|value| records.contains(value));
    let mut fields = Fields::default();
    program.rewrite_bodies(|program, body, clauses| {
        for statement in clauses.iter_mut().flat_map(|clause| &mut clause.statements) {
            statement.walk_mut(&mut |statement| {
                let Stmt::Discard(put) = statement else { return };
                let Some((Helper::MapPut, [map, value, key])) = helper_call(put) else { return };
                let target = if is_record(map) {
                    let field = fields.of(program, key);
                    if has_node(facts.kinds(value)) {
                        fields.with_nodes.insert(field);
                    }
                    cell(facts, Part::Field(field), std::slice::from_ref(map))
                } else if !has_collector
                    && never(facts, map, Traits::LISTED)
                    && is_tail(program, map)
                    && is_tail(program, key)
                    && keeps_variables(program, body, value)
                {
                    cell(facts, Part::Entry, &[map.clone(), key.clone()])
                } else {
                    return;
                };
                *statement = Stmt::assign(target, value.clone());
            });
            statement.walk_expressions_mut(&mut |expression| {
                let lean = match helper_call(expression) {
                    Some((Helper::NewMap, class)) if is_record(expression) => match has_collector {
                        true => Expr::helper(Helper::New, class),
                        false => Expr::helper(Helper::NewRecord, []),
                    },
                    Some((Helper::MapItem, [map, key])) if is_record(map) => {
                        cell(facts, Part::Field(fields.of(program, key)), std::slice::from_ref(map))
                    }
                    Some((Helper::MapItem, operands)) if operands.iter().all(|operand| is_tail(program, operand)) => {
                        cell(facts, Part::Entry, operands)
                    }
                    Some((Helper::MapPut, operands @ [map, ..]))
                        if !has_collector && never(facts, map, Traits::LISTED) =>
                    {
                        Expr::helper(Helper::MapSet, operands)
                    }
                    _ => return,
                };
                expression.form = lean.form;
            });
        }
    });
    // The collector follows the fields that a class lists.
    let mut classes: Vec<_> = records.iter().map(|&record| facts.allocation(record).kind).collect();
    classes.sort_unstable();
    classes.dedup();
    for kind in classes {
        if let (Kind::Instance(class), true) = (kind, has_collector) {
            program.classes[class].fields[Side::Instance as usize].extend(&fields.with_nodes);
        }
    }
}

/// The field for each key.
#[derive(Default)]
struct Fields {
    by_key: FxHashMap<String, FieldId>,
    /// How many keys there are that differ only in case, by their upper case.
    spellings: FxHashMap<String, u32>,
    with_nodes: BTreeSet<FieldId>,
}

impl Fields {
    fn of(&mut self, program: &mut Program, key: &Expr) -> FieldId {
        *self.by_key.entry(key.literal().unwrap_or_default()).or_insert_with_key(|key| {
            let count = self.spellings.entry(key.to_ascii_uppercase()).or_default();
            *count += 1;
            program
                .fields
                .add(Field { name: key.to_ascii_lowercase().into(), rank: if *count > 1 { *count } else { 0 } })
        })
    }
}

/// The maps that are only ever read and assigned in place, each time under a key that can be part of a symbol.
fn records(program: &Program, facts: &Facts, has_collector: bool) -> FxHashSet<Value> {
    // The maps of each access, and those that an access of another sort can meet.
    let (mut accesses, mut others, mut listed) = (Vec::new(), Vec::new(), FxHashSet::default());
    let is_name = |key: &Expr| {
        key.literal().is_some_and(|key| {
            key.len() <= LONGEST_KEY
                && key.starts_with(|first: char| first.is_ascii_alphabetic())
                && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        })
    };
    for (id, body) in program.bodies.iter().filter(|(_, body)| body.is_reached && body.kind != BodyKind::Glue) {
        for statement in body.statements() {
            let mut instructions = Vec::new();
            statement.walk(&mut |inner| {
                instructions.extend(if let Stmt::Discard(call) = inner { Some(std::ptr::from_ref(call)) } else { None })
            });
            statement.walk_expressions(&mut |part| {
                let Form::Call(call) = &part.form else { return };
                let Some(map) = call.arguments.first() else { return };
                // With a collector, a new node may have the fields of an old one.
                let is_in_place = match (&call.callee, &call.arguments[1..]) {
                    (Callee::Helper(Helper::MapItem), [key]) => {
                        is_name(key) && !(has_collector && facts.kinds(part).contains(&Kind::Nil))
                    }
                    (Callee::Helper(Helper::MapPut), [value, key]) => {
                        is_name(key)
                            && instructions.contains(&std::ptr::from_ref(part))
                            && if is_tail(program, map) {
                                keeps_variables(program, id, value)
                            } else {
                                !value.has_effect() && !map.has_effect()
                            }
                    }
                    (Callee::Helper(Helper::DirectoryAt | Helper::DirectoryPut), _) => false,
                    (Callee::Routine(routine), _)
                        if program.bodies[program.body_of(*routine)].kind == BodyKind::Glue =>
                    {
                        false
                    }
                    _ => return,
                };
                // Expressions that have the same values share their list, which may be long.
                let maps = facts.values(map);
                if is_in_place && listed.insert((maps.as_ptr(), true)) {
                    accesses.push(maps)
                } else if !is_in_place && map.number != 0 && listed.insert((maps.as_ptr(), false)) {
                    others.extend(maps)
                }
            });
        }
    }
    let is_plain = |value: &&Value| {
        let allocation = facts.allocation(**value);
        allocation.traits.is_empty()
            && matches!(allocation.kind, Kind::Instance(class) if program.classes[class].is_builtin)
    };
    let mut records: FxHashSet<Value> = accesses.iter().copied().flatten().filter(is_plain).copied().collect();
    while !records.is_empty() {
        others.drain(..).for_each(|value: Value| _ = records.remove(&value));
        let mixed = accesses.extract_if(.., |maps| maps.iter().any(|map| !records.contains(map)));
        others.extend(mixed.flatten());
        if others.is_empty() {
            break;
        }
    }
    records
}
