//! Chooses a file's dialect and runs it.

mod chora;
mod detect;
mod hosted;
mod netrexx;
mod oorexx;
mod rexx;
mod roo;
mod settings;

use settings::Settings;

use crate::files::Files;
use crate::ir::Program;
use crate::options::{Dialect, Options, Target};
use crate::outline::mentions;
use crate::problem::{Code, Problem};
use crate::syntax::{Grammar, Reading, Tag, Tree, count_line_ends, faults, parse};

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
    settings: Settings,
    problems: Vec<Problem>,
    /// The tree that detection made, if the dialect can use it again.
    skimmed: Option<Tree<'t>>,
}

pub(crate) fn translate_text(text: &str, options: &Options, _files: &dyn Files) -> Outcome {
    let mut problems = Vec::new();
    let settings = Settings::read(text, options, &mut problems);
    let mut job = Job { text, settings, problems, skimmed: None };
    let named = job.settings.dialect.map(|dialect| (dialect, "its options comment says so".to_owned()));
    let named = named.or_else(|| detect::declared(options));
    let (dialect, reason) = named.unwrap_or_else(|| job.detect());
    let program = match dialect {
        Dialect::NetRexx if options.extension().as_deref() == Some("nrx") => job.nrx(),
        _ => job.plain(dialect),
    };
    let text = program.and_then(|program| job.write(program));
    let failed = job.problems.iter().any(|problem| !problem.code.is_warning());
    let (dependencies, calls) = Default::default();
    Outcome { text: text.filter(|_| !failed), problems: job.problems, dialect, reason, dependencies, calls }
}

impl<'t> Job<'t> {
    /// Runs the passes over `program`, and gives its text.
    fn write(&mut self, mut program: Program) -> Option<String> {
        (program.manner.inline, program.manner.host) = (self.settings.inline, self.settings.host);
        crate::passes::run(&mut program);
        let failed = program.problems.iter().any(|problem| !problem.code.is_warning());
        self.problems.append(&mut program.problems);
        (!failed).then(|| crate::emit::emit(&program).map_err(|problem| self.problems.push(problem)).ok())?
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
        let tree = parse(self.text, Grammar::Roo, self.reading());
        let line = |at: usize| count_line_ends(&self.text[..at]) + 1;
        let roo = detect::roo_evidence(&tree);
        let help = "say which with `--dialect`, or with `/* unbracket: dialect=... */`";
        if let Some((evidence, what)) = detect::oorexx_evidence(&tree, roo.is_some()) {
            if let Some(roo) = roo.filter(|roo| roo.tag() != Tag::OwnCall) {
                let message = format!(
                    "this is roo! syntax, but line {} has {what}, so the file is read as ooRexx",
                    line(evidence.start())
                );
                self.problems.push(Problem::new(Code::GuessedDialect, roo.span(), message, help));
            }
            let reason = format!("line {} has {what}", line(evidence.start()));
            self.skimmed = detect::reads_alike_in_oorexx(&tree).then_some(tree);
            return (Dialect::OoRexx, reason);
        }
        if roo.is_none()
            && tree.nodes().any(|node| node.tag() == Tag::Index)
            && let Some((doubtful, cause)) = detect::doubt(&tree)
        {
            self.problems.push(Problem::new(Code::GuessedDialect, doubtful.span(), cause, help));
        }
        self.skimmed = Some(tree);
        (Dialect::Roo, "it has no syntax that only ooRexx has".into())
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
        self.is_sound(&tree, false).then(|| roo::lift(&tree, &self.settings, uses_objects))
    }

    fn oorexx(&mut self) -> Option<Program> {
        if !self.has_brackets() {
            return None;
        }
        let tree = self.skimmed.take().unwrap_or_else(|| parse(self.text, Grammar::OoRexx, self.reading()));
        self.is_sound(&tree, false).then(|| oorexx::lift(&tree))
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
        None
    }

    fn nrx(&mut self) -> Option<Program> {
        None
    }
}
