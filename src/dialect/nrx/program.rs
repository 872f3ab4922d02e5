//! Lowers all that the main program reaches: first to learn what its values can be, then for good.

use super::declarations;
use super::lowerer::{Findings, Lowerer};
use super::model::{Code, Model};
use crate::ir::{Errors, Language, Program, State};
use crate::syntax::Tree;

/// `name` is that of the file, without its extension.
pub(crate) fn lower(tree: &Tree<'_>, name: &str) -> Program {
    let model = declarations::read(tree, name);
    let mut found = round(&model, Findings::default()).found;
    if found.widens_strings {
        // The items of arrays then go other ways.
        found = round(&model, Findings { widens_strings: true, ..Findings::default() }).found;
    }
    found.flow.solve();
    let is_wide = |&method: &usize| !found.decimal.contains(&method) && !model.is_library(model.methods[method].class);
    found.sets_java_digits = found.binary.iter().any(is_wide);
    let Lowerer { mut program, found, .. } = round(&model, found);
    program.problems.extend(model.problems.iter().cloned());
    let features = &mut program.features;
    (features.respells, features.is_whole, features.errors) = (true, true, Errors::Propagated);
    features.language = Language::NetRexx;
    features.state.set(State::NUMERIC, found.sets_digits || found.sets_java_digits);
    features.state.set(State::LOW_DIGITS, found.sets_digits);
    program
}

fn round<'t>(model: &'t Model<'t>, found: Findings) -> Lowerer<'t> {
    let mut lowerer = Lowerer::new(model, found);
    let main = lowerer.reach(model.opening, (model.opening, 0..0));
    lowerer.program.main = lowerer.program.body_of(main);
    for name in ["Object", "Rexx", "Indexed", "Fixed"] {
        lowerer.class_id(model.library(name));
    }
    let own = model.opening..model.methods.len();
    for method in own.clone().filter(|&method| model.methods[method].code == Code::Declarations) {
        lowerer.reach(method, (method, 0..0));
    }
    while !lowerer.pending.is_empty() {
        while let Some(method) = lowerer.pending.pop() {
            lowerer.lower_method(method, true);
        }
        lowerer.match_messages();
    }
    lowerer.warn_of_wordings();
    for method in own.filter(|&method| model.methods[method].header.is_some()) {
        if !lowerer.causes.contains_key(&method) {
            lowerer.lower_method(method, false);
        }
    }
    lowerer
}

#[cfg(test)]
mod tests {
    use super::{Code, Findings, Lowerer, declarations};
    use crate::dialect::nrx::library::LIBRARY;
    use crate::syntax::{Grammar, Reading, faults, parse};

    #[test]
    fn every_method_of_the_library_can_be_lowered() {
        let program = parse("", Grammar::Nrx, Reading::Everything);
        let model = declarations::read(&program, "empty");
        let mut lowerer = Lowerer::new(&model, Findings::default());
        let mut problems: Vec<_> = LIBRARY.iter().flat_map(|tree| faults(tree, true)).collect();
        for (number, method) in model.methods.iter().enumerate() {
            let has_code = !method.is_abstract && method.code != Code::Opening;
            if has_code && !(method.is_static && (method.is("native") || method.code == Code::Properties)) {
                lowerer.lower_method(number, true);
            }
        }
        problems.extend(model.classes.iter().flat_map(|class| class.problems.clone()));
        problems.extend(lowerer.program.bodies.values().flat_map(|body| body.problems.clone()));
        let messages: Vec<_> = problems.iter().map(|problem| &problem.message).collect();
        assert!(messages.is_empty(), "{messages:#?}");
    }
}
