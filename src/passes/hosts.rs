//! Keeps a program to what the named host has, or says what stands in the way.
//!
//! ```text
//! say upper(name)                  say translate(name)
//! parse lower var line key         parse value translate(line, 'abc...', 'ABC...') with key
//! x = '300 characters'             x = '250 of them' || 'the rest'
//! say linein(file)                 error: TSO/E has no `LINEIN`
//! ```

use rustc_hash::FxHashSet;

use crate::ir::{BodyId, Call, Callee, Expr, Form, Parse, ParseSource, Program, Routine, Span, Stmt, TemplateItem};
use crate::options::Host;
use crate::outline::{clause_has_word, words};
use crate::problem::Code;
use crate::runtime::builtins;
use crate::runtime::hosts::{Abilities, Feature, STREAMS, abilities, has_function, lists};
use crate::source::pieces::{Kind, pieces};

const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
const REWRITE: &str = "rewrite this part without it";

/// `cause` gives the user's code that led to a body of the library.
pub(super) fn run(program: &mut Program, cause: impl Fn(BodyId) -> Option<(BodyId, Span)>) {
    let Some(host) = program.features.host else { return };
    let mut reported = FxHashSet::default();
    program.rewrite_bodies(|program, body, clauses| {
        let file = program.bodies[body].file.map(|file| program.files[file].clone());
        let text = file.as_ref().map_or("", |file| &file.source.text);
        let cause = (!program.is_users(body)).then(|| cause(body).unwrap_or((program.main, Span::NONE)));
        for clause in clauses {
            let written = clause.span.range().map_or("", |span| &text[span]);
            let mut check = Check { program, host, has: abilities(host), text, clause: written, found: Vec::new() };
            for statement in &mut clause.statements {
                statement.walk_mut(&mut |inner| check.statement(inner));
            }
            for Finding { code, span, message, help } in check.found {
                let (body, span) = cause.unwrap_or((body, span.or(clause.span)));
                let message = if cause.is_some() { format!("{message}, which this needs") } else { message };
                // One cause in the library is told once, and not for each function that it comes to.
                if reported.insert((body, span, cause.is_none().then(|| message.clone()))) {
                    program.report(body, code, span, message, help);
                }
            }
        }
    });
}

struct Finding {
    code: Code,
    span: Span,
    message: String,
    help: &'static str,
}

struct Check<'c> {
    program: &'c Program,
    host: Host,
    has: &'static Abilities,
    /// The source of the file, and of the clause.
    text: &'c str,
    clause: &'c str,
    found: Vec<Finding>,
}

impl Check<'_> {
    /// `complaint` follows the name of the host.
    fn refuse(&mut self, span: Span, complaint: &str, help: &'static str) {
        self.found.push(Finding {
            code: Code::HostLimit,
            span,
            message: format!("{} {complaint}", self.has.name),
            help,
        });
    }

    fn lacks(&self, is_meant: impl Fn(Feature) -> bool) -> bool {
        self.has.lacks.iter().copied().any(is_meant)
    }

    fn statement(&mut self, statement: &mut Stmt) {
        match statement {
            Stmt::Parse(parse) => self.parse(parse),
            Stmt::Trap(trap) if trap.is_call && self.has.lacks.contains(&Feature::CallOn) => {
                self.refuse(Span::NONE, "has no `CALL ON`", "use `SIGNAL ON`, or test `RC`");
            }
            Stmt::Trap(trap)
                if self.lacks(|lack| matches!(lack, Feature::Condition(name) if trap.condition == name)) =>
            {
                // Such a trap is there for `ANY`, and the host never raises its condition.
                if !clause_has_word(self.clause, &trap.condition) {
                    return *statement = Stmt::NOP;
                }
                let complaint = format!("has no condition `{}`", trap.condition);
                self.refuse(Span::NONE, &complaint, "test for it instead of trapping it");
            }
            Stmt::Source(source) if self.has.lacks.contains(&Feature::AddressWith) => {
                let text = source.span.range().map_or("", |span| &self.text[span]);
                let code = pieces(text).filter(|piece| piece.kind == Kind::Code);
                let mut words = code.flat_map(|piece| words(&text[piece.span]));
                if words.next().is_some_and(|first| first.eq_ignore_ascii_case("address"))
                    && words.any(|word| word.eq_ignore_ascii_case("with"))
                {
                    self.refuse(Span::NONE, "has no `ADDRESS ... WITH`", self.has.command_output);
                }
            }
            Stmt::Label(routine) => self.label(&self.program.routines[*routine]),
            Stmt::Keep(lists) => self.count_arguments(Span::NONE, lists[1].len()),
            _ => {}
        }
        let mut terms = 0;
        statement.expressions_mut(&mut |expression, _| {
            expression.walk_mut(&mut |part| {
                terms += usize::from(matches!(part.form, Form::Constant(_) | Form::Variable(_) | Form::Call(_)));
                self.expression(part);
            });
        });
        if terms > self.has.most_terms {
            let message = format!("{} may run out of room for more than {} terms", self.has.name, self.has.most_terms);
            let help = "assign a part to a variable first";
            self.found.push(Finding { code: Code::HostLacks, span: Span::NONE, message, help });
        }
    }

    fn parse(&mut self, parse: &mut Parse) {
        if let Some(lower) = parse.options.iter().position(|option| option == "lower")
            && self.has.lacks.contains(&Feature::Parse("lower"))
            && let ParseSource::Value(value) | ParseSource::Variable(value) = &mut parse.source
            && !value.is_omitted()
        {
            value.replace(to_lower);
            parse.options.remove(lower);
        }
        let source = if let ParseSource::Other(word) = &parse.source { Some(word) } else { None };
        for word in parse.options.iter().chain(source) {
            if self.lacks(|lack| matches!(lack, Feature::Parse(name) if word == name)) {
                let help = match word.as_str() {
                    "linein" => self.has.files,
                    "numeric" => "use `DIGITS()`, `FUZZ()` and `FORM()`",
                    _ => "use `PARSE UPPER`, or change the case with `TRANSLATE` first",
                };
                self.refuse(Span::NONE, &format!("has no `PARSE {}`", word.to_ascii_uppercase()), help);
            }
        }
        for item in &parse.template {
            if let TemplateItem::Pattern(pattern) = item
                && pattern.literal().is_some_and(|text| text.chars().count() > self.has.longest_token)
            {
                let complaint = format!("takes no string of more than {} characters", self.has.longest_token);
                self.refuse(pattern.span, &complaint, "assign the pattern to a variable first");
            }
        }
    }

    fn label(&mut self, routine: &Routine) {
        self.symbol(Span::NONE, routine.name.len());
        let captures = routine.keeps_name && builtins::is_builtin(&routine.name.to_ascii_uppercase());
        if captures && self.program.features.uses_store && self.has.lacks.contains(&Feature::QuotedNames) {
            self.refuse(Span::NONE, "cannot call a built-in function that a label is named like", "rename the label");
        }
    }

    fn symbol(&mut self, span: Span, length: usize) {
        if length > self.has.longest_token {
            self.refuse(
                span,
                &format!("takes no symbol of more than {} characters", self.has.longest_token),
                "shorten it",
            );
        }
    }

    fn count_arguments(&mut self, span: Span, count: usize) {
        if count > self.has.most_arguments {
            let complaint = format!("passes no more than {} arguments", self.has.most_arguments);
            self.refuse(span, &complaint, "pass some of them in a stem or a collection");
        }
    }

    fn expression(&mut self, expression: &mut Expr) {
        let span = expression.span;
        match &mut expression.form {
            Form::Constant(sign) if sign == "/" && self.has.lacks.contains(&Feature::SlashForNot) => {
                *sign = "\\".into()
            }
            Form::Constant(spelling) if spelling.len() > self.has.longest_token => self.constant(expression),
            Form::Variable(variable) => self.symbol(span, self.program.variables[*variable].name.len()),
            Form::Compound(compound) => {
                let known = compound.tails.iter().map(|tail| tail.literal().map_or(0, |text| text.chars().count()) + 1);
                if self.program.variables[compound.stem].name.len() + known.sum::<usize>()
                    > self.has.longest_compound.saturating_add(1)
                {
                    let complaint =
                        format!("takes no compound whose name is longer than {}", self.has.longest_compound);
                    self.refuse(span, &complaint, "use a shorter key");
                }
            }
            Form::Call(call) => {
                if let Some(lowered) = self.call(span, call) {
                    expression.form = lowered.form;
                }
            }
            _ => {}
        }
    }

    fn constant(&mut self, constant: &mut Expr) {
        let Form::Constant(spelling) = &constant.form else { return };
        let (is_string, most) = (spelling.starts_with(['\'', '"']), self.has.longest_token);
        let Some(text) = constant.literal().filter(|_| is_string) else {
            // On BREXX the digits of a hexadecimal string count, so they do on every host.
            let (length, span) = (spelling.len() - 3 * usize::from(is_string), constant.span);
            if length > most {
                self.refuse(span, &format!("takes no constant of more than {most} characters"), "join shorter ones");
            }
            return;
        };
        // In UTF-8 a character can take several of the host's.
        let mut parts = vec![String::new()];
        for character in text.chars() {
            match parts.last_mut().filter(|part| part.len() + character.len_utf8() <= most) {
                Some(part) => part.push(character),
                None => parts.push(character.into()),
            }
        }
        let joined = parts.iter().map(|part| Expr::string(part)).reduce(|left, right| Expr::binary(left, "||", right));
        if let Some(joined) = joined.filter(|_| parts.len() > 1) {
            constant.form = joined.grouped().form;
        }
    }

    /// Gives what must stand for the call.
    fn call(&mut self, span: Span, call: &mut Call) -> Option<Expr> {
        let written: &str = match &call.callee {
            Callee::Builtin(written) => written,
            Callee::External(written) => written,
            Callee::Routine(_) | Callee::Helper(_) => {
                self.count_arguments(span, call.arguments.len());
                return None;
            }
        };
        let name = written.trim_matches(['\'', '"']).to_ascii_uppercase();
        let (count, most) = (call.arguments.len(), self.has.most_arguments);
        let is_supplied = self.program.features.externals.iter().any(|external| external.eq_ignore_ascii_case(&name));
        let is_own = has_function(self.host, &name);
        let is_builtin =
            matches!(call.callee, Callee::Builtin(_)) || (name.len() < written.len() && builtins::is_builtin(&name));
        match name.as_str() {
            "UPPER" if is_builtin && !is_own && count == 1 => {
                return Some(Expr::builtin("translate", [call.arguments[0].take()]));
            }
            "LOWER" if is_builtin && !is_own && count == 1 => return Some(to_lower(call.arguments[0].take())),
            "MAX" | "MIN" if is_builtin && count > most => {
                while call.arguments.len() > most {
                    let inner = call.arguments.split_off(call.arguments.len() - most);
                    call.arguments.push(Expr::call(call.callee.clone(), inner));
                }
            }
            _ if is_builtin && !is_own && !is_supplied => {
                let other = "write it as a routine, or list it under `externals` if your site supplies it";
                let help = match name.as_str() {
                    "DIRECTORY" | "SLEEP" | "UNAME" => self.has.system,
                    _ if lists(STREAMS, &name) => self.has.files,
                    _ => other,
                };
                self.refuse(span, &format!("has no `{name}`"), help);
            }
            _ if is_own && name.len() < written.len() && self.has.lacks.contains(&Feature::QuotedNames) => {
                self.refuse(span, "takes a name in quotes for a command", "remove the quotes");
            }
            _ if is_own && !is_supplied => self.arguments(span, &name, &call.arguments),
            _ => self.count_arguments(span, count),
        }
        None
    }

    /// Checks a call of one of the host's own functions.
    fn arguments(&mut self, span: Span, name: &str, arguments: &[Expr]) {
        if let Some(most) = self.has.most_arguments_of(name).filter(|&most| arguments.len() > most) {
            return self.refuse(span, &format!("has no `{name}` with more than {most} argument(s)"), REWRITE);
        }
        for (_, position, letters) in self.has.options.iter().filter(|(function, ..)| *function == name) {
            let option = arguments.get(position - 1).and_then(Expr::literal).unwrap_or_default().to_ascii_uppercase();
            if let Some(letter) = option.chars().next().filter(|&letter| !letters.contains(letter)) {
                self.refuse(span, &format!("has no option `{letter}` of `{name}`"), REWRITE);
            }
        }
        let commands = self.has.stream_commands;
        if let Some(command) = arguments.get(2).filter(|_| name == "STREAM").and_then(first_words)
            && !commands.is_empty()
            && !commands.iter().any(|own| own.starts_with(&command) || command.starts_with(own))
        {
            self.refuse(span, &format!("has no stream command `{command}`"), self.has.files);
        }
        self.count_arguments(span, arguments.len());
    }
}

/// The literal that `text` starts with, in upper case and with one blank between words.
fn first_words(text: &Expr) -> Option<String> {
    match &text.form {
        Form::Binary(operator, operands) if operator.is_concatenation() => first_words(&operands[0]),
        Form::Source(source) => first_words(&source.holes.first()?.value),
        _ => Some(text.literal()?.to_ascii_uppercase().split_whitespace().collect::<Vec<_>>().join(" ")),
    }
}

fn to_lower(text: Expr) -> Expr {
    Expr::builtin("translate", [text, Expr::string(LOWER), Expr::string(&LOWER.to_ascii_uppercase())])
}
