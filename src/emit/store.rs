//! Where each part of the store is. `src/runtime/store.rexx` has the same layout.

use compact_str::format_compact;

use crate::ir::{Field, Name, Part, Program};

/// The tail, and the word in a class's list of variables.
pub(super) fn field_tail(field: &Field) -> Name {
    match field.rank {
        0 => format_compact!("0{}", field.name),
        rank => format_compact!("0{}.{rank}", field.name),
    }
}

/// The tails of `part`, given those of its node and its index or key.
pub(super) fn tails<T>(program: &Program, part: Part, mut given: Vec<T>, tail: impl Fn(Name) -> T) -> Vec<T> {
    let (position, constant) = match part {
        Part::Item => return given,
        Part::Nil => (0, "0nil".into()),
        Part::Nothing => (0, "0none".into()),
        Part::ClassObject(class) => (0, format_compact!("0class_{}", program.classes[class].key.to_ascii_lowercase())),
        Part::Global(name) => (0, format_compact!("0{name}")),
        Part::Field(field) => (0, field_tail(&program.fields[field])),
        Part::Entry => (1, "0at".into()),
        Part::Size => (1, "0size".into()),
        Part::ClassKey => (1, "0class".into()),
        Part::Note(name) => (1, format_compact!("0{name}")),
    };
    given.insert(position.min(given.len()), tail(constant));
    given
}
