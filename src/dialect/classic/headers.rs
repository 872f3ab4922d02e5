//! The start and the end of each body: a directive becomes a label with `PROCEDURE`, or a comment.

mod exits;

use super::declarations::Member;
use super::directives::Directive;
use super::references::referenced_names;
use super::rules::{Current, OoRexx, Receiver};
use super::survey::BodySurvey;
use super::variables::{field, make_stem};
use crate::dialect::rexx::Lifter;
use crate::ir::{
    Arguments, BodyKind, Callee, ClassId, Expr, Form, Message, Parameter, Part, Receive, Send, Side, Stmt, Trap,
};
use crate::problem::Code;
use crate::runtime::Helper;
use crate::syntax::{Node, Tag, is_symbol_char};

fn receive(targets: impl IntoIterator<Item = Expr>, allows_more: bool) -> Stmt {
    let parameters = targets.into_iter().map(|target| Parameter { target, default: Expr::OMITTED }).collect();
    Stmt::Receive(Box::new(Receive { first: 1, parameters, is_strict: true, allows_more }))
}

impl OoRexx<'_, '_> {
    fn begin_body(&self, lifter: &mut Lifter<'_, '_>) {
        let (layout, body) = (lifter.layout, lifter.place().body);
        let mut survey = BodySurvey::new(lifter.tree, &layout.outline, lifter.section, self.setting.shares_stems);
        survey.traps_novalue |= self.declared.needs_values;
        let referenced = if self.setting.is_library { Default::default() } else { referenced_names(lifter) };
        survey.object_stems.extend(referenced.iter().filter(|name| name.ends_with('.')).cloned());
        self.current.replace(Current { survey, referenced, ..Current::default() });
        let is_main = lifter.program.bodies[body].kind == BodyKind::Main;
        let is_string = matches!(lifter.program.bodies[body].kind, BodyKind::Method(class) if lifter.program.classes[class].key == "STRING");
        // A built-in function, and a method of a string, works at its caller's precision.
        let inherits = is_string || (self.setting.is_library && lifter.program.bodies[body].kind == BodyKind::Routine);
        let digits = self.declared.digits.as_deref().or((!is_main && !inherits).then_some("9"));
        lifter.program.bodies[body].digits = digits.map(Into::into);
    }

    pub fn open_file(&self, lifter: &mut Lifter<'_, '_>) {
        self.begin_body(lifter);
        if lifter.program.bodies[lifter.place().body].kind != BodyKind::Main {
            lifter.emit(Stmt::Label(lifter.place().routine));
            lifter.emit(Stmt::Procedure(Vec::new()));
        }
    }

    pub fn header<'t>(&self, lifter: &mut Lifter<'t, '_>, directive: &Directive<'t>) {
        self.begin_body(lifter);
        let place = lifter.place();
        if lifter.program.bodies[place.body].kind == BodyKind::Declaration {
            return lifter.emit(Stmt::Remark);
        }
        lifter.emit(Stmt::Label(place.routine));
        match self.declared.members.get(&lifter.number).cloned() {
            Some(Member::Method { class, side, name }) => _ = self.method(lifter, class, side, name),
            Some(Member::Delegate { class, side, name, to, setter }) => {
                let (receiver, to) = (self.method(lifter, class, side, name.clone()), field(lifter, class, side, &to));
                let pass_on = |name: String| {
                    let target = Expr::cell(Part::Field(to), [receiver.clone()]);
                    let send = Send::new(target, Message::Named(name.into()), Arguments::Forwarded);
                    Stmt::Return(self.sent(Send { needs_result: false, ..send }))
                };
                if let Some(setter) = setter {
                    let start = [Stmt::Procedure(Vec::new()), receive([receiver.clone()], true)];
                    lifter.program.fill(setter, start.into_iter().chain([pass_on(format!("{name}="))]).collect());
                }
                lifter.emit(pass_on(name));
            }
            Some(Member::Attribute { class, side, name, gets, setter }) => {
                if name.trim_end_matches('.').contains('.') {
                    let message = "an attribute cannot be a compound";
                    lifter.report(Code::NotClassic, directive.node.span(), message, "give it a method with code");
                }
                let receiver = Expr::from(lifter.program.generated("self"));
                let cell = Expr::cell(Part::Field(field(lifter, class, side, &name)), [receiver.clone()]);
                let mut get = vec![receive([receiver.clone()], false), Stmt::Return(cell.clone())];
                let mut set = vec![receive([receiver, cell.clone()], false), Stmt::Return(Expr::OMITTED)];
                if name.ends_with('.') {
                    let name = name.to_ascii_uppercase();
                    get.insert(1, make_stem(cell.clone(), &name));
                    let stem = Expr::helper(Helper::StemAssigned, [Expr::string(&name), cell.clone()]);
                    set.insert(1, Stmt::assign(cell, stem));
                }
                setter.into_iter().for_each(|setter| lifter.program.fill(setter, set.clone()));
                (if gets { get } else { set }).into_iter().for_each(|statement| lifter.emit(statement));
            }
            Some(Member::Constant { class }) => self.constant(lifter, directive, class),
            None if directive.has("external") => {
                lifter.report(
                    Code::NotClassic,
                    directive.node.span(),
                    "a classic interpreter cannot load this routine",
                    "write it in Rexx",
                );
            }
            None => lifter.emit(Stmt::Procedure(Vec::new())),
        }
    }

    fn method(&self, lifter: &mut Lifter<'_, '_>, class: ClassId, side: Side, name: String) -> Expr {
        if name == "UNINIT"
            && !self.setting.is_library
            && let Some(header) = lifter.tree.clause(lifter.number)
        {
            let (message, help) = (
                "the translation never runs `UNINIT` by itself".into(),
                "make sure that the program ends such an object itself".into(),
            );
            let problem =
                lifter.program.problem(lifter.layout.file, Code::Wording, header.span().into(), message, help);
            lifter.program.classes[class].problems.push(problem);
        }
        let variable = lifter.variable("self");
        let copies_itself = self.current.borrow().survey.copies_itself && !self.setting.is_library;
        let owner = if copies_itself { lifter.program.generated("owner") } else { variable };
        self.current.borrow_mut().receiver = Some(Receiver { class, side, name, variable, owner });
        lifter.emit(Stmt::Procedure(Vec::new()));
        lifter.emit(receive([variable.into()], true));
        if copies_itself {
            lifter.emit(Stmt::assign(owner, variable.into()));
        }
        variable.into()
    }

    /// One that is computed is kept in a variable of the class, from when it is first asked for. The class's setup asks
    /// for those that call anything.
    fn constant<'t>(&self, lifter: &mut Lifter<'t, '_>, directive: &Directive<'t>, class: ClassId) {
        let value = match directive.words[directive.words.len().min(1)..] {
            [word] if word.tag() == Tag::Group => Some(word),
            [] => directive.words.first().and_then(|call| call.child(Tag::Arguments)),
            _ => None,
        };
        let Some(value) = value else {
            let text = |word: &Node<'t>| {
                if word.tag() == Tag::String { lifter.rexx_value(*word) } else { Expr::string(&word.upper()) }
            };
            let value = match &directive.words[..] {
                [_, sign, number] => Expr::string(&[sign.text(), number.text()].concat()),
                words => words.last().map(text).unwrap_or(Expr::OMITTED),
            };
            return [receive([Expr::OMITTED], false), Stmt::Return(value)]
                .into_iter()
                .for_each(|statement| lifter.emit(statement));
        };
        let variable = lifter.variable("self");
        self.current.borrow_mut().receiver =
            Some(Receiver { class, side: Side::Class, name: directive.name(), variable, owner: variable });
        let [kept, is_kept] = ["", "_known"].map(|ending| {
            let field = field(
                lifter,
                class,
                Side::Class,
                &format!("constant_{}{ending}", directive.name().replace(|c| !is_symbol_char(c), "_")),
            );
            Expr::cell(Part::Field(field), [variable.into()])
        });
        let compute =
            [Stmt::assign(kept.clone(), lifter.operand(value)), Stmt::assign(is_kept.clone(), Expr::whole(1))];
        lifter.emit(Stmt::Procedure(Vec::new()));
        lifter.emit(Stmt::assign(variable, Expr::cell(Part::ClassObject(class), [])));
        lifter.emit(Stmt::when(Expr::binary(is_kept, "\\==", Expr::whole(1)), compute));
        lifter.emit(Stmt::Return(kept));
    }

    /// Keeps control from running on into the next body.
    pub fn close_body(&self, lifter: &mut Lifter<'_, '_>) {
        self.make_stems(lifter);
        let body = &lifter.program.bodies[lifter.place().body];
        let has_returned =
            matches!(body.clauses[..], [ref header] if matches!(header.statements.last(), Some(Stmt::Return(_))));
        if self.declared.needs_values && !has_returned && body.kind != BodyKind::Declaration {
            let handler = Some(Callee::Helper(Helper::NoValue));
            let trap = Stmt::Trap(Box::new(Trap { condition: "NOVALUE".into(), is_call: false, handler }));
            let id = lifter.place().body;
            lifter.program.bodies[id].clauses.to_mut()[0].statements.push(trap);
        }
        let id = lifter.place().body;
        if !has_returned && lifter.program.bodies[id].kind != BodyKind::Declaration {
            lifter.program.bodies[id].clauses.to_mut()[0].statements.extend(self.declared.settings.iter().cloned());
        }
        let body = &lifter.program.bodies[lifter.place().body];
        let has_left = has_returned || !lifter.layout.outline.sections[lifter.section].runs_out;
        let has_sequel = lifter.layout.places.last().is_some_and(|last| last.body != lifter.place().body);
        let exit = if has_left { Vec::new() } else { vec![Stmt::Keyword("exit", Expr::OMITTED)] };
        match body.kind {
            BodyKind::Main if has_sequel => exit.into_iter().for_each(|exit| lifter.emit(exit)),
            BodyKind::Routine | BodyKind::Method(_) => {
                self.pass_receiver_on(lifter);
                exits::lower(lifter, exit);
            }
            _ => {}
        }
    }

    /// Code that a method shares with its subroutines takes its arguments after the receiver, so they get that too.
    fn pass_receiver_on(&self, lifter: &mut Lifter<'_, '_>) {
        let (Some(receiver), body) = (self.receiver(), lifter.place().body) else { return };
        let program = &mut *lifter.program;
        let (routines, body) = (&program.routines, &mut program.bodies[body]);
        let (top, pool) = (routines[body.entry].activation, body.clauses[0].pool);
        for clause in body.clauses.to_mut() {
            let first = if clause.pool == pool { receiver.variable.into() } else { Expr::string("") };
            let mut pass_on = |part: &mut Expr| {
                if let Form::Call(call) = &mut part.form
                    && matches!(call.callee, Callee::Routine(label) if routines[label].activation == top)
                {
                    call.arguments.insert(0, first.clone());
                }
            };
            clause.statements.iter_mut().for_each(|statement| statement.walk_expressions_mut(&mut pass_on));
        }
    }
}
