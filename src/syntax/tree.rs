//! A file's clauses as one flat array of nodes, each followed by its descendants.

use std::ops::Range;

use super::tag::Tag;
use crate::large_vec::LargeVec;

/// A tag and the bytes it covers. Packed, because these are the largest part of a translation's memory.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed)]
pub(crate) struct Piece {
    pub tag: Tag,
    pub(super) start: u32,
    pub(super) end: u32,
    /// How many nodes the subtree has, this one included.
    pub(super) size: u32,
}

impl Piece {
    pub fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Default)]
pub(crate) struct Tree<'t> {
    pub text: &'t str,
    pub(super) nodes: LargeVec<Piece>,
    pub(super) clause_starts: LargeVec<u32>,
    /// A bit for each tag that a node may have.
    pub(super) tags: u128,
    /// Comments and continuations, in order.
    pub trivia: Vec<Piece>,
    /// What is malformed, in order.
    pub faults: Vec<Piece>,
}

impl<'t> Tree<'t> {
    /// The same nodes, over a text that differs only in the spelling of some tokens.
    pub fn over(self, text: &str) -> Tree<'_> {
        let Self { nodes, clause_starts, tags, trivia, faults, .. } = self;
        Tree { text, nodes, clause_starts, tags, trivia, faults }
    }

    pub fn clauses(&'t self) -> impl ExactSizeIterator<Item = Node<'t>> + DoubleEndedIterator {
        self.clause_starts.iter().map(move |&id| Node { tree: self, id })
    }

    pub fn clause(&'t self, number: usize) -> Option<Node<'t>> {
        self.clause_starts.get(number).map(|&id| Node { tree: self, id })
    }

    /// The last clause that starts at or before `offset`.
    pub fn clause_at(&'t self, offset: usize) -> Option<Node<'t>> {
        let after = self.clause_starts.partition_point(|&id| self.nodes[id as usize].start as usize <= offset);
        self.clause(after.checked_sub(1)?)
    }

    pub fn is_malformed(&self, clause: Node<'_>) -> bool {
        let next = self.faults.partition_point(|fault| (fault.end as usize) < clause.start());
        self.faults.get(next).is_some_and(|fault| clause.span().contains(&(fault.start as usize)))
    }

    pub fn nodes(&'t self) -> impl Iterator<Item = Node<'t>> {
        (0..self.nodes.len() as u32).map(move |id| Node { tree: self, id })
    }

    /// The nodes that have one of `tags`, in order.
    pub fn tagged<const N: usize>(&'t self, tags: [Tag; N]) -> impl Iterator<Item = Node<'t>> {
        let nodes = if tags.iter().any(|tag| self.tags & tag.bit() != 0) { &self.nodes[..] } else { &[] };
        let found = nodes.iter().zip(0..).filter(move |(piece, _)| tags.contains(&piece.tag));
        found.map(move |(_, id)| Node { tree: self, id })
    }

    pub fn has(&'t self, tag: Tag) -> bool {
        self.tagged([tag]).next().is_some()
    }

    /// The positions in `trivia` of those that start inside `span`.
    pub fn trivia_in(&self, span: Range<usize>) -> Range<usize> {
        let first = self.trivia.partition_point(|piece| (piece.start as usize) < span.start);
        first..first + self.trivia[first..].iter().take_while(|piece| (piece.start as usize) < span.end).count()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Node<'t> {
    tree: &'t Tree<'t>,
    /// Unique within the tree.
    pub id: u32,
}

impl<'t> Node<'t> {
    fn piece(self) -> Piece {
        self.tree.nodes[self.id as usize]
    }

    pub fn tag(self) -> Tag {
        self.piece().tag
    }

    pub fn span(self) -> Range<usize> {
        self.piece().span()
    }

    pub fn start(self) -> usize {
        self.piece().start as usize
    }

    pub fn end(self) -> usize {
        self.piece().end as usize
    }

    pub fn text(self) -> &'t str {
        &self.tree.text[self.span()]
    }

    pub fn upper(self) -> String {
        self.text().to_ascii_uppercase()
    }

    pub(super) fn bytes(self) -> &'t [u8] {
        &self.tree.text.as_bytes()[self.span()]
    }

    pub(super) fn first_byte(self) -> u8 {
        self.tree.text.as_bytes()[self.start()]
    }

    /// Whether the text is `word`, in any case.
    pub fn is(self, word: &str) -> bool {
        self.bytes().eq_ignore_ascii_case(word.as_bytes())
    }

    pub fn children(self) -> impl Iterator<Item = Node<'t>> + Clone {
        let end = self.id + self.piece().size;
        let within = move |id: u32| (id < end).then_some(Node { tree: self.tree, id });
        std::iter::successors(within(self.id + 1), move |child| within(child.id + child.piece().size))
    }

    /// The first child, or the node itself if it has none.
    pub fn head(self) -> Node<'t> {
        self.children().next().unwrap_or(self)
    }

    pub fn child(self, tag: Tag) -> Option<Node<'t>> {
        self.children().find(|child| child.tag() == tag)
    }

    pub fn children_tagged(self, tag: Tag) -> impl Iterator<Item = Node<'t>> + Clone {
        self.children().filter(move |child| child.tag() == tag)
    }

    /// The node and everything in it, in source order.
    pub fn descendants(self) -> impl Iterator<Item = Node<'t>> + Clone {
        (self.id..self.id + self.piece().size).map(move |id| Node { tree: self.tree, id })
    }

    pub(super) fn trivia(self) -> &'t [Piece] {
        &self.tree.trivia[self.tree.trivia_in(self.span())]
    }

    pub fn contains(self, tag: Tag) -> bool {
        self.tree.nodes[self.id as usize..][..self.piece().size as usize].iter().any(|piece| piece.tag == tag)
    }
}
