//! Methods of strings as calls of functions, from a table. Each language has its own table.
//!
//! With the row `pos({1}, {self}, {2})`, `s.pos('a')` is `pos('a', s)`.

use std::ops::RangeInclusive;

use super::{Cx, Value};
use crate::problem::Code;
use crate::syntax::Node;

pub(crate) struct Method {
    /// In upper case.
    pub name: &'static str,
    /// How many arguments it takes.
    pub arguments: RangeInclusive<usize>,
    /// One call, of a built-in function or a helper, or an expression in parentheses. `{self}` is the receiver, `{1}`
    /// the first argument, and `{2=x}` the second with a default. Each stands once, where an operand could.
    pub template: &'static str,
}

impl Method {
    pub const fn new(name: &'static str, arguments: RangeInclusive<usize>, template: &'static str) -> Self {
        Self { name, arguments, template }
    }

    /// The row of `table` for this name and number of arguments, or else any row for the name.
    pub fn find(table: &'static [Self], name: &str, count: usize) -> Option<&'static Self> {
        let mut named = table.iter().filter(|method| method.name == name);
        named.clone().find(|method| method.arguments.contains(&count)).or_else(|| named.next())
    }

    /// The template's pieces: text, then an operand's number (0 for the receiver) and default, and so on.
    fn pieces(&self) -> impl Iterator<Item = (&'static str, Option<(usize, &'static str)>)> {
        self.template.split_inclusive('}').map(|piece| {
            match piece.strip_suffix('}').and_then(|piece| piece.split_once('{')) {
                Some((text, hole)) => {
                    let (operand, default) = hole.split_once('=').unwrap_or((hole, ""));
                    (text, Some((operand.parse().unwrap_or(0), default)))
                }
                None => (piece, None),
            }
        })
    }
}

impl<'t> Cx<'t> {
    /// Applies `method`, written at `site`. The operands are text: the receiver, then the arguments.
    pub fn apply(&mut self, method: &Method, site: Node<'t>, operands: Vec<Option<Value>>) -> Value {
        let (least, most) = (*method.arguments.start(), *method.arguments.end());
        if !method.arguments.contains(&(operands.len() - 1)) || operands[..=least].iter().any(Option::is_none) {
            let allowed = if least == most { least.to_string() } else { format!("{least} to {most}") };
            let message = format!("`{}` takes {allowed} arguments", method.name.to_ascii_lowercase());
            return self.refuse(Code::UnknownMethod, site.span(), message, "check the call");
        }
        let given = |number: &usize| {
            operands.get(*number).is_some_and(|operand| operand.as_ref().is_some_and(|value| !value.is_constant()))
        };
        let is_in_order = method.pieces().filter_map(|(_, hole)| Some(hole?.0)).filter(given).is_sorted();
        let has_effect = operands.iter().flatten().any(|operand| operand.has_effect);
        if is_in_order || !has_effect {
            return Value { has_effect, ..Value::term(self.expand(method, &operands)) };
        }
        // The function would evaluate them in another order, so they go through a routine.
        let passed = |(operand, number): (&Option<Value>, usize)| {
            operand.as_ref().map(|_| Value::term(self.code("arg({})", &[&number.to_string()])))
        };
        let passed: Vec<_> = operands.iter().zip(1..).map(passed).collect();
        let body = format!("return {}", self.expand(method, &passed));
        let codes: Vec<_> =
            operands.into_iter().map(|operand| operand.map_or_else(String::new, |value| value.code)).collect();
        Value { has_effect, ..Value::term(self.routine_for(site, &body, &codes)) }
    }

    fn expand(&mut self, method: &Method, operands: &[Option<Value>]) -> String {
        let mut code = String::new();
        let mut pieces = method.pieces().peekable();
        while let Some((text, hole)) = pieces.next() {
            if text.starts_with(')') {
                // The last arguments were omitted.
                code.truncate(code.trim_end_matches(", ").len());
            }
            code.push_str(&self.program.names.adapt(text));
            let is_argument = text.ends_with(['(', ' ']) && !text.trim_end().ends_with(|c| !"(,".contains(c));
            let stands_alone = is_argument && pieces.peek().is_some_and(|(next, _)| next.starts_with([',', ')']));
            match hole.map(|(number, default)| (operands.get(number).and_then(Option::as_ref), default)) {
                Some((Some(operand), _)) if stands_alone => code.push_str(&operand.code),
                Some((Some(operand), _)) => code.push_str(&operand.operand()),
                Some((None, default)) => code.push_str(default),
                None => {}
            }
        }
        match method.template.split_once('(').zip(code.split_once('(')) {
            Some(((helper, _), (_, arguments))) if helper.starts_with("ub_") => {
                self.helper(helper, &[&arguments[..arguments.len() - 1]])
            }
            _ => code,
        }
    }
}
