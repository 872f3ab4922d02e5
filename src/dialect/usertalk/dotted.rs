//! Tells `t.name`, an item, from a compound: it is an item where `t` can be a table or record.

use std::cell::RefCell;

use rustc_hash::FxHashSet;

use super::{NAMED, UserTalk, computed};
use crate::analysis::{assigned_names, base_name};
use crate::lower::Cx;
use crate::problem::Code;
use crate::syntax::{Node, Tag, Tree};

/// How the file uses its names, all in upper case.
pub(super) struct Vocabulary {
    assigned: FxHashSet<String>,
    /// The names that stand somewhere without a tail, or as a string.
    whole: FxHashSet<String>,
    /// The [`family`] of each variable that is given a table or record in some routine.
    tables: RefCell<FxHashSet<(String, usize)>>,
}

impl Vocabulary {
    pub fn new(tree: &Tree<'_>) -> Self {
        let whole = tree.nodes().filter_map(|node| match node.tag() {
            Tag::Term => node.head().text().strip_suffix('.').map(str::to_owned),
            Tag::Symbol | Tag::String => node.constant(),
            _ => None,
        });
        let whole = whole.filter(|name| !name.contains('.')).map(|name| name.trim_matches('@').to_ascii_uppercase());
        let whole = whole.chain(["RESULT".to_owned()]).collect();
        Self { assigned: assigned_names(tree), whole, tables: RefCell::default() }
    }

    pub fn is_assigned(&self, symbol: &str) -> bool {
        self.assigned.contains(&base_name(symbol))
    }

    /// Whether `symbol` is `@name`, and not a variable that Rexx allows to be spelt so.
    pub fn is_address(&self, symbol: Node<'_>) -> bool {
        symbol.tag() == Tag::Symbol && symbol.text().starts_with('@') && !self.is_assigned(symbol.text())
    }

    pub fn note_assignment(&self, cx: &mut Cx<'_>, name: &str) {
        let place = cx.variable(name);
        if cx.flow.kinds(place).intersects(NAMED) {
            self.tables.borrow_mut().insert(family(name));
        }
    }

    /// The `t` of `t.a.b`, if the rest of `symbol` names items.
    pub fn owner<'s>(&self, cx: &mut Cx<'_>, symbol: &'s str, at: Node<'_>) -> Option<&'s str> {
        let (owner, tail) = symbol.split_once('.').filter(|(_, tail)| !tail.is_empty())?;
        let has_names = |cx: &mut Cx<'_>, name: &str| {
            computed::link(cx, name);
            let place = cx.variable(name);
            cx.flow.kinds(place).intersects(NAMED)
        };
        if self.whole.contains(&owner.to_ascii_uppercase()) && has_names(cx, owner) {
            return Some(owner);
        }
        let mut compounds = tail.match_indices('.').map(|(at, _)| &symbol[..owner.len() + 1 + at]);
        let table = compounds.find(|compound| self.was_table(compound)).filter(|_| has_names(cx, symbol));
        let holder = table.or(symbol.rsplit_once('.').map(|(holder, _)| holder)).unwrap_or(owner);
        if table.is_some() || computed::written_kinds(cx).intersects(NAMED) {
            let message = format!("`{holder}` may be a table, but this is read as a compound");
            cx.report(Code::Ambiguous, at.span(), message, format!("if an item is meant, write `{holder}.['name']`"));
        }
        None
    }

    fn was_table(&self, name: &str) -> bool {
        self.tables.borrow().contains(&family(name))
    }
}

/// The base name and the number of tail parts. Any two compounds of a family may be the same one.
fn family(symbol: &str) -> (String, usize) {
    (base_name(symbol), symbol.matches('.').count())
}

impl UserTalk {
    /// Deals with the items in a clause that takes names. Says whether the clause is done with.
    pub(super) fn names<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) -> bool {
        let list = clause.child(Tag::Control).unwrap_or(clause);
        let names = list.children().filter(|part| part.is_variable() || part.tag() == Tag::Term);
        let is_item = |cx: &mut Cx<'t>, name: Node<'t>| {
            name.tag() == Tag::Term || self.vocabulary.owner(cx, name.text(), name).is_some()
        };
        let items: Vec<_> = names.clone().filter(|&name| is_item(cx, name)).collect();
        if clause.starts_with("drop") && !items.is_empty() {
            for part in clause.children().skip(1) {
                match self.reference(cx, part) {
                    Some(reference) => reference.delete(cx),
                    None => cx.report(Code::NameRequired, part.span(), "this cannot follow an item", "drop it apart"),
                }
            }
            return true;
        }
        for item in items.into_iter().filter(|item| item.tag() == Tag::Symbol) {
            let message = format!("`{}` takes a variable, and this is an item", clause.head().upper());
            cx.report(Code::NameRequired, item.span(), message, "name the whole table, or another variable");
        }
        for name in names.clone().filter(|_| clause.has_keyword("expose")) {
            let Some((owner, _)) = name.text().split_once('.') else { continue };
            if self.vocabulary.was_table(owner) && !names.clone().any(|other| other.is(owner)) {
                let message = format!("this exposes a stem, and not the table `{owner}`");
                cx.report(Code::Ambiguous, name.span(), message, format!("write `expose {owner}`"));
            }
        }
        false
    }
}
