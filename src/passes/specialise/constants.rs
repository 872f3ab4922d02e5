//! Evaluates what is constant in a library routine, given its arguments.

use rustc_hash::FxHashMap;

use super::arguments::{Passed, Value};
use crate::infer::Facts;
use crate::ir::{Call, Callee, Expr, Form, Part, VariableId};
use crate::runtime::{Conditions, Helper};

/// What holds throughout a routine.
#[derive(Clone, Copy)]
pub(super) struct Known<'a> {
    pub passed: Option<&'a Passed>,
    pub facts: &'a Facts,
    pub lacks: Conditions,
    /// Whether any object of the program is given a name.
    pub has_titles: bool,
}

pub(super) struct Constants<'a> {
    pub known: Known<'a>,
    /// What the variables hold at this point, where that is a string.
    pub variables: FxHashMap<VariableId, Value>,
}

/// A whole number that every interpreter spells and compares alike, at any precision that a library routine has.
fn small(text: &str) -> Option<i32> {
    text.parse().ok().filter(|number: &i32| number.abs() < 100_000 && number.to_string() == text)
}

fn truth(holds: bool) -> String {
    u8::from(holds).to_string()
}

/// Whether leaving out its evaluation cannot be noticed.
pub(super) fn is_idle(expression: &Expr) -> bool {
    !expression.contains(|part| {
        part.acts()
            || matches!(&part.form, Form::Call(call) if matches!(call.callee, Callee::Helper(helper) if helper.may_fail(Conditions::empty())))
    })
}

impl Constants<'_> {
    pub fn value(&self, expression: &Expr) -> Value {
        match (self.constant(expression), &expression.form) {
            (Some(text), _) => Value::Constant(text),
            (None, Form::Variable(variable)) if self.variables.contains_key(variable) => Value::Text,
            _ if expression.is_surely_text() => Value::Text,
            _ => Value::Any,
        }
    }

    pub fn argument(&self, position: usize) -> Value {
        let Some(argument) = self.known.passed.map(|passed| passed.at(position)) else { return Value::Any };
        match &argument.value {
            None => Value::Constant(String::new()),
            Some(Value::Constant(_)) if argument.may_be_omitted => Value::Text,
            Some(value) => value.clone(),
        }
    }

    pub fn constant(&self, expression: &Expr) -> Option<String> {
        let known = |value: &Value| if let Value::Constant(text) = value { Some(text.clone()) } else { None };
        match &expression.form {
            Form::Constant(_) => expression.literal(),
            Form::Variable(variable) => known(self.variables.get(variable)?),
            Form::Argument(position) => known(&self.argument(*position as usize)),
            Form::Group(inner) => self.constant(inner),
            Form::Prefix(operator, operand) if operator.spelling() == "\\" => self.test(operand).map(|it| truth(!it)),
            Form::Binary(operator, operands) => self.binary(operator.spelling(), operands),
            Form::All(tests) => self.decided(tests, false),
            Form::Any(tests) => self.decided(tests, true),
            Form::Call(call) => self.call(call),
            _ => None,
        }
    }

    pub fn test(&self, condition: &Expr) -> Option<bool> {
        self.constant(condition).and_then(|text| ["0", "1"].contains(&text.as_str()).then(|| text == "1"))
    }

    /// The outcome of `tests`, any of which decides it by being `deciding`.
    fn decided(&self, tests: &[Expr], deciding: bool) -> Option<String> {
        let outcomes: Vec<_> = tests.iter().map(|test| self.test(test)).collect();
        let are_idle = tests.iter().zip(&outcomes).all(|(test, outcome)| outcome.is_some() || is_idle(test));
        match outcomes.contains(&Some(deciding)) {
            true => are_idle.then(|| truth(deciding)),
            false => (!outcomes.contains(&None)).then(|| truth(!deciding)),
        }
    }

    fn binary(&self, operator: &str, operands: &[Expr; 2]) -> Option<String> {
        if matches!(operator, "&" | "|") {
            return self.decided(operands, operator == "|");
        }
        let other = operands.iter().position(|operand| operand.part() == Some(Part::Nil)).map(|nil| &operands[1 - nil]);
        if let (Some(other), "==" | "\\==") = (other, operator) {
            return (self.value(other) != Value::Any && is_idle(other)).then(|| truth(operator != "=="));
        }
        let (left, right) = (self.constant(&operands[0])?, self.constant(&operands[1])?);
        let order = || Some(small(&left)?.cmp(&small(&right)?));
        Some(truth(match operator {
            "==" => left == right,
            "\\==" => left != right,
            "=" => order()?.is_eq(),
            "\\=" => order()?.is_ne(),
            "<" => order()?.is_lt(),
            ">" => order()?.is_gt(),
            "<=" => order()?.is_le(),
            ">=" => order()?.is_ge(),
            "||" => return Some(left + &right),
            "-" => return Some((small(&left)? - small(&right)?).to_string()).filter(|it| small(it).is_some()),
            _ => return None,
        }))
    }

    fn call(&self, Call { callee, arguments }: &Call) -> Option<String> {
        let Known { facts, lacks, has_titles, .. } = self.known;
        let is_never_so = match (callee, &arguments[..]) {
            (Callee::Helper(Helper::IsObject), [value]) => self.value(value) != Value::Any || facts.is_text(value),
            (Callee::Helper(Helper::ArrayIsGrid), _) => lacks.contains(Conditions::GRIDS),
            (Callee::Helper(Helper::ArrayMayHaveGaps), _) => lacks.contains(Conditions::GAPS),
            (Callee::Helper(Helper::HasTitle), _) => !has_titles,
            _ => false,
        };
        if is_never_so && arguments.iter().all(is_idle) {
            return Some(truth(false));
        }
        let texts: Vec<_> = arguments.iter().map(|argument| self.constant(argument)).collect::<Option<_>>()?;
        let texts: Vec<_> = texts.iter().map(String::as_str).collect();
        let at_least = |text: &str, least| small(text).is_some_and(|number| number >= least).then(|| text.to_owned());
        match callee {
            _ if !texts.iter().all(|text| text.is_ascii()) => None,
            Callee::Builtin(name) => self.builtin(&name.to_ascii_lowercase(), &texts),
            Callee::Helper(helper) => match (helper, &texts[..]) {
                (Helper::AsPosition, [text]) => at_least(text, 1),
                (Helper::AsLength | Helper::AsCount, [text]) => at_least(text, 0),
                (Helper::AsNumber, [text]) => at_least(text, i32::MIN),
                (Helper::FunctionWhole, [text, least]) => at_least(text, small(least)?),
                (Helper::AsPad, [text]) if text.len() == 1 => Some((*text).into()),
                (Helper::AsOption, [text, letters]) => {
                    Some(text.get(..1)?.to_ascii_uppercase()).filter(|letter| letters.contains(letter))
                }
                _ => None,
            },
            Callee::Routine(_) | Callee::External(_) => None,
        }
    }

    fn builtin(&self, name: &str, arguments: &[&str]) -> Option<String> {
        match (name, arguments) {
            ("arg", []) => Some(self.known.passed?.count()?.to_string()),
            ("arg", [position, option @ ("O" | "E")]) => {
                let argument = self.known.passed?.at(position.parse().ok()?);
                let is_omitted = argument.value.is_none();
                (is_omitted || !argument.may_be_omitted).then(|| truth(is_omitted == (*option == "O")))
            }
            ("translate", [text]) => Some(text.to_ascii_uppercase()),
            ("left", [text, length]) => text.get(..length.parse().ok()?).map(String::from),
            ("pos", [part, text]) if !part.is_empty() => Some(text.find(part).map_or(0, |at| at + 1).to_string()),
            ("length", [text]) => Some(text.len().to_string()),
            ("datatype", [text, "W" | "N"]) => small(text).map(|_| truth(true)),
            _ => None,
        }
    }

    fn substitute(&self, expression: &mut Expr) -> bool {
        let Some(text) = self.constant(expression).filter(|text| !text.contains(char::is_control)) else {
            return false;
        };
        let number = small(&text).and_then(|number| usize::try_from(number).ok());
        expression.replace(|_| number.map_or_else(|| Expr::string(&text), Expr::whole));
        true
    }

    /// Puts its value in the place of each constant operation in `expression`. Says whether there was one.
    pub fn simplify(&self, expression: &mut Expr) -> bool {
        let is_operation = !matches!(expression.form, Form::Constant(_) | Form::Variable(_) | Form::Group(_));
        if is_operation && self.substitute(expression) {
            return true;
        }
        if let Form::Binary(operator, operands) = &mut expression.form
            && let spelling @ ("&" | "|") = operator.spelling()
            && let Some(neutral) = operands.iter().position(|operand| self.test(operand) == Some(spelling == "&"))
        {
            *expression = operands[1 - neutral].take();
            return true;
        }
        let mut has_changed = false;
        // The routine that is called can then be cut down in its turn.
        if let Form::Call(call) = &mut expression.form
            && let Callee::Routine(_) = call.callee
        {
            for argument in call.arguments.iter_mut().filter(|argument| argument.variable().is_some()) {
                has_changed |= self.substitute(argument);
            }
        }
        expression.children_mut(&mut |child| has_changed |= self.simplify(child));
        has_changed
    }
}
