//! The reference evaluator's values and variables.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use crate::code::Statement;

/// Why evaluation does not go on to the next clause.
pub enum Stop {
    Leave,
    Iterate,
    Return(Value),
    /// A run-time error that the translation must report too.
    Error,
    NoValue,
    /// The program is too long, or does something that the dialect leaves open.
    Unsuitable,
}

pub type Step<T> = Result<T, Stop>;

pub type Value = Rc<Node>;

/// A string, a collection, or both. Items are in order of first assignment.
#[derive(Default)]
pub struct Node {
    pub text: String,
    pub items: RefCell<Vec<(String, Value)>>,
    /// The copies that NetRexx keeps under missing keys, which may be given sub-values.
    pub stand_ins: RefCell<BTreeMap<String, Value>>,
}

pub fn text(text: impl ToString) -> Value {
    Rc::new(Node { text: text.to_string(), ..Node::default() })
}

/// A collection whose keys count up from `first`.
pub fn sequence(first: usize, items: impl IntoIterator<Item = Value>) -> Value {
    let items = (first..).map(|position| position.to_string()).zip(items).collect();
    Rc::new(Node { items: RefCell::new(items), ..Node::default() })
}

impl Node {
    pub fn number(&self) -> Step<i64> {
        self.text.parse().map_err(|_| Stop::Unsuitable)
    }

    pub fn size(&self) -> usize {
        self.items.borrow().len()
    }

    pub fn get(&self, key: &str) -> Option<Value> {
        self.items.borrow().iter().find(|(known, _)| known == key).map(|(_, value)| value.clone())
    }

    pub fn put(&self, key: &str, value: Value) {
        let mut items = self.items.borrow_mut();
        match items.iter_mut().find(|(known, _)| known == key) {
            Some((_, item)) => *item = value,
            None => items.push((key.to_owned(), value)),
        }
    }

    /// Changes an item that must be there already.
    pub fn replace(&self, key: &str, value: Value) -> Step<()> {
        self.get(key).map(|_| self.put(key, value)).ok_or(Stop::Error)
    }

    pub fn remove(&self, key: &str) {
        self.items.borrow_mut().retain(|(known, _)| known != key);
    }

    pub fn keys(&self) -> Vec<String> {
        self.items.borrow().iter().map(|(key, _)| key.clone()).collect()
    }
}

type Pool = BTreeMap<String, Value>;

/// A name that starts with `§` is one that every procedure exposes.
#[derive(Default)]
pub struct Machine {
    exposed: Pool,
    pub local: Pool,
    pub arguments: Vec<Value>,
    pub routines: Vec<Statement>,
    /// The receiver of the next reference, if that has been evaluated already.
    pub receiver: Option<Value>,
    pub output: String,
    pub traps_novalue: bool,
    steps: usize,
}

impl Machine {
    pub fn pool(&mut self, name: &str) -> &mut Pool {
        if name.starts_with('§') { &mut self.exposed } else { &mut self.local }
    }

    pub fn lookup(&mut self, name: &str) -> Option<Value> {
        self.pool(name).get(name).cloned()
    }

    pub fn get(&mut self, name: &str) -> Step<Value> {
        match self.lookup(name) {
            None if self.traps_novalue => Err(Stop::NoValue),
            found => Ok(found.unwrap_or_else(|| text(name.trim_start_matches('§').to_uppercase()))),
        }
    }

    pub fn set(&mut self, name: &str, value: Value) {
        self.pool(name).insert(name.to_owned(), value);
    }

    pub fn say(&mut self, line: &str) {
        self.output.extend([line, "\n"]);
    }

    /// Counts a step of work, and gives up on a program that takes too many.
    pub fn tick(&mut self) -> Step<()> {
        self.steps += 1;
        if self.steps > 20_000 { Err(Stop::Unsuitable) } else { Ok(()) }
    }

    pub fn call(&mut self, routine: usize, arguments: Vec<Value>) -> Step<Value> {
        let outer = std::mem::replace(&mut self.arguments, arguments);
        let ended = self.routines[routine].clone().run(self);
        self.arguments = outer;
        match ended {
            Err(Stop::Return(value)) => Ok(value),
            ended => ended.and(Err(Stop::Unsuitable)),
        }
    }
}
