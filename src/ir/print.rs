//! The intermediate form as text, for `unbracket dump` and for the tests of single passes.
//!
//! Source that stays as it is stands in `<...>`, with its holes in `{...}`. `%` marks a variable of the translator's,
//! `@` a part of the store, and `Helper::` a helper.

use std::fmt::{Debug, Write};

use super::expression::{Arguments, Callee, Expr, Form, Listing, Message, Part, Spliced};
use super::ids::{BodyId, RoutineId};
use super::program::Program;
use super::span::Span;
use super::statement::{ParseSource, Stmt, TemplateItem};

struct Printer<'p> {
    program: &'p Program,
    body: BodyId,
}

impl Program {
    /// The reached bodies, a clause to a line. The library's are left out.
    pub fn print(&self) -> String {
        let mut text = String::new();
        for (id, body) in self.bodies.iter().filter(|(_, body)| body.is_reached) {
            if self.is_library(id) {
                continue;
            }
            let printer = Printer { program: self, body: id };
            _ = writeln!(text, "{:?} {}", body.kind, printer.routine(body.entry));
            for clause in body.clauses.iter().filter(|clause| !clause.statements.is_empty()) {
                _ = writeln!(text, "  {}", printer.statements(&clause.statements));
            }
        }
        text
    }
}

/// The name of an enum's variant.
fn variant(value: &impl Debug) -> String {
    format!("{value:?}").chars().take_while(char::is_ascii_alphabetic).collect()
}

impl Printer<'_> {
    fn routine(&self, routine: RoutineId) -> &str {
        &self.program.routines[routine].name
    }

    fn statements(&self, statements: &[Stmt]) -> String {
        statements
            .iter()
            .map(|statement| self.statement(statement).trim_end().to_owned())
            .collect::<Vec<_>>()
            .join("; ")
    }

    fn statement(&self, statement: &Stmt) -> String {
        let mut operands = Vec::new();
        statement.expressions(&mut |operand, _| operands.push(self.expression(operand)));
        let word = match statement {
            Stmt::Source(source) => return self.spliced(source),
            Stmt::Label(routine) => return format!("{}:", self.routine(*routine)),
            Stmt::Assign(_) => return format!("{} = {}", operands[1], operands[0]),
            Stmt::Signal(routine) => return format!("signal {}", self.routine(*routine)),
            Stmt::Enter(helper) => return format!("signal Helper::{helper:?}"),
            Stmt::Trap(trap) => {
                let handler = trap.handler.as_ref().map_or("off".into(), |handler| self.callee(handler));
                return format!("{} on {} {handler}", if trap.is_call { "call" } else { "signal" }, trap.condition);
            }
            Stmt::Branch(branch) => {
                let [then, otherwise] = [&branch.then, &branch.otherwise].map(|arm| self.statements(arm));
                return format!("if {} then ({then}) else ({otherwise})", operands[0]);
            }
            Stmt::Do(header) => {
                let control = header
                    .control
                    .iter()
                    .map(|[own, first]| format!("{} = {}", self.expression(own), self.expression(first)));
                let phrases = header
                    .phrases
                    .iter()
                    .map(|(phrase, value)| format!("{} {}", <&str>::from(phrase), self.expression(value)));
                return format!("do {}", control.chain(phrases).collect::<Vec<_>>().join(" "));
            }
            Stmt::Parse(parse) => {
                let source = match &parse.source {
                    ParseSource::Arguments => "arg".into(),
                    ParseSource::Other(word) => word.to_string(),
                    ParseSource::Value(value) | ParseSource::Variable(value) => self.expression(value),
                };
                let template = parse.template.iter().map(|item| match item {
                    TemplateItem::Target(part) | TemplateItem::Pattern(part) => self.expression(part),
                    TemplateItem::Comma => ",".into(),
                });
                return format!("parse {source} with {}", template.collect::<Vec<_>>().join(" "));
            }
            Stmt::Keyword(words, _) => *words,
            _ => &variant(statement).to_lowercase(),
        };
        operands.retain(|operand| !operand.is_empty());
        format!("{word} {}", operands.join(", "))
    }

    fn list(&self, items: &[Expr], separator: &str) -> String {
        items.iter().map(|item| self.expression(item)).collect::<Vec<_>>().join(separator)
    }

    fn callee(&self, callee: &Callee) -> String {
        match callee {
            Callee::Builtin(name) => name.to_string(),
            Callee::External(name) => name.to_string(),
            Callee::Routine(routine) => self.routine(*routine).into(),
            Callee::Helper(helper) => format!("Helper::{helper:?}"),
        }
    }

    fn expression(&self, expression: &Expr) -> String {
        let mut operands = Vec::new();
        expression.children(&mut |operand| operands.push(self.expression(operand)));
        let all = operands.join(", ");
        match &expression.form {
            Form::Omitted => String::new(),
            Form::Constant(spelling) => spelling.to_string(),
            Form::Variable(id) => {
                let variable = &self.program.variables[*id];
                format!("{}{}", if variable.is_generated { "%" } else { "" }, variable.name)
            }
            Form::Compound(compound) => format!("{}[{all}]", self.expression(&compound.stem.into())),
            Form::Cell(cell) => match cell.part {
                Part::Field(field) => format!("@{}[{all}]", self.program.fields[field].name),
                Part::ClassObject(class) => format!("@class {}", self.program.classes[class].id),
                part => format!("@{part:?}[{all}]"),
            },
            Form::Group(_) => format!("({all})"),
            Form::Prefix(operator, _) => format!("{}{all}", operator.spelling()),
            Form::Binary(operator, _) => format!("({} {} {})", operands[0], operator.spelling(), operands[1]),
            Form::Call(call) => format!("{}({all})", self.callee(&call.callee)),
            Form::Source(source) => self.spliced(source),
            Form::Argument(position) | Form::ArgumentArray(position) => {
                format!("{}({position})", variant(&expression.form))
            }
            Form::Listing(listing) => match &**listing {
                Listing::Symbols(symbols) => format!("names({})", self.list(symbols, " ")),
                other => format!("names({other:?})"),
            },
            Form::Send(send) => {
                let name = match &send.selector.message {
                    Message::Named(name) => name.to_string(),
                    other => other.name().map_or_else(|| format!("{other:?}"), String::from),
                };
                let forwarded = if matches!(send.arguments, Arguments::Forwarded) { "..." } else { "" };
                format!("{}~{name}({}{forwarded})", operands[0], operands[1..].join(", "))
            }
            form => format!("{}({all})", variant(form)),
        }
    }

    fn spliced(&self, source: &Spliced) -> String {
        let Some(whole) = source.span.range() else { return String::new() };
        let between = |from, to| self.program.source(self.body, Span::from(from..to)).replace(['\n', '\r'], " ");
        let (mut text, mut at) = (String::new(), whole.start);
        for hole in &source.holes {
            let span = hole.span.range().filter(|span| span.start >= at).unwrap_or(at..at);
            _ = write!(text, "{}{{{}}}", between(at, span.start), self.expression(&hole.value));
            at = span.end;
        }
        format!("<{text}{}>", between(at.min(whole.end), whole.end))
    }
}
