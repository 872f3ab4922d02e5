//! Where each clause stands: in which section and blocks, and whether it is a branch of an `IF`.

use std::ops::Range;

use compact_str::CompactString;
use rustc_hash::FxHashMap;

use super::endings::{always_leave, leaves};
use crate::large_vec::LargeVec;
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
    pub positions: LargeVec<Position>,
    pub sections: LargeVec<Section>,
    /// The section of each label, by body and name.
    labels: FxHashMap<(usize, CompactString), usize>,
    /// The section of each `::routine`.
    routines: FxHashMap<String, usize>,
}

/// In upper case, unless it is in quotes.
fn label_name(label: Node<'_>) -> String {
    label.head().constant().unwrap_or_default()
}

/// The expression in `SIGNAL VALUE x`, `SIGNAL (x)` or `CALL (x)`.
pub(crate) fn computed_name(clause: Node<'_>) -> Option<Node<'_>> {
    let (name, operand) = (clause.child(Tag::Name), clause.child(Tag::Expression)?);
    match clause.tag() {
        Tag::CallClause if name.is_none() && operand.head().tag() == Tag::Group => {
            operand.head().child(Tag::Expression)
        }
        Tag::Instruction if clause.starts_with("signal") && name.is_none_or(|name| name.is("value")) => Some(operand),
        _ => None,
    }
}

/// The string that the value of such an expression is sure to start with.
pub(crate) fn known_start(name: Node<'_>) -> String {
    let name = Some(name.sole())
        .filter(|term| term.tag() == Tag::Group)
        .and_then(|group| group.child(Tag::Expression))
        .unwrap_or(name);
    let only_joins = name.children_tagged(Tag::Operator).all(|operator| operator.is("||"));
    Some(name.head())
        .filter(|first| only_joins && first.tag() == Tag::String)
        .and_then(Node::constant)
        .unwrap_or_default()
}

impl Outline {
    pub fn new(tree: &Tree<'_>) -> Self {
        let mut outline = Self::default();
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
        // A classic interpreter finds a quoted label in any case.
        let quoted = outline.labels.iter().filter(|((_, name), _)| name.contains(char::is_lowercase));
        for (key, section) in
            quoted.map(|((body, name), &section)| ((*body, name.to_ascii_uppercase()), section)).collect::<Vec<_>>()
        {
            outline.labels.entry(key).or_insert(section);
        }
        let is_label = |number: usize| tree.clause(number).is_none_or(|next| next.tag() == Tag::Label);
        for section in outline.sections.iter_mut() {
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
            self.labels.entry((body, label_name(clause).into())).or_insert(section);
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

    /// The name and the section of each label in `from`'s body whose name has this start.
    pub fn labels_starting<'o>(
        &'o self,
        tree: &'o Tree<'_>,
        from: usize,
        start: &'o str,
    ) -> impl Iterator<Item = (String, usize)> {
        let body = self.sections[from].body;
        let sections = (body + 1..self.sections.len()).take_while(move |&section| self.sections[section].body == body);
        let labels = sections
            .filter_map(|section| Some((label_name(tree.clause(self.sections[section].clauses.start)?), section)));
        labels.filter(move |(name, section)| name.starts_with(start) && self.label(from, name) == Some(*section))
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
