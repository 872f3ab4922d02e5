//! Expressions, and ways to build and walk them.

use cold_string::ColdString;
use smallvec::SmallVec;

use super::ids::{ClassId, FieldId, Name, RoutineId, VariableId};
use super::operator::Operator;
use super::span::Span;
use crate::runtime::{Helper, builtins};

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub form: Form,
    /// The source that this stands for.
    pub span: Span,
    /// Its key in the facts, given by [`Program::number`](super::Program::number). 0 if it was made later.
    pub number: u32,
}

// Most of a whole program's memory is expressions, so no form holds more than a word.
const _: () = assert!(size_of::<Expr>() <= 32);

#[derive(Clone, Debug)]
pub(crate) enum Form {
    /// An argument or a tail that is left out.
    Omitted,
    /// A string with its quotes, or a constant symbol.
    Constant(ColdString),
    /// A simple variable, or a whole stem.
    Variable(VariableId),
    Compound(Box<Compound>),
    /// A part of the store.
    Cell(Box<Cell>),
    Group(Box<Expr>),
    Prefix(Operator, Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    Call(Box<Call>),
    /// Source that stays as it is, but for its holes.
    Source(Box<Spliced>),
    /// The argument at this position, from 1. A method's receiver is its first.
    Argument(u32),
    /// A string with the names, in upper case, that the output has for these.
    Listing(Box<Listing>),

    // The passes rewrite the rest as the forms above, but for the messages that stay messages.
    Send(Box<Send>),
    /// The string that a value stands for.
    Text(Box<Expr>),
    /// Conditions that stop at the first that is 0, or for `Any` 1. Only as a whole condition.
    All(Box<SmallVec<[Expr; 2]>>),
    Any(Box<SmallVec<[Expr; 2]>>),
    /// An Array of the arguments from this position on.
    ArgumentArray(u32),
    /// The names of the methods that the value has.
    MethodNames(Box<Expr>),
    /// The record of the condition that was last trapped here, or nil.
    Condition,
}

#[derive(Clone, Debug)]
pub(crate) struct Compound {
    pub stem: VariableId,
    /// Any expressions, each taken exactly as it is.
    pub tails: Vec<Expr>,
    /// Whether it stands for a reference, which raises no `NOVALUE` though its indexes can.
    pub is_reference: bool,
    /// Whether the stem surely has a default, so that no compound of it is without a value.
    pub has_default: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub part: Part,
    /// The node, then the index or key, as far as the part has them.
    pub tails: Vec<Expr>,
}

/// `src/runtime/store.rexx` describes these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    Nil,
    /// The mark of a method that has no result.
    Nothing,
    ClassObject(ClassId),
    /// A string that belongs to no node.
    Global(&'static str),
    Field(FieldId),
    Item,
    Entry,
    Size,
    ClassKey,
    /// Any other string of a node.
    Note(&'static str),
}

#[derive(Clone, Debug)]
pub(crate) enum Listing {
    /// Variables, compounds and cells. They are not read.
    Symbols(Vec<Expr>),
    /// A compound, in lower case. BREXX's `SYMBOL` misses one whose name is spelt like a symbol of the program.
    Sought(Expr),
    Fields(Vec<FieldId>),
}

#[derive(Clone, Debug)]
pub(crate) struct Call {
    pub callee: Callee,
    pub arguments: Vec<Expr>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Callee {
    /// A function of the interpreter, which no label may capture.
    Builtin(Name),
    /// A routine beyond the output, with its name as it is written.
    External(Box<str>),
    Routine(RoutineId),
    Helper(Helper),
}

#[derive(Clone, Debug)]
pub(crate) struct Spliced {
    pub span: Span,
    pub holes: Box<[Hole]>,
    /// Whether it must be put in parentheses to be an operand.
    pub is_operation: bool,
    /// Whether the text between the holes has a side effect.
    pub has_effect: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Hole {
    pub span: Span,
    pub value: Expr,
    /// Whether an operator or a message stands beside it.
    pub is_operand: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Send {
    pub receiver: Expr,
    pub selector: Selector,
    /// The name, where the message is `Computed`.
    pub name: Option<Box<Expr>>,
    pub arguments: Arguments,
    /// Whether its value is the receiver, as with `~~`.
    pub is_cascade: bool,
    /// Whether it is an error if the method has no result.
    pub needs_result: bool,
}

/// All that decides which method a receiver runs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Selector {
    pub message: Message,
    pub lookup: Lookup,
    /// The class whose method sends it, and whose private methods it can therefore reach.
    pub sender: Option<ClassId>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Message {
    /// In upper case, unless the message stays a message.
    Named(Name),
    /// Written as an operator. Its name is the operator's spelling.
    Operator(Operator),
    /// `MAKESTRING` if the receiver has that, else `STRING`.
    Text,
    Computed,
}

/// Where in the receiver's ancestors the search for a method starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Lookup {
    Own,
    After(ClassId),
    From(ClassId),
}

#[derive(Clone, Debug)]
pub(crate) enum Arguments {
    Listed(Vec<Expr>),
    /// Those of the running method. Only where the message is the whole value of its statement.
    Forwarded,
    /// The items of an Array.
    Spread(Box<Expr>),
}

impl Callee {
    /// Whether it reads the variable that its first argument names, and assigns that its second.
    pub fn goes_by_name(&self) -> bool {
        match self {
            Self::Builtin(name) => name.eq_ignore_ascii_case("value"),
            Self::Helper(helper) => matches!(helper, Helper::Recall | Helper::Assign),
            Self::External(_) | Self::Routine(_) => false,
        }
    }
}

impl Spliced {
    /// `receiver`, followed by a message that stays as it is written.
    pub fn message(span: Span, receiver: Expr, message: Self) -> Self {
        let hole = |value: Expr, is_operand| Hole { span: value.span, value, is_operand };
        Self {
            span,
            holes: [hole(receiver, true), hole(message.into(), false)].into(),
            is_operation: false,
            has_effect: true,
        }
    }
}

impl Selector {
    pub fn of(message: Message) -> Self {
        Self { message, lookup: Lookup::Own, sender: None }
    }
}

impl Message {
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Named(name) => Some(name),
            Self::Operator(operator) => Some(operator.spelling()),
            Self::Text | Self::Computed => None,
        }
    }
}

impl Send {
    pub fn new(receiver: Expr, message: Message, arguments: Arguments) -> Self {
        Self { receiver, selector: Selector::of(message), name: None, arguments, is_cascade: false, needs_result: true }
    }
}

impl From<Form> for Expr {
    fn from(form: Form) -> Self {
        Self { form, span: Span::NONE, number: 0 }
    }
}

impl From<VariableId> for Expr {
    fn from(variable: VariableId) -> Self {
        Form::Variable(variable).into()
    }
}

impl From<Send> for Expr {
    fn from(send: Send) -> Self {
        Form::Send(Box::new(send)).into()
    }
}

/// Calls `$visit` with each child of `$form`, in the order of evaluation.
macro_rules! children {
    ($form:expr, $visit:ident, $iter:ident, $($borrow:tt)+) => {
        match $form {
            Form::Compound(compound) => compound.tails.$iter().for_each($visit),
            Form::Cell(cell) => cell.tails.$iter().for_each($visit),
            Form::Group(inner) | Form::Prefix(_, inner) | Form::Text(inner) | Form::MethodNames(inner) => $visit(inner),
            Form::Binary(_, operands) => operands.$iter().for_each($visit),
            Form::Call(call) => call.arguments.$iter().for_each($visit),
            Form::Source(source) => source.holes.$iter().for_each(|hole| $visit($($borrow)+ hole.value)),
            Form::All(tests) | Form::Any(tests) => tests.$iter().for_each($visit),
            Form::Send(send) => {
                $visit($($borrow)+ send.receiver);
                send.name.$iter().for_each(|name| $visit(name));
                match $($borrow)+ send.arguments {
                    Arguments::Listed(arguments) => arguments.$iter().for_each($visit),
                    Arguments::Spread(array) => $visit(array),
                    Arguments::Forwarded => {}
                }
            }
            Form::Omitted | Form::Constant(_) | Form::Variable(_) | Form::Argument(_) => {}
            Form::Listing(_) | Form::ArgumentArray(_) | Form::Condition => {}
        }
    };
}

impl Expr {
    pub const OMITTED: Self = Self { form: Form::Omitted, span: Span::NONE, number: 0 };

    pub fn string(text: &str) -> Self {
        let mut spelling = Name::from("'");
        if text.bytes().any(|byte| byte == b'\'') {
            spelling.push_str(&text.replace('\'', "''"))
        } else {
            spelling.push_str(text)
        }
        spelling.push('\'');
        Self::constant(&spelling)
    }

    /// A string with its quotes, or a constant symbol.
    pub fn constant(spelling: &str) -> Self {
        Form::Constant(spelling.into()).into()
    }

    /// What a run-time error calls `source`. It has no brackets, so that a search of the output finds none.
    pub fn caption(source: &str) -> Self {
        const LONGEST: usize = 30;
        let text: String = source.chars().take_while(|c| !c.is_control()).take(LONGEST).collect();
        Self::string(text.replace(['[', '{'], "(").replace([']', '}'], ")").trim_end())
    }

    pub fn whole(number: usize) -> Self {
        Self::constant(&compact_str::format_compact!("{number}"))
    }

    pub fn binary(left: Self, operator: &'static str, right: Self) -> Self {
        Form::Binary(Operator::named(operator), Box::new([left, right])).into()
    }

    pub fn prefix(operator: &'static str, operand: Self) -> Self {
        Form::Prefix(Operator::named(operator), Box::new(operand)).into()
    }

    pub fn call(callee: Callee, arguments: impl Into<Vec<Self>>) -> Self {
        Form::Call(Box::new(Call { callee, arguments: arguments.into() })).into()
    }

    pub fn builtin(name: &str, arguments: impl Into<Vec<Self>>) -> Self {
        Self::call(Callee::Builtin(name.into()), arguments)
    }

    pub fn helper(helper: Helper, arguments: impl Into<Vec<Self>>) -> Self {
        Self::call(Callee::Helper(helper), arguments)
    }

    pub fn send(receiver: Self, name: &str, arguments: impl Into<Vec<Self>>) -> Self {
        Send::new(receiver, Message::Named(name.into()), Arguments::Listed(arguments.into())).into()
    }

    pub fn cell(part: Part, tails: impl Into<Vec<Self>>) -> Self {
        Form::Cell(Box::new(Cell { part, tails: tails.into() })).into()
    }

    /// The name of a variable, a compound or a cell, as `VALUE` and `SYMBOL` take it.
    pub fn name_of(symbol: Self) -> Self {
        Form::Listing(Box::new(Listing::Symbols(vec![symbol]))).into()
    }

    pub fn nil() -> Self {
        Self::cell(Part::Nil, [])
    }

    pub fn nothing() -> Self {
        Self::cell(Part::Nothing, [])
    }

    /// The compound that the reference `stem.[tails]` means.
    pub fn compound(stem: VariableId, tails: Vec<Self>) -> Self {
        Form::Compound(Box::new(Compound { stem, tails, is_reference: true, has_default: false })).into()
    }

    /// The same, in parentheses.
    pub fn grouped(self) -> Self {
        Form::Group(Box::new(self)).into()
    }

    /// The same, standing for the source in `span`.
    pub fn at(self, span: impl Into<Span>) -> Self {
        Self { span: span.into(), ..self }
    }

    /// The string that this stands for.
    pub fn text(self) -> Self {
        let span = self.span;
        if self.is_surely_text() { self } else { Self::from(Form::Text(Box::new(self))).at(span) }
    }

    /// Whether its form alone shows that it is a string.
    pub fn is_surely_text(&self) -> bool {
        match &self.form {
            Form::Omitted | Form::Constant(_) | Form::Prefix(..) | Form::Binary(..) | Form::Text(_) => true,
            Form::Listing(_) => true,
            Form::Group(inner) => inner.is_surely_text(),
            Form::Call(call) => matches!(&call.callee, Callee::Builtin(name) if !builtins::may_pass_on(name)),
            _ => false,
        }
    }

    /// Moves it out, so that it can be put inside what replaces it.
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::OMITTED)
    }

    /// Puts `make(self)` in its place. The result stands for the same source and has the same facts.
    pub fn replace(&mut self, make: impl FnOnce(Self) -> Self) {
        let (span, number) = (self.span, self.number);
        *self = Self { form: make(self.take()).form, span, number };
    }

    pub fn is_omitted(&self) -> bool {
        matches!(self.form, Form::Omitted)
    }

    /// Whether it is a constant, or omitted.
    pub fn is_constant(&self) -> bool {
        matches!(self.form, Form::Constant(_) | Form::Omitted)
    }

    pub fn variable(&self) -> Option<VariableId> {
        if let Form::Variable(variable) = self.form { Some(variable) } else { None }
    }

    /// The variable that it is, or the stem of the compound that it is.
    pub fn home(&self) -> Option<VariableId> {
        if let Form::Compound(compound) = &self.form { Some(compound.stem) } else { self.variable() }
    }

    pub fn part(&self) -> Option<Part> {
        if let Form::Cell(cell) = &self.form { Some(cell.part) } else { None }
    }

    pub fn field(&self) -> Option<FieldId> {
        if let Some(Part::Field(field)) = self.part() { Some(field) } else { None }
    }

    /// Those of a compound or a cell.
    pub fn tails(&self) -> &[Self] {
        match &self.form {
            Form::Compound(compound) => &compound.tails,
            Form::Cell(cell) => &cell.tails,
            _ => &[],
        }
    }

    pub fn tails_mut(&mut self) -> &mut [Self] {
        match &mut self.form {
            Form::Compound(compound) => &mut compound.tails,
            Form::Cell(cell) => &mut cell.tails,
            _ => &mut [],
        }
    }

    /// The value of a constant that is no hexadecimal or binary string.
    pub fn literal(&self) -> Option<String> {
        let Form::Constant(spelling) = &self.form else { return None };
        match spelling.chars().next()? {
            quote @ ('\'' | '"') => {
                Some(spelling[1..].strip_suffix(quote)?.replace(&format!("{quote}{quote}"), &spelling[..1]))
            }
            _ => Some(spelling.to_ascii_uppercase()),
        }
    }

    /// The name, in upper case, of the built-in function that it calls.
    pub fn builtin_name(&self) -> Option<Name> {
        let Form::Call(call) = &self.form else { return None };
        if let Callee::Builtin(name) = &call.callee { Some(name.to_ascii_uppercase()) } else { None }
    }

    /// The value of any constant, or of `D2C` or `X2C` of one.
    pub fn bytes(&self) -> Option<Vec<u8>> {
        let packed = |digits: &str, radix: u32| {
            let digits: Vec<_> = digits.chars().filter_map(|digit| digit.to_digit(radix)).collect();
            let bytes = digits.rchunks(8 / radix.ilog2() as usize).rev();
            bytes.map(|digits| digits.iter().fold(0, |byte, digit| byte * radix + digit) as u8).collect()
        };
        match &self.form {
            Form::Constant(spelling) => self.literal().map(String::into_bytes).or_else(|| {
                let (digits, radix) = spelling.split_at_checked(spelling.len().checked_sub(1)?)?;
                Some(packed(digits, if radix.eq_ignore_ascii_case("x") { 16 } else { 2 }))
            }),
            Form::Group(inner) => inner.bytes(),
            Form::Call(call) => match (self.builtin_name()?.as_str(), &call.arguments[..]) {
                ("D2C", [code]) => Some(vec![code.literal()?.parse().ok()?]),
                ("X2C", [code]) => Some(packed(&code.literal()?, 16)),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether it can be written as a tail. A variable must be no stem for that.
    pub fn is_tail(&self) -> bool {
        match &self.form {
            Form::Omitted | Form::Variable(_) => true,
            Form::Constant(spelling) => {
                spelling.starts_with(|first: char| first.is_ascii_digit()) && !spelling.contains(['+', '-'])
            }
            _ => false,
        }
    }

    pub fn children<'e>(&'e self, visit: &mut (impl FnMut(&'e Self) + ?Sized)) {
        children!(&self.form, visit, iter, &);
    }

    pub fn children_mut(&mut self, visit: &mut (impl FnMut(&mut Self) + ?Sized)) {
        children!(&mut self.form, visit, iter_mut, &mut);
    }

    /// Visits it and all that it contains, in the order of evaluation: operands first.
    pub fn walk<'e>(&'e self, visit: &mut dyn FnMut(&'e Self)) {
        self.children(&mut |child| child.walk(visit));
        visit(self);
    }

    pub fn walk_mut(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        self.children_mut(&mut |child| child.walk_mut(visit));
        visit(self);
    }

    pub fn contains(&self, mut is_wanted: impl FnMut(&Self) -> bool) -> bool {
        let mut is_found = false;
        self.walk(&mut |part| is_found = is_found || is_wanted(part));
        is_found
    }

    /// Whether evaluating it, its operands aside, can change what another term reads.
    pub fn acts(&self) -> bool {
        match &self.form {
            Form::Call(call) => match &call.callee {
                Callee::Builtin(name) => !builtins::only_looks(&name.to_ascii_uppercase(), || call.arguments.len()),
                Callee::Helper(helper) => helper.changes,
                Callee::External(_) | Callee::Routine(_) => true,
            },
            Form::Source(source) => source.has_effect,
            Form::Send(_) | Form::Text(_) => true,
            _ => false,
        }
    }

    pub fn has_effect(&self) -> bool {
        self.contains(Self::acts)
    }
}

impl From<Spliced> for Expr {
    fn from(source: Spliced) -> Self {
        let span = source.span;
        Self::from(Form::Source(Box::new(source))).at(span)
    }
}
