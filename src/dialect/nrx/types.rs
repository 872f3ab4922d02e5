//! NetRexx's types. Every term has one that is known when it is translated.

/// A class's place in the model. The library declares these first.
pub(super) type ClassNumber = usize;

pub(super) const OBJECT_CLASS: ClassNumber = 0;
pub(super) const REXX_CLASS: ClassNumber = 1;
pub(super) const STRING_CLASS: ClassNumber = 2;
pub(super) const CLASS_CLASS: ClassNumber = 3;

/// The numbers are in the order of their widths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Base {
    Boolean,
    Byte,
    Short,
    Int,
    Long,
    Float,
    Double,
    Char,
    Class(ClassNumber),
    Null,
    Void,
    /// Of what has been refused. It fits anywhere, so that an obstacle is reported once.
    Unknown,
}

const PRIMITIVES: [(&str, Base); 8] = [
    ("boolean", Base::Boolean),
    ("byte", Base::Byte),
    ("short", Base::Short),
    ("int", Base::Int),
    ("long", Base::Long),
    ("float", Base::Float),
    ("double", Base::Double),
    ("char", Base::Char),
];

impl Base {
    pub fn primitive(name: &str) -> Option<Self> {
        PRIMITIVES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, base)| base)
    }

    pub fn keyword(self) -> Option<&'static str> {
        PRIMITIVES.iter().find(|(_, base)| *base == self).map(|&(name, _)| name)
    }

    /// How many bits Java gives a whole type.
    pub fn bits(self) -> u32 {
        match self {
            Self::Byte => 8,
            Self::Short => 16,
            Self::Long => 64,
            _ => 32,
        }
    }

    pub fn holds(self, number: i128) -> bool {
        let limit = 1 << (self.bits() - 1);
        if self == Self::Boolean { (0..=1).contains(&number) } else { (-limit..limit).contains(&number) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Type {
    pub base: Base,
    pub dimensions: usize,
}

pub(super) const BOOLEAN: Type = Type::of(Base::Boolean);
pub(super) const INT: Type = Type::of(Base::Int);
pub(super) const LONG: Type = Type::of(Base::Long);
pub(super) const CHAR: Type = Type::of(Base::Char);
pub(super) const CHARACTERS: Type = CHAR.array();
pub(super) const OBJECT: Type = Type::instance(OBJECT_CLASS);
pub(super) const REXX: Type = Type::instance(REXX_CLASS);
pub(super) const STRING: Type = Type::instance(STRING_CLASS);
pub(super) const CLASS: Type = Type::instance(CLASS_CLASS);
pub(super) const NULL: Type = Type::of(Base::Null);
pub(super) const VOID: Type = Type::of(Base::Void);
pub(super) const UNKNOWN: Type = Type::of(Base::Unknown);

impl Type {
    pub const fn of(base: Base) -> Self {
        Self { base, dimensions: 0 }
    }

    pub const fn instance(class: ClassNumber) -> Self {
        Self::of(Base::Class(class))
    }

    pub const fn array(self) -> Self {
        Self { dimensions: self.dimensions + 1, ..self }
    }

    pub fn item(self) -> Self {
        Self { dimensions: self.dimensions.saturating_sub(1), ..self }
    }

    pub fn class(self) -> Option<ClassNumber> {
        if let (Base::Class(class), 0) = (self.base, self.dimensions) { Some(class) } else { None }
    }

    pub fn is_array(self) -> bool {
        self.dimensions > 0
    }

    pub fn is_primitive(self) -> bool {
        !self.is_array() && self.base <= Base::Char
    }

    /// A boolean counts, as 0 or 1.
    pub fn is_whole(self) -> bool {
        !self.is_array() && self.base <= Base::Long
    }

    pub fn is_floating(self) -> bool {
        matches!(self.base, Base::Float | Base::Double)
    }

    pub fn is_unknown(self) -> bool {
        self.base == Base::Unknown
    }

    /// Whether NetRexx's operators take it for a string.
    pub fn is_stringlike(self) -> bool {
        self.is_primitive() || [REXX, STRING, CHARACTERS].contains(&self)
    }
}
