//! What each dialect adds to a random program, with its meaning as the specification gives it.

pub mod chora;
pub mod collections;
pub mod compounds;
pub mod netrexx;
pub mod usertalk;

use crate::code::{Reference, Statement, Term, assign};
use crate::generator::Generator;

type Maker<T> = fn(&mut Generator) -> T;

pub struct Language {
    /// As an options comment has them.
    pub options: &'static str,
    pub keys: &'static [&'static str],
    /// An item that holds a string.
    pub reference: Maker<Reference>,
    pub term: Maker<Term>,
    /// One instruction.
    pub statement: Maker<Statement>,
    /// The name of each routine's third parameter, and an argument for it.
    pub collection: Option<(&'static str, Maker<Term>)>,
    /// Gives a variable its first value.
    pub declare: fn(&mut Generator, &'static str) -> Statement,
    /// What `EXPOSE` needs for a variable.
    pub exposure: fn(&str) -> String,
    /// An assignment is a message: the value comes before the index, and `RESULT` is dropped.
    pub is_oorexx: bool,
    /// Whether a clause without brackets is never changed.
    pub keeps_other_clauses: bool,
    /// Generated code that a run must come across, or it has tested too little.
    pub must_reach: &'static [&'static str],
}

impl Language {
    pub fn is_netrexx(&self) -> bool {
        self.options == "dialect=netrexx"
    }
}

/// Keys that a careless translation would confuse with each other, with a variable, or with a node's id.
const EXACT_KEYS: &[&str] =
    &["a", "A", "a ", " a", "", " ", "a.b", "b", ".", "1", "01", "1.0", "2", "-1", "0", "0SIZE", "x", "X", "it's", "]"];

/// The fields that most dialects have alike.
const PLAIN: Language = Language {
    options: "",
    keys: EXACT_KEYS,
    reference: |generator| generator.variable_slot(),
    term: Generator::item,
    statement: Generator::write,
    collection: None,
    declare: |generator, name| assign(name, generator.marker()),
    exposure: str::to_owned,
    is_oorexx: false,
    keeps_other_clauses: false,
    must_reach: &[],
};
