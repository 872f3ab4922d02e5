//! Statements, and ways to walk them.

use smallvec::SmallVec;

use super::expression::{Callee, Expr, Spliced};
use super::ids::{Name, RoutineId, VariableId};
use crate::runtime::Helper;

#[derive(Clone, Debug)]
pub(crate) enum Stmt {
    /// A clause that stays as it is, but for its holes.
    Source(Box<Spliced>),
    /// The clause's source, as a comment.
    Remark,
    Label(RoutineId),
    /// With what it exposes. The store is added when it is written.
    Procedure(Vec<Expr>),
    Assign(Box<[Expr; 2]>),
    /// Evaluates a call for its effect, and leaves `RESULT` alone.
    Discard(Expr),
    /// An expression as a clause: a command, or a message that stays a message.
    Command(Expr),
    /// `CALL`, or a message instruction. It sets or drops `RESULT`, which is the variable if the program uses that.
    Invoke(Expr, Option<VariableId>),
    /// Keywords such as `say` or `numeric digits`, and an operand that may be omitted.
    Keyword(&'static str, Expr),
    Return(Expr),
    Drop(Vec<Expr>),
    Parse(Box<Parse>),
    Signal(RoutineId),
    /// `SIGNAL` to a helper.
    Enter(Helper),
    Trap(Box<Trap>),

    // These follow the source's clauses one for one: what a `Then` governs is in the next clause.
    If(Expr),
    When(Expr),
    Then,
    Else,
    Otherwise,
    Select,
    Do(Box<Loop>),
    /// Each with a control variable, or omitted.
    End(Expr),
    Leave(Expr),
    Iterate(Expr),
    /// A whole `IF` that the translator made.
    Branch(Box<Branch>),
    /// Evaluates the second list in order, and only then assigns it to the variables `ub_arg1` and so on of the first.
    Keep(Box<[Vec<Expr>; 2]>),

    // The passes rewrite the rest as the statements above.
    Receive(Box<Receive>),
    Raise(Box<Raise>),
}

#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub test: Expr,
    pub then: Vec<Stmt>,
    pub otherwise: Vec<Stmt>,
}

/// With nothing in it, a plain `DO`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Loop {
    /// The control variable and its first value.
    pub control: Option<[Expr; 2]>,
    pub phrases: Vec<(Phrase, Expr)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
pub(crate) enum Phrase {
    /// A count with no keyword.
    Times,
    /// Its expression is omitted.
    Forever,
    To,
    By,
    For,
    While,
    Until,
}

#[derive(Clone, Debug)]
pub(crate) struct Parse {
    /// `upper` and its kin, in lower case.
    pub options: Vec<Name>,
    /// Whether it is written `ARG` or `PULL`, which implies `upper`.
    pub is_short: bool,
    pub source: ParseSource,
    pub template: Vec<TemplateItem>,
}

#[derive(Clone, Debug)]
pub(crate) enum ParseSource {
    Arguments,
    Value(Expr),
    /// Written `VAR` while the expression is a variable.
    Variable(Expr),
    /// `pull`, `source` and the like.
    Other(Name),
}

#[derive(Clone, Debug)]
pub(crate) enum TemplateItem {
    Target(Expr),
    /// A string, a position or its sign, a dot, or a variable in parentheses.
    Pattern(Expr),
    Comma,
}

/// `SIGNAL ON` and its kin.
#[derive(Clone, Debug)]
pub(crate) struct Trap {
    /// In upper case, such as `SYNTAX` or `USER DRY`.
    pub condition: Name,
    pub is_call: bool,
    /// `None` turns it off.
    pub handler: Option<Callee>,
}

/// `USE ARG`, or a method's parameters.
#[derive(Clone, Debug)]
pub(crate) struct Receive {
    /// The position of the first parameter.
    pub first: u32,
    pub parameters: Vec<Parameter>,
    /// Whether a parameter with no default must be given.
    pub is_strict: bool,
    pub allows_more: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    /// A variable, a compound or a cell; or omitted.
    pub target: Expr,
    pub default: Expr,
}

/// `RAISE`. Each expression may be omitted.
#[derive(Clone, Debug)]
pub(crate) struct Raise {
    /// In upper case; `PROPAGATE` for the condition that was last trapped.
    pub condition: Name,
    pub code: Expr,
    pub description: Expr,
    pub additional: Expr,
    pub result: Expr,
    /// Whether it leaves the whole body, and not just the subroutine that it is in.
    pub exits: bool,
}

impl Raise {
    /// An error of the translator's own making.
    pub fn syntax(code: &str, why: &str) -> Stmt {
        Stmt::Return(Expr::helper(Helper::Error, [Expr::constant(code), Expr::string(why)]))
    }
}

impl Loop {
    pub fn repeats(&self) -> bool {
        self.control.is_some() || !self.phrases.is_empty()
    }
}

/// Calls `$visit` with each expression of `$statement` itself, and whether it is assigned or dropped and not read.
macro_rules! expressions {
    ($statement:expr, $visit:ident, $iter:ident, $($borrow:tt)+) => {
        match $statement {
            Stmt::Source(source) => source.holes.$iter().for_each(|hole| $visit($($borrow)+ hole.value, false)),
            Stmt::Procedure(names) => names.$iter().for_each(|name| $visit(name, true)),
            Stmt::Drop(targets) => targets.$iter().for_each(|target| $visit(target, true)),
            Stmt::End(name) | Stmt::Leave(name) | Stmt::Iterate(name) => $visit(name, true),
            Stmt::Assign(assignment) => {
                let [target, value] = $($borrow)+ **assignment;
                $visit(value, false);
                $visit(target, true);
            }
            Stmt::Discard(value) | Stmt::Command(value) | Stmt::Invoke(value, _) => $visit(value, false),
            Stmt::Keyword(_, value) | Stmt::Return(value) | Stmt::If(value) | Stmt::When(value) => $visit(value, false),
            Stmt::Branch(branch) => $visit($($borrow)+ branch.test, false),
            Stmt::Do(header) => {
                if let Some([variable, first]) = $($borrow)+ header.control {
                    $visit(first, false);
                    $visit(variable, true);
                }
                header.phrases.$iter().for_each(|(_, value)| $visit(value, false));
            }
            Stmt::Parse(parse) => {
                if let ParseSource::Value(value) | ParseSource::Variable(value) = $($borrow)+ parse.source {
                    $visit(value, false);
                }
                parse.template.$iter().for_each(|item| match item {
                    TemplateItem::Target(target) => $visit(target, true),
                    TemplateItem::Pattern(pattern) => $visit(pattern, false),
                    TemplateItem::Comma => {}
                });
            }
            Stmt::Receive(receive) => receive.parameters.$iter().for_each(|Parameter { target, default }| {
                $visit(default, false);
                $visit(target, true);
            }),
            Stmt::Keep(lists) => {
                let [variables, values] = $($borrow)+ **lists;
                values.$iter().for_each(|value| $visit(value, false));
                variables.$iter().for_each(|variable| $visit(variable, true));
            }
            Stmt::Raise(raise) => {
                let Raise { code, description, additional, result, .. } = $($borrow)+ **raise;
                [code, description, additional, result].into_iter().for_each(|value| $visit(value, false));
            }
            Stmt::Remark | Stmt::Label(_) | Stmt::Signal(_) | Stmt::Enter(_) | Stmt::Trap(_) => {}
            Stmt::Then | Stmt::Else | Stmt::Otherwise | Stmt::Select => {}
        }
    };
}

impl Stmt {
    pub const NOP: Self = Self::Keyword("nop", Expr::OMITTED);
    pub const END: Self = Self::End(Expr::OMITTED);

    pub fn assign(target: impl Into<Expr>, value: Expr) -> Self {
        Self::Assign(Box::new([target.into(), value]))
    }

    pub fn when(test: Expr, then: impl Into<Vec<Self>>) -> Self {
        Self::either(test, then, [])
    }

    pub fn either(test: Expr, then: impl Into<Vec<Self>>, otherwise: impl Into<Vec<Self>>) -> Self {
        Self::Branch(Box::new(Branch { test, then: then.into(), otherwise: otherwise.into() }))
    }

    /// A plain `DO`.
    pub fn block() -> Self {
        Self::Do(Box::default())
    }

    /// `parse arg a, b`, where a target may be omitted.
    pub fn parse_arguments(targets: impl IntoIterator<Item = Expr>) -> Self {
        let items = targets.into_iter().flat_map(|target| [TemplateItem::Comma, TemplateItem::Target(target)]);
        let is_omitted = |item: &TemplateItem| matches!(item, TemplateItem::Target(target) if target.is_omitted());
        let template = items.skip(1).filter(|item| !is_omitted(item)).collect();
        Self::Parse(Box::new(Parse { options: Vec::new(), is_short: false, source: ParseSource::Arguments, template }))
    }

    /// Its own expressions, each with whether it is a target. Those of a branch's statements are not among them.
    pub fn expressions<'s>(&'s self, visit: &mut (impl FnMut(&'s Expr, bool) + ?Sized)) {
        expressions!(self, visit, iter, &);
    }

    pub fn expressions_mut(&mut self, visit: &mut (impl FnMut(&mut Expr, bool) + ?Sized)) {
        expressions!(self, visit, iter_mut, &mut);
    }

    /// Visits it, then the statements of its branches.
    pub fn walk<'s>(&'s self, visit: &mut dyn FnMut(&'s Self)) {
        visit(self);
        if let Self::Branch(branch) = self {
            branch.then.iter().chain(&branch.otherwise).for_each(|inner| inner.walk(visit));
        }
    }

    pub fn walk_mut(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        visit(self);
        if let Self::Branch(branch) = self {
            branch.then.iter_mut().chain(&mut branch.otherwise).for_each(|inner| inner.walk_mut(visit));
        }
    }

    /// Visits every expression in it, at any depth, operands first.
    pub fn walk_expressions<'s>(&'s self, visit: &mut dyn FnMut(&'s Expr)) {
        self.walk(&mut |statement| statement.expressions(&mut |expression, _| expression.walk(visit)));
    }

    pub fn walk_expressions_mut(&mut self, visit: &mut dyn FnMut(&mut Expr)) {
        self.walk_mut(&mut |statement| statement.expressions_mut(&mut |expression, _| expression.walk_mut(visit)));
    }

    pub fn contains(&self, mut is_wanted: impl FnMut(&Expr) -> bool) -> bool {
        let mut is_found = false;
        self.walk_expressions(&mut |part| is_found = is_found || is_wanted(part));
        is_found
    }

    /// Replaces each of `statements`, and of their branches, with those that `rewrite` pushes for it.
    pub fn rewrite_all(statements: &mut Vec<Self>, rewrite: &mut dyn FnMut(Self, &mut Vec<Self>)) {
        // The list keeps its memory, which lies beside that of its neighbours.
        let old: SmallVec<[Self; 4]> = statements.drain(..).collect();
        for mut statement in old {
            if let Self::Branch(branch) = &mut statement {
                Self::rewrite_all(&mut branch.then, rewrite);
                Self::rewrite_all(&mut branch.otherwise, rewrite);
            }
            rewrite(statement, statements);
        }
    }
}
