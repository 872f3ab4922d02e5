//! The hand-written helpers in the `.rexx` files of this folder, and what each declares of itself. `build.rs` reads them.
//!
//! A blank line separates helpers. Each is a comment, a label, perhaps a declaration, and its code:
//!
//! ```text
//! /* Makes an instance of the class arg(1). */
//! ub_instance:
//!   /* needs ub_make; gives instance; changes; uses store */
//!   ub_.0ok = 0 /* with traps */
//! ```
//!
//! A mark such as `with traps` or `without traps` holds for its line, for the lines indented under it, and for their `end`.
//! A semicolon joins two marks.
//!
//! A helper is no `PROCEDURE`, which would be five times as slow, and uses no `CALL`, which would change `RESULT`.

use strum::VariantArray;

/// All that is appended to a program follows this.
pub(crate) const BANNER: &str = "/* Helpers added by unbracket. */";

include!(concat!(env!("OUT_DIR"), "/helpers.rs"));

/// What a helper can return.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gives {
    Text,
    Nil,
    /// The mark of a method that has no result.
    Nothing,
    /// Anything that was ever stored.
    Item,
    First,
    /// An instance of the class that is the first argument.
    Instance,
    /// The class of the first argument.
    Class,
    /// The superclass of the class that is the first argument.
    Parent,
    /// An instance of the class with this key, in any case.
    Made(&'static str),
}

/// What a helper's own code relies on. The lines that it has only for gaps, grids or some part of the store do not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Uses {
    Store,
    /// The list of all nodes.
    Nodes,
    /// A map's list of keys: it counts, lists or removes entries, or tells nil from no entry.
    Keys,
    /// The class of a node.
    Classes,
    /// A node's entries.
    Entries,
    /// The names of classes, and the tables that lead from one class to another.
    Ancestry,
    /// Which instances a class makes.
    Instances,
    /// `SIGL`, for the line of an error message.
    Sigl,
}

bitflags::bitflags! {
    /// What a program may have, on which a helper's line depends. `/* with node list */` names `NODE_LIST`.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Conditions: u32 {
        /// A trap that a failure must come back to, through checks of `ub_.0ok`.
        const TRAPS = 1;
        const EXCEPTIONS = 1 << 1;
        const NODE_LIST = 1 << 2;
        /// An Array with a gap, or with a size beyond its last item.
        const GAPS = 1 << 3;
        /// An Array with several dimensions, or an index that is not one string. It implies `GAPS`.
        const GRIDS = 1 << 4;
        /// A handler that asks for more of a condition than its number, or a trap of a condition of ooRexx's own.
        const RECORDS = 1 << 5;
        /// An error that is charged to another line than it arises on.
        const BLAME = 1 << 6;
        /// An error in a collection, whose message names the variable.
        const CULPRITS = 1 << 7;
        const SIGL = 1 << 8;
        const TRACE = 1 << 9;
        /// The output may run there.
        const BREXX = 1 << 10;
        const REGINA = 1 << 11;
        /// Anything that asks a node for its class.
        const CLASSES = 1 << 12;
        /// A node with entries.
        const ENTRIES = 1 << 13;
        /// A class that lists its variables.
        const FIELDS = 1 << 14;
        /// So many variables of objects and records that their hashes must be kept far apart.
        const MANY_FIELDS = 1 << 15;
    }
}

/// In which programs a line of a helper, or another helper, is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum When {
    Always,
    With(Conditions),
    Without(Conditions),
    Both(&'static When, &'static When),
}

/// A line of a helper's code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Line {
    Code(When, &'static str),
    /// `numeric digits 9`, needed only if the program can have lowered the precision.
    OwnPrecision,
    /// `ub_line = sigl`, which a jump from a helper that has noted the line already must skip.
    NotesCaller,
}

#[derive(Debug)]
pub(crate) struct Definition {
    pub name: &'static str,
    pub comment: &'static [&'static str],
    pub code: &'static [Line],
    /// Each with the condition, if any, under which it is needed: `needs ub_a; needs with gaps ub_b`.
    needs: &'static [(Helper, When)],
    pub uses: &'static [Uses],
    /// As a method: how many arguments it takes after the receiver, if it does not count them itself.
    pub takes: Option<u32>,
    pub gives: &'static [Gives],
    /// `keeps`: it may store its arguments after the first.
    pub keeps: bool,
    /// `named`: its last argument must be a string.
    pub takes_name: bool,
    /// `changes`: it has a side effect.
    pub changes: bool,
    /// `restores`: it calls others, and puts `SIGL` back.
    restores_sigl: bool,
    /// Its quick paths, as `src/passes/inline.rs` describes them.
    pub quick: &'static str,
}

impl When {
    /// Whether that is so in a program that has all conditions but those that it `lacks`.
    pub fn holds(self, lacks: Conditions) -> bool {
        match self {
            Self::Always => true,
            Self::With(condition) => !lacks.contains(condition),
            Self::Without(condition) => lacks.contains(condition),
            Self::Both(one, other) => one.holds(lacks) && other.holds(lacks),
        }
    }
}

impl Line {
    pub fn text(self) -> &'static str {
        match self {
            Self::Code(_, text) => text,
            Self::OwnPrecision => "  numeric digits 9",
            Self::NotesCaller => "  ub_line = sigl",
        }
    }
}

impl Helper {
    /// The helper that the library's source calls `name`.
    pub fn find(name: &str) -> Option<Self> {
        DEFINITIONS.binary_search_by_key(&name, |definition| definition.name).ok().map(|at| Self::VARIANTS[at])
    }

    /// Itself, then all that it needs, directly or not.
    pub fn closure(self) -> Vec<Self> {
        self.closure_where(|_| true)
    }

    /// The same, in a program that lacks just these conditions.
    pub fn closure_without(self, lacks: Conditions) -> Vec<Self> {
        self.closure_where(|when| when.holds(lacks))
    }

    fn closure_where(self, holds: impl Fn(When) -> bool) -> Vec<Self> {
        let mut all = vec![self];
        let mut next = 0;
        while let Some(&helper) = all.get(next) {
            for &(needed, when) in helper.needs {
                if holds(when) && !all.contains(&needed) {
                    all.push(needed);
                }
            }
            next += 1;
        }
        all
    }

    pub fn reaches(self, other: Self) -> bool {
        self.closure().contains(&other)
    }

    /// Whether it, or a helper that it needs, relies on `part`.
    pub fn relies_on(self, part: Uses) -> bool {
        self.closure().iter().any(|helper| helper.uses.contains(&part))
    }

    /// Whether it can fail in a program that lacks these conditions.
    pub fn may_fail(self, lacks: Conditions) -> bool {
        self.closure_without(lacks).iter().any(|helper| matches!(helper, Self::Raise | Self::Fail | Self::Unwind))
    }

    /// Whether it can fail because of what a collection holds, or of an index.
    pub fn may_have_culprit(self, lacks: Conditions) -> bool {
        let is_general = |helper: &Self| {
            matches!(
                helper,
                Self::NoMethod | Self::Private | Self::NotNil | Self::Result | Self::Throw | Self::Propagate
            )
        };
        let raises =
            |helper: &Self| helper.needs.iter().any(|&(needed, when)| needed == Self::Raise && when.holds(lacks));
        self.closure_without(lacks)
            .iter()
            .any(|it| raises(it) && (it.uses.contains(&Uses::Store) || *it == Self::StemRefuses) && !is_general(it))
    }

    /// Whether it can return with a helper's line in `SIGL`.
    pub fn moves_sigl(self) -> bool {
        !self.restores_sigl && !matches!(self.needs, [] | [(Self::Fail, _)])
    }
}

impl std::ops::Deref for Helper {
    type Target = Definition;

    fn deref(&self) -> &Definition {
        &DEFINITIONS[*self as usize]
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use strum::VariantArray;

    use super::{Conditions, Helper, Line, Uses, When};

    const LACKS: [Conditions; 3] = [Conditions::empty(), Conditions::GRIDS, Conditions::GRIDS.union(Conditions::GAPS)];

    #[test]
    fn each_helper_declares_just_what_it_needs() {
        for (&helper, lacks) in Helper::VARIANTS.iter().flat_map(|helper| LACKS.map(|lacks| (helper, lacks))) {
            let lines = helper.code.iter().filter(|line| !matches!(line, Line::Code(when @ (When::With(own) | When::Without(own)), _) if LACKS[2].contains(*own) && !when.holds(lacks)));
            let words = lines.flat_map(|line| line.text().split(|c: char| !c.is_alphanumeric() && !"_.".contains(c)));
            let used: BTreeSet<_> = words.filter_map(Helper::find).filter(|&other| other != helper).collect();
            let declared = helper.needs.iter().filter(|(_, when)| when.holds(lacks));
            assert_eq!(used, declared.map(|&(needed, _)| needed).collect(), "{helper:?} without {lacks:?}");
        }
    }

    #[test]
    fn each_helper_declares_the_parts_of_the_store_that_it_uses() {
        let parts: [(Uses, &[&str]); 4] = [
            (Uses::Classes, &["0class"]),
            (Uses::Entries, &["0at", "0slot", "0key", "0keys"]),
            (Uses::Ancestry, &["0ancestors", "0parent", "0id", "0the"]),
            (Uses::Instances, &["0makes"]),
        ];
        let optional = LACKS[2] | Conditions::CLASSES | Conditions::ENTRIES | Conditions::FIELDS;
        // `Define` is written where the others need it.
        for helper in Helper::VARIANTS.iter().filter(|&&helper| helper != Helper::Define) {
            let own = helper
                .code
                .iter()
                .filter(|line| !matches!(line, Line::Code(When::With(own), _) if optional.contains(*own)));
            let tails: Vec<_> = own.flat_map(|line| line.text().split(|c: char| !c.is_alphanumeric())).collect();
            for (part, names) in parts {
                assert_eq!(
                    names.iter().any(|name| tails.contains(name)),
                    helper.uses.contains(&part),
                    "{helper:?} {part:?}"
                );
            }
        }
    }

    #[test]
    fn each_helper_declares_its_use_of_the_store_and_of_sigl() {
        for helper in Helper::VARIANTS {
            // A program with traps or exceptions has the store anyway.
            let own = helper
                .code
                .iter()
                .filter(|line| !matches!(line, Line::Code(When::With(Conditions::TRAPS | Conditions::EXCEPTIONS), _)));
            let has = |text| own.clone().any(|line| line.text().contains(text));
            assert_eq!(has("ub_."), helper.uses.contains(&Uses::Store), "{helper:?}");
            assert_eq!(has("ub_line = sigl"), helper.uses.contains(&Uses::Sigl), "{helper:?}");
            assert_eq!(has(".0made") && *helper != Helper::New, helper.uses.contains(&Uses::Nodes), "{helper:?}");
        }
    }
}
