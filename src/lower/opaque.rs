//! Code that the translation cannot see into: `INTERPRET`, `VALUE` and external routines.

use super::{Cx, Held};
use crate::analysis::{Key, Kinds, Marks, base_name, builtins, words};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

impl<'t> Cx<'t> {
    /// Whether the variable or stem `name` is more than the string it holds.
    fn is_special(&self, name: &str) -> bool {
        [name.to_ascii_uppercase(), name.to_ascii_uppercase() + "."].into_iter().any(|name| {
            let key = Key::Variable(self.program.scopes.home(self.section(), &name), name, 0);
            self.flow.existing(&key).is_some_and(|place| {
                self.flow.kinds(place).intersects(Kinds::STORED) || self.flow.marks(place).contains(Marks::INDEXED)
            })
        })
    }

    /// Whether the variable that `symbol` names has an id where its text would be.
    fn holds_only_nodes(&self, symbol: &str) -> bool {
        let name = base_name(symbol);
        let key = Key::Variable(self.program.scopes.home(self.section(), &name), name, 0);
        self.flow.existing(&key).is_some_and(|place| self.held_by_variable(place) == Held::Id)
    }

    /// Whether `name` may give the name of such a variable. One that starts with a string is taken for a compound's.
    fn may_name_nodes(&self, name: Node<'t>) -> bool {
        if let Some(literal) = name.literal() {
            return self.holds_only_nodes(&literal);
        }
        let pool = self.program.scopes.pool(self.section());
        let mut visible = self.flow.variables(pool).map(|(name, _)| name).chain(self.program.scopes.shared_names(pool));
        name.head().tag() != Tag::String && visible.any(|name| self.holds_only_nodes(name))
    }

    pub(super) fn check_interpret(&mut self, clause: Node<'t>) {
        let mut literals = clause.descendants().filter(|node| node.tag() == Tag::String);
        if let Some(literal) = literals.find(|literal| literal.text().contains('[')) {
            let message = "brackets in code that `INTERPRET` runs are not translated";
            self.report(Code::Interpreted, literal.span(), message, "move the reference out of the string");
        }
        if let Some(code) = clause.child(Tag::Expression).filter(|_| self.program.style.follows_values) {
            self.check_named_at_run_time(code, "`INTERPRET`");
        }
    }

    /// `code` gives the names of variables, or a whole clause, to `reader`.
    fn check_named_at_run_time(&mut self, code: Node<'t>, reader: &str) {
        for literal in code.children_tagged(Tag::String) {
            if let Some(name) = words(literal.text()).find(|name| self.is_special(name)) {
                let message = format!("{reader} would see only the text of `{name}`, and not what it holds or shares");
                return self.report(Code::SharingLost, literal.span(), message, "write the operation in the program");
            }
        }
        if code.literal().is_none() && self.flow.has_special_places() {
            let message = format!("{reader} may reach a variable that has sub-values or items, and would not see them");
            self.report(Code::Interpreted, code.span(), message, "make sure that it uses only plain strings");
        }
    }

    /// Checks a call of `name`, which is not one of the file's own routines.
    pub(super) fn check_opaque_call(&mut self, call: Node<'t>, name: &str) {
        let arguments = if call.tag() == Tag::CallClause { call.items() } else { call.arguments() };
        if let ("VALUE", [Some(variable), Some(_)]) = (name, &arguments[..]) {
            self.check_named_at_run_time(*variable, "`VALUE`");
        }
        if let ("VALUE", [Some(variable)]) = (name, &arguments[..])
            && self.may_name_nodes(*variable)
        {
            self.check_named_at_run_time(*variable, "`VALUE`");
        }
        if builtins::is_builtin(name) || matches!(name, "ON" | "OFF") {
            return;
        }
        for argument in arguments.into_iter().flatten().map(Node::sole) {
            if argument.is_variable() && self.is_special(argument.text().split('.').next().unwrap_or_default()) {
                let message = format!("an external routine would get only the text of `{}`", argument.text());
                let help = "move the routine into this file; if the text is enough, pass it with `|| ''`";
                self.report(Code::SharingLost, argument.span(), message, help);
            }
        }
    }
}
