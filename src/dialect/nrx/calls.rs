//! The program's own methods: what they take and give, and calls of them.
//!
//! `show(a, 2)` is the same call of a routine, or `call show a, 2` where it is a whole clause.

use super::conversions::written_type;
use super::layout::{Signature, words};
use super::{Nrx, REXX, is_refused, type_of};
use crate::analysis::{Base, Type};
use crate::lower::{Cx, Form, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag, Tree};

/// The most that TSO/E allows in a call.
const MAX_ARGUMENTS: usize = 20;

pub(super) struct Parameter<'t> {
    pub name: Node<'t>,
    pub declared: Type,
    /// What follows its `=`: a type, a default, or both.
    pub definition: Vec<Node<'t>>,
    pub has_default: bool,
}

/// A call, ready to be written as a function or as an instruction.
struct Invocation {
    label: String,
    arguments: String,
    method: usize,
}

/// The type after `returns`; `Object` for any of Java's.
pub(super) fn result_type(header: Node<'_>) -> (Type, Option<Node<'_>>) {
    let written = words(header).skip_while(|word| !word.is("returns")).nth(1);
    (written.map_or(REXX, |written| written_type(written).unwrap_or(Type::of(Base::Object))), written)
}

impl Nrx {
    pub(super) fn parameters<'t>(&self, tree: &'t Tree<'t>, method: &Signature) -> Vec<Parameter<'t>> {
        let parameter = |item: Node<'t>| {
            let definition: Vec<_> = item.children().skip(2).collect();
            let written = definition.first().and_then(|&first| written_type(first));
            let declared = written.unwrap_or_else(|| self.default_type(tree, &definition, method.is_binary));
            let has_default = definition.len() > usize::from(written.is_some());
            Parameter { name: item.head(), declared, definition, has_default }
        };
        method.header(tree).into_iter().flat_map(Node::arguments).flatten().map(parameter).collect()
    }

    /// The type that a default seems to have. The method's header checks it.
    fn default_type<'t>(&self, tree: &'t Tree<'t>, default: &[Node<'t>], is_binary: bool) -> Type {
        match default {
            [name] if name.is_variable() || name.tag() == Tag::Call => {
                let method = self.layout.overloads(&name.name()).first();
                let header = method.and_then(|&method| self.layout.methods[method].header(tree));
                let known = self.property_type(name.text()).or(header.map(|header| result_type(header).0));
                known.unwrap_or(if name.is("null") { REXX } else { Type::of(Base::Object) })
            }
            [text] if is_binary && text.tag() == Tag::String => Type::of(Base::String),
            [.., _] if is_binary => Type::of(Base::Int),
            _ => REXX,
        }
    }

    pub(super) fn label(&self, cx: &Cx<'_>, method: &Signature) -> String {
        let name = method.header(cx.program.tree).and_then(|header| header.child(Tag::Name)).map_or("", Node::text);
        match method.rank {
            _ if method.keeps_name(&name.to_ascii_uppercase()) => name.to_owned(),
            0 => cx.program.names.fresh(format_args!("own_{name}")),
            rank => cx.program.names.fresh(format_args!("own{}_{name}", rank + 1)),
        }
    }

    pub(super) fn section_of(&self, cx: &Cx<'_>, method: usize) -> usize {
        cx.program.outline.positions[self.layout.methods[method].clause].section as usize
    }

    /// The value of `call`, which is a call, a member or a bare name.
    pub(super) fn call_own<'t>(&self, cx: &mut Cx<'t>, call: Node<'t>) -> Value {
        let Some(Invocation { label, arguments, method }) = self.invocation(cx, call) else { return Value::unknown() };
        let header = self.layout.methods[method].header(cx.program.tree);
        let place = cx.result_place(self.section_of(cx, method));
        let value = cx.fetched(format!("{label}({arguments})"), Form::Term, place);
        Value { has_effect: true, ..value.typed(header.map_or(REXX, |header| result_type(header).0)) }
    }

    pub(super) fn call_as_clause<'t>(&self, cx: &mut Cx<'t>, call: Node<'t>) {
        if let Some(Invocation { label, arguments, .. }) = self.invocation(cx, call) {
            emit_call(cx, &label, &arguments);
        }
    }

    fn invocation<'t>(&self, cx: &mut Cx<'t>, call: Node<'t>) -> Option<Invocation> {
        let nodes: Vec<_> = call.arguments().into_iter().flatten().collect();
        let values: Vec<_> = nodes.iter().map(|&argument| self.operand_value(cx, argument)).collect();
        if nodes.len() != call.arguments().len() || nodes.len() > MAX_ARGUMENTS {
            let message = format!("a call has at most {MAX_ARGUMENTS} arguments, and none is omitted");
            cx.report(Code::Malformed, call.span(), message, "check the commas");
            return None;
        }
        let (method, parameters) = self.choose(cx, call, &values)?;
        let section = self.section_of(cx, method);
        cx.calls_own_routine();
        let mut codes = Vec::new();
        for (((value, &node), parameter), number) in values.into_iter().zip(&nodes).zip(parameters).zip(1..) {
            let (value, place) =
                (self.convert(cx, value, parameter.declared, node), cx.argument_place(section, number));
            let value = cx.bound_for(value, place);
            codes.push(self.steady(cx, value).code);
        }
        let mut codes = codes.into_iter();
        let arguments = match (call.child(Tag::Arguments), nodes.first().zip(nodes.last())) {
            (Some(list), Some((first, last))) => cx.splice_within(list, first.start()..last.end(), |_, part| {
                (part.tag() == Tag::Expression).then(|| codes.next()).flatten()
            }),
            _ => String::new(),
        };
        Some(Invocation { label: self.label(cx, &self.layout.methods[method]), arguments, method })
    }

    /// The one method that takes this many arguments, or else the one that takes exactly these types.
    fn choose<'t>(&self, cx: &mut Cx<'t>, call: Node<'t>, values: &[Value]) -> Option<(usize, Vec<Parameter<'t>>)> {
        let overloads = self.layout.overloads(&call.name()).iter();
        let mut fitting: Vec<_> =
            overloads.map(|&method| (method, self.parameters(cx.program.tree, &self.layout.methods[method]))).collect();
        fitting.retain(|(_, parameters)| {
            parameters.get(values.len()..).is_some_and(|rest| rest.iter().all(|parameter| parameter.has_default))
        });
        let is_overloaded = fitting.len() > 1;
        let mut keep = |is_same: fn(Type, Type) -> bool| {
            if fitting.len() > 1 {
                fitting.retain(|(_, parameters)| {
                    values.iter().zip(parameters).all(|(value, parameter)| is_same(type_of(value), parameter.declared))
                });
            }
            fitting.iter().map(|(_, parameters)| parameters.iter().map(|it| it.declared).collect()).collect()
        };
        let rivals: Vec<Vec<Type>> = keep(|given, wanted| given.dimensions == wanted.dimensions);
        keep(|given, wanted| given == wanted);
        // NetRexx weighs a literal by what it could be converted to, and not by its type.
        let literal_decides = call.arguments().into_iter().flatten().enumerate().any(|(at, argument)| {
            argument.literal().is_some() && rivals.iter().any(|rival| rival[at] != rivals[0][at])
        });
        if fitting.len() == 1 && !literal_decides {
            return fitting.pop();
        }
        if !values.iter().any(|value| is_refused(cx, value)) {
            let (message, help) = match is_overloaded {
                true => ("it is not certain which of the methods of this name is meant", "cast each argument"),
                false => ("no method of this name takes this many arguments", "check the call"),
            };
            cx.report(Code::UnknownMethod, call.span(), message, help);
        }
        None
    }
}

/// `CALL` reads better, but would overwrite a variable named `result`.
pub(super) fn emit_call(cx: &mut Cx<'_>, label: &str, arguments: &str) {
    if cx.program.mentions_result {
        cx.emit_discarded(&format!("{label}({arguments})"));
    } else {
        cx.emit(format!("call {label} {arguments}").trim_end().to_owned());
    }
}

/// The `RETURN` of a method that gives nothing, to suit [`emit_call`].
pub(super) fn plain_return(cx: &Cx<'_>, keyword: &str) -> String {
    if cx.program.mentions_result { format!("{keyword} ''") } else { keyword.to_owned() }
}
