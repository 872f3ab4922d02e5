//! `::routine` and `USE ARG`.
//!
//! ```text
//! ::routine area          exit; area: procedure
//!   use arg w, h = w        w = arg(1); if arg(2, 'E') then do; h = arg(2); end; else do; h = w; end
//! ```

use super::stems::{self, Stem};
use super::survey::{Given, Survey};
use crate::analysis::Outline;
use crate::lower::{Assignment, Cx, Value};
use crate::syntax::{Node, Tag, Tree};

/// A label inherits these settings from its caller, and a `::routine` does not.
const DEFAULTS: [(&str, &str); 3] =
    [("DIGITS", "numeric digits 9"), ("FORM", "numeric form scientific"), ("FUZZ", "numeric fuzz 0")];

/// Whether control can run on past the clause with this number.
pub(super) fn runs_on<'t>(tree: &'t Tree<'t>, outline: &Outline, number: usize) -> bool {
    let leaves = tree.clause(number).is_some_and(|clause| clause.starts_with("return") || clause.starts_with("exit"));
    !leaves || outline.positions[number].in_branch
}

/// The directive that the current clause is under.
fn directive_above<'t>(cx: &Cx<'t>, section: usize) -> Option<Node<'t>> {
    let sections = &cx.program.outline.sections;
    let body = sections[section].body;
    cx.program.tree.clause(sections[body].clauses.start).filter(|_| body != 0)
}

pub(super) fn is_inside(cx: &Cx<'_>) -> bool {
    directive_above(cx, cx.section()).is_some()
}

/// What keeps control from running on past the end of `section`, which is the last of its body.
pub(super) fn ending(cx: &Cx<'_>, section: usize) -> Option<&'static str> {
    let outline = &cx.program.outline;
    let last = outline.sections[section].clauses.end.checked_sub(1);
    let ending = match directive_above(cx, section) {
        Some(directive) => directive.routine_name().map(|_| "return"),
        None => Some("exit"),
    };
    ending.filter(|_| last.is_none_or(|last| runs_on(cx.program.tree, outline, last)))
}

/// Ends the code before `directive`, and starts the routine that it defines.
pub(super) fn directive<'t>(cx: &mut Cx<'t>, survey: &Survey, directive: Node<'t>) {
    if let Some(ending) = ending(cx, cx.section() - 1) {
        cx.emit(ending.into());
    }
    let Some(name) = directive.child(Tag::Expression).filter(|_| directive.routine_name().is_some()) else { return };
    let exposed = if cx.uses_store() { cx.code(" expose ub_.", &[]) } else { String::new() };
    cx.emit(format!("{}: procedure{exposed}", name.head().text().trim_matches(['\'', '"'])));
    for (setting, statement) in DEFAULTS.iter().rev() {
        match survey.digits {
            _ if !survey.numeric_settings.iter().any(|changed| changed == setting) => {}
            Some(digits) if *setting == "DIGITS" => cx.emit(format!("numeric digits {digits}")),
            _ => cx.emit((*statement).into()),
        }
    }
    for condition in survey.traps.iter().filter(|condition| !matches!(condition.as_str(), "SYNTAX" | "HALT")) {
        cx.emit(format!("signal off {}", condition.to_ascii_lowercase()));
    }
    stems::make_all(cx, survey, None);
}

/// An omitted argument drops its variable, unless that has a default.
pub(super) fn use_arg<'t>(cx: &mut Cx<'t>, survey: &Survey, clause: Node<'t>) {
    let activation = survey.scopes.activation(cx.section());
    let is_called = survey.scopes.is_called(activation);
    let given = survey.given.get(&activation).copied().filter(|_| !survey.scopes.is_entry(activation));
    let Given { always, most } = given.unwrap_or(Given { always: 0, most: usize::MAX });
    let mut parameters = Vec::new();
    let mut count = 1;
    for part in clause.children() {
        count += usize::from(part.tag() == Tag::Comma);
        parameters.extend((part.tag() == Tag::Parameter).then_some((count, part)));
    }
    let takes_more = parameters.pop_if(|(_, last)| last.is("...")).is_some();
    if clause.has_keyword("strict") {
        let count = if parameters.is_empty() && count == 1 { 0 } else { count };
        let required =
            parameters.iter().filter(|(number, part)| *number > always && part.child(Tag::Expression).is_none());
        let mut faults: Vec<_> = required.map(|(number, _)| cx.code("arg({}, 'O')", &[&number.to_string()])).collect();
        faults.extend((!takes_more && most > count).then(|| cx.code("arg() > {}", &[&count.to_string()])));
        if !faults.is_empty() {
            let call = cx.helper("ub_wrong_arguments", &[""; 0]);
            cx.emit_code("if {} then ub_ = {}", &[&faults.join(" | "), &call]);
        }
    }
    for (number, parameter) in parameters {
        let (target, default) = (parameter.head(), parameter.child(Tag::Expression));
        let may_be_omitted = number > always && (default.is_some() || !clause.has_keyword("strict"));
        if may_be_omitted {
            cx.emit_code("if arg({}, 'E') then do", &[&number.to_string()]);
        }
        let mut argument = cx.argument(number, target);
        if !is_called && cx.section() != 0 {
            // Nothing calls this routine, so nothing is known of its arguments.
            argument.place = cx.made_at(parameter, crate::analysis::Kinds::empty());
        }
        cx.assign(&Assignment::of(target, argument));
        if may_be_omitted {
            cx.emit("end; else do".into());
            match default.map(|default| cx.value(default)) {
                Some(value) => cx.assign(&Assignment::of(target, value)),
                None => drop_variable(cx, survey, target),
            }
            cx.emit("end".into());
        }
    }
}

pub(super) fn drop_variable<'t>(cx: &mut Cx<'t>, survey: &Survey, symbol: Node<'t>) {
    match Stem::of(survey, symbol) {
        Some(stem) => stem.drop(cx, symbol),
        None if symbol.is_variable() => drop_name(cx, symbol.text()),
        None => {}
    }
}

pub(super) fn drop_name(cx: &mut Cx<'_>, name: &str) {
    let names: Vec<_> = std::iter::once(name.to_owned()).chain(cx.companions(name)).collect();
    cx.emit(format!("drop {}", names.join(" ")));
}

/// `RETURN`, with a value if there is one.
pub(super) fn leave(cx: &mut Cx<'_>, value: Option<Value>) {
    let code = value.map(|value| format!(" {}", cx.returned(value).code));
    cx.emit(format!("return{}", code.unwrap_or_default()));
}
