//! The patterns `>n` and `<n`, which give the targets before them the `n` characters after or before the position.
//!
//! ```text
//! parse var s a >3 b         parse var s a +3 b
//! parse var s a >(n) b       parse var s ub_from1 +0 +(n) ub_to1 +0 b; parse value left(ub_from1, its lead) with a
//! ```
//!
//! `+0` would give a target the whole rest, where `>0` gives it nothing.

use crate::dialect::rexx::Lifter;
use crate::ir::{Expr, Parse, ParseSource, TemplateItem};
use crate::outline::words;
use crate::problem::Code;
use crate::syntax::{Node, Tag};

fn pattern(text: &str) -> TemplateItem {
    TemplateItem::Pattern(Expr::constant(text))
}

/// Rewrites the template of `clause`. Gives the instructions that must follow it.
pub(super) fn lower(lifter: &mut Lifter<'_, '_>, clause: Node<'_>, parse: &mut Parse) -> Vec<Parse> {
    let is_part = |part: &Node<'_>| !matches!(part.tag(), Tag::Keyword | Tag::ParseValue | Tag::ParseVar);
    let parts: Vec<_> = clause.children().filter(is_part).collect();
    let (mut template, mut later) = (Vec::new(), Vec::new());
    // Where the targets since the last pattern start in `template`, and in `parts`.
    let mut first_target = (0, 0);
    let mut items = std::mem::take(&mut parse.template).into_iter().zip(0..);
    while let Some((item, at)) = items.next() {
        let part = parts[at];
        if !(part.is(">") || part.is("<")) {
            template.push(item);
            if !(part.is_variable() || part.tag() == Tag::Term || part.is(".")) {
                first_target = (template.len(), at + 1);
            }
            continue;
        }
        let Some((length, _)) = items.next() else { break };
        let is_positive = parts[at + 1].text().parse::<u32>().is_ok_and(|length| length > 0);
        let sign = pattern(if part.is(">") { "+" } else { "-" });
        if (part.is(">") && is_positive) || first_target.0 == template.len() {
            template.extend([sign, length]);
        } else {
            let mentions = |parts: &[Node<'_>], name: &str| {
                parts.iter().any(|part| words(part.text()).any(|word| word.eq_ignore_ascii_case(name)))
            };
            let targets = &parts[first_target.1..at];
            if let Some(target) = targets.iter().find(|it| it.tag() == Tag::Term || mentions(&parts[at..], it.text())) {
                let message =
                    format!("the target of this `{}` must be a variable that the rest does not use", part.text());
                lifter.report(Code::NotClassic, target.span(), message, "split the template in two clauses");
            }
            let [from, to] =
                ["from", "to"].map(|end| Expr::from(lifter.named_temporary(&format!("{end}{}_", later.len() + 1))));
            let targets = template.split_off(first_target.0);
            template.extend([TemplateItem::Target(from.clone()), pattern("+0"), sign, length]);
            template.extend([TemplateItem::Target(to.clone()), pattern("+0")]);
            let (longer, shorter) = if part.is(">") { (from, to) } else { (to, from) };
            let lead = Expr::binary(Expr::builtin("length", [longer.clone()]), "-", Expr::builtin("length", [shorter]));
            let source = ParseSource::Value(Expr::builtin("left", [longer, lead]));
            later.push(Parse { options: Vec::new(), is_short: false, source, template: targets });
        }
        first_target = (template.len(), at + 2);
    }
    parse.template = template;
    later
}
