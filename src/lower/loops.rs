//! Blocks and loops. One lowering gives NetRexx's and ooRexx's their classic form.
//!
//! | source | classic |
//! |---|---|
//! | `loop label scan while c` | `do ub_loop7 = 1 by 0 while c`, and `leave scan` is `leave ub_loop7` |
//! | `loop k over x` | `ub_list7 = KEYS; do ub_loop7 = 1 to SIZE; k = ub_.ub_list7.ub_loop7` |
//! | `select case e` | `ub_case7 = e; select`, and `when 1` is `when ub_case7 == 1` |

use super::{Assignment, Cx, Fact, Form, Held, Value};
use crate::analysis::{Kinds, Place, Type};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// An open `DO`, `LOOP` or `SELECT`.
#[derive(Default)]
pub(super) struct Block {
    pub clause: usize,
    is_loop: bool,
    /// What the source may call it, in upper case.
    names: Vec<String>,
    /// The control variable in the output.
    control: Option<String>,
    /// The statements that follow its `END`.
    pub after_end: Vec<String>,
    /// What `SELECT CASE` compares with.
    pub subject: Option<Value>,
    /// The variables that hold the nodes it goes through.
    pub walked: Option<String>,
    /// Whether its start or its step may not be a whole number.
    counts_irregularly: bool,
}

impl<'t> Cx<'t> {
    pub(super) fn open_block(&mut self, clause: Node<'t>, number: usize) {
        let is_loop = self.program.style.follows_values && clause.is_loop();
        self.blocks.push(Block { clause: number, is_loop, ..Block::default() });
    }

    fn block(&mut self) -> &mut Block {
        let last = self.blocks.len() - 1;
        &mut self.blocks[last]
    }

    pub(super) fn do_clause(&mut self, clause: Node<'t>) {
        let control = clause.child(Tag::Control).or(clause.child(Tag::Over)).map(Node::head);
        if let Some(target) = control.filter(|target| target.tag() != Tag::Symbol) {
            let help = "count in a variable, and assign that to the item inside the loop";
            return self.report(Code::NameRequired, target.span(), "a control variable must be a name", help);
        }
        self.block().names.extend(control.map(Node::upper));
        self.block().control = clause.child(Tag::Control).map(|control| control.head().text().to_owned());
        let is_classic = self.program.style.classic_syntax;
        let counter = self.read_naming(clause);
        if let Some(counter) = counter.filter(|_| is_classic) {
            self.assign_variable(counter.text(), " = ", Value::number(0));
        }
        let over = clause.child(Tag::Over).or(clause.child(Tag::With));
        let list = over.filter(|_| is_classic).and_then(|over| self.begin_walk(over));
        let opener = if is_classic { self.classic_opener(clause, list.as_ref()) } else { self.loop_parts(clause) };
        let collection = if clause.is_loop() { self.collection() } else { None };
        self.clause.statements.extend(collection.iter().map(|(before, _)| before.clone()));
        self.emit(opener);
        self.clause.statements.extend(collection.map(|(_, at_head)| at_head));
        match (control, list) {
            (variable, Some(list)) => self.take_step(clause, variable, &list),
            (Some(variable), None) => self.count(clause, variable),
            _ => {}
        }
        if let Some(counter) = counter.filter(|_| is_classic) {
            self.assign_variable(counter.text(), " = ", Value::operation(format!("{} + 1", counter.text())));
        }
    }

    /// Notes the block's label, and gives its counter.
    fn read_naming(&mut self, clause: Node<'t>) -> Option<Node<'t>> {
        let mut counter = None;
        for naming in clause.children_tagged(Tag::Naming) {
            if naming.starts_with("label") {
                self.block().names.push(naming.name());
            } else {
                counter = naming.child(Tag::Name);
            }
        }
        counter
    }

    fn loop_parts(&mut self, clause: Node<'t>) -> String {
        self.splice(clause, |cx, part| cx.loop_part(part))
    }

    fn loop_part(&mut self, part: Node<'t>) -> Option<String> {
        match part.tag() {
            Tag::Phrase if is_condition(part) => Some(self.without_hoisting(|cx| cx.conditional(part))),
            Tag::Control | Tag::Phrase if part.tag() == Tag::Control || part.starts_with("by") => {
                Some(self.splice(part, |cx, number| (number.tag() == Tag::Expression).then(|| cx.step(number))))
            }
            Tag::Expression => Some(self.text(part).code),
            Tag::Keyword | Tag::Forever | Tag::Comma => None,
            _ => Some(self.render(part)),
        }
    }

    /// What a loop counts from or by.
    fn step(&mut self, number: Node<'t>) -> String {
        let value = self.text(number);
        let is_whole = value.code == "-1" || !self.kinds(&value).contains(Kinds::IRREGULAR);
        self.block().counts_irregularly |= !is_whole;
        value.code
    }

    fn classic_opener(&mut self, clause: Node<'t>, list: Option<&Value>) -> String {
        let keyword = if clause.head().text() == "LOOP" || clause.head().text() == "DO" { "DO" } else { "do" };
        let has = |tag| clause.child(tag).is_some();
        let needs_control = list.is_some() || (self.knows(Fact::NeedsName(self.clause.number)) && !has(Tag::Control));
        let counts = clause.children().any(|part| part.starts_with("for")) && !has(Tag::Control);
        if !needs_control && !counts && !has(Tag::Naming) {
            let is_endless = clause.starts_with("loop") && clause.children().count() == 1;
            let rest = self.splice_within(clause, clause.head().end()..clause.end(), |cx, part| cx.loop_part(part));
            let keyword = if clause.starts_with("do") { clause.head().text() } else { keyword };
            return [keyword, &rest, if is_endless { " forever" } else { "" }].concat();
        }
        let mut words = vec![keyword.to_owned()];
        if needs_control || counts {
            let control = self.lasting("loop");
            words.push(match list {
                Some(list) if list.declared.is_some_and(|array| array.dimensions > 0) => {
                    self.code("{} = 0 to ub_.0size.{} - 1", &[&control, &list.code])
                }
                Some(list) => self.code("{} = 1 to ub_.0size.{}", &[&control, &list.code]),
                None => format!("{control} = 1 {}", if clause.is_loop() { "by 0" } else { "for 1" }),
            });
            self.block().control = Some(control);
        }
        for part in clause.children().skip(1) {
            match part.tag() {
                Tag::Naming | Tag::Over | Tag::With => {}
                Tag::Forever if needs_control => {}
                // The control variable has its value before the test, so the test moves into the body.
                Tag::Phrase if list.is_some() && part.starts_with("while") => {}
                Tag::Expression if needs_control => words.push(format!("for {}", self.text(part).code)),
                _ => words.push(self.loop_part(part).unwrap_or_else(|| part.text().to_owned())),
            }
        }
        if words.len() == 1 && clause.is_loop() {
            words.push("forever".into());
        }
        words.join(" ")
    }

    /// The control variable gets a new string on each round, and one more when the loop ends.
    fn count(&mut self, clause: Node<'t>, variable: Node<'t>) {
        let source = match clause.child(Tag::Over) {
            Some(_) => Place::OUTSIDE,
            None if self.block().counts_irregularly => Place::TEXT,
            None => Place::WHOLE,
        };
        let first = self.clause.statements.len();
        self.written_from(variable.text(), source);
        let afterwards = self.clause.statements[first..].to_vec();
        self.block().after_end.extend(afterwards);
    }

    fn begin_walk(&mut self, over: Node<'t>) -> Option<Value> {
        let list = match over.items()[..] {
            [Some(collection)] if over.tag() == Tag::Over => self.rules.walk(self, collection),
            _ => self.rules.walk_phrase(self, over),
        };
        let Some(list) = list else {
            let message = "`OVER` cannot go through this on a classic interpreter";
            self.report(Code::NotClassic, over.span(), message, "count through it with `do i = 1 to ...`");
            return None;
        };
        let name = self.lasting("list");
        self.emit(format!("{name} = {}", list.code));
        let list = list.recoded(&name, Form::Variable);
        self.block().walked = Some(name);
        Some(list)
    }

    fn take_step(&mut self, clause: Node<'t>, variable: Option<Node<'t>>, list: &Value) {
        let item = self.code("ub_.{}.{}", &[&list.code, &self.lasting("loop")]);
        let place = self.flow.item(list.place);
        let item = Value { declared: list.declared.map(Type::item), ..self.fetched(item, Form::Term, place) };
        match (variable, clause.child(Tag::With)) {
            (Some(variable), _) => self.assign(&Assignment::of(variable, item)),
            (_, Some(with)) => self.rules.supply(self, with, list, item),
            _ => {}
        }
        if let Some(phrase) = clause.children().find(|part| part.tag() == Tag::Phrase && part.starts_with("while")) {
            let condition = self.condition(phrase, None);
            self.emit(format!("if \\({}) then leave", condition.code));
        }
    }

    pub(super) fn select_clause(&mut self, clause: Node<'t>) {
        let subject = clause.child(Tag::Expression).filter(|_| clause.has_keyword("case"));
        if !self.program.style.classic_syntax || (subject.is_none() && clause.child(Tag::Naming).is_none()) {
            let code = self.render(clause);
            return self.emit(code);
        }
        self.read_naming(clause);
        if let Some(subject) = subject {
            let subject = self.value(subject);
            let subject = if subject.held == Held::Shadowed { self.as_id(subject) } else { subject };
            let name = self.lasting("case");
            self.emit(format!("{name} = {}", subject.code));
            self.block().subject = Some(Value { has_effect: false, ..subject.recoded(name, Form::Variable) });
        }
        if self.knows(Fact::NeedsName(self.clause.number)) {
            let control = self.lasting("loop");
            self.emit(format!("do {control} = 1 for 1"));
            self.block().after_end.push("end".into());
            self.block().control = Some(control);
        }
        self.emit(clause.head().text().to_owned());
    }

    /// `OVER` and `SELECT CASE` keep their state in variables, which a second entry by `call` would overwrite.
    pub(super) fn check_reentry(&mut self, call: Node<'t>, callee: usize) {
        let is_choice = self.program.tree.clause(self.clause.number).is_some_and(|clause| clause.starts_with("when"));
        let keeps_state = self.blocks.iter().any(|block| block.walked.is_some())
            || (is_choice && self.blocks.last().is_some_and(|block| block.subject.is_some()));
        if keeps_state && self.program.scopes.reenters(&self.program.outline, self.section(), callee) {
            let message = "this call can enter the same `OVER` or `SELECT CASE` again, on the same variables";
            let help = "start the routine with `procedure`, and expose what it shares";
            self.report(Code::NotClassic, call.span(), message, help);
        }
    }

    pub(super) fn end_clause(&mut self, clause: Node<'t>) {
        let block = self.blocks.pop().unwrap_or_default();
        let names_control = block.control.is_some_and(|control| clause.name().eq_ignore_ascii_case(&control));
        let loses_name = self.program.style.classic_syntax && !names_control && block.names.contains(&clause.name());
        let code = if loses_name { clause.head().text().to_owned() } else { self.render(clause) };
        self.emit(code);
        self.clause.statements.extend(block.after_end);
    }

    /// `LEAVE` or `ITERATE`.
    pub(super) fn jump_clause(&mut self, clause: Node<'t>) {
        let name = clause.child(Tag::Name).map(Node::upper);
        let is_target = |block: &Block| name.as_ref().map_or(block.is_loop, |name| block.names.contains(name));
        let Some(target) = self.blocks.iter().rposition(is_target) else {
            let code = self.copy(clause.span());
            return self.emit(code);
        };
        // A labelled block that has become a loop of one round must not catch the jump.
        let passes_loop = self.blocks[target + 1..].iter().any(|block| block.is_loop || block.control.is_some());
        let block = &self.blocks[target];
        let code = match &block.control {
            Some(control) if name.as_ref().is_some_and(|name| name.eq_ignore_ascii_case(control)) => {
                self.copy(clause.span())
            }
            _ if block.is_loop && !passes_loop => clause.head().text().to_owned(),
            Some(control) => format!("{} {control}", clause.head().text()),
            None => {
                self.learn(Fact::NeedsName(block.clause));
                String::new()
            }
        };
        self.emit(code);
    }
}

fn is_condition(phrase: Node<'_>) -> bool {
    phrase.starts_with("while") || phrase.starts_with("until")
}
