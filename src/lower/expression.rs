//! Lowers expressions by copying them and replacing only the terms that change.

use std::ops::Range;

use super::{Cx, Form, Held, Value};
use crate::analysis::{Kinds, Place};
use crate::emit::would_fuse;
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// After this many passes, arithmetic is no longer taken to be whole. That ends a long chain of such doubts at once.
const HOPEFUL_PASSES: usize = 6;

impl<'t> Cx<'t> {
    /// Lowers an expression or a term.
    pub fn value(&mut self, node: Node<'t>) -> Value {
        let term = node.sole();
        let mut value = match self.rules.value(self, term) {
            Some(value) => value,
            None => self.rexx_value(term),
        };
        value.span = node.span();
        value.has_effect |= self.has_effect_in(node.span());
        value
    }

    /// Lowers an expression or a term that is used as a string.
    pub fn text(&mut self, node: Node<'t>) -> Value {
        let value = self.value(node);
        self.as_text(value)
    }

    pub fn as_text(&mut self, value: Value) -> Value {
        if value.held == Held::Text { value } else { self.rules.text_of(self, value) }
    }

    /// What `node` means in Rexx, with the dialect's rules for its parts.
    pub fn rexx_value(&mut self, node: Node<'t>) -> Value {
        match node.tag() {
            Tag::Symbol if node.is_variable() => self.read_variable(node.text()),
            Tag::Symbol if node.text().bytes().all(|byte| byte.is_ascii_digit()) => {
                let is_canonical = node.text() == "0" || !node.text().starts_with('0');
                Value {
                    place: if is_canonical { Place::WHOLE } else { Place::TEXT },
                    ..Value::new(node.text(), Form::Digits)
                }
            }
            Tag::Symbol | Tag::String => Value::new(node.text(), Form::Constant),
            Tag::Expression => self.operation(node, node.span()),
            Tag::Call => self.call(node),
            Tag::Group => self.group(node),
            Tag::Operator => Value::operation(self.copy(node.span())),
            _ => Value::term(self.render(node)),
        }
    }

    fn group(&mut self, node: Node<'t>) -> Value {
        let [Some(inner)] = node.items()[..] else { return Value::term(self.render(node)) };
        let value = self.value(inner);
        if value.held == Held::Shadowed {
            return value;
        }
        let code = [self.copy(node.start()..inner.start()), value.code.clone(), self.copy(inner.end()..node.end())];
        value.recoded(code.concat(), Form::Term)
    }

    /// The terms and operators of the expression `node` that lie in `span`.
    pub fn operation(&mut self, node: Node<'t>, span: Range<usize>) -> Value {
        let mut is_whole = self.trusts_arithmetic();
        let mut after_term = false;
        let code = self.splice_within(node, span, |cx, part| {
            let is_term = part.tag() != Tag::Operator;
            is_whole &= !(std::mem::replace(&mut after_term, is_term) && is_term);
            if !is_term {
                is_whole &= matches!(part.text(), "+" | "-" | "*" | "%" | "//");
                return (cx.program.style.classic_syntax && !part.text().is_ascii()).then(|| part.operator());
            }
            if !cx.program.style.follows_values && !part.contains(Tag::Index) {
                is_whole = false;
                return None;
            }
            let value = cx.text(part);
            is_whole &= !cx.kinds(&value).contains(Kinds::IRREGULAR);
            Some(if value.form == Form::Operation { value.operand().into_owned() } else { value.code })
        });
        let code = self.with_sigl_read_at_once(node, code);
        Value { place: if is_whole { Place::WHOLE } else { Place::TEXT }, ..Value::operation(code) }
    }

    pub fn trusts_arithmetic(&self) -> bool {
        self.pass < HOPEFUL_PASSES
    }

    pub fn kinds(&self, value: &Value) -> Kinds {
        self.flow.kinds(value.place)
    }

    /// `node` as it is written, with every expression in it lowered as text.
    pub fn render(&mut self, node: Node<'t>) -> String {
        self.splice(node, |cx, part| match part.tag() {
            Tag::Expression => Some(cx.text(part).code),
            _ if node.tag() == Tag::Term && part.start() == node.start() => Some(cx.text(part).operand().into_owned()),
            Tag::Index => {
                let help = "assign the value to a variable, and index that";
                Some(cx.refuse(Code::NoReceiver, part.span(), "brackets cannot be used here", help).code)
            }
            _ => part.children().next().is_some().then(|| cx.render(part)),
        })
    }

    /// `node` as it is written, but with each child replaced for which `replace` gives code.
    pub fn splice(&mut self, node: Node<'t>, replace: impl FnMut(&mut Self, Node<'t>) -> Option<String>) -> String {
        self.splice_within(node, node.span(), replace)
    }

    /// The same, for the part of `node` that `span` covers.
    pub fn splice_within(
        &mut self,
        node: Node<'t>,
        span: Range<usize>,
        mut replace: impl FnMut(&mut Self, Node<'t>) -> Option<String>,
    ) -> String {
        let separator = if node.tag() == Tag::Expression { "||" } else { " " };
        let mut code = String::with_capacity(2 * span.len());
        let mut at = span.start;
        let mut left_changed = false;
        for child in node.children().filter(|child| span.start <= child.start() && child.end() <= span.end) {
            let left_end = code.len();
            self.transcript.copy(at..child.start(), &mut code);
            let replacement = replace(self, child);
            if replacement.is_none() && !left_changed && !self.program.style.classic_syntax {
                self.transcript.copy(child.span(), &mut code);
                at = child.end();
                continue;
            }
            let replacement = replacement.unwrap_or_else(|| self.copy(child.span()));
            let changed = replacement != child.text();
            let may_fuse = (changed || left_changed) && child.tag() != Tag::Arguments;
            if may_fuse && is_tight(&code[left_end..]) && would_fuse(&code[..left_end], &replacement) {
                code.push_str(separator);
            }
            code.push_str(&replacement);
            (at, left_changed) = (child.end(), changed);
        }
        self.transcript.copy(at..span.end, &mut code);
        code
    }

    /// The values in an index, none of which may be omitted.
    pub fn keys(&mut self, index: Node<'t>) -> Vec<Value> {
        let items = index.items();
        if items.is_empty() || items.iter().any(Option::is_none) {
            let help = "write an expression between the brackets, and after each comma";
            return vec![self.refuse(Code::BadIndex, index.span(), "an index is missing", help)];
        }
        items.into_iter().flatten().map(|key| self.text(key)).collect()
    }
}

/// Whether the gap between two tokens has no blank, other than inside comments.
pub(crate) fn is_tight(gap: &str) -> bool {
    let mut depth = 0;
    let mut rest = gap.as_bytes();
    loop {
        rest = match rest {
            [] => return true,
            [b'/', b'*', after @ ..] => {
                depth += 1;
                after
            }
            [b'*', b'/', after @ ..] => {
                depth -= 1;
                after
            }
            [_, after @ ..] if depth > 0 => after,
            _ => return false,
        };
    }
}
