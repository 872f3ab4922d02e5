//! Tells the helpers and libraries in a translation from the author's own lines.

use crate::cli::in_place::BANNER;

/// Lines, or parts of lines, each with its number.
pub type Numbered<'a> = Vec<(usize, &'a str)>;

#[derive(Default)]
pub struct Split<'a> {
    pub own: Numbered<'a>,
    pub appended: Numbered<'a>,
}

/// Helpers end the file. Those that a directive follows are on the end of one of the author's lines instead.
pub fn split<'a>(old: &[&str], new: &[&'a str]) -> Split<'a> {
    let after_directives = new.iter().rposition(|line| line.trim_start().starts_with("::")).map_or(0, |last| last + 1);
    let ends_file =
        |&at: &usize| new[at].split_once(BANNER).is_some_and(|(guard, _)| guard.split_whitespace().count() < 2);
    let banner = (old.len().max(after_directives)..new.len()).find(ends_file);
    let end = banner.map_or(new.len(), |at| at - usize::from(at > old.len() && new[at - 1].trim().is_empty()));

    let mut split = Split::default();
    for (number, line) in (1..).zip(&new[..end]) {
        // A banner that the source has already is the author's by now.
        let helpers = line.find(BANNER).filter(|_| !old.get(number - 1).is_some_and(|old| old.contains(BANNER)));
        let (own, appended) = line.split_at(helpers.unwrap_or(line.len()));
        split.own.push((number, own));
        split.appended.extend(helpers.map(|_| (number, appended)));
    }
    split.appended.extend((end + 1..).zip(new[end..].iter().copied()));
    split
}
