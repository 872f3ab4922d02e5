//! roo!: an instance gets `getAt` and `setAt`, and anything else is a compound. See `docs/roo.md`.
//!
//! ```text
//! v = { 1, 2 }; v[1] = v[2]       v = { 1, 2 }; v~setAt(1, v~getAt(2))
//! a[i] = a[j]                     ub_ = value('A.'||i, value(ub_find('A', j)))
//! ```
//!
//! `references` and `elements` are the translation. `instances` tells which of the two a reference is, and
//! `vectors` adds what `--target classic` needs.

mod elements;
mod flow;
mod instances;
mod literal_keys;
mod references;
mod vectors;

pub(crate) use instances::uses_objects;
pub(crate) use references::lift;
pub(crate) use vectors::{answers, lift_classic, parse_classic};
