//! Facts about a parsed file: its blocks, its scopes, and what each name holds.

pub(crate) mod builtins;
mod flow;
mod lists;
mod outline;
mod partition;
mod scopes;
mod sigl;
mod survey;
mod types;

pub(crate) use flow::{Flow, Key, Kinds, Marks, Place};
pub(crate) use outline::{Outline, Position};
pub(crate) use scopes::{Scopes, base_name};
pub(crate) use sigl::sections_that_see_sigl;
pub(crate) use survey::{assigned_names, assigned_symbols, mentions, words};
pub(crate) use types::{Base, Type};
