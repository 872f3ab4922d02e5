//! The clauses that NetRexx's references can stand in.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::terms::Terms;
use super::types::Type;
use super::values;
use crate::dialect::hosted;
use crate::dialect::rexx::{Assignment, Lifter, Rules, Source, Style, Walk, lift_alone};
use crate::ir::{Expr, Program, Span, Stmt, VariableId};
use crate::outline::Outline;
use crate::problem::Code;
use crate::syntax::{Node, Tag, Tree};

/// Whether a file without brackets has anything else that classic Rexx lacks.
pub(crate) fn has_own_syntax(tree: &Tree<'_>) -> bool {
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

pub(crate) fn lift(tree: &Tree<'_>, style: Style) -> Program {
    let style = Style { reads_all: true, has_objects: true, classic_syntax: true, comma_is_or: true, ..style };
    let has_references =
        tree.nodes().any(|node| matches!(node.tag(), Tag::Index | Tag::Initialiser) || node.is("null"));
    let (mut program, rules) =
        (hosted::program(tree, &[]), InRexx { terms: Terms::new(tree), has_references, given: RefCell::default() });
    values::declare(&mut program);
    let mut program = lift_alone(program, tree, Outline::new(tree), style, &rules);
    check_dimensions(&mut program, &rules.given.take());
    program
}

struct InRexx {
    terms: Terms,
    has_references: bool,
    /// Each assignment to a simple variable whose value has a type that the source shows.
    given: RefCell<Vec<(VariableId, Type, Span)>>,
}

/// Once a variable holds an array, it can only be given arrays with as many dimensions.
fn check_dimensions(program: &mut Program, assignments: &[(VariableId, Type, Span)]) {
    let arrays = assignments.iter().rev().filter(|(_, given, _)| given.dimensions > 0);
    let declared: FxHashMap<_, _> = arrays.map(|&(variable, first, _)| (variable, first)).collect();
    for &(variable, given, span) in assignments {
        if let Some(first) = declared.get(&variable).filter(|first| first.dimensions != given.dimensions) {
            let name = &program.variables[variable].name;
            let message = format!("`{name}` holds `{first}` elsewhere, so it cannot be given `{given}`");
            program.report(program.main, Code::TypeMismatch, span, message, "use another variable");
        }
    }
}

impl InRexx {
    /// Emits `target = value`, where `value` is given what reads the item. Says whether the target is an item.
    fn write<'t>(
        &self,
        lifter: &mut Lifter<'t, '_>,
        target: Node<'t>,
        reads_first: bool,
        value: impl FnOnce(&mut Lifter<'t, '_>, Expr) -> Expr,
    ) -> bool {
        let mut reference = self.terms.reference(lifter, target);
        if reads_first {
            hosted::spill_to_temporaries(lifter, &mut reference.operands);
        }
        let current = reference.clone().read();
        let Some((container, key, name, span)) = reference.split() else { return false };
        let mut write = values::write(container, key, value(lifter, current), name);
        write.expressions_mut(&mut |call, _| call.span = span);
        lifter.emit(write);
        true
    }

    fn assign_variable<'t>(&self, lifter: &mut Lifter<'t, '_>, assignment: &Assignment<'t>, source: Node<'t>) {
        let (target, value) =
            (assignment.target, lifter.new_value(assignment, |lifter| lifter.value(assignment.target)));
        let variable = lifter.symbol(target);
        let given = self.terms.made_type(source).or(value.is_surely_text().then_some(Type::REXX));
        self.given.borrow_mut().extend(variable.variable().zip(given).map(|(id, given)| (id, given, variable.span)));
        lifter.emit(Stmt::assign(variable, value));
    }
}

impl Rules for InRexx {
    fn term<'t>(&self, lifter: &mut Lifter<'t, '_>, node: Node<'t>) -> Option<Expr> {
        self.terms.term(lifter, node)
    }

    fn assign<'t>(&self, lifter: &mut Lifter<'t, '_>, assignment: &Assignment<'t>) -> bool {
        let target = assignment.target;
        let source = if let Source::Clause(clause) = assignment.source { clause.child(Tag::Expression) } else { None };
        match (target.children().last().map(Node::tag), source) {
            (Some(Tag::Index), _) => {
                let value = |lifter: &mut Lifter<'t, '_>, current| lifter.new_value(assignment, |_| current);
                if !self.write(lifter, target, assignment.operator.is_some(), value) {
                    let message = "this is a type, not a variable";
                    lifter.report(Code::NeverAssigned, target.span(), message, "assign the array first");
                }
            }
            (Some(Tag::Member), _) => {
                lifter.report(Code::ReadOnly, target.span(), "this cannot be assigned", "assign an item");
            }
            (None, Some(source)) if target.is_variable() && !target.text().contains('.') => {
                self.assign_variable(lifter, assignment, source);
            }
            _ => return false,
        }
        true
    }

    fn clause<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) -> bool {
        if self.has_references {
            hosted::check_list(lifter, clause);
        }
        (self.has_references || clause.tag() == Tag::UseClause) && hosted::clause(lifter, clause)
    }

    fn drop<'t>(&self, lifter: &mut Lifter<'t, '_>, target: Node<'t>) -> bool {
        let is_item = target.tag() == Tag::Term;
        if is_item && !self.write(lifter, target, false, |_, _| Expr::nil()) {
            lifter.report(Code::NameRequired, target.span(), "this cannot be dropped", "drop a variable or an item");
        }
        is_item
    }

    fn walk<'t>(&self, lifter: &mut Lifter<'t, '_>, phrase: Node<'t>, round: VariableId) -> Option<Walk> {
        let collection = phrase.child(Tag::Expression).filter(|_| phrase.tag() == Tag::Over)?;
        let (container, keys) = (lifter.value(collection), lifter.named_temporary("keys"));
        lifter.emit(Stmt::assign(keys, values::keys(container)));
        let key = values::key_at(keys.into(), round.into());
        let each = lifter.captured(|lifter| lifter.assign(&Assignment::of(phrase.head(), key)));
        Some(Walk { rounds: values::key_count(keys.into()), each })
    }
}
