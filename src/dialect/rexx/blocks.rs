//! `IF`, `DO`, `LOOP` and `SELECT`, and the jumps out of them.
//!
//! ```text
//! loop label outer x over list      ub_list1 = ...; do ub_i1 = 1 to ub_.ub_list1.0size; x = ub_.ub_list1.ub_i1
//!   leave outer                       leave ub_i1
//! ```

use super::jumps::label_of;
use super::lifter::{Block, Lifter};
use crate::ir::{Errors, Expr, Form, Loop, Phrase, Span, Stmt};
use crate::problem::Code;
use crate::runtime::Helper;
use crate::syntax::{Node, Tag};

impl<'t> Lifter<'t, '_> {
    pub(super) fn if_clause(&mut self, clause: Node<'t>) {
        let is_when = clause.starts_with("when");
        let subject = self.blocks.last().and_then(|block| block.subject).filter(|_| is_when);
        // The subject is needed only for as long as the choices are tested.
        self.change_block(|block| block.has_state |= subject.is_some());
        let test = self.condition(clause, subject.map(Expr::from));
        self.change_block(|block| block.has_state &= subject.is_none());
        self.emit(if is_when { Stmt::When(test) } else { Stmt::If(test) });
    }

    /// The conditions among `node`'s children as one. With a `subject`, they are its choices.
    pub fn condition(&mut self, node: Node<'t>, subject: Option<Expr>) -> Expr {
        let (style, items) = (self.layout.style, node.items());
        if items.len() != 1 && !style.classic_syntax {
            let start = node.children().nth(1).map_or(node.end(), Node::start);
            let mut source = self.splice(node, start..node.end(), &mut |lifter, part| {
                (part.tag() == Tag::Expression).then(|| lifter.text(part))
            });
            // A later condition may never be evaluated.
            source.has_effect = true;
            return source.into();
        }
        if items.is_empty() || items.iter().any(Option::is_none) {
            return self.refuse(Code::Malformed, node.span(), "a condition is missing", "add it, or remove the comma");
        }
        let tests = items.into_iter().flatten().map(|part| match &subject {
            Some(subject) => {
                let choice = self.value(part);
                let test = self.rules.case_test(self, subject.clone(), choice);
                self.as_text(test)
            }
            None => self.rules.test(self, part),
        });
        let mut tests: Vec<_> = tests.collect();
        match tests.len() {
            1 => tests.remove(0),
            _ if subject.is_some() || style.comma_is_or => Form::Any(Box::new(tests.into())).into(),
            _ => Form::All(Box::new(tests.into())).into(),
        }
    }

    /// Notes that the current clause opens a block.
    pub fn open_block(&mut self) {
        self.blocks.push(Block {
            clause: self.number,
            control: Expr::OMITTED,
            subject: None,
            has_state: false,
            wrappers: 0,
        });
    }

    fn change_block(&mut self, change: impl FnOnce(&mut Block)) {
        if let Some(block) = self.blocks.last_mut() {
            change(block);
        }
    }

    pub(super) fn do_clause(&mut self, clause: Node<'t>) {
        self.open_block();
        let is_foreign = |part: Node<'t>| matches!(part.tag(), Tag::Over | Tag::With | Tag::Naming | Tag::Comma);
        if !self.layout.style.classic_syntax && (clause.starts_with("loop") || clause.children().any(is_foreign)) {
            return self.rendered(clause);
        }
        let (mut header, mut each) = (Loop::default(), Vec::new());
        let mut round = None;
        for part in clause.children().skip(1) {
            match part.tag() {
                Tag::Control => header.control = Some([self.control_variable(part.head()), self.count(part)]),
                Tag::Forever => header.phrases.push((Phrase::Forever, Expr::OMITTED)),
                Tag::Expression => header.phrases.push((Phrase::Times, self.text(part))),
                Tag::Over | Tag::With => round = Some(self.walk(part, &mut header, &mut each)),
                Tag::Phrase => self.phrase(part, round.as_ref(), &mut header, &mut each),
                Tag::Naming => {}
                _ => self.report(
                    Code::Malformed,
                    part.span(),
                    "this does not belong in the header of a loop",
                    "remove it",
                ),
            }
        }
        if clause.starts_with("loop") && !header.repeats() {
            header.phrases.push((Phrase::Forever, Expr::OMITTED));
        }
        if let (None, [(count @ Phrase::For, _), ..]) = (&header.control, &mut header.phrases[..]) {
            *count = Phrase::Times;
        }
        if self.jumps.named.contains(&self.number) && header.control.is_none() {
            self.name_block(clause, &mut header);
        }
        self.counter(clause, &mut each);
        let control = header.control.as_ref().map_or(Expr::OMITTED, |[variable, _]| variable.clone());
        self.change_block(|block| block.control = control);
        self.emit(Stmt::Do(Box::new(header)));
        self.statements.extend(each);
    }

    fn count(&mut self, phrase: Node<'t>) -> Expr {
        let value = self.operand(phrase);
        self.as_text(value)
    }

    fn control_variable(&mut self, target: Node<'t>) -> Expr {
        if !target.is_variable() {
            let help = "count in a variable, and assign that to the item inside the loop";
            return self.refuse(Code::NameRequired, target.span(), "a control variable must be a name", help);
        }
        self.rules.target(self, target).unwrap_or_else(|| {
            let help = "count with a simple variable, and assign that inside the loop";
            self.refuse(Code::NameRequired, target.span(), "a control variable must be a plain variable", help)
        })
    }

    /// Makes `header` count the rounds of `OVER` or `WITH`, and gives its control variable.
    fn walk(&mut self, phrase: Node<'t>, header: &mut Loop, each: &mut Vec<Stmt>) -> Expr {
        let round = self.named_temporary("i");
        match self.rules.walk(self, phrase, round) {
            Some(walk) => {
                header.phrases.extend(Some((Phrase::To, walk.rounds)).filter(|(_, rounds)| !rounds.is_omitted()));
                each.extend(walk.each);
            }
            None => self.report(
                Code::NotClassic,
                phrase.span(),
                "this cannot be gone through",
                "count with `DO i = 1 TO n`",
            ),
        }
        header.control = Some([round.into(), Expr::whole(1)]);
        self.change_block(|block| block.has_state = true);
        round.into()
    }

    /// `round` is the control variable of a walk, whose variables are set before `FOR` and `WHILE` are tested.
    fn phrase(&mut self, node: Node<'t>, round: Option<&Expr>, header: &mut Loop, each: &mut Vec<Stmt>) {
        let Ok(phrase) = node.head().text().parse() else { return };
        let value =
            if matches!(phrase, Phrase::While | Phrase::Until) { self.condition(node, None) } else { self.count(node) };
        let leave = [Stmt::Leave(Expr::OMITTED)];
        match (phrase, round) {
            (Phrase::While, Some(_)) => each.push(Stmt::either(value, [], leave)),
            (Phrase::For, Some(round)) => {
                let limit = self.named_temporary("for");
                let is_count = value.literal().is_some_and(|text| text.parse::<u32>().is_ok());
                let is_checked = !is_count && self.program.features.errors == Errors::Propagated;
                self.emit(Stmt::assign(
                    limit,
                    if is_checked { Expr::helper(Helper::AsRounds, [value]) } else { value },
                ));
                each.push(Stmt::when(Expr::binary(round.clone(), ">", limit.into()), leave));
            }
            _ => header.phrases.push((phrase, value)),
        }
    }

    /// Gives a block a control variable, which is the only name that classic Rexx lets a jump use.
    fn name_block(&mut self, clause: Node<'t>, header: &mut Loop) {
        if !header.repeats() {
            header.phrases.push((Phrase::For, Expr::whole(1)));
        }
        header.phrases.retain(|(phrase, _)| *phrase != Phrase::Forever);
        header
            .phrases
            .iter_mut()
            .filter(|(phrase, _)| *phrase == Phrase::Times)
            .for_each(|(phrase, _)| *phrase = Phrase::For);
        let label = label_of(clause).map(Node::text).filter(|label| label.chars().all(|c| c.is_ascii_alphabetic()));
        header.control = Some([self.named_temporary(label.unwrap_or("loop")).into(), Expr::whole(1)]);
    }

    fn counter(&mut self, clause: Node<'t>, each: &mut Vec<Stmt>) {
        let naming = clause.children_tagged(Tag::Naming).find(|naming| naming.starts_with("counter"));
        let Some(name) = naming.and_then(|naming| naming.child(Tag::Name)) else { return };
        let (counter, own) = (self.rules.named(self, name.text()), self.named_temporary("count"));
        self.statements.extend([Stmt::assign(own, Expr::whole(0)), Stmt::assign(counter.clone(), Expr::whole(0))]);
        each.extend([
            Stmt::assign(own, Expr::binary(own.into(), "+", Expr::whole(1))),
            Stmt::assign(counter, own.into()),
        ]);
        self.change_block(|block| block.has_state = true);
    }

    pub(super) fn select_clause(&mut self, clause: Node<'t>) {
        self.open_block();
        if !self.layout.style.classic_syntax {
            return self.rendered(clause);
        }
        if clause.has_keyword("case") {
            let (subject, value) = (self.named_temporary("case"), self.operand(clause));
            self.emit(Stmt::assign(subject, value));
            self.change_block(|block| block.subject = Some(subject));
        }
        if self.jumps.named.contains(&self.number) {
            let mut header = Loop::default();
            self.name_block(clause, &mut header);
            let control = header.control.as_ref().map_or(Expr::OMITTED, |[variable, _]| variable.clone());
            self.change_block(|block| (block.control, block.wrappers) = (control, 1));
            self.emit(Stmt::Do(Box::new(header)));
        }
        self.emit(Stmt::Select);
    }

    pub(super) fn end_clause(&mut self, clause: Node<'t>) {
        if !self.layout.style.classic_syntax {
            return self.keep(clause);
        }
        let Some(block) = self.blocks.pop() else { return self.emit(Stmt::END) };
        let opener = self.tree.clause(block.clause).and_then(|opener| opener.child(Tag::Control));
        let name = clause.child(Tag::Name).filter(|name| opener.is_some_and(|control| control.head().is(name.text())));
        self.emit(name.map_or(Stmt::END, |name| Stmt::End(block.control.at(name.span()))));
        self.statements.extend(std::iter::repeat_n(Stmt::END, block.wrappers));
    }

    pub(super) fn jump_clause(&mut self, clause: Node<'t>) {
        let target = self.jumps.targets.get(&self.number);
        let block = target.and_then(|&target| self.blocks.iter().rfind(|block| block.clause == target));
        let name = match (block, clause.child(Tag::Name)) {
            (Some(block), name) => block.control.clone().at(name.map_or(Span::NONE, |name| name.span().into())),
            (None, Some(name)) => self.as_written(name),
            (None, None) => Expr::OMITTED,
        };
        self.emit(if clause.starts_with("leave") { Stmt::Leave(name) } else { Stmt::Iterate(name) });
    }
}
