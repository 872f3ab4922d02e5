//! Lists of targets: `PARSE` and `USE ARG`.
//!
//! `parse pull a[i] b` is `parse pull ub_1 b`, then `a[i] = ub_1`.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::{Assignment, Cx, Form, Held, Value};
use crate::analysis::{Place, words};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// What has been put off until after a `PARSE`.
#[derive(Default)]
struct Deferred<'t> {
    /// Each target, and the temporary that takes its place in the template.
    targets: Vec<(Node<'t>, String)>,
    /// The names that those targets read or write.
    names: FxHashSet<String>,
    has_effect: bool,
    /// The variables that stay in the template.
    direct: Vec<Node<'t>>,
}

fn names_in(node: Node<'_>) -> impl Iterator<Item = String> {
    words(node.text()).filter(|word| !word.starts_with(|c: char| c.is_ascii_digit())).map(str::to_ascii_uppercase)
}

impl<'t> Cx<'t> {
    pub(super) fn parse_clause(&mut self, clause: Node<'t>) {
        if clause.has_keyword("arg") && self.program.style.follows_values {
            self.parse_arguments(clause);
        } else {
            self.parse_template(clause, clause.span(), String::new());
        }
    }

    /// Emits `prefix`, then the part of `clause` that `span` covers.
    pub fn parse_template(&mut self, clause: Node<'t>, span: Range<usize>, prefix: String) {
        self.parse_with(clause, span, prefix, &[]);
    }

    /// The variables in `whole` take an argument as it is, so they hold whatever it does.
    fn parse_with(&mut self, clause: Node<'t>, span: Range<usize>, prefix: String, whole: &[u32]) {
        let mut deferred = Deferred::default();
        let code = self.splice_within(clause, span, |cx, part| match part.tag() {
            Tag::ParseValue => Some(cx.render(part)),
            Tag::ParseVar => cx.parse_var(part),
            Tag::Group => Some(cx.pattern(part, &deferred)),
            Tag::Term => cx.parse_target(part, &mut deferred),
            Tag::Symbol if part.is_variable() => cx.parse_target(part, &mut deferred),
            _ => None,
        });
        self.emit(prefix + &code);
        for variable in deferred.direct {
            if whole.contains(&variable.id) {
                self.forget_node(variable.text(), variable.text());
            } else {
                self.written(variable.text());
            }
        }
        for (target, temporary) in deferred.targets {
            self.assign(&Assignment::of(target, Value::new(temporary, Form::Variable)));
        }
    }

    fn parse_var(&mut self, source: Node<'t>) -> Option<String> {
        let variable = source.children().nth(1)?;
        let value = self.text(variable);
        (value.code != variable.text()).then(|| format!("value {} with", value.code))
    }

    fn parse_target(&mut self, target: Node<'t>, deferred: &mut Deferred<'t>) -> Option<String> {
        let must_wait = deferred.has_effect || names_in(target).any(|name| deferred.names.contains(&name));
        if !must_wait {
            if let Some(code) = self.without_hoisting(|cx| cx.rules.target_in_place(cx, target)) {
                return Some(code);
            }
            if target.tag() == Tag::Symbol && !self.rules.takes_over(self, target) {
                deferred.direct.push(target);
                return None;
            }
        }
        deferred.has_effect |= self.has_effect_in(target.span());
        deferred.names.extend(names_in(target));
        // An index may call a routine that uses the ordinary temporaries.
        let temporary = if self.is_undisturbed(0..1) {
            self.temporary()
        } else {
            format!("{}_{}", self.lasting("part"), deferred.targets.len() + 1)
        };
        deferred.targets.push((target, temporary.clone()));
        Some(temporary)
    }

    /// A pattern in parentheses. Classic Rexx allows only a variable there.
    fn pattern(&mut self, pattern: Node<'t>, deferred: &Deferred<'t>) -> String {
        let assigned_earlier = |mut names: &mut dyn Iterator<Item = Node<'t>>| {
            (&mut names).any(|target| {
                names_in(pattern).any(|name| target.head().text().trim_end_matches('.').eq_ignore_ascii_case(&name))
            })
        };
        let value = self.without_hoisting(|cx| cx.text(pattern));
        let is_changed = value.code != pattern.text() && !value.code.contains('~');
        let comes_too_early =
            is_changed && (value.has_effect || assigned_earlier(&mut deferred.direct.iter().copied()));
        if comes_too_early || assigned_earlier(&mut deferred.targets.iter().map(|&(target, _)| target)) {
            let message = "this pattern depends on what the same `PARSE` assigns";
            self.report(Code::NameRequired, pattern.span(), message, "split the template in two clauses");
        }
        if is_changed { format!("({})", self.as_tail_variable(value)) } else { value.code }
    }

    fn as_tail_variable(&mut self, value: Value) -> String {
        if value.form == Form::Variable { value.code } else { self.hoist(value).code }
    }

    /// Where an argument is an id, `parse arg a, b c` is `a = arg(1); parse value TEXT with b c`.
    fn parse_arguments(&mut self, clause: Node<'t>) {
        let parts: Vec<_> = clause.children().filter(|part| part.tag() != Tag::Keyword).collect();
        let templates: Vec<_> = parts.split(|part| part.tag() == Tag::Comma).collect();
        let options = clause.children_tagged(Tag::Keyword).filter(|word| !word.is("parse") && !word.is("arg"));
        let mut options: String = options.map(|option| format!("{} ", option.text())).collect();
        if clause.starts_with("arg") {
            options = "upper ".into();
        }
        let keeps_values = options.is_empty() && self.program.style.parse_keeps_values;
        let takes_whole = |template: &[Node<'t>]| match template {
            [target] if keeps_values && (target.is_variable() || target.tag() == Tag::Term) => Some(*target),
            _ => None,
        };
        let mut is_stored = false;
        for (template, number) in templates.iter().zip(1..) {
            let place = self.argument_place(self.section(), number);
            is_stored |= !template.is_empty() && self.held_in(place) == Held::Id;
            if let Some(target) = takes_whole(template) {
                is_stored |= target.tag() == Tag::Term;
                let variable = if target.is_variable() { self.variable(target.text()) } else { Place::TEXT };
                self.flow.connect(place, variable);
            }
        }
        if !is_stored {
            let taken: Vec<_> = templates.iter().filter_map(|template| Some(takes_whole(template)?.id)).collect();
            return self.parse_with(clause, clause.span(), String::new(), &taken);
        }
        for (template, number) in templates.iter().zip(1..) {
            let (Some(first), Some(last)) = (template.first(), template.last()) else { continue };
            let argument = self.argument(number, *first);
            if let Some(target) = takes_whole(template) {
                self.assign(&Assignment::of(target, argument));
            } else {
                let prefix = format!("parse {options}value {} with ", self.as_text(argument).code);
                self.parse_template(clause, first.start()..last.end(), prefix);
            }
        }
    }

    /// `USE ARG`, where it stays `USE ARG`.
    pub(super) fn use_clause(&mut self, clause: Node<'t>) {
        let mut number = 1;
        let mut variables = Vec::new();
        let code = self.without_hoisting(|cx| {
            cx.splice(clause, |cx, part| {
                number += usize::from(part.tag() == Tag::Comma);
                (part.tag() == Tag::Parameter).then(|| {
                    variables.extend(part.head().is_variable().then_some((part.head(), number)));
                    cx.splice(part, |cx, piece| cx.parameter_piece(piece))
                })
            })
        });
        self.emit(code);
        for (variable, number) in variables.into_iter().filter(|_| self.program.style.follows_values) {
            let argument = self.argument(number, variable);
            if argument.held == Held::Id {
                self.assign_variable(variable.text(), " = ", argument);
            } else {
                self.written_from(variable.text(), argument.place);
            }
        }
    }

    fn parameter_piece(&mut self, piece: Node<'t>) -> Option<String> {
        match piece.tag() {
            Tag::Expression => Some(self.text(piece).code),
            Tag::Term => self.rules.target_in_place(self, piece).or_else(|| {
                let help = "take the argument in a variable, then assign that";
                Some(self.refuse(Code::NameRequired, piece.span(), "`USE ARG` cannot assign this", help).code)
            }),
            _ => None,
        }
    }
}
