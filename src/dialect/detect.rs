//! Tells a file's dialect from its name and its content.

mod doubts;

use super::roo::{self, Values};
use super::settings::Settings;
use crate::options::{Dialect, Options};
use crate::problem::{Code, Problem};
use crate::syntax::{Grammar, Node, Reading, Tag, Tree, count_line_ends, parse};
use doubts::{Doubt, may_be_object};

/// Messages that ooRexx's own classes answer, and that a roo! program has no reason to send.
const OOREXX_MESSAGES: [&str; 8] =
    ["MAKEARRAY", "ARRAYIN", "ALLINDEXES", "ALLITEMS", "HASINDEX", "SUBWORDS", "SUPPLIER", "MAKESTRING"];

/// The dialect that the caller or the extension names, and why.
pub(crate) fn declared(options: &Options) -> Option<(Dialect, String)> {
    if let Some(dialect) = options.dialect {
        return Some((dialect, "the options say so".into()));
    }
    let extension = options.extension()?;
    let dialect = match extension.as_str() {
        "nrx" => Dialect::NetRexx,
        "roo" | "rooprogram" => Dialect::Roo,
        "cls" | "orx" => Dialect::OoRexx,
        _ => return None,
    };
    Some((dialect, format!("its extension is .{extension}")))
}

/// What the content of a file says of its dialect.
pub(crate) struct Detected<'t> {
    pub dialect: Dialect,
    /// Why that dialect, as a phrase.
    pub reason: String,
    pub warnings: Vec<Problem>,
    /// The tree that it was given, or one that has all the clauses.
    pub tree: Tree<'t>,
}

/// The dialect of a file that has brackets, and that nothing names. `tree` is by roo!'s grammar.
pub(crate) fn by_content(tree: Tree<'_>) -> Detected<'_> {
    let text = tree.text;
    let place = |node: Node<'_>, what: &str| format!("line {} has {what}", count_line_ends(&text[..node.start()]) + 1);
    let roo = roo_evidence(&tree);
    let as_oorexx = |(evidence, what): (Node<'_>, &str)| {
        let reason = place(evidence, what);
        let message = format!("this is roo! syntax, but {reason}, so the file is read as ooRexx");
        let clash = roo.filter(|roo| roo.tag() != Tag::OwnCall).map(|roo| Doubt { span: roo.span(), message });
        (Dialect::OoRexx, reason, Vec::from_iter(clash))
    };
    let as_roo = |doubts| (Dialect::Roo, "it has no syntax that only ooRexx has".to_owned(), doubts);
    let stem_index = tree.tagged([Tag::Term]).find(|&term| starts_with_stem_index(term));

    let (dialect, reason, doubts) = match oorexx_evidence(&tree, roo.is_some()) {
        Some(evidence) => as_oorexx(evidence),
        // On a mainframe `^` means NOT, so it does not outweigh `stem.[`.
        None if roo.is_some_and(|roo| roo.tag() != Tag::OwnCall || stem_index.is_none()) => as_roo(Vec::new()),
        // These two need no look at the clauses without brackets.
        None if !tree.has(Tag::Index) => as_roo(Vec::new()),
        None if let Some(stem_index) = stem_index.filter(|_| assigns_only_stems(&tree)) => {
            as_oorexx((stem_index, "`stem.[`"))
        }
        None if tree.has(Tag::Skipped) => {
            drop(tree);
            return by_content(parse(text, Grammar::Roo, Reading::Everything));
        }
        None => match (unless_only_roo(&tree), stem_index) {
            (None, _) => as_roo(doubts::of_netrexx(&tree).into_iter().collect()),
            (Some(_), Some(stem_index)) => as_oorexx((stem_index, "`stem.[`")),
            (Some(values), None) => as_roo(doubts::of_oorexx(&tree, &values)),
        },
    };
    let help = "say which with `--dialect`, or with `/* unbracket: dialect=... */`";
    let warnings = doubts.into_iter().map(|it| Problem::new(Code::GuessedDialect, it.span, it.message, help)).collect();
    Detected { dialect, reason, warnings, tree }
}

/// What the names would hold in ooRexx; `None` if ooRexx could not run the file.
fn unless_only_roo(tree: &Tree<'_>) -> Option<Values> {
    if has_spaced_index(tree) {
        return None;
    }
    let (values, _) = roo::survey(tree, &Settings::default());
    let assigns_to_string = assigned_references(tree).any(|target| {
        let indexes_head = target.children().nth(1).is_some_and(|suffix| suffix.tag() == Tag::Index);
        indexes_head && target.head().is_variable() && !may_be_object(&values, target.head())
    });
    (!assigns_to_string).then_some(values)
}

/// Whether each reference that is assigned starts with `stem.[`, and none has a blank before its bracket.
fn assigns_only_stems(tree: &Tree<'_>) -> bool {
    assigned_references(tree).all(starts_with_stem_index) && !has_spaced_index(tree)
}

/// The targets of assignments and templates that have brackets.
fn assigned_references<'t>(tree: &'t Tree<'t>) -> impl Iterator<Item = Node<'t>> {
    let clauses = tree.clauses().filter(|clause| matches!(clause.tag(), Tag::Assignment | Tag::ParseClause));
    clauses.flat_map(Node::children).filter(|child| child.is_reference())
}

/// `a [1]`, which ooRexx rejects.
fn has_spaced_index(tree: &Tree<'_>) -> bool {
    tree.tagged([Tag::Index]).any(|index| tree.text[..index.start()].ends_with([' ', '\t']))
}

/// The first piece of syntax that only ooRexx has, and what to call it. `is_roo` says that there is some of roo!'s.
fn oorexx_evidence<'t>(tree: &'t Tree<'t>, is_roo: bool) -> Option<(Node<'t>, &'static str)> {
    tree.nodes().find_map(|node| {
        let what = match node.tag() {
            Tag::Directive | Tag::Resource => "a `::` directive",
            Tag::UseClause => "`USE ARG`",
            Tag::Term if node.head().is_environment_symbol() => "a message to a class or environment symbol",
            // These are strong hints, but roo!'s own syntax is stronger.
            _ if is_roo => return None,
            Tag::Cascade => "`~~`",
            Tag::Message if OOREXX_MESSAGES.contains(&node.name().as_str()) => "a message of an ooRexx class",
            Tag::Symbol
                if node.is_environment_symbol() && [".nil", ".true", ".false"].iter().any(|name| node.is(name)) =>
            {
                "an environment symbol"
            }
            Tag::Call if node.is_named("ARG") && has_option(node, 1, 'A') => "`ARG(n, 'A')`",
            Tag::Call if node.is_named("CONDITION") && has_option(node, 0, 'O') => "`CONDITION('O')`",
            Tag::Assignment if is_array_term(node) => "an array term",
            Tag::Naming | Tag::With => "`LABEL`, `COUNTER` or `WITH` in a block",
            _ => return None,
        };
        Some((node, what))
    })
}

/// The first piece of syntax that only roo! has.
fn roo_evidence<'t>(tree: &'t Tree<'t>) -> Option<Node<'t>> {
    tree.tagged([Tag::Construction, Tag::Braces]).chain(tree.tagged([Tag::OwnCall])).next()
}

fn starts_with_stem_index(term: Node<'_>) -> bool {
    let stem = term.head();
    let is_tight = term.children().nth(1).is_some_and(|index| index.tag() == Tag::Index && index.start() == stem.end());
    is_tight && stem.is_variable() && stem.text().ends_with('.')
}

fn has_option(call: Node<'_>, position: usize, letter: char) -> bool {
    let option = call.arguments().get(position).copied().flatten().and_then(Node::literal);
    option.is_some_and(|option| option.starts_with([letter, letter.to_ascii_lowercase()]))
}

/// `a = 1, 2` or `a = (1, 2)`. Elsewhere a list in parentheses may be the arguments of a command or a `CALL`.
fn is_array_term(assignment: Node<'_>) -> bool {
    let is_list = |node: Node<'_>| node.children_tagged(Tag::Expression).nth(1).is_some();
    let group = assignment.child(Tag::Expression).map(Node::sole);
    is_list(assignment) || group.is_some_and(|group| group.tag() == Tag::Group && is_list(group))
}

#[cfg(test)]
mod tests {
    use super::{Dialect, Options};

    fn dialect_of(line: &str) -> Dialect {
        crate::translate(format!("{line}\nsay a[2]\n").as_bytes(), &Options::default()).dialect
    }

    #[test]
    fn evidence_counts_on_any_line() {
        for line in [
            "a = 1, 2",
            "a = (1, 2)",
            "if b then a = f(1), 2",
            "a = condition('o')",
            "a = arg(1, 'A')",
            "say 'ARG'(1, 'A') b[1]",
            "do counter n 3; end",
            "do label outer; end",
            "do with item a over b; end",
        ] {
            assert_eq!(dialect_of(line), Dialect::OoRexx, "{line}");
        }
    }

    #[test]
    fn classic_look_alikes_do_not_count() {
        for line in [
            "a = f(1, 2)",
            "a = 1,\n2",
            "a = (1) f(2, 3)",
            "call f a = 1, 2",
            "a = condition('D')",
            "do label = 1 to 2; end",
            "do counter; end",
        ] {
            assert_eq!(dialect_of(line), Dialect::Roo, "{line}");
        }
    }
}
