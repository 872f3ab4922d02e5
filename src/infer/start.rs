//! Starts inference at the main program, and goes on until no further body is reached.

use rustc_hash::FxHashSet;

use super::constraints::Reader;
use super::facts::{Facts, Shape};
use super::methods::Methods;
use super::solver::{Caller, Context, Passed, Solver, TEXT};
use crate::ir::{
    Arguments, Body, BodyKind, FieldId, Form, Implementation, Kind, Lookup, Name, Operator, Origin, Part, Program,
    Side, Span, Stmt,
};

/// More than any caller is likely to give, and few enough to pass on in one call.
const MAIN_ARGUMENTS: usize = 12;

/// `count` is what [`Program::number`] has returned.
pub(crate) fn infer(program: &Program, count: usize) -> Facts {
    let (names_used, spread_shapes) = survey(program);
    let methods = Methods::new(program);
    let mut solver = Solver::new(program, count);
    (solver.facts.methods, solver.facts.spread_shapes) = (methods, spread_shapes);
    solver.facts.field_count = if program.features.without_facts { 0 } else { program.fields.next_id().0 };
    solver.names_used = names_used;
    let is_trap = |statement: &Stmt| matches!(statement, Stmt::Trap(_));
    solver.keeps_culprits = program.bodies.values().flat_map(Body::statements).any(is_trap);
    solver.has_sites = methods.array.is_some() && !program.features.is_netrexx() && !program.features.without_facts;
    for class in program.classes.values() {
        let private = class.methods.iter().flatten().filter(|(_, method)| method.is_private);
        solver.facts.private_names.extend(private.map(|(name, _)| name.clone()));
        let is_implicit = |name: &Name| {
            Operator::find(name).is_some()
                || ["STRING", "MAKESTRING", "OBJECTNAME", "DEFAULTNAME", "UNKNOWN", "COMPARETO"]
                    .contains(&name.as_str())
        };
        solver.has_implicit_methods |=
            !class.is_builtin && class.methods.iter().flatten().any(|(name, _)| is_implicit(name));
        if solver.has_sites {
            let fields = class.fields[Side::Instance as usize].iter();
            solver.instance_fields.extend(fields.map(|&field| (field, class.is_builtin)));
        }
    }
    let fixed = fixed_fields(program);
    let main = Caller { cause: (program.main, Span::NONE), expression: 0, context: Context::Shared };
    let start = |solver: &mut Solver<'_>, routine| {
        let result = solver.fresh();
        solver.call(routine, None, &Passed::NONE, result, main);
    };
    let entry = program.bodies[program.main].entry;
    [entry].iter().chain(&program.preludes).for_each(|&routine| start(&mut solver, routine));
    // The main program is given any number of strings.
    for count in 1..=MAIN_ARGUMENTS {
        let result = solver.fresh();
        solver.call(entry, None, &Passed::Listed(vec![Some(TEXT); count].into()), result, main);
    }
    let (mut met, mut set_up) = (0, FxHashSet::default());
    while !solver.unread.is_empty() {
        while let Some((body, context)) = solver.unread.pop_front() {
            Reader::read(&mut solver, body, context, &fixed);
        }
        solver.propagate();
        // A class of the library is set up only if it is used.
        for at in std::mem::replace(&mut met, solver.objects.len())..met {
            if let Kind::Class(class) | Kind::Instance(class) = solver.objects[at].kind {
                let scopes = program.classes[class].order.iter().filter(|&&scope| set_up.insert(scope));
                scopes.filter_map(|&scope| program.classes[scope].setup).for_each(|setup| start(&mut solver, setup));
            }
        }
    }
    solver.propagate();
    solver.into_facts()
}

/// The user's fields that no message to a finished object changes, because only `INIT` assigns them.
fn fixed_fields(program: &Program) -> FxHashSet<FieldId> {
    let classes = program.classes.values().filter(|class| !class.is_builtin);
    let mut fixed: FxHashSet<_> = classes.flat_map(|class| &class.fields[Side::Instance as usize]).copied().collect();
    if fixed.is_empty() {
        return fixed;
    }
    let mut initialises_again = false;
    for body in program
        .bodies
        .values()
        .filter(|body| body.file.is_none_or(|file| program.files[file].origin != Origin::Library))
    {
        let BodyKind::Method(class) = body.kind else {
            initialises_again |= body.file.is_some() && body.statements().any(sends_init);
            continue;
        };
        let init = program.classes[class].methods(Side::Instance).get("INIT");
        let is_init = init.is_some_and(|init| init.implementation == Implementation::Routine(body.entry));
        for statement in body.statements() {
            initialises_again |= body.file.is_some() && sends_init(statement);
            statement.walk(&mut |inner| {
                inner.expressions(&mut |target, is_target| {
                    if let (Some(Part::Field(field)), true) = (target.part(), is_target && !is_init) {
                        fixed.remove(&field);
                    }
                });
            });
        }
    }
    if initialises_again { FxHashSet::default() } else { fixed }
}

fn sends_init(statement: &Stmt) -> bool {
    statement.contains(|part| {
        matches!(&part.form, Form::Send(send) if send.selector.lookup == Lookup::Own
            && matches!(send.selector.message.name(), None | Some("INIT" | "SEND" | "SENDWITH")))
    })
}

/// The names that the user's messages and strings have, and the shapes that a spread Array is expected to have.
fn survey(program: &Program) -> (FxHashSet<Name>, Vec<Shape>) {
    const USUAL: usize = 5;
    let (mut names, mut shapes) = (FxHashSet::default(), vec![Shape::of([true; USUAL + 1])]);
    // Only ooRexx computes the name of a message, or spreads an Array into arguments.
    let bodies = program.bodies.iter().filter(|&(id, _)| program.is_users(id) && program.features.is_oorexx());
    for statement in bodies.flat_map(|(_, body)| body.statements()) {
        if let Stmt::Receive(receive) = statement {
            shapes.push(Shape::of(vec![true; receive.parameters.len() + 1]));
        }
        statement.walk_expressions(&mut |expression| match &expression.form {
            Form::Send(send) => {
                names.extend(send.selector.message.name().map(Name::from));
                // A variable that has no value stands for its name.
                let first = if let Arguments::Listed(listed) = &send.arguments { listed.first() } else { None };
                let name = send.name.as_deref().or(first.filter(|_| send.selector.message.name() == Some("SEND")));
                name.into_iter().for_each(|name| {
                    name.walk(&mut |part| {
                        names.extend(part.variable().map(|own| program.variables[own].name.to_ascii_uppercase()));
                    });
                });
                if let Arguments::Listed(listed) = &send.arguments {
                    let shape =
                        Shape::of([true].into_iter().chain(listed.iter().map(|argument| !argument.is_omitted())));
                    shapes.extend(
                        Some(shape).filter(|shape| shape.has_gaps() || send.selector.message.name() != Some("OF")),
                    );
                }
            }
            Form::Constant(_) => {
                let text = expression.literal().unwrap_or_default().to_ascii_uppercase();
                names.extend(text.split([' ', ',', ':', ';']).map(Name::from));
            }
            _ => {}
        });
    }
    let most = shapes.iter().map(|shape| shape.count() as usize).max().unwrap_or(1).min(Shape::MOST);
    shapes.retain(|shape| shape.has_gaps());
    shapes.extend((1..=most).map(|count| Shape::of(vec![true; count])));
    shapes.sort_unstable();
    shapes.dedup();
    (names, shapes)
}
