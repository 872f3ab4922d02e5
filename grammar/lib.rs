//! The parsers that pest generates from the files beside this one. They are a crate of their own because they take
//! longer to compile than the rest of the translator, and seldom change.

use pest::{Parser, Token};

/// Takes a rule's number, whether it opens or closes, and the offset at which it does.
pub type Visit<'v> = &'v mut dyn FnMut(usize, bool, usize);

/// A module for each dialect, with the parser of the shared grammar and the dialect's own file.
macro_rules! parsers {
    ($($module:ident = $file:literal,)*) => {$(
        pub mod $module {
            use crate::*;

            #[derive(pest_derive::Parser)]
            #[grammar = "rexx.pest"]
            #[grammar = $file]
            struct Clauses;

            /// Each rule's number and name.
            pub fn rules() -> Vec<(usize, String)> {
                Rule::all_rules().iter().map(|&rule| (rule as usize, format!("{rule:?}"))).collect()
            }

            /// Parses the clause at the start of `text`, and gives its length.
            pub fn step(text: &str, visit: Visit<'_>) -> Option<usize> {
                let mut end = 0;
                for token in Clauses::parse(Rule::step, text).ok()?.tokens() {
                    let (rule, opens, position) = match token {
                        Token::Start { rule, pos } => (rule, true, pos),
                        Token::End { rule, pos } => (rule, false, pos),
                    };
                    end = position.pos();
                    visit(rule as usize, opens, end);
                }
                Some(end)
            }
        }
    )*};
}

parsers! {
    nrx = "nrx.pest",
    roo = "roo.pest",
    oorexx = "oorexx.pest",
    netrexx = "netrexx.pest",
    chora = "chora.pest",
    usertalk = "usertalk.pest",
}
