//! A whole NetRexx program as classic Rexx. See `docs/nrx.md`.
//!
//! ```text
//! if word.left(1) = 'a' then show(word)      if translate(left(word, 1)) = 'A' then call show word
//! method show(text) static                   exit; show: procedure; text = arg(1)
//! ```
//!
//! Unlike the other dialects this one passes nothing through: what it does not know, it refuses.

mod arithmetic;
mod calls;
mod characters;
mod comparisons;
mod conversions;
mod declarations;
mod instructions;
mod layout;
mod literals;
mod members;
mod operators;
mod output;
mod parsing;
mod terms;
mod variables;

use std::cell::{Cell, RefCell};

use characters::Characters;
use layout::{Layout, Signature};
use variables::Variables;

use super::netrexx::{Indexing, Purpose, arrays};
use crate::analysis::{Base, Kinds, Outline, Scopes, Type};
use crate::lower::{Assignment, Cx, Rules, Style, Value};
use crate::syntax::{Node, Tag, Tree};

const REXX: Type = Type::of(Base::Rexx);

pub(super) struct Nrx {
    layout: Layout,
    characters: Characters,
    indexing: Indexing,
    has_long_numbers: bool,
    variables: RefCell<Variables>,
    /// Which of the layout's methods is being lowered; `None` before the first.
    method: Cell<Option<usize>>,
    /// The id of the expression that the current loop starts from, and the number of its clause.
    loop_start: Cell<Option<(u32, usize)>>,
    /// Its phrases that have been evaluated already, by the ids of their expressions, last first.
    loop_phrases: RefCell<Vec<(u32, Value)>>,
}

impl Nrx {
    pub fn new<'t>(tree: &'t Tree<'t>) -> Self {
        let layout = Layout::new(tree);
        let compares_null = tree.nodes().filter(|node| node.tag() == Tag::Expression).any(|expression| {
            let mut pairs = expression.children().zip(expression.children().skip(1));
            pairs.any(|(a, b)| (a.is("null") && b.tag() == Tag::Operator) || (b.is("null") && a.tag() == Tag::Operator))
        });
        Self {
            characters: Characters::new(tree, &layout),
            layout,
            indexing: Indexing::new(tree, compares_null),
            has_long_numbers: tree.nodes().any(comparisons::gives_long_number),
            variables: RefCell::default(),
            method: Cell::default(),
            loop_start: Cell::default(),
            loop_phrases: RefCell::default(),
        }
    }

    fn signature(&self) -> Option<&Signature> {
        self.method.get().map(|method| &self.layout.methods[method])
    }

    /// Whether numbers here are Java's, and not Rexx's.
    fn is_binary(&self) -> bool {
        self.signature().map_or(self.layout.is_binary, |method| method.is_binary)
    }
}

fn type_of(value: &Value) -> Type {
    value.declared.unwrap_or(REXX)
}

/// Whether an obstacle in `value` has been reported, so that its uses need not be.
fn is_refused(cx: &Cx<'_>, value: &Value) -> bool {
    type_of(value).base == Base::Object || cx.kinds(value).contains(Kinds::UNKNOWN)
}

impl Rules for Nrx {
    fn style(&self) -> Style {
        Style {
            follows_values: true,
            classic_syntax: true,
            comma_is_or: true,
            names_may_call: true,
            ..Style::default()
        }
    }

    fn link(&self, outline: &Outline, scopes: &mut Scopes) {
        for method in &self.layout.methods {
            let section = outline.positions[method.clause].section as usize;
            scopes.mark_called(section);
            for property in &self.layout.properties {
                scopes.share(&property.to_ascii_uppercase(), scopes.pool(section), 0);
            }
        }
    }

    fn begin_pass(&self) {
        self.method.set(None);
        self.variables.borrow_mut().begin_pass();
    }

    fn closing(&self, cx: &mut Cx<'_>) -> Option<String> {
        Some(self.close_body(cx, self.layout.clauses).join("; ")).filter(|code| !code.is_empty())
    }

    fn clause<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) -> bool {
        self.variables.borrow_mut().begin_clause(clause, cx.position().in_branch);
        if cx.clause_number() == 0 {
            self.open_program(cx, clause);
        }
        self.instruction(cx, clause);
        true
    }

    fn value<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Option<Value> {
        if let Some((_, value)) = self.loop_phrases.borrow_mut().pop_if(|(id, _)| *id == node.id) {
            return Some(self.as_loop_operand(cx, node, value));
        }
        let value = self.term(cx, node);
        let value = self.as_loop_operand(cx, node, value);
        Some(match self.loop_start.get().filter(|&(id, _)| id == node.id) {
            Some((_, clause)) => self.start_counting(cx, clause, value),
            None => value,
        })
    }

    fn assign<'t>(&self, cx: &mut Cx<'t>, assignment: &Assignment<'t>) -> bool {
        self.assignment(cx, assignment);
        true
    }

    fn assigned(&self, cx: &mut Cx<'_>, name: &str, text: &str) {
        self.indexing.start_afresh(cx, name, text);
    }

    fn companions(&self, cx: &mut Cx<'_>, name: &str) -> Vec<String> {
        self.indexing.companions(cx, name)
    }

    fn text_of(&self, cx: &mut Cx<'_>, value: Value) -> Value {
        if is_refused(cx, &value) { Value::unknown() } else { arrays::text_of(cx, value) }
    }

    /// Where the subject has a primitive type, each choice is converted to it.
    fn case_test(&self, cx: &mut Cx<'_>, subject: Value, choice: Value) -> Value {
        let declared = type_of(&subject);
        let choice = match cx.program.tree.clause(cx.clause_number()) {
            Some(when) if declared.dimensions == 0 && declared.base.is_primitive() => {
                self.convert(cx, choice, declared, when)
            }
            _ => choice,
        };
        let (subject, choice) = (cx.as_text(subject), cx.as_text(choice));
        Value::operation(format!("{} == {}", subject.code, choice.operand()))
    }

    fn walk<'t>(&self, cx: &mut Cx<'t>, collection: Node<'t>) -> Option<Value> {
        let reference = self.reference(cx, collection.sole());
        Some(match terms::type_after_keys(&reference) {
            array if array.dimensions > 0 || is_refused(cx, &reference.receiver) => {
                self.indexing.read(cx, reference, Purpose::Looking).typed(array)
            }
            _ => self.indexing.walk(cx, reference, collection),
        })
    }

    fn has_effect<'t>(&self, _cx: &Cx<'t>, node: Node<'t>) -> bool {
        match node.tag() {
            Tag::Call | Tag::Member => self.layout.has_method(&node.name()),
            Tag::Symbol => (node.is("ask") || self.layout.has_method(&node.upper())) && !self.is_variable(node.text()),
            _ => false,
        }
    }
}
