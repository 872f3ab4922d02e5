//! Runs over a file until no new fact turns up, and puts the output together.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::statements::Draft;
use super::{Cx, Program, Rules};
use crate::analysis::{Flow, Outline, Scopes, mentions, sections_that_see_sigl};
use crate::emit::{Helpers, Layout, Names, Precision, Transcript, line_end};
use crate::problem::{Code, Problem};
use crate::syntax::{Node, Tag, Tree};

/// Real programs settle in three or four.
const MAX_PASSES: usize = 300;

pub(crate) struct Lowered {
    pub text: String,
    pub problems: Vec<Problem>,
}

/// Translates a file by a dialect's rules.
pub(crate) fn lower(tree: &Tree<'_>, rules: &dyn Rules) -> Lowered {
    let program = survey(tree, rules);
    let (mut flow, mut facts) = (Flow::new(), FxHashSet::default());
    // One roomy buffer serves every pass. Pages that stay empty cost nothing, and growing would leave copies behind.
    let mut text = String::with_capacity(tree.text.len() * 4);
    for pass in 0..MAX_PASSES {
        let known = facts.len();
        let mut cx = Cx {
            program: &program,
            rules,
            flow,
            facts,
            pass,
            problems: Vec::new(),
            transcript: Transcript::new(tree, program.style.classic_syntax),
            helpers: Helpers::default(),
            collectors: FxHashMap::default(),
            blocks: Vec::new(),
            clause: Draft::default(),
        };
        rules.begin_pass();
        text.clear();
        text = cx.file(text);
        if !cx.flow.settle() && cx.facts.len() == known {
            cx.problems.sort_by_key(|problem| (problem.span.start, problem.code));
            cx.problems.dedup_by_key(|problem| (problem.span.start, problem.code));
            text.shrink_to_fit();
            return Lowered { text, problems: cx.problems };
        }
        (flow, facts) = (cx.flow, cx.facts);
    }
    let message = "the values in this file are nested too deeply to follow";
    Lowered { text: String::new(), problems: vec![Problem::new(Code::TooDeep, 0..0, message, "split the file")] }
}

fn survey<'t>(tree: &'t Tree<'t>, rules: &dyn Rules) -> Program<'t> {
    let (style, outline) = (rules.style(), Outline::new(tree));
    let mentions_sigl = mentions(tree.text, "sigl");
    let mut scopes =
        if style.follows_values || mentions_sigl { Scopes::new(tree, &outline) } else { Scopes::default() };
    rules.link(&outline, &mut scopes);
    Program {
        tree,
        names: Names::new(tree.text, outline.label_names()),
        sees_sigl: if mentions_sigl { sections_that_see_sigl(tree, &outline, &scopes) } else { Vec::new() },
        mentions_result: mentions(tree.text, "result"),
        mentions_novalue: mentions(tree.text, "novalue"),
        computes_code: style.follows_values && tree.clauses().any(computes_code),
        precision: match mentions(tree.text, "numeric") {
            false => Precision::Default,
            true if mentions(tree.text, "fuzz") => Precision::OwnFuzz,
            true => Precision::OwnDigits,
        },
        line_starts: OnceCell::new(),
        outline,
        scopes,
        style,
    }
}

fn computes_code(clause: Node<'_>) -> bool {
    match clause.tag() {
        Tag::CallClause => clause.child(Tag::Name).is_none(),
        Tag::Instruction if clause.starts_with("signal") => {
            clause.child(Tag::Name).is_none() || clause.name() == "VALUE"
        }
        _ => clause.starts_with("interpret"),
    }
}

impl<'t> Cx<'t> {
    fn file(&mut self, mut output: String) -> String {
        let tree = self.program.tree;
        let mut copied = 0;
        let mut previous: Option<Node<'t>> = None;
        for (number, clause) in tree.clauses().enumerate() {
            let keeps_bodies = !self.program.style.joins_bodies;
            if let Some(previous) =
                previous.filter(|_| keeps_bodies && is_directive(clause) && !self.helpers.is_empty())
            {
                self.transcript.copy(copied..previous.end(), &mut output);
                copied = previous.end();
                output.push_str(&self.take_helpers(Layout::OneLine));
            }
            let setup = self.setup_before(number, clause, previous);
            let code = self.lower_clause(number, clause);
            if setup.is_some() || code.is_some() {
                self.transcript.copy(copied..clause.start(), &mut output);
                output.extend(setup);
                copied = if code.is_some() { clause.end() } else { clause.start() };
                output.extend(code);
            }
            previous = Some(clause);
        }
        self.transcript.copy(copied..tree.text.len(), &mut output);
        let closing = self.rules.closing(self);
        if closing.is_some() || !self.helpers.is_empty() {
            let line_end = line_end(tree.text);
            if !output.ends_with(['\n', '\r']) {
                output.push_str(line_end);
            }
            output.extend(closing.map(|code| code + line_end));
            if let Some(comment) = tree.faults.iter().find(|fault| fault.tag == Tag::UnclosedComment) {
                let help = "comments nest: give each `/*` its own `*/`";
                self.report(Code::UnclosedText, comment.span(), "this comment is never closed", help);
            }
            if !self.helpers.is_empty() {
                output.push_str(&self.take_helpers(Layout::Lines(line_end)));
            }
        }
        output
    }

    fn take_helpers(&mut self, layout: Layout<'_>) -> String {
        self.collectors.clear();
        std::mem::take(&mut self.helpers).render(&self.program.names, layout, self.program.precision)
    }

    /// What must run before `clause` so that there is a store. A directive's body finds it through the package.
    fn setup_before(&self, number: usize, clause: Node<'t>, previous: Option<Node<'t>>) -> Option<String> {
        if !self.uses_store() {
            return None;
        }
        let outline = &self.program.outline;
        let has_bodies = !self.program.style.joins_bodies && outline.sections.last().is_some_and(|last| last.body != 0);
        if number == 0 {
            let shared = if has_bodies { ".context~package~local~ub_store = ub_.; " } else { "" };
            return Some(self.code(&format!("ub_. = ''; ub_.0top = 0; ub_.0made = 0; {shared}"), &[]));
        }
        let must_be_first =
            |clause: Node<'t>| is_directive(clause) || clause.starts_with("expose") || clause.has_keyword("local");
        let starts_body = has_bodies && previous.is_some_and(must_be_first) && !must_be_first(clause);
        starts_body.then(|| self.code("ub_. = .ub_store; ", &[]))
    }
}

fn is_directive(clause: Node<'_>) -> bool {
    matches!(clause.tag(), Tag::Directive | Tag::Resource)
}
