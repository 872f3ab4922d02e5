//! The body of a routine that jumps to the method of its receiver's class.

use std::collections::BTreeSet;

use compact_str::format_compact;
use rustc_hash::FxHashMap;

use super::receivers::{classify, first, is_among};
use super::wanted::{Dispatchers, callee_of, miscounted};
use crate::infer::{Shape, Target};
use crate::ir::{Errors, Expr, Form, Implementation, Kind, Message, Part, Program, Routine, RoutineId, Selector, Stmt};
use crate::passes::forwarding::gathered;
use crate::runtime::Helper;

impl Dispatchers<'_> {
    pub(super) fn chooser(
        &mut self,
        program: &mut Program,
        selector: &Selector,
        kinds: &[Kind],
        shapes: &[Shape],
    ) -> Vec<Stmt> {
        let [receiver, class] = ["to", "kind"].map(|name| Expr::from(program.generated(name)));
        let message = selector.message.name().map_or_else(|| Expr::cell(Part::Global("message"), []), Expr::string);
        let mut cases: Vec<(Option<Expr>, Target, Vec<Kind>)> = Vec::new();
        if selector.message == Message::Computed {
            let names: BTreeSet<_> = kinds.iter().filter_map(|kind| self.facts.computed.get(kind)).flatten().collect();
            for name in names {
                let named = Selector { message: Message::Named(name.clone()), ..selector.clone() };
                let is_named = Expr::binary(message.clone(), "==", Expr::string(name));
                let groups = self
                    .groups(program, &named, kinds)
                    .into_iter()
                    .filter(|(target, _)| matches!(target, Target::Method(_) | Target::Abstract | Target::Private));
                cases.extend(groups.map(|(target, kinds)| (Some(is_named.clone()), target, kinds)));
            }
            let all = Expr::call(self.method_names(program, kinds), [receiver.clone()]);
            let is_known = Expr::binary(Expr::builtin("wordpos", [message.clone(), all]), ">", Expr::whole(0));
            let is_users = |&&kind: &&Kind| {
                self.facts
                    .methods
                    .scopes(program, kind)
                    .all(|(scope, _)| !program.classes[scope].is_builtin || Some(scope) == self.facts.methods.object)
            };
            let builtin: Vec<_> = kinds.iter().filter(|kind| !is_users(kind)).copied().collect();
            cases.extend((!builtin.is_empty()).then_some((Some(is_known), Target::Refused, builtin)));
        }
        let last = if selector.message == Message::Computed {
            Selector { message: Message::Named(".".into()), ..selector.clone() }
        } else {
            selector.clone()
        };
        cases.extend(self.groups(program, &last, kinds).into_iter().map(|(target, kinds)| (None, target, kinds)));
        let is_string_last = cases.last().is_some_and(|(_, _, kinds)| kinds.contains(&Kind::Text));
        let tests_once = cases.len() <= 2
            && cases.iter().all(|(test, _, kinds)| test.is_none() && kinds.len() <= 1)
            && !kinds.contains(&Kind::Text);
        let (mut statements, class) = match tests_once && !is_string_last {
            true => (vec![Stmt::parse_arguments([receiver.clone()])], Expr::cell(Part::ClassKey, [receiver.clone()])),
            false => (classify(receiver.clone(), class.clone(), kinds.contains(&Kind::Text)), class),
        };
        let otherwise = cases.pop().map_or(Target::Missing, |(_, target, _)| target);
        let mut has_procedure = false;
        for (test, target, among) in cases {
            let is_among = (among.len() < kinds.len()).then(|| is_among(program, class.clone(), &among));
            let test = test.into_iter().chain(is_among).reduce(|left, right| Expr::binary(left, "&", right));
            statements.push(Stmt::when(
                test.unwrap_or_else(|| Expr::whole(1)),
                self.jump(program, target, &message, shapes, &mut has_procedure),
            ));
        }
        statements.extend(self.jump(program, otherwise, &message, shapes, &mut has_procedure));
        // A helper that fails names the line that it was called from.
        if program.features.errors == Errors::Classic {
            statements.insert(0, Stmt::assign(program.generated("line"), program.local("sigl").into()));
        }
        if has_procedure {
            let exposed = (program.features.errors == Errors::Classic).then(|| program.local("sigl").into());
            statements.insert(0, Stmt::Procedure(exposed.into_iter().collect()));
        }
        statements
    }

    /// The kinds by what they do with a message. The largest group is last, and one that fails after any as large.
    fn groups(&self, program: &Program, selector: &Selector, kinds: &[Kind]) -> Vec<(Target, Vec<Kind>)> {
        let mut groups: Vec<(Target, Vec<Kind>)> = Vec::new();
        let mut positions = FxHashMap::default();
        for &kind in kinds {
            let target = self.target(program, kind, selector);
            let position = *positions.entry(target).or_insert_with(|| {
                groups.push((target, Vec::new()));
                groups.len() - 1
            });
            groups[position].1.push(kind);
        }
        groups.sort_by_key(|(target, kinds)| (kinds.len(), !target.runs(), kinds.contains(&Kind::Text)));
        groups
    }

    fn jump(
        &mut self,
        program: &mut Program,
        target: Target,
        message: &Expr,
        shapes: &[Shape],
        has_procedure: &mut bool,
    ) -> Vec<Stmt> {
        let fails = |program: &mut Program, helper| {
            vec![Stmt::assign(program.generated("message"), message.clone()), Stmt::Enter(helper)]
        };
        match target {
            Target::Method(Implementation::Helper(helper)) => {
                let check = miscounted(program, target, shapes).map(|takes| {
                    let is_wrong = Expr::binary(Expr::builtin("arg", []), "\\=", Expr::whole(takes as usize + 1));
                    let count = Stmt::assign(program.generated("n"), Expr::whole(takes as usize));
                    Stmt::when(is_wrong, [count, Stmt::Enter(Helper::Miscounted)])
                });
                check.into_iter().chain([Stmt::Enter(helper)]).collect()
            }
            Target::Method(Implementation::Routine(method)) => {
                let inner = *self.inner_labels.entry(method).or_insert_with(|| label_after_procedure(program, method));
                *has_procedure |= inner.is_some();
                vec![Stmt::Signal(inner.unwrap_or(method))]
            }
            Target::Unknown(method) if let Some(callee) = callee_of(method) => {
                vec![Stmt::Return(Expr::call(callee, [first(), message.clone(), gathered(2, shapes)]))]
            }
            Target::Entry => entry(&message.literal().unwrap_or_default(), shapes),
            Target::Itself => vec![Stmt::Return(first())],
            _ if program.features.errors == Errors::Classic => fails(program, Helper::Unfit),
            Target::Abstract => fails(program, Helper::Abstract),
            Target::Private => fails(program, Helper::Private),
            Target::Missing => fails(program, Helper::NoMethod),
            _ => vec![Stmt::Return(Expr::helper(
                Helper::Untranslated,
                [Expr::binary(Expr::string("the method"), " ", message.clone())],
            ))],
        }
    }
}

/// Gets, sets or removes the entry of a Directory that the message `name` stands for.
fn entry(name: &str, shapes: &[Shape]) -> Vec<Stmt> {
    let Some(key) = name.strip_suffix('=').map(Expr::string) else {
        return vec![Stmt::Return(Expr::helper(Helper::MapItem, [first(), Expr::string(name)]))];
    };
    let mut statements = Vec::new();
    if shapes.iter().any(|shape| !shape.has(2)) {
        let remove = Stmt::Discard(Expr::helper(Helper::MapTake, [first(), key.clone()]));
        let is_omitted = Expr::builtin("arg", [Expr::whole(2), Expr::string("O")]);
        statements.push(Stmt::when(is_omitted, [remove, Stmt::Return(Expr::nothing())]));
    }
    statements.push(Stmt::Return(Expr::helper(Helper::MapPut, [first(), Form::Argument(2).into(), key])));
    statements
}

/// `PROCEDURE` must come straight after a call, so whoever jumps to a method has run that already.
fn label_after_procedure(program: &mut Program, method: RoutineId) -> Option<RoutineId> {
    let (body, Routine { name, activation, .. }) = (program.body_of(method), program.routines[method].clone());
    let starts = |statement: &Stmt| matches!(statement, Stmt::Label(label) if *label == method);
    let clause =
        program.bodies[body].clauses.to_mut().iter_mut().find(|clause| clause.statements.iter().any(starts))?;
    let procedure = clause.statements.iter().position(|statement| matches!(statement, Stmt::Procedure(_)))?;
    let inner = program.routines.add(Routine { name: format_compact!("{name}_"), keeps_name: false, activation });
    clause.statements.insert(procedure + 1, Stmt::Label(inner));
    Some(inner)
}
