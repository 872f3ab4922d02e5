//! The mechanisms that dialects share: walking clauses, temporaries, routines, loops and the store.
//!
//! A dialect implements [`Rules`], and [`lower`] does the rest.

mod assignment;
mod clause;
mod collector;
mod compound;
mod conditions;
mod expression;
mod loops;
mod methods;
mod name_lists;
mod opaque;
mod passes;
mod routines;
mod rules;
mod statements;
mod store;
mod template;
mod value;
mod variables;

use std::cell::OnceCell;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use assignment::{Assignment, Source};
pub(crate) use expression::is_tight;
pub(crate) use methods::Method;
pub(crate) use passes::{Lowered, lower};
pub(crate) use rules::{Rules, Style};
pub(crate) use store::{Access, MAX_ARGUMENTS};
pub(crate) use value::{Form, Held, Value};

use crate::analysis::{Flow, Outline, Scopes};
use crate::emit::{Helpers, Names, Precision, Transcript};
use crate::problem::{Code, Problem};
use crate::syntax::Tree;

/// What is known of a file before it is lowered.
pub(crate) struct Program<'t> {
    pub tree: &'t Tree<'t>,
    pub outline: Outline,
    pub scopes: Scopes,
    pub names: Names,
    pub style: Style,
    pub mentions_result: bool,
    pub mentions_novalue: bool,
    /// Whether a label may be reached in a way that cannot be seen: by `INTERPRET`, `SIGNAL VALUE` or `CALL (name)`.
    computes_code: bool,
    precision: Precision,
    /// By section; empty if the file never mentions `SIGL`.
    sees_sigl: Vec<bool>,
    /// Where each line starts, once that is asked for.
    line_starts: OnceCell<Vec<usize>>,
}

/// Something that one clause finds out and an earlier one may need, on the next pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Fact {
    UsesStore,
    /// The loop that this clause opens may make nodes.
    Allocates(usize),
    SomeRoutineAllocates,
    /// The block that this clause opens needs a control variable, so that `LEAVE` or `ITERATE` can name it.
    NeedsName(usize),
    /// This activation reads its arguments by a computed position.
    ComputedArguments(usize),
}

/// The state of one pass over a file.
pub(crate) struct Cx<'t> {
    pub program: &'t Program<'t>,
    rules: &'t dyn Rules,
    pub flow: Flow,
    facts: FxHashSet<Fact>,
    /// How many passes came before this one.
    pass: usize,
    problems: Vec<Problem>,
    transcript: Transcript<'t>,
    helpers: Helpers,
    /// The name of each pool's entry to the collector, once it is made.
    collectors: FxHashMap<usize, Option<String>>,
    blocks: Vec<loops::Block>,
    clause: statements::Draft,
}

impl Cx<'_> {
    pub fn report(&mut self, code: Code, span: Range<usize>, message: impl Into<String>, help: impl Into<String>) {
        self.problems.push(Problem::new(code, span, message, help));
    }

    /// Reports a problem, and gives a value with which lowering can go on to find the others.
    pub fn refuse(
        &mut self,
        code: Code,
        span: Range<usize>,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Value {
        self.report(code, span, message, help);
        Value::unknown()
    }

    /// Generated code: `template` with each `{}` replaced by the next of `parts`.
    pub fn code(&self, template: &str, parts: &[&str]) -> String {
        self.program.names.fill(template, parts)
    }

    /// The source text of `span`, which counts as copied.
    pub fn copy(&mut self, span: Range<usize>) -> String {
        let mut text = String::new();
        self.transcript.copy(span, &mut text);
        text
    }

    /// The section that the current clause is in.
    pub fn section(&self) -> usize {
        self.clause.position.section as usize
    }

    fn learn(&mut self, fact: Fact) {
        self.facts.insert(fact);
    }

    fn knows(&self, fact: Fact) -> bool {
        self.facts.contains(&fact)
    }
}
