//! What the parts of a node mean: a list's items, a literal's value, a clause's keyword.

use super::tag::Tag;
use super::tree::Node;

impl<'t> Node<'t> {
    /// The comma-separated expressions among the children; `None` where one is omitted.
    pub fn items(self) -> Vec<Option<Node<'t>>> {
        let mut items = Vec::new();
        for child in self.children().filter(|child| matches!(child.tag(), Tag::Expression | Tag::Comma)) {
            if items.is_empty() {
                items.push(None);
            }
            match (child.tag(), items.last_mut()) {
                (Tag::Expression, Some(last)) => *last = Some(child),
                _ => items.push(None),
            }
        }
        items
    }

    /// The arguments of a call, message, member or construction.
    pub fn arguments(self) -> Vec<Option<Node<'t>>> {
        self.child(Tag::Arguments).map(Node::items).unwrap_or_default()
    }

    /// The arguments of a function call or of a `CALL`.
    pub fn call_arguments(self) -> Vec<Option<Node<'t>>> {
        if self.tag() == Tag::CallClause { self.items() } else { self.arguments() }
    }

    /// The one term of an expression that has no other; any other node itself.
    pub fn sole(self) -> Node<'t> {
        let head = self.head();
        if self.tag() == Tag::Expression && head.end() == self.end() { head } else { self }
    }

    /// Whether this is a clause or phrase that starts with the keyword `word`.
    pub fn starts_with(self, word: &str) -> bool {
        let head = self.head();
        head.tag() == Tag::Keyword && head.is(word)
    }

    pub fn has_keyword(self, word: &str) -> bool {
        self.children_tagged(Tag::Keyword).any(|keyword| keyword.is(word))
    }

    /// Whether this is a `DO` or `LOOP` that repeats.
    pub fn is_loop(self) -> bool {
        let repeats = || self.children().skip(1).any(|part| part.tag() != Tag::Naming);
        self.tag() == Tag::DoClause && (self.starts_with("loop") || repeats())
    }

    /// Whether this is an `INTERPRET` of anything but a literal, which may run any code.
    pub fn interprets_computed(self) -> bool {
        self.starts_with("interpret") && self.child(Tag::Expression).is_some_and(|code| code.literal().is_none())
    }

    /// Whether this is NetRexx's `method` clause.
    pub fn is_method_header(self) -> bool {
        self.tag() == Tag::Declaration && self.starts_with("method")
    }

    /// The name, in upper case, that a `::routine` directive defines.
    pub fn routine_name(self) -> Option<String> {
        let is_routine = self.tag() == Tag::Directive && self.name() == "ROUTINE";
        Some(self.child(Tag::Expression).filter(|_| is_routine)?.head().constant()?.to_ascii_uppercase())
    }

    /// Whether this is a symbol that names a variable: simple, stem or compound.
    pub fn is_variable(self) -> bool {
        self.tag() == Tag::Symbol && !matches!(self.first_byte(), b'0'..=b'9' | b'.')
    }

    /// Whether this is a stem with no tail.
    pub fn is_bare_stem(self) -> bool {
        self.is_variable() && matches!(self.bytes(), [name @ .., b'.'] if name.iter().all(|&byte| byte != b'.'))
    }

    /// Whether this is a symbol such as `.array` or `.nil`.
    pub fn is_environment_symbol(self) -> bool {
        self.tag() == Tag::Symbol
            && self.first_byte() == b'.'
            && matches!(self.bytes(), [b'.', letter, ..] if letter.is_ascii_alphabetic() || b"!?_".contains(letter))
    }

    /// Whether this is a term with brackets among its suffixes.
    pub fn is_reference(self) -> bool {
        self.tag() == Tag::Term && self.child(Tag::Index).is_some()
    }

    /// The value of a symbol or string that is taken as a constant. Hex and binary strings have none.
    pub fn constant(self) -> Option<String> {
        let text = self.text();
        match text.chars().next()? {
            quote @ ('\'' | '"') => {
                let inner = text[1..].strip_suffix(quote)?;
                Some(inner.replace(&format!("{quote}{quote}"), &text[..1]))
            }
            _ => Some(self.upper()),
        }
    }

    /// The value of an expression that is one string or one constant symbol.
    pub fn literal(self) -> Option<String> {
        let term = self.sole();
        let is_constant = term.tag() == Tag::Symbol && !term.is_variable() && !term.is_environment_symbol();
        if is_constant || term.tag() == Tag::String { term.constant() } else { None }
    }

    /// The name, in upper case, that a call, message, member or label gives.
    pub fn name(self) -> String {
        let mut name = self.child(Tag::Name).unwrap_or(self.head()).constant().unwrap_or_default();
        name.make_ascii_uppercase();
        name
    }

    /// Whether that name is `word`.
    pub fn is_named(self, word: &str) -> bool {
        let written = self.child(Tag::Name).unwrap_or(self.head());
        written.text().trim_matches(['\'', '"']).eq_ignore_ascii_case(word)
    }

    /// An operator without the blanks and comments inside it, and with `\` for NOT.
    pub fn operator(self) -> String {
        if self.bytes().iter().all(|byte| byte.is_ascii_graphic() && *byte != b'^') && self.bytes().len() < 4 {
            return self.text().into();
        }
        let mut spelling = String::new();
        let mut at = self.start();
        for piece in self.trivia() {
            spelling.push_str(&self.text()[at - self.start()..piece.span().start - self.start()]);
            at = piece.span().end;
        }
        spelling.push_str(&self.text()[at - self.start()..]);
        spelling.retain(|c| !c.is_whitespace());
        spelling.replace(['¬', 'ª', '^'], "\\")
    }
}
