//! Keeps generated code clear of the file's own names.
//!
//! Templates and helpers are written with the prefix `ub_` and plain calls of built-in functions. This changes the
//! prefix if the file uses it, and quotes a built-in's name if one of the file's labels would capture it.

use std::borrow::Cow;

use crate::analysis::{builtins, mentions};
use crate::syntax::is_symbol_char;

const PREFIX: &str = "ub_";

pub(crate) struct Names {
    prefix: String,
    captured: Vec<String>,
}

impl Names {
    pub fn new<'a>(text: &str, labels: impl Iterator<Item = &'a str>) -> Self {
        // Longer and longer candidates, so that no file can rule out many.
        let candidates =
            (0..).map(|count: u32| format!("ub{}_", (1..=count).map(|n| n.to_string()).collect::<String>()));
        let prefix = candidates.into_iter().find(|prefix| !mentions(text, prefix)).unwrap_or_default();
        Self { prefix, captured: labels.filter(|label| builtins::is_builtin(label)).map(str::to_owned).collect() }
    }

    /// A generated name that ends in `suffix`.
    pub fn fresh(&self, suffix: impl std::fmt::Display) -> String {
        format!("{}{suffix}", self.prefix)
    }

    /// `template`, adapted to this file, with each `{}` replaced by the next of `parts`.
    pub fn fill(&self, template: &str, parts: &[&str]) -> String {
        let template = self.adapt(template);
        let mut code = String::with_capacity(template.len() + parts.iter().map(|part| part.len()).sum::<usize>());
        let mut rest: &str = &template;
        for part in parts {
            let Some(hole) = memchr::memchr(b'{', rest.as_bytes()) else { break };
            code.push_str(&rest[..hole]);
            code.push_str(part);
            rest = &rest[hole + 2..];
        }
        code.push_str(rest);
        code
    }

    /// `code`, which holds nothing from the source, adapted to this file.
    pub fn adapt<'a>(&self, code: &'a str) -> Cow<'a, str> {
        if self.prefix == PREFIX && self.captured.is_empty() {
            return Cow::Borrowed(code);
        }
        let code = code.replace(PREFIX, &self.prefix).replace("UB_", &self.prefix.to_ascii_uppercase());
        let mut adapted = String::new();
        for piece in code.split_inclusive('(') {
            let before = piece.strip_suffix('(').map(|call| call.trim_end_matches(is_symbol_char));
            let name = before.map(|before| piece[before.len()..piece.len() - 1].to_ascii_uppercase());
            match before.zip(name.filter(|name| self.captured.contains(name))) {
                Some((before, name)) => {
                    let joint = if before.ends_with('\'') { "||" } else { "" };
                    adapted.extend([before, joint, "'", &name, "'("]);
                }
                None => adapted.push_str(piece),
            }
        }
        Cow::Owned(adapted)
    }
}
