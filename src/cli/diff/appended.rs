//! Tells the helpers and libraries in a translation from the author's own lines.

use std::ops::Range;

use crate::cli::in_place::BANNER;

/// The runs of lines in `new` that were appended. Each reaches to the end, or to the directive that it stands before.
pub fn blocks(old: &[&str], new: &[&str]) -> Vec<Range<usize>> {
    // A banner that the source has already is the author's by now.
    let known = old.iter().filter(|line| line.contains(BANNER)).count();
    let mut blocks: Vec<Range<usize>> = Vec::new();
    for banner in (0..new.len()).filter(|&at| new[at].contains(BANNER)).skip(known) {
        if blocks.last().is_some_and(|block| block.contains(&banner)) {
            continue;
        }
        let own_before = banner - blocks.iter().map(Range::len).sum::<usize>();
        let directive = (banner..new.len()).find(|&at| new[at].trim_start().starts_with("::"));
        let start = banner - usize::from(banner > 0 && new[banner - 1].trim().is_empty());
        blocks.push(start..directive.filter(|_| own_before <= old.len()).unwrap_or(new.len()));
    }
    blocks
}
