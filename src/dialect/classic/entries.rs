//! Reports the entries of `.local`, `.environment` and a condition's object that only ooRexx itself could give.

use super::rules::OoRexx;
use crate::dialect::rexx::Lifter;
use crate::ir::Expr;
use crate::problem::Code;
use crate::syntax::{Node, Tag};

const LOCAL_ENTRIES: &str = "DEBUGINPUT ERROR INPUT OUTPUT STDERR STDIN STDOUT STDQUE SYSCARGS TRACEOUTPUT";

impl OoRexx<'_, '_> {
    /// `.local` and `.environment` start empty here, and `SAY` does not look in them.
    pub fn check_entry(&self, lifter: &mut Lifter<'_, '_>, term: Node<'_>) {
        let (head, Some(suffix)) = (term.head(), term.children().nth(1)) else { return };
        if self.setting.is_library || !(head.is(".local") || head.is(".environment")) {
            return;
        }
        let message = (suffix.tag() == Tag::Message).then(|| suffix.name());
        let ignores_case = message.as_ref().is_some_and(|name| name.ends_with("ENTRY"));
        let arguments = if suffix.tag() == Tag::Index { suffix.items() } else { suffix.arguments() };
        let literals = arguments.into_iter().flatten().filter_map(Node::literal);
        let names = literals.map(|name| if ignores_case { name.to_ascii_uppercase() } else { name }).chain(message);
        let is_preset = |name: &String| match head.is(".local") {
            true => LOCAL_ENTRIES.split(' ').any(|entry| entry == name),
            false => self.view.library.classes.get(name.as_str()).is_some_and(|class| class.is_public),
        };
        if let Some(name) = names.into_iter().find(is_preset) {
            let message = format!("`{}` has no entry `{name}` here", head.text());
            lifter.report(Code::Class, suffix.span(), message, format!("write `.{name}`, and do not replace it"));
        }
    }

    /// The interpreter words its own errors, and knows its own stack.
    pub fn check_wording(&self, lifter: &mut Lifter<'_, '_>, suffix: Node<'_>, name: &str, arguments: &[Expr]) {
        let index = arguments.first().and_then(Expr::literal).filter(|_| ["[]", "AT", "ENTRY"].contains(&name));
        let is_wording = |entry: &str| {
            ["MESSAGE", "ERRORTEXT", "TRACEBACK", "STACKFRAMES", "PROGRAM", "PACKAGE"].contains(&entry)
                || (entry == "ADDITIONAL" && !self.setting.raises)
                || (entry == "POSITION" && self.current.borrow().survey.traps_others)
        };
        if (self.current.borrow().survey.asks_condition || self.setting.hands_condition_on)
            && is_wording(&index.unwrap_or_else(|| name.into()).to_ascii_uppercase())
        {
            let message =
                "unless the program raised it with a text of its own, an error is not described as ooRexx describes it";
            lifter.report(Code::Wording, suffix.span(), message, "go by its `CODE` or `RC`");
        }
    }

    pub fn check_computed_entry(&self, lifter: &mut Lifter<'_, '_>, term: Node<'_>) {
        let Some(index) = term.children().nth(1).filter(|first| first.tag() == Tag::Index) else { return };
        let is_computed = index.items().into_iter().flatten().any(|name| name.literal().is_none());
        if is_computed && self.current.borrow().survey.is_condition(term.head()) {
            let message = "some entries of a condition's object are missing here, or are worded otherwise";
            lifter.report(Code::Wording, index.span(), message, "read the entries that you need by their names");
        }
    }
}
