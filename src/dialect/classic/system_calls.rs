//! The calls and the instructions that the library's routines for the system take over.
//!
//! ```text
//! call SysFileTree '*', 'found.'        call SysFileTree '*', ub_stem_found
//! ```

use super::messages::without_trailing_gaps;
use super::rules::OoRexx;
use super::system::named_stems;
use crate::dialect::rexx::Lifter;
use crate::ir::{Arguments, Callee, Expr, Message, Origin, ParseSource, RoutineId, Send, Stmt};
use crate::syntax::{Node, Tag};

impl OoRexx<'_, '_> {
    /// Says whether it has emitted the statements for `clause`.
    pub fn system_instruction<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) -> bool {
        let is_required = lifter.program.files[lifter.layout.file].origin == Origin::Required;
        match clause.tag() {
            Tag::Instruction if self.setting.redirects_output && clause.starts_with("say") => {
                let text = lifter.operand(clause).text();
                let line = Arguments::Listed(vec![if text.is_omitted() { Expr::string("") } else { text }]);
                let send = Send::new(self.library_call(".OUTPUT", []), Message::Named("SAY".into()), line);
                lifter.emit(Stmt::Discard(Send { needs_result: false, ..send }.into()));
                true
            }
            Tag::ParseClause if is_required && clause.has_keyword("source") => {
                for mut statement in lifter.captured(|lifter| _ = self.instruction(lifter, clause)) {
                    if let (Stmt::Parse(parse), Some(source)) = (&mut statement, self.required_source(lifter)) {
                        parse.source = ParseSource::Value(source);
                    }
                    lifter.emit(statement);
                }
                true
            }
            _ => self.shell_command(lifter, clause),
        }
    }

    /// The value of a call that is for the system, and is not a plain one of `routine`, which its name has found.
    pub fn system_call<'t>(
        &self,
        lifter: &mut Lifter<'t, '_>,
        call: Node<'t>,
        routine: Option<RoutineId>,
    ) -> Option<Expr> {
        let name = call.name();
        let literal =
            |position: usize| Some(call.call_arguments().get(position - 1).copied()??.literal()?.to_ascii_uppercase());
        if let Some(routine) = routine {
            let stems = named_stems(lifter.tree, call);
            if stems.is_empty() || self.view.built_in(&name) != Some(routine) {
                return None;
            }
            let mut arguments = lifter.arguments(call, Lifter::value);
            for (position, stem) in stems {
                arguments[position - 1] = self.holder(lifter, &stem)?.at(arguments[position - 1].span);
            }
            return Some(Expr::call(Callee::Routine(routine), without_trailing_gaps(arguments)));
        }
        let is_reginas = name == "DIRECTORY" || self.setting.is_library && ["SLEEP", "UNAME"].contains(&name.as_str());
        if is_reginas {
            return Some(Expr::builtin(&name.to_ascii_lowercase(), lifter.arguments(call, Lifter::text)));
        }
        // The library's routines need no loading.
        let is_loaded = ["RXFUNCADD", "RXFUNCQUERY"].contains(&name.as_str())
            && literal(1).is_some_and(|wanted| wanted.starts_with("SYS") && self.view.built_in(&wanted).is_some());
        is_loaded.then(|| self.library_call("SYSLOADFUNCS", []))
    }
}
