//! Warns where the translation is faithful to roo!, and that is unlikely to be what the author meant.
//!
//! ```text
//! w = word(text, i); count[w] += 1        VALUE folds the key, and replaces one that names a variable
//! f: procedure expose a; say a[1]         the elements are in `a.`, which is not exposed
//! f: procedure; parse arg v; say v[1]     the elements stay with the caller's variable
//! b = a; say b[1]                         and with the original
//! ```

use rustc_hash::FxHashSet;

use super::values::{Kinds, Routines, Values};
use crate::options::Keys;
use crate::outline::base_name;
use crate::problem::{Code, Problem};
use crate::syntax::{Node, Tag, Tree};

/// The stem that has a variable's elements: its home pool, and its name.
type Stem = (usize, String);

pub(super) fn pitfalls(tree: &Tree<'_>, values: &Values, routines: &Routines, keys: Keys) -> Vec<Problem> {
    let sections = routines.outline.positions.iter().map(|position| position.section as usize);
    let nodes = || tree.clauses().zip(sections.clone()).flat_map(|(it, at)| it.descendants().map(move |it| (it, at)));
    let stem = |symbol: &str, section| -> Stem {
        let name = base_name(&[symbol, "."].concat());
        (routines.scopes.home(section, &name), name)
    };
    // A routine that is given such a variable under its own name may well share the stem too.
    let mut passed = FxHashSet::default();
    for (call, section) in nodes().filter(|(node, _)| matches!(node.tag(), Tag::Call | Tag::CallClause)) {
        let Some(callee) = routines.outline.callee(section, call) else { continue };
        for argument in call.call_arguments().into_iter().flatten().map(Node::sole).filter(|it| it.is_variable()) {
            let own = stem(argument.text(), section);
            let is_recursive = routines.scopes.activation(callee) == routines.scopes.activation(section);
            if !is_recursive && own == stem(argument.text(), callee) {
                passed.insert(own);
            }
        }
    }

    let (mut problems, mut indexed, mut keyed_by_text) = (Vec::new(), FxHashSet::default(), FxHashSet::default());
    for (term, section) in nodes().filter(|(node, _)| node.tag() == Tag::Term && node.head().is_variable()) {
        let extends_compound = |suffix: &Node<'_>| suffix.tag() == Tag::Index && !values.goes_to_instance(*suffix);
        let (symbol, indexes) = (term.head(), term.children().skip(1).take_while(extends_compound));
        if indexes.clone().next().is_none() {
            continue;
        }
        let own = stem(symbol.text(), section);
        let is_text = |key: &Node<'_>| key.sole().tag() != Tag::String && values.of(*key).contains(Kinds::TEXT);
        if keys == Keys::Value
            && let Some(key) = indexes.flat_map(|index| index.children_tagged(Tag::Expression)).find(is_text)
            && keyed_by_text.insert(own.1.clone())
        {
            problems.push(text_key(symbol, key));
        }
        if values.of(symbol).contains(Kinds::LEFT_ELEMENTS) && passed.insert(own.clone()) {
            problems.push(not_passed(symbol));
        }
        let is_never_assigned = !values.of(term).intersects(Kinds::STRING | Kinds::STRING_ITEM | Kinds::INSTANCE);
        if values.of(symbol).contains(Kinds::COPY_WITHOUT_ELEMENTS) && is_never_assigned && passed.insert(own.clone()) {
            problems.push(not_copied(symbol));
        }
        indexed.insert(own);
    }

    for (clause, section) in tree.clauses().zip(sections.clone()).filter(|(it, _)| it.starts_with("procedure")) {
        let names: Vec<_> = routines.scopes.named_in(clause).collect();
        let exposed: FxHashSet<_> = names.iter().map(|name| base_name(name)).collect();
        for name in names.into_iter().filter(|name| !name.contains('.')) {
            let own = stem(name, section);
            if indexed.contains(&own) && !exposed.contains(&own.1) && routines.scopes.unknown_list(clause).is_none() {
                problems.push(not_exposed(clause, name));
            }
        }
    }
    problems
}

fn text_key(symbol: Node<'_>, key: Node<'_>) -> Problem {
    let message = format!(
        "this key of `{}` is text: `VALUE` ignores its case, replaces it if it names a variable, and fails on a blank",
        symbol.text()
    );
    let help = "pass `--keys exact` to take each key as it is, or `--keys value` to confirm roo!'s rule";
    Problem::new(Code::TextKey, key.span(), message, help)
}

fn not_passed(symbol: Node<'_>) -> Problem {
    let message = format!("`{}` has the value of an argument, and none of its elements in the caller", symbol.text());
    let help = "share the caller's variable with `procedure expose name name.`, and index that";
    Problem::new(Code::ElementsNotShared, symbol.span(), message, help)
}

fn not_copied(symbol: Node<'_>) -> Problem {
    let message = format!("`{}` has the value of another variable, and none of its elements", symbol.text());
    Problem::new(Code::ElementsNotShared, symbol.span(), message, "copy the elements in a loop, or index the original")
}

fn not_exposed(procedure: Node<'_>, name: &str) -> Problem {
    let message = format!("this exposes `{name}` and not its elements, so the routine indexes a stem of its own");
    let span = procedure.children().skip(2).find(|part| part.is(name)).unwrap_or(procedure).span();
    Problem::new(Code::ElementsNotShared, span, message, format!("expose `{name}.` too"))
}
