//! Calls a leaner helper where the facts show that a method's checks of its arguments would all pass.
//!
//! ```text
//! ub_directory_put(row, 0, 'sum')               ub_map_put(row, 0, 'sum')
//! ub_array_with(ub_.0class_array, 'a', 'b')     ub_array('a', 'b')
//! ```

use rustc_hash::FxHashSet;

use super::calls;
use crate::infer::Facts;
use crate::ir::{Call, Callee, ClassId, Expr, Form, Part, Program, Side};
use crate::runtime::Helper;

/// They add to a map's list of keys, and give nothing that depends on it.
const LISTERS: [&str; 3] = ["ub_map_new", "ub_map_enter", "ub_directory_put"];

/// It runs after `collector`, which is one of those that need a map's keys.
pub(super) fn run(program: &mut Program, facts: &Facts) {
    let helpers: FxHashSet<_> = calls::helpers(program).into_iter().flat_map(Helper::closure).collect();
    let put = if helpers.into_iter().any(needs_keys) { "ub_map_put" } else { "ub_map_set" };
    program.rewrite_bodies(|program, _, clauses| {
        for statement in clauses.iter_mut().flat_map(|clause| &mut clause.statements) {
            statement.walk_expressions_mut(&mut |expression| {
                if let Form::Call(call) = &mut expression.form {
                    make_lean(program, call, facts, put);
                }
            });
        }
    });
}

/// Whether it may count, list or remove the entries of a Directory, or tell nil from no entry.
fn needs_keys(helper: Helper) -> bool {
    !LISTERS.contains(&helper.name)
        && !helper.name.starts_with("ub_array_")
        && ["0key", "0slot", "0gone"].into_iter().any(|part| helper.touches(part))
}

fn make_lean(program: &Program, call: &mut Call, facts: &Facts, put: &'static str) {
    let Callee::Helper(helper) = call.callee else { return };
    let key = call.arguments.first().and_then(|class| plain_class(program, class));
    let lean = match (helper.name, &call.arguments[..], key) {
        (_, arguments, _) if arguments.iter().any(Expr::is_omitted) => return,
        ("ub_directory_at", [_, index], _) if facts.is_text(index) => "ub_map_item",
        ("ub_directory_put", [_, _, index], _) if facts.is_text(index) => put,
        ("ub_array_of", ..) => "ub_array",
        ("ub_array_with", [_, _, ..], Some("ARRAY")) | ("ub_array_new", [_], Some("ARRAY")) => {
            call.arguments.remove(0);
            "ub_array"
        }
        ("ub_map_new", [_], Some(key)) => {
            call.arguments[0] = Expr::string(key);
            "ub_new_map"
        }
        _ => return,
    };
    call.callee = Callee::Helper(Helper::named(lean));
}

/// The key of the class that `value` is, if that is built in and its instances have no variables.
fn plain_class<'p>(program: &'p Program, value: &Expr) -> Option<&'p str> {
    let Some(Part::ClassObject(class)) = value.part() else { return None };
    let class = &program.classes[class];
    let is_bare = |&scope: &ClassId| program.classes[scope].fields[Side::Instance as usize].is_empty();
    (class.is_builtin && class.order.iter().all(is_bare)).then_some(&class.key)
}
