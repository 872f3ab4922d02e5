//! Finds whether any Array of the program can have a gap, or a second dimension. The helpers' lines for those are
//! left out otherwise.

use super::arguments::{Calls, Passed, Value};
use crate::infer::Facts;
use crate::ir::Program;
use crate::runtime::{Conditions, Helper};

pub(in crate::passes) fn run(program: &mut Program, facts: &Facts) {
    let calls = facts.methods.array.map(|_| Calls::of(program, |_, argument| facts.is_text(argument)));
    let (calls, mut made) = (calls.unwrap_or_default(), Conditions::empty());
    // An emptied Array keeps its size, so it is all gaps. Only the size shows that.
    let is_called = |wanted| calls.to_helpers().any(|(helper, _)| helper.reaches(wanted));
    if is_called(Helper::ArrayEmpty) && (is_called(Helper::ArraySize) || is_called(Helper::ArraySizes)) {
        made |= Conditions::GAPS;
    }
    for (helper, passed) in calls.to_helpers() {
        made |= made_by(helper, passed);
        // Where a helper calls one of them, its arguments are not known.
        let own = helper.closure_without(Conditions::GAPS | Conditions::GRIDS);
        own.into_iter().skip(1).for_each(|inner| made |= made_by(inner, None));
    }
    program.features.lacks = (program.features.lacks | Conditions::GAPS | Conditions::GRIDS) - made;
}

fn made_by(helper: Helper, passed: Option<&Passed>) -> Conditions {
    let has_count = |count| passed.is_some_and(|passed| passed.count() == Some(count) && !passed.has_gaps);
    let is_text = |position| passed.is_some_and(|passed| passed.at(position).value != Some(Value::Any));
    let is_listed = passed.is_some_and(|passed| !passed.has_gaps);
    // An Array as an index stands for several. The helpers take a wrong count for a grid's, too.
    let is_flat = match helper {
        Helper::ArrayAt | Helper::ArrayHas | Helper::ArrayPlace => has_count(2) && is_text(2),
        Helper::ArrayPut => has_count(3) && is_text(3),
        Helper::ArrayAppend => has_count(2),
        Helper::ArrayNew => passed.is_some_and(|passed| passed.arguments.len() <= 2) && is_text(2),
        _ => true,
    };
    let is_dense = match helper {
        Helper::ArrayOf | Helper::ArrayMore => is_listed,
        Helper::ArrayWith => is_listed && passed.is_some_and(|passed| !passed.at(2).may_be_omitted),
        Helper::ArrayNew => has_count(1),
        Helper::ArrayPut | Helper::ArrayTake | Helper::ArrayInsert | Helper::Gather => false,
        _ => true,
    };
    match (is_flat, is_dense) {
        (false, _) => Conditions::GAPS | Conditions::GRIDS,
        (true, false) => Conditions::GAPS,
        (true, true) => Conditions::empty(),
    }
}
