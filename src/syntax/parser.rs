//! Runs the pest grammar a clause at a time and copies its tokens into a [`Tree`].

use std::cell::RefCell;
use std::sync::LazyLock;
use std::thread;

use rustc_hash::FxHashMap;

use super::builder::{Builder, Event};
use super::faults::{MAX_CLAUSE, MAX_NODES};
use super::recall::{Recall, Step};
use super::skim::Skimmer;
use super::tag::Tag;
use super::tree::{Node, Tree};
use crate::STACK_SIZE;
use crate::source::pieces::measure_clause;

/// How much of a file is parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    /// Only the lines with brackets, objects, labels or block structure.
    Brackets,
    Everything,
}

macro_rules! grammars {
    ($($variant:ident = $module:ident,)*) => {
        /// The shared grammar with one dialect's additions.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Grammar { $($variant,)* }

        impl Grammar {
            fn step(self) -> Step {
                match self {$(
                    Self::$variant => |text, events| {
                        use unbracket_grammar::$module::{rules, step};
                        static TAGS: LazyLock<Vec<Option<Tag>>> = LazyLock::new(|| tags_by_number(&rules()));
                        let tags = TAGS.as_slice();
                        step(text, &mut |rule, opens, at| {
                            events.extend(tags[rule].map(|tag| Event { tag, opens, at: at as u32 }));
                        })
                    },
                )*}
            }
        }
    };
}

grammars! {
    Nrx = nrx,
    Roo = roo,
    OoRexx = oorexx,
    NetRexx = netrexx,
    Chora = chora,
    UserTalk = usertalk,
}

fn tags_by_number(rules: &[(usize, String)]) -> Vec<Option<Tag>> {
    // pest numbers one more rule than it lists: `EOI`.
    let mut tags = vec![None; rules.len() + 1];
    for (number, name) in rules {
        tags[*number] = Tag::for_rule(name);
    }
    tags
}

/// Parses `text`, which must be shorter than 4 GiB.
pub(crate) fn parse(text: &str, grammar: Grammar, reading: Reading) -> Tree<'_> {
    thread_local! {
        /// The files of a tree have most of their shapes in common.
        static RECALLS: RefCell<FxHashMap<Grammar, Recall>> = RefCell::default();
    }
    RECALLS.with_borrow_mut(|recalls| read(text, grammar, reading, recalls.entry(grammar).or_default()))
}

/// Parses the whole of several texts, half of them on a thread of their own. Rayon would not do: a worker that waits
/// here may take on a file that waits for these trees.
pub(crate) fn parse_all<'t>(texts: &[&'t str], grammar: Grammar) -> Vec<Tree<'t>> {
    let read_each =
        |texts: &[&'t str]| texts.iter().map(|text| parse(text, grammar, Reading::Everything)).collect::<Vec<_>>();
    let (first, second) = texts.split_at(texts.len() / 2);
    thread::scope(|scope| {
        let other = thread::Builder::new().spawn_scoped(scope, || read_each(second));
        let mut trees = read_each(first);
        trees.extend(other.ok().and_then(|other| other.join().ok()).unwrap_or_else(|| read_each(second)));
        trees
    })
}

/// Whether `grammar` would make the same tree as roo!'s has made.
pub(crate) fn reads_alike(tree: &Tree<'_>, grammar: Grammar) -> bool {
    let is_tight = |index: Node<'_>| !tree.text[..index.start()].ends_with(|c: char| c.is_whitespace() || c == '/');
    let mut unlike = tree.tagged([Tag::Construction, Tag::Braces, Tag::OwnCall, Tag::Other, Tag::LooseIndex]);
    grammar == Grammar::Roo
        || (grammar == Grammar::OoRexx && unlike.next().is_none() && tree.tagged([Tag::Index]).all(is_tight))
}

fn read<'t>(text: &'t str, grammar: Grammar, reading: Reading, recall: &mut Recall) -> Tree<'t> {
    let (mut builder, mut skimmer, mut measured) = (Builder::new(text), Skimmer::default(), 0);
    let mut offset = if text.starts_with("#!") { text.find(['\n', '\r']).unwrap_or(text.len()) } else { 0 };
    stacker::maybe_grow(STACK_SIZE / 2, STACK_SIZE, || {
        while offset < text.len() {
            let skimmed = if reading == Reading::Brackets { skimmer.step(&mut builder, offset) } else { None };
            let mut obstacle = Tag::TooDeep;
            let step = |text: &str, events: &mut Vec<Event>| {
                if offset >= measured && text.len() > MAX_CLAUSE {
                    let (length, code) = measure_clause(text);
                    if code > MAX_CLAUSE {
                        obstacle = Tag::TooLong;
                        return None;
                    }
                    measured = offset + length;
                }
                grammar.step()(text, events)
            };
            match skimmed.or_else(|| recall.step(&mut builder, offset, step)) {
                Some(_) if builder.tree.nodes.len() > MAX_NODES => return builder.leaf(Tag::TooMany, offset..offset),
                Some(end) if end > offset => offset = end,
                // The grammar is total, so only limits lead here.
                _ => return builder.leaf(obstacle, offset..offset),
            }
        }
    });
    builder.tree
}

#[cfg(test)]
mod tests;
