//! UserTalk's lists, records, tables and computed names.
//!
//! No value is ever changed here: a write builds a new one for the variable, so every copy is independent.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Language, PLAIN};
use crate::code::{Code, Reference, Slot, Statement, Term, assign, block, constant, join, run_all, variable};
use crate::generator::Generator;
use crate::machine::{Machine, Node, Step, Stop, Value, sequence, text};

pub const USERTALK: Language = Language {
    options: "dialect=usertalk",
    keys: &["a", "A", "a ", "", "a b", "b", "a.b", "1", "01", "0SIZE", "x", "it's"],
    reference: |generator| match generator.choose("reference", 4) {
        0 => named_item(generator),
        _ => list(generator).then(Key::Position(generator.position())).reference(generator),
    },
    term,
    statement,
    collection: Some(("r", list_value)),
    declare,
    must_reach: &["ub_keep(", "ub_collect"],
    ..PLAIN
};

/// The names that every record and table has, as a record has them written.
const FIELDS: [&str; 3] = ["Two words", "b", "a.b"];

#[derive(Clone)]
enum Key {
    Position(Term),
    Name(Term),
}

/// A variable, and the keys that lead from it to an item.
#[derive(Clone)]
struct Path(&'static str, Vec<Key>);

/// For each key, whether it is a name, and its value.
type Steps = Vec<(bool, Value)>;

fn find(container: &Value, (is_name, key): &(bool, Value)) -> Option<usize> {
    if *is_name {
        return container.keys().iter().position(|name| name.eq_ignore_ascii_case(&key.text));
    }
    key.text.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < container.size())
}

fn fetch(mut value: Value, steps: &[(bool, Value)]) -> Step<Value> {
    for step in steps {
        let item = value.items.borrow()[find(&value, step).ok_or(Stop::Error)?].1.clone();
        value = item;
    }
    Ok(value)
}

fn changed(container: &Value, change: impl FnOnce(&mut Vec<(String, Value)>)) -> Value {
    let mut items = container.items.borrow().clone();
    change(&mut items);
    Rc::new(Node { items: RefCell::new(items), ..Node::default() })
}

/// `container` with `new` at the end of `steps`. Only a table is ever given a name that it lacks.
fn replaced(container: &Value, steps: &[(bool, Value)], new: Value) -> Step<Value> {
    let Some((step, deeper)) = steps.split_first() else { return Ok(new) };
    match find(container, step) {
        Some(at) => {
            let item = replaced(&container.items.borrow()[at].1, deeper, new)?;
            Ok(changed(container, |items| items[at].1 = item))
        }
        None if step.0 => Ok(changed(container, |items| {
            items.push((step.1.text.clone(), new));
            items.sort_by_key(|(name, _)| name.to_uppercase());
        })),
        // Whether a bad position on the way is reported before the value is evaluated is left open.
        None => Err(if deeper.is_empty() { Stop::Error } else { Stop::Unsuitable }),
    }
}

impl Path {
    fn then(mut self, key: Key) -> Self {
        self.1.push(key);
        self
    }

    fn text(&self, generator: &mut Generator) -> String {
        let key = |key: &Key| match key {
            Key::Name(name) if !name.text.starts_with('\'') || name.text.contains('|') || generator.rng.bool() => {
                format!(".{}", generator.brackets(std::slice::from_ref(name)))
            }
            Key::Name(key) | Key::Position(key) => generator.brackets(std::slice::from_ref(key)),
        };
        [self.0.to_owned()].into_iter().chain(self.1.iter().map(key)).collect()
    }

    /// It is left open what an index means that changes the variable it is applied to.
    fn steps(&self, machine: &mut Machine) -> Step<Steps> {
        let before = machine.get(self.0)?;
        let step = |key: &Key| match key {
            Key::Position(position) => Ok((false, position.run(machine)?)),
            Key::Name(name) => Ok((true, name.run(machine)?)),
        };
        let steps: Steps = self.1.iter().map(step).collect::<Step<_>>()?;
        let is_sound = fetch(before.clone(), &steps[..steps.len().saturating_sub(1)]).is_ok();
        if is_sound && Rc::ptr_eq(&before, &machine.get(self.0)?) { Ok(steps) } else { Err(Stop::Unsuitable) }
    }

    fn reference(self, generator: &mut Generator) -> Reference {
        Code::new(self.text(generator), move |machine| {
            let (name, steps) = (self.0, self.steps(machine)?);
            let written = steps.clone();
            let set = move |machine: &mut Machine, value| {
                replaced(&machine.get(name)?, &written, value).map(|new| machine.set(name, new))
            };
            Ok(Slot::new(move |machine| fetch(machine.get(name)?, &steps), set))
        })
    }
}

fn braces(items: Vec<Term>) -> Term {
    Code::new(format!("{{{}}}", join(&items, ", ")), move |machine| Ok(sequence(1, run_all(&items, machine)?)))
}

fn record(values: Vec<Term>) -> Term {
    let fields: Vec<_> = FIELDS.iter().zip(&values).map(|(name, value)| format!("'{name}': {value}")).collect();
    Code::new(format!("{{{}}}", fields.join(", ")), move |machine| {
        let items = FIELDS.map(str::to_owned).into_iter().zip(run_all(&values, machine)?).collect();
        Ok(Rc::new(Node { items: RefCell::new(items), ..Node::default() }))
    })
}

fn declare(generator: &mut Generator, name: &'static str) -> Statement {
    let markers = |generator: &mut Generator| (0..3).map(|_| generator.marker()).collect();
    let value = match name {
        "§l" | "r" => braces(markers(generator)),
        "§m" | "m2" => braces((0..3).map(|_| braces(markers(generator))).collect()),
        "§c" | "c2" => record(markers(generator)),
        "§t" | "t2" => {
            let made = assign(name, constant("")).spelt(format!("new(tableType, @{name})"));
            let fields = FIELDS.map(|field| {
                let target = Path(name, vec![Key::Name(constant(field))]).reference(generator);
                let value = generator.marker();
                generator.store(target, value)
            });
            return block([made].into_iter().chain(fields).collect());
        }
        _ => generator.marker(),
    };
    assign(name, value)
}

/// A list of three strings, which may be an item of another list.
fn list(generator: &mut Generator) -> Path {
    match generator.name("list", &["§l", "r", "§m", "m2"]) {
        name @ ("§m" | "m2") => Path(name, vec![Key::Position(generator.number())]),
        name => Path(name, Vec::new()),
    }
}

fn list_value(generator: &mut Generator) -> Term {
    if generator.one_in(4) {
        braces((0..3).map(|_| generator.term()).collect())
    } else {
        list(generator).reference(generator).read()
    }
}

fn named_item(generator: &mut Generator) -> Reference {
    let name = generator.name("named", &["§t", "t2", "§c", "c2"]);
    let field = FIELDS[generator.rng.usize(..FIELDS.len())];
    let key = match generator.rng.usize(..3) {
        0 => Key::Position(generator.position()),
        1 => Key::Name(constant(field.to_uppercase())),
        _ => Key::Name(constant(field)),
    };
    Path(name, vec![key]).reference(generator)
}

/// A name that a table may or may not have, and that is none of [`FIELDS`].
fn spare_name(generator: &mut Generator) -> Path {
    let (table, key) = (generator.name("table", &["§t", "t2"]), generator.term());
    let name = Code::new(format!("'k' || {key}"), move |machine| Ok(text(format!("k{}", key.run(machine)?.text))));
    Path(table, vec![Key::Name(name)])
}

/// A string variable's name in brackets, in any letter case.
fn computed_name(generator: &mut Generator) -> (&'static str, String) {
    let name = generator.string_name("computed");
    (name, if generator.rng.bool() { format!("['{name}']") } else { format!("['{}' || '']", name.to_uppercase()) })
}

fn term(generator: &mut Generator) -> Term {
    match generator.choose("usertalk term", 5) {
        0 => {
            let (name, written) = computed_name(generator);
            variable(name).spelt(format!("({written})"))
        }
        1 => {
            let path = spare_name(generator);
            Code::new(format!("(defined({}) + 1)", path.text(generator)), move |machine| {
                let steps = path.steps(machine)?;
                Ok(text(1 + usize::from(fetch(machine.get(path.0)?, &steps).is_ok())))
            })
        }
        2 if !generator.is_numeric => {
            let path =
                Path(generator.name("named", &["§t", "t2", "§c", "c2"]), vec![Key::Position(generator.position())]);
            Code::new(format!("nameOf({})", path.text(generator)), move |machine| {
                let (steps, container) = (path.steps(machine)?, machine.get(path.0)?);
                Ok(text(&container.keys()[find(&container, &steps[0]).ok_or(Stop::Error)?]))
            })
        }
        3 => {
            let table = generator.name("table", &["§t", "t2"]);
            Code::new(format!("(sizeOf({table}) // 3 + 1)"), move |machine| {
                Ok(text(machine.get(table)?.size() % 3 + 1))
            })
        }
        _ => {
            let string = if generator.rng.bool() { generator.item() } else { variable(generator.string_name("read")) };
            Code::new(format!("{string}[1]"), move |machine| {
                string.run(machine)?.text.chars().next().map(text).ok_or(Stop::Error)
            })
        }
    }
}

fn statement(generator: &mut Generator) -> Statement {
    match generator.choose("usertalk", 7) {
        0 => {
            let ((name, written), value) = (computed_name(generator), generator.expression());
            assign(name, value.clone()).spelt(format!("{written} = {value}"))
        }
        1 | 2 => {
            let (target, value) = (spare_name(generator).reference(generator), generator.expression());
            generator.store(target, value)
        }
        3 => {
            let path = spare_name(generator);
            let written = path.text(generator);
            Code::new(format!("do; if defined({written}) then delete(@{written}); end"), move |machine| {
                let steps = path.steps(machine)?;
                if find(&machine.get(path.0)?, &steps[0]).is_some() {
                    let (steps, table) = (path.steps(machine)?, machine.get(path.0)?);
                    let at = find(&table, &steps[0]).ok_or(Stop::Unsuitable)?;
                    machine.set(path.0, changed(&table, |items| _ = items.remove(at)));
                }
                Ok(())
            })
        }
        4 => {
            let (topic, names) =
                [("table", ["§t", "t2"]), ("record", ["§c", "c2"]), ("nest", ["§m", "m2"])][generator.rng.usize(..3)];
            assign(generator.name(topic, &names), variable(generator.name(topic, &names)))
        }
        _ => {
            let (target, value) = (list(generator).reference(generator), list_value(generator));
            generator.store(target, value)
        }
    }
}
