//! Commands for a Unix shell, where Regina would treat them otherwise than ooRexx.
//!
//! ```text
//! 'cd' folder                                     lasting('cd' folder)
//! address bash line                               address system inShell('BASH', line)
//! address system 'ls' with output using (a)       rc = redirected('ls', , a, '')
//! 'make', where FAILURE is trapped                rc = concluded('make', executed('make'), 1)
//! ```

use super::environments::{Command, Environments, OTHER_SHELLS, PLAIN_SHELLS};
use super::rules::OoRexx;
use crate::dialect::rexx::Lifter;
use crate::ir::{Callee, Expr, Part, Stmt};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

impl OoRexx<'_, '_> {
    /// Calls one of the library's own routines, whose name is in upper case.
    pub fn library_call(&self, name: &str, arguments: impl Into<Vec<Expr>>) -> Expr {
        self.view.built_in(name).map_or(Expr::nothing(), |routine| Expr::call(Callee::Routine(routine), arguments))
    }

    /// Emits the statements for `clause`, if it is a command that Regina cannot take as it is.
    pub fn shell_command<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) -> bool {
        let Some((environments, command)) = self.setting.environments.zip(Command::read(clause)) else { return false };
        if command.parts.is_empty() {
            return command.connections.is_empty() && choose_environment(lifter, &command, environments);
        }
        let is_current = command.environment.is_none();
        if !(command.names_shell() || is_current && !environments.has_foreign) {
            if is_current && command.lasts() == Some(true) {
                let message = "if a shell takes this command, its effect does not last as it does in ooRexx";
                lifter.report(Code::Wording, clause.span(), message, "put `ADDRESS SYSTEM` before it");
            }
            return false;
        }
        let traps = self.current.borrow().survey.command_traps;
        let may_last = command.connections.is_empty() && command.lasts() != Some(false);
        let has_shell = command.names(&OTHER_SHELLS) || is_current && environments.has_other_shell;
        let is_renamed = has_shell || command.names_shell() && !command.names(&["SYSTEM"]);
        let is_concluded = traps.tells_failure && command.connections.is_empty();
        if traps.tells_failure && !(is_concluded || command.has_objects()) || traps.turns_failure_off {
            let message =
                "if this command is not found, Regina may not choose between `ERROR` and `FAILURE` as ooRexx does";
            lifter.report(Code::Wording, clause.span(), message, "trap both alike, and test for an `RC` of 127");
        }
        if !(may_last || is_renamed || is_concluded || command.has_objects()) {
            return false;
        }
        if !command.connections.is_empty() && !command.has_objects() {
            let shell = has_shell.then(|| Expr::string(&clause.name()));
            self.address_with(lifter, clause, true, |text| self.in_shell(shell, text));
            return true;
        }
        self.around_host(lifter, clause, |lifter| {
            let mut text = lifter.operation_of(&command.parts).map_or(Expr::string(""), Expr::text);
            if (is_concluded || command.has_objects() && traps.has_any) && !text.is_constant() {
                text = lifter.hoist(text);
            }
            let mut given = if may_last { self.library_call("LASTING", [text.clone()]) } else { text.clone() };
            if has_shell {
                let shell = if is_current { Expr::builtin("address", []) } else { Expr::string(&clause.name()) };
                given = self.in_shell(Some(shell), given);
            }
            let mut code = if command.has_objects() {
                let ends = self.connections(lifter, &command);
                self.library_call("REDIRECTED", super::messages::without_trailing_gaps([vec![given], ends].concat()))
            } else if is_concluded {
                self.library_call("EXECUTED", [given, Expr::whole(usize::from(is_current && !has_shell))])
            } else if is_current && !has_shell {
                return lifter.emit(Stmt::Command(given));
            } else {
                return lifter.emit(Stmt::Keyword("address system", given));
            };
            if traps.has_any {
                code = self.library_call("CONCLUDED", [text, code, Expr::whole(usize::from(traps.tells_failure))]);
            }
            let rc = self.simple(lifter, "rc");
            lifter.emit(Stmt::assign(rc, code));
        });
        true
    }

    fn in_shell(&self, shell: Option<Expr>, text: Expr) -> Expr {
        match shell {
            Some(shell) => self.library_call("INSHELL", [shell, text]),
            None => text,
        }
    }

    /// The input, then the output and the error output, each of those two with its mode.
    fn connections<'t>(&self, lifter: &mut Lifter<'t, '_>, command: &Command<'t>) -> Vec<Expr> {
        let mut ends = vec![Expr::OMITTED; 5];
        let (mut words, mut at, mut mode) = (command.connections.iter().copied(), 0, String::new());
        while let Some(word) = words.next() {
            let keyword = if word.tag() == Tag::Call { word.name() } else { word.upper() };
            match keyword.as_str() {
                "INPUT" => (at, mode) = (0, String::new()),
                "OUTPUT" => (at, mode) = (1, String::new()),
                "ERROR" => (at, mode) = (3, String::new()),
                "APPEND" | "REPLACE" => mode = keyword,
                "NORMAL" => {}
                "USING" | "STEM" | "STREAM" if let Some(end) = word.child(Tag::Arguments).or_else(|| words.next()) => {
                    ends[at] = if end.tag() == Tag::Arguments { lifter.operand(end) } else { lifter.value(end) };
                    if let Some(file) = self.view.class(Some("REXX"), "FILE").filter(|_| keyword == "STREAM") {
                        ends[at] = Expr::send(Expr::cell(Part::ClassObject(file), []), "NEW", [ends[at].take()]);
                    }
                    if at > 0 {
                        ends[at + 1] = Expr::string(&mode);
                    }
                }
                _ => {
                    let message = "`WITH` has no such word here";
                    lifter.report(Code::Malformed, word.span(), message, "put an object in parentheses after `USING`");
                }
            }
        }
        ends
    }

    /// `.RS`, which follows from `RC` as long as only commands set that.
    pub fn return_status(&self, lifter: &mut Lifter<'_, '_>, symbol: Node<'_>) -> Expr {
        if self.current.borrow().survey.assigns_rc {
            let message = "`.RS` is taken from `RC`, which this code sets itself";
            return lifter.refuse(Code::NotClassic, symbol.span(), message, "test `RC` right after the command");
        }
        self.library_call("RETURNSTATUS", [Expr::builtin("value", [Expr::string("RC")])])
    }
}

/// Emits an `ADDRESS` with no command, unless it can stay as it is.
fn choose_environment(lifter: &mut Lifter<'_, '_>, command: &Command<'_>, environments: Environments) -> bool {
    if command.names(&OTHER_SHELLS) && environments.has_foreign {
        let message = "Regina has no such environment, and the program chooses others that are no shells";
        lifter.report(Code::NotClassic, command.clause.span(), message, "name the shell in each of its commands");
    }
    let is_renamed = command.names(&PLAIN_SHELLS) && !command.names(&["SYSTEM"]);
    if is_renamed {
        lifter.emit(Stmt::Keyword("address", Expr::constant("system")));
    }
    is_renamed
}
