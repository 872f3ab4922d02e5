//! `say` and `ask`.
//!
//! A string that ends in `\-` leaves its line open. `SAY` cannot, so such a program gathers each line in the store.

use rustc_hash::FxHashSet;

use super::Nrx;
use super::characters::Traits;
use crate::lower::{Cx, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

impl Nrx {
    pub(super) fn say<'t>(&self, cx: &mut Cx<'t>, clause: Node<'t>) {
        if !self.characters.leaves_lines_open {
            let code = cx.render(clause);
            return cx.emit(code);
        }
        let text = clause.child(Tag::Expression).map_or(Value::string(""), |text| cx.text(text));
        let call = cx.helper("ub_say", &[&text.code]);
        cx.emit_discarded(&call);
    }

    pub(super) fn flush_output(&self, cx: &mut Cx<'_>) {
        if self.characters.leaves_lines_open {
            cx.emit_code("if ub_.0line \\== '' then say ub_.0line", &[]);
        }
    }

    pub(super) fn ask(&self, cx: &mut Cx<'_>, ask: Node<'_>) -> Value {
        if self.characters.leaves_lines_open {
            let message = "`SAY` cannot show a prompt that leaves its line open, and this program may";
            return cx.refuse(Code::NotClassic, ask.span(), message, "remove `\\-` from the program's strings");
        }
        if self.indexing.compares_null {
            let message = "classic Rexx cannot tell the end of the input from an empty line";
            return cx.refuse(Code::NotClassic, ask.span(), message, "test for `''`, and not for `null`");
        }
        Value::term(cx.helper("ub_ask", &[""; 0]))
    }

    /// Refuses a program whose last `say` leaves its line open, since the output would gain a line end.
    pub(super) fn check_last_output(&self, cx: &mut Cx<'_>) {
        let main = self.layout.overloads("MAIN").first().copied().filter(|_| !self.layout.has_main_code);
        let last = self.characters.leaves_lines_open.then(|| self.last_say(cx, main, &mut FxHashSet::default()));
        let Some((say, method)) = last.flatten() else { return };
        let end = say.child(Tag::Expression).and_then(|text| text.children().last());
        if let Some(end) = end.filter(|&end| self.characters.of(&self.layout, method, end).contains(Traits::OPEN_END)) {
            let message = "the output would end without a line end, which `SAY` cannot leave out";
            cx.report(Code::NotClassic, end.span(), message, "end the program with a plain `say`");
        }
    }

    /// The last `say` in the text of `method` and of those it calls, and the method that it is in.
    fn last_say<'t>(
        &self,
        cx: &Cx<'t>,
        method: Option<usize>,
        seen: &mut FxHashSet<usize>,
    ) -> Option<(Node<'t>, Option<usize>)> {
        const MAX_METHODS: usize = 1000;
        let methods = &self.layout.methods;
        let start = method.map_or(0, |method| methods[method].clause + 1);
        let end = methods.get(method.map_or(0, |method| method + 1)).map_or(self.layout.clauses, |next| next.clause);
        (start..end).rev().filter_map(|number| cx.program.tree.clause(number)).find_map(|clause| {
            if clause.starts_with("say") {
                return Some((clause, method));
            }
            let names = clause.descendants().filter(|node| matches!(node.tag(), Tag::Symbol | Tag::Name));
            names.flat_map(|name| self.layout.overloads(&name.upper())).find_map(|&callee| {
                (seen.len() < MAX_METHODS && seen.insert(callee)).then(|| self.last_say(cx, Some(callee), seen))?
            })
        })
    }
}
