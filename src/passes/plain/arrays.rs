//! Reads an Array's size and items where they are, if it has no gaps or the index needs no check.
//!
//! ```text
//! do i = 1 to a~items; say a[i]     do i = 1 to ub_.a.0size; say ub_.a.i
//! do x over a                       do ub_i1 = 1 to ub_.a.0size; x = ub_.a.ub_i1        (with no copy)
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::{IRREGULAR, cell, has_room, is_tail, keeps_variables, never};
use crate::infer::{Facts, Traits, least_values};
use crate::ir::{BodyId, Callee, Clause, Expr, Form, Kind, Part, Phrase, Program, Span, State, Stmt, blocks};
use crate::passes::calls::{self, helper_call};
use crate::runtime::Helper;

const UNSTEADY: Traits = Traits::REWRITTEN.union(Traits::SHRINKS);

pub(in crate::passes) fn run(program: &mut Program, facts: &Facts) {
    let (mut rewriting, mut least) = (FxHashSet::default(), FxHashMap::default());
    for id in program.reached_bodies() {
        let body = &program.bodies[id];
        if body.statements().any(|statement| rewrites(facts, statement)) {
            rewriting.insert(id);
        }
        let indexes = |part: &Expr| matches!(helper_call(part), Some((Helper::ArrayAt, _)));
        if !program.features.touches(State::LOW_DIGITS)
            && body.statements().any(|statement| statement.contains(indexes))
        {
            least.extend(least_values(program, facts, body));
        }
    }
    let rewriting = calls::with_callers(program, rewriting, |_| true);
    program.rewrite_bodies(|program, body, clauses| {
        let is_interrupted = clauses
            .iter()
            .flat_map(|clause| &clause.statements)
            .any(|statement| matches!(statement, Stmt::Trap(trap) if trap.is_call));
        for (at, end) in blocks::extents(clauses).into_iter().enumerate() {
            Walk { program, facts, body, rewriting: &rewriting, is_interrupted }
                .spare_copy(&mut clauses[at..=end.max(at)]);
        }
        for statement in clauses.iter_mut().flat_map(|clause| &mut clause.statements) {
            let has_room = has_room(statement);
            statement.walk_expressions_mut(&mut |expression| {
                let Some((helper, operands)) = helper_call(expression) else { return };
                let are_tails = operands.iter().all(|operand| is_tail(program, operand));
                let lean = match (helper, operands) {
                    (Helper::ArrayCount | Helper::ArraySize, [array])
                        if are_tails && never(facts, array, IRREGULAR) =>
                    {
                        cell(facts, Part::Size, operands)
                    }
                    (Helper::ArrayAt, [array, index])
                        if least.get(&index.number).is_some_and(|&least| least >= 1)
                            && never(facts, array, Traits::DIMENSIONS) =>
                    {
                        if are_tails || has_room {
                            cell(facts, Part::Item, operands)
                        } else {
                            Expr::helper(Helper::ArrayCell, operands)
                        }
                    }
                    _ => return,
                };
                expression.form = lean.form;
            });
        }
    });
}

/// Whether `statement` itself may replace or take out an item of an Array.
fn rewrites(facts: &Facts, statement: &Stmt) -> bool {
    let may_rewrite = |helper: Helper| {
        (helper.changes || helper.keeps)
            && !matches!(helper, Helper::ArrayAppend | Helper::ArrayItems | Helper::Array | Helper::ArrayOf)
    };
    let is_unsteady = |operand: &Expr| {
        facts.values(operand).iter().map(|&value| facts.allocation(value)).any(|allocation| {
            allocation.traits.intersects(UNSTEADY)
                && facts.methods.array.is_some_and(|array| allocation.kind == Kind::Instance(array))
        })
    };
    let mut jumps = false;
    statement.walk(&mut |inner| jumps |= matches!(inner, Stmt::Enter(helper) if may_rewrite(*helper)));
    jumps || statement.contains(|part| {
        matches!(&part.form, Form::Call(call) if matches!(call.callee, Callee::Helper(helper) if may_rewrite(helper))
                && call.arguments.iter().any(is_unsteady))
    })
}

/// Whether nothing else can have the Array that `value` gives.
fn is_fresh(value: &Expr) -> bool {
    match helper_call(value) {
        Some((Helper::ArrayInOrder, [array])) => is_fresh(array),
        call => matches!(call, Some((Helper::MapIndexes | Helper::ArrayItems | Helper::ArrayOf, _))),
    }
}

struct Walk<'a> {
    program: &'a Program,
    facts: &'a Facts,
    body: BodyId,
    /// The bodies that lead to a statement that [`rewrites`].
    rewriting: &'a FxHashSet<BodyId>,
    /// Whether a `CALL ON` handler can run between any two clauses.
    is_interrupted: bool,
}

impl Walk<'_> {
    /// Lets `OVER` go through the Array itself, if the loop can only append to that. `DO` reads the size once.
    fn spare_copy(&self, clauses: &mut [Clause]) -> Option<()> {
        let position = clauses[0].statements.iter().position(|statement| matches!(statement, Stmt::Do(_)))?;
        let [Stmt::Assign(start), Stmt::Do(header)] = &clauses[0].statements[position.checked_sub(1)?..=position]
        else {
            return None;
        };
        let (list, (Helper::ArrayItems, [array])) = (start[0].variable()?, helper_call(&start[1])?) else {
            return None;
        };
        let is_size = |limit: &Expr| limit.part() == Some(Part::Size) && limit.tails()[0].variable() == Some(list);
        let is_walk = self.program.variables[list].is_generated
            && header.phrases.iter().any(|(phrase, limit)| *phrase == Phrase::To && is_size(limit));
        let is_builtin = |kind: &Kind| Some(*kind) == self.facts.methods.array.map(Kind::Instance);
        if !is_walk || !never(self.facts, array, IRREGULAR) || !self.facts.kinds(array).iter().all(is_builtin) {
            return None;
        }
        let (mut disturbs, mut reassigns) = (self.is_interrupted, self.is_interrupted);
        let inside =
            clauses[0].statements[position..].iter().chain(clauses[1..].iter().flat_map(|clause| &clause.statements));
        for statement in inside {
            disturbs |= rewrites(self.facts, statement);
            calls::each_callee(statement, &mut |callee| {
                disturbs |= matches!(callee, Callee::Routine(routine) if self.rewriting.contains(&self.program.body_of(*routine)));
            });
            statement.walk(&mut |inner| {
                reassigns |= matches!(
                    inner,
                    Stmt::Source(_) | Stmt::Command(_) | Stmt::Invoke(_, Some(_)) | Stmt::Keyword("interpret", _)
                );
                inner.expressions(&mut |part, is_target| {
                    reassigns |= (is_target && part.variable() == array.variable())
                        || !keeps_variables(self.program, self.body, part);
                });
            });
        }
        if disturbs && !is_fresh(array) && !never(self.facts, array, UNSTEADY) {
            return None;
        }
        let array = array.clone();
        let is_special = |name: &str| name.eq_ignore_ascii_case("result");
        if reassigns
            || !is_tail(self.program, &array)
            || array.variable().is_none_or(|own| is_special(&self.program.variables[own].name))
        {
            clauses[0].statements[position - 1] = Stmt::assign(list, array);
            return Some(());
        }
        clauses[0].statements.remove(position - 1);
        for statement in &mut clauses[0].statements {
            statement.walk_expressions_mut(&mut |part| {
                if part.variable() == Some(list) {
                    *part = array.clone().at(Span::NONE);
                }
            });
        }
        Some(())
    }
}
