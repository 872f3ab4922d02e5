//! Terms: a literal, a variable, a type or a call, and the members and indexes after it.

use std::ops::Range;

use super::flow::Traits;
use super::literals;
use super::lowerer::{Lowerer, Value};
use super::model::{dotted, joined};
use super::types::{BOOLEAN, Base, CHAR, CLASS, INT, NULL, OBJECT, REXX, STRING, Type, VOID};
use crate::ir::{Expr, Form, Part};
use crate::problem::Code;
use crate::runtime::Helper;
use crate::syntax::{Node, Tag, count_line_ends};

/// The release of NetRexx that translations are compared with.
const VERSION: &str = "NetRexx 5.00 11 Dec 2024";

pub(super) enum Term {
    Value(Value),
    Type(Type, Range<usize>),
    /// `this`, as an instance of its superclass.
    Super(Value),
}

impl Term {
    pub fn span(&self) -> Range<usize> {
        match self {
            Self::Value(value) | Self::Super(value) => value.span(),
            Self::Type(_, span) => span.clone(),
        }
    }
}

impl<'t> Lowerer<'t> {
    pub fn as_value(&mut self, term: Term) -> Value {
        match term {
            Term::Value(value) if value.declared == VOID => {
                self.refuse(Code::TypeMismatch, value.span(), "this method gives no value", "call it as an instruction")
            }
            Term::Value(value) => value,
            _ => self.refuse(Code::Malformed, term.span(), "a type cannot stand here", "write a value after it"),
        }
    }

    pub fn term(&mut self, node: Node<'t>) -> Term {
        let count = if node.tag() == Tag::Term { node.children().count() - 1 } else { 0 };
        self.partial_term(node, count)
    }

    /// `node` with only its first `count` suffixes.
    pub fn partial_term(&mut self, node: Node<'t>, count: usize) -> Term {
        self.scope.read_to = self.scope.read_to.max(node.end());
        let head = if node.tag() == Tag::Term { node.head() } else { node };
        let suffixes: Vec<_> = node.children().skip(1).take(count).collect();
        let (mut term, used) = if head.is_variable() {
            self.named(node, &suffixes)
        } else {
            (Term::Value(self.primary(head).at(head.span())), 0)
        };
        if let Term::Value(value) = &mut term
            && value.is_literal
            && node.tag() == Tag::Term
        {
            *value = value.clone().typed(REXX);
        }
        for &suffix in &suffixes[used..] {
            let span = node.start()..suffix.end();
            term = match (suffix.tag(), term) {
                (Tag::Index, Term::Type(base, _)) if !suffix.contains(Tag::Expression) => {
                    Term::Type(Type { dimensions: suffix.items().len().max(1), ..base }, span)
                }
                (Tag::Index, Term::Type(base, _)) => Term::Value(self.new_array(base, suffix).at(span)),
                (Tag::Index, term) => {
                    let receiver = self.as_value(term);
                    Term::Value(self.item(receiver, suffix).at(span))
                }
                (Tag::Member, term) => Term::Value(self.member(term, suffix).at(span)),
                _ => Term::Value(self.refuse(Code::Malformed, suffix.span(), "NetRexx has no such term", "use a dot")),
            };
        }
        term
    }

    fn primary(&mut self, node: Node<'t>) -> Value {
        let literal = match node.tag() {
            Tag::String => literals::string(node).map(|(text, expr)| {
                let declared = if text.chars().count() == 1 { CHAR } else { STRING };
                self.constant(expr, text, declared)
            }),
            Tag::Symbol => literals::number(node.text())
                .map(|(text, declared)| self.constant(literals::spelt(&text), text, declared)),
            Tag::Call => return self.call(node),
            Tag::Initialiser => return self.initialiser(node),
            Tag::Group if matches!(node.items()[..], [Some(_)]) => {
                let inner = self.value(node.head());
                let inner =
                    if inner.declared.is_floating() && inner.is_literal { self.through_float(inner) } else { inner };
                return Value { expr: Form::Group(Box::new(inner.expr)).into(), is_literal: false, ..inner };
            }
            _ => None,
        };
        match literal {
            Some(literal) => Value { is_literal: true, ..literal },
            None if node.tag() == Tag::String => {
                let help = r"the escapes are \t \n \r \f \- \0 \xhh \uhhhh, and \ before a quote or another \";
                self.refuse(Code::Malformed, node.span(), "this string has an unknown escape", help)
            }
            None => {
                self.refuse(Code::Malformed, node.span(), format!("`{}` is no term", node.text()), "put it in quotes")
            }
        }
    }

    /// What the names at the start of `node` are, and how many of its suffixes belong to that.
    fn named(&mut self, node: Node<'t>, suffixes: &[Node<'t>]) -> (Term, usize) {
        let (mut names, rest) = dotted(node);
        names.truncate(suffixes.len() + 1);
        let (head, class) = (names[0], self.method().class);
        if let Some(term) = self.simple_name(head, suffixes.first().is_some_and(|next| next.tag() == Tag::Member)) {
            return (term, 0);
        }
        if let Some(&call) = rest.first().filter(|next| next.tag() == Tag::Member && suffixes.len() >= names.len())
            && let Some(made) = self.model.class_named(&format!("{}.{}", joined(&names), call.head().text()), class)
        {
            let (span, arguments) = (node.start()..call.end(), self.arguments(call));
            return (Term::Value(self.construct(made, arguments, span.clone()).at(span)), names.len());
        }
        for count in (1..=names.len()).rev() {
            if let Some(base) = self.model.base_named(&joined(&names[..count]), class) {
                let span = node.start()..names[count - 1].end();
                let is_refused = Type::of(base).is_floating();
                return (
                    if is_refused { Term::Value(self.refuse_float(span)) } else { Term::Type(Type::of(base), span) },
                    count - 1,
                );
            }
        }
        // What the class inherits, or has around it, comes last.
        let mut around = std::iter::successors(Some(class), |&inner| self.model.classes[inner].outer);
        let seen = |owner| self.member_property(Type::instance(owner), head.text(), true);
        if let Some(property) =
            around.find_map(|owner| seen(owner).filter(|&it| owner == class || self.model.properties[it].is_static))
        {
            return (Term::Value(self.read_property(property, None, head.span()).at(head.span())), 0);
        }
        suffixes.iter().for_each(|&suffix| drop(self.arguments(suffix)));
        // The name of a class, with those of its packages.
        let mut parts =
            [head].into_iter().chain(suffixes.iter().filter(|part| part.tag() == Tag::Member).map(|part| part.head()));
        let is_packaged = ["java", "javax", "org", "com"].contains(&head.text());
        let last = parts.find(|part| is_packaged && part.text().starts_with(char::is_uppercase)).unwrap_or(head);
        (Term::Value(self.refuse_name(head.start()..last.end())), suffixes.len())
    }

    pub fn refuse_name(&mut self, span: Range<usize>) -> Value {
        let name = &self.tree().text[span.clone()];
        let message = format!("`{name}` is not defined here, and is no part of Java that has a classic form");
        self.refuse(
            Code::JavaType,
            span,
            message,
            "assign it first, or do its work with the classes that the manual lists",
        )
    }

    /// A variable, a property, a method with no arguments, or a special word.
    fn simple_name(&mut self, name: Node<'t>, is_qualifier: bool) -> Option<Term> {
        let (class, span) = (self.method().class, name.span());
        if let Some(value) = self.read_variable(name) {
            return Some(Term::Value(value));
        }
        let uses = &self.model.classes[class].uses;
        let owners = [class].into_iter().chain(uses.iter().copied());
        let takes_none = |owner| {
            self.model.methods_named(owner, name.text()).into_iter().any(|method| self.model.methods[method].takes(0))
        };
        if owners.into_iter().any(takes_none) {
            return Some(Term::Value(self.call_unqualified(name, Vec::new(), span.clone()).at(span)));
        }
        if let Some(property) = uses.iter().find_map(|&used| self.model.property(used, name.text())) {
            return Some(Term::Value(self.read_property(property, None, span.clone()).at(span)));
        }
        let text = self.model.files[self.model.classes[class].file].text;
        let value = match name.text().to_lowercase().as_str() {
            "null" => {
                let place = self.found.flow.fresh(Traits::NULL);
                Value::held(Expr::nil(), NULL, place)
            }
            "this" => self.this(span.clone(), !is_qualifier),
            "super" => {
                let parent = self.model.classes[class].parent.map_or(OBJECT, Type::instance);
                return Some(Term::Super(self.this(span.clone(), false).typed(parent).at(span)));
            }
            "ask" => self.ask(),
            "digits" | "form" => {
                self.found.decimal.insert(self.scope.method);
                let setting = Expr::builtin(&name.text().to_lowercase(), []);
                let setting = if name.is("form") { Expr::helper(Helper::Lower, [setting]) } else { setting };
                self.made_value(setting, REXX, if name.is("form") { Traits::ANY_TEXT } else { Traits::empty() })
            }
            "sourceline" => {
                let line = count_line_ends(&text[..self.site.start]) + 1;
                self.constant(Expr::whole(line), line.to_string(), REXX)
            }
            "trace" => self.constant(Expr::string("off"), "off".into(), REXX),
            "source" => {
                let text = format!("Java method {}.nrx", self.model.name);
                self.constant(Expr::string(&text), text, REXX)
            }
            "version" => {
                let message = format!("no NetRexx runs the translation, so `version` is always `{VERSION}`");
                self.report(Code::Wording, span.clone(), message, "remove the test of the version");
                self.constant(Expr::string(VERSION), VERSION.into(), REXX)
            }
            "asknoecho" => {
                self.refuse(Code::NotClassic, span.clone(), "classic Rexx cannot hide what is typed", "use `ask`")
            }
            _ => return None,
        };
        Some(Term::Value(value.at(span)))
    }

    fn member(&mut self, owner: Term, member: Node<'t>) -> Value {
        let (name, span) = (member.head().text(), owner.span().start..member.end());
        let is_bare = member.child(Tag::Arguments).is_none();
        let (declared, receiver) = match owner {
            Term::Type(named, _) if is_bare && member.head().is("class") && named.class().is_some() => {
                let full_name =
                    named.class().map(|class| self.model.classes[class].full_name.clone()).unwrap_or_default();
                let object = named.class().filter(|_| self.model.asks_superclass).map(|class| self.class_object(class));
                let name =
                    object.map_or_else(|| Expr::string(&full_name), |object| Expr::helper(Helper::ClassId, [object]));
                return self.constant(name, full_name, CLASS);
            }
            Term::Type(named, _) => (named, None),
            Term::Value(ref value) if value.declared == VOID => return self.as_value(owner),
            Term::Value(array) if array.declared.is_array() && is_bare && member.head().is("length") => {
                let size = Expr::cell(Part::Size, [self.not_null(array)]);
                return self.made_value(size, INT, Traits::empty());
            }
            Term::Value(array) if array.declared.is_array() && member.head().is("clone") => {
                return self.cloned_array(array, span);
            }
            Term::Super(this) => match self.member_property(this.declared, name, is_bare) {
                Some(_) => (this.declared, Some(this)),
                None => {
                    let arguments = self.arguments(member);
                    return self.call_inherited(this, name, arguments, span);
                }
            },
            Term::Value(value) => (value.declared, Some(value)),
        };
        if let Some(property) = self.member_property(declared, name, is_bare) {
            return self.read_property(property, receiver, span);
        }
        let arguments = self.arguments(member);
        match (receiver, declared.class()) {
            _ if declared.is_unknown() => self.unknown(),
            (Some(string), _) if declared == REXX && member.head().is("copyindexed") => {
                self.copy_indexed(string, arguments, span)
            }
            (Some(receiver), Some(_)) => self.call_on(receiver, name, arguments, span),
            (None, Some(class)) => self.call_static(class, name, arguments, span),
            _ if declared == BOOLEAN || declared.base < Base::Null => {
                self.refuse_method(declared, name, &arguments, span)
            }
            _ => self.mismatch(OBJECT, declared, span),
        }
    }

    fn member_property(&self, owner: Type, name: &str, is_bare: bool) -> Option<usize> {
        let class = owner.class().filter(|_| is_bare)?;
        // The library's own properties are not Java's.
        self.model.property(class, name).filter(|&found| {
            let property = &self.model.properties[found];
            self.in_library() || !self.model.is_library(property.class) || property.is_static || property.is_public
        })
    }

    /// The object or array that `value` must be.
    pub fn not_null(&mut self, value: Value) -> Expr {
        let span = value.expr.span;
        if self.has(&value, Traits::NULL) && !self.in_library() {
            self.note_null_check(&value);
            Expr::helper(Helper::Object, [value.expr]).at(span)
        } else {
            value.expr
        }
    }
}
