//! The hand-written helpers in the `.rexx` files of this folder, and what each declares of itself.
//!
//! A blank line separates helpers. Each is a comment, a label, perhaps a declaration, and its code:
//!
//! ```text
//! /* Makes an instance of the class arg(1). */
//! ub_instance:
//!   /* needs ub_make; gives instance; changes */
//! ```
//!
//! A helper is no `PROCEDURE`, which would be five times as slow, and uses no `CALL`, which would change `RESULT`.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// All that is appended to a program follows this.
pub(crate) const BANNER: &str = "/* Helpers added by unbracket. */";

const FILES: &[&str] = &[
    include_str!("arguments.rexx"),
    include_str!("array.rexx"),
    include_str!("array_places.rexx"),
    include_str!("chora.rexx"),
    include_str!("classes.rexx"),
    include_str!("common.rexx"),
    include_str!("computed_names.rexx"),
    include_str!("conditions.rexx"),
    include_str!("figures.rexx"),
    include_str!("fixed_arrays.rexx"),
    include_str!("indexed.rexx"),
    include_str!("java_numbers.rexx"),
    include_str!("java_objects.rexx"),
    include_str!("java_strings.rexx"),
    include_str!("map.rexx"),
    include_str!("nrx_console.rexx"),
    include_str!("nrx_numbers.rexx"),
    include_str!("nrx_strings.rexx"),
    include_str!("object.rexx"),
    include_str!("local_arrays.rexx"),
    include_str!("roo.rexx"),
    include_str!("stem.rexx"),
    include_str!("store.rexx"),
    include_str!("text.rexx"),
    include_str!("usertalk.rexx"),
    include_str!("vectors.rexx"),
];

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

#[derive(Debug)]
pub(crate) struct Definition {
    pub name: &'static str,
    /// With its comment and its declaration.
    text: &'static str,
    declaration: Option<&'static str>,
    needs: Vec<&'static str>,
    pub gives: Vec<Gives>,
    /// Whether it may store its arguments after the first.
    pub keeps: bool,
    /// Whether its last argument must be a string.
    pub takes_name: bool,
    /// Whether it has a side effect.
    pub changes: bool,
    /// Whether it takes the line for an error message from `SIGL`.
    pub reads_sigl: bool,
    /// Whether it can return with a helper's line in `SIGL`. One that calls others and puts it back says `restores`.
    pub moves_sigl: bool,
    /// Its quick paths, as `src/passes/inline.rs` describes them.
    pub quick: &'static str,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Helper(&'static Definition);

static DEFINITIONS: LazyLock<FxHashMap<&str, Definition>> = LazyLock::new(|| {
    let blocks = FILES.iter().flat_map(|file| file.split("\n\n"));
    blocks.filter_map(Definition::read).map(|definition| (definition.name, definition)).collect()
});

impl Definition {
    fn read(text: &'static str) -> Option<Self> {
        let mut lines = text.lines().skip_while(|line| !line.starts_with("ub_"));
        let name = lines.next()?.strip_suffix(':')?;
        let is_declaration = |line: &&str| {
            ["needs", "gives", "keeps", "changes", "quick"].iter().any(|word| line.starts_with(&format!("  /* {word}")))
        };
        let declaration = lines.next().filter(is_declaration);
        let parts = declaration.unwrap_or_default().trim_matches([' ', '/', '*']).split(';');
        let part = |word: &str| parts.clone().find_map(|part| part.trim().strip_prefix(word));
        let gives = part("gives").unwrap_or("text").split_whitespace().map(|word| match word {
            "text" => Gives::Text,
            "nil" => Gives::Nil,
            "none" => Gives::Nothing,
            "item" => Gives::Item,
            "first" => Gives::First,
            "instance" => Gives::Instance,
            "class" => Gives::Class,
            "parent" => Gives::Parent,
            class => Gives::Made(class),
        });
        Some(Self {
            name,
            text,
            declaration,
            needs: part("needs").unwrap_or_default().split_whitespace().collect(),
            gives: gives.collect(),
            reads_sigl: text.contains("ub_line = sigl"),
            moves_sigl: part("restores").is_none() && part("needs").is_some_and(|needs| needs.trim() != "ub_fail"),
            quick: part("quick").unwrap_or_default(),
            takes_name: part("named").is_some(),
            keeps: part("keeps").is_some(),
            changes: part("keeps").or(part("changes")).is_some(),
        })
    }

    /// Its comment, label and code.
    pub fn lines(&self) -> impl Iterator<Item = &'static str> {
        self.text.lines().filter(|&line| Some(line) != self.declaration)
    }
}

impl Helper {
    pub fn find(name: &str) -> Option<Self> {
        DEFINITIONS.get(name).map(Self)
    }

    /// A helper that the translator itself names.
    pub fn named(name: &'static str) -> Self {
        Self::find(name).unwrap_or_else(|| unreachable!("no helper is named {name}"))
    }

    /// Itself, then all that it needs, directly or not.
    pub fn closure(self) -> Vec<Self> {
        let mut all = vec![self];
        let mut next = 0;
        while let Some(&helper) = all.get(next) {
            for needed in helper.0.needs.iter().map(|name| Self::named(name)) {
                if !all.contains(&needed) {
                    all.push(needed);
                }
            }
            next += 1;
        }
        all
    }

    pub fn reaches(self, name: &str) -> bool {
        self.closure().iter().any(|helper| helper.name == name)
    }

    pub fn may_fail(self) -> bool {
        ["ub_throwing", "ub_fail", "ub_unwind"].iter().any(|name| self.reaches(name))
    }

    /// Whether its own code has a part of the store whose name starts so.
    pub fn touches(self, part: &str) -> bool {
        self.text.contains(&format!(".{part}"))
    }

    pub fn uses_store(self) -> bool {
        let touches =
            |line: &str| line.contains("ub_.") && !line.ends_with("traps */") && !line.ends_with("exceptions */");
        self.closure().iter().any(|helper| helper.lines().any(touches))
    }
}

impl PartialEq for Helper {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Helper {}

impl std::hash::Hash for Helper {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

impl std::ops::Deref for Helper {
    type Target = Definition;

    fn deref(&self) -> &Definition {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::{DEFINITIONS, FILES};

    #[test]
    fn no_two_helpers_share_a_name() {
        let labels = FILES.iter().flat_map(|file| file.lines()).filter(|line| line.starts_with("ub_"));
        assert_eq!(labels.count(), DEFINITIONS.len());
    }

    #[test]
    fn each_helper_declares_just_what_it_needs() {
        for (name, definition) in DEFINITIONS.iter() {
            let code: Vec<_> = definition.lines().skip_while(|line| !line.starts_with("ub_")).skip(1).collect();
            let words = code.iter().flat_map(|line| line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
            let mut used: Vec<_> = words.filter(|word| word != name && DEFINITIONS.contains_key(word)).collect();
            let mut declared = definition.needs.clone();
            for names in [&mut used, &mut declared] {
                names.sort_unstable();
                names.dedup();
            }
            assert_eq!(used, declared, "{name}");
        }
    }
}
