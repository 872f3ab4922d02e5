//! What must be known of a whole file, or of a whole body, before any of it is lifted.

use rustc_hash::FxHashSet;

use super::environments::{Command, CommandTraps};
use super::system;
use crate::outline::{Outline, Within, base_name, file_has_word, has_word};
use crate::syntax::{Node, Tag, Tree, is_symbol_char};

pub(super) const CLASSIC_CONDITIONS: [&str; 7] =
    ["ERROR", "FAILURE", "HALT", "NOTREADY", "NOVALUE", "SYNTAX", "LOSTDIGITS"];

/// The syntax that classic Rexx lacks, but for `--` comments and `-` continuations.
pub(super) fn extensions<'t>(tree: &'t Tree<'t>) -> impl Iterator<Item = Node<'t>> {
    tree.nodes().filter(|&node| needs_objects(node) || is_extension(node))
}

pub(super) fn first_extension<'t>(tree: &'t Tree<'t>) -> Option<Node<'t>> {
    extensions(tree).next()
}

/// The first piece of syntax that only a ported program can have, brackets and loops over collections aside.
pub(super) fn first_object<'t>(tree: &'t Tree<'t>) -> Option<Node<'t>> {
    tree.nodes().find(|&node| needs_objects(node))
}

fn is_extension(node: Node<'_>) -> bool {
    match node.tag() {
        Tag::Index | Tag::UseClause | Tag::Over | Tag::With | Tag::Naming => true,
        Tag::Symbol => node.is(".true") || node.is(".false"),
        Tag::Assign => node.child(Tag::Operator).is_some(),
        Tag::Assignment | Tag::IfClause | Tag::Phrase => node.child(Tag::Comma).is_some(),
        Tag::DoClause => node.starts_with("loop"),
        Tag::SelectClause => node.has_keyword("case"),
        _ => belongs_in_method(node),
    }
}

/// To a mainframe, such a clause is a command.
pub(super) fn belongs_in_method(clause: Node<'_>) -> bool {
    matches!(clause.tag(), Tag::NamesClause | Tag::Instruction)
        && ["expose", "forward", "guard", "reply"].iter().any(|word| clause.starts_with(word))
}

fn needs_objects(node: Node<'_>) -> bool {
    match node.tag() {
        Tag::Directive | Tag::Resource | Tag::Qualified | Tag::Message => true,
        // To ISPF, `.zcsr` and its like are constants.
        Tag::Symbol => [".nil", ".endOfLine", ".stdin", ".stdout", ".stderr"].iter().any(|name| node.is(name)),
        Tag::Parameter => node.head().is_bare_stem(),
        Tag::ParseClause => node.children_tagged(Tag::Operator).any(|sign| sign.text().contains(['<', '>'])),
        Tag::Call => {
            matches!((node.name().as_str(), option(node)), ("ARG", Some('A')) | ("CONDITION", Some('A' | 'O')))
        }
        Tag::Instruction | Tag::CallClause if node.name() == "ON" => {
            let condition = node.child(Tag::Expression).map(|words| words.head().upper());
            condition.is_some_and(|condition| !CLASSIC_CONDITIONS.contains(&condition.as_str()))
        }
        Tag::CallClause => node.child(Tag::Name).is_none(),
        Tag::Instruction => node.starts_with("raise"),
        _ => false,
    }
}

/// The first letter, in upper case, of a call's last argument if that is a literal.
pub(super) fn option(call: Node<'_>) -> Option<char> {
    let last = (*call.call_arguments().last()?)?;
    last.literal()
        .or_else(|| last.sole().is_variable().then(|| last.upper()).filter(|name| name.len() == 1))?
        .to_ascii_uppercase()
        .chars()
        .next()
}

/// The whole stems that `node` uses as objects: passes, assigns, walks or sends a message.
fn escaping<'t>(node: Node<'t>) -> Vec<Node<'t>> {
    let values = || node.children_tagged(Tag::Expression).map(Node::sole).collect();
    let candidates: Vec<_> = match node.tag() {
        Tag::Over | Tag::Supplied => node.children().map(Node::sole).collect(),
        Tag::Arguments | Tag::Index | Tag::CallClause | Tag::Assignment => values(),
        Tag::With | Tag::Group | Tag::SelectClause => values(),
        Tag::Instruction if ["return", "exit"].iter().any(|word| node.starts_with(word)) => values(),
        Tag::Instruction if node.starts_with("raise") || node.starts_with("forward") => node.descendants().collect(),
        Tag::Parameter => vec![node.head()],
        Tag::NamesClause if node.starts_with("expose") => node.children().collect(),
        Tag::Expression if node.children().any(|part| part.is("==") || part.is("\\==")) => {
            let stems: Vec<_> = node.children().filter(|&part| part.is_bare_stem()).collect();
            if stems.len() > 1 { stems } else { Vec::new() }
        }
        Tag::Term => {
            let is_compound = |first: Node<'_>| first.tag() == Tag::Index && first.child(Tag::Expression).is_some();
            node.children().nth(1).filter(|&first| !is_compound(first)).map(|_| node.head()).into_iter().collect()
        }
        _ => Vec::new(),
    };
    candidates.into_iter().filter(|&candidate| candidate.is_bare_stem()).collect()
}

/// The first stem that ooRexx would share, and classic Rexx would take only the default of.
pub(super) fn first_shared_stem<'t>(tree: &'t Tree<'t>) -> Option<Node<'t>> {
    tree.nodes().flat_map(escaping).next()
}

pub(super) fn has_symbol(tree: &Tree<'_>, symbols: &[&str]) -> bool {
    tree.tagged([Tag::Symbol]).any(|symbol| symbols.iter().any(|wanted| symbol.is(wanted)))
}

/// Whether the file may give an environment symbol a value.
pub(super) fn has_globals(tree: &Tree<'_>) -> bool {
    has_symbol(tree, &[".local", ".environment"])
        || tree.tagged([Tag::Message]).any(|message| message.name() == "LOCAL")
}

#[derive(Default)]
pub(super) struct BodySurvey {
    pub command_traps: CommandTraps,
    pub assigns_rc: bool,
    pub uses_result: bool,
    pub has_traps: bool,
    pub traps_novalue: bool,
    pub traps_syntax: bool,
    /// Whether it traps any other condition than `SYNTAX`.
    pub traps_others: bool,
    pub has_commands: bool,
    /// The labels, in upper case, that a failing command may lead to.
    pub command_handlers: Vec<String>,
    /// Whether it exposes variables, and then sends itself `COPY`.
    pub copies_itself: bool,
    /// Whether it asks for a condition's object.
    pub asks_condition: bool,
    /// The variables that it assigns that object to, in upper case.
    condition_holders: FxHashSet<String>,
    /// The stems that are objects, in upper case.
    pub object_stems: FxHashSet<String>,
    /// Those of them that a string or an `ADDRESS` names, so that the host may read or fill them.
    pub host_stems: Vec<String>,
}

fn asks_condition(node: Node<'_>) -> bool {
    node.tag() == Tag::Call && node.name() == "CONDITION" && option(node) == Some('O')
}

/// The target of `node`, if that assigns a condition's object.
fn condition_holder(node: Node<'_>) -> Option<Node<'_>> {
    let is_asked = || node.child(Tag::Expression).is_some_and(|value| asks_condition(value.sole()));
    (node.tag() == Tag::Assignment && is_asked()).then(|| node.head())
}

/// Whether a condition's object may leave the body that has asked for it.
pub(super) fn hands_condition_on(tree: &Tree<'_>) -> bool {
    let values =
        |node: Node<'_>| node.children_tagged(Tag::Expression).map(|value| value.sole().upper()).collect::<Vec<_>>();
    let mut names: FxHashSet<_> = tree.nodes().filter(|&node| asks_condition(node)).map(Node::upper).collect();
    if names.is_empty() {
        return false;
    }
    let holders: Vec<_> = tree.nodes().filter_map(condition_holder).collect();
    names.extend(holders.iter().map(|holder| holder.upper()));
    let hands_on = |node: &Node<'_>| {
        matches!(node.tag(), Tag::Arguments | Tag::CallClause)
            || (node.tag() == Tag::Instruction && node.starts_with("return"))
    };
    let is_exposed =
        |node: Node<'_>| node.starts_with("expose") && node.children().any(|name| names.contains(&name.upper()));
    holders.iter().any(|holder| holder.tag() == Tag::Term)
        || tree.clauses().any(is_exposed)
        || tree.nodes().filter(hands_on).flat_map(values).any(|value| names.contains(&value))
}

impl BodySurvey {
    /// Whether `term` may be a condition's object.
    pub fn is_condition(&self, term: Node<'_>) -> bool {
        asks_condition(term) || self.condition_holders.contains(&term.upper())
    }

    fn note_trap(&mut self, clause: Node<'_>) {
        let is_signal = clause.starts_with("signal");
        let is_trap = (is_signal || clause.tag() == Tag::CallClause) && clause.name() == "ON";
        let Some(words) = clause.child(Tag::Expression).filter(|_| is_trap) else { return };
        let traps = |condition: &str| words.head().is(condition) || words.head().is("any");
        self.has_traps |= is_signal;
        self.traps_others |= !words.head().is("syntax");
        self.traps_novalue |= is_signal && traps("novalue");
        self.traps_syntax |= is_signal && traps("syntax");
        let label = words.children().last().and_then(Node::constant).filter(|_| traps("error") || traps("failure"));
        self.command_handlers.extend(label.map(|label| label.to_ascii_uppercase()));
    }

    /// `shares_stems` says that some value in the program may be a stem.
    pub fn new(tree: &Tree<'_>, outline: &Outline, body: usize, shares_stems: bool) -> Self {
        let sections = outline.sections[body..].iter().take_while(|section| section.body == body);
        let clauses = sections.flat_map(|section| section.clauses.clone()).filter_map(|number| tree.clause(number));
        let mut survey = Self { command_traps: CommandTraps::of(clauses.clone()), ..Self::default() };
        let is_all_exposed =
            clauses.clone().any(|clause| clause.tag() == Tag::UseClause && clause.has_keyword("local"));
        let exposes = is_all_exposed || clauses.clone().any(|clause| clause.starts_with("expose"));
        let mut named = Vec::new();
        for node in clauses.flat_map(Node::descendants) {
            let is_word = matches!(node.tag(), Tag::Symbol | Tag::String);
            survey.uses_result |= is_word && node.text().len() > 5 && has_word(node.text(), "result");
            if node.tag() == Tag::Symbol {
                survey.object_stems.extend(
                    (is_all_exposed && node.is_variable() && node.text().contains('.')).then(|| base_name(node.text())),
                );
                continue;
            }
            survey.asks_condition |= asks_condition(node);
            if matches!(node.tag(), Tag::Instruction | Tag::CallClause) {
                survey.note_trap(node);
            }
            let first_message = node.children().nth(1).filter(|_| node.tag() == Tag::Term && node.head().is("self"));
            survey.copies_itself |= exposes && first_message.is_some_and(|message| message.name() == "COPY");

            survey.has_commands |=
                node.starts_with("address") || (node.tag() == Tag::Command && node.head().sole().tag() != Tag::Term);
            survey.object_stems.extend(escaping(node).into_iter().map(Node::upper));
            survey.object_stems.extend(system::named_stems(tree, node).into_iter().map(|(_, stem)| stem));
            survey.object_stems.extend(Command::read(node).iter().flat_map(Command::stems).map(Node::upper));
            survey.assigns_rc |= node.tag() == Tag::Assignment && node.head().is("rc");
            let value = node.child(Tag::Expression).map(Node::sole);
            survey.condition_holders.extend(condition_holder(node).map(Node::upper));
            let may_be_stem = value.is_some_and(|value| {
                value.is_variable()
                    || value.is_environment_symbol()
                    || matches!(value.tag(), Tag::Term | Tag::Call | Tag::Group)
            });
            if node.tag() == Tag::Assignment && node.head().is_bare_stem() && may_be_stem && shares_stems {
                survey.object_stems.insert(node.head().upper());
            }

            if node.tag() == Tag::String || node.starts_with("address") {
                named.push(node.upper());
            }
        }
        let is_named = |stem: &&String| named.iter().any(|text| names_stem(text, stem));
        survey.host_stems = survey.object_stems.iter().filter(is_named).cloned().collect();
        survey.host_stems.sort_unstable();
        survey
    }
}

/// Whether `text` has `stem`, dot included, at the start of a word. Both are in upper case.
pub(super) fn names_stem(text: &str, stem: &str) -> bool {
    text.match_indices(stem).any(|(at, _)| !text[..at].ends_with(is_symbol_char))
}

/// Whether any of the files has one of `words`, which are in lower case, in its code.
pub(super) fn any_has_word(trees: &[Tree<'_>], words: &[&str]) -> bool {
    trees.iter().any(|tree| words.iter().any(|word| file_has_word(tree, word, Within::Code)))
}

/// The variable in `>name` or `<name`.
pub(super) fn referenced(node: Node<'_>) -> Option<Node<'_>> {
    let mut parts = node.children().filter(|_| node.tag() == Tag::Expression);
    let (sign, name) = (parts.next()?, parts.next()?);
    let is_name = name.is_bare_stem() || (name.is_variable() && !name.text().contains('.'));
    ((sign.is(">") || sign.is("<")) && is_name && parts.next().is_none()).then_some(name)
}
