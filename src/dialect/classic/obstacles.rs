//! What no lowering reaches. A classic interpreter would take most of it for a host command, or stop at it.

use rustc_hash::FxHashMap;

use super::routines::runs_on;
use super::survey::{Survey, digits_option, trap};
use super::{calls, stems};
use crate::analysis::{builtins, words};
use crate::options::Dialect;
use crate::problem::{Code, Problem};
use crate::syntax::{Node, Tag, Tree, is_symbol_char};

const NO_OBJECTS: &str = "keep the data in collections, and the code in routines";
const NO_EXCEPTIONS: &str = "return a value that tells of the failure";
pub(super) const REWRITE: &str = "rewrite this part in classic Rexx";

const CLASSIC_CONDITIONS: [&str; 6] = ["ERROR", "FAILURE", "HALT", "NOTREADY", "NOVALUE", "SYNTAX"];

/// The first words of clauses that a classic interpreter would hand to the host. All but `RAISE` belong to a class.
const OOREXX_WORDS: [&str; 5] = ["EXPOSE", "FORWARD", "GUARD", "RAISE", "REPLY"];
const ROO_WORDS: [&str; 7] = ["CATCH", "CLASS", "FINALLY", "LOCAL", "METHOD", "SHARED", "STATIC"];

pub(super) struct Finder<'a, 't> {
    pub tree: &'t Tree<'t>,
    pub survey: &'a Survey,
    pub section: usize,
    /// The body in which each label or routine is first defined.
    pub labels: FxHashMap<String, usize>,
    /// Whether a trap for `SYNTAX` could catch an error that the translation raises in its own way.
    traps_own_errors: bool,
    problems: Vec<Problem>,
}

pub(super) fn find<'t>(tree: &'t Tree<'t>, survey: &Survey) -> Vec<Problem> {
    let mut labels = FxHashMap::default();
    for (clause, position) in tree.clauses().zip(&survey.outline.positions) {
        let name = clause.routine_name().or_else(|| (clause.tag() == Tag::Label).then(|| clause.name()));
        if let Some(name) = name.filter(|_| !survey.is_in_class(position.section as usize)) {
            labels.entry(name).or_insert(survey.outline.sections[position.section as usize].body);
        }
    }
    let can_fail = tree.nodes().any(|node| node.tag() == Tag::Term || node.has_keyword("strict"));
    let traps_own_errors =
        can_fail && survey.dialect == Dialect::OoRexx && survey.traps.iter().any(|name| name == "SYNTAX");
    let mut finder = Finder { tree, survey, section: 0, labels, traps_own_errors, problems: Vec::new() };
    for (number, (clause, position)) in tree.clauses().zip(&survey.outline.positions).enumerate() {
        finder.section = position.section as usize;
        if matches!(clause.tag(), Tag::Directive | Tag::Resource) {
            finder.directive(clause);
        } else if !survey.is_in_class(finder.section) && !tree.is_malformed(clause) {
            finder.clause(clause);
            finder.routine_ending(clause, number);
            finder.stems_out_of_sight(clause);
            clause.descendants().for_each(|node| finder.part(node));
        }
    }
    if let Some(stem) = survey.doubtful_stem.clone() {
        let message = "ooRexx may share a stem here; the file is read as classic Rexx, which takes only its default";
        let help = "if it is ooRexx, say so with `--dialect oorexx`";
        finder.problems.push(Problem::new(Code::GuessedDialect, stem, message, help));
    }
    finder.problems
}

impl<'t> Finder<'_, 't> {
    pub fn refuse(&mut self, code: Code, node: Node<'t>, message: impl Into<String>, help: &str) {
        self.problems.push(Problem::new(code, node.span(), message, help));
    }

    pub fn body(&self) -> usize {
        self.survey.outline.sections[self.section].body
    }

    fn directive(&mut self, clause: Node<'t>) {
        let kind = if clause.tag() == Tag::Resource { "resource".into() } else { clause.name().to_ascii_lowercase() };
        let Some(name) = clause.routine_name().filter(|_| self.survey.dialect == Dialect::OoRexx) else {
            let (code, help) = match kind.as_str() {
                "options" if digits_option(clause).is_some() && self.survey.dialect == Dialect::OoRexx => return,
                "class" | "method" | "attribute" | "constant" => (Code::Class, NO_OBJECTS),
                "requires" => (Code::NotClassic, "copy the routines that it provides into this file"),
                _ => (Code::NotClassic, REWRITE),
            };
            return self.refuse(code, clause, format!("a classic interpreter has no `::{kind}`"), help);
        };
        let mut options = clause.children_tagged(Tag::Expression).flat_map(Node::children).skip(1);
        let is_symbol = name.chars().all(is_symbol_char) && !name.is_empty();
        if options.any(|option| !option.is("public") && !option.is("private")) {
            self.refuse(Code::NotClassic, clause, "a classic interpreter cannot load this routine", REWRITE);
        } else if !is_symbol || (builtins::is_builtin(&name) && !calls::NOT_IN_OOREXX.contains(&name.as_str())) {
            self.refuse(Code::NotClassic, clause, "this routine's name cannot become a label", "rename the routine");
        }
        self.label(clause, &name);
    }

    /// The labels of all routines end up in one program.
    fn label(&mut self, clause: Node<'t>, name: &str) {
        let is_routine_too = clause.tag() == Tag::Label && self.body() != 0 && {
            let start = self.survey.outline.sections[self.body()].clauses.start;
            self.tree.clause(start).and_then(Node::routine_name).is_some_and(|routine| routine == name)
        };
        if is_routine_too || self.labels.get(name).is_some_and(|&body| body != self.body()) {
            let message = "this name is a label or a routine in another part of the file too";
            self.refuse(Code::NotClassic, clause, message, "rename one of them: classic Rexx has one set of labels");
        }
    }

    fn clause(&mut self, clause: Node<'t>) {
        let first = if clause.tag() == Tag::Command { clause.head().head() } else { clause.head() };
        let word = first.upper();
        let is_own_word = match clause.tag() {
            Tag::Instruction | Tag::NamesClause => OOREXX_WORDS.contains(&word.as_str()),
            Tag::Command => {
                let is_variable = self.survey.assigned.contains(&word);
                self.survey.dialect == Dialect::Roo && ROO_WORDS.contains(&word.as_str()) && !is_variable
            }
            Tag::UseClause => clause.has_keyword("local"),
            _ => false,
        };
        if is_own_word {
            let is_exception = matches!(word.as_str(), "RAISE" | "CATCH" | "FINALLY");
            let (code, help) = if is_exception { (Code::Exception, NO_EXCEPTIONS) } else { (Code::Class, NO_OBJECTS) };
            return self.refuse(code, first, format!("a classic interpreter has no `{word}` instruction"), help);
        }
        if let Some(condition) = trap(clause) {
            return self.trap(clause, &condition);
        }
        let has_lists = !matches!(clause.tag(), Tag::Instruction | Tag::Command | Tag::SelectClause)
            || clause.starts_with("return");
        let strange = match clause.tag() {
            Tag::Label => return self.label(clause, &clause.name()),
            Tag::Instruction if clause.starts_with("interpret") => return self.interpret(clause),
            Tag::Instruction if clause.starts_with("address") => clause.descendants().find(|word| word.is("using")),
            Tag::CallClause if clause.child(Tag::Name).is_none() => clause.child(Tag::Expression),
            Tag::UseClause => {
                clause.children().find(|part| !matches!(part.tag(), Tag::Keyword | Tag::Parameter | Tag::Comma))
            }
            Tag::ParseClause => clause.children().find(|&part| is_extended_pattern(part)),
            _ => None,
        };
        if let Some(part) = strange.or(clause.child(Tag::Comma).filter(|_| !has_lists)) {
            let message = format!(
                "this form of {} is not classic Rexx",
                if clause.tag() == Tag::Command { "command".into() } else { format!("`{word}`") }
            );
            self.refuse(Code::NotClassic, part, message, REWRITE);
        }
    }

    fn trap(&mut self, clause: Node<'t>, condition: &str) {
        let sections = &self.survey.outline.sections;
        let calls_routine =
            |&(from, to): &(usize, usize)| sections[from].body == self.body() && sections[to].body == to && to != 0;
        let message = match condition {
            _ if !CLASSIC_CONDITIONS.contains(&condition) => {
                format!("a classic interpreter has no condition `{condition}`")
            }
            "SYNTAX" if self.survey.scopes.calls.iter().any(calls_routine) => {
                "a classic interpreter would run this trap inside the `::routine` that fails".into()
            }
            "NOVALUE" if !self.survey.object_stems.is_empty() => {
                "a stem that is used as an object cannot raise `NOVALUE`".into()
            }
            _ => return,
        };
        self.refuse(Code::Exception, clause, message, "test for the failure instead of trapping it");
    }

    fn interpret(&mut self, clause: Node<'t>) {
        let mut literals = clause.descendants().filter(|node| node.tag() == Tag::String);
        let is_extended = |literal: &Node<'t>| {
            let code = literal.text().to_ascii_lowercase();
            ["~", "[", "+=", "-=", "||=", ".nil", ".true", ".false", "loop ", " over "]
                .iter()
                .any(|sign| code.contains(sign))
        };
        if let Some(literal) = literals.find(is_extended) {
            let message = "the code that `INTERPRET` runs is not translated, and is not classic Rexx";
            self.refuse(Code::NotClassic, literal, message, "move it out of the string");
        } else if let Some(code) =
            clause.child(Tag::Expression).filter(|code| self.survey.is_extended && code.literal().is_none())
        {
            let message = "the code that `INTERPRET` runs is not translated";
            self.refuse(
                Code::Interpreted,
                code,
                message,
                "make sure that it is classic Rexx, and uses only plain strings",
            );
        }
    }

    /// `EXIT` returns from a `::routine`, even where that has called a label of its own.
    fn routine_ending(&mut self, clause: Node<'t>, number: usize) {
        let (outline, scopes) = (&self.survey.outline, &self.survey.scopes);
        if self.body() == 0
            || scopes.activation(self.section) == scopes.activation(self.body())
            || !scopes.is_called(scopes.activation(self.section))
        {
            return;
        }
        let is_last = self.tree.clause(number + 1).is_none_or(|next| next.tag() == Tag::Directive);
        if clause.starts_with("exit") || (is_last && runs_on(self.tree, outline, number)) {
            let message = "this ends the whole `::routine` from one of its own subroutines";
            self.refuse(Code::NotClassic, clause, message, "return to the routine, and return from there");
        }
    }

    /// A stem that is used as an object has no compounds that the interpreter or the host could find by name.
    fn stems_out_of_sight(&mut self, clause: Node<'t>) {
        if self.survey.object_stems.is_empty() {
            return;
        }
        let is_opaque = clause.tag() == Tag::Command && super::survey::message_term(clause).is_none();
        let is_opaque = is_opaque || ["address", "interpret"].iter().any(|word| clause.starts_with(word));
        let is_object = |symbol: &Node<'t>| self.survey.object_stem(*symbol).is_some();
        let found = match clause.tag() {
            _ if is_opaque => clause
                .descendants()
                .find(|node| self.names_object_stem(*node) || (stems::is_bare(*node) && is_object(node))),
            Tag::NamesClause if !clause.starts_with("drop") => {
                clause.children().filter(is_object).find(|name| clause.starts_with("upper") || !stems::is_bare(*name))
            }
            Tag::DoClause => clause.child(Tag::Control).map(Node::head).filter(is_object),
            _ => None,
        };
        if let Some(node) = found {
            self.refuse_stem(node);
        }
    }

    pub fn names_object_stem(&self, literal: Node<'t>) -> bool {
        let text = if literal.tag() == Tag::String { literal.upper() } else { String::new() };
        words(&text)
            .map(|word| format!("{word}."))
            .any(|stem| self.survey.object_stems.contains_key(&stem) && text.contains(&stem))
    }

    pub fn refuse_stem(&mut self, node: Node<'t>) {
        let message = "this needs a classic stem, but the stem may be one that is used as an object";
        self.refuse(Code::SharingLost, node, message, "use a stem of another name here; `~hasIndex` tests for a tail");
    }

    fn part(&mut self, node: Node<'t>) {
        let tells_error = match node.tag() {
            Tag::Call => matches!(node.name().as_str(), "CONDITION" | "ERRORTEXT"),
            tag => tag == Tag::Symbol && node.is("rc") && !self.survey.assigned.contains("RC"),
        };
        if tells_error && self.traps_own_errors && !node.text().to_ascii_uppercase().contains("'C'") {
            let message = "an error in a lowered method has another number and text than in ooRexx";
            return self.refuse(Code::Exception, node, message, "report the error without them");
        }
        match node.tag() {
            Tag::Call | Tag::CallClause => self.call(node),
            Tag::Message if node.name() == "DATATYPE" => {
                let arguments: Vec<_> = std::iter::once(None).chain(node.arguments()).collect();
                self.options("DATATYPE", &arguments);
            }
            Tag::Other | Tag::Scope => {
                self.refuse(Code::NotClassic, node, format!("`{}` is not classic Rexx here", node.text()), REWRITE);
            }
            _ => {}
        }
    }
}

/// `>3`, `<3`, or an expression in parentheses. One with a term in it is evaluated beforehand.
fn is_extended_pattern(part: Node<'_>) -> bool {
    match part.tag() {
        Tag::Operator => !matches!(part.text(), "+" | "-" | "="),
        Tag::Group => !part.head().sole().is_variable() && !part.contains(Tag::Term),
        _ => false,
    }
}
