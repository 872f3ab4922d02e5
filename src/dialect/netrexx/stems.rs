//! Indexed strings that are never shared, as ordinary stems.
//!
//! `x = 0` is `x = 0; x. = x`, and `x[k]` is `x.k`. Only if the program asks which keys exist is that kept too:
//! in a stem of flags for `exists`, or as the keys of a node for `OVER`.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Reference;
use crate::analysis::{Kinds, Marks, Place};
use crate::lower::{Assignment, Cx, Form, Held, Value};
use crate::syntax::{Tag, Tree, is_symbol_char};

pub(super) struct Stems {
    /// The stems that the program may use itself, in upper case and without the dot.
    taken: FxHashSet<String>,
    /// How many keys each variable is indexed with.
    depths: RefCell<FxHashMap<Place, usize>>,
}

pub(super) struct Stem {
    variable: String,
    place: Place,
    /// With its dot.
    name: String,
}

impl Stems {
    pub fn new(tree: &Tree<'_>) -> Self {
        let texts = tree.nodes().filter(|node| matches!(node.tag(), Tag::Symbol | Tag::String)).map(|node| node.text());
        let symbols = texts.flat_map(|text| text.split(|c| !is_symbol_char(c)));
        let compounds = symbols.filter_map(|symbol| symbol.split_once('.'));
        let own = compounds.filter(|(_, tail)| !tail.eq_ignore_ascii_case("length"));
        let mut taken: FxHashSet<_> = own.map(|(stem, _)| stem.to_ascii_uppercase()).collect();
        taken.extend(
            crate::analysis::assigned_names(tree).iter().filter_map(|name| name.strip_suffix('.').map(str::to_owned)),
        );
        Self { taken, depths: RefCell::default() }
    }

    /// The stem for `reference`'s receiver, if it can have one when it is indexed with `depth` keys.
    pub fn of(&self, cx: &mut Cx<'_>, reference: &Reference, depth: usize) -> Option<Stem> {
        let receiver = &reference.receiver;
        let kinds = cx.kinds(receiver);
        if receiver.form != Form::Variable || !cx.flow.is_variable(receiver.place) || !kinds.contains(Kinds::TEXT) {
            return None;
        }
        cx.flow.add_marks(receiver.place, Marks::INDEXED);
        let items = cx.flow.item(receiver.place);
        cx.flow.add_kinds(items, kinds & (Kinds::TEXT | Kinds::IRREGULAR));
        if *self.depths.borrow_mut().entry(receiver.place).or_insert(depth) != depth || cx.held_in(items) == Held::Id {
            self.rule_out(cx, receiver);
        }
        self.of_variable(cx, &receiver.code)
    }

    /// The same, for what a stem can do only with one key.
    pub fn with_one_level(&self, cx: &mut Cx<'_>, reference: &Reference, depth: usize) -> Option<Stem> {
        if depth == 1 { self.of(cx, reference, depth) } else { None }
    }

    /// Moves `receiver` to the store, if it is a string.
    pub fn rule_out(&self, cx: &mut Cx<'_>, receiver: &Value) {
        if cx.kinds(receiver).contains(Kinds::TEXT) {
            cx.flow.add_kinds(receiver.place, Kinds::SHARED_STRING);
        }
    }

    pub fn of_variable(&self, cx: &mut Cx<'_>, variable: &str) -> Option<Stem> {
        let place = cx.variable(variable);
        let kinds = cx.flow.kinds(place);
        let is_stem = cx.flow.marks(place).contains(Marks::INDEXED)
            && kinds.contains(Kinds::TEXT)
            && !kinds.intersects(Kinds::STORED);
        (is_stem && !variable.contains('.')).then(|| {
            let is_taken = self.taken.contains(&variable.to_ascii_uppercase());
            let name = if is_taken { cx.code("ub_stem_{}.", &[variable]) } else { format!("{variable}.") };
            Stem { variable: variable.to_owned(), place, name }
        })
    }
}

impl Stem {
    fn flags(&self, cx: &Cx<'_>) -> Option<String> {
        let marks = cx.flow.marks(self.place);
        let is_needed = marks.contains(Marks::KEYS_TESTED) && !marks.contains(Marks::KEYS_LISTED);
        is_needed.then(|| cx.code("ub_has_{}.", &[&self.variable]))
    }

    fn key_node(&self, cx: &Cx<'_>) -> Option<String> {
        cx.flow.marks(self.place).contains(Marks::KEYS_LISTED).then(|| cx.code("ub_keys_{}", &[&self.variable]))
    }

    pub fn variables(self, cx: &Cx<'_>) -> Vec<String> {
        [Some(self.name.clone()), self.flags(cx), self.key_node(cx)].into_iter().flatten().collect()
    }

    pub fn clear(&self, cx: &mut Cx<'_>, text: &str) {
        cx.emit(format!("{} = {text}", self.name));
        if let Some(flags) = self.flags(cx) {
            cx.emit(format!("{flags} = 0"));
        }
        if let Some(node) = self.key_node(cx) {
            let made = cx.as_id(Value::string(""));
            cx.emit(format!("{node} = {}", made.code));
        }
    }

    /// Keeps `['a.b', 'c']` apart from `['a', 'b.c']`: a key before the last is spelt in hex if it may have a dot.
    fn tails(&self, cx: &mut Cx<'_>, mut keys: Vec<Value>) -> Vec<Value> {
        let leading = keys.len() - 1;
        let may_have_dot = |key: &Value| {
            cx.kinds(key).contains(Kinds::IRREGULAR)
                && (key.form != Form::Constant || key.code.contains('.') || !key.code.ends_with(['\'', '"']))
        };
        if keys[..leading].iter().any(may_have_dot) {
            cx.flow.add_marks(self.place, Marks::KEYS_DOTTED);
        }
        if cx.flow.marks(self.place).contains(Marks::KEYS_DOTTED) {
            for key in &mut keys[..leading] {
                *key = key.recoded(cx.code("c2x({})", &[&key.code]), Form::Term);
            }
        }
        keys
    }

    pub fn read(&self, cx: &mut Cx<'_>, reference: Reference) -> Value {
        let has_effect = reference.keys.iter().any(|key| key.has_effect);
        let tails = self.tails(cx, reference.keys);
        Value { place: cx.flow.item(self.place), has_effect, ..cx.read_compound(&self.name, tails, reference.span) }
    }

    pub fn assign<'t>(
        &self,
        cx: &mut Cx<'t>,
        reference: Reference,
        assignment: &Assignment<'t>,
        fit: impl Fn(&mut Cx<'t>, Value) -> Value,
    ) {
        let mut operands = self.tails(cx, reference.keys);
        if assignment.operator.is_some() {
            cx.settle(&mut operands);
            operands = operands.into_iter().map(|key| cx.as_tail(key)).collect();
        }
        let value = cx.new_value(assignment, |cx| cx.read_compound(&self.name, operands.clone(), reference.span));
        let (value, items) = (fit(cx, value), cx.flow.item(self.place));
        operands.push(cx.bound_for(value, items));
        cx.settle(&mut operands);
        let value = operands.remove(operands.len() - 1);
        let keys: Vec<_> = operands.into_iter().map(|key| cx.as_tail(key)).collect();
        let item = cx.compound(&self.name, keys.clone());
        cx.emit([&item, cx.equals(assignment), &value.code].concat());
        if let Some(flags) = self.flags(cx) {
            cx.emit(format!("{flags}{} = 1", keys[0].code));
        }
        if let Some(node) = self.key_node(cx) {
            let call = cx.helper("ub_put", &[&node, &keys[0].code, "1"]);
            cx.emit_code("if ub_.{}.{} == '' then ub_ = {}", &[&node, &keys[0].code, &call]);
        }
    }

    pub fn remove(&self, cx: &mut Cx<'_>, mut reference: Reference) {
        let key = cx.as_tail(reference.keys.remove(0)).code;
        cx.emit(format!("{}{key} = {}", self.name, self.variable));
        if let Some(flags) = self.flags(cx) {
            cx.emit(format!("{flags}{key} = 0"));
        }
        if let Some(node) = self.key_node(cx) {
            let call = cx.helper("ub_remove", &[node, key]);
            cx.emit_discarded(&call);
        }
    }

    pub fn exists(&self, cx: &mut Cx<'_>, mut reference: Reference) -> Value {
        cx.flow.add_marks(self.place, Marks::KEYS_TESTED);
        match self.key_node(cx) {
            None => cx.read_compound(&cx.code("ub_has_{}.", &[&self.variable]), reference.keys, reference.span),
            Some(node) => {
                reference.keys.insert(0, Value::new(node, Form::Variable));
                let item = cx.read_compound(&cx.code("ub_.", &[]), reference.keys, reference.span);
                Value::term(format!("({} == 1)", item.code))
            }
        }
    }

    /// The node that has its keys.
    pub fn keys(&self, cx: &mut Cx<'_>) -> String {
        cx.flow.add_marks(self.place, Marks::KEYS_LISTED);
        self.key_node(cx).unwrap_or_default()
    }
}
