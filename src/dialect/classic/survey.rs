//! What the shape of a file says, before any of it is lowered.

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{collections, stems};
use crate::analysis::{Outline, Scopes, assigned_names, base_name, builtins};
use crate::options::Dialect;
use crate::syntax::{Node, Tag, Tree};

/// The environment symbols that mark a file as ooRexx even without a message. Classic Rexx takes any for a constant.
const ENVIRONMENT: &str = "ARRAY CONTEXT DIRECTORY ENDOFLINE ENVIRONMENT ERROR FALSE INPUT LINE LOCAL NIL OBJECT OUTPUT \
    RS STDERR STDIN STDOUT STEM STRING SYSCARGS TABLE TRUE";

/// What an operand of `==` or its kin is compared with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Counterpart {
    Nil,
    Anything,
    /// The left operand, which starts here.
    Left(usize),
}

/// How many arguments the calls of a routine give.
#[derive(Clone, Copy)]
pub(super) struct Given {
    /// Every call gives this many, with none omitted.
    pub always: usize,
    pub most: usize,
}

pub(super) struct Survey {
    pub dialect: Dialect,
    pub outline: Outline,
    pub scopes: Scopes,
    /// Whether the file has syntax that classic Rexx lacks. If not, it keeps its classic meaning.
    pub is_extended: bool,
    pub assigned: FxHashSet<String>,
    /// The stems that are used as objects, and the id of a node that names each.
    pub object_stems: BTreeMap<String, u32>,
    /// In a file that is read as classic, the first stem that may be assigned another, which ooRexx would share.
    pub doubtful_stem: Option<Range<usize>>,
    /// The names that the file puts in `.local` or `.environment`, and which of the two has each.
    pub globals: FxHashMap<String, String>,
    pub compared: FxHashMap<Range<usize>, Counterpart>,
    /// The last message of each message instruction. Nothing in its clause is evaluated after it.
    pub last_messages: FxHashSet<u32>,
    /// The variables that a call later in their clause may change.
    pub disturbed: FxHashSet<u32>,
    /// The collection of each `OVER` whose loop cannot change an array.
    pub only_read: FxHashSet<u32>,
    /// By activation.
    pub given: FxHashMap<usize, Given>,
    /// The conditions of `SIGNAL ON` and `CALL ON`, in the order of their names.
    pub traps: Vec<String>,
    /// The words after `NUMERIC`, in order.
    pub numeric_settings: Vec<String>,
    /// What `::options digits` says.
    pub digits: Option<u32>,
    /// Whether `NUMERIC DIGITS` may be too few for the size of a collection.
    pub lowers_precision: bool,
    pub reads_result: bool,
    /// Whether a string may hold a tab, which ooRexx takes for a blank.
    pub meets_tabs: bool,
    refused_bodies: FxHashSet<usize>,
}

impl Survey {
    /// `is_named` says that the dialect is no guess.
    pub fn new<'t>(tree: &'t Tree<'t>, dialect: Dialect, is_named: bool) -> Self {
        let outline = Outline::new(tree);
        let (used, given) =
            if dialect == Dialect::OoRexx { stems::whole_stems(tree, &outline) } else { Default::default() };
        let is_extended = tree.nodes().any(is_extension) || (is_named && !given.is_empty());
        let object_stems = used.iter().chain(&given).filter(|_| is_extended).map(|stem| (stem.upper(), stem.id));
        let is_oorexx = is_extended && dialect == Dialect::OoRexx;
        let numeric = || tree.clauses().filter(|clause| clause.starts_with("numeric"));
        let is_ample =
            |clause: Node<'_>| clause.child(Tag::Expression).is_none_or(|digits| precision(digits).is_some());
        let names_result =
            |node: Node<'_>| node.text().split(['.', '\'', '"']).any(|part| part.eq_ignore_ascii_case("result"));
        let is_refused = |clause: Node<'_>| {
            let is_lowered = is_oorexx && (clause.routine_name().is_some() || digits_option(clause).is_some());
            matches!(clause.tag(), Tag::Directive | Tag::Resource) && !is_lowered
        };
        let refused = tree.clauses().zip(&outline.positions).filter(|(clause, _)| is_refused(*clause));
        let mut survey = Self {
            refused_bodies: refused.map(|(_, position)| position.section as usize).collect(),
            dialect,
            scopes: Scopes::new(tree, &outline),
            is_extended,
            assigned: assigned_names(tree),
            object_stems: object_stems.collect(),
            doubtful_stem: given.first().filter(|_| !is_extended).map(|stem| stem.span()),
            outline,
            globals: tree.clauses().filter_map(global_set_by).collect(),
            compared: tree.nodes().filter(|node| node.tag() == Tag::Expression).flat_map(compared_in).collect(),
            last_messages: tree
                .clauses()
                .filter_map(|clause| Some(message_term(clause)?.children().last()?.id))
                .collect(),
            disturbed: FxHashSet::default(),
            only_read: only_read(tree),
            given: FxHashMap::default(),
            traps: in_order(tree.clauses().filter_map(trap)),
            numeric_settings: in_order(numeric().map(Node::name)),
            digits: tree.clauses().filter_map(digits_option).next_back(),
            lowers_precision: numeric().filter(|clause| clause.name() == "DIGITS").any(|clause| !is_ample(clause)),
            meets_tabs: is_oorexx && tree.nodes().any(may_give_tab),
            reads_result: tree
                .nodes()
                .any(|node| matches!(node.tag(), Tag::Symbol | Tag::String) && names_result(node)),
        };
        if is_extended {
            survey.follow_calls(tree);
        }
        survey
    }

    /// The stem that `symbol` is or belongs to, if that is used as an object.
    pub fn object_stem(&self, symbol: Node<'_>) -> Option<(&str, u32)> {
        let is_candidate = !self.object_stems.is_empty() && symbol.is_variable();
        let (name, site) = is_candidate.then(|| self.object_stems.get_key_value(&base_name(symbol.text())))??;
        Some((name, *site))
    }

    /// Whether the section is under a directive that is refused. Its code is then not looked at.
    pub fn is_in_class(&self, section: usize) -> bool {
        self.refused_bodies.contains(&self.outline.sections[section].body)
    }

    fn follow_calls<'t>(&mut self, tree: &'t Tree<'t>) {
        let clauses = || tree.clauses().zip(&self.outline.positions);
        let in_routines = clauses().filter(|(_, position)| position.section != 0);
        let changed: FxHashSet<_> = in_routines.flat_map(|(clause, _)| targets(clause)).collect();
        for (clause, position) in clauses() {
            let mut earlier = Vec::new();
            for node in clause.descendants() {
                if node.is_variable() && changed.contains(&base_name(node.text())) {
                    earlier.push(node);
                }
                let is_call = matches!(node.tag(), Tag::Call | Tag::CallClause);
                let Some(callee) = is_call.then(|| self.outline.callee(position.section as usize, node)).flatten()
                else {
                    continue;
                };
                let arguments = arguments_of(node);
                let always = arguments.iter().take_while(|argument| argument.is_some()).count();
                let this = Given { always, most: arguments.len() };
                let all = self.given.entry(self.scopes.activation(callee)).or_insert(this);
                *all = Given { always: all.always.min(always), most: all.most.max(this.most) };

                let home = |section, name: &str| self.scopes.home(section, &base_name(name));
                let section = &self.outline.sections[callee];
                let exposes = |name: &str| match section.procedure.and_then(|number| tree.clause(number)) {
                    Some(procedure) => procedure.children().any(|part| base_name(part.text()) == base_name(name)),
                    None => section.body != callee && home(callee, name) == home(position.section as usize, name),
                };
                self.disturbed.extend(earlier.extract_if(.., |symbol| exposes(symbol.text())).map(|symbol| symbol.id));
            }
        }
    }
}

/// The arguments of a function call or of `CALL`.
pub(super) fn arguments_of(call: Node<'_>) -> Vec<Option<Node<'_>>> {
    if call.tag() == Tag::CallClause { call.items() } else { call.arguments() }
}

/// The term of a clause that only sends a message.
pub(super) fn message_term(clause: Node<'_>) -> Option<Node<'_>> {
    let term = clause.head().sole();
    (clause.tag() == Tag::Command && term.tag() == Tag::Term && term.end() == clause.end()).then_some(term)
}

/// The condition that `SIGNAL ON` or `CALL ON` traps.
pub(super) fn trap(clause: Node<'_>) -> Option<String> {
    let sets_trap = (clause.starts_with("signal") || clause.starts_with("call")) && clause.name() == "ON";
    Some(clause.child(Tag::Expression).filter(|_| sets_trap)?.head().upper())
}

/// The number in `::options digits 20`.
pub(super) fn digits_option(clause: Node<'_>) -> Option<u32> {
    let options =
        clause.child(Tag::Expression).filter(|_| clause.tag() == Tag::Directive && clause.name() == "OPTIONS")?;
    match options.children().collect::<Vec<_>>()[..] {
        [option, digits] if option.is("digits") => precision(digits),
        _ => None,
    }
}

/// A literal number of digits that is no less than the default.
fn precision(digits: Node<'_>) -> Option<u32> {
    digits.literal()?.parse().ok().filter(|&digits| digits >= 9)
}

pub(super) fn is_global_directory(symbol: Node<'_>) -> bool {
    symbol.is(".local") || symbol.is(".environment")
}

/// The name of the entry that `~name` or `['NAME']` stands for.
pub(super) fn entry_name(suffix: Node<'_>) -> Option<String> {
    match suffix.items()[..] {
        [Some(key)] => key.literal(),
        _ => (suffix.tag() == Tag::Message && suffix.children().count() == 1).then(|| suffix.name()),
    }
}

fn global_set_by(clause: Node<'_>) -> Option<(String, String)> {
    match clause.head().children().collect::<Vec<_>>()[..] {
        [directory, entry] if clause.tag() == Tag::Assignment && is_global_directory(directory) => {
            Some((entry_name(entry)?, directory.upper()))
        }
        _ => None,
    }
}

fn in_order(names: impl Iterator<Item = String>) -> Vec<String> {
    let mut names: Vec<_> = names.collect();
    names.sort_unstable();
    names.dedup();
    names
}

fn is_extension(node: Node<'_>) -> bool {
    match node.tag() {
        Tag::Term | Tag::Directive | Tag::UseClause | Tag::Over | Tag::With | Tag::Naming => true,
        Tag::Braces | Tag::Construction | Tag::Resource => true,
        Tag::DoClause => node.starts_with("loop"),
        Tag::Assign => node.contains(Tag::Operator),
        _ => {
            node.is_environment_symbol()
                && ENVIRONMENT.split(' ').any(|name| node.text()[1..].eq_ignore_ascii_case(name))
        }
    }
}

fn may_give_tab(node: Node<'_>) -> bool {
    match node.tag() {
        Tag::String => node.text().contains('\t') || (node.text().ends_with(['x', 'X']) && node.text().contains('9')),
        Tag::Name | Tag::Keyword => {
            ["charin", "d2c", "linein", "pull", "x2c", "xrange"].iter().any(|word| node.is(word))
        }
        _ => false,
    }
}

fn only_read<'t>(tree: &'t Tree<'t>) -> FxHashSet<u32> {
    let has_trap = tree.clauses().any(|clause| clause.tag() == Tag::CallClause && trap(clause).is_some());
    let labels: FxHashSet<_> = tree.clauses().filter(|clause| clause.tag() == Tag::Label).map(Node::name).collect();
    let may_change = |node: Node<'_>| match node.tag() {
        Tag::Message => collections::changes(&node.name()),
        Tag::Call | Tag::CallClause => !builtins::is_builtin(&node.name()) || labels.contains(&node.name()),
        Tag::Assignment | Tag::Parameter => node.head().tag() == Tag::Term,
        Tag::ParseClause => node.child(Tag::Term).is_some(),
        _ => node.starts_with("interpret"),
    };
    let mut found = FxHashSet::default();
    // Each open block's collection, and how many clauses that may change something came before it.
    let mut open = Vec::new();
    let mut changes = 0;
    for clause in tree.clauses() {
        let collection = clause.child(Tag::Over).and_then(|over| over.child(Tag::Expression));
        if matches!(clause.tag(), Tag::DoClause | Tag::SelectClause) {
            open.push((collection, changes));
        }
        changes += usize::from(has_trap || clause.descendants().any(may_change));
        if let Some((Some(collection), before)) = open.pop_if(|_| clause.tag() == Tag::EndClause) {
            found.extend((before == changes).then_some(collection.id));
        }
    }
    found
}

/// The variables and stems that `clause` may assign.
fn targets(clause: Node<'_>) -> impl Iterator<Item = String> {
    let assigns_all = matches!(clause.tag(), Tag::ParseClause | Tag::UseClause) || clause.starts_with("drop");
    let named = clause.descendants().filter_map(move |node| match node.tag() {
        Tag::Assignment | Tag::Control | Tag::Over => Some(node.head().head()),
        _ => assigns_all.then_some(node),
    });
    named.filter(|symbol| symbol.is_variable()).map(|symbol| base_name(symbol.text()))
}

/// The terms of `expression` that are whole operands of a test for equality.
fn compared_in(expression: Node<'_>) -> Vec<(Range<usize>, Counterpart)> {
    if expression.child(Tag::Operator).is_none() {
        return Vec::new();
    }
    let is_operator =
        |node: &Node<'_>, among: &[&str]| node.tag() == Tag::Operator && among.contains(&node.operator().as_str());
    let parts: Vec<_> = expression.children().collect();
    let mut compared = Vec::new();
    for test in parts.split(|part| is_operator(part, &["&", "|", "&&"])) {
        let Some(at) = test.iter().position(|part| is_operator(part, &["=", "==", "\\=", "\\==", "<>", "><"])) else {
            continue;
        };
        let (left, right) = (&test[..at], &test[at + 1..]);
        // A string compares itself with the text of a collection, and a collection only with itself.
        let counterpart = |side: &[Node<'_>]| match side {
            [only] if only.is(".nil") => Counterpart::Nil,
            _ => Counterpart::Anything,
        };
        if let [only] = left {
            compared.push((only.span(), counterpart(right)));
        }
        if let ([first], [only]) = (left, right)
            && first.literal().is_none()
        {
            let other = if first.is(".nil") { Counterpart::Nil } else { Counterpart::Left(first.start()) };
            compared.push((only.span(), other));
        }
    }
    compared
}
