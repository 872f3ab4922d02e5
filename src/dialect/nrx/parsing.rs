//! `parse line word ',' rest` is `parse var line word ',' rest`.

use super::characters::SPLIT;
use super::flow::Traits;
use super::literals;
use super::lowerer::{Lowerer, Value};
use super::model::Code as Kind;
use super::types::REXX;
use crate::ir::{Expr, Form, Parse, ParseSource, Stmt, TemplateItem};
use crate::problem::Code;
use crate::runtime::Helper;
use crate::syntax::{Node, Tag};

/// A template on its way.
#[derive(Default)]
struct Template<'t> {
    items: Vec<TemplateItem>,
    /// The targets that cannot stay in it, each with the variable that stands for it.
    deferred: Vec<(Node<'t>, Expr)>,
    /// The targets so far, with what holds each. A pattern sees only those before the last pattern.
    targets: Vec<(Node<'t>, Expr)>,
    seen: usize,
    hides_spacing: bool,
    /// Whether positions count characters beyond ASCII.
    is_narrowed: bool,
}

impl Template<'_> {
    fn has_stand_ins(&self) -> bool {
        self.hides_spacing || self.is_narrowed
    }
}

impl<'t> Lowerer<'t> {
    pub fn parse(&mut self, clause: Node<'t>) {
        let parts: Vec<_> = clause.children().skip(1).collect();
        let Some((&term, parts)) = parts.split_first() else {
            return self.report(Code::Malformed, clause.span(), "there is nothing to parse", "name a string");
        };
        let is_argument = self.method().code == Kind::Opening && term.is("arg") && !self.is_variable("arg");
        let source = if is_argument { self.program_argument() } else { self.value_of(&[term]) };
        let source = self.operand(source);
        let is_target = |part: &Node<'_>| part.is_variable() || part.is(".");
        let splits = parts.windows(2).any(|pair| pair.iter().all(is_target));
        if splits {
            self.gather(SPLIT, &source);
        }
        let is_number =
            |part: &Node<'_>| part.tag() == Tag::Operator || (part.tag() == Tag::Symbol && !is_target(part));
        let mut template = Template {
            hides_spacing: splits && self.has(&source, Traits::SPACING),
            is_narrowed: parts.iter().any(is_number) && self.has(&source, Traits::WIDE),
            ..Template::default()
        };
        let (mut sign, mut has_position) = ("", false);
        for &part in parts {
            let is_position = !sign.is_empty() || (part.tag() == Tag::Symbol && !is_target(&part));
            let pattern = match part.tag() {
                Tag::Operator if matches!(part.text(), "+" | "-" | "=") => {
                    sign = part.text();
                    continue;
                }
                Tag::Symbol if part.is_variable() => {
                    self.add_target(&mut template, part, &source);
                    continue;
                }
                _ if part.is(".") => {
                    template.items.push(TemplateItem::Pattern(Expr::constant(".")));
                    continue;
                }
                Tag::Symbol if literals::plain_whole(part.text().trim_start_matches('0')).is_some() || part.is("0") => {
                    Expr::constant(part.text())
                }
                Tag::String | Tag::Group => self.pattern(&template, part, &source),
                _ => return self.report(Code::Malformed, part.span(), "this cannot stand in a template", "check it"),
            };
            let is_own = template.targets.iter().any(|(name, _)| name.is(part.head().text()));
            let pattern = match pattern.form {
                Form::Group(column) if is_position && self.found.catches_faults && !self.in_library() && !is_own => {
                    let checked = self.made_value(Expr::helper(Helper::Column, [*column]), REXX, Traits::empty());
                    self.hoist(checked, "column").expr.grouped()
                }
                _ => pattern,
            };
            if is_position {
                self.count_made_characters(&source);
            }
            if sign == "-" && has_position {
                let message = "if an earlier position is beyond the end of the string, NetRexx goes back from there, \
                               and classic Rexx from the end";
                self.report(Code::Ambiguous, part.span(), message, "use a position that counts from the start");
            }
            has_position |= is_position;
            let pattern = match std::mem::take(&mut sign) {
                "" => pattern,
                sign => Form::Prefix(
                    crate::ir::Operator::find(sign).unwrap_or(crate::ir::Operator::named("=")),
                    Box::new(pattern),
                )
                .into(),
            };
            template.items.push(TemplateItem::Pattern(pattern));
            template.seen = template.targets.len();
        }
        let place = source.place;
        let text = self.with_stand_ins(&template, source);
        let origin = if is_argument { ParseSource::Arguments } else { ParseSource::Variable(text) };
        self.emit(Stmt::Parse(Box::new(Parse {
            options: Vec::new(),
            is_short: false,
            source: origin,
            template: template.items,
        })));
        for (name, holder) in template.deferred {
            let piece = if template.hides_spacing { Expr::helper(Helper::ShowSpacing, [holder]) } else { holder };
            let piece = if template.is_narrowed { Expr::helper(Helper::Widen, [piece]) } else { piece };
            let piece = self.derived(piece, REXX, Traits::ANY_TEXT, &[place], Traits::TEXTUAL);
            let statement = self.assign_name(name, piece);
            self.emit(statement);
        }
    }

    fn with_stand_ins(&mut self, template: &Template<'t>, text: Value) -> Expr {
        let narrows = template.is_narrowed && self.has(&text, Traits::WIDE);
        let text = if template.hides_spacing { self.hide_spacing(text) } else { text.expr };
        if narrows { Expr::helper(Helper::Narrow, [text]) } else { text }
    }

    fn add_target(&mut self, template: &mut Template<'t>, name: Node<'t>, source: &Value) {
        let target = self.target(name, REXX);
        let holder =
            if target.declared == REXX && !template.has_stand_ins() && !self.found.flow.needs_node(target.place) {
                self.found.flow.add(target.place, Traits::ANY_TEXT);
                self.found.flow.derive(source.place, target.place, Traits::TEXTUAL);
                target.expr
            } else if let Some((_, holder)) = template.deferred.iter().find(|(other, _)| other.is(name.text())) {
                holder.clone()
            } else {
                template.deferred.push_mut((name, self.named_temporary("part").into())).1.clone()
            };
        template.targets.push((name, holder.clone()));
        template.items.push(TemplateItem::Target(holder));
    }

    fn pattern(&mut self, template: &Template<'t>, part: Node<'t>, source: &Value) -> Expr {
        let enclosed = |holder: Expr| Expr::from(Form::Group(Box::new(holder)));
        let inner = part.child(Tag::Expression).map_or(part, Node::sole);
        let (earlier, segment) = template.targets.split_at(template.seen);
        if let Some((_, holder)) = earlier.iter().rfind(|(name, _)| name.is(inner.text())) {
            return enclosed(holder.clone().at(crate::ir::Span::NONE));
        }
        let value = self.value_of(&[inner]);
        let mut value = self.operand(value);
        value.expr = self.with_stand_ins(template, value.clone());
        // NetRexx reads any other variable before it evaluates the source.
        let is_at_risk = segment.iter().any(|(name, _)| name.is(inner.text()));
        match value.expr.form {
            Form::Constant(_) if part.tag() == Tag::String => value.expr,
            Form::Variable(_) if !is_at_risk => enclosed(value.expr),
            Form::Cell(_) if !is_at_risk && !source.expr.has_effect() => enclosed(value.expr),
            _ => enclosed(self.hoist(Value { known: None, ..value }, "mark").expr),
        }
    }
}
