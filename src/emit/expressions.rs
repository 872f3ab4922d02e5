//! Writes expressions.

use super::printer::Printer;
use super::store;
use super::writer::Gap;
use crate::ir::{Arguments, Callee, Expr, Form, Listing, Name, Operator, Spliced};
use crate::runtime::Helper;

/// The precedence of a term.
const TERM: u8 = Operator::TIGHTEST + 1;

fn precedence(expression: &Expr) -> u8 {
    match &expression.form {
        Form::Binary(operator, _) => operator.precedence(),
        Form::Prefix(..) => Operator::TIGHTEST,
        Form::Source(source) if source.is_operation => 0,
        _ => TERM,
    }
}

fn starts_with_prefix(expression: &Expr) -> bool {
    match &expression.form {
        Form::Binary(_, operands) => starts_with_prefix(&operands[0]),
        form => matches!(form, Form::Prefix(..)),
    }
}

impl Printer<'_> {
    pub fn expression(&mut self, expression: &Expr) {
        self.operand(expression, 0);
    }

    /// Writes `expression`, in parentheses if it binds less tightly than `least`.
    fn operand(&mut self, expression: &Expr, least: u8) {
        if expression.is_omitted() {
            return;
        }
        let is_followed = self.writer.enter(expression.span);
        let is_enclosed = precedence(expression) < least;
        if is_enclosed {
            self.writer.made("(");
            self.writer.enter(expression.span);
        }
        self.form(expression, is_followed);
        if is_enclosed {
            self.writer.made(")");
        }
        if is_followed {
            self.writer.leave(expression.span);
        }
    }

    fn form(&mut self, expression: &Expr, is_followed: bool) {
        match &expression.form {
            Form::Constant(spelling) => self.writer.token(spelling),
            Form::Variable(_) | Form::Compound(_) | Form::Cell(_) => {
                let symbol = self.symbol(expression);
                let written = expression.span.range().filter(|_| !is_followed).map(|span| self.writer.source(span));
                self.writer.token(written.filter(|written| written.eq_ignore_ascii_case(&symbol)).unwrap_or(&symbol));
            }
            Form::Group(inner) => {
                self.writer.token("(");
                self.expression(inner);
                self.writer.token(")");
            }
            Form::Prefix(operator, operand) => {
                self.writer.token(operator.spelling());
                match &operand.form {
                    // Regina does not load `\-n`, and takes `-0` for no logical value.
                    Form::Prefix(sign, number) if operator.spelling() == "\\" && sign != operator => {
                        self.operand(&Form::Binary(*sign, Box::new([Expr::whole(0), (**number).clone()])).into(), TERM);
                    }
                    _ => self.operand(operand, Operator::TIGHTEST),
                }
            }
            Form::Binary(operator, operands) => self.binary(*operator, operands),
            Form::Call(call) => {
                self.callee(&call.callee);
                match (&call.callee, &call.arguments[..]) {
                    (Callee::Helper(Helper::Tail), [symbol]) => {
                        self.enclosed(&self.stem_and_tails(symbol));
                    }
                    _ => self.enclosed(&call.arguments),
                }
            }
            Form::Argument(position) => self.form(&Expr::builtin("arg", [Expr::whole(*position as usize)]), false),
            Form::Source(source) => self.spliced(source),
            Form::Listing(listing) => self.listing(listing),
            Form::Send(send) => {
                self.operand(&send.receiver, TERM);
                self.writer.token(if send.is_cascade { "~~" } else { "~" });
                self.writer.token(send.selector.message.name().unwrap_or_default());
                if let Arguments::Listed(arguments) = &send.arguments {
                    self.enclosed(arguments);
                }
            }
            Form::Text(inner) => self.operand(inner, TERM),
            Form::Omitted => {}
            Form::All(_) | Form::Any(_) | Form::ArgumentArray(_) | Form::MethodNames(_) | Form::Condition => {
                unreachable!("a pass has rewritten {expression:?}")
            }
        }
    }

    /// The symbol for a variable, a compound or a cell whose tails need no evaluating.
    fn symbol(&self, expression: &Expr) -> Name {
        let dotted = |mut symbol: Name, tails: &mut dyn Iterator<Item = Name>| {
            symbol.extend(tails.next());
            tails.for_each(|tail| symbol.extend([".", &tail]));
            symbol
        };
        let mut tails = expression.tails().iter().map(|tail| self.symbol(tail));
        match &expression.form {
            Form::Variable(variable) => self.names.variable(self.program, *variable),
            Form::Constant(spelling) => spelling.as_str().into(),
            Form::Compound(compound) => dotted(self.names.variable(self.program, compound.stem), &mut tails),
            Form::Cell(cell) => {
                let tails = store::tails(self.program, cell.part, tails.collect(), |name| name);
                dotted(self.names.fresh("."), &mut tails.into_iter())
            }
            Form::Omitted => Name::default(),
            _ => unreachable!("a pass has moved the tail {expression:?}"),
        }
    }

    /// The arguments with which `ub_tail` names a compound or a cell, whatever its tails.
    fn stem_and_tails(&self, symbol: &Expr) -> Vec<Expr> {
        let string = |text: Name| Expr::string(&text.to_ascii_uppercase());
        let tails = symbol.tails().to_vec();
        let (stem, tails) = match &symbol.form {
            Form::Compound(compound) => (self.names.variable(self.program, compound.stem), tails),
            Form::Cell(cell) => (self.names.fresh("."), store::tails(self.program, cell.part, tails, string)),
            _ => unreachable!("{symbol:?} has no tails"),
        };
        std::iter::once(string(stem)).chain(tails).collect()
    }

    /// Writes names as a string, in parts that are short enough for any host.
    fn listing(&mut self, listing: &Listing) {
        let words: Vec<Name> = match listing {
            Listing::Symbols(symbols) => symbols.iter().map(|symbol| self.symbol(symbol)).collect(),
            Listing::Sought(symbol) => {
                return self.writer.made(&format!("'{}'", self.symbol(symbol).to_ascii_lowercase()));
            }
            Listing::Fields(fields) => {
                fields.iter().map(|&field| store::field_tail(&self.program.fields[field])).collect()
            }
        };
        let mut parts = vec![String::new()];
        for word in words {
            match parts.last_mut() {
                Some(part) if part.is_empty() => part.push_str(&word),
                Some(part) if part.len() + word.len() < 60 => part.extend([" ", &word]),
                _ => parts.push(word.into()),
            }
        }
        let parts: Vec<_> = parts.iter().map(|part| format!("'{}'", part.to_ascii_uppercase())).collect();
        self.writer.made(&parts.join(" "));
    }

    fn binary(&mut self, operator: Operator, [left, right]: &[Expr; 2]) {
        self.operand(left, operator.precedence());
        let mut least = operator.precedence() + 1;
        match operator.spelling() {
            "" => self.writer.gap(Gap::Abuttal),
            " " => self.writer.gap(Gap::Blank),
            spelling => {
                let gap = if self.is_terse(operator, left, right) { Gap::Close } else { Gap::Spaced };
                self.writer.gap(gap);
                self.writer.token(spelling);
                self.writer.gap(gap);
            }
        }
        if operator.spelling().trim().is_empty() && starts_with_prefix(right) {
            least = TERM;
        }
        self.operand(right, least);
    }

    /// A name that is put together for `VALUE` is written `'A.'||i`.
    fn is_terse(&self, operator: Operator, left: &Expr, right: &Expr) -> bool {
        let is_name_part =
            |part: &Expr| part.span.range().is_none() && part.literal().is_some_and(|text| text.ends_with('.'));
        let ends_in_part = matches!(&left.form, Form::Binary(_, operands) if is_name_part(&operands[1]));
        operator.spelling() == "||" && (is_name_part(left) || is_name_part(right) || ends_in_part)
    }

    pub fn callee(&mut self, callee: &Callee) {
        match callee {
            Callee::Builtin(name) => self.writer.token(&self.names.builtin(name)),
            Callee::External(name) => self.writer.token(name),
            Callee::Routine(routine) => self.writer.token(self.names.label(self.program, *routine)),
            Callee::Helper(helper) => {
                let name = self.helper_name(*helper);
                self.writer.made(&name);
            }
        }
    }

    fn enclosed(&mut self, arguments: &[Expr]) {
        self.writer.gap(Gap::Tight);
        self.writer.token("(");
        self.list(arguments);
        self.writer.gap(Gap::Close);
        self.writer.token(")");
    }

    pub fn list(&mut self, arguments: &[Expr]) {
        for (position, argument) in arguments.iter().enumerate() {
            if position > 0 {
                self.writer.gap(if arguments[position - 1].is_omitted() { Gap::Spaced } else { Gap::Close });
                self.writer.token(",");
                self.writer.gap(Gap::Spaced);
            }
            self.expression(argument);
        }
    }

    pub fn spliced(&mut self, source: &Spliced) {
        let Some(span) = source.span.range() else { return };
        // In an expression, a hole that touches its neighbour is joined to it.
        let seam = if source.is_operation { Gap::Abuttal } else { Gap::Close };
        let mut at = span.start;
        for hole in &source.holes {
            let range = hole.span.range().unwrap_or(at..at);
            self.writer.excerpt(at..range.start);
            if range.start > span.start {
                self.writer.gap(seam);
            }
            let is_followed = self.writer.enter(hole.span);
            self.operand(&hole.value, if hole.is_operand { TERM } else { 0 });
            if is_followed {
                self.writer.leave(hole.span);
            }
            at = range.end;
            if at < span.end {
                self.writer.gap(seam);
            }
        }
        self.writer.excerpt(at..span.end);
    }
}
