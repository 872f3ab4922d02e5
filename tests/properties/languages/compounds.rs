//! roo!'s references to what is no instance, and ooRexx's stem expressions.

use std::rc::Rc;

use super::{Language, PLAIN};
use crate::code::{Code, Reference, Slot, Statement, Term, assign, run_all};
use crate::generator::Generator;
use crate::machine::{Machine, Step, Stop, Value, text};

pub const ROO_VALUE: Language = Language {
    options: "dialect=roo keys=value",
    keys: &["p", "P", "q", "1", "01", "2", "x", "q.p", "1.2"],
    reference: element,
    statement: drop_element,
    exposure: |name| format!("{name} {name}."),
    keeps_other_clauses: true,
    must_reach: &["ub_find(", "ub_find_deep(", "== 'LIT' then ub_1"],
    ..PLAIN
};

pub const ROO_EXACT: Language = Language {
    options: "dialect=roo keys=exact",
    keys: PLAIN.keys,
    must_reach: &["ub_find_exact(", "== 'VAR' then ub_1", "ub_keep("],
    ..ROO_VALUE
};

pub const OOREXX: Language = Language {
    options: "dialect=oorexx",
    reference: stem_item,
    statement: |generator| {
        let stem = stem_name(generator);
        if generator.one_in(4) { reset(generator, stem) } else { generator.write() }
    },
    declare: |generator, name| {
        if name.ends_with('.') { reset(generator, name) } else { (PLAIN.declare)(generator, name) }
    },
    is_oorexx: true,
    keeps_other_clauses: true,
    must_reach: &["ub_tail(", "ub_keep(", ".ub_1"],
    ..PLAIN
};

fn keys(generator: &mut Generator) -> Vec<Term> {
    (0..[1, 1, 2, 3][generator.choose("depth", 4)]).map(|_| generator.key()).collect()
}

/// A key as `VALUE` takes it: in upper case, with each part that names a variable replaced.
fn substituted(machine: &mut Machine, key: &str) -> String {
    let part = |part: &str| {
        let name = part.to_lowercase();
        machine.lookup(&name).map_or(part.to_uppercase(), |value| value.text.clone())
    };
    key.split('.').map(part).collect::<Vec<_>>().join(".")
}

/// The variable itself, then the compound for each further key.
fn levels(machine: &mut Machine, name: &str, keys: &[Value], is_exact: bool) -> Vec<String> {
    let mut names = vec![name.to_owned()];
    for key in keys {
        let tail = if is_exact { key.text.clone() } else { substituted(machine, &key.text) };
        names.push(format!("{}.{tail}", names[names.len() - 1]));
    }
    names
}

/// Gives the levels of a reference. `VALUE` substitutes only when it is called.
type Levels = Rc<dyn Fn(&mut Machine) -> Vec<String>>;

fn path(generator: &mut Generator) -> Code<Levels> {
    let (name, keys) = (generator.string_name("indexed"), keys(generator));
    let is_exact = generator.language.options.ends_with("exact");
    let gap = ["", "", " ", " /* [ */ "][generator.choose("before", 4)];
    Code::new(format!("{name}{gap}{}", generator.cascade(&keys)), move |machine| {
        let keys = run_all(&keys, machine)?;
        Ok(Rc::new(move |machine: &mut Machine| levels(machine, name, &keys, is_exact)) as _)
    })
}

fn element(generator: &mut Generator) -> Reference {
    let path = path(generator);
    Code::new(path.text.clone(), move |machine| {
        let (read, written) = path.run(machine).map(|levels| (levels.clone(), levels))?;
        Ok(Slot::new(
            move |machine| Ok(read(machine).iter().rev().find_map(|name| machine.lookup(name)).unwrap()),
            move |machine, value| {
                let name = written(machine).pop().unwrap();
                set(machine, &name, value)
            },
        ))
    })
}

fn set(machine: &mut Machine, name: &str, value: Value) -> Step<()> {
    machine.set(name, value);
    Ok(())
}

fn drop_element(generator: &mut Generator) -> Statement {
    let path = path(generator);
    Code::new(format!("drop {path}"), move |machine| {
        let name = path.run(machine)?(machine).pop().unwrap();
        machine.pool(&name).remove(&name);
        Ok(())
    })
}

fn stem_name(generator: &mut Generator) -> &'static str {
    generator.name("stem", &["§s.", "§t.", "w."])
}

fn reset(generator: &mut Generator, stem: &'static str) -> Statement {
    let assignment = assign(stem, generator.marker());
    Code::new(assignment.text.clone(), move |machine| {
        machine.pool(stem).retain(|name, _| !name.starts_with(stem));
        assignment.run(machine)
    })
}

fn stem_item(generator: &mut Generator) -> Reference {
    let (stem, keys) = (stem_name(generator), keys(generator));
    Code::new(format!("{stem}{}", generator.brackets(&keys)), move |machine| {
        let default = machine.get(stem)?;
        let tails: Vec<_> = run_all(&keys, machine)?.iter().map(|key| key.text.clone()).collect();
        // After an index has assigned the whole stem, ooRexx goes on with the old one. A classic stem cannot.
        if !Rc::ptr_eq(&default, &machine.get(stem)?) {
            return Err(Stop::Unsuitable);
        }
        // The mark keeps an empty tail apart from the stem's default.
        let name = format!("{stem}:{}", tails.join("."));
        let written = name.clone();
        Ok(Slot::new(
            move |machine| machine.lookup(&name).map_or_else(|| machine.get(stem), Ok),
            move |machine, value| set(machine, &written, text(&value.text)),
        ))
    })
}
