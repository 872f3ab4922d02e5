//! Lowers one clause, by its kind.

use super::Cx;
use crate::problem::Code;
use crate::syntax::{Node, Tag, count_line_ends};

impl<'t> Cx<'t> {
    /// The text that replaces the clause, or `None` if it stays as it is.
    pub(super) fn lower_clause(&mut self, number: usize, clause: Node<'t>) -> Option<String> {
        let opens_block = matches!(clause.tag(), Tag::DoClause | Tag::SelectClause);
        if opens_block {
            self.open_block(clause, number);
        }
        if !self.matters(clause) {
            if clause.tag() == Tag::EndClause {
                self.blocks.pop();
            }
            return None;
        }
        self.begin_clause(number, clause);
        if !self.rules.clause(self, clause) {
            self.rexx_clause(clause);
        }
        let statements = std::mem::take(&mut self.clause.statements);
        let mut code = statements.join("; ");
        if self.clause.position.in_branch && clause.tag() != Tag::Label {
            let outlasts_end = opens_block && self.blocks.last().is_some_and(|block| !block.after_end.is_empty());
            match self.blocks.last_mut() {
                _ if statements.is_empty() => code = "nop".into(),
                _ if statements.len() == 1 && !outlasts_end => {}
                Some(block) if opens_block => {
                    block.after_end.push("end".into());
                    code.insert_str(0, "do; ");
                }
                _ => code = format!("do; {code}; end"),
            }
        }
        (code != clause.text()).then(|| self.with_layout_of(clause, code))
    }

    fn matters(&self, clause: Node<'t>) -> bool {
        match clause.tag() {
            Tag::Skipped => false,
            // It has been reported already.
            _ if self.program.tree.is_malformed(clause) => false,
            _ if self.program.style.follows_values => true,
            Tag::EndClause if self.blocks.last().is_some_and(|block| !block.after_end.is_empty()) => true,
            Tag::Instruction if clause.starts_with("interpret") => true,
            _ => clause.contains(Tag::Index),
        }
    }

    /// Emits the statements for what `clause` means in Rexx.
    pub fn rexx_clause(&mut self, clause: Node<'t>) {
        let style = self.program.style;
        let is = |word| clause.tag() == Tag::Instruction && clause.starts_with(word);
        match clause.tag() {
            Tag::Assignment => self.assignment_clause(clause),
            Tag::DoClause => self.do_clause(clause),
            Tag::SelectClause => self.select_clause(clause),
            Tag::EndClause => self.end_clause(clause),
            Tag::ParseClause => self.parse_clause(clause),
            Tag::UseClause => self.use_clause(clause),
            Tag::NamesClause => self.names_clause(clause),
            _ if sets_trap(clause) => {
                let code = self.copy(clause.span());
                self.emit(code);
            }
            Tag::CallClause if style.follows_values => self.call_clause(clause),
            _ if style.follows_values && is("return") => self.return_clause(clause),
            _ if style.classic_syntax && (is("leave") || is("iterate")) => self.jump_clause(clause),
            _ => {
                let code = self.plain_clause(clause);
                self.emit(code);
            }
        }
    }

    fn plain_clause(&mut self, clause: Node<'t>) -> String {
        match clause.tag() {
            Tag::IfClause => self.conditional(clause),
            Tag::Label | Tag::Resource => self.copy(clause.span()),
            Tag::Directive => self.directive(clause),
            // `a.1 == 2` would be read as an assignment.
            Tag::Command
                if clause.head().head().is_reference()
                    && clause.head().children().nth(1).is_some_and(|next| next.is("==")) =>
            {
                format!("({})", self.render(clause))
            }
            // `GUARD ... WHEN` tests its condition again and again.
            _ if clause.starts_with("guard") => self.without_hoisting(|cx| cx.render(clause)),
            _ => {
                if clause.starts_with("interpret") {
                    self.check_interpret(clause);
                }
                self.render(clause)
            }
        }
    }

    fn directive(&mut self, clause: Node<'t>) -> String {
        if clause.name() == "RESOURCE" {
            let help = "end it with a line that starts with `::END`, or quote its own marker";
            self.report(Code::UnclosedText, clause.span(), "this resource is never closed", help);
        }
        if !clause.contains(Tag::Index) {
            return self.copy(clause.span());
        }
        let code = self.without_hoisting(|cx| cx.render(clause));
        if !self.helpers.is_empty() {
            let message = "this reference needs a helper, which a directive cannot call";
            self.report(Code::NotClassic, clause.span(), message, "compute the value in a method or routine");
        }
        code
    }

    /// `code`, with the comments and line ends of `clause` that it lacks.
    fn with_layout_of(&mut self, clause: Node<'t>, mut code: String) -> String {
        self.transcript.append_orphans(clause.span(), &mut code);
        match count_line_ends(clause.text()).checked_sub(count_line_ends(&code)) {
            Some(0) => {}
            Some(missing) => code.push_str(&crate::emit::line_end(clause.text()).repeat(missing)),
            None => {
                let message = "this clause cannot be translated without moving the lines after it";
                self.report(Code::Internal, clause.span(), message, "write its index on one line");
            }
        }
        code
    }
}

/// `SIGNAL ON` and its kin, whose words are not variables.
fn sets_trap(clause: Node<'_>) -> bool {
    let is_switch = clause.child(Tag::Name).is_some_and(|name| name.is("on") || name.is("off"));
    is_switch && (clause.starts_with("signal") || clause.starts_with("call")) && !clause.contains(Tag::Index)
}
