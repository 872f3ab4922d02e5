//! What a name can be told to be from the text alone: a verb, an address, or a computed name that is constant.

use rustc_hash::FxHashSet;
use strum::EnumString;

use crate::outline::{assigned_names, base_name};
use crate::syntax::{Node, Tag, Tree, is_symbol_char};

#[derive(Clone, Copy, PartialEq, Eq, EnumString)]
#[strum(ascii_case_insensitive)]
pub(super) enum Verb {
    Binary,
    SizeOf,
    NameOf,
    Defined,
    New,
    Delete,
}

impl Verb {
    /// The verb that a call or `CALL` names. A quoted name is an external routine's.
    pub fn of(call: Node<'_>) -> Option<Self> {
        matches!(call.tag(), Tag::Call | Tag::CallClause).then(|| call.child(Tag::Name)?.text().parse().ok())?
    }
}

/// Whether a blank stands before the parenthesis, which the grammar allows after the name of a verb.
pub(super) fn is_spaced(call: Node<'_>) -> bool {
    let gap = call.child(Tag::Arguments).map(|list| call.head().end() - call.start()..list.start() - call.start());
    gap.is_some_and(|gap| call.text()[gap].starts_with([' ', '\t']))
}

/// How the file uses its names, all in upper case.
pub(super) struct Vocabulary {
    assigned: FxHashSet<String>,
    /// The names that stand somewhere without a tail, or as a string.
    whole: FxHashSet<String>,
}

impl Vocabulary {
    pub fn new(tree: &Tree<'_>) -> Self {
        let whole = tree.nodes().filter_map(|node| match node.tag() {
            Tag::Term => node.head().text().strip_suffix('.').map(str::to_owned),
            Tag::Symbol | Tag::String => node.constant(),
            _ => None,
        });
        let whole = whole.filter(|name| !name.contains('.')).map(|name| name.trim_matches('@').to_ascii_uppercase());
        Self { assigned: assigned_names(tree), whole: whole.chain(["RESULT".to_owned()]).collect() }
    }

    fn is_assigned(&self, symbol: &str) -> bool {
        self.assigned.contains(&base_name(symbol))
    }

    /// Whether `symbol` is `@name`, and not a variable that Rexx allows to be spelt so.
    pub fn is_address(&self, symbol: Node<'_>) -> bool {
        symbol.tag() == Tag::Symbol && symbol.text().starts_with('@') && !self.is_assigned(symbol.text())
    }

    /// The `t` of `t.a.b`, if the file has a simple variable of that name.
    pub fn owner<'s>(&self, symbol: &'s str) -> Option<&'s str> {
        let (owner, _) = symbol.split_once('.').filter(|(_, tail)| !tail.is_empty())?;
        self.whole.contains(&owner.to_ascii_uppercase()).then_some(owner)
    }

    /// The verb that `call` runs if the file has no such routine, unless the name has another meaning.
    pub fn verb(&self, call: Node<'_>) -> Option<Verb> {
        let verb = Verb::of(call)?;
        let is_reference = |argument: &Node<'_>| argument.text().starts_with('@') || argument.sole().is_reference();
        let is_external =
            matches!(verb, Verb::New | Verb::Delete) && !call.call_arguments().iter().flatten().any(is_reference);
        (!(is_external || is_spaced(call) && self.is_assigned(call.head().text()))).then_some(verb)
    }
}

/// The `total` of `['total']`, if it can be written as a simple variable wherever it stands.
pub(super) fn constant_name(index: Node<'_>) -> Option<String> {
    const KEYWORDS: &str = "address arg by call do drop else end exit for forever if interpret iterate leave nop \
        numeric options otherwise parse procedure pull push queue return say select signal then to trace until upper \
        value when while with";
    let [Some(name)] = index.items()[..] else { return None };
    let name = name.literal().filter(|_| name.sole().tag() == Tag::String)?;
    let is_symbol = name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii() && c != '.' && is_symbol_char(c));
    (is_symbol && !KEYWORDS.split(' ').any(|keyword| name.eq_ignore_ascii_case(keyword))).then_some(name)
}

pub(super) fn is_colon(node: Node<'_>) -> bool {
    node.tag() == Tag::Other && node.text() == ":"
}
