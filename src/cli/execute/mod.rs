//! What `run` and `verify` share: a program and its routines in a temporary folder, and an interpreter to run them.

pub mod interpreter;
pub mod program;
pub mod relay;
mod routines;
pub mod stage;
pub mod wait;
