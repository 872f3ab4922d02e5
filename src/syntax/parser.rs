//! Runs the pest grammar a clause at a time and copies its tokens into a [`Tree`].

use std::sync::LazyLock;

use pest::{Parser, Token};

use super::skim::{self, Line};
use super::tree::{Piece, Tree};
use super::{Reading, Tag};

/// Parses the clause at an offset, and gives the offset after it.
type Step = fn(&mut Builder<'_>, usize) -> Option<usize>;

macro_rules! grammars {
    ($($variant:ident: $module:ident = $file:literal,)*) => {
        /// The shared grammar with one dialect's additions.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Grammar { $($variant,)* }

        impl Grammar {
            fn step(self) -> Step {
                match self { $(Self::$variant => $module::step,)* }
            }
        }

        $(mod $module {
            use super::*;

            #[derive(pest_derive::Parser)]
            #[grammar = "../grammar/rexx.pest"]
            #[grammar = $file]
            struct Clauses;

            static TAGS: LazyLock<Vec<Option<Tag>>> = LazyLock::new(|| {
                let mut tags = vec![None; Rule::all_rules().len() + 1];
                for &rule in Rule::all_rules() {
                    tags[rule as usize] = Tag::for_rule(&format!("{rule:?}"));
                }
                tags
            });

            pub(super) fn step(builder: &mut Builder<'_>, offset: usize) -> Option<usize> {
                let tags = TAGS.as_slice();
                let mut end = offset;
                for token in Clauses::parse(Rule::step, &builder.tree.text[offset..]).ok()?.tokens() {
                    match token {
                        Token::Start { rule, pos } => builder.open(tags[rule as usize], offset + pos.pos()),
                        Token::End { rule, pos } => {
                            end = offset + pos.pos();
                            builder.close(tags[rule as usize], end);
                        }
                    }
                }
                Some(end)
            }
        })*
    };
}

grammars! {
    Nrx: nrx = "../grammar/nrx.pest",
    Roo: roo = "../grammar/roo.pest",
    OoRexx: oorexx = "../grammar/oorexx.pest",
    NetRexx: netrexx = "../grammar/netrexx.pest",
    Chora: chora = "../grammar/chora.pest",
    UserTalk: usertalk = "../grammar/usertalk.pest",
}

/// Parses `text`, which must be shorter than 4 GiB.
pub(crate) fn parse(text: &str, grammar: Grammar, reading: Reading) -> Tree<'_> {
    let mut builder = Builder { tree: Tree { text, ..Tree::default() }, open: Vec::new(), trivia: 0 };
    let step = grammar.step();
    let bytes = text.as_bytes();
    let mut offset =
        if text.starts_with("#!") { memchr::memchr2(b'\n', b'\r', bytes).unwrap_or(text.len()) } else { 0 };
    while offset < text.len() {
        if reading == Reading::Brackets && (offset == 0 || matches!(bytes[offset - 1], b'\n' | b'\r')) {
            match skim::line(&bytes[offset..]) {
                Line::Empty(length) => {
                    offset += length;
                    continue;
                }
                Line::Plain(length) => {
                    builder.skip(offset, offset + length);
                    offset += length;
                    continue;
                }
                Line::Matters => {}
            }
        }
        match step(&mut builder, offset) {
            Some(end) if end > offset => offset = end,
            // The grammar is total, so only pest's own limits lead here.
            _ => {
                builder.tree.faults.push(piece(Tag::TooDeep, offset, offset));
                break;
            }
        }
    }
    builder.tree
}

fn piece(tag: Tag, start: usize, end: usize) -> Piece {
    Piece { tag, start: start as u32, end: end as u32, size: 1 }
}

struct Builder<'t> {
    tree: Tree<'t>,
    /// The nodes that have started and not ended.
    open: Vec<usize>,
    /// Where the latest comment or continuation is in `tree.trivia`.
    trivia: usize,
}

impl Builder<'_> {
    fn open(&mut self, tag: Option<Tag>, at: usize) {
        let Some(tag) = tag else { return };
        let tree = &mut self.tree;
        if tag.is_trivia() {
            self.trivia = tree.trivia.len();
            tree.trivia.push(piece(tag, at, at));
        } else if tag.is_marker() {
            let opener = match tag {
                Tag::UnclosedComment => tree.trivia.last().copied(),
                Tag::TooDeep => None,
                _ => self.open.last().map(|&node| tree.nodes[node]),
            };
            tree.faults.push(piece(tag, opener.map_or(at, |opener| opener.start as usize), at));
        } else {
            if self.open.is_empty() {
                tree.clause_starts.push(tree.nodes.len() as u32);
            }
            self.open.push(tree.nodes.len());
            tree.nodes.push(piece(tag, at, at));
        }
    }

    fn close(&mut self, tag: Option<Tag>, at: usize) {
        let Some(tag) = tag.filter(|tag| !tag.is_marker()) else { return };
        let tree = &mut self.tree;
        if tag.is_trivia() {
            tree.trivia[self.trivia].end = at as u32;
            return;
        }
        let Some(id) = self.open.pop() else { return };
        // What a name is made of must not be taken for a variable or a value.
        if tag == Tag::Name {
            tree.nodes.truncate(id + 1);
        }
        let size = (tree.nodes.len() - id) as u32;
        if tag == Tag::Term && tree.nodes.get(id + 1).is_some_and(|primary| primary.size == size - 1) {
            tree.nodes.remove(id);
            return;
        }
        tree.nodes[id].end = at as u32;
        tree.nodes[id].size = size;
        if matches!(tag, Tag::Stray | Tag::LooseIndex) {
            tree.faults.push(tree.nodes[id]);
        }
    }

    fn skip(&mut self, start: usize, end: usize) {
        match self.tree.nodes.last_mut() {
            Some(last) if last.tag == Tag::Skipped => last.end = end as u32,
            _ => {
                self.tree.clause_starts.push(self.tree.nodes.len() as u32);
                self.tree.nodes.push(piece(Tag::Skipped, start, end));
            }
        }
    }
}
