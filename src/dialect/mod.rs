//! Chooses a file's dialect and runs it.

mod chora;
mod classic;
mod detect;
mod netrexx;
mod nrx;
mod oorexx;
mod roo;
mod settings;
mod usertalk;

use settings::Settings;
pub(crate) use settings::drop_allowed;

use crate::analysis::mentions;
use crate::files::Files;
use crate::lower::{Lowered, Rules, lower};
use crate::options::{Dialect, Options, Target};
use crate::problem::{Code, Problem};
use crate::syntax::{Grammar, Reading, Tree, faults, parse};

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
    let is_classic = job.settings.target == Target::Classic;
    let detected = || if is_classic { job.detect_for_classic() } else { job.detect() };
    let named = named.or_else(|| detect::declared(options));
    let is_named = named.is_some();
    let (dialect, reason) = named.unwrap_or_else(detected);
    let lowered = match dialect {
        Dialect::NetRexx if options.extension().as_deref() == Some("nrx") => job.nrx(),
        _ if is_classic => Some(job.classic(dialect, is_named)),
        _ => job.plain(dialect),
    };
    let mut problems = job.problems;
    let text = lowered.map(|lowered| {
        problems.extend(lowered.problems);
        lowered.text
    });
    let failed = problems.iter().any(|problem| !problem.code.is_warning());
    Outcome { text: text.filter(|_| !failed), problems, dialect, reason, dependencies: Vec::new(), calls: Vec::new() }
}

impl<'t> Job<'t> {
    /// The translation by `dialect`'s own rules; `None` if there is nothing to translate.
    fn plain(&mut self, dialect: Dialect) -> Option<Lowered> {
        match dialect {
            Dialect::Roo => self.roo(),
            Dialect::NetRexx => self.netrexx(),
            Dialect::OoRexx => self.oorexx(),
            Dialect::Chora => self.hosted(Grammar::Chora, chora::Chora::new),
            Dialect::UserTalk => self.hosted(Grammar::UserTalk, usertalk::UserTalk::new),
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

    fn roo(&mut self) -> Option<Lowered> {
        if !self.has_brackets() {
            return None;
        }
        let mut tree = self.skimmed.take().unwrap_or_else(|| parse(self.text, Grammar::Roo, self.reading()));
        let uses_objects = roo::uses_objects(&tree) || !self.settings.instances.is_empty();
        if uses_objects {
            tree = parse(self.text, Grammar::Roo, Reading::Everything);
        }
        self.is_sound(&tree, false).then(|| lower(&tree, &roo::Roo::new(&tree, &self.settings, uses_objects)))
    }

    fn nrx(&mut self) -> Option<Lowered> {
        let tree = parse(self.text, Grammar::Nrx, Reading::Everything);
        self.problems.extend(faults(&tree, true));
        self.problems.iter().all(|problem| problem.code != Code::TooDeep).then(|| lower(&tree, &nrx::Nrx::new(&tree)))
    }

    fn netrexx(&mut self) -> Option<Lowered> {
        let tree = parse(self.text, Grammar::NetRexx, Reading::Everything);
        if !self.has_brackets() && !netrexx::has_own_syntax(&tree) {
            return None;
        }
        self.is_sound(&tree, false).then(|| lower(&tree, &netrexx::InRexx::new(&tree)))
    }

    /// A dialect that has rules for a file only if it finds its own syntax there.
    fn hosted<R: Rules>(&mut self, grammar: Grammar, rules: fn(&Tree<'_>) -> Option<R>) -> Option<Lowered> {
        let tree = parse(self.text, grammar, Reading::Everything);
        let rules = rules(&tree);
        if rules.is_none() && !self.has_brackets() {
            return None;
        }
        let is_sound = self.is_sound(&tree, rules.is_some());
        rules.filter(|_| is_sound).map(|rules| lower(&tree, &rules))
    }

    fn oorexx(&mut self) -> Option<Lowered> {
        if !self.has_brackets() {
            return None;
        }
        let tree = self.skimmed.take().unwrap_or_else(|| parse(self.text, Grammar::OoRexx, self.reading()));
        self.is_sound(&tree, false).then(|| match oorexx::uses_objects(&tree) {
            true => lower(&tree, &oorexx::Messages),
            false => lower(&tree, &oorexx::Stems),
        })
    }
}
