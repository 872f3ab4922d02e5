//! The passes in their order, each with the languages that it is for, the passes that it needs before it and the forms
//! that it removes. A build with debug assertions validates the program after each.

use super::{
    arguments, branches, collector, conditions, copies, counters, deferral, directives, dispatch, error_lines,
    exceptions, externals, faithful, fields, forwarding, host_names, hosts, identities, indexed, inline, keywords,
    late_while, localise, loop_tests, novalue, opaque, order, own_conditions, plain, quirks, reach, results, settings,
    sigl, specialise, spelling, store, tails, tracing, traps, unchecked, unshared,
};
use crate::infer::{Facts, infer};
use crate::ir::{Features, Forms, Program};

use Run::{Always, Simplifies, Whole, WithAnyFacts};

#[derive(Clone, Copy)]
enum Run {
    Always(fn(&mut Program)),
    /// Runs on any program. Only a whole one has facts.
    WithAnyFacts(fn(&mut Program, Option<&Facts>)),
    /// Runs only on a whole program.
    Whole(fn(&mut Program, &Facts)),
    /// Says whether it has changed a whole program. Inference and its phase then start again.
    Simplifies(fn(&mut Program, &Facts) -> bool),
}

struct Pass {
    name: &'static str,
    run: Run,
    applies: fn(&Features) -> bool,
    needs: &'static [&'static str],
    removes: Forms,
}

struct Phase {
    name: &'static str,
    passes: &'static [Pass],
}

const fn pass(name: &'static str, run: Run) -> Pass {
    Pass { name, run, applies: |_| true, needs: &[], removes: Forms::empty() }
}

impl Pass {
    const fn only(self, applies: fn(&Features) -> bool) -> Self {
        Self { applies, ..self }
    }

    const fn needs(self, needs: &'static [&'static str]) -> Self {
        Self { needs, ..self }
    }

    const fn removes(self, removes: Forms) -> Self {
        Self { removes, ..self }
    }
}

const OOREXX: fn(&Features) -> bool = Features::is_oorexx;
const NETREXX: fn(&Features) -> bool = Features::is_netrexx;
const OOREXX_OR_NETREXX: fn(&Features) -> bool = |features| OOREXX(features) || NETREXX(features);

#[rustfmt::skip]
const PHASES: &[Phase] = &[
    // The program as its dialect has lifted it.
    Phase { name: "lift", passes: &[] },
    // These decide what inference will see: which jumps there are, and which strings are references.
    Phase { name: "prepare", passes: &[
        pass("exceptions", Always(exceptions::run)).only(NETREXX),
        pass("indexed", Always(indexed::run)),
    ] },
    Phase { name: "simplify", passes: &[
        pass("own-conditions", Simplifies(own_conditions::run)).only(OOREXX_OR_NETREXX),
        pass("host-names", Simplifies(host_names::run)),
        pass("externals", Simplifies(externals::run)),
        pass("localise", Simplifies(localise::run)),
        pass("unshared", Simplifies(unshared::run)),
    ] },
    // These read the user's own messages and variables, so they come before those are rewritten.
    Phase { name: "check", passes: &[
        pass("reach", WithAnyFacts(reach::run)),
        pass("opaque", Whole(opaque::run)).needs(&["reach"]),
        pass("counters", Whole(counters::run)).needs(&["reach"]),
        pass("identities", Whole(identities::run)).needs(&["reach"]),
    ] },
    Phase { name: "objects", passes: &[
        pass("novalue", WithAnyFacts(novalue::run)).needs(&["reach"]),
        pass("directives", Whole(directives::keep_as_written)),
        pass("spelling", Whole(spelling::run)),
        pass("copies", Whole(copies::run)),
        // An attribute that is read in place has a result.
        pass("accessors", Whole(plain::accessors::run)).only(OOREXX),
        pass("results", Whole(results::run)),
        // A parameter's default and its text are messages, which `dispatch` must see.
        pass("arguments", Whole(arguments::run)).removes(Forms::RECEIVE),
        pass("forwarding", Whole(forwarding::run)).only(OOREXX_OR_NETREXX).needs(&["arguments"]),
        pass("maps", Whole(plain::maps::run)).only(OOREXX).needs(&["results", "forwarding"]),
        pass("dispatch", Whole(dispatch::run))
            .needs(&["novalue", "spelling", "results", "forwarding"])
            .removes(Forms::MESSAGE.union(Forms::FORWARDED)),
        // Only now is an operator known to be the interpreter's own.
        pass("faithful", Whole(faithful::run)).needs(&["dispatch"]),
        pass("quirks", Whole(|program, _| quirks::run(program))).only(OOREXX).needs(&["faithful"]),
        pass("keywords", Whole(|program, _| keywords::run(program))).needs(&["quirks"]),
        pass("fields", Whole(fields::run)).only(OOREXX_OR_NETREXX).needs(&["dispatch"]),
        pass("prune", Whole(|program, _| reach::prune(program))).needs(&["dispatch"]),
    ] },
    // These choose by the helpers that the program calls, so nothing unreached may be left.
    Phase { name: "optimise", passes: &[
        pass("constructors", Whole(plain::constructors::run)).only(OOREXX).needs(&["fields", "prune"]),
        pass("items", Whole(plain::arrays::run)).only(OOREXX).needs(&["prune"]),
        pass("specialise", Whole(specialise::run)).only(OOREXX_OR_NETREXX).needs(&["prune"]),
        pass("error-lines", Whole(|program, _| error_lines::run(program))).needs(&["prune"]),
        pass("collector", Whole(collector::run)).needs(&["prune"]),
        pass("unchecked", Whole(unchecked::run)).needs(&["collector"]),
        // The collector is among those that need a map's keys.
        pass("records", Whole(plain::records::run)).only(OOREXX).needs(&["collector", "unchecked"]),
        pass("tuples", Whole(|program, _| plain::tuples::run(program))).only(OOREXX_OR_NETREXX).needs(&["items", "records"]),
        // The collector goes by the calls that append.
        pass("appends", Whole(plain::appends::run)).only(OOREXX).needs(&["collector", "tuples"]),
        pass("settings", Whole(|program, _| settings::run(program))).needs(&["prune"]),
        pass("computed-names", Always(copies::watch_computed_names)).needs(&["copies"]),
        pass("inline", Always(inline::run)).needs(&["unchecked"]),
    ] },
    // These need every call that can fail to be in place.
    Phase { name: "control", passes: &[
        pass("loop-tests", Always(loop_tests::run)).needs(&["dispatch"]),
        pass("traps", WithAnyFacts(traps::run)).needs(&["loop-tests", "inline"]).removes(Forms::CONDITION),
        pass("short-circuits", Always(conditions::run)).needs(&["traps"]).removes(Forms::SHORT_CIRCUIT),
        pass("late-while", Always(late_while::run)).needs(&["short-circuits"]),
        // No later pass calls a helper of Array.
        pass("arrays", Whole(specialise::arrays::run)).needs(&["unchecked", "traps"]),
        // No later pass brings in the store.
        pass("store", WithAnyFacts(store::run)).needs(&["collector", "traps"]),
        pass("tracing", Always(tracing::run)).needs(&["store"]),
        pass("share-store", Always(directives::share_store)).needs(&["store"]),
    ] },
    // These fit the program, generated code included, to what an interpreter reads.
    Phase { name: "interpreters", passes: &[
        pass("hosts", WithAnyFacts(|program, facts| hosts::run(program, |body| facts?.cause(body)))).needs(&["store"]),
        pass("tails", Always(tails::run)).needs(&["short-circuits"]),
        pass("order", Always(order::run)).needs(&["tails"]),
        // Every call that the translator makes is in place.
        pass("sigl", Always(sigl::run)).needs(&["tails", "order"]),
        // No later pass gives a clause more statements.
        pass("branches", Always(branches::run)).needs(&["sigl"]),
    ] },
];

/// Each phase's name, with those of its passes.
pub(crate) fn names() -> Vec<(&'static str, Vec<&'static str>)> {
    PHASES.iter().map(|phase| (phase.name, phase.passes.iter().map(|pass| pass.name).collect())).collect()
}

/// Leaves in `program.problems` whatever stands in the way.
pub(crate) fn run(program: &mut Program) {
    if program.features.defers_obstacles && !program.features.is_netrexx() {
        deferral::run(program, |program| run_until(program, None));
    } else {
        run_until(program, None);
    }
}

/// Stops after the pass or the phase named `last`.
pub(crate) fn run_until(program: &mut Program, last: Option<&str>) {
    let (mut facts, mut removed, mut done) = (None, Forms::empty(), Vec::new());
    let lifted = program.problems.len();
    for phase in PHASES {
        let applying = phase.passes.iter().filter(|pass| (pass.applies)(&program.features));
        let simplifiers: Vec<_> =
            applying.filter_map(|pass| if let Simplifies(run) = pass.run { Some(run) } else { None }).collect();
        while program.features.is_whole && facts.is_none() && !simplifiers.is_empty() {
            let count = program.number();
            facts = Some(infer(program, count)).filter(|facts| !simplifiers.iter().any(|run| run(program, facts)));
        }
        for pass in phase.passes {
            debug_assert!(pass.needs.iter().all(|name| done.contains(name)), "{} runs too early", pass.name);
            match (pass.run, &facts) {
                _ if !(pass.applies)(&program.features) => {}
                (Always(run), _) => run(program),
                (WithAnyFacts(run), facts) => run(program, facts.as_ref()),
                (Whole(run), Some(facts)) => run(program, facts),
                (Whole(_) | Simplifies(_), _) => {}
            }
            // What only seems to stand in the way, for lack of facts, is never run.
            if program.features.without_facts {
                program.problems.truncate(lifted);
            }
            removed |= pass.removes;
            done.push(pass.name);
            check(program, pass.name, |program| program.validate(removed));
            if last == Some(pass.name) {
                return;
            }
        }
        if last == Some(phase.name) {
            return;
        }
    }
    check(program, "the last pass", Program::validate_calls);
}

/// A program that is refused may be left in any state.
fn check(program: &Program, moment: &str, validate: impl Fn(&Program) -> Result<(), String>) {
    if cfg!(debug_assertions) && program.problems.iter().all(|problem| problem.code.is_warning()) {
        assert_eq!(validate(program), Ok(()), "after {moment}");
    }
}
