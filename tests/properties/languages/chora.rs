//! Chora's characters and arrays. Every array has the positions 0 to 3.

use super::{Language, PLAIN};
use crate::code::{Code, Reference, Slot, Statement, Term, assign, block, constant, run_all, variable};
use crate::generator::Generator;
use crate::machine::{Stop, Value, sequence, text};

pub const CHORA: Language = Language {
    options: "dialect=chora",
    reference: array_item,
    term,
    statement,
    declare,
    must_reach: &["ub_dim(", "substr(", "overlay(", "ub_keep("],
    ..PLAIN
};

fn array_name(generator: &mut Generator) -> &'static str {
    let names = ["§w", "§m", "w2", "§n"];
    generator.name("array", &names[..3 + usize::from(generator.is_numeric)])
}

fn declare(generator: &mut Generator, name: &'static str) -> Statement {
    let (written, made): (_, fn() -> Value) = match name {
        "§w" | "w2" => ("string {}[4]", || sequence(0, (0..4).map(|_| text("")))),
        "§m" => ("string {}[4, 2 * 2]", || sequence(0, (0..4).map(|_| sequence(0, (0..4).map(|_| text("")))))),
        "§n" => ("int32 {}[4]", || sequence(0, (0..4).map(|_| text(0)))),
        _ => {
            let assignment = assign(name, generator.marker());
            return assignment.clone().spelt(format!("var string {assignment}"));
        }
    };
    let declaration =
        assign(name, Code::new("", move |_| Ok(made()))).spelt(format!("array {}", written.replace("{}", name)));
    let depth = if name == "§m" { 2 } else { 1 };
    let fills = (0..if generator.is_numeric { 4_usize.pow(depth) } else { 2 }).map(|count| {
        let positions = (0..depth).map(|level| constant((count >> (2 * level)) % 4)).collect();
        let (target, value) = (indexed(generator, name, positions), generator.marker());
        generator.store(target, value)
    });
    block([declaration].into_iter().chain(fills).collect())
}

/// One that is out of range must not be a constant, or the program would be refused.
fn position(generator: &mut Generator) -> Term {
    let position = if generator.one_in(4) { constant(0) } else { generator.position() };
    if position.text.ends_with("+ 2") { position.clone().spelt(format!("{position} + 0 * §calls")) } else { position }
}

fn array_item(generator: &mut Generator) -> Reference {
    let name = array_name(generator);
    let positions = (0..if name == "§m" { 2 } else { 1 }).map(|_| position(generator)).collect();
    indexed(generator, name, positions)
}

fn indexed(generator: &mut Generator, name: &'static str, positions: Vec<Term>) -> Reference {
    Code::new(format!("{name}{}", generator.brackets(&positions)), move |machine| {
        let mut positions = run_all(&positions, machine)?;
        let last = positions.pop().unwrap();
        let mut row = machine.get(name)?;
        for position in positions {
            // Whether a bad row is reported before the value is evaluated is left open.
            row = row.get(&position.text).ok_or(Stop::Unsuitable)?;
        }
        let found = (row.clone(), last.clone());
        Ok(Slot::new(
            move |_| found.0.get(&found.1.text).ok_or(Stop::Error),
            move |_, value| row.replace(&last.text, value),
        ))
    })
}

fn string(generator: &mut Generator) -> Term {
    if generator.one_in(3) { generator.item() } else { variable(generator.string_name("indexed")) }
}

fn character(generator: &mut Generator) -> Term {
    let string = string(generator);
    let at = if generator.is_numeric { constant(0) } else { position(generator) };
    Code::new(format!("{string}{}", generator.brackets(std::slice::from_ref(&at))), move |machine| {
        let (string, at) = (string.run(machine)?, at.run(machine)?.number()?);
        Ok(text(string.text.chars().nth(at as usize).unwrap_or('\0')))
    })
}

fn term(generator: &mut Generator) -> Term {
    let (owner, property, apply): (_, _, fn(Value) -> String) = match generator.choose("chora", 7) {
        0 => (string(generator), "length", |value| value.text.len().to_string()),
        1 => (string(generator), "upper", |value| value.text.to_uppercase()),
        2 => (character(generator), "lower", |value| value.text.to_lowercase()),
        3 if !generator.is_numeric => {
            (variable(generator.name("sized", &["§w", "w2"])), "size", |value| value.size().to_string())
        }
        _ => return character(generator),
    };
    Code::new(format!("({owner}.{property})"), move |machine| Ok(text(apply(owner.run(machine)?))))
}

/// Writes a character. Any copy of the string stays as it was.
fn statement(generator: &mut Generator) -> Statement {
    let name = generator.string_name("written");
    if name.starts_with('§') {
        return generator.write();
    }
    let at = if generator.one_in(8) && !generator.is_numeric { position(generator) } else { constant(0) };
    let new = if generator.one_in(8) { generator.term() } else { character(generator) };
    Code::new(format!("{name}{} = {new}", generator.brackets(std::slice::from_ref(&at))), move |machine| {
        let (at, new) = (at.run(machine)?.number()? as usize, new.run(machine)?);
        let mut string = machine.get(name)?.text.clone();
        if at >= string.len() || new.text.len() != 1 {
            return Err(Stop::Error);
        }
        string.replace_range(at..=at, &new.text);
        machine.set(name, text(string));
        Ok(())
    })
}
