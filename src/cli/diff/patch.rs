//! The unified diff as git reads it: bytes, in lines that only LF ends.

use std::path::{Component, Path, PathBuf};

use similar::DiffTag;
use similar::udiff::UnifiedHunkHeader;

use super::rows::{CONTEXT, align};
use crate::cli::paths;

pub fn patch(header: &str, old: &[u8], new: &[u8]) -> Vec<u8> {
    let [old, new] = [old, new].map(|bytes| bytes.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    let mut patch = header.as_bytes().to_vec();
    for hunk in similar::group_diff_ops(align(&old, &new), CONTEXT) {
        patch.extend(format!("{}\n", UnifiedHunkHeader::new(&hunk)).bytes());
        for (tag, removed, added) in hunk.iter().map(similar::DiffOp::as_tag_tuple) {
            if tag == DiffTag::Equal {
                add_lines(&mut patch, b' ', &old[removed]);
            } else {
                add_lines(&mut patch, b'-', &old[removed]);
                add_lines(&mut patch, b'+', &new[added]);
            }
        }
    }
    if old == new {
        // A copy with no hunk: git would read the next file's names as more of this header.
        patch.push(b'\n');
    }
    patch
}

fn add_lines(patch: &mut Vec<u8>, sign: u8, lines: &[&[u8]]) {
    for line in lines {
        patch.push(sign);
        patch.extend_from_slice(line);
        if !line.ends_with(b"\n") {
            patch.extend_from_slice(b"\n\\ No newline at end of file\n");
        }
    }
}

/// The lines before the first hunk. They have no `diff --git` unless they need it: with it, git takes names from
/// the top of the repository and silently skips those outside the current folder.
pub fn header(old: &Path, new: &Path) -> String {
    let (a, b) = (quoted("a/", old), quoted("b/", new));
    // A tab ends a name with blanks, which `patch` would otherwise cut short.
    let end = if a.contains(' ') { "\t" } else { "" };
    let names = format!("--- {a}{end}\n+++ {b}{end}\n");
    if old == new {
        return names;
    }
    format!("diff --git {a} {b}\ncopy from {}\ncopy to {}\n{names}", quoted("", old), quoted("", new))
}

/// A name as git writes it: in C's quotes if it has a byte that is not plain.
fn quoted(prefix: &str, path: &Path) -> String {
    let relative: PathBuf =
        path.components().filter(|part| matches!(part, Component::Normal(_) | Component::ParentDir)).collect();
    let name: String = (paths::portable(&relative).into_iter())
        .map(|byte| match byte {
            b'"' | b'\\' => format!("\\{}", char::from(byte)),
            b' '..=b'~' => char::from(byte).into(),
            _ => format!("\\{byte:03o}"),
        })
        .collect();
    if name.contains('\\') { format!("\"{prefix}{name}\"") } else { format!("{prefix}{name}") }
}
