//! Reads the words of a directive.

use crate::syntax::{Node, Tag};

#[derive(Clone)]
pub(super) struct Directive<'t> {
    pub node: Node<'t>,
    /// `CLASS`, `METHOD` and so on.
    pub kind: String,
    pub words: Vec<Node<'t>>,
}

/// The options that the next word belongs to.
const WITH_VALUE: [&str; 9] =
    ["subclass", "mixinclass", "metaclass", "external", "delegate", "namespace", "digits", "builtin", "inherit"];

impl<'t> Directive<'t> {
    pub fn read(node: Node<'t>) -> Option<Self> {
        let kind = match node.tag() {
            Tag::Directive => node.name(),
            Tag::Resource => "RESOURCE".into(),
            _ => return None,
        };
        Some(Self { node, kind, words: node.children_tagged(Tag::Expression).flat_map(Node::children).collect() })
    }

    /// The name that it defines, with the case that it is written in.
    pub fn written_name(&self) -> String {
        match self.words.first() {
            Some(word) if word.tag() == Tag::String => word.constant().unwrap_or_default(),
            word => word.map_or("", |word| word.head().text()).into(),
        }
    }

    pub fn name(&self) -> String {
        self.written_name().to_ascii_uppercase()
    }

    fn position(&self, option: &str) -> Option<usize> {
        let is_value = |at: usize| at > 1 && WITH_VALUE.iter().any(|word| self.words[at - 1].is(word));
        (1..self.words.len()).find(|&at| self.words[at].is(option) && !is_value(at))
    }

    pub fn has(&self, option: &str) -> bool {
        self.position(option).is_some()
    }

    /// The words after `option`.
    pub fn after(&self, option: &str) -> &[Node<'t>] {
        self.position(option).map_or(&[], |at| &self.words[at + 1..])
    }

    pub fn value(&self, option: &str) -> Option<String> {
        self.after(option).first()?.constant()
    }

    /// The first option that is not among `known`.
    pub fn strange(&self, known: &[&str]) -> Option<Node<'t>> {
        let options = self.words.iter().enumerate().skip(1).take_while(|(_, word)| !word.is("inherit"));
        let is_value = |at: usize| at > 1 && WITH_VALUE.iter().any(|word| self.words[at - 1].is(word));
        options
            .filter(|&(at, _)| !is_value(at))
            .map(|(_, word)| *word)
            .find(|word| !known.iter().any(|option| word.is(option)))
    }
}

/// The namespace and the name in `name` or `namespace:name`, in upper case.
pub(super) fn qualified(word: Node<'_>) -> (Option<String>, String) {
    let namespace = word.child(Tag::Namespace).map(|namespace| namespace.head().upper());
    let name = match word.tag() {
        Tag::Qualified => word.child(Tag::Call).unwrap_or(word).name(),
        Tag::Call | Tag::CallClause => word.name(),
        _ => word.constant().unwrap_or_default().to_ascii_uppercase(),
    };
    (namespace, name)
}
