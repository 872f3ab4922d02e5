//! Opens the store before the program's first clause, if anything uses it, and makes the classes that are needed.
//!
//! ```text
//! a = .node~make      ub_ = ub_start(); a = node_class_make(ub_.0class_node)
//! ```

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::calls;
use crate::infer::Facts;
use crate::ir::{BodyKind, Callee, ClassId, Expr, FieldId, Form, Kind, Listing, Part, Program, Side, Stmt};
use crate::runtime::{Conditions, Helper, Uses};

/// The helpers that find a class from an instance or from another class.
const REFLECTIVE: [Helper; 4] = [Helper::ClassOf, Helper::IsA, Helper::Superclass, Helper::Descends];

/// Too few for five of them to share a hash; see `runtime/store.rexx`.
const FEW_FIELDS: usize = 4;

pub(super) fn run(program: &mut Program, facts: Option<&Facts>) {
    let (mut helpers, mut classes, mut parts) = (FxHashSet::default(), BTreeSet::new(), FxHashSet::default());
    for statement in program.bodies.values().filter(|body| body.is_reached).flat_map(|body| body.statements()) {
        calls::add_helpers(statement, &mut helpers);
        statement.walk_expressions(&mut |expression| {
            parts.extend(expression.part());
            classes.extend(if let Some(Part::ClassObject(class)) = expression.part() { Some(class) } else { None });
        });
    }
    program.features.uses_store = !parts.is_empty() || helpers.iter().any(|helper| helper.relies_on(Uses::Store));
    if !program.features.uses_store {
        return;
    }
    program.features.lists_nodes = helpers.iter().any(|helper| helper.relies_on(Uses::Nodes));
    let is_reflective = helpers.iter().any(|helper| REFLECTIVE.iter().any(|&other| helper.reaches(other)));
    // A constructor of ooRexx's sets the fields itself.
    let lists_fields = program.features.lists_nodes
        || program.features.is_netrexx()
        || helpers.iter().any(|helper| helper.reaches(Helper::Clone));
    for &kind in facts.map_or(&[][..], Facts::all_kinds) {
        match kind {
            Kind::Instance(class) | Kind::Class(class) if is_reflective => {
                classes.extend(&program.classes[class].order)
            }
            Kind::Instance(class) if lists_fields && !fields(program, class, Side::Instance).is_omitted() => {
                _ = classes.insert(class)
            }
            _ => {}
        }
    }
    let methods = facts.map(|facts| facts.methods).filter(|_| is_reflective).unwrap_or_default();
    classes.extend([methods.string, methods.class, methods.object].into_iter().flatten());
    classes.retain(|&class| Some(class) != methods.nil);
    let written: Vec<_> = helpers.iter().flat_map(|helper| helper.closure_without(program.features.lacks)).collect();
    let uses = |part: Uses| written.iter().any(|helper| helper.uses.contains(&part));
    let has_fields = |side: Side| classes.iter().any(|&class| !fields(program, class, side).is_omitted());
    let reads_fields = lists_fields || written.contains(&Helper::Make);
    let needs_tables = uses(Uses::Ancestry)
        || (reads_fields && has_fields(Side::Instance))
        || (lists_fields && has_fields(Side::Class));
    let has_lists = needs_tables && (has_fields(Side::Instance) || has_fields(Side::Class));
    let lacks = &mut program.features.lacks;
    let (has_gaps, has_grids) = (!lacks.contains(Conditions::GAPS), !lacks.contains(Conditions::GRIDS));
    lacks
        .set(Conditions::MANY_FIELDS, parts.iter().filter(|part| matches!(part, Part::Field(_))).count() <= FEW_FIELDS);
    lacks.set(Conditions::FIELDS, !has_lists);
    lacks.set(Conditions::CLASSES, !(has_grids || has_lists || uses(Uses::Classes) || parts.contains(&Part::ClassKey)));
    lacks.set(Conditions::ENTRIES, !(has_gaps || uses(Uses::Entries) || parts.contains(&Part::Entry)));
    let mut open = Expr::helper(Helper::Open, []);
    if !classes.is_empty() {
        let start = program.declare("start", BodyKind::Glue, "Opens the store, and makes the classes.");
        let mut statements = vec![Stmt::Discard(open)];
        for class in classes {
            match needs_tables {
                true => statements.push(definition(program, class)),
                false => statements.extend(bare_class(program, class, uses(Uses::Instances))),
            }
        }
        statements.push(Stmt::Return(Expr::string("")));
        program.fill(start, statements);
        open = Expr::call(Callee::Routine(start), []);
    }
    let main = program.main;
    program.bodies[main].clauses.to_mut()[0].statements.insert(0, Stmt::Discard(open));
}

/// The list of the variables that the class or its instances have; omitted if there are none.
fn fields(program: &Program, class: ClassId, side: Side) -> Expr {
    let all = all_fields(program, class, side);
    if all.is_empty() { Expr::OMITTED } else { Form::Listing(Box::new(Listing::Fields(all))).into() }
}

fn all_fields(program: &Program, class: ClassId, side: Side) -> Vec<FieldId> {
    program.classes[class]
        .order
        .iter()
        .flat_map(|&scope| program.classes[scope].fields[side as usize].clone())
        .collect()
}

/// Makes a class that is in no table.
fn bare_class(program: &mut Program, class: ClassId, makes_instances: bool) -> Vec<Stmt> {
    let (node, key) = (Expr::from(program.generated("node")), &program.classes[class].key);
    let names = all_fields(program, class, Side::Class).into_iter();
    let mut parts: Vec<_> =
        names.map(|field| (Part::Field(field), program.fields[field].name.to_ascii_uppercase())).collect();
    if makes_instances {
        parts.push((Part::Note("makes"), key.clone()));
    }
    // `ub_new` leaves its result in `ub_node`.
    let new = Expr::helper(Helper::New, [Expr::string(&format!("{key} class"))]);
    let values =
        parts.into_iter().map(|(part, text)| Stmt::assign(Expr::cell(part, [node.clone()]), Expr::string(&text)));
    [Stmt::assign(Expr::cell(Part::ClassObject(class), []), new)].into_iter().chain(values).collect()
}

fn definition(program: &Program, id: ClassId) -> Stmt {
    let class = &program.classes[id];
    let key = |&class: &ClassId| program.classes[class].key.as_str();
    let ancestors = class.order.iter().skip(1).map(key).collect::<Vec<_>>().join(" ");
    let texts =
        [class.key.as_str(), &class.id, ancestors.as_str(), class.parent.as_ref().map_or("", key)].map(Expr::string);
    let mut arguments: Vec<_> =
        texts.into_iter().chain([Side::Instance, Side::Class].map(|side| fields(program, id, side))).collect();
    arguments.truncate(arguments.iter().rposition(|argument| !argument.is_omitted()).map_or(0, |last| last + 1));
    Stmt::assign(Expr::cell(Part::ClassObject(id), []), Expr::helper(Helper::Define, arguments))
}
