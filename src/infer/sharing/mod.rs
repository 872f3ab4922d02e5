//! Where NetRexx's strings go, and so which of them need a node.
//!
//! Sub-values belong to a value, so any string could be given some through another name. A string needs a node only if
//! it can reach a place where a sub-value is assigned.

mod graph;
mod reader;
mod solution;
mod sub_values;

pub(crate) use graph::{Graph, Holds, Operation, calls_out};
pub(crate) use solution::{Fate, Sharing};
pub(crate) use sub_values::{Link, Purpose, SubValues};
