//! Enters a file's classes, methods and routines in the program, before any code is lifted.

use compact_str::format_compact;
use rustc_hash::FxHashMap;

use super::directives::Directive;
use super::package::{Named, Package};
use crate::dialect::rexx::Layout;
use crate::ir::{
    BodyKind, Class, ClassId, Expr, Implementation, Origin, Program, RoutineId, Shortcut, Side, State, Stmt,
};
use crate::problem::Code;
use crate::runtime::Helper;
use crate::syntax::{Node, Tag, Tree};

const METHOD_OPTIONS: [&str; 14] = [
    "class",
    "public",
    "private",
    "package",
    "guarded",
    "unguarded",
    "protected",
    "unprotected",
    "abstract",
    "attribute",
    "get",
    "set",
    "external",
    "delegate",
];

/// What the body that a directive starts is for.
#[derive(Clone, Debug)]
pub(super) enum Member {
    Method {
        class: ClassId,
        side: Side,
        name: String,
    },
    /// An attribute with no code. The directive's own body gets it, unless it only sets it.
    Attribute {
        class: ClassId,
        side: Side,
        name: String,
        gets: bool,
        setter: Option<RoutineId>,
    },
    Constant {
        class: ClassId,
    },
    Delegate {
        class: ClassId,
        side: Side,
        name: String,
        to: String,
        /// For an attribute that is both got and set.
        setter: Option<RoutineId>,
    },
}

#[derive(Default)]
pub(super) struct Declarations<'t> {
    pub classes: Vec<(ClassId, Directive<'t>)>,
    /// By the number of the directive's clause.
    pub members: FxHashMap<usize, Member>,
    /// The constants whose values may have side effects, in their order.
    pub computed: Vec<(ClassId, String)>,
    /// The routines that stand for one of a native library, each with that one's name in upper case.
    pub natives: Vec<(String, String)>,
    /// What `::options digits` says.
    pub digits: Option<String>,
    /// Whether `::options novalue` makes an error of reading a variable that has no value.
    pub needs_values: bool,
    /// Whether `::options error syntax` makes an error of a command that fails.
    pub commands_must_succeed: bool,
    /// The instructions for what `::options` says of `FORM` and `FUZZ`.
    pub settings: Vec<Stmt>,
}

struct Declarer<'a, 't> {
    program: &'a mut Program,
    layout: &'a Layout,
    package: &'a mut Package,
    found: Declarations<'t>,
}

pub(super) fn declare<'t>(
    program: &mut Program,
    tree: &'t Tree<'t>,
    layout: &Layout,
    package: &mut Package,
) -> Declarations<'t> {
    let mut declarer = Declarer { program, layout, package, found: Declarations::default() };
    for (number, directive) in
        tree.clauses().enumerate().filter_map(|(number, clause)| Some((number, Directive::read(clause)?)))
    {
        let has_code = tree.clause(number + 1).filter(|next| !matches!(next.tag(), Tag::Directive | Tag::Resource));
        declarer.directive(number, &directive, has_code);
    }
    declarer.found
}

impl<'t> Declarer<'_, 't> {
    fn is_library(&self) -> bool {
        self.program.files[self.layout.file].origin == Origin::Library
    }

    fn refuse(&mut self, code: Code, node: Node<'_>, message: impl Into<String>, help: &str) {
        let problem = self.program.problem(self.layout.file, code, node.span().into(), message.into(), help.into());
        self.program.problems.push(problem);
    }

    fn directive(&mut self, number: usize, directive: &Directive<'t>, code: Option<Node<'t>>) {
        let place = self.layout.place_of(number);
        self.program.bodies[place.body].kind = BodyKind::Declaration;
        match (directive.kind.as_str(), self.found.classes.last().map(|(class, _)| *class)) {
            ("CLASS", _) => self.class(directive),
            ("ROUTINE", _) => {
                self.program.bodies[place.body].kind = BodyKind::Routine;
                self.program.routines[place.routine].name = directive.written_name().trim_start_matches('.').into();
                let external = directive.value("external").unwrap_or_default().to_ascii_uppercase();
                if let ["LIBRARY", "RXMATH", native @ ..] = &external.split_whitespace().collect::<Vec<_>>()[..] {
                    self.found
                        .natives
                        .push((directive.name(), native.first().map_or(directive.name(), |&name| name.into())));
                }
                let named = Named { id: place.routine, is_public: directive.has("public") };
                if self.package.routines.insert(directive.name().into(), named).is_some() {
                    self.refuse(Code::Malformed, directive.node, "this routine is defined twice", "rename one of them");
                }
            }
            ("METHOD" | "ATTRIBUTE" | "CONSTANT", Some(class)) => self.member(number, directive, class, code.is_some()),
            // Only `.methods` could reach one that belongs to no class.
            ("METHOD" | "ATTRIBUTE" | "CONSTANT", None) => self.program.bodies[place.body].kind = BodyKind::Routine,
            ("ANNOTATE", Some(class)) if self.is_library() => self.shortcut(directive, class),
            ("OPTIONS", _) => self.options(directive),
            ("REQUIRES" | "RESOURCE" | "ANNOTATE", _) => {}
            _ => self.refuse(Code::Malformed, directive.node, "ooRexx has no such directive", "check its spelling"),
        }
        if let Some(code) = code.filter(|_| self.program.bodies[place.body].kind == BodyKind::Declaration) {
            self.refuse(
                Code::Malformed,
                code,
                "the directive before this takes no code",
                "move it into a method or a routine",
            );
        }
    }

    fn options(&mut self, directive: &Directive<'t>) {
        let mut words = directive.words.iter().copied();
        while let Some(word) = words.next() {
            let option = word.upper();
            let value = if option.ends_with("PROLOG") { None } else { words.next().and_then(Node::constant) };
            let (found, features) = (&mut self.found, &mut self.program.features);
            match (option.as_str(), value.unwrap_or_default().to_ascii_uppercase().as_str()) {
                ("DIGITS", digits) => {
                    found.digits = Some(digits.into());
                    features.state |= State::NUMERIC;
                }
                ("FUZZ", digits) => {
                    found.settings.push(Stmt::Keyword("numeric fuzz", Expr::constant(digits)));
                    features.state |= State::NUMERIC | State::FUZZ;
                }
                ("FORM", "ENGINEERING") => {
                    found.settings.push(Stmt::Keyword("numeric form engineering", Expr::OMITTED));
                    features.state |= State::NUMERIC | State::FORM;
                }
                (
                    "ALL" | "ERROR" | "FAILURE" | "LOSTDIGITS" | "NOSTRING" | "NOTREADY" | "NOVALUE",
                    how @ ("CONDITION" | "ERROR" | "SYNTAX"),
                ) => {
                    self.condition_option(word, how != "CONDITION");
                }
                ("NOPROLOG", _)
                    if self.has_prologue() && self.program.files[self.layout.file].origin != Origin::Main =>
                {
                    let message = "the code before this file's directives would run when it is required";
                    self.refuse(Code::NotClassic, word, message, "move that code to a file of its own");
                }
                ("PROLOG" | "NOPROLOG", _) | ("FORM", "SCIENTIFIC") | ("NUMERIC", "NOINHERIT") => {}
                ("TRACE", setting) if setting.starts_with(['N', 'O']) => {}
                _ => {
                    return self.refuse(
                        Code::NotClassic,
                        word,
                        "this option is not translated",
                        "set it with an instruction",
                    );
                }
            }
        }
    }

    fn has_prologue(&self) -> bool {
        !self.layout.outline.sections[0].clauses.is_empty()
    }

    /// `is_error` says that the condition becomes `SYNTAX`.
    fn condition_option(&mut self, condition: Node<'_>, is_error: bool) {
        let is_meant = |name| condition.is(name) || condition.is("all");
        if is_meant("novalue") {
            self.found.needs_values = is_error;
            self.program.features.state |= State::NOVALUE;
        }
        if is_meant("error") {
            self.found.commands_must_succeed = is_error;
        }
        if is_error && !condition.is("novalue") && !condition.is("error") {
            let message =
                "only `NOVALUE` and `ERROR` become errors here; after any other condition the program goes on";
            let help = "make sure that nothing depends on such an error".into();
            let warning =
                self.program.problem(self.layout.file, Code::Wording, condition.span().into(), message.into(), help);
            self.program.problems.push(warning);
        }
    }

    fn class(&mut self, directive: &Directive<'t>) {
        let is_builtin = self.is_library();
        let id = if is_builtin {
            Some(directive.written_name())
        } else {
            directive.words.first().and_then(|name| name.constant())
        };
        let stem: String =
            directive.name().chars().take(100).map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
        let mut keys =
            (1..).map(|count| if count == 1 { stem.as_str().into() } else { format_compact!("{stem}_{count}") });
        let key = keys.find(|key| self.program.class_keyed(key).is_none()).unwrap_or_default();
        let class =
            self.program.classes.add(Class { key, id: id.unwrap_or_default().into(), is_builtin, ..Class::default() });
        if self
            .package
            .classes
            .insert(directive.name().into(), Named { id: class, is_public: directive.has("public") })
            .is_some()
        {
            self.refuse(Code::Malformed, directive.node, "this class is defined twice", "rename one of them");
        }
        if let Some(option) =
            directive.strange(&["public", "private", "subclass", "mixinclass", "abstract", "metaclass"])
        {
            self.refuse(Code::Malformed, option, "a class has no such option", "check its spelling");
        }
        self.found.classes.push((class, directive.clone()));
    }

    fn member(&mut self, number: usize, directive: &Directive<'t>, class: ClassId, has_code: bool) {
        let (place, name) = (self.layout.place_of(number), directive.name());
        let side = if directive.has("class") && directive.kind != "CONSTANT" { Side::Class } else { Side::Instance };
        let is_attribute = directive.kind == "ATTRIBUTE" || (directive.kind == "METHOD" && directive.has("attribute"));
        let (gets, sets) = (!is_attribute || !directive.has("set"), is_attribute && !directive.has("get"));
        let owner = self.found.classes.last().map(|(_, class)| class.written_name()).unwrap_or_default();
        let owner = if self.is_library() { owner.to_ascii_lowercase() } else { owner };
        let label = format!("{owner}_{}{}", if side == Side::Class { "class_" } else { "" }, directive.written_name());
        self.program.routines[place.routine].name =
            if gets { label.as_str().into() } else { format_compact!("{label}=") };
        if let Some(option) = directive.strange(&METHOD_OPTIONS).filter(|_| directive.kind != "CONSTANT") {
            self.refuse(Code::Malformed, option, "a method has no such option", "check its spelling");
        }
        if gets && sets && has_code {
            let message = "an attribute that has code needs `GET` or `SET`";
            self.refuse(Code::Malformed, directive.node, message, "add one of them, or make it a method");
        }
        let external = directive.value("external").filter(|_| directive.kind != "CONSTANT");
        let own = match external.as_deref().map(|name| Helper::find(name).filter(|_| self.is_library())) {
            Some(helper) => helper.map_or(Implementation::Refused, Implementation::Helper),
            None if directive.has("abstract") && directive.kind != "CONSTANT" => Implementation::Abstract,
            None => Implementation::Routine(place.routine),
        };
        let mut setter = own;
        if own == Implementation::Routine(place.routine) {
            self.program.bodies[place.body].kind = BodyKind::Method(class);
            let name = name.clone();
            let delegate = directive.value("delegate");
            let second = (gets && sets && (!has_code || delegate.is_some()))
                .then(|| self.program.declare(format!("{label}="), BodyKind::Method(class), ""));
            setter = second.map_or(own, Implementation::Routine);
            let name = if gets { name } else { name + "=" };
            let member = match delegate {
                _ if directive.kind == "CONSTANT" => Member::Constant { class },
                Some(to) => Member::Delegate { class, side, name, to, setter: second },
                _ if is_attribute && !has_code => {
                    Member::Attribute { class, side, name: directive.written_name(), gets, setter: second }
                }
                _ => Member::Method { class, side, name },
            };
            self.found.members.insert(number, member);
        }
        let methods = [gets.then(|| (name.clone(), own)), sets.then(|| (format!("{name}="), setter))];
        for (name, implementation) in methods.into_iter().flatten() {
            if self.program.classes[class].methods(side).contains_key(name.as_str()) {
                self.refuse(
                    Code::Malformed,
                    directive.node,
                    "this class has that method already",
                    "remove one of them",
                );
            }
            self.program.classes[class].define(side, &name, implementation).is_private = directive.has("private");
        }
        if directive.kind == "CONSTANT" {
            let mut parts = directive.words.iter().flat_map(|word| word.descendants().skip(1));
            if parts.any(|part| matches!(part.tag(), Tag::Call | Tag::Message)) {
                self.found.computed.push((class, name.clone()));
            }
            self.program.classes[class].define(Side::Class, &name, own);
        }
    }

    /// `::annotate method pos builtin "pos(1, 0, 2)"`
    fn shortcut(&mut self, directive: &Directive<'t>, class: ClassId) {
        let name = directive.words.get(1).and_then(|name| name.constant()).unwrap_or_default().to_ascii_uppercase();
        let call = directive.words.last().and_then(|call| call.constant()).unwrap_or_default();
        let Some((function, positions)) = call.trim_end_matches(')').split_once('(') else { return };
        let positions = positions.split(',').filter_map(|position| position.trim().parse().ok()).collect();
        if let Some(method) = self.program.classes[class].methods[Side::Instance as usize].get_mut(name.as_str()) {
            method.shortcut = Some(Shortcut { function: function.into(), positions });
        }
    }
}
