//! From the intermediate form to facts about it. Nothing here changes a program.
//!
//! A fact only lets a pass leave out a check, a dispatch or an allocation. What has no fact can be anything.

mod assigned;
mod calls;
mod changes;
mod constraints;
mod escape;
mod facts;
mod flow;
mod heap;
mod idioms;
mod initialised;
mod latest;
mod methods;
mod nests;
mod saturation;
mod sends;
mod sharing;
mod solver;
mod start;
mod steps;
mod values;
mod wholes;

pub(crate) use assigned::surely_assigned;
pub(crate) use changes::{Changes, Storage};
pub(crate) use escape::{Access, Collection, access_of, confined, may_confine};
pub(crate) use facts::{Facts, Key, Likeness, Shape};
pub(crate) use flow::{Flow, Node};
pub(crate) use idioms::asked_field;
pub(crate) use methods::Target;
pub(crate) use nests::{Nests, nests, new_row};
pub(crate) use sharing::{Fate, Graph, Holds, Link, Operation, Purpose, Sharing, SubValues, calls_out};
pub(crate) use start::infer;
pub(crate) use values::{Traits, Value};
pub(crate) use wholes::least_values;
