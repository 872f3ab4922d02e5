//! `DROP`, `EXPOSE`, `PROCEDURE` and `UPPER`: what goes for a variable goes for its companions.

use super::Cx;
use crate::emit::quote;
use crate::problem::Code;
use crate::syntax::{Node, Tag};

impl<'t> Cx<'t> {
    pub(super) fn names_clause(&mut self, clause: Node<'t>) {
        let is_drop = clause.starts_with("drop");
        let references = clause.children().filter(|part| part.tag() == Tag::Term || part.contains(Tag::Index));
        for reference in references.clone().filter(|part| !is_drop || part.tag() != Tag::Term) {
            let message = format!("`{}` takes names of variables", clause.head().upper());
            self.report(Code::NameRequired, reference.span(), message, "name the whole variable, and its stem");
        }
        if let Some(list) = self.program.scopes.unknown_list(clause).filter(|_| self.flow.has_special_places()) {
            let message = "a computed list may name a variable that has sub-values or items";
            let help = match clause.starts_with("procedure") {
                true => {
                    "write the names out, or assign the list from literals at the start, and expose it in each caller"
                }
                false => "write the names out",
            };
            self.report(Code::SharingLost, list.span(), message, help);
        }
        let variables = clause.children().filter(|part| part.is_variable() && self.program.style.follows_values);
        let variables: Vec<_> = variables.collect();
        if is_drop && references.count() > 0 {
            clause.children().skip(1).for_each(|target| self.drop_target(target));
        } else if is_drop || clause.starts_with("upper") {
            let code = self.copy(clause.span());
            self.emit(code);
            for variable in variables {
                let text = if is_drop { quote(&variable.upper()) } else { variable.text().into() };
                self.forget_node(variable.text(), &text);
            }
        } else {
            let program = self.program;
            let names = program.scopes.named_in(clause).filter(|_| program.style.follows_values);
            let mut added: Vec<_> = names.flat_map(|name| self.companions(name)).collect();
            added.extend((self.uses_store() && clause.starts_with("procedure")).then(|| self.code("ub_.", &[])));
            if !added.is_empty() && !clause.has_keyword("expose") {
                added.insert(0, "expose".into());
            }
            added.insert(0, self.copy(clause.span()));
            self.emit(added.join(" "));
        }
    }

    fn drop_target(&mut self, target: Node<'t>) {
        if target.tag() == Tag::Term {
            return self.rules.drop_item(self, target);
        }
        let code = format!("drop {}", self.copy(target.span()));
        self.emit(code);
        if target.is_variable() {
            self.forget_node(target.text(), &quote(&target.upper()));
        }
    }
}
