//! The files beside a program that it may call as routines.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::cli::discover::Input;
use crate::cli::paths::folder_of;
use crate::cli::recognise;

/// The names that `text` has in the form of a call, spelt as an interpreter seeks them, and that are not its labels.
///
/// The translator does not read every line of a file that needs no lowering, so it cannot list these. A name too many,
/// from a comment, only costs a translation.
pub fn called_in(text: &str) -> BTreeSet<String> {
    let is_name = |it: char| it.is_alphanumeric() || "._-@#$!?".contains(it);
    let (mut calls, mut labels) = (BTreeSet::new(), BTreeSet::new());
    let (mut rest, mut follows_call) = (text, false);
    while let Some(start) = rest.find(is_name) {
        let (gap, from_name) = rest.split_at(start);
        let quote = gap.chars().next_back().filter(|it| matches!(it, '\'' | '"'));
        let end = from_name.find(|it| !is_name(it) || it == '-' && quote.is_none()).unwrap_or(from_name.len());
        let (name, after) = from_name.split_at(end.max(usize::from(from_name.starts_with('-'))));
        let closed = quote.and_then(|quote| after.strip_prefix(quote));
        if follows_call && !gap.contains([';', '\n']) || closed.unwrap_or(after).starts_with('(') {
            calls
                .insert((closed.is_some(), if closed.is_some() { name.to_owned() } else { name.to_ascii_uppercase() }));
        } else if after.trim_start_matches(' ').starts_with(':')
            && (gap.contains([';', '\n']) || rest.len() == text.len())
        {
            labels.insert(name.to_ascii_uppercase());
        }
        (rest, follows_call) = (after, name.eq_ignore_ascii_case("call"));
    }
    calls.into_iter().filter(|(is_quoted, name)| *is_quoted || !labels.contains(name)).map(|(_, name)| name).collect()
}

/// Lists each folder once.
#[derive(Default)]
pub struct Folders(BTreeMap<PathBuf, Vec<PathBuf>>);

impl Folders {
    /// The file of the routine `name`: beside `caller` or along its search path, in any letter case.
    pub fn find(&mut self, name: &str, caller: &Input) -> Option<PathBuf> {
        let is_named = |part: Option<&std::ffi::OsStr>| part.is_some_and(|part| part.eq_ignore_ascii_case(name));
        let mut folders = [folder_of(&caller.real)].into_iter().chain(caller.search_path.iter().map(PathBuf::as_path));
        folders.find_map(|folder| {
            let files = self.0.entry(folder.to_owned()).or_insert_with(|| list(folder)).iter();
            let named = files.filter(|file| is_named(file.file_stem()) || is_named(file.file_name()));
            let sources = named.filter(|file| file.is_file() && recognise::is_source(file, caller.options.encoding));
            // A `.nrx` file comes before its translation, which may be stale. Then the caller's own kind of file.
            let rank =
                |file: &&PathBuf| (!recognise::has_extension(file, "nrx"), file.extension() != caller.real.extension());
            sources.min_by_key(rank).cloned()
        })
    }
}

fn list(folder: &Path) -> Vec<PathBuf> {
    let mut files: Vec<_> = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    files.sort();
    files
}
