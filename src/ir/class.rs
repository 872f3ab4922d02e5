//! Classes and their methods.

use rustc_hash::FxHashMap;

use super::ids::{ClassId, FieldId, Name, RoutineId};
use crate::problem::Problem;
use crate::runtime::Helper;

/// What a value can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Kind {
    /// A string. It runs the methods of the class whose key is `STRING`.
    Text,
    /// It runs those of the class whose key is `NIL`.
    Nil,
    /// The mark of a method that has no result.
    Nothing,
    Instance(ClassId),
    Class(ClassId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Instance,
    Class,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Class {
    /// Unique in the program: one word, in upper case.
    pub key: Name,
    /// What it calls itself.
    pub id: Name,
    pub parent: Option<ClassId>,
    /// Itself and its ancestors, in the order in which methods are sought.
    pub order: Vec<ClassId>,
    /// By [`Side`], then by name.
    pub methods: [FxHashMap<Name, Method>; 2],
    /// By [`Side`]: those that its own methods use.
    pub fields: [Vec<FieldId>; 2],
    /// By name: what runs for this very class in place of an inherited `NEW` or `OF` that is built in.
    pub constructors: FxHashMap<Name, RoutineId>,
    /// What sets the class up, once, before the program starts.
    pub setup: Option<RoutineId>,
    pub is_builtin: bool,
    /// What is wrong only if it, or a class that descends from it, is used.
    pub problems: Vec<Problem>,
}

#[derive(Clone, Debug)]
pub(crate) struct Method {
    pub implementation: Implementation,
    pub is_private: bool,
    pub shortcut: Option<Shortcut>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Implementation {
    Routine(RoutineId),
    Helper(Helper),
    /// Each class has its own, among its constructors.
    Constructor,
    Abstract,
    /// The source language has it, and the translation does not.
    Refused,
}

/// The built-in function that does the work of a string's method.
#[derive(Clone, Debug)]
pub(crate) struct Shortcut {
    pub function: Name,
    /// Which argument of the message each of the function's is. 0 is the receiver.
    pub positions: Vec<usize>,
}

/// A variable of an object.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    /// A simple symbol, which is also its first value.
    pub name: Name,
    /// Tells it from an ancestor's variable of the same name; 0 if there is none.
    pub rank: u32,
}

impl Class {
    pub fn methods(&self, side: Side) -> &FxHashMap<Name, Method> {
        &self.methods[side as usize]
    }

    pub fn define(&mut self, side: Side, name: &str, implementation: Implementation) -> &mut Method {
        let method = Method { implementation, is_private: false, shortcut: None };
        self.methods[side as usize].entry(name.into()).insert_entry(method).into_mut()
    }
}
