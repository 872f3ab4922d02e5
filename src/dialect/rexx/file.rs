//! Walks a file's clauses, and fills its bodies.

use std::sync::Arc;

use super::jumps::Jumps;
use super::layout::{Layout, Style};
use super::lifter::{Lifter, Rules};
use crate::dialect::coverage;
use crate::ir::{Clause, Origin, Program, Role, Span};
use crate::outline::{Outline, Position};
use crate::problem::{Code, RequiredFile};
use crate::syntax::{Node, Tag, Tree};

/// Adds a program's only file to `program`, which may have a library already.
pub(crate) fn lift_alone(
    mut program: Program,
    tree: &Tree<'_>,
    outline: Outline,
    style: Style,
    rules: &dyn Rules,
) -> Program {
    let source = Arc::new(RequiredFile { path: String::new(), text: tree.text.into() });
    let layout = Layout::declare(&mut program, tree, outline, source, Origin::Main, style);
    lift(&mut program, tree, &layout, rules);
    program
}

/// Whether a style that reads only brackets would find nothing to change or report.
pub(crate) fn is_bare(tree: &Tree<'_>) -> bool {
    let interprets = tree.tagged([Tag::Instruction]).any(|clause| clause.starts_with("interpret"));
    !tree.has(Tag::Index) && !interprets && tree.faults.is_empty()
}

pub(crate) fn lift(program: &mut Program, tree: &Tree<'_>, layout: &Layout, rules: &dyn Rules) {
    Lifter::new(program, tree, layout, rules).file();
}

fn role(clause: Node<'_>) -> Role {
    match clause.tag() {
        Tag::Label => Role::Label,
        Tag::IfClause if clause.starts_with("if") => Role::If,
        Tag::IfClause => Role::When,
        Tag::ThenClause => Role::Then,
        Tag::ElseClause => Role::Else,
        Tag::OtherwiseClause => Role::Otherwise,
        Tag::DoClause | Tag::SelectClause => Role::Block,
        Tag::EndClause => Role::End,
        _ => Role::Other,
    }
}

impl<'t, 'p> Lifter<'t, 'p> {
    fn new(program: &'p mut Program, tree: &'t Tree<'t>, layout: &'p Layout, rules: &'p dyn Rules) -> Self {
        let jumps = if layout.style.classic_syntax { Jumps::find(tree) } else { Jumps::default() };
        let (number, section, blocks, statements, temporaries, naming_clauses, names, variables) = Default::default();
        Lifter {
            program,
            tree,
            layout,
            rules,
            number,
            section,
            blocks,
            jumps,
            statements,
            temporaries,
            naming_clauses,
            names,
            variables,
        }
    }

    fn file(&mut self) {
        let (tree, layout) = (self.tree, self.layout);
        let first = tree.clause(0);
        let mut end = first.map_or(tree.text.len(), Node::start);
        self.rules.opening(self);
        self.add(Role::Opening, (end..end).into(), Position::default());
        // How deep we are in a block that is a branch. Only there does a pass ask a skimmed file for its structure.
        let mut depth = 0_usize;
        for ((number, clause), &position) in tree.clauses().enumerate().zip(layout.outline.positions.iter()) {
            let is_header = layout.place_of(number).body != self.place().body;
            if is_header {
                self.close(end);
                self.blocks.clear();
            } else if matches!(clause.tag(), Tag::Directive | Tag::Resource) {
                self.add(Role::Directive, (end..end).into(), position);
            }
            (self.number, self.section, end) = (number, position.section as usize, clause.end());
            let role = if is_header { Role::Opening } else { role(clause) };
            let (matters, is_wanted) = (self.matters(clause), layout.style.reads_all || depth > 0);
            if matters {
                self.clause(clause);
                if !is_header && self.program.is_users(self.place().body) {
                    self.check_coverage(clause);
                }
            } else if role == Role::Other || !is_wanted {
                continue;
            } else {
                self.keep(clause);
            }
            self.add(role, clause.span().into(), position);
            match role {
                Role::Block if depth > 0 || position.in_branch => depth += 1,
                Role::End => depth = depth.saturating_sub(1),
                _ => {}
            }
            // The `END` of any other block is passed over.
            if !layout.style.reads_all && depth == 0 {
                self.blocks.clear();
            }
        }
        self.close(end);
        if let Some(comment) = tree.faults.iter().find(|fault| fault.tag == Tag::UnclosedComment) {
            let help = "comments nest: give each `/*` its own `*/`";
            self.report(Code::UnclosedText, comment.span(), "this comment is never closed", help);
        }
    }

    fn matters(&self, clause: Node<'t>) -> bool {
        // What is malformed has been reported already.
        clause.tag() != Tag::Skipped
            && !self.tree.is_malformed(clause)
            && (self.layout.style.reads_all || clause.contains(Tag::Index) || clause.starts_with("interpret"))
    }

    fn check_coverage(&mut self, clause: Node<'t>) {
        // The operands of `FORWARD` and its kin are options, for which no expression stands.
        let has_options = matches!(clause.tag(), Tag::Instruction | Tag::CallClause);
        let mut read_to = if has_options { clause.end() } else { 0 };
        for statement in &self.statements {
            statement.walk_expressions(&mut |part| read_to = read_to.max(part.span.range().map_or(0, |span| span.end)));
        }
        let reported = &self.program.bodies[self.place().body].problems;
        if let Some(lost) = coverage::check(clause, &self.statements, read_to, reported) {
            self.report(lost.code, lost.span, lost.message, lost.help);
        }
    }

    fn close(&mut self, end: usize) {
        self.rules.closing(self);
        self.add(Role::Closing, (end..end).into(), Position::default());
    }

    /// Makes a clause of the statements that have been emitted.
    fn add(&mut self, role: Role, span: Span, Position { in_branch, in_loop, .. }: Position) {
        // Unlike the statements themselves, their copy has no spare room in its lists.
        let (place, statements) = (self.place(), self.statements.clone());
        self.statements.clear();
        let clause = Clause::new(role, place.pool, place.activation, statements);
        self.temporaries = 0;
        self.program.bodies[place.body].clauses.to_mut().push(Clause {
            span,
            in_branch,
            in_loop,
            sees_sigl: place.sees_sigl,
            ..clause
        });
    }
}
