//! Finds the collections that never leave their routine, and only have items put in and taken out.

use rustc_hash::{FxHashMap, FxHashSet};

use super::calls::CallEffects;
use super::facts::Facts;
use crate::ir::{
    ActivationId, Arguments, BodyId, Callee, Expr, Form, Kind, Lookup, Part, Program, Send, Stmt, VariableId,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Collection {
    Array,
    Map,
}

/// What a message does with a collection that a variable holds.
#[derive(Clone, Copy)]
pub(crate) enum Access<'e> {
    Get(&'e [Expr]),
    Put(&'e Expr, &'e [Expr]),
}

fn plain_message(expression: &Expr) -> Option<(&Send, &str, &[Expr])> {
    let Form::Send(send) = &expression.form else { return None };
    let Arguments::Listed(arguments) = &send.arguments else { return None };
    let is_plain = !send.is_cascade && send.selector.lookup == Lookup::Own && !arguments.iter().any(Expr::is_omitted);
    Some((send, send.selector.message.name().filter(|_| is_plain)?, arguments))
}

pub(super) fn access(expression: &Expr) -> Option<(VariableId, Access<'_>)> {
    let (receiver, access) = access_of(expression)?;
    Some((receiver.variable()?, access))
}

pub(crate) fn access_of(expression: &Expr) -> Option<(&Expr, Access<'_>)> {
    let (send, name, arguments) = plain_message(expression)?;
    let access = match (name, arguments) {
        ("[]" | "AT", [_, ..]) => Access::Get(arguments),
        ("[]=" | "PUT", [value, indexes @ ..]) if !indexes.is_empty() && !send.needs_result => {
            Access::Put(value, indexes)
        }
        _ => return None,
    };
    Some((&send.receiver, access))
}

/// The empty collection that `expression` makes, and the sizes that it is given.
pub(crate) fn creation<'e>(program: &Program, expression: &'e Expr) -> Option<(Collection, &'e [Expr])> {
    let (send, name, sizes) = plain_message(expression)?;
    let Some(Part::ClassObject(class)) = send.receiver.part().filter(|_| name == "NEW") else { return None };
    match program.classes[class].key.as_str() {
        _ if !program.classes[class].is_builtin => None,
        "ARRAY" => Some((Collection::Array, sizes)),
        "TABLE" | "DIRECTORY" | "STRINGTABLE" if sizes.is_empty() => Some((Collection::Map, sizes)),
        _ => None,
    }
}

/// Whether `body` makes a collection that [`confined`] could find.
pub(crate) fn may_confine(program: &Program, body: BodyId) -> bool {
    program.bodies[body].statements().any(|statement| {
        matches!(statement, Stmt::Assign(assignment) if assignment[0].variable().is_some() && creation(program, &assignment[1]).is_some())
    })
}

struct Candidate {
    collection: Collection,
    activation: ActivationId,
    /// How many indexes it takes, once that is known.
    dimensions: Option<usize>,
}

/// The variables of `body` that hold such a collection and nothing else. Its indexes and items are
/// strings or nil, so the collector need not know of it.
pub(crate) fn confined(program: &Program, facts: &Facts, id: BodyId) -> FxHashMap<VariableId, Collection> {
    let body = &program.bodies[id];
    let (mut candidates, mut escaped) = (FxHashMap::<VariableId, Candidate>::default(), FxHashSet::default());
    for clause in body.clauses.iter() {
        for statement in &clause.statements {
            if let Stmt::Assign(assignment) = statement
                && let Some((variable, (collection, _))) =
                    assignment[0].variable().zip(creation(program, &assignment[1]))
            {
                let dimensions = (collection == Collection::Map).then_some(1);
                candidates.entry(variable).or_insert(Candidate {
                    collection,
                    activation: clause.activation,
                    dimensions,
                });
            }
        }
    }
    // The reads of a candidate that are harmless, and which candidates are given the items of which.
    let (mut harmless, mut copies) = (FxHashSet::default(), Vec::new());
    let is_plain = |value: &Expr| facts.kinds(value).iter().all(|kind| matches!(kind, Kind::Text | Kind::Nil));
    let called = CallEffects::of(program, body).activations;
    let calls_label = |part: &Expr| matches!(&part.form, Form::Call(call) if matches!(call.callee, Callee::Routine(routine) if program.body_of(routine) == id));
    for clause in body.clauses.iter() {
        let mut fits = |variable, collection: Option<Collection>, indexes: &[Expr]| {
            candidates.get_mut(&variable).is_some_and(|candidate| {
                candidate.activation == clause.activation
                    && collection.is_none_or(|collection| collection == candidate.collection)
                    && (indexes.is_empty() || *candidate.dimensions.get_or_insert(indexes.len()) == indexes.len())
                    && indexes.iter().all(|index| {
                        facts.is_text(index) || (candidate.collection == Collection::Array && is_plain(index))
                    })
            })
        };
        for statement in &clause.statements {
            let instruction = if let Stmt::Invoke(call, _) | Stmt::Discard(call) = statement { call.number } else { 0 };
            if let Stmt::Assign(assignment) = statement
                && let Some((variable, (collection, sizes))) =
                    assignment[0].variable().zip(creation(program, &assignment[1]))
                && fits(variable, Some(collection), sizes)
            {
                harmless.insert(assignment[0].number);
            }
            statement.walk_expressions(&mut |part| {
                let (Some((variable, used)), Form::Send(send)) = (access(part), &part.form) else { return };
                let (Access::Get(indexes) | Access::Put(_, indexes)) = used;
                let is_in_place = match used {
                    Access::Get(_) => part.number != instruction,
                    Access::Put(value, _) => {
                        let is_plain = is_plain(value);
                        let source = access(value).filter(|_| !is_plain).map(|(source, _)| source);
                        copies.extend(source.map(|source| (source, variable)));
                        part.number == instruction && (is_plain || source.is_some())
                    }
                };
                // Only a routine that calls itself could make the collection anew while an index is evaluated.
                let may_recur = called.contains(&clause.activation) && part.contains(calls_label);
                if is_in_place && !may_recur && facts.is_assigned(&send.receiver) && fits(variable, None, indexes) {
                    harmless.insert(send.receiver.number);
                }
            });
        }
    }
    for statement in body.statements() {
        statement
            .walk_expressions(&mut |part| escaped.extend(part.variable().filter(|_| !harmless.contains(&part.number))));
    }
    candidates.retain(|variable, _| !escaped.contains(variable));
    while let Some(at) = copies.iter().position(|(source, _)| !candidates.contains_key(source)) {
        candidates.remove(&copies.swap_remove(at).1);
    }
    candidates.into_iter().map(|(variable, candidate)| (variable, candidate.collection)).collect()
}
