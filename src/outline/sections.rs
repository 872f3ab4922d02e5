//! Where each clause stands: in which section and blocks, and whether it is a branch of an `IF`.

use std::ops::Range;

use compact_str::CompactString;
use rustc_hash::FxHashMap;

use super::endings::{always_leave, leaves};
use crate::syntax::{Node, Tag, Tree};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Position {
    pub section: u32,
    /// The clause follows `THEN` or `ELSE`, where there is room for one instruction only.
    pub in_branch: bool,
    pub in_loop: bool,
}

/// The clauses from one label or directive up to the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct Section {
    pub clauses: Range<usize>,
    /// The first section of the main program, or of the directive, that this one is in.
    pub body: usize,
    /// The `PROCEDURE` clause that it starts with, or the header that stands for one.
    pub procedure: Option<usize>,
    /// Whether control can run on into the next section.
    pub falls_through: bool,
    /// Whether it can reach its own end, whatever comes next.
    pub runs_out: bool,
}

#[derive(Default)]
pub(crate) struct Outline {
    pub positions: Vec<Position>,
    pub sections: Vec<Section>,
    /// The section of each label, by body and name.
    labels: FxHashMap<(usize, CompactString), usize>,
    /// The section of each `::routine`.
    routines: FxHashMap<String, usize>,
}

impl Outline {
    pub fn new(tree: &Tree<'_>) -> Self {
        let mut outline = Self { positions: Vec::with_capacity(tree.clauses().len()), ..Self::default() };
        outline.labels.reserve(tree.clauses().filter(|clause| clause.tag() == Tag::Label).count());
        outline.sections.push(Section { runs_out: true, ..Section::default() });
        // For each open block, whether it is in a loop.
        let mut blocks: Vec<bool> = Vec::new();
        let mut in_branch = false;
        for (number, clause) in tree.clauses().enumerate() {
            let tag = clause.tag();
            let is_header = matches!(tag, Tag::Directive | Tag::Resource) || clause.is_method_header();
            if is_header {
                blocks.clear();
            }
            if is_header || tag == Tag::Label {
                outline.begin_section(clause, number);
            } else if tag == Tag::NamesClause && clause.starts_with("procedure") {
                outline.mark_procedure(number);
            }
            let in_loop = blocks.last() == Some(&true);
            let section = outline.sections.len() - 1;
            outline.positions.push(Position { section: section as u32, in_branch, in_loop });
            outline.sections[section].clauses.end = number + 1;
            outline.sections[section].runs_out = in_branch || !leaves(clause);
            match tag {
                Tag::DoClause | Tag::SelectClause => blocks.push(in_loop || clause.is_loop()),
                Tag::EndClause => _ = blocks.pop(),
                _ => {}
            }
            in_branch = matches!(tag, Tag::ThenClause | Tag::ElseClause) || (in_branch && tag == Tag::Label);
        }
        let is_label = |number: usize| tree.clause(number).is_none_or(|next| next.tag() == Tag::Label);
        for section in &mut outline.sections {
            let is_doubtful =
                section.runs_out && section.clauses.end > 0 && !outline.positions[section.clauses.start].in_branch;
            section.runs_out &= !(is_doubtful && always_leave(tree, section.clauses.clone()));
            section.falls_through = section.runs_out && is_label(section.clauses.end);
        }
        outline
    }

    fn begin_section(&mut self, clause: Node<'_>, number: usize) {
        let section = self.sections.len();
        let is_directive = matches!(clause.tag(), Tag::Directive | Tag::Resource);
        let body = if is_directive { section } else { self.sections[section - 1].body };
        if clause.tag() == Tag::Label {
            self.labels.entry((body, clause.name().into())).or_insert(section);
        } else if let Some(name) = clause.routine_name() {
            self.routines.entry(name).or_insert(section);
        }
        let procedure = clause.is_method_header().then_some(number);
        self.sections.push(Section { clauses: number..number, body, procedure, ..Section::default() });
    }

    /// Labels in a row share the `PROCEDURE` that follows them.
    fn mark_procedure(&mut self, number: usize) {
        let labels_only = |section: &&mut Section| section.clauses.len() == 1;
        for section in self.sections.iter_mut().skip(1).rev().take_while(labels_only) {
            section.procedure = Some(number);
        }
    }

    /// The section that a label in `from`'s body starts.
    pub fn label(&self, from: usize, name: &str) -> Option<usize> {
        if self.labels.is_empty() {
            return None;
        }
        self.labels.get(&(self.sections[from].body, name.into())).copied()
    }

    /// The file's own routine that a call in section `from` runs. A quoted name passes over the labels.
    pub fn callee(&self, from: usize, call: Node<'_>) -> Option<usize> {
        if self.labels.is_empty() && self.routines.is_empty() {
            return None;
        }
        let is_quoted = call.child(Tag::Name)?.text().starts_with(['\'', '"']);
        let name = call.name();
        let label = if is_quoted { None } else { self.label(from, &name) };
        label.or_else(|| self.routines.get(&name).copied())
    }
}
