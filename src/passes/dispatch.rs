//! Turns messages into calls: of the method if only one can be meant, and otherwise of a routine that chooses it.
//!
//! ```text
//! root~add(key)       node_add(root, key)
//! shape~area          ub_area(shape)
//! name~left(3)        left(name, 3)
//! say item            say ub_text(item)
//! ```

use rustc_hash::FxHashMap;

use super::dispatchers::Dispatchers;
use super::{failures, operators};
use crate::infer::{Facts, Likeness, Shape, Target};
use crate::ir::{Arguments, BodyId, Callee, Expr, Form, Kind, Message, Program, Selector, Send, Span, Stmt};
use crate::problem::Code;
use crate::runtime::{Fault, Helper};

struct Rewriter<'a, 'f> {
    program: &'a mut Program,
    facts: &'f Facts,
    dispatchers: &'a mut Dispatchers<'f>,
    /// What is called for each message so far. Choosing that takes time for each kind of receiver.
    chosen: &'a mut FxHashMap<(Likeness, Shape), Callee>,
    body: BodyId,
    clause: Span,
    /// Whether making a string of an object raises a condition that is trapped here.
    traps_strings: bool,
}

pub(super) fn run(program: &mut Program, facts: &Facts) {
    let mut dispatchers = Dispatchers::new(facts);
    let mut chosen = FxHashMap::default();
    program.rewrite_bodies(|program, body, clauses| {
        let traps = |statement: &Stmt| matches!(statement, Stmt::Trap(trap) if !trap.is_call && ["ANY", "NOSTRING"].contains(&trap.condition.as_str()));
        let traps_strings = clauses.iter().flat_map(|clause| &clause.statements).any(traps);
        let mut rewriter = Rewriter { program, facts, dispatchers: &mut dispatchers, chosen: &mut chosen, body, clause: Span::NONE, traps_strings };
        for clause in clauses {
            rewriter.clause = clause.span;
            for statement in &mut clause.statements {
                statement.walk_mut(&mut |inner| {
                    if let Stmt::Discard(Expr { form: Form::Send(send), .. }) = inner {
                        send.is_cascade = false;
                    }
                });
                statement.walk_expressions_mut(&mut |expression| rewriter.expression(expression));
            }
        }
    });
    dispatchers.finish(program);
}

impl Rewriter<'_, '_> {
    fn expression(&mut self, expression: &mut Expr) {
        match &mut expression.form {
            Form::Text(value) if self.facts.is_text(value) => expression.form = value.take().form,
            Form::Text(value)
                if !self.traps_strings
                    && self.facts.kinds(value).iter().all(|kind| matches!(kind, Kind::Text | Kind::Nil))
                    && self.program.features.is_oorexx() =>
            {
                expression.form = Expr::helper(Helper::AsText, [value.take()]).form;
            }
            Form::Text(value) => {
                let callee = self.dispatchers.text(self.program, self.facts.kinds(value), self.traps_strings);
                expression.form = Expr::call(callee, [value.take()]).form;
            }
            Form::MethodNames(value) => {
                let callee = self.dispatchers.method_names(self.program, self.facts.kinds(value));
                expression.form = Expr::call(callee, [value.take()]).form;
            }
            Form::Send(send) => {
                expression.form = match operators::plain(self.program, self.facts, send).or_else(|| self.shortcut(send))
                {
                    Some(plain) => plain,
                    None => return expression.form = self.call(send, expression.span).form,
                };
                expression.children_mut(&mut |operand| {
                    if matches!(operand.form, Form::Text(_)) {
                        self.expression(operand);
                    }
                });
            }
            _ => {}
        }
    }

    /// The built-in function for a message to a string. Its errors have other numbers, which a trap must not see.
    fn shortcut(&self, send: &mut Send) -> Option<Form> {
        let is_for_string = self.facts.kinds(&send.receiver) == [Kind::Text] && !send.is_cascade;
        let name = send.selector.message.name().filter(|_| is_for_string)?;
        let shortcut =
            self.facts.methods.find(self.program, Kind::Text, name, send.selector.lookup)?.1.shortcut.as_ref()?;
        let Arguments::Listed(arguments) = &mut send.arguments else { return None };
        let operands: Vec<&Expr> = std::iter::once(&send.receiver).chain(arguments.iter()).collect();
        let keeps_order = shortcut.positions.is_sorted()
            || !operands.iter().any(|operand| operand.has_effect())
            || operands.iter().filter(|operand| !matches!(operand.form, Form::Constant(_) | Form::Omitted)).count() < 2;
        let omitted = Expr::OMITTED;
        let mut passed: Vec<_> =
            shortcut.positions.iter().map(|&at| operands.get(at).copied().unwrap_or(&omitted)).collect();
        while passed.pop_if(|last| last.is_omitted()).is_some() {}
        let shows_error = self.program.features.traps_errors && !failures::accepts(&shortcut.function, &passed);
        let has_lone_pad = self.program.features.meets(Fault::LonePad)
            && shortcut.function.eq_ignore_ascii_case("translate")
            && matches!(passed[..], [_, out, table, _] if out.is_omitted() && table.is_omitted());
        if operands.len() > shortcut.positions.len() || !keeps_order || shows_error || has_lone_pad {
            return None;
        }
        let mut operands: Vec<_> = std::iter::once(send.receiver.take()).chain(arguments.drain(..)).collect();
        let mut arguments: Vec<_> = shortcut
            .positions
            .iter()
            .map(|&position| {
                operands.get_mut(position).map_or(Expr::OMITTED, |operand| self.required_text(operand.take()))
            })
            .collect();
        arguments.truncate(arguments.iter().rposition(|argument| !argument.is_omitted()).map_or(0, |last| last + 1));
        Some(Expr::builtin(&shortcut.function, arguments).form)
    }

    /// A built-in function takes the name of nil, and the method of a string does not.
    fn required_text(&self, mut argument: Expr) -> Expr {
        let kinds = self.facts.kinds(&argument);
        if !kinds.contains(&Kind::Nil) {
            return argument.text();
        }
        argument.replace(|argument| Expr::helper(Helper::NotNil, [argument]));
        if kinds.iter().all(|kind| matches!(kind, Kind::Text | Kind::Nil)) { argument } else { argument.text() }
    }

    fn call(&mut self, send: &mut Send, span: Span) -> Expr {
        let (kinds, likeness) = (self.facts.kinds(&send.receiver), self.facts.likeness(&send.receiver, &send.selector));
        let mut takes_name = false;
        if send.selector.message != Message::Computed {
            let targets = self.facts.targets(self.program, &send.receiver, &send.selector);
            takes_name = targets.iter().any(|target| target.helper().is_some_and(|helper| helper.takes_name));
            self.check_answered(send, &targets, span);
            self.check_computed(send, kinds, span);
        }
        let mut operands: Vec<_> =
            std::iter::once(send.receiver.take()).chain(send.name.take().map(|name| *name)).collect();
        let callee = match std::mem::replace(&mut send.arguments, Arguments::Forwarded) {
            Arguments::Listed(arguments) if send.selector.message != Message::Computed => {
                operands.extend(arguments);
                let shape = Shape::of(operands.iter().map(|operand| !operand.is_omitted()));
                let choose = || self.dispatchers.callee(self.program, &send.selector, kinds, &[shape]);
                let mut callee = self.chosen.entry((likeness, shape)).or_insert_with(choose).clone();
                if let ([_, .., index], true) = (&operands[..], takes_name) {
                    callee = self.with_name(&send.selector, kinds, callee, shape, index);
                }
                if send.is_cascade {
                    self.dispatchers.cascade(self.program, &send.selector, callee, shape)
                } else {
                    callee
                }
            }
            arguments => {
                operands.push(match arguments {
                    Arguments::Spread(array) => *array,
                    Arguments::Listed(arguments) => Expr::helper(Helper::ArrayOf, arguments),
                    Arguments::Forwarded => Expr::helper(Helper::ArrayOf, []),
                });
                self.dispatchers.spread(self.program, &send.selector, kinds)
            }
        };
        Expr::call(callee, operands)
    }

    /// Where `index` may be an object that stands for a string, what gives that string to the receivers that need one.
    fn with_name(&mut self, selector: &Selector, kinds: &[Kind], callee: Callee, shape: Shape, index: &Expr) -> Callee {
        let (facts, program) = (self.facts, &*self.program);
        let objects = facts.kinds(index);
        let is_name = |&kind: &Kind| kind != Kind::Text && operators::has_own_text(program, facts, kind);
        let takes_name = |&kind: &Kind| {
            facts.methods.resolve(program, kind, selector).helper().is_some_and(|helper| helper.takes_name)
        };
        let needy: Vec<_> = kinds.iter().copied().filter(takes_name).collect();
        if !objects.iter().any(is_name) {
            return callee;
        }
        let text = self.dispatchers.text(self.program, objects, false);
        self.dispatchers.naming(self.program, [callee, text], shape, &needy)
    }

    /// Of a built-in class, only the methods that the program names somewhere are written out.
    fn check_computed(&mut self, send: &Send, kinds: &[Kind], span: Span) {
        let Arguments::Listed(arguments) = &send.arguments else { return };
        let is_builtin = |&kind: &Kind| match kind {
            Kind::Instance(class) => self.program.classes[class].is_builtin,
            Kind::Class(_) => false,
            Kind::Text | Kind::Nil | Kind::Nothing => true,
        };
        let Some(sent @ ("SEND" | "SENDWITH")) = send.selector.message.name() else { return };
        let is_computed = |name: &&Expr| self.program.is_users(self.body) && name.literal().is_none();
        let Some(name) = arguments.first().filter(is_computed) else { return };
        let methods = self.facts.methods;
        let is_objects = |&kind: &Kind| methods.is_from_object(self.program, kind, sent, send.selector.lookup);
        let has_scope = methods.array.is_some_and(|array| self.facts.kinds(name) == [Kind::Instance(array)]);
        let (code, message, help) = if has_scope && !kinds.is_empty() && kinds.iter().all(is_objects) {
            let message = "a message whose name comes in an Array, with a scope, is not translated";
            (Code::UnknownMethod, message, "write `self~name:scope`")
        } else if kinds.iter().all(is_builtin) {
            let message = "this finds a built-in method only if the program has its name somewhere, as a whole word";
            (Code::Interpreted, message, "list the names in a string")
        } else {
            return;
        };
        self.program.report(self.body, code, span.or(self.clause), message, help);
    }

    /// A class that was refused, or its unknown superclass, might have had the method.
    fn lacks_a_class(&self) -> bool {
        self.program.problems.iter().any(|problem| problem.code == Code::Class)
    }

    /// Reports a message that no receiver can answer, unless the program means to trap that.
    fn check_answered(&mut self, send: &Send, targets: &[Target], span: Span) {
        let (name, is_users) = (send.selector.message.name().unwrap_or_default(), self.program.is_users(self.body));
        let message = match targets.contains(&Target::Refused) {
            _ if targets.is_empty() || targets.iter().any(|&target| target.runs() || target == Target::Abstract) => {
                return;
            }
            true if is_users => format!("the method `{name}` has no classic form"),
            false if is_users && !self.program.features.traps_errors && !self.lacks_a_class() => {
                format!("nothing that can stand here has a method `{name}`")
            }
            _ => return,
        };
        // All of ooRexx's methods are known, so the original fails there too, if it gets there.
        let is_mistake = !targets.contains(&Target::Refused) && self.program.features.is_oorexx();
        self.program.report(
            self.body,
            if is_mistake { Code::Unanswered } else { Code::UnknownMethod },
            span.or(self.clause),
            message,
            "check its spelling, or rewrite this part without it",
        );
    }
}
