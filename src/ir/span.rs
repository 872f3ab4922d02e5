//! A stretch of a file's text.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Of what the translator made up.
    pub const NONE: Self = Self { start: u32::MAX, end: u32::MAX };

    pub fn range(self) -> Option<Range<usize>> {
        (self != Self::NONE).then_some(self.start as usize..self.end as usize)
    }

    /// From the start of this to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        if self == Self::NONE || last == Self::NONE { Self::NONE } else { Self { start: self.start, end: last.end } }
    }

    pub fn or(self, other: Self) -> Self {
        if self == Self::NONE { other } else { self }
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }
}
