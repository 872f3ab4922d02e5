//! The statements that replace one clause: temporaries, hoisting, and calls of helpers.

use std::ops::Range;

use super::{Cx, Form, Held, Value};
use crate::analysis::{Kinds, Position, mentions};
use crate::syntax::{Node, Tag, is_symbol_char};

/// More temporaries than this make a line harder to read than calls do.
const MAX_HOISTS: usize = 16;

#[derive(Default)]
pub(super) struct Draft {
    pub number: usize,
    pub position: Position,
    pub statements: Vec<String>,
    temporaries: usize,
    /// Whether a statement put before the clause runs exactly when the code being lowered would.
    pub may_hoist: bool,
    /// Where each call with an effect starts, in order.
    effects: Vec<usize>,
    /// What is evaluated before any of those calls, being inside the arguments of all of them.
    before_effects: Range<usize>,
    guards_sigl: bool,
    /// How each call starts that can leave `SIGL` on another line.
    sigl_movers: Vec<String>,
}

impl<'t> Cx<'t> {
    pub(super) fn begin_clause(&mut self, number: usize, clause: Node<'t>) {
        let position = self.program.outline.positions[number];
        self.clause = Draft { number, position, before_effects: 0..usize::MAX, ..Draft::default() };
        self.clause.may_hoist = clause.tag() != Tag::IfClause || (clause.starts_with("if") && !position.in_branch);
        self.clause.guards_sigl = self.program.sees_sigl.get(self.section()).is_some_and(|&sees| sees);
        let names_may_call = self.program.style.names_may_call;
        let may_act = |node: &Node<'t>| node.tag() != Tag::Expression && (node.tag() != Tag::Symbol || names_may_call);
        for node in clause.descendants().filter(may_act) {
            if self.rules.has_effect(self, node) {
                let span = &self.clause.before_effects;
                self.clause.before_effects = span.start.max(node.start() + 1)..span.end.min(node.end());
                self.clause.effects.push(node.start());
                let Some(callee) = (node.tag() == Tag::Call).then(|| self.callee(node)).flatten() else { continue };
                // The call sets `SIGL` to this line, just as a helper does.
                self.clause.guards_sigl = false;
                if self.program.outline.sections[callee].procedure.is_none() {
                    self.note_sigl_mover(format!("{}(", node.head().text()));
                }
            }
        }
    }

    /// Adds a statement to those that replace the clause.
    pub fn emit(&mut self, statement: String) {
        self.clause.statements.push(statement);
    }

    pub fn emit_code(&mut self, template: &str, parts: &[&str]) {
        self.emit(self.code(template, parts));
    }

    /// Adds a statement that evaluates `call` and ignores its result. `CALL` would overwrite `RESULT`.
    pub fn emit_discarded(&mut self, call: &str) {
        self.emit_code("ub_ = {}", &[call]);
    }

    /// The statements that `emit` emits, which are taken out again.
    pub fn captured(&mut self, emit: impl FnOnce(&mut Self)) -> Vec<String> {
        let first = self.clause.statements.len();
        emit(self);
        self.clause.statements.split_off(first)
    }

    /// Emits `statements` as the one instruction that follows `keywords`, which end in `THEN` or `ELSE`.
    pub fn emit_branch(&mut self, keywords: &str, statements: &[String]) {
        self.emit(match statements {
            [only] => format!("{keywords} {only}"),
            _ => format!("{keywords} do; {}; end", statements.join("; ")),
        });
    }

    pub fn clause_number(&self) -> usize {
        self.clause.number
    }

    pub fn position(&self) -> Position {
        self.clause.position
    }

    pub fn has_effect_in(&self, span: Range<usize>) -> bool {
        let effects = &self.clause.effects;
        effects.get(effects.partition_point(|&start| start < span.start)).is_some_and(|&start| start < span.end)
    }

    /// Whether no effect of this clause can come before `span` is evaluated, or while its value waits to be used.
    pub fn is_undisturbed(&self, span: Range<usize>) -> bool {
        self.clause.before_effects.start <= span.start && span.end < self.clause.before_effects.end
    }

    /// Whether `span` can be evaluated in a statement of its own, before the clause.
    pub fn can_hoist(&self, span: Range<usize>) -> bool {
        self.clause.may_hoist && self.clause.temporaries < MAX_HOISTS && self.is_undisturbed(span)
    }

    /// Whether to write a test out before the clause: that is faster than a helper, but longer.
    pub fn prefers_inline(&self) -> bool {
        self.clause.position.in_loop || self.clause.guards_sigl
    }

    /// Lowers something that is evaluated later than the clause starts, or more than once, or perhaps not at all.
    pub fn without_hoisting<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.clause.may_hoist, false);
        let lowered = lower(self);
        self.clause.may_hoist = before;
        lowered
    }

    pub fn temporary(&mut self) -> String {
        self.clause.temporaries += 1;
        self.program.names.fresh(self.clause.temporaries)
    }

    /// A variable that no other clause uses, for a value that must outlast other clauses.
    pub fn lasting(&self, purpose: &str) -> String {
        self.program.names.fresh(format_args!("{purpose}{}", self.clause.number + 1))
    }

    /// `i + 1` becomes `ub_1`, after the statement `ub_1 = i + 1`.
    pub fn hoist(&mut self, value: Value) -> Value {
        let value = if value.held == Held::Shadowed { self.as_id(value) } else { value };
        let name = self.temporary();
        self.emit([&name, " = ", &value.code].concat());
        Value { has_effect: false, ..value.recoded(name, Form::Variable) }
    }

    /// `value` as a symbol that can be a tail, hoisted if need be.
    pub fn as_tail(&mut self, value: Value) -> Value {
        // An unassigned tail raises no `NOVALUE`, though an unassigned index does.
        let hides_novalue = self.program.mentions_novalue && value.form == Form::Variable && !value.span.is_empty();
        if value.is_tail() && !(hides_novalue && self.clause.may_hoist) {
            value
        } else {
            Value { span: 0..0, ..self.hoist(value) }
        }
    }

    /// `value` as code that can be evaluated twice, hoisted if need be.
    pub fn as_repeatable(&mut self, value: Value) -> Value {
        if value.form <= Form::Constant { value } else { self.hoist(value) }
    }

    /// Evaluates `values` in order, now, if any has an effect. What is left can be used in any order.
    pub fn settle(&mut self, values: &mut [Value]) {
        let Some(last_effect) = values.iter().rposition(|value| value.has_effect) else { return };
        if values[..last_effect].iter().all(Value::is_constant) {
            values[last_effect] = self.hoist(values[last_effect].clone());
            return;
        }
        let mut kept = Vec::new();
        for value in values[..=last_effect].iter_mut().filter(|value| !value.is_constant()) {
            let evaluated = if value.held == Held::Shadowed { self.as_id(value.clone()) } else { value.clone() };
            let name = self.program.names.fresh(format_args!("arg{}", kept.len() + 1));
            *value = Value { has_effect: false, ..evaluated.recoded(name, Form::Variable) };
            // BREXX passes a variable itself, so a later argument could still change it.
            let kinds = self.kinds(&evaluated);
            let may_be_object = kinds.contains(Kinds::INSTANCE)
                || (kinds.contains(Kinds::OUTSIDE) && !self.program.style.classic_syntax);
            let is_variable = !may_be_object && evaluated.code.chars().all(is_symbol_char);
            kept.push(if is_variable { evaluated.code + " || ''" } else { evaluated.code });
        }
        let call = self.helper("ub_keep", &kept);
        self.emit_discarded(&call);
    }

    /// A call of the helper `name`, which is added to the output.
    pub fn helper(&mut self, name: &str, arguments: &[impl AsRef<str>]) -> String {
        if self.helpers.want(name) {
            self.use_store(name);
        }
        let mut arguments: Vec<_> = arguments.iter().map(|argument| argument.as_ref().to_owned()).collect();
        let moves_sigl = |code: &String| self.clause.sigl_movers.iter().any(|start| code.contains(start));
        // Regina sets `SIGL` before it evaluates the arguments, so the last one must set it again for the message.
        if self.helpers.reports_sigl(name) && arguments.iter().any(moves_sigl) {
            self.helpers.want("ub_here");
            if let Some(last) = arguments.iter_mut().rfind(|argument| !argument.is_empty()) {
                last.push_str(&self.code(" || ub_here()", &[]));
            }
        }
        let adapted = self.program.names.adapt(name);
        if self.clause.guards_sigl || self.helpers.moves_sigl(name) {
            self.note_sigl_mover(format!("{adapted}("));
        }
        self.call_generated(&adapted, &arguments)
    }

    fn note_sigl_mover(&mut self, start: String) {
        if !self.clause.sigl_movers.contains(&start) {
            self.clause.sigl_movers.push(start);
        }
    }

    /// A call of a routine that is made for `site` alone, and whose statements are `body`.
    pub fn routine_for(&mut self, site: Node<'t>, body: &str, arguments: &[String]) -> String {
        let name = self.program.names.fresh(format_args!("method{}", site.id));
        self.helpers.add(format!("{name}: {body}"));
        self.note_sigl_mover(self.code("ub_method", &[]));
        self.call_generated(&name, arguments)
    }

    /// A call of a generated routine that leaves `SIGL` as it was, wherever the program could tell.
    pub(super) fn call_generated(&mut self, name: &str, arguments: &[impl AsRef<str>]) -> String {
        let arguments = arguments.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(", ");
        if !self.clause.guards_sigl {
            return [name, "(", &arguments, ")"].concat();
        }
        // Regina sets `SIGL` before it evaluates the arguments.
        let saved = self.program.names.fresh("sigl");
        let arguments = rename_sigl(&arguments.replace(&self.code("value('SIGL')", &[]), &saved), &saved);
        let template = "(left(value('UB_SIGL', value('SIGL')), 0) || {}({}) || left(value('SIGL', ub_sigl), 0))";
        self.code(template, &[name, &arguments])
    }

    /// Regina reads a variable late, so `SIGL` to the left of such a call must be fetched by `VALUE`.
    pub(super) fn with_sigl_read_at_once(&self, expression: Node<'t>, code: String) -> String {
        let is_tail = |part: Node<'t>| part.tag() == Tag::Symbol && !part.is("sigl") && mentions(part.text(), "sigl");
        if !self.clause.guards_sigl || expression.descendants().any(is_tail) {
            return code;
        }
        let Some(call) = code.rfind(&self.code("(left(value('UB_SIGL', value(", &[])) else { return code };
        rename_sigl(&code[..call], &self.code("value('SIGL')", &[])) + &code[call..]
    }
}

fn rename_sigl(code: &str, saved: &str) -> String {
    let mut quote = None;
    let mut renamed = String::new();
    for piece in code.split_inclusive(|c| c == '.' || !is_symbol_char(c)) {
        let word = piece.trim_end_matches(|c| c == '.' || !is_symbol_char(c));
        let is_sigl = quote.is_none() && word.eq_ignore_ascii_case("sigl");
        renamed.extend([if is_sigl { saved } else { word }, &piece[word.len()..]]);
        match piece.chars().next_back() {
            Some(last @ ('\'' | '"')) if quote.is_none() => quote = Some(last),
            last if last == quote => quote = None,
            _ => {}
        }
    }
    renamed
}
