//! How many nodes a loop can make, roughly. A wrong estimate costs memory or a collector, and never meaning.

use rustc_hash::{FxHashMap, FxHashSet};

use super::calls;
use super::paths::{Calls, Paths, traps_in};
use crate::infer::Facts;
use crate::ir::{
    BodyId, Callee, Clause, Expr, Form, Kind, Loop, Part, Phrase, Program, Role, Stmt, VariableId, blocks,
};
use crate::runtime::Helper;

/// The collector waits for this many nodes in any case.
const FEW_NODES: u64 = 10_000;
/// So many rounds multiply the memory that one needs by too little to matter.
const FEW_ROUNDS: u64 = 4;
/// The most nodes for each item of the program's data that are left alone.
const FEW_FOR_EACH: u64 = 100;

/// A number of rounds or of nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Amount {
    Fixed(u64),
    /// So many for each item of data that the program holds anyway.
    ForEach(u64),
    Unbounded,
}

impl Amount {
    pub const NONE: Self = Self::Fixed(0);

    fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Self::Fixed(one), Self::Fixed(other)) => Self::Fixed(one.saturating_add(other)),
            _ => self.max(other),
        }
    }

    fn times(self, other: Self) -> Self {
        match (self.min(other), self.max(other)) {
            (Self::NONE, _) => Self::NONE,
            (Self::Fixed(one), Self::Fixed(other)) => Self::Fixed(one.saturating_mul(other)),
            (Self::Fixed(one), Self::ForEach(other)) => Self::ForEach(one.saturating_mul(other)),
            _ => Self::Unbounded,
        }
    }

    fn is_few(self) -> bool {
        match self {
            Self::Fixed(count) => count <= FEW_NODES,
            Self::ForEach(count) => count <= FEW_FOR_EACH,
            Self::Unbounded => false,
        }
    }
}

pub(super) struct Garbage {
    /// For each body that makes nodes, those of each clause when it runs once, with what it calls.
    clauses: FxHashMap<BodyId, Vec<Amount>>,
    /// The clauses that open a loop which needs the collector.
    pub wasteful: FxHashSet<(BodyId, usize)>,
}

struct Estimator<'p> {
    program: &'p Program,
    facts: &'p Facts,
    making: FxHashSet<BodyId>,
    /// Whether what is made for a `RAISE` counts, because the program can go on after an error.
    resumes: bool,
    /// What a call of each body makes. It is unbounded while the body is being read, which is right for a recursion.
    bodies: FxHashMap<BodyId, Amount>,
    /// The values that each variable is assigned; `None` for one that cannot be seen.
    values: FxHashMap<VariableId, Vec<Option<&'p Expr>>>,
    garbage: Garbage,
}

/// A change of a UserTalk value copies it only once after it was shared, so the sharing is what counts.
fn makes_nodes(callee: &Callee) -> bool {
    matches!(callee, Callee::Helper(helper)
        if *helper == Helper::Share || (helper.reaches(Helper::New) && !helper.reaches(Helper::Unshare)))
}

/// The loop that `clause` opens, with its place among the statements.
pub(super) fn header(clause: &Clause) -> Option<(usize, &Loop)> {
    let mut statements = clause.statements.iter().enumerate().filter(|_| clause.role == Role::Block);
    statements.find_map(|(position, statement)| match statement {
        Stmt::Do(header) if header.repeats() => Some((position, &**header)),
        _ => None,
    })
}

pub(super) fn has_node(kinds: &[Kind]) -> bool {
    kinds.iter().any(|kind| matches!(kind, Kind::Instance(_)))
}

/// Whether some handler does not just end the program.
fn resumes(program: &Program, body: BodyId) -> bool {
    let clauses = &program.bodies[body].clauses;
    let mut traps = traps_in(clauses);
    traps.retain(|trap| trap.handler.is_some());
    if traps.is_empty() || body != program.main || traps.iter().any(|trap| trap.is_call) {
        return !traps.is_empty();
    }
    let paths = Paths::new(program, body, clauses);
    let handled = paths.from(paths.handlers(&traps), Calls::Skipped);
    let goes_on = |statement: &Stmt| matches!(statement, Stmt::Return(_) | Stmt::Trap(_) | Stmt::Signal(_));
    paths.reached(&handled).flat_map(|clause| &clause.statements).any(goes_on)
}

impl Garbage {
    pub fn new(program: &Program, facts: &Facts) -> Self {
        let (mut making, mut values) = (FxHashSet::default(), FxHashMap::<_, Vec<_>>::default());
        let reached = program.reached_bodies();
        for &body in &reached {
            for statement in program.bodies[body].statements() {
                calls::each_callee(statement, &mut |callee| making.extend(makes_nodes(callee).then_some(body)));
                statement.walk(&mut |inner| {
                    let value = if let Stmt::Assign(parts) = inner { Some(&parts[1]) } else { None };
                    inner.expressions(&mut |target, is_target| {
                        if let (Some(variable), true) =
                            (target.variable(), is_target && !matches!(inner, Stmt::Procedure(_)))
                        {
                            values.entry(variable).or_default().push(value);
                        }
                    });
                });
            }
        }
        let making = calls::with_callers(program, making, |_| true);
        let resumes = reached.iter().any(|&body| resumes(program, body));
        let garbage = Self { clauses: FxHashMap::default(), wasteful: FxHashSet::default() };
        let mut estimator =
            Estimator { program, facts, making, resumes, bodies: FxHashMap::default(), values, garbage };
        for body in reached {
            estimator.body(body, 0);
        }
        estimator.garbage
    }

    /// What each clause of a body makes; empty if none makes anything.
    pub fn of(&self, body: BodyId) -> &[Amount] {
        self.clauses.get(&body).map_or(&[], Vec::as_slice)
    }
}

impl Estimator<'_> {
    /// `depth` counts the callers that are being read, and keeps the stack small.
    fn body(&mut self, body: BodyId, depth: usize) -> Amount {
        if !self.making.contains(&body) {
            return Amount::NONE;
        }
        if self.bodies.contains_key(&body) || depth > 100 {
            return self.bodies.get(&body).copied().unwrap_or(Amount::Unbounded);
        }
        let is_users = self.program.is_users(body);
        // A built-in method makes one result, however it goes about that.
        self.bodies.insert(body, if is_users { Amount::Unbounded } else { Amount::NONE });
        let clauses = &self.program.bodies[body].clauses;
        let mut made: Vec<_> = clauses.iter().map(|clause| self.clause(body, clause, depth)).collect();
        // A subroutine is read apart from its caller, and counts as much as all the subroutines can make.
        let top = clauses[0].activation;
        let own = clauses.iter().zip(&made).any(|(clause, made)| clause.activation != top && *made != Amount::NONE);
        for (clause, made) in clauses.iter().zip(&mut made) {
            let is_own = |part: &Expr| matches!(calls::callee(part), Some(Callee::Routine(routine)) if self.program.body_of(*routine) == body);
            if own && clause.statements.iter().any(|statement| statement.contains(is_own)) {
                *made = Amount::Unbounded;
            }
        }
        let total = match is_users {
            true => self.loops(body, &made),
            false => made.iter().copied().max().unwrap_or(Amount::NONE),
        };
        self.bodies.insert(body, total);
        self.garbage.clauses.insert(body, made);
        total
    }

    fn clause(&mut self, body: BodyId, clause: &Clause, depth: usize) -> Amount {
        let (mut callees, program) = (Vec::new(), self.program);
        for statement in &clause.statements {
            statement.walk(&mut |inner| match inner {
                Stmt::Raise(_) if !self.resumes => {}
                Stmt::Signal(label) if program.body_of(*label) != body => callees.push(Callee::Routine(*label)),
                Stmt::Enter(helper) => callees.push(Callee::Helper(*helper)),
                _ => inner
                    .expressions(&mut |value, _| value.walk(&mut |part| callees.extend(calls::callee(part).cloned()))),
            });
        }
        callees.iter().fold(Amount::NONE, |sum, callee| match callee {
            Callee::Routine(routine) if program.body_of(*routine) != body || *routine == program.bodies[body].entry => {
                sum.plus(self.body(program.body_of(*routine), depth + 1))
            }
            _ => sum.plus(Amount::Fixed(makes_nodes(callee).into())),
        })
    }

    /// Notes the wasteful loops of a body whose clauses make `made`. Gives what the whole body makes.
    fn loops(&mut self, body: BodyId, made: &[Amount]) -> Amount {
        let clauses = &self.program.bodies[body].clauses;
        let extents = blocks::extents(clauses);
        // For the body and each open loop: its first clause, what a round makes, and what its walks of a round's item make.
        let mut open = vec![(0, Amount::NONE, Amount::NONE)];
        for (at, clause) in clauses.iter().enumerate() {
            let is_tested = |(_, header): (_, &Loop)| {
                header.phrases.iter().any(|(phrase, _)| matches!(phrase, Phrase::While | Phrase::Until))
            };
            let last = open.len() - 1;
            open[last].1 = open[last].1.plus(made[at]);
            if let Some(header) = header(clause) {
                open.push((at, if is_tested(header) { made[at] } else { Amount::NONE }, Amount::NONE));
            }
            while let Some((first, round, parts)) = open.pop_if(|(first, ..)| *first > 0 && extents[*first] == at) {
                let rounds = header(&clauses[first]).map_or(Amount::Unbounded, |(_, header)| self.rounds(header));
                let mut total = rounds.times(round).plus(if matches!(rounds, Amount::ForEach(_)) {
                    parts
                } else {
                    rounds.times(parts)
                });
                if round.plus(parts) <= Amount::Fixed(FEW_FOR_EACH) && builds(self.facts, &clauses[first..at]) {
                    total = if total.is_few() { total } else { Amount::ForEach(1) };
                }
                if !total.is_few() && rounds > Amount::Fixed(FEW_ROUNDS) {
                    self.garbage.wasteful.insert((body, first));
                }
                let Some((outer, round, parts)) = open.last_mut() else { break };
                let sum = if *outer > 0 && walks_part(&clauses[*outer], &clauses[first]) { parts } else { round };
                *sum = sum.plus(total);
            }
        }
        open[0].1
    }

    fn rounds(&self, header: &Loop) -> Amount {
        let phrase = |wanted| header.phrases.iter().find(|(phrase, _)| *phrase == wanted).map(|(_, value)| value);
        let span = header.control.as_ref().zip(phrase(Phrase::To));
        let span = span.map(|([_, first], last)| self.size(first, 0).max(self.size(last, 0)));
        let step = phrase(Phrase::By).map_or(Amount::NONE, |step| self.size(step, 0));
        let counts = [Phrase::Times, Phrase::For].into_iter().filter_map(phrase).map(|count| self.size(count, 0));
        counts.chain(span.filter(|_| step != Amount::Unbounded)).min().unwrap_or(Amount::Unbounded)
    }

    /// How large a whole number can be.
    fn size(&self, value: &Expr, depth: usize) -> Amount {
        match &value.form {
            _ if depth > 4 => Amount::Unbounded,
            Form::Constant(_) => {
                value.literal().and_then(|text| text.parse().ok()).map_or(Amount::Unbounded, Amount::Fixed)
            }
            Form::Group(inner) | Form::Prefix(_, inner) => self.size(inner, depth),
            Form::Binary(operator, operands) => {
                let [left, right] = [0, 1].map(|side| self.size(&operands[side], depth + 1));
                match operator.spelling() {
                    "+" | "-" => left.plus(right),
                    "*" => left.times(right),
                    "%" => left,
                    _ => Amount::Unbounded,
                }
            }
            Form::Variable(variable) => match self.values.get(variable).map(Vec::as_slice) {
                Some([Some(only)]) => self.size(only, depth + 1),
                _ => Amount::Unbounded,
            },
            // `stem.0` counts the stem's items.
            Form::Compound(compound) if matches!(&compound.tails[..], [tail] if tail.literal().is_some_and(|it| it == "0")) => {
                Amount::ForEach(1)
            }
            Form::Cell(cell) if cell.part == Part::Size => Amount::ForEach(1),
            Form::Call(call) => match &call.callee {
                Callee::Builtin(name)
                    if ["words", "length", "queued"].iter().any(|it| name.eq_ignore_ascii_case(it)) =>
                {
                    Amount::ForEach(1)
                }
                Callee::Helper(Helper::ArrayCount | Helper::MapCount) => Amount::ForEach(1),
                _ => Amount::Unbounded,
            },
            _ => Amount::Unbounded,
        }
    }
}

/// Whether the loop that `inner` opens goes through something that belongs to the item of the loop that `outer` opens.
fn walks_part(outer: &Clause, inner: &Clause) -> bool {
    let mut items = FxHashSet::default();
    for statement in outer.statements.iter().skip_while(|statement| !matches!(statement, Stmt::Do(_))) {
        statement.expressions(&mut |target, is_target| items.extend(target.variable().filter(|_| is_target)));
    }
    let is_item = |part: &Expr| part.variable().is_some_and(|variable| items.contains(&variable));
    let header = header(inner).map_or(0, |(position, _)| position + 1);
    inner.statements[..header].iter().any(|statement| statement.contains(is_item))
}

/// Whether each round of the loop that starts `clauses` appends a node to an Array, and uses that in no other way. The
/// memory that it needs then grows with the rounds in any case.
fn builds(facts: &Facts, clauses: &[Clause]) -> bool {
    let statements = || clauses.iter().flat_map(|clause| &clause.statements);
    let is_used_once = |array: VariableId| {
        let mut uses = 0;
        statements()
            .for_each(|it| it.walk_expressions(&mut |part| uses += usize::from(part.variable() == Some(array))));
        uses == 1
    };
    let appends = |statement: &Stmt| {
        let (Stmt::Discard(value) | Stmt::Invoke(value, _)) = statement else { return false };
        let Form::Call(call) = &value.form else { return false };
        matches!((&call.callee, &call.arguments[..]), (Callee::Helper(helper), [array, item])
            if *helper == Helper::ArrayAppend && has_node(facts.kinds(item)) && array.variable().is_some_and(is_used_once))
    };
    let mut skips = false;
    statements().for_each(|statement| statement.walk(&mut |inner| skips |= matches!(inner, Stmt::Iterate(_))));
    let mut each_round = clauses
        .iter()
        .zip(blocks::enclosing(clauses))
        .filter(|(clause, around)| *around == Some(0) && !clause.in_branch);
    !skips && each_round.any(|(clause, _)| clause.statements.iter().any(appends))
}
