//! Fixed arrays. They are nodes of the store, each held by one variable and never passed on.

use std::cell::RefCell;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::constants::{Constant, fold};
use super::declarations::declared_name;
use crate::analysis::{Kinds, Place};
use crate::emit::quote;
use crate::lower::{Access, Assignment, Cx, Form, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tree};

/// The size of each dimension, where it is known at translation time.
type Shape = Vec<Option<i64>>;

pub(super) struct Arrays {
    /// The names, in upper case, that are arrays in some part of the file.
    names: FxHashSet<String>,
    /// For a variable that is declared more than once, the largest sizes.
    shapes: RefCell<FxHashMap<Place, Shape>>,
}

impl Arrays {
    pub fn new(tree: &Tree<'_>) -> Self {
        let declarations = tree.clauses().filter(|clause| clause.starts_with("array"));
        Self { names: declarations.filter_map(declared_name).map(Node::upper).collect(), shapes: RefCell::default() }
    }

    pub fn holds(&self, cx: &Cx<'_>, value: &Value) -> bool {
        cx.kinds(value).contains(Kinds::ARRAY)
    }

    /// The variable `name`, unless it can only be meant as an array that is out of sight.
    pub fn variable(&self, cx: &mut Cx<'_>, name: &str, at: Node<'_>) -> Value {
        let variable = cx.read_variable(name);
        if self.is_out_of_sight(cx, name, &variable) {
            let message = format!("the array `{name}` is not declared in this routine");
            cx.report(Code::NeverAssigned, at.span(), message, "declare it here, or name it after `EXPOSE`");
        }
        variable
    }

    /// Whether `name` is an array somewhere, and nothing is known of it here. A later clause may yet declare it.
    pub fn is_out_of_sight(&self, cx: &Cx<'_>, name: &str, variable: &Value) -> bool {
        cx.kinds(variable).is_empty() && self.names.contains(&name.to_ascii_uppercase())
    }

    /// `array int32 a[2, 3]` is `a = ub_array('int32', 0, 2, 3)`.
    pub fn declare<'t>(&self, cx: &mut Cx<'t>, name: Node<'t>, sizes: Node<'t>, item_type: &str, fill: &str) {
        let shape: Shape = sizes.items().into_iter().map(|size| constant_size(cx, size?)).collect();
        let place = cx.made_at(sizes, Kinds::ARRAY);
        let mut items = cx.flow.item(place);
        for _ in 1..shape.len() {
            cx.flow.add_kinds(items, Kinds::ARRAY);
            items = cx.flow.item(items);
        }
        cx.flow.connect(Place::TEXT, items);

        let variable = cx.variable(name.text());
        if !self.widen(variable, shape) || cx.flow.kinds(variable).contains(Kinds::TEXT) {
            let message = format!("elsewhere `{}` is a string, or has other dimensions", name.text());
            cx.report(Code::TypeMismatch, name.span(), message, "give each its own name");
        }
        let sizes = cx.keys(sizes).into_iter().map(|size| size.code);
        let arguments: Vec<_> = [quote(item_type), fill.into()].into_iter().chain(sizes).collect();
        let array = cx.helper("ub_array", &arguments);
        cx.assign_variable(name.text(), " = ", cx.fetched(array, Form::Term, place));
    }

    /// Records a shape of `variable`, and says whether it has as many dimensions as the others.
    fn widen(&self, variable: Place, shape: Shape) -> bool {
        let mut shapes = self.shapes.borrow_mut();
        let known = shapes.entry(variable).or_insert_with(|| shape.clone());
        for (known, size) in known.iter_mut().zip(&shape) {
            *known = known.zip(*size).map(|(one, other)| one.max(other));
        }
        known.len() == shape.len()
    }

    /// The values in `index`, with the mistakes reported that can be seen now.
    fn checked_keys<'t>(&self, cx: &mut Cx<'t>, array: &Value, index: Node<'t>) -> Option<Vec<Value>> {
        let (keys, name) = (cx.keys(index), &cx.program.tree.text[array.span.clone()]);
        let shape = self.shapes.borrow().get(&array.place)?.clone();
        if keys.len() != shape.len() {
            let indexes = if shape.len() == 1 { "one index".into() } else { format!("{} indexes", shape.len()) };
            let help = "give one for each dimension, in one pair of brackets";
            cx.report(Code::BadIndex, index.span(), format!("`{name}` takes {indexes}"), help);
            return None;
        }
        for (key, size) in index.items().into_iter().flatten().zip(shape) {
            let message = match fold(key) {
                Some(Constant::Whole(at)) if at < 0 || size.is_some_and(|size| at >= size) => {
                    format!("index {at} of `{name}` is out of range")
                }
                Some(Constant::Other) => format!("this index of `{name}` is not a whole number in range"),
                _ => continue,
            };
            let help = match size {
                Some(0) => "declare the array with room for an item".into(),
                Some(size) => format!("use an index from 0 to {}", size - 1),
                None => "use an index from 0 up".into(),
            };
            cx.report(Code::OutOfRange, key.span(), message, help);
        }
        Some(keys)
    }

    /// `a[i, j]` is `ub_item(ub_item(a, i, 'a'), j, 'a')`.
    pub fn read<'t>(&self, cx: &mut Cx<'t>, array: Value, index: Node<'t>) -> Value {
        let Some(keys) = self.checked_keys(cx, &array, index) else { return Value::unknown() };
        Location::new(cx, &array, index).follow(cx, &array, &keys)
    }

    /// `a[i] = v` is `ub_ = ub_set_item(a, i, v, 'a')`.
    pub fn write<'t>(&self, cx: &mut Cx<'t>, array: Value, index: Node<'t>, assignment: &Assignment<'t>) {
        let Some(keys) = self.checked_keys(cx, &array, index) else { return };
        let location = Location::new(cx, &array, index);
        let (mut keys, value) = cx.keys_then_value(keys, assignment, |cx, keys| location.follow(cx, &array, keys));
        let Some(last) = keys.pop() else { return };
        let row = location.follow(cx, &array, &keys);
        cx.write_item(location.access(row, last, "ub_set_item"), value, "");
    }
}

fn constant_size(cx: &mut Cx<'_>, size: Node<'_>) -> Option<i64> {
    match fold(size)? {
        Constant::Whole(count) if count >= 0 => return Some(count),
        _ => cx.report(Code::OutOfRange, size.span(), "an array cannot have this size", "use a whole number from 0 up"),
    }
    None
}

/// Where a reference stands, and what a run-time error calls its array.
struct Location {
    span: Range<usize>,
    label: String,
}

impl Location {
    fn new(cx: &Cx<'_>, array: &Value, index: Node<'_>) -> Self {
        Self { span: array.span.start..index.end(), label: cx.label_for(array.span.clone()) }
    }

    fn access(&self, container: Value, key: Value, helper: &'static str) -> Access<'static> {
        Access { container, key, helper, extra: vec![self.label.clone()], has_shortcut: true, span: self.span.clone() }
    }

    fn follow(&self, cx: &mut Cx<'_>, array: &Value, keys: &[Value]) -> Value {
        keys.iter().fold(array.clone(), |row, key| cx.read_item(self.access(row, key.clone(), "ub_item")))
    }
}
