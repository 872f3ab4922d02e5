//! Lifts the files of a program, and the library, into one.

use std::sync::Arc;

use super::declarations::declare;
use super::environments::Environments;
use super::library::{LIBRARY, WITH_SYSTEM};
use super::package::{Package, View};
use super::rules::{OoRexx, Setting, WHOLE};
use super::survey::{has_globals, has_symbol};
use super::units::{Loader, Purpose, Unit, imports};
use super::{context, functions, hierarchy, line_ends, starts, survey, system};
use crate::dialect::rexx::{Layout, check_structure, lift};
use crate::files::Files;
use crate::ir::{Errors, Origin, Program, RoutineId};
use crate::options::{Host, Options};
use crate::outline::Outline;
use crate::problem::{Code, Problem};
use crate::syntax::{Grammar, Reading, Tag, Tree, faults, hidden_brackets, parse};

pub(crate) struct Request<'r> {
    pub text: &'r str,
    /// Whether the file is said to be ooRexx, and is not just taken for it.
    pub is_named: bool,
    pub host: Option<Host>,
    pub faithful: bool,
    pub files: &'r dyn Files,
    pub options: &'r Options,
    /// Whether the host has a routine, whose name is in upper case.
    pub is_supplied: &'r dyn Fn(&str) -> bool,
}

/// The program, or the problems that keep it from being read. `main` is the tree of its text, if the caller has that.
pub(crate) fn lift_program(request: &Request<'_>, main: Option<Tree<'_>>) -> Result<Program, Vec<Problem>> {
    let main = main.unwrap_or_else(|| parse(request.text, Grammar::OoRexx, Reading::Everything));
    let is_supplied = |name: &str| (request.is_supplied)(name) || functions::is_lacking(name);
    let units = vec![Unit::new(request.options.file_name.clone().unwrap_or_default(), request.text.into())];
    let mut loader = Loader {
        files: request.files,
        options: request.options,
        is_supplied: &is_supplied,
        units,
        problems: faults(&main, true),
    };
    if loader.problems.iter().any(|problem| matches!(problem.code, Code::TooDeep | Code::TooLarge)) {
        return Err(loader.problems);
    }
    loader.load(&main);
    let Loader { mut units, mut problems, .. } = loader;
    // Whatever such a file defines would be reported too.
    if problems.iter().any(|problem| matches!(problem.code, Code::MissingFile | Code::TooLarge)) {
        return Err(problems);
    }
    let sources: Vec<_> = units.iter().skip(1).map(|unit| Arc::clone(&unit.source)).collect();
    let is_extended = survey::first_extension(&main).is_some();
    let mut trees = vec![main];
    trees.extend(units[1..].iter_mut().zip(&sources).map(|(unit, it)| std::mem::take(&mut unit.tree).over(&it.text)));
    let shares_stem = trees.iter().any(|tree| survey::first_shared_stem(tree).is_some());
    let is_for_regina = matches!(request.host, None | Some(Host::Regina));
    // A file that is only taken for ooRexx may be classic Rexx, and then means what a classic interpreter makes of it.
    let is_lowered = is_extended || request.is_named || functions::calls_extension(&trees[0], request.host);
    let setting = Setting {
        is_library: false,
        raises: survey::any_has_word(&trees, &["raise"]),
        hands_condition_on: trees.iter().any(survey::hands_condition_on),
        is_extended,
        is_lowered,
        shares_stems: shares_stem
            || trees.iter().any(|tree| has_symbol(tree, &[".stem"]))
            || survey::any_has_word(&trees, &["tostem"]),
        has_globals: trees.iter().any(has_globals),
        is_for_regina,
        environments: (is_for_regina && is_lowered).then(|| Environments::of(&trees)),
        redirects_output: trees.iter().any(|tree| has_symbol(tree, &[".output"]))
            && trees.iter().flat_map(|tree| tree.tagged([Tag::Message])).any(|it| it.name() == "DESTINATION"),
        usage: functions::Usage::of(&trees, request.host, request.faithful),
        siblings: units[0].externals.keys().cloned().collect(),
        is_supplied: Some(request.is_supplied),
    };
    let users = units.len();
    add_companions(&mut units, &trees);
    let companions: Vec<_> = units[users..].iter().map(|unit| Arc::clone(&unit.source)).collect();
    let uses_system =
        trees.iter().any(|tree| system::is_used(tree) || !companions.is_empty() && context::seeks_files(tree));
    trees.extend(companions.iter().map(|source| parse(&source.text, Grammar::OoRexx, Reading::Everything)));
    let mut program = link(&mut units, &trees, &setting, if uses_system { &WITH_SYSTEM } else { &LIBRARY });
    problems.extend(hidden_brackets(&trees[0]));
    if setting.is_lowered && is_for_regina && !request.faithful {
        problems.extend(line_ends::check(&trees[0]));
    }
    program.problems.append(&mut problems);
    Ok(program)
}

/// Adds the companion of each file that needs one.
fn add_companions(units: &mut Vec<Unit>, trees: &[Tree<'_>]) {
    for (owner, tree) in trees.iter().enumerate().filter(|(owner, tree)| context::is_needed(tree, *owner == 0)) {
        let imported: Vec<_> = imports(units, owner).into_iter().map(|other| &trees[other]).collect();
        let path = (owner > 0).then_some(units[owner].source.path.as_str());
        let text = context::companion(tree, path, &imported, trees);
        units.push(Unit { purpose: Purpose::Companion(owner), ..Unit::new(String::new(), text) });
    }
}

fn link(
    units: &mut [Unit],
    trees: &[Tree<'_>],
    setting: &Setting<'_>,
    (program, library): &(Program, Package),
) -> Program {
    let mut program = program.clone();
    program.features.errors = Errors::Propagated;
    program.features.may_be_classic = !setting.is_lowered;
    let (mut parts, mut packages) = (Vec::new(), Vec::new());
    for (number, (unit, tree)) in units.iter_mut().zip(trees).enumerate() {
        let origin = match unit.purpose {
            _ if number == 0 => Origin::Main,
            Purpose::Companion(_) => Origin::Library,
            Purpose::Program | Purpose::Prelude => Origin::Required,
        };
        let layout = Layout::declare(
            &mut program,
            tree,
            unit.outline.take().unwrap_or_else(|| Outline::new(tree)),
            Arc::clone(&unit.source),
            origin,
            WHOLE,
        );
        let (mut package, known) = (Package::default(), program.problems.len());
        let declared = declare(&mut program, tree, &layout, &mut package);
        for (name, native) in &declared.natives {
            if let Some((own, found)) =
                package.routines.get_mut(name.as_str()).zip(library.routines.get(native.as_str()))
            {
                own.id = found.id;
            }
        }
        // What is wrong with another file counts only if that file is written out.
        let mut problems = program.problems.split_off(known);
        let malformed =
            check_structure(tree).into_iter().chain(if number > 0 { faults(tree, true) } else { Vec::new() });
        problems.extend(
            malformed.map(|problem| Problem { file: (number > 0).then(|| Arc::clone(&unit.source)), ..problem }),
        );
        program.bodies[layout.places[0].body].problems.extend(problems);
        parts.push((declared, layout));
        packages.push(package);
    }
    let units = &*units;
    let imported = |unit| imports(units, unit).into_iter().map(|other| &packages[other]).collect::<Vec<_>>();
    let with_purpose = |purpose| units.iter().position(|unit| unit.purpose == purpose);
    // What each companion sees of its file, and of the library.
    let opened: Vec<_> = units
        .iter()
        .map(|unit| match unit.purpose {
            Purpose::Companion(owner) => {
                Some([context::opened(&packages[owner], &imported(owner)), context::opened(library, &[])])
            }
            Purpose::Program | Purpose::Prelude => None,
        })
        .collect();
    let view = |unit: usize| {
        let own = &packages[unit];
        if let Some([file, library]) = &opened[unit] {
            let namespaces = vec![(context::NAMESPACE.into(), file)];
            return View { own, required: Vec::new(), namespaces, prelude: None, library };
        }
        let companion = with_purpose(Purpose::Companion(unit)).map(|companion| &packages[companion]);
        let named = units[unit].requires.iter().filter_map(|(other, name)| Some((name.clone()?, &packages[*other])));
        // What the prelude itself uses may need the built-in routine that it replaces.
        let prelude = with_purpose(Purpose::Prelude).filter(|&it| it != unit && !imports(units, it).contains(&unit));
        View {
            own,
            required: companion.into_iter().chain(imported(unit)).collect(),
            namespaces: named.collect(),
            prelude: prelude.map(|prelude| &packages[prelude]),
            library,
        }
    };
    let all: Vec<_> = parts
        .iter()
        .enumerate()
        .flat_map(|(unit, (declared, layout))| declared.lineages(&mut program, layout, &view(unit)))
        .collect();
    let settled = hierarchy::linearise(&mut program, &all);
    let mut starts: Vec<Vec<RoutineId>> = Vec::new();
    for (unit, (declared, layout)) in parts.iter().enumerate() {
        let externals = units[unit]
            .externals
            .iter()
            .filter(|&(_, &other)| other > 0)
            .filter_map(|(name, &other)| Some((name.clone(), parts.get(other)?.1.places[0].routine)));
        let setting = if opened[unit].is_some() { &Setting::of_library() } else { setting };
        lift(&mut program, &trees[unit], layout, &OoRexx::new(&view(unit), declared, setting, externals.collect()));
        let own: Vec<_> =
            settled.iter().copied().filter(|class| declared.classes.iter().any(|(own, _)| own == class)).collect();
        starts.push(
            hierarchy::setup(&mut program, &own, &declared.computed)
                .into_iter()
                .chain([layout.places[0].routine])
                .collect(),
        );
    }
    starts::order(&mut program, units, &starts);
    starts::choose_linked(&mut program, units, trees, &packages, &starts, setting);
    program
}
