//! `parse line word ',' rest` is `parse var line word ',' rest`.

use rustc_hash::FxHashMap;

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
        let mut words = Vec::new();
        let (mut direct, mut deferred) = (Vec::<Node<'t>>::new(), Vec::<(Node<'t>, String)>::new());
        // A pattern sees the targets of the segments before its own. These are their names, and what holds each.
        let (mut earlier, mut segment) = (FxHashMap::<String, String>::default(), Vec::<(String, String)>::new());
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
                (Tag::Symbol, _) => match deferred.iter().find(|(target, _)| target.is(part.text())) {
                    Some((_, temporary)) => temporary.clone(),
                    None => deferred.push_mut((part, cx.temporary())).1.clone(),
                },
                (Tag::Group, [Some(name)]) if earlier.contains_key(&name.upper()) => {
                    format!("({})", earlier[&name.upper()])
                }
                (Tag::String, _) | (Tag::Group, [Some(_)]) => {
                    let value = pattern(cx, part.child(Tag::Expression).unwrap_or(part));
                    // NetRexx reads any other variable before it evaluates the source.
                    let is_at_risk = segment.iter().any(|(name, _)| name.eq_ignore_ascii_case(&value.code))
                        || (self.layout.is_property(&value.code) && cx.has_effect_in(term.span()));
                    match value.form {
                        Form::Constant if part.tag() == Tag::String => value.code,
                        Form::Variable if !is_at_risk => format!("({})", value.code),
                        _ => format!("({})", cx.hoist(value).code),
                    }
                }
                _ if part.is(".") => ".".into(),
                _ => return cx.report(Code::Malformed, part.span(), "this cannot stand in a template", "check it"),
            };
            if part.is_variable() {
                segment.push((part.upper(), word.clone()));
            } else if !part.is(".") {
                earlier.extend(segment.drain(..));
            }
            words.push(std::mem::take(&mut sign) + &word);
        }
        let source = pattern(cx, term);
        let source = if mentions(&source.code, "with") || source.has_effect { cx.hoist(source) } else { source };
        let opening = match source.form {
            Form::Variable => format!("{} var {}", clause.head().text(), source.code),
            _ => format!("{} value {} with", clause.head().text(), source.code),
        };
        words.insert(0, opening);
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
