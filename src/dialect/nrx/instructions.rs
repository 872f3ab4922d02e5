//! Sorts a clause by its kind, and lowers the instructions that need little.

use super::calls::{plain_return, result_type};
use super::conversions::written_type;
use super::declarations::comment_out;
use super::{Nrx, REXX, type_of};
use crate::analysis::{Base, Type};
use crate::lower::{Cx, Form, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

impl Nrx {
    pub(super) fn instruction<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) {
        let keywords = clause.descendants().filter(|node| matches!(node.tag(), Tag::Keyword | Tag::Forever));
        for keyword in keywords.filter(|keyword| self.is_variable(keyword.text())) {
            let message = format!("`{}` is a variable here, so NetRexx may not take it for a keyword", keyword.text());
            cx.report(Code::Malformed, keyword.span(), message, "rename the variable");
        }
        if let Some(comma) =
            clause.child(Tag::Comma).filter(|_| matches!(clause.tag(), Tag::Instruction | Tag::Command))
        {
            return cx.report(Code::Malformed, comma.span(), "a comma cannot stand here", "continue a line with `-`");
        }
        if self.property(cx, clause) {
            return;
        }
        let is_setting =
            clause.tag() == Tag::Declaration || clause.starts_with("numeric") || clause.starts_with("trace");
        if self.method.get().is_none()
            && self.layout.class_body.is_some_and(|at| at < cx.clause_number())
            && !is_setting
        {
            return cx.report(
                Code::Malformed,
                clause.span(),
                "this is in a class, but in no method",
                "move it to `main`",
            );
        }
        match clause.tag() {
            Tag::Declaration => self.declaration(cx, clause),
            Tag::Command => self.command(cx, clause),
            Tag::Instruction => self.keyword_instruction(cx, clause),
            Tag::DoClause => self.block(cx, clause),
            Tag::Label => cx.report(Code::Malformed, clause.span(), "NetRexx has no labels", "write a method"),
            Tag::SelectClause | Tag::EndClause
                if clause.child(Tag::Expression).is_some() && !clause.has_keyword("case") =>
            {
                refuse_phrase(cx, clause);
            }
            _ => cx.rexx_clause(clause),
        }
    }

    fn keyword_instruction<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) {
        match clause.head().upper().as_str() {
            "SAY" => self.say(cx, clause),
            "RETURN" => self.leave_method(cx, clause),
            "EXIT" => {
                let code = cx.render(clause);
                self.flush_output(cx);
                cx.emit(code);
            }
            "NUMERIC" => self.numeric(cx, clause),
            "SIGNAL" => {
                let help = "say what is wrong, and `exit 1`";
                cx.report(Code::Exception, clause.head().span(), "classic Rexx has no exceptions to signal", help);
            }
            "TRACE" if clause.name() == "OFF" => comment_out(cx, clause),
            "TRACE" => cx.report(Code::NotClassic, clause.span(), "a trace would show the translation", "remove it"),
            _ => cx.rexx_clause(clause),
        }
    }

    fn leave_method<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) {
        let Some(header) = self.signature().and_then(|method| method.header(cx.program.tree)) else {
            self.flush_output(cx);
            let code = cx.render(clause);
            return cx.emit(code);
        };
        let code = match clause.child(Tag::Expression) {
            None => plain_return(cx, clause.text()),
            Some(_) => cx.splice(clause, |cx, part| {
                (part.tag() == Tag::Expression).then(|| {
                    let value = self.operand_value(cx, part);
                    let value = self.convert(cx, value, result_type(header).0, part);
                    cx.returned(value).code
                })
            }),
        };
        cx.emit(code);
    }

    fn numeric<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) {
        let operand = clause.child(Tag::Expression);
        let is_default = self.layout.numeric_defaults.contains(&cx.clause_number());
        let code = match clause.name().as_str() {
            "DIGITS" if !is_default || operand.is_none_or(|digits| digits.literal().is_some()) => cx.render(clause),
            "FORM" if operand.is_none_or(|form| form.is("scientific") || form.is("engineering")) => {
                cx.copy(clause.span())
            }
            _ => {
                let help = "write `numeric digits` and a number, or `numeric form` and its keyword";
                return cx.report(Code::Malformed, clause.span(), "this setting cannot be translated", help);
            }
        };
        cx.emit(code);
    }

    /// A clause that is only a term must call a method. Classic Rexx would run it as a host command.
    fn command<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) {
        let term = clause.head().sole();
        let last = term.children().last().filter(|_| term.tag() == Tag::Term);
        let call = match last {
            Some(member) if term.children().count() == 2 && self.is_own_class(term.head()) => member,
            _ => term,
        };
        let may_call =
            matches!(call.tag(), Tag::Call | Tag::Member) || (call.is_variable() && !self.is_variable(call.text()));
        if may_call && self.layout.has_method(&call.name()) {
            return self.call_as_clause(cx, call);
        }
        if may_call || last.is_some_and(|last| last.tag() == Tag::Member) {
            let value = cx.value(term);
            return cx.emit_discarded(&value.code);
        }
        let message = "this is neither an instruction nor a call of a method";
        cx.report(Code::NotClassic, clause.span(), message, "remove it; host commands are not translated");
    }

    fn block<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) {
        let is_allowed = |part: Node<'t>| match part.tag() {
            Tag::Naming => part.starts_with("label"),
            Tag::Phrase | Tag::Over | Tag::Forever => clause.starts_with("loop"),
            Tag::Control => clause.starts_with("loop") && part.items().len() == 1 && part.head().tag() == Tag::Symbol,
            _ => false,
        };
        if let Some(phrase) = clause.children().skip(1).find(|&part| !is_allowed(part)) {
            return refuse_phrase(cx, phrase);
        }
        // NetRexx would compare with such a limit as a string, where Rexx stops with an error.
        let limit = clause.children().find(|part| part.starts_with("to")).and_then(|to| to.child(Tag::Expression));
        if let Some(limit) = limit.filter(|&limit| joins_terms(limit) && written_type(limit.head()).is_none()) {
            cx.report(Code::TypeMismatch, limit.span(), "this limit joins two terms", "give one number");
        }
        let start = clause.child(Tag::Control).and_then(|control| control.child(Tag::Expression));
        self.loop_start.set(start.map(|start| (start.sole().id, cx.clause_number())));
        let phrases = start.map(|start| self.phrases_before(cx, clause, start)).unwrap_or_default();
        self.loop_phrases.replace(phrases);
        cx.rexx_clause(clause);
        if let Some(counter) = clause.child(Tag::Control).map(|control| control.head().text())
            && self.is_binary()
            && self.variable_type(counter) != Some(REXX)
        {
            let failure = cx.helper("ub_countable", &[counter]);
            cx.emit_code("if pos('E', {}) > 0 then ub_ = {}", &[counter, &failure]);
        }
    }

    /// NetRexx evaluates `TO`, `BY` and `FOR` before the start, and Rexx after it. Where a call could tell, they are
    /// evaluated here.
    fn phrases_before<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>, start: Node<'t>) -> Vec<(u32, Value)> {
        let counts = |part: &Node<'t>| ["to", "by", "for"].iter().any(|word| part.starts_with(word));
        let phrases = clause.children_tagged(Tag::Phrase).filter(counts);
        let numbers: Vec<_> = phrases.filter_map(|phrase| phrase.child(Tag::Expression)).collect();
        let can_change = |number: Node<'t>| {
            cx.has_effect_in(number.span())
                || number.descendants().any(|part| {
                    matches!(part.tag(), Tag::Index | Tag::Member)
                        || (part.is_variable() && self.layout.is_property(part.text()))
                })
        };
        let is_disturbed = |number: &Node<'t>| {
            let has_call = cx.has_effect_in(start.span()) || cx.has_effect_in(number.span());
            has_call && can_change(start) && can_change(*number)
        };
        let count = numbers.iter().rposition(is_disturbed).map_or(0, |last| last + 1);
        let mut values = Vec::new();
        for &number in &numbers[..count] {
            let value = self.term(cx, number);
            let value = cx.as_text(value);
            values.push((number.sole().id, if value.is_constant() { value } else { cx.hoist(value) }));
        }
        values.reverse();
        values
    }

    /// `value`, which is that of `node`, as `DO` needs it if it is in the clause that starts a loop.
    pub(super) fn as_loop_operand<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>, value: Value) -> Value {
        let Some(header) = cx.program.tree.clause(cx.clause_number()).filter(|it| it.tag() == Tag::DoClause) else {
            return value;
        };
        // Regina reads the limit of a loop only after the phrases that follow it.
        let value = self.steady(cx, Value { span: node.span(), ..value });
        let rounds = header.children_tagged(Tag::Phrase).find(|phrase| phrase.starts_with("for"));
        let is_rounds =
            rounds.and_then(|phrase| phrase.child(Tag::Expression)).is_some_and(|it| it.sole().id == node.id);
        let last = node.children().last().filter(|last| node.tag() == Tag::Term && last.tag() == Tag::Member);
        let is_size = last.is_some_and(|member| matches!(member.name().as_str(), "LENGTH" | "WORDS"));
        if !is_rounds || is_size || value.form == Form::Digits {
            return value;
        }
        // A negative count is none in NetRexx, and an error in Rexx.
        let count = cx.as_text(value);
        count.recoded(cx.code("max(0, {})", &[&count.code]), Form::Term)
    }

    /// Declares the control variable of loop `clause`, and gives the value that it starts with.
    pub(super) fn start_counting(&self, cx: &mut Cx<'_>, clause: usize, start: Value) -> Value {
        let Some(name) = cx.program.tree.clause(clause).and_then(|clause| Some(clause.child(Tag::Control)?.head()))
        else {
            return start;
        };
        let is_java = self.is_binary() && type_of(&start).base.is_whole();
        let declared = self.declare(cx, name, if is_java { type_of(&start) } else { REXX });
        if !matches!(declared.base, Base::Int | Base::Long | Base::Rexx) {
            let message = "a control variable must be `Rexx`, `int` or `long`";
            return cx.refuse(Code::NotClassic, name.span(), message, "count in a variable of its own");
        }
        if declared == REXX {
            return start;
        }
        let start = self.convert(cx, start, Type::of(declared.base), name);
        if !self.is_binary() || start.code.parse::<i16>().is_ok() {
            return start;
        }
        // A loop that makes no round would leave it rounded.
        start.recoded(cx.helper("ub_countable", &[&start.code]), Form::Term)
    }
}

fn joins_terms(expression: Node<'_>) -> bool {
    let mut pairs = expression.children().zip(expression.children().skip(1));
    pairs.any(|(left, right)| left.tag() != Tag::Operator && right.tag() != Tag::Operator)
}

fn refuse_phrase(cx: &mut Cx<'_>, phrase: Node<'_>) {
    cx.report(Code::NotClassic, phrase.span(), "this phrase has no classic form", "remove it");
}
