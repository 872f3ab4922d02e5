//! ooRexx: brackets are the messages `[]` and `[]=`. See `docs/oorexx.md`.
//!
//! ```text
//! say a[i]; a[i] = v       say a~"[]"(i); a~"[]="(v, i)
//! s.[i + 1] = v            ub_1 = i + 1; s.ub_1 = v          (in a file without objects)
//! ```

use crate::lower::{Assignment, Cx, Rules, Source, Style, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag, Tree};

/// The rules for a file that uses objects, and so needs ooRexx anyway.
pub(super) struct Messages;

/// The rules for a file whose only brackets index stems.
pub(super) struct Stems;

pub(super) fn uses_objects(tree: &Tree<'_>) -> bool {
    tree.nodes().any(|node| match node.tag() {
        Tag::Message | Tag::Directive | Tag::Resource | Tag::UseClause | Tag::Over | Tag::With => true,
        Tag::Term => stem_reference(node).is_none(),
        // Alone in a clause, a reference is a message instruction and not a command.
        Tag::Command => node.head().sole().is_reference(),
        Tag::Index => {
            node.items().iter().flatten().any(|key| key.sole().tag() == Tag::Group && key.sole().items().len() > 1)
        }
        Tag::Assignment => node.child(Tag::Comma).is_some(),
        _ => node.is_environment_symbol(),
    })
}

/// The stem and the index of `stem.[...]`.
pub(super) fn stem_reference(node: Node<'_>) -> Option<(&str, Node<'_>)> {
    let mut parts = node.children().filter(|_| node.tag() == Tag::Term);
    let (stem, index) = (parts.next()?, parts.next()?);
    let is_stem = stem.is_variable() && stem.text().find('.') == Some(stem.text().len() - 1);
    (is_stem && index.tag() == Tag::Index && parts.next().is_none()).then(|| (stem.text(), index))
}

/// Unlike Rexx, ooRexx has no empty assignment.
fn require_value(cx: &mut Cx<'_>, assignment: &Assignment<'_>) {
    if let Source::Clause(clause) = assignment.source
        && clause.child(Tag::Expression).is_none()
    {
        cx.report(Code::BadIndex, clause.span(), "the value is missing", "assign `''` for an empty string");
    }
}

impl Messages {
    /// `term` as far as `end`, with `a[b]` as `a~"[]"(b)`.
    fn cascade<'t>(cx: &mut Cx<'t>, term: Node<'t>, end: usize) -> String {
        cx.splice_within(term, term.start()..end, |cx, part| match part.tag() {
            Tag::Index => Some(format!("~\"[]\"({})", Self::inside(cx, part))),
            Tag::Message => Some(cx.render(part)),
            _ => Some(cx.value(part).code),
        })
    }

    fn inside<'t>(cx: &mut Cx<'t>, index: Node<'t>) -> String {
        let span = index.start() + 1..index.end() - 1;
        cx.splice_within(index, span, |cx, part| (part.tag() == Tag::Expression).then(|| cx.value(part).code))
    }
}

impl Rules for Messages {
    fn style(&self) -> Style {
        Style::default()
    }

    fn value<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Option<Value> {
        node.is_reference().then(|| Value::term(Self::cascade(cx, node, node.end())))
    }

    /// `a[b] = v` is `a~"[]="(v, b)`. `a~"[]"(b) += v` needs no help: ooRexx takes any message for a target.
    fn assign<'t>(&self, cx: &mut Cx<'t>, assignment: &Assignment<'t>) -> bool {
        let (target, Source::Clause(clause)) = (assignment.target, &assignment.source) else { return false };
        let Some(index) = target.children().last().filter(|last| last.tag() == Tag::Index) else { return false };
        require_value(cx, assignment);
        let first = clause.children().nth(2).filter(|_| assignment.operator.is_none());
        let Some(first) = first else { return false };
        let receiver = Self::cascade(cx, target, index.start());
        let value = cx.splice_within(*clause, first.start()..clause.end(), |cx, part| {
            (part.tag() == Tag::Expression).then(|| cx.value(part).code)
        });
        let value = if clause.child(Tag::Comma).is_some() { format!("({value})") } else { value };
        let separator = if index.items().is_empty() { "" } else { ", " };
        let keys = Self::inside(cx, index);
        cx.emit(format!("{receiver}~\"[]=\"({value}{separator}{})", keys.trim_matches(' ')));
        true
    }

    fn target_in_place<'t>(&self, cx: &mut Cx<'t>, target: Node<'t>) -> Option<String> {
        (target.tag() == Tag::Term).then(|| Self::cascade(cx, target, target.end()))
    }
}

/// The tails of `stem.[...]`: an omitted one is empty, unless it comes last.
pub(super) fn tails<'t>(cx: &mut Cx<'t>, index: Node<'t>) -> Vec<Value> {
    let mut items = index.items();
    items.truncate(items.iter().rposition(Option::is_some).map_or(0, |last| last + 1));
    items.into_iter().map(|item| item.map_or_else(|| Value::string(""), |key| cx.text(key))).collect()
}

impl Rules for Stems {
    fn style(&self) -> Style {
        Style::default()
    }

    fn value<'t>(&self, cx: &mut Cx<'t>, node: Node<'t>) -> Option<Value> {
        let (stem, index) = stem_reference(node)?;
        let keys = tails(cx, index);
        Some(cx.read_compound(stem, keys, node.span()))
    }

    /// The value is evaluated before the index, and `+=` evaluates the index twice.
    fn assign<'t>(&self, cx: &mut Cx<'t>, assignment: &Assignment<'t>) -> bool {
        let Some((stem, index)) = stem_reference(assignment.target) else { return false };
        require_value(cx, assignment);
        let mut name = None;
        let value = cx.new_value(assignment, |cx| {
            if !cx.is_undisturbed(index.span()) || cx.program.mentions_novalue {
                return cx.value(assignment.target);
            }
            let keys = tails(cx, index);
            Value::term(name.insert(cx.compound(stem, keys)).as_str())
        });
        let mut operands = vec![value];
        let name = name.unwrap_or_else(|| {
            operands.extend(tails(cx, index));
            if operands[1..].iter().any(|key| key.has_effect || !key.is_tail()) {
                cx.settle(&mut operands);
            }
            // BREXX finds the target before it evaluates the value.
            if operands[0].has_effect && !operands[1..].iter().all(Value::is_constant) {
                operands[0] = cx.hoist(operands[0].clone());
            }
            cx.reuse_tails(&mut operands[1..], assignment);
            cx.compound(stem, operands.split_off(1))
        });
        cx.emit([&name, cx.equals(assignment), &operands[0].code].concat());
        // In ooRexx this is a message instruction, and one that returns nothing drops `RESULT`.
        if cx.program.mentions_result && matches!(assignment.source, Source::Clause(_)) {
            cx.emit("drop result".into());
        }
        true
    }

    fn target_in_place<'t>(&self, cx: &mut Cx<'t>, target: Node<'t>) -> Option<String> {
        let (stem, index) = stem_reference(target).filter(|_| !cx.program.mentions_novalue)?;
        let is_tail = |key: &Option<Node<'t>>| {
            key.is_some_and(|key| key.sole().tag() == Tag::Symbol && !key.text().contains(['.', '+', '-']))
        };
        index.items().iter().all(is_tail).then(|| {
            let keys = index.items().into_iter().flatten().map(|key| key.text()).collect::<Vec<_>>();
            [stem, &keys.join(".")].concat()
        })
    }
}
