//! Copies stretches of the source, and knows which comments have been copied, so that a rewrite loses none.

use std::ops::Range;

use crate::syntax::{Tag, Tree, is_symbol_char};

pub(crate) struct Transcript<'t> {
    tree: &'t Tree<'t>,
    copied: Vec<bool>,
    /// Whether `--` comments and `-` continuations get their classic spelling.
    respell: bool,
}

impl<'t> Transcript<'t> {
    pub fn new(tree: &'t Tree<'t>, respell: bool) -> Self {
        Self { tree, copied: vec![false; tree.trivia.len()], respell }
    }

    pub fn copy(&mut self, span: Range<usize>, into: &mut String) {
        if span.is_empty() {
            return;
        }
        let text = self.tree.text;
        let mut at = span.start;
        // All trivia has one of these bytes, and most stretches have none.
        if memchr::memchr2(b'/', b'-', &text.as_bytes()[span.clone()]).is_some() {
            for number in self.tree.trivia_in(span.clone()) {
                self.copied[number] = true;
                let piece = self.tree.trivia[number];
                let respelt = match piece.tag {
                    Tag::LineComment if self.respell => block_comment(&text[piece.span()]),
                    Tag::Continued if self.respell => ",".to_owned(),
                    _ => continue,
                };
                into.extend([&text[at..piece.span().start], &respelt]);
                at = piece.span().end;
            }
        }
        into.push_str(&text[at..span.end]);
    }

    /// Appends the comments in `span` that were not copied.
    pub fn append_orphans(&mut self, span: Range<usize>, into: &mut String) {
        for number in self.tree.trivia_in(span).filter(|&number| !self.copied[number]) {
            let piece = self.tree.trivia[number];
            let text = &self.tree.text[piece.span()];
            match piece.tag {
                Tag::Comment => into.extend([" ", text]),
                Tag::LineComment => into.extend([" ", &block_comment(text)]),
                _ => {}
            }
        }
    }
}

fn block_comment(line_comment: &str) -> String {
    let text = line_comment[2..].replace("/*", "/ *").replace("*/", "* /");
    format!("/*{}{text} */", if text.starts_with('/') { " " } else { "" })
}

/// The file's own line end.
pub(crate) fn line_end(text: &str) -> &'static str {
    match memchr::memchr2(b'\n', b'\r', text.as_bytes()).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

/// Whether two pieces of code would read as one token, or as a call, with nothing between them.
pub(crate) fn would_fuse(left: &str, right: &str) -> bool {
    let mut right = right.chars();
    match (left.chars().next_back(), right.next()) {
        (Some(quote @ ('\'' | '"')), Some(first)) => {
            let is_radix = "xXbB".contains(first) && !right.next().is_some_and(is_symbol_char);
            first == quote || first == '(' || is_radix
        }
        (Some(last), Some(first)) => is_symbol_char(last) && (first == '(' || is_symbol_char(first)),
        _ => false,
    }
}
