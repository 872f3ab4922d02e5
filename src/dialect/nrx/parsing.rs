//! `parse line word ',' rest` is `parse var line word ',' rest`.

use super::characters::Traits;
use super::{Nrx, REXX};
use crate::analysis::mentions;
use crate::lower::{Assignment, Cx, Form, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

impl Nrx {
    pub(super) fn parse<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) {
        let Some(term) = clause.children().nth(1) else {
            return cx.report(Code::Malformed, clause.span(), "there is nothing to parse", "name a string");
        };
        let template: Vec<_> = clause.children().skip(2).collect();
        let is_target = |part: &Node<'_>| part.is_variable() || part.is(".");
        let splits_words = template.windows(2).any(|pair| pair.iter().all(is_target));
        let hides_spacing = splits_words && self.traits(term).contains(Traits::SPACING);
        let pattern = |cx: &mut Cx<'t>, node: Node<'t>| {
            let value = cx.text(node);
            if hides_spacing { self.hide_spacing(cx, value) } else { value }
        };
        let source = pattern(cx, term);
        let source = if mentions(&source.code, "with") || source.has_effect { cx.hoist(source) } else { source };
        let mut words = vec![match source.form {
            Form::Variable => format!("{} var {}", clause.head().text(), source.code),
            _ => format!("{} value {} with", clause.head().text(), source.code),
        }];
        let (mut direct, mut deferred) = (Vec::<Node<'t>>::new(), Vec::new());
        let mut sign = String::new();
        for &part in &template {
            let word = match (part.tag(), &part.items()[..]) {
                (Tag::Operator, _) if matches!(part.text(), "+" | "-" | "=") => {
                    self.require_narrow(cx, term, part.span());
                    sign = part.text().into();
                    continue;
                }
                (Tag::Symbol, _) if !part.is_variable() => {
                    self.require_narrow(cx, term, part.span());
                    cx.text(part).code
                }
                (Tag::Symbol, _) if self.variable_type(part.text()).unwrap_or(REXX) == REXX && !hides_spacing => {
                    direct.push(part);
                    part.text().to_owned()
                }
                (Tag::Symbol, _) => {
                    deferred.push((part, cx.temporary()));
                    deferred[deferred.len() - 1].1.clone()
                }
                (Tag::String, _) | (Tag::Group, [Some(_)]) => {
                    let value = pattern(cx, part.child(Tag::Expression).unwrap_or(part));
                    // NetRexx reads every pattern before it assigns anything.
                    let is_steady = !direct.iter().any(|target| target.is(&value.code));
                    match value.form {
                        Form::Constant if part.tag() == Tag::String => value.code,
                        Form::Variable if is_steady => format!("({})", value.code),
                        _ => format!("({})", cx.hoist(value).code),
                    }
                }
                _ if part.is(".") => ".".into(),
                _ => return cx.report(Code::Malformed, part.span(), "this cannot stand in a template", "check it"),
            };
            words.push(std::mem::take(&mut sign) + &word);
        }
        cx.emit(words.join(" "));
        for target in direct {
            self.declare(cx, target, REXX);
            cx.written(target.text());
        }
        for (target, temporary) in deferred {
            let piece = Value::new(temporary, Form::Variable);
            let piece = if hides_spacing { self.show_spacing(cx, piece) } else { piece };
            self.assignment(cx, &Assignment::of(target, piece));
        }
    }
}
