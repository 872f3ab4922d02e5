//! Takes one file's text through its dialect, the passes and the emitter.

mod dialects;
mod fragments;
mod job;
pub(crate) mod library;
mod own_lines;
mod places;

pub(crate) use job::{Outcome, translate_text};
