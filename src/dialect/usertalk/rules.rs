//! Finds UserTalk's terms and clauses among Rexx's.

use std::cell::OnceCell;

use super::literals;
use super::names::{Verb, Vocabulary, is_spaced};
use super::reference::{Known, refuse_unheld};
use super::survey::Survey;
use crate::dialect::hosted;
use crate::dialect::rexx::{Assignment, Lifter, Rules, Style, lift_alone};
use crate::infer::Holds;
use crate::ir::{Callee, Expr, Form, Program};
use crate::outline::Outline;
use crate::problem::Code;
use crate::runtime::Helper;
use crate::syntax::{Node, Tag, Tree};

pub(crate) fn has_own_syntax(tree: &Tree<'_>) -> bool {
    tree.nodes().any(|node| matches!(node.tag(), Tag::Index | Tag::Braces) || Verb::of(node).is_some())
}

pub(crate) fn lift(tree: &Tree<'_>, style: Style) -> Program {
    let classes = [("CONTAINER", Some(Helper::Spelt)), ("BINARY", Some(Helper::Spelt)), ("STRING", None)];
    let mut program = hosted::program(tree, &classes);
    program.features.copies_values = true;
    let rules = UserTalk { vocabulary: Vocabulary::new(tree), survey: OnceCell::new() };
    lift_alone(program, tree, Outline::new(tree), Style { reads_all: true, has_objects: true, ..style }, &rules)
}

struct UserTalk {
    vocabulary: Vocabulary,
    survey: OnceCell<Survey>,
}

/// `binary (1)` where that is no verb: a variable, then a blank and a term in parentheses.
fn two_terms<'t>(lifter: &mut Lifter<'t, '_>, call: Node<'t>) -> Expr {
    let fill = &mut |lifter: &mut Lifter<'t, '_>, part: Node<'t>| match part.tag() {
        Tag::Name => Some(lifter.symbol(part).text()),
        _ => Some(lifter.render(part).into()),
    };
    lifter.splice(call, call.span(), fill).into()
}

/// Warns of `f() [i]`, which joins two terms though it looks like an item.
fn check_gaps(lifter: &mut Lifter<'_, '_>, expression: Node<'_>) {
    for (left, right) in expression.children().zip(expression.children().skip(1)) {
        if left.tag() == Tag::Call && right.head().tag() == Tag::Computed {
            let message = "after a call and a blank, these brackets are read as a computed name";
            let help = "remove the blank to pick an item, or put the name in parentheses";
            lifter.report(Code::Ambiguous, right.span(), message, help);
        }
    }
}

/// Warns of `parse pull a [b]`, which is one target though it looks like two.
fn check_template(lifter: &mut Lifter<'_, '_>, clause: Node<'_>) {
    let source = clause.child(Tag::ParseVar).and_then(|source| source.child(Tag::Term));
    for term in source.into_iter().chain(clause.children_tagged(Tag::Term)) {
        let is_apart = |(left, right): &(Node<'_>, Node<'_>)| left.end() < right.start() && !left.text().ends_with('.');
        if let Some((_, index)) = term.children().zip(term.children().skip(1)).find(is_apart) {
            let message = "these brackets are read as an item of what is before them, and not as a new target";
            lifter.report(Code::Ambiguous, index.span(), message, "remove the blank, or put a pattern between the two");
        }
    }
}

/// `{1, 2}[1] = 3`, which the grammar takes for a command.
fn assigns_to_literal(command: Node<'_>) -> bool {
    let expression = command.head();
    expression.head().is_reference() && expression.children().nth(1).is_some_and(|operator| operator.is("="))
}

/// Reports the items that `EXPOSE` names, and the stems that look like a table.
fn check_exposed(known: Known<'_>, lifter: &mut Lifter<'_, '_>, clause: Node<'_>) {
    let names = || clause.children().filter(|name| name.is_variable());
    for name in names() {
        let Some((owner, _)) = name.text().split_once('.') else { continue };
        if known.owner(lifter, name.text()).is_some() {
            let message = format!("`{}` takes a variable, and this is an item", clause.head().upper());
            lifter.report(Code::NameRequired, name.span(), message, "name the whole table, or another variable");
        } else if known.survey.was_table(owner) && !names().any(|other| other.is(owner)) {
            let message = format!("this exposes a stem, and not the table `{owner}`");
            lifter.report(Code::Ambiguous, name.span(), message, format!("write `expose {owner}`"));
        }
    }
}

impl UserTalk {
    fn known(&self, lifter: &Lifter<'_, '_>) -> Known<'_> {
        let survey = self.survey.get_or_init(|| Survey::new(lifter.tree, lifter.layout, &self.vocabulary));
        Known { vocabulary: &self.vocabulary, survey }
    }

    /// Whether `target` is an item or a computed name, and so no variable to Rexx.
    fn is_item(&self, lifter: &Lifter<'_, '_>, target: Node<'_>) -> bool {
        target.tag() == Tag::Term || (target.is_variable() && self.known(lifter).owner(lifter, target.text()).is_some())
    }

    fn may_be_no_string(&self, lifter: &Lifter<'_, '_>, variable: Node<'_>) -> bool {
        variable.is_variable() && !Holds::TEXT.contains(self.known(lifter).survey.value(variable))
    }
}

impl Rules for UserTalk {
    fn term<'t>(&self, lifter: &mut Lifter<'t, '_>, node: Node<'t>) -> Option<Expr> {
        let known = self.known(lifter);
        match node.tag() {
            Tag::Braces => Some(literals::lift(lifter, node)),
            Tag::Call => match known.verb(lifter, node) {
                Some(verb) => Some(known.function(lifter, verb, node)),
                None => (is_spaced(node) && lifter.callee(node).is_none()).then(|| two_terms(lifter, node)),
            },
            Tag::Expression => {
                check_gaps(lifter, node);
                None
            }
            _ => known.reference(lifter, node).map(|reference| reference.read()),
        }
    }

    fn assign<'t>(&self, lifter: &mut Lifter<'t, '_>, assignment: &Assignment<'t>) -> bool {
        let (known, target) = (self.known(lifter), assignment.target);
        // `+=` would stay as it is written, where nothing takes the text of the target or of its tails.
        let has_items = |name: &str| !Holds::TEXT.contains(known.survey.variable(lifter.layout, lifter.section, name));
        let needs_text = assignment.operator.is_some()
            && (self.may_be_no_string(lifter, target) || target.text().split('.').skip(1).any(has_items));
        if !needs_text && !self.is_item(lifter, target) {
            known.check_compound(lifter, target.text(), target);
            return false;
        }
        known.reference(lifter, target).map(|reference| reference.assign(lifter, assignment)).is_some()
    }

    fn clause<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) -> bool {
        let known = self.known(lifter);
        match clause.tag() {
            Tag::Command if assigns_to_literal(clause) => {
                refuse_unheld(lifter, clause.head().head().span());
                true
            }
            Tag::Command | Tag::CallClause => known.statement(lifter, clause),
            Tag::NamesClause if clause.starts_with("upper") => {
                let is_ours = |name: Node<'t>| self.is_item(lifter, name) || self.may_be_no_string(lifter, name);
                clause.children().any(is_ours) && hosted::clause(lifter, clause)
            }
            Tag::NamesClause => {
                if known.survey.has_containers {
                    hosted::check_list(lifter, clause);
                }
                if clause.has_keyword("expose") {
                    check_exposed(known, lifter, clause);
                }
                false
            }
            Tag::ParseClause => {
                check_template(lifter, clause);
                known.survey.has_containers && hosted::clause(lifter, clause)
            }
            Tag::UseClause => hosted::clause(lifter, clause),
            _ => false,
        }
    }

    /// What a variable or an item holds gets one more holder. Anything else is new, or has been marked on its way.
    fn handed_over(&self, lifter: &mut Lifter<'_, '_>, value: Expr) -> Expr {
        let is_held = match &value.form {
            Form::Call(call) => match &call.callee {
                Callee::Helper(helper) => matches!(helper, Helper::Pick | Helper::Recall),
                Callee::Builtin(_) => !value.is_surely_text(),
                Callee::Routine(_) | Callee::External(_) => false,
            },
            Form::Argument(_) => false,
            _ => !value.is_surely_text(),
        };
        let span = value.span;
        if is_held && self.known(lifter).survey.has_containers {
            Expr::helper(Helper::Share, [value]).at(span)
        } else {
            value
        }
    }

    fn target<'t>(&self, lifter: &mut Lifter<'t, '_>, target: Node<'t>) -> Option<Expr> {
        (target.is_variable() && !self.is_item(lifter, target)).then(|| lifter.symbol(target))
    }

    fn drop<'t>(&self, lifter: &mut Lifter<'t, '_>, target: Node<'t>) -> bool {
        let reference = self.is_item(lifter, target).then(|| self.known(lifter).reference(lifter, target)).flatten();
        reference.map(|reference| reference.delete(lifter)).is_some()
    }
}
