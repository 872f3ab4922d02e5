//! Which calls of built-in functions go to the library, because a classic interpreter would answer otherwise.

use crate::ir::Expr;
use crate::outline::mentions;
use crate::syntax::{Node, Tag, Tree};

/// ooRexx has these and TSO/E has not.
const LACKING: [&str; 5] = ["CHANGESTR", "COUNTSTR", "LOWER", "UPPER", "VAR"];

/// Regina's `FORMAT(1.50)` is `1.5`, and its `TRUNC(-0.4)` is `-0`.
const UNRELIABLE: [&str; 2] = ["FORMAT", "TRUNC"];

/// The position of an argument, and the options there that only ooRexx has. With none, the argument is its own.
const EXTENSIONS: [(&str, usize, &str); 12] = [
    ("DATATYPE", 2, "9IOSV"),
    ("DATE", 1, "FILT"),
    ("DATE", 3, "FIT"),
    ("DATE", 4, ""),
    ("DATE", 5, ""),
    ("LASTPOS", 4, ""),
    ("POS", 4, ""),
    ("TIME", 1, "FOT"),
    ("TIME", 2, ""),
    ("TRANSLATE", 5, ""),
    ("VERIFY", 5, ""),
    ("XRANGE", 3, ""),
];

const STREAM_FUNCTIONS: [&str; 7] = ["CHARIN", "CHAROUT", "CHARS", "LINEIN", "LINEOUT", "LINES", "STREAM"];

pub(super) fn is_lacking(name: &str) -> bool {
    LACKING.contains(&name)
}

pub(super) fn calls_lacking(tree: &Tree<'_>) -> bool {
    let labels: Vec<_> = tree
        .clauses()
        .filter(|clause| clause.tag() == Tag::Label)
        .map(Node::name)
        .filter(|name| is_lacking(name))
        .collect();
    let mut calls = tree.nodes().filter(|node| matches!(node.tag(), Tag::Call | Tag::CallClause)).map(Node::name);
    calls.any(|name| is_lacking(&name) && !labels.contains(&name))
}

/// Whether a string of the program may have a tab, which ooRexx takes for a blank.
pub(super) fn may_meet_tabs(trees: &[Tree<'_>]) -> bool {
    let sources = ["09", "(9)", "linein", "charin", "pull", "arrayin", "xrange", ".tab"];
    trees.iter().any(|tree| {
        sources.iter().any(|word| mentions(tree.text, word))
            || tree.nodes().any(|node| node.tag() == Tag::String && node.text().contains('\t'))
    })
}

/// Whether ooRexx may answer this call otherwise than a classic interpreter does.
pub(super) fn differs(name: &str, arguments: &[Expr], has_tabs: bool) -> bool {
    let given = |position: usize| arguments.get(position - 1).filter(|argument| !argument.is_omitted());
    let literal = |position| given(position).and_then(Expr::literal).map(|text| text.to_ascii_uppercase());
    let number = |position| literal(position).and_then(|text| text.parse::<f64>().ok());
    let is_extension = |&(function, position, options): &(&str, usize, &str)| {
        let has_option = || literal(position).is_some_and(|option| option.starts_with(|first| options.contains(first)));
        function == name && given(position).is_some() && (options.is_empty() || has_option())
    };
    match name {
        _ if is_lacking(name) || UNRELIABLE.contains(&name) || EXTENSIONS.iter().any(is_extension) => true,
        "DATATYPE" => given(2).is_some() && literal(2).is_none(),
        "DATE" => [1, 3].into_iter().any(|position| given(position).is_some() && literal(position).is_none()),
        "DELSTR" => given(2).is_none(),
        "STRIP" if given(3).is_some() => literal(3).is_none_or(|characters| characters.len() != 1),
        "STRIP" | "SPACE" => has_tabs,
        "XRANGE" => literal(1).is_some_and(|class| class.len() > 2),
        "RANDOM" if arguments.len() == 1 => number(1).is_some_and(|most| most > 100_000.0),
        "RANDOM" => number(2).is_some_and(|most| most - number(1).unwrap_or(0.0) > 100_000.0),
        _ if STREAM_FUNCTIONS.contains(&name) => {
            given(1).is_some()
                && literal(1).is_none_or(|stream| ["STDIN", "STDOUT", "STDERR"].contains(&stream.trim_end_matches(':')))
        }
        _ => false,
    }
}
