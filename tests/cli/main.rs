//! End-to-end tests of the binary. None depends on the wording of generated code: an output is compared with the
//! library's, or run on Regina.
#![cfg(unix)]

mod check;
mod config;
mod diff;
mod encodings;
mod limits;
mod mainframe;
mod manual;
mod run;
mod safety;
mod support;
mod trees;
