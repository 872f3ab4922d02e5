//! Calls the store's own helpers where the facts show that a built-in method would do no more.
//!
//! ```text
//! table[word]             ub_map_item(table, word)
//! person~age = 30         ub_map_put(person, 30, 'AGE')
//! words~sort              ub_array_in_order(words)
//! it~isA(.array)          ub_is_a(it, ub_.0class_array)
//! ```

use super::cells::{IRREGULAR, never};
use crate::infer::{Facts, Target};
use crate::ir::{Arguments, BodyKind, Expr, Form, Kind, Lookup, Part, Program, Send};
use crate::passes::calls::helper_call;
use crate::runtime::Helper;

pub(in crate::passes) fn run(program: &mut Program, facts: &Facts) {
    program.rewrite_bodies(|program, body, clauses| {
        let is_method = matches!(program.bodies[body].kind, BodyKind::Method(_));
        for statement in clauses.iter_mut().flat_map(|clause| &mut clause.statements) {
            statement.walk_expressions_mut(&mut |expression| {
                if let Form::Send(send) = &mut expression.form
                    && let Some((helper, key)) = lowered(program, facts, send)
                    && let Arguments::Listed(arguments) = &mut send.arguments
                {
                    let operands = [send.receiver.take()].into_iter().chain(arguments.drain(..)).chain(key);
                    expression.form = Expr::helper(helper, operands.collect::<Vec<_>>()).form;
                }
                // What a built-in method does for an object is then left out with the rest of its dead code.
                if let (Some((Helper::IsObject, [operand])), true) = (helper_call(expression), is_method)
                    && operand.variable().is_some()
                    && facts.is_text(operand)
                {
                    expression.form = Expr::whole(0).form;
                }
            });
        }
    });
}

/// The helper for `send`, and the key that its name stands for, if any.
fn lowered(program: &Program, facts: &Facts, send: &Send) -> Option<(Helper, Option<Expr>)> {
    let is_map = |kind: &Kind| {
        matches!(kind, Kind::Instance(class) if program.classes[*class].is_builtin
            && ["DIRECTORY", "STRINGTABLE", "TABLE"].contains(&program.classes[*class].key.as_str()))
    };
    let (Arguments::Listed(arguments), kinds) = (&send.arguments, facts.kinds(&send.receiver)) else { return None };
    let is_plain = !send.is_cascade && send.selector.lookup == Lookup::Own && !arguments.iter().any(Expr::is_omitted);
    let name = send.selector.message.name().filter(|_| is_plain && !kinds.is_empty())?;
    if matches!((name, arguments.len()), ("SORT" | "STABLESORT", 0)) && kinds == [Kind::Instance(facts.methods.array?)]
    {
        let has_strings =
            facts.values(&send.receiver).iter().flat_map(|&array| facts.items(array)).all(|&kind| kind == Kind::Text);
        let is_regular = never(facts, &send.receiver, IRREGULAR);
        return (has_strings && is_regular).then_some((Helper::ArrayInOrder, None));
    }
    if let ("ISA" | "ISINSTANCEOF", [class]) = (name, &arguments[..]) {
        let is_objects = |&kind: &Kind| facts.methods.is_from_object(program, kind, name, Lookup::Own);
        let is_known = matches!(class.part(), Some(Part::ClassObject(_))) && kinds.iter().all(is_objects);
        return is_known.then_some((Helper::IsA, None));
    }
    if !kinds.iter().all(is_map) {
        return None;
    }
    if facts.targets(program, &send.receiver, &send.selector)[..] == [Target::Entry] {
        return match (name.strip_suffix('='), arguments.len()) {
            (None, 0) => Some((Helper::MapItem, Some(Expr::string(name)))),
            (Some(key), 1) => Some((Helper::MapPut, Some(Expr::string(key)))),
            _ => None,
        };
    }
    let helper = match (name, arguments.len()) {
        ("[]" | "AT", 1) => Helper::MapItem,
        ("[]=" | "PUT", 2) => Helper::MapPut,
        ("HASINDEX", 1) => Helper::MapHas,
        ("REMOVE", 1) => Helper::MapTake,
        _ => return None,
    };
    facts.is_text(arguments.last()?).then_some((helper, None))
}
