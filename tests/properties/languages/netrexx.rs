//! NetRexx's indexed strings and arrays. Every array has the positions 0 to 3.

use std::rc::Rc;

use super::{Language, PLAIN};
use crate::code::{Code, Reference, Slot, Statement, Term, assign, block, constant, join, run_all, variable};
use crate::generator::Generator;
use crate::machine::{Machine, Stop, Value, sequence, text};

pub const NETREXX: Language = Language {
    options: "dialect=netrexx",
    reference: |generator| match generator.choose("reference", 5) {
        0 => array_item(generator, strings),
        1 if generator.is_numeric => array_item(generator, numbers),
        _ => sub_value(generator),
    },
    term,
    statement,
    collection: Some(("r", |generator| if generator.one_in(4) { initialiser(generator) } else { strings(generator) })),
    declare,
    must_reach: &[
        "x. = x",
        "ub_has_",
        "ub_sub_keys(",
        "ub_branch(",
        "ub_peek(",
        "ub_sub(",
        "ub_collect",
        "ub_set_int(",
    ],
    ..PLAIN
};

/// The type of an exposed variable.
pub fn type_of(name: &str) -> &'static str {
    match name {
        "§w" => "Rexx[]",
        "§m" => "Rexx[,]",
        "§c" => "int[,]",
        "§b" => "int[]",
        _ => "Rexx",
    }
}

fn declare(generator: &mut Generator, name: &'static str) -> Statement {
    let row = |generator: &mut Generator| list("", (0..4).map(|_| generator.marker()).collect());
    let digits = |generator: &mut Generator| list("int ", (0..4).map(|_| constant(generator.rng.u8(1..=3))).collect());
    let value = match name {
        "§w" | "r" => row(generator),
        "§m" => list("", (0..4).map(|_| row(generator)).collect()),
        "§b" | "a" => digits(generator),
        "§c" => Code::new("int[4, 4]", |_| Ok(sequence(0, (0..4).map(|_| sequence(0, (0..4).map(|_| text(0))))))),
        _ => generator.marker(),
    };
    assign(name, value)
}

fn list(cast: &str, items: Vec<Term>) -> Term {
    Code::new(format!("[{cast}{}]", join(&items, ", ")), move |machine| Ok(sequence(0, run_all(&items, machine)?)))
}

fn initialiser(generator: &mut Generator) -> Term {
    let first = variable(generator.string_name("read"));
    list("", [first].into_iter().chain((0..3).map(|_| generator.term())).collect())
}

fn strings(generator: &mut Generator) -> Term {
    match generator.name("strings", &["§w", "r", "§m"]) {
        "§m" => index(generator, variable("§m"), false).read(),
        name => variable(name),
    }
}

fn numbers(generator: &mut Generator) -> Term {
    match generator.name("numbers", &["§b", "a", "§c"]) {
        "§c" => index(generator, variable("§c"), false).read(),
        name => variable(name),
    }
}

fn array_item(generator: &mut Generator, array: fn(&mut Generator) -> Term) -> Reference {
    let array = array(generator);
    let is_copied = ["§b", "a", "§c"].iter().any(|name| array.text.starts_with(name));
    index(generator, array, is_copied)
}

/// `receiver` with one more key: `a[i][j]` is written `a[i, j]`, as NetRexx has it.
fn extended(generator: &mut Generator, receiver: &Term, key: &Term) -> String {
    let brackets = generator.brackets(std::slice::from_ref(key));
    match receiver.text.strip_suffix(']') {
        Some(open) => format!("{open}{}{}", if generator.one_in(3) { "‹][¦,›" } else { "," }, &brackets[1..]),
        None => format!("{receiver}{brackets}"),
    }
}

/// NetRexx has no brackets for a sub-value of an array's item, so there it is spelt as the brackets are compiled.
fn keyed(generator: &mut Generator, owner: &Term, key: &Term) -> String {
    let written = extended(generator, owner, key);
    let is_item = ["§w[", "r[", "§m["].iter().any(|array| owner.text.trim_start_matches('‹').starts_with(array));
    if is_item { format!("‹{written}¦{owner}.getnode({key}).leaf›") } else { written }
}

fn index(generator: &mut Generator, array: Term, is_copied: bool) -> Reference {
    let position = if generator.one_in(8) { constant(0) } else { generator.position() };
    let pass = move |value: Value| if is_copied { text(&value.text) } else { value };
    Code::new(extended(generator, &array, &position), move |machine| {
        let found = (array.run(machine)?, position.run(machine)?);
        let (array, position) = found.clone();
        Ok(Slot::new(
            move |_| found.0.get(&found.1.text).map(pass).ok_or(Stop::Error),
            move |_, value| array.replace(&position.text, pass(value)),
        ))
    })
}

/// A string that can have sub-values.
fn owner(generator: &mut Generator) -> Term {
    let named = |generator: &mut Generator| variable(generator.string_name("indexed"));
    match generator.choose("owner", 6) {
        0 | 1 => generator.nested(|generator| sub_value(generator).read(), named),
        2 => generator.nested(|generator| array_item(generator, strings).read(), named),
        _ => named(generator),
    }
}

fn sub_value(generator: &mut Generator) -> Reference {
    let (owner, key) = (owner(generator), generator.key());
    item_of(generator, &owner, &key)
}

fn item_of(generator: &mut Generator, owner: &Term, key: &Term) -> Reference {
    let (owner, key) = (owner.clone(), key.clone());
    Code::new(keyed(generator, &owner, &key), move |machine| {
        let found = (owner.run(machine)?, key.run(machine)?);
        let (owner, key) = found.clone();
        let set = move |_: &mut Machine, value: Value| {
            let stand_in = owner.stand_ins.borrow().get(&key.text).cloned();
            // NetRexx takes a missing key's own stand-in for no assignment.
            if stand_in.is_some_and(|stand_in| Rc::ptr_eq(&stand_in, &value)) {
                owner.remove(&key.text);
            } else {
                owner.put(&key.text, value);
            }
            Ok(())
        };
        Ok(Slot::new(move |_| Ok(fetch(&found.0, &found.1.text)), set))
    })
}

fn fetch(owner: &Value, key: &str) -> Value {
    let stand_in = || owner.stand_ins.borrow_mut().entry(key.to_owned()).or_insert_with(|| text(&owner.text)).clone();
    owner.get(key).unwrap_or_else(stand_in)
}

fn drop_item(generator: &mut Generator, owner: &Term, key: &Term) -> Statement {
    let (owner, key) = (owner.clone(), key.clone());
    Code::new(format!("{} = null", keyed(generator, &owner, &key)), move |machine| {
        let (owner, key) = (owner.run(machine)?, key.run(machine)?);
        owner.remove(&key.text);
        owner.stand_ins.borrow_mut().remove(&key.text);
        Ok(())
    })
}

fn term(generator: &mut Generator) -> Term {
    if generator.one_in(5) {
        let array = strings(generator);
        return Code::new(format!("({array}.length - 1)"), move |machine| Ok(text(array.run(machine)?.size() - 1)));
    }
    let (owner, key) = (owner(generator), generator.key());
    Code::new(format!("({owner}.exists({key}) + 1)"), move |machine| {
        Ok(text(1 + usize::from(owner.run(machine)?.get(&key.run(machine)?.text).is_some())))
    })
}

fn statement(generator: &mut Generator) -> Statement {
    match generator.choose("netrexx", 8) {
        0 | 1 => {
            let (owner, key) = (owner(generator), generator.key());
            drop_item(generator, &owner, &key)
        }
        2 | 3 if !generator.scope.is_quiet => over(generator),
        4 => {
            let value = if generator.rng.bool() { initialiser(generator) } else { strings(generator) };
            match generator.name("strings", &["§w", "r", "§m"]) {
                "§m" => {
                    let row = index(generator, variable("§m"), false);
                    generator.store(row, value)
                }
                name => assign(name, value),
            }
        }
        5 if generator.is_numeric => assign(generator.name("number list", &["§b", "a"]), numbers(generator)),
        _ => {
            let (target, value) = (sub_value(generator), owner(generator));
            if generator.rng.bool() {
                generator.store(target, value)
            } else {
                assign(generator.string_name("indexed"), value)
            }
        }
    }
}

/// Prints each key, and may drop it or change another. The lines start with `over`, so that their order can be ignored.
fn over(generator: &mut Generator) -> Statement {
    let owner = generator.without_calls(owner);
    let (key, other) = (variable("key"), generator.literal());
    // A change could alter what the indexes of a deeper owner give.
    let (shown, change) = match if owner.text.contains('[') { 0 } else { generator.rng.usize(..6) } {
        0..=2 => (item_of(generator, &owner, &key).read(), block(Vec::new())),
        3 => (item_of(generator, &owner, &key).read(), drop_item(generator, &owner, &key)),
        4 => (constant(0), drop_item(generator, &owner, &other)),
        _ => {
            let (target, value) = (item_of(generator, &owner, &other), generator.marker());
            (constant(0), generator.store(target, value))
        }
    };
    Code::new(format!("loop key over {owner}\nsay 'over <' || key || '>' {shown}\n{change}\nend"), move |machine| {
        for key in owner.run(machine)?.keys() {
            machine.set("key", text(&key));
            let shown = shown.run(machine)?;
            machine.say(&format!("over <{key}> {}", shown.text));
            change.run(machine)?;
        }
        Ok(())
    })
}
