//! A piece of a random program: its text, and what it means.
//!
//! One text serves for Rexx and for real NetRexx. `‹a¦b›` is `a` in the first and `b` in the second, and `§` marks
//! a name that a NetRexx class must keep apart from those of its other programs.

use std::fmt;
use std::rc::Rc;

use crate::machine::{Machine, Step, Value, text};

type Meaning<T> = Rc<dyn Fn(&mut Machine) -> Step<T>>;

#[derive(Clone)]
pub struct Code<T> {
    pub text: String,
    meaning: Meaning<T>,
    /// For an item that ooRexx assigns by a message: its receiver, which comes before the value.
    pub receiver: Option<Rc<Term>>,
}

pub type Term = Code<Value>;
pub type Statement = Code<()>;
/// Running it evaluates the receiver and the indexes.
pub type Reference = Code<Slot>;

type Setter = Rc<dyn Fn(&mut Machine, Value) -> Step<()>>;

/// An item that has been found, and can now be read or written.
#[derive(Clone)]
pub struct Slot {
    pub get: Meaning<Value>,
    pub set: Setter,
}

impl Slot {
    pub fn new(
        get: impl Fn(&mut Machine) -> Step<Value> + 'static,
        set: impl Fn(&mut Machine, Value) -> Step<()> + 'static,
    ) -> Self {
        Self { get: Rc::new(get), set: Rc::new(set) }
    }
}

impl<T> Code<T> {
    pub fn new(text: impl Into<String>, meaning: impl Fn(&mut Machine) -> Step<T> + 'static) -> Self {
        Self { text: text.into(), meaning: Rc::new(meaning), receiver: None }
    }

    pub fn run(&self, machine: &mut Machine) -> Step<T> {
        machine.tick()?;
        (self.meaning)(machine)
    }

    /// The same meaning in other words.
    pub fn spelt(self, text: impl Into<String>) -> Self {
        Self { text: text.into(), ..self }
    }

    pub fn calls_routine(&self) -> bool {
        self.text.contains("§f")
    }
}

impl<T> fmt::Display for Code<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

impl Reference {
    /// Assigns in ooRexx's order: the receiver, the value, then the index.
    pub fn send(&self, machine: &mut Machine, value: impl FnOnce(&mut Machine) -> Step<Value>) -> Step<()> {
        let receiver = self.receiver.as_ref().map(|receiver| receiver.run(machine)).transpose()?;
        let value = value(machine)?;
        machine.receiver = receiver;
        (self.run(machine)?.set)(machine, value)
    }

    pub fn read(self) -> Term {
        Code::new(self.text.clone(), move |machine| (self.run(machine)?.get)(machine))
    }
}

pub fn constant(value: impl ToString) -> Term {
    let value = value.to_string();
    let is_digits = !value.is_empty() && !value.starts_with('0') && value.bytes().all(|byte| byte.is_ascii_digit());
    let written = if is_digits || value == "0" { value.clone() } else { format!("'{}'", value.replace('\'', "''")) };
    Code::new(written, move |_| Ok(text(&value)))
}

pub fn variable(name: &str) -> Term {
    let name = name.to_owned();
    Code::new(name.clone(), move |machine| machine.get(&name))
}

pub fn assign(name: &str, value: Term) -> Statement {
    let name = name.to_owned();
    Code::new(format!("{name} = {value}"), move |machine| value.run(machine).map(|value| machine.set(&name, value)))
}

pub fn block(statements: Vec<Statement>) -> Statement {
    Code::new(join(&statements, "\n"), move |machine| statements.iter().try_for_each(|each| each.run(machine)))
}

pub fn join<T>(parts: &[Code<T>], separator: &str) -> String {
    parts.iter().map(|part| part.text.as_str()).collect::<Vec<_>>().join(separator)
}

/// Evaluates `terms` from left to right.
pub fn run_all(terms: &[Term], machine: &mut Machine) -> Step<Vec<Value>> {
    terms.iter().map(|term| term.run(machine)).collect()
}

/// `text` in Rexx, or with a prefix for its names, in NetRexx.
pub fn spell(text: &str, netrexx_prefix: Option<&str>) -> String {
    // For each open choice, whether the side that is being read is the wanted one.
    let mut wanted = Vec::new();
    let mut spelt = String::new();
    for character in text.chars() {
        match character {
            '‹' => wanted.push(netrexx_prefix.is_none()),
            '¦' => *wanted.last_mut().unwrap() ^= true,
            '›' => _ = wanted.pop(),
            _ if wanted.contains(&false) => {}
            '§' => spelt.push_str(netrexx_prefix.unwrap_or_default()),
            _ => spelt.push(character),
        }
    }
    spelt
}
