//! The classes of the program and of the library, as their headers declare them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::library::LIBRARY;
use super::types::{Base, ClassNumber, Type};
use crate::problem::Problem;
use crate::syntax::{Node, Tag, Tree};

pub(super) type MethodNumber = usize;
pub(super) type PropertyNumber = usize;

#[derive(Clone, Default)]
pub(super) struct Model<'t> {
    /// That of the program's file, without its extension.
    pub name: String,
    /// The library's files, then the program.
    pub files: Vec<&'t Tree<'t>>,
    pub classes: Vec<Class<'t>>,
    pub methods: Vec<Method<'t>>,
    pub properties: Vec<Property<'t>>,
    /// By each name that can stand for them, in lower case: the library's classes, then the program's.
    pub names: [FxHashMap<String, Vec<ClassNumber>>; 2],
    /// The clauses before the first method or class.
    pub opening: MethodNumber,
    /// Whether the program calls `getSuperclass`, which needs each class that it names to be in the store.
    pub asks_superclass: bool,
    pub problems: Vec<Problem>,
}

#[derive(Clone, Default)]
pub(super) struct Class<'t> {
    pub name: String,
    /// As Java writes it: `java.util.Map$Entry`.
    pub full_name: String,
    pub file: usize,
    pub header: Option<Node<'t>>,
    pub outer: Option<ClassNumber>,
    pub parent: Option<ClassNumber>,
    /// Those that it names itself.
    pub interfaces: Vec<ClassNumber>,
    /// Itself, its superclasses, then its interfaces.
    pub ancestors: Vec<ClassNumber>,
    /// The classes that have it among their ancestors, in order.
    pub descendants: Vec<ClassNumber>,
    pub uses: Vec<ClassNumber>,
    pub is_interface: bool,
    pub is_abstract: bool,
    pub is_binary: bool,
    /// Whether it is one of the library's, whose methods a program must not override.
    pub is_sealed: bool,
    /// The property that holds the `parent` of a dependent class.
    pub owner: Option<PropertyNumber>,
    /// By name, in lower case.
    pub methods: FxHashMap<String, Vec<MethodNumber>>,
    pub constructors: Vec<MethodNumber>,
    pub properties: Vec<PropertyNumber>,
    /// By name, in lower case.
    pub named_properties: FxHashMap<String, PropertyNumber>,
    /// The runs of properties that have first values.
    pub initialisers: Vec<MethodNumber>,
    /// The `numeric` instructions that hold for all its methods.
    pub settings: Vec<Node<'t>>,
    /// They count once the class is used.
    pub problems: Vec<Problem>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Code {
    Opening,
    Method,
    Constructor,
    /// A run of properties, and the header before it.
    Properties,
    /// Such a run with no first values.
    Declarations,
    Accessor(Accessor),
}

/// A method that NetRexx gives an `indirect` property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Accessor {
    pub property: PropertyNumber,
    pub sets: bool,
    /// Whether it is for one item of an array.
    pub is_indexed: bool,
}

impl Accessor {
    pub fn parameters(self) -> impl Iterator<Item = &'static str> {
        self.is_indexed.then_some("index").into_iter().chain(self.sets.then_some("value"))
    }
}

/// Anything that becomes a body.
#[derive(Clone)]
pub(super) struct Method<'t> {
    pub name: String,
    pub class: ClassNumber,
    pub code: Code,
    /// Its header is the first. None, if NetRexx supplies it.
    pub clauses: Range<usize>,
    pub header: Option<Node<'t>>,
    pub parameters: Vec<Parameter<'t>>,
    /// An accessor's is that of its property, and is not given here.
    pub result: Type,
    pub is_static: bool,
    pub is_abstract: bool,
    pub is_binary: bool,
    /// The words after its parameters, in lower case.
    pub words: Vec<String>,
}

#[derive(Clone)]
pub(super) struct Parameter<'t> {
    pub name: Node<'t>,
    /// `None` if its default value decides.
    pub declared: Option<Type>,
    /// The terms and operators after the `=`.
    pub given: Vec<Node<'t>>,
    pub is_optional: bool,
}

#[derive(Clone)]
pub(super) struct Property<'t> {
    pub name: String,
    pub class: ClassNumber,
    /// The run that declares it.
    pub run: MethodNumber,
    pub is_static: bool,
    pub is_public: bool,
    /// `None` if its first value decides.
    pub declared: Option<Type>,
    pub first: Option<Node<'t>>,
}

impl<'t> Method<'t> {
    pub fn new(name: &str, class: ClassNumber, code: Code) -> Self {
        Self {
            name: name.into(),
            class,
            code,
            clauses: 0..0,
            header: None,
            parameters: Vec::new(),
            result: Type::of(Base::Void),
            is_static: false,
            is_abstract: false,
            is_binary: false,
            words: Vec::new(),
        }
    }

    pub fn is(&self, word: &str) -> bool {
        self.words.iter().any(|own| own == word)
    }

    /// The function or helper that does the work of a method of the library.
    pub fn native(&self) -> Option<&str> {
        self.words.iter().skip_while(|word| *word != "native").nth(1).map(String::as_str)
    }

    pub fn takes(&self, count: usize) -> bool {
        self.parameters.get(count).map_or(count == self.parameter_names().len(), |next| next.is_optional)
    }

    pub fn parameter_names(&self) -> Vec<&'t str> {
        match self.code {
            Code::Accessor(accessor) => accessor.parameters().collect(),
            _ => self.parameters.iter().map(|parameter| parameter.name.text()).collect(),
        }
    }
}

/// The names that a term starts with, as in `java.util.List`, and its other suffixes.
pub(super) fn dotted(term: Node<'_>) -> (Vec<Node<'_>>, Vec<Node<'_>>) {
    let head = if term.tag() == Tag::Term { term.head() } else { term };
    if !head.is_variable() {
        return Default::default();
    }
    let suffixes: Vec<_> = term.children().skip(1).collect();
    let plain = suffixes.iter().take_while(|part| part.tag() == Tag::Member && part.child(Tag::Arguments).is_none());
    let names: Vec<_> = [head].into_iter().chain(plain.map(|member| member.head())).collect();
    let rest = suffixes[names.len() - 1..].to_vec();
    (names, rest)
}

pub(super) fn joined(names: &[Node<'_>]) -> String {
    names.iter().map(|name| name.text()).collect::<Vec<_>>().join(".")
}

impl<'t> Model<'t> {
    pub fn is_library(&self, class: ClassNumber) -> bool {
        self.classes[class].file < LIBRARY.len()
    }

    pub fn descends(&self, class: ClassNumber, ancestor: ClassNumber) -> bool {
        self.classes[ancestor].descendants.binary_search(&class).is_ok()
    }

    /// The class of the library with this name.
    pub fn library(&self, name: &str) -> ClassNumber {
        self.names[0].get(&name.to_lowercase()).map_or_else(|| unreachable!("the library lacks {name}"), |all| all[0])
    }

    /// The class that `name` means in the class `from`.
    pub fn class_named(&self, name: &str, from: ClassNumber) -> Option<ClassNumber> {
        let name = name.to_lowercase();
        let visible = if self.is_library(from) { &self.names[..1] } else { &self.names[..] };
        let candidates = visible.iter().rev().find_map(|names| names.get(&name))?;
        let family = |class| std::iter::successors(Some(class), |&inner: &usize| self.classes[inner].outer).last();
        candidates.iter().find(|&&class| family(class) == family(from)).or(candidates.first()).copied()
    }

    pub fn base_named(&self, name: &str, from: ClassNumber) -> Option<Base> {
        let is_class = ["Boolean", "Byte", "Short", "Long", "Double"].contains(&name);
        Base::primitive(name).filter(|_| !is_class).or_else(|| self.class_named(name, from).map(Base::Class))
    }

    /// The type that `term` is, as in `int` or `String[,]`, taking no variable into account.
    pub fn written_type(&self, term: Node<'_>, from: ClassNumber) -> Option<Type> {
        let (names, rest) = dotted(term);
        let dimensions = match rest[..] {
            [] => 0,
            [sizes] if sizes.tag() == Tag::Index && !sizes.contains(Tag::Expression) => sizes.items().len().max(1),
            _ => return None,
        };
        Some(Type { base: self.base_named(&joined(&names), from)?, dimensions })
    }

    /// A property that `class` itself declares.
    pub fn own_property(&self, class: ClassNumber, name: &str) -> Option<PropertyNumber> {
        self.classes[class].named_properties.get(&name.to_lowercase()).copied()
    }

    pub fn property(&self, class: ClassNumber, name: &str) -> Option<PropertyNumber> {
        let name = name.to_lowercase();
        self.classes[class]
            .ancestors
            .iter()
            .find_map(|&ancestor| self.classes[ancestor].named_properties.get(&name).copied())
    }

    /// The methods of that name that `class` has, nearest first.
    pub fn methods_named(&self, class: ClassNumber, name: &str) -> Vec<MethodNumber> {
        let name = name.to_lowercase();
        let each =
            self.classes[class].ancestors.iter().filter_map(|&ancestor| self.classes[ancestor].methods.get(&name));
        each.flatten().copied().collect()
    }

    /// Whether a constructor has nothing to do, and neither have those that it calls.
    pub fn is_idle(&self, constructor: MethodNumber) -> bool {
        let (method, class) = (&self.methods[constructor], &self.classes[self.methods[constructor].class]);
        let mut inherited = class.parent.into_iter().flat_map(|parent| &self.classes[parent].constructors);
        method.clauses.len() < 2
            && method.parameters.is_empty()
            && class.initialisers.is_empty()
            && (class.parent.is_none() || inherited.any(|&other| self.is_idle(other)))
    }

    pub fn describe(&self, described: Type) -> String {
        let name = match described.base {
            Base::Class(class) => &self.classes[class].name,
            Base::Null => "null",
            base => base.keyword().unwrap_or("no value"),
        };
        match described.dimensions {
            0 => name.into(),
            count => format!("{name}[{}]", ",".repeat(count - 1)),
        }
    }
}
