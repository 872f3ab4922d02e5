//! Commands and `ADDRESS`, and the variables that the host reads or fills by name.
//!
//! ```text
//! 'EXECIO * DISKR IN (STEM s.'      ub_ = ub_stem_out(ub_stem_s, 'S.'); 'EXECIO ...'; ub_ = ub_stem_in(ub_stem_s, 'S.')
//! expose n; 'VGET (N)'              n = ub_.0n.self; 'VGET (N)'; ub_.0n.self = n
//! ```

use super::rules::OoRexx;
use super::survey::names_stem;
use crate::dialect::rexx::Lifter;
use crate::ir::{Expr, Hole, Spliced, State, Stmt, VariableId};
use crate::outline::{COMPUTED, HostNames};
use crate::problem::Code;
use crate::runtime::Helper;
use crate::syntax::{Node, Tag};

/// The stems whose contents the `WITH` phrase `words` replaces, and that the rest of `clause` does not read.
fn replaced_stems<'t>(clause: Node<'t>, words: &[Node<'t>]) -> Vec<Node<'t>> {
    let is_replaced = |before: &[Node<'_>]| match before {
        [.., kind, keyword] => keyword.is("stem") && ["output", "error", "replace"].iter().any(|word| kind.is(word)),
        _ => false,
    };
    let stems = (0..words.len()).filter(|&at| words[at].is_bare_stem() && is_replaced(&words[..at]));
    let mut stems: Vec<_> = stems.map(|at| words[at]).collect();
    let others: Vec<_> =
        clause.descendants().filter(|node| node.is_variable() && stems.iter().all(|stem| stem.id != node.id)).collect();
    stems.retain(|stem| !others.iter().any(|other| other.upper().starts_with(&stem.upper())));
    stems
}

impl OoRexx<'_, '_> {
    /// Each of the stems that the host may reach and that `is_meant`, with what holds it.
    fn lent_stems(&self, lifter: &mut Lifter<'_, '_>, is_meant: impl Fn(&str) -> bool) -> Vec<[Expr; 2]> {
        let all = self.current.borrow().survey.host_stems.clone();
        let stems = all.iter().filter(|stem| is_meant(stem));
        stems.filter_map(|stem| Some([self.holder(lifter, stem)?, Expr::string(stem)])).collect()
    }

    /// Emits what `lift` does, with each stem that the host may reach by name copied out before and back in after.
    pub fn around_host<'t>(
        &self,
        lifter: &mut Lifter<'t, '_>,
        clause: Node<'t>,
        lift: impl FnOnce(&mut Lifter<'t, '_>),
    ) {
        // `OUTTRAP` and a command in a variable reach a stem that the clause does not name.
        let (is_command, text) = (clause.tag() == Tag::Command || clause.starts_with("address"), clause.upper());
        let stems = self.lent_stems(lifter, |stem| is_command || names_stem(&text, stem));
        stems.iter().for_each(|stem| lifter.emit(Stmt::Discard(Expr::helper(Helper::StemOut, stem.clone()))));
        let fields = if is_command { self.lend_fields(lifter, clause) } else { Vec::new() };
        lift(lifter);
        fields.into_iter().for_each(|(field, local)| lifter.emit(Stmt::assign(field, local.into())));
        stems.into_iter().for_each(|stem| lifter.emit(Stmt::Discard(Expr::helper(Helper::StemIn, stem))));
    }

    /// Copies each variable of the object that the command names to the local one of that name. Gives those pairs.
    fn lend_fields(&self, lifter: &mut Lifter<'_, '_>, clause: Node<'_>) -> Vec<(Expr, VariableId)> {
        let terms =
            clause.child(Tag::Name).into_iter().chain(clause.children_tagged(Tag::Expression).flat_map(Node::children));
        let text = |term: Node<'_>| term.constant().filter(|_| matches!(term.tag(), Tag::Name | Tag::String));
        let parts: Vec<_> = terms.map(|term| text(term).unwrap_or_else(|| COMPUTED.into())).collect();
        let HostNames { names, has_unseen } = HostNames::of(&parts.join(" "));
        // ISPF's names have at most eight characters.
        let could_be_meant = |variable: &VariableId| lifter.program.variables[*variable].name.len() <= 8;
        if has_unseen && self.current.borrow().fields.keys().any(could_be_meant) {
            let message = "if this command reads or sets a variable of the object, it will not find it";
            let help = "give it local variables, and copy those to and from the object's";
            lifter.report(Code::Interpreted, clause.span(), message, help);
        }
        let mut lent = Vec::new();
        for name in names.iter().map(|name| name.to_ascii_lowercase()) {
            let (field, local) = (self.simple(lifter, &name), lifter.variable(&name));
            if field.part().is_none() {
                continue;
            }
            let copy = Stmt::assign(local, field.clone());
            if lifter.program.features.touches(State::NOVALUE) {
                let unassigned = Stmt::assign(local, Expr::string(&name.to_ascii_uppercase()));
                lifter.emit(Stmt::either(
                    Expr::binary(Expr::builtin("symbol", [Expr::name_of(field.clone())]), "==", Expr::string("VAR")),
                    [copy],
                    [unassigned],
                ));
            } else {
                lifter.emit(copy);
            }
            lent.push((field, local));
        }
        lent
    }

    /// Whether the current clause is the last of those that start the handler of a command's failure.
    pub fn opens_command_handler(&self, lifter: &Lifter<'_, '_>) -> bool {
        let (outline, current) = (&lifter.layout.outline, self.current.borrow());
        let mut handlers =
            current.survey.command_handlers.iter().filter_map(|name| outline.label(lifter.section, name));
        let start = |section: usize| &outline.sections[section];
        handlers.any(|section| start(section).procedure.unwrap_or(start(section).clauses.start) == lifter.number)
    }

    /// Such a handler runs before the command's stems have been copied back.
    pub fn take_stems_back(&self, lifter: &mut Lifter<'_, '_>) {
        for stem in self.lent_stems(lifter, |_| true) {
            lifter.emit(Stmt::Discard(Expr::helper(Helper::StemIn, stem)));
        }
    }

    pub fn address<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) {
        self.address_with(lifter, clause, false, |command| command);
    }

    /// The words after `WITH` are no expression. With `to_system`, that environment gets what `adapt` makes of the command.
    pub fn address_with<'t>(
        &self,
        lifter: &mut Lifter<'t, '_>,
        clause: Node<'t>,
        to_system: bool,
        adapt: impl FnOnce(Expr) -> Expr,
    ) {
        let parts: Vec<_> = clause.children_tagged(Tag::Expression).flat_map(Node::children).collect();
        let Some(with) = parts.iter().position(|part| part.is("with")) else {
            return self.around_host(lifter, clause, |lifter| lifter.rendered(clause));
        };
        if let Some(part) =
            parts[with..].iter().find(|part| part.is("using") || !matches!(part.tag(), Tag::Symbol | Tag::String))
        {
            let message = "only a single command for Regina's shell can be connected to an object";
            return lifter.report(Code::NotClassic, part.span(), message, "connect it to a stem or a stream");
        }
        // ooRexx empties such a stem, where Regina leaves the lines of a longer output before.
        for stem in replaced_stems(clause, &parts[with..]).into_iter().filter(|_| with > 0) {
            let emptied = match self.holder(lifter, stem.text()) {
                Some(holder) => Expr::helper(Helper::MapEmpty, [holder]),
                None => Expr::helper(Helper::StemClear, [Expr::string(&stem.upper())]),
            };
            lifter.emit(Stmt::Discard(emptied));
        }
        self.around_host(lifter, clause, |lifter| {
            let command = lifter.operation_of(&parts[..with]).map(Expr::text);
            let mut holes = Vec::new();
            if let Some(name) = clause.child(Tag::Name).filter(|_| to_system) {
                let value = Expr::constant("system");
                holes.push(Hole { span: name.span().into(), value, is_operand: false });
            }
            holes.extend(command.map(|value| Hole { span: value.span, value: adapt(value), is_operand: false }));
            let source =
                Spliced { span: clause.span().into(), holes: holes.into(), is_operation: false, has_effect: true };
            lifter.emit(Stmt::Source(Box::new(source)));
        });
    }
}
