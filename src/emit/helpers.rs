//! Collects the helpers that a body of code calls, and writes them out.
//!
//! In the files of `src/runtime`, a blank line separates helpers. Each is a comment, then a label, then its code.
//! A helper needs every other whose name its code has, so no variable may be named like a helper.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::Names;
use crate::outline::words;

const BANNER: &str = "/* Helpers added by unbracket. */";

/// A line that a helper needs only if the program can have lowered the precision.
const OWN_PRECISION: &str = "numeric digits 9";

const RUNTIME: &[&str] = &[
    include_str!("../runtime/common.rexx"),
    include_str!("../runtime/roo.rexx"),
    include_str!("../runtime/strings.rexx"),
    include_str!("../runtime/nrx_numbers.rexx"),
    include_str!("../runtime/nrx_strings.rexx"),
    include_str!("../runtime/store.rexx"),
    include_str!("../runtime/arrays.rexx"),
    include_str!("../runtime/collections.rexx"),
    include_str!("../runtime/sequences.rexx"),
    include_str!("../runtime/maps.rexx"),
    include_str!("../runtime/oorexx.rexx"),
    include_str!("../runtime/netrexx.rexx"),
    include_str!("../runtime/characters.rexx"),
    include_str!("../runtime/chora.rexx"),
    include_str!("../runtime/usertalk.rexx"),
    include_str!("../runtime/computed_names.rexx"),
];

struct Helper {
    text: &'static str,
    /// The helpers that it calls or jumps to, directly or not, and itself.
    needs: Vec<&'static str>,
    uses_store: bool,
}

static LIBRARY: LazyLock<FxHashMap<&str, Helper>> = LazyLock::new(|| {
    let label = |text: &'static str| text.lines().find(|line| line.starts_with("ub_"))?.strip_suffix(':');
    let blocks = RUNTIME.iter().flat_map(|file| file.split("\n\n"));
    let texts: FxHashMap<_, _> = blocks.filter_map(|text| Some((label(text)?, text))).collect();
    let helper = |name: &'static str| {
        let mut needs = vec![name];
        let mut next = 0;
        while let Some(text) = needs.get(next).map(|name| texts[name]) {
            let code = text.split_once("*/").map_or(text, |(_, code)| code);
            for word in words(code).filter(|word| texts.contains_key(word)) {
                if !needs.contains(&word) {
                    needs.push(word);
                }
            }
            next += 1;
        }
        Helper { text: texts[name], uses_store: needs.iter().any(|name| texts[name].contains("ub_.")), needs }
    };
    texts.keys().map(|&name| (name, helper(name))).collect()
});

#[derive(Clone, Copy)]
pub(crate) enum Layout<'a> {
    /// With their comments, and this line end.
    Lines(&'a str),
    /// On one line, where more of the program follows and must keep its line numbers.
    OneLine,
}

/// Which of the `NUMERIC` settings the program can have changed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Precision {
    Default,
    OwnDigits,
    OwnFuzz,
}

#[derive(Default)]
pub(crate) struct Helpers {
    wanted: Vec<&'static str>,
    /// Routines made for one place in the program, each on one line.
    made: Vec<String>,
}

impl Helpers {
    /// Asks for a helper, and for those it needs. Says whether any of them works on the store.
    pub fn want(&mut self, name: &str) -> bool {
        let helper = &LIBRARY[name];
        for name in &helper.needs {
            if !self.wanted.contains(name) {
                self.wanted.push(name);
            }
        }
        helper.uses_store
    }

    /// Whether the helper `name` may make a node.
    pub fn allocates(&self, name: &str) -> bool {
        LIBRARY[name].needs.contains(&"ub_new")
    }

    /// Whether the helper `name` can fail, and takes the line for its message from `SIGL`.
    pub fn reports_sigl(&self, name: &str) -> bool {
        let helper = &LIBRARY[name];
        helper.needs.contains(&"ub_fail") && helper.text.contains("ub_line = sigl")
    }

    /// Whether the helper `name` calls another, and does not then put `SIGL` back.
    pub fn moves_sigl(&self, name: &str) -> bool {
        let helper = &LIBRARY[name];
        let goes_on = |other: &&str| *other != name && *other != "ub_fail";
        helper.needs.iter().any(goes_on) && !helper.text.contains("sigl = ub_line")
    }

    pub fn add(&mut self, routine: String) {
        self.made.push(routine);
    }

    pub fn is_empty(&self) -> bool {
        self.wanted.is_empty() && self.made.is_empty()
    }

    /// The helpers, behind the `EXIT` that keeps control from falling into them.
    pub fn render(&self, names: &Names, layout: Layout<'_>, precision: Precision) -> String {
        let blocks = self.wanted.iter().map(|name| {
            let lines = LIBRARY[name].text.lines().filter_map(|line| match precision {
                Precision::Default if line.trim() == OWN_PRECISION => None,
                Precision::OwnFuzz if line.trim() == OWN_PRECISION => Some("  numeric fuzz 0; numeric digits 9"),
                _ => Some(line),
            });
            match layout {
                Layout::Lines(line_end) => lines.collect::<Vec<_>>().join(line_end),
                Layout::OneLine => {
                    let code = lines.skip_while(|line| !line.starts_with("ub_")).map(str::trim);
                    code.collect::<Vec<_>>().join("; ").replace(",; ", " ").replace(":; ", ": ")
                }
            }
        });
        let blocks: Vec<_> = blocks.map(|block| names.adapt(&block).into_owned()).chain(self.made.clone()).collect();
        match layout {
            Layout::Lines(end) => format!("{end}exit {BANNER}{end}{end}{}{end}", blocks.join(&end.repeat(2))),
            Layout::OneLine => format!("; exit; {BANNER} {}", blocks.join("; ")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{LIBRARY, RUNTIME};

    #[test]
    fn no_two_helpers_share_a_name() {
        let mut labels: Vec<_> =
            RUNTIME.iter().flat_map(|file| file.lines()).filter(|line| line.starts_with("ub_")).collect();
        labels.sort_unstable();
        let repeated: Vec<_> = labels.windows(2).filter(|pair| pair[0] == pair[1]).collect();
        assert!(repeated.is_empty(), "{repeated:?}");
        assert_eq!(labels.len(), LIBRARY.len());
    }

    #[test]
    fn no_variable_is_named_like_a_helper() {
        let assigned = RUNTIME.iter().flat_map(|file| file.lines()).filter_map(|line| line.trim().split_once(" = "));
        let clashes: Vec<_> = assigned.map(|(name, _)| name).filter(|name| LIBRARY.contains_key(name)).collect();
        assert!(clashes.is_empty(), "{clashes:?}");
    }
}
