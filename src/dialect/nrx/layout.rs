//! What a program declares, read before any of it is lowered: its class, properties and methods.

use rustc_hash::FxHashMap;

use crate::analysis::builtins;
use crate::syntax::{Node, Tag, Tree};

pub(super) struct Signature {
    /// The number of its `method` clause.
    pub clause: usize,
    /// How many methods before it have its name.
    pub rank: usize,
    pub is_binary: bool,
}

#[derive(Default)]
pub(super) struct Layout {
    /// How many clauses the file has.
    pub clauses: usize,
    /// The name, in upper case, that the first `class` clause gives.
    pub class: Option<String>,
    /// The first `class` or `properties` clause. After it, and before the methods, there are only properties.
    pub class_body: Option<usize>,
    pub is_binary: bool,
    /// As they are written.
    pub properties: Vec<String>,
    pub methods: Vec<Signature>,
    by_name: FxHashMap<String, Vec<usize>>,
    /// The `numeric` clauses that hold for every method.
    pub numeric_defaults: Vec<usize>,
    /// Whether the program has instructions of its own before its methods.
    pub has_main_code: bool,
    /// The settings, `DIGITS` or `FORM`, that a single method changes.
    pub local_settings: Vec<String>,
}

impl Layout {
    pub fn new<'t>(tree: &'t Tree<'t>) -> Self {
        let mut layout = Self { clauses: tree.clauses().len(), ..Self::default() };
        for (number, clause) in tree.clauses().enumerate() {
            if clause.is_method_header() {
                let same_name = layout.by_name.entry(clause.name()).or_default();
                let is_binary = layout.is_binary || has_word(clause, "binary");
                same_name.push(layout.methods.len());
                layout.methods.push(Signature { clause: number, rank: same_name.len() - 1, is_binary });
            } else if clause.starts_with("numeric") {
                layout.read_numeric(number, clause);
            } else if layout.methods.is_empty() {
                layout.read_opening(number, clause);
            }
        }
        layout
    }

    fn read_numeric(&mut self, number: usize, clause: Node<'_>) {
        if self.methods.is_empty() && !self.has_main_code {
            self.numeric_defaults.push(number);
        } else if !self.local_settings.contains(&clause.name()) {
            self.local_settings.push(clause.name());
        }
    }

    fn read_opening(&mut self, number: usize, clause: Node<'_>) {
        if clause.starts_with("options") {
            let mode = words(clause).filter(|word| word.is("binary") || word.is("nobinary")).last();
            self.is_binary = mode.map_or(self.is_binary, |mode| mode.is("binary"));
        } else if clause.starts_with("class") || clause.starts_with("properties") {
            self.class_body.get_or_insert(number);
            if clause.starts_with("class") && self.class.is_none() {
                self.class = words(clause).next().map(Node::upper);
                self.is_binary |= has_word(clause, "binary");
            }
        } else if self.class_body.is_some() {
            self.properties.extend(property_name(clause).map(|name| name.text().to_owned()));
        } else {
            self.has_main_code |= !["package", "import", "trace"].iter().any(|word| clause.starts_with(word));
        }
    }

    pub fn has_method(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// The positions in `methods` of those with this name, given in upper case.
    pub fn overloads(&self, name: &str) -> &[usize] {
        self.by_name.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn is_property(&self, name: &str) -> bool {
        self.properties.iter().any(|property| property.eq_ignore_ascii_case(name))
    }
}

impl Signature {
    pub fn header<'t>(&self, tree: &'t Tree<'t>) -> Option<Node<'t>> {
        tree.clause(self.clause)
    }

    /// Whether the method's own name would do as a label: the first of that name, and no built-in function's.
    pub fn keeps_name(&self, name: &str) -> bool {
        self.rank == 0 && !builtins::is_builtin(name) && !matches!(name, "ON" | "OFF")
    }
}

/// The name that a clause in a class's body declares.
pub(super) fn property_name(clause: Node<'_>) -> Option<Node<'_>> {
    let name = clause.head().sole();
    (matches!(clause.tag(), Tag::Assignment | Tag::Command) && name.is_variable()).then_some(name)
}

/// The terms after a declaration's keyword, and after a method's name and parameters.
pub(super) fn words(clause: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    clause.children_tagged(Tag::Expression).flat_map(Node::children)
}

pub(super) fn has_word(clause: Node<'_>, word: &str) -> bool {
    words(clause).any(|given| given.is(word))
}
