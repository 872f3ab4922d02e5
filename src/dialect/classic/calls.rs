//! Calls, found as ooRexx finds them: a label, a built-in function, a routine, and then a file.

use super::directives::qualified;
use super::functions;
use super::messages::without_trailing_gaps;
use super::rules::OoRexx;
use super::survey::{names_stem, option};
use super::units::external_name;
use super::variables::Named;
use crate::dialect::rexx::Lifter;
use crate::ir::{Callee, Expr, Form, Part, Span, Stmt};
use crate::problem::Code;
use crate::runtime::{Helper, builtins};
use crate::syntax::{Node, Tag, is_symbol_char};

/// Built into some classic interpreters, so that an ooRexx program can define them.
const NOT_IN_OOREXX: [&str; 3] = ["FIND", "INDEX", "JUSTIFY"];

pub(super) const ODD_NAME: &str = "a name that is empty, hexadecimal or binary is not translated";

impl OoRexx<'_, '_> {
    /// A function call, a `CALL`, or a name with a namespace.
    pub fn call<'t>(&self, lifter: &mut Lifter<'t, '_>, node: Node<'t>) -> Expr {
        let (namespace, name) = qualified(node);
        let call = node.child(Tag::Call).filter(|_| node.tag() == Tag::Qualified).unwrap_or(node);
        if call.tag() == Tag::Qualified {
            let class =
                self.view.class(namespace.as_deref(), &name).map(|class| Expr::cell(Part::ClassObject(class), []));
            return class.unwrap_or_else(|| {
                lifter.refuse(Code::Class, node.span(), "that namespace has no such public class", "check both names")
            });
        }
        // The interpreter itself finds a built-in function or a file by such a name.
        let is_odd = |written: &Node<'_>| {
            let bytes = Expr::constant(written.text()).bytes().unwrap_or_default().to_ascii_uppercase();
            bytes.is_empty() || self.view.routine(None, &String::from_utf8_lossy(&bytes)).is_some()
        };
        if let Some(name) = call.child(Tag::Name).filter(|_| name.is_empty()).filter(is_odd) {
            return lifter.refuse(Code::NotClassic, name.span(), ODD_NAME, "give it a name of letters");
        }
        let written = call.child(Tag::Name).map_or("", Node::text);
        let is_label = namespace.is_none()
            && !written.starts_with(['\'', '"'])
            && lifter.layout.outline.label(lifter.section, &name).is_some();
        let replacement = self.view.replacement(&name).filter(|_| namespace.is_none() && builtins::is_builtin(&name));
        // Only Regina runs the library's routines for the system, so what another host supplies goes before them.
        let is_hosts = |routine| {
            let is_supplied = self.setting.is_supplied.is_some_and(|is_supplied| is_supplied(&name));
            !self.setting.is_for_regina && is_supplied && self.view.built_in(&name) == Some(routine)
        };
        let routine =
            replacement.or(self.view.routine(namespace.as_deref(), &name)).filter(|&routine| !is_hosts(routine));
        let is_builtin = namespace.is_none()
            && replacement.is_none()
            && (builtins::is_builtin(&name) || name == "VAR")
            && !(routine.is_some() && NOT_IN_OOREXX.contains(&name.as_str()));
        if is_label {
            return lifter.call(call);
        }
        if is_builtin {
            return self.builtin(lifter, call, &name);
        }
        if let Some(value) = self.system_call(lifter, call, routine) {
            return value;
        }
        let arguments = lifter.arguments(call, Lifter::value);
        let external = external_name(call).and_then(|name| self.externals.get(&name)).filter(|_| namespace.is_none());
        if let Some(routine) = routine.or(external.copied()) {
            if external == Some(&routine) && !lifter.program.externals.iter().any(|(known, _)| *known == routine) {
                lifter.program.externals.push((routine, written.into()));
            }
            return Expr::call(Callee::Routine(routine), without_trailing_gaps(arguments));
        }
        if self.setting.is_library
            && let Some(helper) = Helper::find(&name.to_ascii_lowercase())
        {
            // An object can stand for a length or a pad, as it can for a function's argument.
            let takes_texts = matches!(
                helper,
                Helper::AsCount | Helper::AsLength | Helper::AsPad | Helper::AsPosition | Helper::TextAt
            );
            let arguments = if takes_texts { arguments.into_iter().map(Expr::text).collect() } else { arguments };
            return Expr::call(Callee::Helper(helper), arguments);
        }
        if let ("UB_METHOD_NAMES", [object], true) = (name.as_str(), &arguments[..], self.setting.is_library) {
            return Form::MethodNames(Box::new(object.clone())).into();
        }
        self.check_external(lifter, call, &name);
        Expr::call(Callee::External(written.into()), arguments)
    }

    fn check_external(&self, lifter: &mut Lifter<'_, '_>, call: Node<'_>, name: &str) {
        let Some(written) = call.child(Tag::Name) else { return };
        let is_found = external_name(call).is_some_and(|name| self.setting.siblings.contains(&name));
        if is_found || self.setting.is_supplied.is_some_and(|is_supplied| is_supplied(name)) {
            if !is_found && functions::is_native(name) {
                self.fail_if_missing(lifter);
            }
            return;
        }
        if functions::is_native(name) {
            lifter.report(
                Code::NotClassic,
                written.span(),
                format!("`{}` is in a library of ooRexx", written.text()),
                "rewrite this part in classic Rexx",
            );
        } else if written.text().starts_with(['\'', '"']) {
            self.fail_if_missing(lifter);
        } else {
            // A program that is classic already finds its external routines as it always has.
            let code = if self.setting.is_extended { Code::NotClassic } else { Code::External };
            let message = format!("`{}` is neither in this program nor built into classic Rexx", written.text());
            lifter.report(
                code,
                written.span(),
                message,
                "if the host supplies it, name it in `externals`, or name the host with `--host`",
            );
        }
    }

    /// Regina would give the name of a routine that it does not find to the shell, and go on.
    fn fail_if_missing(&self, lifter: &mut Lifter<'_, '_>) {
        if self.setting.is_for_regina && self.setting.is_lowered {
            lifter.emit(Stmt::Keyword("options", Expr::string("NOEXT_COMMANDS_AS_FUNCS")));
        }
    }

    fn builtin<'t>(&self, lifter: &mut Lifter<'t, '_>, call: Node<'t>, name: &str) -> Expr {
        let written = call.child(Tag::Name).map_or("", Node::text).trim_matches(['\'', '"']);
        match name {
            "ARG" => return self.argument(lifter, call, written),
            "ERRORTEXT" if self.setting.is_lowered && !self.setting.is_library => {
                lifter.report(
                    Code::Wording,
                    call.span(),
                    "each interpreter words its errors otherwise",
                    "go by the number",
                );
            }
            "SOURCELINE" if self.setting.is_lowered && !self.setting.is_library => {
                let (message, help) = ("this reads the translation, and not the original", "keep the text in strings");
                lifter.report(Code::Wording, call.span(), message, help);
            }
            "VALUE" | "SYMBOL" | "VAR" if let Some(by_name) = self.by_name(lifter, call, name) => return by_name,
            _ => {}
        }
        let (mut arguments, as_written) = (lifter.arguments(call, Lifter::text), functions::Call::new(name, call));
        if let Some(pool) = as_written.respelt_pool() {
            arguments[2] = Expr::string(&pool).at(arguments[2].span);
        }
        if self.setting.is_library && !functions::is_lacking(name) {
            return Expr::builtin(written, arguments);
        }
        if self.setting.redirects_output && ["LINEOUT", "CHAROUT"].contains(&name) && !as_written.is_given(1) {
            return Expr::send(
                self.library_call(".OUTPUT", []),
                name,
                arguments.into_iter().skip(1).collect::<Vec<_>>(),
            );
        }
        if self.setting.is_for_regina && self.setting.usage.writes_after_reading(&as_written) {
            // The text may itself be read from that stream.
            if arguments[1].has_effect() {
                arguments[1] = lifter.hoist(arguments[1].take());
            }
            arguments[0].replace(|stream| self.library_call("FORWRITING", [stream]));
        }
        // The elapsed time belongs to this routine, so it is read here in case the option asks for it.
        if name == "TIME" && arguments.len() == 1 && as_written.is_computed(1) {
            if arguments[0].has_effect() {
                arguments[0] = lifter.hoist(arguments[0].take());
            }
            let option = Expr::helper(Helper::ClockOption, [arguments[0].clone().at(Span::NONE)]);
            arguments.extend([Expr::OMITTED, Expr::OMITTED, Expr::builtin("time", [option])]);
        }
        match self.view.built_in(name) {
            Some(_) if name == "CONDITION" && option(call) == Some('R') => {
                lifter.emit(Stmt::assign(Expr::from(Form::Condition), Expr::string("")));
                Expr::string("")
            }
            Some(routine) if name == "CONDITION" && self.setting.is_lowered => {
                self.check_condition(lifter, call);
                Expr::call(Callee::Routine(routine), [vec![Form::Condition.into()], arguments].concat())
            }
            _ if name == "VALUE" && arguments.get(2).and_then(Expr::literal).as_deref() == Some("") => lifter.refuse(
                Code::NotClassic,
                call.span(),
                "classic `VALUE` does not reach `.environment`",
                "write `.environment[name]`",
            ),
            _ if name == "VAR" => Expr::binary(Expr::builtin("symbol", arguments), "==", Expr::string("VAR")),
            _ if !self.setting.usage.differs(&as_written) => Expr::builtin(written, arguments),
            Some(routine) => Expr::call(Callee::Routine(routine), without_trailing_gaps(arguments)),
            None => lifter.refuse(
                Code::NotClassic,
                call.span(),
                format!("classic `{name}` does not take these arguments"),
                "rewrite this part in classic Rexx",
            ),
        }
    }

    fn check_condition(&self, lifter: &mut Lifter<'_, '_>, call: Node<'_>) {
        let earlier = (lifter.layout.outline.sections[lifter.section].clauses.start..lifter.number)
            .filter_map(|number| lifter.tree.clause(number));
        let message = match option(call) {
            Some('S') if earlier.into_iter().any(|clause| clause.name() == "ON") => {
                "this is the trap's state as its handler began, and not after it was set again"
            }
            Some('A') if !self.setting.raises && self.current.borrow().survey.traps_syntax => {
                "the details of an error that the program has not raised itself may be missing"
            }
            _ => return,
        };
        lifter.report(Code::Wording, call.span(), message, "go by the condition's name, `RC` or `CODE`");
    }

    /// Whether the clause runs with a receiver before the arguments.
    pub fn has_receiver(&self, lifter: &Lifter<'_, '_>) -> bool {
        let entry = lifter.program.bodies[lifter.place().body].entry;
        self.receiver().is_some() && lifter.program.routines[entry].activation == lifter.place().activation
    }

    fn argument<'t>(&self, lifter: &mut Lifter<'t, '_>, call: Node<'t>, written: &str) -> Expr {
        let (shift, mut arguments) = (u32::from(self.has_receiver(lifter)), lifter.arguments(call, Lifter::text));
        let position = arguments
            .first()
            .and_then(Expr::literal)
            .and_then(|digits| digits.parse::<u16>().ok())
            .filter(|&position| position > 0);
        let wants_array = option(call).filter(|_| arguments.len() == 2) == Some('A');
        match (position.map(|position| u32::from(position) + shift), arguments.first_mut()) {
            (_, None) if shift == 1 => return Expr::binary(Expr::builtin(written, []), "-", Expr::whole(1)),
            (Some(position), _) if wants_array => return Form::ArgumentArray(position).into(),
            (None, Some(first)) if wants_array => {
                return Expr::send(Form::ArgumentArray(1 + shift).into(), "SECTION", [first.take()]);
            }
            (Some(position), _) if call.items().len().max(call.arguments().len()) == 1 => {
                return Form::Argument(position).into();
            }
            (Some(position), Some(first)) if shift == 1 => *first = Expr::whole(position as usize),
            (None, Some(first)) if shift == 1 => *first = Expr::binary(first.take(), "+", Expr::whole(1)),
            _ => {}
        }
        Expr::builtin(written, arguments)
    }

    /// `VALUE`, `SYMBOL` or `VAR`, where the interpreter would not find the variable by its name, or would lose an object.
    fn by_name<'t>(&self, lifter: &mut Lifter<'t, '_>, call: Node<'t>, function: &str) -> Option<Expr> {
        let items = call.call_arguments();
        let (name, new) = match items[..] {
            [Some(name)] => (name, None),
            [Some(name), new] if function == "VALUE" => (name, new),
            _ => return None,
        };
        let is_symbol = |text: &String| {
            text.chars().all(is_symbol_char) && text.starts_with(|first: char| !first.is_ascii_digit() && first != '.')
        };
        let start =
            Some(name.head()).filter(|head| head.tag() == Tag::String).and_then(Node::constant).unwrap_or_default();
        let named = match (name.literal().filter(is_symbol), start.find('.')) {
            (Some(symbol), _) => Some(self.resolve(lifter, &symbol)),
            (None, Some(dot)) => self.holder(lifter, &start[..=dot]).map(|holder| {
                let tails = vec![Expr::helper(Helper::TailOf, [lifter.text(name)])];
                Named::InStem { holder, name: String::new(), tails }
            }),
            (None, None) => None,
        };
        if start.starts_with('.') && function == "VALUE"
            || (named.is_none() && !start.contains('.') && self.hides_variables())
        {
            let message = format!(
                "`{function}` would not find an environment symbol, a variable of the object, or a stem that is used as an object"
            );
            lifter.report(Code::Interpreted, name.span(), message, "make sure that it names none of those");
        }
        let is_assigned = match (named, new.map(|new| lifter.value(new))) {
            (Some(Named::Plain(field)), new) if field.contains(|part| part.part().is_some()) => match (function, new) {
                ("VALUE", None) => return Some(field),
                ("VALUE", Some(_)) => {
                    return Some(lifter.refuse(
                        Code::SharingLost,
                        name.span(),
                        "`VALUE` cannot set a variable of the object",
                        "assign it",
                    ));
                }
                _ if field.part().is_none() => {
                    return Some(lifter.refuse(
                        Code::SharingLost,
                        name.span(),
                        "this tail is a variable of the object",
                        "copy it to a local variable first",
                    ));
                }
                _ => Expr::binary(Expr::builtin("symbol", [Expr::name_of(field)]), "==", Expr::string("VAR")),
            },
            (Some(Named::InStem { holder, tails, .. }), new) => match (function, new) {
                ("VALUE", None) if tails.is_empty() => return Some(holder),
                ("VALUE", None) => return Some(Expr::helper(Helper::StemAt, [vec![holder], tails].concat())),
                ("VALUE", Some(_)) if tails.is_empty() => {
                    let message = "`VALUE` cannot set the whole of a stem that is used as an object";
                    return Some(lifter.refuse(Code::SharingLost, name.span(), message, "assign it"));
                }
                ("VALUE", Some(new)) => {
                    let tail = tails
                        .into_iter()
                        .reduce(|left, right| Expr::binary(Expr::binary(left, "||", Expr::string(".")), "||", right));
                    return Some(Expr::helper(
                        Helper::StemSwap,
                        [holder, new].into_iter().chain(tail).collect::<Vec<_>>(),
                    ));
                }
                _ if tails.is_empty() => Expr::whole(1),
                _ => Expr::helper(Helper::StemHas, [vec![holder], tails].concat()),
            },
            (_, Some(new)) => {
                return Some(Expr::builtin(
                    call.child(Tag::Name)?.text().trim_matches(['\'', '"']),
                    [lifter.text(name), new],
                ));
            }
            (_, None) => return None,
        };
        let position = Expr::binary(Expr::whole(1), "+", is_assigned.clone());
        Some(if function == "VAR" { is_assigned } else { Expr::builtin("word", [Expr::string("LIT VAR"), position]) })
    }

    /// Whether `clause` gives the name of a stem that is an object to a routine that is not the program's.
    pub fn names_stem_to_host(&self, lifter: &Lifter<'_, '_>, clause: Node<'_>) -> bool {
        let current = self.current.borrow();
        let mut calls = clause.descendants().filter(|node| matches!(node.tag(), Tag::Call | Tag::CallClause));
        let is_foreign = |call: Node<'_>| {
            !builtins::is_builtin(&call.name())
                && self.view.routine(None, &call.name()).is_none()
                && lifter.layout.outline.callee(lifter.section, call).is_none()
        };
        let names = |call: Node<'_>| {
            let mut strings = call.descendants().filter(|node| node.tag() == Tag::String);
            strings.any(|string| current.survey.host_stems.iter().any(|stem| names_stem(&string.upper(), stem)))
        };
        !current.survey.host_stems.is_empty() && calls.any(|call| is_foreign(call) && names(call))
    }
}
