//! Finds the reads of variables that surely come after an assignment. Any other read may give the variable's name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::steps::{PathMap, Step, steps};
use crate::ir::{BodyId, Callee, Expr, Form, Program, RoutineId, Stmt, VariableId};
use crate::outline::words;
use crate::source::pieces::{Kind, pieces};

/// How often a body is read to find what holds at its labels. After that, nothing does.
const ROUNDS: usize = 8;

/// A bit for each of the variables that are followed across labels.
type Mask = u128;

/// Whether the body can drop or assign any variable, or jump to any label.
pub(super) fn is_dynamic(steps: &[Step<'_>]) -> bool {
    steps.iter().any(|step| match step {
        Step::Run(Stmt::Drop(targets)) => targets.iter().any(|target| matches!(target.form, Form::Source(_))),
        step => matches!(step, Step::Run(Stmt::Keyword("interpret", _))),
    })
}

/// The numbers of such reads. A parameter counts as assigned, and a compound does if its stem is.
pub(super) fn find(program: &Program, body: BodyId, steps: &[Step<'_>]) -> FxHashSet<u32> {
    search(program, body, steps, Search::default())
}

/// The same, where it does not matter what the value is. A command may drop what it names, and so undo a default.
pub(crate) fn surely_assigned(program: &Program, body: BodyId) -> FxHashSet<u32> {
    let (steps, mut named) = (steps(&program.bodies[body]), FxHashSet::default());
    for clause in program.bodies[body].clauses.iter() {
        if clause.statements.iter().any(|statement| matches!(statement, Stmt::Command(_) | Stmt::Source(_))) {
            let text = program.source(body, clause.span);
            let strings = pieces(text).filter(|piece| piece.kind == Kind::String);
            named.extend(strings.flat_map(|string| words(&text[string.span])).map(str::to_ascii_uppercase));
        }
    }
    let is_named =
        |id: &VariableId| named.contains(&program.variables[*id].name.trim_end_matches('.').to_ascii_uppercase());
    let mut dropped = FxHashSet::default();
    for statement in program.bodies[body].statements() {
        statement.walk_expressions(&mut |part| dropped.extend(part.home().filter(is_named)));
    }
    search(program, body, &steps, Search { dropped, allows_commands: true, ..Search::default() })
}

fn search(program: &Program, body: BodyId, steps: &[Step<'_>], mut search: Search) -> FxHashSet<u32> {
    if is_dynamic(steps) {
        return search.sure;
    }
    let mut jumps_anywhere = false;
    for &step in steps {
        match step {
            Step::Run(Stmt::Drop(targets)) => search.dropped.extend(targets.iter().filter_map(Expr::home)),
            Step::Run(Stmt::Invoke(_, result)) => search.dropped.extend(*result),
            Step::Run(Stmt::Source(clause)) => {
                let keyword = words(program.source(body, clause.span)).next().unwrap_or_default();
                jumps_anywhere |= keyword.eq_ignore_ascii_case("signal") || keyword.eq_ignore_ascii_case("call");
                search.has_commands = true;
            }
            Step::Run(Stmt::Keyword(keyword, _)) => jumps_anywhere |= keyword.starts_with("signal"),
            Step::Run(Stmt::Command(_)) => search.has_commands = true,
            _ => {}
        }
    }
    if !jumps_anywhere {
        search.followed = most_needed(steps);
    }
    if !(0..ROUNDS).any(|_| search.read(steps)) {
        search.followed.clear();
        search.read(steps);
    }
    search.sure
}

/// As many of the assigned variables as a mask has bits, with those that may hold an object first.
fn most_needed(steps: &[Step<'_>]) -> Vec<VariableId> {
    let mut variables = Vec::new();
    for &step in steps {
        let is_text = matches!(step, Step::Run(Stmt::Assign(assignment)) if assignment[1].is_surely_text());
        step.expressions(&mut |part, is_target| {
            if let (Some(variable), true) = (part.variable(), is_target) {
                variables.push((is_text, variable));
            }
        });
    }
    variables.sort_by_key(|&(is_text, _)| is_text);
    let mut seen = FxHashSet::default();
    let distinct = variables.into_iter().map(|(_, variable)| variable).filter(|&variable| seen.insert(variable));
    distinct.take(Mask::BITS as usize).collect()
}

#[derive(Default)]
struct Search {
    dropped: FxHashSet<VariableId>,
    has_commands: bool,
    /// Whether a compound counts as assigned though a command may have given it a string.
    allows_commands: bool,
    followed: Vec<VariableId>,
    /// What is assigned at every jump to a label that has been met.
    at_labels: FxHashMap<RoutineId, Mask>,
    sure: FxHashSet<u32>,
}

impl Search {
    fn mask(&self, known: &PathMap<VariableId, ()>) -> Mask {
        let is_known = |&variable: &VariableId| !known.is_reachable || known.get(variable).is_some();
        self.followed.iter().rev().fold(0, |mask, variable| mask << 1 | Mask::from(is_known(variable)))
    }

    /// Says whether all that it took to hold at the labels does.
    fn read(&mut self, steps: &[Step<'_>]) -> bool {
        let (mut known, mut assumed) = (PathMap::new(FxHashMap::default()), Vec::new());
        self.sure.clear();
        for &step in steps {
            let mut jumps = Vec::new();
            step.expressions(&mut |expression, _| {
                expression.walk(&mut |part| {
                    let symbol = if self.has_commands && !self.allows_commands { part.variable() } else { part.home() };
                    if symbol.is_some_and(|variable| known.get(variable).is_some()) {
                        self.sure.insert(part.number);
                    } else if let Form::Call(call) = &part.form
                        && let Callee::Routine(routine) = call.callee
                    {
                        jumps.push(routine);
                    }
                });
            });
            if let Step::Run(Stmt::Signal(label)) = step {
                jumps.push(*label);
            }
            for label in jumps {
                *self.at_labels.entry(label).or_insert(Mask::MAX) &= self.mask(&known);
            }
            match step {
                // A handler may run on the variables of any subroutine.
                Step::Run(Stmt::Trap(trap)) if let Some(Callee::Routine(handler)) = trap.handler => {
                    self.at_labels.insert(handler, 0);
                }
                Step::Run(Stmt::Label(label)) => {
                    let jumped = self.at_labels.get(label).copied();
                    assumed.push((*label, jumped));
                    let mask = self.mask(&known) & jumped.unwrap_or(Mask::MAX);
                    let kept = self.followed.iter().zip(0..).filter(|(_, bit)| mask >> bit & 1 == 1);
                    keep_only(
                        &mut known,
                        kept.map(|(&variable, _)| variable).filter(|own| !self.dropped.contains(own)),
                    );
                    known.is_reachable = true;
                }
                Step::Run(Stmt::Procedure(exposed)) => {
                    let exposed = exposed.iter().filter_map(Expr::variable);
                    let kept: Vec<_> = exposed.filter(|&variable| known.get(variable).is_some()).collect();
                    keep_only(&mut known, kept);
                }
                _ => step.expressions(&mut |part, is_target| {
                    if let Some(variable) = part.variable().filter(|own| is_target && !self.dropped.contains(own)) {
                        known.set(variable, Some(()));
                    }
                }),
            }
            known.follow(step);
        }
        self.followed.is_empty() || assumed.iter().all(|(label, mask)| self.at_labels.get(label) == mask.as_ref())
    }
}

fn keep_only(known: &mut PathMap<VariableId, ()>, kept: impl IntoIterator<Item = VariableId>) {
    let all: Vec<_> = known.entries().keys().copied().collect();
    all.into_iter().for_each(|variable| known.set(variable, None));
    kept.into_iter().for_each(|variable| known.set(variable, Some(())));
}

/// The user's variables that are assigned, and whose every assignment shows that the value is a string.
pub(super) fn only_strings(program: &Program, steps: &[Step<'_>]) -> FxHashSet<VariableId> {
    let (mut strings, mut others) = (FxHashSet::default(), FxHashSet::default());
    for &step in steps {
        let assigned = match step {
            Step::Run(Stmt::Assign(assignment)) if assignment[1].is_surely_text() => &mut strings,
            Step::Run(Stmt::Parse(_) | Stmt::Do(_)) => &mut strings,
            _ => &mut others,
        };
        step.expressions(&mut |part, is_target| assigned.extend(part.home().filter(|_| is_target)));
        if let Step::Run(Stmt::Invoke(_, result)) = step {
            others.extend(*result);
        }
    }
    strings.retain(|variable| !others.contains(variable) && !program.variables[*variable].is_generated);
    strings
}
