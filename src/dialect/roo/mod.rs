//! roo!: an instance gets `getAt` and `setAt`, and anything else is a compound. See `docs/roo.md`.
//!
//! ```text
//! v = { 1, 2 }; v[1] = v[2]       v = { 1, 2 }; v~setAt(1, v~getAt(2))
//! a[i] = a[j]                     ub_ = value('A.'||i, value(ub_find('A', j)))
//! ```
//!
//! `references` and `elements` are the translation, and can be read without the rest:
//!
//! | file | job |
//! |---|---|
//! | `values`, `survey` | Which indexes go to an instance. |
//! | `literal_keys`, `pitfalls` | Warnings. |
//! | `vectors` | What `--target classic` needs. |

mod elements;
mod literal_keys;
mod pitfalls;
mod references;
mod survey;
mod values;
mod vectors;

pub(crate) use references::lift;
pub(crate) use survey::{survey, uses_objects};
pub(crate) use values::{Kinds, Values};
pub(crate) use vectors::{answers, lift_classic, with_not_signs};
