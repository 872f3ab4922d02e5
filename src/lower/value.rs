//! A lowered expression.

use std::borrow::Cow;
use std::ops::Range;

use crate::analysis::{Place, Type};

/// Where a piece of code can stand without a temporary or parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Form {
    /// A whole number without a sign: can be a tail.
    Digits,
    /// A simple variable: can be a tail.
    Variable,
    /// Any other literal: can be repeated.
    Constant,
    /// A compound, a call, or something in parentheses.
    Term,
    Operation,
}

/// What the code evaluates to. This is known at translation time, so no string can be taken for an id.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Held {
    /// The value itself.
    Text,
    /// The id of its node in the store.
    Id,
    /// The code is a variable with the value's text. Its shadow, `ub_id_NAME`, has the id if there is a node.
    Shadowed,
}

#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub code: String,
    pub form: Form,
    pub held: Held,
    /// Where it comes from, which tells what it can be.
    pub place: Place,
    /// Its declared type, if the dialect has types and this one is known.
    pub declared: Option<Type>,
    /// The source that it was lowered from, if any.
    pub span: Range<usize>,
    /// Whether evaluating it can change what other code reads.
    pub has_effect: bool,
}

impl Value {
    pub fn new(code: impl Into<String>, form: Form) -> Self {
        Self {
            code: code.into(),
            form,
            held: Held::Text,
            place: Place::TEXT,
            declared: None,
            span: 0..0,
            has_effect: false,
        }
    }

    pub fn term(code: impl Into<String>) -> Self {
        Self::new(code, Form::Term)
    }

    pub fn operation(code: impl Into<String>) -> Self {
        Self::new(code, Form::Operation)
    }

    /// The string `text`.
    pub fn string(text: &str) -> Self {
        Self::new(crate::emit::quote(text), Form::Constant)
    }

    pub fn number(number: usize) -> Self {
        Self::new(number.to_string(), Form::Digits).whole()
    }

    /// A stand-in for what could not be lowered. It causes no further errors.
    pub fn unknown() -> Self {
        Self { place: Place::UNKNOWN, ..Self::string("") }
    }

    pub fn whole(self) -> Self {
        Self { place: Place::WHOLE, ..self }
    }

    pub fn typed(self, declared: Type) -> Self {
        Self { declared: Some(declared), ..self }
    }

    /// The same value, given by other code.
    pub fn recoded(&self, code: impl Into<String>, form: Form) -> Self {
        Self { code: code.into(), form, span: self.span.clone(), ..*self }
    }

    /// The code, in parentheses if an operator beside it could pull it apart.
    pub fn operand(&self) -> Cow<'_, str> {
        if self.form == Form::Operation { format!("({})", self.code).into() } else { self.code.as_str().into() }
    }

    pub fn is_tail(&self) -> bool {
        self.form <= Form::Variable
    }

    pub fn is_constant(&self) -> bool {
        matches!(self.form, Form::Digits | Form::Constant)
    }
}
