//! Whole random programs, each with what the reference evaluator says that it prints.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::code::{Code, Statement, assign, block, constant, spell, variable};
use crate::generator::{Generator, Scope};
use crate::languages::Language;
use crate::machine::{Machine, Stop, text};

pub struct Program {
    pub seed: u64,
    /// With both spellings. In NetRexx it is a method `§main` and its routines.
    text: String,
    /// The names that are properties in NetRexx.
    pub exposed: Vec<&'static str>,
    /// A run-time error ends it with the line `Error`.
    pub output: String,
}

impl Program {
    /// The first suitable program that `seed` leads to.
    pub fn random(language: &'static Language, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        std::iter::repeat_with(|| Generator::new(rng.fork(), language).program(seed)).flatten().next().unwrap()
    }

    /// Each line ends in a comment with its number.
    pub fn rexx(&self) -> String {
        let numbered =
            |(line, number): (&str, usize)| format!("{} /* {number} */\n", line.replace("@LINE@", &number.to_string()));
        spell(&self.text, None).lines().zip(1..).map(numbered).collect()
    }

    pub fn netrexx(&self, prefix: &str) -> String {
        spell(&self.text, Some(prefix))
    }
}

impl Generator {
    fn program(mut self, seed: u64) -> Option<Program> {
        let count = self.rng.usize(..=self.size.min(3));
        let routines: Vec<_> = (0..count).map(|number| self.routine(number)).collect();
        self.scope = Scope { callable: count, has_locals: true, ..Scope::default() };
        let mut body = vec![self.statements(2 * self.size), self.report(), self.report()];
        // A routine that nothing calls could be given any object, so it has no classic form.
        for routine in (0..count).filter(|_| self.language.options.ends_with("classic")) {
            body.push(Code::new(format!("if 0 then say {}", self.call(routine)), |_| Ok(())));
        }
        let traps_novalue = self.one_in(4);
        if traps_novalue && self.one_in(3) && !self.language.is_netrexx() {
            let target = (self.language.reference)(&mut self);
            body.push(self.store(target, variable("unset")));
        }
        let body = block(vec![self.declare_locals(&[]), block(body)]);
        let exposed: Vec<_> = self.used.iter().copied().collect();
        let setup = exposed.iter().map(|name| (self.language.declare)(&mut self, name));
        let main = block(setup.chain([assign("§calls", constant(0)), body]).collect());

        let mut machine = Machine::default();
        (machine.routines, machine.traps_novalue) = (routines.clone(), traps_novalue);
        match main.run(&mut machine) {
            Ok(()) => {}
            Err(Stop::Error) => machine.say("Error"),
            Err(Stop::NoValue) => machine.say("NOVALUE"),
            Err(_) => return None,
        }

        let settings = ["", "", "numeric digits 2", "numeric digits 20; numeric fuzz 3"][self.rng.usize(..4)];
        let trap = if traps_novalue { "signal on novalue" } else { "" };
        let mut text = format!("‹{settings}\n{trap}¦method §main static›\n{main}\n‹exit¦›\n");
        let list: Vec<_> = exposed.iter().map(|name| (self.language.exposure)(name)).collect();
        text.extend(routines.iter().map(|routine| routine.text.replace("@EXPOSED@", &list.join(" ")) + "\n"));
        if text.contains("call idle") {
            text += "‹idle: return\n¦›";
        }
        if traps_novalue {
            text += "‹novalue: say 'NOVALUE'\n¦›";
        }
        Some(Program { seed, text, exposed, output: machine.output })
    }

    /// Gives a first value to each local variable that has been used, and leaves only the exposed ones noted.
    fn declare_locals(&mut self, parameters: &[&str]) -> Statement {
        let (exposed, local): (BTreeSet<_>, _) = self.used.iter().partition(|name| name.starts_with('§'));
        self.used = exposed;
        let local = local.into_iter().filter(|name| !parameters.contains(name));
        block(local.map(|name| (self.language.declare)(self, name)).collect())
    }

    /// Each routine counts its calls and says so at first, which shows when and how often it is evaluated.
    fn routine(&mut self, number: usize) -> Statement {
        let has_locals = !self.one_in(4);
        self.scope = Scope { callable: number, has_locals, is_routine: true, is_quiet: true, ..Scope::default() };
        let mut parameters = vec!["u", "v"];
        parameters.extend(self.language.collection.map(|(name, _)| name));
        let mut body = vec![self.announce(number, has_locals), self.statements(self.size)];
        body.push(self.return_clause());
        let body = block(vec![self.declare_locals(&parameters), block(body)]);

        let takes = if self.language.is_oorexx && parameters.len() > 2 { "use arg" } else { "parse arg" };
        let rexx = format!(" procedure expose calls @EXPOSED@\n{takes} {}", parameters.join(", "));
        let netrexx = format!("method §f{number}(u, v, r = Rexx[]) static returns Rexx; first = u");
        let text = format!("‹f{number}:{}¦{netrexx}›\n{body}", if has_locals { &rexx } else { "" });
        Code::new(text, move |machine| {
            if !has_locals {
                return body.run(machine);
            }
            let own = parameters.iter().map(|name| name.to_string()).zip(machine.arguments.clone()).collect();
            let outer = std::mem::replace(&mut machine.local, own);
            let ended = body.run(machine);
            machine.local = outer;
            ended
        })
    }

    fn announce(&mut self, number: usize, may_recur: bool) -> Statement {
        let again = match may_recur && self.one_in(3) {
            true => assign(self.string_name("assigned"), self.call(number)),
            false => Code::new("nop", |_| Ok(())),
        };
        let text = format!("if §calls < 9 then do; §calls = §calls + 1; say 'f{number}' ‹arg(1)¦first›; {again}; end");
        Code::new(text, move |machine| {
            let calls = machine.get("§calls")?.number()?;
            if calls >= 9 {
                return Ok(());
            }
            machine.set("§calls", self::text(calls + 1));
            machine.say(&format!("f{number} {}", machine.arguments[0].text));
            again.run(machine)
        })
    }
}
