//! What all dialects share: Rexx's own clauses and terms, from the tree to the intermediate form.
//!
//! A dialect implements [`Rules`]. [`lift`] walks the clauses and asks it about each; where it declines, the construct has
//! its Rexx meaning.

mod assignment;
mod blocks;
mod expressions;
mod file;
mod instructions;
mod jumps;
mod layout;
mod lifter;
mod state;
mod structure;
mod templates;
mod translated;

pub(crate) use file::{is_bare, lift, lift_alone};
pub(crate) use layout::{Layout, Style};
pub(crate) use lifter::{Assignment, Lifter, Rules, Source, Walk};
pub(crate) use structure::check_structure;
pub(crate) use translated::is_translation;
