//! Whole NetRexx programs.
//!
//! ```text
//! class Gate                          /* class Gate */
//!   seen = int                          /* seen = int */
//! method pass(kind)                   Gate_pass: procedure expose ub_.; parse arg this, kind
//!   say kind.upper seen                 say translate(kind) ub_.0seen.this; return ''
//! ```
//!
//! Every term has a type, which decides what an operator or a call means. Only what the main program reaches is
//! lowered, be it the program's own or the library's.

mod arguments;
mod arithmetic;
mod blocks;
mod calls;
mod characters;
mod classes;
mod comparisons;
mod conversions;
mod declarations;
mod expressions;
mod flow;
mod indexing;
mod instructions;
mod library;
mod literals;
mod loops;
mod lowerer;
mod methods;
mod model;
mod natives;
mod output;
mod parsing;
mod program;
mod quotients;
mod terms;
mod types;
mod variables;
mod wording;

pub(crate) use program::lower;
