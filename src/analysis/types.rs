//! Declared types, for the dialects that have them.

use strum::{Display, EnumString};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display, EnumString)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
pub(crate) enum Base {
    Boolean,
    Byte,
    Short,
    Int,
    Long,
    Float,
    Double,
    Char,
    String,
    Rexx,
    /// Any other class.
    Object,
}

impl Base {
    pub fn is_whole(self) -> bool {
        self <= Self::Long
    }

    pub fn is_primitive(self) -> bool {
        self <= Self::Char
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Type {
    pub base: Base,
    /// 0 for anything but an array.
    pub dimensions: usize,
}

impl Type {
    pub const fn of(base: Base) -> Self {
        Self { base, dimensions: 0 }
    }

    /// The type of an array's items.
    pub fn item(self) -> Self {
        Self { dimensions: self.dimensions.saturating_sub(1), ..self }
    }
}

impl std::fmt::Display for Type {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let name = if self.base.is_primitive() { self.base.to_string() } else { format!("{:?}", self.base) };
        match self.dimensions {
            0 => formatter.write_str(&name),
            count => write!(formatter, "{name}[{}]", ",".repeat(count - 1)),
        }
    }
}
