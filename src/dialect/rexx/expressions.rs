//! Terms, operators and calls.

use std::ops::Range;

use super::lifter::Lifter;
use crate::ir::{Callee, Compound, Expr, Form, Hole, Operator, Spliced};
use crate::outline::clause_has_word;
use crate::problem::Code;
use crate::runtime::builtins;
use crate::syntax::{Node, Tag};

/// How many terms and operators an expression may have where each operator is a level of nesting.
const MAX_PARTS: usize = 2000;

/// Whether these are the two tokens of `/=` or `/==`, which TSO/E and CMS take for `\=` and `\==`.
fn is_slash_for_not(first: Node<'_>, second: Option<Node<'_>>) -> bool {
    first.is("/") && second.is_some_and(|second| second.tag() == Tag::Operator && second.text().starts_with('='))
}

impl<'t> Lifter<'t, '_> {
    /// An expression or a term.
    pub fn value(&mut self, node: Node<'t>) -> Expr {
        let term = node.sole();
        self.rules.term(self, term).unwrap_or_else(|| self.rexx_value(term)).at(node.span())
    }

    /// An expression or a term that is used as a string.
    pub fn text(&mut self, node: Node<'t>) -> Expr {
        let value = self.value(node);
        self.as_text(value)
    }

    pub fn as_text(&self, value: Expr) -> Expr {
        if self.layout.style.has_objects { value.text() } else { value }
    }

    /// An expression that a variable, an argument or a result receives.
    pub fn handed(&mut self, node: Node<'t>) -> Expr {
        let value = self.value(node);
        self.rules.handed_over(self, value)
    }

    /// What `node` means in Rexx, with the dialect's rules for its parts.
    pub fn rexx_value(&mut self, node: Node<'t>) -> Expr {
        match node.tag() {
            Tag::Symbol if node.is_variable() => self.symbol(node),
            Tag::Symbol | Tag::String => Expr::constant(node.text()),
            Tag::Expression if self.layout.style.has_objects => self.operation(node),
            Tag::Call => self.call(node),
            Tag::Group => match node.items()[..] {
                [Some(inner)] => Form::Group(Box::new(self.value(inner))).into(),
                _ => self.rules.list(self, node).unwrap_or_else(|| self.render(node).into()),
            },
            _ => self.render(node).into(),
        }
    }

    /// A simple variable, a stem or a compound, as Rexx reads it.
    pub fn symbol(&mut self, node: Node<'t>) -> Expr {
        self.symbol_named(node.text(), &mut |lifter, tail| lifter.variable(tail).into()).at(node.span())
    }

    /// The same, where `tail` gives the value of a tail that is a variable.
    pub fn symbol_named(&mut self, symbol: &str, tail: &mut dyn FnMut(&mut Self, &str) -> Expr) -> Expr {
        let Some((stem, tails)) = symbol.split_once('.').filter(|(_, tails)| !tails.is_empty()) else {
            return self.variable(symbol).into();
        };
        let stem = self.variable(&symbol[..=stem.len()]);
        let tails = tails.split('.').map(|part| match part.chars().next() {
            None => Expr::OMITTED,
            Some('0'..='9') => Expr::constant(part),
            Some(_) => tail(self, part),
        });
        Form::Compound(Box::new(Compound { stem, tails: tails.collect(), is_reference: false, has_default: false }))
            .into()
    }

    fn operation(&mut self, node: Node<'t>) -> Expr {
        let parts: Vec<_> = node.children().collect();
        if parts.len() > MAX_PARTS {
            let message = format!("this expression has more than {MAX_PARTS} terms and operators");
            return self.refuse(
                Code::TooDeep,
                node.start()..node.start(),
                message,
                "assign a part to a variable first",
            );
        }
        self.operation_of(&parts).unwrap_or_else(|| {
            if !self.layout.style.classic_syntax {
                return self.render(node).into();
            }
            if parts.len() == 2 && (parts[0].is(">") || parts[0].is("<")) {
                return self.refuse(
                    Code::NotClassic,
                    node.span(),
                    "a variable itself cannot be passed",
                    "pass a collection",
                );
            }
            self.refuse(
                Code::Malformed,
                node.span(),
                "this is no expression",
                "put a term on each side of each operator",
            )
        })
    }

    /// The value of these terms and operators, if they make an expression.
    pub fn operation_of(&mut self, parts: &[Node<'t>]) -> Option<Expr> {
        let mut next = 0;
        self.operands_from(parts, &mut next, 0).filter(|_| next == parts.len())
    }

    /// Reads operands for as long as the operators between them bind more tightly than `floor`.
    fn operands_from(&mut self, parts: &[Node<'t>], next: &mut usize, floor: u8) -> Option<Expr> {
        let first = *parts.get(*next)?;
        *next += 1;
        let mut left = match first.tag() {
            Tag::Operator => {
                let operator =
                    Operator::find(&first.operator()).filter(|sign| matches!(sign.spelling(), "+" | "-" | "\\"))?;
                let operand = self.operands_from(parts, next, Operator::TIGHTEST)?;
                self.rules.operation(self, operator, None, operand).at(first.start()..parts[*next - 1].end())
            }
            Tag::Other => return None,
            _ => self.value(first),
        };
        while let Some(&part) = parts.get(*next) {
            let is_slash_not = is_slash_for_not(part, parts.get(*next + 1).copied());
            let operator = match part.tag() {
                _ if is_slash_not => Operator::find(&format!("\\{}", parts[*next + 1].operator()))?,
                Tag::Operator if part.operator() != "\\" => Operator::find(&part.operator())?,
                _ if self.is_tight(parts[*next - 1].end()..part.start()) => Operator::named(""),
                _ => Operator::named(" "),
            };
            if operator.precedence() <= floor {
                break;
            }
            *next += usize::from(!operator.spelling().trim().is_empty()) + usize::from(is_slash_not);
            let right = self.operands_from(parts, next, operator.precedence())?;
            left = self.rules.operation(self, operator, Some(left), right).at(first.start()..parts[*next - 1].end());
        }
        Some(left)
    }

    /// Whether the gap between two tokens has nothing but comments.
    pub fn is_tight(&self, gap: Range<usize>) -> bool {
        let comments =
            self.tree.trivia[self.tree.trivia_in(gap.clone())].iter().filter(|piece| piece.tag == Tag::Comment);
        gap.is_empty() || comments.map(|comment| comment.span().len()).sum::<usize>() == gap.len()
    }

    /// The arguments of a call, a message or an index, each lifted by `lift`.
    pub fn arguments(&mut self, node: Node<'t>, lift: fn(&mut Self, Node<'t>) -> Expr) -> Vec<Expr> {
        let items = if matches!(node.tag(), Tag::CallClause | Tag::Index) { node.items() } else { node.arguments() };
        items.into_iter().map(|item| item.map_or(Expr::OMITTED, |item| lift(self, item))).collect()
    }

    /// A function call or a `CALL`, as Rexx resolves it.
    pub fn call(&mut self, call: Node<'t>) -> Expr {
        if let Some(section) = self.callee(call) {
            self.check_reentry(call, section);
            let routine = self.layout.places[section].routine;
            return Expr::call(Callee::Routine(routine), self.arguments(call, Self::handed));
        }
        let (name, written) = (call.name(), call.child(Tag::Name).map_or("", Node::text));
        if !builtins::is_builtin(&name) {
            return Expr::call(Callee::External(written.into()), self.arguments(call, Self::value));
        }
        let arguments = self.arguments(call, Self::text);
        match (name.as_str(), &arguments[..]) {
            _ if written.starts_with(['\'', '"']) => Expr::call(Callee::External(written.into()), arguments),
            ("ARG", [Expr { form: Form::Constant(digits), .. }])
                if call.tag() == Tag::Call && !digits.starts_with(['0', '+']) =>
            {
                digits.parse().map_or_else(
                    |_| Expr::builtin(written, arguments.clone()),
                    |position| Form::Argument(position).into(),
                )
            }
            _ => Expr::builtin(written, arguments),
        }
    }

    fn check_reentry(&mut self, call: Node<'t>, callee: usize) {
        let layout = self.layout;
        if self.blocks.iter().any(|block| block.has_state)
            && layout.scopes.reenters(&layout.outline, self.section, callee)
        {
            let message = "this call comes back to the same loop or `SELECT CASE` on the same variables";
            self.report(Code::NotClassic, call.span(), message, "make the routine a `PROCEDURE`");
        }
    }

    /// `node` as it is written, with every expression in it lifted as text.
    pub fn render(&mut self, node: Node<'t>) -> Spliced {
        let mut following = node.children().skip(1);
        self.splice(node, node.span(), &mut |lifter, part| match part.tag() {
            // The pass `hosts` respells it where the host lacks it.
            _ if is_slash_for_not(part, following.next()) && lifter.layout.style.is_exec => Some(Expr::constant("/")),
            _ if !lifter.must_read(part) => None,
            Tag::Operator | Tag::Other => None,
            // The pass `host_names` asks which environment it is.
            Tag::Name if node.starts_with("address") => Some(Expr::constant(part.text()).at(part.span())),
            Tag::Expression if node.starts_with("address") => Some(lifter.addressed(part)),
            // A directive's own words are no variables.
            Tag::Expression if node.tag() == Tag::Directive => {
                let value = &mut |lifter: &mut Self, word: Node<'t>| word.children().next().map(|_| lifter.text(word));
                Some(lifter.splice(part, part.span(), value).into())
            }
            Tag::Expression => Some(lifter.text(part)),
            _ if node.tag() == Tag::Expression => Some(lifter.text(part)),
            _ if node.tag() == Tag::Term && part.start() == node.start() => Some(lifter.text(part)),
            Tag::Index => {
                let help = "assign the value to a variable, and index that";
                Some(lifter.refuse(Code::NoReceiver, part.span(), "brackets cannot be used here", help))
            }
            _ => part.children().next().is_some().then(|| lifter.render(part).into()),
        })
    }

    /// The command of an `ADDRESS`. A first term that may become a call of `VALUE` would be read as that keyword.
    fn addressed(&mut self, command: Node<'t>) -> Expr {
        let (mut text, first) = (self.text(command), command.head());
        let mut is_pending = first.tag() == Tag::Term || (first.is_variable() && self.layout.style.has_objects);
        text.walk_mut(&mut |part| {
            let stays = match &part.form {
                Form::Compound(_) | Form::Cell(_) => part.tails().iter().all(Expr::is_tail),
                Form::Send(_) | Form::Source(_) => !self.layout.style.has_objects,
                form => matches!(form, Form::Variable(_) | Form::Text(_)),
            };
            if part.span.range() == Some(first.span()) && std::mem::take(&mut is_pending) && !stays {
                part.replace(Expr::grouped);
            }
        });
        text
    }

    /// Whether a pass may have to change something in `part`.
    fn must_read(&self, part: Node<'t>) -> bool {
        self.layout.style.reads_all
            || part.contains(Tag::Index)
            || (self.place().sees_sigl
                && (clause_has_word(part.text(), "sigl") || part.descendants().any(|call| self.callee(call).is_some())))
    }

    /// The part of `node` that `span` covers as it is written, with a hole for each child that `fill` gives a value.
    pub fn splice(
        &mut self,
        node: Node<'t>,
        span: Range<usize>,
        fill: &mut dyn FnMut(&mut Self, Node<'t>) -> Option<Expr>,
    ) -> Spliced {
        let is_operation = node.tag() == Tag::Expression;
        let (mut holes, mut has_effect) = (Vec::new(), self.acts(node));
        for child in node.children().filter(|child| span.start <= child.start() && child.end() <= span.end) {
            let is_operand = is_operation || (node.tag() == Tag::Term && child.start() == node.start());
            match fill(self, child) {
                Some(value) => holes.push(Hole { span: child.span().into(), value, is_operand }),
                None => has_effect |= child.descendants().any(|part| self.acts(part)),
            }
        }
        Spliced { span: span.into(), holes: holes.into(), is_operation, has_effect }
    }

    /// Whether evaluating `node`, its operands aside, can change what another term reads.
    pub fn acts(&self, node: Node<'t>) -> bool {
        match node.tag() {
            Tag::Call => !builtins::only_looks(&node.name(), || node.arguments().len()) || self.callee(node).is_some(),
            tag => matches!(tag, Tag::Message | Tag::OwnCall | Tag::Construction),
        }
    }

    /// The values in an index, as text. None may be omitted.
    pub fn keys(&mut self, index: Node<'t>) -> Vec<Expr> {
        let keys = self.arguments(index, Self::text);
        if keys.is_empty() || keys.iter().any(Expr::is_omitted) {
            let help = "write an expression between the brackets, and after each comma";
            return vec![self.refuse(Code::BadIndex, index.span(), "an index is missing", help)];
        }
        keys
    }

    /// The one value among the children of `node`, which may be omitted.
    pub fn operand(&mut self, node: Node<'t>) -> Expr {
        let Some(comma) = node.child(Tag::Comma) else {
            return node.child(Tag::Expression).map_or(Expr::OMITTED, |value| self.value(value));
        };
        self.rules.list(self, node).unwrap_or_else(|| {
            self.refuse(Code::BadIndex, comma.span(), "only one value can stand here", "remove the comma")
        })
    }
}
