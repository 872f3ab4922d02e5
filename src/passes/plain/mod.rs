//! Keeps plain data plain: where the facts show what an object is, a message to it becomes a compound.

pub(super) mod accessors;
pub(super) mod appends;
pub(super) mod arrays;
mod cells;
pub(super) mod constructors;
pub(super) mod maps;
pub(super) mod records;
pub(super) mod tuples;
