//! Finds the files of a program: those that it requires, and the external routines that it calls.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::directives::Directive;
use crate::files::Files;
use crate::options::Options;
use crate::outline::Outline;
use crate::problem::{Code, Problem, RequiredFile};
use crate::runtime::builtins;
use crate::source::Source;
use crate::syntax::{Grammar, Node, Reading, Tag, Tree, parse};

/// More would be no program that anyone keeps in one file.
const MOST_FILES: usize = 1000;

pub(super) struct Unit {
    pub source: Arc<RequiredFile>,
    /// Of a file that the loader has read. It must be put over the text again.
    pub tree: Tree<'static>,
    pub outline: Option<Outline>,
    /// The units that its `::requires` name, in order, each with its namespace.
    pub requires: Vec<(usize, Option<String>)>,
    /// The units that it calls, by the name of the call.
    pub externals: FxHashMap<String, usize>,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Program,
    Prelude,
    /// It answers `.context` for that unit.
    Companion(usize),
}

pub(super) struct Loader<'f> {
    pub files: &'f dyn Files,
    pub options: &'f Options,
    /// Whether a name is taken care of without a file.
    pub is_supplied: &'f dyn Fn(&str) -> bool,
    pub units: Vec<Unit>,
    pub problems: Vec<Problem>,
}

impl Unit {
    pub fn new(path: String, text: String) -> Self {
        let source = Arc::new(RequiredFile { path, text });
        let (tree, outline, requires, externals) = Default::default();
        Self { source, tree, outline, requires, externals, purpose: Purpose::Program }
    }
}

/// The units that `unit` requires, directly or not, each after those that it requires in turn.
pub(super) fn requirements(units: &[Unit], unit: usize) -> Vec<usize> {
    fn visit(units: &[Unit], unit: usize, seen: &mut FxHashSet<usize>, found: &mut Vec<usize>) {
        for &(next, _) in &units[unit].requires {
            if seen.insert(next) {
                visit(units, next, seen, found);
                found.push(next);
            }
        }
    }
    let mut found = Vec::new();
    visit(units, unit, &mut FxHashSet::from_iter([unit]), &mut found);
    found
}

/// The units whose public names `unit` sees, in the order of the search: those that it requires, then those that it calls.
pub(super) fn imports(units: &[Unit], unit: usize) -> Vec<usize> {
    fn visit(units: &[Unit], unit: usize, seen: &mut FxHashSet<usize>, found: &mut Vec<usize>) {
        let mut called: Vec<_> = units[unit].externals.values().copied().filter(|&callee| callee > 0).collect();
        called.sort_unstable();
        for next in units[unit].requires.iter().map(|&(next, _)| next).chain(called) {
            if seen.insert(next) {
                found.push(next);
                visit(units, next, seen, found);
            }
        }
    }
    let mut found = Vec::new();
    visit(units, unit, &mut FxHashSet::from_iter([unit]), &mut found);
    found
}

/// The name by which an external routine's file is sought.
pub(super) fn external_name(call: Node<'_>) -> Option<String> {
    call.child(Tag::Name)?.constant()
}

impl Loader<'_> {
    /// Adds all that the first unit, whose tree this is, leads to.
    pub fn load(&mut self, main: &Tree<'_>) {
        let mut defined = FxHashSet::default();
        self.prelude(&mut defined);
        self.requires(0, main, &mut defined);
        self.externals(0, main, &mut defined);
        let mut next = 1;
        while let Some(source) = self.units.get(next).map(|unit| Arc::clone(&unit.source)) {
            let tree = std::mem::take(&mut self.units[next].tree).over(&source.text);
            self.externals(next, &tree, &mut defined);
            self.units[next].tree = tree.over("");
            next += 1;
        }
    }

    fn prelude(&mut self, defined: &mut FxHashSet<String>) {
        let Some(name) = &self.options.prelude else { return };
        match self.files.find(name, &self.units[0].source.path) {
            Ok(found) => {
                let prelude = self.add(found.path, &found.bytes, defined);
                if prelude > 0 {
                    self.units[prelude].purpose = Purpose::Prelude;
                    self.units[0].requires.push((prelude, None));
                }
            }
            Err(_) => {
                let message = format!("the prelude `{name}` is not found");
                self.problems.push(Problem::new(Code::MissingFile, 0..0, message, "check its path"));
            }
        }
    }

    /// `defined` gets the names of the routines that need no file of their own.
    fn requires(&mut self, unit: usize, tree: &Tree<'_>, defined: &mut FxHashSet<String>) {
        defined.extend(tree.clauses().filter_map(Node::routine_name));
        for directive in tree.clauses().filter_map(Directive::read) {
            let Some(name) = directive.words.first().and_then(|name| name.constant()) else { continue };
            if directive.kind != "REQUIRES" || directive.has("library") {
                continue;
            }
            match self.find(&name, unit, &[".cls"], defined) {
                Ok(required) => self.units[unit]
                    .requires
                    .push((required, directive.value("namespace").map(|name| name.to_ascii_uppercase()))),
                Err(tried) => {
                    let help = match tried.is_empty() {
                        true => "convert the program as a file, with the files that it requires beside it".into(),
                        false => format!("name its folder with `--search-path`; it was sought as {}", tried.join(", ")),
                    };
                    let problem = Problem::new(
                        Code::MissingFile,
                        directive.words[0].span(),
                        format!("`{}` is not found", directive.written_name()),
                        help,
                    );
                    self.problems
                        .push(Problem { file: (unit > 0).then(|| Arc::clone(&self.units[unit].source)), ..problem });
                }
            }
        }
    }

    fn externals(&mut self, unit: usize, tree: &Tree<'_>, defined: &mut FxHashSet<String>) {
        let outline = Outline::new(tree);
        let mut sought = FxHashSet::default();
        for (clause, position) in tree.clauses().zip(outline.positions.iter()) {
            let calls = clause.descendants().filter(|node| matches!(node.tag(), Tag::Call | Tag::CallClause));
            for name in calls
                .filter(|&call| outline.callee(position.section as usize, call).is_none())
                .filter_map(external_name)
            {
                let upper = name.to_ascii_uppercase();
                let is_known = builtins::is_builtin(&upper) || defined.contains(&upper) || (self.is_supplied)(&upper);
                if !is_known
                    && sought.insert(name.clone())
                    && let Ok(found) = self.find(&name, unit, &[], defined)
                {
                    self.units[unit].externals.insert(name, found);
                }
            }
        }
        self.units[unit].outline = Some(outline);
    }

    /// As ooRexx does: a name with no extension gets `first`, that of the asking file, or the usual ones.
    fn find(
        &mut self,
        name: &str,
        from: usize,
        first: &[&str],
        defined: &mut FxHashSet<String>,
    ) -> Result<usize, Vec<String>> {
        let from = Arc::clone(&self.units[from].source);
        let extension = |path: &'_ str| {
            std::path::Path::new(path).extension().map(|ending| format!(".{}", ending.to_string_lossy()))
        };
        let mut endings: Vec<String> = Vec::new();
        if extension(name).is_none() {
            endings.extend(first.iter().map(|&ending| ending.into()).chain(extension(&from.path)));
            endings.extend([".REX", ".rex", ".rexx"].map(String::from));
        }
        let mut names: Vec<String> = Vec::new();
        for ending in endings.iter().map(String::as_str).chain([""]) {
            for candidate in [format!("{name}{ending}"), format!("{name}{ending}").to_lowercase()] {
                names.extend(Some(candidate).filter(|candidate| !names.contains(candidate)));
            }
        }
        let mut tried = Vec::new();
        for name in &names {
            match self.files.find(name, &from.path) {
                Ok(found) => return Ok(self.add(found.path, &found.bytes, defined)),
                Err(places) => tried.extend(places),
            }
        }
        Err(tried)
    }

    fn add(&mut self, path: String, bytes: &[u8], defined: &mut FxHashSet<String>) -> usize {
        if let Some(known) = self.units.iter().position(|unit| unit.source.path == path) {
            return known;
        }
        if self.units.len() >= MOST_FILES {
            return self.refuse(format!("`{path}` is beyond the limit of {MOST_FILES} files in one program"));
        }
        if bytes.len() > crate::MAX_INPUT_SIZE {
            return self.refuse(format!("`{path}` is larger than the limit of {} MiB", crate::MAX_INPUT_SIZE >> 20));
        }
        let decoded = Source::read(bytes, self.options);
        let unit = Unit::new(path, decoded.text.into_owned());
        let (number, source) = (self.units.len(), Arc::clone(&unit.source));
        self.problems.extend(decoded.flaw.map(|flaw| Problem { file: Some(Arc::clone(&source)), ..flaw }));
        self.units.push(unit);
        let tree = parse(&source.text, Grammar::OoRexx, Reading::Everything);
        self.requires(number, &tree, defined);
        self.units[number].tree = tree.over("");
        number
    }

    /// Reports a file that is not loaded. The program itself stands in for it.
    fn refuse(&mut self, message: String) -> usize {
        self.problems.push(Problem::new(Code::TooLarge, 0..0, message, "split the program into smaller ones"));
        0
    }
}
