//! The types of arrays, as far as the source names them.

use std::fmt;

/// The classes of `java.lang` and its neighbours that may be named without their package.
const CLASSES: &str = "Integer Character StringBuffer StringBuilder File Date Vector Thread";

const BASES: [&str; 11] =
    ["boolean", "byte", "short", "int", "long", "float", "double", "char", "String", "Rexx", "Object"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Type {
    base: &'static str,
    /// 0 for anything but an array.
    pub dimensions: usize,
}

impl Type {
    pub const REXX: Self = Self { base: "Rexx", dimensions: 0 };

    /// The type that a symbol would name if it were no variable.
    pub fn named(symbol: &str) -> Option<Self> {
        let class = symbol.rsplit('.').next()?;
        let is_class = CLASSES.split(' ').any(|known| known.eq_ignore_ascii_case(symbol))
            || (class != symbol && class.starts_with(char::is_uppercase));
        let base = BASES.into_iter().find(|base| base.eq_ignore_ascii_case(class)).or(is_class.then_some("Object"))?;
        Some(Self { base, dimensions: 0 })
    }

    pub fn with(self, dimensions: usize) -> Self {
        Self { dimensions, ..self }
    }

    /// What the helpers call its innermost items.
    pub fn item_name(self) -> String {
        self.base.to_ascii_lowercase()
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.dimensions {
            0 => formatter.write_str(self.base),
            count => write!(formatter, "{}[{}]", self.base, ",".repeat(count - 1)),
        }
    }
}
