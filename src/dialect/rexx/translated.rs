//! Tells a translation from a source, so that converting it again changes nothing.

use crate::runtime::BANNER;
use crate::syntax::{Tag, Tree};

/// Whether the file has the banner as the emitter writes it, between `exit` and a label. Anywhere else it is a comment.
pub(crate) fn is_translation(tree: &Tree<'_>) -> bool {
    tree.text.match_indices(BANNER).any(|(at, _)| {
        tree.text[..at].trim_end().trim_end_matches(';').ends_with("exit")
            && tree.clauses().find(|clause| clause.start() > at).is_some_and(|next| next.tag() == Tag::Label)
    })
}
