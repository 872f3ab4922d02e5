//! Text to a small tree with spans. No other module sees pest.

mod builder;
mod faults;
mod parser;
mod recall;
mod shapes;
mod skim;
mod tag;
mod text;
mod tree;

pub(crate) use faults::{faults, hidden_brackets, too_large};
pub(crate) use parser::{Grammar, Reading, parse, parse_all, reads_alike};
pub(crate) use tag::Tag;
pub(crate) use text::{count_line_ends, is_symbol_char};
pub(crate) use tree::{Node, Piece, Tree};
