//! Stems that are used as objects: passed, returned, walked or sent a message.
//!
//! Such a stem lives in the store, and `ub_stem_S` holds its id. `s.i` is then `ub_get(ub_stem_S, i, 'S.')`.
//! It goes by name: every stem called `s.` in the file is treated so. All others stay classic stems.

use super::items::{self, Index, Item};
use super::survey::{Survey, arguments_of};
use super::text;
use crate::analysis::{Key, Kinds, Outline};
use crate::dialect::oorexx::tails;
use crate::emit::quote;
use crate::lower::{Cx, Form, Held, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag, Tree};

pub(super) fn is_bare(symbol: Node<'_>) -> bool {
    symbol.is_variable() && symbol.text().find('.') == Some(symbol.text().len() - 1)
}

/// The whole stems that a file takes as values, and those that it gives something that may be a stem.
pub(super) fn whole_stems<'t>(tree: &'t Tree<'t>, outline: &Outline) -> (Vec<Node<'t>>, Vec<Node<'t>>) {
    let (mut used, mut given) = (Vec::new(), Vec::new());
    for (clause, position) in tree.clauses().zip(&outline.positions) {
        for node in clause.descendants() {
            let whole = |list: Vec<Option<Node<'t>>>| list.into_iter().flatten().map(Node::sole);
            match node.tag() {
                Tag::Term if node.children().nth(1).is_some_and(|first| first.items().is_empty()) => {
                    used.push(node.head())
                }
                Tag::Parameter => used.push(node.head()),
                Tag::Message => used.extend(whole(node.arguments())),
                Tag::Call | Tag::CallClause if outline.callee(position.section as usize, node).is_some() => {
                    used.extend(whole(arguments_of(node)));
                }
                Tag::Assignment => {
                    used.extend(whole(node.items()));
                    let is_object = |source: Node<'_>| {
                        source.is_variable()
                            || source.is_environment_symbol()
                            || matches!(source.tag(), Tag::Call | Tag::Term | Tag::Group)
                    };
                    given.extend(whole(node.items()).any(is_object).then_some(node.head()));
                }
                Tag::Over | Tag::With | Tag::Group => {
                    used.extend(whole(node.items()));
                    given.extend((node.tag() == Tag::Over).then_some(node.head()));
                }
                Tag::Supplied => given.extend(node.children()),
                Tag::Instruction if node.starts_with("return") => used.extend(whole(node.items())),
                _ => {}
            }
        }
    }
    used.retain(|&symbol| is_bare(symbol));
    let has_stem_values = !used.is_empty() || tree.nodes().any(|node| node.is(".stem"));
    given.retain(|&symbol| has_stem_values && is_bare(symbol));
    (used, given)
}

/// A stem that is used as an object.
#[derive(Clone, Copy)]
pub(super) struct Stem<'s> {
    /// In upper case, with its dot.
    name: &'s str,
    site: u32,
}

impl<'s> Stem<'s> {
    /// The one that `symbol` is or belongs to.
    pub fn of(survey: &'s Survey, symbol: Node<'_>) -> Option<Self> {
        survey.object_stem(symbol).map(|(name, site)| Self { name, site })
    }

    pub fn named(survey: &'s Survey, name: &str) -> Option<Self> {
        let (name, &site) = survey.object_stems.get_key_value(&name.to_ascii_uppercase())?;
        Some(Self { name, site })
    }

    /// The variable that holds its id.
    pub fn holder(self, cx: &Cx<'_>) -> String {
        cx.program.names.fresh(format_args!("stem_{}", self.name.trim_end_matches('.')))
    }

    pub fn object(self, cx: &mut Cx<'_>) -> Value {
        // The collector finds the holder through the variable.
        cx.variable(self.name);
        let place = cx.flow.place(Key::Site(self.site));
        cx.flow.add_kinds(place, Kinds::STEM);
        items::node(self.holder(cx), Form::Variable, place)
    }

    pub fn compound<'t>(self, cx: &mut Cx<'t>, symbol: Node<'t>) -> Item<'t> {
        let mut tails = Vec::new();
        for tail in symbol.text()[self.name.len()..].split('.') {
            tails.push(match tail.bytes().next() {
                Some(b'0'..=b'9') if tail.bytes().all(|byte| byte.is_ascii_digit()) => Value::new(tail, Form::Digits),
                Some(b'0'..=b'9') | None => Value::string(&tail.to_ascii_uppercase()),
                _ => Value::new(tail, Form::Variable),
            });
        }
        let index = Index::plain(items::joined(tails, "||'.'||"));
        Item { container: self.object(cx), index, label: quote(self.name), site: symbol, span: symbol.span() }
    }

    /// Gives the name a new stem, which has no items.
    pub fn renew(self, cx: &mut Cx<'_>, default: Option<Value>) {
        let object = self.object(cx);
        let operands = [items::are_nodes(cx, object.place).into(), quote(self.name)];
        let operands: Vec<_> = operands.into_iter().chain(default.map(|default| default.code)).collect();
        let made = cx.helper("ub_make_stem", &operands);
        cx.emit(format!("{} = {made}", object.code));
    }

    /// `s. = value` shares a stem, and makes anything else the default of a new one.
    pub fn assign(self, cx: &mut Cx<'_>, value: Value) {
        let kinds = cx.kinds(&value);
        if !kinds.contains(Kinds::STEM) {
            let default = text::only_string(cx, value);
            let object = self.object(cx);
            let items = cx.flow.item(object.place);
            cx.flow.add_kinds(items, kinds & Kinds::NIL);
            return self.renew(cx, Some(default));
        }
        let object = self.object(cx);
        items::share(cx, value.place, object.place);
        let mut code = cx.as_id(value).code;
        if kinds != Kinds::STEM {
            let nodes = items::are_nodes(cx, object.place);
            code = cx.helper("ub_as_stem", &[&code, nodes, &quote(self.name)]);
        }
        cx.emit(format!("{} = {code}", object.code));
    }

    pub fn drop<'t>(self, cx: &mut Cx<'t>, symbol: Node<'t>) {
        if is_bare(symbol) {
            return self.renew(cx, None);
        }
        let item = self.compound(cx, symbol);
        let call = cx.helper("ub_drop", &[item.container.code, item.index.key.code]);
        cx.emit_discarded(&call);
    }
}

/// Makes the stems of the variables that start with the current clause, other than those that `exposed` names.
pub(super) fn make_all<'t>(cx: &mut Cx<'t>, survey: &Survey, exposed: Option<Node<'t>>) {
    for (name, &site) in &survey.object_stems {
        let home = survey.scopes.home(cx.section(), name);
        let is_used = cx.flow.existing(&Key::Variable(home, name.clone(), 0)).is_some();
        if is_used && !exposed.is_some_and(|list| list.children().any(|symbol| symbol.is(name))) {
            Stem { name, site }.renew(cx, None);
        }
    }
}

/// `s.[i + 1]` of a classic stem, whose compounds may hold collections.
pub(super) fn read_classic<'t>(cx: &mut Cx<'t>, stem: Node<'t>, index: Node<'t>) -> Value {
    let (span, keys) = (stem.start()..index.end(), tails(cx, index));
    let Value { held, place, .. } = cx.value(stem);
    let value = cx.read_compound(stem.text(), keys, span.clone());
    let value = Value { held, place, has_effect: cx.has_effect_in(span.clone()), span, ..value };
    match value.code.split_once('(').and_then(|(_, name)| name.strip_suffix(')')) {
        // The compound is read through `VALUE`, so its shadow can only be found by the same name.
        Some(name) if held == Held::Shadowed => {
            Value { held: Held::Id, ..value.recoded(cx.helper("ub_of", &[name]), Form::Term) }
        }
        _ => value,
    }
}

/// A tail is the text of its variable, which one that holds only collections does not have.
pub(super) fn check_tails<'t>(cx: &mut Cx<'t>, symbol: Node<'t>) {
    for tail in symbol.text().split('.').skip(1).filter(|tail| tail.starts_with(|c: char| !c.is_ascii_digit())) {
        let place = cx.variable(tail);
        if cx.read_variable(tail).held == Held::Id && !cx.flow.kinds(place).contains(Kinds::UNKNOWN) {
            let message = format!("`{tail}` holds a collection, so it cannot be a tail on a classic interpreter");
            cx.report(Code::TypeMismatch, symbol.span(), message, "give the tail or the variable another name");
        }
    }
}
