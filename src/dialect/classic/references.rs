//! Variable references. In a body that passes or takes one, the variable is the `value` of a VariableReference.
//!
//! ```text
//! call bump >n; say n       call bump ub_ref_n; say ub_.0value.ub_ref_n
//! use arg >x                parse arg ub_ref_x
//! ```

use rustc_hash::FxHashSet;

use super::rules::OoRexx;
use super::survey::referenced;
use super::variables::Named;
use crate::dialect::rexx::Lifter;
use crate::ir::{Expr, Stmt};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// The clauses of the current body.
fn clauses<'t>(lifter: &Lifter<'t, '_>) -> impl Iterator<Item = Node<'t>> {
    let (outline, tree) = (&lifter.layout.outline, lifter.tree);
    let body = outline.sections[lifter.section].body;
    let sections = outline.sections[body..].iter().take_while(move |section| section.body == body);
    sections.flat_map(|section| section.clauses.clone()).filter_map(|number| tree.clause(number))
}

/// The names, in upper case, of the variables that the current body refers to.
pub(super) fn referenced_names(lifter: &Lifter<'_, '_>) -> FxHashSet<String> {
    clauses(lifter).flat_map(Node::descendants).filter_map(referenced).map(Node::upper).collect()
}

/// The first use of `name` that would not reach through a reference. One always has a value, and a stem stays the same.
fn misuse<'t>(lifter: &Lifter<'t, '_>, name: Node<'t>, is_parameter: bool) -> Option<Node<'t>> {
    let is_name = |node: Node<'_>| node.is(name.text());
    clauses(lifter).flat_map(Node::descendants).find(|&node| match node.tag() {
        Tag::Assignment if name.is_bare_stem() && !is_parameter => {
            node.child(Tag::Expression).and_then(referenced).is_some_and(is_name)
        }
        _ if name.is_bare_stem() && !is_parameter => false,
        Tag::NamesClause => (node.starts_with("drop") || node.starts_with("expose")) && node.children().any(is_name),
        Tag::UseClause if node.has_keyword("local") => !node.descendants().any(is_name),
        Tag::UseClause => is_parameter && node.children_tagged(Tag::Parameter).any(|plain| is_name(plain.head())),
        Tag::Assignment => name.is_bare_stem() && is_name(node.head()),
        Tag::Call if node.is_named("VAR") || node.is_named("SYMBOL") => {
            let asked = node.arguments().first().copied().flatten().and_then(Node::literal);
            asked.is_some_and(|asked| name.is(&asked))
        }
        _ => false,
    })
}

impl OoRexx<'_, '_> {
    fn check_reference<'t>(&self, lifter: &mut Lifter<'t, '_>, name: Node<'t>, is_parameter: bool) {
        if let Some(misuse) = misuse(lifter, name, is_parameter) {
            let message = format!("this is not translated for `{}`, because it is passed as a variable", name.text());
            lifter.report(Code::NotClassic, misuse.span(), message, "pass a local copy, or a collection");
        }
    }

    /// The value of `>name`.
    pub fn reference<'t>(&self, lifter: &mut Lifter<'t, '_>, name: Node<'t>) -> Expr {
        self.check_reference(lifter, name, false);
        match self.resolve(lifter, name.text()) {
            Named::InStem { holder, name, .. } => self.new_reference(&name, holder),
            Named::Plain(cell) => cell.tails().first().cloned().unwrap_or_else(Expr::nil),
        }
    }

    /// Where `USE ARG >name` puts its argument, and the statement that must follow.
    pub fn alias<'t>(&self, lifter: &mut Lifter<'t, '_>, name: Node<'t>) -> Option<(Expr, Stmt)> {
        self.check_reference(lifter, name, true);
        match self.resolve(lifter, name.text()) {
            Named::InStem { holder, .. } => {
                let argument = Expr::from(lifter.temporary());
                Some((argument.clone(), Stmt::assign(holder, Expr::send(argument, "!ASSTEM", []))))
            }
            Named::Plain(cell) => {
                cell.tails().first().map(|own| (own.clone(), Stmt::Discard(Expr::send(own.clone(), "!ASVARIABLE", []))))
            }
        }
    }
}
