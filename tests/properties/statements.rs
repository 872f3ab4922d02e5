//! Random clauses, so that a reference turns up in every place that Rexx has for one.

use crate::code::{Code, Reference, Slot, Statement, Term, assign, block, constant, join, run_all, variable};
use crate::generator::Generator;
use crate::machine::{Machine, Step, Stop, Value, text};

/// Runs a loop's body, and says whether the loop goes on.
fn round(body: &Statement, machine: &mut Machine) -> Step<bool> {
    match body.run(machine) {
        Err(Stop::Leave) => Ok(false),
        Err(Stop::Iterate) => Ok(true),
        ended => ended.map(|()| true),
    }
}

pub fn say(terms: Vec<Term>) -> Statement {
    Code::new(format!("say '<' || {} || '>'", join(&terms, " || '|' || ")), move |machine| {
        let texts: Vec<_> = run_all(&terms, machine)?.iter().map(|value| value.text.clone()).collect();
        machine.say(&format!("<{}>", texts.join("|")));
        Ok(())
    })
}

impl Generator {
    pub fn statements(&mut self, most: usize) -> Statement {
        block((0..self.rng.usize(1..=most)).map(|_| self.statement()).collect())
    }

    fn statement(&mut self) -> Statement {
        if self.one_in(3) { self.nested(Self::compound, Self::simple) } else { self.simple() }
    }

    /// One instruction.
    fn simple(&mut self) -> Statement {
        match self.rng.usize(..10) {
            0..=2 => self.write(),
            3 if !self.scope.is_quiet => self.report(),
            4 | 5 => (self.language.statement)(self),
            _ => match self.choose("simple", 6) {
                0..=2 => assign(self.string_name("assigned"), self.expression()),
                3 => self.parse(),
                4 => self.update(),
                _ => self.write(),
            },
        }
    }

    pub fn report(&mut self) -> Statement {
        say((0..self.rng.usize(1..=3)).map(|_| if self.one_in(4) { self.term() } else { self.item() }).collect())
    }

    pub fn write(&mut self) -> Statement {
        let target = (self.language.reference)(self);
        let value = if self.rng.bool() { self.marker() } else { self.expression() };
        self.store(target, value)
    }

    pub fn store(&mut self, target: Reference, value: Term) -> Statement {
        let is_oorexx = self.language.is_oorexx;
        Code::new(format!("{target} = {value}"), move |machine| {
            if !is_oorexx {
                let slot = target.run(machine)?;
                return value.run(machine).and_then(|value| (slot.set)(machine, value));
            }
            target.send(machine, |machine| value.run(machine))?;
            machine.local.remove("result");
            Ok(())
        })
    }

    /// `||=`, or `%=` where values must stay small numbers.
    fn update(&mut self) -> Statement {
        let Self { is_numeric, language, .. } = *self;
        let target =
            if language.is_netrexx() { self.without_calls(language.reference) } else { (language.reference)(self) };
        let (operator, change) = if is_numeric { ("%", constant(1)) } else { ("||", self.term()) };
        Code::new(format!("{target} ‹{operator}=¦= {target} {operator}› {change}"), move |machine| {
            let updated = |machine: &mut Machine, slot: &Slot| {
                let old = (slot.get)(machine)?;
                let new =
                    if is_numeric { old.number()?.to_string() } else { old.text.clone() + &change.run(machine)?.text };
                if new.len() > 30 { Err(Stop::Unsuitable) } else { Ok(text(new)) }
            };
            if language.is_oorexx {
                return target.send(machine, |machine| target.run(machine).and_then(|slot| updated(machine, &slot)));
            }
            let slot = target.run(machine)?;
            updated(machine, &slot).and_then(|new| (slot.set)(machine, new))
        })
    }

    /// Each target is found only once those before it have been assigned.
    fn parse(&mut self) -> Statement {
        let pieces = self.operands();
        let targets = [(); 2].map(|()| match self.one_in(3) {
            true => self.variable_slot(),
            false => (self.language.reference)(self),
        });
        let ([left, right], [one, other]) = (&pieces, &targets);
        let rexx = format!("parse value {left} || '/' || {right} with {one} '/' {other}");
        let netrexx = format!("do; t1 = {left} || ''; t2 = {right} || ''; {one} = t1; {other} = t2; end");
        Code::new(format!("‹{rexx}¦{netrexx}›"), move |machine| {
            for (piece, target) in run_all(&pieces, machine)?.iter().zip(&targets) {
                (target.run(machine)?.set)(machine, text(&piece.text))?;
            }
            Ok(())
        })
    }

    pub fn variable_slot(&mut self) -> Reference {
        let name = self.string_name("assigned");
        let set = move |machine: &mut Machine, value: Value| {
            machine.set(name, value);
            Ok(())
        };
        Code::new(name, move |_| Ok(Slot::new(move |machine| machine.get(name), set)))
    }

    fn compound(&mut self) -> Statement {
        match self.choose("compound", 9) {
            0 | 1 => self.conditional(),
            2 => self.select(),
            3 if !self.scope.in_loop && !self.scope.is_routine => self.long_loop(),
            4 if self.scope.has_locals && self.scope.callable > 0 => self.call_for_result(),
            5 if self.scope.in_loop || self.scope.is_routine => self.jump(),
            6 if !self.scope.is_quiet => self.watch_sigl(),
            _ => self.short_loop(),
        }
    }

    /// What can follow `THEN` or `ELSE`.
    fn branch(&mut self) -> Statement {
        match self.rng.usize(..6) {
            0 => {
                let body = self.nested(|generator| generator.statements(2), Self::simple);
                body.clone().spelt(format!("do\n{body}\nend"))
            }
            1 => self.nested(Self::short_loop, Self::simple),
            _ => self.simple(),
        }
    }

    fn conditional(&mut self) -> Statement {
        let (test, yes) = (self.condition(), self.branch());
        let no = if self.one_in(3) { self.nested(Self::conditional, Self::simple) } else { self.branch() };
        let gap = ["\n", "; "][self.rng.usize(..2)];
        Code::new(format!("if {test} then {yes}{gap}else {no}"), move |machine| {
            if test.run(machine)? { &yes } else { &no }.run(machine)
        })
    }

    fn select(&mut self) -> Statement {
        let (arms, last) = ([(); 2].map(|()| (self.condition(), self.branch())), self.simple());
        let written: String = arms.iter().map(|(test, arm)| format!("when {test} then {arm}\n")).collect();
        Code::new(format!("select\n{written}otherwise {last}\nend"), move |machine| {
            for (test, arm) in &arms {
                if test.run(machine)? {
                    return arm.run(machine);
                }
            }
            last.run(machine)
        })
    }

    fn short_loop(&mut self) -> Statement {
        let (counter, limit) = (self.fresh("i"), self.number());
        let phrase = ["", "", "while", "until"][self.rng.usize(..4)];
        let enter = |scope: &mut crate::generator::Scope| {
            scope.counters.push(counter.clone());
            scope.in_loop = true;
        };
        let (test, body) = self.within(enter, |generator| (generator.condition(), generator.statements(3)));
        let tail = if phrase.is_empty() { String::new() } else { format!(" {phrase} {test}") };
        let bound = ["to", "for"][self.rng.usize(..2)];
        Code::new(format!("‹do¦loop› {counter} = 1 {bound} {limit}{tail}\n{body}\nend"), move |machine| {
            for count in 1..=limit.run(machine)?.number()? {
                machine.set(&counter, text(count));
                let goes_on = (phrase != "while" || test.run(machine)?) && round(&body, machine)?;
                if !goes_on || (phrase == "until" && test.run(machine)?) {
                    break;
                }
            }
            Ok(())
        })
    }

    /// Long enough for the collector to run, with counts that `NUMERIC DIGITS 2` allows.
    fn long_loop(&mut self) -> Statement {
        let body = self.within(|scope| (scope.in_loop, scope.is_quiet) = (true, true), |inner| inner.statements(3));
        Code::new(format!("‹do¦loop for› 12; ‹do¦loop for› 99\n{body}\nend; end"), move |machine| {
            for _ in 0..12 {
                for _ in 0..99 {
                    if !round(&body, machine)? {
                        break;
                    }
                }
            }
            Ok(())
        })
    }

    fn jump(&mut self) -> Statement {
        let jump = match self.rng.usize(..3) {
            0 if self.scope.in_loop => Code::new("leave", |_| Err(Stop::Leave)),
            _ if self.scope.is_routine => self.return_clause(),
            _ => Code::new("iterate", |_| Err(Stop::Iterate)),
        };
        let test = self.condition();
        Code::new(
            format!("if {test} then {jump}"),
            move |machine| {
                if test.run(machine)? { jump.run(machine) } else { Ok(()) }
            },
        )
    }

    pub fn return_clause(&mut self) -> Statement {
        let value = self.expression();
        Code::new(format!("return {value}"), move |machine| Err(Stop::Return(value.run(machine)?)))
    }

    /// `RESULT` outlasts a write.
    fn call_for_result(&mut self) -> Statement {
        let routine = self.rng.usize(..self.scope.callable);
        let call = self.call(routine);
        let (name, arguments) = call.text.strip_suffix(')').and_then(|call| call.split_once('(')).unwrap();
        let call = assign("result", call.clone()).spelt(format!("‹call {name} {arguments}¦result = {call}›"));
        block(vec![call, self.write(), assign(self.string_name("assigned"), variable("result"))])
    }

    /// So does `SIGL`. `@LINE@` becomes the number of its line.
    fn watch_sigl(&mut self) -> Statement {
        let between = self.without_calls(|generator| vec![generator.simple(), generator.report()]);
        let test = say(vec![constant(1).spelt("‹(sigl == line)¦1›")]);
        block([vec![Code::new("‹line = @LINE@; call idle¦nop›", |_| Ok(()))], between, vec![test]].concat())
    }
}
