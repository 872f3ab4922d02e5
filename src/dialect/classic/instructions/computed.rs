//! `SIGNAL` and `CALL` with a computed name. Labels may be renamed, so each that can be meant is tried in turn.
//!
//! ```text
//! call ('ON_'key) 1       ub_1 = 'ON_'key; if ub_1 == 'ON_UP' then call on_up 1; else if ...; else (error 43)
//! ```

use crate::dialect::classic::calls::ODD_NAME;
use crate::dialect::classic::rules::OoRexx;
use crate::dialect::rexx::Lifter;
use crate::ir::{BodyKind, Callee, Expr, Raise, RoutineId, Stmt};
use crate::outline::{computed_name, known_start};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// The labels of the current body whose names have this start.
fn labels(lifter: &Lifter<'_, '_>, start: &str) -> Vec<(String, RoutineId)> {
    let found = lifter.layout.outline.labels_starting(lifter.tree, lifter.section, start);
    found.map(|(name, section)| (name, lifter.layout.places[section].routine)).collect()
}

fn is_named(name: Expr, wanted: &str) -> Expr {
    Expr::binary(name, "==", Expr::string(wanted))
}

impl OoRexx<'_, '_> {
    /// Says whether it has emitted the instruction, which is no trap.
    pub fn signal<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) -> bool {
        let (outline, places) = (&lifter.layout.outline, &lifter.layout.places);
        let not_found = Raise::syntax("16.1", "the label is not found");
        let is_main = lifter.program.bodies[lifter.place().body].kind == BodyKind::Main;
        let keeps_names = || labels(lifter, "").iter().all(|&(_, label)| lifter.program.routines[label].keeps_name);
        let Some(computed) = computed_name(clause) else {
            let name = clause.child(Tag::Name).and_then(Node::constant);
            match outline.label(lifter.section, name.as_deref().unwrap_or_default()) {
                Some(section) => lifter.emit(Stmt::Signal(places[section].routine)),
                None if is_main => return false,
                None if name.is_none() => lifter.report(Code::NotClassic, clause.span(), ODD_NAME, "spell it out"),
                None => lifter.emit(not_found),
            }
            return true;
        };
        if is_main && keeps_names() {
            return false;
        }
        let (labels, name) = (labels(lifter, &known_start(computed)), lifter.text(computed));
        let name = lifter.hoist(name);
        for (wanted, label) in labels {
            lifter.emit(Stmt::when(is_named(name.clone(), &wanted), [Stmt::Signal(label)]));
        }
        lifter.emit(not_found);
        true
    }

    /// `CALL (name)`.
    pub fn computed_call<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) {
        let Some(computed) = computed_name(clause) else {
            return lifter.report(Code::Malformed, clause.span(), "the name of a routine is missing", "add it");
        };
        let (start, items) = (known_start(computed), clause.items());
        let first: Vec<_> = items.iter().take(1).flatten().flat_map(|first| first.children().skip(1)).collect();
        let mut values = vec![lifter.text(computed), lifter.operation_of(&first).unwrap_or(Expr::OMITTED)];
        values.extend(items[1..].iter().map(|item| item.map_or(Expr::OMITTED, |item| lifter.value(item))));
        while values.pop_if(|last| last.is_omitted()).is_some() {}
        lifter.spill_to_temporaries(&mut values);
        let (name, arguments) = (values.remove(0), values);

        let mut choices: Vec<_> = labels(lifter, &start)
            .into_iter()
            .map(|(wanted, label)| (is_named(name.clone(), &wanted), label))
            .collect();
        // A label's name is compared as it is, and a routine's in any case.
        let packages = [self.view.own].into_iter().chain(self.view.required.iter().copied());
        let mut routines: Vec<_> = packages.flat_map(|package| package.routines.keys()).collect();
        routines.retain(|wanted| wanted.starts_with(&start.to_ascii_uppercase()));
        routines.sort_unstable();
        routines.dedup();
        for wanted in routines {
            let test = is_named(Expr::builtin("translate", [name.clone()]), wanted);
            choices.extend(self.view.routine(None, wanted).map(|routine| (test, routine)));
        }
        if start.is_empty() || choices.is_empty() {
            let message = "a computed name finds only the program's labels and routines, and no function or file";
            lifter.report(Code::Interpreted, computed.span(), message, "call any other by its own name");
        }
        let mut chain = vec![Raise::syntax("43.1", "the routine is not found")];
        for (test, routine) in choices.into_iter().rev() {
            let call = Expr::call(Callee::Routine(routine), arguments.clone());
            chain = vec![Stmt::either(test, lifter.captured(|lifter| self.invoke(lifter, call)), chain)];
        }
        chain.into_iter().for_each(|statement| lifter.emit(statement));
    }
}
