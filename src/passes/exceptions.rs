//! Turns a block that has `catch` or `finally`, and the blocks and branches around it, into labels and jumps. A trap
//! ends every `DO` of its routine, so none may be active where control is to go on.
//!
//! ```text
//! loop i = 1 to 3        i = 1; loop_top: if i > 3 then signal loop_end
//!   do                     signal on syntax name catch
//!     work(i)                call work i
//!   catch Exception        signal end_try; catch: signal off syntax; ub_fault1 = ub_caught(); if \ub_is_a(...
//!     say 'no'               say 'no'
//!   end                    end_try: signal off syntax
//! end                    i = i + 1; signal loop_top; loop_end:
//! ```
//!
//! A clause with the role `Catch` or `Finally` starts by assigning the exception. In the first, a `When` follows.

use compact_str::format_compact;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{
    Callee, Clause, Expr, Form, Loop, Phrase, Program, Role, Routine, RoutineId, Span, Stmt, Trap, blocks,
};
use crate::runtime::Helper;

/// What a label marks, in the block, branch or handler that a clause starts.
#[derive(Clone, Copy, PartialEq, Eq, Hash, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
enum Mark {
    LoopTop,
    LoopNext,
    /// After the instructions that the block protects.
    BlockDone,
    NextWhen,
    IfFalse,
    IfDone,
    Catch,
    /// After the last `catch`.
    EndTry,
    /// Where an exception comes to a `finally`.
    Unwind,
    Finally,
    EndFinally,
}

/// What goes on after a `finally`.
#[derive(Clone)]
enum Jump {
    To(usize, Mark),
    Out(Vec<Stmt>),
}

#[derive(Default)]
struct Handlers {
    catches: Vec<usize>,
    finally: Option<usize>,
    /// Those that wait for its `finally`. The first has the number 2: 0 is to go on, and 1 to signal again.
    waiting: Vec<Jump>,
}

struct Flattener<'a> {
    program: &'a mut Program,
    clauses: &'a mut [Clause],
    extents: Vec<usize>,
    enclosing: Vec<Option<usize>>,
    handlers: FxHashMap<usize, Handlers>,
    is_flat: Vec<bool>,
    /// The header of each block that repeats.
    loops: FxHashMap<usize, Loop>,
    labels: FxHashMap<(usize, Mark), RoutineId>,
    /// The number in the names of each clause's variables.
    numbers: FxHashMap<usize, usize>,
    /// What must come before each clause, for the constructs that end there: the outermost first.
    closings: FxHashMap<usize, Vec<Vec<Stmt>>>,
}

pub(super) fn run(program: &mut Program) {
    program.rewrite_bodies(|program, _, clauses| {
        if clauses.iter().any(|clause| matches!(clause.role, Role::Catch | Role::Finally)) {
            Flattener::new(program, clauses).run();
        }
    });
}

fn unless(test: Expr, statement: Stmt) -> Stmt {
    Stmt::either(test, [], [statement])
}

fn trap(handler: Option<RoutineId>) -> Stmt {
    Stmt::Trap(Box::new(Trap { condition: "SYNTAX".into(), is_call: false, handler: handler.map(Callee::Routine) }))
}

fn signal_again(taking: &Stmt) -> Stmt {
    let fault = if let Stmt::Assign(parts) = taking { parts[0].clone() } else { Expr::nil() };
    Stmt::Discard(Expr::helper(Helper::Signal, [fault]))
}

impl<'a> Flattener<'a> {
    fn new(program: &'a mut Program, clauses: &'a mut [Clause]) -> Self {
        let (extents, enclosing) = (blocks::extents(clauses), blocks::enclosing(clauses));
        let (mut handlers, mut loops) = (FxHashMap::<usize, Handlers>::default(), FxHashMap::default());
        for (at, clause) in clauses.iter().enumerate() {
            match (clause.role, enclosing[at]) {
                (Role::Catch, Some(block)) => handlers.entry(block).or_default().catches.push(at),
                (Role::Finally, Some(block)) => handlers.entry(block).or_default().finally = Some(at),
                _ => loops.extend(clause.statements.iter().find_map(|statement| match statement {
                    Stmt::Do(header) if header.repeats() => Some((at, (**header).clone())),
                    _ => None,
                })),
            }
        }
        let mut protected: Vec<_> = handlers.keys().copied().collect();
        protected.sort_unstable();
        let holds_one = |at: usize| {
            protected.get(protected.partition_point(|&block| block < at)).is_some_and(|&block| block <= extents[at])
        };
        let is_flat = (0..clauses.len()).map(holds_one).collect();
        let (labels, numbers, closings) = Default::default();
        Self { program, clauses, extents, enclosing, handlers, is_flat, loops, labels, numbers, closings }
    }

    fn label(&mut self, at: usize, mark: Mark) -> RoutineId {
        let routine =
            Routine { name: <&str>::from(mark).into(), keeps_name: false, activation: self.clauses[at].activation };
        *self.labels.entry((at, mark)).or_insert_with(|| self.program.routines.add(routine))
    }

    fn here(&mut self, at: usize, mark: Mark) -> Stmt {
        Stmt::Label(self.label(at, mark))
    }

    fn go(&mut self, at: usize, mark: Mark) -> Stmt {
        Stmt::Signal(self.label(at, mark))
    }

    /// A variable of the block or the clause at `at`.
    fn state(&mut self, purpose: &str, at: usize) -> Expr {
        // Only the clauses that have one are counted, so that an edit renames few.
        let next = self.numbers.len() + 1;
        let number = *self.numbers.entry(at).or_insert(next);
        self.program.generated(format_compact!("{purpose}_{number}")).into()
    }

    fn around(&self, at: usize) -> impl Iterator<Item = usize> + use<> {
        let first =
            if self.extents[at] > at && self.clauses[at].role == Role::Block { Some(at) } else { self.enclosing[at] };
        std::iter::successors(first, |&block| self.enclosing[block]).collect::<Vec<_>>().into_iter()
    }

    /// Where an exception goes from the clause `at`, which is in `blocks`.
    fn handler(&mut self, at: usize, mut blocks: impl Iterator<Item = usize>) -> Option<RoutineId> {
        let (clause, mark) = blocks.find_map(|block| {
            let Handlers { catches, finally, .. } = self.handlers.get(&block)?;
            let catch = catches.first().filter(|&&first| at < first).map(|&first| (first, Mark::Catch));
            catch.or(finally.filter(|&finally| at < finally).map(|_| (block, Mark::Unwind)))
        })?;
        Some(self.label(clause, mark))
    }

    fn trap_at(&mut self, at: usize) -> Stmt {
        trap(self.handler(at, self.around(at)))
    }

    /// The statements for `jump`, from the clause `at`.
    fn jump(&mut self, at: usize, jump: Jump) -> Vec<Stmt> {
        let target = if let Jump::To(block, _) = jump { Some(block) } else { None };
        let crossed: Vec<_> = self
            .around(at)
            .take_while(|&block| Some(block) != target)
            .filter(|block| self.handlers.contains_key(block))
            .collect();
        let pending = crossed.iter().find(|block| self.handlers[block].finally.is_some_and(|finally| at < finally));
        if let Some((&block, handlers)) = pending.and_then(|block| Some((block, self.handlers.get_mut(block)?))) {
            handlers.waiting.push(jump);
            let number = Expr::whole(handlers.waiting.len() + 1);
            return vec![Stmt::assign(self.state("after", block), number), self.go(block, Mark::Finally)];
        }
        match jump {
            Jump::Out(statements) => statements,
            Jump::To(block, mark) => {
                let is_past = self.handlers.get(&block).and_then(|own| own.finally).is_some_and(|finally| at > finally);
                let arming =
                    (!crossed.is_empty()).then(|| self.trap_at(if is_past { self.extents[block] } else { block }));
                arming.into_iter().chain([self.go(block, if is_past { Mark::EndFinally } else { mark })]).collect()
            }
        }
    }

    fn rewrite_jumps(&mut self, at: usize) {
        let mut statements = std::mem::take(&mut self.clauses[at].statements);
        if matches!(statements.last(), Some(Stmt::Return(value)) if value.is_omitted()) {
            self.clauses[at].statements = self.jump(at, Jump::Out(statements));
            return;
        }
        let has_finally = self
            .around(at)
            .any(|block| self.handlers.get(&block).and_then(|own| own.finally).is_some_and(|finally| at < finally));
        Stmt::rewrite_all(&mut statements, &mut |statement, rewritten| match statement {
            Stmt::Return(value) if has_finally => {
                let result = self.state("result", at);
                rewritten.push(Stmt::assign(result.clone(), value));
                rewritten.extend(self.jump(at, Jump::Out(vec![Stmt::Return(result)])));
            }
            Stmt::Leave(ref name) | Stmt::Iterate(ref name) => {
                let is_named = |own: &Expr| own.variable() == name.variable() && own.part() == name.part();
                let is_meant =
                    |header: &Loop| name.is_omitted() || header.control.as_ref().is_some_and(|[own, _]| is_named(own));
                match self
                    .around(at)
                    .find(|block| self.loops.get(block).is_some_and(is_meant))
                    .filter(|&block| self.is_flat[block])
                {
                    Some(block) => {
                        let mark = if matches!(statement, Stmt::Leave(_)) { Mark::BlockDone } else { Mark::LoopNext };
                        rewritten.extend(self.jump(at, Jump::To(block, mark)));
                    }
                    None => rewritten.push(statement),
                }
            }
            _ => rewritten.push(statement),
        });
        self.clauses[at].statements = statements;
    }

    fn run(mut self) {
        let mut flattened = FxHashSet::default();
        for at in 0..self.clauses.len() {
            self.rewrite_jumps(at);
            let (role, block) = (self.clauses[at].role, self.enclosing[at].filter(|&block| self.is_flat[block]));
            let own = std::mem::take(&mut self.clauses[at].statements);
            let (statements, is_flat) = match (role, block) {
                (Role::Block, _) if self.is_flat[at] => (self.open(at, own), true),
                (Role::If, _) if self.is_flat[at] => (self.branch(at, own, &mut flattened), true),
                (Role::When, Some(select)) => (self.choice(at, select, own, &mut flattened), true),
                (Role::Otherwise, Some(_)) => (Vec::new(), true),
                (Role::Catch, Some(block)) => (self.catch(at, block, own), true),
                (Role::Finally, Some(block)) => (self.finally(at, block, own), true),
                (Role::End, Some(block)) => (self.close(at, block), true),
                _ if flattened.contains(&at) => (Vec::new(), true),
                _ => (own, false),
            };
            if is_flat {
                flattened.insert(at);
            }
            let closings = self.closings.remove(&at).unwrap_or_default().into_iter().rev().flatten();
            self.clauses[at].statements = closings.chain(statements).collect();
        }
        for at in flattened {
            if matches!(self.clauses[at].role, Role::Then | Role::Else) {
                self.clauses[at + 1].in_branch = false;
            }
            self.clauses[at].role = Role::Label;
        }
        self.drop_idle_labels();
    }

    fn before(&mut self, at: usize, statements: Vec<Stmt>) {
        self.closings.entry(at).or_default().push(statements);
    }

    fn branch(&mut self, at: usize, mut own: Vec<Stmt>, flattened: &mut FxHashSet<usize>) -> Vec<Stmt> {
        let (after_then, end) = (self.extents[at + 2] + 1, self.extents[at] + 1);
        let (otherwise, done) = (self.here(at, Mark::IfFalse), self.here(at, Mark::IfDone));
        self.before(end, vec![done]);
        let skip = (after_then < end).then(|| self.go(at, Mark::IfDone));
        self.before(after_then, skip.into_iter().chain([otherwise]).collect());
        flattened.extend([at + 1].into_iter().chain((after_then < end).then_some(after_then)));
        if let Some(Stmt::If(test)) = own.pop() {
            own.push(unless(test, self.go(at, Mark::IfFalse)));
        }
        own
    }

    fn choice(&mut self, at: usize, select: usize, mut own: Vec<Stmt>, flattened: &mut FxHashSet<usize>) -> Vec<Stmt> {
        let next = self.extents[at] + 1;
        let mut closing = vec![self.go(select, Mark::BlockDone), self.here(at, Mark::NextWhen)];
        if !matches!(self.clauses[next].role, Role::When | Role::Otherwise) {
            closing.push(Stmt::Discard(Expr::helper(
                Helper::Error,
                [Expr::constant("7.3"), Expr::string("no WHEN is true")],
            )));
        }
        self.before(next, closing);
        flattened.insert(at + 1);
        if let Some(Stmt::When(test)) = own.pop() {
            own.push(unless(test, self.go(at, Mark::NextWhen)));
        }
        own
    }

    fn open(&mut self, at: usize, own: Vec<Stmt>) -> Vec<Stmt> {
        let handlers = self.handlers.get(&at);
        let end = handlers.and_then(|own| own.catches.first().copied().or(own.finally)).unwrap_or(self.extents[at]);
        let mut statements = Vec::from_iter(handlers.is_some().then(|| self.trap_at(at)));
        let mut closing = Vec::new();
        for statement in own {
            match statement {
                Stmt::Do(header) if header.repeats() => closing = self.unroll(at, *header, &mut statements),
                Stmt::Do(_) | Stmt::Select => {}
                _ => statements.push(statement),
            }
        }
        closing.push(self.here(at, Mark::BlockDone));
        self.before(end, closing);
        statements
    }

    /// Adds the start of a loop to `start`, and gives its end.
    fn unroll(&mut self, at: usize, header: Loop, start: &mut Vec<Stmt>) -> Vec<Stmt> {
        let is_made = header
            .control
            .as_ref()
            .and_then(|[own, _]| own.variable())
            .is_some_and(|own| self.program.variables[own].is_generated);
        let is_constant =
            |value: &Expr| value.is_constant() || matches!(&value.form, Form::Prefix(_, inner) if inner.is_constant());
        // A block that repeats once, so that it can be left.
        if is_made
            && matches!(&header.phrases[..], [(Phrase::For, once)] if once.span == Span::NONE && once.literal().is_some_and(|count| count == "1"))
        {
            return Vec::new();
        }
        let (mut limit, mut step, mut tests, mut end) =
            (None, Expr::whole(1), Vec::new(), vec![self.here(at, Mark::LoopNext)]);
        let done = self.go(at, Mark::BlockDone);
        for (phrase, value) in header.phrases {
            let mut kept = |this: &mut Self, value: Expr| {
                let state = this.state(phrase.into(), at);
                start.push(Stmt::assign(state.clone(), value));
                state
            };
            match phrase {
                Phrase::To | Phrase::By => {
                    let value = if is_constant(&value) { value.at(Span::NONE) } else { kept(self, value) };
                    if phrase == Phrase::To { limit = Some(value) } else { step = value }
                }
                Phrase::Times | Phrase::For => {
                    let left = kept(self, value);
                    tests.insert(0, Stmt::assign(left.clone(), Expr::binary(left.clone(), "-", Expr::whole(1))));
                    tests.insert(0, Stmt::when(Expr::binary(left, "=", Expr::whole(0)), [done.clone()]));
                }
                Phrase::While => tests.push(unless(value, done.clone())),
                Phrase::Until => end.push(Stmt::when(value, [done.clone()])),
                Phrase::Forever => {}
            }
        }
        if let Some([variable, first]) = header.control {
            let is_plain = first.literal().is_some_and(|text| text.len() == 1)
                || matches!(first.form, Form::Binary(..) | Form::Prefix(..));
            start.push(Stmt::assign(
                variable.clone(),
                if is_plain { first } else { Expr::binary(first, "+", Expr::whole(0)) },
            ));
            let variable = variable.at(Span::NONE);
            let beyond = |limit: Expr| match &step.form {
                Form::Constant(_) => Expr::binary(
                    variable.clone(),
                    if step.literal().is_some_and(|text| text.starts_with('-')) { "<" } else { ">" },
                    limit,
                ),
                Form::Prefix(sign, _) => {
                    Expr::binary(variable.clone(), if sign.spelling() == "-" { "<" } else { ">" }, limit)
                }
                _ => Expr::helper(Helper::IsBeyond, [variable.clone(), limit, step.clone()]),
            };
            tests.splice(0..0, limit.map(|limit| Stmt::when(beyond(limit), [done])));
            end.push(Stmt::assign(variable.clone(), Expr::binary(variable, "+", step)));
        }
        start.push(self.here(at, Mark::LoopTop));
        start.extend(tests);
        end.push(self.go(at, Mark::LoopTop));
        end
    }

    fn catch(&mut self, at: usize, block: usize, own: Vec<Stmt>) -> Vec<Stmt> {
        let catches = &self.handlers[&block].catches;
        let (is_first, next) = (catches[0] == at, catches.iter().copied().find(|&next| next > at));
        let mut statements = vec![self.go(block, Mark::EndTry), self.here(at, Mark::Catch)];
        let otherwise = next.map_or_else(|| signal_again(&own[0]), |next| self.go(next, Mark::Catch));
        statements.extend(is_first.then(|| self.trap_at(at)));
        statements.extend(own.into_iter().skip(usize::from(!is_first)).map(|statement| match statement {
            Stmt::When(test) => unless(test, otherwise.clone()),
            _ => statement,
        }));
        statements
    }

    fn finally(&mut self, at: usize, block: usize, own: Vec<Stmt>) -> Vec<Stmt> {
        let after = self.state("after", block);
        let again = Stmt::when(Expr::binary(after.clone(), "==", Expr::whole(1)), [signal_again(&own[0])]);
        self.before(self.extents[block], vec![again]);
        let mut statements = vec![self.here(block, Mark::EndTry), Stmt::assign(after.clone(), Expr::whole(0))];
        statements.extend([self.go(block, Mark::Finally), self.here(block, Mark::Unwind)].into_iter().chain(own));
        statements.extend([Stmt::assign(after, Expr::whole(1)), self.here(block, Mark::Finally), self.trap_at(at)]);
        statements
    }

    fn close(&mut self, at: usize, block: usize) -> Vec<Stmt> {
        let Some(handlers) = self.handlers.get_mut(&block) else { return Vec::new() };
        if handlers.finally.is_none() {
            return vec![self.here(block, Mark::EndTry), self.trap_at(at)];
        }
        let mut statements = Vec::new();
        for (jump, number) in std::mem::take(&mut handlers.waiting).into_iter().zip(2..) {
            let is_due = Expr::binary(self.state("after", block), "==", Expr::whole(number));
            statements.push(Stmt::when(is_due, self.jump(at, jump)));
        }
        statements.push(self.here(block, Mark::EndFinally));
        statements
    }

    fn drop_idle_labels(&mut self) {
        let mut idle: FxHashSet<_> = self.labels.values().copied().collect();
        for statement in self.clauses.iter().flat_map(|clause| &clause.statements) {
            statement.walk(&mut |inner| match inner {
                Stmt::Signal(label) => _ = idle.remove(label),
                Stmt::Trap(trap) if let Some(Callee::Routine(label)) = &trap.handler => _ = idle.remove(label),
                _ => {}
            });
        }
        for clause in self.clauses.iter_mut() {
            clause.statements.retain(|statement| !matches!(statement, Stmt::Label(label) if idle.contains(label)));
        }
    }
}
