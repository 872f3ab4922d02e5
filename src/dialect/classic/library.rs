//! The files of ooRexx's built-in classes and functions. They are ooRexx, and are lifted as a program's own are.

use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashMap;

use super::declarations::declare;
use super::hierarchy;
use super::package::{Package, View};
use super::rules::{OoRexx, Setting, WHOLE};
use crate::dialect::rexx::{Layout, lift};
use crate::ir::{Implementation, Origin, Program, Side};
use crate::outline::Outline;
use crate::problem::RequiredFile;
use crate::syntax::{Grammar, parse_all};

/// A program that has the library and nothing else.
pub(super) static LIBRARY: LazyLock<(Program, Package)> = LazyLock::new(|| lift_files(FILES));

/// The same with `SYSTEM_FILES`.
pub(super) static WITH_SYSTEM: LazyLock<(Program, Package)> =
    LazyLock::new(|| lift_files(&[FILES, SYSTEM_FILES].concat()));

const FILES: &[&str] = &[
    include_str!("../../runtime/oorexx/array.cls"),
    include_str!("../../runtime/oorexx/class.cls"),
    include_str!("../../runtime/oorexx/collection.cls"),
    include_str!("../../runtime/oorexx/comparators.cls"),
    include_str!("../../runtime/oorexx/condition.cls"),
    include_str!("../../runtime/oorexx/devices.cls"),
    include_str!("../../runtime/oorexx/directory.cls"),
    include_str!("../../runtime/oorexx/entries.cls"),
    include_str!("../../runtime/oorexx/environment.cls"),
    include_str!("../../runtime/oorexx/functions.cls"),
    include_str!("../../runtime/oorexx/language.cls"),
    include_str!("../../runtime/oorexx/list.cls"),
    include_str!("../../runtime/oorexx/math.cls"),
    include_str!("../../runtime/oorexx/mutable_buffer.cls"),
    include_str!("../../runtime/oorexx/nil.cls"),
    include_str!("../../runtime/oorexx/object.cls"),
    include_str!("../../runtime/oorexx/orderable.cls"),
    include_str!("../../runtime/oorexx/properties.cls"),
    include_str!("../../runtime/oorexx/queue.cls"),
    include_str!("../../runtime/oorexx/relation.cls"),
    include_str!("../../runtime/oorexx/set.cls"),
    include_str!("../../runtime/oorexx/stem.cls"),
    include_str!("../../runtime/oorexx/stream.cls"),
    include_str!("../../runtime/oorexx/stream_functions.cls"),
    include_str!("../../runtime/oorexx/string.cls"),
    include_str!("../../runtime/oorexx/string_object.cls"),
    include_str!("../../runtime/oorexx/supplier.cls"),
    include_str!("../../runtime/oorexx/table.cls"),
    include_str!("../../runtime/oorexx/time.cls"),
    include_str!("../../runtime/oorexx/validate.cls"),
];

/// For Regina on Unix.
const SYSTEM_FILES: &[&str] = &[
    include_str!("../../runtime/oorexx/system/commands.cls"),
    include_str!("../../runtime/oorexx/system/file.cls"),
    include_str!("../../runtime/oorexx/system/paths.cls"),
    include_str!("../../runtime/oorexx/system/places.cls"),
    include_str!("../../runtime/oorexx/system/stems.cls"),
    include_str!("../../runtime/oorexx/system/utilities.cls"),
];

fn lift_files(texts: &[&'static str]) -> (Program, Package) {
    let trees = parse_all(texts, Grammar::OoRexx);
    let (mut program, mut package) = (Program::default(), Package::default());
    let mut parts = Vec::new();
    for tree in &trees {
        let source = Arc::new(RequiredFile { path: String::new(), text: tree.text.into() });
        let layout = Layout::declare(&mut program, tree, Outline::new(tree), source, Origin::Library, WHOLE);
        parts.push((declare(&mut program, tree, &layout, &mut package), layout));
    }
    if let Some(object) = program.class_keyed("OBJECT") {
        program.classes[object].define(Side::Class, "NEW", Implementation::Constructor);
    }
    let view = View { own: &package, required: Vec::new(), namespaces: Vec::new(), prelude: None, library: &package };
    let lineages: Vec<_> =
        parts.iter().flat_map(|(declared, layout)| declared.lineages(&mut program, layout, &view)).collect();
    for class in hierarchy::linearise(&mut program, &lineages) {
        program.classes[class].setup = hierarchy::setup(&mut program, &[class], &[]);
    }
    let setting = Setting::of_library();
    for ((declared, layout), tree) in parts.iter().zip(&trees) {
        lift(&mut program, tree, layout, &OoRexx::new(&view, declared, &setting, FxHashMap::default()));
    }
    program.freeze();
    (program, package)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_library_has_no_obstacle() {
        let program = &super::WITH_SYSTEM.0;
        let in_bodies = program.bodies.values().flat_map(|body| &body.problems);
        let problems =
            in_bodies.chain(&program.problems).chain(program.classes.values().flat_map(|class| &class.problems));
        let shown = |problem: &crate::problem::Problem| {
            format!("{}: {:?}", problem.message, problem.file.as_ref().map(|file| &file.text[problem.span.clone()]))
        };
        assert_eq!(problems.map(shown).collect::<Vec<_>>(), [""; 0]);
    }
}
