//! Parses a file as each dialect needs it, and has the dialect lift it.

use crate::dialect::classic::exec::HostText;
use crate::dialect::rexx::Style;
use crate::dialect::settings::Settings;
use crate::dialect::{chora, detect, netrexx, nrx, oorexx, rexx, roo, usertalk};
use crate::ir::Program;
use crate::options::{Dialect, Options};
use crate::outline::occurs;
use crate::problem::{Code, Problem};
use crate::syntax::{Grammar, Reading, Tag, Tree, count_line_ends, faults, parse, reads_alike, too_large};

pub(super) struct Reader<'t> {
    pub text: &'t str,
    pub options: &'t Options,
    pub settings: Settings,
    pub problems: Vec<Problem>,
    /// The tree that detection has made, by roo!'s grammar.
    pub detected: Option<Tree<'t>>,
    pub host_text: HostText,
}

impl<'t> Reader<'t> {
    /// The text to parse for an exec. It has the length of the file's own.
    pub fn as_host_reads(&self) -> &str {
        self.host_text.respelt.as_deref().unwrap_or(self.text)
    }

    /// The tree that detection has made, if `grammar` would make the same.
    fn take_detected(&mut self, grammar: Grammar) -> Option<Tree<'t>> {
        self.detected.take().filter(|tree| reads_alike(tree, grammar))
    }

    pub fn parse_exec(&mut self, grammar: Grammar) -> Tree<'t> {
        let detected = self.take_detected(grammar);
        detected.unwrap_or_else(|| parse(self.as_host_reads(), grammar, Reading::Everything).over(self.text))
    }

    pub fn parse_roo_exec(&mut self) -> Tree<'t> {
        let tree = self.parse_exec(Grammar::Roo);
        roo::with_not_signs(tree.over(self.as_host_reads())).over(self.text)
    }

    /// The dialect of a file that does not name one. Unlike `detect`, this matters even where there is no bracket.
    pub fn detect_for_classic(&mut self) -> (Dialect, String) {
        let tree = self.parse_exec(Grammar::Roo);
        let tree = self.detected.insert(tree);
        // On a mainframe, `^` means NOT.
        if !tree.has(Tag::Construction) && !tree.has(Tag::Braces) {
            if let Some(message) = tree.tagged([Tag::Message]).find(|&message| !roo::answers(message)) {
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
    pub fn plain(&mut self, dialect: Dialect) -> Option<Program> {
        match dialect {
            Dialect::Roo => self.roo(),
            Dialect::OoRexx => self.oorexx(),
            Dialect::NetRexx => self.netrexx(),
            Dialect::Chora => self.chora(),
            Dialect::UserTalk => self.usertalk(),
        }
    }

    pub fn has_brackets(&self) -> bool {
        memchr::memchr2(b'[', b']', self.text.as_bytes()).is_some()
    }

    /// A skipped line could read `SIGL`, or end a routine that does.
    fn reading(&self) -> Reading {
        if occurs(self.text, "sigl") || occurs(self.text, "interpret") {
            Reading::Everything
        } else {
            Reading::Brackets
        }
    }

    pub fn detect(&mut self) -> (Dialect, String) {
        if !self.has_brackets() {
            return (Dialect::Roo, "it has no brackets, so the default does no harm".into());
        }
        let (known, text) = (self.detected.take(), self.as_host_reads());
        let tree = known.map_or_else(|| parse(text, Grammar::Roo, self.reading()), |tree| tree.over(text));
        let detect::Detected { dialect, reason, warnings, tree } = detect::by_content(tree);
        self.detected = Some(tree.over(self.text));
        self.problems.extend(warnings);
        (dialect, reason)
    }

    /// Reports the syntax errors, and says whether the file can be lowered.
    pub fn is_sound(&mut self, tree: &Tree<'_>, strict: bool) -> bool {
        let found = faults(tree, strict);
        let is_sound = found.iter().all(|problem| !matches!(problem.code, Code::TooDeep | Code::TooLarge));
        self.problems.extend(found);
        self.problems.extend(crate::syntax::hidden_brackets(tree));
        is_sound
    }

    fn roo(&mut self) -> Option<Program> {
        if !self.has_brackets() {
            return None;
        }
        let mut tree =
            self.take_detected(Grammar::Roo).unwrap_or_else(|| parse(self.text, Grammar::Roo, self.reading()));
        // Any clause may tell what an index goes to, or what its key is.
        if tree.has(Tag::Index) && tree.has(Tag::Skipped) {
            drop(tree);
            tree = parse(self.text, Grammar::Roo, Reading::Everything);
        }
        (self.is_sound(&tree, false) && !rexx::is_bare(&tree)).then(|| roo::lift(&tree, &self.settings))
    }

    fn oorexx(&mut self) -> Option<Program> {
        if !self.has_brackets() {
            return None;
        }
        let tree =
            self.take_detected(Grammar::OoRexx).unwrap_or_else(|| parse(self.text, Grammar::OoRexx, self.reading()));
        (self.is_sound(&tree, false) && !rexx::is_bare(&tree)).then(|| oorexx::lift(&tree))
    }

    fn netrexx(&mut self) -> Option<Program> {
        let tree = parse(self.text, Grammar::NetRexx, Reading::Everything);
        let has_work = self.has_brackets() || netrexx::has_own_syntax(&tree);
        if has_work && let Some(problem) = too_large(&tree) {
            self.problems.push(problem);
            return None;
        }
        (has_work && self.is_sound(&tree, false)).then(|| netrexx::lift(&tree, Style::default()))
    }

    fn chora(&mut self) -> Option<Program> {
        self.hosted(Grammar::Chora, chora::has_own_syntax, chora::lift)
    }

    /// A dialect that has rules for a file only if it finds its own syntax there.
    fn hosted(
        &mut self,
        grammar: Grammar,
        applies: fn(&Tree<'_>) -> bool,
        lift: fn(&Tree<'_>, Style) -> Program,
    ) -> Option<Program> {
        let tree = parse(self.text, grammar, Reading::Everything);
        let applies = applies(&tree);
        // Stray brackets are reported even where there is nothing to lift.
        let is_sound = (applies || self.has_brackets()) && self.is_sound(&tree, applies);
        (is_sound && applies).then(|| lift(&tree, Style::default()))
    }

    fn usertalk(&mut self) -> Option<Program> {
        self.hosted(Grammar::UserTalk, usertalk::has_own_syntax, usertalk::lift)
    }

    pub fn nrx(&mut self) -> Option<Program> {
        let tree = parse(self.text, Grammar::Nrx, Reading::Everything);
        self.problems.extend(faults(&tree, true));
        let file = self.options.file_name.as_deref().and_then(|path| path.rsplit(['/', '\\']).next());
        let name = file.and_then(|file| file.split('.').next()).unwrap_or_default();
        self.problems
            .iter()
            .all(|problem| !matches!(problem.code, Code::TooDeep | Code::TooLarge))
            .then(|| nrx::lower(&tree, name))
    }
}
