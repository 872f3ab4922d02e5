//! Makes an instance without its class object, and gives a first value only to the fields that `INIT` may not set.
//!
//! ```text
//! .node~new(key)        node_init(ub_new('NODE'), key)        (where INIT sets every field, and then returns self)
//! .point~new            ub_point_new('POINT')
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use crate::infer::{Facts, Target};
use crate::ir::{
    BodyKind, Callee, ClassId, Expr, FieldId, Form, Implementation, Kind, Message, Part, Program, RoutineId, Selector,
    Side, Stmt, TemplateItem, VariableId,
};
use crate::passes::calls::{self, helper_call};
use crate::passes::reach;
use crate::runtime::Helper;

/// What is called in place of a constructor.
#[derive(Clone, Copy)]
enum Shortcut {
    None,
    Init(RoutineId),
    /// There is nothing to do but to make the node.
    Node,
}

pub(in crate::passes) fn run(program: &mut Program, facts: &Facts) {
    forget_unused_fields(program);
    let (read, mut constructors, mut receivers) = (results_read(program), FxHashMap::default(), FxHashMap::default());
    for class in program.classes.ids() {
        let Some(&routine) = program.classes[class].constructors.get("NEW") else { continue };
        let body = &program.bodies[program.body_of(routine)];
        if !body.is_reached || !body.statements().any(|statement| statement.contains(makes_instance)) {
            continue;
        }
        let scopes = program.classes[class].order.iter();
        let fields = scopes.flat_map(|&scope| &program.classes[scope].fields[Side::Instance as usize]);
        let unset: Vec<_> = fields.copied().filter(|&field| !facts.is_always_set(field)).collect();
        let init = Selector::of(Message::Named("INIT".into()));
        let init = match facts.methods.resolve(program, Kind::Instance(class), &init) {
            Target::Method(Implementation::Routine(init))
                if unset.is_empty() && !read.contains(&init) && calls_only(program, routine, init) =>
            {
                receiver(program, init).map(|receiver| *receivers.entry(init).insert_entry(receiver).key())
            }
            _ => None,
        };
        allocate(program, routine, class, &unset);
        let is_bare = program.bodies[program.body_of(routine)].statements().count() == 2;
        let shortcut = init.map_or(if is_bare { Shortcut::Node } else { Shortcut::None }, Shortcut::Init);
        constructors.insert(routine, (class, shortcut));
    }
    program.rewrite_bodies(|program, body, clauses| {
        let (entry, activation) = (program.bodies[body].entry, clauses.first().map(|first| first.activation));
        for clause in clauses {
            let receiver = receivers.get(&entry).filter(|_| Some(clause.activation) == activation);
            for statement in &mut clause.statements {
                statement.walk_mut(&mut |inner| {
                    if let (Stmt::Return(value), Some(&receiver)) = (inner, receiver)
                        && value.part() == Some(Part::Nothing)
                    {
                        *value = receiver.into();
                    }
                });
                statement.walk_expressions_mut(&mut |expression| call(program, &constructors, expression));
            }
        }
    });
    reach::prune(program);
}

fn forget_unused_fields(program: &mut Program) {
    let mut used = FxHashSet::default();
    for statement in program.bodies.values().filter(|body| body.is_reached).flat_map(|body| body.statements()) {
        statement.walk_expressions(&mut |part| {
            if let Some(Part::Field(field)) = part.part() {
                used.insert(field);
            }
        });
    }
    for fields in program.classes.values_mut().flat_map(|class| &mut class.fields) {
        fields.retain(|field| used.contains(field));
    }
}

fn makes_instance(expression: &Expr) -> bool {
    matches!(helper_call(expression), Some((Helper::Instance, _)))
}

fn key(program: &Program, class: ClassId) -> Expr {
    Expr::string(&program.classes[class].key)
}

fn call(program: &Program, constructors: &FxHashMap<RoutineId, (ClassId, Shortcut)>, expression: &mut Expr) {
    if let Form::Call(call) = &mut expression.form
        && let Callee::Routine(routine) = &mut call.callee
        && let Some(&(class, shortcut)) = constructors.get(routine)
        && call.arguments.first().and_then(Expr::part) == Some(Part::ClassObject(class))
    {
        let node = Expr::helper(Helper::New, [key(program, class)]);
        match shortcut {
            Shortcut::Init(init) => (*routine, call.arguments[0]) = (init, node),
            Shortcut::Node if call.arguments.len() == 1 => expression.form = node.form,
            _ => call.arguments[0] = key(program, class),
        }
    }
}

/// Makes the constructor ignore its first argument.
fn allocate(program: &mut Program, constructor: RoutineId, class: ClassId, unset: &[FieldId]) {
    let (new, spare) = (Expr::helper(Helper::New, [key(program, class)]), program.generated("made"));
    // Like any variable, a field has its name for a value at first.
    let names: Vec<_> =
        unset.iter().map(|&field| (field, Expr::string(&program.fields[field].name.to_ascii_uppercase()))).collect();
    let made = |instance: VariableId| {
        let fields = names
            .iter()
            .map(move |(field, name)| Stmt::assign(Expr::cell(Part::Field(*field), [instance.into()]), name.clone()));
        [Stmt::assign(instance, new.clone())].into_iter().chain(fields)
    };
    let body = program.body_of(constructor);
    let mut statements = Vec::new();
    for statement in program.bodies[body]
        .statements()
        .filter(|statement| !matches!(statement, Stmt::Label(label) if *label == constructor))
    {
        match statement {
            Stmt::Return(value) if makes_instance(value) && unset.is_empty() => {
                statements.push(Stmt::Return(new.clone()))
            }
            Stmt::Return(value) if makes_instance(value) => {
                statements.extend(made(spare).chain([Stmt::Return(spare.into())]))
            }
            Stmt::Assign(parts) if let (Some(instance), true) = (parts[0].variable(), makes_instance(&parts[1])) => {
                statements.extend(made(instance));
            }
            Stmt::Remark => {}
            _ => statements.push(statement.clone()),
        }
    }
    program.fill(constructor, statements);
}

/// Whether the constructor calls `init` and nothing else.
fn calls_only(program: &Program, constructor: RoutineId, init: RoutineId) -> bool {
    let mut callees = FxHashSet::default();
    calls::each_in_body(&program.bodies[program.body_of(constructor)], &mut |callee| {
        _ = callees.insert(callee.clone())
    });
    callees == FxHashSet::from_iter([Callee::Routine(init), Callee::Helper(Helper::Instance)])
}

/// The routines whose result anything may see.
fn results_read(program: &Program) -> FxHashSet<RoutineId> {
    let mut uses: FxHashMap<RoutineId, i32> = FxHashMap::default();
    let mut count = |callee: &Callee, change| {
        if let Callee::Routine(routine) = callee {
            *uses.entry(program.bodies[program.body_of(*routine)].entry).or_default() += change;
        }
    };
    for statement in program.bodies.values().filter(|body| body.is_reached).flat_map(|body| body.statements()) {
        calls::each_callee(statement, &mut |callee| count(callee, 1));
        statement.walk(&mut |inner| {
            if let Stmt::Discard(call) = inner {
                calls::callee(call).into_iter().for_each(|callee| count(callee, -1));
            }
        });
    }
    uses.into_iter().filter(|&(_, count)| count > 0).map(|(routine, _)| routine).collect()
}

/// The variable with the receiver of `init`, if that can be returned wherever the method ends.
fn receiver(program: &Program, init: RoutineId) -> Option<VariableId> {
    let body = &program.bodies[program.body_of(init)];
    let first = body.statements().find(|statement| !matches!(statement, Stmt::Label(_) | Stmt::Procedure(_)))?;
    let (BodyKind::Method(_), Stmt::Parse(parse)) = (body.kind, first) else { return None };
    let [TemplateItem::Target(target)] = &parse.template[..] else { return None };
    let (receiver, mut assignments, mut ends_otherwise) = (target.variable()?, 0, false);
    for statement in body.statements() {
        statement.walk(&mut |inner| {
            inner.expressions(&mut |part, is_target| {
                assignments += usize::from(is_target && part.variable() == Some(receiver))
            });
            ends_otherwise |= match inner {
                Stmt::Return(value) => {
                    value.part() != Some(Part::Nothing) && !matches!(helper_call(value), Some((Helper::Error, _)))
                }
                Stmt::Raise(raise) => raise.condition != "SYNTAX",
                _ => matches!(inner, Stmt::Trap(_) | Stmt::Keyword("interpret", _)),
            };
        });
    }
    (assignments == 1 && !ends_otherwise).then_some(receiver)
}
