//! What there is to say about each file, gathered while files are worked on in any order.

mod drawing;
mod file;
pub mod human;
pub mod machine;
pub mod porting;
pub mod sarif;

pub use file::{FileReport, status};
