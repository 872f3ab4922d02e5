//! Chooses a file's dialect and runs it.

mod chora;
mod classic;
mod detect;
mod hosted;
mod netrexx;
mod nrx;
mod oorexx;
mod pieces;
mod rexx;
mod roo;
mod settings;
mod usertalk;

use std::ops::Range;

use pieces::Pieces;
use settings::Settings;
pub(crate) use settings::drop_allowed;

use crate::emit::Draft;
use crate::files::Files;
use crate::ir::{Origin, Program};
use crate::options::{Dialect, Options, Target};
use crate::outline::mentions;
use crate::problem::{Code, Problem};
use crate::runtime::hosts;
use crate::syntax::{Grammar, Node, Reading, Tag, Tree, count_line_ends, faults, parse};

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
}

/// One file on its way through.
struct Job<'t> {
    text: &'t str,
    options: &'t Options,
    files: &'t dyn Files,
    dependencies: Vec<String>,
    calls: Vec<String>,
    settings: Settings,
    problems: Vec<Problem>,
    /// The tree that detection made, if the dialect can use it again.
    skimmed: Option<Tree<'t>>,
    pieces: Pieces,
}

pub(crate) fn translate_text(text: &str, options: &Options, files: &dyn Files) -> Outcome {
    let mut problems = Vec::new();
    let settings = Settings::read(text, options, &mut problems);
    let pieces = Pieces { inline: settings.inline, ..Pieces::default() };
    let mut job = Job {
        text,
        options,
        files,
        settings,
        problems,
        skimmed: None,
        pieces,
        dependencies: Vec::new(),
        calls: Vec::new(),
    };
    let named = job.settings.dialect.map(|dialect| (dialect, "its options comment says so".to_owned()));
    let named = named.or_else(|| detect::declared(options));
    let (is_named, is_classic) = (named.is_some(), job.settings.target == Target::Classic);
    let (dialect, reason) = named.unwrap_or_else(|| if is_classic { job.detect_for_classic() } else { job.detect() });
    let text = match dialect {
        Dialect::NetRexx if options.extension().as_deref() == Some("nrx") => {
            job.nrx().and_then(|program| job.write(program))
        }
        Dialect::OoRexx if is_classic => job.whole(text, is_named),
        Dialect::Roo if is_classic => job.roo_classic(),
        _ if is_classic => job.in_two_steps(dialect),
        _ => job.plain(dialect).and_then(|program| job.write(program)),
    };
    let Job { mut problems, dependencies, calls, .. } = job;
    fn place(problem: &Problem) -> (Option<&str>, usize) {
        (problem.file.as_ref().map(|file| file.path.as_str()), problem.span.start)
    }
    problems.sort_by(|one, other| (place(one), one.code).cmp(&(place(other), other.code)));
    problems.dedup_by(|later, first| place(later) == place(first) && (later.code == first.code || is_classic));
    let failed = problems.iter().any(|problem| !problem.code.is_warning());
    Outcome { text: text.filter(|_| !failed), problems, dialect, reason, dependencies, calls }
}

impl<'t> Job<'t> {
    /// Runs the passes over `program`, and gives its text.
    fn write(&mut self, mut program: Program) -> Option<String> {
        (program.manner.inline, program.manner.host) = (self.settings.inline, self.settings.host);
        program.manner.externals.clone_from(&self.options.externals);
        crate::passes::run(&mut program);
        let required = program.files.values().filter(|file| file.origin == Origin::Required);
        self.dependencies = required.map(|file| file.source.path.clone()).collect();
        self.calls = program.external_calls();
        program.problems.append(&mut self.pieces.problems);
        self.calls.append(&mut self.pieces.calls);
        self.calls.sort_unstable();
        self.calls.dedup();
        let failed = program.problems.iter().any(|problem| !problem.code.is_warning());
        self.problems.append(&mut program.problems);
        let draft = self.pieces.draft.take();
        let finish = || draft.unwrap_or_else(|| Draft::new(&program)).finish(&program);
        (!failed).then(finish)?.map_err(|problem| self.problems.push(problem)).ok()
    }

    /// Tells whether the host or the site has a routine.
    fn supplies(&self) -> impl Fn(&str) -> bool + use<'t> {
        let (externals, host) = (&self.options.externals, self.settings.host);
        move |name| {
            externals.iter().any(|external| external.eq_ignore_ascii_case(name))
                || host.is_some_and(|host| hosts::has_function(host, name))
        }
    }

    /// `text` as a whole ooRexx program, made classic.
    fn whole(&mut self, text: &str, is_named: bool) -> Option<String> {
        let (options, files) = (self.options, self.files);
        let is_supplied = self.supplies();
        let request = classic::Request { text, is_named, files, options, is_supplied: &is_supplied };
        classic::lift_program(&request)
            .map_err(|problems| self.problems.extend(problems))
            .ok()
            .and_then(|program| self.write(program))
    }

    fn roo_classic(&mut self) -> Option<String> {
        let tree = roo::parse_classic(self.text);
        if !roo::uses_objects(&tree) && self.settings.instances.is_empty() {
            self.skimmed = Some(tree);
            return self.in_two_steps(Dialect::Roo);
        }
        self.problems.extend(rexx::check_structure(&tree));
        let program = self.is_sound(&tree, true).then(|| roo::lift_classic(&tree, &self.settings, &self.supplies()))?;
        self.write(program)
    }

    /// A dialect's brackets go as ever, and the Rexx around them is then made classic as ooRexx is.
    fn in_two_steps(&mut self, dialect: Dialect) -> Option<String> {
        let Some(program) = self.plain(dialect) else { return self.whole(self.text, false) };
        let host = self.settings.host.take();
        let first = self.write(program)?;
        self.settings.host = host;
        let known = self.problems.len();
        let second = self.whole(&first, false);
        for problem in self.problems[known..].iter_mut().filter(|problem| problem.file.is_none()) {
            problem.span = same_place(&first, problem.span.clone(), self.text);
        }
        second
    }

    /// The dialect of a file that does not name one. Unlike `detect`, this matters even where there is no bracket.
    fn detect_for_classic(&mut self) -> (Dialect, String) {
        let tree = parse(self.text, Grammar::Roo, Reading::Everything);
        // On a mainframe, `^` means NOT.
        if !tree.nodes().any(|node| matches!(node.tag(), Tag::Construction | Tag::Braces)) {
            let is_foreign = |node: &Node<'_>| node.tag() == Tag::Message && !roo::answers(*node);
            if let Some(message) = tree.nodes().find(is_foreign) {
                let line = count_line_ends(&self.text[..message.start()]) + 1;
                return (Dialect::OoRexx, format!("line {line} has a message of an ooRexx class"));
            }
            if !self.has_brackets() {
                return (Dialect::OoRexx, "it has neither brackets nor syntax that only roo! has".into());
            }
        }
        self.detect()
    }

    /// The program by `dialect`'s own rules; `None` if there is nothing to translate.
    fn plain(&mut self, dialect: Dialect) -> Option<Program> {
        match dialect {
            Dialect::Roo => self.roo(),
            Dialect::OoRexx => self.oorexx(),
            Dialect::NetRexx => self.netrexx(),
            Dialect::Chora => self.chora(),
            Dialect::UserTalk => self.usertalk(),
        }
    }

    fn has_brackets(&self) -> bool {
        memchr::memchr2(b'[', b']', self.text.as_bytes()).is_some()
    }

    /// A skipped line could read `SIGL`, or end a routine that does.
    fn reading(&self) -> Reading {
        if mentions(self.text, "sigl") { Reading::Everything } else { Reading::Brackets }
    }

    fn detect(&mut self) -> (Dialect, String) {
        if !self.has_brackets() {
            return (Dialect::Roo, "it has no brackets, so the default does no harm".into());
        }
        let detected = detect::by_content(self.text, self.reading());
        self.problems.extend(detected.warnings);
        self.skimmed = detected.tree;
        (detected.dialect, detected.reason)
    }

    /// Reports the syntax errors, and says whether the file can be lowered.
    fn is_sound(&mut self, tree: &Tree<'_>, strict: bool) -> bool {
        let found = faults(tree, strict);
        let is_sound = found.iter().all(|problem| problem.code != Code::TooDeep);
        self.problems.extend(found);
        self.problems.extend(crate::syntax::hidden_brackets(tree));
        is_sound
    }

    fn roo(&mut self) -> Option<Program> {
        if !self.has_brackets() {
            return None;
        }
        let mut tree = self.skimmed.take().unwrap_or_else(|| parse(self.text, Grammar::Roo, self.reading()));
        let uses_objects = roo::uses_objects(&tree) || !self.settings.instances.is_empty();
        if uses_objects {
            tree = parse(self.text, Grammar::Roo, Reading::Everything);
        }
        self.is_sound(&tree, false)
            .then(|| roo::lift(&tree, &self.settings, uses_objects, &mut |piece| self.pieces.take(piece)))
    }

    fn oorexx(&mut self) -> Option<Program> {
        if !self.has_brackets() {
            return None;
        }
        let tree = self.skimmed.take().unwrap_or_else(|| parse(self.text, Grammar::OoRexx, self.reading()));
        self.is_sound(&tree, false).then(|| oorexx::lift(&tree, &mut |piece| self.pieces.take(piece)))
    }

    fn netrexx(&mut self) -> Option<Program> {
        let tree = parse(self.text, Grammar::NetRexx, Reading::Everything);
        let has_work = self.has_brackets() || netrexx::has_own_syntax(&tree);
        (has_work && self.is_sound(&tree, false)).then(|| netrexx::lift(&tree))
    }

    fn chora(&mut self) -> Option<Program> {
        self.hosted(Grammar::Chora, chora::has_own_syntax, chora::lift)
    }

    /// A dialect that has rules for a file only if it finds its own syntax there.
    fn hosted(
        &mut self,
        grammar: Grammar,
        applies: fn(&Tree<'_>) -> bool,
        lift: fn(&Tree<'_>) -> Program,
    ) -> Option<Program> {
        let tree = parse(self.text, grammar, Reading::Everything);
        let applies = applies(&tree);
        ((applies || self.has_brackets()) && self.is_sound(&tree, applies) && applies).then(|| lift(&tree))
    }

    fn usertalk(&mut self) -> Option<Program> {
        self.hosted(Grammar::UserTalk, usertalk::has_own_syntax, usertalk::lift)
    }

    fn nrx(&mut self) -> Option<Program> {
        let tree = parse(self.text, Grammar::Nrx, Reading::Everything);
        self.problems.extend(faults(&tree, true));
        let file = self.options.file_name.as_deref().and_then(|path| path.rsplit(['/', '\\']).next());
        let name = file.and_then(|file| file.split('.').next()).unwrap_or_default();
        self.problems.iter().all(|problem| problem.code != Code::TooDeep).then(|| nrx::lower(&tree, name))
    }
}

/// Where `source` has what `span` is in its `translation`: the same text on the same line, or else that line.
fn same_place(translation: &str, span: Range<usize>, source: &str) -> Range<usize> {
    let lines = count_line_ends(&translation[..span.start]);
    let is_line_start = |&at: &usize| source[..at].ends_with('\n') || !source[at..].starts_with('\n');
    let starts = memchr::memchr2_iter(b'\n', b'\r', source.as_bytes()).map(|end| end + 1).filter(is_line_start);
    let start = std::iter::once(0).chain(starts).nth(lines).unwrap_or(0);
    let line = source[start..].split(['\n', '\r']).next().unwrap_or_default();
    line.find(&translation[span.clone()]).map_or(start..start + line.len(), |at| start + at..start + at + span.len())
}
