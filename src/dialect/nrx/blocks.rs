//! `if`, `do`, `loop` and `select`, with their `catch` and `finally`, and the jumps out of them.
//!
//! ```text
//! do label work              do ub_work1 = 1 for 1
//!   leave work                 leave ub_work1
//! catch e = Exception        a clause with the role `Catch`, which the pass `exceptions` makes a label of
//! ```

use super::declarations::header_terms;
use super::flow::FlowNode;
use super::lowerer::{Block, Lowerer, Shown, Value};
use super::terms::Term;
use super::types::{Type, UNKNOWN};
use crate::ir::{Expr, Form, Loop, Phrase, Role, Span, Stmt};
use crate::problem::Code;
use crate::runtime::Helper;
use crate::syntax::{Node, Tag};

/// The exceptions that the language itself signals. `ub_caught` makes them.
const FAULTS: [&str; 15] = [
    "NumberFormatException",
    "BadArgumentException",
    "NotCharacterException",
    "NotLogicException",
    "ArithmeticException",
    "BadColumnException",
    "BadNumericException",
    "DivideException",
    "NoOtherwiseException",
    "ExponentOverflowException",
    "NegativeArraySizeException",
    "ArrayIndexOutOfBoundsException",
    "StringIndexOutOfBoundsException",
    "NullPointerException",
    "ClassCastException",
];

/// How many of those can only be told apart if values are checked before they are used.
const CHECKED_FAULTS: usize = 5;

/// What each way through an instruction has surely assigned. A way that jumps off is not among them.
type Ways = Vec<Vec<FlowNode>>;

impl<'t> Lowerer<'t> {
    /// Runs `lower` for one of several ways, and takes back what it has assigned.
    fn one_way(&mut self, ways: &mut Ways, lower: impl FnOnce(&mut Self) -> bool) {
        let before = self.scope.assigned.len();
        let falls_through = lower(self);
        let assigned = self.forget_assigned(before);
        ways.extend(falls_through.then_some(assigned));
    }

    /// Keeps what every way has assigned. Says whether there is any way.
    fn join_ways(&mut self, ways: Ways) -> bool {
        let Some((first, others)) = ways.split_first() else { return false };
        first
            .iter()
            .filter(|place| others.iter().all(|way| way.contains(place)))
            .for_each(|&place| self.note_assigned(place));
        true
    }

    /// The conditions of `if` or `when`, of which one must hold. With a `subject`, they are its choices.
    fn condition(&mut self, clause: Node<'t>, subject: Option<&Value>) -> Expr {
        let items = clause.items();
        if items.is_empty() || items.iter().any(Option::is_none) {
            return self
                .refuse(Code::Malformed, clause.span(), "a condition is missing", "add it, or remove the comma")
                .expr;
        }
        let tests = items.into_iter().flatten().map(|item| {
            let value = self.value(item);
            let Some(subject) = subject else { return self.truth(value) };
            match self.converted(value, subject.declared) {
                choice if choice.declared.is_unknown() => choice.expr,
                choice => self.comparison(subject.clone(), "==", choice).expr,
            }
        });
        let mut tests: Vec<_> = tests.collect();
        if tests.len() == 1 { tests.remove(0) } else { Form::Any(Box::new(tests.into())).into() }
    }

    /// `then` or `else`, and the instruction after it.
    fn branch(&mut self, tag: Tag) -> bool {
        let Some(keyword) = self.peek().filter(|next| next.tag() == tag).and_then(|_| self.advance()) else {
            self.report(Code::Malformed, self.site.clone(), "`then` is missing", "add it");
            return true;
        };
        let (role, statement) =
            if tag == Tag::ThenClause { (Role::Then, Stmt::Then) } else { (Role::Else, Stmt::Else) };
        self.emit(statement);
        self.finish_clause(role, keyword);
        let first = self.scope.clauses.len();
        let falls_through = self.instruction();
        match self.scope.clauses.get_mut(first) {
            Some(clause) if matches!(clause.statements[..], [Stmt::Remark]) => {
                (clause.in_branch, clause.statements) = (true, vec![Stmt::NOP])
            }
            Some(clause) => clause.in_branch = true,
            None => self.report(Code::Malformed, keyword.span(), "an instruction is missing after this", "add `nop`"),
        }
        falls_through
    }

    pub fn if_instruction(&mut self, clause: Node<'t>) -> bool {
        let test = self.condition(clause, None);
        self.emit(Stmt::If(test));
        self.finish_clause(Role::If, clause);
        let mut ways = Ways::new();
        self.one_way(&mut ways, |this| this.branch(Tag::ThenClause));
        self.one_way(&mut ways, |this| {
            this.peek().is_none_or(|next| next.tag() != Tag::ElseClause) || this.branch(Tag::ElseClause)
        });
        self.join_ways(ways)
    }

    pub fn block(&mut self, clause: Node<'t>) -> bool {
        let (number, is_select) = (self.scope.next - 1, clause.tag() == Tag::SelectClause);
        // NetRexx takes `do i = 1 to 2` for a loop.
        let has_phrase = clause.children().skip(1).any(|part| part.tag() != Tag::Naming);
        let is_loop = !is_select && (has_phrase || clause.starts_with("loop"));
        let label = clause
            .children_tagged(Tag::Naming)
            .find(|naming| naming.starts_with("label"))
            .and_then(|naming| naming.child(Tag::Name));
        let variable = clause.child(Tag::Control).or(clause.child(Tag::Over)).map(Node::head);
        let is_named = self.found.named_blocks.contains(&(self.scope.method, number));
        let before = self.scope.assigned.len();
        let (mut header, mut each, mut subject) = (Loop::default(), Vec::new(), None);
        let stray = clause.children().find(|part| match part.tag() {
            Tag::Expression => !clause.has_keyword("case"),
            Tag::Naming => !part.starts_with("label"),
            tag => tag == Tag::With,
        });
        match stray {
            Some(stray) if stray.head().is("protect") => self.refuse_threads(stray.span()),
            Some(stray) => {
                self.report(Code::Malformed, stray.span(), "NetRexx has no such header", "write `for` before a count")
            }
            None if is_loop => (header, each) = self.loop_header(clause),
            None => subject = clause.child(Tag::Expression).map(|subject| self.subject(subject)),
        }
        if is_named && header.control.is_none() {
            header.phrases.retain(|(phrase, _)| *phrase != Phrase::Forever);
            header
                .phrases
                .iter_mut()
                .filter(|(phrase, _)| *phrase == Phrase::Times)
                .for_each(|(phrase, _)| *phrase = Phrase::For);
            header.phrases.extend((!is_loop).then(|| (Phrase::For, Expr::whole(1))));
            let name = label.map(Node::text).filter(|name| name.chars().all(|c| c.is_ascii_alphabetic()));
            header.control = Some([self.named_temporary(name.unwrap_or("loop")).into(), Expr::whole(1)]);
        }
        let control = header.control.as_ref().map_or(Expr::OMITTED, |[variable, _]| variable.clone().at(Span::NONE));
        let mut operands = header.control.iter().flatten().chain(header.phrases.iter().map(|(_, value)| value));
        let may_fail = !self.scope.statements.is_empty()
            || operands.any(|operand| operand.contains(|part| matches!(part.form, Form::Call(_) | Form::Send(_))));
        // A handler finds the control variable set, unless the header has failed.
        let before = if may_fail { before } else { self.scope.assigned.len() };
        let is_endless = clause.children().skip(1).all(|part| matches!(part.tag(), Tag::Naming | Tag::Forever));
        let openers = usize::from(!is_select || is_named) + usize::from(is_select);
        self.scope.statements.extend(
            (!is_select || is_named)
                .then(|| Stmt::Do(Box::new(header)))
                .into_iter()
                .chain(is_select.then_some(Stmt::Select))
                .chain(each),
        );
        self.finish_clause(Role::Block, clause);
        let name = label.or(variable).map(|name| name.text().to_lowercase());
        self.scope.blocks.push(Block { clause: number, name, is_loop, control, is_left: false });
        let mut ways = Ways::new();
        match clause.tag() {
            Tag::SelectClause => self.choices(subject.as_ref(), &mut ways),
            _ if is_loop => {
                self.one_way(&mut Ways::new(), Self::instructions);
                // What an `over` assigns in each round is not sure, unlike a first value.
                if clause.child(Tag::Over).is_some() {
                    self.forget_assigned(before);
                }
                ways.extend((!is_endless).then(Vec::new));
            }
            _ => self.one_way(&mut ways, Self::instructions),
        }
        let falls_through = self.handlers(before, &mut ways);
        let block = self.scope.blocks.pop();
        ways.extend(block.as_ref().is_some_and(|block| block.is_left).then(Vec::new));
        let Some(end) = self.peek().filter(|next| next.tag() == Tag::EndClause).and_then(|_| self.advance()) else {
            self.report(Code::Malformed, clause.span(), "this has no `end`", "add one");
            return true;
        };
        let name = end.child(Tag::Name).zip(block).filter(|(name, block)| {
            block.control.variable().is_some_and(|own| {
                self.program.variables[own].name.eq_ignore_ascii_case(name.text())
                    && !self.program.variables[own].is_generated
            })
        });
        self.emit(name.map_or(Stmt::END, |(name, block)| Stmt::End(block.control.at(name.span()))));
        self.scope.statements.extend(std::iter::repeat_n(Stmt::END, openers - 1));
        self.finish_clause(Role::End, end);
        self.join_ways(ways) && falls_through
    }

    fn subject(&mut self, subject: Node<'t>) -> Value {
        let value = self.value(subject);
        let value = self.with_default_type(value);
        let value = if value.declared.is_stringlike() { self.text(value) } else { value };
        self.hoist(value, "case")
    }

    fn choices(&mut self, subject: Option<&Value>, ways: &mut Ways) {
        if !self.peek().is_some_and(|next| next.starts_with("when")) {
            self.report(Code::Malformed, self.site.clone(), "`select` needs a `when`", "add one");
        }
        while let Some(when) = self.peek().filter(|next| next.starts_with("when")).and_then(|_| self.advance()) {
            let test = self.condition(when, subject);
            self.emit(Stmt::When(test));
            self.finish_clause(Role::When, when);
            self.one_way(ways, |this| this.branch(Tag::ThenClause));
        }
        if let Some(otherwise) =
            self.peek().filter(|next| next.tag() == Tag::OtherwiseClause).and_then(|_| self.advance())
        {
            self.emit(Stmt::Otherwise);
            self.finish_clause(Role::Otherwise, otherwise);
            self.one_way(ways, Self::instructions);
        }
    }

    /// Lowers the `catch` and `finally` of a block. Says whether control can go on after the last.
    fn handlers(&mut self, before: usize, ways: &mut Ways) -> bool {
        let mut fault = None;
        while let Some(clause) = self
            .peek()
            .filter(|next| next.starts_with("catch") || next.starts_with("finally"))
            .and_then(|_| self.advance())
        {
            self.forget_assigned(before);
            let fault = *fault.get_or_insert_with(|| self.named_temporary("fault"));
            self.emit(Stmt::assign(fault, Expr::helper(Helper::Caught, [])));
            FAULTS.iter().for_each(|name| self.instantiate(self.model.library(name)));
            if clause.starts_with("finally") {
                self.finish_clause(Role::Finally, clause);
                let mut last = Ways::new();
                self.one_way(&mut last, Self::instructions);
                ways.iter_mut().for_each(|way| way.extend(last.concat()));
                return !last.is_empty();
            }
            self.one_way(ways, |this| {
                this.catch(clause, fault.into());
                this.instructions()
            });
        }
        true
    }

    fn catch(&mut self, clause: Node<'t>, fault: Expr) {
        let (name, written) = match header_terms(clause)[..] {
            [name, sign, written] if sign.is("=") && name.is_variable() => (Some(name), Some(written)),
            [written] => (None, Some(written)),
            _ => (None, None),
        };
        let caught = match written.map(|written| self.term(written)) {
            Some(Term::Type(caught, _)) if caught.class().is_some() => caught,
            Some(Term::Value(refused)) if refused.declared.is_unknown() => UNKNOWN,
            _ => {
                self.refuse(Code::Malformed, clause.span(), "`catch` needs a class", "write `catch name = Exception`")
                    .declared
            }
        };
        let class = caught.class().unwrap_or_default();
        let catches = |name: &&str| self.model.descends(self.model.library(name), class);
        self.found.catches_faults |= FAULTS[..CHECKED_FAULTS].iter().any(catches) && !self.in_library();
        let test = Expr::helper(Helper::IsA, [fault.clone(), self.class_object(class)]);
        self.emit(Stmt::When(test));
        if let Some(name) = name {
            if self.shows_message(name) {
                self.note_shown(Shown::Message, caught, name.span());
            }
            let place = self.site_place(clause.end());
            let statement = self.assign_name(name, Value::held(fault, Type { dimensions: 0, ..caught }, place));
            self.emit(statement);
        }
        self.finish_clause(Role::Catch, clause);
    }

    /// Whether the rest of the method may read the message of the exception `name`.
    fn shows_message(&mut self, name: Node<'_>) -> bool {
        if self.scope.last_reads.is_empty() {
            let clauses = self.clauses_of(self.method()).filter(|clause| !clause.starts_with("catch"));
            let mut harmless = None;
            for node in clauses.flat_map(Node::descendants) {
                let member = node.children().nth(1).filter(|_| node.tag() == Tag::Term);
                if member.is_some_and(|member| member.is_named("getClass") || member.is_named("printStackTrace")) {
                    harmless = Some(node.head().id);
                } else if node.tag() == Tag::Symbol && harmless != Some(node.id) {
                    self.scope.last_reads.insert(node.upper(), node.start());
                }
            }
        }
        self.scope.last_reads.get(&name.upper()).is_some_and(|&last| last > name.start())
    }

    /// `leave` or `iterate`.
    pub fn jump(&mut self, clause: Node<'t>) {
        let (name, method) = (clause.child(Tag::Expression), self.scope.method);
        let is_meant =
            |block: &Block| name.map_or(block.is_loop, |name| block.name.as_ref().is_some_and(|own| name.is(own)));
        let Some(at) = self.scope.blocks.iter().rposition(is_meant) else {
            return self.report(
                Code::Malformed,
                clause.span(),
                "this is in no block that it can name",
                "check the name",
            );
        };
        self.scope.read_to = clause.end();
        // A block that is left by name becomes a loop, which an unnamed jump inside it must then pass over.
        let is_beyond = self.scope.blocks[at + 1..].iter().any(|inner| inner.is_loop || inner.name.is_some());
        let block = &mut self.scope.blocks[at];
        if is_beyond || !block.is_loop {
            self.found.named_blocks.insert((method, block.clause));
        }
        block.is_left |= clause.starts_with("leave");
        let control = if is_beyond || name.is_some() { block.control.clone() } else { Expr::OMITTED };
        self.emit(if clause.starts_with("leave") { Stmt::Leave(control) } else { Stmt::Iterate(control) });
    }
}
