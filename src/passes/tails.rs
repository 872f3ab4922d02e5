//! Compounds and cells whose tails are expressions.
//!
//! ```text
//! s.[i + 1] = s.[i + 1] * 2       ub_1 = i + 1; s.ub_1 = s.ub_1 * 2
//! do while s.[i + 1] > 0          do while value(ub_tail('S.', i + 1)) > 0
//! ```

use super::temporaries::Temporaries;
use crate::ir::{Expr, Form, Part, Phrase, Program, Role, Stmt, TemplateItem};

/// More temporaries than this make a line harder to read than calls do.
const MAX_HOISTS: usize = 16;

pub(super) fn run(program: &mut Program) {
    program.rewrite_bodies(|program, body, clauses| {
        let file = program.bodies[body].file.map(|file| program.files[file].clone());
        let text = file.as_ref().map_or("", |file| &file.source.text);
        for clause in clauses {
            if !clause.statements.iter().any(|statement| statement.contains(|part| needs_work(program, part))) {
                continue;
            }
            let has_room = clause.statements.len() > 1
                || match clause.role {
                    Role::When => false,
                    // Where lines were skipped, the end of such an `IF` is not known.
                    Role::If => !clause.in_branch || program.manner.is_whole,
                    _ => true,
                };
            let mut temporaries = Temporaries::after(program, &clause.statements);
            Stmt::rewrite_all(&mut clause.statements, &mut |statement, before| {
                let (temporaries, hoisted, has_acted, has_read) = (&mut temporaries, Vec::new(), false, false);
                Hoister { program, text, temporaries, before, hoisted, may_hoist: has_room, has_acted, has_read }
                    .statement(statement);
            });
        }
    });
}

fn is_plain(program: &Program, tail: &Expr) -> bool {
    tail.is_tail() && tail.variable().is_none_or(|variable| !program.variables[variable].name.ends_with('.'))
}

/// Whether its tails stand for indexes. One without a value raises `NOVALUE`, and a tail would not.
fn watches_novalue(program: &Program, symbol: &Expr) -> bool {
    program.manner.mentions_novalue
        && match &symbol.form {
            Form::Compound(compound) => compound.is_reference,
            _ => matches!(symbol.part(), Some(Part::Item | Part::Entry)),
        }
}

fn needs_work(program: &Program, symbol: &Expr) -> bool {
    symbol.tails().iter().any(|tail| !is_plain(program, tail)) || watches_novalue(program, symbol)
}

/// Rewrites one statement.
struct Hoister<'h> {
    program: &'h mut Program,
    text: &'h str,
    temporaries: &'h mut Temporaries,
    before: &'h mut Vec<Stmt>,
    /// The positions in `before` of the tails that can be used again.
    hoisted: Vec<usize>,
    /// Whether a statement put before this one runs exactly when the current expression would.
    may_hoist: bool,
    /// What has been evaluated so far, and stays in the statement.
    has_acted: bool,
    has_read: bool,
}

impl Hoister<'_> {
    fn statement(&mut self, mut statement: Stmt) {
        match &mut statement {
            Stmt::Assign(assignment) => self.assignment(assignment),
            Stmt::Drop(targets) => {
                let mut plain = Vec::new();
                for mut target in std::mem::take(targets) {
                    if needs_work(self.program, &target) && !plain.is_empty() {
                        self.before.push(Stmt::Drop(std::mem::take(&mut plain)));
                        self.hoisted.clear();
                    }
                    self.target(&mut target, &mut Expr::OMITTED.clone());
                    plain.push(target);
                }
                *targets = plain;
            }
            Stmt::Do(header) => {
                if let Some([variable, first]) = &mut header.control {
                    self.read(first);
                    self.make_plain(variable);
                }
                for (phrase, value) in &mut header.phrases {
                    self.may_hoist &= !matches!(phrase, Phrase::While | Phrase::Until);
                    self.read(value);
                }
            }
            Stmt::Parse(parse) => {
                // Only a symbol can stand in a template, and the dialect has seen to it that these can come first.
                let mut template = std::mem::take(&mut parse.template);
                statement.expressions_mut(&mut |source, _| self.read(source));
                for item in &mut template {
                    if let TemplateItem::Target(part) | TemplateItem::Pattern(part) = item {
                        part.walk_mut(&mut |symbol| self.make_plain(symbol));
                    }
                }
                if let Stmt::Parse(parse) = &mut statement {
                    parse.template = template;
                }
            }
            _ => {
                self.may_hoist &= !matches!(&statement, Stmt::Source(source) if source.has_effect);
                statement.expressions_mut(&mut |part, is_target| {
                    if is_target { self.make_plain(part) } else { self.read(part) }
                });
            }
        }
        self.before.push(statement);
    }

    /// The value is evaluated before the target's tails.
    fn assignment(&mut self, [target, value]: &mut [Expr; 2]) {
        self.read(value);
        self.target(target, value);
    }

    fn target(&mut self, target: &mut Expr, value: &mut Expr) {
        if !needs_work(self.program, target) {
            return;
        }
        let is_fixed = |part: &Expr| matches!(part.form, Form::Constant(_) | Form::Omitted);
        let Some(last) = target.tails().iter().rposition(Expr::has_effect) else {
            if self.has_acted && !target.tails().iter().all(is_fixed) {
                self.hoist(value);
            }
            self.has_acted = false;
            target.children_mut(&mut |tail| self.read(tail));
            return self.make_plain(target);
        };
        target.children_mut(&mut |tail| self.read(tail));
        let mut early: Vec<_> = std::iter::once(value).chain(&mut target.tails_mut()[..=last]).collect();
        early.retain(|part| !is_fixed(part));
        if let [only] = &mut early[..] {
            self.hoist(only);
        } else {
            // A call may run this very clause again, so the values wait as arguments and not in temporaries.
            let copies: Vec<Expr> =
                (1..=early.len()).map(|n| self.program.generated(format!("arg{n}")).into()).collect();
            let values = early.into_iter().zip(&copies).map(|(part, copy)| std::mem::replace(part, copy.clone()));
            let values = values.collect();
            self.before.push(Stmt::Keep(Box::new([copies, values])));
            self.hoisted.clear();
        }
        self.make_plain(target);
    }

    fn read(&mut self, value: &mut Expr) {
        let (may_hoist, is_first) = (self.may_hoist, !self.has_acted && !self.has_read);
        self.may_hoist &= !matches!(&value.form, Form::Source(source) if source.has_effect);
        value.children_mut(&mut |child| self.read(child));
        self.may_hoist = may_hoist;
        if needs_work(self.program, value) {
            let is_leading_call =
                is_first && self.program.manner.is_whole && !value.tails().iter().skip(1).any(Expr::has_effect);
            let can_hoist = may_hoist && self.hoisted.len() < MAX_HOISTS && (!self.has_acted || is_leading_call);
            let is_watched = watches_novalue(self.program, value);
            if can_hoist && !(is_watched && value.part().is_none()) {
                self.make_plain(value);
                self.has_acted = false;
            } else {
                value.replace(|symbol| Expr::builtin("value", [Expr::helper("ub_tail", [symbol])]));
            }
        }
        self.has_acted |= value.acts();
        self.has_read |= !matches!(value.form, Form::Constant(_) | Form::Omitted);
    }

    fn make_plain(&mut self, symbol: &mut Expr) {
        let is_watched = watches_novalue(self.program, symbol);
        for tail in symbol.tails_mut() {
            let is_users = tail.variable().is_some_and(|variable| !self.program.variables[variable].is_generated);
            if !is_plain(self.program, tail) || (is_watched && is_users && tail.span.range().is_some()) {
                self.hoist(tail);
            }
        }
    }

    fn hoist(&mut self, value: &mut Expr) {
        let earlier = self.hoisted.iter().find_map(|&at| match &self.before[at] {
            Stmt::Assign(assignment) if is_same(self.text, &assignment[1], value) => Some(assignment[0].clone()),
            _ => None,
        });
        *value = earlier.unwrap_or_else(|| {
            if value.has_effect() {
                self.hoisted.clear()
            } else {
                self.hoisted.push(self.before.len())
            }
            let temporary = self.temporaries.next(self.program);
            self.before.push(Stmt::assign(temporary, value.take()));
            temporary.into()
        });
    }
}

fn is_same(text: &str, one: &Expr, other: &Expr) -> bool {
    let is_alike = match (&one.form, &other.form) {
        (Form::Constant(one), Form::Constant(other)) => one == other,
        (Form::Variable(one), Form::Variable(other)) => one == other,
        (Form::Compound(one), Form::Compound(other)) => one.stem == other.stem,
        (Form::Cell(one), Form::Cell(other)) => one.part == other.part,
        (Form::Prefix(one, _), Form::Prefix(other, _)) | (Form::Binary(one, _), Form::Binary(other, _)) => one == other,
        (Form::Call(one), Form::Call(other)) => one.callee == other.callee,
        (Form::Source(one), Form::Source(other)) => {
            one.span.range().map(|span| &text[span]) == other.span.range().map(|span| &text[span])
        }
        (Form::Group(_), Form::Group(_)) | (Form::Omitted, Form::Omitted) => true,
        _ => false,
    };
    let (mut ones, mut others) = (Vec::new(), Vec::new());
    if is_alike && !other.acts() {
        one.children(&mut |child| ones.push(child));
        other.children(&mut |child| others.push(child));
        return ones.len() == others.len() && ones.iter().zip(others).all(|(one, other)| is_same(text, one, other));
    }
    false
}
