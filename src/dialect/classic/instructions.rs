//! The instructions that are ooRexx's own, or that mean more there than in classic Rexx.

mod computed;
mod lengths;

use super::directives::Directive;
use super::rules::OoRexx;
use crate::dialect::rexx::Lifter;
use crate::ir::{Arguments, BodyKind, Expr, Lookup, Message, ParseSource, Raise, Send, Stmt, TemplateItem};

use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// The keywords of `RAISE` or `FORWARD`, each with the term or the parentheses after it.
struct Options<'t>(Vec<(String, Option<Node<'t>>)>);

impl<'t> Options<'t> {
    /// The terms before the first keyword go under the empty one.
    fn read(clause: Node<'t>, keywords: &[&str]) -> Option<Self> {
        let mut options = vec![(String::new(), None)];
        for part in clause.children_tagged(Tag::Expression).flat_map(Node::children) {
            let word = if part.tag() == Tag::Call { part.name() } else { part.upper() };
            match options.last_mut() {
                Some((last, value @ None)) if !["", "CONTINUE", "RETURN", "EXIT"].contains(&last.as_str()) => {
                    *value = Some(part)
                }
                _ if keywords.contains(&word.as_str()) => options.push((word, part.child(Tag::Arguments))),
                Some((_, value @ None)) => *value = Some(part),
                _ => return None,
            }
        }
        Some(Self(options))
    }

    fn has(&self, keyword: &str) -> bool {
        self.0.iter().any(|(own, _)| own == keyword)
    }

    fn node(&self, keyword: &str) -> Option<Node<'t>> {
        self.0.iter().find(|(own, _)| own == keyword)?.1
    }

    /// Without its parentheses.
    fn inner(&self, keyword: &str) -> Option<Node<'t>> {
        let node = self.node(keyword)?;
        Some(if matches!(node.tag(), Tag::Group | Tag::Arguments) { node.child(Tag::Expression)?.sole() } else { node })
    }

    fn value(&self, lifter: &mut Lifter<'t, '_>, keyword: &str) -> Expr {
        match self.node(keyword) {
            Some(node) if matches!(node.tag(), Tag::Group | Tag::Arguments) => lifter.operand(node),
            node => node.map_or(Expr::OMITTED, |node| lifter.value(node)),
        }
    }
}

fn is_trappable(clause: Node<'_>, condition: &str) -> bool {
    let can_return = matches!(condition, "ANY" | "ERROR" | "FAILURE" | "HALT" | "NOTREADY" | "USER");
    let must_jump = matches!(condition, "LOSTDIGITS" | "NOMETHOD" | "NOSTRING" | "NOVALUE" | "SYNTAX");
    can_return || (must_jump && clause.starts_with("signal"))
}

/// Refuses what ooRexx loads and then fails on, since a classic interpreter would not load it, or would run it.
fn check_loop_words(lifter: &mut Lifter<'_, '_>, clause: Node<'_>) {
    let counts = [Tag::Control, Tag::Over, Tag::With].into_iter().any(|tag| clause.child(tag).is_some());
    let is_stray = |part: &Node<'_>| match part.tag() {
        Tag::Phrase => !counts && ["to", "by", "for"].iter().any(|word| part.starts_with(word)),
        Tag::Name => part.text().starts_with(|first: char| first.is_ascii_digit()),
        _ => false,
    };
    if let Some(stray) = clause.children().find(is_stray) {
        let help = "give the loop a control variable, as in `DO i = 1 TO n`";
        lifter.report(Code::Malformed, stray.span(), "this needs a loop with a control variable", help);
    }
}

impl OoRexx<'_, '_> {
    /// Emits the statements for `clause`, unless it means what it does in Rexx.
    pub fn instruction<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) -> bool {
        let keyword = if clause.head().tag() == Tag::Keyword { clause.head().upper() } else { String::new() };
        let is_main = lifter.program.bodies[lifter.place().body].kind == BodyKind::Main;
        let message = clause.head().sole();
        match (clause.tag(), keyword.as_str()) {
            (Tag::Directive | Tag::Resource, _) => {
                Directive::read(clause).iter().for_each(|directive| self.header(lifter, directive))
            }
            (Tag::CallClause, _) | (_, "SIGNAL") if matches!(clause.name().as_str(), "ON" | "OFF") => {
                self.check_trap(lifter, clause);
                return false;
            }
            (Tag::CallClause, _) if clause.child(Tag::Name).is_none() => self.computed_call(lifter, clause),
            (_, "INTERPRET") => return self.check_interpret(lifter, clause),
            (Tag::Assignment | Tag::CallClause, _) if self.names_stem_to_host(lifter, clause) => {
                self.around_host(lifter, clause, |lifter| self.call_or_assignment(lifter, clause));
            }
            (Tag::CallClause, _) => self.call_or_assignment(lifter, clause),
            (Tag::Command, _) if message.tag() == Tag::Term && clause.child(Tag::Comma).is_none() => {
                let send = lifter.value(message);
                self.invoke(lifter, send);
            }
            (Tag::Command, _) => self.around_host(lifter, clause, |lifter| lifter.rexx_clause(clause)),
            (_, "ADDRESS") => self.address(lifter, clause),
            (Tag::ParseClause, _) => self.parse(lifter, clause),
            (Tag::UseClause, _) if clause.has_keyword("local") => self.use_local(lifter, clause),
            (Tag::UseClause, _) => lifter.use_clause(clause, 1 + u32::from(self.has_receiver(lifter))),
            (_, "EXPOSE") => self.expose_clause(lifter, clause),
            (Tag::Label, _) | (_, "PROCEDURE") => {
                clause.children().for_each(|list| self.check_list(lifter, list));
                lifter.rexx_clause(clause);
                if self.opens_command_handler(lifter) {
                    self.take_stems_back(lifter);
                }
            }
            // It becomes a `RETURN` once the body's subroutines are known.
            (_, "EXIT") if !is_main => {
                let value = lifter.operand(clause);
                lifter.emit(Stmt::Keyword("exit", value));
            }
            (_, "DO" | "LOOP" | "LEAVE" | "ITERATE") => {
                check_loop_words(lifter, clause);
                return false;
            }
            (_, "SIGNAL") => return self.signal(lifter, clause),
            (_, "NUMERIC") => return self.numeric(lifter, clause),
            (_, "RAISE") => self.raise(lifter, clause),
            (_, "FORWARD") => self.forward(lifter, clause),
            (_, "GUARD") if clause.items().is_empty() => lifter.emit(Stmt::Remark),
            (_, "GUARD" | "REPLY") => {
                lifter.report(Code::Class, clause.span(), "a classic interpreter has no threads", "do the work in turn")
            }
            _ => return false,
        }
        true
    }

    /// Says whether it has emitted the instruction.
    fn numeric<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) -> bool {
        let parts: Vec<_> = clause.child(Tag::Expression).into_iter().flat_map(Node::children).collect();
        let setting = format!("numeric {}", clause.name().to_ascii_lowercase());
        let is_default = |default: &&Stmt| matches!(default, Stmt::Keyword(words, _) if words.starts_with(&setting));
        if let Some(default) = self.declared.settings.iter().find(is_default).filter(|_| parts.is_empty()) {
            lifter.emit(default.clone());
            return true;
        }
        let (keywords, value) = match (clause.name().as_str(), &parts[..], &self.declared.digits) {
            _ if clause.child(Tag::Comma).is_some() => return false,
            ("DIGITS", [], Some(digits)) => ("numeric digits", Some(Expr::constant(digits.as_str()))),
            ("DIGITS", ..) => ("numeric digits", Some(lifter.operand(clause))),
            ("FORM", [word, value @ ..], _) if word.is("value") => ("numeric form value", lifter.operation_of(value)),
            ("FORM", [word, ..], _) if word.tag() != Tag::Group && word.tag() != Tag::String => {
                // The word is a keyword, even where a variable has its name.
                lifter.keep(clause);
                return true;
            }
            ("FORM", ..) => ("numeric form", Some(lifter.operand(clause))),
            _ => return false,
        };
        value.map(|value: Expr| lifter.emit(Stmt::Keyword(keywords, value.text()))).is_some()
    }

    /// What `::options error syntax` makes of a command that fails and is not trapped.
    pub fn check_status(&self, lifter: &mut Lifter<'_, '_>, clause: Node<'_>) {
        let is_command = match clause.tag() {
            Tag::Command => clause.head().sole().tag() != Tag::Term,
            _ => {
                clause.starts_with("address")
                    && clause.child(Tag::Name).is_some_and(|name| !name.is("value"))
                    && clause.child(Tag::Expression).is_some_and(|command| !command.head().is("with"))
            }
        };
        if is_command && self.declared.commands_must_succeed && self.current.borrow().survey.command_handlers.is_empty()
        {
            let has_failed = Expr::binary(lifter.variable("rc").into(), "\\=", Expr::whole(0));
            let (code, description, additional, result) =
                (Expr::string("98.970"), Expr::OMITTED, Expr::OMITTED, Expr::OMITTED);
            let raise = Raise { condition: "SYNTAX".into(), code, description, additional, result, exits: false };
            lifter.emit(Stmt::when(has_failed, [Stmt::Raise(Box::new(raise))]));
        }
    }

    fn check_trap(&self, lifter: &mut Lifter<'_, '_>, clause: Node<'_>) {
        let Some(words) = clause.child(Tag::Expression).filter(|_| self.setting.is_lowered && clause.name() == "ON")
        else {
            return;
        };
        let (outline, tree) = (&lifter.layout.outline, lifter.tree);
        let label = words.children().last().and_then(Node::constant).unwrap_or_default().to_ascii_uppercase();
        let handler = outline.label(lifter.section, &label).filter(|_| clause.tag() == Tag::CallClause);
        let code = handler
            .into_iter()
            .flat_map(|section| outline.sections[section].clauses.clone())
            .filter_map(|number| tree.clause(number));
        let after_condition = words.children().skip(1 + usize::from(words.head().is("user")));
        let rest: Vec<_> = after_condition.collect();
        if !(rest.is_empty() || (rest.len() == 2 && rest[0].is("name"))) {
            lifter.report(
                Code::Malformed,
                rest[0].span(),
                "only `NAME` and a label can follow a condition",
                "write those",
            );
        } else if !is_trappable(clause, &words.head().upper()) {
            let message = format!("`{} ON` cannot trap this", clause.head().upper());
            lifter.report(Code::Malformed, words.head().span(), message, "check the condition's name");
        } else if words.head().is("lostdigits") {
            lifter.report(
                Code::Exception,
                words.span(),
                "a classic interpreter does not raise `LOSTDIGITS`",
                "compare the length with `DIGITS()`",
            );
        } else if let Some(read) = code
            .flat_map(Node::descendants)
            .find(|word| matches!(word.tag(), Tag::Keyword | Tag::Name) && word.is("arg"))
        {
            lifter.report(
                Code::Exception,
                read.span(),
                "a classic handler is given no argument",
                "use `CONDITION('O')`",
            );
        }
    }

    fn call_or_assignment<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) {
        if clause.tag() == Tag::Assignment {
            return lifter.rexx_clause(clause);
        }
        let call = self.call(lifter, clause);
        self.invoke(lifter, call);
    }

    fn parse<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) {
        let is_sign = |sign: &Node<'_>| matches!(sign.text(), "+" | "-" | "=" | "<" | ">");
        if let Some(sign) = clause.children_tagged(Tag::Operator).find(|sign| !is_sign(sign)) {
            lifter.report(
                Code::NotClassic,
                sign.span(),
                "this pattern is not classic Rexx",
                "give a position with `+` or `-`",
            );
        }
        let is_position = |part: &Node<'_>| part.tag() == Tag::Symbol && !part.is_variable() && !part.is(".");
        if let Some(position) = clause.children().filter(is_position).find(|it| it.text().parse::<f64>().is_err()) {
            let help = "put a blank between a position and a name";
            lifter.report(Code::Malformed, position.span(), "this position is not a number", help);
        }
        if (clause.has_keyword("source") || clause.has_keyword("version"))
            && self.setting.is_lowered
            && !self.setting.is_library
        {
            let message = "this tells of the classic interpreter and of the translated program as a whole";
            lifter.report(
                Code::Wording,
                clause.span(),
                message,
                "make sure that nothing depends on what ooRexx says here",
            );
        }
        for mut statement in lifter.captured(|lifter| lifter.rexx_clause(clause)) {
            let Stmt::Parse(parse) = &mut statement else {
                lifter.emit(statement);
                continue;
            };
            let later = lengths::lower(lifter, clause, parse);
            if matches!(parse.source, ParseSource::Arguments) && self.has_receiver(lifter) {
                parse.template.insert(0, TemplateItem::Comma);
            }
            lifter.emit(statement);
            later.into_iter().for_each(|parse| lifter.emit(Stmt::Parse(Box::new(parse))));
        }
    }

    fn expose_clause<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) {
        let sets_rc = self.current.borrow().survey.has_traps || self.current.borrow().survey.has_commands;
        for name in clause.children().skip(1) {
            if self.receiver().is_none() {
                return lifter.report(
                    Code::Class,
                    clause.span(),
                    "`EXPOSE` belongs in a method",
                    "write `PROCEDURE EXPOSE`",
                );
            } else if !lifter.tree.clause(lifter.number - 1).is_some_and(|before| before.tag() == Tag::Directive) {
                let message = "`EXPOSE` must be the first instruction of its method";
                return lifter.report(Code::Malformed, clause.span(), message, "move it there");
            } else if name.is("sigl") || (name.is("rc") && sets_rc) {
                lifter.report(
                    Code::NotClassic,
                    name.span(),
                    "the interpreter sets this variable, so it cannot be the object's",
                    "give that another name",
                );
            } else if name.is_variable() && (name.is_bare_stem() || !name.text().contains('.')) {
                self.expose(lifter, name.text());
            } else {
                lifter.report(
                    Code::NotClassic,
                    name.span(),
                    "a method can expose only simple variables and stems here",
                    "write those names out",
                );
            }
        }
        lifter.emit(Stmt::Remark);
    }

    fn use_local<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) {
        let locals =
            clause.descendants().filter(|name| name.is_variable()).map(|name| lifter.variable(name.text())).collect();
        self.current.borrow_mut().locals = Some(locals);
        lifter.emit(Stmt::Remark);
    }

    fn raise<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) {
        let Some(options) = Options::read(clause, &["ADDITIONAL", "ARRAY", "DESCRIPTION", "EXIT", "RETURN"]) else {
            return lifter.report(
                Code::Malformed,
                clause.span(),
                "this `RAISE` has a word too many",
                "put each expression in parentheses",
            );
        };
        let (condition, code) = match (clause.name(), options.node("")) {
            (user, Some(name)) if user == "USER" => (format!("USER {}", name.upper()), Expr::OMITTED),
            (condition, _) => (condition, options.value(lifter, "").text()),
        };
        let description = options.value(lifter, "DESCRIPTION").text();
        let additional = match options.node("ARRAY") {
            Some(items) => self.array_of(lifter, &items.items()),
            None => options.value(lifter, "ADDITIONAL"),
        };
        let returns = options.has("RETURN");
        let result = options.value(lifter, if returns { "RETURN" } else { "EXIT" });
        lifter.emit(Stmt::Raise(Box::new(Raise {
            condition: condition.into(),
            code,
            description,
            additional,
            result,
            exits: !returns,
        })));
    }

    fn forward<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) {
        let options = Options::read(clause, &["ARGUMENTS", "ARRAY", "CLASS", "CONTINUE", "MESSAGE", "TO"]);
        let Some((options, receiver)) = options.zip(self.receiver().filter(|_| self.has_receiver(lifter))) else {
            return lifter.report(
                Code::Class,
                clause.span(),
                "this `FORWARD` is malformed, or is not in a method itself",
                "send the message, and return its result",
            );
        };
        let target = if options.has("TO") { options.value(lifter, "TO") } else { receiver.variable.into() };
        let name =
            if options.has("MESSAGE") { options.inner("MESSAGE").and_then(Node::literal) } else { Some(receiver.name) };
        let computed = name.is_none().then(|| options.value(lifter, "MESSAGE").text());
        let arguments = match options.node("ARRAY") {
            Some(items) => Arguments::Listed(
                items.items().into_iter().map(|item| item.map_or(Expr::OMITTED, |item| lifter.value(item))).collect(),
            ),
            None if options.has("ARGUMENTS") => Arguments::Spread(Box::new(options.value(lifter, "ARGUMENTS"))),
            None => Arguments::Forwarded,
        };
        let message = name.map_or(Message::Computed, |name| Message::Named(name.to_ascii_uppercase().into()));
        let mut send =
            Send { name: computed.map(Box::new), needs_result: false, ..Send::new(target, message, arguments) };
        send.selector.lookup = options.inner("CLASS").map_or(Lookup::Own, |scope| self.lookup(lifter, scope));
        let send = self.sent(send);
        if options.has("CONTINUE") { self.invoke(lifter, send) } else { lifter.emit(Stmt::Return(send)) }
    }
}
