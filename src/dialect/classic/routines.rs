//! `.routines`: the main file's routines as objects. They are a file of ooRexx that the main one is made to require.
//!
//! ```text
//! ::routine twice         when which == 'TWICE 0' then call MAIN:TWICE
//!                         when which == 'TWICE 1' then call MAIN:TWICE a[1]
//! ```

use super::directives::Directive;
use super::package::{Named, Package};
use crate::syntax::{Tree, is_symbol_char};

pub(super) const PATH: &str = ".routines";
pub(super) const NAMESPACE: &str = "MAIN";

const TEMPLATE: &str = include_str!("../../runtime/oorexx/routines.template");
const MOST_ARGUMENTS: usize = 6;

/// That file, if `main` needs it and it can be written.
pub(super) fn file(main: &Tree<'_>) -> Option<String> {
    main.nodes().find(|node| node.is_environment_symbol() && node.is(PATH))?;
    let directives = main.clauses().filter_map(Directive::read);
    let names: Vec<_> = directives.filter(|found| found.kind == "ROUTINE").map(|routine| routine.name()).collect();
    if names.is_empty() || !names.iter().all(|name| name.chars().all(is_symbol_char)) {
        return None;
    }
    let entries = names.iter().map(|name| format!("  all['{name}'] = self~new('{name}')\n"));
    let calls = names.iter().flat_map(|name| (0..=MOST_ARGUMENTS).map(move |count| call(name, count)));
    Some(TEMPLATE.replace("  ENTRIES\n", &String::from_iter(entries)).replace("    CALLS\n", &String::from_iter(calls)))
}

fn call(name: &str, count: usize) -> String {
    let arguments: Vec<_> = (1..=count).map(|position| format!(" a[{position}]")).collect();
    format!("    when which == '{name} {count}' then call {NAMESPACE}:{name}{}\n", arguments.join(","))
}

/// What that file sees of the main one: all its routines, and none of its classes.
pub(super) fn opened(main: &Package) -> Package {
    let routines = main.routines.iter().map(|(name, named)| (name.clone(), Named { is_public: true, ..*named }));
    Package { routines: routines.collect(), ..Package::default() }
}
