//! Reads the headers of classes, methods and properties into the model.

use std::sync::LazyLock;

use super::library::LIBRARY;
use super::literals::natural_type;
use super::model::{Accessor, Class, Code, Method, MethodNumber, Model, Parameter, Property, dotted, joined};
use super::types::{BOOLEAN, ClassNumber, OBJECT_CLASS, REXX, STRING, Type, UNKNOWN, VOID};
use crate::problem::{self, Problem};
use crate::syntax::{Node, Tag, Tree};

/// The terms after a header's keyword, name and parameters.
pub(super) fn header_terms<'t>(clause: Node<'t>) -> Vec<Node<'t>> {
    clause.children_tagged(Tag::Expression).flat_map(Node::children).collect()
}

fn has_word(terms: &[Node<'_>], word: &str) -> bool {
    terms.iter().any(|term| term.is(word))
}

/// Whether a first value is `[1, 2]` or `int[3]`, or starts so.
fn is_written_as_array(value: Node<'_>) -> bool {
    value.head().tag() == Tag::Initialiser || value.head().child(Tag::Index).is_some()
}

fn declares(clause: Node<'_>, keyword: &str) -> bool {
    clause.tag() == Tag::Declaration && clause.starts_with(keyword)
}

static DECLARED: LazyLock<Model<'static>> = LazyLock::new(|| Model::default().with_files(&LIBRARY));

/// `name` is what the class of a program that declares none is called.
pub(super) fn read<'t>(program: &'t Tree<'t>, name: &str) -> Model<'t> {
    let asks_superclass = program.tagged([Tag::Member]).any(|member| member.head().is("getSuperclass"));
    Model { name: name.into(), asks_superclass, ..DECLARED.clone() }.with_files(std::slice::from_ref(program))
}

impl<'t> Model<'t> {
    fn with_files(mut self, trees: &'t [Tree<'t>]) -> Self {
        let (files, known) = (self.files.len()..self.files.len() + trees.len(), self.classes.len());
        self.files.extend(trees);
        let headers: Vec<_> = files.map(|file| (file, self.declare_classes(file))).collect();
        let classes = known..self.classes.len();
        classes.clone().for_each(|class| self.link(class));
        classes.clone().for_each(|class| self.list_ancestors(class));
        headers.into_iter().for_each(|(file, first)| self.declare_members(file, first));
        classes.clone().for_each(|class| self.supply_members(class));
        classes.for_each(|class| self.check_overrides(class));
        self
    }

    /// Gives the number of the file's first class.
    fn declare_classes(&mut self, file: usize) -> ClassNumber {
        let (tree, first, is_program) = (self.files[file], self.classes.len(), file == LIBRARY.len());
        let default_name = &self.name.clone();
        let (mut package, mut is_binary, mut settings) = (String::new(), false, Vec::new());
        for clause in tree.clauses() {
            let terms = header_terms(clause);
            let is_prologue = self.classes.len() == first;
            if declares(clause, "options") {
                is_binary = terms
                    .iter()
                    .rfind(|word| word.is("binary") || word.is("nobinary"))
                    .map_or(is_binary, |word| word.is("binary"));
            } else if declares(clause, "package") {
                package = terms.first().map_or(String::new(), |name| format!("{}.", name.text()));
            } else if declares(clause, "import") {
                self.hide_namesake(terms.first().map_or("", |name| name.text()));
            } else if is_prologue && clause.starts_with("numeric") {
                settings.push(clause);
            } else if declares(clause, "class")
                || (is_prologue && !clause.text().starts_with('@') && !clause.starts_with("trace"))
            {
                let header = declares(clause, "class").then_some(clause);
                let written = header.and(terms.first()).map_or(default_name.as_str(), |name| name.text());
                let is_binary = is_binary || (header.is_some() && has_word(&terms, "binary"));
                let class = Class { file, header, is_binary, settings: settings.clone(), ..Class::default() };
                self.add_class(class, written, &package, is_program);
            }
        }
        if self.classes.len() == first {
            self.add_class(Class { file, ..Class::default() }, default_name, &package, is_program);
        }
        first
    }

    /// After `import java.awt.List`, `List` is not the library's.
    fn hide_namesake(&mut self, imported: &str) {
        let imported = imported.to_lowercase();
        if let Some((_, name)) = imported.rsplit_once('.').filter(|_| !self.names[0].contains_key(&imported)) {
            self.names[1].entry(name.into()).or_default();
        }
    }

    fn add_class(&mut self, class: Class<'t>, written: &str, package: &str, is_program: bool) {
        let (outer, name) = written.rsplit_once('.').unwrap_or(("", written));
        let (names, number) = (&mut self.names[usize::from(is_program)], self.classes.len());
        let outer = names.get(&outer.to_lowercase()).and_then(|classes| classes.last().copied());
        for known_as in [name, written, &[package, written].concat()] {
            names.entry(known_as.to_lowercase()).or_default().push(number);
        }
        let full_name = [package, &written.replace('.', "$")].concat();
        self.classes.push(Class { name: name.into(), full_name, outer, ..class });
    }

    /// Reads what a class extends, implements and uses.
    fn link(&mut self, number: ClassNumber) {
        let terms = self.classes[number].header.map(header_terms).unwrap_or_default();
        let (mut list, mut parent) = (String::new(), OBJECT_CLASS);
        for &term in terms.iter().skip(1) {
            let word = term.text().to_lowercase();
            let found = self.class_named(term.text(), number);
            let is_open = found.is_some_and(|found| {
                self.is_library(number)
                    || !self.classes[found].header.is_some_and(|header| has_word(&header_terms(header), "final"))
            });
            let class = &mut self.classes[number];
            match (word.as_str(), list.as_str(), found) {
                ("extends" | "implements" | "uses", ..) => list = word,
                ("interface", ..) => class.is_interface = true,
                ("abstract", ..) => class.is_abstract = true,
                ("sealed", ..) => class.is_sealed = true,
                ("public" | "private" | "shared" | "final" | "binary" | "deprecated", ..) => {}
                ("dependent" | "adapter", ..) => {}
                _ if term.tag() == Tag::String => {}
                (_, "uses", _) => class.uses.extend(found),
                (_, "implements", Some(interface)) if is_open => class.interfaces.push(interface),
                (_, "extends", Some(found)) if is_open => parent = found,
                _ => {
                    let message = format!("a class that rests on `{}` has no classic form", term.text());
                    let help = "extend or implement only the program's own classes and those that the manual lists";
                    class.problems.push(Problem::new(problem::Code::Class, term.span(), message, help));
                }
            }
        }
        if !self.is_library(number) {
            let functions = self.library("RexxRexx");
            self.classes[number].uses.push(functions);
        }
        self.classes[number].parent = (number != OBJECT_CLASS).then_some(parent);
    }

    /// The classes before this one have been listed.
    fn list_ancestors(&mut self, number: ClassNumber) {
        let chain = std::iter::successors(Some(number), |&class| self.classes[class].parent);
        let mut due: Vec<_> = chain.take(self.classes.len() + 1).collect();
        if let Some(header) = self.classes[number].header.filter(|_| due.len() > self.classes.len()) {
            let message = "this class is its own ancestor";
            self.problems.push(Problem::new(problem::Code::Class, header.span(), message, "extend another class"));
            (self.classes[number].parent, due) = (Some(OBJECT_CLASS), vec![number, OBJECT_CLASS]);
        }
        let mut at = 0;
        while let Some(&class) = due.get(at) {
            if self.classes[class].descendants.last() != Some(&number) {
                self.classes[class].descendants.push(number);
                self.classes[number].ancestors.push(class);
                due.extend(&self.classes[class].interfaces);
            }
            at += 1;
        }
    }

    fn declare_members(&mut self, file: usize, mut class: ClassNumber) {
        let tree = self.files[file];
        let mut current = self.begin(Method { is_static: true, ..Method::new("main", class, Code::Opening) }, 0);
        self.opening = current;
        let mut kinds = Vec::new();
        for (number, clause) in tree.clauses().enumerate() {
            let starts_class = declares(clause, "class");
            if starts_class || declares(clause, "properties") {
                class += usize::from(starts_class && self.classes[class].header.map(|own| own.id) != Some(clause.id));
                kinds = if starts_class { Vec::new() } else { header_terms(clause) };
                let is_static =
                    self.classes[class].is_interface || has_word(&kinds, "static") || has_word(&kinds, "constant");
                let name = if is_static { "statics" } else { "properties" };
                let run = Method { is_static, header: Some(clause), ..Method::new(name, class, Code::Declarations) };
                current = self.begin(run, number);
            } else if clause.is_method_header() {
                current = self.declare_method(clause, class, number);
            } else if matches!(self.methods[current].code, Code::Declarations | Code::Properties) {
                self.declare_property(clause, current, &kinds);
            } else if clause.starts_with("return") && clause.child(Tag::Expression).is_some() {
                let method = &mut self.methods[current];
                if method.code == Code::Method && method.result == VOID {
                    method.result = REXX;
                }
            }
            self.methods[current].clauses.end = number + 1;
        }
    }

    fn begin(&mut self, method: Method<'t>, clause: usize) -> MethodNumber {
        let is_binary = self.classes[method.class].is_binary || method.is("binary");
        self.methods.push(Method { clauses: clause..clause, is_binary, ..method });
        self.methods.len() - 1
    }

    fn declare_method(&mut self, header: Node<'t>, class: ClassNumber, clause: usize) -> MethodNumber {
        let name = header.child(Tag::Name).map_or("", Node::text);
        let terms = header_terms(header);
        let is_constructor = name.eq_ignore_ascii_case(&self.classes[class].name) && !has_word(&terms, "static");
        let mut method = Method::new(name, class, if is_constructor { Code::Constructor } else { Code::Method });
        method.header = Some(header);
        method.words = terms.iter().map(|term| term.text().to_lowercase()).collect();
        method.is_static = method.is("static") || method.is("constant");
        method.is_abstract =
            method.is("abstract") || (self.classes[class].is_interface && !method.is_static && !method.is("default"));
        if let Some(&written) = terms.iter().skip_while(|term| !term.is("returns")).nth(1) {
            method.result = self.written_type(written, class).unwrap_or(UNKNOWN);
        }
        let number = self.begin(method, clause);
        let is_binary = self.methods[number].is_binary;
        self.methods[number].parameters =
            header.arguments().into_iter().flatten().map(|written| self.parameter(written, class, is_binary)).collect();
        let class = &mut self.classes[class];
        if is_constructor { &mut class.constructors } else { class.methods.entry(name.to_lowercase()).or_default() }
            .push(number);
        number
    }

    fn parameter(&self, written: Node<'t>, class: ClassNumber, is_binary: bool) -> Parameter<'t> {
        let given: Vec<_> = written.children().skip(2).collect();
        let leading = given.first().and_then(|&first| self.written_type(first, class));
        let is_sign = |part: &Node<'_>| part.tag() == Tag::Operator;
        let (declared, is_optional) = match (leading, &given[..]) {
            (_, []) => (Some(REXX), false),
            (Some(declared), _) => (Some(declared), given.len() > 1),
            (None, [signs @ .., last]) if signs.iter().all(is_sign) && last.literal().is_some() => {
                (Some(if is_binary { natural_type(*last) } else { REXX }), true)
            }
            _ => (None, true),
        };
        Parameter { name: written.head(), declared, given, is_optional }
    }

    /// The type of a property whose first value is a cast or a literal.
    fn plain_type(&self, property: usize) -> Type {
        let Property { class, first, .. } = self.properties[property];
        let head = first.map(Node::head);
        let literal = head.filter(|_| self.classes[class].is_binary).map_or(REXX, natural_type);
        head.and_then(|head| self.written_type(head, class)).unwrap_or(literal)
    }

    fn declare_property(&mut self, clause: Node<'t>, run: MethodNumber, kinds: &[Node<'_>]) {
        let (is_indirect, is_public) = (has_word(kinds, "indirect"), has_word(kinds, "public"));
        let Method { class, is_static, .. } = self.methods[run];
        if clause.starts_with("numeric") {
            return self.classes[class].settings.push(clause);
        }
        let name = if clause.tag() == Tag::Command { clause.head().sole() } else { clause.head() };
        if !matches!(clause.tag(), Tag::Assignment | Tag::Command) || !name.is_variable() {
            return;
        }
        let value = clause.child(Tag::Expression).filter(|_| clause.tag() == Tag::Assignment);
        let is_property = |value: &Node<'_>| self.own_property(class, value.text()).is_some();
        let declared =
            value.map_or(Some(REXX), |value| self.written_type(value.sole(), class).filter(|_| !is_property(&value)));
        let (first, number) = (value.filter(|_| declared.is_none()), self.properties.len());
        if first.is_some() && self.methods[run].code == Code::Declarations {
            self.methods[run].code = Code::Properties;
            self.classes[class].initialisers.push(run);
        }
        self.properties.push(Property { name: name.text().into(), class, run, is_static, is_public, declared, first });
        self.classes[class].properties.push(number);
        self.classes[class].named_properties.entry(name.text().to_lowercase()).or_insert(number);
        if is_indirect {
            let declared = declared.unwrap_or_else(|| self.plain_type(number));
            let is_array = declared.is_array() || first.is_some_and(is_written_as_array);
            for is_indexed in [false].into_iter().chain(is_array.then_some(true)) {
                let written = first.and_then(|first| self.base_named(first.head().head().text(), class));
                let accessed = if is_indexed { written.map_or(declared.item(), Type::of) } else { declared };
                let verb = if accessed == BOOLEAN { "is" } else { "get" };
                self.add_accessor(verb, Accessor { property: number, sets: false, is_indexed });
                self.add_accessor("set", Accessor { property: number, sets: true, is_indexed });
            }
        }
    }

    fn add_accessor(&mut self, verb: &str, accessor: Accessor) {
        let Property { class, is_static, ref name, .. } = self.properties[accessor.property];
        let mut letters = name.chars();
        let name = format!("{verb}{}{}", letters.next().unwrap_or_default().to_ascii_uppercase(), letters.as_str());
        let number = self.begin(Method { is_static, ..Method::new(&name, class, Code::Accessor(accessor)) }, 0);
        self.classes[class].methods.entry(name.to_lowercase()).or_default().push(number);
    }

    /// Adds what NetRexx gives a class unasked, and takes away each accessor that the class writes itself.
    fn supply_members(&mut self, number: ClassNumber) {
        let class = &self.classes[number];
        if class.constructors.is_empty() && !class.is_interface {
            let constructor = self.begin(Method::new(&class.name.clone(), number, Code::Constructor), 0);
            self.classes[number].constructors.push(constructor);
        }
        let class = &mut self.classes[number];
        if let Some(outer) =
            class.outer.filter(|_| class.header.is_some_and(|header| has_word(&header_terms(header), "dependent")))
        {
            class.owner = Some(self.properties.len());
            class.properties.extend(class.owner);
            class.named_properties.insert("parent".into(), self.properties.len());
            let declared = Some(Type::instance(outer));
            self.properties.push(Property {
                name: "parent".into(),
                class: number,
                run: 0,
                is_static: false,
                is_public: true,
                declared,
                first: None,
            });
        }
        for overloads in class.methods.values_mut() {
            let count = |method: &Method<'_>| method.parameter_names().len();
            let written: Vec<_> =
                overloads.iter().map(|&own| &self.methods[own]).filter(|own| own.header.is_some()).map(count).collect();
            overloads
                .retain(|&own| self.methods[own].header.is_some() || !written.contains(&count(&self.methods[own])));
        }
    }

    /// The library's collections call their own methods in other places than Java's do.
    fn check_overrides(&mut self, number: ClassNumber) {
        let class = &self.classes[number];
        let is_sealed = |&&own: &&usize| self.classes[own].is_sealed;
        let Some(&sealed) = class.ancestors.iter().find(is_sealed).filter(|_| !self.is_library(number)) else { return };
        let own = class.methods.iter().filter(|(name, _)| self.methods_named(OBJECT_CLASS, name).is_empty());
        let overriding = own.filter(|(name, _)| !self.methods_named(sealed, name).is_empty());
        let headers = overriding.flat_map(|(_, all)| all).filter_map(|&method| self.methods[method].header);
        let message = format!("a class that overrides a method of `{}` has no classic form", self.classes[sealed].name);
        let help = "rename the method, or keep the collection in a property";
        let problems: Vec<_> =
            headers.map(|header| Problem::new(problem::Code::Class, header.span(), &message, help)).collect();
        self.classes[number].problems.extend(problems);
    }

    /// The method that the program starts at, if it has no code before its first method.
    pub fn main_method(&self) -> Option<MethodNumber> {
        let is_main = |&method: &MethodNumber| {
            let method = &self.methods[method];
            method.is_static && method.parameters.iter().map(|parameter| parameter.declared).eq([Some(STRING.array())])
        };
        self.classes[self.methods[self.opening].class].methods.get("main")?.iter().copied().find(is_main)
    }
}

/// The name of a type that a header gives, for a message.
pub(super) fn written_name(term: Node<'_>) -> String {
    joined(&dotted(term).0)
}
