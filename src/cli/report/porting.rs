//! The end of `check --target classic`: how far a tree is from running on a classic interpreter.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use unbracket::{Code, Target};

use super::FileReport;
use crate::cli::terminal::{count, say, visible};

const OBSTACLES_SHOWN: usize = 10;

#[derive(Default)]
struct Extent {
    files: BTreeSet<usize>,
    places: usize,
}

pub fn print(reports: &[FileReport]) {
    let classic: Vec<_> = reports.iter().filter(|report| report.target == Target::Classic).collect();
    if classic.is_empty() {
        return;
    }
    let ready = classic.iter().filter(|report| report.errors().next().is_none()).count();
    say(&format!("{ready} of {} ready for a classic interpreter", count(classic.len(), "file")));

    let mut obstacles: BTreeMap<(Code, &str), Extent> = BTreeMap::new();
    for (file, report) in classic.iter().enumerate() {
        for error in report.errors() {
            let extent = obstacles.entry((error.code, &error.message)).or_default();
            extent.files.insert(file);
            extent.places += 1;
        }
    }
    if obstacles.is_empty() {
        return;
    }
    let mut ranked: Vec<_> = obstacles.into_iter().collect();
    ranked.sort_by_key(|(_, extent)| Reverse((extent.files.len(), extent.places)));
    say("The commonest obstacles:\n  files  places");
    for ((code, message), Extent { files, places }) in ranked.into_iter().take(OBSTACLES_SHOWN) {
        say(&format!("{:7} {places:7}  {code} {}", files.len(), visible(message)));
    }
}
