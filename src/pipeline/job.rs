//! Chooses a file's dialect and its way through.

use super::dialects::Reader;
use super::{fragments, own_lines, places};
use crate::dialect::classic::Request;
use crate::dialect::classic::exec::{self, HostText, Siblings};
use crate::dialect::rexx::Style;
use crate::dialect::settings::Settings;
use crate::dialect::{chora, classic, detect, netrexx, oorexx, rexx, roo, usertalk};
use crate::files::{Files, NoFiles};
use crate::ir::{Origin, Program};
use crate::line_map::LineMap;
use crate::options::{Dialect, Options, Target};
use crate::problem::Problem;
use crate::runtime::hosts;
use crate::syntax::{Grammar, Reading, Tag, Tree, parse};

/// What became of one file's text.
pub(crate) struct Outcome {
    /// The translation; `None` if nothing had to change or there is an error.
    pub text: Option<String>,
    pub problems: Vec<Problem>,
    pub dialect: Dialect,
    /// Why that dialect, as a phrase: "its extension is .nrx".
    pub reason: String,
    /// The paths of the files that were linked in.
    pub dependencies: Vec<String>,
    /// The external routines that the output still calls.
    pub calls: Vec<String>,
    pub faithful_may_matter: bool,
    pub lines: LineMap,
}

/// One file on its way through.
struct Job<'t> {
    reader: Reader<'t>,
    files: &'t dyn Files,
    dependencies: Vec<String>,
    calls: Vec<String>,
    faithful_may_matter: bool,
    lines: LineMap,
}

pub(crate) fn translate_text(source: &str, options: &Options, files: &dyn Files) -> Outcome {
    let mut problems = Vec::new();
    let settings = Settings::read(source, options, &mut problems);
    let is_classic = settings.target == Target::Classic;
    let host_text = if is_classic { HostText::read(source, settings.host) } else { HostText::default() };
    let reader = Reader { text: source, options, settings, problems, detected: None, host_text };
    let (dependencies, calls, faithful_may_matter, lines) = Default::default();
    let mut job = Job { reader, files, dependencies, calls, faithful_may_matter, lines };
    let named = job.reader.settings.dialect.map(|dialect| (dialect, "its options comment says so".to_owned()));
    let named = named.or_else(|| detect::declared(options));
    let is_named = named.is_some();
    let (dialect, reason) =
        named.unwrap_or_else(|| if is_classic { job.reader.detect_for_classic() } else { job.reader.detect() });
    let text = match dialect {
        Dialect::NetRexx if options.extension().as_deref() == Some("nrx") => {
            job.reader.nrx().and_then(|program| job.port(program))
        }
        _ if is_classic => job.classic(dialect, is_named),
        _ => job.reader.plain(dialect).and_then(|program| job.write(program)),
    };
    let Job { reader: Reader { mut problems, .. }, dependencies, calls, faithful_may_matter, lines, .. } = job;
    problems
        .extend(fragments::check(source, options, files, |text, options| translate_text(text, options, &NoFiles).text));
    if let (Some(text), false) = (&text, options.is_nrx()) {
        problems.extend(own_lines::check(source, text));
    }
    fn place(problem: &Problem) -> (Option<&str>, usize) {
        (problem.file.as_ref().map(|file| file.path.as_str()), problem.span.start)
    }
    problems.sort_by(|one, other| (place(one), one.code).cmp(&(place(other), other.code)));
    problems.dedup_by(|later, first| place(later) == place(first) && (later.code == first.code || is_classic));
    let failed = problems.iter().any(|problem| !problem.code.is_warning());
    Outcome {
        text: text.filter(|_| !failed),
        problems,
        dialect,
        reason,
        dependencies,
        calls,
        faithful_may_matter,
        lines,
    }
}

impl<'t> Job<'t> {
    /// Runs the passes over `program`, and gives its text.
    fn write(&mut self, mut program: Program) -> Option<String> {
        (program.features.inline, program.features.host) = (self.reader.settings.inline, self.reader.settings.host);
        program.features.faithful = self.reader.settings.faithful;
        program.features.defers_obstacles = self.reader.options.defer_obstacles;
        program.features.without_facts = self.reader.options.without_facts;
        program.features.externals.clone_from(&self.reader.options.externals);
        let last = self.reader.options.dump_after.as_deref();
        if last.is_some() {
            crate::passes::run_until(&mut program, last);
            self.reader.problems.append(&mut program.problems);
            return Some(program.print());
        }
        crate::passes::run(&mut program);
        let required = program.files.values().filter(|file| file.origin == Origin::Required);
        self.dependencies = required.map(|file| file.source.path.clone()).collect();
        self.calls = program.external_calls();
        self.faithful_may_matter = crate::passes::faithful_may_matter(&program);
        let failed = program.problems.iter().any(|problem| !problem.code.is_warning());
        self.reader.problems.append(&mut program.problems);
        if failed {
            return None;
        }
        let (text, lines) = crate::emit::write(&program).map_err(|problem| self.reader.problems.push(problem)).ok()?;
        self.lines = lines;
        Some(text)
    }

    /// The same for a program that is no exec.
    fn port(&mut self, program: Program) -> Option<String> {
        self.write(program).map(|output| exec::tabs::replace(output, self.reader.settings.host))
    }

    /// Tells whether the host or the site has a routine.
    fn supplies(&self) -> impl Fn(&str) -> bool + use<'t> {
        let (externals, host) = (&self.reader.options.externals, self.reader.settings.host);
        move |name| {
            externals.iter().any(|external| external.eq_ignore_ascii_case(name))
                || host.is_some_and(|host| hosts::has_function(host, name))
        }
    }

    /// Under `--target classic`, a file is an exec, a roo! program with collections, or an ooRexx program to port.
    fn classic(&mut self, dialect: Dialect, is_named: bool) -> Option<String> {
        let (is_supplied, text, options) = (self.supplies(), self.reader.text, self.reader.options);
        let is_named = is_named && dialect == Dialect::OoRexx;
        let Settings { host, faithful, .. } = self.reader.settings;
        let request = Request { text, is_named, host, faithful, files: self.files, options, is_supplied: &is_supplied };
        let (has_brackets, reader) = (self.reader.has_brackets(), &mut self.reader);
        let (tree, lift): (_, fn(&Tree<'_>, &Settings) -> Program) = match dialect {
            Dialect::Roo => {
                let tree = reader.parse_roo_exec();
                if roo::uses_objects(&tree, &reader.settings) {
                    return self.roo_with_objects(tree);
                }
                if !tree.has(Tag::Index) {
                    // A tree in which `^` was respelt is not the text's own.
                    reader.detected = Some(tree).filter(|_| !text.contains('^'));
                    return self.rexx(&request);
                }
                (tree, roo::lift)
            }
            Dialect::NetRexx
                if let tree = parse(text, Grammar::NetRexx, Reading::Everything)
                    && (has_brackets || netrexx::has_own_syntax(&tree)) =>
            {
                self.reader.host_text = HostText::default();
                (tree, |tree, _| netrexx::lift(tree, Style::EXEC))
            }
            Dialect::Chora
                if let tree = reader.parse_exec(Grammar::Chora)
                    && chora::has_own_syntax(&tree) =>
            {
                (tree, |tree, _| chora::lift(tree, Style::EXEC))
            }
            Dialect::UserTalk
                if let tree = reader.parse_exec(Grammar::UserTalk)
                    && usertalk::has_own_syntax(&tree) =>
            {
                (tree, |tree, _| usertalk::lift(tree, Style::EXEC))
            }
            _ => return self.rexx(&request),
        };
        if exec::has_objects(&tree, host) {
            return self.in_two_steps(dialect, request);
        }
        self.exec(&request, &tree, &Siblings::find(&request, &tree), lift)
    }

    /// Another dialect's brackets among ooRexx's objects: the brackets go as for the plain target, and that is ported.
    fn in_two_steps(&mut self, dialect: Dialect, request: Request<'_>) -> Option<String> {
        (self.reader.settings.target, self.reader.settings.host) = (Target::Plain, None);
        let plain = self.reader.plain(dialect).and_then(|program| self.write(program));
        (self.reader.settings.target, self.reader.settings.host) = (Target::Classic, request.host);
        let (plain, known) = (plain?, self.reader.problems.len());
        if request.options.dump_after.is_some() {
            return Some(plain);
        }
        let output = self.oorexx(&Request { text: &plain, ..request }, None);
        for problem in self.reader.problems[known..].iter_mut().filter(|problem| problem.file.is_none()) {
            problem.span = places::in_source(&plain, problem.span.clone(), request.text);
        }
        output
    }

    /// A file whose brackets, if it has any, are ooRexx's.
    fn rexx(&mut self, request: &Request<'_>) -> Option<String> {
        let (tree, host) = (self.reader.parse_exec(Grammar::OoRexx), self.reader.settings.host);
        if exec::is_exec(&tree, request.is_named, host) {
            let siblings = Siblings::find(request, &tree);
            if !(siblings.have_objects && is_linked(request)) {
                self.reader.problems.extend(exec::doubt(&tree, host));
                return self.exec(request, &tree, &siblings, |tree, _| oorexx::lift_exec(tree));
            }
        }
        let is_own = self.reader.host_text.respelt.is_none();
        self.oorexx(request, Some(tree).filter(|_| is_own))
    }

    fn oorexx(&mut self, request: &Request<'_>, tree: Option<Tree<'_>>) -> Option<String> {
        let program = classic::lift_program(request, tree).map_err(|found| self.reader.problems.extend(found)).ok()?;
        self.port(program)
    }

    fn exec(
        &mut self,
        request: &Request<'_>,
        tree: &Tree<'_>,
        siblings: &Siblings,
        lift: fn(&Tree<'_>, &Settings) -> Program,
    ) -> Option<String> {
        self.reader.problems.append(&mut self.reader.host_text.warnings);
        self.reader.problems.extend(exec::tabs::warn(self.reader.as_host_reads(), self.reader.settings.host));
        let mut program = self.reader.is_sound(tree, true).then(|| lift(tree, &self.reader.settings))?;
        let is_supplied = |name: &str| (request.is_supplied)(name) || siblings.names.contains(name);
        exec::finish(&mut program, tree, self.reader.settings.host, &is_supplied);
        self.write(program)
    }

    fn roo_with_objects(&mut self, tree: Tree<'_>) -> Option<String> {
        self.reader.problems.append(&mut self.reader.host_text.warnings);
        self.reader.problems.extend(rexx::check_structure(&tree));
        let is_sound = self.reader.is_sound(&tree, true);
        let program = is_sound.then(|| roo::lift_classic(&tree, &self.reader.settings, &self.supplies()))?;
        drop(tree);
        self.port(program)
    }
}

/// Whether an object passes between a file and one of its external routines, which must then become one program.
fn is_linked(request: &Request<'_>) -> bool {
    classic::lift_program(request, None).is_ok_and(|mut program| {
        crate::passes::run_until(&mut program, Some("reach"));
        let reached = program.bodies.values().filter(|body| body.is_reached);
        reached.filter_map(|body| body.file).any(|file| program.files[file].origin == Origin::Required)
    })
}
