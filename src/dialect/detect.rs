//! Tells a file's dialect from its name and its content.

use rustc_hash::FxHashSet;

use crate::options::{Dialect, Options};
use crate::syntax::{Node, Tag, Tree, is_symbol_char};

/// Messages that ooRexx's own classes answer, and that a roo! program has no reason to send.
const OOREXX_MESSAGES: [&str; 8] =
    ["MAKEARRAY", "ARRAYIN", "ALLINDEXES", "ALLITEMS", "HASINDEX", "SUBWORDS", "SUPPLIER", "MAKESTRING"];

/// The dialect that the caller or the extension names, and why.
pub(super) fn declared(options: &Options) -> Option<(Dialect, String)> {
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

/// The first piece of syntax that only ooRexx has, and what to call it. `is_roo` says that there is some of roo!'s.
pub(super) fn oorexx_evidence<'t>(tree: &'t Tree<'t>, is_roo: bool) -> Option<(Node<'t>, &'static str)> {
    tree.nodes().find_map(|node| {
        let what = match node.tag() {
            Tag::Directive | Tag::Resource => "a `::` directive",
            Tag::UseClause => "`USE ARG`",
            Tag::Term if node.head().is_environment_symbol() => "a message to a class or environment symbol",
            Tag::Term if starts_with_stem_index(node) => "`stem.[`",
            // These are strong hints, but roo!'s own syntax is stronger.
            _ if is_roo => return None,
            Tag::Cascade => "`~~`",
            Tag::Message if OOREXX_MESSAGES.contains(&node.name().as_str()) => "a message of an ooRexx class",
            Tag::Symbol
                if node.is_environment_symbol() && [".nil", ".true", ".false"].iter().any(|name| node.is(name)) =>
            {
                "an environment symbol"
            }
            Tag::Call => match node.name().as_str() {
                "ARG" if has_option(node, 1, 'A') => "`ARG(n, 'A')`",
                "CONDITION" if has_option(node, 0, 'O') => "`CONDITION('O')`",
                _ => return None,
            },
            Tag::Assignment if is_array_term(node) => "an array term",
            Tag::Naming | Tag::With => "`LABEL`, `COUNTER` or `WITH` in a block",
            _ => return None,
        };
        Some((node, what))
    })
}

/// The first piece of syntax that only roo! has.
pub(super) fn roo_evidence<'t>(tree: &'t Tree<'t>) -> Option<Node<'t>> {
    tree.nodes().find(|node| matches!(node.tag(), Tag::Construction | Tag::Braces | Tag::OwnCall))
}

/// The first thing that suggests another dialect than roo! without proving it, and what to say of it.
pub(super) fn doubt<'t>(tree: &'t Tree<'t>) -> Option<(Node<'t>, &'static str)> {
    let shared_syntax = tree.nodes().find_map(|node| match node.tag() {
        Tag::Message => {
            Some((node, "roo! and ooRexx both send messages so, and nothing here tells which this is; read as roo!"))
        }
        Tag::DoClause if node.starts_with("loop") => {
            Some((node, "ooRexx and NetRexx have `LOOP`, and nothing here tells the dialect; read as roo!"))
        }
        Tag::SelectClause if node.has_keyword("case") => {
            Some((node, "ooRexx and NetRexx have `SELECT CASE`, and nothing here tells the dialect; read as roo!"))
        }
        _ => None,
    });
    let cause = "no element of this is ever assigned, so as roo! it gives the whole value; ooRexx would index it";
    shared_syntax.or_else(|| Some((without_elements(tree)?, cause)))
}

/// The first reference such as `s[i]` in a file that has no `s[...] = ...` and no `s.`.
fn without_elements<'t>(tree: &'t Tree<'t>) -> Option<Node<'t>> {
    let is_element = |node: &Node<'t>| node.is_reference() && node.head().is_variable();
    let targets = tree.clauses().filter(|clause| matches!(clause.tag(), Tag::Assignment | Tag::ParseClause));
    let targets = targets.flat_map(Node::children).filter(is_element);
    let mut spellings: FxHashSet<&str> = targets.map(|target| target.head().text()).collect();
    let has_variable_key = |term: &Node<'t>| term.children().skip(1).flat_map(Node::descendants).any(Node::is_variable);
    let reads = tree.nodes().filter(is_element).filter(|term| !spellings.contains(term.head().text()));
    let reads: Vec<_> = reads.filter(|term| !term.head().text().contains('.') && has_variable_key(term)).collect();
    if reads.is_empty() {
        return None;
    }
    // Clauses without brackets may not have been parsed, and a string may name a stem too.
    spellings.extend(tree.text.split(|c| !is_symbol_char(c)).filter_map(|symbol| Some(symbol.split_once('.')?.0)));
    let stems: FxHashSet<_> = spellings.into_iter().map(str::to_ascii_uppercase).collect();
    reads.into_iter().find(|term| !stems.contains(&term.head().upper()))
}

/// Whether ooRexx's grammar would make the same tree as roo!'s has made.
pub(super) fn reads_alike_in_oorexx(tree: &Tree<'_>) -> bool {
    tree.nodes().all(|node| match node.tag() {
        Tag::Construction | Tag::Braces | Tag::OwnCall | Tag::Other => false,
        Tag::Index => !tree.text[..node.start()].ends_with(|c: char| c.is_whitespace() || c == '/'),
        _ => true,
    })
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
        crate::dialect::translate_text(&format!("{line}\nsay a[2]\n"), &Options::default(), &crate::files::NoFiles)
            .dialect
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
