//! NetRexx's indexed strings and arrays in a Rexx program. See `docs/netrexx.md`.
//!
//! ```text
//! x = 0; x[k] = x[k] + 1       x = 0; x. = x; x.k = x.k + 1                           (x is never shared)
//! a = int[3]; say a[i]         a = ub_array('int', 0, 3); say ub_item(a, i, 'a')
//! ```

pub(super) mod arrays;
mod indexing;
mod stems;
mod steps;
mod terms;

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use indexing::{Indexing, Purpose, Reference, is_null, null};

use crate::analysis::{Base, Kinds, Marks, Place, Type, assigned_names};
use crate::lower::{Assignment, Cx, Rules, Style, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag, Tree};

pub(super) struct InRexx {
    indexing: Indexing,
    assigned: FxHashSet<String>,
    /// The type of the first array that each variable is given.
    declared: RefCell<FxHashMap<Place, Type>>,
}

/// Whether a file without brackets has anything else that classic Rexx lacks.
pub(super) fn has_own_syntax(tree: &Tree<'_>) -> bool {
    let has_own_trivia = tree.trivia.iter().any(|piece| match piece.tag {
        Tag::Continued => &tree.text[piece.span()] == "-",
        tag => tag == Tag::LineComment,
    });
    has_own_trivia
        || tree.nodes().any(|node| match node.tag() {
            Tag::Keyword => node.is("loop") || node.is("case"),
            Tag::Assign => node.child(Tag::Operator).is_some(),
            Tag::IfClause | Tag::Phrase => node.child(Tag::Comma).is_some(),
            Tag::Symbol | Tag::Name => [".LENGTH", ".EXISTS", "NULL"].iter().any(|end| node.upper().ends_with(end)),
            tag => matches!(tag, Tag::Over | Tag::Naming | Tag::Member),
        })
}

impl InRexx {
    pub fn new(tree: &Tree<'_>) -> Self {
        let assigned = assigned_names(tree);
        let compares_null =
            tree.nodes().any(|node| node.tag() == Tag::Expression && terms::null_comparison(node).is_some());
        Self { indexing: Indexing::new(tree, compares_null), assigned, declared: RefCell::default() }
    }

    /// Once a variable holds an array, it can only be given arrays with as many dimensions.
    fn check_dimensions(&self, cx: &mut Cx<'_>, target: Node<'_>, place: Place, given: Option<Type>) {
        let Some(given) = given else { return };
        let mut declared = self.declared.borrow_mut();
        match declared.get(&place) {
            Some(first) if first.dimensions != given.dimensions => {
                let message = format!("`{}` holds `{first}` elsewhere, so it cannot be given `{given}`", target.text());
                cx.report(Code::TypeMismatch, target.span(), message, "use another variable");
            }
            None if given.dimensions > 0 => _ = declared.insert(place, given),
            _ => {}
        }
    }
}

/// `ARG x` makes a new string in upper case, though whoever indexes `x` means the one that was passed.
fn check_upper_arguments(cx: &mut Cx<'_>, clause: Node<'_>) {
    let scopes = &cx.program.scopes;
    let is_upper = clause.starts_with("arg") || (clause.has_keyword("arg") && clause.has_keyword("upper"));
    if !is_upper || scopes.is_entry(scopes.activation(cx.section())) {
        return;
    }
    let parts: Vec<_> = clause.children().filter(|part| part.tag() != Tag::Keyword).collect();
    for template in parts.split(|part| part.tag() == Tag::Comma) {
        let [name] = template else { continue };
        let place = name.is_variable().then(|| cx.variable(name.text()));
        if place.is_some_and(|place| cx.flow.marks(place).contains(Marks::INDEXED)) {
            let message =
                format!("`{}` is indexed, but gets only an upper-case copy of the argument's text", name.text());
            cx.report(Code::SharingLost, name.span(), message, "take the argument with `parse arg`");
        }
    }
}

impl Rules for InRexx {
    fn style(&self) -> Style {
        Style {
            follows_values: true,
            classic_syntax: true,
            parse_keeps_values: true,
            comma_is_or: true,
            ..Style::default()
        }
    }

    fn clause<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) -> bool {
        if clause.tag() == Tag::ParseClause {
            check_upper_arguments(cx, clause);
        }
        false
    }

    fn value<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Option<Value> {
        match node.tag() {
            Tag::Term => {
                let reference = self.reference(cx, node, node.end());
                Some(self.indexing.read(cx, reference, Purpose::Site(node.id)))
            }
            Tag::Symbol if self.is_null(node) => Some(null(cx, node)),
            Tag::Symbol if node.is_variable() => Some(match self.owner(node.text(), "length") {
                Some(owner) => {
                    let owner = self.variable(cx, owner, node);
                    self.indexing.length(cx, Reference::new(owner, node.span()))
                }
                None => self.variable(cx, node.text(), node),
            }),
            Tag::Call if cx.callee(node).is_none() => {
                let name = node.head().text();
                let owner = self
                    .owner(name, "exists")
                    .or(self.owner(name, "length").filter(|_| node.arguments().is_empty()))?;
                let reference =
                    Reference::new(self.variable(cx, owner, node), node.start()..node.start() + owner.len());
                let is_length = node.name().ends_with("LENGTH");
                Some(if is_length { self.indexing.length(cx, reference) } else { self.exists(cx, reference, node) })
            }
            Tag::Initialiser => Some(self.initialiser(cx, node)),
            Tag::Expression => self.expression(cx, node),
            _ => None,
        }
    }

    fn assign<'t>(&self, cx: &mut Cx<'t>, assignment: &Assignment<'t>) -> bool {
        let target = assignment.target;
        match target.children().last().map(Node::tag) {
            Some(Tag::Index) => {
                let reference = self.reference(cx, target, target.end());
                if reference.keys.is_empty() {
                    cx.report(
                        Code::NeverAssigned,
                        target.span(),
                        "this is a type, not a variable",
                        "assign the array first",
                    );
                } else if assignment.expression().is_some_and(|value| self.is_null(value.sole())) {
                    self.indexing.remove(cx, reference, target);
                } else {
                    self.indexing.assign(cx, reference, assignment, arrays::as_item);
                }
            }
            Some(Tag::Member) => cx.report(Code::ReadOnly, target.span(), "this cannot be assigned", "assign an item"),
            None if assignment.expression().is_some() => {
                let value = cx.new_value(assignment, |cx| cx.value(target));
                let place = cx.variable(target.text());
                let is_string = value.place.is_fresh() && cx.kinds(&value).contains(Kinds::TEXT);
                let given = value.declared.or(is_string.then_some(Type::of(Base::Rexx)));
                if !target.text().contains('.') {
                    self.check_dimensions(cx, target, place, given);
                }
                cx.assign_as_written(assignment, value);
            }
            _ => return false,
        }
        true
    }

    fn drop_item<'t>(&self, cx: &mut Cx<'t>, target: Node<'t>) {
        let reference = self.reference(cx, target, target.end());
        if reference.keys.is_empty() {
            return cx.report(
                Code::NameRequired,
                target.span(),
                "this cannot be dropped",
                "drop a variable or an item",
            );
        }
        self.indexing.remove(cx, reference, target);
    }

    fn assigned(&self, cx: &mut Cx<'_>, name: &str, text: &str) {
        self.indexing.start_afresh(cx, name, text);
    }

    fn companions(&self, cx: &mut Cx<'_>, name: &str) -> Vec<String> {
        self.indexing.companions(cx, name)
    }

    fn text_of(&self, cx: &mut Cx<'_>, value: Value) -> Value {
        arrays::text_of(cx, value)
    }

    fn walk<'t>(&self, cx: &mut Cx<'t>, collection: Node<'t>) -> Option<Value> {
        let term = collection.sole();
        let reference = match term.tag() {
            Tag::Term => self.reference(cx, term, term.end()),
            _ => Reference::new(cx.value(term), term.span()),
        };
        Some(self.indexing.walk(cx, reference, collection))
    }

    fn has_effect<'t>(&self, cx: &Cx<'t>, node: Node<'t>) -> bool {
        match node.tag() {
            Tag::Call => {
                !cx.calls_pure_builtin(node)
                    && (self.owner(node.head().text(), "exists").is_none() || cx.callee(node).is_some())
            }
            tag => tag == Tag::Message,
        }
    }
}
