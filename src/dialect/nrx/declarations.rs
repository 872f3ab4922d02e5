//! `options`, `class`, `properties` and `method`.
//!
//! A static method is a `PROCEDURE` that exposes every property. The properties are the main program's variables.

use super::calls::{Parameter, emit_call, plain_return, result_type};
use super::conversions::{supported, written_type};
use super::layout::{has_word, property_name, words};
use super::variables::seed;
use super::{Nrx, REXX, is_refused, type_of};
use crate::analysis::{Base, Key, Type};
use crate::dialect::netrexx::arrays;
use crate::lower::{Cx, Form, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

const WAY_OUT: &str = "only one class, with static methods and properties, has a classic form";

/// Emits a clause that has nothing to do at run time, as a comment.
pub(super) fn comment_out(cx: &mut Cx<'_>, clause: Node<'_>) {
    let words = clause.children().flat_map(|part| part.text().split_whitespace()).collect::<Vec<_>>().join(" ");
    cx.emit(format!("/* {} */", words.replace("/*", "/ *").replace("*/", "* /").replace(['[', ']'], "")));
}

fn is_static(clause: Node<'_>) -> bool {
    has_word(clause, "static") || has_word(clause, "constant")
}

impl Nrx {
    /// Emits what must come before the first clause.
    pub(super) fn open_program<'t>(&self, cx: &mut Cx<'t>, first: Node<'t>) {
        if self.layout.has_main_code {
            let end = self.layout.methods.first().map_or(self.layout.clauses, |method| method.clause);
            let mut nodes = cx.program.tree.clauses().take(end).flat_map(Node::descendants);
            if nodes.any(|node| node.tag() == Tag::Symbol && node.is("arg")) {
                self.declare_as("arg", first.id, REXX);
                cx.assign_variable("arg", " = ", Value::term(cx.code("arg(1)", &[])));
            }
        }
        self.preset_variables(cx);
        self.check_last_output(cx);
        for clause in cx.program.outline.unmatched.iter().filter_map(|&number| cx.program.tree.clause(number)) {
            cx.report(Code::Malformed, clause.span(), "this has no partner", "give each block one `end`");
        }
    }

    pub(super) fn declaration<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) {
        let is_second_class = clause.starts_with("class") && self.layout.class_body != Some(cx.clause_number());
        let inherits =
            words(clause).find(|word| ["extends", "implements", "uses", "interface"].iter().any(|w| word.is(w)));
        match clause.head().upper().as_str() {
            "METHOD" => self.method_header(cx, clause),
            "PARSE" => self.parse(cx, clause),
            "CATCH" | "FINALLY" => {
                let help = "test for the fault before it can happen";
                cx.report(Code::Exception, clause.head().span(), "classic Rexx has no exceptions to catch", help);
                if let Some(name) = words(clause).next().filter(|_| words(clause).any(|word| word.is("="))) {
                    self.declare(cx, name, Type::of(Base::Object));
                }
            }
            "CLASS" if is_second_class || self.layout.has_main_code => {
                cx.report(Code::Class, clause.span(), "this is a second class", WAY_OUT);
            }
            "CLASS" if inherits.is_some() => {
                cx.report(Code::Class, inherits.unwrap_or(clause).span(), "this class depends on another", WAY_OUT);
            }
            "PROPERTIES" if !is_static(clause) || has_word(clause, "indirect") => {
                cx.report(Code::Class, clause.span(), "these properties belong to an instance", WAY_OUT);
            }
            "PROPERTIES" if self.method.get().is_some() || self.layout.has_main_code => {
                cx.report(Code::Class, clause.span(), "properties must come before all code", WAY_OUT);
            }
            _ => comment_out(cx, clause),
        }
    }

    /// Lowers a clause of the class's body that declares a property, and says whether it is one.
    pub(super) fn property<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) -> bool {
        let number = cx.clause_number();
        let body = self.layout.class_body.filter(|&body| body < number && self.method.get().is_none());
        let Some((name, body)) = property_name(clause).zip(body) else { return false };
        if !cx.program.tree.clauses().take(number).skip(body).any(|clause| clause.starts_with("properties")) {
            cx.report(Code::Class, name.span(), "this property belongs to an instance", "add `properties static`");
        }
        match clause.tag() {
            Tag::Command => self.declare_only(cx, name, REXX),
            _ => cx.rexx_clause(clause),
        }
        true
    }

    /// The statements that end the main program, or the method, that comes before clause `next`.
    pub(super) fn close_body(&self, cx: &mut Cx<'_>, next: usize) -> Vec<String> {
        let last = next.checked_sub(1).filter(|&last| !cx.program.outline.positions[last].in_branch);
        let last = last.and_then(|last| cx.program.tree.clause(last));
        if last.is_some_and(|last| last.starts_with("return") || last.starts_with("exit")) {
            return Vec::new();
        }
        cx.captured(|cx| {
            if self.method.get().is_some() {
                return cx.emit(plain_return(cx, "return"));
            }
            if !self.layout.has_main_code && (self.layout.class_body.is_some() || !self.layout.methods.is_empty()) {
                self.call_main(cx);
            }
            self.flush_output(cx);
            if next < self.layout.clauses {
                cx.emit("exit".into());
            }
        })
    }

    fn call_main(&self, cx: &mut Cx<'_>) {
        let words = Type { base: Base::String, dimensions: 1 };
        let takes_words = |&&method: &&usize| {
            let parameters = self.parameters(cx.program.tree, &self.layout.methods[method]);
            parameters.first().is_some_and(|first| first.declared == words)
                && parameters[1..].iter().all(|parameter| parameter.has_default)
        };
        let Some(&main) = self.layout.overloads("MAIN").iter().find(takes_words) else {
            let first = self.layout.class_body.or(self.layout.methods.first().map(|method| method.clause));
            let span = first.and_then(|first| cx.program.tree.clause(first)).map_or(0..0, Node::span);
            let message = "this class has no main program, and a classic program cannot be a library of methods";
            return cx.report(Code::Class, span, message, "copy its methods into the program that uses them");
        };
        let made = cx.flow.place(Key::Site(u32::MAX));
        arrays::shape(cx, made, words);
        let code = cx.helper("ub_word_array", &[cx.code("arg(1)", &[])]);
        let (value, place) = (cx.fetched(code, Form::Term, made), cx.argument_place(self.section_of(cx, main), 1));
        let value = cx.bound_for(value, place);
        emit_call(cx, &self.label(cx, &self.layout.methods[main]), &value.code);
    }

    fn method_header<'t>(&self, cx: &mut Cx<'t>, header: Node<'t>) {
        for statement in self.close_body(cx, cx.clause_number()) {
            cx.emit(statement);
        }
        let number = self.layout.methods.partition_point(|method| method.clause < cx.clause_number());
        self.method.set(Some(number));
        if !is_static(header) || has_word(header, "native") {
            cx.report(
                Code::Class,
                header.child(Tag::Name).unwrap_or(header).span(),
                "this method is not static",
                WAY_OUT,
            );
        }
        let method = &self.layout.methods[number];
        let mut exposed = Vec::new();
        for property in &self.layout.properties {
            exposed.push(property.clone());
            exposed.extend(cx.companions(property));
        }
        exposed.extend(cx.uses_store().then(|| cx.code("ub_.", &[])));
        let list = if exposed.is_empty() { String::new() } else { format!(" expose {}", exposed.join(" ")) };
        cx.emit(format!("{}: procedure{list}", self.label(cx, method)));
        self.restore_numeric(cx);

        let (returns, written) = result_type(header);
        let returns = written.map_or(returns, |written| supported(cx, returns, written));
        let place = cx.result_place(cx.section());
        seed(cx, place, returns);
        for (parameter, number) in self.parameters(cx.program.tree, method).into_iter().zip(1..) {
            self.take_argument(cx, &parameter, number);
        }
        self.preset_variables(cx);
    }

    /// A routine inherits its caller's `NUMERIC` settings, and a method does not.
    fn restore_numeric(&self, cx: &mut Cx<'_>) {
        for setting in &self.layout.local_settings {
            let mut defaults = self.layout.numeric_defaults.iter().filter_map(|&number| cx.program.tree.clause(number));
            let operand =
                defaults.rfind(|clause| clause.name() == *setting).and_then(|last| last.child(Tag::Expression));
            let usual = if setting == "FORM" { "scientific" } else { "9" };
            cx.emit(format!("numeric {} {}", setting.to_ascii_lowercase(), operand.map_or(usual, Node::text)));
        }
    }

    fn take_argument<'t>(&self, cx: &mut Cx<'t>, parameter: &Parameter<'t>, number: usize) {
        let Parameter { name, ref definition, .. } = *parameter;
        let written = definition.first().copied().filter(|&first| written_type(first).is_some());
        let declared = written.map_or(parameter.declared, |written| supported(cx, parameter.declared, written));
        if self.layout.is_property(name.text()) {
            cx.report(Code::Malformed, name.span(), "an argument cannot have the name of a property", "rename it");
        }
        let place = cx.argument_place(cx.section(), number);
        seed(cx, place, declared);
        let default = parameter.has_default.then(|| {
            cx.captured(|cx| {
                let value = self.operation(cx, definition);
                let is_sound = !is_refused(cx, &value);
                if is_sound && type_of(&value) != declared {
                    let help = "write the type before the default";
                    cx.report(Code::TypeMismatch, name.span(), "the type of this argument is not certain", help);
                }
                self.declare(cx, name, if is_sound { declared } else { Type::of(Base::Object) });
                cx.assign_variable(name.text(), " = ", value);
            })
        });
        self.declare(cx, name, declared);
        let given = cx.captured(|cx| {
            let argument = cx.argument(number, name);
            cx.assign_variable(name.text(), " = ", argument);
        });
        match default {
            Some(default) => {
                cx.emit_branch(&cx.code("if arg({}, 'E') then", &[&number.to_string()]), &given);
                cx.emit_branch("else", &default);
            }
            None => given.into_iter().for_each(|statement| cx.emit(statement)),
        }
    }
}
