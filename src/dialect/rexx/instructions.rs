//! One clause, by its kind.

use super::lifter::Lifter;
use crate::ir::{Callee, Expr, Form, Spliced, State, Stmt, Trap};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// The instructions that are a keyword and perhaps a string.
const SIMPLE: [&str; 7] = ["say", "exit", "nop", "push", "queue", "interpret", "options"];

impl<'t> Lifter<'t, '_> {
    pub(super) fn clause(&mut self, clause: Node<'t>) {
        if !self.rules.clause(self, clause) {
            self.rexx_clause(clause);
        }
    }

    /// Emits the statements for what `clause` means in Rexx.
    pub fn rexx_clause(&mut self, clause: Node<'t>) {
        match clause.tag() {
            Tag::Assignment => self.assignment_clause(clause),
            Tag::Label => self.emit(Stmt::Label(self.place().routine)),
            Tag::IfClause => self.if_clause(clause),
            Tag::ThenClause => self.emit(Stmt::Then),
            Tag::ElseClause => self.emit(Stmt::Else),
            Tag::OtherwiseClause => self.emit(Stmt::Otherwise),
            Tag::DoClause => self.do_clause(clause),
            Tag::SelectClause => self.select_clause(clause),
            Tag::EndClause => self.end_clause(clause),
            Tag::ParseClause => self.parse_clause(clause),
            Tag::UseClause => self.use_clause(clause, 1),
            Tag::NamesClause => self.names_clause(clause),
            Tag::CallClause | Tag::Instruction if sets_trap(clause) => self.trap_clause(clause),
            Tag::CallClause if clause.child(Tag::Name).is_some() && clause.child(Tag::Namespace).is_none() => {
                let call = self.call(clause);
                self.invoke(call);
            }
            Tag::Instruction => self.instruction(clause),
            Tag::Command if clause.child(Tag::Comma).is_none() => self.command(clause.head()),
            Tag::Directive if clause.name() == "RESOURCE" => {
                let help = "end it with a line that starts with `::END`, or quote its own marker";
                self.report(Code::UnclosedText, clause.span(), "this resource is never closed", help);
            }
            Tag::Resource => self.keep(clause),
            _ => self.rendered(clause),
        }
    }

    /// Emits `clause` as it is written.
    pub fn keep(&mut self, clause: Node<'t>) {
        match clause.tag() {
            Tag::DoClause | Tag::SelectClause => self.open_block(),
            Tag::EndClause => drop(self.blocks.pop()),
            _ => {}
        }
        let source = Spliced { span: clause.span().into(), holes: [].into(), is_operation: false, has_effect: true };
        self.emit(Stmt::Source(Box::new(source)));
    }

    /// Emits `clause` as it is written, with every expression in it lifted as text.
    pub fn rendered(&mut self, clause: Node<'t>) {
        let mut source = self.render(clause);
        // Its expressions may be evaluated at another time than the clause is, or more than once.
        source.has_effect |= clause.starts_with("guard") || matches!(clause.tag(), Tag::DoClause | Tag::Directive);
        self.emit(Stmt::Source(Box::new(source)));
    }

    /// Emits a `CALL` or a message instruction.
    pub fn invoke(&mut self, call: Expr) {
        let result = self.program.features.touches(State::RESULT).then(|| self.variable("result"));
        self.emit(Stmt::Invoke(call, result));
    }

    fn command(&mut self, expression: Node<'t>) {
        let value = self.text(expression);
        // `a.1 == 2` would be read as an assignment.
        let compares =
            expression.head().is_reference() && expression.children().nth(1).is_some_and(|next| next.is("=="));
        self.emit(Stmt::Command(if compares { Form::Group(Box::new(value)).into() } else { value }));
    }

    fn instruction(&mut self, clause: Node<'t>) {
        let style = self.layout.style;
        let has_one_operand = style.classic_syntax || clause.child(Tag::Comma).is_none();
        if clause.starts_with("interpret") {
            self.check_interpret(clause);
        }
        if let Some(word) = SIMPLE.into_iter().find(|word| clause.starts_with(word) && has_one_operand) {
            let operand = self.operand(clause);
            self.emit(Stmt::Keyword(word, self.as_text(operand)));
        } else if clause.starts_with("return") && has_one_operand {
            let value = self.operand(clause);
            let value = if value.is_omitted() { value } else { self.rules.handed_over(self, value) };
            self.emit(Stmt::Return(value));
        } else if style.classic_syntax && (clause.starts_with("leave") || clause.starts_with("iterate")) {
            self.jump_clause(clause);
        } else if let Some(section) = self.signalled(clause) {
            self.emit(Stmt::Signal(self.layout.places[section].routine));
        } else {
            self.rendered(clause);
        }
    }

    fn signalled(&self, clause: Node<'t>) -> Option<usize> {
        let is_plain = clause.starts_with("signal") && clause.items().is_empty();
        is_plain.then(|| self.layout.outline.label(self.section, &clause.child(Tag::Name)?.constant()?))?
    }

    fn check_interpret(&mut self, clause: Node<'t>) {
        let mut strings = clause.descendants().filter(|node| node.tag() == Tag::String);
        if let Some(string) = strings.find(|string| string.text().contains('[')) {
            let message = "brackets in code that `INTERPRET` runs are not translated";
            self.report(Code::Interpreted, string.span(), message, "move the reference out of the string");
        }
    }

    fn trap_clause(&mut self, clause: Node<'t>) {
        let words: Vec<_> = clause.child(Tag::Expression).into_iter().flat_map(Node::children).collect();
        let (condition, label) = match words[..] {
            [.., keyword, label] if keyword.is("name") && words.len() > 2 => (&words[..words.len() - 2], label),
            [last] | [_, last] => (&words[..], last),
            _ => return self.keep(clause),
        };
        let section =
            self.layout.outline.label(self.section, &label.constant().unwrap_or_default().to_ascii_uppercase());
        let handler = match section {
            Some(section) => Callee::Routine(self.layout.places[section].routine),
            None => Callee::External(label.text().into()),
        };
        let condition = condition.iter().map(|word| word.upper()).collect::<Vec<_>>().join(" ").into();
        let handler = (clause.name() == "ON").then_some(handler);
        self.emit(Stmt::Trap(Box::new(Trap { condition, is_call: clause.tag() == Tag::CallClause, handler })));
    }

    /// `DROP`, `PROCEDURE`, `EXPOSE` or `UPPER`.
    fn names_clause(&mut self, clause: Node<'t>) {
        let is_drop = clause.starts_with("drop");
        let names = clause.children().filter(|part| part.tag() != Tag::Keyword);
        for reference in
            names.clone().filter(|part| if part.tag() == Tag::Term { !is_drop } else { part.contains(Tag::Index) })
        {
            let message = format!("`{}` takes names of variables", clause.head().upper());
            self.report(Code::NameRequired, reference.span(), message, "name the whole variable, and its stem");
        }
        if is_drop {
            return names.for_each(|target| self.drop_target(target));
        }
        let exposes_nothing = clause.has_keyword("expose") && names.clone().next().is_none();
        if !clause.starts_with("procedure") || (exposes_nothing && !self.layout.style.has_objects) {
            return self.keep(clause);
        }
        let mut exposed = Vec::new();
        for name in names {
            if name.is_variable() {
                exposed.extend(self.rules.exposed(self, name))
            } else {
                exposed.push(self.as_written(name))
            }
        }
        self.emit(Stmt::Procedure(exposed));
    }

    pub fn as_written(&mut self, node: Node<'t>) -> Expr {
        self.splice(node, node.span(), &mut |_, _| None).into()
    }

    pub(super) fn drop_target(&mut self, target: Node<'t>) {
        if self.rules.drop(self, target) {
            return;
        }
        if target.tag() == Tag::Term {
            return self.report(
                Code::NameRequired,
                target.span(),
                "`DROP` takes names of variables",
                "assign the item instead",
            );
        }
        let target = if target.is_variable() { self.symbol(target) } else { self.as_written(target) };
        self.emit_drop(target);
    }

    /// Adds `target` to the clause's `DROP`.
    pub fn emit_drop(&mut self, target: Expr) {
        match self.statements.last_mut() {
            Some(Stmt::Drop(earlier)) => earlier.push(target),
            _ => self.emit(Stmt::Drop(vec![target])),
        }
    }
}

/// `SIGNAL ON` and its kin, whose words are not variables.
fn sets_trap(clause: Node<'_>) -> bool {
    let is_switch = clause.child(Tag::Name).is_some_and(|name| name.is("on") || name.is("off"));
    is_switch && (clause.starts_with("signal") || clause.starts_with("call")) && !clause.contains(Tag::Index)
}
