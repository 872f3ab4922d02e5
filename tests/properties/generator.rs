//! Random choices, and the expressions that every dialect shares.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use crate::code::{Code, Term, constant, join, run_all, variable};
use crate::languages::Language;
use crate::machine::{Stop, Value, text};

/// What the code that is being made may use.
#[derive(Clone, Default)]
pub struct Scope {
    /// The routines with a lower number than this can be called.
    pub callable: usize,
    /// A routine without `PROCEDURE` keeps to its arguments and the exposed variables.
    pub has_locals: bool,
    pub is_routine: bool,
    /// The control variables of the open loops, where they count from 1 to 3 at most.
    pub counters: Vec<String>,
    pub in_loop: bool,
    /// Whether it runs too often to print.
    pub is_quiet: bool,
}

pub struct Generator {
    pub rng: Rng,
    pub language: &'static Language,
    pub scope: Scope,
    /// The variables that need a first value.
    pub used: BTreeSet<&'static str>,
    /// Every value is 1, 2 or 3, so that any term can be a position or a count.
    pub is_numeric: bool,
    literals: Vec<&'static str>,
    weights: BTreeMap<&'static str, Vec<usize>>,
    /// From 1 to 4. Small programs make failures that are easy to read.
    pub size: usize,
    depth: usize,
    serial: usize,
}

impl Generator {
    pub fn new(mut rng: Rng, language: &'static Language) -> Self {
        let is_numeric = rng.usize(..3) == 0;
        // Neighbours in the list are the ones most easily taken for each other.
        let neighbours = language.keys.iter().cycle().skip(rng.usize(..language.keys.len())).take(rng.usize(2..5));
        let literals = if is_numeric { vec!["1", "2", "3"] } else { neighbours.copied().collect() };
        let (scope, used, weights) = Default::default();
        let size = rng.usize(1..=4);
        Self { rng, language, scope, used, is_numeric, literals, weights, size, depth: 0, serial: 0 }
    }

    /// A number below `count`. Each program leaves some out of each `topic`, because what it never does decides
    /// how the rest is translated.
    pub fn choose(&mut self, topic: &'static str, count: usize) -> usize {
        let rng = &mut self.rng;
        let tickets = self.weights.entry(topic).or_insert_with(|| {
            let sure = rng.usize(..count);
            (0..count).flat_map(|choice| vec![choice; [0, 0, 1, 3][rng.usize(..4)]]).chain([sure]).collect()
        });
        tickets[rng.usize(..tickets.len())]
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.rng.usize(..count) == 0
    }

    pub fn fresh(&mut self, prefix: &str) -> String {
        self.serial += 1;
        format!("{prefix}{}", self.serial)
    }

    /// One of `names` that is in scope. The first must be an exposed one.
    pub fn name(&mut self, topic: &'static str, names: &[&'static str]) -> &'static str {
        let name = names[self.choose(topic, names.len())];
        let name = if self.scope.has_locals || name.starts_with('§') { name } else { names[0] };
        self.used.insert(name);
        name
    }

    pub fn string_name(&mut self, topic: &'static str) -> &'static str {
        self.name(topic, &["§g", "§h", "x", "y", "u", "v"])
    }

    /// What `make` gives, or beyond a few levels of nesting, what `leaf` does.
    pub fn nested<T>(&mut self, make: impl FnOnce(&mut Self) -> T, leaf: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        let made = if self.rng.usize(1..=self.size.max(2)) < self.depth { leaf(self) } else { make(self) };
        self.depth -= 1;
        made
    }

    pub fn within<T>(&mut self, change: impl FnOnce(&mut Scope), make: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.clone();
        change(&mut self.scope);
        let made = make(self);
        self.scope = outer;
        made
    }

    pub fn without_calls<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        self.within(|scope| scope.callable = 0, make)
    }

    pub fn literal(&mut self) -> Term {
        constant(self.literals[self.rng.usize(..self.literals.len())])
    }

    /// A literal that shows where a value came from.
    pub fn marker(&mut self) -> Term {
        if self.is_numeric || self.one_in(3) { self.literal() } else { constant(self.fresh("m")) }
    }

    pub fn key(&mut self) -> Term {
        if self.rng.bool() { self.literal() } else { self.expression() }
    }

    pub fn expression(&mut self) -> Term {
        if self.one_in(6) { self.nested(Self::operation, Self::literal) } else { self.term() }
    }

    pub fn term(&mut self) -> Term {
        self.nested(Self::any_term, Self::literal)
    }

    fn any_term(&mut self) -> Term {
        if self.one_in(3) {
            return self.item();
        }
        match self.choose("term", 8) {
            0 | 1 => variable(self.string_name("read")),
            2 | 3 if self.scope.callable > 0 => {
                let routine = self.rng.usize(..self.scope.callable);
                self.call(routine)
            }
            4 if !self.scope.counters.is_empty() => self.counter(),
            4 if self.scope.is_routine => Code::new("‹arg(1)¦first›", |machine| Ok(machine.arguments[0].clone())),
            5 => {
                let inner = self.expression();
                inner.clone().spelt(format!("({inner})"))
            }
            6 => (self.language.term)(self),
            _ => self.marker(),
        }
    }

    pub fn item(&mut self) -> Term {
        (self.language.reference)(self).read()
    }

    fn counter(&mut self) -> Term {
        variable(&self.scope.counters[self.rng.usize(..self.scope.counters.len())])
    }

    pub fn call(&mut self, routine: usize) -> Term {
        let mut arguments = vec![self.expression(), self.expression()];
        arguments.extend(self.language.collection.map(|(_, make)| make(self)));
        Code::new(format!("§f{routine}({})", join(&arguments, ", ")), move |machine| {
            let arguments = run_all(&arguments, machine)?;
            machine.call(routine, arguments)
        })
    }

    /// Regina itself reads a variable only after a call to its right, so such a one is copied first.
    pub fn operands(&mut self) -> [Term; 2] {
        let (left, right) = (self.term(), self.term());
        let is_variable = !left.text.contains('[') && !left.calls_routine();
        [if is_variable && right.calls_routine() { left.clone().spelt(format!("({left} || '')")) } else { left }, right]
    }

    fn operation(&mut self) -> Term {
        let [left, right] = self.operands();
        if self.is_numeric {
            return Code::new(format!("({left} + {right}) // 3 + 1"), move |machine| {
                Ok(text((left.run(machine)?.number()? + right.run(machine)?.number()?) % 3 + 1))
            });
        }
        let operator = if left.text.ends_with(']') && !right.text.starts_with('(') && self.rng.bool() {
            "‹¦ || ›"
        } else {
            " || "
        };
        Code::new(format!("{left}{operator}{right}"), move |machine| {
            let joined = [left.run(machine)?.text.as_str(), &right.run(machine)?.text].concat();
            if joined.len() > 30 { Err(Stop::Unsuitable) } else { Ok(text(joined)) }
        })
    }

    /// An expression that gives 1, 2 or 3.
    pub fn number(&mut self) -> Term {
        match self.rng.usize(..4) {
            0 if !self.scope.counters.is_empty() => self.counter(),
            0 | 1 => constant(self.rng.usize(1..=3)),
            _ if self.is_numeric => self.expression(),
            _ => {
                let term = self.term();
                Code::new(format!("‹length(¦('' || ›{term})‹¦.length()› // 3 + 1"), move |machine| {
                    Ok(text(term.run(machine)?.text.len() % 3 + 1))
                })
            }
        }
    }

    /// A position that is nearly always between 1 and 3.
    pub fn position(&mut self) -> Term {
        let number = self.number();
        if !self.one_in(60) {
            return number;
        }
        Code::new(format!("{number} + 2"), move |machine| Ok(text(number.run(machine)?.number()? + 2)))
    }

    pub fn condition(&mut self) -> Code<bool> {
        let ([left, right], is_equal) = (self.operands(), self.one_in(3));
        let same = |one: Value, other: Value| one.text == other.text;
        Code::new(format!("{left} {}== {right}", if is_equal { "" } else { "\\" }), move |machine| {
            Ok(same(left.run(machine)?, right.run(machine)?) == is_equal)
        })
    }

    /// `keys` in brackets, with blanks, comments and continuations among them.
    pub fn brackets(&mut self, keys: &[Term]) -> String {
        let mut gap = || ["", "", "", " ", "‹/* ] */¦›", "‹ ,\n¦›"][self.choose("gap", 6)];
        let keys: Vec<_> = keys.iter().map(|key| format!("{}{key}{}", gap(), gap())).collect();
        format!("[{}]", keys.join(","))
    }

    /// The same, or a cascade with one key in each pair.
    pub fn cascade(&mut self, keys: &[Term]) -> String {
        if self.one_in(3) { keys.chunks(1).map(|key| self.brackets(key)).collect() } else { self.brackets(keys) }
    }
}
