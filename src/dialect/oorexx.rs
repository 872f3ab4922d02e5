//! ooRexx: brackets are the messages `[]` and `[]=`. See `docs/oorexx.md`.
//!
//! ```text
//! say a[i]; a[i] = v       say a~"[]"(i); a~"[]="(v, i)
//! s.[i + 1] = v            ub_1 = i + 1; s.ub_1 = v          (in a file without objects)
//! ```

use std::cell::OnceCell;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::rexx::{Assignment, Lifter, Rules, Source, Style, lift_alone};
use crate::ir::{Expr, Program, Spliced, State, Stmt};
use crate::outline::{Outline, assigned_symbols};
use crate::problem::Code;
use crate::syntax::{Grammar, Node, Reading, Tag, Tree, parse};

pub(crate) fn lift(tree: &Tree<'_>) -> Program {
    let mut program = Program::default();
    program.features.keeps_objects = uses_objects(tree);
    let rules: &dyn Rules = if program.features.keeps_objects { &Messages } else { &Stems::default() };
    lift_alone(program, tree, Outline::new(tree), Style::default(), rules)
}

/// An exec, whose only brackets index stems.
pub(crate) fn lift_exec(tree: &Tree<'_>) -> Program {
    lift_alone(Program::default(), tree, Outline::new(tree), Style::EXEC, &Stems::default())
}

pub(crate) fn uses_objects(tree: &Tree<'_>) -> bool {
    let is_list = |key: Node<'_>| key.tag() == Tag::Group && key.items().len() > 1;
    tree.tagged([Tag::Message, Tag::Directive, Tag::Resource, Tag::UseClause, Tag::Over, Tag::With]).next().is_some()
        || tree.tagged([Tag::Symbol]).any(Node::is_environment_symbol)
        || tree.tagged([Tag::Term]).any(|term| stem_reference(term).is_none())
        // Alone in a clause, a reference is a message instruction and not a command.
        || tree.tagged([Tag::Command]).any(|command| command.head().sole().is_reference())
        || tree.has(Tag::Group) && tree.tagged([Tag::Index]).any(|index| index.children().map(Node::sole).any(is_list))
        || tree.has(Tag::Comma) && tree.tagged([Tag::Assignment]).any(|clause| clause.child(Tag::Comma).is_some())
}

/// The stem and the index of `stem.[...]`.
pub(crate) fn stem_reference(node: Node<'_>) -> Option<(&str, Node<'_>)> {
    let mut parts = node.children().filter(|_| node.tag() == Tag::Term);
    let (stem, index) = (parts.next()?, parts.next()?);
    let is_stem = stem.is_bare_stem();
    (is_stem && index.tag() == Tag::Index && parts.next().is_none()).then(|| (stem.text(), index))
}

/// Unlike Rexx, ooRexx has no empty assignment.
fn has_value(lifter: &mut Lifter<'_, '_>, assignment: &Assignment<'_>) -> bool {
    let Source::Clause(clause) = assignment.source else { return true };
    let has_value = clause.child(Tag::Expression).is_some();
    if !has_value {
        lifter.report(Code::BadIndex, clause.span(), "the value is missing", "assign `''` for an empty string");
    }
    has_value
}

/// The rules for a file that uses objects, and so needs ooRexx anyway.
struct Messages;

impl Messages {
    /// The expressions of `node` that are in `span`, with the commas and blanks that they have.
    fn list<'t>(lifter: &mut Lifter<'t, '_>, node: Node<'t>, span: Range<usize>) -> Expr {
        lifter
            .splice(node, span, &mut |lifter, part| (part.tag() == Tag::Expression).then(|| lifter.value(part)))
            .into()
    }

    /// `term` with the suffixes that start before `end`.
    fn cascade<'t>(lifter: &mut Lifter<'t, '_>, term: Node<'t>, end: usize) -> Expr {
        let suffixes = term.children().skip(1).take_while(|suffix| suffix.start() < end);
        suffixes.fold(lifter.value(term.head()), |receiver, suffix| {
            let span = term.start()..suffix.end();
            if suffix.tag() == Tag::Index {
                let inside = Self::list(lifter, suffix, suffix.start() + 1..suffix.end() - 1);
                return Expr::send(receiver, "\"[]\"", [inside]).at(span);
            }
            Spliced::message(span.into(), receiver, lifter.render(suffix)).into()
        })
    }
}

impl Rules for Messages {
    fn term<'t>(&self, lifter: &mut Lifter<'t, '_>, node: Node<'t>) -> Option<Expr> {
        node.is_reference().then(|| Self::cascade(lifter, node, node.end()))
    }

    /// `a~"[]"(b) += v` needs no help: ooRexx takes any message for a target.
    fn assign<'t>(&self, lifter: &mut Lifter<'t, '_>, assignment: &Assignment<'t>) -> bool {
        let (target, &Source::Clause(clause)) = (assignment.target, &assignment.source) else { return false };
        let Some(index) = target.children().last().filter(|last| last.tag() == Tag::Index) else { return false };
        let is_plain = has_value(lifter, assignment) && assignment.operator.is_none();
        let Some(first) = clause.children().nth(2).filter(|_| is_plain) else { return false };
        let receiver = Self::cascade(lifter, target, index.start());
        let inside = index.children().next().zip(index.children().last());
        let keys = inside.map(|(first, last)| Self::list(lifter, index, first.start()..last.end()));
        let value = Self::list(lifter, clause, first.start()..clause.end());
        let value = if clause.child(Tag::Comma).is_some() { value.grouped() } else { value };
        let arguments: Vec<_> = std::iter::once(value).chain(keys).collect();
        lifter.emit(Stmt::Command(Expr::send(receiver, "\"[]=\"", arguments)));
        true
    }

    fn target<'t>(&self, lifter: &mut Lifter<'t, '_>, target: Node<'t>) -> Option<Expr> {
        Some(lifter.value(target))
    }

    fn keeps_patterns(&self) -> bool {
        true
    }
}

/// The rules for a file whose only brackets index stems.
#[derive(Default)]
struct Stems {
    /// The stems, in upper case, that are assigned or dropped as a whole after the first label.
    replaced: OnceCell<FxHashSet<String>>,
}

impl Stems {
    /// The compound for `stem.[...]`. An omitted tail is empty, unless it comes last.
    fn compound<'t>(lifter: &mut Lifter<'t, '_>, stem: &str, index: Node<'t>) -> Expr {
        let mut tails = lifter.arguments(index, Lifter::text);
        tails.truncate(tails.iter().rposition(|tail| !tail.is_omitted()).map_or(0, |last| last + 1));
        tails.iter_mut().filter(|tail| tail.is_omitted()).for_each(|tail| *tail = Expr::string(""));
        Expr::compound(lifter.variable(stem), tails)
    }

    /// ooRexx takes the stem first, and keeps to it though a routine in `scope` goes on to replace it.
    fn check_replacement<'t>(&self, lifter: &mut Lifter<'t, '_>, stem: Node<'t>, scope: Node<'t>) {
        let Some(call) = scope.descendants().find(|&part| lifter.callee(part).is_some()) else { return };
        if self.replaced.get_or_init(|| replaced_stems(lifter.tree.text)).contains(&stem.upper()) {
            let stem = stem.text();
            let message = format!("if this call assigns or drops all of `{stem}`, ooRexx still uses the old stem here");
            lifter.report(Code::Ambiguous, call.span(), message, "make the call in a clause of its own");
        }
    }
}

fn replaced_stems(text: &str) -> FxHashSet<String> {
    let tree = parse(text, Grammar::OoRexx, Reading::Everything);
    let outline = Outline::new(&tree);
    let drops = tree.clauses().filter(|clause| clause.tag() == Tag::NamesClause && clause.starts_with("drop"));
    let targets = assigned_symbols(&tree).chain(drops.flat_map(Node::children));
    let starts: Vec<_> = outline.sections.iter().filter_map(|section| tree.clause(section.clauses.start)).collect();
    let is_shared = |stem: &Node<'_>| {
        let section = starts.partition_point(|first| first.start() <= stem.start()).saturating_sub(1);
        let procedure = outline.sections[section].procedure.and_then(|number| tree.clause(number));
        let exposes = |name: Node<'_>| name.is(stem.text()) || name.tag() == Tag::Group;
        section > 0 && procedure.is_none_or(|procedure| procedure.children().any(exposes))
    };
    targets.filter(|target| target.text().ends_with('.')).filter(is_shared).map(Node::upper).collect()
}

impl Rules for Stems {
    fn term<'t>(&self, lifter: &mut Lifter<'t, '_>, node: Node<'t>) -> Option<Expr> {
        let (stem, index) = stem_reference(node)?;
        self.check_replacement(lifter, node.head(), index);
        Some(Self::compound(lifter, stem, index))
    }

    /// The value is evaluated before the index, and `+=` evaluates the index twice.
    fn assign<'t>(&self, lifter: &mut Lifter<'t, '_>, assignment: &Assignment<'t>) -> bool {
        let target = assignment.target;
        let Some((stem, index)) = stem_reference(target) else { return false };
        if !has_value(lifter, assignment) {
            return true;
        }
        let clause = if let Source::Clause(clause) = assignment.source { Some(clause) } else { None };
        self.check_replacement(lifter, target.head(), clause.unwrap_or(index));
        let value = lifter.new_value(assignment, |lifter| Self::compound(lifter, stem, index));
        let compound = Self::compound(lifter, stem, index).at(target.span());
        lifter.emit(Stmt::assign(compound, value));
        // In ooRexx this is a message instruction, and one that returns nothing drops `RESULT`.
        if lifter.program.features.touches(State::RESULT) && clause.is_some() {
            let result = lifter.variable("result");
            lifter.emit(Stmt::Drop(vec![result.into()]));
        }
        true
    }

    fn target<'t>(&self, lifter: &mut Lifter<'t, '_>, target: Node<'t>) -> Option<Expr> {
        let Some((stem, index)) = stem_reference(target) else { return Some(lifter.symbol(target)) };
        let is_tail = |key: &Option<Node<'t>>| {
            key.is_some_and(|key| key.sole().tag() == Tag::Symbol && !key.text().contains(['.', '+', '-']))
        };
        let stays = !lifter.program.features.touches(State::NOVALUE) && index.items().iter().all(is_tail);
        stays.then(|| Self::compound(lifter, stem, index))
    }
}
